package ecs

import "slices"

type hooks[T any] struct {
	onAdd    []func(*World, Entity)
	onRemove []func(*World, Entity, T)
	events   []event[T]
}

type event[T any] struct {
	entity Entity
	added  bool
	last   T
}

// OnAdd calls hook whenever an entity gains a T. Hooks run once the whole transaction has taken effect, with no system
// running, so a later command of that transaction may already have taken the component away again.
func OnAdd[T any](w *World, hook func(w *World, e Entity)) {
	h := hooksOf[T](w)
	h.onAdd = append(h.onAdd, hook)
}

// OnRemove calls hook with the last value whenever an entity loses a T or is despawned with one.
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
	p.hooks.events = events[:0] // nothing is applied, and so nothing appended, while hooks run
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
