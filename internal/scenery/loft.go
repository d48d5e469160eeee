package scenery

import (
	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu"
)

// A section is a level ellipse: its centre, and its radii along x and z. Its link is a place along the loft's joints, where
// 1.5 means half of the second joint and half of the third.
type section struct{ x, y, z, width, depth, link float32 }

// A loft is a closed, skinned tube through sections, from its bottom to its top. The first and last sections are points.
type loft struct {
	sections []section
	joints   []uint16
	// sides go around the tube, and steps go from each section to the next.
	sides, steps int
	// column is the strip of the atlas that wraps the tube. The seam is at the back.
	column int
}

// at interpolates the sections with a Catmull-Rom spline.
func (l *loft) at(ring int) section {
	i, t := ring/l.steps, float32(ring%l.steps)/float32(l.steps)
	near := func(offset int) section { return l.sections[min(max(i+offset, 0), len(l.sections)-1)] }
	a, b, c, d := near(-1), near(0), near(1), near(2)
	spline := func(a, b, c, d float32) float32 { return b + 0.5*t*(c-a+t*(2*a-5*b+4*c-d+t*(3*(b-c)+d-a))) }
	return section{
		spline(a.x, b.x, c.x, d.x), spline(a.y, b.y, c.y, d.y), spline(a.z, b.z, c.z, d.z),
		spline(a.width, b.width, c.width, d.width), spline(a.depth, b.depth, c.depth, d.depth), lerp(b.link, c.link, t),
	}
}

// addTo appends the tube to a mesh. A side of -1 moves the tube to the other side of x = 0.
func (l *loft) addTo(d *gpu.MeshData, side float32) {
	first, last := len(d.Positions), (len(l.sections)-1)*l.steps
	for ring := range last + 1 {
		s := l.at(ring)
		link, share := int(s.link), fract(s.link)
		for i := range l.sides + 1 {
			around := float32(i%l.sides) / float32(l.sides)
			d.Positions = append(d.Positions, mgl32.Vec3{side*s.x - s.width*sin(around), s.y, s.z - s.depth*cos(around)})
			d.UVs = append(d.UVs, atlasPoint(l.column, float32(i)/float32(l.sides), s.y))
			d.Joints = append(d.Joints, [4]uint16{l.joints[link], l.joints[min(link+1, len(l.joints)-1)]})
			d.Weights = append(d.Weights, mgl32.Vec4{1 - share, share})
		}
	}
	at := func(ring, i int) uint32 { return uint32(first + ring*(l.sides+1) + i) }
	for ring := range last {
		for i := range l.sides {
			if ring > 0 {
				d.Indices = append(d.Indices, at(ring, i), at(ring, i+1), at(ring+1, i+1))
			}
			if ring < last-1 {
				d.Indices = append(d.Indices, at(ring, i), at(ring+1, i+1), at(ring+1, i))
			}
		}
	}
}
