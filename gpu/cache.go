package gpu

import (
	"cmp"
	"hash/maphash"
	"slices"
)

// caches keep what draws have in common with those of earlier frames.
type caches struct {
	decoded       cache[drawKey, source]
	models        cache[modelKey, patchModel]
	tessellations cache[tessellationKey, tessellation]
	spares        spares
}

// sweep runs after each frame, and returns the bytes that stay.
func (c *caches) sweep(frame uint64, budget int) int {
	used, idle := c.tessellations.sweep(frame, budget, (*tessellation).bytes)
	modelsUsed, modelsIdle := c.models.sweep(frame, budget-idle, func(m *patchModel) int { return m.bytes })
	decodedUsed, decodedIdle := c.decoded.sweep(frame, budget-idle-modelsIdle, func(s *source) int { return s.mesh.Bytes() })
	idle += modelsIdle + decodedIdle
	return used + modelsUsed + decodedUsed + idle + c.spares.sweep(frame, budget-idle)
}

// spares are the models that handles have let go of.
type spares struct {
	free []spare
	// pinned are those that a draw of the current frame still uses.
	pinned []spare
}

type spare struct {
	model *patchModel
	since uint64
}

func (s *spares) put(model *patchModel, frame uint64) {
	if model.pins.Pinned() {
		s.pinned = append(s.pinned, spare{model, frame})
	} else {
		s.free = append(s.free, spare{model, frame})
	}
}

func (s *spares) take() *patchModel {
	last := len(s.free) - 1
	if last < 0 {
		return &patchModel{}
	}
	model := s.free[last].model
	s.free = slices.Delete(s.free, last, last+1)
	return model
}

func (s *spares) sweep(frame uint64, budget int) (idle int) {
	s.free = append(s.free, s.pinned...)
	s.pinned = slices.Delete(s.pinned, 0, len(s.pinned))
	s.free = slices.DeleteFunc(s.free, func(spare spare) bool {
		if idle+spare.model.bytes > budget || frame-spare.since > maxFramesKept {
			return true
		}
		idle += spare.model.bytes
		return false
	})
	return idle
}

// A cache recycles its entries, buffers and all. An entry is kept for longer the more frames it has served, so that one
// made stale by an edit or a moving camera is soon free again.
type cache[K comparable, V any] struct {
	seed maphash.Seed
	// index goes by hash, because a map allocates for each large key.
	index      map[uint64]*entry[K, V]
	live, free []*entry[K, V]
}

type entry[K comparable, V any] struct {
	key      K
	hash     uint64
	value    V
	lastUsed uint64
	frames   uint64 // that it has served
	size     int    // the most that it has held, in the caller's unit
}

const (
	framesKeptPerUse = 4
	maxFramesKept    = 600
)

// find changes nothing, so that several goroutines may call it.
func (c *cache[K, V]) find(key *K) *entry[K, V] {
	if c.index == nil {
		return nil
	}
	if e := c.index[maphash.Comparable(c.seed, *key)]; e != nil && e.key == *key {
		return e
	}
	return nil
}

func (e *entry[K, V]) use(frame uint64) *V {
	if e.lastUsed != frame {
		e.lastUsed = frame
		e.frames++
	}
	return &e.value
}

// add returns an entry for the caller to fill: the free one that fits size best, or a new one.
func (c *cache[K, V]) add(key *K, size int) *entry[K, V] {
	if c.index == nil {
		c.index, c.seed = map[uint64]*entry[K, V]{}, maphash.MakeSeed()
	}
	best := -1
	for i := len(c.free) - 1; i >= max(len(c.free)-256, 0); i-- {
		if fits := c.free[i].size; fits >= size && fits <= 4*size+64 && (best < 0 || fits < c.free[best].size) {
			best = i
		}
	}
	var e *entry[K, V]
	last := len(c.free) - 1
	if best >= 0 {
		e, c.free[best] = c.free[best], c.free[last]
		c.free = slices.Delete(c.free, last, last+1)
	} else {
		e = &entry[K, V]{size: size}
	}
	e.key, e.hash, e.frames, e.lastUsed = *key, maphash.Comparable(c.seed, *key), 0, 0
	c.index[e.hash], c.live = e, append(c.live, e)
	return e
}

// dropNewest takes back an entry that could not be filled.
func (c *cache[K, V]) dropNewest() {
	last := len(c.live) - 1
	c.retire(c.live[last])
	c.live = c.live[:last]
}

func (c *cache[K, V]) retire(e *entry[K, V]) {
	if c.index[e.hash] == e {
		delete(c.index, e.hash)
	}
	var none K
	e.key, c.free = none, append(c.free, e)
}

// sweep retires old entries, and gives memory back until what this frame did not use is within budget.
func (c *cache[K, V]) sweep(frame uint64, budget int, bytes func(*V) int) (used, idle int) {
	c.live = slices.DeleteFunc(c.live, func(e *entry[K, V]) bool {
		expired := frame-e.lastUsed >= min(framesKeptPerUse*e.frames, maxFramesKept)
		switch {
		case expired:
			c.retire(e)
		case e.lastUsed == frame:
			used += bytes(&e.value)
		default:
			idle += bytes(&e.value)
		}
		return expired
	})
	c.free = slices.DeleteFunc(c.free, func(e *entry[K, V]) bool {
		size := bytes(&e.value)
		if idle+size > budget || frame-e.lastUsed > 2*maxFramesKept {
			return true
		}
		idle += size
		return false
	})
	if idle <= budget {
		return used, idle
	}
	slices.SortFunc(c.live, func(a, b *entry[K, V]) int { return cmp.Compare(b.lastUsed, a.lastUsed) })
	for last := len(c.live) - 1; idle > budget && last >= 0 && c.live[last].lastUsed != frame; last-- {
		idle -= bytes(&c.live[last].value)
		c.retire(c.live[last])
		c.live, c.free = slices.Delete(c.live, last, last+1), slices.Delete(c.free, 0, len(c.free))
	}
	return used, idle
}
