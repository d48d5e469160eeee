package main

import (
	"image"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/internal/scenery"
	"github.com/camber3d/camber/internal/testkit"
	"github.com/camber3d/camber/systems"
)

func TestTheCityIsHugeAndDraws(t *testing.T) {
	g := newGame(scenery.Statue())
	defer g.engine.Close()
	if g.triangles < 100e6 {
		t.Errorf("the world has %d triangles", g.triangles)
	}
	g.flown = 25
	if err := g.Update(); err != nil {
		t.Fatal(err)
	}
	picture := image.NewRGBA(image.Rect(0, 0, 320, 180))
	g.engine.Render(picture)
	if drawn := g.engine.Stats().Triangles; drawn < 1000 || drawn > g.triangles/1000 || len(g.engine.Problems()) > 0 {
		t.Errorf("it draws %d triangles, with the problems %v", drawn, g.engine.Problems())
	}
	testkit.Keep(t, "square", picture)
}

func TestTheFlightHitsNothing(t *testing.T) {
	g := newGame(assets.Box(1, 2, 1))
	defer g.engine.Close()
	w := g.engine.World()
	if err := g.Update(); err != nil {
		t.Fatal(err)
	}
	for second := range legSeconds * len(route()) {
		from, to := flight(float64(second)).Position, flight(float64(second+1)).Position
		hit, found := systems.Raycast(w, components.Ray{Origin: from, Direction: to.Sub(from).Normalize()}, 0)
		if found && hit.Distance < to.Sub(from).Len() {
			t.Errorf("after %d seconds, it hits something on the way from %v to %v", second, from, to)
		}
	}
}

func TestWalkersGoForwardOnThePavement(t *testing.T) {
	for _, speed := range [...]float64{1, -1} {
		s := stroll{reach: houseLine + 1, size: 1, speed: speed}
		for tenth := range 1500 {
			now, next := s.at(float64(tenth)/10), s.at(float64(tenth+1)/10)
			ahead := now.Position.Sub(now.Forward().Mul(0.1)) // a walker faces +z
			out := max(mgl32.Abs(now.Position.X()), mgl32.Abs(now.Position.Z()))
			if next.Position.Sub(ahead).Len() > 0.01 || out < houseLine+0.4 || out > statueLine {
				t.Fatalf("at speed %v, a walker goes from %v to %v, and not to %v", speed, now.Position, next.Position, ahead)
			}
		}
	}
}
