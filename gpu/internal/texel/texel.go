// Package texel prepares textures in the same way for every back end.
package texel

import (
	"image"
	"image/color"

	"golang.org/x/image/draw"
)

// Largest is the longest side that a texture keeps on any device.
const Largest = 4096

// IsLive reports whether an image is on the GPU, as an *ebiten.Image is.
func IsLive(img image.Image) bool {
	_, live := img.(interface{ WritePixels([]byte) })
	return live
}

// Halved returns the size of the next level.
func Halved(size image.Point) image.Point { return image.Pt(max(size.X/2, 1), max(size.Y/2, 1)) }

// A Key says what is made of an image.
type Key struct {
	Image image.Image
	// Mipmapped asks for every level down to one texel.
	Mipmapped bool
	// Opaque ignores alpha, which premultiplying would otherwise take out of the colours.
	Opaque bool
}

// Levels returns premultiplied copies, at origin 0. It leaves out those with a side longer than largest.
func (k Key) Levels(largest int) []*image.RGBA {
	bounds := k.Image.Bounds()
	level := image.NewRGBA(image.Rectangle{Max: bounds.Size()})
	draw.Draw(level, level.Rect, k.Image, bounds.Min, draw.Src)
	for i := 3; k.Opaque && i < len(level.Pix); i += 4 {
		if level.Pix[i] != 0xff {
			c := color.NRGBAModel.Convert(k.Image.At(bounds.Min.X+i/4%bounds.Dx(), bounds.Min.Y+i/4/bounds.Dx())).(color.NRGBA)
			copy(level.Pix[i-3:], []byte{c.R, c.G, c.B, 0xff})
		}
	}
	var levels []*image.RGBA
	for {
		size := level.Rect.Size()
		if max(size.X, size.Y) <= largest {
			levels = append(levels, level)
			if !k.Mipmapped || size == image.Pt(1, 1) {
				return levels
			}
		}
		next := image.NewRGBA(image.Rectangle{Max: Halved(size)})
		draw.ApproxBiLinear.Scale(next, next.Rect, level, level.Rect, draw.Src, nil)
		level = next
	}
}

// FramesKept is how long a back end holds on to a texture that nothing draws.
const FramesKept = 300
