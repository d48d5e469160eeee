// Package topology says how a list of vertices makes points, lines, triangles and patches.
//
// A [Topology] groups vertices, or indices, into primitives. [Append] expands the primitives into a plain list, and keeps
// their order and winding. The first corner of each primitive is its leading vertex. Flat shading takes the colour of the
// leading vertex.
//
// A topology with adjacency also carries the vertices next to each primitive. [AppendAdjacency] finds these vertices for any
// triangle list. Adjacent vertices are never drawn. A geometry [Shader] can read them, and emits primitives of its own.
//
// Everything here is a pure function or plain data. A shader is called from several goroutines at once.
package topology

import (
	"fmt"
	"slices"
)

// A Topology is a way to read vertices. The zero value is a triangle list.
type Topology uint8

// These are the topologies. [PatchList] returns the topologies of patches.
const (
	TriangleList Topology = iota
	TriangleStrip
	TriangleFan
	PointList
	LineList
	LineStrip
	// LineListAdjacency and LineStripAdjacency give each primitive four vertices. The middle two vertices are the line.
	LineListAdjacency
	LineStripAdjacency
	// TriangleListAdjacency and TriangleStripAdjacency give each primitive six vertices. Each corner is followed by the
	// vertex that lies across the edge from that corner to the next.
	TriangleListAdjacency
	TriangleStripAdjacency

	firstPatchList
	maxPatchPoints = 32
)

// Cut and Cut16 are the primitive-restart indices, for 32-bit and 16-bit indices. A cut ends the current strip, fan or list,
// and the next index starts a new one.
const (
	Cut   uint32 = 0xFFFFFFFF
	Cut16 uint16 = 0xFFFF
)

// PatchList returns the topology of patches with the given number of control points. Patches of 3, 10 or 21 points are drawn
// as Bezier triangles. Patches of 4, 9, 16 or 25 points are drawn as rectangular Bezier patches. Any other patch needs a
// geometry shader. PatchList panics if points is not from 1 to 32.
func PatchList(points int) Topology {
	if points < 1 || points > maxPatchPoints {
		panic(fmt.Sprintf("topology: a patch of %d points; give it 1 to %d", points, maxPatchPoints))
	}
	return firstPatchList + Topology(points-1)
}

// A Kind is what a topology's primitives are.
type Kind uint8

// The kinds of primitive.
const (
	Triangles Kind = iota
	Lines
	Points
	Patches
)

type rule struct {
	name          string
	kind          Kind
	corners, step int
}

var rules = [...]rule{
	TriangleList:           {"triangle list", Triangles, 3, 3},
	TriangleStrip:          {"triangle strip", Triangles, 3, 1},
	TriangleFan:            {"triangle fan", Triangles, 3, 1},
	PointList:              {"point list", Points, 1, 1},
	LineList:               {"line list", Lines, 2, 2},
	LineStrip:              {"line strip", Lines, 2, 1},
	LineListAdjacency:      {"line list with adjacency", Lines, 4, 4},
	LineStripAdjacency:     {"line strip with adjacency", Lines, 4, 1},
	TriangleListAdjacency:  {"triangle list with adjacency", Triangles, 6, 6},
	TriangleStripAdjacency: {"triangle strip with adjacency", Triangles, 6, 2},
}

func (t Topology) rule() rule {
	if t < firstPatchList {
		return rules[t]
	}
	points := int(t-firstPatchList) + 1
	return rule{"patch list", Patches, points, points}
}

// Valid reports whether t is one of the topologies.
func (t Topology) Valid() bool { return t < firstPatchList+maxPatchPoints }

// Kind returns what the primitives are.
func (t Topology) Kind() Kind { return t.rule().kind }

// Corners returns the number of vertices in one primitive, including adjacent vertices.
func (t Topology) Corners() int { return t.rule().corners }

// HasAdjacency reports whether primitives carry the vertices next to them.
func (t Topology) HasAdjacency() bool { return t >= LineListAdjacency && t <= TriangleStripAdjacency }

// List returns the topology that [Append] turns t into.
func (t Topology) List() Topology {
	switch t {
	case TriangleStrip, TriangleFan:
		return TriangleList
	case LineStrip, LineStripAdjacency, TriangleStripAdjacency:
		return t - 1
	}
	return t
}

// Count returns how many whole primitives n vertices make, if there are no cuts.
func (t Topology) Count(n int) int {
	if r := t.rule(); n >= r.corners {
		return (n-r.corners)/r.step + 1
	}
	return 0
}

func (t Topology) String() string {
	switch {
	case !t.Valid():
		return fmt.Sprintf("Topology(%d)", t)
	case t.Kind() == Patches:
		return fmt.Sprintf("%d-point patch list", t.Corners())
	}
	return t.rule().name
}

// AppendRange appends to dst the corners of the primitives that vertices 0 to n-1 make, and returns the result. An
// incomplete primitive is left out.
func AppendRange(dst []uint32, t Topology, n int) []uint32 {
	r, count := t.rule(), uint32(t.Count(n))
	dst = slices.Grow(dst, int(count)*r.corners)
	for i := range count {
		odd := i % 2
		switch t {
		case TriangleStrip:
			dst = append(dst, i, i+1+odd, i+2-odd)
		case TriangleFan:
			dst = append(dst, i+1, i+2, 0)
		case TriangleStripAdjacency:
			j := 2 * i
			behind, ahead := j-2, j+6
			if i == 0 {
				behind = 1
			}
			if i == count-1 {
				ahead = j + 5
			}
			if odd == 1 {
				dst = append(dst, j, j+3, j+4, ahead, j+2, behind)
			} else {
				dst = append(dst, j, behind, j+2, ahead, j+4, j+3)
			}
		default:
			for corner := range uint32(r.corners) {
				dst = append(dst, i*uint32(r.step)+corner)
			}
		}
	}
	return dst
}

// Append appends to dst the corners of the primitives that the indices make, and returns the result. An incomplete primitive
// is left out. The index [Cut], or [Cut16] among 16-bit indices, restarts the primitives.
func Append[I uint16 | uint32](dst []uint32, t Topology, indices []I) []uint32 {
	for len(indices) > 0 {
		n := slices.Index(indices, ^I(0))
		if n < 0 {
			n = len(indices)
		}
		first := len(dst)
		dst = AppendRange(dst, t, n)
		for i, at := range dst[first:] {
			dst[first+i] = uint32(indices[at])
		}
		indices = indices[min(n+1, len(indices)):]
	}
	return dst
}
