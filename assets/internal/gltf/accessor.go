package gltf

import (
	"cmp"
	"encoding/base64"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"net/url"
	"slices"
	"strings"

	schema "github.com/qmuntal/gltf"

	"github.com/camber3d/camber/internal/geom"
)

// readBuffers fetches the buffers, and makes sure that every view and accessor lies within its own.
func (r *reader) readBuffers() error {
	files := map[string][]byte{}
	err := each("buffer", r.doc.Buffers, func(b *schema.Buffer) (err error) {
		if b.Data == nil {
			b.Data, err = r.fetch(b.URI, files)
			if err != nil {
				return err
			}
		}
		if b.ByteLength < 0 || b.ByteLength > len(b.Data) {
			return fmt.Errorf("its byteLength is %d, but it has %d bytes", b.ByteLength, len(b.Data))
		}
		return nil
	})
	if err != nil {
		return err
	}
	err = each("buffer view", r.doc.BufferViews, func(v *schema.BufferView) error {
		if size := r.doc.Buffers[v.Buffer].ByteLength; v.ByteOffset < 0 || v.ByteLength < 0 || v.ByteLength > size-v.ByteOffset {
			return fmt.Errorf("%d bytes from byte %d do not fit in the %d of buffer %d", v.ByteLength, v.ByteOffset, size, v.Buffer)
		}
		return nil
	})
	if err != nil {
		return err
	}
	return each("accessor", r.doc.Accessors, func(a *schema.Accessor) error {
		if a.Count < 1 {
			return fmt.Errorf("its count is %d", a.Count)
		}
		_, _, _, err := r.runsOf(a)
		return err
	})
}

// fetch reads each file once, however many buffers name it.
func (r *reader) fetch(uri string, files map[string][]byte) ([]byte, error) {
	if uri == "" {
		return nil, errors.New("it has no uri, and no binary chunk")
	}
	if isDataURI(uri) {
		return dataOf(uri)
	}
	name, err := r.file.Find(uri)
	if data, ok := files[name]; ok || err != nil {
		return data, err
	}
	found, err := r.file.Open(uri)
	if err != nil {
		return nil, err
	}
	files[name], r.input = found.Data, r.input+int64(len(found.Data))
	return found.Data, nil
}

func isDataURI(uri string) bool { return len(uri) >= 5 && strings.EqualFold(uri[:5], "data:") }

// dataOf takes any media type, since exporters disagree on them.
func dataOf(uri string) ([]byte, error) {
	header, payload, _ := strings.Cut(uri, ",")
	payload, err := url.PathUnescape(payload)
	if err != nil {
		return nil, fmt.Errorf("its data URI is damaged: %w", err)
	}
	if !strings.HasSuffix(strings.ToLower(header), ";base64") {
		return []byte(payload), nil
	}
	data, err := base64.RawStdEncoding.DecodeString(strings.TrimRight(payload, "=\r\n"))
	if err != nil {
		return nil, fmt.Errorf("its data URI is damaged: %w", err)
	}
	return data, nil
}

func (r *reader) view(index int) []byte {
	v := r.doc.BufferViews[index]
	return r.doc.Buffers[v.Buffer].Data[v.ByteOffset:][:v.ByteLength]
}

// A run is elements of some numbers each, that are known to fit in their data.
type run struct {
	data                 []byte
	count, width, stride int
	component            schema.ComponentType
	size                 int // of a number
}

func (r *reader) runIn(view, offset, count, width int, component schema.ComponentType) (run, error) {
	data, size := r.view(view), component.ByteSize()
	stride := cmp.Or(r.doc.BufferViews[view].ByteStride, width*size)
	if stride < width*size {
		return run{}, fmt.Errorf("buffer view %d has a byteStride of %d, for elements of %d bytes", view, stride, width*size)
	}
	if room := len(data) - width*size; offset < 0 || offset > room || count < 1 || count-1 > (room-offset)/stride {
		return run{}, fmt.Errorf("%d elements from byte %d do not fit in the %d bytes of buffer view %d", count, offset, len(data), view)
	}
	return run{data[offset:], count, width, stride, component, size}, nil
}

// runsOf returns an accessor's elements, and the places and values of its sparse ones. Each run may be empty.
func (r *reader) runsOf(a *schema.Accessor) (dense, places, values run, err error) {
	if a.BufferView != nil {
		dense, err = r.runIn(*a.BufferView, a.ByteOffset, a.Count, a.Type.Components(), a.ComponentType)
	}
	if s := a.Sparse; s != nil && err == nil {
		places, err = r.runIn(s.Indices.BufferView, s.Indices.ByteOffset, s.Count, 1, s.Indices.ComponentType)
		if err == nil {
			values, err = r.runIn(s.Values.BufferView, s.Values.ByteOffset, s.Count, a.Type.Components(), a.ComponentType)
		}
	}
	return dense, places, values, err
}

type number interface{ float32 | uint32 }

// element fills dst with one of a run's.
func element[T number](dst []T, from *run, index int) {
	data := from.data[index*from.stride:]
	for i := range dst {
		b := data[i*from.size:]
		switch from.component {
		case schema.ComponentFloat:
			dst[i] = T(math.Float32frombits(binary.LittleEndian.Uint32(b)))
		case schema.ComponentByte:
			dst[i] = T(int8(b[0]))
		case schema.ComponentUbyte:
			dst[i] = T(b[0])
		case schema.ComponentShort:
			dst[i] = T(int16(binary.LittleEndian.Uint16(b)))
		case schema.ComponentUshort:
			dst[i] = T(binary.LittleEndian.Uint16(b))
		case schema.ComponentUint:
			dst[i] = T(binary.LittleEndian.Uint32(b))
		}
	}
}

func unpack[T number](r *reader, a *schema.Accessor) ([]T, error) {
	width := a.Type.Components()
	if err := r.spend(a.Count, 4*width); err != nil {
		return nil, err
	}
	dense, places, values, _ := r.runsOf(a) // readBuffers has tried it
	if places.count > a.Count {
		return nil, fmt.Errorf("it has %d sparse elements among %d", places.count, a.Count)
	}
	all := make([]T, a.Count*width)
	for i := range dense.count {
		element(all[i*width:][:width], &dense, i)
	}
	for i := range places.count {
		var place [1]uint32
		element(place[:], &places, i)
		if int64(place[0]) >= int64(a.Count) {
			return nil, fmt.Errorf("sparse index %d is %d, but there are %d elements", i, place[0], a.Count)
		}
		element(all[int(place[0])*width:][:width], &values, i)
	}
	return all, nil
}

// floats returns an accessor's numbers, which are finite and must not be changed. It has to be of one of some types.
func (r *reader) floats(index int, types ...schema.AccessorType) ([]float32, error) {
	all, err := r.anyFloats(index, types...)
	if bad, ok := r.nonFinite[index]; ok && err == nil {
		return nil, in("accessor", index, fmt.Errorf("element %d is not a finite number", bad))
	}
	return all, err
}

// anyFloats is like floats, but only notes an accessor in nonFinite if it has a NaN or an infinity.
func (r *reader) anyFloats(index int, types ...schema.AccessorType) ([]float32, error) {
	a := r.doc.Accessors[index]
	if !slices.Contains(types, a.Type) {
		return nil, in("accessor", index, fmt.Errorf("it is a %v, where a %v is needed", a.Type, types[0]))
	}
	if all := r.numbers[index]; all != nil {
		return all, nil
	}
	all, err := unpack[float32](r, a)
	if err != nil {
		return nil, in("accessor", index, err)
	}
	if bad := slices.IndexFunc(all, func(x float32) bool { return !geom.Finite(x) }); bad >= 0 {
		r.nonFinite[index] = bad / a.Type.Components()
	}
	if a.Normalized && a.ComponentType != schema.ComponentFloat {
		bits := 8 * a.ComponentType.ByteSize()
		if a.ComponentType == schema.ComponentByte || a.ComponentType == schema.ComponentShort {
			bits--
		}
		greatest := float32(uint64(1)<<bits - 1)
		for i, x := range all {
			all[i] = max(x/greatest, -1)
		}
	}
	r.numbers[index] = all
	return all, nil
}

// indices returns an accessor's, which must all be below a count of vertices.
func (r *reader) indices(index, vertices int) ([]uint32, error) {
	a := r.doc.Accessors[index]
	unsigned := a.ComponentType == schema.ComponentUbyte || a.ComponentType == schema.ComponentUshort || a.ComponentType == schema.ComponentUint
	if a.Type != schema.AccessorScalar || !unsigned {
		return nil, in("accessor", index, fmt.Errorf("it is a %v of %v, but indices are unsigned scalars", a.Type, a.ComponentType))
	}
	all, err := unpack[uint32](r, a)
	if bad := slices.IndexFunc(all, func(i uint32) bool { return int64(i) >= int64(vertices) }); bad >= 0 {
		err = fmt.Errorf("index %d is %d, but there are %d vertices", bad, all[bad], vertices)
	}
	return all, in("accessor", index, err)
}
