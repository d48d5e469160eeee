package check

import (
	"image"
	"image/color"
	"image/draw"
	"testing"

	"github.com/camber3d/camber/internal/testkit"
)

// split is red left of a column, and blue from there on.
func split(column int) *image.RGBA {
	img := image.NewRGBA(image.Rect(0, 0, 200, 100))
	draw.Draw(img, img.Rect, image.NewUniform(color.RGBA{0, 0, 255, 255}), image.Point{}, draw.Src)
	draw.Draw(img, image.Rect(0, 0, column, 100), image.NewUniform(color.RGBA{255, 0, 0, 255}), image.Point{}, draw.Src)
	return img
}

func TestAnEdgeMayMoveByAPixelButNothingElseMay(t *testing.T) {
	holed, empty := split(50), image.NewRGBA(split(0).Rect)
	draw.Draw(holed, image.Rect(120, 30, 123, 31), image.Transparent, image.Point{}, draw.Src)
	for name, test := range map[string]struct {
		got, want        *image.RGBA
		different, stray int
		passed           bool
	}{
		"equal":             {split(50), split(50), 0, 0, true},
		"a pixel aside":     {split(51), split(50), 100, 0, true},
		"two pixels aside":  {split(52), split(50), 200, 200, false},
		"three holes":       {holed, split(50), 3, 3, false},
		"nothing in either": {empty, empty, 0, 0, false},
	} {
		r := Result{Difference: Compare(test.got, test.want)}
		if r.Different != test.different || r.Stray != test.stray || r.Passed() != test.passed {
			t.Errorf("%s: %v; passed: %v", name, &r, r.Passed())
		}
	}
}

func TestEveryFrameOfEverySceneShowsSomething(t *testing.T) {
	for _, scene := range Scenes() {
		s := newStage(&scene, false)
		for frame := range scene.Frames {
			img := image.NewRGBA(image.Rectangle{Max: scene.Size})
			s.show(frame)
			s.engine.Render(img)
			if err := problemsOf(s.engine); err != nil || testkit.Blank(img) {
				t.Errorf("frame %d of %q is blank, or has the problems %v", frame, scene.Name, err)
			}
			if frame == 0 {
				testkit.Keep(t, scene.Name, img)
			}
		}
		s.close()
	}
}
