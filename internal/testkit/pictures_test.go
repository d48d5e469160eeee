package testkit_test

import (
	"image"
	"image/color"
	"image/draw"
	"testing"

	"github.com/camber3d/camber/internal/testkit"
	"github.com/camber3d/camber/internal/testkit/verdict"
)

var (
	nothing = color.RGBA{}
	gray    = color.RGBA{40, 40, 40, 255}
	red     = color.RGBA{255, 0, 0, 255}
)

// picture has some dots at the start of its first row.
func picture(width, height int, background color.RGBA, dots ...color.RGBA) *image.RGBA {
	img := image.NewRGBA(image.Rect(0, 0, width, height))
	draw.Draw(img, img.Rect, image.NewUniform(background), image.Point{}, draw.Src)
	for x, dot := range dots {
		img.SetRGBA(x, 0, dot)
	}
	return img
}

func TestAComparisonThatCouldShowNothingFails(t *testing.T) {
	for name, pair := range map[string][2]*image.RGBA{
		"both empty":         {picture(4, 4, nothing), picture(4, 4, nothing)},
		"only a background":  {picture(4, 4, gray), picture(4, 4, gray)},
		"the first empty":    {picture(4, 4, nothing), picture(4, 4, nothing, red)},
		"the second empty":   {picture(4, 4, nothing, red), picture(4, 4, nothing)},
		"no pixels":          {picture(0, 0, nothing), picture(0, 0, nothing)},
		"the second larger":  {picture(4, 4, nothing, red), picture(4, 8, nothing, red)},
		"of different shape": {picture(4, 4, nothing, red), picture(2, 8, nothing, red)},
	} {
		got := verdict.Of(t, func(t testing.TB) { testkit.Differ(t, pair[0], pair[1], 0) })
		if got != verdict.Fail {
			t.Errorf("%s: the verdict is %s", name, got)
		}
	}
}

func TestTheShareIsOfTheCoveredPixels(t *testing.T) {
	a := picture(4, 4, nothing, red, red, red)
	b := picture(4, 4, nothing, red, color.RGBA{252, 0, 0, 255}, red, red)
	for tolerance, want := range map[int]float64{2: 0.5, 3: 0.25} {
		if got := testkit.Differ(t, a, b, tolerance); got != want {
			t.Errorf("with a tolerance of %d, the share is %v, want %v", tolerance, got, want)
		}
	}
}

func TestASubImageIsComparedByItsOwnPixels(t *testing.T) {
	part := picture(8, 8, gray, red, red).SubImage(image.Rect(1, 0, 5, 4)).(*image.RGBA)
	if got := testkit.Differ(t, part, picture(4, 4, gray, red), 0); got != 0 {
		t.Errorf("the share is %v", got)
	}
}
