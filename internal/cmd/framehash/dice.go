package main

import (
	"image"
	"math"
	"math/rand/v2"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/gpu/vertex"
)

// dice make the choices of a scene.
type dice struct{ *rand.Rand }

func newDice(seed uint64) dice { return dice{rand.New(rand.NewPCG(seed, 1))} }

func (d dice) oneIn(n int) bool { return d.IntN(n) == 0 }

func (d dice) between(low, high float32) float32 { return low + (high-low)*d.Float32() }

func (d dice) point(reach float32) mgl32.Vec3 {
	return mgl32.Vec3{d.between(-reach, reach), d.between(-reach, reach), d.between(-reach, reach)}
}

func (d dice) color() mgl32.Vec4 {
	return mgl32.Vec4{d.Float32(), d.Float32(), d.Float32(), d.Float32()}
}

func pick[T any](d dice, choices ...T) T { return choices[d.IntN(len(choices))] }

// rarely returns the zero value, but for one time in n.
func rarely[T any](d dice, n int, choices ...T) (choice T) {
	if d.oneIn(n) {
		return pick(d, choices...)
	}
	return choice
}

func (d dice) topology() topology.Topology {
	return rarely(d, 3, topology.Topology(d.IntN(10)), topology.Topology(d.IntN(10)), topology.PatchList(pick(d, 3, 4, 5, 10, 16)))
}

func (d dice) fog() vertex.Fog {
	return rarely(d, 3, vertex.Fog{Mode: vertex.FogMode(1 + d.IntN(4)), Color: d.color().Vec3(), End: 30, Density: 0.1, Radial: d.oneIn(2)})
}

func (d dice) mask() gpu.Features {
	return rarely(d, 5, gpu.NPatches, gpu.PerPixel, gpu.Features(1)<<d.IntN(16))
}

// state leaves lighting's material to the caller.
func (d dice) state() gpu.State {
	stage := vertex.Stage{From: vertex.Coordinates(d.IntN(6)), Count: d.IntN(5), Matrix: mgl32.HomogRotate3DZ(0.3)}
	stage.Projected = stage.Count > 2 && d.oneIn(2)
	return gpu.State{
		Vertex: vertex.State{
			Unlit: d.oneIn(4), DistantViewer: d.oneIn(4), Stages: []vertex.Stage{rarely(d, 3, stage)}, Shader: rarely(d, 8, &wobble),
			Sources: rarely(d, 4, vertex.Sources{Diffuse: vertex.Source(d.IntN(4)), Specular: vertex.Source(d.IntN(4)), Emissive: vertex.Source(d.IntN(4))}),
		},
		GeometryShader: rarely(d, 10, &topology.Shader{
			Func: lift, Output: pick(d, topology.PointList, topology.LineStrip, topology.TriangleStrip), Adjacency: d.oneIn(2), Margin: 0.2,
		}),
		Cull: rarely(d, 2, gpu.CullFront, gpu.CullNone), TwoSided: d.oneIn(2), FlatShading: d.oneIn(8), Fill: rarely(d, 8, gpu.FillWireframe, gpu.FillPoints),
		ClipPlanes: rarely(d, 8, []mgl32.Vec4{d.point(1).Vec4(1)}), LineWidth: rarely[float32](d, 2, 3),
		Points:  rarely(d, 2, gpu.Points{Size: 4, Sprites: true}, gpu.Points{Size: 0.1, Attenuation: [3]float32{0, 0, 1}}),
		Texture: rarely(d, 2, gpu.Texture{Image: image.NewGray(image.Rect(0, 0, 8, 4)), Filter: gpu.Filter(d.IntN(4))}),
		Blend:   rarely(d, 4, gpu.Alpha, gpu.Additive), Cutoff: rarely[float32](d, 8, 0.5), PixelShader: rarely(d, 8, &gpu.PixelShader{Source: "unread"}),
		Depth: rarely(d, 4, gpu.Depth{NoTest: true}, gpu.Depth{NoWrite: true}, gpu.Depth{Bias: 0.01}),
	}
}

var wobble = vertex.Shader{Margin: 0.1, Func: func(r *vertex.Run) {
	for i, x := range r.Position[0] {
		r.Position[1][i] += 0.1 * float32(math.Sin(float64(3*x)))
	}
	r.FixedFunction()
}}

func lift(in *topology.Primitive, out *topology.Stream) {
	for _, v := range in.Vertices {
		v.Clip = in.ViewProjection.Mul4x1(v.Position.Add(v.Normal.Mul(0.1)).Vec4(1))
		out.Emit(v)
	}
}
