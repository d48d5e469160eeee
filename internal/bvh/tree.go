// Package bvh is a bounding volume hierarchy: a binary tree of boxes, whose leaves stand for a caller's items.
//
// A tree can be built at once, and changed a leaf at a time. It serves the scene, which changes, and the triangles of a
// geometry, which do not. Any number of goroutines may search a tree, but a change needs it alone.
package bvh

import (
	"github.com/camber3d/camber/internal/geom"
)

// A Leaf names one, until it is removed or the tree is built anew.
type Leaf int32

const none = -1

// A node has two children, or else is a leaf, whose left is none and whose right is its item.
type node struct {
	box         geom.Box
	left, right int32
}

func (n *node) isLeaf() bool { return n.left == none }

// A Tree is empty as its zero value. It reuses its memory.
type Tree struct {
	nodes   []node
	parents []int32
	free    []int32
	root    int32
	leaves  int
}

// Len returns the number of leaves.
func (t *Tree) Len() int { return t.leaves }

// Box returns that of a leaf.
func (t *Tree) Box(leaf Leaf) geom.Box { return t.nodes[leaf].box }

func (t *Tree) add(n node) int32 {
	if last := len(t.free) - 1; last >= 0 {
		index := t.free[last]
		t.free, t.nodes[index] = t.free[:last], n
		return index
	}
	t.nodes, t.parents = append(t.nodes, n), append(t.parents, none)
	return int32(len(t.nodes) - 1)
}

// Insert adds a leaf, beside the node that it enlarges least.
func (t *Tree) Insert(item int32, box geom.Box) Leaf {
	leaf := t.add(node{box, none, item})
	t.leaves++
	if t.leaves == 1 {
		t.root, t.parents[leaf] = leaf, none
		return Leaf(leaf)
	}

	sibling, coin := t.root, uint32(leaf)
	for n := &t.nodes[sibling]; !n.isLeaf(); n = &t.nodes[sibling] {
		// Going down costs what this node grows by, and then at least what the child does.
		here := joinedArea(&n.box, &box)
		left, right := t.costBelow(n.left, &box), t.costBelow(n.right, &box)
		if here < here-area(&n.box)+min(left, right) {
			break
		}
		sibling = n.left
		coin = coin*0x9e3779b1 + 1
		if right < left || right == left && coin>>31 == 0 { // equal boxes must not form a chain
			sibling = n.right
		}
	}
	parent := t.add(node{left: sibling, right: leaf})
	t.replace(sibling, parent)
	t.parents[sibling], t.parents[leaf] = parent, parent
	t.refit(parent)
	return Leaf(leaf)
}

func (t *Tree) costBelow(index int32, box *geom.Box) float64 {
	n := &t.nodes[index]
	if n.isLeaf() {
		return joinedArea(&n.box, box)
	}
	return joinedArea(&n.box, box) - area(&n.box) + area(box)
}

// Remove takes a leaf out.
func (t *Tree) Remove(leaf Leaf) {
	t.leaves--
	t.free = append(t.free, int32(leaf))
	parent := t.parents[leaf]
	if parent == none {
		return
	}
	sibling := t.nodes[parent].left ^ t.nodes[parent].right ^ int32(leaf)
	t.replace(parent, sibling)
	t.free = append(t.free, parent)
	t.refit(t.parents[sibling])
}

// replace hangs a node where another hangs.
func (t *Tree) replace(old, next int32) {
	parent := t.parents[old]
	t.parents[next] = parent
	switch {
	case parent == none:
		t.root = next
	case t.nodes[parent].left == old:
		t.nodes[parent].left = next
	default:
		t.nodes[parent].right = next
	}
}

// refit renews the boxes from a node up to the root, and rotates wherever that makes one smaller.
func (t *Tree) refit(index int32) {
	for ; index != none; index = t.parents[index] {
		t.rotate(index)
		t.fit(index)
	}
}

func (t *Tree) fit(index int32) {
	n := &t.nodes[index]
	n.box = t.nodes[n.left].box
	n.box.Join(t.nodes[n.right].box)
}

// rotate swaps a child of a node with the grandchild for which that saves the most area. Without it, leaves that arrive in
// order would form a chain. After Kopta and others, "Fast, Effective BVH Updates for Animated Scenes", 2012.
func (t *Tree) rotate(index int32) {
	var bestGain float64
	var down, up int32
	children := [...]int32{t.nodes[index].left, t.nodes[index].right}
	for i, child := range children {
		n, uncle := &t.nodes[child], children[1-i]
		if n.isLeaf() {
			continue
		}
		for _, staying := range [...]int32{n.left, n.right} {
			gain := area(&n.box) - joinedArea(&t.nodes[staying].box, &t.nodes[uncle].box)
			if gain > bestGain {
				bestGain, down, up = gain, uncle, n.left^n.right^staying
			}
		}
	}
	if bestGain == 0 {
		return
	}
	child := t.parents[up]
	t.replace(up, down)
	t.nodes[index].left, t.nodes[index].right, t.parents[up] = child, up, index
	t.fit(child)
}

// area is half that of a box's surface. A thickness in proportion to its length keeps boxes along one line apart.
func area(b *geom.Box) float64 {
	x, y, z := float64(b.Max[0])-float64(b.Min[0]), float64(b.Max[1])-float64(b.Min[1]), float64(b.Max[2])-float64(b.Min[2])
	return x*y + y*z + z*x + (x+y+z)*(x+y+z)/64
}

func joinedArea(a, b *geom.Box) float64 {
	joined := *a
	joined.Join(*b)
	return area(&joined)
}
