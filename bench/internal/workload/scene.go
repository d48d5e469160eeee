package workload

import (
	"math"
	"math/rand/v2"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
)

// The picture and the camera of every scene.
const (
	Width       = 1280
	Height      = 720
	FieldOfView = math.Pi / 4
	Near        = 0.5
	Far         = 500
)

// The ambient light, and the material of every lit scene.
const (
	Ambient   = 0.1
	Diffuse   = 0.8
	Specular  = 0.5
	Shininess = 32
)

// A Light is a point light, or a directional one that shines from its position toward the origin.
type Light struct {
	Point           bool
	Position, Color mgl32.Vec3
}

// Lights returns the lights of every lit scene. They have no range, so all reach every vertex.
func Lights() [3]Light {
	return [...]Light{
		{false, mgl32.Vec3{3, 8, 10}, mgl32.Vec3{0.5, 0.5, 0.45}},
		{true, mgl32.Vec3{-6, 3, 8}, mgl32.Vec3{0.6, 0.3, 0.2}},
		{true, mgl32.Vec3{6, -2, 8}, mgl32.Vec3{0.2, 0.3, 0.6}},
	}
}

// Attenuation is that of the point lights, as in components.Light.
func Attenuation() [3]float32 { return [3]float32{1, 0.02, 0.002} }

// A Scene is objects under the three lights, and a camera that looks at a target.
type Scene struct {
	Objects     []Object
	Eye, Target mgl32.Vec3
	// Look is nil for the usual material.
	Look    *components.Look
	Shadows bool
	// Culled leaves out the triangles that cannot show. Otherwise all are drawn, as the peers draw them. None is ever simplified.
	Culled bool
}

// An Object is a mesh or a patch.
type Object struct {
	Mesh  components.Mesh
	Patch components.Patch
	Tint  components.Color
	Home  mgl32.Vec3
	// Axis, unless zero, is what it spins about while it bobs. Phase is its angle in frame 0.
	Axis  mgl32.Vec3
	Phase float32
}

// Pose returns where the object is in a frame.
func (o *Object) Pose(frame int) (mgl32.Vec3, mgl32.Quat) {
	if o.Axis == (mgl32.Vec3{}) {
		return o.Home, mgl32.QuatRotate(o.Phase, mgl32.Vec3{0, 1, 0})
	}
	angle := o.Phase + 0.02*float32(frame)
	return o.Home.Add(mgl32.Vec3{0, 0.1 * float32(math.Sin(float64(3*angle))), 0}), mgl32.QuatRotate(angle, o.Axis)
}

// ViewProjection returns the camera's two matrices, without asking Camber.
func (s *Scene) ViewProjection() (view, projection mgl32.Mat4) {
	return mgl32.LookAtV(s.Eye, s.Target, mgl32.Vec3{0, 1, 0}), mgl32.Perspective(FieldOfView, float32(Width)/Height, Near, Far)
}

// A SpawnedScene is a scene's entities in a world.
type SpawnedScene struct {
	scene   *Scene
	world   *ecs.World
	objects []ecs.Entity
	camera  ecs.Entity
}

// Spawn puts the scene into a world, as it is in frame 0.
func (s *Scene) Spawn(w *ecs.World) *SpawnedScene {
	c, look := &SpawnedScene{scene: s, world: w}, s.Look
	if look == nil {
		look = &components.Look{Color: components.Gray(Diffuse), Specular: components.Gray(Specular), Shininess: Shininess}
	}
	*ecs.WriteResource[components.Environment](w) = components.Environment{Ambient: components.Gray(Ambient), FullDetail: true, Exact: !s.Culled}
	w.Batch(func() {
		camera := components.Camera{FieldOfView: FieldOfView, Near: Near, Far: Far}
		c.camera = w.Spawn(ecs.Value(camera), ecs.Value(components.Transform{Position: s.Eye}.LookingAt(s.Target)))
		for _, light := range Lights() {
			component := components.Light{Color: components.RGB(light.Color.Elem()), Shadows: s.Shadows && !light.Point}
			if light.Point {
				component.Kind, component.Attenuation = components.Point, Attenuation()
			}
			w.Spawn(ecs.Value(component), ecs.Value(components.Transform{Position: light.Position}.LookingAt(mgl32.Vec3{})))
		}
		for _, o := range s.Objects {
			shape := ecs.Value(o.Mesh)
			if o.Patch.Surface != nil {
				shape = ecs.Value(o.Patch)
			}
			material := components.Material{Look: look, Tint: o.Tint}
			c.objects = append(c.objects, w.Spawn(shape, ecs.Value(material), ecs.Value(components.Transform{})))
		}
	})
	c.Pose(0)
	return c
}

// Pose sets every object's transform. Working out world matrices is left to Camber.
func (c *SpawnedScene) Pose(frame int) {
	transforms := ecs.Write[components.Transform](c.world)
	for i, e := range c.objects {
		t := transforms.Get(e)
		t.Position, t.Rotation = c.scene.Objects[i].Pose(frame)
	}
}

func (c *SpawnedScene) lookFrom(eye mgl32.Vec3) {
	*ecs.Edit[components.Transform](c.world, c.camera) = components.Transform{Position: eye}.LookingAt(c.scene.Target)
}

func seeded() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }

// within returns a point of the box that reaches so far from the origin.
func within(r *rand.Rand, x, y, z float32) mgl32.Vec3 {
	return mgl32.Vec3{x * (2*r.Float32() - 1), y * (2*r.Float32() - 1), z * (2*r.Float32() - 1)}
}

// tumbling returns an object with a random axis and phase.
func tumbling(r *rand.Rand, home mgl32.Vec3) Object {
	return Object{Home: home, Axis: within(r, 1, 1, 1).Normalize(), Phase: 2 * math.Pi * r.Float32()}
}
