package main

import (
	"errors"
	"image"
	"os"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/hajimehoshi/ebiten/v2"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu/reference"
	"github.com/camber3d/camber/internal/testkit"
)

func TestMain(m *testing.M) { os.Exit(testkit.Main(m)) }

func TestRipplesShadeBlueWater(t *testing.T) {
	testkit.NeedDisplay(t)
	g, screen := newGame(), ebiten.NewImage(160, 100)
	defer g.engine.Close()
	g.applyView()
	g.engine.Draw(screen)
	if c := testkit.Pixels(screen).RGBAAt(20, 95); int(c.B) < int(c.R)+30 || len(g.engine.Problems()) > 0 {
		t.Errorf("the water is %v, with the problems %v", c, g.engine.Problems())
	}
}

func look(t *testing.T, g *game, ticks int) *image.RGBA {
	for range ticks {
		if err := g.engine.Advance(1.0 / 30); err != nil {
			t.Fatal(err)
		}
	}
	img := image.NewRGBA(image.Rect(0, 0, 240, 150))
	g.applyView()
	g.engine.Render(img)
	for _, problem := range g.engine.Problems() {
		if !errors.Is(problem, reference.ErrShader) {
			t.Fatal(problem)
		}
	}
	return img
}

func TestSeaMovesAndAdapts(t *testing.T) {
	g := newGame()
	defer g.engine.Close()
	if changed := testkit.Differ(t, look(t, g, 1), look(t, g, 10), 8); changed < 0.1 {
		t.Errorf("%.0f%% of the picture changed", 100*changed)
	}
	coarse := g.engine.Stats().Tessellated
	g.tolerance /= 4
	look(t, g, 1)
	if g.engine.Stats().Tessellated <= coarse {
		t.Errorf("a quarter of the tolerance made %d triangles, after %d", g.engine.Stats().Tessellated, coarse)
	}
}

func TestBallFallsWhereClickedAndSettles(t *testing.T) {
	if testing.Short() {
		t.Skip("it moves the sea for many ticks")
	}
	g := newGame()
	defer g.engine.Close()
	ecs.WriteResource[sea](g.engine.World()).swell = 0
	look(t, g, 1)
	g.dropBall(200, 5) // the sky
	g.dropBall(120, 140)
	look(t, g, 75)
	if len(g.balls) != 1 {
		t.Fatalf("there are %d balls", len(g.balls))
	}
	view, _ := g.engine.View(g.camera)
	at := ecs.Get[components.Transform](g.engine.World(), g.balls[0]).Position
	if pixel, _ := view.Project(at); mgl32.Abs(at[1]) > 0.05 || pixel.Sub(mgl32.Vec2{120.5, 140.5}).Len() > 1 {
		t.Errorf("the ball is at %v, and shows at %v", at, pixel)
	}
}

// BenchmarkTick moves the sea and what floats on it.
func BenchmarkTick(b *testing.B) {
	g := newGame()
	defer g.engine.Close()
	for b.Loop() {
		if err := g.engine.Advance(1.0 / 60); err != nil {
			b.Fatal(err)
		}
	}
}
