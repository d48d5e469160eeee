package kernel

import (
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
)

func TestFacing(t *testing.T) {
	checkKernel(t, 1, 0, func(tr *trial) [][]float32 {
		words := (tr.n + 63) / 64
		front, back := make([]uint64, words+1), make([]uint64, words+1)
		front[words], back[words] = 0xabcd, 0xabcd
		k := Facing{Front: front[:words], Back: back[:words], Planes: (*[4][]float32)(tr.inputs(4, -1, 1)), N: tr.n}
		if tr.flag(0) { // otherwise the eye lies in every plane
			k.Eye = [4]float32{1, -2, 0.5, 1}
		}
		tr.set.Facing(&k)
		if front[words] != 0xabcd || back[words] != 0xabcd {
			t.Fatalf("%v: wrote past the last word", tr)
		}
		channels := tr.outputs(2)
		for i := range tr.n {
			channels[0][i], channels[1][i] = float32(front[i/64]>>(i%64)&1), float32(back[i/64]>>(i%64)&1)
		}
		return channels
	})
}

func TestOutcodes(t *testing.T) {
	checkKernel(t, 3, 0, func(tr *trial) [][]float32 {
		size := []float32{1, 0}[tr.flags>>2] // points on every plane are behind none
		codes := make([]uint32, tr.n+Lanes+fence)
		k := Outcodes{
			Codes: codes[: tr.n : tr.n+Lanes], Points: [4][]float32(tr.inputs(4, -size, size)),
			Planes: make([][4]float32, []int{1, 6, 12, 32}[tr.flags&3]), N: tr.n,
		}
		for p := range k.Planes {
			tr.settings(-1, 1, k.Planes[p][:])
		}
		tr.set.Outcodes(&k)
		if slices.Max(codes[tr.n+Lanes:]) != 0 {
			t.Fatalf("%v: wrote past the overrun", tr)
		}
		channels := tr.outputs(2)
		for i, code := range k.Codes {
			if size == 0 && code != 0 {
				t.Fatalf("%v: a point on the planes has the code %b", tr, code)
			}
			channels[0][i], channels[1][i] = float32(code&0xffff), float32(code>>16)
		}
		return channels
	})
}

func TestCompress(t *testing.T) {
	for _, set := range Available() {
		for _, n := range lengths {
			for flags := range 8 {
				tr := &trial{set: set, n: n, flags: flags}
				k := Compress{Src: tr.inputs(1+n%3, 0, 1), Keep: make([]uint64, (n+63)/64), N: n}
				want := make([][]float32, len(k.Src))
				for i, x := range k.Src[0] {
					if x < []float32{0, 0.2, 0.7, 1}[flags>>1] {
						k.Keep[i/64] |= 1 << (i % 64)
						for p := range want {
							want[p] = append(want[p], k.Src[p][i])
						}
					}
				}
				k.Dst = k.Src
				if !tr.flag(0) {
					tr.n = len(want[0])
					k.Dst = tr.outputs(len(want))
				}
				set.Compress(&k)
				for p := range want {
					if got := k.Dst[p][:len(want[p])]; !slices.Equal(got, want[p]) {
						t.Fatalf("%v: channel %d is %v, want %v", tr, p, got, want[p])
					}
				}
				tr.checkFences(t)
			}
		}
	}
}

func TestOffsetAndRebase(t *testing.T) {
	for _, set := range Available() {
		for _, n := range lengths {
			src, dst, want := make([]uint16, n), make([]uint32, n+1), make([]uint32, n+1)
			for i := range src {
				src[i] = uint16(65535 - 7*i)
				want[i] = uint32(165535 - 7*i)
			}
			short, wantShort := make([]uint16, n+1), make([]uint16, n+1)
			for i := range src {
				wantShort[i] = uint16(299 - 7*i) // the sums wrap round
			}
			set.Offset(short, src, 300)
			if !slices.Equal(short, wantShort) {
				t.Fatalf("%v: %v, want %v", set, short, wantShort)
			}
			set.Rebase(dst, src, 100000)
			if !slices.Equal(dst, want) {
				t.Fatalf("%v: %v, want %v", set, dst, want)
			}
		}
	}
}

func TestProduct(t *testing.T) {
	a, b := mgl32.Perspective(1, 2, 3, 4), mgl32.Translate3D(1, 2, 3).Mul4(mgl32.HomogRotate3D(1, mgl32.Vec3{0.6, 0, 0.8}))
	for _, set := range Available() {
		var got mgl32.Mat4
		set.Product(&Product{Dst: &got, A: &a, B: &b})
		if !got.ApproxEqualThreshold(a.Mul4(b), 1e-5) {
			t.Errorf("%v: %v, want %v", set, got, a.Mul4(b))
		}
	}
}
