package systems

import (
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/internal/geom"
)

// A component counts as changed when it is handed out for writing. So a later write, through a pointer that the game has kept,
// can only be found by looking. Looking at every transform in every run would make still entities expensive.

// auditedPerRun is how many transforms one run looks at in turn, besides those that are known to be kept.
const auditedPerRun = 1024

type auditor struct {
	// next counts the transforms before the one whose turn it is.
	next int
	// kept has the entities that have been caught out once, and are looked at in every run.
	kept   []ecs.Entity
	isKept map[ecs.Entity]bool
}

// audit repairs the world transforms that no longer follow from their local ones.
func (t *transformer) audit(w *ecs.World) {
	a, worlds := &t.auditor, ecs.Read[components.WorldTransform](w)
	repair := func(e ecs.Entity, local *components.Transform, world *components.WorldTransform) (stale bool) {
		var want mgl32.Mat4
		compose(&want, worlds.Get(w.Parent(e)), local)
		if want == world.Matrix || !geom.Finite(want[:]...) && !geom.Finite(world.Matrix[:]...) {
			return false
		}
		t.recompute(w, e)
		return true
	}
	a.kept = slices.DeleteFunc(a.kept, func(e ecs.Entity) bool {
		local := t.locals.Get(e)
		if local == nil {
			delete(a.isKept, e)
			return true
		}
		repair(e, local, worlds.Get(e))
		return false
	})

	q, passed, end := w.Query(t.locals, worlds), 0, a.next+auditedPerRun
	for span := range q.Spans() {
		entities := q.Entities(span)
		for i := max(a.next-passed, 0); i < min(end-passed, len(entities)); i++ {
			if e := entities[i]; repair(e, t.locals.Get(e), worlds.Get(e)) {
				a.keep(e)
			}
		}
		passed += len(entities)
		if passed > end {
			a.next = end
			return
		}
	}
	a.next = 0
}

func (a *auditor) keep(e ecs.Entity) {
	if a.isKept == nil {
		a.isKept = map[ecs.Entity]bool{}
	}
	if !a.isKept[e] {
		a.isKept[e], a.kept = true, append(a.kept, e)
	}
}
