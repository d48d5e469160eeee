package simplify

import (
	"math"

	"github.com/camber3d/camber/internal/reuse"
)

const (
	// leastEvenness breaks the ties on flat surfaces, where one point would otherwise swallow all others.
	leastEvenness = 1.0 / 4096
	// leastCosine is that of the most that a collapse may turn a triangle.
	leastCosine = 0.2
	// pinchPenalty multiplies the cost of a collapse that closes a hole or cuts through a handle, which is the last resort.
	pinchPenalty = 256
	// mostSpokes is the largest ring that may collapse. Weighing one takes the square of its size, and its neighbours are cheaper.
	mostSpokes = 64
	// hubSpokes is the least ring that nothing may collapse onto either, since each try would walk all of it.
	hubSpokes = 512
)

// A candidate is a neighbour that a point may collapse onto.
type candidate struct {
	to int32
	// cost is the squared error. Until it is complete, it leaves the drift out, which is slower to find.
	cost              float32
	complete, pinches bool
}

// enqueueAll surveys each point's edges, and queues the points that are free to move.
func (s *Simplifier) enqueueAll() {
	s.queue.reset(len(s.points))
	s.lines, s.tallies = reuse.Resize(s.lines, len(s.points)), reuse.Resize(s.tallies, len(s.points))
	for i := range int32(len(s.points)) {
		s.ring = s.gatherRing(s.ring, i)
		s.surveyEdges(i)
		if len(s.ring) >= hubSpokes {
			s.points[i].flags |= hub
		}
		if s.points[i].limit > 0 {
			s.listCandidates(i)
			s.postpone(i, s.cheapest())
		}
	}
}

// postpone queues a point for when its cheapest candidate is due, or parks it if it has none.
func (s *Simplifier) postpone(from int32, cheapest *candidate) {
	if cheapest == nil {
		s.points[from].flags |= parked
	} else {
		s.queue.push(from, bucketOf(cheapest.cost))
	}
}

// listCandidates fills s.candidates for the point whose triangles are in s.ring.
func (s *Simplifier) listCandidates(from int32) {
	points, p := s.points, &s.points[from]
	spokes := s.ring
	if len(spokes) > mostSpokes {
		spokes = nil
	} else if p.flags&onBorder != 0 {
		spokes = s.alongBorder()
	}
	evenness, perWeight := square(max(s.options.Evenness, leastEvenness)), 1/(p.planes.weight+tiny)
	reach := square(p.radius)
	candidates, n := reuse.Resize(s.candidates, len(spokes)), 0
	for i := range spokes {
		to := spokes[i].ahead
		d := points[to].position.sub(p.position)
		cost := p.planes.at(d) * perWeight
		candidates[n] = candidate{to: to, cost: cost + evenness*(d.dot(d)+reach)}
		if cost <= p.limit && points[to].flags&hub == 0 {
			n++
		}
	}
	s.candidates = candidates[:n]
}

// alongBorder returns a spoke for each border edge of s.ring, which has the other end ahead. If the hole has closed, it returns
// the whole ring.
func (s *Simplifier) alongBorder() []spoke {
	s.tallyRing()
	s.otherRing = s.otherRing[:0]
	seen := s.newStamp()
	for _, k := range s.ring {
		for _, to := range [...]int32{k.ahead, k.behind} {
			if s.isBorder(to) && s.marks[to] != seen {
				s.marks[to], s.otherRing = seen, append(s.otherRing, spoke{ahead: to})
			}
		}
	}
	if len(s.otherRing) == 0 {
		return s.ring
	}
	return s.otherRing
}

// cheapest returns nil if no candidate is left.
func (s *Simplifier) cheapest() (best *candidate) {
	least := float32(math.Inf(1))
	for i := range s.candidates {
		if c := &s.candidates[i]; c.cost < least {
			best, least = c, c.cost
		}
	}
	return best
}

// tryCollapse collapses a point whose turn has come. Costs only rise as its neighbours change, so they are not kept up to
// date: if it has become more expensive, it goes back into the queue.
func (s *Simplifier) tryCollapse(from int32) {
	s.ring = s.gatherRing(s.ring, from)
	s.listCandidates(from)
	drifts := s.hasLooks || len(s.motions) > 0 || s.points[from].flags&onLine != 0
	if s.hasLooks && len(s.candidates) > 0 {
		s.listWedges()
	}
	for {
		c := s.cheapest()
		if c == nil || bucketOf(c.cost) > s.queue.current+1 {
			s.postpone(from, c)
			return
		}
		d := s.points[c.to].position.sub(s.points[from].position)
		if drifts && !c.complete {
			c.cost, c.complete = c.cost+s.driftOf(from, c.to, d), true
			continue
		}
		switch harm := s.harmOf(from, c.to); {
		case harm == pinch && !c.pinches && !s.options.KeepTopology:
			c.cost, c.pinches = pinchPenalty*c.cost+d.dot(d), true
		case harm == ruin || harm != harmless && s.options.KeepTopology:
			c.cost = float32(math.Inf(1))
		default:
			if drifts {
				s.drift = max(s.drift, s.driftOf(from, c.to, d))
				s.mergeAttributes(from, c.to, d)
			}
			s.costliest = max(s.costliest, c.cost)
			s.collapse(from, c.to, d, harm != harmless)
			return
		}
	}
}

// A harm is what a collapse would do to the mesh.
type harm uint8

const (
	harmless harm = iota
	loss          // a whole piece would go
	pinch         // two edges would become one
	ruin          // a triangle would turn over, two pinned points would be joined, or nothing would be left
)

// harmOf judges the collapse of the point whose triangles are in s.ring. It leaves those of the other in s.otherRing.
func (s *Simplifier) harmOf(from, to int32) harm {
	if s.turnsOver(from, to) {
		return ruin
	}

	// The two may have no neighbours in common but the tips of the triangles between them. See Dey and others, "Topology
	// Preserving Edge Contraction", 1999.
	s.otherRing = s.gatherRing(s.otherRing, to)
	neighbour, tip, between := s.newStamp(), s.newStamp(), 0
	for _, spoke := range s.otherRing {
		s.marks[spoke.ahead], s.marks[spoke.behind] = neighbour, neighbour
	}
	for _, spoke := range s.ring {
		if spoke.ahead == to || spoke.behind == to {
			s.marks[spoke.ahead], s.marks[spoke.behind] = tip, tip
			between++
		}
	}
	result, isPinned := harmless, s.points[to].flags&pinned != 0
	for _, spoke := range s.ring {
		for _, p := range [...]int32{spoke.ahead, spoke.behind} {
			if s.marks[p] == neighbour {
				result = pinch
			} else if isPinned && s.marks[p] != tip && s.points[p].flags&pinned != 0 {
				return ruin
			}
		}
	}

	// What is left of a tetrahedron is two triangles back to back, and of a lone triangle nothing.
	alone := len(s.ring) == len(s.otherRing) && (len(s.ring) == between || between == 2 && len(s.ring) == 3 && s.points[from].flags&onBorder == 0)
	switch {
	case (alone || result == pinch) && len(s.ring)+len(s.otherRing)-between >= s.left:
		return ruin
	case alone && result == harmless:
		return loss
	}
	return result
}

func (s *Simplifier) turnsOver(from, to int32) bool {
	old := s.points[from].position
	d := s.points[to].position.sub(old)
	for _, spoke := range s.ring {
		if spoke.ahead == to || spoke.behind == to {
			continue
		}
		a := s.points[spoke.ahead].position
		side := s.points[spoke.behind].position.sub(a)
		before := side.cross(old.sub(a))
		after := before.add(side.cross(d))
		was, now, agreement := before.dot(before), after.dot(after), before.dot(after)
		// A triangle without area may turn any way, and no other may lose its own.
		flat := 1e-10 * square(side.dot(side))
		if was > flat && (now <= flat || agreement <= 0 || agreement*agreement < leastCosine*leastCosine*was*now) {
			return true
		}
	}
	return false
}

// collapse moves the point whose triangles are in s.ring onto another, by d.
func (s *Simplifier) collapse(from, to int32, d vec, mayFold bool) {
	source, target := &s.points[from], &s.points[to]
	for _, spoke := range s.ring {
		t, k := &s.triangles[spoke.corner>>2], spoke.corner&3
		s.wake(spoke.ahead)
		s.wake(spoke.behind)
		if spoke.ahead == to || spoke.behind == to || mayFold && s.removeBackOf(spoke) {
			t.points[0] = none
			s.left--
			continue
		}
		t.points[k], t.next[k], target.first = to, target.first, spoke.corner
	}
	target.planes.absorb(&source.planes, d)
	target.radius = max(target.radius, source.radius+d.length())
	if target.limit > 0 {
		target.limit = min(target.limit, source.limit)
	}
	source.first, source.into = none, to
}

// removeBackOf removes the triangle in s.otherRing that would lie back to back with a spoke, and reports whether there is one.
func (s *Simplifier) removeBackOf(front spoke) bool {
	for _, back := range s.otherRing {
		if t := &s.triangles[back.corner>>2]; back.ahead == front.behind && back.behind == front.ahead && t.points[0] != none {
			t.points[0] = none
			s.left--
			return true
		}
	}
	return false
}

// wake gives a parked point another turn, since its triangles have changed.
func (s *Simplifier) wake(index int32) {
	if p := &s.points[index]; p.flags&(parked|hub) == parked {
		p.flags &^= parked
		s.queue.push(index, 0)
	}
}
