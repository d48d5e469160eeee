package systems

import (
	"cmp"
	"maps"
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/tessellate"
)

// framing is the default camera. It moves only when things come or go, so that it does not follow their motion.
type framing struct {
	drawables int
	outdated  bool
	aspect    float32
	camera    components.Camera
	transform components.Transform

	// These say what each entity draws.
	geometries map[ecs.Entity]framedShape[*gpu.Geometry]
	surfaces   map[ecs.Entity]framedShape[*tessellate.Surface]
}

func (f *framing) follow(s *scene, aspect float32) {
	drawables := s.w.Query(s.meshes).Count() + s.w.Query(s.patches).Count()
	f.outdated = f.outdated || drawables != f.drawables || aspect != f.aspect
	for _, added := range [...]ecs.Term{ecs.Added[components.Mesh](), ecs.Added[components.Patch]()} { // one may replace another
		for range s.w.Query(added).Spans() {
			f.outdated = true
		}
	}
	swappedMesh := swapped(s.w, &f.geometries, func(m *components.Mesh) *gpu.Geometry { return m.Geometry })
	swappedPatch := swapped(s.w, &f.surfaces, func(p *components.Patch) *tessellate.Surface { return p.Surface })
	f.outdated = f.outdated || swappedMesh || swappedPatch
	if !f.outdated {
		return
	}
	if lower, upper, ok := Bounds(s.w, ecs.Entity{}); ok {
		f.drawables, f.aspect, f.outdated = drawables, aspect, false
		f.transform = f.standBack(lower, upper)
		f.closeIn(lower.Add(upper).Mul(0.5), upper.Sub(lower).Mul(0.5))
	}
}

// bounded is a pointer to a geometry or to a surface.
type bounded interface {
	comparable
	Bounds() (lower, upper mgl32.Vec3)
}

// A framedShape is what an entity draws, and the box of what it drew when the camera last took notice.
type framedShape[Shape bounded] struct {
	shape Shape
	box   geom.Box
}

// swapped reports whether some entity's component has been given a shape of another size since the last call. One of about
// the same size does not count, so that a flip book of meshes does not shake the camera.
func swapped[T any, Shape bounded](w *ecs.World, known *map[ecs.Entity]framedShape[Shape], shapeOf func(*T) Shape) (found bool) {
	if *known == nil {
		*known = map[ecs.Entity]framedShape[Shape]{}
	}
	column := ecs.Read[T](w)
	if len(*known) > w.Query(column).Count() {
		maps.DeleteFunc(*known, func(e ecs.Entity, _ framedShape[Shape]) bool { return column.Get(e) == nil })
	}
	var none Shape
	for e, row := range w.Query(ecs.Changed[T]()).All() {
		now, before := framedShape[Shape]{shape: shapeOf(column.At(row))}, (*known)[e]
		if now.shape == before.shape || now.shape == none {
			continue
		}
		now.box.Min, now.box.Max = now.shape.Bounds()
		if isAbout(&now.box, &before.box) {
			now.box = before.box
		} else {
			found = true
		}
		(*known)[e] = now
	}
	return found
}

// isAbout reports whether a box hardly sticks out of another, and is at least half its size.
func isAbout(box, other *geom.Box) bool {
	room, radius := *other, other.Radius()
	room.Pad(float32(radius / 20))
	return room.SquaredDistance(box.Min) == 0 && room.SquaredDistance(box.Max) == 0 && box.Radius() >= radius/2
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
