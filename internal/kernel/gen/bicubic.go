package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

type bicubicEmitter struct {
	*machine
	patch, plan object
	ahead       reg.GPVirtual  // byte offset of the next vector to fetch
	channels    [8]operand.Mem // on the stack: the outputs, from First on
}

func bicubic(m *machine) {
	b := bicubicEmitter{machine: m, patch: m.follow("Patch", "BicubicPatch"), plan: m.follow("Plan", "BicubicPlan")}
	dst, first := operand.Mem{Base: m.word(m.args.field("Dst"))}, m.floats(m.args.field("First"))
	for i := range b.channels {
		start := m.word(dst.Offset(i * sliceBytes))
		b.channels[i] = m.AllocLocal(wordBytes)
		m.ADDQ(first, start)
		m.MOVQ(start, b.channels[i])
	}
	m.end = m.floats(b.plan.field("Cols"))
	m.IMULQ(b.plan.field("Rows"), m.end)
	// A grid of one vector's width is written in order. A wider one is not, so it fetches for the next patch instead.
	b.ahead = m.word(operand.U32(512))
	size := m.floats(b.plan.field("U").Offset(wordBytes))
	m.CMPQ(b.plan.field("Cols"), operand.Imm(uint64(m.lanes)))
	m.CMOVQGT(size, b.ahead)
	b.grid()
	b.edges()
}

// output also fetches ahead, since a processor does not follow eight streams of stores by itself.
func (b bicubicEmitter) output(channel int, v vector) {
	to := operand.Mem{Base: b.word(b.channels[channel])}
	b.store(v, to.Idx(b.at, 1))
	b.PREFETCHT0(to.Idx(b.ahead, 1))
}

func (b bicubicEmitter) coordinate(axis int, param vector) vector {
	return b.addProduct(b.scalar(b.patch.field("UVOrigin"), axis), param, b.scalar(b.patch.field("UVScale"), axis))
}

func (b bicubicEmitter) outputNormal(u, v triple) {
	for c, n := range b.normal(u, v, b.patch.field("Limit")) {
		b.output(3+c, n)
	}
	b.advance(b.ahead, b.vectorBytes())
}

// grid takes a vector of columns at a time, collapses the patch to curves down them, and walks the rows. A row's last
// vector runs over into the next row, so the columns go from right to left.
func (b bicubicEmitter) grid() {
	size := b.vectorBytes()
	b.reserveSpills(25)
	// Three curves of position, and three of its slope in u. AVX-512 has registers enough for all but one.
	var curves [6][4]operand.Op

	stride := b.floats(b.plan.field("Cols"))
	column := b.address(operand.Mem{Base: stride, Disp: size - 1})
	b.ANDQ(operand.I32(int32(-size)), column)
	b.at = b.GP64()
	b.while(b.zeroWord(), column, func() {
		b.advance(column, -size)
		b.MOVQ(column, b.at)
		u := b.load(b.channel(b.plan.field("U"), 0))
		across := b.spill(b.coordinate(0, u))
		u = b.sub(u, b.constant(0.5))
		for j := range 4 {
			for c := range 3 {
				terms := make([]vector, 4)
				for i := range terms {
					terms[i] = b.scalar(b.patch.field("Power"), (j*4+i)*3+c)
				}
				value, derivative := b.cubic(u, func(i int) operand.Op { return terms[i] })
				curves[c][j] = b.hold(value)
				if c < 2 {
					curves[c+3][j] = b.hold(derivative)
				} else {
					curves[c+3][j] = b.spill(derivative)
				}
			}
		}
		vs := b.word(b.plan.field("V"))
		b.SUBQ(column, vs)
		b.while(b.at, b.end, func() {
			v := b.scalar(operand.Mem{Base: vs}.Idx(b.at, 1), 0)
			b.output(6, b.load(across))
			b.output(7, b.coordinate(1, v))
			v = b.sub(v, b.constant(0.5))
			down := each(func(c int) vector {
				value, derivative := b.cubic(v, func(j int) operand.Op { return curves[c][j] })
				b.output(c, value)
				return derivative
			})
			b.outputNormal(each(func(c int) vector {
				slope := curves[c+3]
				slope[3] = b.load(slope[3]) // polynomial would overwrite a register
				return b.polynomial(v, 4, func(j int) operand.Op { return slope[j] })
			}), down)
			b.ADDQ(stride, b.at)
		})
	})
}

// cubic evaluates a polynomial and its derivative in five steps.
func (m *machine) cubic(x vector, term func(i int) operand.Op) (value, derivative vector) {
	derivative = m.load(term(3))
	value = m.horner(m.load(derivative), x, term(2))
	for i := 1; i >= 0; i-- {
		m.horner(derivative, x, value)
		m.horner(value, x, term(i))
	}
	return value, derivative
}

func (b bicubicEmitter) edges() {
	edge := object{"BicubicEdge", b.address(b.patch.field("Edges"))}
	plan := object{"PlanEdge", b.address(b.plan.field("Edges"))}
	count := b.zeroWord()
	b.at = b.GP64()
	b.while(count, operand.Imm(4), func() {
		weights, stride := b.word(plan.field("Weights")), b.floats(plan.field("N"))
		b.CMPL(edge.field("Reversed"), operand.Imm(0))
		b.CMOVQNE(plan.field("Weights").Offset(sliceBytes), weights)
		b.MOVQ(b.end, b.at)
		b.ADDQ(stride, b.end)
		b.while(b.at, b.end, func() {
			next := b.word(weights)
			basis := func(n int) (channels []vector) {
				for range n {
					channels = append(channels, b.load(operand.Mem{Base: next}))
					b.ADDQ(stride, next)
				}
				return channels
			}
			for axis, name := range []string{"U", "V"} {
				b.output(6+axis, b.coordinate(axis, b.load(b.channel(b.plan.field(name), 0))))
			}
			cubic := basis(4)
			for c := range 3 {
				b.output(c, b.add(b.bezier(edge.field("Curve"), c, cubic), b.scalar(edge.field("Offset"), c)))
			}
			across := each(func(c int) vector { return b.bezier(edge.field("Across"), c, cubic) })
			quadratic := basis(3)
			b.outputNormal(each(func(c int) vector { return b.bezier(edge.field("Tangent"), c, quadratic) }), across)
			b.advance(weights, b.vectorBytes())
			b.advance(b.at, b.vectorBytes())
		})
		b.LEAQ(sizeOf("BicubicEdge", edge.base), edge.base)
		b.LEAQ(sizeOf("PlanEdge", plan.base), plan.base)
		b.INCQ(count)
	})
}

// bezier weighs component c of an array of points, in the order that combine does.
func (m *machine) bezier(points operand.Mem, c int, basis []vector) vector {
	sum := m.mul(basis[0], m.scalar(points, c))
	for i := 1; i < len(basis); i++ {
		m.addProduct(sum, basis[i], m.scalar(points, 3*i+c))
	}
	return sum
}
