package systems

import (
	"cmp"
	"errors"
	"math"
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

// framing is the default camera. It moves only when things come or go, so that it does not follow their motion.
type framing struct {
	drawables int
	outdated  bool
	aspect    float32
	camera    components.Camera
	transform components.Transform
}

func (f *framing) follow(s *scene, aspect float32) {
	drawables := s.w.Query(s.meshes).Count() + s.w.Query(s.patches).Count()
	f.outdated = f.outdated || drawables != f.drawables || aspect != f.aspect
	for _, added := range [...]ecs.Term{ecs.Added[components.Mesh](), ecs.Added[components.Patch]()} { // one may replace another
		for range s.w.Query(added).Spans() {
			f.outdated = true
		}
	}
	if !f.outdated {
		return
	}
	if lower, upper, ok := Bounds(s.w, ecs.Entity{}); ok {
		f.drawables, f.aspect, f.outdated = drawables, aspect, false
		f.transform = f.standBack(lower, upper)
		f.closeIn(lower.Add(upper).Mul(0.5), upper.Sub(lower).Mul(0.5))
	}
}

// closeIn moves nearer if the box still fits however it turns about y, which makes a wide, flat scene much larger.
func (f *framing) closeIn(center, half mgl32.Vec3) {
	const sides, margin = 16, 1.06
	frame, radius := f.transform.Matrix(), float32(math.Hypot(float64(half[0]), float64(half[2])))
	toCamera, slope, needed := frame.Mat3().Transpose(), float32(math.Tan(math.Pi/8))/margin, float32(0)
	for i := range 2 * sides { // the corners of a prism about it
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / sides)
		p := toCamera.Mul3x1(mgl32.Vec3{radius * float32(sin), half[1] * float32(i/sides*2-1), radius * float32(cos)})
		needed = max(needed, p[2]+max(mgl32.Abs(p[0])/f.aspect, mgl32.Abs(p[1]))/slope)
	}
	if needed > 0 && needed < f.transform.Position.Sub(center).Len() {
		f.transform.Position = center.Add(frame.Col(2).Vec3().Mul(needed))
	}
}

// standBack returns where the camera sees all of a box, however that is turned about its centre, and sets Near and Far to suit.
func (f *framing) standBack(lower, upper mgl32.Vec3) components.Transform {
	center, radius := lower.Add(upper).Mul(0.5), cmp.Or(upper.Sub(lower).Len()/2, 1)
	narrowest := math.Atan(math.Tan(math.Pi/8) * float64(min(cmp.Or(f.aspect, 1), 1)))
	distance := radius / float32(math.Sin(narrowest))
	f.camera.Near, f.camera.Far = radius/100, distance+radius*100
	return components.Transform{Position: center.Add(mgl32.Vec3{0.35, 0.45, 1}.Normalize().Mul(distance))}.LookingAt(center)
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
