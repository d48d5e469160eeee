package systems_test

import (
	"fmt"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/systems"
)

// A server keeps a scene, asks it questions and makes frames, without Ebitengine.
func Example() {
	w := ecs.NewWorld(nil)
	defer w.Close()
	device, _ := gpu.NewDevice(gpu.Mixed, nil)
	defer device.Close()
	pipeline := systems.NewPipeline(w, device)

	w.Spawn(ecs.Value(components.Name("crate")), ecs.Value(components.Mesh{Geometry: assets.Box(2, 2, 2)}), ecs.Value(components.At(0, 0, -5)))
	if err := pipeline.Update(1.0 / 60); err != nil {
		panic(err)
	}

	hit, _ := systems.Raycast(w, components.Ray{Direction: mgl32.Vec3{0, 0, -1}}, 0)
	fmt.Println(*ecs.Get[components.Name](w, hit.Entity), "at", hit.Distance)
	fmt.Println(pipeline.Frame(640, 480).Stats.Triangles, "triangles face the default camera")
	// Output:
	// crate at 4
	// 6 triangles face the default camera
}
