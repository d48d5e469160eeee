package main

import (
	"fmt"
	"strings"

	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const (
	floatBytes = 4
	wordBytes  = 8
	sliceBytes = 24
	// The channels of a kernel.Tile and a kernel.Run. Package kernel fails to compile if they change.
	tileChannelBytes = (256 + 16) * floatBytes
	runChannelBytes  = (2048 + 16) * floatBytes
)

// machine emits one function. This file has its memory and control flow; vector.go has its arithmetic.
type machine struct {
	*build.Context
	lanes     int
	args      object
	at        reg.GPVirtual // byte offset of the current vector within a channel
	end       reg.GPVirtual // and of the end of the elements
	labels    int
	constants map[uint32]bool
	spills    operand.Mem // the next free vector on the stack
	asides    []func()
}

func newMachine(ctx *build.Context, name, family string, lanes int, constants map[uint32]bool) *machine {
	m := &machine{Context: ctx, lanes: lanes, constants: constants}
	m.Function(strings.ToLower(name) + family)
	m.SignatureExpr("func(k *byte)")
	m.args = object{name, m.Load(m.Param("k"), m.GP64())}
	return m
}

// finish ends the function, and emits what was set aside.
func (m *machine) finish() {
	m.VZEROUPPER()
	m.RET()
	for i := 0; i < len(m.asides); i++ { // one may add another
		m.asides[i]()
	}
}

// object is a pointer to a struct of package kernel.
type object struct {
	typ  string
	base reg.Register
}

func (o object) field(name string) operand.Mem {
	return operand.Mem{Symbol: operand.Symbol{Name: o.typ + "_" + name}, Base: o.base}
}

// sizeOf is the size of a struct of package kernel, as a displacement from base.
func sizeOf(typ string, base reg.Register) operand.Mem { return object{typ, base}.field("_size") }

// word loads an int, a pointer, or the address of a slice's elements.
func (m *machine) word(from operand.Op) reg.GPVirtual {
	r := m.GP64()
	m.MOVQ(from, r)
	return r
}

func (m *machine) address(of operand.Mem) reg.GPVirtual {
	r := m.GP64()
	m.LEAQ(of, r)
	return r
}

// floats returns the size in bytes of a count of floats.
func (m *machine) floats(count operand.Op) reg.GPVirtual {
	r := m.word(count)
	m.SHLQ(operand.Imm(2), r)
	return r
}

func (m *machine) zeroWord() reg.GPVirtual {
	r := m.GP64()
	m.XORL(r.As32(), r.As32())
	return r
}

// follow returns the struct that an argument points to.
func (m *machine) follow(field, typ string) object { return object{typ, m.word(m.args.field(field))} }

// channel is the current vector of slice i in an array of slices.
func (m *machine) channel(slices operand.Mem, i int) operand.Mem {
	return operand.Mem{Base: m.word(slices.Offset(i * sliceBytes))}.Idx(m.at, 1)
}

func (m *machine) argChannel(field string, i int) operand.Mem {
	return m.channel(m.args.field(field), i)
}

func (m *machine) tileChannel(tile object, field string, i int) operand.Mem {
	return tile.field(field).Offset(i*tileChannelBytes).Idx(m.at, 1)
}

func (m *machine) runChannel(run object, field string, i int) operand.Mem {
	return run.field(field).Offset(i*runChannelBytes).Idx(m.at, 1)
}

func (m *machine) vectorBytes() int { return m.lanes * floatBytes }

func (m *machine) advance(r reg.Register, bytes int) { m.ADDQ(operand.I32(int32(bytes)), r) }

func (m *machine) newLabel(name string) string {
	m.labels++
	return fmt.Sprintf("%s%d", name, m.labels)
}

// while emits a loop that runs as long as counter is below limit.
func (m *machine) while(counter reg.Register, limit operand.Op, body func()) {
	top, test := m.newLabel("loop"), m.newLabel("test")
	m.JMP(operand.LabelRef(test))
	m.Label(top)
	body()
	m.Label(test)
	m.CMPQ(counter, limit)
	m.JLT(operand.LabelRef(top))
}

// eachVector emits a loop over count floats.
func (m *machine) eachVector(count operand.Mem, body func()) {
	m.end, m.at = m.floats(count), m.zeroWord()
	m.while(m.at, m.end, func() {
		body()
		m.advance(m.at, m.vectorBytes())
	})
}

// unlessZero emits a body that is skipped if the last comparison found equality or zero.
func (m *machine) unlessZero(body func()) {
	skip := m.newLabel("skip")
	m.JEQ(operand.LabelRef(skip))
	body()
	m.Label(skip)
}

// aside emits a body that runs if a jump is taken. It lies past the end of the function, so that the usual way is straight.
func (m *machine) aside(jump func(operand.Op), body func()) {
	there, back, at := m.newLabel("aside"), m.newLabel("back"), m.at
	jump(operand.LabelRef(there))
	m.Label(back)
	m.asides = append(m.asides, func() {
		m.at = at
		m.Label(there)
		body()
		m.JMP(operand.LabelRef(back))
	})
}

// ifZero sets aside a body for when the last comparison found equality or zero.
func (m *machine) ifZero(body func()) { m.aside(m.JEQ, body) }

// rarely is when, for a bool that is mostly false.
func (m *machine) rarely(flag operand.Mem, body func()) {
	m.CMPB(flag, operand.Imm(0))
	m.aside(m.JNE, body)
}

// when emits a body that runs if a bool is true.
func (m *machine) when(flag operand.Mem, body func()) {
	m.CMPB(flag, operand.Imm(0))
	m.unlessZero(body)
}

func (m *machine) either(flag operand.Mem, then, otherwise func()) {
	done := m.newLabel("done")
	m.when(flag, func() {
		then()
		m.JMP(operand.LabelRef(done))
	})
	otherwise()
	m.Label(done)
}

// integer broadcasts 32 bits.
func (m *machine) integer(bits uint32) vector {
	name := fmt.Sprintf("bits%08x", bits)
	if !m.constants[bits] {
		m.constants[bits] = true
		m.StaticGlobal(name)
		m.DataAttributes(attr.RODATA | attr.NOPTR)
		m.AppendDatum(operand.U32(bits))
	}
	return m.scalar(operand.NewDataAddr(operand.NewStaticSymbol(name), 0), 0)
}

// global is a variable of package kernel.
func global(name string) operand.Mem {
	return operand.NewDataAddr(operand.Symbol{Name: "·" + name}, 0)
}
