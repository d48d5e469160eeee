package scenery

import "github.com/go-gl/mathgl/mgl32"

// A ball is a centre and a radius.
type ball struct{ x, y, z, radius float32 }

func ballAt(p mgl32.Vec3, radius float32) ball { return ball{p[0], p[1], p[2], radius} }

// A stroke is the space that a ball sweeps as it moves and changes size.
type stroke struct {
	from, change ball
	// perLength is 1 over the square of the stroke's length, and reach bounds the stroke around from.
	perLength, reach float32
	// blend is the width of the fillet between the stroke and the earlier ones.
	blend  float32
	carves bool
}

// A clay is a solid that is modelled by adding strokes and carving them away, in order.
type clay []stroke

// add lays strokes through some balls.
func (c *clay) add(blend float32, balls ...ball) {
	for i := range max(len(balls)-1, 1) {
		a, b := balls[i], balls[min(i+1, len(balls)-1)]
		d := ball{b.x - a.x, b.y - a.y, b.z - a.z, b.radius - a.radius}
		square := max(d.x*d.x+d.y*d.y+d.z*d.z, 1e-12)
		reach := max(a.radius, sqrt(square)+b.radius) + blend
		*c = append(*c, stroke{from: a, change: d, perLength: 1 / square, reach: reach, blend: blend})
	}
}

// carve cuts one stroke away.
func (c *clay) carve(blend float32, from, to ball) {
	c.add(blend, from, to)
	(*c)[len(*c)-1].carves = true
}

// distance returns the field of the clay, laid on another solid that is d away.
func (c clay) distance(p mgl32.Vec3, d float32) float32 {
	for i := range c {
		s := &c[i]
		x, y, z := p[0]-s.from.x, p[1]-s.from.y, p[2]-s.from.z
		if reach := s.reach + abs(d); x*x+y*y+z*z > reach*reach {
			continue
		}
		t := mgl32.Clamp((x*s.change.x+y*s.change.y+z*s.change.z)*s.perLength, 0, 1)
		x, y, z = x-t*s.change.x, y-t*s.change.y, z-t*s.change.z
		own := sqrt(x*x+y*y+z*z) - s.from.radius - t*s.change.radius
		if s.carves {
			d = -smoothMin(-d, own, s.blend)
		} else {
			d = smoothMin(d, own, s.blend)
		}
	}
	return d
}

// smoothMin is the lesser of two values, rounded off where they are within width of each other.
func smoothMin(a, b, width float32) float32 {
	if b < a {
		a, b = b, a
	}
	if overlap := width - (b - a); overlap > 0 {
		return a - overlap*overlap/(4*width)
	}
	return a
}
