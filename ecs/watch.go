package ecs

import (
	"bytes"
	"math/bits"
	"reflect"
)

// Index returns the row's number, from 0. Rows are dense, so it can index a slice that is kept beside a world. An entity keeps
// its row for life, and the row is reused afterwards.
func (r Row) Index() int { return int(r.index) }

// Row returns an entity's row. It returns the zero Row and false if the entity is not alive.
func (w *World) Row(e Entity) (Row, bool) {
	if row := w.store.rowOf(e); row != noRow {
		return Row{row}, true
	}
	return Row{}, false
}

// Derived returns the world's one value of type T, which starts as the zero value. It is for what can be worked out anew from
// the world, such as an index. Unlike a resource, it is never saved and needs no declared access, so it must have a lock of its
// own if systems share it.
func Derived[T any](w *World) *T {
	s, typ := w.store, reflect.TypeFor[T]()
	value, known := s.derived.Load(typ)
	if !known {
		value, _ = s.derived.LoadOrStore(typ, new(T))
	}
	return value.(*T)
}

// A Watch collects the rows in which components of some types are added, set, returned for writing or removed. It keeps derived
// data up to date. Unlike a [Changed] query, it sees removals, and it belongs to no one system. Use it from one goroutine at a
// time.
type Watch struct {
	tables   []*table
	watchers []*watcher
	rows     bitset
}

// NewWatch returns a watch for the types that some accesses name, whether for reading or for writing. It lasts as long as the
// world. At first, every row that has such a type counts as changed. A system that makes or uses a watch must declare access to
// its types, except for [Parent].
func NewWatch(w *World, types ...Access) *Watch {
	x := &Watch{}
	for _, access := range types {
		t := access.table(w.store)
		watcher := t.watch(false)
		watcher.removals = true
		x.tables, x.watchers = append(x.tables, t), append(x.watchers, watcher)
	}
	return x
}

// Each calls visit for the rows that have changed since the last call, in their order. The entity is the one that has the row
// now, or zero. A row that the calling system has itself written may be reported more than once.
func (x *Watch) Each(w *World, visit func(Entity, Row)) {
	x.rows = x.rows[:0]
	for i, t := range x.tables {
		x.catchUp(w, t)
		if watcher := x.watchers[i]; watcher.touched {
			x.rows = extended(x.rows, len(watcher.rows))
			for word, rows := range watcher.rows {
				x.rows[word] |= rows
			}
			clear(watcher.rows)
			watcher.touched = false
		}
	}
	s := w.store
	for word, rows := range x.rows {
		for ; rows != 0; rows &= rows - 1 {
			row := uint32(word*64 + bits.TrailingZeros64(rows))
			e := s.entities[row]
			if s.rowOf(e) != row {
				e = Entity{}
			}
			visit(e, Row{row})
		}
	}
}

// catchUp finds the writes to a table that its watchers have not been told of.
func (x *Watch) catchUp(w *World, t *table) {
	if t != &w.store.parents.table {
		w.check(t, false)
	}
	if !w.store.root.delegated {
		t.publish()
		return
	}
	if w.system != nil {
		if writes, declared := w.system.writes[t]; declared && !writes && !w.system.Exclusive { // its stage began by publishing
			return
		}
	}
	// Other goroutines may be reading the table, so its marks must stay.
	for row := 0; ; row++ {
		skip := bytes.IndexByte(t.state[row:], written)
		if skip < 0 {
			return
		}
		row += skip
		x.rows = extended(x.rows, len(t.present))
		x.rows.add(uint32(row))
	}
}
