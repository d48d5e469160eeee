package tessellate

import (
	"slices"

	"github.com/camber3d/camber/internal/kernel"
	"github.com/camber3d/camber/internal/reuse"
)

// A Mesh is the result of a tessellation. It has one slice for each component of its vertices: vertex i is at
// (Position[0][i], Position[1][i], Position[2][i]). Color and Extra are empty if the surface lacks those attributes.
type Mesh struct {
	Position [3][]float32
	Normal   [3][]float32 // of length 1
	UV       [2][]float32
	Color    [4][]float32
	Extra    [][]float32
	// TangentU and TangentV are the derivatives of the position in u and in v, before displacement. They are empty unless
	// Detail.Tangents is set.
	TangentU, TangentV [3][]float32
	Parts              []Part
}

// A Part is the vertices and triangles of one span. If Detail.Edges is set, a Part covers one whole patch instead. Patch is
// the number of the patch. The part has Count vertices of the mesh, starting at index First.
type Part struct {
	Patch        int
	First, Count int
	// Indices has three indices for each counter-clockwise triangle, relative to First. Parts share these slices, so do not
	// modify them.
	Indices []uint32
}

// Len returns the number of vertices.
func (m *Mesh) Len() int { return len(m.Position[0]) }

// AppendIndices appends three indices for each triangle of the mesh to dst, and returns the result. The indices count from
// the mesh's first vertex.
func (m *Mesh) AppendIndices(dst []uint32) []uint32 {
	for _, part := range m.Parts {
		dst = slices.Grow(dst, len(part.Indices))
		for _, index := range part.Indices {
			dst = append(dst, uint32(part.First)+index)
		}
	}
	return dst
}

// resize gives the mesh n vertices with a snapshot's attributes.
func (m *Mesh) resize(n int, s *Snapshot, tangents bool) {
	place := 0
	size := func(channels [][]float32, wanted bool) {
		for c := range channels {
			channels[c] = channels[c][:0]
			if wanted {
				channels[c], place = kernel.ChannelAmong(channels[c], n, place), place+1
			}
		}
	}
	m.Extra = reuse.Resize(m.Extra, s.extras)
	size(m.Position[:], true)
	size(m.Normal[:], true)
	size(m.UV[:], true)
	size(m.Color[:], s.hasColors)
	size(m.Extra, true)
	size(m.TangentU[:], tangents)
	size(m.TangentV[:], tangents)
}

// channels returns the attribute that a channel number lies in, from that channel on.
func (m *Mesh) channels(first int) [][]float32 {
	switch {
	case first >= extraChannel:
		return m.Extra[first-extraChannel:]
	case first >= colorChannel:
		return m.Color[first-colorChannel:]
	case first == uvChannel:
		return m.UV[:]
	case first == normalChannel:
		return m.Normal[:]
	}
	return m.Position[:]
}
