package vertex_test

import (
	"image/color"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	c "github.com/camber3d/camber/components"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/internal/testkit"
)

func TestTheFiltersForNearAndFarAreApart(t *testing.T) {
	checks := painted(64, 64, func(x, y int) color.RGBA { return gray(float64((x + y) % 2)) })
	onBoth(t, func(t *testing.T, b backEnd) {
		for _, test := range []struct {
			filter, magFilter   gpu.Filter
			sharpNear, calmAfar bool
		}{
			{gpu.Trilinear, 0, false, true}, {gpu.Nearest, 0, true, false}, {gpu.NearestMipmaps, 0, true, true},
			{gpu.Trilinear, gpu.Nearest, true, true}, {gpu.Bilinear, gpu.Nearest, true, false}, {gpu.NearestMipmaps, gpu.Bilinear, false, true},
		} {
			e, _ := flatEngine(t)
			look := &c.Look{Unlit: true, Texture: gpu.Texture{Image: checks, Filter: test.filter, MagFilter: test.magFilter}}
			show(e, square(), look, c.Transform{})
			look.Coordinates = c.Tiled(vec2{0.1, 0.1}, vec2{})
			near := b.shoot(e, side, side)
			look.Coordinates = c.Tiled(vec2{1.7, 1.7}, vec2{})
			sharp, calm := count(near, black)+count(near, white) == side*side, count(b.shoot(e, side, side), gray(0.5)) == side*side
			if sharp != test.sharpNear || calm != test.calmAfar {
				t.Errorf("%+v is sharp from near: %v; and an even grey from afar: %v", test, sharp, calm)
			}
		}
	})
}

func TestAStaticImageOnTheGPUIsReadOnlyWithItsVersion(t *testing.T) {
	testkit.NeedDisplay(t)
	e, _ := flatEngine(t)
	live, look := ebiten.NewImage(1024, 1024), paint(white)
	show(e, square(), look, c.Transform{})
	frame := func(texture gpu.Texture, fill, want color.RGBA, hidden int) {
		t.Helper()
		live.Fill(fill)
		look.Texture = texture
		wantPixel(t, backEnd{t, true}.shoot(e, side, side), 9, 9, want)
		const passes = 3 + 3 + 1 // clearing three buffers, drawing on each, and presenting
		if got := e.Stats().DrawCalls; got != passes+hidden {
			t.Errorf("%d draw calls, want %d", got, passes+hidden)
		}
	}
	const mipmaps = 10 + 11 // halvings, and copies into the sheet
	frame(gpu.Texture{Image: live}, red, red, mipmaps)
	frame(gpu.Texture{Image: live}, green, green, mipmaps)
	frame(gpu.Texture{Image: live, Static: true}, blue, green, 0)
	frame(gpu.Texture{Image: live, Static: true, Version: 1}, blue, blue, mipmaps)
	frame(gpu.Texture{Image: live, Static: true, Version: 1}, red, blue, 0)
}
