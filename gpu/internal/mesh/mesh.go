// Package mesh is the one form in which the pipeline reads geometry, wherever it came from: channels of floats, and
// primitives cut into chunks small enough to stay in the cache.
package mesh

import (
	"sort"
	"sync"

	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/kernel"
	"github.com/camber3d/camber/internal/reuse"
)

// Usages that no declaration has.
const (
	// MorphPosition and MorphNormal are the offsets of a morph target.
	MorphPosition vertex.Usage = 0x80 + iota
	MorphNormal
	// Unprojected is 1 where a PositionT still holds clip coordinates.
	Unprojected
)

// An Attribute is one value of every vertex.
type Attribute struct {
	Usage       vertex.Usage
	Index, Size int
	Channels    [4][]float32
}

// Window returns n values from first on, of the first three channels.
func (a *Attribute) Window(first, n int) [3][]float32 {
	return [3][]float32{a.Channels[0][first:][:n], a.Channels[1][first:][:n], a.Channels[2][first:][:n]}
}

// A Mesh is filled by Reset, Add and Build, and is read-only after that. It reuses its memory.
type Mesh struct {
	// Revision counts its resets. With its address, that identifies what it holds.
	Revision   uint64
	Attributes []Attribute
	Len        int
	Topology   topology.Topology // a list
	Chunks     []Chunk
	Primitives int
	Bounds     geom.Box
	// Position has three channels at least, and so has Normal, unless it is nil.
	Position, Normal *Attribute
	// Colors says which of the two colours it has.
	Colors [2]bool
	// Curved marks a tessellation with normals, whose facets are not creases.
	Curved bool
	// Faceted marks triangles that share no vertices, and take the normals of their planes in any pose.
	Faceted bool
	Skin    Skin
	// Reaches has the farthest that each morph target moves a vertex.
	Reaches []float32

	floats  reuse.Arena[float32]
	shorts  reuse.Arena[uint16]
	derived derived
}

// derived is what is worked out on first use.
type derived struct {
	edgesOnce, adjacentOnce sync.Once
	edges                   Edges
	adjacent                *Mesh
}

// Reset empties the mesh, and readies it for n vertices.
func (m *Mesh) Reset(n int) {
	m.Attributes, m.Len, m.Chunks = m.Attributes[:0], n, m.Chunks[:0]
	m.Curved, m.Faceted = false, false
	m.Revision++
	m.Position, m.Normal, m.Primitives = nil, nil, 0
	m.floats.Reset()
	m.shorts.Reset()
	m.derived.edgesOnce, m.derived.adjacentOnce = sync.Once{}, sync.Once{}
}

func (m *Mesh) channel(n int) []float32 { return m.floats.Take(n + kernel.Lanes)[:n] }

// Add returns the channels of a new attribute, for the caller to fill. Those past size that its usage calls for are
// filled from (0, 0, 0, 1).
func (m *Mesh) Add(usage vertex.Usage, index, size int) [][]float32 {
	a := m.Borrow(usage, index, nil)
	for ; a.Size < size; a.Size++ {
		a.Channels[a.Size] = m.channel(m.Len)
	}
	m.complete(a)
	return a.Channels[:size]
}

// Borrow adds an attribute in channels that belong to the caller, and have room for a kernel's overrun.
func (m *Mesh) Borrow(usage vertex.Usage, index int, channels [][]float32) *Attribute {
	a := reuse.Push(&m.Attributes)
	*a = Attribute{Usage: usage, Index: index}
	a.Size = copy(a.Channels[:], channels)
	if a.Size > 0 {
		m.complete(a)
	}
	return a
}

func (m *Mesh) complete(a *Attribute) {
	least := 0
	switch a.Usage {
	case vertex.Position, vertex.Normal:
		least = 3
	case vertex.Color, vertex.PositionT:
		least = 4
	}
	for ; a.Size < least; a.Size++ {
		a.Channels[a.Size] = m.channel(m.Len)
		kernel.Fill(a.Channels[a.Size], float32(a.Size/3))
	}
}

// Find returns an attribute, or nil.
func (m *Mesh) Find(usage vertex.Usage, index int) *Attribute {
	for i := range m.Attributes {
		if a := &m.Attributes[i]; a.Usage == usage && a.Index == index {
			return a
		}
	}
	return nil
}

// Transformed reports whether positions are already on screen.
func (m *Mesh) Transformed() bool { return m.Position.Usage == vertex.PositionT }

// Build finishes a mesh that has a position. corners lists primitives of t, in range; blend says how to read weights.
func (m *Mesh) Build(t topology.Topology, corners []uint32, blend Blend, s *Scratch) {
	m.Topology, m.Primitives = t.List(), len(corners)/t.Corners()
	m.Position = m.Find(vertex.PositionT, 0)
	if m.Position == nil {
		m.Position = m.Find(vertex.Position, 0)
	}
	m.Normal, m.Colors = m.Find(vertex.Normal, 0), [2]bool{m.Find(vertex.Color, 0) != nil, m.Find(vertex.Color, 1) != nil}
	if !m.cutWindows(corners) {
		m.cutGathered(corners, s)
	}
	m.Bounds = geom.Empty()
	for i := range m.Chunks {
		m.finish(&m.Chunks[i])
		m.Bounds.Join(m.Chunks[i].Bounds)
	}
	m.Skin.build(m, blend)
	m.measureTargets()
}

func (m *Mesh) measureTargets() {
	m.Reaches = m.Reaches[:0]
	for i := range m.Attributes {
		if a := &m.Attributes[i]; a.Usage == MorphPosition {
			box := geom.BoxOf(a.Window(0, m.Len))
			box.Include([3]float32{})
			m.Reaches = append(m.Reaches, float32(box.Center().Len()+box.Radius()))
		}
	}
}

// AppendCorners appends what is drawn of every primitive, as indices of the mesh's vertices.
func (m *Mesh) AppendCorners(dst []uint32) []uint32 {
	for i := range m.Chunks {
		for _, corner := range m.Chunks[i].Drawn {
			dst = append(dst, uint32(m.Chunks[i].First)+uint32(corner))
		}
	}
	return dst
}

// Triangle returns the corners of one, by its number.
func (m *Mesh) Triangle(number int) geom.Triangle {
	after := sort.Search(len(m.Chunks), func(i int) bool { return m.Chunks[i].FirstPrimitive > number })
	c := &m.Chunks[after-1]
	return m.TriangleOf(c, number-c.FirstPrimitive)
}

// TriangleOf returns the corners of one of a chunk's triangles.
func (m *Mesh) TriangleOf(c *Chunk, i int) geom.Triangle {
	position, t := (*[3][]float32)(m.Position.Channels[:]), c.Drawn[3*i:][:3]
	return geom.Triangle{A: geom.At(position, c.First+int(t[0])), B: geom.At(position, c.First+int(t[1])), C: geom.At(position, c.First+int(t[2]))}
}

// Bytes returns the memory that the mesh owns.
func (m *Mesh) Bytes() int {
	bytes := 4*m.floats.Cap() + 2*m.shorts.Cap() + m.derived.edges.bytes() + 68*cap(m.Skin.Influences)
	if m.derived.adjacent != nil {
		bytes += m.derived.adjacent.Bytes()
	}
	return bytes
}
