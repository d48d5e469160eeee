// Package camber draws 3D scenes in Ebitengine games: curved patches, meshes and lights, kept in an entity world.
//
// An [Engine] holds a world, the systems that draw the world, and a device. The engine never owns the game loop or the
// window. A game calls the engine from its own Update and Draw:
//
//	func (g *game) Update() error             { return g.engine.Update() }
//	func (g *game) Draw(screen *ebiten.Image) { g.engine.Draw(screen) }
//
// Load models with package assets, and describe the scene with package components. Package ecs keeps the game's own state
// and systems in the same world. A world without a camera gets a default camera, and a world without a light gets a default
// light. An entity that cannot be drawn is skipped, and [Engine.Problems] says why.
//
// Use an engine from one goroutine at a time. The engine spreads its own work over all cores. Engines share nothing, so
// several can coexist.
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
	// Mask lists the features to turn off, in order to ship or to test a lower tier of hardware.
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

// Stats counts the work of one frame.
type Stats struct {
	gpu.Stats
	// DrawCalls is the number of drawing calls made to Ebitengine. It includes the calls that remade the mipmaps of an
	// *ebiten.Image.
	DrawCalls int
	// Welded is the number of vertices that the two depth passes did without, since other vertices had the same positions.
	Welded int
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

// World returns the engine's world. Inside a system, use the world that the system is given instead.
func (e *Engine) World() *ecs.World { return e.world }

// Device returns the engine's device. Use the device to read its capabilities, or to record draws from a system in
// [Engine.Draws].
func (e *Engine) Device() *gpu.Device { return e.device }

// Updates returns the schedule that [Engine.Update] runs. Systems that a game adds run before the built-in animate and
// transform systems, unless they ask for another order.
func (e *Engine) Updates() *ecs.Schedule { return e.pipeline.Updates }

// Draws returns the schedule that makes each frame. Its built-in systems run from collect to assemble.
func (e *Engine) Draws() *ecs.Schedule { return e.pipeline.Draws }

// Spawn adds a model to the world, and returns the model's root entity. It panics if m is nil or has a faulty index, as
// [model.Model.Spawn] does.
func (e *Engine) Spawn(m *model.Model) ecs.Entity { return m.Spawn(e.world) }

// BuildLevels builds the levels of detail of everything in the world, on all cores. Without it, each geometry and surface is
// drawn in full for its first 20 frames in view, while its levels are built. Call BuildLevels between updates, once a scene has
// been spawned. Levels that exist already cost nothing.
func (e *Engine) BuildLevels() { e.pipeline.BuildLevels() }

// Update advances the world by one of Ebitengine's ticks. Under ebiten.SyncWithFPS, a tick is the time since the last
// Update. After a stall, that time is capped at 0.1 seconds or at twice the previous tick, whichever is longer.
//
// Update returns an error only if the systems cannot be put in order. The clock has then advanced, but no system has run.
func (e *Engine) Update() error {
	seconds := e.stopwatch.lap(time.Now())
	if tps := ebiten.TPS(); tps > 0 {
		seconds = 1 / float64(tps)
	} else if tps != ebiten.SyncWithFPS {
		seconds = 1.0 / ebiten.DefaultTPS
	}
	return e.Advance(float32(seconds))
}

// Advance is like [Engine.Update], but the caller gives the length of the step, in seconds. If seconds is NaN or infinite,
// Advance returns an error and changes nothing.
func (e *Engine) Advance(seconds float32) error { return e.pipeline.Update(seconds) }

// Draw draws the scene over dst, which may be a sub-image. [Engine.Problems] then lists whatever could not be drawn.
func (e *Engine) Draw(dst *ebiten.Image) {
	e.note(e.screen.Draw(dst, e.frame(dst.Bounds())))
	e.stats.DrawCalls, e.stats.Welded = e.screen.DrawCalls(), e.screen.Welded()
}

// Render is like [Engine.Draw], but needs no display and no GPU. It is much slower. Package reference says what Render
// leaves out.
func (e *Engine) Render(dst draw.Image) { e.note(e.reference.Draw(dst, e.frame(dst.Bounds()))) }

// Frame runs the pipeline for an image of the given size in pixels, and returns the frame without drawing it. Use Frame for
// a back end of your own, or for timing. The result is valid until the engine makes another frame.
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

// Stats returns the statistics of the last frame. Their Fallbacks slice is valid until the next frame.
func (e *Engine) Stats() Stats { return e.stats }

// Problems lists what the last frame left out, and why. The slice is valid until the next frame.
func (e *Engine) Problems() []systems.Problem { return e.problems }

// View returns a camera's view in the last frame. The view converts between world space and the pixels of the image that the
// camera drew on. The zero Entity stands for the default camera.
//
// If the last frame did not draw the camera, View returns the zero View and false.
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

// Bounds returns the corners of a box, in world space, around the meshes and patches that are drawn for root and its
// descendants. The box is up to date even if an entity has just been spawned or moved. If there is nothing to draw, Bounds
// returns zero corners and false.
//
// Call Bounds between updates. Inside a system, use systems.Bounds instead.
func (e *Engine) Bounds(root ecs.Entity) (lower, upper mgl32.Vec3, ok bool) {
	e.pipeline.Settle()
	return systems.Bounds(e.world, root)
}

// Pick returns what shows at a pixel of the image that was last drawn on. The coordinates are those that
// ebiten.CursorPosition gives. If viewports overlap, the topmost camera that shows something at the pixel decides. If only
// the background shows, Pick returns the zero Hit and false.
//
// Call Pick between updates. Inside a system, use [Engine.View] and systems.Raycast instead.
func (e *Engine) Pick(x, y int) (systems.Hit, bool) { return e.PickIn(x, y, 0) }

// PickIn is like [Engine.Pick], but considers only the given layers, among the layers that each camera sees. Zero means all
// layers.
func (e *Engine) PickIn(x, y int, layers components.Layers) (systems.Hit, bool) {
	return e.pipeline.Pick(image.Pt(x, y).Sub(e.origin), layers)
}
