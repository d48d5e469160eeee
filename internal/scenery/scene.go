// Package scenery makes the models and scenes that show and measure culling and levels of detail.
//
// A model, such as [Statue] or [Walker], is made in code from fixed seeds, so every call returns the same one anew, and the
// caller owns it. A [Scene] is a recipe that fills a world and moves its camera. The sizes in pixels and the triangle counts of
// scenes are for a picture of [Width] by [Height].
//
// The package keeps no state, so any function may be called from several goroutines at once.
package scenery

import (
	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
)

// Width and Height are the size of the picture that the scenes are composed for, in pixels.
const (
	Width  = 1280
	Height = 720
)

// FlightSeconds is the length of the loop that a scene's camera flies.
const FlightSeconds = 4

// A Scene is a recipe for a world.
type Scene struct {
	Name string
	// Spawn adds the camera, at Flight(0), and the lights and everything else. Each call makes its own models.
	Spawn func(w *ecs.World) (camera ecs.Entity)
	// Flight returns the camera's place on a smooth loop that closes after FlightSeconds.
	Flight func(seconds float32) components.Transform
}

// newScene returns a scene that adds a camera and a sun to whatever fill spawns.
func newScene(name string, camera components.Camera, path flight, fill func(w *ecs.World)) Scene {
	spawn := func(w *ecs.World) ecs.Entity {
		ecs.WriteResource[components.Environment](w).Ambient = components.RGB(0.3, 0.32, 0.37)
		sun := components.Light{Color: components.RGB(0.82, 0.77, 0.67)}
		w.Spawn(ecs.Value(sun), ecs.Value(components.At(-4, 6, 3).LookingAt(mgl32.Vec3{})))
		fill(w)
		return w.Spawn(ecs.Value(camera), ecs.Value(path.at(0)))
	}
	return Scene{Name: name, Spawn: spawn, Flight: path.at}
}

// A flight is a loop that starts at eye, looking along -z.
type flight struct {
	eye mgl32.Vec3
	// reach is how far the camera goes to either side, upward and backward.
	reach mgl32.Vec3
	// pitch is how far the camera looks down, and yaw how far it turns to either side, in radians.
	pitch, yaw float32
}

func (f flight) at(seconds float32) components.Transform {
	turns := seconds / FlightSeconds
	side, away := sin(turns), (1-cos(turns))/2
	place := components.Transform{Position: f.eye.Add(mgl32.Vec3{f.reach[0] * side, f.reach[1] * away, f.reach[2] * away})}
	place.Rotation = mgl32.AnglesToQuat(f.yaw*side, -f.pitch, 0, mgl32.YXZ)
	return place
}

func spawnMesh(w *ecs.World, geometry *gpu.Geometry, material components.Material, place components.Transform) {
	w.Spawn(ecs.Value(components.Mesh{Geometry: geometry}), ecs.Value(material), ecs.Value(place))
}

// must is for shapes that are made from constants, where an error is a bug in this package.
func must[T any](shape *T, err error) *T {
	if err != nil {
		panic("scenery: a built-in shape is faulty: " + err.Error())
	}
	return shape
}
