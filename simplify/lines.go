package simplify

// The planes of triangles do not hold a border or a seam in place, since both can slide within them. So points on such edges
// also get the quadrics of their lines.

const (
	// foldCosine is that of the dihedral angle from which two triangles are so nearly back to back that their edge needs a line.
	foldCosine = -0.7
	// lineWeight scales the lines' squared distances. The end of a tangent lies four times as far from a curve as the chord does.
	lineWeight = 0.25
)

// A sideTally counts the triangles on the edge from some point to a neighbour.
type sideTally struct {
	ahead, behind int32 // how often the neighbour is so
	// twin is the last spoke that has it behind.
	twin int32
}

// surveyEdges finds the borders, the folds and the seams around the point whose triangles are in s.ring.
func (s *Simplifier) surveyEdges(center int32) {
	if !s.hasLooks && s.isPlain() {
		return
	}
	s.tallyRing()
	for _, spoke := range s.ring {
		if s.isBorder(spoke.behind) {
			s.addBorder(center, spoke.behind)
		}
		twin := s.ring[s.tallies[spoke.ahead].twin]
		switch {
		case s.isBorder(spoke.ahead):
			s.addBorder(center, spoke.ahead)
		case s.tallies[spoke.ahead].ahead == 1 && s.normals[spoke.corner>>2].dot(s.normals[twin.corner>>2]) < foldCosine:
			s.addLine(center, spoke.ahead, 1)
		case s.hasLooks:
			s.surveySeam(center, spoke, twin)
		}
	}
}

// isPlain quickly rules out a border and a fold in s.ring. Without a border, the neighbours ahead are those behind, and so
// have the same sum of hashes.
func (s *Simplifier) isPlain() bool {
	const halfFoldCosine = 0.4
	var balance uint64
	mix := func(point int32) uint64 {
		return uint64(point) * 0x9e3779b97f4a7c15 * (uint64(point)*0xc2b2ae3d27d4eb4f>>7 | 1)
	}
	for _, spoke := range s.ring {
		if s.normals[spoke.corner>>2].dot(s.normals[s.ring[0].corner>>2]) < halfFoldCosine {
			return false
		}
		balance += mix(spoke.ahead) - mix(spoke.behind)
	}
	return balance == 0
}

// tallyRing fills in the tallies of the neighbours in s.ring.
func (s *Simplifier) tallyRing() {
	for _, spoke := range s.ring {
		s.tallies[spoke.ahead], s.tallies[spoke.behind] = sideTally{}, sideTally{}
	}
	for i, spoke := range s.ring {
		s.tallies[spoke.ahead].ahead++
		s.tallies[spoke.behind].behind++
		s.tallies[spoke.behind].twin = int32(i)
	}
}

// isBorder reports whether the edge to a neighbour is one, going by the last tallyRing.
func (s *Simplifier) isBorder(neighbour int32) bool {
	t := &s.tallies[neighbour]
	return t.ahead != t.behind
}

func (s *Simplifier) addBorder(center, neighbour int32) {
	p := &s.points[center]
	p.flags |= onBorder
	if s.options.LockBorders {
		p.limit = 0
	}
	s.addLine(center, neighbour, 1)
}

// addLine gives a point the line to a neighbour. Its strength is from 0 to 1.
func (s *Simplifier) addLine(center, neighbour int32, strength float32) {
	p, q := &s.points[center], &s.lines[center]
	if p.flags&onLine == 0 {
		p.flags, *q = p.flags|onLine, quadric{}
	}
	along := s.points[neighbour].position.sub(p.position)
	length := along.length()
	q.a.addIdentity(lineWeight * strength * length)
	q.a.addOuter(along, -lineWeight*strength/(length+tiny))
	q.weight += length
}
