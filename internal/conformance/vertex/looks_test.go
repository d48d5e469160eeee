package vertex_test

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/hajimehoshi/ebiten/v2"

	c "github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/reference"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/testkit"
)

func TestEachFieldOfALookGivesItsColour(t *testing.T) {
	half := c.Gray(0.5)
	onBoth(t, func(t *testing.T, b backEnd) {
		e, _ := flatEngine(t)
		w, colored := e.World(), square()
		colored.Colors = slices.Repeat([]vec4{{1, 0.5, 0, 1}}, 4)
		shapes := map[bool]*gpu.Geometry{false: geometry(square()), true: geometry(colored)}
		environment(e).Ambient = c.Gray(0.2)
		w.Spawn(ecs.Value(c.Light{Color: c.Gray(0.6)})) // head on
		subject := w.Spawn()
		for name, test := range map[string]struct {
			c.Look
			tint    c.Color
			colored bool
			want    color.RGBA
		}{
			"zero":           {want: gray(0.8)},
			"black":          {Look: c.Look{Color: c.Gray(0)}, want: black},
			"colour":         {Look: c.Look{Color: c.RGB(1, 0.5, 0.25)}, tint: c.RGB(0.5, 1, 1), want: rgb(0.4, 0.4, 0.2)},
			"ambient":        {Look: c.Look{Ambient: c.RGB(1, 0.5, 0)}, want: rgb(0.8, 0.7, 0.6)},
			"emissive":       {Look: c.Look{Color: half, Emissive: c.RGB(0.1, 0.2, 1)}, want: rgb(0.5, 0.6, 1)},
			"specular":       {Look: c.Look{Specular: c.RGB(1, 0.5, 0), DistantViewer: true, Texture: gpu.Texture{Image: texture(1, black)}}, want: rgb(0.6, 0.3, 0)},
			"unlit":          {Look: c.Look{Unlit: true, Color: half}, colored: true, want: rgb(0.5, 0.25, 0)},
			"vertex colours": {tint: half, colored: true, want: rgb(0.4, 0.2, 0)},
			"ignored":        {Look: c.Look{Sources: vertex.Sources{Diffuse: vertex.FromMaterial}}, tint: half, colored: true, want: gray(0.4)},
			"glowing":        {Look: c.Look{Color: c.RGB(0, 0.5, 1), Sources: vertex.Sources{Diffuse: vertex.FromMaterial, Emissive: vertex.FromColor1}}, colored: true, want: rgb(1, 0.9, 0.8)},
			"opaque":         {Look: c.Look{Color: half.WithAlpha(0), Texture: gpu.Texture{Image: &image.NRGBA{Pix: []byte{255, 0, 0, 0}, Stride: 4, Rect: image.Rect(0, 0, 1, 1)}}}, want: rgb(0.4, 0, 0)},
			"alpha":          {Look: c.Look{Color: c.RGBA(1, 1, 0, 0.5), Blend: gpu.Alpha}, want: color.RGBA{102, 102, 0, 128}},
			"cut":            {Look: c.Look{Color: half.WithAlpha(0.4), Cutoff: 0.5}, want: nothing},
			"uncut":          {Look: c.Look{Color: half.WithAlpha(0.6), Cutoff: 0.5}, want: gray(0.4)},
			"culled":         {Look: c.Look{Cull: gpu.CullFront}, want: nothing},
		} {
			for _, test.PerPixel = range []bool{false, true} {
				ecs.Set(w, subject, c.Mesh{Geometry: shapes[test.colored]})
				ecs.Set(w, subject, c.Material{Look: &test.Look, Tint: test.tint})
				if got := b.shoot(e, 8, 8).RGBAAt(3, 3); distance(got, test.want) > 1 {
					t.Errorf("%s, per pixel %t: got %v, want %v", name, test.PerPixel, got, test.want)
				}
			}
		}
	})
}

func TestBacksAreCulledOrLitAsFronts(t *testing.T) {
	onBoth(t, func(t *testing.T, b backEnd) {
		e, _ := flatEngine(t)
		look := &c.Look{}
		e.World().Spawn(ecs.Value(c.Light{Color: c.Gray(0.5)}))
		show(e, square(), look, c.Transform{}.LookingAt(vec3{0, 0, 1}))
		wantCovered(t, b.shoot(e, side, side), image.Rectangle{})
		for _, look.PerPixel = range []bool{false, true} {
			look.DoubleSided = true
			wantPixel(t, b.shoot(e, side, side), 9, 9, gray(0.75))
		}
	})
}

func TestScalesOfZero(t *testing.T) {
	onBoth(t, func(t *testing.T, b backEnd) {
		e := newEngine(t, nil)
		place(e, c.Camera{Height: 4}, c.At(3, 0, 4).LookingAt(vec3{}))
		e.World().Spawn(ecs.Value(c.Light{Color: c.Gray(0.5)}))
		box := show(e, cube(), nil, c.Transform{}.Scaled(0))
		wantCovered(t, b.shoot(e, side, side), image.Rectangle{})
		ecs.Edit[c.Transform](e.World(), box).Scale = c.Stretch(1, 1, 0) // its front still faces the light
		wantPixel(t, b.shoot(e, side, side), 16, 16, gray(0.75))
	})
}

func TestTwoHundredLightsAllShine(t *testing.T) {
	onBoth(t, func(t *testing.T, b backEnd) {
		e := newEngine(t, nil)
		environment(e).Ambient = c.Gray(0)
		show(e, square(), nil, c.Transform{}.Scaled(0.01))
		place(e, c.Camera{Height: 0.02}, c.At(0, 0, 5))
		for i := range 200 { // 50 of each kind, and 50 that do not reach
			light := []c.Light{
				{Color: c.RGB(0.01, 0, 0)}, {Kind: c.Point, Color: c.RGB(0, 0.04, 0), Attenuation: [3]float32{0, 0, 1}},
				{Kind: c.Spot, Inner: 0.5, Color: c.RGB(0, 0, 0.015)}, {Kind: c.Point, Range: 1.9},
			}[i%4]
			place(e, light, c.At(0, 0, 2))
		}
		wantPixel(t, b.shoot(e, side, side), 16, 16, rgb(0.5, 0.5, 0.75))
	})
}

func TestFiltersAndWraps(t *testing.T) {
	wide := square()
	wide.UVs = []vec2{{-1, 0}, {3, 0}, {-1, 1}, {3, 1}} // across 32 pixels, a texel takes 4
	onBoth(t, func(t *testing.T, b backEnd) {
		e, _ := flatEngine(t)
		look := paint(white)
		show(e, wide, look, c.Transform{})
		look.Texture = gpu.Texture{Image: texture(2, black, white), Filter: gpu.Nearest}
		for wrap, want := range map[gpu.Wrap]string{gpu.Repeat: "01010101", gpu.Clamp: "00011111", gpu.Mirror: "10011001"} {
			look.Texture.WrapU = wrap
			img := b.shoot(e, side, side)
			for x := range side {
				wantPixel(t, img, x, 9, gray(float64(want[x/4]-'0')))
			}
		}
		look.Texture.Filter, look.Texture.WrapU = gpu.Bilinear, gpu.Repeat
		img := b.shoot(e, side, side)
		for x, eighths := range []float64{3, 1, 1, 3, 5, 7, 7, 5} {
			wantPixel(t, img, 8+x, 9, gray(eighths/8))
		}

		// Every eighth column is white. Sixteen texels to a pixel miss them all, unless they are averaged.
		lines := image.NewGray(image.Rect(0, 0, 128, 1))
		for x := 3; x < 128; x += 8 {
			lines.Pix[x] = 255
		}
		look.Texture.Image = lines
		wantPixel(t, b.shoot(e, side, side), 9, 9, black)
		look.Texture.Filter = gpu.Trilinear
		wantPixel(t, b.shoot(e, side, side), 9, 9, gray(1.0/8))
	})
}

func TestATextureIsReadAgainWhenItsVersionChangesOrIfItIsLive(t *testing.T) {
	onBoth(t, func(t *testing.T, b backEnd) {
		e, _ := flatEngine(t)
		img, look := texture(1, red), paint(white)
		look.Texture.Image = img
		show(e, square(), look, c.Transform{})
		b.shoot(e, side, side)
		img.SetRGBA(0, 0, green)
		wantPixel(t, b.shoot(e, side, side), 9, 9, red)
		look.Texture.Version++
		wantPixel(t, b.shoot(e, side, side), 9, 9, green)

		live := ebiten.NewImage(256, 128)
		look.Texture.Image = live
		if !b.onScreen {
			wantPixel(t, b.try(e, side, side), 9, 9, white)
			wantError(t, e.Problems()[0], reference.ErrLiveImage, "ebiten.Image")
			return
		}
		for i, want := range []color.RGBA{red, green, blue, yellow} {
			live.Fill(black)
			live.SubImage(image.Rect(128, 0, 256, 64)).(*ebiten.Image).Fill(want)
			look.Texture.Filter = gpu.Filter(i / 2)
			got := b.shoot(e, side, side)
			wantPixel(t, got, 18, 13, want)
			wantPixel(t, got, 13, 13, black)
			wantPixel(t, got, 18, 18, black)
		}
	})
}

func TestACutOutHidesOnlyWhereItIsSolid(t *testing.T) {
	onBoth(t, func(t *testing.T, b backEnd) {
		e, _ := flatEngine(t)
		show(e, square(), &c.Look{Unlit: true, Cutoff: 0.5, Texture: gpu.Texture{Image: texture(2, nothing, green), WrapU: gpu.Clamp}}, c.Transform{})
		show(e, square(), paint(red), c.At(0, 0, -1))
		img := b.shoot(e, side, side)
		for x := range side { // with no dark fringe
			wantPixel(t, img, x, 9, []color.RGBA{red, green}[x/16])
		}
	})
}

func TestTransparencyIsSortedAndAdditiveAdds(t *testing.T) {
	glass := func(color c.Color, blend gpu.Blend) *c.Look {
		return &c.Look{Unlit: true, Color: color.WithAlpha(0.5), Blend: blend}
	}
	looks := []*c.Look{glass(c.RGB(0.5, 0, 0), gpu.Additive), glass(c.RGB(0, 1, 0), gpu.Alpha), glass(c.RGB(0, 0, 1), gpu.Alpha), paint(red), glass(c.Gray(1), gpu.Alpha)}
	onBoth(t, func(t *testing.T, b backEnd) {
		for seed := range 8 {
			e := newEngine(t, nil)
			place(e, c.Camera{Height: float32(seed % 2)}, c.At(0, 0, 3))
			for _, i := range newDice(seed).Perm(len(looks)) {
				show(e, square(), looks[i], c.At(0, 0, -0.1*float32(i)))
			}
			wantPixel(t, b.shoot(e, 8, 8), 4, 4, rgb(0.5, 0.5, 0.25))
		}
	})
}

func TestFogOfEachKind(t *testing.T) {
	onBoth(t, func(t *testing.T, b backEnd) {
		e, look := newEngine(t, nil), paint(red)
		place(e, c.Camera{Height: 0.02}, c.At(0, 0, 5))
		show(e, square(), look, c.Transform{}.Scaled(0.01))
		for _, look.PerPixel = range []bool{false, true} {
			for mode, left := range map[vertex.FogMode]float64{vertex.LinearFog: 0.75, vertex.ExpFog: math.Exp(-0.5), vertex.Exp2Fog: math.Exp(-0.25)} {
				environment(e).Fog = vertex.Fog{Mode: mode, Start: 4, End: 8, Density: 0.1, Color: vec3{0, 0, 1}}
				look.NoFog, look.Blend = false, gpu.Opaque
				wantPixel(t, b.shoot(e, 8, 8), 4, 4, rgb(left, 0, 1-left))
				look.Blend = gpu.Additive
				wantPixel(t, b.shoot(e, 8, 8), 4, 4, color.RGBA{R: uint8(255 * left)})
				look.NoFog, look.Blend = true, gpu.Opaque
				wantPixel(t, b.shoot(e, 8, 8), 4, 4, red)
			}
		}
	})
}

func TestBillboardsFaceTheCamera(t *testing.T) {
	onBoth(t, func(t *testing.T, b backEnd) {
		e := newEngine(t, nil)
		place(e, c.Camera{Height: 4}, c.At(-3, 4, 0).LookingAt(vec3{}))
		look := &c.Look{Unlit: true, Billboard: c.FacingBillboard, Texture: gpu.Texture{Image: texture(2, red, green), Filter: gpu.Nearest}}
		sprite := show(e, square(), look, c.Transform{Scale: c.Stretch(0.5, 1.25, 1), Rotation: mgl32.QuatRotate(2, vec3{0, 1, 0})})
		img := b.shoot(e, side, side)
		wantCovered(t, img, image.Rect(12, 6, 20, 26))
		wantPixel(t, img, 13, 16, red)

		look.Billboard, ecs.Edit[c.Transform](e.World(), sprite).Scale = c.UprightBillboard, c.Stretch(-0.5, 1.25, 1)
		img = b.shoot(e, side, side)
		wantCovered(t, img, image.Rect(12, 10, 20, 22)) // three fifths as high
		wantPixel(t, img, 13, 16, green)
	})
}

func TestAProjectedTextureIsDividedAtEachPixel(t *testing.T) {
	onBoth(t, func(t *testing.T, b backEnd) {
		e := newEngine(t, nil)
		place(e, c.Camera{FieldOfView: math.Pi / 2}, c.At(0, 1, 0).LookingAt(vec3{0, 0, -0.5}))
		// A slide thrown from the eye covers the screen evenly, however the floor slopes.
		slide := mgl32.Mat4FromRows(vec4{0.5, 0, -0.5, 0}, vec4{0, -0.5, -0.5, 0}, vec4{0, 0, -1, 0}, vec4{})
		show(e, square(), &c.Look{
			Unlit: true, Texture: gpu.Texture{Image: texture(2, red, green, blue, yellow), Filter: gpu.Nearest},
			Coordinates: vertex.Stage{From: vertex.CameraPosition, Count: 3, Matrix: slide, Projected: true},
		}, lying(20))
		img := b.shoot(e, side, side)
		for i := range side * side {
			wantPixel(t, img, i%side, i/side, []color.RGBA{red, green, blue, yellow}[i%side/16+i/side/16*2])
		}
	})
}

func (d dice) look(pattern image.Image) *c.Look {
	rarely := func() bool { return d.IntN(4) == 0 }
	look := &c.Look{
		Color: c.RGBA(d.between(0.5, 1), d.between(0.5, 1), d.between(0.5, 1), 0.9), Specular: pick(d, c.Color{}, c.RGB(1, 0.8, 0.5)), Emissive: c.Gray(0.1),
		Unlit: rarely(), PerPixel: d.heads(), FlatShading: rarely(), DistantViewer: rarely(), NoFog: d.heads(), DoubleSided: d.heads(),
		Blend: pick(d, gpu.Opaque, gpu.Opaque, gpu.Alpha, gpu.Additive), Cutoff: pick[float32](d, 0, 0, 0.6),
		Texture:     gpu.Texture{Image: pick(d, nil, pattern, pattern), Filter: gpu.Filter(d.IntN(3)), WrapU: gpu.Wrap(d.IntN(3)), WrapV: gpu.Wrap(d.IntN(3))},
		Coordinates: vertex.Stage{From: vertex.Coordinates(d.IntN(5)), Count: 3, Matrix: mgl32.Diag4(vec4{1.7, 1.3, 1, 1}), Projected: rarely()},
	}
	if look.Coordinates.Projected {
		look.Coordinates.Matrix.SetRow(2, vec4{0.1, 0, 0.1, 2})
	}
	if rarely() {
		look.ClipPlanes = []vec4{{0, -1, -0.5, 0.6}}
	}
	if rarely() {
		look.VertexShader = &vertex.Shader{Func: (*vertex.Run).FixedFunction}
	}
	return look
}

func TestTheBackEndsAgreeOnRandomLooks(t *testing.T) {
	testkit.NeedDisplay(t)
	pattern := image.NewNRGBA(image.Rect(0, 0, 24, 10))
	for i := range 24 * 10 {
		pattern.SetNRGBA(i%24, i/24, color.NRGBA{uint8(255 - i%24*6), uint8(100 + i/24*15), uint8(120 + i%24/6%2*120), uint8(255 - i%24/18*200)})
	}
	for seed := range rounds(16, 2) {
		e, d := newEngine(t, nil), newDice(seed)
		environment(e).Fog = vertex.Fog{Mode: vertex.FogMode(d.IntN(4)), Start: 4, End: 12, Density: 0.1, Color: vec3{0.5, 0.6, 0.7}, Radial: d.heads()}
		place(e, c.Camera{Height: pick[float32](d, 0, 0, 3), Samples: pick(d, 1, 1, 2), Far: 50, Background: c.Gray(0.15)}, c.At(0.5, 1.5, 3.5).LookingAt(vec3{}))
		place(e, c.Light{Color: c.Gray(0.5)}, c.At(-1, 2, 2).LookingAt(vec3{}))
		place(e, c.Light{Kind: pick(d, c.Point, c.Spot), Color: c.RGB(1, 0.6, 0.3), Range: 20}, c.At(2, 2, 2).LookingAt(vec3{}))
		show(e, ball(16), d.look(pattern), c.At(-0.6, 0, 0))
		show(e, cube(), d.look(pattern), c.At(0.8, 0, 0).Scaled(0.7))
		show(e, square(), d.look(pattern), lying(4))
		want, got := backEnd{t, false}.shoot(e, 160, 120), backEnd{t, true}.shoot(e, 160, 120)
		testkit.Keep(t, fmt.Sprint(seed), got)
		if share := testkit.Differ(t, got, want, 8); share > 0.002 {
			t.Errorf("seed %d: %.2f%% of the pixels differ", seed, 100*share)
		}
	}
}
