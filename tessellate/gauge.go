package tessellate

import (
	"math"

	"github.com/camber3d/camber/internal/geom"
)

// A gauge measures nets by sampling them, since control points give bounds that are too large.
//
// Only the part of a second derivative that leaves the surface moves triangles off it. The rest slides their points along
// it, which shows in textures alone, and so is allowed some times as much. That halves the triangles of a typical model.
type gauge struct {
	nets    [5][maxNet]geom.Vec // as in a probe
	slack   float64             // the share of a slide that counts
	margin  float64
	count   int
	bends   [maxProbes][3]float64
	speeds  [2]peak
	facings [maxColumns]geom.Vec // of the latest probe in each column
}

// A probe is the derivatives at one point: in u, v, uu, uv and vv.
type probe [5]geom.Vec

const (
	// A point may slide this many times the tolerance. Weights do little else than slide points about, and following
	// them closely would take dozens of times the triangles.
	polynomialSlide, rationalSlide = 4, 12
	// The margins cover what lies between probes, of which a polynomial gets fewer.
	polynomialMargin, rationalMargin = 1.2, 1.1

	// rationalProbes is how many steps a rational span gets for each degree. Its edges take four times as many.
	rationalProbes = 4
	maxColumns     = 4*rationalProbes*MaxDegree + 1
	maxProbes      = (rationalProbes*MaxDegree + 1) * (rationalProbes*MaxDegree + 1)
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

func (g *gauge) measure(n *net) measures {
	g.count, g.speeds, g.slack = 0, [2]peak{}, 1/n.slide()
	g.margin = polynomialMargin
	if n.rational {
		g.margin = rationalMargin
	}
	switch {
	case len(n.values) == 0:
		return measures{}
	case n.triangle:
		return measureTriangle(n)
	case n.rational:
		g.probeRational(n)
	default:
		g.probePolynomial(n)
	}
	squared := peak(g.margin * g.margin)
	return envelope(g.bends[:g.count], g.speeds[0]*squared, g.speeds[1]*squared)
}

// note takes the probes of a net, row by row.
func (g *gauge) note(p *probe, col, row int, curve bool) {
	g.speeds[0].note(p[0])
	g.speeds[1].note(p[1])
	facing := p[0] // a curve's tangent, or a surface's normal
	if !curve {
		facing = facing.Cross(p[1])
	}
	facing = facing.Unit()
	share := g.slack
	if row > 0 && facing.Dot(g.facings[col]) < 0 || col > 0 && facing.Dot(g.facings[col-1]) < 0 {
		share = 1 // at a fold, a point that slides leaves the surface
	}
	g.facings[col] = facing
	for k, change := range p[2:] {
		away, squared := change.Dot(facing), change.Dot(change)
		away *= away
		if curve {
			away = squared - away
		}
		g.bends[g.count][k] = g.margin * math.Sqrt(larger(squared*share*share, away))
	}
	g.count++
}

// evenWeights has, for each degree, the basis at the even steps where a polynomial is probed. It is never written.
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

func (g *gauge) probePolynomial(n *net) {
	size, du, dv := len(n.values), int(n.u), int(n.v)
	slopeU, slopeV, uu, uv, vv := g.nets[0][:], g.nets[1][:], g.nets[2][:], g.nets[3][:], g.nets[4][:]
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
	var curves [len(probe{})][MaxDegree + 1]geom.Vec
	var p probe
	for row := range down {
		for k := range curves {
			for i := range du + 1 {
				curves[k][i] = weighted(g.nets[k][i:], du+1, down[row][:dv+1])
			}
		}
		for col := range across {
			for k := range p {
				p[k] = weighted(curves[k][:], 1, across[col][:du+1])
			}
			g.note(&p, col, row, dv == 0)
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

// probeRational crowds its probes toward the ends, where unequal weights make the sharpest turns.
func (g *gauge) probeRational(n *net) {
	const nudge = 1e-6
	param := func(i, count int) float64 {
		t := float64(i) / float64(max(count-1, 1))
		return t * t * (3 - 2*t)
	}
	cols, rows := rationalProbes*int(n.u)+1, rationalProbes*int(n.v)+1
	if rows == 1 {
		cols = 4*cols - 3
	}
	for i := range cols * rows {
		u, v := param(i%cols, cols), param(i/cols, rows)
		here, right, below := n.at(u, v), n.at(u+nudge, v), n.at(u, v+nudge)
		change := func(j *jet, order int) geom.Vec { return j[order].Sub(here[order]).Scale(1 / nudge) }
		p := probe{here[slopeU], here[slopeV], change(&right, slopeU), change(&right, slopeV), change(&below, slopeV)}
		g.note(&p, i%cols, i/cols, rows == 1)
	}
}

// envelope returns measures whose bound covers that of each of the bends. A span often twists most where it bends least,
// and what is left over of the bends there pays for some of the twist.
func envelope(bends [][3]float64, speedU, speedV peak) measures {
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
