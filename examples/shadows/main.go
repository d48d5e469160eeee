// Shadows shows what adjacency is for: shadow volumes from a sun or a lamp, and outlines along silhouettes and creases. It also
// draws debug lines from a system.
package main

import (
	"fmt"
	"log"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/hajimehoshi/ebiten/v2"

	"github.com/camber3d/camber"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/internal/viewer"
	"github.com/camber3d/camber/systems"
)

type game struct {
	engine               *camber.Engine
	camera, light, props ecs.Entity
	orbit                viewer.Orbit
	panel                viewer.Panel
	scale                float32 // screen pixels to a device-independent pixel

	night, shadows, outlines, debug, paused bool
}

func main() { viewer.Run("Camber: shadows", newGame()) }

func newGame() *game {
	g := &game{
		engine: camber.New(nil), orbit: viewer.Orbit{Eye: mgl32.Vec3{3, 7, 12}, Target: mgl32.Vec3{0, 0.6, 0}},
		scale: 1, shadows: true, outlines: true,
	}
	w := g.engine.World()
	g.camera, g.light, g.props = w.Spawn(), spawnBulb(w), spawnYard(w)
	g.applySwitches()
	g.engine.Updates().Add(
		ecs.System{Name: "move", Run: move, Access: []ecs.Access{
			ecs.Reads[components.Clock](), ecs.Reads[components.Light](), ecs.Reads[tumble](), ecs.Writes[components.Transform](),
		}},
		ecs.System{Name: "annotate", Run: g.annotate, After: []string{systems.Transform}, Access: append(
			systems.ReadsScene(), ecs.Reads[components.Light](), ecs.Writes[components.Debug](),
		)},
	)
	return g
}

func (g *game) applySwitches() {
	w := g.engine.World()
	light := components.Light{Color: components.RGB(0.62, 0.55, 0.42)}
	ambient, sky := components.RGB(0.46, 0.5, 0.6), components.Hex(0x9cc3de)
	if g.night {
		light = components.Light{Kind: components.Point, Color: components.RGB(1.25, 1, 0.62), Attenuation: [3]float32{1, 0, 0.03}}
		ambient, sky = components.RGB(0.15, 0.18, 0.3), components.Hex(0x0d1222)
	}
	light.Shadows = g.shadows // this is all that shadows take
	ecs.Set(w, g.light, light)
	ecs.Set(w, g.camera, components.Camera{Background: sky})
	ecs.WriteResource[components.Environment](w).Ambient = ambient

	// An outline applies to all of an entity's descendants.
	if g.outlines {
		ecs.Set(w, g.props, components.Outline{Width: 2 * g.scale, Color: components.Hex(0x1d1a26)})
	} else {
		ecs.Remove[components.Outline](w, g.props)
	}
}

// annotate draws debug lines, which last until the next update.
func (g *game) annotate(w *ecs.World) {
	if !g.debug {
		return
	}
	debug, worlds := ecs.WriteResource[components.Debug](w), ecs.Read[components.WorldTransform](w)
	debug.Width = 1.5 * g.scale
	debug.Light(worlds.Get(g.light).Matrix, *ecs.Get[components.Light](w, g.light))
	for prop := range w.Children(g.props) {
		if lower, upper, ok := systems.Bounds(w, prop); ok {
			debug.Box(mgl32.Ident4(), lower, upper, components.Gray(1))
		}
		debug.Axes(worlds.Get(prop).Matrix, 1.2)
		if patch := ecs.Get[components.Patch](w, prop); patch != nil && ecs.Has[tumble](w, prop) {
			debug.PatchNormals(worlds.Get(prop).Matrix, patch.Surface, 0.2, components.Hex(0xff40c0))
		}
	}
}

// SetScale keeps drags, text and lines the same on every monitor.
func (g *game) SetScale(scale float32) {
	g.orbit.Scale = scale
	g.panel.SetScale(scale)
	g.scale = scale
	g.applySwitches()
}

func (g *game) Update() error {
	for key, on := range map[ebiten.Key]*bool{
		ebiten.KeyL: &g.night, ebiten.KeyS: &g.shadows, ebiten.KeyO: &g.outlines, ebiten.KeyD: &g.debug, ebiten.KeySpace: &g.paused,
	} {
		if viewer.Toggle(key, on) {
			g.applySwitches()
		}
	}
	g.orbit.Update()
	ecs.Set(g.engine.World(), g.camera, g.orbit.Transform())
	if g.paused {
		return g.engine.Advance(0)
	}
	return g.engine.Update()
}

func (g *game) Draw(screen *ebiten.Image) {
	g.engine.Draw(screen)
	for _, problem := range g.engine.Problems() {
		log.Print(problem)
	}
	kind := "directional"
	if g.night {
		kind = "point"
	}
	g.panel.Draw(screen, viewer.TopLeft, fmt.Sprintf(
		"L\tlight: %s\nS\tshadows: %s\nO\toutlines: %s\nD\tdebug lines: %s\nSpace\tpause\nDrag, wheel\torbit, zoom",
		kind, viewer.OnOff(g.shadows), viewer.OnOff(g.outlines), viewer.OnOff(g.debug)))
	stats := g.engine.Stats()
	g.panel.Draw(screen, viewer.TopRight, fmt.Sprintf("Triangles\t%d\nDraw calls\t%d", stats.Triangles, stats.DrawCalls))
}
