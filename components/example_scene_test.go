package components_test

import (
	"bytes"
	"fmt"
	"image"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
)

// Three teapots share one surface and one look, and differ in their tints.
func Example() {
	w := ecs.NewWorld(nil)
	defer w.Close()

	teapot := components.Patch{Surface: assets.Teapot()}
	glaze := &components.Look{Specular: components.Gray(0.8), Shininess: 64, PerPixel: true}
	for i, tint := range []uint32{0xd9480f, 0x2b8a3e, 0x1864ab} {
		material := components.Material{Look: glaze, Tint: components.Hex(tint)}
		w.Spawn(ecs.Value(teapot), ecs.Value(material), ecs.Value(components.At(4*float32(i), 0, 0)))
	}
	glaze.Blend, glaze.Color = gpu.Alpha, components.RGBA(1, 1, 1, 0.5) // all three turn to glass

	fmt.Println(w.Len(), "teapots")
	// Output: 3 teapots
}

func ExampleView_Ray() {
	camera, eye := components.Camera{Height: 10}, components.At(0, 20, 0).LookingAt(mgl32.Vec3{})
	view, err := camera.View(eye.Matrix(), image.Pt(200, 100))
	if err != nil {
		panic(err)
	}
	ray := view.Ray(mgl32.Vec2{150, 80})
	ground := ray.At(-ray.Origin.Y() / ray.Direction.Y())
	pixel, _ := view.Project(ground)
	fmt.Printf("x %.1f, z %.1f, at pixel %.0f\n", ground.X(), ground.Z(), pixel)
	// Output: x 5.0, z 3.0, at pixel [150 80]
}

func ExampleCatalog() {
	type Health struct{ Points int }
	w := ecs.NewWorld(nil)
	defer w.Close()
	w.Spawn(ecs.Value(components.Patch{Surface: assets.Teapot()}), ecs.Value(Health{3}))

	catalog := append(components.Catalog(), ecs.Saved[Health]("game.Health"))
	var file bytes.Buffer
	fmt.Println(w.Save(&file, catalog), w.Load(&file, catalog), w.Len())
	// Output: <nil> <nil> 1
}
