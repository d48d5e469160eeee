package main

import (
	"bufio"
	"encoding/json"
	"image"
	"image/color"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/camber3d/camber/internal/testkit"
)

func needNoDisplay(t *testing.T) {
	if runtime.GOOS == "windows" || runtime.GOOS == "darwin" {
		t.Skip("there is always a display")
	}
}

func (d *desk) withDisplay() *desk {
	testkit.NeedDisplay(d.T)
	d.env = append(d.env, "DISPLAY="+os.Getenv("DISPLAY"))
	return d
}

func TestViewWithoutADisplayWritesAPicture(t *testing.T) {
	needNoDisplay(t)
	for _, display := range []string{"", "not a display"} {
		d := newDesk(t, "a.obj", square)
		d.env = []string{"DISPLAY=" + display}
		if r := d.ok("view --size 96x64"); !strings.Contains(r.stdout, "camber.png") || covered(d.picture("camber.png")).Dx() < 48 {
			t.Errorf("with DISPLAY=%q: %#v", display, r)
		}
		if covered(d.render("a.obj")).Empty() {
			t.Errorf("with DISPLAY=%q, auto drew nothing", display)
		}
		d.fails(1, "--device reference", "render a.obj -o a.png --device ebiten")
	}
}

func TestViewReloadsAndOutlivesABrokenFile(t *testing.T) {
	d := newDesk(t, "a.obj", "mtllib a.mtl\n"+square).withDisplay()
	c := d.command("view", "a.obj", "--size", "96x64")
	pipe, err := c.StderrPipe()
	d.must(err)
	d.must(c.Start())
	defer func() { _, _ = c.Process.Kill(), c.Wait() }()
	defer time.AfterFunc(time.Minute, func() { _ = c.Process.Kill() }).Stop()
	lines := bufio.NewScanner(pipe)
	await := func(phrase string) {
		for lines.Scan() {
			if strings.Contains(lines.Text(), phrase) {
				return
			}
		}
		t.Fatalf("view ended without saying %q", phrase)
	}
	await(`"a.mtl" was not found`)
	d.write("a.obj", "v 1 2 oops\n")
	await("the last good model stays") // the window says so, once it has taken the news
	d.write("a.obj", "mtllib b.mtl\nusemtl red\n"+square)
	await(`"b.mtl" was not found`)
	d.write("b.mtl", "newmtl red\nmap_Kd c.png\n")
	await(`"c.png" was not found`)
}

func TestDevicesAgree(t *testing.T) {
	d := newDesk(t, "dome.bpt", bpt(dome())).withDisplay()
	for _, shade := range []string{"lit", "normals"} {
		line := "dome.bpt --size 200x150 --shade " + shade + " --device "
		a, b := d.render(line+"reference"), d.render(line+"ebiten")
		if share := testkit.Differ(t, a, b, 8); share > 0.002 {
			t.Errorf("%s: %.2f%% of pixels differ", shade, 100*share)
		}
	}
}

func TestDefaultCameraFillsThePicture(t *testing.T) {
	const facingDown = `{
		{
		( 0 0 0 ) ( 1 0 0 ) ( 0 1 0 ) a/b 0 0 0 1 1
		( 0 0 8 ) ( 0 1 8 ) ( 1 0 8 ) caulk 0 0 0 1 1
		( 0 0 0 ) ( 0 1 0 ) ( 0 0 1 ) caulk 0 0 0 1 1
		( 0 0 0 ) ( 0 0 1 ) ( 1 0 0 ) caulk 0 0 0 1 1
		( 64 0 0 ) ( 64 0 1 ) ( 0 64 0 ) caulk 0 0 0 1 1
		}}`
	d := newDesk(t, "dome.bpt", bpt(dome()), "a.map", facingDown, "tiny.obj", "v 0 0 0\nv 1e-5 0 0\nv 0 1e-5 0\nf 1 2 3\n",
		"far.obj", "v 1e6 0 0\nv 1e6 1e4 0\nv 1e6 0 1e4\nf 1 2 3\n")
	for _, line := range []string{"dome.bpt", "dome.bpt --up z", "dome.bpt --size 40x100", "dome.bpt --fov 5", "a.map", "tiny.obj", "far.obj"} {
		picture := d.render(line)
		box, all := covered(picture), picture.Rect
		if !box.In(all.Inset(1)) || 10*box.Dx() < 8*all.Dx() && 10*box.Dy() < 8*all.Dy() {
			t.Errorf("%s covers %v of %v", line, box, all)
		}
	}
}

func TestCameraFlags(t *testing.T) {
	d := newDesk(t, "a.obj", square)
	for flags, want := range map[string]image.Rectangle{
		// From 4 units away and with 90 degrees, 64 pixels span 8 units.
		"--eye 0,0,4": image.Rect(40, 24, 56, 40), "--eye 1,2,4 --at 1,2,0": image.Rect(32, 40, 48, 56),
		"--eye 0,0,4 --near 4.1": {}, "--eye 0,0,4 --far 3.9": {}, "--eye 0,0,4 --near 3.9 --far 4.1": image.Rect(40, 24, 56, 40),
	} {
		if got := covered(d.render("a.obj --fov 90 " + flags)); got != want {
			t.Errorf("%s covers %v, want %v", flags, got, want)
		}
	}
}

func TestUpTurnsCameraAndLights(t *testing.T) {
	turned := dome()
	for i := range 16 * len(turned) {
		p := &turned[i/16][i/4%4][i%4]
		p[1], p[2] = -p[2], p[1]
	}
	d := newDesk(t, "y.bpt", bpt(dome()), "z.bpt", bpt(turned))
	if share := testkit.Differ(t, d.render("y.bpt --segments 6"), d.render("z.bpt --segments 6 --up z"), 3); share > 0.01 {
		t.Errorf("%.1f%% of pixels differ", 100*share)
	}
}

func TestShades(t *testing.T) {
	d := newDesk(t, "a.mtl", "newmtl a\nKd 0.8 0.4 1\nKe 0.1 0.1 0.1\n", "a.gltf", slider(),
		"a.obj", "mtllib a.mtl\nusemtl a\nv -4 -3 3 1 0.5 0.2\nv 4 -3 3 1 0.5 0.2\nv 0 5 -3 1 0.5 0.2\nf 1 2 3\n")
	for flags, want := range map[string]color.RGBA{
		"a.obj --shade unlit": {204, 51, 51, 255}, "a.obj --shade normals": {128, 204, 230, 255}, "a.obj --shade wire": {},
		"a.gltf --shade normals --at -0.5,0.5,0": {128, 128, 255, 255},
	} {
		picture := d.render("--eye 2,1,9 " + flags)
		got := picture.RGBAAt(48, 32)
		near := func(a, b uint8) bool { return max(a, b)-min(a, b) <= 1 }
		if !near(got.R, want.R) || !near(got.G, want.G) || !near(got.B, want.B) || got.A != want.A || covered(picture).Empty() {
			t.Errorf("%s gives %v, want %v", flags, got, want)
		}
	}
}

func TestEdgesAreHardUnlessAsked(t *testing.T) {
	d := newDesk(t, "a.obj", square)
	for flags, want := range map[string]bool{"": false, "--samples 2": true} {
		picture, soft := d.render("a.obj "+flags), false
		for i := 3; i < len(picture.Pix); i += 4 {
			soft = soft || picture.Pix[i]%255 != 0
		}
		if soft != want {
			t.Errorf("with %q, soft edges are %v", flags, soft)
		}
	}
}

func TestStatsFollowTheDetail(t *testing.T) {
	d := newDesk(t, "dome.bpt", bpt(dome()), "a.obj", square, "line.obj", "v 0 0 0\nv 1 1 1\nl 1 2\n")
	triangles := func(flags string) int {
		var stats struct {
			Triangles int
			DrawCalls int `json:"draw_calls"`
			Kernel    string
		}
		d.must(json.Unmarshal([]byte(d.ok("render -o a.png --size 96x64 --stats "+flags).stdout), &stats))
		if stats.DrawCalls < 1 || !slices.Contains([]string{"avx512", "avx2", "portable"}, stats.Kernel) {
			t.Errorf("%s: %+v", flags, stats)
		}
		return stats.Triangles
	}
	if plain, smooth := triangles("a.obj"), triangles("a.obj --smooth 3"); plain != 2 || smooth != 18 {
		t.Errorf("a square has %d triangles, and %d smoothed", plain, smooth)
	}
	if n := triangles("dome.bpt --segments 3"); n < 4*15-8 || n > 4*18 { // those at the pole have no area
		t.Errorf("3 segments give %d triangles", n)
	}
	if coarse, fine := triangles("dome.bpt --tolerance 2"), triangles("dome.bpt --tolerance 0.1"); fine < 4*coarse {
		t.Errorf("tolerances give %d and %d triangles", coarse, fine)
	}
	if triangles("line.obj --smooth 3") == 0 {
		t.Error("smoothing lost a line")
	}
}
