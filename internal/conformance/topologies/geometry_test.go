package topologies

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/internal/conformance/rig"
)

// emitting returns a shader that emits vertices at pairs of x and y in the picture. A negative x restarts the strip.
func emitting(output topology.Topology, limit int, xy ...float32) *topology.Shader {
	return &topology.Shader{Output: output, MaxVertices: limit, Margin: mgl32.InfPos, Func: func(in *topology.Primitive, out *topology.Stream) {
		for pair := range slices.Chunk(xy, 2) {
			v := in.Vertices[0]
			v.Clip, v.PointSize = (mgl32.Vec4{2*pair[0]/side - 1, 1 - 2*pair[1]/side, 0, 1}), 4
			if pair[0] < 0 {
				out.RestartStrip()
			} else {
				out.Emit(v)
			}
		}
	}}
}

func TestGeometryStageDrawsWhatItEmits(t *testing.T) {
	const restart = -1
	square := []float32{8, 8, 8, 24, 24, 8, 24, 24}
	eachDoor(t, func(t *testing.T, draw door) {
		for name, c := range map[string]struct {
			shader *topology.Shader
			want   []box
		}{
			"points":   {emitting(topology.PointList, 0, 8, 8, restart, 0, 20, 30), []box{{6, 6, 10, 10, red}, {18, 28, 22, 32, red}}},
			"lines":    {emitting(topology.LineStrip, 0, 8, 8, 20, 8, restart, 0, 30, 30, restart, 0, 40, 8, 40, 30), []box{{8, 7, 20, 9, red}, {39, 8, 41, 30, red}}},
			"a strip":  {emitting(topology.TriangleStrip, 0, square...), []box{{8, 8, 24, 24, red}}},
			"too much": {emitting(topology.TriangleStrip, 4, append(square, 60, 8, 60, 24)...), []box{{8, 8, 24, 24, red}}},
			// The second call must not complete what the first left.
			"incomplete": {emitting(topology.TriangleStrip, 0, append(square, restart, 0, 60, 60, 60, 8)...), []box{{8, 8, 24, 24, red}}},
			"a back":     {emitting(topology.TriangleStrip, 0, append(square, restart, 0, 40, 40, 60, 40, 40, 60)...), []box{{8, 8, 24, 24, red}}},
		} {
			// The input is a back face and a triangle without area, both out of view.
			input := colored(pixels(topology.TriangleList, 900, 0, 950, 0, 900, 50, 900, 0, 900, 0, 900, 0), red)
			rig.SamePicture(t, name, draw.flat(t, shape{input, components.Look{GeometryShader: c.shader, LineWidth: 2}}), boxes(c.want...))
		}
	})
}

func passThrough(adjacency bool) *topology.Shader {
	return &topology.Shader{Output: topology.TriangleStrip, Adjacency: adjacency, Func: func(in *topology.Primitive, out *topology.Stream) {
		for i := 0; i < len(in.Vertices); i += len(in.Vertices) / 3 {
			out.Emit(in.Vertices[i])
		}
	}}
}

func TestGeometryStageThatPassesThroughChangesNothing(t *testing.T) {
	s, look := rig.NewScene(t, gpu.Options{}), &components.Look{Specular: components.Gray(1), Color: components.RGB(1, 0.5, 0.2)}
	rig.Add(s, components.Patch{Surface: assets.Teapot()}, components.At(-1, -2, 0), look)
	rig.Add(s, components.Mesh{Geometry: assets.Box(1, 1, 1)}, components.Transform{Position: vec3{1, 1, 0}, Scale: components.Stretch(-1, 1, 1)}, look)
	s.Skin(rig.Add(s, components.Mesh{Geometry: rig.Geometry(t, rig.Ball(50, 50))}, components.Transform{}, look), components.At(-1, 1, -2), components.At(0, 1, -2))
	want := s.Picture()
	for _, adjacency := range []bool{false, true} {
		look.GeometryShader = passThrough(adjacency)
		rig.SamePicture(t, "passed through", s.Picture(), want)
	}
}

func TestGeometryStageKeepsItsOrderOnAnyNumberOfWorkers(t *testing.T) {
	const points = 6500 // several tasks
	// Each emits 0 to 6 points, which carry their place in the order.
	shader := &topology.Shader{Output: topology.PointList, Func: func(in *topology.Primitive, out *topology.Stream) {
		for i := range in.Index % 7 {
			v := in.Vertices[0]
			v.UV = vec3{float32(in.Index), float32(i)}
			out.Emit(v)
		}
	}}
	var want []vec2
	for index := range points {
		for i := range index % 7 {
			want = append(want, vec2{float32(index), float32(i)})
		}
	}
	for _, workers := range []int{1, 4} {
		d := rig.NewDevice(t, gpu.Options{Workers: workers})
		d.Bind(make([]rig.Vertex, points))
		d.Change(func(s *gpu.State) { s.GeometryShader = shader })
		s := rig.NewScene(t, gpu.Options{Workers: workers})
		s.SetCamera(components.Camera{Height: 2})
		rig.Add(s, components.Mesh{Geometry: rig.Geometry(t, gpu.MeshData{Topology: topology.PointList, Positions: make([]vec3, points)})},
			components.Transform{}, &components.Look{GeometryShader: shader})
		for _, frame := range []*gpu.Frame{d.Frame(func() error { return d.Draw(gpu.Draw{Topology: topology.PointList, Count: points}) }), s.Frame()} {
			var got []vec2
			for quad := range slices.Chunk(rig.Triangles(frame), 2) {
				got = append(got, vec2{quad[0][0].U, quad[0][0].V})
			}
			if !slices.Equal(got, want) {
				t.Errorf("on %d workers, %d points differ from the %d emitted", workers, len(got), len(want))
			}
		}
	}
}

func TestAdjacencyIsFoundAcrossSeamsAndSections(t *testing.T) {
	var r rig.Recorder
	look := &components.Look{GeometryShader: r.Shader()}
	look.GeometryShader.Adjacency = true
	check := func(name string) {
		across := map[[2]vec3]vec3{}
		sound := slices.DeleteFunc(r.Seen, func(p []topology.Vertex) bool {
			return p[0].Position == p[2].Position || p[2].Position == p[4].Position || p[4].Position == p[0].Position
		})
		for _, p := range sound {
			for i := 0; i < 6; i += 2 {
				across[[2]vec3{p[(i+2)%6].Position, p[i].Position}] = p[(i+4)%6].Position
			}
		}
		for _, p := range sound {
			for i := 0; i < 6; i += 2 {
				if want, ok := across[[2]vec3{p[i].Position, p[(i+2)%6].Position}]; !ok || p[i+1].Position != want {
					t.Fatalf("%s: %v lies across the edge from %v, want %v", name, p[i+1].Position, p[i].Position, want)
				}
			}
		}
		r.Seen = nil
		if len(sound) < 12 {
			t.Errorf("%s has %d triangles", name, len(sound))
		}
	}
	for name, drawable := range map[string]ecs.Component{
		"a box":          ecs.Value(components.Mesh{Geometry: assets.Box(1, 2, 3)}),
		"a large ball":   ecs.Value(components.Mesh{Geometry: rig.Geometry(t, rig.Ball(50, 50))}),
		"a smooth ball":  ecs.Value(components.Mesh{Geometry: rig.Geometry(t, rig.Ball(16, 16)), Smooth: true, Segments: 2}),
		"a curved torus": ecs.Value(components.Patch{Surface: assets.Torus(1, 0.3)}),
	} {
		s := rig.NewScene(t, gpu.Options{})
		s.Spawn(drawable, ecs.Value(components.Material{Look: look}))
		s.Frame()
		check(name)
	}
	throughDevice(t, true, shape{rig.Ball(4, 5), *look})
	check("a ball from the streams")
}

// shuffled returns the same primitives over renumbered vertices.
func shuffled(data gpu.MeshData) gpu.MeshData {
	to := rand.New(rand.NewPCG(1, 2)).Perm(len(data.Positions))
	out := gpu.MeshData{
		Topology: data.Topology, Positions: permute(data.Positions, to), Normals: permute(data.Normals, to),
		Joints: permute(data.Joints, to), Weights: permute(data.Weights, to),
	}
	for _, index := range data.Indices {
		out.Indices = append(out.Indices, uint32(to[index]))
	}
	return out
}

func permute[T any](values []T, to []int) []T {
	out := make([]T, len(values))
	for i, value := range values {
		out[to[i]] = value
	}
	return out
}

// pieces returns the same primitives in meshes of 300 corners.
func pieces(data gpu.MeshData) (all []gpu.MeshData) {
	for indices := range slices.Chunk(data.Indices, 300) {
		p := gpu.MeshData{Topology: data.Topology}
		for _, i := range indices {
			p.Positions, p.Normals = append(p.Positions, data.Positions[i]), append(p.Normals, data.Normals[i])
			p.Joints, p.Weights = append(p.Joints, data.Joints[i]), append(p.Weights, data.Weights[i])
		}
		all = append(all, p)
	}
	return all
}

func TestLargeMeshesDrawAsSmallOnesDo(t *testing.T) {
	for name, c := range map[string]struct {
		of      topology.Topology
		look    components.Look
		skinned bool
	}{
		"triangles": {},
		"skinned":   {skinned: true},
		"clipped":   {look: components.Look{Cull: gpu.CullFront, ClipPlanes: []mgl32.Vec4{{1, 1, 0, 0}, {0, 1, -1, 0.5}}}},
		"flat":      {look: components.Look{FlatShading: true}},
		"wireframe": {look: components.Look{Fill: gpu.FillWireframe}},
		"emitted":   {look: components.Look{GeometryShader: passThrough(true)}, skinned: true},
		"lines":     {of: topology.LineList},
		"points":    {of: topology.PointList},
		"adjacency": {of: topology.TriangleListAdjacency},
	} {
		t.Run(name, func(t *testing.T) {
			ball := rig.Ball(64, 64)
			ball.Topology = c.of
			if c.of.HasAdjacency() {
				ball.Indices = topology.AppendAdjacency(nil, ball.Positions, ball.Indices)
			}
			draw := func(workers int, meshes ...gpu.MeshData) [][3]gpu.Vertex {
				s := rig.NewScene(t, gpu.Options{Workers: workers})
				s.Environment().Exact = true // each chunk decides by itself whether to look for empty triangles
				s.SetCamera(components.Camera{Near: 0.8})
				s.Look(vec3{0.5, 0.6, 1.5}, vec3{0.4, 0, 0}) // so near that it is cut
				for _, data := range meshes {
					e := rig.Add(s, components.Mesh{Geometry: rig.Geometry(t, data)}, components.Transform{}, &c.look)
					if c.skinned {
						s.Skin(e, components.Transform{}, components.At(0.3, 0, 0))
					}
				}
				// Whether what lies beyond the sides is dropped depends on the bounds around it.
				return slices.DeleteFunc(rig.Triangles(s.Frame()), func(v [3]gpu.Vertex) bool {
					return max(v[0].X, v[1].X, v[2].X) <= 0 || min(v[0].X, v[1].X, v[2].X) >= 128 ||
						max(v[0].Y, v[1].Y, v[2].Y) <= 0 || min(v[0].Y, v[1].Y, v[2].Y) >= 128
				})
			}
			want := draw(1, pieces(ball)...)
			for name, got := range map[string][][3]gpu.Vertex{"ordered": draw(1, ball), "shuffled": draw(3, shuffled(ball))} {
				if !slices.Equal(got, want) || len(want) < 100 {
					t.Errorf("%s: %d triangles differ from the %d of small meshes", name, len(got), len(want))
				}
			}
		})
	}
}

func TestWarmFramesAllocateNothing(t *testing.T) {
	for name, c := range map[string]struct {
		look             components.Look
		outline, shadows bool
	}{
		"outlines":  {outline: true},
		"shadows":   {shadows: true},
		"per pixel": {look: components.Look{PerPixel: true}, outline: true, shadows: true},
		"emitted":   {look: components.Look{GeometryShader: passThrough(true)}},
		"wireframe": {look: components.Look{Fill: gpu.FillWireframe, FlatShading: true}},
	} {
		t.Run(name, func(t *testing.T) {
			s, sphere := rig.NewScene(t, gpu.Options{}), assets.Sphere(1)
			s.Spawn(ecs.Value(components.Light{Kind: components.Point, Shadows: c.shadows}), ecs.Value(components.At(2, 3, 4)))
			skin := rig.Add(s, components.Mesh{Geometry: rig.Geometry(t, rig.Ball(5, 6)), Smooth: true, Segments: 2}, components.Transform{}, &c.look)
			joints := s.Skin(skin, components.Transform{}, components.Transform{})
			for _, e := range []ecs.Entity{
				skin, rig.Add(s, components.Patch{Surface: sphere}, components.At(2, 0, 0), &c.look),
				rig.Add(s, components.Mesh{Geometry: assets.Box(1, 1, 1)}, components.At(-1, 1, 0), &c.look),
			} {
				if c.outline {
					ecs.Set(s.World, e, components.Outline{})
				}
			}
			frame := 0
			rig.NoAllocations(t, func() {
				frame++
				ecs.Edit[components.Transform](s.World, joints[1]).Position[0] = float32(frame%2) / 4
				debug := ecs.WriteResource[components.Debug](s.World)
				debug.Clear()
				debug.Box(mgl32.Ident4(), vec3{}, vec3{1, 1, 1}, components.Color{})
				debug.PatchNormals(mgl32.Ident4(), sphere, 0.1, components.Color{})
				debug.Light(mgl32.Ident4(), components.Light{Kind: components.Spot})
				if s.Frame().Stats.Triangles == 0 {
					t.Fatal("nothing was drawn")
				}
			})
		})
	}
}
