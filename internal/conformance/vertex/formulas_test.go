package vertex_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"
	"unsafe"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/kernel"
	"github.com/camber3d/camber/tessellate"
)

var kernels = kernel.Available()

type dice struct{ *rand.Rand }

func newDice(seed int) dice { return dice{rand.New(rand.NewPCG(uint64(seed), 4))} }

func (d dice) heads() bool                       { return d.IntN(2) == 0 }
func (d dice) between(low, high float32) float32 { return low + (high-low)*d.Float32() }
func (d dice) color() vec4                       { return d.vector(0, 1).Vec4(d.Float32()) }
func (d dice) direction() vec3                   { return d.vector(-1, 1).Normalize() }

func (d dice) vector(low, high float32) vec3 {
	return vec3{d.between(low, high), d.between(low, high), d.between(low, high)}
}

func pick[T any](d dice, from ...T) T { return from[d.IntN(len(from))] }

// placement turns little enough that blended normals do not cancel.
func (d dice) placement() mgl32.Mat4 {
	at, scale := d.vector(-1, 1), d.vector(0.8, 1.4)
	return mgl32.Translate3D(at.Elem()).Mul4(mgl32.HomogRotate3D(d.Float32(), d.direction())).Mul4(mgl32.Scale3D(scale.Elem()))
}

func (d dice) light() vertex.Light {
	l := vertex.Light{
		Kind: vertex.LightKind(d.IntN(3)), Diffuse: d.vector(0, 0.6), Specular: d.vector(0, 0.6), Ambient: pick(d, vec3{}, d.vector(0, 0.1)),
		Position: d.direction().Mul(5), Range: pick(d, d.between(3, 8), infinity), Attenuation: [3]float32{d.between(0.5, 1), d.between(0, 0.1), d.between(0, 0.02)},
		Inner: d.between(0, 0.6), Falloff: pick(d, 0, 1, d.between(0.5, 4)),
	}
	l.Direction, l.Outer = d.vector(-2, 2).Sub(l.Position), l.Inner+d.between(0.3, 1)
	return l
}

func (d dice) oracle() *oracle {
	source := func() vertex.Source { return vertex.Source(d.IntN(4)) }
	o := &oracle{view: mgl32.LookAtV(d.direction().Mul(9), vec3{}, vec3{0, 1, 0}), projection: mgl32.Perspective(1, 1.5, 0.1, 100), State: vertex.State{
		Unlit: d.IntN(6) == 0, Ambient: d.vector(0, 0.2), Specular: d.IntN(4) > 0, DistantViewer: d.heads(), NormalizeNormals: d.heads(),
		Material: vertex.Material{Diffuse: d.color(), Ambient: d.vector(0, 1), Specular: d.vector(0, 1), Emissive: d.vector(0, 0.2), Power: pick[float32](d, 0, 0.5, 1, 7, 60)},
		Sources:  vertex.Sources{Diffuse: source(), Ambient: source(), Specular: source(), Emissive: source()},
		Blend:    vertex.Blend{Matrices: d.IntN(5), Indexed: d.heads()}, Tween: d.heads(), TweenFactor: d.between(-0.2, 1.2),
		Fog: vertex.Fog{Mode: vertex.FogMode(d.IntN(5)), Start: d.between(6, 8), End: d.between(9, 12), Density: d.between(0.02, 0.2), Radial: d.heads()},
	}}
	for range 256 {
		o.worlds = append(o.worlds, d.placement())
	}
	for range d.IntN(12) {
		o.lights = append(o.lights, d.light())
	}
	for range d.IntN(vertex.MaxStages + 1) {
		stage := vertex.Stage{From: vertex.Coordinates(d.IntN(int(vertex.Set0) + 5)), Count: d.IntN(5)}
		for i := range stage.Matrix {
			stage.Matrix[i] = d.between(-1, 1)
		}
		o.Stages = append(o.Stages, stage)
	}
	return o
}

func (d dice) vertices(n int) []inputVertex {
	all := make([]inputVertex, n)
	for i := range all {
		normal := d.direction()
		all[i] = inputVertex{
			Position: [2]vec3{d.vector(-1, 1), d.vector(-1, 1)}, Normal: [2]vec3{normal, normal.Add(d.vector(-0.3, 0.3))},
			Weights: d.vector(0, 1.0/3), Indices: [4]uint8{uint8(d.Int()), uint8(d.Int()), uint8(d.Int()), uint8(d.Int())},
			Colors: [2]vec4{d.color(), d.color()}, Sets: [4]vec4{d.color(), d.color(), d.color(), d.color()},
		}
	}
	return all
}

var inputLayout = []vertex.Element{
	{Offset: 0, Type: vertex.Float3, Usage: vertex.Position}, {Offset: 12, Type: vertex.Float3, Usage: vertex.Position, Index: 1},
	{Offset: 24, Type: vertex.Float3, Usage: vertex.Normal}, {Offset: 36, Type: vertex.Float3, Usage: vertex.Normal, Index: 1},
	{Offset: 48, Type: vertex.Float3, Usage: vertex.BlendWeight}, {Offset: 60, Type: vertex.UByte4, Usage: vertex.BlendIndices},
	{Offset: 64, Type: vertex.Float4, Usage: vertex.Color}, {Offset: 80, Type: vertex.Float4, Usage: vertex.Color, Index: 1},
	{Offset: 96, Type: vertex.Float1, Usage: vertex.TexCoord}, {Offset: 112, Type: vertex.Float2, Usage: vertex.TexCoord, Index: 1},
	{Offset: 128, Type: vertex.Float3, Usage: vertex.TexCoord, Index: 2}, {Offset: 144, Type: vertex.Float4, Usage: vertex.TexCoord, Index: 3},
}

func checkAgainstOracle(t *testing.T, r *rig, seed int) (compared, touchy int) {
	d := newDice(seed)
	o, in := d.oracle(), d.vertices(1+d.IntN(50))
	if seed == 0 { // several chunks
		in = d.vertices(4500)
	}
	r.Begin(side, side)
	r.SetDeclaration(must(vertex.NewDeclaration(inputLayout...)))
	ok(t, r.SetStream(0, gpu.Stream{Buffer: r.buffer(vertex.Bytes(in)), Stride: int(unsafe.Sizeof(in[0]))}),
		r.BeginPass(gpu.Pass{View: o.view, Projection: o.projection}), r.SetWorld(o.worlds...), r.SetLights(o.lights...), r.SetState(&gpu.State{Vertex: o.State}))
	clip, diffuse, specular := r.output(vertex.Position, 0, len(in)), r.output(vertex.Color, 0, len(in)), r.output(vertex.Color, 1, len(in))
	var stages [vertex.MaxStages][]vec4
	for s := range stages {
		stages[s] = r.output(vertex.TexCoord, s, len(in))
	}
	for i := range in {
		want := o.run(&in[i])
		check := func(what string, got vec4, want mgl64.Vec4, tolerance float64) {
			if near := wide4(got).Sub(want).Len() <= tolerance*math.Max(want.Len(), 1); !near {
				t.Fatalf("seed %d, vertex %d: %s is %v, want %v", seed, i, what, got, want)
			}
		}
		check("the position", clip[i], want.clip, 1e-5)
		for s := range stages {
			check(fmt.Sprint("stage ", s), stages[s][i], want.stages[s], 1e-3)
		}
		if want.touchy {
			touchy++
			continue
		}
		check("diffuse", diffuse[i], want.diffuse, 1e-3)
		check("specular with fog", specular[i], want.specular, 1e-3)
	}
	return len(in), touchy
}

func TestEveryKernelFollowsTheFormulas(t *testing.T) {
	for _, set := range kernels {
		t.Run(set.String(), func(t *testing.T) {
			r, seeds, all, touchy := newRig(t, gpu.Software, &gpu.Options{Kernel: tessellate.Kernel(set)}), rounds(200, 15), 0, 0
			for seed := range seeds {
				n, left := checkAgainstOracle(t, r, seed)
				all, touchy = all+n, touchy+left
			}
			if touchy > all/20 {
				t.Errorf("the lighting of %d of %d vertices went unchecked", touchy, all)
			}
		})
	}
}

func TestPerPixelAgreesWithPerVertexOnAFineSurface(t *testing.T) {
	data := ball(160)
	for _, p := range data.Positions {
		data.Colors = append(data.Colors, p.Mul(0.4).Add(vec3{0.5, 0.5, 0.5}).Vec4(1))
	}
	fine, picture := geometry(data), texture(2, white, yellow, gray(0.6), rgb(0.5, 0.7, 1))
	onBoth(t, func(t *testing.T, b backEnd) {
		r := newRig(t, gpu.Mixed, nil)
		r.resize(96, 96)
		for seed := range rounds(16, 2) {
			d := newDice(seed)
			o, source := d.oracle(), func() vertex.Source { return pick(d, vertex.FromMaterial, vertex.FromColor1) }
			o.Sources = vertex.Sources{Diffuse: source(), Ambient: source(), Specular: source(), Emissive: vertex.FromMaterial}
			o.NormalizeNormals, o.Material.Power, o.Fog.Color = true, 20, d.vector(0, 1)
			o.Stages = []vertex.Stage{{From: vertex.Coordinates(seed % 5), Count: d.IntN(3), Matrix: d.placement()}}
			lights := o.lights[:min(len(o.lights), gpu.MaxPixelLights)]
			for i := range lights { // a step in the light would fall between vertices
				lights[i].Range, lights[i].Falloff, lights[i].Diffuse = infinity, max(lights[i].Falloff, 1), lights[i].Diffuse.Mul(0.5)
				lights[i].Specular = lights[i].Specular.Mul(0.3)
			}
			pass := gpu.Pass{View: o.view, Projection: pick(d, mgl32.Perspective(0.6, 1, 1, 50), mgl32.Ortho(-3, 3, -3, 3, 1, 50))}
			state, object := &gpu.State{Vertex: o.State, Texture: gpu.Texture{Image: picture, Filter: gpu.Bilinear}}, &gpu.Object{Geometry: fine, World: o.worlds[0].Mul4(mgl32.Scale3D(2, 2, 2))}
			ok(t, r.SetMode(gpu.Software), r.BeginPass(pass), r.SetLights(lights...), r.SetState(state), r.DrawObject(object))
			perVertex := b.end(r)
			ok(t, r.SetMode(gpu.Hardware), r.BeginPass(pass), r.DrawObject(object))
			if r.End().Passes[0].Batches[0].Lighting == nil && !o.Unlit {
				t.Errorf("seed %d was not lit per pixel", seed)
			}
			wantAlike(t, perVertex, b.end(r), 0.005)
			if t.Failed() {
				t.Fatal("seed", seed)
			}
		}
	})
}
