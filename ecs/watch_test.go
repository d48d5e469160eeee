package ecs_test

import (
	"slices"
	"testing"

	"github.com/camber3d/camber/ecs"
)

func TestAWatchSeesEachKindOfChangeOnce(t *testing.T) {
	type watched struct{ n int }
	type other struct{ n int }
	w := ecs.NewWorld(nil)
	defer w.Close()
	all := w.SpawnMany(4, ecs.Value(watched{}), ecs.Value(other{}))
	watch := ecs.NewWatch(w, ecs.Reads[watched]())
	expect := func(what string, want ...ecs.Entity) {
		t.Helper()
		var got []ecs.Entity
		watch.Each(w, func(e ecs.Entity, row ecs.Row) {
			if own, alive := w.Row(e); alive && own != row {
				t.Errorf("%s: %v is in row %d, not %d", what, e, own.Index(), row.Index())
			}
			got = append(got, e)
		})
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", what, got, want)
		}
	}
	expect("at first", all...)
	ecs.Edit[other](w, all[0]).n++
	_ = ecs.Get[watched](w, all[0])
	expect("after a read, and a write to another type")
	ecs.Edit[watched](w, all[2]).n++
	ecs.Set(w, all[1], watched{1})
	expect("after writes", all[1], all[2])
	ecs.Remove[watched](w, all[0])
	expect("after a removal", all[0])
	w.Despawn(all[3])
	expect("after a despawn", ecs.Entity{})

	w.Despawn(all[2])
	heir := w.Spawn(ecs.Value(other{}))
	expect("after a row changed hands", heir)

	schedule := ecs.NewSchedule(w)
	schedule.Add(ecs.System{Name: "write", Access: []ecs.Access{ecs.Writes[watched]()}, Run: func(w *ecs.World) { ecs.Edit[watched](w, all[1]).n++ }})
	if err := schedule.Run(); err != nil {
		t.Fatal(err)
	}
	expect("after a system's write", all[1])
	expect("at last")
}

func TestEachWorldHasOneDerivedValueOfAType(t *testing.T) {
	a, b := ecs.NewWorld(nil), ecs.NewWorld(nil)
	defer a.Close()
	defer b.Close()
	*ecs.Derived[int](a) = 3
	if got := [...]int{*ecs.Derived[int](a), *ecs.Derived[int](b), int(*ecs.Derived[int8](a))}; got != [...]int{3, 0, 0} {
		t.Errorf("got %v", got)
	}
}
