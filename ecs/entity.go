package ecs

import (
	"fmt"
	"math"
	"sync"
)

// An Entity identifies one thing in a world. Entities are comparable. The zero Entity identifies nothing.
type Entity struct{ id, generation uint32 }

// IsZero reports whether e is the zero Entity.
func (e Entity) IsZero() bool { return e == Entity{} }

// String formats e for messages, as its number and generation.
func (e Entity) String() string { return fmt.Sprintf("entity %d.%d", e.id, e.generation) }

// noRow is beyond the end of every column.
const noRow = math.MaxUint32

type slot struct{ generation, row uint32 }

// directory maps entities to rows. The two are kept apart so that concurrent systems can name new entities at once,
// while rows are dealt out later in a fixed order.
type directory struct {
	slots    []slot   // by id; grows only in a commit, so that systems read it without a lock
	entities []Entity // by row

	naming sync.Mutex
	free   []uint32
	lastID uint32
}

func (d *directory) rowOf(e Entity) uint32 {
	if uint(e.id) < uint(len(d.slots)) && d.slots[e.id].generation == e.generation {
		return d.slots[e.id].row
	}
	return noRow
}

// name fills dst with new entities that have no row yet.
func (d *directory) name(dst []Entity) {
	d.naming.Lock()
	defer d.naming.Unlock()
	for i := range dst {
		if last := len(d.free) - 1; last >= 0 {
			id := d.free[last]
			dst[i], d.free = Entity{id, d.slots[id].generation}, d.free[:last]
		} else {
			d.lastID++
			dst[i] = Entity{d.lastID, 1}
		}
	}
}

// growSlots makes a slot for every entity named so far. Slot 0 belongs to the zero Entity and never has a row.
func (d *directory) growSlots() {
	known := len(d.slots)
	d.slots = extended(d.slots, int(d.lastID)+1)
	for id := known; id < len(d.slots); id++ {
		d.slots[id] = slot{generation: 1, row: noRow}
	}
}

func (d *directory) place(e Entity, row uint32) { d.entities[row], d.slots[e.id].row = e, row }

// retire makes e stale. An id that has used up its generations is never given out again.
func (d *directory) retire(e Entity) {
	d.slots[e.id] = slot{generation: e.generation + 1, row: noRow}
	if e.generation < math.MaxUint32-1 {
		d.free = append(d.free, e.id)
	}
}

// extended returns s with zeros appended up to length n.
func extended[T any](s []T, n int) []T {
	if n <= len(s) {
		return s
	}
	return append(s, make([]T, n-len(s))...)
}
