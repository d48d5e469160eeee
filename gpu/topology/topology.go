// Package topology says how a list of vertices makes points, lines, triangles and patches.
//
// A [Topology] turns vertices, or indices, into primitives. [Append] spells them out as a plain list, in their order and
// winding; the first corner of each is its leading vertex, whose colour flat shading takes. Topologies with adjacency
// also carry the vertices next to each primitive, which [AppendAdjacency] finds for any triangles. Those are never drawn,
// but a geometry [Shader] sees them, and emits primitives of its own.
//
// Everything here is a pure function or plain data. A shader is called from several goroutines at once.
package topology

import (
	"fmt"
	"slices"
)

// A Topology is a way to read vertices. The zero value is a triangle list.
type Topology uint8

// The topologies, besides those of [PatchList].
const (
	TriangleList Topology = iota
	TriangleStrip
	TriangleFan
	PointList
	LineList
	LineStrip
	// LineListAdjacency and LineStripAdjacency give four vertices, of which the middle two are the line.
	LineListAdjacency
	LineStripAdjacency
	// TriangleListAdjacency and TriangleStripAdjacency give six: each corner, then the vertex across the edge that it starts.
	TriangleListAdjacency
	TriangleStripAdjacency

	firstPatchList
	maxPatchPoints = 32
)

// Cut and Cut16 are the indices that end a strip, or any other run of primitives, and start afresh.
const (
	Cut   uint32 = 0xFFFFFFFF
	Cut16 uint16 = 0xFFFF
)

// PatchList returns the topology of patches with 1 to 32 control points each. Those of 3, 10 or 21 points are drawn as
// Bezier triangles, and those of 4, 9, 16 or 25 as Bezier rects. The rest need a geometry shader.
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

// Corners returns the vertices of one primitive, adjacent ones included.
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

// Count returns how many primitives n vertices make, without cuts.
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

// AppendRange appends the corners of the primitives that vertices 0 to n-1 make. Incomplete ones are left out.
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

// Append appends the corners of the primitives that indices make. The largest value of their type is a cut.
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
