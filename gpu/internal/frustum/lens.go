package frustum

import (
	"image"
	"math"

	"github.com/camber3d/camber/gpu/internal/drawlist"
	"github.com/camber3d/camber/internal/geom"
)

// A Lens finds where boxes in world space land on a scene's viewport. Any goroutine may use it.
type Lens struct {
	pass *drawlist.Pass
	// These rows give x and y in samples times w, then w itself, and in an orthographic pass the depth.
	x, y, w, depth row
	// unitShare is the share of the viewport that a unit square covers where w is 1.
	unitShare float64
	rounding  float64
}

type row struct {
	geom.Vec
	offset float64
}

func (r *row) mix(other *row, own, its float64) row {
	return row{r.Scale(own).Add(other.Scale(its)), r.offset*own + other.offset*its}
}

func (r *row) at(p geom.Vec) float64 { return r.Dot(p) + r.offset }

// Set makes l the lens by which a scene is culled.
func (l *Lens) Set(scene *drawlist.Scene) {
	scene = scene.Culling
	var clip [4]row
	for i := range clip {
		var plane [4]float32
		plane[i] = 1
		wide := inWorld(scene, plane)
		clip[i] = row{geom.Vec{X: wide[0], Y: wide[1], Z: wide[2]}, wide[3]}
	}
	size := scene.Pass.Size()
	halfWidth, halfHeight := float64(size.X)/2, float64(size.Y)/2
	*l = Lens{
		pass: scene.Pass, x: clip[0].mix(&clip[3], halfWidth, halfWidth), y: clip[1].mix(&clip[3], -halfHeight, halfHeight), w: clip[3],
		unitShare: clip[0].Len() * clip[1].Len() / 4, rounding: float64(scene.View.Col(3).Len()) / (1 << 20),
	}
	if scene.Pass.Orthographic {
		l.depth = clip[2].mix(&clip[3], -0.5/clip[3].offset, 0.5/clip[3].offset)
	}
}

// Share estimates how much of the viewport a box covers at most, from a ball around it. It may be above 1.
func (l *Lens) Share(box *geom.Box) float32 {
	x, y, z, dx, dy, dz := box.Halves()
	w := l.w.at(geom.Vec{X: float64(x), Y: float64(y), Z: float64(z)})
	return float32(3 * float64(dx*dx+dy*dy+dz*dz) * l.unitShare / (w*w + 1e-60))
}

// A Shot is where a box lands.
type Shot struct {
	// Area holds every sample that the box can touch, and one more on each side. It may reach past the viewport.
	Area image.Rectangle
	// Nearest and Farthest are depths, as in a kernel.Vertex's Q.
	Nearest, Farthest float64
}

// Shoot reports false for a box that reaches the near plane, and so may be anywhere.
func (l *Lens) Shoot(box *geom.Box) (s Shot, ok bool) {
	center := box.Center()
	pad := l.rounding + (math.Abs(center.X)+math.Abs(center.Y)+math.Abs(center.Z))/(1<<20)
	half := geom.Widen(box.Max).Sub(center).Add(geom.Vec{X: pad, Y: pad, Z: pad})
	reach := func(r *row) float64 { return math.Abs(r.X)*half.X + math.Abs(r.Y)*half.Y + math.Abs(r.Z)*half.Z }
	middle := geom.Vec{X: l.x.at(center), Y: l.y.at(center), Z: l.w.at(center)}
	nearest, farthest := middle.Z-reach(&l.w), middle.Z+reach(&l.w)
	if !(nearest > float64(l.pass.Near)) {
		return s, false
	}
	s.Nearest, s.Farthest = 1/nearest, 1/farthest
	if l.pass.Orthographic {
		s.Nearest, s.Farthest = l.depth.at(center)+reach(&l.depth), l.depth.at(center)-reach(&l.depth)
	}

	var steps [3]geom.Vec
	steps[0] = geom.Vec{X: l.x.X, Y: l.y.X, Z: l.w.X}.Scale(half.X)
	steps[1] = geom.Vec{X: l.x.Y, Y: l.y.Y, Z: l.w.Y}.Scale(half.Y)
	steps[2] = geom.Vec{X: l.x.Z, Y: l.y.Z, Z: l.w.Z}.Scale(half.Z)
	const huge = 1 << 28
	left, top, right, bottom := int64(huge), int64(huge), int64(-huge), int64(-huge)
	for _, across := range [...]geom.Vec{steps[0].Add(steps[1]), steps[0].Sub(steps[1])} {
		for _, offset := range [...]geom.Vec{across.Add(steps[2]), across.Sub(steps[2])} {
			for _, corner := range [...]geom.Vec{middle.Add(offset), middle.Sub(offset)} {
				q := 1 / corner.Z
				x, y := corner.X*q, corner.Y*q
				if !(math.Abs(x)+math.Abs(y) < huge) {
					return s, false
				}
				left, top, right, bottom = min(left, int64(x)), min(top, int64(y)), max(right, int64(x)), max(bottom, int64(y))
			}
		}
	}
	s.Area = image.Rectangle{Min: image.Pt(int(left)-1, int(top)-1), Max: image.Pt(int(right)+2, int(bottom)+2)}
	return s, true
}
