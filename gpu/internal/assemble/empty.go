package assemble

import (
	"math/bits"

	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/internal/kernel"
)

// A triangle is empty if it covers no sample. Most of a distant model's are, and they would cost as much as any other.

// gatheredWords is how many words of a mask are tested at a time, so that their corners stay in the first-level cache.
const gatheredWords = 8

// emptyFinder is the scratch memory for finding them.
type emptyFinder struct {
	// screen has the run's x and y.
	screen [2]kernel.RunChannel
	// corners has the x of each gathered triangle's corners, and then the y.
	corners [6][64*gatheredWords + kernel.Lanes]float32
	covers  [gatheredWords + 2]uint64
	mask    Mask
}

// DropEmpty clears the bits of the empty triangles, if the setup asks for that. Those whose bits are set must need no clipping.
func (a *Assembler) DropEmpty(run *kernel.Run, n int, triangles []mesh.Triangle, mask *Mask) {
	s, f := a.setup, &a.empty
	if !s.DropEmpty {
		return
	}
	a.set.Snap(&kernel.Snap{X: f.screen[0][:], Y: f.screen[1][:], Run: run, Projection: &s.Projection, N: n})
	k := kernel.Cover{Bits: f.covers[:], Width: 2 * s.Projection.HalfWidth, Height: 2 * s.Projection.HalfHeight, Margin: s.Margin}
	for c := range 3 {
		k.X[c], k.Y[c] = f.corners[c][:], f.corners[3+c][:]
	}
	for first := 0; first < len(triangles); first += 64 * gatheredWords {
		end := min(first+64*gatheredWords, len(triangles))
		k.N = 0
		for at := first; at < end; at += 64 {
			mask[at/64] = maskWord(mask, at, end-at)
			k.N = f.gather(k.N, groupAt(triangles, at), mask[at/64])
		}
		a.set.Cover(&k)
		a.Empty += k.N - f.scatter(mask[first/64:(end+63)/64])
	}
}

// gather appends the corners of a word's triangles to the count that there are.
func (f *emptyFinder) gather(count int, g group, word uint64) int {
	x, y, c := &f.screen[0], &f.screen[1], &f.corners
	for ; word != 0; word &= word - 1 {
		t, i := g.lowest(word), uint(count)%(64*gatheredWords)
		p, q, r := t[0]&vertexMask, t[1]&vertexMask, t[2]&vertexMask
		c[0][i], c[3][i] = x[p], y[p]
		c[1][i], c[4][i] = x[q], y[q]
		c[2][i], c[5][i] = x[r], y[r]
		count++
	}
	return count
}

// scatter replaces the set bits of the gathered words with those of f.covers, in order. It returns how many are still set.
func (f *emptyFinder) scatter(words []uint64) (kept int) {
	at := 0
	for i, word := range words {
		count := bits.OnesCount64(word)
		covers := (f.covers[at/64]>>(at%64) | f.covers[at/64+1]<<(64-at%64)) & (1<<count - 1)
		at, kept = at+count, kept+bits.OnesCount64(covers)
		var left uint64
		for ; covers != 0; covers, word = covers>>1, word&(word-1) {
			left |= word & -word & -(covers & 1)
		}
		words[i] = left
	}
	return kept
}
