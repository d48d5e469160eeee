package kernel

import (
	"cmp"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
)

func TestSnapAgreesWithPack(t *testing.T) {
	checkKernel(t, 0, 1e-4, func(tr *trial) [][]float32 {
		run, projection := &Run{}, &Projection{HalfWidth: 640, HalfHeight: 360, Bias: 1}
		tr.fill(run.Clip[0][:], 1, 3)
		tr.fill(run.Clip[1][:], -3, -1)
		tr.fill(run.Clip[3][:], 1, 3)
		out, packed := tr.outputs(2), make([]Vertex, tr.n+Lanes)
		tr.set.Snap(&Snap{X: out[0], Y: out[1], Run: run, Projection: projection, N: tr.n})
		tr.set.Pack(&Pack{Dst: packed, Run: run, Colors: &run.Lit, Projection: projection, N: tr.n})
		for i, v := range packed[:tr.n] {
			if v.X != out[0][i] || v.Y != out[1][i] {
				t.Fatalf("%v: vertex %d is snapped to (%v, %v), and packed at (%v, %v)", tr, i, out[0][i], out[1][i], v.X, v.Y)
			}
		}
		return out
	})
}

// reaches reports, in whole numbers, whether a triangle comes within a margin of some sample. All are in subsamples.
func reaches(x, y [3]int64, size, margin int64) bool {
	abs := func(n int64) int64 { return max(n, -n) }
	turn := int64(cmp.Or(cmp.Compare((x[1]-x[0])*(y[2]-y[0]), (x[2]-x[0])*(y[1]-y[0])), 1))
	for py := int64(Subsamples / 2); py < size; py += Subsamples {
		for px := int64(Subsamples / 2); px < size; px += Subsamples {
			inside := px >= slices.Min(x[:])-margin && px <= slices.Max(x[:])+margin && py >= slices.Min(y[:])-margin && py <= slices.Max(y[:])+margin
			for from, to := range [...]int{1, 2, 0} {
				dx, dy := x[to]-x[from], y[to]-y[from]
				inside = inside && turn*(dx*(py-y[from])-dy*(px-x[from]))+margin*(abs(dx)+abs(dy)) >= 0
			}
			if inside {
				return true
			}
		}
	}
	return false
}

func TestCoverDropsWhatIsEmptyAndNothingElse(t *testing.T) {
	const n, side = 3001, 20
	random := rand.New(rand.NewPCG(1, 5))
	var xs, ys [n][3]int64
	k := Cover{Bits: make([]uint64, n/64+1), Width: side, Height: side, N: n}
	for c := range 3 {
		k.X[c], k.Y[c] = Channel(nil, n), Channel(nil, n)
	}
	for i := range n {
		// Coarse grids put samples on edges and corners. Every third triangle is a sliver.
		grid, size := int64(1)<<(i%2*7), int64(200)<<random.IntN(6)
		for axis, corners := range [...]*[3]int64{&xs[i], &ys[i]} {
			start := random.Int64N((side+4)*Subsamples) - 2*Subsamples
			corners[0], corners[1], corners[2] = start, start+random.Int64N(2*size)-size, start+random.Int64N(2*size)-size
			if i%3 == 0 {
				corners[2] = (corners[0]+corners[1])/2 + random.Int64N(9)
			}
			for c := range corners {
				corners[c] = corners[c] / grid * grid
				[...]*[3][]float32{&k.X, &k.Y}[axis][c][i] = float32(corners[c]) / Subsamples
			}
		}
	}
	for _, margin := range []int64{0, 16} {
		for _, set := range Available() {
			k.Margin = float32(margin) / Subsamples
			set.Cover(&k)
			dropped := 0
			for i := range n {
				kept := k.Bits[i/64]>>(i%64)&1 != 0
				if !kept {
					dropped++
				}
				if kept && !reaches(xs[i], ys[i], side*Subsamples, margin+1) || !kept && reaches(xs[i], ys[i], side*Subsamples, margin) {
					t.Fatalf("%v with a margin of %d: the triangle with x %v and y %v is kept: %t", set, margin, xs[i], ys[i], kept)
				}
			}
			if dropped < n/10 || dropped > n*9/10 {
				t.Errorf("%v drops %d of %d, which tests little", set, dropped, n)
			}
		}
	}
}

func TestOccludeIsTheSameOnEverySet(t *testing.T) {
	const across, stride = 37, 37 + Lanes
	var want Tiles
	for _, set := range Available() {
		random := rand.New(rand.NewPCG(2, 6))
		k := Occlude{Tiles: Tiles{Far: make([]float32, 2*stride), Near: slices.Repeat([]float32{NoLayer}, 2*stride), Mask: make([]uint32, 2*stride)}}
		for i := range 200 {
			k.Bands, k.PerTile, k.Least = k.Bands[:0], float32(random.IntN(3)-1)/4, float32(i/4)
			for row := range 2 {
				first := random.IntN(across)
				b := Band{First: row*stride + first, Len: 1 + random.IntN(across-first), Depth: float32(i/4 + random.IntN(20))}
				for r := range TileHeight {
					b.Left[r], b.Right[r] = random.Int32N(12), int32(b.Len*TileWidth)-random.Int32N(12)
				}
				k.Bands = append(k.Bands, b)
			}
			set.Occlude(&k)
		}
		if set == Portable {
			want = k.Tiles
		}
		if !reflect.DeepEqual(k.Tiles, want) || slices.Max(k.Far) == 0 || slices.Max(k.Mask) == 0 || slices.Max(k.Far[across:stride]) > 0 {
			t.Errorf("%v leaves\n%v, and portable\n%v", set, k.Tiles, want)
		}
	}
}
