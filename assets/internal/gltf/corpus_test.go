package gltf_test

import (
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"os"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/testkit"
	"github.com/camber3d/camber/internal/testkit/outside"
)

func TestTheCorpusAgreesWithItsFacts(t *testing.T) {
	folder := outside.Path(t, "corpus")
	table, err := os.ReadFile(path.Join(folder, "SOURCES.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	size := 160
	if testing.Short() {
		size = 48
	}
	var pictures []*image.RGBA
	for line := range strings.Lines(string(table)) {
		row := strings.Split(line, "\t")
		if extension := path.Ext(row[0]); extension != ".gltf" && extension != ".glb" {
			continue
		}
		t.Run(row[0], func(t *testing.T) {
			m, err := assets.Load(os.DirFS(folder), row[0])
			if strings.Contains(row[5], "needs Draco") {
				wantError(t, err, "KHR_draco_mesh_compression")
				return
			}
			if err != nil {
				t.Fatal(err)
			}
			checkFacts(t, m, row[4])
			s := stageOf(m)
			pictures = append(pictures, s.render(t, size))
			if slices.Max(pictures[len(pictures)-1].Pix) == 0 {
				t.Error("nothing is drawn")
			}
			if len(m.Clips) > 0 {
				last := &m.Clips[len(m.Clips)-1]
				s.pose(t, last.Name, 0.3*last.Duration())
				rest, posed := pictures[len(pictures)-1], s.render(t, size)
				pictures = append(pictures, posed)
				if slices.Equal(posed.Pix, rest.Pix) || slices.Max(posed.Pix) == 0 {
					t.Error("the last clip moves nothing, or leaves nothing to draw")
				}
			}
		})
	}
	if len(pictures) == 0 {
		t.Fatal("the table lists no glTF files")
	}
	const columns = 8
	sheet := image.NewRGBA(image.Rect(0, 0, columns*size, (len(pictures)+columns-1)/columns*size))
	draw.Draw(sheet, sheet.Rect, image.NewUniform(color.RGBA{40, 50, 70, 255}), image.Point{}, draw.Src)
	for i, picture := range pictures {
		draw.Draw(sheet, picture.Rect.Add(image.Pt(i%columns, i/columns).Mul(size)), picture, image.Point{}, draw.Over)
	}
	testkit.Keep(t, "sheet", sheet)
}

func checkFacts(t *testing.T, m *assets.Model, facts string) {
	fact := func(name string) int {
		n, _ := strconv.Atoi(regexp.MustCompile(`\b` + name + `=\[?(\d+)`).FindStringSubmatch(facts)[1])
		return n
	}
	got, seen, box := map[string]int{"animations": len(m.Clips), "joints": 0, "morph_targets": 0}, map[*gpu.Geometry]bool{nil: true}, geom.Empty()
	corners := 0
	for _, n := range m.Nodes {
		if seen[n.Mesh.Geometry] {
			continue
		}
		seen[n.Mesh.Geometry] = true
		d := n.Mesh.Geometry.Data()
		got["primitives"]++
		got["morph_targets"] += len(d.Targets)
		if n.Skin != nil {
			got["joints"] += len(n.Skin.Joints)
		}
		if strings.Contains(facts, "NORMAL") { // otherwise triangles are taken apart, to be flat
			got["vertices"], got["indices"] = got["vertices"]+len(d.Positions), got["indices"]+len(d.Indices)
		}
		corners += len(topology.Append(nil, d.Topology, d.Indices))
		if len(d.Indices) == 0 {
			corners += len(topology.AppendRange(nil, d.Topology, len(d.Positions)))
		}
		for _, p := range d.Positions {
			box.Join(geom.Box{Min: p, Max: p})
		}
		if (len(d.UVs) > 0) != strings.Contains(facts, "TEXCOORD_0") && fact("primitives") == 1 || len(d.Joints) > 0 != (fact("joints") > 0) {
			t.Errorf("%d texture coordinates and %d weights", len(d.UVs), len(d.Joints))
		}
	}
	for name, count := range got {
		if count != fact(name) {
			t.Errorf("%d %s, want %d", count, name, fact(name))
		}
	}
	n := fact("indices")
	if n == 0 {
		n = fact("vertices")
	}
	if want := []int{n, n, 2 * n, 2*n - 2, n, 3*n - 6, 3*n - 6}[fact("modes")]; corners != want && fact("primitives") == 1 {
		t.Errorf("%d corners, want %d", corners, want)
	}
	var a, b mgl32.Vec3
	_, declared, _ := strings.Cut(facts, "bbox=")
	if _, err := fmt.Sscanf(declared, "(%g,%g,%g)..(%g,%g,%g)", &a[0], &a[1], &a[2], &b[0], &b[1], &b[2]); err != nil {
		t.Fatal(err)
	}
	wantVectors(t, "bounds", []mgl32.Vec3{box.Min, box.Max}, a, b)
	if err := m.Check(); err != nil {
		t.Error(err)
	}
	for _, warning := range m.Warnings {
		if !strings.HasSuffix(warning.Error(), "maps are ignored") {
			t.Error(warning)
		}
	}
}
