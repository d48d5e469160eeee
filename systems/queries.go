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

// isSkinned reports whether joints place a row's geometry, in place of its own transform.
func (s *scene) isSkinned(row ecs.Row) bool {
	skin := s.skins.At(row)
	return skin != nil && len(skin.Joints) > 0 && s.meshes.At(row).Geometry.Skinned()
}

// posed returns a row's geometry as it is drawn, and the matrix that takes it to the world. A pose is worked out anew, and
// one that cannot be gives nil.
func (s *scene) posed(row ecs.Row) (*gpu.Geometry, *mgl32.Mat4) {
	g, world := s.meshes.At(row).Geometry, s.matrixAt(row)
	joints, weights, err := s.pose(row)
	if g == nil || err != nil {
		return nil, nil
	}
	if len(joints)+len(weights) == 0 {
		return g, world
	}
	if s.isSkinned(row) {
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
// is zero. If nothing is drawn there, it returns zero corners and false.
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
