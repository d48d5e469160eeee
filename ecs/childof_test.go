package ecs_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/camber3d/camber/ecs"
)

func TestChildOfSpawnsIntoAFamily(t *testing.T) {
	w := ecs.NewWorld(nil)
	defer w.Close()
	var root, trunk ecs.Entity
	var leaves []ecs.Entity
	w.Batch(func() {
		root = w.Spawn()
		trunk = w.Spawn(ecs.ChildOf(root))
		leaves = w.SpawnMany(3, ecs.ChildOf(trunk))
	})
	if got := slices.Collect(w.Children(trunk)); !slices.Equal(got, leaves) {
		t.Errorf("the children are %v, want %v", got, leaves)
	}
	if w.Root(leaves[1]) != root || w.Root(root) != root {
		t.Errorf("the roots are %v and %v, want %v", w.Root(leaves[1]), w.Root(root), root)
	}
}

func TestChildOfADeadEntityIsReported(t *testing.T) {
	w := newWorld(t)
	parent := w.Spawn()
	w.Spawn(ecs.ChildOf(parent))
	w.Spawn(ecs.ChildOf(ecs.Entity{}))
	succeed(t, w.Err())
	w.Despawn(parent)
	orphan := w.Spawn(ecs.ChildOf(parent))
	err := w.Err()
	if err == nil || !strings.Contains(err.Error(), orphan.String()) || !strings.Contains(err.Error(), "World.Alive") {
		t.Errorf("got the error %v, want one that names %v and the remedy", err, orphan)
	}
}

func TestSetAndValueUnwrapWhatSpawnTakes(t *testing.T) {
	w := newWorld(t)
	parent, e := w.Spawn(), w.Spawn()
	ecs.Set(w, e, ecs.ChildOf(parent))
	ecs.Set(w, e, ecs.Value(Health{3}))
	twice := w.Spawn(ecs.Value(ecs.Value(Health{4})), ecs.Value(ecs.ChildOf(parent)))
	expectList(t, "the children", slices.Collect(w.Children(parent)), e, twice)
	expectList(t, "those with health", matches(w.Query(ecs.With[Health]())), e, twice)
	expect(t, "the health", ecs.Get[Health](w, e).Points, 3)
	expectList(t, "those with a wrapper", matches(w.Query(ecs.With[ecs.Component]())))

	ecs.Set(w, parent, ecs.ChildOf(e))
	if err := w.Err(); !errors.Is(err, ecs.ErrCycle) {
		t.Errorf("got the error %v, want a cycle", err)
	}
}
