package tessellate

import (
	"math"

	"github.com/camber3d/camber/internal/geom"
)

// A derivativeSampler estimates the largest derivatives of a net by sampling it, since control points give bounds that are
// too large.
//
// Only the component of a second derivative that leaves the surface moves triangles off the surface. The other component
// slides their points along the surface. Sliding shows only in textures, so it is allowed several times the tolerance, which
// halves the triangles of a typical model.
type derivativeSampler struct {
	nets    [5][maxNet]geom.Vec // as in a sample
	slack   float64             // the share of a slide that counts
	margin  float64
	count   int
	bends   [maxSamples][3]float64
	speeds  [2]maxLength
	facings [maxColumns]geom.Vec // of the latest sample in each column
}

// A sample is the derivatives at one point: in u, v, uu, uv and vv.
type sample [5]geom.Vec

const (
	// A point may slide this many times the tolerance. Weights do little else than slide points about, and following
	// them closely would take dozens of times the triangles.
	polynomialSlide, rationalSlide = 4, 12
	// The margins cover what lies between samples, of which a polynomial gets fewer.
	polynomialMargin, rationalMargin = 1.2, 1.1

	// rationalSamples is how many steps a rational span gets for each degree. Its edges take four times as many.
	rationalSamples = 4
	maxColumns      = 4*rationalSamples*MaxDegree + 1
	maxSamples      = (rationalSamples*MaxDegree + 1) * (rationalSamples*MaxDegree + 1)
)

// slide returns how many times its measures' bound a point of the net may be from its true place.
func (n *net) slide() float64 {
	switch {
	case n.rational:
		return rationalSlide
	case n.triangle:
		return 1
	}
	return polynomialSlide
}

func (s *derivativeSampler) measure(n *net) measures {
	s.count, s.speeds, s.slack = 0, [2]maxLength{}, 1/n.slide()
	s.margin = polynomialMargin
	if n.rational {
		s.margin = rationalMargin
	}
	switch {
	case len(n.values) == 0:
		return measures{}
	case n.triangle:
		return measureTriangle(n)
	case n.rational:
		s.sampleRational(n)
	default:
		s.samplePolynomial(n)
	}
	squared := maxLength(s.margin * s.margin)
	return envelope(s.bends[:s.count], s.speeds[0]*squared, s.speeds[1]*squared)
}

// note takes the samples of a net, row by row.
func (s *derivativeSampler) note(p *sample, col, row int, curve bool) {
	s.speeds[0].note(p[0])
	s.speeds[1].note(p[1])
	facing := p[0] // a curve's tangent, or a surface's normal
	if !curve {
		facing = facing.Cross(p[1])
	}
	facing = facing.Unit()
	share := s.slack
	if row > 0 && facing.Dot(s.facings[col]) < 0 || col > 0 && facing.Dot(s.facings[col-1]) < 0 {
		share = 1 // at a fold, a point that slides leaves the surface
	}
	s.facings[col] = facing
	for k, change := range p[2:] {
		away, squared := change.Dot(facing), change.Dot(change)
		away *= away
		if curve {
			away = squared - away
		}
		s.bends[s.count][k] = s.margin * math.Sqrt(larger(squared*share*share, away))
	}
	s.count++
}

// evenWeights has, for each degree, the basis at the even steps where a polynomial is sampled. It is never written.
var evenWeights = func() (table [MaxDegree + 1][][MaxDegree + 1]float64) {
	for degree := range table {
		steps := max(2*degree-2, degree+min(degree, 1))
		table[degree] = make([][MaxDegree + 1]float64, steps+1)
		for i := range table[degree] {
			weighCurve(&table[degree][i], new([MaxDegree + 1]float64), degree, float64(i)/float64(max(steps, 1)))
		}
	}
	return table
}()

func (s *derivativeSampler) samplePolynomial(n *net) {
	size, du, dv := len(n.values), int(n.u), int(n.v)
	slopeU, slopeV, uu, uv, vv := s.nets[0][:], s.nets[1][:], s.nets[2][:], s.nets[3][:], s.nets[4][:]
	points := vv // until it is needed
	for i := range size {
		points[i] = n.point(i)
	}
	for row := 0; row < size; row += du + 1 {
		derive(slopeU[row:], points[row:], du, 1)
		derive(uu[row:], slopeU[row:], du, 1)
	}
	for col := range du + 1 {
		derive(slopeV[col:], points[col:], dv, du+1)
		derive(uv[col:], slopeU[col:], dv, du+1)
		derive(vv[col:], slopeV[col:], dv, du+1)
	}
	across, down := evenWeights[du], evenWeights[dv]
	var curves [len(sample{})][MaxDegree + 1]geom.Vec
	var p sample
	for row := range down {
		for k := range curves {
			for i := range du + 1 {
				curves[k][i] = weighted(s.nets[k][i:], du+1, down[row][:dv+1])
			}
		}
		for col := range across {
			for k := range p {
				p[k] = weighted(curves[k][:], 1, across[col][:du+1])
			}
			s.note(&p, col, row, dv == 0)
		}
	}
}

func weighted(values []geom.Vec, stride int, weights []float64) (sum geom.Vec) {
	for i, w := range weights {
		sum = sum.Add(values[i*stride].Scale(w))
	}
	return sum
}

// derive writes a curve's derivative at the curve's own degree, so that all derivatives of a net share one basis.
func derive(dst, src []geom.Vec, degree, stride int) {
	var before geom.Vec
	for i := range degree {
		step := src[(i+1)*stride].Sub(src[i*stride])
		dst[i*stride], before = before.Scale(float64(i)).Add(step.Scale(float64(degree-i))), step
	}
	dst[degree*stride] = before.Scale(float64(degree))
}

// sampleRational crowds its samples toward the ends, where unequal weights make the sharpest turns.
func (s *derivativeSampler) sampleRational(n *net) {
	const nudge = 1e-6
	param := func(i, count int) float64 {
		t := float64(i) / float64(max(count-1, 1))
		return t * t * (3 - 2*t)
	}
	cols, rows := rationalSamples*int(n.u)+1, rationalSamples*int(n.v)+1
	if rows == 1 {
		cols = 4*cols - 3
	}
	for i := range cols * rows {
		u, v := param(i%cols, cols), param(i/cols, rows)
		here, right, below := n.at(u, v), n.at(u+nudge, v), n.at(u, v+nudge)
		change := func(j *jet, order int) geom.Vec { return j[order].Sub(here[order]).Scale(1 / nudge) }
		p := sample{here[slopeU], here[slopeV], change(&right, slopeU), change(&right, slopeV), change(&below, slopeV)}
		s.note(&p, i%cols, i/cols, rows == 1)
	}
}

// envelope returns measures whose bound covers that of each of the bends. A span often twists most where it bends least,
// and what is left over of the bends there pays for some of the twist.
func envelope(bends [][3]float64, speedU, speedV maxLength) measures {
	var uu, uv, vv float64
	for i := range bends {
		uu, vv = larger(uu, bends[i][0]), larger(vv, bends[i][2])
	}
	for i := range bends {
		if b := &bends[i]; b[1] > uv {
			uv = larger(uv, b[1]-math.Sqrt((uu-b[0])*(vv-b[2])))
		}
	}
	return measures{uu, uv, vv, [2]float64{speedU.times(1), speedV.times(1)}}
}
