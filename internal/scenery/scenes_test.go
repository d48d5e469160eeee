package scenery_test

import (
	"testing"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/internal/scenery"
	"github.com/camber3d/camber/systems"
)

func spawn(t *testing.T, scene scenery.Scene) (*ecs.World, *systems.Pipeline, ecs.Entity) {
	t.Helper()
	device, err := gpu.NewDevice(gpu.Mixed, nil)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(device.Close)
	w := ecs.NewWorld(nil)
	t.Cleanup(w.Close)
	return w, systems.NewPipeline(w, device), scene.Spawn(w)
}

func count[T any](w *ecs.World) (entities int) {
	for range w.Query(ecs.With[T]()).All() {
		entities++
	}
	return entities
}

func TestScenesHaveTheirObjectsAndNoProblems(t *testing.T) {
	for _, c := range []struct {
		scene           scenery.Scene
		meshes, patches int
	}{
		{scenery.Statues(), 400, 0}, {scenery.Crowd(), 1024, 0}, {scenery.Teapots(), 0, 10000},
		{scenery.Town(), 900 + 1, 7200}, {scenery.Level(), 100 + 6, 3}, {scenery.World(5600), 5600, 0},
	} {
		t.Run(c.scene.Name, func(t *testing.T) {
			w, pipeline, camera := spawn(t, c.scene)
			if meshes, patches := count[components.Mesh](w), count[components.Patch](w); meshes != c.meshes || patches != c.patches {
				t.Errorf("it has %d meshes and %d patches", meshes, patches)
			}
			start, midway, end := c.scene.Flight(0), c.scene.Flight(1), c.scene.Flight(4)
			if start.Position.Sub(end.Position).Len() > 1e-4 || start.Forward().Sub(end.Forward()).Len() > 1e-4 {
				t.Errorf("the flight starts at %v, and ends at %v", start, end)
			}
			if start.Position.Sub(midway.Position).Len() < 1 || start.Forward().Sub(midway.Forward()).Len() < 0.1 {
				t.Errorf("in a second, the flight only gets from %v to %v", start, midway)
			}
			ecs.Edit[components.Camera](w, camera).Far = 15 // the whole view would take seconds
			if err := pipeline.Update(0); err != nil {
				t.Fatal(err)
			}
			if triangles := pipeline.Frame(320, 180).Stats.Triangles; triangles == 0 || len(pipeline.Problems()) > 0 {
				t.Errorf("it draws %d triangles, with the problems %v", triangles, pipeline.Problems())
			}
		})
	}
}

func TestALargerWorldShowsTheSameBoxes(t *testing.T) {
	var triangles [2][8]int
	for i, boxes := range [...]int{5600, 20000} {
		scene := scenery.World(boxes)
		w, pipeline, camera := spawn(t, scene)
		for step := range triangles[i] {
			ecs.Set(w, camera, scene.Flight(float32(step)/2))
			if err := pipeline.Update(0); err != nil {
				t.Fatal(err)
			}
			triangles[i][step] = pipeline.Frame(scenery.Width, scenery.Height).Stats.Triangles
		}
	}
	if triangles[0] != triangles[1] || !near(float64(triangles[0][0]), 4000, 0.3) {
		t.Errorf("along the flight, the small world draws %v triangles, and the large one %v", triangles[0], triangles[1])
	}
}
