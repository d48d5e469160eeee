// Package edges finds which triangles meet, by the positions of their corners.
package edges

import (
	"math"
	"math/bits"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/internal/reuse"
)

// What a side has in place of a twin.
const (
	Open       = -1 // no other side, or more than one, has the same ends
	Degenerate = -2 // its triangle has two corners in one place
)

// A Matcher pairs up sides. Side i of a triangle list runs from corner i to the next corner of that triangle.
type Matcher struct {
	// Twins has, for each side, the other one with the same ends.
	Twins []int32
	// Places has, for each vertex, the first vertex at its position.
	Places []uint32

	slots         []uint32
	newest, older []int32 // sides, listed by their lower end
}

// Next returns the side after another in its triangle.
func Next(side int) int { return side - side%3 + (side+1)%3 }

// Match fills Twins and Places for triangles over n vertices.
func (m *Matcher) Match(n int, position func(int) mgl32.Vec3, triangles []uint32) {
	m.Weld(n, position)
	sides := len(triangles) / 3 * 3
	m.Twins, m.older, m.newest = reuse.Resize(m.Twins, sides), reuse.Resize(m.older, sides), reuse.Resize(m.newest, n)
	ends := func(side int) (low, high uint32) {
		a, b := m.Places[triangles[side]], m.Places[triangles[Next(side)]]
		return min(a, b), max(a, b)
	}
	for i := range m.newest {
		m.newest[i] = Open
	}
	for side := range sides {
		first := side - side%3
		a, b, c := m.Places[triangles[first]], m.Places[triangles[first+1]], m.Places[triangles[first+2]]
		m.Twins[side] = Open
		if a == b || b == c || c == a {
			m.Twins[side] = Degenerate
			continue
		}
		low, _ := ends(side)
		m.older[side], m.newest[low] = m.newest[low], int32(side)
	}
	// Within one list, slots remembers the first side to reach each upper end. That keeps the hub of a large fan linear.
	const unseen, crowded = math.MaxUint32, math.MaxUint32 - 1
	for _, newest := range m.newest {
		for side := newest; side != Open; side = m.older[side] {
			_, high := ends(int(side))
			m.slots[high] = unseen
		}
		for side := newest; side != Open; side = m.older[side] {
			_, high := ends(int(side))
			switch first := m.slots[high]; {
			case first == unseen:
				m.slots[high] = uint32(side)
			case first == crowded:
			case m.Twins[first] == Open:
				m.Twins[first], m.Twins[side] = side, int32(first)
			default:
				m.Twins[m.Twins[first]] = Open
				m.Twins[first], m.slots[high] = Open, crowded
			}
		}
	}
}

// Weld fills Places alone, through an open hash table, which is several times quicker here than a map.
func (m *Matcher) Weld(n int, position func(int) mgl32.Vec3) {
	size := bits.Len(uint(2 * n))
	m.slots, m.Places = reuse.Resize(m.slots, 1<<size), reuse.Resize(m.Places, n)
	clear(m.slots)
	for i := range n {
		p := position(i)
		var hash uint64
		for _, x := range p {
			hash = (bits.RotateLeft64(hash, 29) ^ uint64(math.Float32bits(x+0))) * 0x9e3779b97f4a7c15 // x+0 makes -0 hash as 0
		}
		slot := hash >> (64 - size)
		for m.slots[slot] != 0 && position(int(m.slots[slot]-1)) != p {
			slot = (slot + 1) & (1<<size - 1)
		}
		if m.slots[slot] == 0 {
			m.slots[slot] = uint32(i + 1)
		}
		m.Places[i] = m.slots[slot] - 1
	}
}

// AppendAdjacency appends each corner of the matched triangles, and after it the vertex across its side.
func (m *Matcher) AppendAdjacency(dst, triangles []uint32) []uint32 {
	for side, twin := range m.Twins {
		across := side
		if twin >= 0 {
			across = int(twin)
		}
		dst = append(dst, triangles[side], triangles[Next(Next(across))])
	}
	return dst
}
