package ecs

import (
	"fmt"
	"iter"
	"slices"
	"strings"
	"time"

	"github.com/camber3d/camber/internal/pool"
)

// A Schedule runs systems in stages. The systems of one stage run at the same time. Their changes of structure are applied
// before the next stage starts. Two systems conflict if one writes a type that the other reads or writes. Conflicting
// systems run in the order in which they were added, unless they ask for another order.
type Schedule struct {
	store   *store
	systems []*scheduled
	stages  [][]*scheduled // nil until planned
	current []*scheduled
	job     pool.Job
}

// NewSchedule returns an empty schedule for a world.
func NewSchedule(w *World) *Schedule {
	s := &Schedule{store: w.store}
	s.job.Do = func(_, task int) { s.current[task].run() }
	return s
}

// Add adds systems to the schedule. It panics if a system has no Run function, has no Name, or has the same Name as another
// system.
func (s *Schedule) Add(systems ...System) {
	for _, system := range systems {
		if system.Name == "" || system.Run == nil || s.find(system.Name) != nil {
			panic(fmt.Sprintf("ecs: cannot add system %q; give it a Run function and a name that no other has", system.Name))
		}
		next := &scheduled{System: system, writes: map[*table]bool{}}
		next.view = &World{store: s.store, queue: &queue{}, system: next}
		if system.Exclusive {
			next.view.queue = s.store.root.queue
		}
		for _, access := range system.Access {
			t := access.table(s.store)
			next.writes[t] = next.writes[t] || access.writes
		}
		s.systems, s.stages = append(s.systems, next), nil
	}
}

// Run runs every system once. If [Schedule.Check] fails, Run returns that error and runs no system. Otherwise Run returns
// the result of [World.Err]: the errors of any changes of structure that were refused.
//
// If a system panics, Run finishes that stage and then panics with a [*PanicError]. The world stays usable.
func (s *Schedule) Run() error {
	if err := s.plan(); err != nil {
		return err
	}
	for _, stage := range s.stages {
		s.runStage(stage)
	}
	return s.store.root.Err()
}

// Check returns an error if the systems cannot be put in order: either Before or After names an unknown system, or the order
// has a cycle. The error for a cycle wraps [ErrCycle].
func (s *Schedule) Check() error { return s.plan() }

// RunSystem runs the named system alone. If no system has that name, RunSystem returns an error and runs nothing. Otherwise
// it returns the result of [World.Err]. If the system panics, RunSystem panics with a [*PanicError].
func (s *Schedule) RunSystem(name string) error {
	at := slices.Index(s.systems, s.find(name))
	if at < 0 {
		return fmt.Errorf("ecs: no system is named %q", name)
	}
	s.runStage(s.systems[at : at+1])
	return s.store.root.Err()
}

// Times yields the name of each system, in the order added, and how long its last run took.
func (s *Schedule) Times() iter.Seq2[string, time.Duration] {
	return func(yield func(string, time.Duration) bool) {
		for _, system := range s.systems {
			if !yield(system.Name, system.elapsed) {
				return
			}
		}
	}
}

// String returns the order of the systems, with one line for each stage. If the systems cannot be put in order, String
// returns the text of the error.
func (s *Schedule) String() string {
	if err := s.plan(); err != nil {
		return err.Error()
	}
	var text strings.Builder
	for i, stage := range s.stages {
		fmt.Fprintf(&text, "%d: %s\n", i+1, strings.Join(names(stage), ", "))
	}
	return text.String()
}

func (s *Schedule) find(name string) *scheduled {
	for _, system := range s.systems {
		if system.Name == name {
			return system
		}
	}
	return nil
}

func (s *Schedule) runStage(stage []*scheduled) {
	root := s.store.root
	if root.delegated {
		panic("ecs: a schedule run from inside a system or parallel query; mark the system Exclusive")
	}
	publishAccessed(stage)
	if stage[0].Exclusive {
		stage[0].run()
	} else {
		s.current, root.delegated = stage, true
		s.store.holds.Add(1)
		s.store.workers.Run(&s.job, len(stage))
		s.store.holds.Add(-1)
		root.delegated = false
	}
	var failure *PanicError
	for _, system := range stage {
		system.view.forgetChanges()
		if !system.Exclusive {
			system.view.queue.moveTo(root)
		}
		if failure == nil {
			failure = system.failure
		}
		system.failure = nil
	}
	s.store.commit()
	if failure != nil {
		panic(failure)
	}
}

// publishAccessed brings watchers up to date while nothing runs.
func publishAccessed(stage []*scheduled) {
	for _, system := range stage {
		for t := range system.writes {
			t.publish()
		}
	}
}

// forgetChanges marks as seen what a system's queries have reported, and what the system itself wrote.
func (w *World) forgetChanges() {
	for _, q := range w.queries {
		if len(q.watchers) > 0 {
			for _, t := range q.terms {
				t.table.publish()
			}
			q.forgetChanges()
		}
	}
}
