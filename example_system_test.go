package camber_test

import (
	"fmt"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber"
	"github.com/camber3d/camber/assets"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
)

// A game keeps its own component beside Camber's, and its own system moves teapots by it.
func Example() {
	type Velocity struct{ mgl32.Vec3 }

	engine := camber.New(nil)
	defer engine.Close()
	engine.Updates().Add(ecs.System{
		Name:   "move",
		Access: []ecs.Access{ecs.Writes[components.Transform](), ecs.Reads[Velocity](), ecs.Reads[components.Clock]()},
		Run: func(w *ecs.World) {
			transforms, velocities := ecs.Write[components.Transform](w), ecs.Read[Velocity](w)
			seconds := ecs.ReadResource[components.Clock](w).Delta
			for _, row := range w.Query(transforms, velocities).All() {
				t := transforms.At(row)
				t.Position = t.Position.Add(velocities.At(row).Mul(seconds))
			}
		},
	})

	w, teapot := engine.World(), components.Patch{Surface: assets.Teapot()}
	slow := w.Spawn(ecs.Value(teapot), ecs.Value(components.At(0, 0, 0)), ecs.Value(Velocity{mgl32.Vec3{1, 0, 0}}))
	fast := w.Spawn(ecs.Value(teapot), ecs.Value(components.At(0, 0, 4)), ecs.Value(Velocity{mgl32.Vec3{3, 0, 0}}))

	for range 120 { // two seconds of a game's Update
		if err := engine.Update(); err != nil {
			panic(err)
		}
	}
	for _, e := range []ecs.Entity{slow, fast} {
		fmt.Printf("%.1f\n", ecs.Get[components.WorldTransform](w, e).Position())
	}
	// Output:
	// [2.0 0.0 0.0]
	// [6.0 0.0 4.0]
}
