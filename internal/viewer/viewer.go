// Package viewer is what the camber command and the examples share: an [Orbit] camera, text on a [Panel], and a window.
//
// The screen image has the monitor's real pixels. A scale is the number of those to a device-independent pixel: 2 on a Retina
// screen.
//
// Use it from the goroutine that Ebitengine calls the game on.
package viewer

import (
	"log"
	"math"
	"runtime"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"
)

// A Game is an ebiten.Game that takes whatever size its window has.
type Game interface {
	Update() error
	Draw(screen *ebiten.Image)
	// SetScale is called before the first Update, and again when the scale changes.
	SetScale(scale float32)
}

// Run shows a game in a resizable window until that is closed or Escape is pressed. An error ends the program.
func Run(title string, game Game) {
	ebiten.SetWindowTitle(title)
	ebiten.SetWindowSize(1024, 640)
	ebiten.SetWindowResizingMode(ebiten.WindowResizingModeEnabled)
	if err := ebiten.RunGame(&window{Game: game}); err != nil {
		log.Fatal(err)
	}
}

type window struct {
	Game
	scale float64
}

func (w *window) Update() error {
	if Pressed(ebiten.KeyEscape) && runtime.GOOS != "js" { // a page would only freeze
		return ebiten.Termination
	}
	return w.Game.Update()
}

func (*window) Layout(int, int) (int, int) { return 1, 1 } // Ebitengine calls LayoutF instead

func (w *window) LayoutF(width, height float64) (float64, float64) {
	return w.layOut(width, height, ebiten.Monitor().DeviceScaleFactor())
}

// layOut returns the screen's size, and tells the game its scale. Everything shrinks in a window that is too small for the
// panels to stay apart.
func (w *window) layOut(width, height, monitorScale float64) (float64, float64) {
	width, height = max(width, 1), max(height, 1)
	shrink := min(max(1, 640/width, 320/height), 3)
	scale := max(monitorScale/shrink, 1)
	if scale != w.scale {
		w.scale = scale
		w.SetScale(float32(scale))
	}
	if shrink > monitorScale { // the panels need more pixels than the window has, so Ebitengine scales the picture down
		return math.Floor(width * shrink), math.Floor(height * shrink)
	}
	return math.Round(width * monitorScale), math.Round(height * monitorScale)
}

// Pressed reports whether a key went down in this tick.
func Pressed(key ebiten.Key) bool { return inpututil.IsKeyJustPressed(key) }

// Toggle flips a switch if a key went down in this tick, and reports whether it did.
func Toggle(key ebiten.Key, on *bool) bool {
	pressed := Pressed(key)
	*on = *on != pressed
	return pressed
}

// Step returns -1 or 1 if one of two keys went down in this tick, or repeats because it is held, and otherwise 0.
func Step(less, more ebiten.Key) int {
	repeats := func(key ebiten.Key) bool {
		ticks := inpututil.KeyPressDuration(key)
		return Pressed(key) || ticks > 30 && ticks%6 == 0
	}
	switch {
	case repeats(less):
		return -1
	case repeats(more):
		return 1
	}
	return 0
}

// OnOff names the state of a switch.
func OnOff(on bool) string {
	if on {
		return "on"
	}
	return "off"
}
