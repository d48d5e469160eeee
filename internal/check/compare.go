package check

import (
	"image"
	"image/color"
	"image/draw"
	"math"
)

const (
	// levels is how far apart, of 255, a channel may be in pixels that count as equal.
	levels = 8
	// A GPU with coarse subpixels puts some edges a pixel away. These are the shares of a picture that may differ in all,
	// and where that does not explain it.
	mostDifferent, mostStray = 0.01, 0.0001
)

// A Difference counts the pixels in which a GPU's picture departs from the reference.
type Difference struct {
	// Covered are drawn on by the reference.
	Covered int
	// Stray are those of the Different whose colour the other picture does not have next to them either.
	Different, Stray int
	// Picture has the GPU's on the left and the reference in the middle. On the right, stray pixels are red, and other
	// different ones yellow.
	Picture *image.RGBA
}

// excess is above 1 if the pictures differ by too much, or the reference is empty.
func (d *Difference) excess() float64 {
	if d.Covered == 0 {
		return math.Inf(1)
	}
	return max(float64(d.Different)/mostDifferent, float64(d.Stray)/mostStray) / float64(d.Covered)
}

// Compare takes two pictures of one size, at origin 0.
func Compare(got, want *image.RGBA) Difference {
	size := want.Rect.Size()
	d := Difference{Picture: image.NewRGBA(image.Rect(0, 0, 3*size.X, size.Y))}
	draw.Draw(d.Picture, d.Picture.Rect, image.Black, image.Point{}, draw.Src)
	draw.Draw(d.Picture, got.Rect, got, image.Point{}, draw.Over)
	draw.Draw(d.Picture, want.Rect.Add(image.Pt(size.X, 0)), want, image.Point{}, draw.Over)
	for y := range size.Y {
		for x := range size.X {
			a, b := got.RGBAAt(x, y), want.RGBAAt(x, y)
			if b != (color.RGBA{}) {
				d.Covered++
			}
			mark := color.RGBA{b.R / 4, b.G / 4, b.B / 4, 255}
			if here := image.Rect(x, y, x+1, y+1); !isWithin(a, want, here) {
				d.Different++
				mark = color.RGBA{255, 220, 0, 255}
				if around := here.Inset(-1).Intersect(want.Rect); !isWithin(a, want, around) || !isWithin(b, got, around) {
					d.Stray++
					mark = color.RGBA{255, 0, 0, 255}
				}
			}
			d.Picture.SetRGBA(2*size.X+x, y, mark)
		}
	}
	return d
}

// isWithin reports whether each channel of a colour lies in the range that it has in an area of a picture.
func isWithin(c color.RGBA, img *image.RGBA, area image.Rectangle) bool {
	for channel, value := range [...]uint8{c.R, c.G, c.B, c.A} {
		low, high := 255, 0
		for y := area.Min.Y; y < area.Max.Y; y++ {
			for x := area.Min.X; x < area.Max.X; x++ {
				own := int(img.Pix[img.PixOffset(x, y)+channel])
				low, high = min(low, own), max(high, own)
			}
		}
		if int(value) < low-levels || int(value) > high+levels {
			return false
		}
	}
	return true
}
