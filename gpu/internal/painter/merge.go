package painter

import "github.com/camber3d/camber/internal/reuse"

// A merger fits the small triangles in between the large ones. Slot n is just before the nth large one in their order.
type merger struct {
	// turns has, for each rank and one more, the slot that was next when that rank's turn came.
	turns []int32
	// slots has, for each small triangle, first the rank of the next large one by mean, and then its slot. A large one has -1.
	slots  []int32
	places []int32 // of the large ones in their order, by rank
	starts []int32 // of the slots in merged
	merged []int32
}

func (m *merger) begin(triangles int) {
	m.turns, m.slots = m.turns[:0], reuse.Resize(m.slots, triangles)
}

// merge returns the order of all the triangles. Within a slot, the small ones go by their means.
func (s *Sorter) merge() []int32 {
	m := &s.merger
	m.places, m.starts = reuse.Resize(m.places, len(s.order)), reuse.Resize(m.starts, len(s.order)+1)
	for place, rank := range s.order {
		m.places[rank] = int32(place)
	}
	clear(m.starts)
	for i := range s.added {
		if m.slots[i] >= 0 {
			m.slots[i] = s.slotFor(&s.added[i], m.turns[m.slots[i]])
			m.starts[m.slots[i]]++
		}
	}
	m.merged = reuse.Resize(m.merged, len(s.added))
	var next int32
	for slot, count := range m.starts {
		m.starts[slot] = next
		next += count
		if slot < len(s.order) {
			m.merged[next] = s.large[s.order[slot]]
			next++
		}
	}
	for _, i := range s.byMean {
		if slot := m.slots[i]; slot >= 0 {
			m.merged[m.starts[slot]] = i
			m.starts[slot]++
		}
	}
	return m.merged
}

// slotFor moves a small triangle from the slot of its mean, until it is after the large ones that it covers, and before those
// that cover it. It is compared at its centre, which is near enough to all of it.
func (s *Sorter) slotFor(small *shape, slot int32) int32 {
	a, b, c := &small.corners[0], &small.corners[1], &small.corners[2]
	centre := Corner{(a.X + b.X + c.X) / 3, (a.Y + b.Y + c.Y) / 3, (a.Depth + b.Depth + c.Depth) / 3}
	samples := small.samplesWithin()
	cells := s.grid.cellsOf(samples).intersect(s.grid.area)
	if samples.isEmpty() || cells.isEmpty() || s.work <= 0 {
		return slot
	}
	for y := cells.top; y <= cells.bottom; y++ {
		for x := cells.left; x <= cells.right; x++ {
			l := s.grid.list(x, y)
			s.work -= int(l.end - l.first)
			for _, e := range s.grid.entries[l.first:l.end] {
				if samples.intersect(e.samples).isEmpty() {
					continue
				}
				large, place := &s.triangles[e.rank], s.merger.places[e.rank]
				gap, tolerance := large.gapTo(&centre), large.tolerance()
				switch {
				case gap > tolerance && slot > place && !large.excludes(small):
					slot = place
				case gap < -tolerance && slot <= place && !large.excludes(small):
					slot = place + 1
				}
			}
		}
	}
	return slot
}
