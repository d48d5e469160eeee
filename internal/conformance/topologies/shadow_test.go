package topologies

import (
	"errors"
	"fmt"
	"image"
	"math"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/conformance/rig"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/testkit"
)

// A tree has boxes around halves of some triangles, and halves of those.
type tree struct {
	box       geom.Box
	triangles [][]topology.Vertex
	halves    []tree
}

func grow(triangles [][]topology.Vertex) tree {
	t := tree{box: geom.Empty(), triangles: triangles}
	for _, v := range slices.Concat(triangles...) {
		t.box.Include(v.Position)
	}
	if half := len(triangles) / 2; half > 2 {
		t.triangles, t.halves = nil, []tree{grow(triangles[:half]), grow(triangles[half:])}
	}
	return t
}

// strike shortens a ray to the nearest triangle, and returns its normal, or zero.
func (t *tree) strike(ray *geom.Ray) (normal geom.Vec) {
	if !ray.Meets(&t.box, 1e-6) {
		return normal
	}
	for _, v := range t.triangles {
		a, b, c := geom.Widen(v[0].Position), geom.Widen(v[1].Position), geom.Widen(v[2].Position)
		if _, _, hit := ray.Strike(a, b, c, 1e-9); hit {
			normal = b.Sub(a).Cross(c.Sub(a)).Unit()
		}
	}
	for i := range t.halves {
		if nearer := t.halves[i].strike(ray); nearer != (geom.Vec{}) {
			normal = nearer
		}
	}
	return normal
}

// A stage is a floor, a light that casts shadows, and things of one double-sided look.
type stage struct {
	*rig.Scene
	look  *components.Look
	light ecs.Entity
}

func newStage(t *testing.T, kind vertex.LightKind, workers int) *stage {
	s := &stage{Scene: rig.NewScene(t, gpu.Options{Workers: workers}), look: &components.Look{DoubleSided: true, Specular: components.Gray(0.3)}}
	s.light = s.Spawn(ecs.Value(components.Light{Kind: kind, Color: components.Gray(0.7), Shadows: true, Inner: 1.5, Outer: 2}))
	s.shineFrom(vec3{-3, 5, 2})
	s.Look(vec3{2, 4, 6}, vec3{0.5, 0.5, 0})
	s.mesh(assets.Plane(24, 24, 4), components.Transform{})
	return s
}

func (s *stage) shineFrom(p vec3) {
	ecs.Set(s.World, s.light, components.Transform{Position: p}.LookingAt(vec3{}))
}

func (s *stage) mesh(g *gpu.Geometry, at components.Transform) ecs.Entity {
	return rig.Add(s.Scene, components.Mesh{Geometry: g}, at, s.look)
}

// castRays reports for each pixel whether a triangle lies between what it shows and the light.
func (s *stage) castRays() (shadowed []bool) {
	var r rig.Recorder
	s.look.GeometryShader = r.Shader()
	s.Frame()
	s.look.GeometryShader = nil
	all, view := grow(r.Seen), s.View()
	light := ecs.Get[components.Light](s.World, s.light).Place(&ecs.Get[components.WorldTransform](s.World, s.light).Matrix)
	for i := range s.Size * s.Size {
		sight := view.Ray(vec2{float32(i%s.Size) + 0.5, float32(i/s.Size) + 0.5})
		ray := geom.Ray{Origin: geom.Widen(sight.Origin), Direction: geom.Widen(sight.Direction), Reach: 1e3}
		normal := all.strike(&ray)
		if normal.Dot(ray.Direction) > 0 {
			normal = normal.Scale(-1)
		}
		ray = geom.Ray{Origin: ray.Origin.Add(ray.Direction.Scale(ray.Reach)).Add(normal.Scale(1e-6)), Direction: geom.Widen(light.Direction).Scale(-1), Reach: 1e3}
		if light.Kind != components.Directional {
			ray.Direction, ray.Reach = geom.Widen(light.Position).Sub(ray.Origin), 1
		}
		shadowed = append(shadowed, normal != geom.Vec{} && all.strike(&ray) != geom.Vec{})
	}
	return shadowed
}

// expect joins the pictures with the light on and with it off, neither of which has shadows.
func (s *stage) expect(t *testing.T, render backEnd, shadowed []bool) (want, unshadowed *image.RGBA) {
	light := *ecs.Get[components.Light](s.World, s.light)
	defer ecs.Set(s.World, s.light, light)
	light.Shadows = false
	ecs.Set(s.World, s.light, light)
	unshadowed = render(t, s.Frame(), s.Size)
	light.Color = components.Gray(0)
	ecs.Set(s.World, s.light, light)
	want = render(t, s.Frame(), s.Size)
	for i, dark := range shadowed {
		if !dark {
			copy(want.Pix[4*i:][:4], unshadowed.Pix[4*i:])
		}
	}
	return want, unshadowed
}

// flaps returns two squares that meet on an edge, each on a joint of its own.
func flaps() gpu.MeshData {
	data := gpu.MeshData{Topology: topology.TriangleStrip, Indices: []uint32{0, 1, 2, 3, topology.Cut, 4, 5, 6, 7}}
	for i, x := range []float32{-1, -1, 0, 0, 0, 0, 1, 1} {
		data.Positions = append(data.Positions, vec3{x, 0, float32(i%2*2 - 1)})
		data.Joints, data.Weights = append(data.Joints, [4]uint16{uint16(i / 4)}), append(data.Weights, mgl32.Vec4{1})
	}
	return data
}

var shadowScenes = map[string]func(t *testing.T, s *stage){
	"closed meshes": func(t *testing.T, s *stage) {
		s.mesh(assets.Box(1, 2, 1), components.At(1.5, 1.1, -0.5))
		s.mesh(rig.Geometry(t, rig.Ball(8, 12)), components.Transform{Position: vec3{-0.5, 1.5, 0.5}, Scale: components.Stretch(-1, 1, 1)})
	},
	"the teapot": func(_ *testing.T, s *stage) {
		rig.Add(s.Scene, components.Patch{Surface: assets.Teapot()}, components.At(0, 0.1, 0), s.look)
	},
	"the open teapot": func(t *testing.T, s *stage) {
		surface := assets.Teapot()
		shape := surface.Shape()
		half := shape.Rects[:0]
		for i, r := range shape.Rects {
			if i%3 != 0 {
				half = append(half, r)
			}
		}
		shape.Rects = half
		rig.Must(t, surface.Set(shape))
		rig.Add(s.Scene, components.Patch{Surface: surface}, components.At(0, 0.1, 0), s.look)
	},
	"skins": func(t *testing.T, s *stage) {
		bend := components.Transform{Position: vec3{1.5, 1.5, 0}, Rotation: mgl32.QuatRotate(-0.6, vec3{0, 0, 1})}
		s.Skin(s.mesh(rig.Geometry(t, shuffled(rig.Ball(44, 44))), components.Transform{}), components.At(1, 1.1, 0), bend)
		smooth := rig.Add(s.Scene, components.Mesh{Geometry: rig.Geometry(t, rig.Ball(12, 14)), Smooth: true, Segments: 2}, components.Transform{}, s.look)
		s.Skin(smooth, components.At(-1.3, 1.2, 0.5), components.At(-1, 2, 0.5))
	},
	"a seam that joints pull apart": func(t *testing.T, s *stage) {
		s.Skin(s.mesh(rig.Geometry(t, flaps()), components.Transform{}), components.At(-1, 1.5, 0), components.At(0, 1, 1))
	},
	"casters off screen": func(_ *testing.T, s *stage) {
		s.Look(vec3{0, 2, 2}, vec3{})
		s.mesh(assets.Box(0.2, 0.2, 0.2), components.At(-2.2, 4, 1.6))
		rig.Add(s.Scene, components.Patch{Surface: assets.Torus(0.25, 0.12)}, components.At(-2.2, 3.5, 1.2), s.look)
	},
	"the camera in shadow": func(_ *testing.T, s *stage) {
		s.Look(vec3{0.6, 1, -0.3}, vec3{3, 0, -1})
		s.mesh(assets.Box(2, 0.2, 2), components.At(0, 2, 0))
	},
	"looking at the light": func(_ *testing.T, s *stage) {
		s.shineFrom(vec3{0, 1.5, -6})
		s.Look(vec3{0.3, 2, 6}, vec3{0, 1, 0})
		s.mesh(assets.Box(1, 1, 1), components.At(0.2, 0.6, 0))
	},
	"an orthographic camera": func(t *testing.T, s *stage) {
		s.SetCamera(components.Camera{Height: 6, Far: 100})
		s.mesh(rig.Geometry(t, shuffled(rig.Ball(44, 44))), components.At(1.5, 1.2, 0))
		rig.Add(s.Scene, components.Patch{Surface: assets.Torus(0.8, 0.4)}, components.At(-1, 2, 1), s.look)
	},
	"orthographic, with a wide caster by the light": func(_ *testing.T, s *stage) {
		s.SetCamera(components.Camera{Height: 6, Far: 30})
		s.shineFrom(vec3{0.005, 9, 0})
		s.mesh(assets.Plane(30, 30, 1), components.At(15, 8.9, 0))
	},
	"the light inside a mesh": func(_ *testing.T, s *stage) {
		s.shineFrom(vec3{0.1, 1.5, 0.2})
		s.mesh(assets.Box(3, 4, 3), components.At(0, 1, 0))
	},
	"casters across the far plane": func(_ *testing.T, s *stage) {
		s.SetCamera(components.Camera{Far: 9})
		s.mesh(assets.Box(1, 1, 12), components.At(0, 0.6, -4))
		s.mesh(assets.Plane(3, 30, 1), components.At(2.5, 0.4, -12))
	},
	"orthographic, across the far plane": func(_ *testing.T, s *stage) {
		s.SetCamera(components.Camera{Height: 6, Far: 9})
		s.mesh(assets.Box(1, 1, 12), components.At(0, 0.6, -4))
	},
	"no far plane, and a vertex shader": func(_ *testing.T, s *stage) {
		s.SetCamera(components.Camera{Far: mgl32.InfPos})
		s.mesh(assets.Box(1, 1, 1), components.At(0, 1, 0))
		s.look.VertexShader = &vertex.Shader{Margin: mgl32.InfPos, Func: func(r *vertex.Run) {
			for i, y := range r.Position[1] {
				r.Position[0][i] += y
			}
			r.FixedFunction()
		}}
	},
}

func TestShadowsAgreeWithRays(t *testing.T) {
	for name, build := range shadowScenes {
		if testing.Short() && !slices.Contains([]string{"skins", "the open teapot", "orthographic, across the far plane"}, name) {
			continue
		}
		kinds := []vertex.LightKind{components.Directional, components.Point}
		switch {
		case name == "closed meshes":
			kinds = append(kinds, components.Spot)
		case name == "the light inside a mesh" || testing.Short():
			kinds = kinds[1:]
		}
		for _, kind := range kinds {
			t.Run(fmt.Sprint(name, " ", kind), func(t *testing.T) {
				s := newStage(t, kind, 1)
				build(t, s)
				shadowed := s.castRays()
				eachBackEnd(t, func(t *testing.T, render backEnd) {
					for _, s.look.PerPixel = range []bool{false, true} {
						want, unshadowed := s.expect(t, render, shadowed)
						got := render(t, s.Frame(), s.Size)
						testkit.Keep(t, fmt.Sprint(s.look.PerPixel), got)
						wrong, dark := testkit.Differ(t, got, want, 3), testkit.Differ(t, unshadowed, want, 3)
						t.Logf("%.3f%% wrong, %.1f%% in shadow", 100*wrong, 100*dark)
						if wrong > 0.002 || dark < 0.01 {
							t.Errorf("per pixel %v: too many are wrong, or too few in shadow", s.look.PerPixel)
						}
					}
				})
			})
		}
	}
}

func TestShadowsAreTheSameOnAnyNumberOfWorkers(t *testing.T) {
	var want [][3]gpu.Vertex
	for _, workers := range []int{1, 4} {
		s := newStage(t, components.Point, workers)
		s.mesh(assets.Plane(500, 500, 60), components.At(0, -1, 0)) // leaves large numbers in a worker's memory
		shadowScenes["an orthographic camera"](t, s)
		for range 3 {
			got := rig.Triangles(s.Frame())
			if want == nil {
				want = got
			}
			if !slices.Equal(got, want) {
				t.Fatalf("on %d workers, %d triangles differ from the first frame's %d", workers, len(got), len(want))
			}
		}
	}
}

func TestStreamsCastAndReceive(t *testing.T) {
	d := rig.NewDevice(t, gpu.Options{})
	d.Change(func(s *gpu.State) {
		s.Vertex = vertex.State{Material: vertex.Material{Diffuse: green, Emissive: vec3{0, 0, 1}}}
	})
	// A square a quarter above another, and light that moves its shadow a quarter to the right.
	var vertices []rig.Vertex
	for i := range 8 {
		reach := []float32{1, 0.25}[i/4]
		vertices = append(vertices, rig.Vertex{Position: vec3{float32(i&1*2-1) * reach, float32(i&2-1) * reach, float32(i/4) / 4}, Normal: vec3{0, 0, 1}})
	}
	d.Bind(vertices, rig.Normal)
	d.Pass.Projection = mgl32.Ortho(-1, 1, -1, 1, -1, 1)
	light := vertex.Light{Diffuse: vec3{2, 2, 2}, Direction: vec3{1, 0, -1}, Shadows: true}
	rig.Must(t, d.SetLights(light))
	cyan := mgl32.Vec4{0, 1, 1, 1}
	for name, square := range map[string]func(row int) error{
		"strips": func(row int) error {
			return d.Draw(gpu.Draw{Topology: topology.TriangleStrip, First: 2 * row, Count: 4})
		},
		"patches": func(row int) error {
			return d.DrawRectPatch(0, &[4]float32{2, 3, 4, 5}, &gpu.RectPatch{DegreeU: 1, Row: row})
		},
	} {
		eachBackEnd(t, func(t *testing.T, render backEnd) {
			frame := d.Frame(func() error { return errors.Join(square(0), square(2)) })
			rig.SamePicture(t, name, render(t, frame, side), boxes(box{0, 0, side, side, cyan}, box{40, 24, 48, 40, blue}))
		})
	}

	rig.Must(t, d.SetLights(light, light))
	d.Start()
	rig.Must(t, d.Draw(gpu.Draw{Count: 3}))
	if p := d.End().Problems; len(p) != 1 || !errors.Is(p[0].Err, gpu.ErrCaps) {
		t.Errorf("two lights with shadows give the problems %v", p)
	}
}

func TestWhatDoesNotCastCostsNothing(t *testing.T) {
	for name, c := range map[string]struct {
		look                     components.Look
		noShadow, noLight, casts bool
	}{
		"solid":             {casts: true},
		"NoShadow":          {noShadow: true},
		"a light without":   {noLight: true},
		"blended":           {look: components.Look{Blend: gpu.Alpha}},
		"cut out":           {look: components.Look{Cutoff: 0.5}},
		"wireframe":         {look: components.Look{Fill: gpu.FillWireframe}},
		"a geometry shader": {look: components.Look{GeometryShader: passThrough(false)}},
	} {
		s := rig.NewScene(t, gpu.Options{})
		s.Spawn(ecs.Value(components.Light{Shadows: !c.noLight}))
		rig.Add(s, components.Mesh{Geometry: assets.Box(1, 1, 1), NoShadow: c.noShadow}, components.Transform{}, &c.look)
		rig.Add(s, components.Patch{Surface: assets.Sphere(1), NoShadow: c.noShadow}, components.Transform{}, &c.look)
		if p := s.Frame().Passes[0]; len(p.Volumes) > 0 != c.casts || len(p.Batches[0].Shaded) > 0 != c.casts {
			t.Errorf("%s: %d batches of volumes, and %d shaded vertices", name, len(p.Volumes), len(p.Batches[0].Shaded))
		}
	}
}

func TestSecondLightWithShadowsIsAProblemButShines(t *testing.T) {
	s := newStage(t, components.Directional, 1)
	shadowScenes["closed meshes"](t, s)
	second := s.Spawn(ecs.Value(components.Light{Color: components.Gray(0.3)}), ecs.Value(components.At(3, 3, 0).LookingAt(vec3{})))
	want := s.Picture()
	ecs.Edit[components.Light](s.World, second).Shadows = true
	rig.SamePicture(t, "two lights", rig.Render(t, s.Pipeline.Frame(s.Size, s.Size), s.Size), want)
	if p := s.Pipeline.Problems(); len(p) != 1 || p[0].Entity != second {
		t.Errorf("the problems are %v", p)
	}
}

func TestDrawCallsDoNotGrowWithObjects(t *testing.T) {
	for _, perPixel := range []bool{false, true} {
		var frames []*gpu.Frame
		for _, objects := range []int{2, 60} {
			s, cube, sphere := newStage(t, components.Directional, 2), assets.Box(0.2, 0.2, 0.2), assets.Sphere(0.1)
			s.look.PerPixel = perPixel
			for i := range objects {
				sin, cos := math.Sincos(float64(i))
				at, line := components.At(2*float32(cos), 0.5+float32(i)/40, 2*float32(sin)), components.Outline{Color: components.Gray(float32(i) / 60)}
				ecs.Set(s.World, s.mesh(cube, at), line)
				ecs.Set(s.World, rig.Add(s.Scene, components.Patch{Surface: sphere}, at, s.look), line)
			}
			frames = append(frames, s.Frame())
		}
		few, many := frames[0].Passes[0], frames[1].Passes[0]
		if len(many.Batches) != len(few.Batches) || len(many.Volumes) != 1 || len(few.Volumes) != 1 {
			t.Errorf("%d and %d batches become %d and %d", len(few.Batches), len(few.Volumes), len(many.Batches), len(many.Volumes))
		}
		t.Run("screen", func(t *testing.T) {
			onScreen(t, frames[0], 128)
			calls := renderer.DrawCalls()
			onScreen(t, frames[1], 128)
			if renderer.DrawCalls() != calls || calls == 0 {
				t.Errorf("%d draw calls become %d", calls, renderer.DrawCalls())
			}
		})
	}
}
