package vertex_test

import (
	"image/color"
	"testing"

	c "github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/internal/testkit"
)

// With an alpha of 1, blending in the right order gives the picture that the depth buffer gives.
func TestBlendedTrianglesThatDoNotCrossAreInTheRightOrder(t *testing.T) {
	onBoth(t, func(t *testing.T, b backEnd) {
		d := newDice(1)
		for round := range rounds(30, 6) {
			e := newEngine(t, nil)
			var looks []*c.Look
			add := func(m gpu.MeshData, at c.Transform) {
				look := paint(color.RGBA{uint8(d.IntN(256)), uint8(d.IntN(256)), uint8(d.IntN(256)), 255})
				look.DoubleSided, looks = true, append(looks, look)
				show(e, m, look, at)
			}
			add(square(), lying(3))
			for i := range 9 { // signs that stand on the floor, each in a cell of its own, with a ball before some
				x, z := 1.8*float32(i%3-1), 1.8*float32(i/3-1)
				add(square(), c.At(x, 0.5, z).Scaled(0.5).Turned(vec3{0, 1, 0}, 7*d.Float32()))
				if d.heads() {
					add(ball(8), c.At(x+0.7, 0.25, z+0.7).Scaled(0.2))
				}
			}
			rug := lying(0.4)
			rug.Position = vec3{0.9, 0.01, 0}
			add(square(), rug)
			camera := place(e, c.Camera{Height: float32(round % 2 * 7), Far: 30}, c.At(0, 3, 5).LookingAt(vec3{}))
			if round > 0 {
				ecs.Set(e.World(), camera, d.around(5+5*d.Float32()))
			}
			solid := b.shoot(e, 160, 120)
			for _, look := range looks {
				look.Blend = gpu.Alpha
			}
			blended := b.shoot(e, 160, 120)
			if share := testkit.Differ(t, solid, blended, 8); share > 0.001 || drawn(solid) < 2000 {
				t.Errorf("in round %d, %.2f%% of %d pixels differ", round, 100*share, drawn(solid))
			}
			e.Close()
		}
	})
}

func TestBlendedTrianglesInOnePlaneKeepTheOrderOfTheirDraws(t *testing.T) {
	onBoth(t, func(t *testing.T, b backEnd) {
		e, _ := flatEngine(t)
		glass := func(with color.RGBA) *c.Look { return &c.Look{Unlit: true, Color: c.ColorOf(with), Blend: gpu.Alpha} }
		show(e, square(), glass(red), c.At(-0.3, 0, 0).Scaled(0.4))
		show(e, square(), glass(green), c.At(0.3, 0, 0).Scaled(0.4))
		// This slope is farther on average, but covers the right end of the green square, which must therefore go before it.
		show(e, gpu.MeshData{Positions: []vec3{{0.5, 0.9, 1}, {0.5, -0.9, 1}, {9, 0, -9}}}, glass(blue), c.Transform{})
		img := b.shoot(e, side, side)
		wantPixel(t, img, 8, 16, red)
		wantPixel(t, img, 16, 13, green)
		wantPixel(t, img, 15, 19, green)
		wantPixel(t, img, 25, 16, blue)
	})
}
