package lod

import (
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/drawlist"
	"github.com/camber3d/camber/gpu/internal/fixture"
	"github.com/camber3d/camber/internal/geom"
)

var speck = geom.Box{Min: mgl32.Vec3{-0.01, -0.01, -0.01}, Max: mgl32.Vec3{0.01, 0.01, 0.01}}

// levelAt returns that of a speck on the axis, for half a pixel, as the next frame of some cameras.
func levelAt(cameras *Cameras, projection mgl32.Mat4, eye, distance float32) Level {
	var list drawlist.List
	view, world := mgl32.Translate3D(0, 0, -eye), mgl32.Translate3D(0, 0, -distance)
	scene := list.AddScene(fixture.New(projection).Scene.Pass, &view, nil, false)
	cameras.Reset(list.Scenes())
	var m Metric
	m.Set(cameras.Follow(scene, 0.5), &world, 0)
	return m.Level(&speck)
}

func TestAToleranceIsAtMostWhatWasAskedAndNotMuchLess(t *testing.T) {
	for distance := float32(2); distance < 90; distance *= 1.1 {
		perspective := levelAt(&Cameras{}, fixture.Perspective, 0, distance).Tolerance() * 50 / distance
		orthographic := levelAt(&Cameras{}, fixture.Orthographic, 0, distance).Tolerance() * 10
		if min(perspective, orthographic) < 0.25 || max(perspective, orthographic) > 0.5 {
			t.Errorf("at %v: %v pixels in perspective and %v without, want 0.25 to 0.5", distance, perspective, orthographic)
		}
	}
}

func TestAJitteringCameraDoesNotSwitchLevelsBackAndForth(t *testing.T) {
	for distance := float32(10); distance < 20; distance += 0.05 {
		var cameras Cameras
		first := levelAt(&cameras, fixture.Perspective, 0, distance)
		for frame := range 4 {
			if now := levelAt(&cameras, fixture.Perspective, 0.05*float32(1-frame%2*2), distance); now != first {
				t.Fatalf("at %v, level %d became %d", distance, first, now)
			}
		}
	}
}

func TestThreeLevelsDoubleATolerance(t *testing.T) {
	for l := Level(-100); l < 100; l++ {
		if want := math.Exp2(float64(l) / 3); math.Abs(float64(l.Tolerance())/want-1) > 1e-6 || LevelBelow(float32(want*1.01)) != l {
			t.Errorf("level %d is %v, want %v", l, l.Tolerance(), want)
		}
	}
}

func TestABudgetIsMetAndGivenBack(t *testing.T) {
	var b Budget
	finest := 8000.0
	count := func() int { return int(finest / math.Exp2(float64(b.Coarser)/3)) }
	b.Meet(1100, count)
	if b.Coarser != 9 { // three halvings
		t.Errorf("%d levels coarser, want 9", b.Coarser)
	}
	finest = 500
	b.Meet(1100, count)
	if b.Coarser != 0 {
		t.Errorf("still %d levels coarser, with room to spare", b.Coarser)
	}
}
