package main

import (
	"image"
	"os"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/internal/testkit"
)

func TestMain(m *testing.M) { os.Exit(testkit.Main(m)) }

func TestEveryLookDrawsAndEachSwitchShows(t *testing.T) {
	testkit.NeedDisplay(t)
	if testing.Short() {
		t.Skip("it compiles a shader for each look")
	}
	g := newGame()
	defer g.engine.Close()
	screen := ebiten.NewImage(160, 100)
	picture := func() *image.RGBA {
		err := g.Update()
		g.engine.Draw(screen)
		if err != nil || len(g.engine.Problems()) > 0 {
			t.Fatal(err, g.engine.Problems())
		}
		return testkit.Pixels(screen)
	}
	for name, change := range map[string]func(){"fog": func() { g.fog = false }, "filter": func() { g.garden.setFilter(gpu.Nearest) }} {
		before := picture()
		change()
		if share := testkit.Differ(t, before, picture(), 8); share < 0.05 {
			t.Errorf("the %s changed %.1f%% of the picture", name, 100*share)
		}
	}
}
