package main

import (
	"context"
	"errors"
	"fmt"
	"image"
	"math"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/internal/viewer"
)

const standIn = "camber.png"

var viewCommand = command{
	name: "view", arguments: "[FILE]", summary: "Show a model in a window", run: view, flags: (*flags).pictureFlags,
	details: `Drag to orbit, drag with the right button to pan, and turn the wheel to zoom. The window lists its
keys. When the file, or one that it refers to, changes, the model is loaded again; if that fails,
the last good one stays. With no display, the picture goes to ` + standIn + `.

Examples:
  camber view
  camber view hero.glb --clip Run --smooth 4
  camber view teapot.bpt --up z`,
}

func view(o *options) error {
	seen := stamps{}
	s, err := o.stage(seen)
	if err != nil {
		return err
	}
	w := newWindow(s, *o)
	defer func() { w.scene.Close() }()
	ctx, stop := context.WithCancel(context.Background())
	defer stop()
	go o.watch(ctx, seen, w.reloads)

	ebiten.SetWindowTitle(printable(o.title()) + " - Camber")
	ebiten.SetWindowSize(o.size.X, o.size.Y)
	ebiten.SetWindowResizingMode(ebiten.WindowResizingModeEnabled)
	if err = runGame(w, nil); err == nil || w.started {
		return err
	}
	if !errors.Is(err, errNoDisplay) {
		warn(fmt.Sprintf("the display cannot be opened: %v", err))
	}
	still := *o
	still.output, still.device = standIn, "reference"
	if err := s.render(&still); err != nil {
		return err
	}
	fmt.Printf("There is no display, so the picture is in %s.\n", standIn)
	return nil
}

// A window is the game that view runs. Its keys change its own copy of the options.
type window struct {
	options
	scene   *scene
	orbit   viewer.Orbit
	panel   viewer.Panel
	reloads chan reload
	scale   float32 // screen pixels to a device-independent pixel

	started, wireframe, paused, bare, levels, frozen bool

	// failure is why the file, as it is now, does not show. A notice shows until a time.
	failure, notice string
	noticeEnds      time.Time
}

func newWindow(s *scene, o options) *window {
	w := &window{options: o, scene: s, reloads: make(chan reload), scale: 1, paused: o.time != nil}
	w.wireframe = o.shade == "wire"
	if w.wireframe {
		w.shade = "lit"
	}
	w.frame()
	return w
}

func (w *window) frame() {
	from := w.scene.viewpoint(&w.options, w.size)
	w.orbit = viewer.Orbit{Eye: from.eye, Target: from.at, Up: from.up, Scale: w.scale}
}

func (w *window) Update() error {
	w.started = true
	select {
	case r := <-w.reloads:
		w.take(r)
	default:
	}
	if viewer.Pressed(ebiten.KeyEscape) {
		return ebiten.Termination
	}
	w.readKeys()
	w.orbit.Update()
	debug := ecs.WriteResource[components.Debug](w.scene.World())
	debug.ShowLevels, debug.FreezeCulling = w.levels, w.frozen
	fitted := w.options
	fitted.samples = w.samplesThatFit()
	w.scene.aim(&fitted, viewpoint{w.orbit.Eye, w.orbit.Target, w.orbit.Up}, 20) // a clip may walk the model away
	if w.paused {
		return w.scene.Advance(0)
	}
	return w.scene.Update()
}

// samplesThatFit returns --samples, or fewer where a dense monitor would make the picture too large. It never takes away
// more than the monitor's extra pixels make up for.
func (w *window) samplesThatFit() int {
	fit := largestPicture / max(w.size.X, w.size.Y)
	least := int(float32(w.samples) / w.scale)
	return min(w.samples, max(fit, least, 1))
}

// take shows a reloaded scene as the last one was shown.
func (w *window) take(r reload) {
	if r.err == nil {
		r.err = r.scene.divide(&w.options)
		if r.err != nil {
			r.scene.Close()
			r.err = w.blame(r.err)
		}
	}
	if r.err != nil {
		w.failure = printable(r.err.Error())
		warn(w.failure + "; the last good model stays")
		return
	}
	old := w.scene
	w.scene, w.failure = r.scene, ""
	moved := old.origin.Sub(w.scene.origin)
	w.orbit.Eye, w.orbit.Target = w.orbit.Eye.Add(moved), w.orbit.Target.Add(moved)
	if old.clip >= 0 && old.clip < len(w.scene.model.Clips) {
		w.play(old.clip)
		w.scene.animator().Seek(old.animator().Time())
	}
	old.Close()
	w.applyShade()
	w.tell("Reloaded")
}

func (w *window) tell(notice string) {
	w.notice, w.noticeEnds = printable(notice), time.Now().Add(3*time.Second)
}

func (*window) Layout(int, int) (int, int) { return 1, 1 } // Ebitengine calls LayoutF instead

// LayoutF asks for the monitor's real pixels.
func (w *window) LayoutF(width, height float64) (float64, float64) {
	scale := ebiten.Monitor().DeviceScaleFactor()
	if float32(scale) != w.scale {
		w.setScale(float32(scale))
	}
	width, height = max(math.Round(width*scale), 1), max(math.Round(height*scale), 1)
	w.size = image.Pt(int(width), int(height))
	return width, height
}

func (w *window) setScale(scale float32) {
	w.scale, w.orbit.Scale = scale, scale
	w.panel.SetScale(scale)
	w.applyShade()
}
