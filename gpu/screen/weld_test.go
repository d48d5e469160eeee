package screen

import (
	"math/rand/v2"
	"testing"

	"github.com/camber3d/camber/gpu"
)

func TestDepthPassesGetEachPositionOnce(t *testing.T) {
	const cubes = 200
	r := rand.New(rand.NewPCG(1, 2))
	solid := gpu.Batch{Style: gpu.Style{WriteDepth: true}}
	for range cubes {
		var corners [8]gpu.Vertex
		for i := range corners {
			corners[i] = gpu.Vertex{X: float32(r.IntN(4)), Y: r.Float32(), Q: r.Float32()}
		}
		for i := range 24 {
			corners[i%8].R = r.Float32()
			solid.Vertices = append(solid.Vertices, corners[i%8])
		}
	}
	for range 36 * cubes {
		solid.Indices = append(solid.Indices, r.Uint32N(24*cubes))
	}
	cutOut := solid
	cutOut.Cutoff = 0.5

	var w welder
	w.weld([]gpu.Batch{solid, cutOut})
	welded := w.meshes[0]
	if n := len(welded.vertices); n < 8*cubes || n > 8*cubes*102/100 || len(w.meshes[1].vertices) != 24*cubes {
		t.Errorf("the cubes have %d vertices, and %d when their textures matter", n, len(w.meshes[1].vertices))
	}
	for i, index := range solid.Indices {
		if got, want := welded.vertices[welded.indices[i]], solid.Vertices[index]; got.X != want.X || got.Y != want.Y || got.Q != want.Q {
			t.Fatalf("corner %d is %+v, want the position of %+v", i, got, want)
		}
	}
}
