package main

import (
	"fmt"
	"image"
	"image/png"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/internal/testkit"
)

type primitive struct {
	corners   int
	positions [3]mgl32.Vec3
}

// primitives loads a file that has no transforms, and counts each triangle, line and point.
func (d *desk) primitives(name string) map[primitive]int {
	m, err := assets.Load(os.DirFS(d.folder), name)
	d.must(err)
	counts := map[primitive]int{}
	for _, node := range m.Nodes {
		if node.Mesh.Geometry == nil {
			continue
		}
		data := node.Mesh.Geometry.Data()
		n := data.Topology.Corners()
		for corners := topology.Append(nil, data.Topology, data.Indices); len(corners) > 0; corners = corners[n:] {
			p := primitive{corners: n}
			for i := range n {
				p.positions[i] = data.Positions[corners[i]]
			}
			counts[p]++
		}
	}
	return counts
}

func TestFloatsRoundTripExactly(t *testing.T) {
	random, text, want := rand.New(rand.NewPCG(1, 2)), "", map[primitive]int{}
	for i := range 300 {
		p := primitive{corners: 3 - i%3}
		for j := range p.corners {
			for c := range 3 {
				p.positions[j][c] = float32(math.Ldexp(random.NormFloat64(), random.IntN(80)-50))
			}
			text += fmt.Sprintf("v %.9e %.9e %.9e\n", p.positions[j][0], p.positions[j][1], p.positions[j][2])
		}
		text += [...]string{"f -3 -2 -1\n", "l -2 -1\n", "p -1\n"}[i%3]
		want[p]++
	}
	d := newDesk(t, "a.obj", text)
	for _, step := range [][2]string{{"a.obj", "b.OBJ"}, {"b.OBJ", "c.glb"}, {"c.glb", "d.obj"}} {
		d.ok("bake -o", step[1], step[0])
		if !maps.Equal(d.primitives(step[1]), want) {
			t.Errorf("%s has other triangles, lines or points", step[1])
		}
	}
}

// painted is a desk with a.obj, which has a shifted texture, vertex colours, a translucent material, a line and a point.
func painted(t *testing.T) *desk {
	texture := image.NewRGBA(image.Rect(0, 0, 2, 2))
	copy(texture.Pix, []byte{255, 0, 0, 255, 0, 255, 0, 255, 0, 0, 255, 255, 255, 255, 255, 255})
	var encoded strings.Builder
	d := newDesk(t, "a.mtl", "newmtl a\nKd 1 0.8 0.6\nmap_Kd -s 2 1 -o 0.25 0.1 a.png\nnewmtl b\nKd 0.2 0.9 0.5\nd 0.5\nillum 0\n",
		"a.obj", "mtllib a.mtl\nv 0 0 0 1 1 1\nv 2 0 0 0.5 1 1\nv 0 2 0 1 1 0.2\nv 2 2 1 1 1 1\nvt 0 0\nvt 1 0\nvt 0 1\n"+
			"usemtl a\nf 1/1 2/2 3/3\nusemtl b\nf 2 4 3\nl 1 4\np 4\n")
	d.must(png.Encode(&encoded, texture))
	d.write("a.png", encoded.String())
	return d
}

func TestGLBKeepsTheLook(t *testing.T) {
	d := painted(t)
	d.ok("bake a.obj -o b.glb")
	if share := testkit.Differ(t, d.render("a.obj --eye 1,1,4"), d.render("b.glb --eye 1,1,4"), 2); share > 0.005 {
		t.Errorf("%.1f%% of pixels differ", 100*share)
	}
	if b := d.bake("a.obj"); b.vt[2][0] != 0.25 || math.Abs(b.vt[2][1]-1.1) > 1e-6 {
		t.Errorf("the texture coordinates are %v", b.vt)
	}
}

// validate runs Khronos's validator, if the variable names the folder of npm's gltf-validator.
func validate(t *testing.T, files ...string) {
	folder := os.Getenv("CAMBER_GLTF_VALIDATOR")
	if folder == "" {
		t.Skip("CAMBER_GLTF_VALIDATOR does not name the folder of npm's gltf-validator")
	}
	const script = `(async () => {
		const [folder, ...files] = process.argv.slice(1), validator = require(require("path").resolve(folder));
		for (const file of files) {
			const {issues} = await validator.validateBytes(new Uint8Array(require("fs").readFileSync(file)));
			for (const m of issues.messages.filter(m => m.severity == 0)) console.log(file, m.pointer, m.message);
			if (issues.numErrors > 0) process.exitCode = 1;
		}
	})().catch(e => { console.log(e); process.exitCode = 1 })`
	if report, err := exec.CommandContext(t.Context(), "node", append([]string{"-e", script, folder}, files...)...).CombinedOutput(); err != nil {
		t.Errorf("%v\n%s", err, report)
	}
}

func TestGLBIsValid(t *testing.T) {
	d := painted(t)
	d.write("b.gltf", slider())
	d.write("c.bpt", bpt(dome()))
	d.write("d.obj", "v 0 0 0 7 -1 0\nv 1 0 0 1 1 1\nv 2 0 0 1 1 1\nvn 0 0 0\nf 1//1 2//1 3//1\n") // no area, and no normal
	var files []string
	for i, flags := range []string{"a.obj", "a.obj --smooth 3", "b.gltf --time 1", "c.bpt", "d.obj", "d.obj --smooth 2"} {
		files = append(files, d.path(fmt.Sprint(i, ".glb")))
		d.ok("bake "+flags+" -o", files[i])
	}
	validate(t, files...)
}

func TestCorpusBakesAndLoadsBack(t *testing.T) {
	folder, files := t.TempDir(), []string{}
	t.Run("load", func(t *testing.T) {
		for i, s := range corpus(t) {
			if s.refused {
				continue
			}
			name := fmt.Sprint(i, "-", filepath.Base(s.name))
			files = append(files, filepath.Join(folder, name+".glb"))
			t.Run(s.name, func(t *testing.T) {
				t.Parallel()
				d := &desk{T: t, folder: folder}
				d.ok("bake --segments 2 -o", name+".glb", s.path)
				d.ok("bake --segments 2 -o", name+".obj", s.path)
				if a, b := d.primitives(name+".glb"), d.primitives(name+".obj"); len(a) == 0 || !maps.Equal(a, b) {
					t.Errorf("the GLB has %d different primitives, and the OBJ %d others", len(a), len(b))
				}
			})
		}
	})
	if len(files) > 0 {
		t.Run("validate", func(t *testing.T) { validate(t, files...) })
	}
}
