package main

import (
	"errors"
	"image"
	"testing"

	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/reference"
	"github.com/camber3d/camber/internal/testkit"
)

func open(t *testing.T, lowTier bool) *game {
	g := &game{settings: settings{segments: 6}, lowTier: lowTier}
	if err := g.openDevice(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(g.scene.device.Close)
	return g
}

func look(t *testing.T, g *game) (*image.RGBA, gpu.Stats) {
	img := image.NewRGBA(image.Rect(0, 0, 160, 100))
	frame, err := g.scene.draw(img.Rect.Size(), g.settings)
	if err = errors.Join(err, new(reference.Renderer).Draw(img, frame)); err != nil {
		t.Fatal(err)
	}
	return img, frame.Stats
}

func TestHandlesSaveWorkAndChangeNothing(t *testing.T) {
	g := open(t, false)
	look(t, g)
	g.settings.time = 1
	cached, stats := look(t, g)
	if flag := 2 * 12 * 6; stats.Tessellated != flag {
		t.Errorf("%d triangles were made, but the flag has %d", stats.Tessellated, flag)
	}
	g.settings.uncached = true
	uncached, more := look(t, g)
	if share := testkit.Differ(t, cached, uncached, 0); share > 0 || more.Tessellated <= stats.Tessellated {
		t.Errorf("without handles, %.1f%% of the picture differs, and %d triangles were made", 100*share, more.Tessellated)
	}
}

func TestModeAndTierDecideThePath(t *testing.T) {
	for _, c := range []struct{ software, lowTier, perPixel bool }{{false, false, true}, {true, false, false}, {false, true, false}} {
		g := open(t, c.lowTier)
		g.settings.software = c.software
		if _, stats := look(t, g); (stats.PerPixel > 0) != c.perPixel || len(stats.Fallbacks) > 0 || stats.Triangles == 0 {
			t.Errorf("%+v gave %+v", c, stats)
		}
	}
}
