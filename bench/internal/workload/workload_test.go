package workload

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/camber3d/camber/bench/internal/measure"
	"github.com/camber3d/camber/tessellate"
)

func TestWorkloadsPassTheirChecks(t *testing.T) {
	large := []string{"stages.growth", "teapots.10000.", "scene."} // a gigabyte or a minute each, of what other tests check
	if testing.Short() {
		large = append(large, "tessellate.", "stages.", "teapots.", "adaptive.", "ecs.", "load.")
	}
	for _, c := range Cases() {
		t.Run(c.Stems[0], func(t *testing.T) {
			if slices.ContainsFunc(large, func(stem string) bool { return strings.HasPrefix(c.Stems[0], stem) }) {
				t.Skip("too large here; go run ./bench --time 0 checks it")
			}
			figures, err := measure.All([]measure.Case{c}, &measure.Options{})
			if err != nil {
				t.Fatal(err)
			}
			for _, f := range figures {
				if !slices.ContainsFunc(c.Stems, func(stem string) bool { return strings.HasPrefix(f.Name, stem) }) {
					t.Errorf("--only cannot find %s among %v", f.Name, c.Stems)
				}
				if math.IsNaN(f.Median) || f.Median < 0 {
					t.Errorf("%s is %v", f.Name, f.Median)
				}
			}
		})
	}
}

func TestChecksRefuseWrongWork(t *testing.T) {
	b := NewBicubics(4)
	b.Patches = b.Patches[:1]
	_, m := tessellating(tessellate.Shape{Rects: []tessellate.Rect{{Points: b.Patches[0][:]}}}, b.Segments, tessellate.Fastest)
	for name, sample := range map[string]func(int) Sample{
		"one vertex throughout": func(int) Sample { return sampleOf(m, 0) },
		"moved vertices":        func(i int) Sample { s := sampleOf(m, i); s.Position[0] += 0.001; return s },
		"reversed normals":      func(i int) Sample { s := sampleOf(m, i); s.Normal = s.Normal.Mul(-1); return s },
	} {
		if b.Check(m.Len(), sample) == nil {
			t.Errorf("patches pass with %s", name)
		}
	}

	flat := saddleNPatches()
	flat.NPatches.LinearPositions = true
	if _, m := tessellating(flat, saddleSegments, tessellate.Fastest); checkSaddle(m, &flat) == nil {
		t.Error("flat triangles pass for the saddle")
	}

	lit := NewSheet().expected()
	matt := slices.Clone(lit)
	for i := range matt {
		matt[i].Specular = [3]float64{}
	}
	if CompareLit(matt, lit) == nil {
		t.Error("the sheet passes without highlights")
	}
}
