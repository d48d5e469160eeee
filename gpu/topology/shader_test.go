package topology_test

import (
	"math"
	"strings"
	"testing"

	"github.com/camber3d/camber/gpu/topology"
)

func TestStreamMakesWholePrimitivesWithinItsLimit(t *testing.T) {
	var out topology.Stream // shared, since each call must start a new strip
	for _, c := range []struct {
		output       topology.Topology
		limit        int
		script, want string // a dot emits, and a bar restarts
	}{
		{topology.TriangleStrip, 0, ".....", "012 132 234"},
		{topology.TriangleStrip, 0, "..", ""},
		{topology.TriangleStrip, 0, "|...||..|....|", "012 567 687"},
		{topology.TriangleStrip, 4, "......", "012 132"},
		{topology.TriangleStrip, 5, "...|...", "012"},
		{topology.LineStrip, 0, "...|.|..", "01 12 45"},
		{topology.PointList, 3, ".|..|.", "0 1 2"},
		{topology.PointList, 0, "", ""},
	} {
		s := topology.Shader{Output: c.output, MaxVertices: c.limit, Func: func(_ *topology.Primitive, out *topology.Stream) {
			for i, step := range c.script {
				if step == '|' {
					out.RestartStrip()
				} else {
					out.Emit(topology.Vertex{Fog: float32(strings.Count(c.script[:i], "."))})
				}
			}
		}}
		vertices, corners := s.Call(&topology.Primitive{}, &out)
		if got := spell(corners, c.output); got != c.want {
			t.Errorf("%q as a %v gives %q, want %q", c.script, c.output, got, c.want)
		}
		for _, corner := range corners {
			if vertices[corner].Fog != float32(corner) {
				t.Errorf("%q: vertex %d is the one emitted at %v", c.script, corner, vertices[corner].Fog)
			}
		}
	}
	flood := topology.Shader{Output: topology.PointList, Func: func(_ *topology.Primitive, out *topology.Stream) {
		for range 1000 {
			out.Emit(topology.Vertex{})
		}
	}}
	if _, corners := flood.Call(&topology.Primitive{}, &out); len(corners) != 1024/16 {
		t.Errorf("one call emitted %d points", len(corners))
	}
}

func TestUnsoundShadersAreRefused(t *testing.T) {
	for i, spoil := range []func(*topology.Shader){
		func(s *topology.Shader) { s.Func = nil },
		func(s *topology.Shader) { s.Output = topology.TriangleList },
		func(s *topology.Shader) { s.MaxVertices = -1 },
		func(s *topology.Shader) { s.MaxVertices++ },
		func(s *topology.Shader) { s.Margin = -1 },
		func(s *topology.Shader) { s.Margin = float32(math.NaN()) },
	} {
		s := topology.Shader{Output: topology.LineStrip, MaxVertices: topology.MaxEmitted, Func: func(*topology.Primitive, *topology.Stream) {}}
		if err := s.Check(); err != nil {
			t.Fatal(err)
		}
		spoil(&s)
		if s.Check() == nil {
			t.Errorf("shader %d was accepted", i)
		}
	}
}
