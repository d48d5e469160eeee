package simplify

import "slices"

// A wedgePair says what becomes of one wedge in a collapse: it merges into another, or moves as it is if to is from.
type wedgePair struct{ from, to int32 }

// listWedges notes the wedges of the point whose triangles are in s.ring.
func (s *Simplifier) listWedges() {
	s.pairs = s.pairs[:0]
	for _, spoke := range s.ring {
		if w := s.corners[spoke.corner]; s.pairOf(w) == nil {
			s.pairs = append(s.pairs, wedgePair{from: w})
		}
	}
}

func (s *Simplifier) pairOf(wedge int32) *wedgePair {
	if i := slices.IndexFunc(s.pairs, func(p wedgePair) bool { return p.from == wedge }); i >= 0 {
		return &s.pairs[i]
	}
	return nil
}

// pairWedges fills in s.pairs for a collapse onto a neighbour. A wedge that meets two of the neighbour's is the end of a seam,
// and may join neither side.
func (s *Simplifier) pairWedges(to int32) {
	for i := range s.pairs {
		s.pairs[i].to = none
	}
	for _, spoke := range s.ring {
		k := spoke.corner & 3
		switch to {
		case spoke.ahead:
			k = following[k]
		case spoke.behind:
			k = following[(k+1)&3]
		default:
			continue
		}
		pair, other := s.pairOf(s.corners[spoke.corner]), s.corners[spoke.corner&^3|k]
		if pair.to == none {
			pair.to = other
		} else if pair.to != other {
			pair.to = pair.from
		}
	}
	for i := range s.pairs {
		if pair := &s.pairs[i]; pair.to == none {
			pair.to = pair.from
		}
	}
}

// driftOf estimates how far a collapse moves all but the surface itself, squared. The point moves by d. It needs listWedges.
func (s *Simplifier) driftOf(from, to int32, d vec) (drift float32) {
	if s.points[from].flags&onLine != 0 {
		drift = s.lines[from].mean(d)
	}
	for i := range s.motions {
		m := &s.motions[i]
		drift += m.fields[from].at(d, m.values[to].sub(m.values[from])) / (m.fields[from].weight + tiny)
	}
	if len(s.bends) > 0 {
		drift += square(s.bendOf(from, to))
	}
	if !s.hasLooks {
		return drift
	}

	s.pairWedges(to)
	var slide float32
	for _, pair := range s.pairs {
		for i := range s.paints {
			drift += s.paintDrift(&s.paints[i], pair, d)
		}
		if len(s.uvs) > 0 {
			f := &s.uvs[pair.from]
			// Over the squared gradients, a difference of coordinates becomes a distance.
			slide = max(slide, f.at(d, s.uv(pair.to).sub(s.uv(pair.from)))/(f.a.trace()/2+1e-20))
		}
	}
	return drift + slideWeight*slideWeight*min(slide, 4*d.dot(d))
}

// paintDrift sums, over a wedge's area, how far a paint changes, squared. Its field tells that while the paint is smooth. On
// bumps it overshoots, and no change can be greater than the differences that there are around the wedge.
func (s *Simplifier) paintDrift(p *signal, pair wedgePair, d vec) float32 {
	const cornersTimesTwo = 6 // a field weighs each corner by twice its triangle's area
	own, widest := p.values[pair.from], p.spreads[pair.from]
	for _, spoke := range s.ring {
		if s.corners[spoke.corner] == pair.from {
			change := p.values[s.corners[spoke.corner&^3|following[spoke.corner&3]]].sub(own)
			widest = max(widest, change.dot(change))
		}
	}
	return min(p.fields[pair.from].at(d, p.values[pair.to].sub(own))/cornersTimesTwo, widest*s.wedges[pair.from].total)
}

// bendOf returns what a point's bend would be after a collapse. A straight edge stays straight in any pose, where the skin
// between two joints curves.
func (s *Simplifier) bendOf(from, to int32) (growth float32) {
	bend := func(a, b int32) float32 {
		p, q := &s.points[a], &s.points[b]
		return bendWeight * s.mesh.weightsApart(int(p.source), int(q.source)) * p.position.sub(q.position).length()
	}
	for _, spoke := range s.ring {
		growth = max(growth, bend(to, spoke.ahead)-bend(from, spoke.ahead))
	}
	return s.bends[from] + growth
}

// weightsApart returns the share of one vertex's weight that another gives to other joints.
func (m *Mesh) weightsApart(i, j int) float32 {
	var common, total float32
	for k, weight := range m.Weights[i] {
		total += weight
		for l, other := range m.Weights[j] {
			if m.Joints[i][k] == m.Joints[j][l] {
				common += min(weight, other)
			}
		}
	}
	return max(1-common/(total+tiny), 0)
}

// mergeAttributes is their part of a collapse. It needs the pairs of driftOf.
func (s *Simplifier) mergeAttributes(from, to int32, d vec) {
	if s.points[from].flags&onLine != 0 {
		target := &s.points[to]
		if target.flags&onLine == 0 {
			target.flags, s.lines[to] = target.flags|onLine, quadric{}
		}
		s.lines[to].absorb(&s.lines[from], d)
	}
	for i := range s.motions {
		m := &s.motions[i]
		m.fields[from].move(d, m.values[to].sub(m.values[from]))
		m.fields[to].add(&m.fields[from])
	}
	if len(s.bends) > 0 {
		s.bends[to] = max(s.bends[to], s.bendOf(from, to))
	}
	if !s.hasLooks {
		return
	}

	for _, pair := range s.pairs {
		if len(s.uvs) > 0 {
			s.uvs[pair.from].move(d, s.uv(pair.to).sub(s.uv(pair.from)))
		}
		for _, p := range s.paints {
			p.fields[pair.from].move(d, p.values[pair.to].sub(p.values[pair.from]))
		}
		if pair.to != pair.from {
			s.mergeWedge(pair)
		}
	}
	for _, spoke := range s.ring {
		s.corners[spoke.corner] = s.pairOf(s.corners[spoke.corner]).to
	}
}

func (s *Simplifier) mergeWedge(pair wedgePair) {
	from, to := &s.wedges[pair.from], &s.wedges[pair.to]
	for _, p := range s.paints {
		change := p.values[pair.to].sub(p.values[pair.from])
		p.fields[pair.to].add(&p.fields[pair.from])
		p.spreads[pair.to] = max(p.spreads[pair.to], p.spreads[pair.from], change.dot(change))
	}
	to.total, from.into = to.total+from.total, pair.to
	if len(s.uvs) > 0 {
		s.uvs[pair.to].add(&s.uvs[pair.from])
	}
}
