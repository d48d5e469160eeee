// Package kernel holds the inner loops, each in portable Go and in generated AVX2 and AVX-512.
//
// A kernel is a struct of arguments and a method of [Set] that runs it. The portable version beside the struct defines
// what it does. Data comes in channels, one slice per component. Assembly checks no bounds and works in whole vectors:
// every channel must have [Lanes] floats of capacity past the last one used, and outputs there are overwritten.
//
// Within one Set, equal inputs give equal outputs in any lane and at any length.
package kernel

//go:generate go run -C gen . ..

// Lanes is the width of the widest vector, in floats.
const Lanes = 16

// A Set is a family of kernels.
type Set uint8

// The families, slowest first.
const (
	Fastest Set = iota // whichever this processor does best
	Portable
	AVX2
	AVX512
)

// Resolve returns the family that stands in for s here: s itself if the processor has it, or else the best that it has.
// Kernels are run on resolved sets only.
func (s Set) Resolve() Set {
	if best := best(); s == Fastest || s > best {
		return best
	}
	return s
}

// Available lists the families that this processor can run.
func Available() []Set { return []Set{Portable, AVX2, AVX512}[:best()] }

// String names the family that s resolves to.
func (s Set) String() string {
	return [...]string{Portable: "portable", AVX2: "avx2", AVX512: "avx512"}[s.Resolve()]
}

// Channel returns a channel of n floats with room for a kernel's overrun, reusing old if it can. Its contents are arbitrary.
func Channel(old []float32, n int) []float32 { return ChannelAmong(old, n, 0) }

// ChannelAmong is Channel for one of several that are written together, each with a place of its own. Large allocations all start
// on a page, and would then contend for the same sets of the cache, which costs tessellation a quarter of its speed.
func ChannelAmong(old []float32, n, place int) []float32 {
	const page, stagger = 1024, 7 * Lanes // in floats
	if cap(old) >= n+Lanes {
		return old[:n]
	}
	skipped, room := 0, n+Lanes
	if cap(old) > 0 { // what has grown once will grow again
		room += n / 4
	}
	if n >= 2*page {
		skipped = place * stagger % page
	}
	return make([]float32, skipped+n, skipped+room)[skipped:]
}

// Fill sets every element of a channel.
func Fill(channel []float32, value float32) {
	if len(channel) == 0 {
		return
	}
	done := min(len(channel), Lanes)
	for i := range done {
		channel[i] = value
	}
	for ; done < len(channel); done *= 2 {
		copy(channel[done:], channel[:done])
	}
}
