package viewer_test

import (
	"image"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/hajimehoshi/ebiten/v2"

	"github.com/camber3d/camber/internal/testkit"
	"github.com/camber3d/camber/internal/viewer"
)

func TestMain(m *testing.M) { os.Exit(testkit.Main(m)) }

func TestOrbitMoves(t *testing.T) {
	target, z := mgl32.Vec3{1, 2, 3}, mgl32.Vec3{0, 0, 1}
	for name, c := range map[string]struct {
		up, from, to mgl32.Vec3
		move         func(*viewer.Orbit)
	}{
		"right":       {from: mgl32.Vec3{0, 3, 4}, to: mgl32.Vec3{4, 3, 0}, move: func(o *viewer.Orbit) { o.Turn(math.Pi/2, 0) }},
		"right, z up": {up: z, from: mgl32.Vec3{0, -4, 3}, to: mgl32.Vec3{4, 0, 3}, move: func(o *viewer.Orbit) { o.Turn(math.Pi/2, 0) }},
		"upward":      {from: mgl32.Vec3{2, 0, 0}, to: mgl32.Vec3{1.732, 1, 0}, move: func(o *viewer.Orbit) { o.Turn(0, math.Pi/6) }},
		"to the pole": {from: z, to: mgl32.Vec3{0, 1, 0.01}, move: func(o *viewer.Orbit) { o.Turn(0, 3) }},
		"off it":      {from: mgl32.Vec3{0, 1, 0}, to: z, move: func(o *viewer.Orbit) { o.Turn(0, -math.Pi/2) }},
		"nearer":      {from: z, to: z.Mul(0.5), move: func(o *viewer.Orbit) { o.Zoom(0.5) }},
		"in and back": {from: z, to: z, move: func(o *viewer.Orbit) { o.Zoom(0); o.Zoom(1000) }},
		"across":      {from: z.Mul(2), to: mgl32.Vec3{1, 2, 2}, move: func(o *viewer.Orbit) { o.Pan(0.5, 1) }},
	} {
		o := viewer.Orbit{Eye: target.Add(c.from), Target: target, Up: c.up}
		c.move(&o)
		camera := o.Transform()
		if got := o.Eye.Sub(target); got.Sub(c.to).Len() > 1e-3 || camera.Forward().Dot(o.Target.Sub(o.Eye).Normalize()) < 0.9999 {
			t.Errorf("%s: the eye is at %v, want %v, and looks along %v", name, got, c.to, camera.Forward())
		}
	}
}

// covered draws a panel on a screen of 200 by 160, and returns its bounds and the number of its bright pixels.
func covered(panel *viewer.Panel, corner viewer.Corner, text string) (plate image.Rectangle, ink int) {
	screen := ebiten.NewImage(200, 160)
	panel.Draw(screen, corner, text)
	pixels := testkit.Pixels(screen)
	for i := range 200 * 160 {
		if c := pixels.RGBAAt(i%200, i/200); c.A > 0 {
			plate, ink = plate.Union(image.Rect(i%200, i/200, i%200+1, i/200+1)), ink+int(c.R/200)
		}
	}
	return plate, ink
}

func TestPanelStaysInItsCornerAndOnScreen(t *testing.T) {
	testkit.NeedDisplay(t)
	var panel viewer.Panel
	if plate, ink := covered(&panel, viewer.BottomRight, "W\twire"); plate.Max != image.Pt(190, 150) || plate.Min.X < 100 || ink < 20 {
		t.Errorf("a short line covers %v, with %d bright pixels", plate, ink)
	}
	long := strings.Repeat("wrap ", 12)
	if plate, _ := covered(&panel, viewer.TopLeft, long); plate.Min != image.Pt(10, 10) || plate.Max.X > 190 || plate.Dy() < 50 {
		t.Errorf("a long line covers %v", plate)
	}
	if plate, _ := covered(&panel, viewer.TopLeft, ""); !plate.Empty() {
		t.Errorf("no text covers %v", plate)
	}
}

func TestPanelFollowsTheScale(t *testing.T) {
	testkit.NeedDisplay(t)
	const text = "W\twire"
	var panel viewer.Panel
	usual, usualInk := covered(&panel, viewer.TopLeft, text)
	for _, scale := range []float64{2, 1.5, 1} {
		panel.SetScale(float32(scale))
		plate, ink := covered(&panel, viewer.TopLeft, text)
		// Each glyph and each gap is rounded to whole pixels.
		near := func(got, usual int) bool { return math.Abs(float64(got)/scale-float64(usual)) <= 2 }
		if !near(plate.Min.X, usual.Min.X) || !near(plate.Max.X, usual.Max.X) || !near(plate.Max.Y, usual.Max.Y) {
			t.Errorf("at scale %g the plate is %v, and at scale 1 it is %v", scale, plate, usual)
		}
		if float64(ink) < 0.9*scale*scale*float64(usualInk) {
			t.Errorf("at scale %g the text has %d bright pixels, and at scale 1 it has %d", scale, ink, usualInk)
		}
	}
}
