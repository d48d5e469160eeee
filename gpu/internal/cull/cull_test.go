package cull

import (
	"errors"
	"image"
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/cause"
	"github.com/camber3d/camber/gpu/internal/drawlist"
	"github.com/camber3d/camber/gpu/internal/feature"
	"github.com/camber3d/camber/gpu/internal/fixture"
	"github.com/camber3d/camber/gpu/internal/flow"
	"github.com/camber3d/camber/gpu/internal/frustum"
	"github.com/camber3d/camber/gpu/vertex"
)

func fullPaths() *Paths {
	return &Paths{Software: Caps{feature.All, math.MaxInt}, Hardware: Caps{feature.All &^ feature.ManyLights, feature.MaxPixelLights}}
}

func run(t *testing.T, paths *Paths, f *fixture.Frame) *flow.Visible {
	return New(fixture.Pool(t, 2), paths).Run(&f.List)
}

func TestOnlyWhatMayShowIsPassedOn(t *testing.T) {
	f, square := fixture.New(fixture.Orthographic), fixture.Square(1)
	for range 100 { // several tasks
		f.Add(square, 0, 0, -10)
		f.Add(square, 6.1, 0, -10)
		f.Add(square, 5.9, 0, -10)
		f.Add(square, 0, 0, -101)
	}
	before := slices.Clone(f.Draws)
	v := run(t, fullPaths(), f)
	if len(v.Draws) != 200 || v.Culled != 200 {
		t.Fatalf("%d visible and %d culled, want 200 of each", len(v.Draws), v.Culled)
	}
	for i, d := range v.Draws {
		want := [...]frustum.Containment{frustum.Inside, frustum.Crossing}[i%2]
		if d.ID != 2*i+1 || int(d.Index) != i || d.Containment != want {
			t.Fatalf("draw %d has ID %d, index %d and containment %d", i, d.ID, d.Index, d.Containment)
		}
	}
	if !reflect.DeepEqual(before, f.Draws) {
		t.Error("the recorded draws have changed")
	}
}

func TestAPassIsBoundedByItsDrawsAndTwoPixels(t *testing.T) {
	f := fixture.New(fixture.Orthographic)
	f.Add(fixture.Square(1), 2, 1, -10)
	if got, want := run(t, fullPaths(), f).Passes[0].Bounds, image.Rect(58, 28, 82, 52); got != want {
		t.Errorf("bounds %v, want %v", got, want)
	}
}

func TestAHiddenDrawIsKeptForAShadowThatFallsIntoView(t *testing.T) {
	f := fixture.New(fixture.Orthographic, vertex.Light{Direction: mgl32.Vec3{-1, 0, -1}, Shadows: true})
	f.Add(fixture.Square(1), 9, 0, -10)
	f.Add(fixture.Square(1), -9, 0, -10)
	f.Add(fixture.Square(1), 9, 0, -10).NoShadow = true
	v := run(t, fullPaths(), f)
	if len(v.Draws) != 1 || v.Culled != 3 || !v.Passes[0].HasVolumes {
		t.Fatalf("%d kept, %d culled, passes %v", len(v.Draws), v.Culled, v.Passes)
	}
	if d := v.Draws[0]; d.ID != 1 || d.Containment != frustum.Outside || !d.Shadow || !d.HasVolumes {
		t.Errorf("kept %+v", *d)
	}
}

func TestTooManyLightsFallBackOrAreRefused(t *testing.T) {
	f := fixture.New(fixture.Orthographic, make([]vertex.Light, 9)...)
	f.Add(fixture.Square(1), 0, 0, -10).Path = drawlist.HardwareIfPossible
	f.Add(fixture.Square(1), 0, 0, -10).Path = drawlist.Hardware
	v := run(t, fullPaths(), f)
	if len(v.Draws) != 1 || v.Draws[0].PerPixel || !slices.Equal(v.Fallbacks, []flow.Fallback{{Missing: feature.ManyLights, Draws: 1}}) {
		t.Errorf("%d draws, with fallbacks %v", len(v.Draws), v.Fallbacks)
	}
	if len(v.Problems) != 1 || v.Problems[0].ID != 2 || !errors.Is(v.Problems[0].Err, cause.ErrCaps) {
		t.Errorf("problems %v", v.Problems)
	}
	if err := fullPaths().Check(&f.Draws[0], 0); !errors.Is(err, cause.ErrCaps) {
		t.Errorf("a strict check allowed a fallback: %v", err)
	}
	if err := fullPaths().Check(&f.Draws[0], feature.ManyLights); err != nil {
		t.Errorf("an ignored feature was missed: %v", err)
	}
}

func TestAmongManyLightsADrawGetsThoseThatReachIt(t *testing.T) {
	var lights []vertex.Light
	for i := range 12 {
		lights = append(lights, vertex.Light{Kind: vertex.Point, Position: mgl32.Vec3{float32(i), 0, -10}, Range: 0.5, Attenuation: [3]float32{1}})
	}
	f := fixture.New(fixture.Orthographic, lights...)
	f.Add(fixture.Square(1), 3, 0, -10).Path = drawlist.Hardware
	d := run(t, fullPaths(), f).Draws[0]
	if got := d.Lights.Indices[:d.Lights.Len]; !d.PerPixel || !slices.Equal(got, []uint16{2, 3, 4}) {
		t.Errorf("lights %v, for each pixel: %v", got, d.PerPixel)
	}
}

func TestADrawRepeatsOnlyTheVisibleOneBeforeIt(t *testing.T) {
	f, square := fixture.New(fixture.Orthographic), fixture.Square(1)
	f.Add(square, 0, 0, -10)
	f.Add(square, 0, 0, -200).Outline.Width = 1
	f.Add(fixture.Square(2), 1, 0, -10)
	f.Add(square, 0, 0, -10).Outline.Width = 1
	f.Add(square, 0, 0, -10)
	var got []bool
	for _, d := range run(t, fullPaths(), f).Draws {
		got = append(got, d.Repeats)
	}
	if want := []bool{false, true, false, false}; !slices.Equal(got, want) {
		t.Errorf("%v, want %v", got, want)
	}
}
