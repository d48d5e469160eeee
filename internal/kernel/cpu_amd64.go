//go:build !purego

package kernel

import (
	"unsafe"

	"golang.org/x/sys/cpu"
)

// best obeys GODEBUG=cpu.avx512f=off and cpu.avx2=off, as package cpu does.
func best() Set {
	switch x86 := &cpu.X86; {
	case !x86.HasAVX2 || !x86.HasFMA || !x86.HasPOPCNT:
		return Portable
	case x86.HasAVX512F && x86.HasAVX512DQ && x86.HasAVX512VL && x86.HasAVX512BW:
		return AVX512
	}
	return AVX2
}

// packedLanes lists, for each 8-bit mask, the positions of its set bits. AVX2 has no instruction to compress a vector.
var packedLanes = func() (table [256][8]uint8) { //nolint:unused // read by assembly
	for mask := range table {
		n := 0
		for lane := range uint8(8) {
			if mask>>lane&1 != 0 {
				table[mask][n] = lane
				n++
			}
		}
	}
	return table
}()

// The generator knows these sizes and places. If a line fails, change it too.
var (
	_ [9]bool            = [maxSquarings]bool{}
	_ [8]bool            = [unsafe.Offsetof(Term{}.Scale)]bool{}
	_ [0]bool            = [unsafe.Offsetof(Viewing{}.Matrix)]bool{}
	_ [256 + 16]float32  = Tile{}.Position[0]
	_ [2048 + 16]float32 = RunChannel{}
)

var laneNumbers = [Lanes]int32{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15} //nolint:unused // read by assembly
