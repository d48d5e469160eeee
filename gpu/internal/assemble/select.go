package assemble

import (
	"math/bits"
	"unsafe"

	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/internal/kernel"
)

// A Mask has a bit for each triangle of a chunk.
type Mask = [mesh.MaxPrimitives / 64]uint64

// A Selection picks some triangles, and renumbers them for only the vertices that they use.
type Selection struct {
	// Keep has a bit for each of those vertices, and Len counts them.
	Keep [kernel.MaxRun / 64]uint64
	Len  int

	// places first marks each used vertex with a 1, and then holds its new number. It has room for any index, which spares
	// bounds checks; the rest is never touched.
	places    [1 << 16]uint16
	triangles [mesh.MaxPrimitives + 65]mesh.Triangle
}

// vertexMask spares bounds checks: every index is below MaxRun, a power of two.
const vertexMask = kernel.MaxRun - 1

// Masked picks the triangles, over n vertices, whose bits are set. The result lasts until the next call.
func (s *Selection) Masked(triangles []mesh.Triangle, mask *Mask, n int) []mesh.Triangle {
	if n <= 64 && len(triangles) <= 64 {
		return s.few(triangles, maskWord(mask, 0, len(triangles)), n)
	}
	clear(s.places[:(n+3)&^3])
	count := 0
	for first := 0; first < len(triangles); first += 64 {
		word := maskWord(mask, first, len(triangles)-first)
		s.pick((*[65]mesh.Triangle)(s.triangles[count:]), groupAt(triangles, first), word)
		count += bits.OnesCount64(word)
	}
	s.Len = 0
	if count == 0 {
		return nil
	}
	s.number(n)
	if s.Len == n && count == len(triangles) {
		return triangles
	}
	s.renumber(cornersOf(s.triangles[:count]))
	return s.triangles[:count]
}

// few is Masked for what fits a word, such as a cube or a sprite. It keeps its marks in a register.
func (s *Selection) few(triangles []mesh.Triangle, word uint64, n int) []mesh.Triangle {
	picked, keep := s.triangles[:bits.OnesCount64(word)], uint64(0)
	for i := range picked {
		t := &triangles[bits.TrailingZeros64(word)]
		keep, word = keep|1<<(t[0]&63)|1<<(t[1]&63)|1<<(t[2]&63), word&(word-1)
		picked[i] = *t
	}
	s.Keep[0], s.Len = keep, bits.OnesCount64(keep)
	if s.Len == n {
		return picked
	}
	place := func(vertex uint16) uint16 { return uint16(bits.OnesCount64(keep & (1<<(vertex&63) - 1))) }
	for i := range picked {
		t := &picked[i]
		t[0], t[1], t[2] = place(t[0]), place(t[1]), place(t[2])
	}
	return picked
}

// A group is the triangles of one word of a mask. Only those whose bits are set exist.
type group struct{ first unsafe.Pointer }

func groupAt(triangles []mesh.Triangle, first int) group {
	return group{unsafe.Pointer(&triangles[first])}
}

// lowest returns the triangle of the lowest bit that is set. Bounds checks would be a third of the loops that call it.
func (g group) lowest(word uint64) *mesh.Triangle {
	return (*mesh.Triangle)(unsafe.Add(g.first, uintptr(bits.TrailingZeros64(word))*unsafe.Sizeof(mesh.Triangle{})))
}

func (s *Selection) pick(dst *[65]mesh.Triangle, g group, word uint64) {
	for to := &dst[0]; word != 0; word &= word - 1 {
		t := g.lowest(word)
		a, b, c := t[0], t[1], t[2]
		to[0], to[1], to[2], s.places[a], s.places[b], s.places[c] = a, b, c, 1, 1, 1
		to = (*mesh.Triangle)(unsafe.Add(unsafe.Pointer(to), unsafe.Sizeof(*to)))
	}
}

func (s *Selection) renumber(corners []uint16) {
	p := &s.places
	for ; len(corners) >= 8; corners = corners[8:] {
		c := corners[:8]
		c[0], c[1], c[2], c[3], c[4], c[5], c[6], c[7] = p[c[0]], p[c[1]], p[c[2]], p[c[3]], p[c[4]], p[c[5]], p[c[6]], p[c[7]]
	}
	for i, corner := range corners {
		corners[i] = p[corner]
	}
}

// Every reports whether a mask has the bits of all n triangles.
func Every(mask *Mask, n int) bool {
	for first := 0; first < n; first += 64 {
		if maskWord(mask, first, n-first) != maskWord(&everything, first, n-first) {
			return false
		}
	}
	return true
}

// maskWord returns the bits from first on, for the triangles that are left.
func maskWord(mask *Mask, first, left int) uint64 { return mask[first/64] & (1<<min(left, 64) - 1) }

// everything selects every triangle. It must not be modified.
var everything = func() (all Mask) {
	for i := range all {
		all[i] = ^uint64(0)
	}
	return all
}()

// number turns the marks into running counts and into bits, four to a multiplication. Like Ebitengine, it takes the
// processor to be little-endian.
func (s *Selection) number(n int) {
	const lanes = 0x0001_0001_0001_0001
	fours := (*[kernel.MaxRun / 4]uint64)(unsafe.Pointer(&s.places))
	var before uint64 // in every lane
	for word := range (n + 63) / 64 {
		var keep uint64
		for i := range min(16, (n+3)/4-16*word) {
			four := &fours[(16*word+i)%len(fours)]
			sums := *four * lanes
			keep |= *four * (1<<48 | 1<<33 | 1<<18 | 1<<3) >> 48 & 15 << (4 * i & 63)
			*four = before + sums<<16
			before += sums >> 48 * lanes
		}
		s.Keep[word] = keep
	}
	s.Len = int(before >> 48)
}
