package main

import "github.com/mmcloughlin/avo/operand"

func facing(m *machine) {
	planes := operand.Mem{Base: m.word(m.args.field("Planes"))}
	front, back := m.word(m.args.field("Front")), m.word(m.args.field("Back"))
	zero := m.zero()
	m.eachVector(m.args.field("N"), func() {
		side := m.zero()
		for c := range 4 {
			m.addProduct(side, m.scalar(m.args.field("Eye"), c), m.channel(planes, c))
		}
		m.storeBits(m.less(zero, side), operand.Mem{Base: front})
		m.storeBits(m.less(side, zero), operand.Mem{Base: back})
		m.advance(front, m.lanes/8)
		m.advance(back, m.lanes/8)
	})
}

func (m *machine) storeBits(lanes mask, to operand.Mem) {
	if m.wide() {
		m.KMOVW(lanes, to)
	} else {
		m.MOVB(m.bits(lanes).As8(), to)
	}
}

// outcodes takes the planes from the last to the first, and shifts in the sign of each distance.
func outcodes(m *machine) {
	first := m.word(m.args.field("Planes"))
	m.eachVector(m.args.field("N"), func() {
		p, w, codes := m.loadTriple("Points"), m.load(m.argChannel("Points", 3)), m.zero()
		next := m.word(m.args.field("Planes").Offset(8))
		m.SHLQ(operand.Imm(4), next)
		m.ADDQ(first, next)
		m.while(first, next, func() {
			m.advance(next, -4*floatBytes)
			plane := operand.Mem{Base: next}
			distance := m.addProduct(m.row(m.zero(), p, plane, 0, 1), w, m.scalar(plane, 3))
			m.VPADDD(m.apply(m.VPSRLD, operand.Imm(31), distance), m.apply(m.VPADDD, codes, codes), codes)
		})
		m.store(codes, m.argChannel("Codes", 0))
	})
}

func compress(m *machine) {
	keep, written := m.word(m.args.field("Keep")), m.zeroWord()
	dst, src := m.word(m.args.field("Dst")), m.word(m.args.field("Src"))
	end := m.word(m.args.field("Src").Offset(8))
	m.IMUL3Q(operand.Imm(sliceBytes), end, end)
	m.eachVector(m.args.field("N"), func() {
		bits := m.GP64()
		var squeeze func(vector) vector
		if m.wide() {
			lanes := m.K()
			m.MOVWLZX(operand.Mem{Base: keep}, bits.As32())
			m.KMOVW(bits.As32(), lanes)
			squeeze = func(v vector) vector {
				m.VCOMPRESSPS(v, lanes, v) // merging into itself avoids a false dependency on Zen
				return v
			}
		} else {
			m.MOVBLZX(operand.Mem{Base: keep}, bits.As32())
			order := m.apply(m.VPMOVZXBD, operand.Mem{Base: m.address(global("packedLanes"))}.Idx(bits, 8))
			squeeze = func(v vector) vector { return m.apply(m.VPERMPS, v, order) }
		}
		channel := m.zeroWord()
		m.while(channel, end, func() {
			v := squeeze(m.load(m.channel(operand.Mem{Base: src}.Idx(channel, 1), 0)))
			m.store(v, operand.Mem{Base: m.word(operand.Mem{Base: dst}.Idx(channel, 1))}.Idx(written, floatBytes))
			m.advance(channel, sliceBytes)
		})
		m.POPCNTQ(bits, bits)
		m.ADDQ(bits, written)
		m.advance(keep, m.lanes/8)
	})
}
