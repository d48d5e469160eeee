package vertex_test

import (
	"fmt"
	"image"
	"image/color"
	"strings"
	"testing"

	c "github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/internal/testkit"
)

func TestAWriteThroughAKeptTransformShows(t *testing.T) {
	for _, others := range []int{0, 5000} {
		e, _ := flatEngine(t)
		w, b := e.World(), backEnd{t: t}
		w.SpawnMany(others, ecs.Value(c.At(1, 2, 3)))
		parent := w.Spawn(ecs.Value(c.Transform{}))
		ok(t, w.SetParent(show(e, square(), paint(red), c.Transform{}.Scaled(0.25)), parent))
		kept := ecs.Edit[c.Transform](w, parent)
		ok(t, e.Advance(0))
		kept.Position[1] = 0.5
		for range others / 1000 { // a large world takes some updates to notice, the first time
			ok(t, e.Advance(0))
		}
		for step := range 3 {
			kept.Position[0] = 0.25 * float32(step)
			ok(t, e.Advance(0))
			wantCovered(t, b.shoot(e, side, side), image.Rect(12+4*step, 4, 20+4*step, 12))
		}
	}
}

func TestDebugLinesShowForOneTickWhereverTheGameDrawsThem(t *testing.T) {
	for _, before := range []bool{true, false} {
		for ticksPerFrame := 1; ticksPerFrame <= 2; ticksPerFrame++ {
			e, _ := flatEngine(t)
			debug, row := ecs.WriteResource[c.Debug](e.World()), 0
			line := func(now bool) {
				y := 1 - (float32(row)+0.5)/16
				if now {
					debug.Line(vec3{-2, y, 0}, vec3{2, y, 0}, c.Color{})
				}
			}
			for frame := range 4 {
				for range ticksPerFrame {
					row++
					line(before)
					ok(t, e.Advance(0.1))
					line(!before)
				}
				got := covered(backEnd{t: t}.shoot(e, side, side))
				if learning := frame == 0 && !before; got != image.Rect(0, row, side, row+1) && !learning {
					t.Errorf("drawn before the update: %v; %d ticks a frame: %v shows, want row %d", before, ticksPerFrame, got, row)
				}
			}
			ok(t, e.Advance(0.1))
			wantCovered(t, backEnd{t: t}.shoot(e, side, side), image.Rectangle{})
		}
	}
}

func TestAnEarlyDebugLineIsNotLostBesideALateOne(t *testing.T) {
	e, _ := flatEngine(t)
	debug := ecs.WriteResource[c.Debug](e.World())
	for range 3 {
		for range 2 {
			debug.Line(vec3{-2, 0.47, 0}, vec3{2, 0.47, 0}, c.ColorOf(red))
			ok(t, e.Advance(0.1))
			debug.Line(vec3{-2, -0.47, 0}, vec3{2, -0.47, 0}, c.ColorOf(blue))
		}
		if img := (backEnd{t: t}).shoot(e, side, side); count(img, red) != side || count(img, blue) != side {
			t.Errorf("the lines have %d and %d pixels", count(img, red), count(img, blue))
		}
	}
}

func TestTheDefaultCameraFramesAMeshThatWasSwappedIn(t *testing.T) {
	scaled := func(k float32) c.Mesh {
		m := cube()
		for i := range m.Positions {
			m.Positions[i] = m.Positions[i].Mul(k)
		}
		return c.Mesh{Geometry: geometry(m)}
	}
	e, b := newEngine(t, nil), backEnd{t: t}
	box := e.World().Spawn(ecs.Value(scaled(1)), ecs.Value(c.Transform{}))
	want := b.shoot(e, 64, 64)
	for _, k := range []float32{16, 0.25} {
		ecs.Set(e.World(), box, scaled(k))
		wantAlike(t, b.shoot(e, 64, 64), want, 0.01)
	}
	before, _ := e.View(ecs.Entity{})
	ecs.Set(e.World(), box, scaled(0.24))
	e.Frame(64, 64)
	ecs.Set(e.World(), box, c.At(5, 0, 0))
	ecs.Set(e.World(), box, scaled(0.25))
	e.Frame(64, 64)
	if after, _ := e.View(ecs.Entity{}); after != before {
		t.Error("the camera followed a flip book, or a motion")
	}
}

func TestNilsAreNamedWithTheirRemedy(t *testing.T) {
	e := newEngine(t, nil)
	show(e, square(), &c.Look{Texture: gpu.Texture{Image: (*image.RGBA)(nil)}}, c.Transform{})
	e.Frame(side, side)
	if got := fmt.Sprint(e.Problems()); !strings.Contains(got, "nil *image.RGBA; give it an image") {
		t.Errorf("a nil texture gives %s", got)
	}
	defer func() {
		if got := fmt.Sprint(recover()); !strings.Contains(got, "check the error that assets.Load returned") {
			t.Errorf("spawning nil gives %s", got)
		}
	}()
	e.Spawn(nil)
}

func TestAShaderThatDriversRefuseIsLeftOut(t *testing.T) {
	testkit.NeedDisplay(t)
	shade := func(body string) string {
		return "\nfunc Shade(color vec4, uv vec2, pixel vec2) vec4 { i := int(pixel.x); _ = i; return " + body + " }\n"
	}
	for source, words := range map[string]string{
		"func f(x float) float { return f(x) }" + shade("vec4(f(1))"):                                        "f -> f",
		"func f(x float) float { return g(x) }\nfunc g(x float) float { return f(x) }" + shade("vec4(g(1))"): "g -> f -> g",
		shade("Shade(color, uv, pixel)"):                                                                     "Shade -> Shade",
		"var Big [5000]vec4" + shade("Big[i]"):                                                               "shorten Big",
		"const n = 1 << 10\nvar A, B [2*n + 500]vec4" + shade("A[i] + B[i]"):                                 "shorten A",
		"var M [1100]mat4" + shade("M[i] * color"):                                                           "shorten M",
		"var None [0]float" + shade("color"):                                                                 "None is empty",
		"func f(i int) vec4 { var a [20000]vec4; return a[i] }" + shade("f(i)"):                              "an array in f",
		"var Trimmed [5000]vec4" + shade("Trimmed[3] + color.gbra"):                                          "",
		"var B [15000 % 10000]vec4" + shade("B[i]"):                                                          "shorten B",
		"const k = 0\nvar B [5000]vec4\nfunc f(k int) vec4 { return B[k] }" + shade("f(i)"):                  "shorten B",
		"const n = 4.0\nvar B [n]vec4" + shade("B[i]"):                                                       "gave up",
		"var B [5000]vec4\nfunc f() vec4 { const k = 3; s := B[k]; for j := 0; j < 4; j++ { s += B[j] }; return s }" + shade("f() + color.gbra"): "",
		"var Long [3900]vec4" + shade("Long[i] + color.gbra"):                        "",
		"var Unused [5000]vec4\nfunc f() float { return f() }" + shade("color.gbra"): "",
		// Camber's own Kage has these names too.
		"var Cutout, LightCount float\nconst leniency = 1\nfunc unitOf() {}" + shade("color.gbra + Cutout*LightCount"): "",
	} {
		e, _ := flatEngine(t)
		look := paint(green)
		look.PixelShader = &gpu.PixelShader{Source: source}
		show(e, square(), look, c.Transform{})
		img, problems := backEnd{t, true}.try(e, side, side), fmt.Sprint(e.Problems())
		if !strings.Contains(problems, words) || words == "" && problems != "[]" {
			t.Errorf("%s\ngives %s, want %q", source, problems, words)
		}
		wantPixel(t, img, 9, 9, map[bool]color.RGBA{true: red, false: green}[words == ""])
	}
}
