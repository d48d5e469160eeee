package bake

import (
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/simplify"
)

// Simplify keeps about some share of the parts' triangles. They are simplified as one mesh, so that each loses what shows
// least, and parts that meet still do. A part that loses all its triangles is left out. Lines and points stay as they are.
func Simplify(parts []Part, share float32) ([]Part, error) {
	var origin mgl32.Vec3
	remote := slices.IndexFunc(parts, func(p Part) bool { return p.offsets != nil })
	if remote >= 0 {
		origin = parts[remote].origin
	}
	all := merge(parts, geom.Widen(origin))
	result, err := simplify.Simplify(&all, simplify.Goal{Triangles: int(float64(share)*float64(all.Triangles()) + 0.5)}, nil)
	if err != nil {
		return nil, err
	}

	parts = split(parts, &result.Mesh)
	for i := range parts {
		if p := &parts[i]; p.Topology == topology.TriangleList {
			p.place(new(mgl32.Translate3D(origin.Elem())), remote >= 0)
			p.mendNormals()
		}
	}
	return slices.DeleteFunc(parts, func(p Part) bool { return len(p.Indices) == 0 }), nil
}

// Triangles counts those of some parts.
func Triangles(parts []Part) (count int) {
	for i := range parts {
		if parts[i].Topology == topology.TriangleList {
			count += len(parts[i].Indices) / 3
		}
	}
	return count
}

// merge returns the parts' triangles, counted from an origin. Each vertex has the index of its part as its group.
func merge(parts []Part, origin geom.Vec) (m simplify.Mesh) {
	colored := slices.ContainsFunc(parts, func(p Part) bool { return len(p.Colors) > 0 })
	for group := range parts {
		p := &parts[group]
		if p.Topology != topology.TriangleList {
			continue
		}
		for _, index := range p.Indices {
			m.Indices = append(m.Indices, uint32(len(m.Positions))+index)
		}
		for i := range p.Positions {
			m.Positions, m.Groups = append(m.Positions, p.exactPosition(i).Sub(origin).Narrow()), append(m.Groups, uint32(group))
		}
		m.Normals, m.UVs, m.Colors = append(m.Normals, p.Normals...), append(m.UVs, p.UVs...), append(m.Colors, p.Colors...)
		if colored {
			m.Colors = append(m.Colors, make([]mgl32.Vec4, len(m.Positions)-len(m.Colors))...)
		}
	}
	return m
}

// split returns copies of the parts, with the triangles that a merged mesh has for each.
func split(parts []Part, m *simplify.Mesh) []Part {
	out := slices.Clone(parts)
	for i := range out {
		if p := &out[i]; p.Topology == topology.TriangleList {
			p.MeshData, p.offsets, p.origin = gpu.MeshData{}, nil, mgl32.Vec3{}
		}
	}
	places := make([]uint32, len(m.Positions)) // in their parts
	for i, group := range m.Groups {
		p := &out[group]
		places[i] = uint32(len(p.Positions))
		p.Positions, p.Normals, p.UVs = append(p.Positions, m.Positions[i]), append(p.Normals, m.Normals[i]), append(p.UVs, m.UVs[i])
		if len(parts[group].Colors) > 0 {
			p.Colors = append(p.Colors, m.Colors[i])
		}
	}
	for _, index := range m.Indices {
		p := &out[m.Groups[index]]
		p.Indices = append(p.Indices, places[index])
	}
	return out
}
