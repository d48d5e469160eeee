package main

import (
	"slices"

	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// memoryOperand says which operand of an AVX-512 instruction can be a broadcast from memory.
var memoryOperand = map[string]int{
	"VADDPS": 0, "VSUBPS": 0, "VMULPS": 0, "VMINPS": 0, "VMAXPS": 0, "VANDPS": 0, "VPADDD": 0, "VPSUBD": 0,
	"VFMADD231PS": 0, "VFNMADD231PS": 0, "VFMADD213PS": 0, "VCMPPS": 1,
}

// foldBroadcasts makes a broadcast an operand of the next instruction, if nothing else uses it.
func foldBroadcasts(f *ir.Function) {
	uses := map[reg.ID]int{}
	for _, instruction := range f.Instructions() {
		for _, op := range instruction.Operands {
			if r, ok := op.(reg.Register); ok {
				uses[r.ID()]++
			}
		}
	}
	for i := len(f.Nodes) - 2; i >= 0; i-- {
		load, _ := f.Nodes[i].(*ir.Instruction)
		user, _ := f.Nodes[i+1].(*ir.Instruction)
		if load == nil || user == nil || load.Opcode != "VBROADCASTSS" || len(user.Suffixes) > 0 {
			continue
		}
		from, value := load.Operands[0], load.Operands[1].(reg.Register)
		place, folds := memoryOperand[user.Opcode]
		if !folds || user.Operands[place] != value || uses[value.ID()] != 2 || !operand.IsZMM(value) {
			continue
		}
		user.Operands[place], user.Suffixes = from, []string{"BCST"}
		user.Inputs[slices.Index(user.Inputs, operand.Op(value))] = from
		f.Nodes = slices.Delete(f.Nodes, i, i+1)
	}
}
