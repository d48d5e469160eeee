package viewer

import (
	"cmp"
	"image"
	"image/color"
	"image/draw"
	"math"
	"strings"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/hajimehoshi/ebiten/v2"
	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gomedium"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"

	"github.com/camber3d/camber/components"
)

// A Panel draws text on translucent plates, any number in a frame. The zero value is ready.
//
// Lines end at newlines. A tab parts a line into a key, which is drawn in colour, and its meaning, which lines up with the
// others. What is too wide for the screen is wrapped.
type Panel struct {
	scale  float64 // zero means 1
	face   font.Face
	glyphs map[rune]glyph
	plate  *ebiten.Image
}

type glyph struct {
	image   *ebiten.Image // nil for a space
	offset  image.Point
	advance int
}

// A Corner is one of the screen's.
type Corner uint8

// The corners.
const (
	TopLeft Corner = iota
	TopRight
	BottomLeft
	BottomRight
)

// These are in device-independent pixels.
const (
	fontSize   = 14
	lineHeight = 19
	baseline   = 14
	margin     = 10
	gutter     = 12
)

// SetScale sets the screen's scale, so that text has the same apparent size on every monitor. Until then it is 1.
func (p *Panel) SetScale(scale float32) {
	for _, g := range p.glyphs {
		if g.image != nil {
			g.image.Deallocate()
		}
	}
	p.scale, p.face, p.glyphs = float64(scale), nil, nil
}

// pixels converts a device-independent length to the screen's pixels.
func (p *Panel) pixels(length float64) int { return int(math.Round(length * cmp.Or(p.scale, 1))) }

// Draw puts text in a corner of the screen.
func (p *Panel) Draw(screen *ebiten.Image, corner Corner, text string) {
	room := screen.Bounds().Inset(p.pixels(margin))
	padding := image.Pt(p.pixels(10), p.pixels(7))
	words, size := p.layOut(text, room.Dx()-2*padding.X)
	at, size := room.Min, size.Add(padding.Mul(2))
	if corner == TopRight || corner == BottomRight {
		at.X = room.Max.X - size.X
	}
	if corner == BottomLeft || corner == BottomRight {
		at.Y = room.Max.Y - size.Y
	}
	p.draw(screen, words, image.Rectangle{at, at.Add(size)}, padding)
}

// Label centres text on a point of the world, unless that is behind the camera.
func (p *Panel) Label(screen *ebiten.Image, view components.View, point mgl32.Vec3, text string) {
	if pixel, ok := view.Project(point); ok && pixel.Len() < 1e6 {
		padding := image.Pt(p.pixels(5), 0)
		words, size := p.layOut(text, screen.Bounds().Dx())
		size = size.Add(padding.Mul(2))
		at := image.Pt(int(pixel[0]), int(pixel[1])).Sub(size.Div(2))
		p.draw(screen, words, image.Rectangle{at, at.Add(size)}, padding)
	}
}

type word struct {
	text string
	at   image.Point
	key  bool
}

func (p *Panel) layOut(text string, room int) (words []word, size image.Point) {
	column := 0
	for line := range strings.Lines(text) {
		if key, _, ok := strings.Cut(line, "\t"); ok {
			column = max(column, p.width(key)+p.pixels(gutter))
		}
	}
	for line := range strings.Lines(text) {
		left := 0
		if key, meaning, ok := strings.Cut(line, "\t"); ok {
			words, line, left = append(words, word{key, image.Pt(0, size.Y), true}), meaning, column
		}
		x := left
		for text := range strings.SplitSeq(strings.TrimSuffix(line, "\n"), " ") {
			width := p.width(text)
			if x > left && x+width > room {
				x, size.Y = left, size.Y+p.pixels(lineHeight)
			}
			words, size.X = append(words, word{text, image.Pt(x, size.Y), false}), max(size.X, x+width)
			x += width + p.glyph(' ').advance
		}
		size.Y += p.pixels(lineHeight)
	}
	return words, size
}

func (p *Panel) width(text string) (pixels int) {
	for _, r := range text {
		pixels += p.glyph(r).advance
	}
	return pixels
}

func (p *Panel) draw(screen *ebiten.Image, words []word, plate image.Rectangle, padding image.Point) {
	if len(words) == 0 {
		return
	}
	if p.plate == nil {
		p.plate = ebiten.NewImage(1, 1)
		p.plate.Fill(color.NRGBA{12, 15, 22, 200})
	}
	var options ebiten.DrawImageOptions
	options.GeoM.Scale(float64(plate.Dx()), float64(plate.Dy()))
	options.GeoM.Translate(float64(plate.Min.X), float64(plate.Min.Y))
	screen.DrawImage(p.plate, &options)
	for _, w := range words {
		options.ColorScale.Reset()
		if w.key {
			options.ColorScale.Scale(1, 0.8, 0.42, 1)
		}
		pen := plate.Min.Add(padding).Add(w.at)
		for _, r := range w.text {
			g := p.glyph(r)
			if g.image != nil {
				options.GeoM.Reset()
				options.GeoM.Translate(float64(pen.X+g.offset.X), float64(pen.Y+g.offset.Y))
				screen.DrawImage(g.image, &options)
			}
			pen.X += g.advance
		}
	}
}

func (p *Panel) glyph(r rune) glyph {
	if g, ok := p.glyphs[r]; ok {
		return g
	}
	if p.face == nil {
		typeface, _ := opentype.Parse(gomedium.TTF) // the font is built in, and sound
		p.face, _ = opentype.NewFace(typeface, &opentype.FaceOptions{Size: fontSize, DPI: 72 * cmp.Or(p.scale, 1)})
		p.glyphs = map[rune]glyph{}
	}
	bounds, mask, from, advance, _ := p.face.Glyph(fixed.P(0, p.pixels(baseline)), r)
	g := glyph{offset: bounds.Min, advance: advance.Round()}
	if !bounds.Empty() {
		ink := image.NewRGBA(bounds)
		draw.Draw(ink, bounds, mask, from, draw.Src)
		g.image = ebiten.NewImageFromImage(ink)
	}
	p.glyphs[r] = g
	return g
}
