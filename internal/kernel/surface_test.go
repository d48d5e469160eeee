package kernel

import (
	"fmt"
	"math"
	"testing"
)

func TestCombine(t *testing.T) {
	checkKernel(t, 2, 1e-5, func(tr *trial) [][]float32 {
		dst := tr.outputs(4)
		k := Combine{Dst: [4][]float32(dst), Values: make([][4]float32, []int{0, 1, 5, 64}[tr.flags]), N: tr.n}
		for i := range k.Values {
			tr.settings(-1, 1, k.Values[i][:])
		}
		tr.settings(-1, 1, k.Offset[:])
		k.Weights = tr.packed(len(k.Values), -1, 1)
		tr.set.Combine(&k)
		return dst
	})
}

func TestDivide(t *testing.T) {
	checkKernel(t, 0, 1e-6, func(tr *trial) [][]float32 {
		dst := tr.outputs(3)
		tr.set.Divide(&Divide{Dst: [3][]float32(dst), Points: [4][]float32(tr.inputs(4, 0.1, 2)), Offset: [3]float32{1, -2, 3}, N: tr.n})
		return dst
	})
}

func TestQuotient(t *testing.T) {
	checkKernel(t, 0, 1e-5, func(tr *trial) [][]float32 {
		slopes := tr.inputs(4, -1, 1)
		tr.set.Quotient(&Quotient{Slopes: [4][]float32(slopes), Points: [4][]float32(tr.inputs(4, 0.1, 2)), N: tr.n})
		return slopes
	})
}

func TestCross(t *testing.T) {
	checkKernel(t, 1, 1e-5, func(tr *trial) [][]float32 {
		dst := tr.outputs(3)
		k := Cross{Dst: [3][]float32(dst), U: [3][]float32(tr.inputs(3, -1, 1)), V: [3][]float32(tr.inputs(3, -1, 1)), N: tr.n}
		if tr.flag(0) {
			k.Limit = 0.1
		}
		tr.set.Cross(&k)
		for i := range tr.n {
			if dst[0][i] == 0 && dst[1][i] == 0 && dst[2][i] == 0 && k.Degenerate == 0 {
				t.Fatalf("%v: element %d has no direction, and that was not reported", tr, i)
			}
		}
		if !tr.flag(0) && k.Degenerate != 0 {
			t.Fatalf("%v: sound vectors were reported", tr)
		}
		return dst
	})
}

func TestNormalize(t *testing.T) {
	checkKernel(t, 1, 1e-6, func(tr *trial) [][]float32 {
		size := []float32{5, 0}[tr.flags]
		vectors := tr.inputs(3, -size, size)
		k := Normalize{Vectors: [3][]float32(vectors), N: tr.n}
		tr.set.Normalize(&k)
		if tr.n > 0 && (k.Degenerate != 0) != (size == 0) {
			t.Fatalf("%v: reported %d", tr, k.Degenerate)
		}
		return vectors
	})
}

// bicubicTrial evaluates a random patch, on a grid of the first cols and rows of some endless lists of parameters.
func bicubicTrial(tr *trial, cols, rows int, edges [4]int) *Bicubic {
	patch, plan := &BicubicPatch{}, &BicubicPlan{Cols: cols, Rows: rows}
	for j := range 4 {
		for i := range 4 {
			tr.settings(-0.1, 0.1, patch.Power[j][i][:])
		}
	}
	patch.Power[0][1][0], patch.Power[1][0][1] = 1, 1
	tr.settings(0, 1, patch.UVOrigin[:], patch.UVScale[:])
	total := cols * rows
	for side, n := range edges {
		e := &patch.Edges[side]
		for i := range 4 {
			tr.settings(-1, 1, e.Curve[i][:], e.Offset[:])
			tr.settings(0.1, 1, e.Across[i][:2], e.Tangent[i%3][1:])
		}
		e.Reversed, plan.Edges[side].N = uint32(tr.flags>>side&1), n
		tr.n = n
		plan.Edges[side].Weights = [2][]float32{tr.packed(7, 0.1, 1), tr.packed(7, 0.1, 1)}
		total += n
	}
	us, vs := make([]float32, cols), make([]float32, rows)
	tr.random(us, tr.first, 0, 1)
	tr.random(vs, tr.first, 0, 1)
	plan.U, plan.V = tr.channel(total), tr.channel(total)
	tr.settings(0, 1, plan.U, plan.V)
	for i := range cols * rows {
		plan.U[i], plan.V[i] = us[i%cols], vs[i/cols]
	}
	k := &Bicubic{Dst: new([8][]float32), First: tr.first, Patch: patch, Plan: plan}
	for p := range k.Dst {
		k.Dst[p] = tr.channel(k.First + total)
	}
	tr.set.Bicubic(k)
	return k
}

func TestBicubic(t *testing.T) {
	for _, set := range Available() {
		for c, cols := range lengths[:19] {
			for _, rows := range []int{0, 1, 2, 5} {
				edges := [4]int{cols + 1, lengths[(c+rows)%19], 1, rows + 1}
				tr := &trial{set: set, first: rows, flags: c}
				got, want := bicubicTrial(tr, cols, rows, edges), bicubicTrial(&trial{set: Portable, first: rows, flags: c}, cols, rows, edges)
				wider := bicubicTrial(&trial{set: set, flags: c}, cols+rows+3, 2*rows, edges)
				tr.checkFences(t)
				name := fmt.Sprintf("%v, %d by %d", set, cols, rows)
				for p, channel := range got.Dst {
					for i, x := range channel {
						if !near(x, want.Dst[p][i], 1e-5) || (x == untouched) != (i < got.First) {
							t.Fatalf("%s: channel %d has %v at %d, but portable has %v", name, p, x, i, want.Dst[p][i])
						}
					}
					for i := range cols * rows {
						if x, elsewhere := channel[got.First+i], wider.Dst[p][(i/cols+rows)*wider.Plan.Cols+i%cols+rows]; x != elsewhere {
							t.Fatalf("%s: channel %d has %v at %d, but %v in a larger grid", name, p, x, i, elsewhere)
						}
					}
				}
				checkBicubicEdges(t, tr, got)
			}
		}
	}
}

func checkBicubicEdges(t *testing.T, tr *trial, k *Bicubic) {
	t.Helper()
	at := k.First + k.Plan.Cols*k.Plan.Rows
	for side, e := range k.Patch.Edges {
		tr.n = k.Plan.Edges[side].N
		want := Combine{Dst: [4][]float32(tr.outputs(4)), Weights: k.Plan.Edges[side].Weights[e.Reversed], N: tr.n}
		for _, p := range e.Curve {
			want.Values = append(want.Values, [4]float32{p[0], p[1], p[2], 1})
		}
		copy(want.Offset[:], e.Offset[:])
		tr.set.Combine(&want)
		for c := range 3 {
			for i, x := range want.Dst[c] {
				if got := k.Dst[c][at+i]; math.Float32bits(got) != math.Float32bits(x) {
					t.Fatalf("%v: side %d has %v at %d, but Combine gives %v", tr, side, got, i, x)
				}
			}
		}
		at += tr.n
	}
}

func TestBicubicReportsNormalsWithoutDirection(t *testing.T) {
	for _, set := range Available() {
		for side := range 5 {
			k := bicubicTrial(&trial{set: set}, 16, 3, [4]int{16, 16, 16, 16})
			if k.Degenerate != 0 {
				t.Fatalf("%v: sound normals were reported", set)
			}
			at := 0
			if side < 4 {
				k.Patch.Edges[side].Across, at = [4][3]float32{}, 48+16*side
			} else {
				k.Patch.Power = [4][4][3]float32{}
			}
			set.Bicubic(k)
			if k.Degenerate == 0 || k.Dst[3][at] != 0 || k.Dst[4][at] != 0 || k.Dst[5][at] != 0 {
				t.Errorf("%v: part %d has the normal %v, %v, %v and reports %d", set, side, k.Dst[3][at], k.Dst[4][at], k.Dst[5][at], k.Degenerate)
			}
		}
	}
}
