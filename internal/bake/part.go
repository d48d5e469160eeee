package bake

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/tessellate"
)

var errOverflow = errors.New("its transform takes it past the largest number")

func (b *baker) make(part *Part, p *piece) (err error) {
	part.Name = p.name
	if material := ecs.Get[components.Material](b.w, p.entity); material != nil {
		part.Look = material.Look
	}
	world, mirrored := p.world, geom.Determinant(&p.world) < 0
	if p.surface != nil {
		part.MeshData, err = b.tessellate(p.surface, b.detail(&world))
		part.parametric = (part.Look == nil || part.Look.Texture.Image == nil) && !hasUVs(p.surface)
	} else {
		joints := b.joints(p)
		if len(joints) > 0 {
			world, mirrored = mgl32.Ident4(), geom.Determinant(&joints[0]) < 0
		}
		part.MeshData, err = b.pose(p, joints)
		part.dropUnused()
	}
	if err != nil {
		return err
	}
	part.place(&world, b.remote)
	part.mapTexture()
	if geom.FirstNonFinite(part.Positions) >= 0 || geom.FirstNonFinite(part.UVs) >= 0 {
		return errOverflow
	}
	if part.Topology != topology.TriangleList {
		part.Normals = nil
		return nil
	}
	for t := part.Indices; mirrored && len(t) > 0; t = t[3:] {
		t[1], t[2] = t[2], t[1]
	}
	part.mendNormals()
	return nil
}

func hasUVs(surface *tessellate.Surface) bool {
	shape := surface.Shape()
	return slices.ContainsFunc(shape.Rects, func(r tessellate.Rect) bool { return len(r.Attributes.UVs) > 0 }) ||
		slices.ContainsFunc(shape.Tris, func(t tessellate.Tri) bool { return len(t.Attributes.UVs) > 0 })
}

// joints returns the matrices that take a skinned mesh to the world, or none.
func (b *baker) joints(p *piece) []mgl32.Mat4 {
	skin := ecs.Get[components.Skin](b.w, p.entity)
	if skin == nil || !p.mesh.Skinned() {
		return nil
	}
	joints := make([]mgl32.Mat4, len(skin.Joints))
	for i, joint := range skin.Joints {
		joints[i] = worldMatrix(b.w, joint)
		if i < len(skin.InverseBinds) {
			joints[i] = joints[i].Mul4(skin.InverseBinds[i])
		}
	}
	return joints
}

// pose returns a mesh in its pose, smoothed if the options ask for that.
func (b *baker) pose(p *piece, joints []mgl32.Mat4) (gpu.MeshData, error) {
	var weights []float32
	if morph := ecs.Get[components.Morph](b.w, p.entity); morph != nil {
		weights = morph.Weights
	}
	data, err := p.mesh.Posed(joints, weights)
	switch kind := data.Topology.Kind(); {
	case err != nil:
		return data, err
	case kind == topology.Patches:
		return data, errors.New("a patch list cannot be baked")
	case kind != topology.Triangles || b.Smooth <= 1:
		return data, nil
	}
	surface, err := tessellate.NewSurface(tessellate.Shape{NPatches: tessellate.NPatches{
		Points: data.Positions, Indices: data.Indices, Stitch: true,
		Attributes: tessellate.Attributes{Normals: data.Normals, UVs: data.UVs, Colors: data.Colors},
	}})
	if err != nil {
		return data, err
	}
	smooth, err := b.tessellate(surface, tessellate.Detail{Segments: b.Smooth})
	if len(data.UVs) == 0 {
		clear(smooth.UVs) // the parameters of each triangle mean nothing to the mesh
	}
	return smooth, err
}

func (b *baker) tessellate(surface *tessellate.Surface, detail tessellate.Detail) (gpu.MeshData, error) {
	m := &b.scratch
	if err := b.tessellator.Tessellate(m, surface, detail); err != nil {
		return gpu.MeshData{}, err
	}
	corners := 0
	for i := range m.Parts {
		corners += len(m.Parts[i].Indices)
	}
	return gpu.MeshData{
		Positions: interleave[mgl32.Vec3](m.Position[:]), Normals: interleave[mgl32.Vec3](m.Normal[:]),
		UVs: interleave[mgl32.Vec2](m.UV[:]), Colors: interleave[mgl32.Vec4](m.Color[:]),
		Indices: m.AppendIndices(make([]uint32, 0, corners)),
	}, nil
}

func interleave[V geom.Vector](planes [][]float32) []V {
	vectors := make([]V, len(planes[0]))
	for c, plane := range planes {
		for i, x := range plane {
			vectors[i][c] = x
		}
	}
	return vectors
}

// dropUnused takes out the vertices that no index names, such as the control points that come with a curve.
func (p *Part) dropUnused() {
	used, moved, count := make([]bool, len(p.Positions)), make([]uint32, len(p.Positions)), uint32(0)
	for _, i := range p.Indices {
		used[i] = true
	}
	for i := range used {
		moved[i] = count
		if used[i] {
			count++
		}
	}
	for at, i := range p.Indices {
		p.Indices[at] = moved[i]
	}
	p.Positions, p.Normals, p.UVs, p.Colors = keep(p.Positions, used), keep(p.Normals, used), keep(p.UVs, used), keep(p.Colors, used)
	p.PointSizes = nil // neither format has them
}

func keep[V geom.Vector](vectors []V, used []bool) []V {
	kept := vectors[:0]
	for i, v := range vectors {
		if used[i] {
			kept = append(kept, v)
		}
	}
	return kept
}

// place applies a matrix in double precision. The identity changes no bit. In a remote world, the part also gets offsets.
func (p *Part) place(m *mgl32.Mat4, remote bool) {
	if *m == mgl32.Ident4() {
		return
	}
	x, y, z, origin := geom.Widen(m.Col(0).Vec3()), geom.Widen(m.Col(1).Vec3()), geom.Widen(m.Col(2).Vec3()), geom.Widen(m.Col(3).Vec3())
	combine := func(v mgl32.Vec3) geom.Vec {
		return x.Scale(float64(v[0])).Add(y.Scale(float64(v[1]))).Add(z.Scale(float64(v[2])))
	}
	if remote && origin != (geom.Vec{}) {
		p.origin, p.offsets = origin.Narrow(), make([]mgl32.Vec3, len(p.Positions))
		for i, position := range p.Positions {
			p.offsets[i] = combine(position).Narrow()
		}
	}
	for i, position := range p.Positions {
		p.Positions[i] = combine(position).Add(origin).Narrow()
	}
	// Cofactors are the inverse transpose but for a factor, and exist even where a scale is 0.
	sign := math.Copysign(1, x.Dot(y.Cross(z))+0)
	x, y, z = y.Cross(z), z.Cross(x), x.Cross(y)
	for i, normal := range p.Normals {
		p.Normals[i] = combine(normal).Scale(sign).Unit().Narrow()
	}
}

// mapTexture gives every vertex a coordinate, with the look's transform applied.
func (p *Part) mapTexture() {
	if len(p.UVs) == 0 {
		p.UVs = make([]mgl32.Vec2, len(p.Positions))
	}
	if p.Look == nil || p.Look.Coordinates.Count == 0 || p.Look.Coordinates.From.Generated() {
		return
	}
	for i, uv := range p.UVs {
		p.UVs[i] = p.Look.Coordinates.Matrix.Mul4x1(mgl32.Vec4{uv[0], uv[1], 1, 0}).Vec2()
	}
}

// mendNormals gives them all length 1. One without a direction takes that of a triangle, or else +y.
func (p *Part) mendNormals() {
	for i, normal := range p.Normals {
		if !geom.Finite(normal[:]...) {
			p.Normals[i] = mgl32.Vec3{}
		} else if n := geom.Widen(normal); math.Abs(n.Dot(n)-1) > 1e-5 {
			p.Normals[i] = n.Unit().Narrow()
		}
	}
	for at, i := range p.Indices {
		if p.Normals[i] == (mgl32.Vec3{}) {
			t := p.Indices[at-at%3:]
			a, b, c := p.exactPosition(int(t[0])), p.exactPosition(int(t[1])), p.exactPosition(int(t[2]))
			p.Normals[i] = b.Sub(a).Cross(c.Sub(a)).Unit().Narrow()
		}
	}
	for i, normal := range p.Normals {
		p.Normals[i] = cmp.Or(normal, mgl32.Vec3{0, 1, 0})
	}
}

// size measures the work of writing some parts.
func size(parts ...Part) (sum int64) {
	for i := range parts {
		sum += int64(len(parts[i].Positions) + len(parts[i].Indices)/parts[i].Topology.Corners())
	}
	return sum
}
