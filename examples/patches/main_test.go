package main

import (
	"image"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
)

func TestAPointOfEachExhibitFollowsTheCursor(t *testing.T) {
	g, err := newGame()
	if err != nil {
		t.Fatal(err)
	}
	defer g.engine.Close()
	err = g.Update()
	g.engine.Render(image.NewRGBA(image.Rect(0, 0, 128, 80)))
	if err != nil || len(g.engine.Problems()) > 0 {
		t.Fatal(err, g.engine.Problems())
	}
	view, _ := g.engine.View(g.camera)
	for i, e := range g.exhibits {
		from, _ := view.Project(place(i))
		to, found := from.Add(mgl32.Vec2{3, -40}), false
		g.editor.hover(&view, from, e.surface, place(i))
		if !g.editor.hovering {
			t.Fatalf("%s has no point near its middle", e.name)
		}
		if err := g.editor.drag(&view, to, e.surface, place(i)); err != nil {
			t.Fatal(err)
		}
		shape := e.surface.Shape()
		eachPoint(&shape, func(p *mgl32.Vec3) {
			pixel, _ := view.Project(p.Add(place(i)))
			found = found || pixel.Sub(to).Len() < 0.05
		})
		if !found {
			t.Errorf("no point of %s reached the cursor", e.name)
		}
	}
}

func TestReachOfTheCursorFollowsTheScale(t *testing.T) {
	g, err := newGame()
	if err != nil {
		t.Fatal(err)
	}
	defer g.engine.Close()
	if err := g.Update(); err != nil {
		t.Fatal(err)
	}
	g.engine.Frame(1024, 640)
	view, _ := g.engine.View(g.camera)
	surface, top := g.exhibits[0].surface, mgl32.Vec2{0, 640}
	shape := surface.Shape()
	eachPoint(&shape, func(p *mgl32.Vec3) {
		pixel, _ := view.Project(p.Add(place(0)))
		if pixel.Y() < top.Y() {
			top = pixel
		}
	})
	for scale, want := range map[float32]bool{1: false, 2: true} {
		g.SetScale(scale)
		g.editor.hover(&view, top.Sub(mgl32.Vec2{0, 20}), surface, place(0))
		if g.editor.hovering != want {
			t.Errorf("at scale %g, 20 pixels from a point, hovering is %t", scale, g.editor.hovering)
		}
	}
}
