package systems

import (
	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/internal/geom"
)

// Find returns the first entity with a name at or below root, or in the whole world if root is zero. It returns the zero
// Entity if there is none. It looks at every name, so keep the result.
func Find(w *ecs.World, root ecs.Entity, name string) ecs.Entity {
	names := ecs.Read[components.Name](w)
	for e, row := range w.Query(names).All() {
		if string(*names.At(row)) == name && within(w, e, root) {
			return e
		}
	}
	return ecs.Entity{}
}

func within(w *ecs.World, e, root ecs.Entity) bool {
	for !root.IsZero() && !e.IsZero() && e != root {
		e = w.Parent(e)
	}
	return !e.IsZero()
}

// posed returns a row's geometry as it is drawn, and the matrix that takes it to the world. A pose is worked out anew, and
// one that cannot be gives nil.
func (s *scene) posed(row ecs.Row) (*gpu.Geometry, *mgl32.Mat4) {
	g, world := s.meshes.At(row).Geometry, s.matrixAt(row)
	joints, weights, err := s.pose(nil, row)
	if g == nil || err != nil {
		return nil, nil
	}
	if len(joints)+len(weights) == 0 {
		return g, world
	}
	if len(joints) > 0 && g.Skinned() {
		world = &identity
	}
	data, err := g.Posed(joints, weights)
	if err != nil {
		return nil, nil
	}
	g, _ = gpu.NewGeometry(data)
	return g, world
}

// Bounds returns the corners of a box in world space around what is drawn at or below root, or in the whole world if root
// is zero. It fails if nothing is.
func Bounds(w *ecs.World, root ecs.Entity) (lower, upper mgl32.Vec3, ok bool) {
	s, all := sceneOf(w), geom.Empty()
	add := func(box geom.Box, world *mgl32.Mat4) {
		if placed := box.Transform(world); box != (geom.Box{}) && geom.Finite(placed.Min[:]...) && geom.Finite(placed.Max[:]...) {
			all.Join(placed)
		}
	}
	var box geom.Box
	for e, row := range w.Query(s.meshes).All() {
		if !within(w, e, root) || !s.shows(e, 0) {
			continue
		}
		if g, world := s.posed(row); g != nil {
			box.Min, box.Max = g.Bounds()
			add(box, world)
		}
	}
	for e, row := range w.Query(s.patches).All() {
		if surface := s.patches.At(row).Surface; surface != nil && within(w, e, root) && s.shows(e, 0) {
			box.Min, box.Max = surface.Bounds()
			add(box, s.matrixAt(row))
		}
	}
	if all.IsEmpty() {
		return lower, upper, false
	}
	return all.Min, all.Max, true
}

// A Hit is where a ray meets an entity, in world space.
type Hit struct {
	Entity   ecs.Entity
	Position mgl32.Vec3
	// Normal has length 1, and is on the side that the ray came from.
	Normal   mgl32.Vec3
	Distance float32
	// Patch, U and V say where on a surface it is.
	Patch int
	U, V  float32
	// Camera is the one that an engine picked through, or zero for the default one.
	Camera ecs.Entity
}

// Raycast returns the first entity of some layers along a ray; zero means all layers. It meets meshes in their pose, and
// the true surface of patches, from either side. It knows nothing of materials, or of smoothing.
func Raycast(w *ecs.World, ray components.Ray, layers components.Layers) (Hit, bool) {
	s := sceneOf(w)
	c := caster{ray: components.Ray{Origin: ray.Origin, Direction: geom.Widen(ray.Direction).Unit().Narrow()}}
	var box geom.Box
	for e, row := range w.Query(s.meshes).All() {
		if !s.shows(e, layers) {
			continue
		}
		g, world := s.posed(row)
		if g == nil {
			continue
		}
		if box.Min, box.Max = g.Bounds(); c.enter(&box, world) {
			if hit, ok := g.Raycast(c.local.Origin, c.local.Direction); ok {
				c.consider(Hit{Entity: e, Normal: hit.Normal, Distance: hit.Distance})
			}
		}
	}
	for e, row := range w.Query(s.patches).All() {
		surface := s.patches.At(row).Surface
		if surface == nil || !s.shows(e, layers) {
			continue
		}
		if box.Min, box.Max = surface.Bounds(); c.enter(&box, s.matrixAt(row)) {
			if hit, ok := surface.Raycast(c.local.Origin, c.local.Direction); ok {
				c.consider(Hit{Entity: e, Normal: hit.Normal, Distance: hit.Distance, Patch: hit.Patch, U: hit.U, V: hit.V})
			}
		}
	}
	return c.best, !c.best.Entity.IsZero()
}

type caster struct {
	ray, local components.Ray
	toLocal    mgl32.Mat4
	best       Hit
}

// enter takes the ray into an entity's space, unless it cannot find anything nearer there.
func (c *caster) enter(box *geom.Box, world *mgl32.Mat4) (ok bool) {
	reach := geom.Ray{Origin: geom.Widen(c.ray.Origin), Direction: geom.Widen(c.ray.Direction), Reach: 1e300}
	if !c.best.Entity.IsZero() {
		reach.Reach = float64(c.best.Distance)
	}
	if placed := box.Transform(world); !reach.Meets(&placed, 0) {
		return false
	}
	c.toLocal, ok = geom.Inverse(world)
	c.local = components.Ray{Origin: c.toLocal.Mul4x1(c.ray.Origin.Vec4(1)).Vec3(), Direction: c.toLocal.Mul4x1(c.ray.Direction.Vec4(0)).Vec3()}
	return ok
}

func (c *caster) consider(hit Hit) {
	if !c.best.Entity.IsZero() && hit.Distance >= c.best.Distance {
		return
	}
	hit.Position, hit.Normal = c.ray.At(hit.Distance), geom.Widen(c.toLocal.Mat3().Transpose().Mul3x1(hit.Normal)).Unit().Narrow()
	if hit.Normal.Dot(c.ray.Direction) > 0 {
		hit.Normal = hit.Normal.Mul(-1)
	}
	c.best = hit
}
