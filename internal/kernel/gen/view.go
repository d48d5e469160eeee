package main

import "github.com/mmcloughlin/avo/operand"

func view(m *machine) {
	tile, viewing := m.follow("Tile", "Tile"), m.follow("Viewing", "Viewing")
	first := m.floats(m.args.field("First"))
	load := func(field string) triple {
		channels := operand.Mem{Base: m.word(m.args.field(field))}
		return each(func(c int) vector {
			channel := m.channel(channels, c)
			m.ADDQ(first, channel.Base)
			return m.load(channel)
		})
	}
	put := func(field string, t triple) {
		for c, v := range t {
			m.store(v, m.tileChannel(tile, field, c))
		}
	}
	m.eachVector(m.args.field("N"), func() {
		position := m.viewPosition(viewing, load("Position"))
		put("Position", position)
		put("ToEye", m.toEye(viewing, position, m.inverseRoot))
		put("Normal", m.viewNormal(viewing, load("Normal")))
	})
}

// matrixOf returns the first field of a kernel.Viewing.
func matrixOf(viewing object) object { return object{"Joint", viewing.base} }

func (m *machine) viewPosition(viewing object, p triple) triple {
	return each(func(c int) vector { return m.movePoint(matrixOf(viewing), p, c) })
}

func (m *machine) viewNormal(viewing object, n triple) triple {
	moved := each(func(c int) vector { return m.moveNormal(matrixOf(viewing), n, c) })
	m.when(viewing.field("Normalize"), func() { m.unit(moved) })
	return moved
}

func (m *machine) toEye(viewing object, position triple, inverseRoot func(vector) vector) triple {
	toEye := each(func(int) vector { return m.fresh() })
	m.either(viewing.field("LocalViewer"), func() {
		k := m.mul(inverseRoot(m.squaredLength(position)), m.constant(-1))
		for c, v := range toEye {
			m.VMULPS(k, position[c], v)
		}
	}, func() {
		for c, v := range toEye {
			m.store(m.constant(float32(c/2)), v)
		}
	})
	return toEye
}

func fog(m *machine) {
	matrix := m.follow("Matrix", "Joint")
	m.eachVector(m.args.field("N"), func() {
		p := m.loadTriple("Position")
		z := m.movePoint(matrix, p, 2)
		distance := m.abs(z)
		m.when(m.args.field("Radial"), func() {
			m.VSQRTPS(m.squaredLength(triple{m.movePoint(matrix, p, 0), m.movePoint(matrix, p, 1), z}), distance)
		})
		left := m.series(distance, m.args.field("Terms"), 3)
		m.when(m.args.field("Exponential"), func() { m.store(m.exp2(left), left) })
		m.store(m.clamp(left, 0, 1), m.argChannel("Dst", 0))
	})
}
