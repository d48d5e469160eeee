package source

import (
	"image"
	"image/color"

	"golang.org/x/image/draw"
)

// SameSize returns copies of two images that are to be merged, each as wide as the wider and as tall as the taller. The copy of a
// nil image is white. Its error is for going past a limit, and has no place.
func (f *File) SameSize(a, b image.Image) (copyA, copyB *image.NRGBA, err error) {
	var size image.Point
	for _, img := range [...]image.Image{a, b} {
		if img != nil {
			size = image.Pt(max(size.X, img.Bounds().Dx()), max(size.Y, img.Bounds().Dy()))
		}
	}
	if err := f.AddPixels(int64(size.X) * int64(size.Y)); err != nil {
		return nil, nil, err
	}
	return resized(a, size), resized(b, size), nil
}

func resized(img image.Image, size image.Point) *image.NRGBA {
	out := image.NewNRGBA(image.Rectangle{Max: size})
	switch {
	case img == nil:
		draw.Draw(out, out.Rect, image.NewUniform(color.White), image.Point{}, draw.Src)
	case img.Bounds().Size() == size:
		draw.Draw(out, out.Rect, img, img.Bounds().Min, draw.Src)
	default:
		draw.ApproxBiLinear.Scale(out, out.Rect, img, img.Bounds(), draw.Src, nil)
	}
	return out
}
