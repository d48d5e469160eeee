package main

import "github.com/mmcloughlin/avo/operand"

const (
	vertexBytes = 12 * floatBytes
	snapper     = 3 << 14 // as in package kernel
)

func pack(m *machine) {
	run, colors, projection := m.follow("Run", "Run"), m.follow("Colors", "Colors"), m.follow("Projection", "Projection")
	dst := operand.Mem{Base: m.word(m.args.field("Dst"))}
	first := m.floats(m.args.field("First"))
	m.ADDQ(first, run.base)
	m.ADDQ(first, colors.base)
	m.eachVector(m.args.field("N"), func() {
		var in packInput
		for c := range in.clip {
			in.clip[c] = m.runChannel(run, "Clip", c)
		}
		in.colorPlaces = m.colorsIn(run, colors)
		m.packVector(dst, &in, run, projection)
		m.advance(dst.Base, m.lanes*vertexBytes)
	})
}

// colorPlaces says where the colours of the current vertices are.
type colorPlaces struct {
	diffuse, specular [3]operand.Op
	alpha             operand.Op
}

func (m *machine) colorsIn(run, colors object) (places colorPlaces) {
	for c := range 3 {
		places.diffuse[c], places.specular[c] = m.runChannel(colors, "Diffuse", c), m.runChannel(colors, "Specular", c)
	}
	places.alpha = m.runChannel(run, "Alpha", 0)
	return places
}

// packInput is what need not come from a run.
type packInput struct {
	clip [4]operand.Op
	colorPlaces
}

// onScreen takes x and y in clip space, and 1/w.
func (m *machine) onScreen(projection object, x, y operand.Op, q vector) (_, _ vector) {
	setting := func(name string) vector { return m.scalar(projection.field(name), 0) }
	snapped := func(pixels vector) vector { return m.sub(m.add(pixels, m.constant(snapper)), m.constant(snapper)) }
	across := snapped(m.addProduct(setting("HalfWidth"), m.mul(q, x), setting("HalfWidth")))
	return across, snapped(m.subProduct(setting("HalfHeight"), m.mul(q, y), setting("HalfHeight")))
}

func (m *machine) packVector(dst operand.Mem, in *packInput, run, projection object) {
	setting := func(name string) vector { return m.scalar(projection.field(name), 0) }
	q := m.div(m.constant(1), in.clip[3])
	x, y := m.onScreen(projection, in.clip[0], in.clip[1], q)
	depth := setting("Bias")
	m.either(projection.field("Orthographic"), func() {
		m.VADDPS(m.subProduct(m.constant(0.5), m.mul(q, in.clip[2]), m.constant(0.5)), depth, depth)
		m.store(m.constant(1), q)
	}, func() {
		m.VMULPS(q, depth, depth)
		m.store(depth, q)
	})
	uv := [...]vector{m.zero(), m.zero()}
	m.when(projection.field("Textured"), func() {
		for c, v := range uv {
			m.VMULPS(m.runChannel(run, "UV", c), q, v)
		}
	})
	out := interleaver{machine: m, dst: dst}
	out.add(x, y, uv[0], uv[1])

	left := m.load(q)
	m.when(projection.field("Fogged"), func() { m.VMULPS(m.runChannel(run, "Fog", 0), q, left) })
	diffuse := each(func(c int) vector { return m.mul(left, in.diffuse[c]) })
	out.add(diffuse[0], diffuse[1], diffuse[2], m.mul(q, in.alpha))

	fogShare := m.sub(q, left)
	added := each(func(c int) vector {
		return m.addProduct(m.mul(left, in.specular[c]), fogShare, m.scalar(projection.field("FogColor"), c))
	})
	out.add(depth, added[0], added[1], added[2])
	for line := 0; line < m.lanes*vertexBytes; line += 64 { // the output is seldom in the cache
		m.PREFETCHT0(dst.Offset(64*vertexBytes + line))
	}
}

// An interleaver turns channels into vertices, four fields at a time.
type interleaver struct {
	*machine
	dst   operand.Mem
	given int
	// quads[r][g] has, in its 128-bit lane l, the four fields of group g of vertex 4l+r.
	quads [4][3]vector
}

func (o *interleaver) add(a, b, c, d vector) {
	group := o.given
	for half, unpack := range []func(...operand.Op){o.VUNPCKLPS, o.VUNPCKHPS} {
		ab, cd := o.apply(unpack, b, a), o.apply(unpack, d, c)
		for odd, join := range []func(...operand.Op){o.VUNPCKLPD, o.VUNPCKHPD} {
			r := 2*half + odd
			o.quads[r][group] = o.apply(join, cd, ab)
			if !o.wide() { // AVX2 lacks the registers to wait for the rest
				to := o.dst.Offset(r*vertexBytes + 4*group*floatBytes)
				o.VMOVUPS(o.quads[r][group].AsX(), to)
				o.VEXTRACTF128(operand.Imm(1), o.quads[r][group], to.Offset(4*vertexBytes))
			}
		}
	}
	o.given++
	if o.given == 3 && o.wide() {
		o.storeWhole()
	}
}

// storeWhole transposes the 128-bit lanes, since a store of one costs as much as a store of four.
func (o *interleaver) storeWhole() {
	pick := func(lanes uint64, a, b vector) vector { return o.apply(o.VSHUFF32X4, operand.Imm(lanes), b, a) }
	for third := range 3 {
		quad := func(i int) vector { return o.quads[(4*third+i)/3][(4*third+i)%3] }
		for half, pair := range []uint64{0x44, 0xee} {
			ab, cd := pick(pair, quad(0), quad(1)), pick(pair, quad(2), quad(3))
			for odd, lanes := range []uint64{0x88, 0xdd} {
				o.store(pick(lanes, ab, cd), o.dst.Offset(4*(2*half+odd)*vertexBytes+third*o.vectorBytes()))
			}
		}
	}
}

func widen(m *machine) {
	base, src := m.scalar(m.args.field("Base"), 0), m.word(m.args.field("Src"))
	m.eachVector(m.args.field("N"), func() {
		m.store(m.apply(m.VPADDD, base, m.apply(m.VPMOVZXWD, operand.Mem{Base: src})), m.argChannel("Dst", 0))
		m.advance(src, 2*m.lanes)
	})
}

func shift(m *machine) {
	bases := m.scalar(m.args.field("Bases"), 0)
	m.eachVector(m.args.field("Pairs"), func() {
		src, dst := m.argChannel("Src", 0), m.argChannel("Dst", 0)
		m.PREFETCHT0(src.Offset(1024))
		m.PREFETCHT0(dst.Offset(1024))
		m.store(m.apply(m.VPADDW, src, bases), dst)
	})
}
