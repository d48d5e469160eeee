package vertex_test

import (
	"image"
	"image/color"
	"math"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	c "github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
)

// mask is white where something is solid, and clear elsewhere.
func mask(width, height int, solid func(x, y int) bool) *image.RGBA {
	return painted(width, height, func(x, y int) color.RGBA { return map[bool]color.RGBA{true: white}[solid(x, y)] })
}

func TestACutOutKeepsItsCoverageAtAnyDistance(t *testing.T) {
	d := newDice(1)
	textures := map[string]*image.RGBA{
		"fence":        mask(256, 256, func(x, y int) bool { return x%16 < 3 || y%16 < 3 }),
		"thin bars":    mask(256, 256, func(x, _ int) bool { return x%8 == 0 }),
		"odd net":      mask(301, 199, func(x, y int) bool { return (x+y)%11 < 2 }),
		"dense grille": mask(256, 256, func(x, y int) bool { return x%4 < 2 || y%4 < 2 }),
		"grass":        mask(256, 256, func(int, int) bool { return d.IntN(5) == 0 }),
	}
	onBoth(t, func(t *testing.T, b backEnd) {
		for name, texture := range textures {
			share := float64(drawn(texture)) / float64(len(texture.Pix)/4)
			for round, cutoff := range []float32{0.5, 0.2, 0.8}[:rounds(3, 1)] {
				e, _ := flatEngine(t)
				look := &c.Look{Unlit: true, Texture: gpu.Texture{Image: texture}, Cutoff: cutoff}
				if b.onScreen && round == 1 {
					look.Texture.Image = ebiten.NewImage(texture.Rect.Dx(), texture.Rect.Dy())
				}
				show(e, square(), look, c.Transform{})
				if live, ok := look.Texture.Image.(*ebiten.Image); ok { // it is blank in its first frame
					b.shoot(e, 64, 64)
					live.WritePixels(texture.Pix)
				}
				for _, repeats := range []float32{0.7, 1, 1.4, 2, 3.1, 8, 40, 300} {
					look.Coordinates = c.Tiled(vec2{repeats, repeats}, vec2{})
					got := float64(drawn(b.shoot(e, 64, 64))) / (64 * 64)
					if got < share/1.5 || got > share*1.5 {
						t.Errorf("%s, cut off at %v and repeated %v times, covers %.3f, want about %.3f", name, cutoff, repeats, got, share)
					}
				}
			}
		}
	})
}

func TestAFenceInACornerOfAnAtlasSurvivesToo(t *testing.T) {
	atlas := mask(512, 512, func(x, y int) bool { return x >= 128 || y >= 128 || x%8 < 2 })
	onBoth(t, func(t *testing.T, b backEnd) {
		e, _ := flatEngine(t)
		show(e, square(), &c.Look{Unlit: true, Texture: gpu.Texture{Image: atlas}, Cutoff: 0.5}, c.Transform{})
		img := b.shoot(e, 64, 64)
		fence, wall := 0, 0
		for i := range 14 * 14 {
			fence += int(img.RGBAAt(1+i%14, 1+i/14).A / 255)
			wall += int(img.RGBAAt(30+i%14, 30+i/14).A / 255)
		}
		if fence < 14*14/5 || fence > 14*14/3 || wall != 14*14 {
			t.Errorf("of 196 pixels, the fence covers %d and the wall %d; want a quarter, and all", fence, wall)
		}
	})
}

func TestABroadCutOutKeepsACrispEdge(t *testing.T) {
	radius := func(x, y, size int) float64 {
		return math.Hypot(float64(2*x+1-size), float64(2*y+1-size)) / float64(size)
	}
	hard := mask(256, 256, func(x, y int) bool { return radius(x, y, 256) < 0.5 })
	soft := painted(256, 256, func(x, y int) color.RGBA {
		alpha := uint8(255 * max(1-radius(x, y, 256), 0))
		return color.RGBA{alpha, alpha, alpha, alpha}
	})
	onBoth(t, func(t *testing.T, b backEnd) {
		for _, disc := range []*image.RGBA{hard, soft} {
			e, _ := flatEngine(t)
			show(e, square(), &c.Look{Unlit: true, Texture: gpu.Texture{Image: disc}, Cutoff: 0.5}, c.Transform{})
			for _, size := range []int{100, 48, 24} {
				img := b.shoot(e, size, size)
				for i := range size * size {
					outside := (radius(i%size, i/size, size) - 0.5) * float64(size) / 2 // in pixels
					if math.Abs(outside) > 0.25 && (img.Pix[4*i+3] == 0) != (outside > 0) {
						t.Fatalf("at a size of %d, a pixel %.2f outside the disc has an alpha of %d", size, outside, img.Pix[4*i+3])
					}
				}
			}
		}
	})
}

// A sample that one pass keeps and another drops would hide the wall, and have no colour of its own.
func TestACutOutLeavesNoHoleInWhatIsBehindIt(t *testing.T) {
	d := newDice(4)
	noise := mask(96, 96, func(int, int) bool { return d.heads() })
	onBoth(t, func(t *testing.T, b backEnd) {
		for round := range rounds(12, 3) {
			e, camera := flatEngine(t)
			look := &c.Look{Unlit: true, DoubleSided: true, Texture: gpu.Texture{Image: noise, Filter: gpu.Filter(round % 3)}, Cutoff: []float32{0.5, 1}[round/6]}
			show(e, square(), look, c.Transform{})
			wall := &c.Look{Unlit: true, Color: c.RGB(0, 0, 1), DoubleSided: true}
			show(e, cube(), wall, c.Transform{}.Scaled(8))
			if round%2 == 1 {
				ecs.Set(e.World(), camera, c.Camera{})
				ecs.Set(e.World(), camera, d.around(2))
			}
			// At half the texture's size, every sample lies exactly between texels.
			if img := b.shoot(e, 48, 48); count(img, nothing) > 0 || count(img, white) == 0 {
				t.Errorf("round %d has %d holes, and %d pixels of the cut-out", round, count(img, nothing), count(img, white))
			}
		}
	})
}
