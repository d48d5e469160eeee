package streams

import (
	"cmp"
	"fmt"

	"github.com/camber3d/camber/gpu/internal/cause"
	"github.com/camber3d/camber/gpu/internal/patchmodel"
	"github.com/camber3d/camber/gpu/vertex"
)

// A Stream is a gpu.Stream.
type Stream struct {
	Buffer                  *Buffer
	Offset, Stride, Divisor int
}

// Bindings say where draws find their vertices.
type Bindings struct {
	Declaration *vertex.Declaration
	Streams     [vertex.MaxStreams]Stream
	Indices     *Indices
}

func (b *Bindings) streamOf(e vertex.Element) Stream {
	s := b.Streams[e.Stream]
	s.Stride = cmp.Or(s.Stride, b.Declaration.Stride(e.Stream))
	return s
}

// Check makes sure that the declaration's streams can be read, by the software path or not, and that it has what a state needs.
func (b *Bindings) Check(state *vertex.State, software bool) error {
	if b.Declaration == nil {
		return fmt.Errorf("%w: there is no declaration; call SetDeclaration", cause.ErrInvalid)
	}
	for _, e := range b.Declaration.Elements() {
		switch buffer := b.Streams[e.Stream].Buffer; {
		case e.Method == vertex.GenerateUV:
		case buffer == nil:
			return fmt.Errorf("%w: stream %d has no buffer; call SetStream", cause.ErrInvalid, e.Stream)
		case software && !buffer.InSystemMemory:
			return fmt.Errorf("%w: software processing reads system memory, but the buffer of stream %d is not in it", cause.ErrMemory, e.Stream)
		}
	}
	return CheckDeclaration(b.Declaration, state)
}

// CheckDeclaration makes sure that it has what a state needs.
func CheckDeclaration(d *vertex.Declaration, s *vertex.State) error {
	switch {
	case IsTransformed(d):
		return nil
	case components(d, vertex.Position, 0) == 0:
		return fmt.Errorf("%w: the declaration has no position", cause.ErrInvalid)
	case components(d, vertex.BlendWeight, 0) < s.Blend.Matrices-1:
		return fmt.Errorf("%w: blending %d matrices needs %d weights in the declaration", cause.ErrInvalid, s.Blend.Matrices, s.Blend.Matrices-1)
	case s.Blend.Indexed && components(d, vertex.BlendIndices, 0) < s.Blend.Matrices:
		return fmt.Errorf("%w: indexed blending needs %d indices in the declaration", cause.ErrInvalid, s.Blend.Matrices)
	case s.Tween && components(d, vertex.Position, 1)+components(d, vertex.Normal, 1) == 0:
		return fmt.Errorf("%w: tweening needs a position or a normal of index 1 in the declaration", cause.ErrInvalid)
	}
	return nil
}

// CheckPatches makes sure that a declaration suits patches of some layout. The zero layout stands for plain primitives.
func CheckPatches(d *vertex.Declaration, layout patchmodel.Layout) error {
	for _, e := range d.Elements() {
		switch partial := e.Method == vertex.PartialU || e.Method == vertex.PartialV; {
		case e.Usage == vertex.PositionT && layout.Degree > 0:
			return fmt.Errorf("%w: transformed vertices cannot be tessellated", cause.ErrInvalid)
		case e.Method != vertex.Interpolate && layout.Degree == 0:
			return fmt.Errorf("%w: %v %d is generated, which needs a rect or tri patch", cause.ErrInvalid, e.Usage, e.Index)
		case partial && layout.Triangle:
			return fmt.Errorf("%w: %v %d is a partial derivative, which needs a rect patch", cause.ErrInvalid, e.Usage, e.Index)
		}
	}
	return nil
}

// IsTransformed reports whether a declaration's vertices are on screen already.
func IsTransformed(d *vertex.Declaration) bool { return components(d, vertex.PositionT, 0) > 0 }

// components returns how many a declaration reads of an attribute.
func components(d *vertex.Declaration, usage vertex.Usage, index int) int {
	for _, e := range d.Elements() {
		if e.Usage == usage && e.Index == index && e.Method == vertex.Interpolate {
			return e.Type.Components()
		}
	}
	return 0
}
