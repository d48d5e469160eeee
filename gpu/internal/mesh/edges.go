package mesh

import (
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/edges"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/reuse"
)

// UsualCrease is the angle from which an edge is a crease, unless an outline says otherwise.
const UsualCrease = 40 * math.Pi / 180

// An Edge runs from vertex A to B around its Left triangle.
type Edge struct {
	A, B        uint32
	Left, Right int32 // Right is negative if the edge is open
	// Wings are the third corners of the two.
	Wings [2]uint32
	// Cosine is the cosine of the angle by which the surface turns there, in the mesh's own pose.
	Cosine float32
	// Opposed says that the two triangles are wound against each other.
	Opposed bool
}

// A Seam is an edge whose Right triangle has vertices of its own at A and B, which a pose or a shader can move away.
type Seam struct{ Edge, A, B uint32 }

// A Sliver is a triangle so thin that rounding decides which way it faces. It counts as facing like the one that it lies
// Beside.
type Sliver struct{ Triangle, Beside int32 }

// Edges are those of a triangle mesh, each once.
type Edges struct {
	List    []Edge
	Seams   []Seam
	Slivers []Sliver
	// Closed says that every edge has two triangles, wound alike.
	Closed bool
}

func (e *Edges) bytes() int { return 32*cap(e.List) + 12*cap(e.Seams) + 8*cap(e.Slivers) }

func (m *Mesh) match(s *Scratch) {
	s.triangles = m.AppendCorners(s.triangles[:0])
	p := &m.Position.Channels
	s.matcher.Match(m.Len, func(i int) mgl32.Vec3 { return mgl32.Vec3{p[0][i], p[1][i], p[2][i]} }, s.triangles)
}

// Edges finds the edges of a triangle mesh on first use. Any goroutine may call it.
func (m *Mesh) Edges(s *Scratch) *Edges {
	m.derived.edgesOnce.Do(func() {
		m.match(s)
		m.findSlivers(s)
		m.listEdges(s)
	})
	return &m.derived.edges
}

// findSlivers also leaves the unit normal of each triangle in the scratch, unless the mesh is curved.
func (m *Mesh) findSlivers(s *Scratch) {
	e, p := &m.derived.edges, (*[3][]float32)(m.Position.Channels[:])
	e.Slivers, s.normals, s.spines = e.Slivers[:0], reuse.Resize(s.normals, m.Primitives), reuse.Resize(s.spines, m.Primitives)
	for t := range s.spines {
		a, b, c := geom.At(p, int(s.triangles[3*t])), geom.At(p, int(s.triangles[3*t+1])), geom.At(p, int(s.triangles[3*t+2]))
		normal, longest := b.Sub(a).Cross(c.Sub(a)), 0.0 // squared
		for i, side := range [...]geom.Vec{b.Sub(a), c.Sub(b), a.Sub(c)} {
			if squared := side.Dot(side); squared >= longest {
				longest, s.spines[t] = squared, int32(3*t+i)
			}
		}
		if normal.Dot(normal) > longest*(1e-8*longest+1e-12*a.Dot(a)) {
			s.spines[t] = -1
		}
		if !m.Curved {
			s.normals[t] = normal.Unit()
		}
	}
	// Slivers can lie in a fan, each along the longest side of the last.
	const longestFan = 256
	for t, side := range s.spines {
		for i := 0; side >= 0 && i < longestFan; i++ {
			twin := s.matcher.Twins[side]
			if twin < 0 || s.spines[twin/3] == twin || s.opposed(int(side), int(twin)) {
				break
			}
			side = s.spines[twin/3]
			if side < 0 {
				e.Slivers, s.normals[t] = append(e.Slivers, Sliver{int32(t), twin / 3}), s.normals[twin/3]
			}
		}
	}
}

func (s *Scratch) opposed(side, twin int) bool {
	return s.matcher.Places[s.triangles[side]] == s.matcher.Places[s.triangles[twin]]
}

func (m *Mesh) listEdges(s *Scratch) {
	e := &m.derived.edges
	e.List, e.Seams, e.Closed = slices.Grow(e.List[:0], len(s.matcher.Twins)*2/3), e.Seams[:0], true
	for side, twin := range s.matcher.Twins {
		if twin == edges.Degenerate || twin > int32(side) {
			continue
		}
		left := s.cornersFrom(side)
		edge := Edge{A: left[0], B: left[1], Left: int32(side / 3), Right: edges.Open, Wings: [2]uint32{left[2]}}
		if twin >= 0 {
			right := s.cornersFrom(int(twin))
			edge.Right, edge.Wings[1], edge.Opposed = twin/3, right[2], s.opposed(side, int(twin))
			normals := [2]geom.Vec{s.normals[edge.Left], s.normals[edge.Right]}
			if m.Curved {
				normals = [2]geom.Vec{m.normalBetween(left[0], left[1]), m.normalBetween(right[0], right[1])}
			}
			seam := Seam{uint32(len(e.List)), right[1], right[0]}
			edge.Cosine = float32(normals[0].Dot(normals[1]))
			if edge.Opposed {
				edge.Cosine, seam.A, seam.B = -edge.Cosine, seam.B, seam.A
			}
			if seam.A != edge.A || seam.B != edge.B {
				e.Seams = append(e.Seams, seam)
			}
		}
		e.List, e.Closed = append(e.List, edge), e.Closed && twin >= 0 && !edge.Opposed
	}
}

// cornersFrom returns a triangle's corners, starting with the ends of one side.
func (s *Scratch) cornersFrom(side int) [3]uint32 {
	return [3]uint32{s.triangles[side], s.triangles[edges.Next(side)], s.triangles[edges.Next(edges.Next(side))]}
}

func (m *Mesh) normalBetween(a, b uint32) geom.Vec {
	n := (*[3][]float32)(m.Normal.Channels[:])
	return geom.At(n, int(a)).Add(geom.At(n, int(b))).Unit()
}

// WithAdjacency returns a triangle list's twin that has adjacent vertices, made on first use. Any goroutine may call it.
func (m *Mesh) WithAdjacency(s *Scratch) *Mesh {
	m.derived.adjacentOnce.Do(func() {
		if m.derived.adjacent == nil {
			m.derived.adjacent = &Mesh{}
		}
		twin := m.derived.adjacent
		twin.Reset(m.Len)
		twin.Attributes = append(twin.Attributes, m.Attributes...)
		m.match(s)
		s.corners = s.matcher.AppendAdjacency(s.corners[:0], s.triangles)
		twin.Build(topology.TriangleListAdjacency, s.corners, m.Skin.blend, s)
	})
	return m.derived.adjacent
}
