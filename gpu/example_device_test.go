package gpu_test

import (
	"errors"
	"fmt"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/gpu/vertex"
)

// A mixed device draws one buffer twice: lit for each pixel, and then for each vertex.
func Example() {
	device, _ := gpu.NewDevice(gpu.Mixed, nil)
	defer device.Close()

	type corner struct{ Position, Normal mgl32.Vec3 }
	out := mgl32.Vec3{0, 0, 1}
	corners := []corner{{mgl32.Vec3{-1, -1}, out}, {mgl32.Vec3{1, -1}, out}, {mgl32.Vec3{-1, 1}, out}, {mgl32.Vec3{1, 1}, out}}
	layout, _ := vertex.FVF{Normal: true}.Declaration()
	buffer, _ := device.NewVertexBuffer(vertex.Bytes(corners), &gpu.BufferOptions{SystemMemory: true})

	device.Begin(640, 480)
	device.SetDeclaration(layout)
	err := errors.Join(
		device.BeginPass(gpu.Pass{View: mgl32.Translate3D(0, 0, -5), Projection: mgl32.Perspective(1, 640.0/480, 0.1, 100)}),
		device.SetStream(0, gpu.Stream{Buffer: buffer}),
		device.SetState(&gpu.State{Vertex: vertex.State{Material: vertex.Material{Diffuse: mgl32.Vec4{1, 0.5, 0, 1}}}}),
		device.SetLights(vertex.Light{}),
		device.Draw(gpu.Draw{Topology: topology.TriangleStrip, Count: 4}),
		device.SetMode(gpu.Software),
		device.SetWorld(mgl32.Translate3D(2, 0, 0)),
		device.Draw(gpu.Draw{Topology: topology.TriangleStrip, Count: 4}),
	)
	frame := device.End() // for gpu/screen or gpu/reference to draw
	fmt.Println(frame.Stats.Triangles, "triangles,", frame.Stats.PerPixel, "of", frame.Stats.Draws, "draws per pixel,", err)
	// Output: 4 triangles, 1 of 2 draws per pixel, <nil>
}

func ExampleDevice_ProcessVertices() {
	device, _ := gpu.NewDevice(gpu.Software, nil)
	defer device.Close()

	points, onScreen := []mgl32.Vec3{{0.5, 0.5, 0}, {2, 0, 0}}, make([]mgl32.Vec4, 2)
	src, _ := device.NewVertexBuffer(vertex.Bytes(points), nil)
	dst, _ := device.NewVertexBuffer(vertex.Bytes(onScreen), nil)
	in, _ := vertex.FVF{}.Declaration()
	out, _ := vertex.FVF{Position: vertex.XYZRHW}.Declaration()

	device.Begin(640, 480)
	device.SetDeclaration(in)
	err := errors.Join(device.SetStream(0, gpu.Stream{Buffer: src}), device.ProcessVertices(gpu.Processing{Count: 2, Dst: dst, Layout: out}))
	copy(vertex.Bytes(onScreen), dst.Bytes())
	fmt.Println(onScreen[0], dst.ClipCodes()[1] == gpu.ClipRight, err)
	// Output: [480 120 0.5 1] true <nil>
}
