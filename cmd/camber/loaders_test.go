package main

import (
	"fmt"
	"strings"
	"testing"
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
