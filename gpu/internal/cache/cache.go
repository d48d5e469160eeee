// Package cache keeps what one frame has in common with earlier ones, within a budget of memory.
//
// A cache recycles its entries, buffers and all. An entry is kept for longer the more frames it has served, so that one made
// stale by an edit or a moving camera is soon free again.
package cache

import (
	"cmp"
	"hash/maphash"
	"slices"
)

// A Cache maps keys to values. The zero value is empty. Only Find may be called from several goroutines at once.
type Cache[K comparable, V any] struct {
	seed maphash.Seed
	// index goes by hash, because a map allocates for each large key.
	index      map[uint64]*Entry[K, V]
	live, free []*Entry[K, V]
	sweeps     uint64
}

// An Entry holds a value. A recycled one still has its last value, for the sake of the buffers in it.
type Entry[K comparable, V any] struct {
	Value V

	key      K
	hash     uint64
	lastUsed uint64 // a frame's number
	frames   uint64 // that it has served
	size     int    // what it was made for, in the caller's unit
}

const (
	framesKeptPerUse = 4
	maxFramesKept    = 600
)

// frame returns the number of the current one, from 1 on.
func (c *Cache[K, V]) frame() uint64 { return c.sweeps + 1 }

// Find returns a key's entry, or nil. It changes nothing.
func (c *Cache[K, V]) Find(key *K) *Entry[K, V] {
	if c.index == nil {
		return nil
	}
	if e := c.index[maphash.Comparable(c.seed, *key)]; e != nil && e.key == *key {
		return e
	}
	return nil
}

// Use returns an entry's value, and keeps that through the current frame's sweep.
func (c *Cache[K, V]) Use(e *Entry[K, V]) *V {
	if e.lastUsed != c.frame() {
		e.lastUsed = c.frame()
		e.frames++
	}
	return &e.Value
}

// Add returns a value for the caller to fill, which is in use. Its size is in any unit, and chooses what to recycle.
func (c *Cache[K, V]) Add(key *K, size int) *V {
	if c.index == nil {
		c.index, c.seed = map[uint64]*Entry[K, V]{}, maphash.MakeSeed()
	}
	e := c.Borrow(size)
	e.key, e.hash = *key, maphash.Comparable(c.seed, *key)
	c.index[e.hash], c.live = e, append(c.live, e)
	return c.Use(e)
}

// DropNewest takes back what Add last returned, which could not be filled.
func (c *Cache[K, V]) DropNewest() {
	last := len(c.live) - 1
	c.retire(c.live[last])
	c.live = c.live[:last]
}

// Borrow returns an entry without a key, which is the caller's until it is given back: the free one that fits a size best,
// or a new one.
func (c *Cache[K, V]) Borrow(size int) *Entry[K, V] {
	best := -1
	for i := len(c.free) - 1; i >= max(len(c.free)-256, 0); i-- {
		if fits := c.free[i].size; fits >= size && fits <= 4*size+64 && (best < 0 || fits < c.free[best].size) {
			best = i
		}
		if c.free[i].size == size {
			break
		}
	}
	if best < 0 {
		return &Entry[K, V]{size: size}
	}
	e, last := c.free[best], len(c.free)-1
	c.free[best] = c.free[last]
	c.free = slices.Delete(c.free, last, last+1)
	e.frames, e.lastUsed = 0, 0
	return e
}

// GiveBack frees a borrowed entry: at once, or at the next sweep if the current frame still reads it.
func (c *Cache[K, V]) GiveBack(e *Entry[K, V], stillRead bool) {
	e.lastUsed = c.frame()
	if stillRead {
		c.live = append(c.live, e) // it has counted no use, so the sweep retires it
	} else {
		c.free = append(c.free, e)
	}
}

func (c *Cache[K, V]) retire(e *Entry[K, V]) {
	if c.index[e.hash] == e {
		delete(c.index, e.hash)
	}
	var none K
	e.key, c.free = none, append(c.free, e)
}

// A Tally counts the bytes of the caches that share a budget.
type Tally struct {
	// Budget is the most that may be Idle: kept, though the frame did not use it.
	Budget, Idle, Used int
}

// Sweep ends a frame. It retires old entries, frees memory until the tally is within its budget, and adds what stays.
func (c *Cache[K, V]) Sweep(t *Tally, bytes func(*V) int) {
	frame := c.frame()
	c.sweeps++
	c.live = slices.DeleteFunc(c.live, func(e *Entry[K, V]) bool {
		expired := frame-e.lastUsed >= min(framesKeptPerUse*e.frames, maxFramesKept)
		switch {
		case expired:
			c.retire(e)
		case e.lastUsed == frame:
			t.Used += bytes(&e.Value)
		default:
			t.Idle += bytes(&e.Value)
		}
		return expired
	})
	c.free = slices.DeleteFunc(c.free, func(e *Entry[K, V]) bool {
		size := bytes(&e.Value)
		if t.Idle+size > t.Budget || frame-e.lastUsed > 2*maxFramesKept {
			return true
		}
		t.Idle += size
		return false
	})
	if t.Idle <= t.Budget {
		return
	}
	slices.SortFunc(c.live, func(a, b *Entry[K, V]) int { return cmp.Compare(b.lastUsed, a.lastUsed) })
	for last := len(c.live) - 1; t.Idle > t.Budget && last >= 0 && c.live[last].lastUsed != frame; last-- {
		t.Idle -= bytes(&c.live[last].Value)
		c.retire(c.live[last])
		c.live, c.free = slices.Delete(c.live, last, last+1), slices.Delete(c.free, 0, len(c.free))
	}
}
