package testkit

import (
	"image"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// Differ returns the share of the pixels covered in either picture on which some channel differs by more than tolerance.
//
// It fails the test if the sizes differ, or if either picture is [Blank], since the share would then say nothing about what
// was drawn. A test that expects a blank picture should check that, and its colour, instead of comparing.
func Differ(t testing.TB, a, b *image.RGBA, tolerance int) float64 {
	t.Helper()
	size := a.Rect.Size()
	if size != b.Rect.Size() {
		t.Fatalf("the pictures have the sizes %v and %v", size, b.Rect.Size())
	}
	if Blank(a) || Blank(b) {
		t.Fatalf("nothing was drawn: the first picture is blank: %t; the second is blank: %t", Blank(a), Blank(b))
	}

	covered, different := 0, 0
	for y := range size.Y {
		for x := range size.X {
			p, q := pixel(a, x, y), pixel(b, x, y)
			if p == [4]byte{} && q == [4]byte{} {
				continue
			}
			covered++
			if distance(p, q) > tolerance {
				different++
			}
		}
	}
	return float64(different) / float64(covered)
}

// Blank reports whether a picture is one colour all over, as it is when nothing was drawn on its background.
func Blank(img *image.RGBA) bool {
	for y := range img.Rect.Dy() {
		for x := range img.Rect.Dx() {
			if pixel(img, x, y) != pixel(img, 0, 0) {
				return false
			}
		}
	}
	return true
}

// pixel counts from the picture's corner, wherever its bounds begin.
func pixel(img *image.RGBA, x, y int) [4]byte { return [4]byte(img.Pix[y*img.Stride+4*x:]) }

// distance returns the largest difference in any channel.
func distance(p, q [4]byte) (most int) {
	for c := range p {
		d := int(p[c]) - int(q[c])
		most = max(most, d, -d)
	}
	return most
}

// Keep writes a picture into the folder named by CAMBER_PICTURES, if that is set, for a person to look at.
func Keep(t testing.TB, name string, img image.Image) {
	t.Helper()
	folder := os.Getenv("CAMBER_PICTURES")
	if folder == "" {
		return
	}
	file, err := os.Create(filepath.Join(folder, strings.ReplaceAll(t.Name()+"-"+name, "/", "-")+".png"))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	if err := png.Encode(file, img); err != nil {
		t.Fatal(err)
	}
}
