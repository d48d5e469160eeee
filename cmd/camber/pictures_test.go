package main

import (
	"fmt"
	"image"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/camber3d/camber/internal/testkit"
)

// withFile returns a desk that has a copy of a file of testdata, with some replacements.
func withFile(t *testing.T, name string, replacements ...string) *desk {
	text, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return newDesk(t, name, strings.NewReplacer(replacements...).Replace(string(text)))
}

func TestAModelFarFromTheOriginIsFramedAsOneNearIt(t *testing.T) {
	octahedron := func(x, y, z float64) (text string) {
		for _, p := range [][3]float64{{2, 0, 0}, {0, 0, -2}, {-2, 0, 0}, {0, 0, 2}, {0, 2, 0}, {0, -2, 0}} {
			text += fmt.Sprintf("v %.0f %.0f %.0f\n", x+p[0], y+p[1], z+p[2])
		}
		return text + "f 5 1 2\nf 5 2 3\nf 5 3 4\nf 5 4 1\nf 6 2 1\nf 6 3 2\nf 6 4 3\nf 6 1 4\n"
	}
	near := newDesk(t, "a.obj", octahedron(0, 0, 0))
	framed, aimed := near.render("a.obj"), near.render("a.obj --eye 3,4,8")
	for _, at := range [][3]float64{{500000, 100, -500000}, {-3000, 70, 900}, {8e6, -4e6, 1e7}} {
		d := newDesk(t, "a.obj", octahedron(at[0], at[1], at[2]))
		eye := fmt.Sprintf("a.obj --eye %.0f,%.0f,%.0f", at[0]+3, at[1]+4, at[2]+8)
		if share := max(testkit.Differ(t, d.render("a.obj"), framed, 8), testkit.Differ(t, d.render(eye), aimed, 8)); share > 0.005 {
			t.Errorf("at %v, %.1f%% of the pixels differ", at, 100*share)
		}
	}
}

func TestASkinWithoutNormalsIsFlatInItsPose(t *testing.T) {
	d := withFile(t, "skin.gltf")
	d.ok("bake skin.gltf -o out.obj")
	var x, y, z float64
	_, normals, _ := strings.Cut(d.read("out.obj"), "vn ")
	if _, err := fmt.Sscan(normals, &x, &y, &z); err != nil || math.Abs(x)+math.Abs(y-math.Sqrt2/2)+math.Abs(z-math.Sqrt2/2) > 1e-5 {
		t.Errorf("the normal is %v %v %v, with the error %v", x, y, z, err)
	}
}

func TestANearestMagFilterKeepsTheMipmapsThatTheFileAsksFor(t *testing.T) {
	// share returns how much of what is drawn is black or white.
	share := func(picture *image.RGBA) float64 {
		var drawn, sharp float64
		for p := range slices.Chunk(picture.Pix, 4) {
			if p[3] > 0 {
				drawn++
			}
			if p[3] > 0 && (p[0] < 8 || p[0] > 247) {
				sharp++
			}
		}
		return sharp / drawn
	}
	for minFilter, fromAfar := range map[string]float64{"9728": 1, "9984": 0, "9985": 0, "9986": 0, "9987": 0} {
		d := withFile(t, "nearest-mipmaps.gltf", "9986", minFilter)
		d.ok("bake nearest-mipmaps.gltf -o baked.glb")
		for _, file := range []string{"nearest-mipmaps.gltf", "baked.glb"} {
			near, far := share(d.render(file+" --shade unlit --at 0,0,0 --eye 0,0,0.1")), share(d.render(file+" --shade unlit --at 0,0,0 --eye 0,0,9"))
			if near != 1 || far != fromAfar {
				t.Errorf("with minFilter %s, %s has a share of %.2f of sharp texels from near, and %.2f from afar", minFilter, file, near, far)
			}
		}
	}
}
