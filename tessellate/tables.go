package tessellate

import (
	"github.com/camber3d/camber/internal/kernel"
	"github.com/camber3d/camber/internal/reuse"
)

const (
	// tilePoints is how many points of a group are evaluated together. A group with more makes its tables as it goes,
	// because they would be many times the size of the mesh.
	tilePoints = 8192
	// tableBudget is the number of floats beyond which a tableCache is reset, once a new pattern comes. Steady work keeps
	// its tables.
	tableBudget = 2 << 20
)

// tables are a group's points as the kernels read them. Each is made on first use.
type tables struct {
	params  []float32 // a channel of u and a channel of v
	bases   []basisTable
	curves  []curveTable
	bicubic kernel.BicubicPlan // without U until it is made
}

// A basisTable has a channel for each control point, for the value and maybe for each derivative.
type basisTable struct {
	basis    bernstein
	channels [3][]float32
}

type curveKind struct {
	side, degree uint8
	reversed     bool
}

type curveTable struct {
	curveKind
	channels []float32
}

// An evenCurve is a side of equal segments, whose table any group can share.
type evenCurve struct {
	segments int
	degree   uint8
	reversed bool
}

// A tableCache holds tables in recycled memory, since a moving camera meets new patterns in every frame.
type tableCache struct {
	generation  int // counts the times that it has been cleared
	tables      reuse.Stock[tables]
	floats      reuse.Arena[float32]
	taken       int
	even        map[evenCurve][]float32
	uncached    [3][]float32      // of a group that is too large to keep them
	axisWeights [2][]curveWeights // along u and v, for each point
}

// curveWeights are the weights of a curve's control points at one parameter, and their derivatives.
type curveWeights [2][MaxDegree + 1]float64

// resetIfFull clears a tableCache that is full. No table may be in use.
func (c *tableCache) resetIfFull() {
	if c.taken <= tableBudget {
		return
	}
	if c.taken > 2*tableBudget { // free the memory of an unusually large run
		c.floats, c.tables = reuse.Arena[float32]{}, reuse.Stock[tables]{}
	}
	c.floats.Reset()
	c.tables.Reset()
	clear(c.even)
	c.generation, c.taken = c.generation+1, 0
}

func (c *tableCache) tablesOf(p *pointGroup) *tables {
	if p.tableNumber == 0 || p.generation != c.generation {
		t := c.tables.Take()
		*t = tables{bases: t.bases[:0], curves: t.curves[:0]}
		p.tableNumber, p.generation, c.taken = len(c.tables.Taken()), c.generation, c.taken+200 // about its own size
	}
	return c.tables.Taken()[p.tableNumber-1]
}

func (c *tableCache) newTable(n int) []float32 {
	c.taken += n + kernel.Lanes
	return c.floats.Take(n + kernel.Lanes)[:n]
}

func (c *tableCache) paramTable(p *pointGroup) (u, v []float32) {
	t, n := c.tablesOf(p), len(p.params)
	if t.params == nil {
		t.params = c.newTable(2 * n)
		for i, uv := range p.params {
			t.params[i], t.params[n+i] = float32(uv[0]), float32(uv[1])
		}
	}
	return t.params[:n], t.params[n:]
}

// basisTable covers n points from first on, with derivatives if slopes are wanted. It lasts until the next call.
func (c *tableCache) basisTable(p *pointGroup, basis bernstein, first, n int, slopes bool) *[3][]float32 {
	t, orders := c.tablesOf(p), 1
	if slopes {
		orders = 3
	}
	for i := range t.bases {
		if known := &t.bases[i]; known.basis == basis && known.channels[orders-1] != nil {
			return &known.channels
		}
	}
	channels, kept := &c.uncached, n == len(p.params)
	if kept {
		t.bases = append(t.bases, basisTable{basis: basis})
		channels = &t.bases[len(t.bases)-1].channels
	}
	for order := range orders {
		if kept {
			channels[order] = c.newTable(n * basis.size())
		} else {
			channels[order] = kernel.Channel(channels[order], n*basis.size())
		}
	}
	params := p.params[first:][:n]
	if basis.triangle {
		weighTriangles(channels[:orders], basis, params)
	} else {
		c.weighRects(channels[:orders], basis, params, p.cols)
	}
	return channels
}

func weighTriangles(channels [][]float32, basis bernstein, params [][2]float64) {
	var w weights
	for i, uv := range params {
		basis.weigh(&w, uv[0], uv[1])
		for order, channel := range channels {
			for k := range basis.size() {
				channel[k*len(params)+i] = float32(w[order][k])
			}
		}
	}
}

// weighRects does what bernstein.weigh does, a channel at a time. Most points share u with the row above, and v with the
// previous point.
func (c *tableCache) weighRects(channels [][]float32, basis bernstein, params [][2]float64, cols int) {
	n := len(params)
	for axis, degree := range [...]uint8{basis.u, basis.v} {
		along, back := reuse.Resize(c.axisWeights[axis], n), [...]int{max(cols, 1), 1}[axis]
		for i := range along {
			if t := params[i][axis]; i >= back && params[i-back][axis] == t {
				along[i] = along[i-back]
			} else {
				along[i] = curveWeights{}
				weighCurve(&along[i][0], &along[i][1], int(degree), t)
			}
		}
		c.axisWeights[axis] = along
	}
	us, vs := c.axisWeights[0][:n], c.axisWeights[1][:n]
	for order, channel := range channels {
		inU, inV := order&slopeU, order&slopeV>>1
		for k := range basis.size() {
			dst, i, j := channel[k*n:][:n], uint8(k)%(basis.u+1), uint8(k)/(basis.u+1)
			for at := range dst {
				dst[at] = float32(us[at][inU][i] * vs[at][inV][j])
			}
		}
	}
}

// curveTable has a channel for each control point of a side's curve, and then one for each of its derivative's.
func (c *tableCache) curveTable(p *pointGroup, kind curveKind) []float32 {
	t := c.tablesOf(p)
	for i := range t.curves {
		if t.curves[i].curveKind == kind {
			return t.curves[i].channels
		}
	}
	var channels []float32
	ts := p.sides[kind.side]
	if p.even {
		key := evenCurve{len(ts), kind.degree, kind.reversed}
		channels = c.even[key]
		if channels == nil {
			if c.even == nil {
				c.even = map[evenCurve][]float32{}
			}
			channels = c.weighSide(ts, kind)
			c.even[key] = channels
		}
	} else {
		channels = c.weighSide(ts, kind)
	}
	t.curves = append(t.curves, curveTable{kind, channels})
	return channels
}

func (c *tableCache) weighSide(ts []float64, kind curveKind) []float32 {
	degree := int(kind.degree)
	channels := c.newTable(len(ts) * (2*degree + 1))
	for i, param := range ts {
		if kind.reversed {
			param = 1 - param
		}
		var own, lower, unused [MaxDegree + 1]float64
		weighCurve(&own, &unused, degree, param)
		weighCurve(&lower, &unused, degree-1, param)
		for k := range degree + 1 {
			channels[k*len(ts)+i] = float32(own[k])
		}
		for k := range degree {
			channels[(degree+1+k)*len(ts)+i] = float32(lower[k])
		}
	}
	return channels
}

func (c *tableCache) bicubicPlan(p *pointGroup) *kernel.BicubicPlan {
	plan := &c.tablesOf(p).bicubic
	if plan.U == nil {
		plan.Cols, plan.Rows = p.cols, p.rows
		plan.U, plan.V = c.paramTable(p)
		for side := range uint8(4) {
			plan.Edges[side] = kernel.PlanEdge{
				Weights: [2][]float32{c.curveTable(p, curveKind{side, 3, false}), c.curveTable(p, curveKind{side, 3, true})},
				N:       len(p.sides[side]),
			}
		}
	}
	return plan
}
