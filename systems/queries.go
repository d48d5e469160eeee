package systems

import (
	"math"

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
	visit := func(e ecs.Entity, row ecs.Row) {
		mesh, patch := s.meshes.At(row), s.patches.At(row)
		if mesh == nil && patch == nil || !s.shows(e, 0) {
			return
		}
		var box geom.Box
		if mesh != nil {
			if g, world := s.posed(row); g != nil {
				box.Min, box.Max = g.Bounds()
				add(box, world)
			}
		}
		if patch != nil && patch.Surface != nil {
			box.Min, box.Max = patch.Surface.Bounds()
			add(box, s.matrixAt(row))
		}
	}
	if root.IsZero() {
		s.eachOutside(&all, visit)
	} else {
		s.eachBelow(root, visit)
	}
	if all.IsEmpty() {
		return lower, upper, false
	}
	return all.Min, all.Max, true
}

// eachOutside visits the drawable entities that may reach out of a box, which visit may enlarge.
func (s *scene) eachOutside(all *geom.Box, visit func(ecs.Entity, ecs.Row)) {
	t := s.openTree()
	defer t.close()
	// Whatever reaches farthest out comes first, and then rules out most of the rest.
	limit := -math.SmallestNonzeroFloat64
	overhang := func(box *geom.Box) (most float64) {
		for c := range 3 {
			most = max(most, float64(all.Min[c])-float64(box.Min[c]), float64(box.Max[c])-float64(all.Max[c]))
		}
		return -most
	}
	t.nearest(overhang, &limit, func(it *item) { visit(it.entity, it.row) })
}
