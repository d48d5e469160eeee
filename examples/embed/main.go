// Embed adds Camber to a 2D game that knows nothing of it: two players hunt for treasure in a hedge maze.
//
// The game is maze.go and chart.go, in plain Ebitengine. One engine shows it from behind each player, in a split screen
// (views.go). Another shows what they have found, in an inventory panel (inventory.go). Each draws on a sub-image and answers
// the mouse there, and all three follow the size of the window.
package main

import (
	"errors"
	"fmt"
	"image"
	"image/color"
	"log"
	"slices"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/ebitenutil"
	"github.com/hajimehoshi/ebiten/v2/inpututil"
	"github.com/hajimehoshi/ebiten/v2/vector"
)

const keys = `W A S D       Red
Arrows        Blue
Click a view  walk there
Click a find  inspect it
Drag it       turn it
R             start again`

var playerKeys = [2][4]ebiten.Key{
	{ebiten.KeyW, ebiten.KeyA, ebiten.KeyS, ebiten.KeyD}, {ebiten.KeyUp, ebiten.KeyLeft, ebiten.KeyDown, ebiten.KeyRight},
}

type game struct {
	maze      *maze
	views     *views
	inventory *inventory

	chartArea, viewsArea, inventoryArea image.Rectangle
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
	return &game{maze: m, views: newViews(m, models), inventory: newInventory(m, models)}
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
	return errors.Join(g.views.update(pointer), g.inventory.update(pointer, g.inventoryArea.Size()))
}

// mouse is its state in one tick, in pixels of the whole screen.
type mouse struct {
	at            image.Point
	clicked, down bool
}

func (g *game) Draw(screen *ebiten.Image) {
	part := func(area image.Rectangle) *ebiten.Image { return screen.SubImage(area).(*ebiten.Image) }
	screen.Fill(color.RGBA{22, 26, 36, 255})
	drawChart(part(g.chartArea), g.maze)

	g.views.engine.Draw(part(g.viewsArea))
	for i, camera := range g.views.cameras {
		if view, ok := g.views.engine.View(camera); ok {
			caption(screen, view.Viewport, fmt.Sprintf("%s: %d found", g.maze.players[i].name, g.maze.score(i)))
		}
	}

	part(g.inventoryArea).Fill(color.RGBA{44, 52, 74, 255})
	g.inventory.draw(part(g.inventoryArea))
	caption(screen, g.inventoryArea, treasureNames[g.inventory.chosen])
	ebitenutil.DebugPrintAt(screen, keys, g.viewsArea.Min.X, g.chartArea.Min.Y)
	for _, problem := range slices.Concat(g.views.engine.Problems(), g.inventory.engine.Problems()) {
		log.Print(problem)
	}
}

// caption puts a line of text in the corner of an area. A letter is 6 by 16 pixels.
func caption(screen *ebiten.Image, area image.Rectangle, text string) {
	vector.FillRect(screen, float32(area.Min.X+6), float32(area.Min.Y+6), float32(6*len(text)+14), 22, color.NRGBA{12, 15, 22, 200}, false)
	ebitenutil.DebugPrintAt(screen, text, area.Min.X+12, area.Min.Y+9)
}

// Layout shares out the window. One that is too small for the text gets a larger picture, scaled down.
func (g *game) Layout(width, height int) (int, int) {
	width, height = max(width, 1), max(height, 1)
	scale := max(1, 440/float64(width), 260/float64(height))
	width, height = min(int(scale*float64(width)), 8192), min(int(scale*float64(height)), 8192)
	const gap, keysWidth = 10, 170
	right, lower := width-min(width*3/10, height*2/3), height*11/20
	g.viewsArea = image.Rect(gap, gap, right-gap, lower)
	g.chartArea = image.Rect(keysWidth, lower+gap, right-gap, height-gap)
	g.inventoryArea = image.Rect(right, gap, width-gap, height-gap)
	return width, height
}
