package source

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/color"
	_ "image/gif"  // for image.Decode
	_ "image/jpeg" // for image.Decode
	_ "image/png"  // for image.Decode

	_ "golang.org/x/image/bmp"  // for image.Decode
	_ "golang.org/x/image/tiff" // for image.Decode
	_ "golang.org/x/image/webp" // for image.Decode
)

// Image returns the texture that a reference leads to, decoding each file once. For one that is missing or damaged, it warns
// and returns [File.MissingImage]. Its only error is for going past a limit.
func (f *File) Image(line int, reference string) (image.Image, error) {
	name, err := f.Find(reference)
	if err != nil {
		return f.noImage(line, err)
	}
	img := f.load.images[name]
	if img != nil {
		return img, nil
	}
	found, err := f.load.open(name, f.Limits)
	if err != nil {
		return f.noImage(line, fmt.Errorf("%s cannot be read: %w", Quote(reference), err))
	}
	img, err = f.DecodeImage(line, Quote(reference), found.Data)
	f.load.images[name] = img
	return img, err
}

// DecodeImage is like [File.Image], for a texture inside a file. In messages, the label follows the word "texture".
func (f *File) DecodeImage(line int, label string, data []byte) (image.Image, error) {
	img, err := f.decodeImage(data)
	if err != nil {
		return f.noImage(line, fmt.Errorf("%s cannot be read: %w", label, err))
	}
	return img, nil
}

func (f *File) decodeImage(data []byte) (image.Image, error) {
	config, _, err := image.DecodeConfig(bytes.NewReader(data))
	targa, isTarga := readTargaHeader(data)
	isTarga = isTarga && errors.Is(err, image.ErrFormat)
	switch {
	case isTarga:
		config.Width, config.Height = targa.width, targa.height
	case errors.Is(err, image.ErrFormat):
		return nil, errors.New("it is not a PNG, JPEG, GIF, BMP, WebP, TIFF or TGA image")
	case err != nil:
		return nil, err
	}
	if config.Width < 1 || config.Height < 1 {
		return nil, errors.New("it has no pixels")
	}
	if err := f.AddPixels(int64(min(config.Width, 1<<31-1)) * int64(min(config.Height, 1<<31-1))); err != nil {
		return nil, err
	}
	if isTarga {
		return targa.decode()
	}
	img, format, err := image.Decode(bytes.NewReader(data))
	switch {
	case err != nil:
		return nil, err
	case img.Bounds().Empty():
		return nil, errors.New("it has no pixels")
	case format == "webp":
		return fromStudioRange(img), nil
	}
	return img, nil
}

// AddPixels counts an image toward the limits, before it is made. Its error has no place.
func (f *File) AddPixels(count int64) error {
	limit := f.Limits.ImagePixels
	if count > int64(limit) {
		return Exceeded("pixels", count, limit, "ImagePixels")
	}
	f.load.pixels += count
	if (f.load.pixels-1)/4 >= int64(limit) {
		return Exceeded("pixels in all", f.load.pixels, 4*limit, "ImagePixels, four times")
	}
	return nil
}

func (f *File) noImage(line int, cause error) (image.Image, error) {
	if errors.Is(cause, ErrLimit) {
		return nil, f.Errorf(line, "texture %w", cause)
	}
	f.Warnf(line, "texture %w", cause)
	return f.MissingImage(), nil
}

// MissingImage returns the magenta and white checks that stand in for a texture. A model has one such image.
func (f *File) MissingImage() image.Image {
	if f.load.missing == nil {
		const size, check = 64, 8
		img := image.NewRGBA(image.Rect(0, 0, size, size))
		colors := [2]color.RGBA{{0xe0, 0x50, 0xd0, 0xff}, {0xf0, 0xf0, 0xf0, 0xff}}
		for i := range size * size {
			x, y := i%size, i/size
			img.SetRGBA(x, y, colors[(x/check+y/check)%2])
		}
		f.load.missing = img
	}
	return f.load.missing
}
