package systems

import (
	"sync/atomic"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/internal/geom"
)

// transformer keeps world transforms up to date, and touches only those that changed, with their descendants.
type transformer struct {
	locals ecs.Reader[components.Transform]
	worlds ecs.Writer[components.WorldTransform]
	// moveLoners is a method, bound once.
	moveLoners func(*ecs.World, ecs.Span)
	moved      *ecs.Query
	anyFamily  atomic.Bool
	stack      []ecs.Entity
	auditor    auditor
}

// staleCorner is 1 in every world matrix, and 0 while the system has yet to recompute it.
const staleCorner = 15

func transformSystem(w *ecs.World) ecs.System {
	// Setting a world transform makes the system recompute it. Until then, the local one is the best guess.
	reset := func(w *ecs.World, e ecs.Entity) {
		ecs.Set(w, e, components.WorldTransform{Matrix: localMatrix(ecs.Get[components.Transform](w, e))})
	}
	ecs.OnAdd[components.Transform](w, reset)
	ecs.OnAdd[ecs.Parent](w, reset)
	ecs.OnRemove(w, func(w *ecs.World, e ecs.Entity, _ components.Transform) { reset(w, e) })
	ecs.OnRemove(w, func(w *ecs.World, e ecs.Entity, _ ecs.Parent) { reset(w, e) })
	ecs.OnRemove(w, func(w *ecs.World, e ecs.Entity, _ components.WorldTransform) {
		if ecs.Has[components.Transform](w, e) || ecs.Has[ecs.Parent](w, e) || w.HasChildren(e) {
			reset(w, e)
		}
	})
	for _, term := range []ecs.Term{ecs.With[components.Transform](), ecs.With[ecs.Parent]()} {
		for e := range w.Query(term).All() {
			reset(w, e)
		}
	}

	t := &transformer{}
	t.moveLoners = t.moveSpan
	return ecs.System{
		Name: Transform, After: []string{Animate}, Late: true, Run: t.run,
		Access: []ecs.Access{ecs.Reads[components.Transform](), ecs.Reads[ecs.Parent](), ecs.Writes[components.WorldTransform]()},
	}
}

func localMatrix(t *components.Transform) mgl32.Mat4 {
	if t == nil {
		return mgl32.Ident4()
	}
	return t.Matrix()
}

func (t *transformer) run(w *ecs.World) {
	t.locals, t.worlds = ecs.Read[components.Transform](w), ecs.Write[components.WorldTransform](w)
	t.moved = w.Query(ecs.Changed[components.Transform](), t.worlds)
	queries := [...]*ecs.Query{w.Query(ecs.Changed[components.WorldTransform]()), w.Query(ecs.Changed[ecs.Parent](), t.worlds), t.moved}
	changed := queries[:2]
	for _, q := range changed {
		for _, row := range q.All() {
			t.worlds.At(row).Matrix[staleCorner] = 0
		}
	}
	t.anyFamily.Store(false)
	t.moved.Parallel(t.moveLoners)
	if t.anyFamily.Load() {
		changed = queries[:]
	}
	for _, q := range changed {
		for e, row := range q.All() {
			if t.worlds.At(row).Matrix[staleCorner] == 0 {
				t.recompute(w, t.highestStale(w, e))
			}
		}
	}
	t.audit(w)
}

// moveSpan finishes the entities without parent or child, and marks the rest.
func (t *transformer) moveSpan(w *ecs.World, span ecs.Span) {
	locals, worlds, marked := t.locals.Span(span), t.worlds.Span(span), false
	for i, e := range t.moved.Entities(span) {
		if w.Parent(e).IsZero() && !w.HasChildren(e) {
			worlds[i].Matrix = locals[i].Matrix()
		} else {
			worlds[i].Matrix[staleCorner], marked = 0, true
		}
	}
	if marked {
		t.anyFamily.Store(true)
	}
}

// highestStale makes sure that no subtree is recomputed twice.
func (t *transformer) highestStale(w *ecs.World, e ecs.Entity) ecs.Entity {
	worlds := ecs.Read[components.WorldTransform](w) // so as not to count the ancestors as changed
	for above := w.Parent(e); !above.IsZero(); above = w.Parent(above) {
		if world := worlds.Get(above); world != nil && world.Matrix[staleCorner] == 0 {
			e = above
		}
	}
	return e
}

func (t *transformer) recompute(w *ecs.World, root ecs.Entity) {
	worlds := ecs.Read[components.WorldTransform](w)
	for t.stack = append(t.stack[:0], root); len(t.stack) > 0; {
		e := t.stack[len(t.stack)-1]
		t.stack = t.stack[:len(t.stack)-1]
		compose(&t.worlds.Get(e).Matrix, worlds.Get(w.Parent(e)), t.locals.Get(e))
		for child := range w.Children(e) {
			t.stack = append(t.stack, child)
		}
	}
}

// compose sets a world matrix. The parent and the local transform may be nil.
func compose(world *mgl32.Mat4, parent *components.WorldTransform, local *components.Transform) {
	matrix := localMatrix(local)
	if parent == nil {
		*world = matrix
		return
	}
	geom.Mul(world, &parent.Matrix, &matrix)
	world[staleCorner] = 1 // even if a NaN has spread
}
