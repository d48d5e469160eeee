// Package weakmap keeps values beside objects, for as long as those live.
package weakmap

import (
	"maps"
	"unsafe"
	"weak"
)

// A Map does not keep its keys alive, provided that no value refers to its key. The zero value is empty.
type Map[K, V any] struct {
	// entries go by address, since making a weak pointer takes a lock. Objects on the heap never move.
	entries map[uintptr]*entry[K, V]
	last    *entry[K, V]
	lastKey *K // until the next sweep
	sweeps  int
}

type entry[K, V any] struct {
	key   weak.Pointer[K]
	value V
}

// At returns a key's value, which starts as zero.
func (m *Map[K, V]) At(key *K) *V {
	if key == m.lastKey {
		return &m.last.value
	}
	address := uintptr(unsafe.Pointer(key))
	e := m.entries[address]
	if e == nil || e.key.Value() != key { // an address can serve one object after another
		if m.entries == nil {
			m.entries = map[uintptr]*entry[K, V]{}
		}
		e = &entry[K, V]{key: weak.Make(key)}
		m.entries[address] = e
	}
	m.last, m.lastKey = e, key
	return &e.value
}

// Sweep should be called once in a frame. Every so often, it drops the values whose keys are gone.
func (m *Map[K, V]) Sweep() {
	const interval = 32
	m.last, m.lastKey = nil, nil
	m.sweeps++
	if m.sweeps%interval == 0 {
		maps.DeleteFunc(m.entries, func(_ uintptr, e *entry[K, V]) bool { return e.key.Value() == nil })
	}
}
