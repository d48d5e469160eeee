package tessellate

import (
	"math"
	"slices"
)

// A pattern is the parameters and triangles for some rates. It never sees a control point. Triangles are counter-clockwise
// when u points right and v up.
type pattern struct {
	groups  []pointGroup // one, unless the rates cover several spans
	points  int
	indices []uint32
}

// A pointGroup is the points of a pattern that fall in one span. The inner points come first, and then the points of each
// side. A side has its first corner but not its last. Kernels overrun what they write, so the exact edges go last.
type pointGroup struct {
	span       int // counted from the pattern's first
	params     [][2]float64
	cols, rows int // if the inner points are a grid
	sides      [4][]float64
	even       bool        // each side is whole, and of equal segments
	nearEdges  *pointGroup // made on first use
	// tableNumber locates the group's tables in a tableCache, counting from 1; zero means none. The number is valid while
	// the cache has the same generation. A pointer would keep the tables alive after the cache is reset.
	tableNumber, generation int
}

// A chain is a row of points, with how far each lies along the side that the row follows.
type chain struct {
	points []uint32
	along  []float64
}

type patternBuilder struct {
	*rates
	group   pointGroup
	indices []uint32
	outline [4]chain
}

func newPattern(r rates) *pattern {
	b := patternBuilder{rates: &r, indices: make([]uint32, 0, 3*r.triangles())}
	inner, total := r.innerPoints(), r.innerPoints()+r.edgePoints()
	b.group.params = make([][2]float64, inner, total)
	for side := range int(r.sides) {
		ts := r.params(r.edges[side])
		b.group.sides[side], b.outline[side].along = ts[:len(ts)-1], ts
		for _, t := range b.group.sides[side] {
			b.outline[side].points = append(b.outline[side].points, uint32(len(b.group.params)))
			b.group.params = append(b.group.params, onSide(r.layout != grid, side, t))
		}
		b.outline[side].points = append(b.outline[side].points, uint32(inner+(len(b.group.params)-inner)%(total-inner)))
	}
	switch r.layout {
	case grid:
		b.fillGrid()
	case lattice:
		b.fillLattice()
	case rings:
		b.fillRings()
	}
	p := &pattern{groups: []pointGroup{b.group}, points: total, indices: b.indices}
	if r.spans != [2]uint32{} {
		p.split([2]int{int(r.spans[0]), int(r.spans[1])})
	} else {
		p.groups[0].even = !r.fractional
		for _, ts := range b.group.sides {
			for i, t := range ts {
				ts[i] = alongSpan(t)
			}
		}
	}
	return p
}

// alongSpan rounds a place on an edge, in spans. A third of a patch of three spans is then exactly a corner, and a span
// gets the same points as part of a patch as it does alone.
func alongSpan(t float64) float64 { return math.RoundToEven(t*0x1p24) * 0x1p-24 }

func onSide(triangle bool, side int, t float64) [2]float64 {
	if triangle {
		return [...][2]float64{{t, t}, {1 - t, 1}, {0, 1 - t}}[side]
	}
	return [...][2]float64{{t, 0}, {1, t}, {1 - t, 1}, {0, 1 - t}}[side]
}

func (b *patternBuilder) triangle(p, q, r uint32) { b.indices = append(b.indices, p, q, r) }

// join fills the strip between two chains, always consuming the segment whose middle comes first. On a tie, the diagonal
// points at the nearer corner.
func (b *patternBuilder) join(outer, inner chain) {
	for i, j := 0, 0; i+1 < len(outer.points) || j+1 < len(inner.points); {
		takeOuter := j+1 == len(inner.points)
		if !takeOuter && i+1 < len(outer.points) {
			out, in := outer.along[i]+outer.along[i+1], inner.along[j]+inner.along[j+1]
			takeOuter = out < in || out == in && out < 1
		}
		if takeOuter {
			b.triangle(outer.points[i], outer.points[i+1], inner.points[j])
			i++
		} else {
			b.triangle(outer.points[i], inner.points[j+1], inner.points[j])
			j++
		}
	}
}

func (c chain) reversed() chain {
	r := chain{slices.Clone(c.points), slices.Clone(c.along)}
	slices.Reverse(r.points)
	for i, t := range c.along {
		r.along[len(c.along)-1-i] = 1 - t
	}
	return r
}

// innerParams returns the inner grid's points along an axis.
func (b *patternBuilder) innerParams(axis int) []float64 {
	ts := b.params(b.inside[axis])
	first, last, step := b.inset[3*(1-axis)], b.inset[1+axis], ts[1]
	ts = ts[1 : len(ts)-1]
	if first > 0 {
		ts = slices.Insert(ts, 0, step/float64(int(1)<<first))
	}
	if last > 0 {
		ts = append(ts, 1-step/float64(int(1)<<last))
	}
	return ts
}

func (b *patternBuilder) fillGrid() {
	us, vs := b.innerParams(0), b.innerParams(1)
	if len(vs) == 0 {
		b.join(b.outline[0], b.outline[2].reversed())
		return
	}
	if len(us) == 0 {
		b.join(b.outline[1], b.outline[3].reversed())
		return
	}
	cols, rows := len(us), len(vs)
	b.group.cols, b.group.rows = cols, rows
	at := func(col, row int) uint32 { return uint32(row*cols + col) }
	for row, v := range vs {
		for col, u := range us {
			b.group.params[at(col, row)] = [2]float64{u, v}
			if row == 0 || col == 0 {
				continue
			}
			p, q, r, s := at(col-1, row-1), at(col, row-1), at(col, row), at(col-1, row)
			if (us[col-1]+u < 1) != (vs[row-1]+v < 1) { // turn the diagonal toward the nearest corner
				p, q, r, s = q, r, s, p
			}
			b.triangle(p, q, r)
			b.triangle(p, r, s)
		}
	}
	line := func(along []float64, first uint32, step int) chain {
		c := chain{along: along}
		for i := range along {
			c.points = append(c.points, first+uint32(i*step))
		}
		return c
	}
	b.join(b.outline[0], line(us, 0, 1))
	b.join(b.outline[1], line(vs, at(cols-1, 0), cols))
	b.join(b.outline[2], line(us, at(0, rows-1), 1).reversed())
	b.join(b.outline[3], line(vs, 0, cols).reversed())
}

// split deals the points of a whole rect out to its spans, which are evenly spaced.
func (p *pattern) split(spans [2]int) {
	all := p.groups[0]
	groups, members := make([]pointGroup, spans[0]*spans[1]), make([][]uint32, spans[0]*spans[1])
	place := func(point int, cell [2]int) *pointGroup {
		at, uv := cell[1]*spans[0]+cell[0], all.params[point]
		members[at] = append(members[at], uint32(point))
		groups[at].params = append(groups[at].params,
			[2]float64{uv[0]*float64(spans[0]) - float64(cell[0]), uv[1]*float64(spans[1]) - float64(cell[1])})
		return &groups[at]
	}
	point := 0
	for ; point < all.cols*all.rows; point++ {
		uv := all.params[point]
		place(point, [2]int{int(uv[0] * float64(spans[0])), int(uv[1] * float64(spans[1]))})
	}
	lastU, lastV := spans[0]-1, spans[1]-1
	for side, ts := range all.sides {
		for _, t := range ts {
			t = alongSpan(t * float64(spans[side%2]))
			k := int(t)
			into := place(point, [...][2]int{{k, 0}, {lastU, k}, {lastU - k, lastV}, {0, lastV - k}}[side])
			into.sides[side] = append(into.sides[side], t-float64(k))
			point++
		}
	}
	moved := make([]uint32, p.points)
	for to, from := range slices.Concat(members...) {
		moved[from] = uint32(to)
	}
	for i, from := range p.indices {
		p.indices[i] = moved[from]
	}
	for i := range groups {
		groups[i].span = i
	}
	p.groups = slices.DeleteFunc(groups, func(p pointGroup) bool { return len(p.params) == 0 })
}
