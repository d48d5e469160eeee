package viewer

import (
	"testing"

	"github.com/go-gl/mathgl/mgl32"
)

type scaledGame struct {
	Game
	scale float32
}

func (g *scaledGame) SetScale(scale float32) { g.scale = scale }

func TestWindowFollowsItsMonitor(t *testing.T) {
	game := &scaledGame{}
	w := window{Game: game}
	for _, c := range []struct {
		window       [2]float64
		monitorScale float64
		screen       [2]float64
		scale        float32
	}{
		{[2]float64{1024, 640}, 1, [2]float64{1024, 640}, 1},
		{[2]float64{1024, 640}, 2, [2]float64{2048, 1280}, 2},
		{[2]float64{1000.5, 600.5}, 2, [2]float64{2001, 1201}, 2},
		{[2]float64{1001, 640}, 1.5, [2]float64{1502, 960}, 1.5},
		{[2]float64{400, 300}, 1, [2]float64{640, 480}, 1},
		{[2]float64{400, 300}, 2, [2]float64{800, 600}, 1.25},
		{[2]float64{0, 0}, 2, [2]float64{3, 3}, 1},
	} {
		width, height := w.layOut(c.window[0], c.window[1], c.monitorScale)
		if [2]float64{width, height} != c.screen || game.scale != c.scale {
			t.Errorf("%+v: the screen is %g by %g, at scale %g", c, width, height, game.scale)
		}
	}
}

func TestOrbitMeasuresDragsAlikeAtEveryScale(t *testing.T) {
	for scale, pixels := range map[float32]int{0: 40, 1: 40, 1.5: 60, 2: 80} {
		o := Orbit{Scale: scale}
		o.moveCursor(300, 200)
		moved := o.moveCursor(300+pixels, 200-pixels)
		if moved.Sub(mgl32.Vec2{40, -40}).Len() > 1e-3 {
			t.Errorf("at scale %g, a drag of %d pixels each way counts as %v", scale, pixels, moved)
		}
	}
}
