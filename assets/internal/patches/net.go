package patches

import (
	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets/internal/source"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/tessellate"
)

// A net is a patch's control points: as the file has them, and in the slice that the patch holds.
type net struct {
	exact  []geom.Vec
	points []mgl32.Vec3
}

func (n net) countFrom(origin geom.Vec) {
	for i, p := range n.exact {
		n.points[i] = p.Sub(origin).Narrow()
	}
}

// add gives a patch its control points, and appends it.
func (r *reader) add(line int, patch tessellate.Rect, exact []geom.Vec) {
	patch.Points = make([]mgl32.Vec3, len(exact))
	n := net{exact, patch.Points}
	n.countFrom(geom.Vec{})
	r.nets = append(r.nets, n)
	r.patches.Add(line, patch)
}

// recenter makes the control points count from an origin among them, if float32 would otherwise distort the patches. It returns
// that origin.
func (r *reader) recenter() mgl32.Vec3 {
	box := geom.Empty()
	for _, n := range r.nets {
		for _, p := range n.points {
			box.Include(p)
		}
	}
	if !box.IsRemote() {
		return mgl32.Vec3{}
	}
	origin := r.file.Origin(r.edges)
	for _, n := range r.nets {
		n.countFrom(origin)
	}
	return origin.Narrow()
}

// edges yields one for each two control points that follow each other in a patch.
func (r *reader) edges(yield func(geom.Edge) bool) {
	for _, n := range r.nets {
		for i := 1; i < len(n.exact); i++ {
			if !yield(source.FirstStep(geom.Edge{From: n.exact[i-1], To: n.exact[i]})) {
				return
			}
		}
	}
}
