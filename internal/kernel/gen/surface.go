package main

import "github.com/mmcloughlin/avo/operand"

func combine(m *machine) {
	stride := m.floats(m.args.field("N"))
	end := m.word(m.args.field("Values").Offset(8))
	m.SHLQ(operand.Imm(4), end)
	m.ADDQ(m.args.field("Values"), end)
	m.eachVector(m.args.field("N"), func() {
		sums := []vector{m.zero(), m.zero(), m.zero(), m.zero()}
		value, weights := m.word(m.args.field("Values")), m.address(m.argChannel("Weights", 0))
		m.while(value, end, func() {
			weight := m.load(operand.Mem{Base: weights})
			for c, sum := range sums {
				m.addProduct(sum, weight, m.scalar(operand.Mem{Base: value}, c))
			}
			m.ADDQ(stride, weights)
			m.advance(value, 4*floatBytes)
		})
		for c, sum := range sums {
			m.store(m.add(sum, m.scalar(m.args.field("Offset"), c)), m.argChannel("Dst", c))
		}
	})
}

func divide(m *machine) {
	m.eachVector(m.args.field("N"), func() {
		q := m.div(m.constant(1), m.argChannel("Points", 3))
		for c := range 3 {
			m.store(m.addProduct(m.scalar(m.args.field("Offset"), c), q, m.argChannel("Points", c)), m.argChannel("Dst", c))
		}
	})
}

func quotient(m *machine) {
	m.eachVector(m.args.field("N"), func() {
		q := m.div(m.constant(1), m.argChannel("Points", 3))
		rate := m.mul(q, m.argChannel("Slopes", 3))
		for c := range 3 {
			slope := m.argChannel("Slopes", c)
			m.store(m.mul(m.subProduct(m.load(slope), rate, m.argChannel("Points", c)), q), slope)
		}
	})
}

func cross(m *machine) {
	m.eachVector(m.args.field("N"), func() {
		for c, v := range m.normal(m.loadTriple("U"), m.loadTriple("V"), m.args.field("Limit")) {
			m.store(v, m.argChannel("Dst", c))
		}
	})
}

func normalize(m *machine) {
	m.eachVector(m.args.field("N"), func() {
		for c, v := range m.direction(m.loadTriple("Vectors"), m.constant(tiny)) {
			m.store(v, m.argChannel("Vectors", c))
		}
	})
}

// normal returns the direction of u x v.
func (m *machine) normal(u, v triple, limit operand.Mem) triple {
	n := each(func(c int) vector {
		a, b := (c+1)%3, (c+2)%3
		return m.subProduct(m.mul(u[a], v[b]), u[b], v[a])
	})
	return m.direction(n, m.scalar(limit, 0))
}

// direction normalises n, in place. Where it is too short for that it becomes zero, and Degenerate is set unless the lane
// is past the end.
func (m *machine) direction(n triple, limit vector) triple {
	squared := m.dot(n, func(c int) operand.Op { return n[c] })
	scale, long, end := m.inverseRoot(squared), m.less(limit, squared), m.end
	short := m.bits(long)
	m.CMPL(short.As32(), operand.U32(1<<m.lanes-1))
	m.aside(m.JNE, func() {
		m.store(m.keep(long, scale), scale)
		m.NOTQ(short)
		m.BSFQ(short, short)
		m.CMPQ(m.address(operand.Mem{Base: m.at}.Idx(short, floatBytes)), end)
		m.SETLT(short.As8())
		m.ORB(short.As8(), m.args.field("Degenerate"))
	})
	return m.scale(n, scale)
}
