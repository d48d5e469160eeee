package main

import (
	"image"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/internal/testkit"
	"github.com/camber3d/camber/internal/testkit/outside"
)

func TestEveryClipLoopsWithoutAJump(t *testing.T) {
	for _, clip := range sproutClips() {
		for i, track := range clip.Tracks {
			for c, first := range track.Values[:track.Width()] {
				if last := track.Values[len(track.Values)-track.Width()+c]; mgl32.Abs(last-first) > 1e-4 {
					t.Errorf("%s, track %d: goes from %v to %v", clip.Name, i, first, last)
				}
			}
		}
	}
}

func TestSproutsFollowOrders(t *testing.T) { followOrders(t, "") }

func TestAFileMakesACrowd(t *testing.T) { followOrders(t, outside.Path(t, "corpus/gltf/Fox/Fox.gltf")) }

func followOrders(t *testing.T, file string) {
	g, err := newGame(file)
	if err != nil {
		t.Fatal(err)
	}
	defer g.engine.Close()
	g.crowd.resize(1)
	g.orbit.Eye, g.orbit.Target = mgl32.Vec3{1.5, 1.5, 3}, mgl32.Vec3{0, 0.9, 0}
	var last *image.RGBA
	for i, clip := range g.crowd.clips() {
		g.crowd.order(i)
		for range 43 {
			if err := g.Update(); err != nil {
				t.Fatal(err)
			}
		}
		if playing := ecs.Get[components.Animator](g.engine.World(), g.crowd.figures[0].root).Playing(); playing != clip.Name {
			t.Errorf("%q is playing, not %q", playing, clip.Name)
		}
		picture := image.NewRGBA(image.Rect(0, 0, 200, 200))
		g.engine.Render(picture)
		if len(g.engine.Problems()) > 0 || last != nil && testkit.Differ(t, last, picture, 8) < 0.005 {
			t.Errorf("%s looks as the clip before it, or has problems: %v", clip.Name, g.engine.Problems())
		}
		testkit.Keep(t, clip.Name, picture)
		last = picture
	}
}
