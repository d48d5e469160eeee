package ecs_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/camber3d/camber/ecs"
)

// withHoles spawns n entities, and despawns every second one.
func withHoles(w *ecs.World, n int) []ecs.Entity {
	entities := w.SpawnMany(n, ecs.Value(Health{1}))
	w.Batch(func() {
		for i := 0; i < n; i += 2 {
			w.Despawn(entities[i])
		}
	})
	return entities
}

func TestHolesAreFilledInOnePassFromTheLowest(t *testing.T) {
	const n = 40000 // more than two chunks
	w := newWorld(t)
	want := withHoles(w, n)
	expect(t, "the number of entities", w.Len(), n/2)
	expect(t, "the matches of an empty query", w.Query().Count(), n/2)
	expect(t, "those without health", w.Query(ecs.Without[Health]()).Count(), 0)
	fresh := w.SpawnMany(n/2 + 3)
	for i, e := range fresh[:n/2] {
		want[2*i] = e
	}
	if !slices.Equal(matches(w.Query()), append(want, fresh[n/2:]...)) {
		t.Error("the new entities did not take the holes in order")
	}
	expect(t, "those with health", w.Query(ecs.With[Health]()).Count(), n/2)
}

// The time for each entity should not depend on their number.
func BenchmarkSpawnIntoHoles(b *testing.B) {
	for _, n := range []int{100_000, 1_000_000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			for b.Loop() {
				b.StopTimer()
				w := ecs.NewWorld(&ecs.Options{Workers: 1})
				withHoles(w, n)
				b.StartTimer()
				w.SpawnMany(n/2, ecs.Value(Health{2}))
			}
		})
	}
}
