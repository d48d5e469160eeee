package assets_test

import (
	"image"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/reference"
	"github.com/camber3d/camber/internal/testkit"
	"github.com/camber3d/camber/systems"
	"github.com/camber3d/camber/tessellate"
)

func TestTeapotIsPlainBicubicsOpenOnlyInside(t *testing.T) {
	pot := assets.Teapot()
	for i, r := range pot.Shape().Rects {
		if len(r.Points) != 16 || r.Basis != tessellate.Bezier || len(r.Weights) > 0 {
			t.Errorf("patch %d is %+v", i, r)
		}
	}
	if lower, upper := pot.Bounds(); pot.Patches() != 34 || lower[1] != 0 || upper[1] != 2 {
		t.Errorf("%d patches, from %v to %v", pot.Patches(), lower, upper)
	}
	m := meshOfSurface(t, pot, tessellate.Detail{Segments: 7})
	if open := openEdges(m); open != 3*2*7 { // three roots, each two patches round
		t.Errorf("%d open edges", open)
	}
	if i := slices.IndexFunc(m.Normals, func(n mgl32.Vec3) bool { return !within(n.Len(), 1, 1e-4) }); i >= 0 {
		t.Errorf("%v has normal %v", m.Positions[i], m.Normals[i])
	}
}

// A solid shows no backs, so it looks the same whether or not they are drawn.
func TestTeaSetIsSolidFromEverySide(t *testing.T) {
	set := assets.TeaSet()
	pot := set.Nodes[len(set.Nodes)-1]
	pot.Patch.Surface, pot.Transform = assets.Teapot(), components.At(0, 2.2, 0)
	set.Nodes = append(set.Nodes, pot)

	w := ecs.NewWorld(nil)
	defer w.Close()
	device, _ := gpu.NewDevice(gpu.Mixed, nil)
	defer device.Close()
	pipeline, look := systems.NewPipeline(w, device), &components.Look{}
	for i := range set.Nodes {
		set.Nodes[i].Material.Look = look
	}
	set.Spawn(w)
	camera := w.Spawn(ecs.Value(components.Camera{}))
	draw := func(doubleSided bool) *image.RGBA {
		look.DoubleSided = doubleSided
		img := image.NewRGBA(image.Rect(0, 0, 240, 240))
		if err := new(reference.Renderer).Draw(img, pipeline.Frame(240, 240)); err != nil || len(pipeline.Problems()) > 0 {
			t.Fatal(err, pipeline.Problems())
		}
		return img
	}
	eyes := []mgl32.Vec3{{3, 5, 9}, {-9, 4, 2}, {1, 12, 0}, {2, -8, 4}, {9, 6, -1}, {-2, 1, -10}}
	if testing.Short() {
		eyes = eyes[:1]
	}
	for _, eye := range eyes {
		ecs.Set(w, camera, components.Transform{Position: eye}.LookingAt(mgl32.Vec3{0, 1.5, 0}))
		fronts := draw(false)
		if share := testkit.Differ(t, fronts, draw(true), 8); share > 0.001 || fronts.RGBAAt(120, 130).A == 0 {
			t.Errorf("from %v, backs show in %.2f%% of the picture, whose middle is %v", eye, 100*share, fronts.RGBAAt(120, 130))
		}
	}
}
