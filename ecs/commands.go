package ecs

import "slices"

// A Component is a value of some component type, ready to be spawned. [Value] and [ChildOf] make one.
type Component interface {
	enqueue(w *World, c command)
}

// Value wraps a component for [World.Spawn] and [World.SpawnMany].
func Value[T any](component T) Component { return &boxed[T]{component} }

type boxed[T any] struct{ value T }

func (b *boxed[T]) enqueue(w *World, c command) { enqueueValue(w, c, b.value) }

// Spawn returns a new entity with the given components.
func (w *World) Spawn(components ...Component) Entity {
	var e [1]Entity
	w.spawn(e[:], components)
	return e[0]
}

// SpawnMany returns n new entities, each with a copy of the given components.
func (w *World) SpawnMany(n int, components ...Component) []Entity {
	entities := make([]Entity, n)
	w.spawn(entities, components)
	return entities
}

func (w *World) spawn(entities []Entity, components []Component) {
	q := w.ownQueue()
	w.store.name(entities)
	fill := command{kind: fillSpawned, first: len(q.spawned), count: len(entities)}
	q.spawned = append(q.spawned, entities...)
	for _, c := range components {
		c.enqueue(w, fill)
	}
	w.store.commit()
}

// Despawn removes e, its components and all its descendants. If e has already been despawned, Despawn does nothing.
func (w *World) Despawn(e Entity) { w.submit(command{kind: despawn, entity: e}) }

// Set adds a component to e, or replaces the component of that type that e already has. The component may also be the result
// of [Value] or [ChildOf], which then has the same effect on e as on a new entity. If e has been despawned, Set does
// nothing. Set needs no declared access. It panics if T is [Parent].
func Set[T any](w *World, e Entity, component T) {
	enqueueValue(w, command{kind: setValue, entity: e}, component)
	w.store.commit()
}

// Remove removes e's component of type T. If e has no T, Remove does nothing. Remove needs no declared access. It panics if
// T is [Parent].
func Remove[T any](w *World, e Entity) {
	p := pagesOf[T](w.store)
	p.refuseParent()
	w.submit(command{kind: removeValue, entity: e, table: &p.table})
}

type commandKind uint8

const (
	setValue commandKind = iota
	fillSpawned
	removeValue
	despawn
	setParent
	attach // setParent for ChildOf, which has no other way to report a parent that is gone
)

type command struct {
	kind           commandKind
	entity, parent Entity
	table          *table
	buffer         valueBuffer
	value          int // index into buffer
	first, count   int // range of queue.spawned
}

// queue holds one view's changes of structure until they can be applied.
type queue struct {
	spawned  []Entity
	commands []command
	buffers  map[*table]valueBuffer
	bursts   [2]bursts
}

// valueBuffer holds the queued values of one type, unboxed.
type valueBuffer interface {
	put(value int, e Entity)
	fill(value int, spawned []Entity)
	// moveTo queues c, whose value is in this buffer, on another view.
	moveTo(w *World, c command)
	reset()
}

type typedBuffer[T any] struct {
	to     *pages[T]
	values []T
	bursts bursts
}

func (s *typedBuffer[T]) put(value int, e Entity) {
	if row := s.to.store.rowOf(e); row != noRow {
		s.to.put(row, &s.values[value])
	}
}

func (s *typedBuffer[T]) fill(value int, spawned []Entity) {
	for _, e := range spawned {
		s.put(value, e)
	}
}

func (s *typedBuffer[T]) moveTo(w *World, c command) { enqueueValue(w, c, s.values[c.value]) }

func (s *typedBuffer[T]) reset() {
	clear(s.values)
	s.values = emptied(s.values, &s.bursts)
}

func enqueueValue[T any](w *World, c command, value T) {
	if _, wrapped := any((*T)(nil)).(*Component); wrapped {
		if component, ok := any(value).(Component); ok { // a nil one stands for nothing
			component.enqueue(w, c)
		}
		return
	}
	q, p := w.ownQueue(), pagesOf[T](w.store)
	p.refuseParent()
	s, known := q.buffers[&p.table].(*typedBuffer[T])
	if !known {
		if q.buffers == nil {
			q.buffers = map[*table]valueBuffer{}
		}
		s = &typedBuffer[T]{to: p}
		q.buffers[&p.table] = s
	}
	c.buffer, c.value = s, len(s.values)
	s.values = append(s.values, value)
	q.commands = append(q.commands, c)
}

func (w *World) ownQueue() *queue {
	if w.delegated {
		panic("ecs: a change of structure through an outer World; use the one passed to the system or parallel function")
	}
	return w.queue
}

func (w *World) submit(c command) {
	q := w.ownQueue()
	q.commands = append(q.commands, c)
	w.store.commit()
}

func (q *queue) empty() bool { return len(q.spawned) == 0 && len(q.commands) == 0 }

// moveTo appends the queue to another view's, and empties it.
func (q *queue) moveTo(w *World) {
	offset := len(w.queue.spawned)
	w.queue.spawned = append(w.queue.spawned, q.spawned...)
	for _, c := range q.commands {
		c.first += offset
		if c.buffer != nil {
			c.buffer.moveTo(w, c)
		} else {
			w.queue.commands = append(w.queue.commands, c)
		}
	}
	q.reset()
}

func (q *queue) reset() {
	for _, c := range q.commands {
		if c.buffer != nil && c.value == 0 {
			c.buffer.reset()
		}
	}
	q.spawned, q.commands = emptied(q.spawned, &q.bursts[0]), emptied(q.commands, &q.bursts[1])
}

// bursts counts how often a list has been huge.
type bursts int

// emptied returns a list's memory for reuse. It lets go of a huge one the first few times, when that is likely to be a level
// being loaded.
func emptied[T any](list []T, count *bursts) []T {
	const huge, habit = 1 << 13, 4
	if cap(list) < huge || *count == habit {
		return list[:0]
	}
	*count++
	return nil
}

// commit applies the root's queue, unless something holds it back. Hooks may refill it.
func (s *store) commit() {
	for s.holds.Load() == 0 && !s.root.queue.empty() {
		s.apply(s.root.queue)
		s.runHooks()
	}
}

// apply inserts all rows first and deletes last, so that no row changes hands while commands still refer to it.
func (s *store) apply(q *queue) {
	s.rows.insert(q.spawned, &s.directory)
	for i := range q.commands {
		switch c := &q.commands[i]; c.kind {
		case setValue:
			c.buffer.put(c.value, c.entity)
		case fillSpawned:
			c.buffer.fill(c.value, q.spawned[c.first:][:c.count])
		case removeValue:
			c.table.remove(s.rowOf(c.entity))
		case despawn:
			s.despawnTree(c.entity)
		case setParent:
			s.reparent(c.entity, c.parent)
		case attach:
			s.attach(c.entity, c.parent)
		}
	}
	q.reset()
	s.deletePending()
}

func (s *store) deletePending() {
	if len(s.pendingDeletes) == 0 {
		return
	}
	slices.Sort(s.pendingDeletes)
	for _, t := range s.listed {
		for i := 0; i < len(s.pendingDeletes) && t.count > 0; i++ {
			t.remove(s.pendingDeletes[i])
		}
	}
	s.rows.delete(s.pendingDeletes)
	s.pendingDeletes = s.pendingDeletes[:0]
}
