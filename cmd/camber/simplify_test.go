package main

import (
	"encoding/json"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/camber3d/camber/internal/testkit"
	"github.com/camber3d/camber/internal/testkit/likeness"
)

// ring returns a closed torus of 7,200 triangles as OBJ, with radii of 2 and 1. Its halves have a material each. A line lies
// beside it.
func ring() string {
	const n = 60
	var text strings.Builder
	for i := range n * n {
		u, v := 2*math.Pi*float64(i/n)/n, 2*math.Pi*float64(i%n)/n
		fmt.Fprintln(&text, "v", (2+math.Cos(v))*math.Cos(u), (2+math.Cos(v))*math.Sin(u), math.Sin(v))
		fmt.Fprintln(&text, "vn", math.Cos(v)*math.Cos(u), math.Cos(v)*math.Sin(u), math.Sin(v))
	}
	corner := func(u, v int) string { return fmt.Sprintf("%d//%[1]d", u%n*n+v%n+1) }
	for i := range n * n {
		if i%(n*n/2) == 0 {
			fmt.Fprintf(&text, "usemtl half%d\n", i/(n*n/2))
		}
		u, v := i/n, i%n
		fmt.Fprintln(&text, "f", corner(u, v), corner(u+1, v), corner(u+1, v+1), corner(u, v+1))
	}
	return "mtllib ring.mtl\n" + text.String() + "l 1 2\n"
}

func ringDesk(t *testing.T) *desk {
	return newDesk(t, "ring.obj", ring(), "ring.mtl", "newmtl half0\nKd 1 0.5 0\nnewmtl half1\nKd 0 0.5 1\n")
}

func TestBakeSimplifiesAcrossMaterials(t *testing.T) {
	d := ringDesk(t)
	b := d.bake("ring.obj --simplify 0.1")
	if len(b.f) < 700 || len(b.f) > 720 || b.openEdges() > 0 {
		t.Errorf("%d triangles are left, with %d open edges", len(b.f), b.openEdges())
	}
	for _, p := range b.v {
		if off := math.Hypot(math.Hypot(p[0], p[1])-2, p[2]) - 1; math.Abs(off) > 0.08 {
			t.Fatalf("%v lies %v off the torus", p, off)
		}
	}
	for _, kept := range []string{"usemtl half0", "usemtl half1", "\nl "} {
		if !strings.Contains(d.read("out.obj"), kept) {
			t.Errorf("the file has no %q", kept)
		}
	}
	if all := d.bake("ring.obj --simplify 1"); len(all.f) != 7200 {
		t.Errorf("a ratio of 1 leaves %d triangles", len(all.f))
	}
	d.ok("bake ring.obj -o small.glb --simplify 0.2")
	if err := likeness.Compare(d.render("ring.obj --eye 0,4,9 --at 0,0,0"), d.render("small.glb --eye 0,4,9 --at 0,0,0")).Within(0.03, 8); err != nil {
		t.Error(err)
	}
	for _, ratio := range []string{"0", "-1", "1.5", "NaN", "half"} {
		d.fails(2, "--simplify", "bake ring.obj -o out.obj --simplify "+ratio)
	}
}

func TestExactDrawsEveryTriangle(t *testing.T) {
	d := ringDesk(t)
	triangles := func(flags string) int {
		var stats struct{ Triangles int }
		d.must(json.Unmarshal([]byte(d.ok("render ring.obj --size 128x128 --stats "+flags).stdout), &stats))
		return stats.Triangles
	}
	// An OBJ's faces show from both sides, and the line is two triangles.
	if exact, usual := triangles("-o exact.png --exact"), triangles("-o usual.png"); exact != 7202 || usual > exact/3 {
		t.Errorf("%d triangles are drawn exactly, and %d as usual", exact, usual)
	}
	testkit.Keep(t, "usual", d.picture("usual.png"))
	if err := likeness.Compare(d.picture("exact.png"), d.picture("usual.png")).Within(0.015, 8); err != nil {
		t.Error(err)
	}
}
