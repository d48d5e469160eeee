package gpu

import (
	"math"
	"sync"
	"sync/atomic"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/bvh"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/kernel"
)

// A Hit is where a ray meets a triangle.
type Hit struct {
	Position mgl32.Vec3
	// Normal is that of the triangle's front, of length 1.
	Normal mgl32.Vec3
	// Distance is in lengths of the ray's direction.
	Distance float32
	// Triangle is its number, from 0, among those that the topology makes.
	Triangle int
}

// Raycast returns the first triangle of the unposed mesh along a ray, from either side. If there is none, it returns
// the zero Hit and false.
func (g *Geometry) Raycast(origin, direction mgl32.Vec3) (hit Hit, found bool) {
	version := g.current()
	m := &version.mesh
	if m.Primitives == 0 || m.Topology.Kind() != topology.Triangles {
		return hit, false
	}
	ray := geom.Ray{Origin: geom.Widen(origin), Direction: geom.Widen(direction), Reach: math.MaxFloat64}
	var distance float64
	try := func(number int, t geom.Triangle) {
		// Of two at one distance, the first counts, in whatever order they are met.
		trial := ray
		if _, _, struck := trial.Strike(t.A, t.B, t.C, 1e-9); struck && (!found || trial.Reach < distance || number < hit.Triangle) {
			found, distance, hit.Normal, hit.Triangle = true, trial.Reach, t.B.Sub(t.A).Cross(t.C.Sub(t.A)).Unit().Narrow(), number
			ray.Reach = math.Nextafter(distance, math.Inf(1))
		}
	}
	if tree := version.rays.of(m); tree != nil {
		tree.Along(&ray, func(number int32) { try(int(number), m.Triangle(int(number))) })
	} else {
		for i := range m.Chunks {
			c := &m.Chunks[i]
			for j := 0; j < len(c.Drawn)/3 && (j > 0 || ray.Meets(&c.Bounds, 0)); j++ {
				try(c.FirstPrimitive+j, m.TriangleOf(c, j))
			}
		}
	}
	if found {
		hit.Position, hit.Distance = ray.Origin.Add(ray.Direction.Scale(distance)).Narrow(), float32(distance)
	}
	return hit, found
}

// A rayTree is the tree over a mesh's triangles. It costs as much as some rays without it, so it is built once it has had those.
type rayTree struct {
	rays atomic.Int32
	once sync.Once
	tree *bvh.Triangles
}

// of returns nil until the tree is worth building. Any goroutine may call it.
func (r *rayTree) of(m *mesh.Mesh) *bvh.Triangles {
	const leastTriangles, leastRays = 32, 8
	if m.Primitives < leastTriangles || r.rays.Load() < leastRays && r.rays.Add(1) < leastRays {
		return nil
	}
	r.once.Do(func() {
		entries := make([]bvh.Entry, 0, m.Primitives)
		for i := range m.Chunks {
			for j := range len(m.Chunks[i].Drawn) / 3 {
				t := m.TriangleOf(&m.Chunks[i], j)
				entries = append(entries, bvh.Entry{Box: t.Box(), Item: int32(len(entries))})
			}
		}
		r.tree = bvh.NewTriangles(entries)
	})
	return r.tree
}

func poseOf(m *mesh.Mesh, joints []mgl32.Mat4, morph []float32) mesh.Pose {
	pose := mesh.Pose{Morph: morph, Joints: make([]kernel.Joint, min(len(joints), m.Skin.Joints))}
	for i := range pose.Joints {
		mesh.SetJoint(&pose.Joints[i], &joints[i])
	}
	return pose
}

// PosedBounds returns the corners of a loose box around what [Geometry.Posed] would return, without posing a vertex. The
// corners mean nothing, and ok is false, for an empty mesh, for a skin with negative weights, and where Posed would fail.
func (g *Geometry) PosedBounds(joints []mgl32.Mat4, morph []float32) (lower, upper mgl32.Vec3, ok bool) {
	m := &g.current().mesh
	if m.Primitives == 0 || checkPose(m, joints, morph) != nil {
		return lower, upper, false
	}
	pose := poseOf(m, joints, morph)
	box, ok := pose.Bounds(m, 0)
	return box.Min, box.Max, ok
}

// Posed returns the mesh as it is drawn with an [Object]'s joints and morph weights, either of which may be empty: an
// indexed list without adjacency, skin or targets, whose triangles have normals. Vertices may be reordered or repeated.
// For joints or weights that [Device.DrawObject] would refuse, it returns the zero MeshData and the same error.
func (g *Geometry) Posed(joints []mgl32.Mat4, morph []float32) (MeshData, error) {
	m := &g.current().mesh
	if m.Primitives == 0 {
		return MeshData{Topology: m.Topology}, nil
	}
	if err := checkPose(m, joints, morph); err != nil {
		return MeshData{}, named("Posed", err)
	}
	pose := poseOf(m, joints, morph)
	var posed mesh.Vertices
	set := kernel.Fastest.Resolve()
	posed.CopyFrom(m, 0, m.Len)
	if pose.Moves() {
		pose.Apply(set, &posed, m, 0)
		set.Normalize(&kernel.Normalize{Vectors: posed.Normal, N: m.Len})
	}
	data := MeshData{Topology: m.Topology, Positions: geom.ToVectors[mgl32.Vec3](nil, posed.Position[:]), Indices: m.AppendCorners(nil)}
	if m.Topology.HasAdjacency() {
		data.Topology = [...]topology.Topology{topology.Triangles: topology.TriangleList, topology.Lines: topology.LineList}[m.Topology.Kind()]
	}
	if m.Normal != nil {
		data.Normals = geom.ToVectors(data.Normals, posed.Normal[:])
	}
	if a := m.Find(vertex.TexCoord, 0); a != nil {
		data.UVs = geom.ToVectors(data.UVs, a.Channels[:2])
	}
	if a := m.Find(vertex.Color, 0); a != nil {
		data.Colors = geom.ToVectors(data.Colors, a.Channels[:])
	}
	if a := m.Find(vertex.PointSize, 0); a != nil {
		data.PointSizes = append(data.PointSizes, a.Channels[0]...)
	}
	return data, nil
}
