package tessellate

import (
	"math"

	"github.com/camber3d/camber/internal/geom"
)

// measures bound the derivatives of a span or an edge; derivativeSampler says which components count. A triangle of extent a
// in u and b in v then lies within (uu*a*a + 2*uv*a*b + vv*b*b)/8 of the surface (Filip, Magedson and Markot, 1986). A
// triangular span has one speed and one bend, the greatest along any of its sides' directions, in speed[0] and uu.
type measures struct {
	uu, uv, vv float64
	speed      [2]float64
}

// measure computes the measures of a section's spans, which only adaptive detail and rays need.
func (s *Snapshot) measure(section int) {
	if section == Whole {
		for i := range s.sections {
			s.measure(i)
		}
		return
	}
	sec := &s.sections[section]
	sec.measured.Do(func() {
		var sampler derivativeSampler
		for _, index := range s.order[sec.first:sec.end] {
			sp := &s.spans[index]
			sp.measures = sampler.measure(&sp.position)
			for side := range sp.edges {
				e := &sp.edges[side]
				e.measures, e.bounds = sampler.measure(&e.curve), e.box()
				if s.shape.WholeStraightEdges {
					e.measures.uu = min(e.measures.uu, e.curve.bendIfStraight())
				}
			}
		}
	})
}

// bendIfStraight bounds the part of a curve's second derivative that leaves its chord, which leaves out all sliding. It is
// infinite unless the control points lie along the chord.
func (n *net) bendIfStraight() float64 {
	if len(n.values) == 0 || n.rational {
		return math.Inf(1)
	}
	chord, bow := geom.Edge{From: n.point(0), To: n.point(int(n.u))}, 0.0
	for i := 1; i < int(n.u); i++ {
		bow = max(bow, chord.Distance(n.point(i)))
	}
	if bow > chord.Len()/1000 {
		return math.Inf(1)
	}
	return 4 * bow * float64(n.u) * float64(n.u-1)
}

// box bounds an edge, to the same bits from either side.
func (e *edge) box() geom.Box {
	if e.collapsed() {
		return geom.Box{Min: e.start, Max: e.start}
	}
	var points [MaxDegree + 1]node
	for i := range e.curve.values {
		p, out := &e.curve.values[i], &points[i]
		out[0], out[1], out[2] = p[0]/p[3]+0, p[1]/p[3]+0, p[2]/p[3]+0 // turns -0 into 0
	}
	return boundsOf(points[:len(e.curve.values)])
}

// maxLength tracks the greatest length of some vectors.
type maxLength float64

func (p *maxLength) note(v geom.Vec) {
	if squared := maxLength(v.Dot(v)); squared > *p {
		*p = squared
	}
}

func (p maxLength) times(k int) float64 { return float64(k) * math.Sqrt(float64(p)) }

// larger ignores a b that is NaN.
func larger(a, b float64) float64 {
	if b > a {
		return b
	}
	return a
}

func (n *net) step(from, to int) geom.Vec { return n.point(to).Sub(n.point(from)) }

func measureTriangle(n *net) measures {
	var speed, bend maxLength
	degree := int(n.u)
	for row := range degree {
		for entry := range row + 1 {
			a, b := triIndex(row, entry), triIndex(row+1, entry)
			left, right := n.step(a, b), n.step(a, b+1)
			speed.note(left)
			speed.note(right)
			speed.note(right.Sub(left))
			c := triIndex(row+2, entry)
			if row+2 <= degree {
				bend.note(n.step(b, c).Sub(left))
				bend.note(n.step(b+1, c+2).Sub(right))
				bend.note(n.step(c+1, c+2).Sub(n.step(c, c+1)))
			}
		}
	}
	return measures{uu: bend.times(degree * (degree - 1)), speed: [2]float64{speed.times(degree)}}
}
