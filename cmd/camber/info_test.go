package main

import (
	"encoding/json"
	"math"
	"path"
	"reflect"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

func TestInfoHasJustItsKeys(t *testing.T) {
	d := newDesk(t, "a.gltf", slider(), "dome", bpt(dome()), "a.obj", square+"l 1 2 3\np 1 2 3\n")
	for file, text := range map[string]string{
		"a.gltf": `{"format":"gltf","patches":0,"triangles":1,"lines":0,"points":0,"materials":1,"textures":0,"animations":2,"lights":0,
			"bounds":{"min":[-2,0,0],"max":[0,2,0]},"warnings":[]}`,
		"dome": `{"format":"bpt","patches":4,"triangles":0,"lines":0,"points":0,"materials":0,"textures":0,"animations":0,"lights":0,
			"bounds":{"min":[1.9,0,-8.1],"max":[4.1,1.3,-5.9]},"warnings":[]}`,
		"a.obj": `{"format":"obj","patches":0,"triangles":2,"lines":2,"points":3,"materials":0,"textures":0,"animations":0,"lights":0,
			"bounds":{"min":[-1,-1,0],"max":[1,1,0]},"warnings":[]}`,
	} {
		var got, want map[string]any
		d.must(json.Unmarshal([]byte(text), &want))
		d.must(json.Unmarshal([]byte(d.ok("info --json", file).stdout), &got))
		if !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %v, want %v", file, got, want)
		}
	}
	if text := d.ok("info a.gltf").stdout; !strings.Contains(text, `out\x1b[31m (2 s)`) {
		t.Errorf("the clips are not listed as text:\n%s", text)
	}
}

func TestInfoAgreesWithTheCorpus(t *testing.T) {
	for _, s := range corpus(t) {
		t.Run(s.name, func(t *testing.T) {
			t.Parallel()
			d := newDesk(t)
			if s.refused {
				d.fails(1, regexp.QuoteMeta(path.Base(s.name))+`:(\d+:|.*KHR_draco)`, "info --json", s.path)
				return
			}
			var got struct {
				Format                         string
				Patches, Triangles, Animations int
				Bounds                         struct{ Min, Max [3]float64 }
				Warnings                       []string
			}
			r := d.ok("info --json", s.path)
			d.must(json.Unmarshal([]byte(r.stdout), &got))
			fact := func(keys string) (sum int) {
				for _, match := range regexp.MustCompile(`\b(?:`+keys+`)(?:=|': )(\d+)`).FindAllStringSubmatch(s.facts, -1) {
					n, _ := strconv.Atoi(match[1])
					sum += n
				}
				return sum
			}
			if got.Patches != fact("patches|surf|bzp|patchDef[23]") || got.Animations != fact("animations") ||
				len(got.Warnings) != strings.Count(r.stderr, "\n") {
				t.Errorf("got %+v, want %s", got, s.facts)
			}
			if strings.HasPrefix(got.Format, "gl") {
				return // its known bounds are before node transforms
			}
			if got.Format != "map" && got.Triangles != fact("triangles") {
				t.Errorf("got %d triangles, want %s", got.Triangles, s.facts)
			}
			bounds := regexp.MustCompile(`bbox=\((.*),(.*),(.*)\)\.\.\((.*),(.*),(.*)\)`).FindStringSubmatch(s.facts)[1:]
			for i, x := range append(got.Bounds.Min[:], got.Bounds.Max[:]...) {
				want, _ := strconv.ParseFloat(bounds[i], 64)
				// A map's known bounds leave out its brushes.
				if math.Abs(x-want) > 1e-5*math.Abs(want) && (got.Format != "map" || (x < want) != (i < 3)) {
					t.Errorf("the bounds are %v, want %v", got.Bounds, bounds)
				}
			}
		})
	}
}
