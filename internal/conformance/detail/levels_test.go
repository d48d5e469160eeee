package detail

import (
	"bytes"
	"image"
	"math"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets"
	c "github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/conformance/rig"
	"github.com/camber3d/camber/internal/testkit/allocs"
	"github.com/camber3d/camber/systems"
)

var plainShader = &vertex.Shader{Func: (*vertex.Run).FixedFunction}

// farShape returns a scene in which a shape of radius 1 has one of 10 pixels.
func farShape[D c.Mesh | c.Patch](t *testing.T, shape D, look *c.Look) (*rig.Scene, ecs.Entity) {
	s := rig.NewScene(t, gpu.Options{Workers: 2})
	s.Look(vec3{0, 0, 15.5}, vec3{})
	s.AddSun(c.Light{})
	return s, rig.Add(s, shape, c.Transform{}, look)
}

func TestLevelsComeByTheTwentiethFrameInView(t *testing.T) {
	mesh, _ := farShape(t, c.Mesh{Geometry: rig.StillBall(t, 70)}, nil)
	patch, _ := farShape(t, c.Patch{Surface: assets.Teapot()}, nil)
	for _, s := range []*rig.Scene{mesh, patch} {
		s.Look(vec3{0, 0, 60}, vec3{0, 0, 90})
		for range 25 {
			s.Frame()
		}
		s.Look(vec3{0, 0, 60}, vec3{})
		var saved []int
		for range 20 {
			saved = append(saved, s.Frame().Stats.Saved.Simplified)
		}
		if saved[0] > 0 || saved[19] == 0 {
			t.Errorf("the frames save %v triangles", saved)
		}
	}
}

func TestWhatIsEditedEveryFrameGetsNoLevels(t *testing.T) {
	g := rig.StillBall(t, 30)
	s, _ := farShape(t, c.Mesh{Geometry: g}, nil)
	s.Pipeline.BuildLevels()
	if s.Frame().Stats.Saved.Simplified == 0 {
		t.Fatal("levels that were built beforehand go unused")
	}
	frame := func() {
		rig.Must(t, g.Edit(func(data *gpu.MeshData) { data.Positions[0][1] += 0.001 }))
		if s.Frame().Stats.Saved.Simplified > 0 {
			t.Fatal("it is simplified")
		}
	}
	for range 3 {
		frame()
	}
	if n := allocs.Count(30, frame); n > 30*10 { // levels would take thousands
		t.Errorf("its frames allocate %v times", n)
	}
}

func TestSomeDrawsAreNeverSimplified(t *testing.T) {
	g, pot := rig.StillBall(t, 20), assets.Teapot()
	forward := &topology.Shader{Output: topology.TriangleStrip, Func: func(in *topology.Primitive, out *topology.Stream) {
		for i := range in.Vertices {
			out.Emit(in.Vertices[i])
		}
	}}
	withLook := func(look c.Look) func(*rig.Scene, ecs.Entity) {
		return func(s *rig.Scene, e ecs.Entity) { ecs.Set(s.World, e, c.Material{Look: &look}) }
	}
	for name, forbid := range map[string]func(*rig.Scene, ecs.Entity){
		"a vertex shader":   withLook(c.Look{VertexShader: plainShader}),
		"a geometry shader": withLook(c.Look{GeometryShader: forward}),
		"a wire fill":       withLook(c.Look{Fill: gpu.FillWireframe}),
		"a point fill":      withLook(c.Look{Fill: gpu.FillPoints}),
		"an exact entity":   func(s *rig.Scene, e ecs.Entity) { ecs.Set(s.World, e, c.Exact{}) },
		"an exact parent":   func(s *rig.Scene, e ecs.Entity) { rig.Must(t, s.SetParent(e, s.Spawn(ecs.Value(c.Exact{})))) },
		"an exact world":    func(s *rig.Scene, _ ecs.Entity) { s.Environment().Exact = true },
		"full detail":       func(s *rig.Scene, _ ecs.Entity) { s.Environment().FullDetail = true },
		"fixed segments": func(s *rig.Scene, e ecs.Entity) {
			ecs.Set(s.World, e, c.Mesh{Geometry: g, Smooth: true, Segments: 2})
			ecs.Set(s.World, e, c.Patch{Surface: pot, Segments: 3})
		},
		"least segments": func(s *rig.Scene, e ecs.Entity) {
			ecs.Edit[c.Mesh](s.World, e).Smooth = true
			s.SetDetail(gpu.Detail{Least: 2})
		},
	} {
		s, e := farShape(t, c.Mesh{Geometry: g}, nil)
		ecs.Set(s.World, e, c.Patch{Surface: pot})
		s.Pipeline.BuildLevels()
		before := s.Frame().Stats.Saved.Simplified
		forbid(s, e)
		if after := s.Frame().Stats.Saved.Simplified; before == 0 || after > 0 {
			t.Errorf("%d triangles are saved, and %d with %s", before, after, name)
		}
	}
}

func TestLongestEdgeHolds(t *testing.T) {
	s, _ := farShape(t, c.Mesh{Geometry: rig.StillBall(t, 50)}, bothSides)
	s.Pipeline.BuildLevels()
	longest := func() (most float64) {
		for _, corners := range rig.Triangles(s.Frame()) {
			for i, a := range corners {
				most = max(most, math.Hypot(float64(a.X-corners[(i+1)%3].X), float64(a.Y-corners[(i+1)%3].Y)))
			}
		}
		return most
	}
	free := longest()
	s.SetDetail(gpu.Detail{LongestEdge: 3})
	if bound := longest(); free < 4 || bound > 3 || s.Frame().Stats.Saved.Simplified == 0 {
		t.Errorf("the longest edge has %v pixels, and %v under a bound of 3", free, bound)
	}
}

// wantDisc checks that a picture is a disc in the middle, with no hole, to within some pixels.
func wantDisc(t *testing.T, picture *image.RGBA, radius, within float64) {
	t.Helper()
	size := picture.Rect.Dx()
	for i := range size * size {
		out := math.Hypot(float64(i%size-size/2)+0.5, float64(i/size-size/2)+0.5) - radius
		if covered := picture.Pix[4*i+3] > 0; covered && out > within || !covered && out < -within {
			t.Fatalf("a pixel %.2f outside a radius of %.1f is on the wrong side; %v is allowed", out, radius, within)
		}
	}
}

func TestOutlinesKeepToTheTolerance(t *testing.T) {
	mesh, _ := farShape(t, c.Mesh{Geometry: rig.StillBall(t, 70)}, nil)
	patch, _ := farShape(t, c.Patch{Surface: assets.Sphere(1)}, nil)
	// A stand's error comes on top of its tessellation's.
	for s, share := range map[*rig.Scene]float64{mesh: 1.2, patch: 2} {
		s.Size = 256
		s.SetCamera(c.Camera{FieldOfView: math.Pi / 2})
		s.Pipeline.BuildLevels()
		for _, tolerance := range []float64{0.5, 3} {
			s.SetDetail(gpu.Detail{Tolerance: float32(tolerance)})
			for away := 1.5; away < 40; away *= 1.3 {
				s.Look(vec3{2, 3, 6}.Mul(float32(away/7)), vec3{})
				wantDisc(t, s.Picture(), 128/math.Sqrt(away*away-1), share*tolerance)
			}
		}
	}
}

func TestJitterDoesNotSwitchLevelsBackAndForth(t *testing.T) {
	const jitter = 0.003
	s, _ := farShape(t, c.Mesh{Geometry: rig.StillBall(t, 45)}, nil)
	rig.Add(s, c.Patch{Surface: assets.Teapot()}, c.Transform{}.Scaled(0.3), nil)
	s.Pipeline.BuildLevels()
	s.Size = 400
	distinct := map[int]bool{}
	for away := float32(4); away < float32(rig.Fewer(60)); away *= 1 + 2*jitter {
		var saved [6]int
		for i := range saved {
			side := float32(i%2*2-1) * jitter
			s.Look(vec3{0, 0, away * (1 + side)}, vec3{away * side / 2, 0, 0})
			saved[i] = s.Frame().Stats.Saved.Simplified
		}
		distinct[saved[2]] = true
		if slices.Min(saved[2:]) != slices.Max(saved[2:]) {
			t.Fatalf("at %v units, the frames save %v", away, saved)
		}
	}
	if len(distinct) < 4 {
		t.Errorf("there were only %d levels", len(distinct))
	}
}

func TestALargeMeshIsFineNearAndCoarseFarWithNoCrack(t *testing.T) {
	s := rig.NewScene(t, gpu.Options{Workers: 2})
	s.Size = 256
	s.AddSun(c.Light{})
	rig.Add(s, c.Mesh{Geometry: rig.Hills(t, 240, 100)}, c.Transform{}, bothSides)
	s.Pipeline.BuildLevels()
	s.Look(vec3{0, 5, 99}, vec3{0, -10, 40})
	wantAlike(t, s, 0.015, 8)
	got, exact := s.BesideExact()
	for i := 2 * 256; i < 256*256; i++ {
		if above := 4*(i-2*256) + 3; got.Pix[4*i+3] == 0 && exact.Pix[above] > 0 && exact.Pix[4*i+3] > 0 && got.Pix[above] > 0 {
			t.Fatalf("there is a hole at %d, %d", i%256, i/256)
		}
	}

	// The size of a triangle in the world, by its depth.
	var area, count [2]float64
	for _, v := range rig.Triangles(s.Frame()) {
		width := float64(max(v[0].X, v[1].X, v[2].X)-min(v[0].X, v[1].X, v[2].X)) / float64(v[0].Q)
		if away := 1 / v[0].Q; away < 25 || away > 130 {
			area[int(away)/130], count[int(away)/130] = area[int(away)/130]+width*width, count[int(away)/130]+1
		}
	}
	if near, far := area[0]/count[0], area[1]/count[1]; !(far > 4*near) {
		t.Errorf("far triangles are %v times as large as near ones", far/near)
	}
}

func TestADividedFloorKeepsItsPoolsOfLight(t *testing.T) {
	for name, light := range map[string]func(*rig.Scene){
		"point": func(s *rig.Scene) { s.Spawn(ecs.Value(c.Light{Kind: c.Point, Range: 6}), ecs.Value(c.At(3, 1, 2))) },
		"spot": func(s *rig.Scene) {
			s.Spawn(ecs.Value(c.Light{Kind: c.Spot, Inner: 0.7, Outer: 0.8}), ecs.Value(c.At(-3, 8, 1).LookingAt(vec3{})))
		},
		"fog": func(s *rig.Scene) {
			s.Environment().Fog = vertex.Fog{Mode: vertex.LinearFog, Color: vec3{1, 1, 1}, Start: 28, End: 31, Radial: true}
		},
	} {
		t.Run(name, func(t *testing.T) {
			s := rig.NewScene(t, gpu.Options{Workers: 2})
			s.Size = 256
			light(s)
			rig.Add(s, c.Mesh{Geometry: assets.Plane(40, 40, 100)}, c.Transform{}, nil)
			s.Pipeline.BuildLevels()
			s.Look(vec3{0, 20, 22}, vec3{})
			wantAlike(t, s, 0.001, 0.5)
			got, exact := s.BesideExact()
			for i := range got.Pix {
				if d := int(got.Pix[i]) - int(exact.Pix[i]); max(d, -d) > 32 {
					t.Fatalf("pixel %d, %d is off by %d levels", i/4%256, i/4/256, d)
				}
			}
		})
	}
}

func TestABudgetCoarsensMeshesToo(t *testing.T) {
	s, g := rig.NewScene(t, gpu.Options{Workers: 2}), rig.StillBall(t, 35)
	s.Size = 1500
	s.Look(vec3{0, 0, 20}, vec3{})
	for i := range 9 {
		rig.Add(s, c.Mesh{Geometry: g}, c.At(float32(i%3*4-4), float32(i/3*4-4), 0), bothSides)
	}
	s.Pipeline.BuildLevels()
	free := processed(s.Frame())
	for _, budget := range []int{free / 2, free / 6, 2 * free} {
		s.SetDetail(gpu.Detail{Budget: budget})
		if got := processed(s.Frame()); got > budget || got < min(budget, free)/2 || processed(s.Frame()) != got {
			t.Errorf("%d triangles under a budget of %d; there are %d without", got, budget, free)
		}
	}
}

func TestPosesOutlinesAndShadowsFitWhatIsDrawn(t *testing.T) {
	data := rig.Ball(60, 120)
	swell := gpu.MorphTarget{Positions: make([]vec3, len(data.Positions))}
	for i, p := range data.Positions {
		swell.Positions[i] = p.Mul(max(p[0]-0.7, 0) * 2)
	}
	data.Targets = []gpu.MorphTarget{swell}
	s := rig.NewScene(t, gpu.Options{Workers: 2})
	s.Size = 256
	s.Look(vec3{0, 3, 8}, vec3{})
	s.AddSun(c.Light{Shadows: true})
	e := rig.Add(s, c.Mesh{Geometry: rig.Geometry(t, data)}, c.Transform{}, nil)
	s.Skin(e, c.Transform{}, c.Transform{Position: vec3{-0.5, 0.8, 0}, Rotation: mgl32.QuatRotate(0.8, vec3{0, 0, 1})})
	ecs.Set(s.World, e, c.Morph{Weights: []float32{1}})
	ecs.Set(s.World, e, c.Outline{Width: 2, Color: c.RGB(1, 0, 0)})
	rig.Add(s, c.Mesh{Geometry: assets.Plane(3, 3, 1)}, c.At(0.7, -1.2, -0.7), nil)
	s.Pipeline.BuildLevels()
	wantAlike(t, s, 0.015, 4)
	if saved := s.Frame().Stats.Saved.Simplified; saved < 10_000 {
		t.Errorf("only %d triangles are saved", saved)
	}
}

func TestRaysAndPicksMeetTheTrueGeometry(t *testing.T) {
	s, _ := farShape(t, c.Mesh{Geometry: rig.StillBall(t, 70)}, nil)
	s.SetDetail(gpu.Detail{Tolerance: 4})
	s.Pipeline.BuildLevels()
	if stats := s.Frame().Stats; stats.Triangles > 60 {
		t.Fatalf("it is not coarse: %+v", stats)
	}
	for x := 55; x < 73; x++ { // the ball reaches from 54 to 74
		picked, isPicked := s.Pipeline.Pick(image.Pt(x, 64), 0)
		hit, isHit := systems.Raycast(s.World, c.Ray{Origin: vec3{float32(x-64) / 10, 0, 5}, Direction: vec3{0, 0, -1}}, 0)
		if !isPicked || !isHit || mgl32.Abs(picked.Position.Len()-1) > 0.002 || mgl32.Abs(hit.Position.Len()-1) > 0.002 {
			t.Errorf("column %d picks %v and hits %v", x, picked.Position, hit.Position)
		}
	}
}

func TestLevelsDoNotGrowASave(t *testing.T) {
	s, _ := farShape(t, c.Mesh{Geometry: rig.StillBall(t, 20)}, nil)
	var before, after bytes.Buffer
	s.Pipeline.Settle()
	rig.Must(t, s.Save(&before, c.Catalog()))
	s.Pipeline.BuildLevels()
	s.Frame()
	rig.Must(t, s.Save(&after, c.Catalog()))
	if after.Len() > before.Len()+100 { // a frame adds the resources that it reads
		t.Errorf("the save had %d bytes, and has %d", before.Len(), after.Len())
	}
}

func TestShowLevelsTintsAllButTheOriginal(t *testing.T) {
	s, _ := farShape(t, c.Mesh{Geometry: rig.StillBall(t, 10)}, &c.Look{Unlit: true})
	ecs.WriteResource[c.Debug](s.World).ShowLevels = true
	s.Pipeline.BuildLevels()
	far := s.Picture().RGBAAt(64, 64)
	s.Look(vec3{0, 0, 2}, vec3{})
	if near := s.Picture().RGBAAt(64, 64); min(near.R, near.G, near.B) < 255 || far == near || far.A == 0 {
		t.Errorf("it is %v near by, and %v from afar", near, far)
	}
}
