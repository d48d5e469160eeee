package ecs_test

import (
	"errors"
	"io"
	"slices"
	"testing"

	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/internal/testkit/allocs"
)

func TestAllThreeLoopsAgreeAcrossPagesAndChunks(t *testing.T) {
	type wide struct{ numbers [40]int }
	w := newWorld(t)
	entities := w.SpawnMany(40_000, ecs.Value(Position{}), ecs.Value(wide{}), ecs.Value(struct{}{}))
	var want []ecs.Entity
	w.Batch(func() {
		for i, e := range entities {
			ecs.Set(w, e, Position{X: float64(i)})
			if i%1000 != 3 {
				ecs.Set(w, e, Velocity{})
			}
			if i%7 < 3 && i < 20_000 {
				ecs.Set(w, e, Health{i})
			}
			if i < 100 {
				ecs.Set(w, e, Frozen{})
			} else if i%1000 != 3 {
				want = append(want, e)
			}
		}
	})
	position, bulk, health := ecs.Read[Position](w), ecs.Write[wide](w), ecs.Read[Health](w)
	q := w.Query(position, bulk, ecs.Read[Velocity](w), ecs.With[struct{}](), ecs.Without[Frozen](), ecs.Optional[Health]())
	visit := func(_ *ecs.World, s ecs.Span) {
		for j, e := range q.Entities(s) {
			i, points := int(position.Span(s)[j].X), health.Span(s)
			if entities[i] != e || (points != nil) != (i%7 < 3 && i < 20_000) || points != nil && points[j].Points != i {
				t.Errorf("%v has the components of number %d", e, i)
			}
			bulk.Span(s)[j].numbers[0]++
		}
	}
	for s := range q.Spans() {
		visit(w, s)
	}
	q.Parallel(visit)
	for _, row := range q.All() {
		expect(t, "visits", bulk.At(row).numbers[0], 2)
	}
	expectList(t, "matches", matches(q), want...)
	expect(t, "count", q.Count(), len(want))
}

func TestChangingTheStructureInsideAQuery(t *testing.T) {
	for _, stop := range []int{1000, 301} {
		w, originals := movingWorld(t, 1000)
		q := w.Query(ecs.With[Position]())
		var seen, spawned []ecs.Entity
		for e := range q.All() {
			if len(seen) == stop {
				break
			}
			if len(seen)%2 == 0 {
				w.Despawn(e)
			}
			spawned = append(spawned, w.Spawn(ecs.Value(Position{})))
			seen = append(seen, e)
			expect(t, "entities in the loop", w.Len(), 1000)
		}
		expectList(t, "seen", seen, originals[:stop]...)
		for i, e := range originals {
			expect(t, "original alive", w.Alive(e), i%2 == 1 || i >= stop)
		}
		expect(t, "all spawned", slices.ContainsFunc(spawned, func(e ecs.Entity) bool { return !w.Alive(e) }), false)
		w.Spawn(ecs.Value(Position{}))
		expect(t, "count", q.Count(), 1000+stop/2+1)
	}
}

func TestChangesWaitForTheOutermostQueryOrBatch(t *testing.T) {
	type Target struct{ ecs.Entity }
	w, entities := movingWorld(t, 2)
	var queued ecs.Entity
	pairs := 0
	w.Batch(func() {
		queued = w.Spawn()
		ecs.Set(w, queued, Health{1})
		ecs.Set(w, queued, Health{2})
		ecs.Set(w, entities[0], Target{queued})
		for range w.Query().All() {
			for range w.Query().All() {
				pairs++
			}
		}
		expect(t, "alive in the batch", w.Alive(queued), false)
	})
	expect(t, "pairs", pairs, 4)
	expect(t, "health", *ecs.Get[Health](w, ecs.Get[Target](w, entities[0]).Entity), Health{2})
}

func TestAPanicInALoopLeavesTheWorldUsable(t *testing.T) {
	w, _ := movingWorld(t, 1000)
	for _, loop := range []func(){
		func() {
			for range w.Query().All() {
				panic(io.EOF)
			}
		},
		func() { w.Batch(func() { panic(io.EOF) }) },
		func() { w.Query().Parallel(func(*ecs.World, ecs.Span) { panic(io.EOF) }) },
	} {
		err, _ := panicOf(loop).(error)
		expect(t, "the panic arrived", errors.Is(err, io.EOF), true)
		expect(t, "a spawn acts at once", w.Alive(w.Spawn()), true)
	}
}

func TestParallelUsesSeveralGoroutines(t *testing.T) {
	w, _ := movingWorld(t, 256)
	place := make(chan struct{})
	w.Query().Parallel(func(*ecs.World, ecs.Span) { meet(t, place) })
}

func TestParallelChangesApplyInTheOrderOfTheRows(t *testing.T) {
	w, entities := movingWorld(t, 5000)
	for i, e := range entities {
		ecs.Edit[Position](w, e).X = float64(i)
	}
	position := ecs.Read[Position](w)
	q := w.Query(position)
	q.Parallel(func(w *ecs.World, s ecs.Span) {
		if n := w.Query(ecs.With[Velocity]()).Count(); n != 5000 {
			t.Errorf("an inner query counts %d", n)
		}
		for _, p := range position.Span(s) {
			w.Spawn(ecs.Value(Health{int(p.X)}))
			ecs.Set(w, entities[0], Velocity{X: p.X})
		}
	})
	spawned := matches(w.Query(ecs.With[Health]()))
	expect(t, "spawned", len(spawned), 5000)
	for i, e := range spawned {
		expect(t, "points", ecs.Get[Health](w, e).Points, i)
	}
	expect(t, "the last Set", ecs.Get[Velocity](w, entities[0]).X, 4999)
}

func TestQueriesAndColumnsOutliveChanges(t *testing.T) {
	w := newWorld(t)
	health := ecs.Read[Health](w)
	q := w.Query(health, ecs.Without[Frozen]())
	expect(t, "the same query", w.Query(ecs.With[Health](), ecs.Without[Frozen]()), q)
	expect(t, "in an empty world", q.Count(), 0)
	w.SpawnMany(20_000)
	e := w.Spawn(ecs.Value(Health{3}))
	expectList(t, "matches", matches(q), e)
	expect(t, "points", health.Get(e).Points, 3)
	ecs.Set(w, e, Frozen{})
	expectList(t, "matches once frozen", matches(q))
}

func TestIteratingAllocatesNothing(t *testing.T) {
	w, entities := movingWorld(t, 2000)
	succeed(t, w.SetParent(entities[1], entities[0]))
	position := ecs.Write[Position](w)
	step := func(_ *ecs.World, s ecs.Span) { position.Span(s)[0].X++ }
	changed := 0
	schedule := scheduleOf(w,
		ecs.System{Name: "move", Access: access(ecs.Writes[Position](), ecs.Reads[Velocity]()), Run: func(w *ecs.World) {
			moveBySpans(w)
			w.Query(ecs.Write[Position](w)).Parallel(step)
		}},
		ecs.System{Name: "heal", Access: access(ecs.Writes[Health]()), Run: func(w *ecs.World) {
			ecs.WriteResource[Health](w).Points++
		}},
		ecs.System{Name: "watch", Access: access(ecs.Reads[Position]()), Run: func(w *ecs.World) {
			changed = 0
			for range w.Query(ecs.Read[Position](w), ecs.With[Velocity](), ecs.Without[Frozen](), ecs.Changed[Position]()).All() {
				changed++
			}
		}},
	)
	for name, loop := range map[string]func(){
		"Spans":    func() { moveBySpans(w) },
		"All":      func() { moveByRows(w) },
		"Get":      func() { moveByEntity(w, entities) },
		"Parallel": func() { w.Query(position).Parallel(step) },
		"Schedule": func() { succeed(t, schedule.Run()) },
		"Children": func() {
			for child := range w.Children(entities[0]) {
				position.Get(child).X++
			}
		},
	} {
		expect(t, "allocations of "+name, allocs.Count(50, loop), 0)
	}
	expect(t, "changed", changed, 2000)
}
