package batch

import (
	"github.com/camber3d/camber/gpu/internal/assemble"
	"github.com/camber3d/camber/gpu/internal/flow"
	"github.com/camber3d/camber/gpu/internal/painter"
)

// sorter orders each pass's blended triangles from back to front.
type sorter struct {
	painter   painter.Sorter // has those of the last pass
	triangles []blendedTriangle
	order     []int32 // of the passes before that, as indices of triangles
	sizes     []size
}

type blendedTriangle struct {
	piece *assemble.Piece
	style *flow.Style
	first int // index
}

func (s *sorter) reset() {
	s.triangles, s.order, s.sizes = s.triangles[:0], s.order[:0], s.sizes[:0]
	s.painter.Reset()
}

func (s *sorter) add(piece *assemble.Piece, style *flow.Style) {
	if last := len(s.triangles) - 1; last >= 0 && s.triangles[last].style.Pass != style.Pass {
		s.finishPass()
	}
	for first := 0; first < len(piece.Indices); first += 3 {
		var corners [3]painter.Corner
		var sum float32 // of distances, since the mean of 1/w would favour a large triangle's nearest corner
		for k, index := range piece.Indices[first:][:3] {
			v := &piece.Vertices[index]
			depth := v.Q
			if style.OwnDepth {
				depth = v.Added[2]
			}
			if style.Pass.Orthographic {
				sum += 2 - depth
				depth++ // rounding makes the same error at the far plane as at the near one
			} else {
				sum += 1 / depth
			}
			corners[k] = painter.Corner{X: v.X, Y: v.Y, Depth: depth}
		}
		s.painter.Add(&corners, sum, style.Additive)
		s.triangles = append(s.triangles, blendedTriangle{piece, style, first})
	}
}

func (s *sorter) finishPass() {
	before := int32(len(s.order))
	for _, i := range s.painter.Order() {
		s.order = append(s.order, before+i)
	}
	s.painter.Reset()
}

// finish completes the order, and returns a size for each run of triangles of one style in it.
func (s *sorter) finish() []size {
	if len(s.triangles) > len(s.order) {
		s.finishPass()
	}
	var last *size
	for _, i := range s.order {
		if style := s.triangles[i].style; last == nil || last.style != style || last.vertices >= maxVertices {
			s.sizes = append(s.sizes, size{style: style})
			last = &s.sizes[len(s.sizes)-1]
		}
		last.vertices += 3
		last.indices += 3
	}
	return s.sizes
}

// write fills batches of those sizes. Each triangle gets vertices of its own, since its neighbours may be in other batches.
func (s *sorter) write(batches []flow.Batch) {
	order := s.order
	for _, b := range batches {
		n := len(b.Indices) / 3
		for i, triangle := range order[:n] {
			t := &s.triangles[triangle]
			for k, index := range t.piece.Indices[t.first:][:3] {
				b.Vertices[3*i+k], b.Indices[3*i+k] = t.piece.Vertices[index], uint32(3*i+k)
			}
		}
		order = order[n:]
	}
}
