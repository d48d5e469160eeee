package screen

import (
	"errors"
	"go/ast"
	"go/token"
	"go/types"
	"image"
	"image/color"
	"image/draw"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/hajimehoshi/ebiten/v2"

	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/testkit"
)

// A stage draws a square that fills the middle quarter of each pass.
type stage struct {
	Renderer
	t      *testing.T
	device *gpu.Device
	square *gpu.Geometry
}

func newStage(t *testing.T, maxSide int) *stage {
	testkit.NeedDisplay(t)
	s := &stage{Renderer: Renderer{maxSide: maxSide}, t: t}
	s.device, _ = gpu.NewDevice(gpu.Mixed, &gpu.Options{Workers: 1})
	s.square, _ = gpu.NewGeometry(gpu.MeshData{
		Positions: []mgl32.Vec3{{-0.5, -0.5, 0}, {0.5, -0.5, 0}, {-0.5, 0.5, 0}, {0.5, 0.5, 0}},
		UVs:       []mgl32.Vec2{{0, 1}, {1, 1}, {0, 0}, {1, 0}}, Indices: []uint32{0, 1, 2, 2, 1, 3},
	})
	t.Cleanup(s.Close)
	return s
}

func (s *stage) pass(p gpu.Pass, state gpu.State) {
	if err := errors.Join(s.device.BeginPass(p), s.device.SetState(&state), s.device.DrawObject(&gpu.Object{Geometry: s.square, PerPixel: true})); err != nil {
		s.t.Fatal(err)
	}
}

func (s *stage) picture(width, height int, passes func()) (*image.RGBA, error) {
	s.device.Begin(width, height)
	passes()
	dst := ebiten.NewImage(width, height)
	defer dst.Deallocate()
	err := s.Draw(dst, s.device.End())
	return testkit.Pixels(dst), err
}

// images lists all that the renderer has made.
func (s *stage) images() (all []*ebiten.Image) {
	add := func(sheet *sheet) { all = append(append(all, sheet.image), sheet.steps...) }
	for _, sheet := range s.textures.sheets {
		add(sheet)
	}
	for _, twin := range s.textures.twins {
		add(twin)
	}
	return append(all, s.coarse.all, s.fine.all, s.color.all)
}

func TestWhatTheGPUCannotHoldIsShrunkAndListed(t *testing.T) {
	const limit = 128
	red, blue := color.RGBA{255, 0, 0, 255}, color.RGBA{0, 0, 255, 255}
	halves := func(width int) *image.RGBA {
		img := image.NewRGBA(image.Rect(0, 0, width, 40))
		draw.Draw(img, img.Rect, image.NewUniform(blue), image.Point{}, draw.Src)
		draw.Draw(img, image.Rect(0, 0, width/2, 40), image.NewUniform(red), image.Point{}, draw.Src)
		return img
	}
	showing := func(img image.Image, filter gpu.Filter) gpu.State {
		return gpu.State{Vertex: vertex.State{Unlit: true}, Texture: gpu.Texture{Image: img, Filter: filter}}
	}
	for name, test := range map[string]struct {
		passes func(*stage)
		words  string
	}{
		"what fits":  {func(s *stage) { s.pass(gpu.Pass{}, showing(halves(85), gpu.Trilinear)) }, ""},
		"mipmaps":    {func(s *stage) { s.pass(gpu.Pass{}, showing(halves(86), gpu.Trilinear)) }, "86 by 40 was shrunk to 43 by 20"},
		"no mipmaps": {func(s *stage) { s.pass(gpu.Pass{}, showing(halves(300), gpu.Bilinear)) }, "300 by 40 was shrunk to 75 by 10"},
		"live":       {func(s *stage) { s.pass(gpu.Pass{}, showing(ebiten.NewImageFromImage(halves(128)), gpu.Trilinear)) }, "shrunk to 64 by 20"},
		"samples":    {func(s *stage) { s.pass(gpu.Pass{Samples: 4}, showing(halves(8), gpu.Nearest)) }, "256 by 256 samples was drawn with 128 by 128"},
		"target": {func(s *stage) {
			target := image.NewRGBA(image.Rect(0, 0, 400, 200))
			s.pass(gpu.Pass{Target: target, Projection: mgl32.Scale3D(2, 2, 1)}, showing(halves(8), gpu.Nearest))
			s.pass(gpu.Pass{}, showing(target, gpu.Bilinear))
		}, "target of 400 by 200 was shrunk to 100 by 50"},
	} {
		s := newStage(t, limit)
		img, err := s.picture(64, 64, func() { test.passes(s) })
		if (err == nil) != (test.words == "") || err != nil && (!errors.Is(err, gpu.ErrCaps) || !strings.Contains(err.Error(), test.words)) {
			t.Errorf("%s: got the error %v, want %q", name, err, test.words)
		}
		got := [...]color.RGBA{img.RGBAAt(15, 32), img.RGBAAt(22, 16), img.RGBAAt(42, 47), img.RGBAAt(42, 48)}
		if want := [...]color.RGBA{{}, red, blue, {}}; got != want {
			t.Errorf("%s: got the pixels %v, want %v", name, got, want)
		}
		for _, made := range s.images() {
			if size := made.Bounds().Size(); max(size.X, size.Y) > limit {
				t.Errorf("%s: an image of %v was made", name, size)
			}
		}
	}
}

func lit(s *stage, lights int) gpu.State {
	lamp := vertex.Light{Kind: vertex.Point, Position: mgl32.Vec3{0.3, 0.2, 0.3}, Diffuse: mgl32.Vec3{0.125, 0.125, 0.125}, Range: 9, Attenuation: [3]float32{1}}
	if err := s.device.SetLights(slices.Repeat([]vertex.Light{lamp}, lights)...); err != nil {
		s.t.Fatal(err)
	}
	return gpu.State{Vertex: vertex.State{Material: vertex.Material{Diffuse: mgl32.Vec4{1, 1, 1, 1}}}}
}

func TestAPassWithFewerSamplesIsLitInTheSamePlaces(t *testing.T) {
	small, large := newStage(t, 64), newStage(t, 0)
	got, _ := small.picture(64, 64, func() { small.pass(gpu.Pass{Samples: 3}, lit(small, 8)) })
	want, _ := large.picture(64, 64, func() { large.pass(gpu.Pass{}, lit(large, 8)) })
	if share := testkit.Differ(t, got, want, 1); share > 0 {
		t.Errorf("%.1f%% of the pixels differ", 100*share)
	}
}

func TestOneShaderServesAnyNumberOfLights(t *testing.T) {
	s, compiled := newStage(t, 0), 0
	for lights := range gpu.MaxPixelLights + 1 {
		img, _ := s.picture(20, 20, func() { s.pass(gpu.Pass{}, lit(s, lights)) })
		// This pixel is 0.05 from below the lamps in x and y, so their cosine is 0.3 / sqrt(0.095).
		if got, want := float64(img.RGBAAt(12, 7).R), 255*0.125*0.9733*float64(lights); math.Abs(got-want) > 1 {
			t.Errorf("%d lights give %v, want %v", lights, got, want)
		}
		if lights > 0 && len(s.shaders) != compiled {
			t.Errorf("a shader was compiled for %d lights", lights)
		}
		compiled = len(s.shaders)
	}
}

func TestAGrowingWindowSeldomGetsNewBuffers(t *testing.T) {
	s, made := newStage(t, 0), map[*ebiten.Image]bool{}
	frame := func(size int) {
		img, _ := s.picture(size, size, func() { s.pass(gpu.Pass{}, gpu.State{Vertex: vertex.State{Unlit: true}}) })
		made[s.color.all] = true
		if img.RGBAAt(size*3/4-1, size*3/4-1).A != 255 {
			t.Fatalf("at a size of %d, the square lacks its corner", size)
		}
	}
	for size := 40; size <= 80; size++ {
		frame(size)
	}
	if len(made) > 3 {
		t.Errorf("%d buffers were made while the window doubled", len(made))
	}
	for range settling + 1 {
		frame(80)
	}
	if size := s.color.all.Bounds().Size(); size != image.Pt(80, 80) {
		t.Errorf("the buffer has settled at %v", size)
	}
}

// Metal wants a whole number of 16 bytes, and Ebitengine sends no more than the last uniform.
func TestEveryShadersLastUniformIsWholeVectors(t *testing.T) {
	for job := range job(len(files)) {
		v, last := variant{job: job}, "vec4" // Ebitengine's own end in a matrix
		for _, declaration := range declarationsOf(v.text()) {
			if d, ok := declaration.(*ast.GenDecl); ok && d.Tok == token.VAR {
				last = types.ExprString(d.Specs[len(d.Specs)-1].(*ast.ValueSpec).Type)
			}
		}
		if !strings.HasSuffix(last, "vec4") && last != "mat4" {
			t.Errorf("the uniforms of %v end in a %s", files[job], last)
		}
	}
}

func TestAnArrayOfFloatsIsPaddedWhereDriversPadIt(t *testing.T) {
	v := variant{job: litColor, custom: true, source: `var A [5000]float
		func Shade(color vec4, uv vec2, pixel vec2) vec4 { return color + A[int(pixel.x)] }`}
	for goos, fits := range map[string]bool{"linux": true, "windows": false, "js": false} {
		if err := checkForDrivers(v.text(), capacityOn(goos)); (err == nil) != fits {
			t.Errorf("on %s, got the error %v", goos, err)
		}
	}
}
