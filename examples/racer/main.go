// Racer is a small, whole game: four laps of a hovercraft race against five rivals, on a banked figure of eight over a lagoon.
//
// The road is one curved surface. A craft knows only its parameters on it, and asks the surface for the rest (track.go and
// flight.go). The rules are systems, one file for each, and know nothing of Ebitengine: this file gives them the keys, and
// hud.go draws over their picture. All the art is made in code.
package main

import (
	"log"
	"math"
	"slices"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"github.com/camber3d/camber"
	"github.com/camber3d/camber/ecs"
)

type game struct {
	engine *camber.Engine
	hud    hud
	scale  float64 // screen pixels to a device-independent pixel
}

func main() {
	g := &game{engine: camber.New(nil)}
	setUp(g.engine.World(), g.engine.Updates())
	ebiten.SetWindowTitle("Camber: racer")
	ebiten.SetWindowSize(1024, 640)
	ebiten.SetWindowResizingMode(ebiten.WindowResizingModeEnabled)
	if err := ebiten.RunGame(g); err != nil {
		log.Fatal(err)
	}
}

// setUp builds the world and adds its systems. Those that touch the same data run in this order.
func setUp(w *ecs.World, updates *ecs.Schedule) {
	t := ecs.WriteResource[track](w)
	*t = newTrack()
	spawnTrack(w, t)
	spawnScenery(w, t)
	spawnItems(w, t)
	spawnCamera(w)
	*ecs.WriteResource[workshop](w) = newWorkshop()
	lineUp(w)
	updates.Add(pilotSystem(), flightSystem(), trafficSystem(), itemSystem(), refereeSystem(), poseSystem(), sparkSystem(), cameraSystem())
}

func (g *game) Update() error {
	w := g.engine.World()
	r := ecs.WriteResource[race](w)
	enter := inpututil.IsKeyJustPressed(ebiten.KeyEnter)
	switch {
	case r.phase == waiting && enter:
		r.phase = counting
	case r.phase == finished && enter, inpututil.IsKeyJustPressed(ebiten.KeyR):
		restart(w)
	}
	// After the finish a pilot takes the player's craft over, and overwrites these.
	*ecs.Edit[controls](w, r.player) = controls{
		steer:  held(ebiten.KeyRight, ebiten.KeyD) - held(ebiten.KeyLeft, ebiten.KeyA),
		thrust: held(ebiten.KeyUp, ebiten.KeyW),
		brake:  held(ebiten.KeyDown, ebiten.KeyS),
		boost:  ebiten.IsKeyPressed(ebiten.KeySpace),
	}
	return g.engine.Update()
}

// held returns 1 if any of the keys is down, and otherwise 0.
func held(keys ...ebiten.Key) float32 {
	if slices.ContainsFunc(keys, ebiten.IsKeyPressed) {
		return 1
	}
	return 0
}

func (g *game) Draw(screen *ebiten.Image) {
	g.engine.Draw(screen)
	for _, problem := range g.engine.Problems() {
		log.Print(problem)
	}
	g.hud.draw(screen, float32(g.scale), g.engine.World())
}

func (g *game) Layout(int, int) (int, int) { return 1, 1 } // Ebitengine calls LayoutF instead

// LayoutF asks for the monitor's real pixels.
func (g *game) LayoutF(width, height float64) (float64, float64) {
	g.scale = ebiten.Monitor().DeviceScaleFactor()
	return max(math.Round(width*g.scale), 1), max(math.Round(height*g.scale), 1)
}
