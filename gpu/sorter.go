package gpu

import (
	"github.com/camber3d/camber/gpu/internal/assemble"
	"github.com/camber3d/camber/gpu/internal/painter"
)

// sorter orders each pass's blended triangles from back to front.
type sorter struct {
	painter   painter.Sorter // has those of the last pass
	triangles []blendedTriangle
	order     []int32 // of the passes before that, as indices of triangles
}

type blendedTriangle struct {
	piece *assemble.Piece
	style *style
	first int // index
}

func (s *sorter) reset() {
	s.triangles, s.order = s.triangles[:0], s.order[:0]
	s.painter.Reset()
}

func (s *sorter) add(piece *assemble.Piece, st *style) {
	if last := len(s.triangles) - 1; last >= 0 && s.triangles[last].style.pass != st.pass {
		s.finishPass()
	}
	for first := 0; first < len(piece.Indices); first += 3 {
		var corners [3]painter.Corner
		var sum float32 // of distances, since the mean of 1/w would favour a large triangle's nearest corner
		for k, index := range piece.Indices[first:][:3] {
			v := &piece.Vertices[index]
			depth := v.Q
			if st.OwnDepth {
				depth = v.Added[2]
			}
			if st.pass.depth.Flat {
				sum += 2 - depth
				depth++ // rounding makes the same error at the far plane as at the near one
			} else {
				sum += 1 / depth
			}
			corners[k] = painter.Corner{X: v.X, Y: v.Y, Depth: depth}
		}
		s.painter.Add(&corners, sum, st.Blend == Additive)
		s.triangles = append(s.triangles, blendedTriangle{piece, st, first})
	}
}

func (s *sorter) finishPass() {
	before := int32(len(s.order))
	for _, i := range s.painter.Order() {
		s.order = append(s.order, before+i)
	}
	s.painter.Reset()
}

// runs finishes the order, and yields the triangles of one style that follow each other in it.
func (s *sorter) runs(yield func(*style, []int32) bool) {
	if len(s.triangles) > len(s.order) {
		s.finishPass()
	}
	styleAt := func(i int) *style { return s.triangles[s.order[i]].style }
	for first, end := 0, 0; first < len(s.order); first = end {
		for end < len(s.order) && styleAt(end) == styleAt(first) && 3*(end-first) < maxBatchVertices {
			end++
		}
		if !yield(styleAt(first), s.order[first:end]) {
			return
		}
	}
}

// write fills a batch with sorted triangles. Each gets vertices of its own, since its neighbours may be in other batches.
func (s *sorter) write(batch *Batch, sorted []int32) {
	for i, triangle := range sorted {
		t := &s.triangles[triangle]
		for k, index := range t.piece.Indices[t.first:][:3] {
			batch.Vertices[3*i+k], batch.Indices[3*i+k] = t.piece.Vertices[index], uint32(3*i+k)
		}
	}
}
