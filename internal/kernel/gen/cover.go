package main

import (
	"github.com/mmcloughlin/avo/operand"
)

// These are as in package kernel.
const (
	mostCoverRows = 32
	coverRounding = 1.0 / (1 << 18)
)

func snap(m *machine) {
	run, projection := m.follow("Run", "Run"), m.follow("Projection", "Projection")
	m.eachVector(m.args.field("N"), func() {
		q := m.div(m.constant(1), m.runChannel(run, "Clip", 3))
		x, y := m.onScreen(projection, m.runChannel(run, "Clip", 0), m.runChannel(run, "Clip", 1), q)
		m.store(x, m.argChannel("X", 0))
		m.store(y, m.argChannel("Y", 0))
	})
}

// A coverEmitter has a vector of triangles, each turned so that it has no more rows than columns.
type coverEmitter struct {
	*machine
	// x and y count from the first sample of the triangle's box. columns and rows are one less than the box has.
	x, y                  [3]operand.Op
	columns, rows, margin vector
	lows, highs, slopes   [3]operand.Op
}

func cover(m *machine) {
	c, out := coverEmitter{machine: m}, m.word(m.args.field("Bits"))
	m.reserveSpills(15)
	m.eachVector(m.args.field("N"), func() {
		c.box()
		found, pending := m.bits(m.atMost(m.constant(mostCoverRows), c.rows)), m.bits(m.atMost(m.zero(), c.rows))
		done, again := m.newLabel("done"), m.newLabel("row")
		m.XORQ(found, pending)
		m.JEQ(operand.LabelRef(done))
		c.edges()

		m.Label(again)
		hits := m.bits(c.row())
		m.ANDQ(pending, hits)
		m.ORQ(hits, found)
		m.XORQ(hits, pending)
		m.ANDQ(m.bits(m.atMost(m.zero(), c.rows)), pending)
		m.JNE(operand.LabelRef(again))

		m.Label(done)
		if m.wide() {
			m.MOVW(found.As16(), operand.Mem{Base: out})
		} else {
			m.MOVB(found.As8(), operand.Mem{Base: out})
		}
		m.advance(out, m.lanes/8)
	})
}

func (c *coverEmitter) box() {
	var low, high [2]vector
	fields := [...]string{"X", "Y"}
	for axis, field := range fields {
		corners := c.loadTriple(field)
		low[axis] = c.sub(c.min(c.min(corners[0], corners[1]), corners[2]), c.constant(0.5))
		high[axis] = c.sub(c.max(c.max(corners[0], corners[1]), corners[2]), c.constant(0.5))
	}
	size := c.add(c.sub(high[0], low[0]), c.sub(high[1], low[1]))
	c.margin = c.addProduct(c.scalar(c.args.field("Margin"), 0), size, c.constant(coverRounding))
	var first, count [2]vector
	for axis, limit := range [...]string{"Width", "Height"} {
		first[axis] = c.round(c.max(c.sub(low[axis], c.margin), c.zero()), upward)
		last := c.min(c.add(high[axis], c.margin), c.sub(c.scalar(c.args.field(limit), 0), c.constant(1)))
		count[axis] = c.sub(c.round(last, downward), first[axis])
		first[axis] = c.add(first[axis], c.constant(0.5))
	}
	tall := c.less(count[0], count[1])
	c.columns, c.rows = c.choose(tall, count[1], count[0]), c.choose(tall, count[0], count[1])
	for i := range 3 {
		x, y := c.sub(c.load(c.argChannel("X", i)), first[0]), c.sub(c.load(c.argChannel("Y", i)), first[1])
		c.x[i], c.y[i] = c.hold(c.choose(tall, y, x)), c.hold(c.choose(tall, x, y))
	}
}

func (c *coverEmitter) edges() {
	const unbounded = 1e30
	step := func(v [3]operand.Op, from, to int) vector { return c.sub(c.inRegister(v[to]), v[from]) }
	area := c.sub(c.mul(step(c.x, 0, 1), step(c.y, 0, 2)), c.mul(step(c.x, 0, 2), step(c.y, 0, 1)))
	turn := c.choose(c.less(area, c.zero()), c.constant(-1), c.constant(1))
	for from, to := range [...]int{1, 2, 0} {
		rise := step(c.y, from, to)
		slope := c.keep(c.less(c.zero(), c.abs(rise)), c.div(step(c.x, from, to), rise))
		at, pad := c.subProduct(c.load(c.x[from]), slope, c.y[from]), c.horner(c.abs(slope), c.margin, c.margin)
		rise = c.mul(rise, turn)
		c.lows[from] = c.hold(c.choose(c.less(rise, c.zero()), c.sub(at, pad), c.constant(-unbounded)))
		c.highs[from] = c.hold(c.choose(c.less(c.zero(), rise), c.add(at, pad), c.constant(unbounded)))
		c.slopes[from] = c.hold(slope)
	}
}

// row returns which triangles have a sample in the current row, and goes on to the next.
func (c *coverEmitter) row() mask {
	low, high := c.zero(), c.columns
	for i, slope := range c.slopes {
		low, high = c.max(low, c.lows[i]), c.min(high, c.highs[i])
		c.store(c.add(c.inRegister(c.lows[i]), slope), c.lows[i])
		c.store(c.add(c.inRegister(c.highs[i]), slope), c.highs[i])
	}
	c.VSUBPS(c.constant(1), c.rows, c.rows)
	return c.atMost(c.round(low, upward), high)
}
