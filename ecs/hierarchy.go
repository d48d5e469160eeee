package ecs

import (
	"errors"
	"fmt"
	"iter"
)

// ErrCycle is the cause of the error when an entity would become its own ancestor, or when a system would have to run before
// itself.
var ErrCycle = errors.New("cycle")

// Parent is a component that every entity with a parent has. It exists so that queries and hooks can see the hierarchy.
// Parent is read-only: use [World.SetParent] to change it.
type Parent struct{ entity Entity }

// Entity returns the parent.
func (p Parent) Entity() Entity { return p.entity }

// links places an entity in the hierarchy, by ids. Children form a list in the order they were attached.
type links struct {
	parent, first, last, previous, next uint32
	attached                            uint64 // store.attachments when it joined its parent; zero for a root
}

// SetParent makes child the last child of parent. If parent is the zero Entity, child becomes a root. If child or parent has
// been despawned, SetParent changes nothing.
//
// If the change would make a cycle, SetParent returns an error that wraps [ErrCycle], and changes nothing. While other
// changes are queued, SetParent may return nil for a cycle. The change is then refused when the queue is applied, and
// [World.Err] returns the error.
func (w *World) SetParent(child, parent Entity) error {
	// Earlier changes in the queue may be about to undo what looks like a cycle now.
	if child == parent || w.ownQueue().empty() {
		if err := w.store.refuseCycle(child, parent); err != nil {
			return err
		}
	}
	w.submit(command{kind: setParent, entity: child, parent: parent})
	return nil
}

// ChildOf returns a component for [World.Spawn] that makes the new entity the last child of parent. If parent has been
// despawned, the new entity is a root, and [World.Err] returns an error.
func ChildOf(parent Entity) Component { return childOf{parent} }

type childOf struct{ parent Entity }

func (c childOf) enqueue(w *World, to command) {
	q := w.ownQueue()
	children := []Entity{to.entity}
	if to.kind == fillSpawned {
		children = q.spawned[to.first:][:to.count]
	}
	for _, e := range children {
		q.commands = append(q.commands, command{kind: attach, entity: e, parent: c.parent})
	}
}

// Root returns e's highest ancestor, or e itself if e has no parent. For a node of a model, the result is the entity that
// spawning the model returned, unless that entity has since been given a parent. Root needs no declared access.
func (w *World) Root(e Entity) Entity {
	for parent := w.Parent(e); !parent.IsZero(); parent = w.Parent(e) {
		e = parent
	}
	return e
}

// Err returns the errors of the queued changes that were refused, joined into one, and then forgets them. It returns nil if
// there are none. The world keeps at most 100 such errors. [Schedule.Run] calls Err and returns the result.
func (w *World) Err() error {
	err := errors.Join(w.store.queueErrors...)
	w.store.queueErrors = nil
	return err
}

// Parent returns e's parent. It returns the zero Entity if e is a root or is not alive. Parent needs no declared access.
func (w *World) Parent(e Entity) Entity { return w.store.entityOf(w.store.linksOf(e).parent) }

// HasChildren reports whether e is any entity's parent. It needs no declared access.
func (w *World) HasChildren(e Entity) bool { return w.store.linksOf(e).first != 0 }

// Children yields e's children in the order that they were attached. It needs no declared access.
//
// The body of the loop may change the hierarchy. The loop then skips the children that have been detached, and the children
// that were attached after the loop began.
func (w *World) Children(e Entity) iter.Seq[Entity] {
	return func(yield func(Entity) bool) { w.store.eachChild(e, yield) }
}

func (s *store) eachChild(e Entity, yield func(Entity) bool) {
	began := s.attachments
	for id := s.linksOf(e).first; id != 0 && s.links[id].attached <= began; {
		visited, next := s.links[id].attached, s.links[id].next
		nextAttached := s.links[next].attached
		if !yield(s.entityOf(id)) {
			return
		}
		id = next
		if s.links[next].attached != nextAttached { // it has left, so find the place again
			for id = s.linksOf(e).first; id != 0 && s.links[id].attached <= visited; {
				id = s.links[id].next
			}
		}
	}
}

func (t *table) refuseParent() {
	if t == &t.store.parents.table {
		panic("ecs: Parent cannot be written, set or removed; call World.SetParent")
	}
}

func (s *store) linksOf(e Entity) links {
	if int(e.id) >= len(s.links) || s.rowOf(e) == noRow {
		return links{}
	}
	return s.links[e.id]
}

func (s *store) entityOf(id uint32) Entity {
	if id == 0 {
		return Entity{}
	}
	return Entity{id, s.slots[id].generation}
}

func (s *store) refuseCycle(child, parent Entity) error {
	cycle := child == parent && !child.IsZero()
	if s.linksOf(child).first != 0 { // a leaf is nobody's ancestor, which keeps building a deep chain linear
		for id := s.linksOf(parent).parent; id != 0 && !cycle; id = s.links[id].parent {
			cycle = id == child.id
		}
	}
	if cycle {
		return fmt.Errorf("ecs: making %v a child of %v: %w", child, parent, ErrCycle)
	}
	return nil
}

// refuse keeps an error for World.Err. A game that never asks keeps only so many.
func (s *store) refuse(err error) {
	if len(s.queueErrors) < 100 {
		s.queueErrors = append(s.queueErrors, err)
	}
}

func (s *store) attach(child, parent Entity) {
	if !parent.IsZero() && s.rowOf(parent) == noRow && s.rowOf(child) != noRow {
		s.refuse(fmt.Errorf("ecs: %v is not a child of %v, which is not alive; check World.Alive before ChildOf", child, parent))
	}
	s.reparent(child, parent)
}

func (s *store) reparent(child, parent Entity) {
	row := s.rowOf(child)
	if row == noRow || !parent.IsZero() && s.rowOf(parent) == noRow {
		return
	}
	if err := s.refuseCycle(child, parent); err != nil {
		s.refuse(err)
		return
	}
	s.links = extended(s.links, len(s.slots))
	s.unlink(child.id)
	if parent.IsZero() {
		s.parents.remove(row)
		return
	}
	c, p := &s.links[child.id], &s.links[parent.id]
	s.attachments++
	c.parent, c.previous, c.attached = parent.id, p.last, s.attachments
	if p.last == 0 {
		p.first = child.id
	} else {
		s.links[p.last].next = child.id
	}
	p.last = child.id
	s.parents.put(row, &Parent{parent})
}

func (s *store) unlink(id uint32) {
	if int(id) >= len(s.links) || s.links[id].parent == 0 {
		return
	}
	c := &s.links[id]
	if c.previous == 0 {
		s.links[c.parent].first = c.next
	} else {
		s.links[c.previous].next = c.next
	}
	if c.next == 0 {
		s.links[c.parent].last = c.previous
	} else {
		s.links[c.next].previous = c.previous
	}
	c.parent, c.previous, c.next, c.attached = 0, 0, 0, 0
}

// despawnTree retires root and its descendants, leaves first and without recursion, and marks their rows for deletion.
func (s *store) despawnTree(root Entity) {
	for e := root; s.rowOf(root) != noRow; {
		link := s.linksOf(e)
		if link.first != 0 {
			e = s.entityOf(link.first)
			continue
		}
		s.unlink(e.id)
		s.pendingDeletes = append(s.pendingDeletes, s.rowOf(e))
		s.retire(e)
		e = s.entityOf(link.parent)
	}
}
