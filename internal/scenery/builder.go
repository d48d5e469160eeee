package scenery

import (
	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu"
)

// A Builder gathers flat, textured faces into one mesh. The zero value is empty.
type Builder struct{ data gpu.MeshData }

// Quad adds a face whose corners go counter-clockwise from its bottom left. The first two corners make its bottom edge. The
// texture starts at the first corner, and repeats every tile[0] units along that edge and every tile[1] units away from it.
func (b *Builder) Quad(tile mgl32.Vec2, corners [4]mgl32.Vec3) {
	right := corners[1].Sub(corners[0]).Normalize()
	normal := right.Cross(corners[2].Sub(corners[0])).Normalize()
	up, first := normal.Cross(right), uint32(len(b.data.Positions))
	for _, p := range corners {
		offset := p.Sub(corners[0])
		b.data.Positions, b.data.Normals = append(b.data.Positions, p), append(b.data.Normals, normal)
		b.data.UVs = append(b.data.UVs, mgl32.Vec2{offset.Dot(right) / tile[0], 1 - offset.Dot(up)/tile[1]})
	}
	b.data.Indices = append(b.data.Indices, first, first+1, first+2, first, first+2, first+3)
}

// Band adds the faces between two rings of equal length, which go counter-clockwise as seen from above. The faces look outward.
func (b *Builder) Band(tile mgl32.Vec2, lower, upper []mgl32.Vec3) {
	for i := range lower {
		next := (i + 1) % len(lower)
		b.Quad(tile, [4]mgl32.Vec3{lower[i], lower[next], upper[next], upper[i]})
	}
}

// Geometry returns the mesh. It panics if a face had no area.
func (b *Builder) Geometry() *gpu.Geometry { return must(gpu.NewGeometry(b.data)) }

// Rectangle returns a level ring around the y axis, for [Builder.Band]. As a quad, it faces up.
func Rectangle(width, y, depth float32) []mgl32.Vec3 {
	x, z := width/2, depth/2
	return []mgl32.Vec3{{-x, y, z}, {x, y, z}, {x, y, -z}, {-x, y, -z}}
}
