// Package camber draws 3D scenes in Ebitengine games: curved patches, meshes and lights, kept in an entity world.
//
// An [Engine] is a world, the systems that draw it, and a device. It never owns the game loop or the window; a game calls
// it from its own:
//
//	func (g *game) Update() error             { return g.engine.Update() }
//	func (g *game) Draw(screen *ebiten.Image) { g.engine.Draw(screen) }
//
// Load models with package assets, describe the scene with package components, and keep the game's own state and systems
// beside them with package ecs. A world without a camera or a light gets one. An entity that cannot be drawn is skipped, and
// [Engine.Problems] says why.
//
// Use an engine from one goroutine at a time; it spreads its own work over all cores. Engines share nothing, so several can
// coexist.
package camber

import (
	"image"
	"image/draw"
	"time"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/hajimehoshi/ebiten/v2"

	"github.com/camber3d/camber/assets/model"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/reference"
	"github.com/camber3d/camber/gpu/screen"
	"github.com/camber3d/camber/systems"
)

// Options configure an engine. The zero value suits a game.
type Options struct {
	// Workers is how many goroutines run the systems and the stages. Zero means GOMAXPROCS.
	Workers int
	// CacheBytes is the memory kept for tessellations that the current frame does not use. Zero means 64 MiB.
	CacheBytes int
	// Mask takes features away, to ship or to test a lower tier.
	Mask gpu.Features
}

// An Engine is a scene, and the means to update and draw it.
type Engine struct {
	world     *ecs.World
	device    *gpu.Device
	pipeline  *systems.Pipeline
	screen    screen.Renderer
	reference reference.Renderer

	stopwatch stopwatch
	origin    image.Point // of the image last drawn on
	stats     Stats
	problems  []systems.Problem
}

// Stats counts what a frame took.
type Stats struct {
	gpu.Stats
	// DrawCalls were made to Ebitengine, including those that remade the mipmaps of an *ebiten.Image.
	DrawCalls int
}

// New returns an engine with an empty world. The options may be nil.
func New(options *Options) *Engine {
	e := &Engine{}
	if options == nil {
		options = &Options{}
	}
	e.device, _ = gpu.NewDevice(gpu.Mixed, &gpu.Options{ // only a mode can be refused
		Backend: &e.screen, Mask: options.Mask, Workers: options.Workers, CacheBytes: options.CacheBytes,
	})
	e.world = ecs.NewWorld(&ecs.Options{Workers: options.Workers})
	e.pipeline = systems.NewPipeline(e.world, e.device)
	return e
}

// Close ends the engine's goroutines, and frees its images and caches.
func (e *Engine) Close() {
	e.world.Close()
	e.device.Close()
	e.screen.Close()
	e.reference = reference.Renderer{}
}

// World returns the entities. Inside a system, use the world that the system is given.
func (e *Engine) World() *ecs.World { return e.world }

// Device returns the device, for its caps, or to record draws from a system of [Engine.Draws].
func (e *Engine) Device() *gpu.Device { return e.device }

// Updates returns the systems that Update runs. A game's own come before animate and transform, unless they ask otherwise.
func (e *Engine) Updates() *ecs.Schedule { return e.pipeline.Updates }

// Draws returns the systems that make each frame, from collect to assemble.
func (e *Engine) Draws() *ecs.Schedule { return e.pipeline.Draws }

// Spawn adds a model to the world, and returns its root.
func (e *Engine) Spawn(m *model.Model) ecs.Entity { return m.Spawn(e.world) }

// Update advances the world by one of Ebitengine's ticks. Under ebiten.SyncWithFPS, that is the time since the last Update,
// less any stall. It fails only if the systems cannot be put in order.
func (e *Engine) Update() error {
	seconds := e.stopwatch.lap(time.Now())
	if tps := ebiten.TPS(); tps > 0 {
		seconds = 1 / float64(tps)
	} else if tps != ebiten.SyncWithFPS {
		seconds = 1.0 / ebiten.DefaultTPS
	}
	return e.Advance(float32(seconds))
}

// Advance is Update with a step of one's own, in seconds.
func (e *Engine) Advance(seconds float32) error { return e.pipeline.Update(seconds) }

// Draw lays the scene over an image, which may be a sub-image.
func (e *Engine) Draw(dst *ebiten.Image) {
	e.note(e.screen.Draw(dst, e.frame(dst.Bounds())))
	e.stats.DrawCalls = e.screen.DrawCalls()
}

// Render is Draw without a display or a GPU, and much slower. See package reference for what it leaves out.
func (e *Engine) Render(dst draw.Image) { e.note(e.reference.Draw(dst, e.frame(dst.Bounds()))) }

// Frame runs the stages for an image of some size, and draws nothing. It is for a back end of one's own, and for timing.
func (e *Engine) Frame(width, height int) *gpu.Frame { return e.frame(image.Rect(0, 0, width, height)) }

func (e *Engine) frame(bounds image.Rectangle) *gpu.Frame {
	frame := e.pipeline.Frame(bounds.Dx(), bounds.Dy())
	e.origin, e.stats, e.problems = bounds.Min, Stats{Stats: frame.Stats}, append(e.problems[:0], e.pipeline.Problems()...)
	return frame
}

func (e *Engine) note(err error) {
	if err != nil {
		e.problems = append(e.problems, systems.Problem{Err: err})
	}
}

// Stats returns those of the last frame. Their Fallbacks last until the next.
func (e *Engine) Stats() Stats { return e.stats }

// Problems lists what the last frame left out. The slice lasts until the next.
func (e *Engine) Problems() []systems.Problem { return e.problems }

// View returns what a camera saw in the last frame, to go between the world and the pixels of the image that was drawn on.
// The zero Entity is the default camera. It fails for a camera that was not drawn.
func (e *Engine) View(camera ecs.Entity) (components.View, bool) {
	for _, v := range e.pipeline.Viewers() {
		if v.Entity == camera {
			if v.Camera.Target == nil {
				v.Viewport = v.Viewport.Add(e.origin)
			} else {
				v.Viewport = v.Viewport.Add(v.Camera.Target.Bounds().Min)
			}
			return v.View, true
		}
	}
	return components.View{}, false
}

// Bounds returns the corners of a box in world space around what is drawn at or below an entity, even one that has just been
// spawned or moved. It fails if nothing is. Call it between updates; a system uses systems.Bounds.
func (e *Engine) Bounds(root ecs.Entity) (lower, upper mgl32.Vec3, ok bool) {
	e.pipeline.Settle()
	return systems.Bounds(e.world, root)
}

// Pick returns what shows at a pixel of the image last drawn on, such as ebiten.CursorPosition gives, for the topmost camera
// that has something there. It reports false if only the background does. Call it between updates; a system uses View and
// systems.Raycast.
func (e *Engine) Pick(x, y int) (systems.Hit, bool) { return e.PickIn(x, y, 0) }

// PickIn is Pick for only some of the layers that each camera sees. Zero means all.
func (e *Engine) PickIn(x, y int, layers components.Layers) (systems.Hit, bool) {
	return e.pipeline.Pick(image.Pt(x, y).Sub(e.origin), layers)
}
