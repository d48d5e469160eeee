package main

import (
	"image"
	"image/draw"

	"github.com/hajimehoshi/ebiten/v2"
	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gobolditalic"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"

	"github.com/camber3d/camber/components"
)

// Text lies to the right of its x, about it, or to its left.
const alignLeft, alignCenter, alignRight = 0, 0.5, 1

// lettering draws large text with a drop shadow. Call setGlyphSize first.
type lettering struct {
	glyphSize float32 // what glyphs are kept at, in pixels
	face      font.Face
	glyphs    map[rune]glyph
}

type glyph struct {
	image   *ebiten.Image // nil for a space
	offset  image.Point
	advance float32
}

// setGlyphSize starts afresh if the size has changed. Text is sharp up to that size.
func (l *lettering) setGlyphSize(pixels float32) {
	if pixels == l.glyphSize {
		return
	}
	typeface := must(opentype.Parse(gobolditalic.TTF))
	l.face = must(opentype.NewFace(typeface, &opentype.FaceOptions{Size: float64(pixels), DPI: 72}))
	l.glyphSize, l.glyphs = pixels, map[rune]glyph{}
}

// draw puts text on a baseline at y. All its measures are in pixels.
func (l *lettering) draw(screen *ebiten.Image, text string, x, y, size, align float32, color components.Color) {
	scale := size / l.glyphSize
	for _, r := range text {
		x -= align * scale * l.glyph(r).advance
	}
	l.line(screen, text, x+size/18, y+size/18, scale, components.RGBA(0.05, 0.07, 0.18, 0.75))
	l.line(screen, text, x, y, scale, color)
}

func (l *lettering) line(screen *ebiten.Image, text string, x, y, scale float32, color components.Color) {
	options := ebiten.DrawImageOptions{Filter: ebiten.FilterLinear}
	options.ColorScale.ScaleWithColor(color)
	for _, r := range text {
		g := l.glyph(r)
		if g.image != nil {
			options.GeoM.Reset()
			options.GeoM.Translate(float64(g.offset.X), float64(g.offset.Y))
			options.GeoM.Scale(float64(scale), float64(scale))
			options.GeoM.Translate(float64(x), float64(y))
			screen.DrawImage(g.image, &options)
		}
		x += scale * g.advance
	}
}

func (l *lettering) glyph(r rune) glyph {
	if g, ok := l.glyphs[r]; ok {
		return g
	}
	bounds, mask, from, advance, _ := l.face.Glyph(fixed.Point26_6{}, r)
	g := glyph{offset: bounds.Min, advance: float32(advance) / 64}
	if !bounds.Empty() {
		ink := image.NewRGBA(bounds.Inset(-4)) // a clear border, for the filter to fade into
		draw.Draw(ink, bounds, mask, from, draw.Src)
		g.image, g.offset = ebiten.NewImageFromImage(ink), ink.Rect.Min
	}
	l.glyphs[r] = g
	return g
}
