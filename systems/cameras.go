package systems

import (
	"cmp"
	"errors"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/vertex"
)

// findViewers lists the cameras in the order to draw them.
func (c *collector) findViewers() {
	c.viewers = c.viewers[:0]
	add := func(e ecs.Entity, camera *components.Camera, world mgl32.Mat4) {
		if view, err := camera.View(world, c.size); !c.note(e, err) && !view.Viewport.Empty() {
			c.viewers = append(c.viewers, Viewer{view, e, *camera})
		}
	}
	cameras, onScreen := ecs.Read[components.Camera](c.w), false
	for e, row := range c.w.Query(cameras).All() {
		if c.shows(e, 0) {
			onScreen = onScreen || cameras.At(row).Target == nil
			add(e, cameras.At(row), *c.matrixAt(row))
		}
	}
	if !onScreen {
		c.framing.follow(&c.scene, float32(c.size.X)/float32(max(c.size.Y, 1)))
		add(ecs.Entity{}, &c.framing.camera, c.framing.transform.Matrix())
	}
	slices.SortStableFunc(c.viewers, func(a, b Viewer) int {
		if aFirst := a.Camera.Target != nil; aFirst != (b.Camera.Target != nil) {
			if aFirst {
				return -1
			}
			return 1
		}
		return cmp.Compare(a.Camera.Order, b.Camera.Order)
	})
}

func (c *collector) beginPass(v *Viewer) bool {
	return !c.note(v.Entity, c.device.BeginPass(gpu.Pass{
		View: v.View.View, Projection: v.Projection, Viewport: v.Viewport, Target: v.Camera.Target, Samples: v.Camera.Samples,
		Background: v.Camera.Background.Or(components.RGBA(0, 0, 0, 0)).Vec4(),
	}))
}

var errSecondShadow = errors.New("systems: only one light at a time can cast shadows, so this one shines without")

// defaultLights are a key light over the camera's left shoulder and a dim fill from its right, in camera space.
var defaultLights = [...]vertex.Light{ // never written
	{Diffuse: mgl32.Vec3{0.78, 0.76, 0.72}, Specular: mgl32.Vec3{1, 1, 1}, Direction: mgl32.Vec3{0.5, -0.65, -0.7}},
	{Diffuse: mgl32.Vec3{0.16, 0.18, 0.22}, Direction: mgl32.Vec3{-0.9, 0.1, -0.3}},
}

func (c *collector) setLights(v *Viewer) {
	c.lights = c.lights[:0]
	lights, shadowed := ecs.Read[components.Light](c.w), false
	q := c.w.Query(lights)
	for e, row := range q.All() {
		light := lights.At(row).Place(c.matrixAt(row))
		if !c.shows(e, v.Camera.Layers) || c.note(e, light.Check()) {
			continue
		}
		if light.Shadows && shadowed {
			light.Shadows = !c.note(e, errSecondShadow)
		}
		c.lights, shadowed = append(c.lights, light), shadowed || light.Shadows
	}
	if q.Count() == 0 {
		for _, light := range defaultLights {
			light.Direction = v.View.View.Mat3().Transpose().Mul3x1(light.Direction)
			c.lights = append(c.lights, light)
		}
	}
	c.note(ecs.Entity{}, c.device.SetLights(c.lights...))
}
