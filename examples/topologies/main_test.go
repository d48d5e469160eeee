package main

import (
	"image"
	"slices"
	"testing"

	"github.com/camber3d/camber/gpu/topology"
)

func TestEveryTopologyIsShown(t *testing.T) {
	for want := topology.TriangleList; want <= topology.TriangleStripAdjacency; want++ {
		if !slices.ContainsFunc(figures(), func(f figure) bool { return f.topology == want }) {
			t.Errorf("no figure is a %v", want)
		}
	}
}

func TestCutsRemoveTriangles(t *testing.T) {
	g := newGame()
	defer g.engine.Close()
	var triangles [2]int
	for i := range triangles {
		g.cut = i == 1
		g.buildFigures()
		err := g.Update()
		g.engine.Render(image.NewRGBA(image.Rect(0, 0, 256, 160)))
		if err != nil || len(g.engine.Problems()) > 0 {
			t.Fatal(err, g.engine.Problems())
		}
		triangles[i] = g.engine.Stats().Triangles
	}
	if triangles[1] >= triangles[0] {
		t.Errorf("%d triangles whole, and %d cut", triangles[0], triangles[1])
	}
}
