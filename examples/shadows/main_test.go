package main

import (
	"image"
	"testing"

	"github.com/camber3d/camber/internal/testkit"
)

func TestEachSwitchChangesThePicture(t *testing.T) {
	g := newGame()
	defer g.engine.Close()
	g.paused = true
	picture := func() *image.RGBA {
		g.applySwitches()
		err, img := g.Update(), image.NewRGBA(image.Rect(0, 0, 128, 80))
		g.engine.Render(img)
		if err != nil || len(g.engine.Problems()) > 0 {
			t.Fatal(err, g.engine.Problems())
		}
		return img
	}
	for i, on := range []*bool{&g.shadows, &g.night, &g.shadows, &g.outlines, &g.debug} {
		before := picture()
		*on = !*on
		if share := testkit.Differ(t, before, picture(), 8); share < 0.01 {
			t.Errorf("step %d changed %.2f%% of the picture", i, 100*share)
		}
	}
}
