package assets

import (
	"fmt"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets/internal/normals"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/internal/geom"
)

// Box returns a box centred on the origin, with sharp edges. A texture covers each face once, and is upright on the four
// sides. Box panics if a size is negative or not finite.
func Box(width, height, depth float32) *gpu.Geometry {
	checkSizes("Box", width, height, depth)
	x, y, z := mgl32.Vec3{1, 0, 0}, mgl32.Vec3{0, 1, 0}, mgl32.Vec3{0, 0, 1}
	var m gpu.MeshData
	for _, face := range [...][2]mgl32.Vec3{{x, y}, {z.Mul(-1), y}, {x.Mul(-1), y}, {z, y}, {x, z.Mul(-1)}, {x, z}} {
		addGrid(&m, face[0], face[1], mgl32.Vec3{width, height, depth}, 1)
	}
	return must(gpu.NewGeometry(m))
}

// Plane returns a floor that is centred on the origin and faces +y. The floor is a grid with the given number of cells along
// each side, and zero means 1. Per-vertex lighting needs several cells. A texture covers the floor once, with the top of the
// texture toward -z. Plane panics if an argument is negative or not finite.
func Plane(width, depth float32, cells int) *gpu.Geometry {
	checkSizes("Plane", width, depth, float32(cells))
	var m gpu.MeshData
	addGrid(&m, mgl32.Vec3{1, 0, 0}, mgl32.Vec3{0, 0, -1}, mgl32.Vec3{width, 0, depth}, max(cells, 1))
	return must(gpu.NewGeometry(m))
}

// Quad returns a rectangle that is centred on the origin and faces +z, as a billboard needs. A texture covers the rectangle
// once, upright. Quad panics if a size is negative or not finite.
func Quad(width, height float32) *gpu.Geometry {
	checkSizes("Quad", width, height)
	var m gpu.MeshData
	addGrid(&m, mgl32.Vec3{1, 0, 0}, mgl32.Vec3{0, 1, 0}, mgl32.Vec3{width, height, 0}, 1)
	return must(gpu.NewGeometry(m))
}

// addGrid adds the face of a box that is seen with two axes pointing right and up.
func addGrid(m *gpu.MeshData, right, up, size mgl32.Vec3, cells int) {
	normal, stride := right.Cross(up), uint32(cells+1)
	for row := range cells + 1 {
		for column := range cells + 1 {
			u, v := float32(column)/float32(cells), float32(row)/float32(cells)
			p := normal.Mul(0.5).Add(right.Mul(u - 0.5)).Add(up.Mul(0.5 - v))
			m.Positions = append(m.Positions, mgl32.Vec3{p[0] * size[0], p[1] * size[1], p[2] * size[2]})
			m.Normals, m.UVs = append(m.Normals, normal), append(m.UVs, mgl32.Vec2{u, v})
			i := uint32(len(m.Positions) - 1)
			if row > 0 && column > 0 {
				m.Indices = append(m.Indices, i-1, i, i-stride, i-1, i-stride, i-stride-1)
			}
		}
	}
}

// WithNormals returns a copy of a mesh as an indexed triangle list with new normals. An edge stays sharp if the surface
// turns there by more than crease, in radians. A crease of 0 gives facets, and pi smooths every edge.
//
// Vertices are matched by position, so seams in texture coordinates do not show in the shading. The vertices are reordered,
// and are split at sharp edges. Vertices that no triangle uses are dropped.
//
// Points, lines and patch lists are returned unchanged. A faulty mesh is also returned unchanged, so that gpu.NewGeometry
// can report the fault.
func WithNormals(data gpu.MeshData, crease float32) gpu.MeshData { return normals.Mesh(data, crease) }

func checkSizes(builder string, sizes ...float32) {
	for _, size := range sizes {
		if size < 0 || !geom.Finite(size) {
			panic(fmt.Sprintf("assets: %s was given a size of %v; keep sizes finite and not negative, and mirror with a Transform", builder, size))
		}
	}
}

// must is for shapes whose arguments have been checked.
func must[T any](shape *T, err error) *T {
	if err != nil {
		panic(fmt.Errorf("assets: a shape cannot be built at this size: %w", err))
	}
	return shape
}
