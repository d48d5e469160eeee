package vertex_test

import (
	"fmt"
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/vertex"
)

func ExampleFVF() {
	layout, err := vertex.FVF{Normal: true, Diffuse: true, TexCoords: []int{2}}.Declaration()
	if err != nil {
		panic(err)
	}
	for _, e := range layout.Elements() {
		fmt.Println(e.Usage, "at", e.Offset)
	}
	fmt.Println(layout.Stride(0), "bytes")
	// Output:
	// Position at 0
	// Normal at 12
	// Color at 24
	// TexCoord at 28
	// 36 bytes
}

// Wind bends a blade of grass, which the fixed function then transforms and lights.
func Example() {
	seconds := 0.5
	wind := &vertex.Shader{Margin: 0.25, Func: func(r *vertex.Run) {
		sway := 0.25 * float32(math.Sin(math.Pi*seconds))
		for i, height := range r.Position[1] {
			r.Position[0][i] += sway * height * height
		}
		r.FixedFunction()
	}}

	blade, _ := gpu.NewGeometry(gpu.MeshData{Positions: []mgl32.Vec3{{-0.1, 0, 0}, {0.1, 0, 0}, {0, 1, 0}}})
	device, _ := gpu.NewDevice(gpu.Software, nil)
	defer device.Close()
	device.Begin(200, 200)
	if err := device.SetState(&gpu.State{Vertex: vertex.State{Shader: wind}}); err != nil {
		panic(err)
	}
	if err := device.DrawObject(&gpu.Object{Geometry: blade}); err != nil {
		panic(err)
	}
	for _, v := range device.End().Passes[0].Batches[0].Vertices {
		fmt.Println(v.X, v.Y)
	}
	// Output:
	// 90 100
	// 110 100
	// 125 0
}
