package gpu

import (
	"fmt"
	"slices"

	"github.com/camber3d/camber/gpu/topology"
)

// BufferOptions say where a vertex buffer lives. Software processing reads only system memory: a buffer with either
// option, or one made by a Software device.
type BufferOptions struct {
	SystemMemory bool
	// SoftwareProcessing is an error on a Hardware device.
	SoftwareProcessing bool
}

// A VertexBuffer holds vertices as bytes. vertex.Bytes gives those of a slice of structs.
type VertexBuffer struct {
	data           []byte
	version        uint64
	inSystemMemory bool
	// codes has what ProcessVertices found for each vertex of codeStride bytes.
	codes      []ClipCode
	codeStride int
}

// NewVertexBuffer returns a buffer with a copy of data. The options may be nil.
func (d *Device) NewVertexBuffer(data []byte, options *BufferOptions) (*VertexBuffer, error) {
	if options == nil {
		options = &BufferOptions{}
	}
	if options.SoftwareProcessing && d.mode&Hardware != 0 {
		return nil, named("NewVertexBuffer", fmt.Errorf("%w: SoftwareProcessing on a Hardware device", ErrMode))
	}
	return &VertexBuffer{data: slices.Clone(data), inSystemMemory: *options != BufferOptions{} || d.mode == Software}, nil
}

// Write copies data into the buffer, at an offset in bytes.
func (b *VertexBuffer) Write(offset int, data []byte) error {
	if offset < 0 || offset > len(b.data)-len(data) {
		return named("Write", fmt.Errorf("%w: %d bytes at %d, in a buffer of %d", ErrRange, len(data), offset, len(b.data)))
	}
	copy(b.data[offset:], data)
	b.version++
	if len(b.codes) > 0 {
		first, end := offset/b.codeStride, (offset+len(data)+b.codeStride-1)/b.codeStride
		clear(b.codes[min(first, len(b.codes)):min(end, len(b.codes))])
	}
	return nil
}

// Bytes returns the contents, which must not be modified except through Write.
func (b *VertexBuffer) Bytes() []byte { return b.data }

// ClipCodes returns, for each vertex, what ProcessVertices last found. The slice must not be modified.
func (b *VertexBuffer) ClipCodes() []ClipCode { return b.codes }

// A Stream binds a buffer to the elements of a declaration that name it.
type Stream struct {
	Buffer *VertexBuffer
	// Offset is where vertex 0 starts, in bytes.
	Offset int
	// Stride is the bytes from one vertex to the next. Zero means the declaration's own.
	Stride int
	// Divisor, unless zero, makes the stream hold a value for every so many instances, and not for each vertex.
	Divisor int
}

// An Index is 16 or 32 bits wide. The largest of its type is a cut.
type Index interface{ uint16 | uint32 }

// An IndexBuffer holds indices.
type IndexBuffer struct {
	indices []uint32
	version uint64
}

// NewIndexBuffer returns a buffer with a copy of indices.
func NewIndexBuffer[I Index](indices []I) *IndexBuffer {
	b := &IndexBuffer{indices: make([]uint32, len(indices))}
	widen(b.indices, indices)
	return b
}

// WriteIndices copies indices into a buffer, from its index first on.
func WriteIndices[I Index](b *IndexBuffer, first int, indices []I) error {
	if first < 0 || first > len(b.indices)-len(indices) {
		return named("WriteIndices", fmt.Errorf("%w: %d indices at %d, in a buffer of %d", ErrRange, len(indices), first, len(b.indices)))
	}
	widen(b.indices[first:], indices)
	b.version++
	return nil
}

func widen[I Index](dst []uint32, indices []I) {
	for i, index := range indices {
		dst[i] = uint32(index)
		if index == ^I(0) {
			dst[i] = topology.Cut
		}
	}
}
