package gpu

import (
	"fmt"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/levels"
	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/reuse"
)

// MeshData describes a [Geometry]. Each attribute is empty, or has a value for every position.
type MeshData struct {
	Topology  topology.Topology
	Positions []mgl32.Vec3
	// Normals may be left out. Triangles then get the average of the faces around each vertex; points and lines are unlit.
	Normals []mgl32.Vec3
	UVs     []mgl32.Vec2
	Colors  []mgl32.Vec4
	// PointSizes are in pixels.
	PointSizes []float32
	// Indices may hold topology.Cut. None means the vertices in their order.
	Indices []uint32
	// Joints and Weights make a skin: each vertex follows four of an [Object]'s joints, by weights that are scaled to sum
	// to 1. One without any weight follows the first of its four.
	Joints  [][4]uint16
	Weights []mgl32.Vec4
	Targets []MorphTarget
	// Faceted keeps a mesh flat-shaded as it moves: once it is posed, each triangle takes the normal of its plane. It needs a
	// triangle list without indices.
	Faceted bool
}

// A MorphTarget holds what is added to each vertex at full weight. Normals may be empty.
type MorphTarget struct{ Positions, Normals []mgl32.Vec3 }

// A Geometry is a checked mesh, laid out for drawing, that any number of objects can share. Several goroutines may read it,
// but an edit needs it alone. The zero Geometry is empty.
type Geometry struct {
	versions reuse.Versions[meshVersion]
	corners  []uint32
	scratch  mesh.Scratch
	// An edit works in the memory of copied, through slices of its own, since it may put the game's in their place.
	copied, edited MeshData
	targets        []MorphTarget
}

type meshVersion struct {
	mesh mesh.Mesh
	pins reuse.Pins
	data MeshData
	// levels has no mesh unless this one can be simplified.
	levels levels.Source
	rays   rayTree
}

// NewGeometry checks and copies a mesh. It returns nil with [ErrRange] for an index past the last vertex, and with [ErrInvalid]
// for a NaN, an infinity, or attributes of different lengths.
func NewGeometry(data MeshData) (*Geometry, error) {
	g := &Geometry{}
	if err := g.Set(data); err != nil {
		return nil, err
	}
	g.corners, g.scratch = nil, mesh.Scratch{} // most are never edited
	return g, nil
}

// Set replaces the mesh with a copy of another. After an error, which is one of [NewGeometry]'s, the geometry is as it was.
func (g *Geometry) Set(data MeshData) error { return g.publish(g.draft(&data)) }

// Edit lets change modify the mesh, which it must not keep. Everything that uses the geometry shows the result, except
// draws that were already made. After an error the geometry is as it was. Edits of steady size allocate nothing.
func (g *Geometry) Edit(change func(*MeshData)) error {
	g.copied.copyFrom(&g.current().data)
	g.targets = reuse.Copy(g.targets, g.copied.Targets)
	g.edited, g.edited.Targets = g.copied, g.targets
	change(&g.edited)
	return g.Set(g.edited)
}

// Data returns a copy of the mesh, as it was given.
func (g *Geometry) Data() (data MeshData) {
	data.copyFrom(&g.current().data)
	return data
}

// Bounds returns the corners of a box that holds the mesh, unposed. They are zero for an empty mesh.
func (g *Geometry) Bounds() (lower, upper mgl32.Vec3) {
	if m := &g.current().mesh; m.Primitives > 0 {
		return m.Bounds.Min, m.Bounds.Max
	}
	return lower, upper
}

// Topology returns that of the mesh, as it was given.
func (g *Geometry) Topology() topology.Topology { return g.current().data.Topology }

// Skinned reports whether the mesh has joints and weights.
func (g *Geometry) Skinned() bool { return g.current().mesh.Skin.Joints > 0 }

func (g *Geometry) current() *meshVersion {
	if g.versions.Current == nil {
		return &meshVersion{}
	}
	return g.versions.Current
}

func (g *Geometry) draft(data *MeshData) *meshVersion {
	draft := g.versions.Draft(func(v *meshVersion) *reuse.Pins { return &v.pins })
	draft.data.copyFrom(data)
	return draft
}

func (m *MeshData) copyFrom(src *MeshData) {
	*m = MeshData{
		Topology: src.Topology, Faceted: src.Faceted, Positions: reuse.Copy(m.Positions, src.Positions), Normals: reuse.Copy(m.Normals, src.Normals),
		UVs: reuse.Copy(m.UVs, src.UVs), Colors: reuse.Copy(m.Colors, src.Colors), PointSizes: reuse.Copy(m.PointSizes, src.PointSizes),
		Indices: reuse.Copy(m.Indices, src.Indices), Joints: reuse.Copy(m.Joints, src.Joints), Weights: reuse.Copy(m.Weights, src.Weights),
		Targets: reuse.CopyEach(m.Targets, src.Targets, func(t, src *MorphTarget) {
			t.Positions, t.Normals = reuse.Copy(t.Positions, src.Positions), reuse.Copy(t.Normals, src.Normals)
		}),
	}
}

func (g *Geometry) publish(draft *meshVersion) error {
	data, m := &draft.data, &draft.mesh
	if err := data.check(); err != nil {
		return named("mesh", err)
	}
	if len(data.Indices) > 0 {
		g.corners = topology.Append(g.corners[:0], data.Topology, data.Indices)
	} else {
		g.corners = topology.AppendRange(g.corners[:0], data.Topology, len(data.Positions))
	}
	m.Reset(len(data.Positions))
	mesh.AddVectors(m, vertex.Position, 0, data.Positions)
	mesh.AddVectors(m, vertex.Normal, 0, data.Normals)
	mesh.AddVectors(m, vertex.TexCoord, 0, data.UVs)
	mesh.AddVectors(m, vertex.Color, 0, data.Colors)
	if len(data.PointSizes) > 0 {
		copy(m.Add(vertex.PointSize, 0, 1)[0], data.PointSizes)
	}
	blend := m.AddSkin(data.Joints, data.Weights)
	for i, target := range data.Targets {
		m.AddTarget(i, target.Positions, target.Normals)
	}
	if len(data.Normals) == 0 && len(g.corners) > 0 && data.Topology.Kind() == topology.Triangles {
		averageNormals((*[3][]float32)(m.Add(vertex.Normal, 0, 3)), data.Positions, g.corners, data.Topology.Corners()/3)
	}
	m.Faceted = data.Faceted
	m.Build(data.Topology, g.corners, blend, &g.scratch)
	draft.levels, draft.rays = levels.Source{}, rayTree{}
	if data.Topology.Kind() == topology.Triangles && m.Primitives >= levels.LeastTriangles {
		draft.levels.Mesh = m
	}
	g.versions.Publish()
	return nil
}

// averageNormals weighs each triangle by its area. Every step-th corner is drawn.
func averageNormals(normals *[3][]float32, positions []mgl32.Vec3, corners []uint32, step int) {
	for _, channel := range normals {
		clear(channel)
	}
	for ; len(corners) > 0; corners = corners[3*step:] {
		a, b, c := geom.Widen(positions[corners[0]]), geom.Widen(positions[corners[step]]), geom.Widen(positions[corners[2*step]])
		area := b.Sub(a).Cross(c.Sub(a))
		for k := range 3 {
			i := int(corners[k*step])
			geom.At(normals, i).Add(area).Store(normals, i)
		}
	}
	for i := range positions {
		geom.At(normals, i).Unit().Store(normals, i)
	}
}

func checkList(name string, size, bad, positions int) error {
	if size != 0 && size != positions {
		return fmt.Errorf("%w: %d %ss for %d positions", ErrInvalid, size, name, positions)
	}
	if bad >= 0 {
		return fmt.Errorf("%w: %s %d is NaN or infinite", ErrInvalid, name, bad)
	}
	return nil
}

func checkVectors[V geom.Vector](name string, vectors []V, positions int) error {
	return checkList(name, len(vectors), geom.FirstNonFinite(vectors), positions)
}

func (m *MeshData) check() error {
	n := len(m.Positions)
	for _, err := range [...]error{
		checkVectors("position", m.Positions, n), checkVectors("normal", m.Normals, n), checkVectors("UV", m.UVs, n),
		checkVectors("colour", m.Colors, n), checkVectors("weight", m.Weights, n), checkList("joint", len(m.Joints), -1, n),
		checkList("point size", len(m.PointSizes), slices.IndexFunc(m.PointSizes, func(x float32) bool { return !geom.Finite(x) }), n),
	} {
		if err != nil {
			return err
		}
	}
	for i, target := range m.Targets {
		err := checkVectors("position", target.Positions, n)
		if err == nil {
			err = checkVectors("normal", target.Normals, n)
		}
		if err == nil && len(target.Positions) != n {
			err = fmt.Errorf("%w: it has no positions", ErrInvalid)
		}
		if err != nil {
			return fmt.Errorf("morph target %d: %w", i, err)
		}
	}
	bad := slices.IndexFunc(m.Indices, func(i uint32) bool { return uint(i) >= uint(n) && i != topology.Cut })
	switch {
	case !m.Topology.Valid():
		return fmt.Errorf("%w: unknown topology %d", ErrInvalid, m.Topology)
	case len(m.Joints) != len(m.Weights):
		return fmt.Errorf("%w: a skin needs both joints and weights", ErrInvalid)
	case m.Faceted && (m.Topology != topology.TriangleList || len(m.Indices) > 0):
		return fmt.Errorf("%w: a faceted mesh must be a triangle list without indices", ErrInvalid)
	case n > math.MaxInt32/2:
		return fmt.Errorf("%w: %d vertices", ErrRange, n)
	case bad >= 0:
		return fmt.Errorf("%w: index %d is %d, but there are %d vertices", ErrRange, bad, m.Indices[bad], n)
	}
	return nil
}
