package savefile

import (
	"encoding/binary"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"unsafe"
)

// A tag begins every value. The numbers are part of the format.
type tag byte

const (
	tagNil tag = iota
	tagBool
	tagInt
	tagUint
	tagFloat32
	tagFloat64
	tagString
	tagPacked
	tagList
	tagMap
	tagStruct
	tagEntity
	tagObject
	tagNamed
	tagTyped
)

func (t tag) String() string {
	names := [...]string{"nothing", "a bool", "an integer", "an integer", "a float", "a float", "a string",
		"packed numbers", "a list", "a map", "a struct", "an entity", "a pointer, slice or map", "a named value", "an interface"}
	if int(t) < len(names) {
		return names[t]
	}
	return fmt.Sprint("tag ", byte(t))
}

// A scalar is a kind of packed number, as an index into scalars.
type scalar uint64

var scalars = [...]struct {
	kind reflect.Kind
	size int
}{
	{reflect.Uint8, 1}, {reflect.Uint16, 2}, {reflect.Uint32, 4}, {reflect.Uint64, 8},
	{reflect.Int8, 1}, {reflect.Int16, 2}, {reflect.Int32, 4}, {reflect.Int64, 8},
	{reflect.Float32, 4}, {reflect.Float64, 8},
}

// packing describes a type that is nothing but numbers of one kind. Lanes is zero for any other.
type packing struct {
	scalar scalar
	lanes  int
}

func packingOf(kind reflect.Kind, lanes int) packing {
	for i, s := range scalars {
		if s.kind == kind {
			return packing{scalar(i), lanes}
		}
	}
	return packing{}
}

func (p packing) size() int { return p.lanes * scalars[p.scalar].size }

func (p packing) String() string { return fmt.Sprintf("%d x %v", p.lanes, scalars[p.scalar].kind) }

// memory returns the bytes of the n packed elements that begin with first.
func (p packing) memory(first reflect.Value, n int) []byte {
	return unsafe.Slice((*byte)(first.Addr().UnsafePointer()), n*p.size())
}

// unpack copies numbers from a file into the elements that begin with first.
func (p packing) unpack(first reflect.Value, numbers []byte) {
	memory := p.memory(first, len(numbers)/p.size())
	copy(memory, numbers)
	p.swapIfBigEndian(memory)
}

// swapIfBigEndian converts numbers between the machine's byte order and the file's.
func (p packing) swapIfBigEndian(numbers []byte) {
	if binary.NativeEndian.Uint16([]byte{0, 1}) == 1 {
		for number := range slices.Chunk(numbers, scalars[p.scalar].size) {
			slices.Reverse(number)
		}
	}
}

// writer gathers bytes.
type writer []byte

func (w *writer) tag(t tag)       { *w = append(*w, byte(t)) }
func (w *writer) number(n uint64) { *w = binary.AppendUvarint(*w, n) }
func (w *writer) count(n int)     { w.number(uint64(n)) }

func (w *writer) tagged(t tag, n int) {
	w.tag(t)
	w.count(n)
}

func (w *writer) text(s string) {
	w.count(len(s))
	*w = append(*w, s...)
}

// packed writes the n elements that begin with first.
func (w *writer) packed(p packing, first reflect.Value, n int) {
	w.tagged(tagPacked, int(p.scalar))
	w.count(p.lanes)
	w.count(n)
	start := len(*w)
	*w = append(*w, p.memory(first, n)...)
	p.swapIfBigEndian((*w)[start:])
}

// reader consumes bytes. After its first fault it has none left, and gives zeros.
type reader struct {
	rest []byte
	err  error
}

func (r *reader) fail(format string, args ...any) {
	r.rest = nil
	if r.err == nil {
		r.err = fmt.Errorf("%w: %s", ErrDamaged, fmt.Sprintf(format, args...))
	}
}

func (r *reader) peek() tag {
	if len(r.rest) == 0 {
		return tagNil
	}
	return tag(r.rest[0])
}

func (r *reader) tag() tag {
	if len(r.rest) == 0 {
		r.fail("a value is missing")
		return tagNil
	}
	return tag(r.take(1)[0])
}

func (r *reader) number() uint64 {
	n, size := binary.Uvarint(r.rest)
	if size <= 0 {
		r.fail("a number is cut short or too long")
		return 0
	}
	r.take(size)
	return n
}

// count reads the number of items that follow, each of at least size bytes.
func (r *reader) count(size int) int {
	n := r.number()
	if n > uint64(len(r.rest)/size) {
		r.fail("a count of %d with only %d bytes left", n, len(r.rest))
		return 0
	}
	return int(n)
}

// below reads an index into a table of the given length.
func (r *reader) below(length int, what string) (i int, ok bool) {
	n := r.number()
	if n >= uint64(length) {
		r.fail("%s %d of only %d", what, n, length)
		return 0, false
	}
	return int(n), r.err == nil
}

// take returns the next n bytes, which count has vouched for.
func (r *reader) take(n int) []byte {
	taken := r.rest[:n]
	r.rest = r.rest[n:]
	return taken
}

// fixed reads a little-endian number of size bytes.
func (r *reader) fixed(size int) uint64 {
	if len(r.rest) < size {
		r.fail("a float is cut short")
		return 0
	}
	var padded [8]byte
	copy(padded[:], r.take(size))
	return binary.LittleEndian.Uint64(padded[:])
}

func (r *reader) bytes() []byte { return r.take(r.count(1)) }

// packed reads what follows tagPacked.
func (r *reader) packed() (p packing, n int, numbers []byte) {
	kind, _ := r.below(len(scalars), "kind of number")
	p = packing{scalar(kind), r.count(scalars[kind].size)}
	if p.lanes == 0 {
		r.fail("packed elements of no size")
		return p, 0, nil
	}
	n = r.count(p.size())
	return p, n, r.take(n * p.size())
}

// blame returns the reader's fault in place of an error that merely followed from it.
func (r *reader) blame(err error) error {
	if r.err != nil && !errors.Is(err, r.err) {
		return r.err
	}
	return err
}

// finish returns the reader's fault, which it has if any bytes are left.
func (r *reader) finish() error {
	if len(r.rest) > 0 {
		r.fail("%d bytes are left over", len(r.rest))
	}
	return r.err
}
