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
	if !s.hasLooks {
		return drift
	}

	s.pairWedges(to)
	var slide float32
	for _, pair := range s.pairs {
		w := &s.wedges[pair.from]
		drift += w.squaresAbout(&s.wedges[pair.to].shade)
		if len(s.uvs) > 0 {
			f := &s.uvs[pair.from]
			// Over the squared gradients, a difference of coordinates becomes a distance.
			slide = max(slide, f.at(d, s.uv(pair.to).sub(s.uv(pair.from)))/(f.a.trace()/2+1e-20))
		}
	}
	return drift + slideWeight*slideWeight*min(slide, 4*d.dot(d))
}

// squaresAbout sums how far the shades that a wedge stands for are from another, squared.
func (w *wedge) squaresAbout(other *shade) float32 {
	sum := w.squares
	for c, own := range &w.shade {
		change := other[c] - own
		sum += change * (w.total*change - 2*w.differences[c])
	}
	return max(sum, 0)
}

// mergeAttributes is their part of a collapse. It needs the pairs of driftOf.
func (s *Simplifier) mergeAttributes(from, to int32, d vec) {
	if target := &s.points[to]; s.points[from].flags&onLine != 0 {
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
	if !s.hasLooks {
		return
	}

	for _, pair := range s.pairs {
		if len(s.uvs) > 0 {
			s.uvs[pair.from].move(d, s.uv(pair.to).sub(s.uv(pair.from)))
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
	to.squares += from.squaresAbout(&to.shade)
	for c := range to.differences {
		to.differences[c] += from.differences[c] + from.total*(from.shade[c]-to.shade[c])
	}
	to.total, from.into = to.total+from.total, pair.to
	if len(s.uvs) > 0 {
		s.uvs[pair.to].add(&s.uvs[pair.from])
	}
}
