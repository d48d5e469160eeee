package camber_test

import (
	"fmt"
	"image"

	"github.com/camber3d/camber"
	"github.com/camber3d/camber/assets"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
)

// With its levels built beforehand, even the first frame of a long road draws few of its two million triangles.
func ExampleEngine_BuildLevels() {
	engine := camber.New(nil)
	defer engine.Close()
	engine.World().Spawn(ecs.Value(components.Camera{}))
	floor := assets.Plane(20, 20, 100)
	for i := range 100 {
		engine.World().Spawn(ecs.Value(components.Mesh{Geometry: floor}), ecs.Value(components.At(0, -5, -20*float32(i))))
	}
	engine.BuildLevels()

	engine.Render(image.NewRGBA(image.Rect(0, 0, 320, 180)))
	fmt.Println(engine.Stats().Triangles < 20_000)
	// Output: true
}
