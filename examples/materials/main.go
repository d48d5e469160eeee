// Materials shows what a Look can do: textures and their filters, cut-outs, glass, additive glow, billboards, a live
// Ebitengine image, a Kage shader, wind from a vertex shader and another camera's picture, under a sky and in fog.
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
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/viewer"
)

var (
	haze = components.Hex(0xe9b99a)
	sky  = components.Sky{Zenith: components.Hex(0x2f4f92), Horizon: haze}
)

type game struct {
	engine *camber.Engine
	camera ecs.Entity
	orbit  viewer.Orbit
	panel  viewer.Panel
	garden *garden
	fog    bool
}

func main() { viewer.Run("Camber: materials", newGame()) }

func newGame() *game {
	g := &game{engine: camber.New(nil), orbit: viewer.Orbit{Eye: mgl32.Vec3{0, 3.4, 10.5}, Target: mgl32.Vec3{0, 1.5, 0}}, fog: true}
	w := g.engine.World()
	g.camera = w.Spawn(ecs.Value(components.Camera{Sky: sky}))
	w.Spawn(ecs.Value(components.Light{Color: components.RGB(0.8, 0.7, 0.56)}), ecs.Value(components.At(-4, 5, 5).LookingAt(mgl32.Vec3{})))
	ecs.WriteResource[components.Environment](w).Ambient = components.RGB(0.4, 0.41, 0.5)
	g.garden = plant(w)
	return g
}

// SetScale keeps drags and text the same on every monitor.
func (g *game) SetScale(scale float32) {
	g.orbit.Scale = scale
	g.panel.SetScale(scale)
}

func (g *game) Update() error {
	w := g.engine.World()
	if viewer.Pressed(ebiten.KeyF) {
		g.garden.setFilter((g.garden.paving.Texture.Filter + 1) % (gpu.Nearest + 1))
	}
	viewer.Toggle(ebiten.KeyG, &g.fog)
	environment := ecs.WriteResource[components.Environment](w)
	environment.Fog = (vertex.Fog{})
	if g.fog {
		environment.Fog = vertex.Fog{Mode: vertex.Exp2Fog, Density: 0.024, Color: haze.Vec3()}
	}
	g.garden.animate(w)
	g.orbit.Update()
	ecs.Set(w, g.camera, g.orbit.Transform())
	return g.engine.Update()
}

func (g *game) Draw(screen *ebiten.Image) {
	paintScope(g.garden.scope, g.garden.seconds)
	g.engine.Draw(screen)
	for _, problem := range g.engine.Problems() {
		log.Print(problem)
	}
	if view, ok := g.engine.View(g.camera); ok {
		for _, l := range g.garden.labels {
			g.panel.Label(screen, view, l.at, l.text)
		}
	}
	filter := [...]string{gpu.Trilinear: "trilinear", gpu.Bilinear: "bilinear", gpu.Nearest: "nearest"}[g.garden.paving.Texture.Filter]
	g.panel.Draw(screen, viewer.TopLeft, fmt.Sprintf("F\tfilter: %s\nG\tfog: %s\nDrag, wheel\torbit, zoom", filter, viewer.OnOff(g.fog)))
}
