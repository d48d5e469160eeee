// Teapot shows a lit, turning tea set. The engine supplies the camera and the lights.
package main

import (
	"log"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/hajimehoshi/ebiten/v2"

	"github.com/camber3d/camber"
	"github.com/camber3d/camber/assets"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
)

type game struct {
	engine *camber.Engine
	teaSet ecs.Entity
}

func (g *game) Update() error {
	ecs.Edit[components.Transform](g.engine.World(), g.teaSet).Turn(mgl32.Vec3{0, 1, 0}, 0.005)
	return g.engine.Update()
}

func (g *game) Draw(screen *ebiten.Image) { g.engine.Draw(screen) }
func (g *game) Layout(width, height int) (int, int) {
	scale := ebiten.Monitor().DeviceScaleFactor() // for the monitor's real pixels
	return int(float64(width) * scale), int(float64(height) * scale)
}

func main() {
	engine := camber.New(nil)
	ebiten.SetWindowResizingMode(ebiten.WindowResizingModeEnabled)
	if err := ebiten.RunGame(&game{engine, engine.Spawn(assets.TeaSet())}); err != nil {
		log.Fatal(err)
	}
}
