// Package streams is the inside of Direct3D's front door: it turns the bytes of vertex and index buffers into meshes, and
// writes processed vertices back. Buffers are read when a draw is made, which both checks them and frees the game to change them.
package streams

import (
	"fmt"

	"github.com/camber3d/camber/gpu/internal/cause"
	"github.com/camber3d/camber/gpu/topology"
)

// A Buffer is the inside of a gpu.VertexBuffer.
type Buffer struct {
	Data           []byte
	InSystemMemory bool
	// Codes has the gpu.ClipCode that a [Writer] found for each vertex of codeStride bytes.
	Codes      []uint16
	codeStride int
	version    uint64
}

// Write copies data into the buffer, at an offset in bytes.
func (b *Buffer) Write(offset int, data []byte) error {
	if offset < 0 || offset > len(b.Data)-len(data) {
		return fmt.Errorf("%w: %d bytes at %d, in a buffer of %d", cause.ErrRange, len(data), offset, len(b.Data))
	}
	copy(b.Data[offset:], data)
	b.version++
	if len(b.Codes) > 0 {
		first, end := offset/b.codeStride, (offset+len(data)+b.codeStride-1)/b.codeStride
		clear(b.Codes[min(first, len(b.Codes)):min(end, len(b.Codes))])
	}
	return nil
}

// Indices is the inside of a gpu.IndexBuffer.
type Indices struct {
	values  []uint32
	version uint64
}

// NewIndices returns a copy of some. The largest value of their type is a cut.
func NewIndices[I uint16 | uint32](indices []I) Indices {
	b := Indices{values: make([]uint32, len(indices))}
	widen(b.values, indices)
	return b
}

// WriteIndices copies indices into a buffer, from its index first on.
func WriteIndices[I uint16 | uint32](b *Indices, first int, indices []I) error {
	if first < 0 || first > len(b.values)-len(indices) {
		return fmt.Errorf("%w: %d indices at %d, in a buffer of %d", cause.ErrRange, len(indices), first, len(b.values))
	}
	widen(b.values[first:], indices)
	b.version++
	return nil
}

func widen[I uint16 | uint32](dst []uint32, indices []I) {
	for i, index := range indices {
		dst[i] = uint32(index)
		if index == ^I(0) {
			dst[i] = topology.Cut
		}
	}
}
