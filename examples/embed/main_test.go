package main

import (
	"errors"
	"image"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
)

// show runs some ticks, the first with a state of the mouse, and then draws both engines on their parts of the screen.
func show(t *testing.T, g *game, screen *image.RGBA, pointer mouse, ticks int) {
	scale := float32(g.canvas.scale)
	for range ticks {
		g.maze.update()
		if err := errors.Join(g.views.update(pointer, scale), g.inventory.update(pointer, g.inventoryArea.Size(), scale)); err != nil {
			t.Fatal(err)
		}
		pointer = mouse{}
	}
	g.views.engine.Render(screen.SubImage(g.canvas.pixels(g.viewsArea)).(*image.RGBA))
	g.inventory.engine.Render(screen.SubImage(g.canvas.pixels(g.inventoryArea)).(*image.RGBA))
	if problems := append(g.views.engine.Problems(), g.inventory.engine.Problems()...); len(problems) > 0 {
		t.Fatal(problems)
	}
}

func TestClicksFetchAndChooseInAnyWindow(t *testing.T) {
	windows := []struct {
		width, height, scale float64
		screen               image.Point
	}{
		{800, 420, 1, image.Pt(800, 420)},
		{320, 256, 1, image.Pt(440, 352)},
		{500, 300, 1.5, image.Pt(750, 450)},
		{300, 260, 2, image.Pt(600, 520)},
	}
	if testing.Short() {
		windows = windows[:1]
	}
	for _, window := range windows {
		g := newGame()
		defer g.views.engine.Close()
		defer g.inventory.engine.Close()
		screen := image.NewRGBA(image.Rectangle{Max: g.layOut(window.width, window.height, window.scale)})
		if screen.Rect.Max != window.screen {
			t.Errorf("in %v, the screen is %v", window, screen.Rect.Max)
		}
		show(t, g, screen, mouse{}, 1)

		// The ring lies on the tile (13, 4), in sight of Blue.
		view, _ := g.views.engine.View(g.views.cameras[1])
		ring, _ := view.Project(mgl32.Vec3{13, 0, 4})
		show(t, g, screen, mouse{at: image.Pt(int(ring[0]), int(ring[1])), clicked: true}, 4*stepTicks)
		if g.maze.score(0) != 0 || g.maze.score(1) != 1 || treasureNames[g.inventory.chosen] != "Ring" {
			t.Fatalf("in %v, a click at %v left %+v", window, ring, *g.maze)
		}

		teapot := g.canvas.pixels(slot(0, g.inventoryArea.Size()).Add(g.inventoryArea.Min))
		show(t, g, screen, mouse{at: teapot.Min.Add(teapot.Max).Div(2), clicked: true}, 1)
		if g.inventory.chosen != 0 {
			t.Errorf("in %v, a click on the teapot chose the %s", window, treasureNames[g.inventory.chosen])
		}
	}
}

func TestADragTurnsAFindAlikeAtEveryScale(t *testing.T) {
	for _, scale := range []int{1, 2} {
		g := newGame()
		defer g.views.engine.Close()
		defer g.inventory.engine.Close()
		v := g.inventory
		v.held[0], v.dragging, v.turned.Rotation = true, true, mgl32.QuatIdent()
		if err := v.update(mouse{at: image.Pt(50*scale, 0), down: true}, image.Pt(200, 400), float32(scale)); err != nil {
			t.Fatal(err)
		}
		if want := mgl32.QuatRotate(0.6, up); v.turned.Rotation.Sub(want).Len() > 1e-4 {
			t.Errorf("at scale %d, the rotation is %v, want %v", scale, v.turned.Rotation, want)
		}
	}
}
