package systems

import (
	"fmt"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/reuse"
)

// ReadsScene is the access that a system needs to call [Raycast], [Bounds] and [Find].
func ReadsScene() []ecs.Access {
	return []ecs.Access{
		ecs.Reads[components.WorldTransform](), ecs.Reads[components.Mesh](), ecs.Reads[components.Patch](), ecs.Reads[components.Skin](),
		ecs.Reads[components.Morph](), ecs.Reads[components.Hidden](), ecs.Reads[components.Layers](), ecs.Reads[components.Name](),
	}
}

// scene is the columns that say what is where.
type scene struct {
	w       *ecs.World
	worlds  ecs.Reader[components.WorldTransform]
	meshes  ecs.Reader[components.Mesh]
	patches ecs.Reader[components.Patch]
	skins   ecs.Reader[components.Skin]
	morphs  ecs.Reader[components.Morph]
	hidden  inherited[components.Hidden]
	layers  inherited[components.Layers]
	joints  []mgl32.Mat4 // scratch
}

func sceneOf(w *ecs.World) scene {
	return scene{
		w, ecs.Read[components.WorldTransform](w), ecs.Read[components.Mesh](w), ecs.Read[components.Patch](w),
		ecs.Read[components.Skin](w), ecs.Read[components.Morph](w), inherit[components.Hidden](w), inherit[components.Layers](w), nil,
	}
}

// inherited is a column whose components also apply to descendants.
type inherited[T any] struct {
	column ecs.Reader[T]
	used   bool
}

func inherit[T any](w *ecs.World) inherited[T] {
	column := ecs.Read[T](w)
	return inherited[T]{column, w.Query(column).Count() > 0}
}

// of returns the component of e or of its nearest ancestor that has one, or nil.
func (c *inherited[T]) of(w *ecs.World, e ecs.Entity) *T {
	for ; c.used && !e.IsZero(); e = w.Parent(e) {
		if component := c.column.Get(e); component != nil {
			return component
		}
	}
	return nil
}

// shows reports whether an entity is there for a camera or a ray with some layers.
func (s *scene) shows(e ecs.Entity, to components.Layers) bool {
	if !s.hidden.used && to == 0 {
		return true
	}
	return to.Meets(s.layersOf(e)) && s.hidden.of(s.w, e) == nil
}

func (s *scene) layersOf(e ecs.Entity) components.Layers {
	if layers := s.layers.of(s.w, e); layers != nil {
		return *layers
	}
	return 0
}

// eachBelow visits an entity and its descendants, unless it is not alive.
func (s *scene) eachBelow(e ecs.Entity, visit func(ecs.Entity, ecs.Row)) {
	row, alive := s.w.Row(e)
	if !alive {
		return
	}
	visit(e, row)
	if s.w.HasChildren(e) {
		for child := range s.w.Children(e) {
			s.eachBelow(child, visit)
		}
	}
}

var identity = mgl32.Ident4() // never written

func (s *scene) matrixAt(row ecs.Row) *mgl32.Mat4 {
	if world := s.worlds.At(row); world != nil {
		return &world.Matrix
	}
	return &identity
}

// pose returns a row's joints, which last until the next call, and its morph weights.
func (s *scene) pose(row ecs.Row) (joints []mgl32.Mat4, weights []float32, err error) {
	if morph := s.morphs.At(row); morph != nil {
		weights = morph.Weights
	}
	skin := s.skins.At(row)
	if skin == nil {
		return nil, weights, nil
	}
	if n := len(skin.InverseBinds); n != 0 && n != len(skin.Joints) {
		return joints, nil, fmt.Errorf("systems: the skin has %d inverse binds for %d joints", n, len(skin.Joints))
	}
	s.joints = reuse.Resize(s.joints, len(skin.Joints))
	joints = s.joints
	for i, joint := range skin.Joints {
		placed, bind := &identity, &identity
		if world := s.worlds.Get(joint); world != nil {
			placed = &world.Matrix
		} else if !s.w.Alive(joint) {
			return joints, nil, fmt.Errorf("systems: joint %d of the skin is %v, which is not alive", i, joint)
		}
		if len(skin.InverseBinds) > 0 {
			bind = &skin.InverseBinds[i]
		}
		geom.Mul(&joints[i], placed, bind)
	}
	return joints, weights, nil
}
