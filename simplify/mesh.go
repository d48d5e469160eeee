package simplify

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/reuse"
)

// ErrInvalid is the cause of the error for a malformed mesh, or for an option that is out of range.
var ErrInvalid = errors.New("invalid")

// A Mesh is a list of triangles. Each attribute is empty, or has a value for every position.
type Mesh struct {
	Positions, Normals []mgl32.Vec3
	UVs                []mgl32.Vec2
	Colors             []mgl32.Vec4
	// Joints and Weights make a skin. Give both or neither.
	Joints  [][4]uint16
	Weights []mgl32.Vec4
	Targets []Target
	// Groups has a number for each vertex, such as that of its material. The corners of a triangle should agree on it. The edges
	// between groups are seams.
	Groups []uint32
	// Indices has three for each triangle. None means the vertices in their order.
	Indices []uint32
}

// A Target is a morph target: what is added to each vertex at full weight. Normals may be empty.
type Target struct{ Positions, Normals []mgl32.Vec3 }

// Triangles returns how many the mesh has.
func (m *Mesh) Triangles() int {
	if len(m.Indices) > 0 {
		return len(m.Indices) / 3
	}
	return len(m.Positions) / 3
}

// corner returns the vertex at a place in the list of triangles.
func (m *Mesh) corner(i int) uint32 {
	if len(m.Indices) > 0 {
		return m.Indices[i]
	}
	return uint32(i)
}

// gather returns a mesh without indices. Its vertex i is at the point of m's vertex points[i], and looks like looks[i].
func (m *Mesh) gather(points, looks []uint32) Mesh {
	out := Mesh{
		Positions: reuse.Gather(nil, m.Positions, points), Joints: reuse.Gather(nil, m.Joints, points), Weights: reuse.Gather(nil, m.Weights, points),
		Normals: reuse.Gather(nil, m.Normals, looks), UVs: reuse.Gather(nil, m.UVs, looks), Colors: reuse.Gather(nil, m.Colors, looks),
		Groups: reuse.Gather(nil, m.Groups, looks),
	}
	for _, t := range m.Targets {
		out.Targets = append(out.Targets, Target{reuse.Gather(nil, t.Positions, points), reuse.Gather(nil, t.Normals, looks)})
	}
	return out
}

func checkList[V geom.Vector](name string, vectors []V, positions int) error {
	if len(vectors) != 0 && len(vectors) != positions {
		return fmt.Errorf("%d %ss for %d positions", len(vectors), name, positions)
	}
	if bad := geom.FirstNonFinite(vectors); bad >= 0 {
		return fmt.Errorf("%s %d is NaN or infinite", name, bad)
	}
	return nil
}

func (m *Mesh) check() error {
	n := len(m.Positions)
	err := errors.Join(
		checkList("position", m.Positions, n), checkList("normal", m.Normals, n), checkList("UV", m.UVs, n),
		checkList("colour", m.Colors, n), checkList("weight", m.Weights, n),
	)
	if err != nil {
		return err
	}
	for i, t := range m.Targets {
		if len(t.Positions) != n {
			return fmt.Errorf("morph target %d has %d positions, and the mesh %d", i, len(t.Positions), n)
		}
		if err := errors.Join(checkList("position", t.Positions, n), checkList("normal", t.Normals, n)); err != nil {
			return fmt.Errorf("morph target %d: %w", i, err)
		}
	}
	bad := slices.IndexFunc(m.Indices, func(i uint32) bool { return uint64(i) >= uint64(n) })
	switch {
	case len(m.Joints) != len(m.Weights):
		return fmt.Errorf("%d sets of joints for %d of weights", len(m.Joints), len(m.Weights))
	case len(m.Groups) != 0 && len(m.Groups) != n:
		return fmt.Errorf("%d groups for %d positions", len(m.Groups), n)
	case len(m.Indices)%3 != 0:
		return fmt.Errorf("%d indices, which is not three to a triangle", len(m.Indices))
	case len(m.Indices) == 0 && n%3 != 0:
		return fmt.Errorf("%d positions without indices, which is not three to a triangle", n)
	case max(n, len(m.Indices)) > math.MaxInt32/2:
		return fmt.Errorf("%d positions and %d indices are too many", n, len(m.Indices))
	case bad >= 0:
		return fmt.Errorf("index %d is %d, but there are %d vertices", bad, m.Indices[bad], n)
	}
	return nil
}
