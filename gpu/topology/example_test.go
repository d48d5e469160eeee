package topology_test

import (
	"fmt"
	"log"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/topology"
)

func Example() {
	indices := []uint16{0, 1, 2, 3, topology.Cut16, 4, 5, 6}
	fmt.Println(topology.Append(nil, topology.TriangleStrip, indices))
	// Output: [0 1 2 1 3 2 4 5 6]
}

func ExampleAppendAdjacency() {
	square := []mgl32.Vec3{{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}}
	corners := topology.AppendAdjacency(nil, square, []uint32{0, 1, 2, 0, 2, 3})
	// Only the diagonal has a neighbour: vertex 3 lies across it from the first triangle, and vertex 1 from the second.
	fmt.Println(corners[:6], corners[6:])
	// Output: [0 2 1 0 2 3] [0 1 2 0 3 2]
}

func ExampleShader() {
	const length = 0.2
	hairs := &topology.Shader{Output: topology.LineStrip, Margin: length}
	hairs.Func = func(in *topology.Primitive, out *topology.Stream) {
		for _, v := range in.Vertices {
			out.Emit(v)
			v.Clip = in.ViewProjection.Mul4x1(v.Position.Add(v.Normal.Mul(length)).Vec4(1))
			out.Emit(v)
			out.RestartStrip()
		}
	}

	device, err := gpu.NewDevice(gpu.Software, nil)
	check(err)
	defer device.Close()
	device.Begin(640, 480)
	check(device.SetState(&gpu.State{GeometryShader: hairs}))
	check(device.SetView(mgl32.HomogRotate3D(1, mgl32.Vec3{0.6, 0.8, 0})))
	check(device.DrawObject(&gpu.Object{Geometry: assets.Box(0.5, 0.5, 0.5)}))
	fmt.Println(device.End().Stats.Triangles/2, "lines")
	// Output: 36 lines
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
