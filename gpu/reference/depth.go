package reference

import (
	"math"

	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/internal/margin"
)

// depthIn returns where the vertices of a style carry their depth.
func depthIn(s *gpu.Style) func(*gpu.Vertex) float32 {
	if s.OwnDepth {
		return func(v *gpu.Vertex) float32 { return v.Added[2] }
	}
	return func(v *gpu.Vertex) float32 { return v.Q }
}

// depthOf returns a fragment's level, and how far from another it still counts as equal if its triangle may be some samples
// out of place. A z-buffer needs no such tolerance. It has gpu/screen's, so that both settle a near tie in the same way.
func (r *Renderer) depthOf(f *fragment, vertices []gpu.Vertex, of func(*gpu.Vertex) float32, misplaced float64) (level, tolerance float64) {
	var depth, perX, perY float64
	for i, corner := range f.corners {
		own := float64(of(&vertices[corner]))
		depth += f.weights[i] * own
		perX += f.perX[i] * own
		perY += f.perY[i] * own
	}
	scale, size := r.pass.Depth, r.size()
	doubt, gain := (math.Abs(perX)+math.Abs(perY))*(margin.Interpolation(size.X, size.Y)+misplaced), 1.0
	if !scale.Flat {
		doubt, gain = doubt/max(depth, 1/float64(scale.Far)), math.Log2E*scale.Gain()
	}
	return scale.Level(depth), margin.DepthTie/(margin.CoarseLevels*margin.FineSteps) + gain*(doubt+margin.DepthError)
}

// isHidden reports whether a fragment fails the depth test, given the level of the nearest surface.
func (r *Renderer) isHidden(b *gpu.Batch, f *fragment, nearest float64) bool {
	if !b.TestDepth {
		return false
	}
	misplaced := margin.CoarsestSnap
	if b.WriteDepth {
		misplaced = 0
	}
	level, tolerance := r.depthOf(f, b.Vertices, depthIn(&b.Style), misplaced)
	return level+tolerance < nearest
}
