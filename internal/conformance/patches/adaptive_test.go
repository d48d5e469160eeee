package patches

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/internal/conformance/rig"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/tessellate"
)

const snapping = 1.0 / 16 // pixels

// bothSides makes the count of triangles drawn that of the tessellation, for whatever is wholly in view.
var bothSides = &components.Look{DoubleSided: true}

func TestDollyKeepsTheOutlineWithinTheTolerance(t *testing.T) {
	for _, tolerance := range []float32{0.5, 2} {
		s := rig.NewScene(t, gpu.Options{})
		s.Size = 1000
		s.Environment().Exact = true
		s.SetDetail(gpu.Detail{Tolerance: tolerance})
		s.SetCamera(components.Camera{FieldOfView: math.Pi / 2})
		rig.Add(s, components.Patch{Surface: assets.Sphere(1)}, components.Transform{}, nil)
		steps := rig.Fewer(100)
		var counts []int
		for i := -steps; i <= steps; i++ { // in, and out again
			away := 2 * math.Pow(100, math.Abs(float64(i))/float64(steps))
			s.Look(vec3{2, 3, 6}.Mul(float32(away/7)), vec3{})
			triangles, radius := rig.Triangles(s.Frame()), 500/math.Sqrt(away*away-1)
			for turn := 0.0; turn < 2*math.Pi; turn += 0.07 {
				sin, cos := math.Sincos(turn)
				reach := 0.0
				for _, corners := range triangles {
					for _, v := range &corners {
						reach = max(reach, float64(v.X-500)*cos+float64(v.Y-500)*sin)
					}
				}
				if short := radius - reach; short > float64(tolerance)+snapping || short < -snapping {
					t.Fatalf("at %.1f units, the outline is %.2f pixels inside the sphere's; the tolerance is %v", away, short, tolerance)
				}
			}
			counts = append(counts, len(triangles))
		}
		if 8*counts[0] > counts[steps] {
			t.Errorf("%d triangles far away, and %d near by", counts[0], counts[steps])
		}
	}
}

func TestErrorIsBoundedAllOverTheScreen(t *testing.T) {
	var recorder rig.Recorder
	r, s := rand.New(rand.NewPCG(5, 6)), rig.NewScene(t, gpu.Options{})
	s.Size = 300
	s.SetDetail(gpu.Detail{Tolerance: 1})
	e := rig.Add(s, components.Patch{Surface: assets.Torus(1, 0.4)}, components.Transform{}, &components.Look{GeometryShader: recorder.Shader()})
	torus := ecs.Get[components.Patch](s.World, e).Surface
	lower, upper := torus.Bounds()
	minor := upper[1]/2 - lower[1]/2
	major, seen := upper[0]-minor, 0
	for i := range rig.Fewer(60) {
		at := components.Transform{Rotation: mgl32.QuatRotate(r.Float32()*6, direction(r)), Scale: components.Stretch(1+2*r.Float32(), 1, 2)}
		ecs.Set(s.World, e, at)
		camera, away := components.Camera{FieldOfView: 0.4 + 1.6*r.Float32()}, float32(4*math.Pow(15, r.Float64()))
		if i%5 == 0 {
			camera.Height = away
		}
		s.SetCamera(camera)
		s.Look(direction(r).Mul(away), direction(r).Mul(away*camera.FieldOfView*0.45)) // often toward a corner
		recorder.Seen = nil
		s.Frame()
		world, view := at.Matrix(), s.View()
		inverse := world.Inv()
		for _, p := range recorder.Seen {
			for _, w := range []vec3{{2, 2, 2}, {3, 3, 0}, {0, 3, 3}, {3, 0, 3}} {
				drawn := p[0].Position.Mul(w[0] / 6).Add(p[1].Position.Mul(w[1] / 6)).Add(p[2].Position.Mul(w[2] / 6))
				own := mgl32.TransformCoordinate(drawn, inverse)
				ring := vec3{own[0], 0, own[2]}.Normalize().Mul(major)
				got, _ := view.Project(drawn)
				want, ok := view.Project(mgl32.TransformCoordinate(ring.Add(own.Sub(ring).Normalize().Mul(minor)), world))
				if !ok || min(want[0], want[1]) < 0 || max(want[0], want[1]) > float32(s.Size) {
					continue
				}
				seen++
				if got.Sub(want).Len() > 1 {
					t.Fatalf("camera %d: a point is drawn at %v, but belongs at %v", i, got, want)
				}
			}
		}
	}
	if seen < 10000 {
		t.Errorf("only %d points were in view", seen)
	}
}

func TestJitterDoesNotSwitchRatesBackAndForth(t *testing.T) {
	// The jitters of successive distances overlap, so that every threshold lies within one.
	const jitter = 0.003
	s := rig.NewScene(t, gpu.Options{})
	s.Size = 400
	s.Environment().Exact = true
	rig.Add(s, components.Patch{Surface: sheet(t, 1)}, components.Transform{}, bothSides)
	for step := range rig.Fewer(12) {
		// A tolerance moves the thresholds past the distance at which edges stop being rated one by one.
		from, to := float32(7), float32(11)
		if step == 0 {
			from, to = 4, float32(rig.Fewer(60))
		}
		s.SetDetail(gpu.Detail{})
		s.Frame() // or a small change would go unheeded
		s.SetDetail(gpu.Detail{Tolerance: 0.7 + 0.016*float32(step)})
		distinct := map[int]bool{}
		for away := from; away < to; away *= 1 + jitter {
			var counts [7]int
			for i := range counts {
				side := float32(i%2*2-1) * jitter
				s.Look(vec3{0, 0, away * (1 + side)}, vec3{away * side / 2, 0, 0})
				counts[i] = s.Frame().Stats.Triangles
			}
			distinct[counts[2]] = true
			if slices.Min(counts[2:]) != slices.Max(counts[2:]) {
				t.Fatalf("at %v units, the triangles go %v", away, counts)
			}
		}
		if len(distinct) < 2 {
			t.Errorf("the rates never changed from %v to %v units", from, to)
		}
	}
}

func TestTurningInPlaceKeepsOneTessellation(t *testing.T) {
	s := rig.NewScene(t, gpu.Options{})
	s.Look(vec3{0, 0, 20}, vec3{})
	e := rig.Add(s, components.Patch{Surface: assets.Sphere(1)}, components.Transform{}, nil)
	s.Frame()
	for i := range 50 {
		ecs.Edit[components.Transform](s.World, e).Turn(vec3{1, 2, 3}, 0.37)
		if made := s.Frame().Stats.Tessellated; made > 0 {
			t.Fatalf("turn %d made %d triangles anew", i, made)
		}
	}
}

func TestDetailStaysFiniteWithTheEyeInsideAPatch(t *testing.T) {
	surface := sheet(t, 1)
	on := surface.At(0, 0.4, 0.6)
	for _, most := range []int{16, 128} {
		s := rig.NewScene(t, gpu.Options{})
		s.SetDetail(gpu.Detail{Most: most % 128}) // which is the default
		s.SetCamera(components.Camera{Near: 1e-5})
		var recorder rig.Recorder
		rig.Add(s, components.Patch{Surface: surface}, components.Transform{}, &components.Look{GeometryShader: recorder.Shader()})
		rig.Add(s, components.Patch{Surface: surface}, components.Transform{}, bothSides)
		for _, eye := range []vec3{{}, on.Position, on.Position.Add(on.Normal.Mul(0.01))} {
			s.Look(eye, eye.Add(on.TangentU).Sub(on.Normal))
			recorder.Seen = nil
			drawn := rig.Triangles(s.Frame())
			if n := len(recorder.Seen); n < 8 || n > 2*(most+2)*(most+2) || len(drawn) == 0 {
				t.Errorf("from %v there are %d triangles, of which %d show", eye, n, len(drawn))
			}
			for _, corners := range drawn {
				if v := corners[0]; !geom.Finite(v.X, v.Y, v.Q, v.R) {
					t.Fatalf("from %v a vertex is %v", eye, v)
				}
			}
		}
	}
}

func TestBudgetCoarsensTheWholeFrameEvenly(t *testing.T) {
	s := rig.NewScene(t, gpu.Options{Workers: 2})
	s.Size = 2000
	s.Environment().Exact = true
	s.Look(vec3{0, 0, 30}, vec3{})
	for i := range 16 { // distinct surfaces, all as far away
		sin, cos := math.Sincos(float64(i) * math.Pi / 8)
		rig.Add(s, components.Patch{Surface: assets.Sphere(1)}, components.At(8*float32(cos), 8*float32(sin), 0), bothSides)
	}
	free := s.Frame().Stats.Triangles
	for _, budget := range []int{free / 2, free / 5, free * 3 / 4, 2 * free, free / 3} {
		s.SetDetail(gpu.Detail{Budget: budget})
		frame := s.Frame()
		got := frame.Stats.Triangles
		if got > budget || got < min(budget, free)/2 || budget > free && got != free {
			t.Errorf("%d triangles under a budget of %d; there are %d without", got, budget, free)
		}
		var each [16]int
		for _, corners := range rig.Triangles(frame) {
			each[int(math.Round(math.Atan2(float64(corners[0].Y-1000), float64(corners[0].X-1000))*8/math.Pi)+16)%16]++
		}
		if slices.Max(each[:]) > slices.Min(each[:])*11/10 {
			t.Errorf("under a budget of %d, the spheres have %v", budget, each)
		}
		for range 3 {
			if again := s.Frame().Stats.Triangles; again != got {
				t.Errorf("under a budget of %d, the triangles went from %d to %d", budget, got, again)
			}
		}
	}
	s.SetDetail(gpu.Detail{Budget: 1})
	if least := s.Frame().Stats.Triangles; least == 0 || least > free/10 {
		t.Errorf("%d triangles under a budget that cannot be met", least)
	}
	s.SetDetail(gpu.Detail{})
	if got := s.Frame().Stats.Triangles; got != free {
		t.Errorf("%d triangles once the budget is lifted, want %d", got, free)
	}
}

func TestLongestEdgeDividesFlatPatches(t *testing.T) {
	flat := surfaceOf(t, tessellate.Rect{DegreeU: 1, DegreeV: 1, Points: []vec3{{-1, -1, 0}, {1, -1, 0}, {-1, 1, 0}, {1, 1, 0}}})
	s := rig.NewScene(t, gpu.Options{})
	s.Size = 600
	e := rig.Add(s, components.Patch{Surface: flat}, components.Transform{}, nil)
	for _, eye := range []vec3{{0, 0, 4}, {1, -2, 2}, {0, 0, 15}} {
		s.Look(eye, vec3{})
		for _, c := range []struct{ frame, own, want float32 }{{0, 0, 0}, {30, 0, 30}, {30, 60, 60}, {0, 20, 20}} {
			s.SetDetail(gpu.Detail{LongestEdge: c.frame})
			ecs.Edit[components.Patch](s.World, e).LongestEdge = c.own
			triangles, longest := rig.Triangles(s.Frame()), float32(0)
			for _, v := range triangles {
				for i := range v {
					longest = max(longest, mgl32.Vec2{v[i].X - v[(i+1)%3].X, v[i].Y - v[(i+1)%3].Y}.Len())
				}
			}
			if c.want == 0 && len(triangles) != 2 || c.want > 0 && (longest > c.want || longest < c.want/4) {
				t.Errorf("from %v with %+v: %d triangles, whose longest side is %v pixels", eye, c, len(triangles), longest)
			}
		}
	}
}

func TestLeastAndMostBoundTheRates(t *testing.T) {
	s := rig.NewScene(t, gpu.Options{})
	rig.Add(s, components.Patch{Surface: sheet(t, 1)}, components.Transform{}, bothSides)
	for _, detail := range []gpu.Detail{{Least: 6, Tolerance: 100}, {Least: 6, Most: 6, Tolerance: 0.001}} {
		s.SetDetail(detail)
		if got := s.Frame().Stats.Triangles; got < 2*6*6 || got > 2*8*8 {
			t.Errorf("%+v gives %d triangles", detail, got)
		}
	}
	d := rig.NewDevice(t, gpu.Options{})
	for _, bad := range []gpu.Detail{{Tolerance: -1}, {Tolerance: float32(math.NaN())}, {LongestEdge: mgl32.InfPos}, {Least: 9, Most: 8}, {Most: 2000}} {
		if d.SetDetail(bad) == nil {
			t.Errorf("%+v was accepted", bad)
		}
	}
	if err := d.SetDetail(gpu.Detail{Budget: -1}); !errors.Is(err, gpu.ErrRange) {
		t.Errorf("a negative budget: %v", err)
	}
}

func TestAdaptiveStreamsDrawAsASurfaceDoes(t *testing.T) {
	d := rig.NewDevice(t, gpu.Options{})
	d.Bind(bumpy(4, 4, 1))
	d.Change(func(s *gpu.State) { s.Tessellation.Adaptive = true })
	for _, away := range []float32{2, 20} {
		d.Size, d.Pass = 400, gpu.Pass{View: mgl32.Translate3D(0, 0, -away), Projection: mgl32.Perspective(1, 1, 0.1, 100)}
		want := rig.Triangles(d.Frame(func() error { return d.DrawObject(&gpu.Object{Surface: sheet(t, 1)}) }))
		if got := rig.Triangles(d.Frame(rect(d, 1, even(1), &gpu.RectPatch{}))); !slices.Equal(got, want) || len(got) <= 2 {
			t.Errorf("at %v units, %d triangles differ from the surface's %d", away, len(got), len(want))
		}
	}
}
