package ecs

import (
	"fmt"
	"maps"
	"math/bits"
	"reflect"
	"strconv"
	"sync/atomic"

	"github.com/camber3d/camber/ecs/internal/savefile"
)

// pageBytes bounds a page of values. Pages are made on first use and never move.
const pageBytes = 128 << 10

// The states of a row in a table. Bytes let parallel writers mark neighbouring rows without atomics.
const (
	absent byte = iota
	present
	written // present, and handed out for writing since the watchers were last told
)

// table is the part of a column that does not depend on its type.
type table struct {
	state    []byte // by row
	shift    uint32 // a page holds 1<<shift rows
	mask     uint32
	store    *store
	present  bitset // the rows that are not absent, in whole chunks
	count    int
	version  uint64 // counts changes to present
	watchers []*watcher

	typ    reflect.Type
	key    string // its name in the collection
	values values
}

// values is the typed half of a table.
type values interface {
	// drop zeroes a row's value, and keeps a copy for the hooks.
	drop(row uint32)
	// runHooks reports the additions and removals since the last call.
	runHooks()

	// column copies out the values for a save, given each row's number in it.
	column(numbers []int) savefile.Column
	putColumn(column savefile.Column, entities []Entity)
	// resourceValue returns the resource, or the zero Value if there is none and create is false.
	resourceValue(create bool) reflect.Value
}

// pages holds the values of one type.
type pages[T any] struct {
	table
	pages    [][]T
	resource atomic.Pointer[T]
	hooks    hooks[T]

	shortcuts   []*shortcutPage[T] // by entity id
	noShortcuts *shortcutPage[T]   // stands for every page not yet needed
}

// pagesOf returns T's storage, and makes it on first use.
func pagesOf[T any](s *store) *pages[T] {
	typ := reflect.TypeFor[T]()
	if t := (*s.tables.Load())[typ]; t != nil {
		return t.values.(*pages[T])
	}
	if typ.Kind() == reflect.Pointer {
		panic(fmt.Sprintf("ecs: %v is a pointer; use %v itself, or a struct that holds the pointer", typ, typ.Elem()))
	}
	s.registering.Lock()
	defer s.registering.Unlock()
	tables := maps.Clone(*s.tables.Load())
	if tables[typ] == nil {
		rows := min(max(pageBytes/max(typ.Size(), 1), 1), chunkRows)
		shift := uint32(bits.Len(uint(rows)) - 1)
		p := &pages[T]{table: table{store: s, typ: typ, key: strconv.Itoa(len(tables)), shift: shift, mask: 1<<shift - 1}}
		p.values = p
		s.rows.addColumn(&p.table)
		tables[typ] = &p.table
		s.listed = append(s.listed, &p.table)
		s.tables.Store(&tables)
	}
	return tables[typ].values.(*pages[T])
}

// has leaves state alone, which a system running beside the caller may be writing.
func (t *table) has(row uint32) bool { return t.present.has(row) }

// grow makes room for a row in everything but the pages.
func (t *table) grow(row uint32) {
	chunks := int(row/chunkRows) + 1
	t.state = extended(t.state, chunks*chunkRows)
	t.present = extended(t.present, chunks*chunkWords)
	for _, w := range t.watchers {
		w.rows = extended(w.rows, len(t.present))
	}
}

// put stores a value, adding the component if the row lacks it.
func (p *pages[T]) put(row uint32, value *T) {
	if int(row) >= len(p.state) {
		p.grow(row)
	}
	page := int(row >> p.shift)
	if page >= len(p.pages) || p.pages[page] == nil {
		p.pages = extended(p.pages, page+1)
		p.pages[page] = make([]T, 1<<p.shift)
	}
	p.pages[page][row&p.mask] = *value
	if p.state[row] == absent {
		e := p.store.entities[row]
		*p.shortcut(e) = shortcut[T]{e.generation, row, &p.pages[page][row&p.mask]}
		p.present.add(row)
		p.count++
		p.version++
		for _, w := range p.watchers {
			w.add(row)
		}
		if len(p.hooks.onAdd) > 0 {
			p.hooks.events = append(p.hooks.events, event[T]{entity: p.store.entities[row], added: true})
		}
	}
	p.state[row] = written
}

func (t *table) remove(row uint32) {
	if t.has(row) {
		t.values.drop(row)
		t.state[row] = absent
		t.present.remove(row)
		t.count--
		t.version++
		for _, w := range t.watchers {
			if w.removals {
				w.add(row)
			}
		}
	}
}

func (p *pages[T]) drop(row uint32) {
	value := &p.pages[row>>p.shift][row&p.mask]
	if len(p.hooks.onRemove) > 0 {
		p.hooks.events = append(p.hooks.events, event[T]{entity: p.store.entities[row], last: *value})
	}
	var zero T
	*value = zero
	*p.shortcut(p.store.entities[row]) = shortcut[T]{}
}
