package kernel

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"
)

// lengths lie around the widths of a vector and of a word of bits, and reach a whole tile.
var lengths = []int{0, 1, 2, 3, 7, 8, 9, 15, 16, 17, 23, 24, 25, 31, 32, 33, 47, 48, 49, 63, 64, 65, 127, 128, 129, 255, TileSize}

const (
	untouched = -12345.5 // fills outputs beforehand
	fence     = 2 * Lanes
)

// A trial hands a kernel n elements of some endless random channels, from first on, and watches what it writes.
type trial struct {
	set      Set
	first, n int
	flags    int
	stream   uint64
	fences   [][]float32
}

func (tr *trial) flag(i int) bool { return tr.flags>>i&1 != 0 }

// random fills a slice with the next stream's values, from an index on.
func (tr *trial) random(dst []float32, first int, low, high float32) {
	tr.stream++
	for i := range dst {
		var source rand.PCG
		source.Seed(tr.stream*0x9e3779b97f4a7c15, uint64(first+i)*0xbf58476d1ce4e5b9)
		dst[i] = low + (high-low)*float32(source.Uint64()>>40)/(1<<24)
	}
}

// settings fills arguments that are the same for every element.
func (tr *trial) settings(low, high float32, lists ...[]float32) {
	for _, list := range lists {
		tr.random(list, 0, low, high)
	}
}

// fill makes a channel an input. What follows its elements is NaN, which must not leak into them.
func (tr *trial) fill(channel []float32, low, high float32) {
	Fill(channel[:min(cap(channel), tr.n+Lanes)], float32(math.NaN()))
	tr.random(channel[:tr.n], tr.first, low, high)
}

// watch notes that only n elements of a channel and the overrun may be written.
func (tr *trial) watch(channel []float32, n int) []float32 {
	Fill(channel[n+Lanes:], untouched)
	tr.fences = append(tr.fences, channel[n+Lanes:])
	return channel[: n : n+Lanes]
}

func (tr *trial) channel(n int) []float32 {
	channel := make([]float32, n+Lanes+fence)
	Fill(channel, untouched)
	return tr.watch(channel, n)
}

func (tr *trial) outputs(count int) (channels [][]float32) {
	for range count {
		channels = append(channels, tr.channel(tr.n))
	}
	return channels
}

func (tr *trial) inputs(count int, low, high float32) [][]float32 {
	channels := tr.outputs(count)
	for _, channel := range channels {
		tr.fill(channel, low, high)
	}
	return channels
}

// packed returns inputs that follow each other in one slice.
func (tr *trial) packed(count int, low, high float32) []float32 {
	all := tr.channel(count * tr.n)
	for i, channel := range tr.inputs(count, low, high) {
		copy(all[i*tr.n:], channel)
	}
	return all
}

func (tr *trial) checkFences(t *testing.T) {
	t.Helper()
	for p, channel := range tr.fences {
		for i, x := range channel {
			if x != untouched {
				t.Fatalf("%v: channel %d was written %d past its overrun", tr, p, i)
			}
		}
	}
}

func (tr *trial) String() string {
	return fmt.Sprintf("%v with flags %b on %d from %d", tr.set, tr.flags, tr.n, tr.first)
}

func near(a, b, tolerance float32) bool {
	return math.Abs(float64(a-b)) <= float64(tolerance)*max(1, math.Abs(float64(b)))
}

// checkKernel runs a kernel with every mix of its flags. On each set, an element must be near the portable one, and have
// the same bits wherever it lies in a run of any length.
func checkKernel(t *testing.T, flagCount int, tolerance float32, run func(*trial) [][]float32) {
	t.Helper()
	for flags := range 1 << flagCount {
		portable := run(&trial{set: Portable, n: TileSize, flags: flags})
		for _, set := range Available() {
			whole := run(&trial{set: set, n: TileSize, flags: flags})
			for p, channel := range whole {
				for i, got := range channel {
					if got == untouched || !near(got, portable[p][i], tolerance) {
						t.Fatalf("%v with flags %b: channel %d has %v at %d, but portable has %v", set, flags, p, got, i, portable[p][i])
					}
				}
			}
			for k, n := range lengths {
				if testing.Short() && (k+flags)%4 != 0 {
					continue
				}
				tr := &trial{set: set, first: min(1+k, TileSize-n), n: n, flags: flags}
				for p, channel := range run(tr) {
					for i, got := range channel {
						if want := whole[p][tr.first+i]; math.Float32bits(got) != math.Float32bits(want) {
							t.Fatalf("%v: channel %d has %v at %d, but %v in a longer run", tr, p, got, i, want)
						}
					}
				}
				tr.checkFences(t)
			}
		}
	}
}
