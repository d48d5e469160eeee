package systems

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/tessellate"
)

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
	// Camera is the one that [Pipeline.Pick] looked through. It is zero for the default camera, and after a [Raycast].
	Camera ecs.Entity
}

// Raycast returns the first entity of some layers along a ray; zero means all layers. It meets meshes in their pose, and
// the true surface of patches, from either side. It knows nothing of materials, or of smoothing. If the ray meets
// nothing, it returns the zero Hit and false.
func Raycast(w *ecs.World, ray components.Ray, layers components.Layers) (best Hit, found bool) {
	s := sceneOf(w)
	ray.Direction = geom.Widen(ray.Direction).Unit().Narrow()
	reach := geom.Ray{Origin: geom.Widen(ray.Origin), Direction: geom.Widen(ray.Direction), Reach: math.MaxFloat64}
	bestOrder := 0
	try := func(it *item, t shape, order int) {
		if box := t.bounds(); !reach.Meets(&box, 0) {
			return
		}
		// Of two at one distance, a mesh counts before a patch, and then the lower row, in whatever order they are met.
		hit, ok := t.strike(ray)
		if ok && (float64(hit.Distance) < reach.Reach || hit.Distance == best.Distance && order < bestOrder) {
			best, bestOrder, found, reach.Reach = hit, order, true, float64(hit.Distance)
			best.Entity = it.entity
		}
	}
	tree := s.openTree()
	defer tree.close()
	tree.nearest(func(box *geom.Box) float64 { return reach.Enters(box, 0) }, &reach.Reach, func(it *item) {
		if !s.shows(it.entity, layers) {
			return
		}
		if s.meshes.At(it.row) != nil && s.poseMayMeet(it.row, &reach) {
			if g, world := s.posed(it.row); g != nil {
				try(it, shape{geometry: g, world: world}, it.row.Index())
			}
		}
		if patch := s.patches.At(it.row); patch != nil && patch.Surface != nil {
			try(it, shape{surface: patch.Surface, world: s.matrixAt(it.row)}, len(tree.items)+it.row.Index())
		}
	})
	return best, found
}

// poseMayMeet reports false if a ray misses a box around a mesh's pose. That spares posing its vertices.
func (s *scene) poseMayMeet(row ecs.Row, ray *geom.Ray) bool {
	g := s.meshes.At(row).Geometry
	joints, weights, err := s.pose(row)
	if g == nil || err != nil || len(joints)+len(weights) == 0 {
		return true
	}
	lower, upper, ok := g.PosedBounds(joints, weights)
	box := geom.Box{Min: lower, Max: upper}
	if !s.isSkinned(row) {
		box = box.Transform(s.matrixAt(row))
	}
	return !ok || ray.Meets(&box, 1e-3*box.Radius()) // weights may miss their sum of 1 by a little
}

// A shape is a geometry or a surface, and its place.
type shape struct {
	geometry *gpu.Geometry
	surface  *tessellate.Surface
	world    *mgl32.Mat4
}

// bounds is in world space.
func (t *shape) bounds() (box geom.Box) {
	if t.surface != nil {
		box.Min, box.Max = t.surface.Bounds()
	} else {
		box.Min, box.Max = t.geometry.Bounds()
	}
	return box.Transform(t.world)
}

// strike takes a ray in world space whose direction has length 1. It leaves the hit's entity zero.
func (t *shape) strike(ray components.Ray) (hit Hit, found bool) {
	toLocal, ok := geom.Inverse(t.world)
	if !ok {
		return hit, false
	}
	origin, direction := toLocal.Mul4x1(ray.Origin.Vec4(1)).Vec3(), toLocal.Mul4x1(ray.Direction.Vec4(0)).Vec3()
	if t.surface != nil {
		local, ok := t.surface.Raycast(origin, direction)
		hit, found = Hit{Normal: local.Normal, Distance: local.Distance, Patch: local.Patch, U: local.U, V: local.V}, ok
	} else {
		local, ok := t.geometry.Raycast(origin, direction)
		hit, found = Hit{Normal: local.Normal, Distance: local.Distance}, ok
	}
	hit.Position = ray.At(hit.Distance)
	hit.Normal = against(ray.Direction, toLocal.Mat3().Transpose().Mul3x1(hit.Normal))
	return hit, found
}

// against returns a normal with length 1, on the side that a direction comes from.
func against(direction, normal mgl32.Vec3) mgl32.Vec3 {
	if normal.Dot(direction) > 0 {
		normal = normal.Mul(-1)
	}
	return geom.Widen(normal).Unit().Narrow()
}
