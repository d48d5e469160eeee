// Ocean is one B-spline surface whose control points move in every tick, from under the camera out to the horizon.
//
// The engine divides each span as finely as the view needs, which the wireframe shows. What floats finds the water by casting
// rays at that same surface, and so does a click.
package main

import (
	"fmt"
	"image/color"
	"log"
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/ebitenutil"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"github.com/camber3d/camber"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
)

const mostBalls = 24

const legend = `Arrows  move the camera
W, S    waves: %.0f%%
Q, E    tolerance: %g px
F       wireframe
Click   drop a ball

Control points   %d
Triangles made   %d
Triangles drawn  %d`

type game struct {
	engine        *camber.Engine
	camera, water ecs.Entity
	ball          []ecs.Component
	balls         []ecs.Entity
	plate         *ebiten.Image // for the legend
	scale         float64       // screen pixels to a device-independent pixel

	bearing, height float32 // of the camera, in radians and metres
	tolerance       float32 // in pixels
	wireframe       bool
}

func main() {
	ebiten.SetWindowTitle("Camber: ocean")
	ebiten.SetWindowSize(1024, 640)
	ebiten.SetWindowResizingMode(ebiten.WindowResizingModeEnabled)
	if err := ebiten.RunGame(newGame()); err != nil {
		log.Fatal(err)
	}
}

func newGame() *game {
	g := &game{engine: camber.New(nil), ball: beachBall(), plate: ebiten.NewImage(176, 156), scale: 1, height: 5, tolerance: 1}
	w := g.engine.World()
	g.camera, g.water = spawnSky(w), spawnSea(w)
	spawnFleet(w)
	g.engine.Updates().Add(waveSystem(), floatSystem())
	return g
}

func (g *game) Update() error {
	s := ecs.WriteResource[sea](g.engine.World())
	s.swell = mgl32.Clamp(s.swell+0.01*axis(ebiten.KeyS, ebiten.KeyW, ebiten.IsKeyPressed), 0, 1.5)
	g.bearing += 0.02 * axis(ebiten.KeyLeft, ebiten.KeyRight, ebiten.IsKeyPressed)
	g.height = mgl32.Clamp(g.height*(1+0.02*axis(ebiten.KeyDown, ebiten.KeyUp, ebiten.IsKeyPressed)), 4, 24)
	g.tolerance = mgl32.Clamp(g.tolerance*float32(math.Exp2(float64(axis(ebiten.KeyE, ebiten.KeyQ, inpututil.IsKeyJustPressed)))), 0.25, 16)
	g.wireframe = g.wireframe != inpututil.IsKeyJustPressed(ebiten.KeyF)
	if inpututil.IsMouseButtonJustPressed(ebiten.MouseButtonLeft) {
		g.dropBall(ebiten.CursorPosition())
	}
	return g.engine.Update()
}

// axis returns -1, 0 or 1 from a pair of keys.
func axis(less, more ebiten.Key, down func(ebiten.Key) bool) (sum float32) {
	if down(less) {
		sum--
	}
	if down(more) {
		sum++
	}
	return sum
}

// applyView sets the camera and the water up for a frame.
func (g *game) applyView() {
	w := g.engine.World()
	eye := components.At(19*sin(g.bearing), g.height, 19*cos(g.bearing)).LookingAt(mgl32.Vec3{0, 2.4, 0})
	ecs.Set(w, g.camera, eye)
	ecs.WriteResource[components.Environment](w).Detail = gpu.Detail{Tolerance: g.tolerance}

	look := ecs.Edit[components.Material](w, g.water).Look
	aimWater(look, eye, ecs.ReadResource[components.Clock](w).Elapsed)
	look.Fill, look.LineWidth = gpu.FillSolid, float32(g.scale)
	if g.wireframe {
		look.Fill = gpu.FillWireframe
	}
}

// dropBall lets a ball fall on the water at a pixel. The oldest makes way when there are too many.
func (g *game) dropBall(x, y int) {
	hit, ok := g.engine.Pick(x, y)
	if !ok || hit.Entity != g.water {
		return
	}
	w := g.engine.World()
	if len(g.balls) == mostBalls {
		w.Despawn(g.balls[0])
		g.balls = g.balls[1:]
	}
	ball := w.Spawn(g.ball...)
	ecs.Set(w, ball, components.At(hit.Position[0], hit.Position[1]+5, hit.Position[2]))
	g.balls = append(g.balls, ball)
}

func (g *game) Draw(screen *ebiten.Image) {
	g.applyView()
	g.engine.Draw(screen)
	for _, problem := range g.engine.Problems() {
		log.Print(problem)
	}
	swell, stats := ecs.ReadResource[sea](g.engine.World()).swell, g.engine.Stats()
	g.drawLegend(screen, fmt.Sprintf(legend, 100*swell, g.tolerance, side*side, stats.Tessellated, stats.Triangles))
}

// drawLegend prints on a plate and scales that, because the debug font has only one size.
func (g *game) drawLegend(screen *ebiten.Image, text string) {
	g.plate.Fill(color.NRGBA{12, 15, 22, 200})
	ebitenutil.DebugPrintAt(g.plate, text, 8, 6)
	options := ebiten.DrawImageOptions{Filter: ebiten.FilterPixelated}
	options.GeoM.Translate(8, 8)
	options.GeoM.Scale(g.scale, g.scale)
	screen.DrawImage(g.plate, &options)
}

func (g *game) Layout(int, int) (int, int) { return 1, 1 } // Ebitengine calls LayoutF instead

// LayoutF asks for the monitor's real pixels.
func (g *game) LayoutF(width, height float64) (float64, float64) {
	g.scale = ebiten.Monitor().DeviceScaleFactor()
	return max(math.Round(width*g.scale), 1), max(math.Round(height*g.scale), 1)
}

func sin(x float32) float32 { return float32(math.Sin(float64(x))) }
func cos(x float32) float32 { return float32(math.Cos(float64(x))) }

// must is for shapes that are made in code, where an error is the programmer's.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
