package bvh

import (
	"math"

	"github.com/camber3d/camber/internal/geom"
)

// A Verdict is what a search makes of a box.
type Verdict uint8

// The verdicts.
const (
	// None of the leaves within the box are wanted.
	None Verdict = iota
	// Some may be, so each smaller box is judged too.
	Some
	// All are, without further questions.
	All
)

// Search visits the items of the leaves that a judge wants.
func (t *Tree) Search(judge func(*geom.Box) Verdict, visit func(item int32)) {
	if t.leaves > 0 {
		t.search(t.root, Some, judge, visit)
	}
}

func (t *Tree) search(index int32, verdict Verdict, judge func(*geom.Box) Verdict, visit func(int32)) {
	n := &t.nodes[index]
	if verdict == Some {
		verdict = judge(&n.box)
	}
	switch {
	case verdict == None:
	case n.isLeaf():
		visit(n.right)
	default:
		t.search(n.left, verdict, judge, visit)
		t.search(n.right, verdict, judge, visit)
	}
}

// Nearest visits items roughly from near to far, by some measure of a box's distance that no box within it falls below. It
// skips what is farther than limit, which visit may lower.
func (t *Tree) Nearest(distance func(*geom.Box) float64, limit *float64, visit func(item int32)) {
	if t.leaves > 0 {
		t.nearest(t.root, distance(&t.nodes[t.root].box), distance, limit, visit)
	}
}

func (t *Tree) nearest(index int32, own float64, distance func(*geom.Box) float64, limit *float64, visit func(int32)) {
	n := &t.nodes[index]
	if own > *limit || math.IsInf(own, 1) {
		return
	}
	if n.isLeaf() {
		visit(n.right)
		return
	}
	near, far := n.left, n.right
	toNear, toFar := distance(&t.nodes[near].box), distance(&t.nodes[far].box)
	if toFar < toNear {
		near, far, toNear, toFar = far, near, toFar, toNear
	}
	t.nearest(near, toNear, distance, limit, visit)
	t.nearest(far, toFar, distance, limit, visit)
}

// Along visits the items whose boxes a ray meets, roughly in their order along it. Visit may shorten the ray.
func (t *Tree) Along(ray *geom.Ray, visit func(item int32)) {
	t.Nearest(func(box *geom.Box) float64 { return ray.Enters(box, 0) }, &ray.Reach, visit)
}
