// Embed adds Camber to a 2D game that knows nothing of it: two players hunt for treasure in a hedge maze.
//
// The game is maze.go and chart.go, in plain Ebitengine. One engine shows it from behind each player, in a split screen
// (views.go). Another shows what they have found, in an inventory panel (inventory.go). Each draws on a sub-image and answers
// the mouse there, and all three follow the size of the window and the scale of the monitor (canvas.go).
package main

import (
	"errors"
	"fmt"
	"image"
	"image/color"
	"log"
	"math"
	"slices"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"
)

const keys = `W A S D       Red
Arrows        Blue
Click a view  walk there
Click a find  inspect it
Drag it       turn it
R             start again`

// The room for that text, in device-independent pixels.
const keysWidth, keysHeight = 170, 96

var playerKeys = [2][4]ebiten.Key{
	{ebiten.KeyW, ebiten.KeyA, ebiten.KeyS, ebiten.KeyD}, {ebiten.KeyUp, ebiten.KeyLeft, ebiten.KeyDown, ebiten.KeyRight},
}

type game struct {
	maze      *maze
	views     *views
	inventory *inventory
	canvas    canvas

	chartArea, viewsArea, inventoryArea image.Rectangle // in device-independent pixels
}

func main() {
	ebiten.SetWindowTitle("Camber: embed")
	ebiten.SetWindowSize(1024, 640)
	ebiten.SetWindowResizingMode(ebiten.WindowResizingModeEnabled)
	if err := ebiten.RunGame(newGame()); err != nil {
		log.Fatal(err)
	}
}

func newGame() *game {
	m, models := newMaze(), treasureModels() // both engines spawn the same models
	return &game{
		maze: m, views: newViews(m, models), inventory: newInventory(m, models),
		canvas: canvas{text: ebiten.NewImage(keysWidth, keysHeight)},
	}
}

func (g *game) Update() error {
	if inpututil.IsKeyJustPressed(ebiten.KeyR) {
		*g.maze = *newMaze()
	}
	for i, keys := range playerKeys {
		for k, key := range keys {
			if ebiten.IsKeyPressed(key) {
				g.maze.players[i].push(ways[k])
			}
		}
	}
	g.maze.update()
	pointer := mouse{
		at:      image.Pt(ebiten.CursorPosition()),
		clicked: inpututil.IsMouseButtonJustPressed(ebiten.MouseButtonLeft), down: ebiten.IsMouseButtonPressed(ebiten.MouseButtonLeft),
	}
	scale := float32(g.canvas.scale)
	return errors.Join(g.views.update(pointer, scale), g.inventory.update(pointer, g.inventoryArea.Size(), scale))
}

// mouse is its state in one tick, in pixels of the whole screen.
type mouse struct {
	at            image.Point
	clicked, down bool
}

func (g *game) Draw(screen *ebiten.Image) {
	c := &g.canvas
	c.screen = screen
	screen.Fill(color.RGBA{22, 26, 36, 255})
	drawChart(c.part(g.chartArea), g.maze)

	g.views.engine.Draw(c.part(g.viewsArea))
	for i, camera := range g.views.cameras {
		if view, ok := g.views.engine.View(camera); ok {
			c.caption(c.area(view.Viewport), fmt.Sprintf("%s: %d found", g.maze.players[i].name, g.maze.score(i)))
		}
	}

	c.fill(g.inventoryArea, color.RGBA{44, 52, 74, 255})
	g.inventory.draw(c, g.inventoryArea)
	c.caption(g.inventoryArea, treasureNames[g.inventory.chosen])
	c.print(keys, image.Pt(g.viewsArea.Min.X, g.chartArea.Min.Y))
	for _, problem := range slices.Concat(g.views.engine.Problems(), g.inventory.engine.Problems()) {
		log.Print(problem)
	}
}

func (g *game) Layout(int, int) (int, int) { return 1, 1 } // Ebitengine calls LayoutF instead

// LayoutF asks for the monitor's real pixels.
func (g *game) LayoutF(width, height float64) (float64, float64) {
	size := g.layOut(max(width, 1), max(height, 1), ebiten.Monitor().DeviceScaleFactor())
	return float64(size.X), float64(size.Y)
}

// layOut shares out the window, and returns the screen's size. Everything shrinks in a window that is too small for the text.
func (g *game) layOut(windowWidth, windowHeight, monitorScale float64) image.Point {
	shrink := max(1, 440/windowWidth, 260/windowHeight)
	width, height := min(int(shrink*windowWidth), 8192), min(int(shrink*windowHeight), 8192)
	const gap = 10
	right, lower := width-min(width*3/10, height*2/3), height*11/20
	g.viewsArea = image.Rect(gap, gap, right-gap, lower)
	g.chartArea = image.Rect(keysWidth, lower+gap, right-gap, height-gap)
	g.inventoryArea = image.Rect(right, gap, width-gap, height-gap)

	g.canvas.scale = max(monitorScale/shrink, 1)
	if shrink > monitorScale { // the text needs more pixels than the window has, so Ebitengine scales the picture down
		return image.Pt(width, height)
	}
	return image.Pt(int(math.Round(windowWidth*monitorScale)), int(math.Round(windowHeight*monitorScale)))
}
