package rig

import (
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu"
)

// Geometry returns that of a sound mesh.
func Geometry(t testing.TB, data gpu.MeshData) *gpu.Geometry {
	t.Helper()
	g, err := gpu.NewGeometry(data)
	Must(t, err)
	return g
}

// Ball returns a closed unit sphere with normals, a seam, and triangles without area at its poles. Its upper half follows
// joint 1, more so toward the top, and the rest joint 0.
func Ball(rings, sectors int) (data gpu.MeshData) {
	for r := range rings + 1 {
		for s := range sectors + 1 {
			sin, cos := math.Sincos(2 * math.Pi * float64(s%sectors) / float64(sectors))
			radius, y := math.Sin(math.Pi*float64(min(r, rings-r))/float64(rings)), float32(math.Cos(math.Pi*float64(r)/float64(rings)))
			p := mgl32.Vec3{float32(radius * sin), y, float32(radius * cos)}
			data.Positions, data.Normals = append(data.Positions, p), append(data.Normals, p)
			data.Joints, data.Weights = append(data.Joints, [4]uint16{0, 1}), append(data.Weights, mgl32.Vec4{1 - max(y, 0), max(y, 0)})
			a, b := uint32(r*(sectors+1)+s), uint32((r+1)*(sectors+1)+s)
			if r < rings && s < sectors {
				data.Indices = append(data.Indices, a, b, b+1, a, b+1, a+1)
			}
		}
	}
	return data
}

// StillBall returns a closed, unskinned sphere of 4 * rings^2 triangles.
func StillBall(t testing.TB, rings int) *gpu.Geometry {
	data := Ball(rings, 2*rings)
	data.Joints, data.Weights = nil, nil
	return Geometry(t, data)
}

// Hills returns n by n cells of rolling ground, from -size to size in x and z.
func Hills(t testing.TB, n int, size float32) *gpu.Geometry {
	var data gpu.MeshData
	for i := range (n + 1) * (n + 1) {
		x, z := float64(i%(n+1))/float64(n)*2-1, float64(i/(n+1))/float64(n)*2-1
		data.Positions = append(data.Positions, mgl32.Vec3{float32(x), float32(math.Sin(11*x) * math.Sin(13*z) / 40), float32(z)}.Mul(size))
		if at, row := uint32(i), uint32(n+1); at%row > 0 && at > row {
			data.Indices = append(data.Indices, at, at-row, at-row-1, at, at-row-1, at-1)
		}
	}
	return Geometry(t, data)
}
