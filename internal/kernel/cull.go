package kernel

import (
	"math"
	"math/bits"
)

// MaxRun is the most vertices that go through the pipeline together. More would spill from the cache; fewer would repeat
// too many along the cuts in a large mesh.
const MaxRun = 2048

// Facing sets a bit for each plane that has Eye in front of it, and one for each that has it behind. Bits past N are
// arbitrary, up to the next multiple of [Lanes].
type Facing struct {
	Front, Back []uint64
	Planes      *[4][]float32
	Eye         [4]float32 // homogeneous
	N           int
}

func (k *Facing) portable() {
	a, b, c, d := four(k.Planes, k.N)
	for first := 0; first < len(a); first += 64 {
		var front, back uint64
		for i := first; i < min(first+64, len(a)); i++ {
			side := a[i]*k.Eye[0] + b[i]*k.Eye[1] + c[i]*k.Eye[2] + d[i]*k.Eye[3]
			front |= bit(side > 0) << (i & 63)
			back |= bit(side < 0) << (i & 63)
		}
		k.Front[first/64], k.Back[first/64] = front, back
	}
}

func bit(set bool) uint64 {
	if set {
		return 1
	}
	return 0
}

// Outcodes sets bit p of a point's code if the point is behind plane p. There is at least one plane.
type Outcodes struct {
	Codes  []uint32
	Points [4][]float32
	Planes [][4]float32
	N      int
}

func (k *Outcodes) portable() {
	x, y, z, w := four(&k.Points, k.N)
	codes := k.Codes[:k.N]
	clear(codes)
	for p, plane := range k.Planes {
		for i := range codes {
			codes[i] |= math.Float32bits(0+plane[0]*x[i]+plane[1]*y[i]+plane[2]*z[i]+plane[3]*w[i]) >> 31 << (p & 31)
		}
	}
}

// Compress copies the elements whose bit in Keep is set to the front of each Dst channel, which may be its Src. There is at
// least one channel, and bits past N are clear.
type Compress struct {
	Dst, Src [][]float32
	Keep     []uint64
	N        int
}

func (k *Compress) portable() {
	for p, src := range k.Src {
		dst, n := k.Dst[p][:cap(k.Dst[p])], 0
		for word, keep := range k.Keep[:(k.N+63)/64] {
			for ; keep != 0; keep &= keep - 1 {
				dst[n] = src[word*64+bits.TrailingZeros64(keep)]
				n++
			}
		}
	}
}
