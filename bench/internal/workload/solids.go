package workload

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets"
	"github.com/camber3d/camber/gpu"
)

// OneMesh returns a spinning sphere of 50,000 triangles.
func OneMesh() *Scene {
	s := &Scene{Eye: mgl32.Vec3{0, 0, 14}, Objects: []Object{{Axis: mgl32.Vec3{0, 1, 0}}}}
	s.Objects[0].Mesh.Geometry = sphere(4.5, 200, 126)
	return s
}

// Spheres returns 200 of 512 triangles each.
func Spheres() *Scene { return crowd(200, sphere(0.45, 16, 17)) }

// Cubes returns 2,000.
func Cubes() *Scene { return crowd(2000, assets.Box(0.22, 0.22, 0.22)) }

// crowd returns copies of a mesh that tumble in a slab, all in view.
func crowd(n int, g *gpu.Geometry) *Scene {
	s, r := &Scene{Eye: mgl32.Vec3{0, 0, 16}}, seeded()
	for range n {
		o := tumbling(r, within(r, 9.5, 5, 2))
		o.Mesh.Geometry = g
		s.Objects = append(s.Objects, o)
	}
	return s
}

// sphere has 2 * slices * (stacks - 1) triangles.
func sphere(radius float32, slices, stacks uint32) *gpu.Geometry {
	var data gpu.MeshData
	for stack := range stacks + 1 {
		for slice := range slices + 1 {
			u, v := float64(slice)/float64(slices), float64(stack)/float64(stacks)
			sinU, cosU := math.Sincos(2 * math.Pi * float64(slice%slices) / float64(slices))
			sinV, cosV := math.Sincos(math.Pi * v)
			n := mgl32.Vec3{float32(sinV * sinU), float32(-cosV), float32(sinV * cosU)}
			data.Positions, data.Normals = append(data.Positions, n.Mul(radius)), append(data.Normals, n)
			data.UVs = append(data.UVs, mgl32.Vec2{float32(u), float32(v)})
			i, up := stack*(slices+1)+slice, slices+1
			if slice < slices && stack > 0 && stack < stacks { // a triangle below this piece of the ring, and one above
				data.Indices = append(data.Indices, i-up, i+1, i, i, i+1, i+up+1)
			}
		}
	}
	return mustGet(gpu.NewGeometry(data))
}
