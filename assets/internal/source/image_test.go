package source_test

import (
	"bytes"
	"errors"
	"image"
	"image/color"
	"image/gif"
	"image/jpeg"
	"image/png"
	"testing"

	"golang.org/x/image/bmp"
	"golang.org/x/image/tiff"

	"github.com/camber3d/camber/assets/internal/source"
	"github.com/camber3d/camber/assets/internal/source/sourcetest"
)

// encoded returns an image of 3 by 2 pixels in each format that can be written.
func encoded(t testing.TB) (files []string) {
	img, b := image.NewGray(image.Rect(0, 0, 3, 2)), make([]bytes.Buffer, 5)
	err := errors.Join(png.Encode(&b[0], img), jpeg.Encode(&b[1], img, nil), gif.Encode(&b[2], img, nil), bmp.Encode(&b[3], img), tiff.Encode(&b[4], img, nil))
	if err != nil {
		t.Fatal(err)
	}
	for i := range b {
		files = append(files, b[i].String())
	}
	return files
}

func TestImagesAreKnownByContentAndDecodedOnce(t *testing.T) {
	for _, data := range encoded(t) {
		f := open(t, "a", "", "b.png", data)
		first, err := f.Image(1, "b.png")
		if again, _ := f.Image(2, "./B.PNG"); err != nil || first.Bounds().Size() != image.Pt(3, 2) || again != first {
			t.Errorf("%q gave %v, %v", data[:4], first, err)
		}
		sourcetest.Warned(t, f)
	}
}

func TestAMissingOrDamagedImageIsAWarning(t *testing.T) {
	f := open(t, "a", "", "cut.png", encoded(t)[0][:40], "text.png", "not a picture at all")
	for i, name := range []string{"gone.png", "cut.png", "text.png", "../up.png"} {
		if img, err := f.Image(i+1, name); err != nil || img != f.MissingImage() {
			t.Errorf("%s gave %T, %v", name, img, err)
		}
	}
	sourcetest.Warned(t, f, `a:1: texture "gone.png" was not found`, "cannot be read", "not a PNG", source.ErrOutside.Error())
	if warnings := f.Warnings(); !errors.Is(warnings[len(warnings)-1], source.ErrOutside) {
		t.Errorf("the last of %q has lost its cause", warnings)
	}
}

func TestPixelsAreLimitedBeforeDecoding(t *testing.T) {
	_, err := open(t, "a", "").DecodeImage(3, "0", []byte("GIF89a\xff\xff\xff\xff\x00\x00\x00"))
	sourcetest.Refused(t, err, "a:3:", "4294836225 pixels", "ImagePixels")

	f := sourcetest.Open(t, source.Limits{ImagePixels: 6}, "a", "")
	for i := range 5 {
		if _, err := f.DecodeImage(0, "0", []byte(encoded(t)[0])); errors.Is(err, source.ErrLimit) != (i == 4) {
			t.Errorf("image %d: %v", i, err)
		}
	}
}

// targas each have a red row above a blue one.
var targas = map[string]string{
	"24 bits":            "\x00\x00\x02\x00\x00\x00\x00\x00\x00\x00\x00\x00\x02\x00\x02\x00\x18\x00" + "\xff\x00\x00\xff\x00\x00\x00\x00\xff\x00\x00\xff",
	"runs from the top":  "\x01\x00\x0a\x00\x00\x00\x00\x00\x00\x00\x00\x00\x02\x00\x02\x00\x20\x28!" + "\x81\x00\x00\xff\xff\x01\xff\x00\x00\xff\xff\x00\x00\xff",
	"alpha that is zero": "\x00\x00\x0a\x00\x00\x00\x00\x00\x00\x00\x00\x00\x02\x00\x02\x00\x20\x00" + "\x81\xff\x00\x00\x00\x81\x00\x00\xff\x00",
	"palette of 16 bits": "\x00\x01\x01\x05\x00\x02\x00\x10\x00\x00\x00\x00\x02\x00\x02\x00\x08\x00" + "\x1f\x00\x00\x7c" + "\x05\x05\x06\x06",
}

func TestTargaVariants(t *testing.T) {
	for name, data := range targas {
		f := open(t, "a", "")
		img, err := f.DecodeImage(0, name, []byte(data))
		if err != nil || img.At(1, 0) != (color.NRGBA{255, 0, 0, 255}) || img.At(1, 1) != (color.NRGBA{0, 0, 255, 255}) {
			t.Errorf("%s: %v, %v", name, err, f.Warnings())
		}
		for size := range len(data) {
			if img, _ := f.DecodeImage(0, name, []byte(data[:size])); img != f.MissingImage() {
				t.Errorf("%s was read from %d bytes", name, size)
			}
		}
	}
}

func FuzzTarga(f *testing.F) {
	for _, data := range targas {
		f.Add([]byte(data))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		img, err := sourcetest.Open(t, source.Limits{ImagePixels: 1 << 12}, "a", "").DecodeImage(0, "0", data)
		if err != nil {
			sourcetest.Refused(t, err, "ImagePixels")
		} else if img.Bounds().Empty() {
			t.Error("the image is empty")
		}
	})
}
