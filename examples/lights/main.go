// Lights shows lighting for each vertex beside lighting for each pixel, and what happens when a material asks for more than
// the hardware path can give: an object that over eight lamps reach is lit in software instead, and the frame's stats say so.
package main

import (
	"fmt"
	"log"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/hajimehoshi/ebiten/v2"

	"github.com/camber3d/camber"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/internal/viewer"
)

const mostLamps = 48

type game struct {
	engine *camber.Engine
	camera ecs.Entity
	orbit  viewer.Orbit
	panel  viewer.Panel

	stone, glaze    components.Look
	lamps           []ecs.Entity
	spots, showCaps bool
}

func main() { viewer.Run("Camber: lights", newGame()) }

func newGame() *game {
	g := &game{
		engine: camber.New(nil),
		orbit:  viewer.Orbit{Eye: mgl32.Vec3{0, 6, 9}, Target: mgl32.Vec3{0, 0.5, 0}},
		stone:  components.Look{PerPixel: true, Color: components.Gray(0.4), Specular: components.Gray(0.1)},
		glaze:  components.Look{PerPixel: true, Specular: components.Gray(0.9), Shininess: 80},
	}
	w := g.engine.World()
	g.camera = w.Spawn(ecs.Value(components.Camera{Background: components.Hex(0x090a0e)}))
	ecs.WriteResource[components.Environment](w).Ambient = components.RGB(0.09, 0.1, 0.14)
	spawnCourt(w, &g.stone, &g.glaze)
	g.setLamps(5)
	g.engine.Updates().Add(ecs.System{Name: "circle", Run: circle, Access: []ecs.Access{
		ecs.Reads[lamp](), ecs.Reads[components.Clock](), ecs.Writes[components.Transform](),
	}})
	return g
}

func (g *game) setLamps(count int) {
	w := g.engine.World()
	for _, e := range g.lamps {
		w.Despawn(e)
	}
	g.lamps = spawnLamps(w, min(max(count, 1), mostLamps), g.spots)
}

// SetScale keeps drags and text the same on every monitor.
func (g *game) SetScale(scale float32) {
	g.orbit.Scale = scale
	g.panel.SetScale(scale)
}

func (g *game) Update() error {
	// A look is shared, so one field switches everything that wears it.
	viewer.Toggle(ebiten.KeyP, &g.glaze.PerPixel)
	g.stone.PerPixel = g.glaze.PerPixel

	if more := viewer.Step(ebiten.KeyDown, ebiten.KeyUp); viewer.Toggle(ebiten.KeyS, &g.spots) || more != 0 {
		g.setLamps(len(g.lamps) + more)
	}
	viewer.Toggle(ebiten.KeyC, &g.showCaps)
	g.orbit.Update()
	ecs.Set(g.engine.World(), g.camera, g.orbit.Transform())
	return g.engine.Update()
}

func (g *game) Draw(screen *ebiten.Image) {
	g.engine.Draw(screen)
	for _, problem := range g.engine.Problems() {
		log.Print(problem)
	}

	g.panel.Draw(screen, viewer.TopLeft, fmt.Sprintf(
		"P\tlight each pixel: %s\nUp, Down\tlamps: %d\nS\tspots: %s\nC\tshow the caps\nDrag, wheel\torbit, zoom",
		viewer.OnOff(g.glaze.PerPixel), len(g.lamps), viewer.OnOff(g.spots)))

	stats := g.engine.Stats()
	report := fmt.Sprintf("In hardware\t%d objects\nIn software\t%d objects, with the bulbs\nDraw calls\t%d",
		stats.PerPixel, stats.Draws-stats.Culled-stats.PerPixel, stats.DrawCalls)
	for _, f := range stats.Fallbacks {
		report += fmt.Sprintf("\nFell back\t%d, for want of %v", f.Draws, f.Missing)
	}
	g.panel.Draw(screen, viewer.TopRight, report)

	if g.showCaps {
		hardware, software := g.engine.Device().Caps(), gpu.SoftwareCaps()
		g.panel.Draw(screen, viewer.BottomLeft, fmt.Sprintf("Both paths\t%v\nHardware\t%v, with %d lights on an object\nSoftware\t%v",
			hardware.Features&software.Features, hardware.Features&^software.Features, hardware.MaxLights, software.Features&^hardware.Features))
	}
}
