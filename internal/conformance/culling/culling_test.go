package culling

import (
	"bytes"
	"fmt"
	"image"
	"reflect"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/hajimehoshi/ebiten/v2"

	"github.com/camber3d/camber/assets"
	c "github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/screen"
	"github.com/camber3d/camber/internal/conformance/rig"
	"github.com/camber3d/camber/internal/testkit"
)

// compareMazes draws each frame of some mazes culled and exactly.
func compareMazes(t *testing.T, seeds, frames int, picture func(*maze) (*image.RGBA, gpu.Stats)) {
	var saved gpu.Saved
	for seed := range uint64(seeds) {
		culled, exact := newMaze(t, seed, 1+int(seed%3)), newMaze(t, seed, 1)
		culled.Environment().FullDetail = true
		exact.Environment().Exact = true
		for frame := range frames {
			culled.step()
			exact.step()
			got, stats := picture(culled)
			want, wantStats := picture(exact)
			if !bytes.Equal(got.Pix, want.Pix) {
				testkit.Keep(t, "got", got)
				testkit.Keep(t, "want", want)
				t.Fatalf("seed %d, frame %d: %.3f%% of the pixels differ", seed, frame, 100*testkit.Differ(t, got, want, 0))
			}
			if stats.Draws != wantStats.Draws || wantStats.Saved != (gpu.Saved{}) {
				t.Fatalf("seed %d, frame %d: the statistics are %+v, and %+v exactly", seed, frame, stats, wantStats)
			}
			saved.Skipped, saved.Occluded, saved.Empty = saved.Skipped+stats.Saved.Skipped, saved.Occluded+stats.Saved.Occluded, saved.Empty+stats.Saved.Empty
		}
	}
	if least := 20 * seeds * frames; min(saved.Skipped, saved.Occluded, saved.Empty) < least {
		t.Errorf("all the frames saved only %+v", saved)
	}
}

func TestCullingChangesNoPixel(t *testing.T) {
	compareMazes(t, rig.Fewer(8), rig.Fewer(8), func(m *maze) (*image.RGBA, gpu.Stats) {
		frame := m.Frame()
		return rig.Render(t, frame, m.Size), frame.Stats
	})
}

func TestCullingChangesNoPixelOnTheGPU(t *testing.T) {
	testkit.NeedDisplay(t)
	var renderer screen.Renderer
	defer renderer.Close()
	compareMazes(t, rig.Fewer(3), 5, func(m *maze) (*image.RGBA, gpu.Stats) {
		frame, target := m.Frame(), ebiten.NewImage(m.Size, m.Size)
		defer target.Deallocate()
		rig.Must(t, renderer.Draw(target, frame))
		return testkit.Pixels(target), frame.Stats
	})
}

func TestAnyNumberOfWorkersSavesTheSame(t *testing.T) {
	one, several := newMaze(t, 4, 1), newMaze(t, 4, 4)
	one.Pipeline.BuildLevels()
	several.Pipeline.BuildLevels()
	simplified := 0
	for frame := range rig.Fewer(12) {
		one.step()
		several.step()
		want, got := one.Frame(), several.Frame()
		if got.Stats.Saved != want.Stats.Saved || !reflect.DeepEqual(rig.Triangles(got), rig.Triangles(want)) {
			t.Fatalf("frame %d saves %+v, and %+v with one worker", frame, got.Stats.Saved, want.Stats.Saved)
		}
		simplified += got.Stats.Saved.Simplified
	}
	if simplified == 0 {
		t.Error("nothing was simplified")
	}
}

// walledOff returns a scene with balls behind a wall that fills the view.
func walledOff(t *testing.T, balls int, look *c.Look) (s *rig.Scene, wall, lastBall ecs.Entity) {
	s, shape := rig.NewScene(t, gpu.Options{}), c.Mesh{Geometry: rig.StillBall(t, 10)}
	s.Environment().FullDetail = true
	for i := range balls {
		lastBall = rig.Add(s, shape, c.At(float32(i%5-2), 0, float32(-5-i/5)).Scaled(0.5), nil)
	}
	return s, rig.Add(s, c.Mesh{Geometry: assets.Quad(10, 10)}, c.Transform{}, look), lastBall
}

func TestOnlySolidSurfacesOcclude(t *testing.T) {
	for name, look := range map[string]*c.Look{
		"solid": nil, "blended": {Blend: gpu.Alpha}, "cut-out": {Cutoff: 0.5}, "clipped": {ClipPlanes: []mgl32.Vec4{{0, 1, 0, 100}}},
		"moved": {VertexShader: lift}, "unwritten": {Depth: gpu.Depth{NoWrite: true}}, "wire": {Fill: gpu.FillWireframe}, "turned away": {Cull: gpu.CullFront},
	} {
		s, _, _ := walledOff(t, 10, look)
		if hidden := s.Frame().Stats.Saved.Occluded; (hidden == 10*400) != (look == nil) || look != nil && hidden > 0 {
			t.Errorf("a %s wall hides %d triangles", name, hidden)
		}
	}
}

func TestWhatADoorHidShowsAsItOpens(t *testing.T) {
	for _, balls := range []int{10, 400} { // without the tree, and with it
		t.Run(fmt.Sprint(balls), func(t *testing.T) {
			s, door, last := walledOff(t, balls, nil)
			for range 3 {
				if stats := s.Frame().Stats; stats.Triangles != 2 {
					t.Fatalf("behind the closed door: %+v", stats)
				}
			}
			ecs.Set(s.World, last, c.Exact{})
			if drawn := s.Frame().Stats.Triangles; drawn < 100 || drawn > 400 {
				t.Errorf("with one exact ball, %d triangles are drawn", drawn)
			}
			ecs.Edit[c.Transform](s.World, door).Position[0] = 5.2
			got, exact := s.BesideExact()
			rig.SamePicture(t, "the open door", got, exact)
		})
	}
}

func TestAHiddenCasterKeepsItsShadow(t *testing.T) {
	s, wall, _ := walledOff(t, 300, nil)
	ecs.Set(s.World, wall, c.Mesh{Geometry: assets.Quad(20, 10), NoShadow: true})
	ecs.Set(s.World, wall, c.At(0, 3.5, 0))
	rig.Add(s, c.Mesh{Geometry: assets.Plane(20, 6, 1), NoShadow: true}, c.At(0, -1.5, 3), nil)
	sun := s.Spawn(ecs.Value(c.Light{Shadows: true}), ecs.Value(c.At(0, 1.5, -6).LookingAt(vec3{})))
	got, exact := s.BesideExact()
	rig.SamePicture(t, "shadows through the wall", got, exact)
	ecs.Set(s.World, sun, c.Light{})
	if bytes.Equal(s.Picture().Pix, got.Pix) {
		t.Error("no shadow shows")
	}
}

func TestTheLaterOfTwoDecalsWinsWhateverIsInView(t *testing.T) {
	s, quad := rig.NewScene(t, gpu.Options{}), c.Mesh{Geometry: assets.Quad(1, 1)}
	first, second := &c.Look{Unlit: true, Color: c.RGB(1, 0, 0), Texture: gpu.Texture{Image: white()}}, &c.Look{Unlit: true, Color: c.RGB(0, 1, 0)}
	for range 1000 {
		rig.Add(s, quad, c.At(0, 0, 50), first)
	}
	rig.Add(s, quad, c.Transform{}, second)
	rig.Add(s, quad, c.Transform{}, first)
	for range 6 { // a frame also visits some entities out of view, in turn
		got, exact := s.BesideExact()
		rig.SamePicture(t, "the decals", got, exact)
	}
}

func white() image.Image {
	return &image.Gray{Pix: []uint8{255}, Stride: 1, Rect: image.Rect(0, 0, 1, 1)}
}

func TestFrozenCullingKeepsWhatTheOldCameraSaw(t *testing.T) {
	s, _, _ := walledOff(t, 400, &c.Look{DoubleSided: true})
	s.Frame()
	debug := ecs.WriteResource[c.Debug](s.World)
	debug.FreezeCulling = true
	s.Look(vec3{0, 30, 20}, vec3{0, 0, -5})
	for range 2 {
		if drawn := s.Frame().Stats.Triangles; drawn != 2 {
			t.Errorf("from above, %d triangles are drawn; the wall has 2", drawn)
		}
	}
	debug.FreezeCulling = false
	if drawn := s.Frame().Stats.Triangles; drawn < 1000 {
		t.Errorf("thawed, %d triangles are drawn", drawn)
	}
}

func TestADeviceAloneStaysExactUnlessAsked(t *testing.T) {
	d, g := rig.NewDevice(t, gpu.Options{}), rig.StillBall(t, 30)
	d.Pass = gpu.Pass{View: mgl32.Translate3D(0, 0, -20), Projection: mgl32.Perspective(1, 1, 1, 100)}
	draw := func() error { return d.DrawObject(&gpu.Object{Geometry: g}) }
	g.BuildLevels()
	if stats := d.Frame(draw).Stats; stats.Saved != (gpu.Saved{}) || stats.Triangles < 3400 {
		t.Errorf("unasked: %+v", stats)
	}
	d.SetSavings(gpu.Savings{Cull: true, Simplify: true})
	if stats := d.Frame(draw).Stats; stats.Saved.Simplified < 3000 || stats.Triangles > 200 {
		t.Errorf("asked: %+v", stats)
	}
}
