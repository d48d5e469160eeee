package levels

import (
	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/reuse"
	"github.com/camber3d/camber/simplify"
)

// read copies a triangle mesh's vertices and corners.
func read(m *mesh.Mesh) (out simplify.Mesh) {
	out.Positions, out.Normals = vectors[mgl32.Vec3](m, vertex.Position, 0), vectors[mgl32.Vec3](m, vertex.Normal, 0)
	out.UVs, out.Colors = vectors[mgl32.Vec2](m, vertex.TexCoord, 0), vectors[mgl32.Vec4](m, vertex.Color, 0)
	out.Weights = vectors[mgl32.Vec4](m, vertex.BlendWeight, 0)
	for _, j := range vectors[mgl32.Vec4](m, vertex.BlendIndices, 0) {
		out.Joints = append(out.Joints, [4]uint16{uint16(j[0]), uint16(j[1]), uint16(j[2]), uint16(j[3])})
	}
	for i := range m.Reaches {
		out.Targets = append(out.Targets, simplify.Target{
			Positions: vectors[mgl32.Vec3](m, mesh.MorphPosition, i), Normals: vectors[mgl32.Vec3](m, mesh.MorphNormal, i),
		})
	}
	out.Indices = m.AppendCorners(make([]uint32, 0, 3*m.Primitives))
	return out
}

func vectors[V geom.Vector](m *mesh.Mesh, usage vertex.Usage, index int) []V {
	if a := m.Find(usage, index); a != nil {
		return geom.ToVectors[V](nil, a.Channels[:a.Size])
	}
	return nil
}

// appendVertices adds some vertices of one mesh to another that has the same attributes, or is empty.
func appendVertices(dst, src *simplify.Mesh, which []uint32) {
	dst.Positions, dst.Normals = reuse.Gather(dst.Positions, src.Positions, which), reuse.Gather(dst.Normals, src.Normals, which)
	dst.UVs, dst.Colors = reuse.Gather(dst.UVs, src.UVs, which), reuse.Gather(dst.Colors, src.Colors, which)
	dst.Joints, dst.Weights = reuse.Gather(dst.Joints, src.Joints, which), reuse.Gather(dst.Weights, src.Weights, which)
	dst.Targets = reuse.Resize(dst.Targets, len(src.Targets))
	for i := range src.Targets {
		to, from := &dst.Targets[i], &src.Targets[i]
		to.Positions, to.Normals = reuse.Gather(to.Positions, from.Positions, which), reuse.Gather(to.Normals, from.Normals, which)
	}
}

// appendMesh adds all of one mesh to another.
func appendMesh(dst, src *simplify.Mesh) {
	for _, index := range src.Indices {
		dst.Indices = append(dst.Indices, uint32(len(dst.Positions))+index)
	}
	appendVertices(dst, src, countTo(len(src.Positions)))
}

func countTo(n int) []uint32 {
	numbers := make([]uint32, n)
	for i := range numbers {
		numbers[i] = uint32(i)
	}
	return numbers
}

// An extractor copies parts of meshes. It serves one goroutine.
type extractor struct {
	// numbers has, for each vertex of the whole, its number in the part plus one. It is all zeros between calls.
	numbers []uint32
	// used has, for each vertex of the last part, its number in the whole.
	used []uint32
}

// extract returns some triangles of a mesh, with only the vertices that they use.
func (e *extractor) extract(m *simplify.Mesh, triangles []int32) (part simplify.Mesh) {
	if len(e.numbers) < len(m.Positions) {
		e.numbers = make([]uint32, len(m.Positions))
	}
	e.used, part.Indices = e.used[:0], make([]uint32, 0, 3*len(triangles))
	for _, t := range triangles {
		for _, index := range m.Indices[3*t:][:3] {
			if e.numbers[index] == 0 {
				e.used = append(e.used, index)
				e.numbers[index] = uint32(len(e.used))
			}
			part.Indices = append(part.Indices, e.numbers[index]-1)
		}
	}
	for _, index := range e.used {
		e.numbers[index] = 0
	}
	appendVertices(&part, m, e.used)
	return part
}

// A form is what levels take over from their original, besides its vertices.
type form struct {
	bounds          geom.Box
	faceted, curved bool
}

// confine keeps refitted positions within the original's bounds, by which draws are culled.
func (f *form) confine(positions []mgl32.Vec3) {
	for i := range positions {
		for c, x := range positions[i] {
			positions[i][c] = min(max(x, f.bounds.Min[c]), f.bounds.Max[c])
		}
	}
}

// build lays a mesh out for drawing.
func (f *form) build(src *simplify.Mesh, scratch *mesh.Scratch) *mesh.Mesh {
	if f.faceted { // its triangles must share no vertices
		apart := &simplify.Mesh{Indices: countTo(len(src.Indices))}
		appendVertices(apart, src, src.Indices)
		src = apart
	}
	m := &mesh.Mesh{}
	m.Reset(len(src.Positions))
	mesh.AddVectors(m, vertex.Position, 0, src.Positions)
	mesh.AddVectors(m, vertex.Normal, 0, src.Normals)
	mesh.AddVectors(m, vertex.TexCoord, 0, src.UVs)
	mesh.AddVectors(m, vertex.Color, 0, src.Colors)
	blend := m.AddSkin(src.Joints, src.Weights)
	for i, target := range src.Targets {
		m.AddTarget(i, target.Positions, target.Normals)
	}
	m.Faceted, m.Curved = f.faceted, f.curved && len(src.Normals) > 0
	m.Build(topology.TriangleList, src.Indices, blend, scratch)
	return m
}
