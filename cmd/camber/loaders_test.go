package main

import (
	"fmt"
	"image"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl64"
)

// mapBox returns a brush with one material on top, and another on its other sides.
func mapBox(x0, y0, z0, x1, y1, z1 int, top, sides string) string {
	side := func(x, y, z int, a, b [3]int, material string) string {
		return fmt.Sprintf("( %d %d %d ) ( %d %d %d ) ( %d %d %d ) %s 0 0 0 1 1\n", x, y, z, x+a[0], y+a[1], z+a[2], x+b[0], y+b[1], z+b[2], material)
	}
	x, y, z := [3]int{1, 0, 0}, [3]int{0, 1, 0}, [3]int{0, 0, 1}
	return "{\n" + side(x1, y1, z1, y, x, top) + side(x1, y1, z1, z, y, sides) + side(x1, y1, z1, x, z, sides) +
		side(x0, y0, z0, x, y, sides) + side(x0, y0, z0, y, z, sides) + side(x0, y0, z0, z, x, sides) + "}\n"
}

func worldspawn(primitives ...string) string {
	return "{\n\"classname\" \"worldspawn\"\n" + strings.Join(primitives, "") + "}\n"
}

func TestTheHintToWidenTheRootComesOnlyWhereThatHelps(t *testing.T) {
	const triangle = "v 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl m\nf 1 2 3\n"
	level := worldspawn(mapBox(0, 0, 0, 8, 8, 8, "nowhere", "brick"))
	for _, c := range []struct{ model, text, wanted string }{
		{"game/maps/a.map", level, "game/textures/brick.tga"},
		{"game/maps/a.map", level, "game/Textures/Brick_d.PNG"},
		{"game/maps/old/a.map", level, "game/textures/brick.jpg"},
		{"game/maps/a.obj", "mtllib a.mtl\n" + triangle, "game/art/oak.png"},
		{"game/maps/a.obj", "mtllib ../b.mtl\n" + triangle, "game/b.mtl"},
	} {
		d := newDesk(t, c.model, c.text, "game/maps/a.mtl", "newmtl m\nmap_Kd ..\\art\\oak.png")
		if got := d.ok("info", c.model).stderr; !strings.Contains(got, "not found") || strings.Contains(got, "outside") || strings.Contains(got, "--root") {
			t.Errorf("without %s: %s", c.wanted, got)
		}
		d.write(c.wanted, "")
		if got := d.ok("info", c.model).stderr; !strings.Contains(got, "lies outside the root folder; widen that with --root") {
			t.Errorf("with %s: %s", c.wanted, got)
		}
	}
}

// mapPatch returns a patch with its control points in columns, each a list of x, y and z.
func mapPatch(columns ...[][3]float64) string {
	text := fmt.Sprintf("{\npatchDef2\n{\nfloor\n( %d %d 0 0 0 )\n(\n", len(columns), len(columns[0]))
	for _, column := range columns {
		text += "("
		for _, p := range column {
			text += fmt.Sprintf(" ( %v %v %v %v %v )", p[0], p[1], p[2], p[0]/256, p[1]/256)
		}
		text += " )\n"
	}
	return text + ")\n}\n}\n"
}

// floorPatch lies between two values of y, with a column at each x. Its middle row is raised at every second column.
func floorPatch(near, far, bulge float64, xs ...float64) string {
	var columns [][][3]float64
	for i, x := range xs {
		columns = append(columns, [][3]float64{{x, near, 0}, {x, (near + far) / 2, bulge * float64(i%2)}, {x, far, 0}})
	}
	return mapPatch(columns...)
}

// pinholes counts the clear pixels whose neighbours on two opposite sides are drawn.
func pinholes(picture *image.RGBA) (count int) {
	drawn := func(x, y int) bool { return picture.RGBAAt(x, y).A != 0 }
	for y := range picture.Rect.Dy() {
		for x := range picture.Rect.Dx() {
			if !drawn(x, y) && (drawn(x-1, y) && drawn(x+1, y) || drawn(x, y-1) && drawn(x, y+1)) {
				count++
			}
		}
	}
	return count
}

func TestAFloorOfBrushesAndPatchesHasNoPinholes(t *testing.T) {
	slab := func(from, to int) string { return mapBox(from, -256, -16, to, 0, 0, "floor", "common/caulk") }
	for name, level := range map[string]string{
		"a middle point off centre":    slab(-512, 512) + floorPatch(0, 256, 0, -512, 200, 512),
		"a middle point at an end":     slab(-512, 512) + floorPatch(0, 256, 40, -512, -512, 512),
		"spans along one brush":        slab(-512, 512) + floorPatch(0, 256, 40, -512, -400, -190, -3, 77, 400, 512),
		"brushes along one span":       slab(-512, -171) + slab(-171, 93) + slab(93, 512) + floorPatch(0, 256, 40, -512, 0, 512),
		"patches with other middles":   floorPatch(-256, 0, 0, -512, -300, 512) + floorPatch(0, 256, 40, -512, 200, 512),
		"patches with other span ends": floorPatch(-256, 0, 0, -512, -350, -187, 150, 512) + floorPatch(0, 256, 40, -512, -200, 111, 300, 512),
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			d, random := newDesk(t, "a.map", worldspawn(level)), rand.New(rand.NewPCG(1, 2))
			for range 4 {
				sin, cos := math.Sincos(2 * math.Pi * random.Float64())
				eye := fmt.Sprintf("%.1f,%.1f,%.1f", 330*cos, 330*sin, 200+200*random.Float64())
				picture := d.render("a.map --device reference --size 640x360 --at 0,0,0 --eye", eye)
				if count := pinholes(picture); count > 0 || picture.RGBAAt(320, 170).A == 0 {
					t.Errorf("from %s, %d pinholes show in %v", eye, count, covered(picture))
				}
			}
		})
	}
}

// wantPositions checks the v lines of an OBJ file, in double precision.
func (d *desk) wantPositions(name string, want ...[3]float64) {
	d.Helper()
	var got [][3]float64
	for line := range strings.Lines(d.read(name)) {
		var p [3]float64
		if _, err := fmt.Sscanf(line, "v %g %g %g", &p[0], &p[1], &p[2]); err == nil {
			got = append(got, p)
		}
	}
	for _, p := range want {
		near := func(q [3]float64) bool {
			return mgl64.Vec3(q).Sub(p).Len() < 1e-5*mgl64.Vec3(want[1]).Sub(want[0]).Len()
		}
		if !slices.ContainsFunc(got, near) {
			d.Errorf("%s lacks %f, and has %f", name, p, got)
		}
	}
}

func TestBakingKeepsTheShapeOfSurveyCoordinates(t *testing.T) {
	for _, c := range []struct{ x, y, z, step float64 }{
		{500000, 100, -5400000, 0.2}, {-2694045.123, -4293642.456, 3857878.789, 7.3}, {8.541694, 0, 47.376887, 2e-6}, {500000, 100, -5400000, 1},
	} {
		at := func(i, j float64) [3]float64 { return [3]float64{c.x + i*c.step, c.y, c.z - j*c.step} }
		line := func(i, j float64) string {
			return fmt.Sprintf("%.9f %.9f %.9f\n", at(i, j)[0], at(i, j)[1], at(i, j)[2])
		}
		vertices, grid := "v "+line(0, 0)+"v "+line(1, 0)+"v "+line(0, 1)+"v "+line(1, 1), ""
		for i := range 16 {
			grid += line(float64(i%4), float64(i/4))
		}
		for name, file := range map[string]struct {
			text string
			far  float64 // in steps, to the vertices that are checked
		}{
			"faces.obj": {vertices + "g a\nf 1 2 3\ng b\nf 2 4 3", 1},
			"line.obj":  {vertices + "l 2 1 3", 1}, "points.obj": {vertices + "p 1\np 2\np 3", 1},
			"surface.obj": {vertices + "cstype bezier\ndeg 1 1\nsurf 0 1 0 1 1 2 3 4\nend", 0.125},
			"curve.obj":   {vertices + "cstype bezier\ndeg 1\ncurv 0 1 2 1 3\nparm u 0 0.5 1\nend", 1},
			"a.bpt":       {"1\n3 3\n" + grid, 0.375}, "newell": {"1\n1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16\n16\n" + grid, 0.375},
		} {
			d := newDesk(t, name, file.text)
			warnings := d.ok("bake -o direct.obj", name).stderr + d.ok("bake -o b.glb", name).stderr + d.ok("bake b.glb -o again.obj").stderr
			if warnings != "" {
				t.Errorf("%s at %v: %s", name, c, warnings)
			}
			d.wantPositions("direct.obj", at(0, 0), at(file.far, 0), at(0, file.far))
			d.wantPositions("again.obj", at(0, 0), at(file.far, 0), at(0, file.far))
		}
	}
}
