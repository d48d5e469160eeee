package assets_test

import (
	"fmt"
	"math"
	"os"
	"path"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets"
	"github.com/camber3d/camber/assets/internal/source/sourcetest"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/testkit/outside"
)

// Other people's patch and OBJ files agree with the facts that were worked out for them, or are refused as their notes say.
func TestCorpusOfPatchesAndOBJ(t *testing.T) {
	folder := outside.Path(t, "corpus")
	table, err := os.ReadFile(path.Join(folder, "SOURCES.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	tested := 0
	for row := range strings.Lines(string(table)) {
		cells := strings.Split(row, "\t")
		name, facts, note := cells[0], cells[4], cells[5]
		format := regexp.MustCompile(`^(newell|bpt|bez|obj)[-/]`).FindStringSubmatch(name)
		if format == nil || facts == "companion file" {
			continue
		}
		tested++
		t.Run(name, func(t *testing.T) {
			m, err := assets.Load(os.DirFS(folder), name)
			if strings.Contains(note, "must ") {
				sourcetest.Refused(t, err, name)
				if !regexp.MustCompile(`:\d+: `).MatchString(err.Error()) {
					t.Errorf("%q has no line", err)
				}
				t.Log(err)
				return
			}
			if err != nil || m.Format != format[1] {
				t.Fatalf("got %v, %v", m, err)
			}
			checkCorpusFacts(t, m, facts)
			t.Log(m.Warnings)
		})
	}
	if tested == 0 {
		t.Error("SOURCES.tsv lists no such files")
	}
}

func checkCorpusFacts(t *testing.T, m *assets.Model, facts string) {
	fact := func(key string) (n int) {
		if match := regexp.MustCompile(`\b` + key + `=(\d+)`).FindStringSubmatch(facts); match != nil {
			n, _ = strconv.Atoi(match[1])
		}
		return n
	}
	corners, distinct, patches, box := map[topology.Topology]int{}, map[mgl32.Vec3]bool{}, 0, geom.Empty()
	for _, n := range m.Nodes {
		if n.Mesh.Geometry != nil {
			data := n.Mesh.Geometry.Data()
			corners[data.Topology] += len(data.Indices)
			for _, p := range data.Positions {
				box.Include(p)
			}
		} else if n.Patch.Surface != nil {
			for _, r := range n.Patch.Surface.Shape().Rects {
				patches++
				for _, p := range r.Points {
					box.Include(p)
					distinct[p] = true
				}
			}
		}
	}
	if m.Format == "obj" {
		clear(distinct)
	}
	got := [...]int{patches, len(distinct), corners[topology.TriangleList] / 3, corners[topology.LineList] / 2}
	want := [...]int{fact("patches") + fact("surf") + fact("bzp"), fact("distinct_points"), fact("triangles"), 16 * fact("curv")}
	if got != want {
		t.Errorf("patches, distinct points, triangles and lines are %v, want %v", got, want)
	}
	bounds := regexp.MustCompile(`bbox=\((.*),(.*),(.*)\)\.\.\((.*),(.*),(.*)\)`).FindStringSubmatch(facts)[1:]
	for i, got := range append(box.Min[:], box.Max[:]...) {
		if want, err := strconv.ParseFloat(bounds[i], 64); err != nil || math.Abs(float64(got)-want) > 1e-6*math.Abs(want) {
			t.Errorf("bounds are %v, want %v", box, bounds)
		}
	}
	for quirk, phrase := range map[string]string{
		"WRONG COUNT": "count of patches", "EMPTY_SURF_RANGE": "whole knot range", " trim=": "trims", "MTL_MISSING": "not found",
	} {
		if strings.Contains(facts, quirk) != strings.Contains(fmt.Sprint(m.Warnings), phrase) {
			t.Errorf("the warnings %q do not agree with the facts on %q", m.Warnings, quirk)
		}
	}
}
