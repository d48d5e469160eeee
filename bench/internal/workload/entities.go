package workload

import (
	"errors"
	"fmt"
	"runtime"

	"github.com/camber3d/camber/bench/internal/measure"
	"github.com/camber3d/camber/ecs"
)

// Entities is how many a [Store] holds.
const Entities = 100_000

// Position is a component of every entity.
type Position struct{ X, Y float64 }

// Velocity is the other.
type Velocity struct{ X, Y float64 }

// A Store is an entity world of some library.
type Store interface {
	// Renew starts an empty world, and Empty despawns everything in the current one.
	Renew()
	Empty()
	// Spawn adds all the entities in bulk, with the same values.
	Spawn(Position, Velocity)
	// Shuffle lists the entities for SumRandom: the n-th that a query yields goes to places[n].
	Shuffle(places []int)
	// MoveSlices and MoveRows add each velocity to its position, by [Move] and by the library's plain loop.
	MoveSlices()
	MoveRows()
	// SumRandom looks up each listed entity, making sure that it is alive, and adds up both coordinates of its position.
	SumRandom() float64
}

// Move is one piece of machine code for every library, so that where the linker puts a loop favours none.
//
//go:noinline
func Move(p []Position, v []Velocity) {
	for i := range v[:len(p)] {
		p[i].X += v[i].X
		p[i].Y += v[i].Y
	}
}

// CamberStore is Camber's.
type CamberStore struct {
	world             *ecs.World
	spawned, shuffled []ecs.Entity
}

// Renew implements Store.
func (s *CamberStore) Renew() { s.world = ecs.NewWorld(&ecs.Options{Workers: 1}) }

// Empty implements Store.
func (s *CamberStore) Empty() {
	s.world.Batch(func() {
		for _, e := range s.spawned {
			s.world.Despawn(e)
		}
	})
}

// Spawn implements Store.
func (s *CamberStore) Spawn(p Position, v Velocity) {
	s.spawned = s.world.SpawnMany(Entities, ecs.Value(p), ecs.Value(v))
}

// Shuffle implements Store.
func (s *CamberStore) Shuffle(places []int) {
	s.shuffled = make([]ecs.Entity, len(places))
	for e := range s.world.Query(ecs.Read[Position](s.world)).All() {
		s.shuffled[places[0]], places = e, places[1:]
	}
}

// MoveSlices implements Store.
func (s *CamberStore) MoveSlices() {
	position, velocity := ecs.Write[Position](s.world), ecs.Read[Velocity](s.world)
	for span := range s.world.Query(position, velocity).Spans() {
		Move(position.Span(span), velocity.Span(span))
	}
}

// MoveRows implements Store.
func (s *CamberStore) MoveRows() {
	position, velocity := ecs.Write[Position](s.world), ecs.Read[Velocity](s.world)
	for _, row := range s.world.Query(position, velocity).All() {
		p, v := position.At(row), velocity.At(row)
		p.X += v.X
		p.Y += v.Y
	}
}

// SumRandom implements Store.
func (s *CamberStore) SumRandom() (sum float64) {
	position := ecs.Read[Position](s.world)
	for _, e := range s.shuffled {
		p := position.Get(e)
		sum += p.X + p.Y
	}
	return sum
}

// An Operation is one kind of work on a store.
type Operation struct {
	Name string
	step func(Store) measure.Laps
}

func spawn(s Store) { s.Spawn(Position{1, 2}, Velocity{3, 4}) }

// Operations lists them all.
func Operations() []Operation {
	whole := func(work func(Store)) func(Store) measure.Laps {
		return func(s Store) measure.Laps { return measure.Laps{measure.Time(func() { work(s) })} }
	}
	renew, respawn := whole(func(s Store) { s.Renew(); spawn(s) }), whole(spawn)
	return []Operation{
		{"iterate", whole(Store.MoveSlices)},
		{"iterate_rows", whole(Store.MoveRows)},
		{"random", whole(func(s Store) { s.SumRandom() })},
		// Collecting first lets the last world's memory be reused. Otherwise page faults would be all that is measured.
		{"spawn", func(s Store) measure.Laps { runtime.GC(); return renew(s) }},
		{"respawn", func(s Store) measure.Laps { s.Empty(); runtime.GC(); return respawn(s) }},
	}
}

// Side checks all that a store does, leaves it full, and returns the operation on it.
func (c Operation) Side(name string, s Store) (measure.Side, error) {
	var err error
	s.Renew()
	for range 2 {
		s.Empty()
		spawn(s)
		s.Shuffle(seeded().Perm(Entities))
		s.MoveSlices()
		s.MoveRows()
		if got, want := s.SumRandom(), float64(Entities*(1+2+2*(3+4))); got != want {
			err = errors.Join(err, fmt.Errorf("%s: the positions add up to %v, want %v", name, got, want))
		}
	}
	// Time a world that has been filled once, whose entities lie in the order of their numbers.
	s.Renew()
	spawn(s)
	s.Shuffle(seeded().Perm(Entities))
	return measure.Side{Name: name, Step: func() measure.Laps { return c.step(s) }}, err
}

// PerEntity turns the times of an operation into nanoseconds for each entity.
func PerEntity(t measure.Timing) measure.Series { return t[0].Times(1e9 / Entities) }

func entityCases() (cases []measure.Case) {
	for _, operation := range Operations() {
		name := "ecs." + operation.Name + ".ns"
		cases = append(cases, measure.Case{Stems: []string{name}, Run: func(r *measure.Run) error {
			side, err := operation.Side("camber", &CamberStore{})
			if err == nil {
				r.Report(name, PerEntity(r.Interleave(side)[0]))
			}
			return err
		}})
	}
	return cases
}
