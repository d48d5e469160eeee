package main

import (
	"math"

	"github.com/mmcloughlin/avo/operand"
)

// These are as in package kernel.
const (
	tileWidth, tileHeight = 8, 4
	noLayer               = 1e37
)

func occlude(m *machine) {
	bands := m.args.field("Bands")
	band, end := object{"Band", m.word(bands)}, m.address(sizeOf("Band", m.zeroWord()))
	m.IMULQ(bands.Offset(wordBytes), end)
	m.ADDQ(band.base, end)
	tiles := object{"Tiles", m.args.base} // its first field
	m.while(band.base, end, func() {
		lanes := m.load(global("laneNumbers"))
		m.at, m.end = m.floats(band.field("First")), m.floats(band.field("Len"))
		m.ADDQ(m.at, m.end)
		m.while(m.at, m.end, func() {
			depth := m.addProduct(m.scalar(band.field("Depth"), 0), m.apply(m.VCVTDQ2PS, lanes), m.scalar(m.args.field("PerTile"), 0))
			depth = m.max(depth, m.scalar(m.args.field("Least"), 0))
			m.mergeTiles(tiles, depth, m.covered(band, m.apply(m.VPSLLD, operand.Imm(3), lanes)))
			m.VPADDD(m.integer(uint32(m.lanes)), lanes, lanes)
			m.advance(m.at, m.vectorBytes())
		})
		m.LEAQ(sizeOf("Band", band.base), band.base)
	})
}

// covered returns the masks of the tiles whose left sides are at x. A shift by more than 31 gives 0.
func (m *machine) covered(band object, x vector) vector {
	sum := m.zero()
	for row := range tileHeight {
		from := func(field string) vector {
			shift := m.apply(m.VPMAXSD, m.zero(), m.apply(m.VPSUBD, x, m.scalar(band.field(field), row)))
			return m.apply(m.VPSLLVD, shift, m.integer(0xff<<(row*tileWidth)))
		}
		within := m.apply(m.VANDNPS, from("Left"), from("Right"))
		m.VORPS(m.apply(m.VANDPS, m.integer(0xff<<(row*tileWidth)), within), sum, sum)
	}
	return sum
}

func (m *machine) mergeTiles(tiles object, depth, covered vector) {
	fars, nears, masks := m.channel(tiles.field("Far"), 0), m.channel(tiles.field("Near"), 0), m.channel(tiles.field("Mask"), 0)
	far, near, layer := m.load(fars), m.load(nears), m.load(masks)
	covered = m.keep(m.less(far, depth), covered)
	untouched := m.sameBits(covered, m.zero())

	// Both reasons to drop the layer become a lead over it.
	lead := m.choose(m.sameBits(covered, m.integer(math.MaxUint32)), m.constant(2*noLayer), m.sub(depth, near))
	dropped := m.less(m.sub(near, far), m.choose(untouched, m.zero(), lead))
	layer = m.apply(m.VORPS, covered, m.choose(dropped, m.zero(), layer))
	near = m.choose(untouched, near, m.choose(dropped, depth, m.min(near, depth)))

	full := m.sameBits(layer, m.integer(math.MaxUint32))
	m.store(m.choose(full, near, far), fars)
	m.store(m.choose(full, m.constant(noLayer), near), nears)
	m.store(m.choose(full, m.zero(), layer), masks)
}
