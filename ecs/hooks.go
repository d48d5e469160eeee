package ecs

import "slices"

type hooks[T any] struct {
	onAdd    []func(*World, Entity)
	onRemove []func(*World, Entity, T)
	events   []event[T]
	bursts   bursts
}

type event[T any] struct {
	entity Entity
	added  bool
	last   T
}

// OnAdd registers a hook that is called whenever an entity gains a T. Hooks run after all the changes that were queued
// together have taken effect, while no system is running. A later change in the same queue may therefore have removed the
// component before the hook runs.
//
// OnAdd panics if it is called from a parallel query, or from a system that is not Exclusive.
func OnAdd[T any](w *World, hook func(w *World, e Entity)) {
	h := hooksOf[T](w)
	h.onAdd = append(h.onAdd, hook)
}

// OnRemove registers a hook that is called whenever an entity loses a T, or is despawned while it has a T. The hook receives
// the component's last value. [OnAdd] says when hooks run and where they may be registered.
func OnRemove[T any](w *World, hook func(w *World, e Entity, last T)) {
	h := hooksOf[T](w)
	h.onRemove = append(h.onRemove, hook)
}

func hooksOf[T any](w *World) *hooks[T] {
	s := w.store
	if s.root.delegated {
		panic("ecs: a hook added while systems or a parallel query run; add it beforehand")
	}
	p := pagesOf[T](s)
	if !slices.Contains(s.hooked, &p.table) {
		s.hooked = append(s.hooked, &p.table)
	}
	return &p.hooks
}

func (s *store) runHooks() {
	s.holds.Add(1)
	defer s.holds.Add(-1)
	for _, t := range s.hooked {
		t.values.runHooks()
	}
}

func (p *pages[T]) runHooks() {
	events := p.hooks.events
	p.hooks.events = emptied(events, &p.hooks.bursts) // nothing is applied, and so nothing appended, while hooks run
	for i := range events {
		if e := &events[i]; e.added {
			for _, hook := range p.hooks.onAdd {
				hook(p.store.root, e.entity)
			}
		} else {
			for _, hook := range p.hooks.onRemove {
				hook(p.store.root, e.entity, e.last)
			}
		}
	}
	clear(events)
}
