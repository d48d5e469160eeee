package main

import "github.com/mmcloughlin/avo/operand"

func mix(m *machine) {
	a, b := m.scalar(m.args.field("ScaleA"), 0), m.scalar(m.args.field("ScaleB"), 0)
	m.eachVector(m.args.field("N"), func() {
		m.store(m.addProduct(m.mul(a, m.argChannel("A", 0)), b, m.argChannel("B", 0)), m.argChannel("Dst", 0))
	})
}

// movePoint and moveNormal apply row c of a kernel.Joint.
func (m *machine) movePoint(joint object, p triple, c int) vector {
	return m.row(m.scalar(joint.field("Position"), 4*c+3), p, joint.field("Position"), 4*c, 1)
}

func (m *machine) moveNormal(joint object, n triple, c int) vector {
	return m.dot(n, func(i int) operand.Op { return m.scalar(joint.field("Normal"), 3*c+i) })
}

func skin(m *machine) {
	// element returns the struct whose 32-bit index is in memory.
	element := func(field, typ string, index operand.Mem) object {
		r := m.GP64()
		m.MOVL(index, r.As32())
		m.IMULQ(m.address(sizeOf(typ, m.zeroWord())), r)
		m.ADDQ(m.args.field(field), r)
		return object{typ, r}
	}
	m.eachVector(m.args.field("N"), func() {
		group, lane := m.word(m.at), m.word(m.at)
		m.SHRQ(operand.Imm(6), group)
		m.ANDQ(operand.Imm(63), lane)
		bounds := operand.Mem{Base: m.word(m.args.field("Groups"))}.Idx(group, 4)
		influence, end := element("Influences", "Influence", bounds), element("Influences", "Influence", bounds.Offset(4))
		p, n := m.loadTriple("SrcPosition"), m.loadTriple("SrcNormal")
		zero := func(int) vector { return m.zero() }
		position, normal := each(zero), each(zero)
		m.while(influence.base, end.base, func() {
			joint := element("Joints", "Joint", influence.field("Joint"))
			weight := m.load(influence.field("Weights").Idx(lane, 1))
			for c := range 3 {
				m.addProduct(position[c], weight, m.movePoint(joint, p, c))
				m.addProduct(normal[c], weight, m.moveNormal(joint, n, c))
			}
			m.LEAQ(sizeOf("Influence", influence.base), influence.base)
		})
		for c := range 3 {
			m.store(position[c], m.argChannel("Position", c))
			m.store(normal[c], m.argChannel("Normal", c))
		}
	})
}

// project applies row c of a column-major matrix.
func (m *machine) project(matrix operand.Mem, p triple, c int) vector {
	return m.row(m.scalar(matrix, 12+c), p, matrix, c, 4)
}

func transform(m *machine) {
	matrix := operand.Mem{Base: m.word(m.args.field("Matrix"))}
	m.eachVector(m.args.field("N"), func() {
		p := m.loadAhead(m.args.field("Src"))
		for c := range 4 {
			m.store(m.project(matrix, p, c), m.argChannel("Dst", c))
		}
	})
}

func product(m *machine) {
	matrix := func(field string) operand.Mem { return operand.Mem{Base: m.word(m.args.field(field))} }
	dst, a, b := matrix("Dst"), matrix("A"), matrix("B")
	for col := range 4 {
		sum := m.zero().AsX()
		for i := range 4 {
			k := m.XMM()
			m.VBROADCASTSS(b.Offset((4*col+i)*floatBytes), k)
			m.VFMADD231PS(a.Offset(4*i*floatBytes), k, sum)
		}
		m.VMOVUPS(sum, dst.Offset(4*col*floatBytes))
	}
}
