package main

import (
	"image/color"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/vector"
)

var (
	hedgeColor    = color.RGBA{62, 142, 78, 255}
	pathColors    = [2]color.RGBA{{238, 220, 176, 255}, {226, 204, 158, 255}}
	treasureColor = color.RGBA{255, 196, 40, 255}
	inkColor      = color.RGBA{40, 36, 44, 255}
)

// drawChart is the game as it was before Camber: the maze from above, as large as fits.
func drawChart(dst *ebiten.Image, m *maze) {
	area, columns, rows := dst.Bounds(), len(plan[0]), len(plan)
	size := min(area.Dx()/columns, area.Dy()/rows)
	left, top := area.Min.X+(area.Dx()-size*columns)/2, area.Min.Y+(area.Dy()-size*rows)/2
	// block takes a centre and a size in tiles.
	block := func(x, y, width, height float32, c color.Color) {
		s := float32(size)
		vector.FillRect(dst, float32(left)+s*(x+0.5-width/2), float32(top)+s*(y+0.5-height/2), s*width, s*height, c, false)
	}
	for tile := range tiles {
		x, y := float32(tile.X), float32(tile.Y)
		block(x, y, 1, 1, pathColors[(tile.X+tile.Y)%2])
		if !open(tile) {
			block(x, y, 1, 1, color.RGBA{40, 104, 60, 255})
			block(x, y-0.08, 0.9, 0.76, hedgeColor)
		}
	}
	for _, t := range m.treasures {
		x, y := float32(t.tile.X), float32(t.tile.Y)
		if t.owner == nobody {
			block(x, y, 0.68, 0.54, inkColor)
			block(x, y, 0.56, 0.42, treasureColor)
			block(x, y-0.04, 0.56, 0.06, inkColor)
			block(x, y, 0.1, 0.18, inkColor)
		}
	}
	for i := range m.players {
		x, y := m.players[i].position()
		block(x, y, 0.66, 0.74, m.players[i].color)
		block(x-0.14, y-0.12, 0.12, 0.18, color.White)
		block(x+0.14, y-0.12, 0.12, 0.18, color.White)
	}
}
