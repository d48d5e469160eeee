// City flies from high above a city down into streets full of statues and walkers, over 100 million triangles in all.
package main

import (
	"fmt"
	"log"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/camber3d/camber"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/internal/scenery"
	"github.com/camber3d/camber/internal/viewer"
)

type game struct {
	engine *camber.Engine
	camera ecs.Entity
	panel  viewer.Panel
	// triangles counts those of the whole world, and flown is the time along the flight, in seconds.
	triangles int
	flown     float64
	paused    bool
}

func newGame(statue *gpu.Geometry) *game {
	g := &game{engine: camber.New(nil)}
	w := g.engine.World()
	g.camera = spawnSky(w)
	ecs.Set(w, g.camera, flight(0))
	spawnCity(w, statue)
	spawnCrowd(w)
	g.engine.Updates().Add(strollSystem())
	g.triangles = countTriangles(w)
	g.engine.BuildLevels()
	return g
}

// countTriangles adds up the triangles of every entity's mesh. All the city's meshes are indexed triangle lists.
func countTriangles(w *ecs.World) (total int) {
	meshes, counts := ecs.Read[components.Mesh](w), map[*gpu.Geometry]int{}
	for _, row := range w.Query(meshes).All() {
		geometry := meshes.At(row).Geometry
		if counts[geometry] == 0 {
			counts[geometry] = len(geometry.Data().Indices) / 3
		}
		total += counts[geometry]
	}
	return total
}

// SetScale keeps text the same size on every monitor.
func (g *game) SetScale(scale float32) { g.panel.SetScale(scale) }

func (g *game) Update() error {
	viewer.Toggle(ebiten.KeySpace, &g.paused)
	debug := ecs.WriteResource[components.Debug](g.engine.World())
	viewer.Toggle(ebiten.KeyL, &debug.ShowLevels)
	viewer.Toggle(ebiten.KeyK, &debug.FreezeCulling)
	if !g.paused {
		g.flown += 1 / float64(ebiten.TPS())
	}
	*ecs.Edit[components.Transform](g.engine.World(), g.camera) = flight(g.flown)
	return g.engine.Update()
}

func (g *game) Draw(screen *ebiten.Image) {
	g.engine.Draw(screen)
	for _, problem := range g.engine.Problems() {
		log.Print(problem)
	}
	keys, status := g.panelText()
	g.panel.Draw(screen, viewer.TopLeft, keys)
	g.panel.Draw(screen, viewer.BottomLeft, status)
}

// panelText returns the list of keys, and the statistics of the last frame.
func (g *game) panelText() (keys, status string) {
	debug, stats := ecs.ReadResource[components.Debug](g.engine.World()), g.engine.Stats()
	keys = fmt.Sprintf("Space\tflight: %s\nL\tcolour by level: %s\nK\tfreeze culling: %s",
		viewer.OnOff(!g.paused), viewer.OnOff(debug.ShowLevels), viewer.OnOff(debug.FreezeCulling))
	status = fmt.Sprintf("Frames/s\t%.0f\nTriangles in the world\t%d\nEntities passed over\t%d\nSimplified away\t%d\nOccluded\t%d\nDrawn\t%d",
		ebiten.ActualFPS(), g.triangles, stats.Saved.Skipped, stats.Saved.Simplified, stats.Saved.Occluded, stats.Triangles)
	return keys, status
}

func main() {
	log.SetFlags(0)
	viewer.Run("Camber: city", newGame(scenery.Statue()))
}
