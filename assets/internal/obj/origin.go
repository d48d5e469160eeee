package obj

import (
	"iter"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets/internal/source"
	"github.com/camber3d/camber/internal/geom"
)

// A controlPoints is a curve's or a surface's own copy of the positions of its corners. A curve has them several times over.
type controlPoints struct {
	corners []corner
	points  []mgl32.Vec3
}

// recenter makes the positions count from an origin among them, if float32 would otherwise distort the model, as it does with
// survey coordinates. The scanner is at the start of the file, and is only read for a remote model.
func (r *reader) recenter(s source.Scanner) {
	box := geom.Empty()
	for _, p := range r.positions {
		box.Include(p)
	}
	if !box.IsRemote() {
		return
	}
	exact := make([]geom.Vec, 0, len(r.positions))
	for s.Next() {
		if string(s.Word()) == "v" {
			exact = append(exact, s.Vec())
		}
	}
	origin := r.file.Origin(r.edges(exact))
	if origin == (geom.Vec{}) {
		return
	}
	r.origin = origin.Narrow()
	for i, p := range exact {
		r.positions[i] = p.Sub(origin).Narrow()
	}
	for _, net := range r.freeForm.nets {
		for i := range net.points {
			net.points[i] = r.positions[net.corners[i%len(net.corners)].position]
		}
	}
}

// edges joins the corners that follow each other, and the two ends of each element. They include every edge of a face.
func (r *reader) edges(positions []geom.Vec) iter.Seq[geom.Edge] {
	between := func(a, b corner) geom.Edge { return geom.Edge{From: positions[a.position], To: positions[b.position]} }
	return func(yield func(geom.Edge) bool) {
		for i := 1; i < len(r.corners); i++ {
			if !yield(between(r.corners[i-1], r.corners[i])) {
				return
			}
		}
		for _, e := range r.elements {
			if !yield(between(r.corners[e.end-1], r.corners[e.first])) {
				return
			}
		}
		for _, net := range r.freeForm.nets {
			for i := 1; i < len(net.corners); i++ {
				if !yield(source.FirstStep(between(net.corners[i-1], net.corners[i]))) {
					return
				}
			}
		}
	}
}
