package ecs_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/camber3d/camber/ecs"
)

func family(t *testing.T, w *ecs.World, n int) (parent ecs.Entity, children []ecs.Entity) {
	parent, children = w.Spawn(), w.SpawnMany(n)
	for _, child := range children {
		succeed(t, w.SetParent(child, parent))
	}
	return parent, children
}

func TestAReusedRowIsNoChildOfTheOldParent(t *testing.T) {
	w := newWorld(t)
	second := w.Spawn()
	first, children := family(t, w, 1)
	w.Despawn(children[0])
	heir := w.Spawn()
	succeed(t, w.SetParent(heir, second))
	w.Despawn(first)
	expectList(t, "survivors", matches(w.Query()), second, heir)
	expect(t, "parent", ecs.Get[ecs.Parent](w, heir).Entity(), second)
}

func chain(t *testing.T, w *ecs.World, n int) []ecs.Entity {
	links := w.SpawnMany(n)
	for i := 1; i < n; i++ {
		succeed(t, w.SetParent(links[i], links[i-1]))
	}
	return links
}

func TestAChainTenThousandDeep(t *testing.T) {
	w := newWorld(t)
	links := chain(t, w, 10_000)
	for _, descendant := range []ecs.Entity{links[0], links[1], links[9999]} {
		expect(t, "cycle refused", errors.Is(w.SetParent(links[0], descendant), ecs.ErrCycle), true)
	}
	w.Despawn(links[2])
	expectList(t, "survivors", matches(w.Query()), links[:2]...)
}

func TestQueuedChangesMayUndoOrMakeACycle(t *testing.T) {
	w := newWorld(t)
	e := chain(t, w, 2)
	w.Batch(func() {
		succeed(t, w.SetParent(e[1], ecs.Entity{}))
		succeed(t, w.SetParent(e[0], e[1]))
	})
	succeed(t, w.Err())
	expect(t, "parent after the swap", w.Parent(e[0]), e[1])

	e = w.SpawnMany(2)
	err := scheduleOf(w, ecs.System{Name: "knot", Run: func(w *ecs.World) {
		_, _ = w.SetParent(e[0], e[1]), w.SetParent(e[1], e[0])
	}}).Run()
	expect(t, "cycle reported", errors.Is(err, ecs.ErrCycle), true)
	expect(t, "still a root", w.Parent(e[1]).IsZero(), true)
	succeed(t, w.Err())
}

func TestTheHierarchyMayChangeInsideChildren(t *testing.T) {
	for name, c := range map[string]struct {
		atSecond func(w *ecs.World, parent ecs.Entity, children []ecs.Entity)
		want     []int
	}{
		"despawn this":   {func(w *ecs.World, _ ecs.Entity, c []ecs.Entity) { w.Despawn(c[1]) }, []int{0, 1, 2, 3}},
		"despawn next":   {func(w *ecs.World, _ ecs.Entity, c []ecs.Entity) { w.Despawn(c[2]) }, []int{0, 1, 3}},
		"despawn parent": {func(w *ecs.World, p ecs.Entity, _ []ecs.Entity) { w.Despawn(p) }, []int{0, 1}},
		"move next away": {func(w *ecs.World, _ ecs.Entity, c []ecs.Entity) { _ = w.SetParent(c[2], c[0]) }, []int{0, 1, 3}},
		"move this last": {func(w *ecs.World, p ecs.Entity, c []ecs.Entity) { _ = w.SetParent(c[1], p) }, []int{0, 1, 2, 3}},
	} {
		w := newWorld(t)
		parent, children := family(t, w, 4)
		var seen []int
		for child := range w.Children(parent) {
			seen = append(seen, slices.Index(children, child))
			if len(seen) == 2 {
				c.atSecond(w, parent, children)
			}
		}
		expectList(t, name, seen, c.want...)
	}
}
