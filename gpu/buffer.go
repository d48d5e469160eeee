package gpu

import (
	"fmt"
	"slices"
	"unsafe"

	"github.com/camber3d/camber/gpu/internal/streams"
)

// BufferOptions say where a vertex buffer lives. As in Direct3D, the software path reads only buffers in system memory. Either
// option puts a buffer there, and a Software device puts all of its buffers there.
type BufferOptions struct {
	SystemMemory bool
	// SoftwareProcessing is an error on a Hardware device.
	SoftwareProcessing bool
}

// A VertexBuffer holds vertices as bytes. vertex.Bytes gives those of a slice of structs.
type VertexBuffer struct{ buffer streams.Buffer }

// NewVertexBuffer returns a buffer with a copy of data. The options may be nil. It returns nil and [ErrMode] for
// SoftwareProcessing on a Hardware device.
func (d *Device) NewVertexBuffer(data []byte, options *BufferOptions) (*VertexBuffer, error) {
	if options == nil {
		options = &BufferOptions{}
	}
	if options.SoftwareProcessing && d.mode&Hardware != 0 {
		return nil, named("NewVertexBuffer", fmt.Errorf("%w: SoftwareProcessing on a Hardware device", ErrMode))
	}
	return &VertexBuffer{streams.Buffer{Data: slices.Clone(data), InSystemMemory: *options != BufferOptions{} || d.mode == Software}}, nil
}

// Write copies data into the buffer, at an offset in bytes. If that does not fit, it writes nothing and returns [ErrRange].
func (b *VertexBuffer) Write(offset int, data []byte) error {
	return named("Write", b.buffer.Write(offset, data))
}

// Bytes returns the contents, which must not be modified except through Write.
func (b *VertexBuffer) Bytes() []byte { return b.buffer.Data }

// ClipCodes returns the code of each vertex, as [Device.ProcessVertices] last found it. It is empty before the first such
// call, and must not be modified.
func (b *VertexBuffer) ClipCodes() []ClipCode {
	codes := b.buffer.Codes
	return unsafe.Slice((*ClipCode)(unsafe.SliceData(codes)), len(codes))
}

func (b *VertexBuffer) inside() *streams.Buffer {
	if b == nil {
		return nil
	}
	return &b.buffer
}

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

// An Index is 16 or 32 bits wide. The largest value of its type is a cut, which ends one strip and starts the next.
type Index interface{ uint16 | uint32 }

// An IndexBuffer holds indices.
type IndexBuffer struct{ indices streams.Indices }

// NewIndexBuffer returns a buffer with a copy of indices.
func NewIndexBuffer[I Index](indices []I) *IndexBuffer {
	return &IndexBuffer{streams.NewIndices(indices)}
}

// WriteIndices copies indices into a buffer, from its index first on. If they do not fit, it writes nothing and returns [ErrRange].
func WriteIndices[I Index](b *IndexBuffer, first int, indices []I) error {
	return named("WriteIndices", streams.WriteIndices(&b.indices, first, indices))
}

func (b *IndexBuffer) inside() *streams.Indices {
	if b == nil {
		return nil
	}
	return &b.indices
}
