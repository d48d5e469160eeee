package ecs_test

import (
	"cmp"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/camber3d/camber/ecs"
)

// model is a world as plain maps.
type model struct {
	named    []ecs.Entity // the dead too
	alive    map[ecs.Entity]bool
	health   map[ecs.Entity]int
	frozen   map[ecs.Entity]bool
	parent   map[ecs.Entity]ecs.Entity
	children map[ecs.Entity][]ecs.Entity
	changed  map[ecs.Entity]bool
}

func (m *model) setHealth(e ecs.Entity, points int) {
	if m.alive[e] {
		m.health[e], m.changed[e] = points, true
	}
}

func (m *model) setParent(child, parent ecs.Entity) {
	if !m.alive[child] || !parent.IsZero() && !m.alive[parent] {
		return
	}
	for ancestor := parent; !ancestor.IsZero(); ancestor = m.parent[ancestor] {
		if ancestor == child {
			return
		}
	}
	old := m.parent[child]
	m.children[old] = slices.DeleteFunc(m.children[old], func(e ecs.Entity) bool { return e == child })
	m.parent[child] = parent
	if !parent.IsZero() {
		m.children[parent] = append(m.children[parent], child)
	}
}

func (m *model) despawn(e ecs.Entity) {
	for _, child := range slices.Clone(m.children[e]) {
		m.despawn(child)
	}
	m.setParent(e, ecs.Entity{})
	delete(m.alive, e)
	delete(m.health, e)
	delete(m.frozen, e)
}

// step makes one random change to both.
func (m *model) step(w *ecs.World, random *rand.Rand) {
	recent := func() ecs.Entity { return m.named[max(0, len(m.named)-1-random.IntN(40))] }
	e, points := recent(), random.Int()
	switch random.IntN(9) {
	case 0:
		for _, e := range w.SpawnMany(random.IntN(4), ecs.Value(Health{points})) {
			m.named, m.alive[e] = append(m.named, e), true
			m.setHealth(e, points)
		}
	case 1:
		w.Despawn(e)
		m.despawn(e)
	case 2:
		ecs.Set(w, e, Health{points})
		m.setHealth(e, points)
	case 3:
		ecs.Remove[Health](w, e)
		delete(m.health, e)
	case 4:
		ecs.Set(w, e, Frozen{})
		m.frozen[e] = m.alive[e]
	case 5:
		ecs.Remove[Frozen](w, e)
		delete(m.frozen, e)
	default:
		parent := recent()
		if random.IntN(4) == 0 {
			parent = ecs.Entity{}
		}
		_ = w.SetParent(e, parent) // the model refuses cycles too
		m.setParent(e, parent)
	}
}

func (m *model) compare(t *testing.T, w *ecs.World) {
	var thawed, changed []ecs.Entity
	for _, e := range m.named {
		points, healthy := m.health[e]
		got := ecs.Get[Health](w, e)
		if w.Alive(e) != m.alive[e] || (got != nil) != healthy || healthy && got.Points != points ||
			ecs.Has[Frozen](w, e) != m.frozen[e] || w.Parent(e) != m.parent[e] ||
			ecs.Has[ecs.Parent](w, e) == m.parent[e].IsZero() || !slices.Equal(slices.Collect(w.Children(e)), m.children[e]) {
			t.Fatalf("%v differs from the model", e)
		}
		if healthy && !m.frozen[e] {
			thawed = append(thawed, e)
		}
		if healthy && m.changed[e] {
			changed = append(changed, e)
		}
	}
	clear(m.changed)
	birth := map[ecs.Entity]int{}
	for i, e := range m.named {
		birth[e] = i
	}
	byBirth := func(list []ecs.Entity) []ecs.Entity {
		slices.SortFunc(list, func(a, b ecs.Entity) int { return cmp.Compare(birth[a], birth[b]) })
		return list
	}
	expect(t, "distinct names", len(birth), len(m.named))
	expect(t, "entities", w.Len(), len(m.alive))
	expectList(t, "all", byBirth(matches(w.Query())), byBirth(slices.Collect(maps.Keys(m.alive)))...)
	expectList(t, "thawed", byBirth(matches(w.Query(ecs.With[Health](), ecs.Without[Frozen]()))), thawed...)
	expectList(t, "changed", byBirth(matches(w.Query(ecs.Changed[Health]()))), changed...)
}

func TestRandomOperationsMatchAMapModel(t *testing.T) {
	for seed := range uint64(12) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			w, random := newWorld(t), rand.New(rand.NewPCG(seed, 0))
			m := &model{
				named: []ecs.Entity{{}}, alive: map[ecs.Entity]bool{}, health: map[ecs.Entity]int{}, frozen: map[ecs.Entity]bool{},
				parent: map[ecs.Entity]ecs.Entity{}, children: map[ecs.Entity][]ecs.Entity{}, changed: map[ecs.Entity]bool{},
			}
			burst := func(w *ecs.World) {
				for range random.IntN(20) {
					m.step(w, random)
				}
			}
			schedule := scheduleOf(w, ecs.System{Name: "burst", Run: burst},
				ecs.System{Name: "beside", Access: access(ecs.Reads[Health]()), Run: func(w *ecs.World) {
					matches(w.Query(ecs.Changed[Health](), ecs.Without[Frozen]()))
				}})
			for range 150 {
				switch random.IntN(4) {
				case 0:
					burst(w)
				case 1:
					w.Batch(func() { burst(w) })
				case 2:
					for range w.Query().All() {
						burst(w)
						break
					}
				case 3:
					_ = schedule.Run() // reports the refused cycles
				}
				m.compare(t, w)
			}
		})
	}
}
