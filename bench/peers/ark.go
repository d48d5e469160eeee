package main

import (
	"errors"

	ark "github.com/mlange-42/ark/ecs"

	"github.com/camber3d/camber/bench/internal/measure"
	"github.com/camber3d/camber/bench/internal/workload"
)

// An arkStore is a workload.Store. It is told its size beforehand, and its filter is cached.
type arkStore struct {
	world     *ark.World
	both      *ark.Map2[workload.Position, workload.Velocity]
	positions *ark.Map[workload.Position]
	filter    *ark.Filter2[workload.Position, workload.Velocity]
	shuffled  []ark.Entity
}

func (s *arkStore) Renew() {
	s.world = ark.NewWorld(workload.Entities)
	s.both, s.positions = ark.NewMap2[workload.Position, workload.Velocity](s.world), ark.NewMap[workload.Position](s.world)
	s.filter = ark.NewFilter2[workload.Position, workload.Velocity](s.world).Register()
}

func (s *arkStore) Empty() { s.world.RemoveEntities(s.filter.Batch(), nil) }

func (s *arkStore) Spawn(p workload.Position, v workload.Velocity) {
	s.both.NewBatch(workload.Entities, &p, &v)
}

func (s *arkStore) Shuffle(places []int) {
	s.shuffled = make([]ark.Entity, len(places))
	query := s.filter.Query()
	for query.Next() {
		s.shuffled[places[0]], places = query.Entity(), places[1:]
	}
}

func (s *arkStore) MoveSlices() {
	query := s.filter.Query()
	for query.NextTable() {
		workload.Move(query.GetColumns())
	}
}

func (s *arkStore) MoveRows() {
	query := s.filter.Query()
	for query.Next() {
		p, v := query.Get()
		p.X += v.X
		p.Y += v.Y
	}
}

func (s *arkStore) SumRandom() (sum float64) {
	positions := s.positions
	for _, e := range s.shuffled {
		p := positions.Get(e)
		sum += p.X + p.Y
	}
	return sum
}

// An uncheckedStore trusts that entities are alive, which Camber never does.
type uncheckedStore struct{ arkStore }

func (s *uncheckedStore) SumRandom() (sum float64) {
	positions := s.positions
	for _, e := range s.shuffled {
		p := positions.GetUnchecked(e)
		sum += p.X + p.Y
	}
	return sum
}

func arkCases() (cases []measure.Case) {
	for _, operation := range workload.Operations() {
		cases = append(cases, arkCase(operation, "ark", func() workload.Store { return &arkStore{} }))
		if operation.Name == "random" {
			cases = append(cases, arkCase(operation, "unchecked_ark", func() workload.Store { return &uncheckedStore{} }))
		}
	}
	return cases
}

func arkCase(operation workload.Operation, name string, store func() workload.Store) measure.Case {
	ratio, absolute := "ecs."+operation.Name+".vs_"+name, "ecs."+operation.Name+"."+name+".ns"
	return measure.Case{Stems: []string{ratio, absolute}, Run: func(r *measure.Run) error {
		ours, errOurs := operation.Side("camber", &workload.CamberStore{})
		theirs, errTheirs := operation.Side(name, store())
		if err := errors.Join(errOurs, errTheirs); err != nil {
			return err
		}
		t := r.Interleave(ours, theirs)
		r.Report(ratio, t[1][0].Over(t[0][0]))
		r.Report(absolute, workload.PerEntity(t[1]))
		return nil
	}}
}
