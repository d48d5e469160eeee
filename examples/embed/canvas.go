package main

import (
	"image"
	"image/color"
	"math"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/ebitenutil"
	"github.com/hajimehoshi/ebiten/v2/vector"
)

// A canvas is the screen, measured in device-independent pixels. The game is laid out in those, and so has the same apparent
// size on every monitor.
type canvas struct {
	screen *ebiten.Image
	scale  float64       // screen pixels to a device-independent pixel
	text   *ebiten.Image // scratch, large enough for the longest text
}

// pixels returns the screen's pixels that an area covers.
func (c *canvas) pixels(area image.Rectangle) image.Rectangle {
	return scaled(area, c.scale)
}

// area is the inverse of pixels.
func (c *canvas) area(pixels image.Rectangle) image.Rectangle {
	return scaled(pixels, 1/c.scale)
}

// scaled rounds each side to a whole pixel, so that areas that touch still do.
func scaled(r image.Rectangle, factor float64) image.Rectangle {
	times := func(x int) int { return int(math.Round(float64(x) * factor)) }
	return image.Rect(times(r.Min.X), times(r.Min.Y), times(r.Max.X), times(r.Max.Y))
}

// part returns the sub-image for an area.
func (c *canvas) part(area image.Rectangle) *ebiten.Image {
	return c.screen.SubImage(c.pixels(area)).(*ebiten.Image)
}

func (c *canvas) fill(area image.Rectangle, ink color.Color) {
	r := c.pixels(area)
	vector.FillRect(c.screen, float32(r.Min.X), float32(r.Min.Y), float32(r.Dx()), float32(r.Dy()), ink, false)
}

// print scales a picture of the text, because the debug font has only one size.
func (c *canvas) print(text string, at image.Point) {
	c.text.Clear()
	ebitenutil.DebugPrint(c.text, text)
	options := ebiten.DrawImageOptions{Filter: ebiten.FilterPixelated}
	options.GeoM.Translate(float64(at.X), float64(at.Y))
	options.GeoM.Scale(c.scale, c.scale)
	c.screen.DrawImage(c.text, &options)
}

// caption puts a line of text in the corner of an area. A letter is 6 by 16.
func (c *canvas) caption(area image.Rectangle, text string) {
	plate := image.Rect(6, 6, 6*len(text)+20, 28).Add(area.Min)
	c.fill(plate, color.NRGBA{12, 15, 22, 200})
	c.print(text, plate.Min.Add(image.Pt(6, 3)))
}
