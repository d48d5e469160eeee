package main

import (
	"math"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// Operations return a new register unless their comment says otherwise. A first operand is a register; later ones may be
// memory. avo assigns the registers, and fails if the sixteen of AVX2 are too few.
type (
	vector = reg.VecVirtual
	triple = [3]vector
	// mask is a vector of all-ones lanes in AVX2, and an opmask in AVX-512.
	mask = reg.Register
)

const tiny = 1e-30

func (m *machine) wide() bool { return m.lanes == 16 }

func (m *machine) fresh() vector {
	if m.wide() {
		return m.ZMM()
	}
	return m.YMM()
}

func (m *machine) apply(instruction func(...operand.Op), operands ...operand.Op) vector {
	v := m.fresh()
	instruction(append(operands, v)...)
	return v
}

func (m *machine) load(from operand.Op) vector       { return m.apply(m.VMOVUPS, from) }
func (m *machine) store(v vector, to operand.Op)     { m.VMOVUPS(v, to) }
func (m *machine) constant(x float32) vector         { return m.integer(math.Float32bits(x)) }
func (m *machine) add(a vector, b operand.Op) vector { return m.apply(m.VADDPS, b, a) }
func (m *machine) sub(a vector, b operand.Op) vector { return m.apply(m.VSUBPS, b, a) }
func (m *machine) mul(a vector, b operand.Op) vector { return m.apply(m.VMULPS, b, a) }
func (m *machine) div(a vector, b operand.Op) vector { return m.apply(m.VDIVPS, b, a) }
func (m *machine) min(a vector, b operand.Op) vector { return m.apply(m.VMINPS, b, a) }
func (m *machine) max(a vector, b operand.Op) vector { return m.apply(m.VMAXPS, b, a) }
func (m *machine) abs(v vector) vector               { return m.apply(m.VANDPS, m.integer(math.MaxInt32), v) }

// The ways to round to a whole number.
const downward, upward = 9, 10

func (m *machine) round(v vector, way uint64) vector {
	rounded := m.fresh()
	if m.wide() {
		m.VRNDSCALEPS(operand.Imm(way), v, rounded)
	} else {
		m.VROUNDPS(operand.Imm(way), v, rounded)
	}
	return rounded
}

// reserveSpills makes room on the stack for so many calls of spill.
func (m *machine) reserveSpills(vectors int) {
	size := m.vectorBytes()
	aligned := m.address(m.AllocLocal((vectors + 1) * size).Offset(size - 1))
	m.ANDQ(operand.I32(int32(-size)), aligned)
	m.spills = operand.Mem{Base: aligned}
}

func (m *machine) spill(v vector) operand.Mem {
	place := m.spills
	m.store(v, place)
	m.spills = place.Offset(m.vectorBytes())
	return place
}

// hold keeps a value for long: in its register on AVX-512, and on the stack on AVX2, which has half as many.
func (m *machine) hold(v vector) operand.Op {
	if m.wide() {
		return v
	}
	return m.spill(v)
}

// inRegister loads a value, unless it is in one already.
func (m *machine) inRegister(held operand.Op) vector {
	if v, ok := held.(vector); ok {
		return v
	}
	return m.load(held)
}

// scalar broadcasts float i of an array.
func (m *machine) scalar(array operand.Mem, i int) vector {
	return m.apply(m.VBROADCASTSS, array.Offset(i*floatBytes))
}

func (m *machine) zero() vector { return m.constant(0) }

// addProduct adds a*b to sum, in place.
func (m *machine) addProduct(sum, a vector, b operand.Op) vector {
	m.VFMADD231PS(b, a, sum)
	return sum
}

// subProduct takes a*b from sum, in place.
func (m *machine) subProduct(sum, a vector, b operand.Op) vector {
	m.VFNMADD231PS(b, a, sum)
	return sum
}

// horner turns sum into sum*x + term, in place.
func (m *machine) horner(sum, x vector, term operand.Op) vector {
	m.VFMADD213PS(term, x, sum)
	return sum
}

// polynomial evaluates n coefficients, lowest power first.
func (m *machine) polynomial(x vector, n int, term func(i int) operand.Op) vector {
	sum := m.inRegister(term(n - 1))
	for i := n - 2; i >= 0; i-- {
		m.horner(sum, x, term(i))
	}
	return sum
}

func (m *machine) series(x vector, terms operand.Mem, n int) vector {
	return m.polynomial(x, n, func(i int) operand.Op { return m.scalar(terms, i) })
}

// clamp turns NaN into low.
func (m *machine) clamp(x vector, low, high float32) vector {
	raised := m.apply(m.VMAXPS, m.constant(low), x)
	return m.apply(m.VMINPS, m.constant(high), raised)
}

// inverseRoot refines the processor's estimate with one step of Newton's method.
func (m *machine) inverseRoot(x vector) vector {
	y := m.fresh()
	if m.wide() {
		m.VRSQRT14PS(x, y)
	} else {
		m.VRSQRTPS(x, y)
	}
	half := m.mul(y, m.constant(-0.5))
	return m.mul(half, m.horner(m.mul(x, y), y, m.constant(-3)))
}

// roughInverseRoot is within 2^-14, which is enough for a direction whose error no power magnifies.
func (m *machine) roughInverseRoot(x vector) vector {
	if m.wide() {
		return m.apply(m.VRSQRT14PS, x)
	}
	return m.inverseRoot(x)
}

// roughInverse is within 2^-14.
func (m *machine) roughInverse(x vector) vector {
	if m.wide() {
		return m.apply(m.VRCP14PS, x)
	}
	return m.div(m.constant(1), x)
}

// log2 and exp2 follow their namesakes in package kernel.
func (m *machine) log2(x vector) vector {
	exponent := m.apply(m.VPSRAD, operand.Imm(23), m.apply(m.VPSUBD, m.integer(0x3f3504f3), x))
	t := m.sub(m.apply(m.VPSUBD, m.apply(m.VPSLLD, operand.Imm(23), exponent), x), m.constant(1))
	return m.horner(m.series(t, global("log2Terms"), 5), t, m.apply(m.VCVTDQ2PS, exponent))
}

func (m *machine) exp2(x vector) vector {
	x = m.clamp(x, -60, 60)
	whole := m.apply(m.VCVTPS2DQ, x)
	fraction := m.series(m.sub(x, m.apply(m.VCVTDQ2PS, whole)), global("exp2Terms"), 5)
	return m.apply(m.VPADDD, m.apply(m.VPSLLD, operand.Imm(23), whole), fraction)
}

func (m *machine) less(a vector, b operand.Op) mask   { return m.compare(0x11, a, b) }
func (m *machine) atMost(a vector, b operand.Op) mask { return m.compare(0x12, a, b) }

func (m *machine) compare(predicate uint64, a vector, b operand.Op) mask {
	result := m.freshMask()
	m.VCMPPS(operand.Imm(predicate), b, a, result)
	return result
}

// more finds where a exceeds b, among some lanes or, if nil, among all.
func (m *machine) more(a, b vector, among mask) mask {
	const greater = 0x1e
	switch {
	case among == nil:
		return m.compare(greater, a, b)
	case !m.wide():
		return m.apply(m.VANDPS, among, m.compare(greater, a, b))
	}
	result := m.K()
	m.VCMPPS(operand.Imm(greater), b, a, among, result)
	return result
}

// sameBits compares as integers.
func (m *machine) sameBits(a, b vector) mask {
	result := m.freshMask()
	m.VPCMPEQD(a, b, result)
	return result
}

func (m *machine) freshMask() mask {
	if m.wide() {
		return m.K()
	}
	return m.fresh()
}

// choose takes the lanes of a mask from one vector, and the rest from another.
func (m *machine) choose(lanes mask, within, without vector) vector {
	chosen := m.fresh()
	if m.wide() {
		m.VBLENDMPS(within, without, lanes, chosen)
	} else {
		m.VBLENDVPS(lanes, within, without, chosen)
	}
	return chosen
}

// keep zeroes the lanes outside a mask.
func (m *machine) keep(lanes mask, v vector) vector {
	if m.wide() {
		kept := m.fresh()
		m.VMOVAPS_Z(v, lanes, kept)
		return kept
	}
	return m.apply(m.VANDPS, lanes, v)
}

// bits returns a mask as a bit per lane.
func (m *machine) bits(lanes mask) reg.GPVirtual {
	r := m.GP64()
	if m.wide() {
		m.KMOVW(lanes, r.As32())
	} else {
		m.VMOVMSKPS(lanes, r.As32())
	}
	return r
}

func each(component func(c int) vector) triple {
	return triple{component(0), component(1), component(2)}
}

func (m *machine) loadTriple(field string) triple {
	return each(func(c int) vector { return m.load(m.argChannel(field, c)) })
}

// loadAhead loads from an array of three slices, for the first touch of a mesh. Its channels are too short for the processor to notice a stream.
func (m *machine) loadAhead(channels operand.Mem) triple {
	return each(func(c int) vector {
		from := m.channel(channels, c)
		m.PREFETCHT0(from.Offset(512))
		return m.load(from)
	})
}

// dot takes its second operand one component at a time, to spare registers.
func (m *machine) dot(a triple, b func(c int) operand.Op) vector {
	return m.addProduct(m.addProduct(m.mul(a[0], b(0)), a[1], b(1)), a[2], b(2))
}

// row multiplies a by three floats of an array, from first on in steps of stride, and adds the result to sum in place.
func (m *machine) row(sum vector, a triple, array operand.Mem, first, stride int) vector {
	for c := range a {
		m.addProduct(sum, a[c], m.scalar(array, first+c*stride))
	}
	return sum
}

// squaredLength is never zero.
func (m *machine) squaredLength(a triple) vector {
	return m.addProduct(m.addProduct(m.addProduct(m.constant(tiny), a[0], a[0]), a[1], a[1]), a[2], a[2])
}

// scale multiplies a by k, in place.
func (m *machine) scale(a triple, k vector) triple {
	for _, v := range a {
		m.VMULPS(k, v, v)
	}
	return a
}

// unit normalises a, in place.
func (m *machine) unit(a triple) triple { return m.scale(a, m.inverseRoot(m.squaredLength(a))) }
