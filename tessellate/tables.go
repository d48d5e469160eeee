package tessellate

import (
	"github.com/camber3d/camber/internal/kernel"
	"github.com/camber3d/camber/internal/reuse"
)

const (
	// tilePoints is how many points of a piece are evaluated together. A piece with more makes its tables as it goes,
	// because they would be many times the size of the mesh.
	tilePoints = 8192
	// tableBudget is the floats at which a shelf starts afresh, once a new pattern comes. Steady work keeps its tables.
	tableBudget = 2 << 20
)

// tables are a piece's points as the kernels read them. Each is made on first use.
type tables struct {
	params  []float32 // a plane of u and a plane of v
	bases   []basisTable
	curves  []curveTable
	bicubic kernel.BicubicPlan // without U until it is made
}

// A basisTable has a plane for each control point, for the value and maybe for each derivative.
type basisTable struct {
	basis  bernstein
	planes [3][]float32
}

type curveKind struct {
	side, degree uint8
	reversed     bool
}

type curveTable struct {
	curveKind
	planes []float32
}

// An evenCurve is a side of equal segments, whose table any piece can share.
type evenCurve struct {
	segments int
	degree   uint8
	reversed bool
}

// A shelf holds tables in recycled memory, since a moving camera meets new patterns in every frame.
type shelf struct {
	age     int // counts the times that it has been cleared
	tables  reuse.Stock[tables]
	floats  reuse.Arena[float32]
	taken   int
	even    map[evenCurve][]float32
	passing [3][]float32 // of a piece that is too large to keep them
	factors [2][]factors // along u and v, for each point
}

// factors are the weights of a curve's control points at one parameter, and their derivatives.
type factors [2][MaxDegree + 1]float64

// tidy clears a shelf that is full. No table may be in use.
func (s *shelf) tidy() {
	if s.taken <= tableBudget {
		return
	}
	if s.taken > 2*tableBudget { // let go of a peak
		s.floats, s.tables = reuse.Arena[float32]{}, reuse.Stock[tables]{}
	}
	s.floats.Reset()
	s.tables.Reset()
	clear(s.even)
	s.age, s.taken = s.age+1, 0
}

func (s *shelf) tablesOf(p *piece) *tables {
	if p.place == 0 || p.age != s.age {
		t := s.tables.Take()
		*t = tables{bases: t.bases[:0], curves: t.curves[:0]}
		p.place, p.age, s.taken = len(s.tables.Taken()), s.age, s.taken+200 // about its own size
	}
	return s.tables.Taken()[p.place-1]
}

func (s *shelf) newTable(n int) []float32 {
	s.taken += n + kernel.Lanes
	return s.floats.Take(n + kernel.Lanes)[:n]
}

func (s *shelf) paramTable(p *piece) (u, v []float32) {
	t, n := s.tablesOf(p), len(p.params)
	if t.params == nil {
		t.params = s.newTable(2 * n)
		for i, uv := range p.params {
			t.params[i], t.params[n+i] = float32(uv[0]), float32(uv[1])
		}
	}
	return t.params[:n], t.params[n:]
}

// basisTable covers n points from first on, with derivatives if slopes are wanted. It lasts until the next call.
func (s *shelf) basisTable(p *piece, basis bernstein, first, n int, slopes bool) *[3][]float32 {
	t, orders := s.tablesOf(p), 1
	if slopes {
		orders = 3
	}
	for i := range t.bases {
		if known := &t.bases[i]; known.basis == basis && known.planes[orders-1] != nil {
			return &known.planes
		}
	}
	planes, kept := &s.passing, n == len(p.params)
	if kept {
		t.bases = append(t.bases, basisTable{basis: basis})
		planes = &t.bases[len(t.bases)-1].planes
	}
	for order := range orders {
		if kept {
			planes[order] = s.newTable(n * basis.size())
		} else {
			planes[order] = kernel.Channel(planes[order], n*basis.size())
		}
	}
	params := p.params[first:][:n]
	if basis.triangle {
		weighTriangles(planes[:orders], basis, params)
	} else {
		s.weighRects(planes[:orders], basis, params, p.cols)
	}
	return planes
}

func weighTriangles(planes [][]float32, basis bernstein, params [][2]float64) {
	var w weights
	for i, uv := range params {
		basis.weigh(&w, uv[0], uv[1])
		for order, plane := range planes {
			for k := range basis.size() {
				plane[k*len(params)+i] = float32(w[order][k])
			}
		}
	}
}

// weighRects does what bernstein.weigh does, a plane at a time. Most points share u with the row above, and v with the last.
func (s *shelf) weighRects(planes [][]float32, basis bernstein, params [][2]float64, cols int) {
	n := len(params)
	for axis, degree := range [...]uint8{basis.u, basis.v} {
		along, back := reuse.Resize(s.factors[axis], n), [...]int{max(cols, 1), 1}[axis]
		for i := range along {
			if t := params[i][axis]; i >= back && params[i-back][axis] == t {
				along[i] = along[i-back]
			} else {
				along[i] = factors{}
				weighCurve(&along[i][0], &along[i][1], int(degree), t)
			}
		}
		s.factors[axis] = along
	}
	us, vs := s.factors[0][:n], s.factors[1][:n]
	for order, plane := range planes {
		inU, inV := order&slopeU, order&slopeV>>1
		for k := range basis.size() {
			dst, i, j := plane[k*n:][:n], uint8(k)%(basis.u+1), uint8(k)/(basis.u+1)
			for at := range dst {
				dst[at] = float32(us[at][inU][i] * vs[at][inV][j])
			}
		}
	}
}

// curveTable has a plane for each control point of a side's curve, and then one for each of its derivative's.
func (s *shelf) curveTable(p *piece, kind curveKind) []float32 {
	t := s.tablesOf(p)
	for i := range t.curves {
		if t.curves[i].curveKind == kind {
			return t.curves[i].planes
		}
	}
	var planes []float32
	ts := p.sides[kind.side]
	if p.even {
		key := evenCurve{len(ts), kind.degree, kind.reversed}
		planes = s.even[key]
		if planes == nil {
			if s.even == nil {
				s.even = map[evenCurve][]float32{}
			}
			planes = s.weighSide(ts, kind)
			s.even[key] = planes
		}
	} else {
		planes = s.weighSide(ts, kind)
	}
	t.curves = append(t.curves, curveTable{kind, planes})
	return planes
}

func (s *shelf) weighSide(ts []float64, kind curveKind) []float32 {
	degree := int(kind.degree)
	planes := s.newTable(len(ts) * (2*degree + 1))
	for i, param := range ts {
		if kind.reversed {
			param = 1 - param
		}
		var own, lower, unused [MaxDegree + 1]float64
		weighCurve(&own, &unused, degree, param)
		weighCurve(&lower, &unused, degree-1, param)
		for k := range degree + 1 {
			planes[k*len(ts)+i] = float32(own[k])
		}
		for k := range degree {
			planes[(degree+1+k)*len(ts)+i] = float32(lower[k])
		}
	}
	return planes
}

func (s *shelf) bicubicPlan(p *piece) *kernel.BicubicPlan {
	plan := &s.tablesOf(p).bicubic
	if plan.U == nil {
		plan.Cols, plan.Rows = p.cols, p.rows
		plan.U, plan.V = s.paramTable(p)
		for side := range uint8(4) {
			plan.Edges[side] = kernel.PlanEdge{
				Weights: [2][]float32{s.curveTable(p, curveKind{side, 3, false}), s.curveTable(p, curveKind{side, 3, true})},
				N:       len(p.sides[side]),
			}
		}
	}
	return plan
}
