package source_test

import (
	"bytes"
	"encoding/base64"
	"image"
	"image/color"
	"image/jpeg"
	"testing"
)

func wantLastPixel(t *testing.T, data []byte, want color.NRGBA) {
	t.Helper()
	img, err := open(t, "a", "").DecodeImage(0, "0", data)
	if err != nil {
		t.Fatal(err)
	}
	last := img.Bounds().Max.Sub(image.Pt(1, 1))
	got := color.NRGBAModel.Convert(img.At(last.X, last.Y)).(color.NRGBA)
	near := func(a, b uint8) bool { return max(a, b)-min(a, b) <= 1 }
	if !near(got.R, want.R) || !near(got.G, want.G) || !near(got.B, want.B) || got.A != want.A {
		t.Errorf("got %v, want %v", got, want)
	}
}

// Each image is 5 by 3 pixels of one colour. The colour beside it is what libwebp decodes.
func TestLossyWebPHasTheFullRangeOfColours(t *testing.T) {
	for encoded, want := range map[string]color.NRGBA{
		"UklGRiYAAABXRUJQVlA4IBoAAAAwAQCdASoFAAMAAAAAJaQAA3AA/v/fbtQAAA==":                                         {0, 0, 0, 255},
		"UklGRiYAAABXRUJQVlA4IBoAAAAwAQCdASoFAAMAAAAAJaQAA3AA/v/e3PAAAA==":                                         {255, 255, 255, 255},
		"UklGRkQAAABXRUJQVlA4IDgAAABQAgCdASoFAAMAAAAAJaACdLoB+AH6AfwAB5AA/v9vVv/8sPx/Unn/yxD//xPTm8RU8r/+JkAAAA==": {255, 1, 0, 255},
		"UklGRkIAAABXRUJQVlA4IDYAAABQAgCdASoFAAMAAAAAJaACdLoB+AH6AfwAB5AA/vX9H/+VH4oqLr/5Uh//o8hxrCWD/+jdgAA=":     {39, 181, 220, 255},

		"UklGRkoAAABXRUJQVlA4WAoAAAAQAAAABAAAAgAAQUxQSAoAAAABB1DAiAhERP8DVlA4IBoAAAAwAQCdASoFAAMAAAAAJaQAA3AA/v/fbtQAAA==": {0, 0, 0, 128},

		"UklGRmgAAABXRUJQVlA4WAoAAAAQAAAABAAAAgAAQUxQSAoAAAABB1CgiAhERP8DVlA4IDgAAABQAgCdASoFAAMAAAAAJaACdLoB+AH6AfwAB5AA" +
			"/v+rNg//x7LKZEvZf/x7L//Bl1L0if/4J4AAAA==": {250, 200, 30, 64},
	} {
		data, err := base64.StdEncoding.DecodeString(encoded)
		if err != nil {
			t.Fatal(err)
		}
		wantLastPixel(t, data, want)
	}
}

func TestJPEGKeepsItsOwnRange(t *testing.T) {
	dark := color.NRGBA{20, 20, 20, 255}
	img := image.NewNRGBA(image.Rect(0, 0, 1, 1))
	img.SetNRGBA(0, 0, dark)
	var encoded bytes.Buffer
	if err := jpeg.Encode(&encoded, img, &jpeg.Options{Quality: 100}); err != nil {
		t.Fatal(err)
	}
	wantLastPixel(t, encoded.Bytes(), dark)
}
