package components

import (
	"errors"
	"fmt"
	"image"
	"image/color"
	"slices"

	"github.com/camber3d/camber/ecs"
)

// imageCatalog saves images by descriptions, since one whose pixels fall short of its bounds would panic when it is drawn.
func imageCatalog() ecs.Catalog {
	return ecs.Catalog{
		savedImage[image.Alpha]("image.Alpha", 1), savedImage[image.Alpha16]("image.Alpha16", 2),
		savedImage[image.Gray]("image.Gray", 1), savedImage[image.Gray16]("image.Gray16", 2),
		savedImage[image.RGBA]("image.RGBA", 4), savedImage[image.RGBA64]("image.RGBA64", 8),
		savedImage[image.NRGBA]("image.NRGBA", 4), savedImage[image.NRGBA64]("image.NRGBA64", 8),
		savedImage[image.CMYK]("image.CMYK", 4),
		ecs.SavedAs("image.Paletted", describePaletted, rebuildPaletted),
		ecs.SavedAs("image.YCbCr", describeYCbCr, rebuildYCbCr),
		ecs.SavedAs("image.NYCbCrA", describeNYCbCrA, rebuildNYCbCrA),
	}
}

// plainImage is what most of the standard image types are made of.
type plainImage = struct {
	Pix    []uint8
	Stride int
	Rect   image.Rectangle
}

// pixels has rows without gaps, so that a sub-image does not bring the rest of its atlas.
type pixels struct {
	Rect image.Rectangle
	Pix  []uint8
}

func packRows(img plainImage, pixelBytes int) pixels {
	p := pixels{Rect: img.Rect}
	for y := range img.Rect.Dy() {
		p.Pix = append(p.Pix, img.Pix[y*img.Stride:][:img.Rect.Dx()*pixelBytes]...)
	}
	return p
}

func (p pixels) unpack(pixelBytes int) (plainImage, error) {
	const farthest = 1 << 28 // so that nothing overflows
	r := p.Rect
	sound := r == r.Canon() && min(r.Min.X, r.Min.Y) > -farthest && max(r.Max.X, r.Max.Y) < farthest
	if !sound || int64(r.Dx())*int64(r.Dy())*int64(pixelBytes) != int64(len(p.Pix)) {
		return plainImage{}, fmt.Errorf("an image of %v has %d bytes, at %d to a pixel", r, len(p.Pix), pixelBytes)
	}
	return plainImage{p.Pix, r.Dx() * pixelBytes, r}, nil
}

func savedImage[T ~plainImage](name string, pixelBytes int) ecs.Entry {
	return ecs.SavedAs(name, func(img *T) pixels { return packRows(plainImage(*img), pixelBytes) }, func(p pixels) (*T, error) {
		img, err := p.unpack(pixelBytes)
		return new(T(img)), err
	})
}

type palettedPixels struct {
	Indices pixels
	Palette []color.NRGBA
}

func describePaletted(img *image.Paletted) palettedPixels {
	p := palettedPixels{Indices: packRows(plainImage{img.Pix, img.Stride, img.Rect}, 1)}
	for _, c := range img.Palette {
		p.Palette = append(p.Palette, color.NRGBAModel.Convert(c).(color.NRGBA))
	}
	return p
}

func rebuildPaletted(p palettedPixels) (*image.Paletted, error) {
	indices, err := p.Indices.unpack(1)
	if err == nil && len(indices.Pix) > 0 && int(slices.Max(indices.Pix)) >= len(p.Palette) {
		err = fmt.Errorf("an image uses colour %d of a palette of %d", slices.Max(indices.Pix), len(p.Palette))
	}
	img := &image.Paletted{Pix: indices.Pix, Stride: indices.Stride, Rect: indices.Rect}
	for _, c := range p.Palette {
		img.Palette = append(img.Palette, c)
	}
	return img, err
}

// videoPixels has the channels as image.NewYCbCr lays them out.
type videoPixels struct {
	Y      pixels
	Cb, Cr []uint8
	Ratio  image.YCbCrSubsampleRatio
	Alpha  []uint8
}

func describeYCbCr(img *image.YCbCr) videoPixels {
	packed := image.NewYCbCr(img.Rect, img.SubsampleRatio)
	for y := img.Rect.Min.Y; y < img.Rect.Max.Y; y++ {
		for x := img.Rect.Min.X; x < img.Rect.Max.X; x++ {
			to, from := packed.COffset(x, y), img.COffset(x, y)
			packed.Cb[to], packed.Cr[to] = img.Cb[from], img.Cr[from]
		}
	}
	return videoPixels{Y: packRows(plainImage{img.Y, img.YStride, img.Rect}, 1), Cb: packed.Cb, Cr: packed.Cr, Ratio: img.SubsampleRatio}
}

var errChannelSizes = errors.New("the planes of a YCbCr image do not fit its bounds")

func rebuildYCbCr(p videoPixels) (*image.YCbCr, error) {
	r := p.Y.Rect
	if _, err := p.Y.unpack(1); err != nil {
		return nil, err
	}
	if r.Empty() {
		return &image.YCbCr{Rect: r, SubsampleRatio: p.Ratio}, nil
	}
	img := image.NewYCbCr(r, p.Ratio)
	if len(p.Cb) != len(img.Cb) || len(p.Cr) != len(img.Cr) || img.COffset(r.Max.X-1, r.Max.Y-1) >= len(p.Cb) {
		return nil, errChannelSizes
	}
	img.Y, img.Cb, img.Cr = p.Y.Pix, p.Cb, p.Cr
	return img, nil
}

func describeNYCbCrA(img *image.NYCbCrA) videoPixels {
	p := describeYCbCr(&img.YCbCr)
	p.Alpha = packRows(plainImage{img.A, img.AStride, img.Rect}, 1).Pix
	return p
}

func rebuildNYCbCrA(p videoPixels) (*image.NYCbCrA, error) {
	img, err := rebuildYCbCr(p)
	if err != nil {
		return nil, err
	}
	if len(p.Alpha) != len(img.Y) {
		return nil, errChannelSizes
	}
	return &image.NYCbCrA{YCbCr: *img, A: p.Alpha, AStride: img.YStride}, nil
}
