package systems

import (
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/internal/bvh"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/reuse"
)

// A shelf is where an item is kept.
type shelf uint8

const (
	// Still items are in one of three trees: for what occluders can hide, for what they cannot, and for what no frame shows.
	plainShelf shelf = iota
	exposedShelf
	hiddenShelf
	// An item that has moved of late is in a list, since it will mostly move again before a tree would pay.
	movingShelf
	// An item without a box is always visited. It may be posed, exempt, or faulty.
	unboundedShelf
	// An item is on its way into a tree from when it is shelved until the shelves settle.
	arrivingShelf
	noShelf
)

// stillTicks is how many updates an item must sit out before it goes back into a tree.
const stillTicks = 64

type shelves struct {
	trees [hiddenShelf + 1]bvh.Tree
	// An item's place is its leaf in a tree, or its index in a list.
	moving, unbounded, arriving []loose
	entries                     []bvh.Entry // scratch
	// tick counts the updates.
	tick uint32
}

// A loose item is one in a list.
type loose struct {
	box   geom.Box
	index int32
	// tree is the one that it belongs in, and moved the tick at which its box last changed.
	tree  shelf
	moved uint32
}

func (s *shelves) listOf(shelf shelf) *[]loose {
	return [...]*[]loose{&s.moving, &s.unbounded, &s.arriving}[shelf-movingShelf]
}

// boxOf returns an item's box in world space, or false if it has none.
func (t *sceneTree) boxOf(s *scene, it *item) (box geom.Box, ok bool) {
	k := &t.list[it.kind]
	if k.shape.box.IsEmpty() || it.marks&exactMark != 0 || s.skins.At(it.row) != nil || s.morphs.At(it.row) != nil {
		return box, false
	}
	own, world := k.shape.box, s.matrixAt(it.row)
	own.Pad(k.traits.margin)
	own.TransformInto(&box, world)
	if k.traits.billboard { // it may be turned any way
		_, stretch := geom.Stretch(world)
		around := geom.Box{Min: mgl32.Vec3(world[12:]), Max: mgl32.Vec3(world[12:])}
		around.Pad(float32(own.Center().Len()+own.Radius()) * stretch * 1.001)
		box.Join(around)
	}
	return box, geom.Finite(box.Min[0]+box.Min[1]+box.Min[2]+box.Max[0]+box.Max[1]+box.Max[2]) && geom.Affine(world)
}

// shelve puts an item where it now belongs.
func (t *sceneTree) shelve(s *scene, index int32) {
	it := &t.items[index]
	box, bounded := t.boxOf(s, it)
	next := loose{box: box, index: index, tree: plainShelf, moved: t.tick}
	k := &t.list[it.kind]
	if it.marks&hiddenMark != 0 {
		next.tree = hiddenShelf
	} else if k.traits.exposed || k.shape.wide || it.marks&outlineMark != 0 {
		next.tree = exposedShelf
	}

	to := arrivingShelf
	switch {
	case !bounded:
		to = unboundedShelf
	case it.shelf == movingShelf:
		to = movingShelf
		if before := &t.moving[it.place]; before.box == box {
			next.moved = before.moved
		}
	case it.shelf > hiddenShelf:
	case t.trees[it.shelf].Box(bvh.Leaf(it.place)) != box:
		to = movingShelf
	case it.shelf == next.tree:
		return
	}
	list := t.listOf(to)
	if it.shelf != to {
		t.unshelve(index)
		it.shelf, it.place = to, int32(len(*list))
		reuse.Push(list)
	}
	(*list)[it.place] = next
}

func (t *sceneTree) unshelve(index int32) {
	it := &t.items[index]
	if it.shelf <= hiddenShelf {
		t.trees[it.shelf].Remove(bvh.Leaf(it.place))
	} else if it.shelf != noShelf {
		list := t.listOf(it.shelf)
		last := (*list)[len(*list)-1]
		(*list)[it.place], t.items[last.index].place = last, it.place
		*list = (*list)[:len(*list)-1]
	}
	it.shelf = noShelf
}

// settle puts the new items, and those that have come to rest, into their trees.
func (t *sceneTree) settle() {
	for i := len(t.moving) - 1; i >= 0; i-- {
		if l := t.moving[i]; t.tick-l.moved >= stillTicks {
			t.unshelve(l.index)
			t.arriving = append(t.arriving, l)
		}
	}
	if len(t.arriving) == 0 {
		return
	}
	for shelf := range hiddenShelf + 1 {
		t.plant(shelf)
	}
	t.arriving = t.arriving[:0]
	if cap(t.arriving) > 16*auditedItems { // a level's worth is not kept for the next
		t.arriving, t.entries = nil, nil
	}
}

// plant adds the arriving items of one tree. If they are many, it is quicker and better to build it anew.
func (t *sceneTree) plant(shelf shelf) {
	tree, count := &t.trees[shelf], 0
	for i := range t.arriving {
		if t.arriving[i].tree == shelf {
			count++
		}
	}
	anew := count > tree.Len()/4+16
	t.entries = t.entries[:0]
	if anew {
		t.entries = slices.Grow(t.entries, count+tree.Len())
		tree.Search(func(*geom.Box) bvh.Verdict { return bvh.All }, func(index int32) {
			t.entries = append(t.entries, bvh.Entry{Box: tree.Box(bvh.Leaf(t.items[index].place)), Item: index})
		})
	}
	for i := range t.arriving {
		switch l := &t.arriving[i]; {
		case l.tree != shelf:
		case anew:
			t.entries = append(t.entries, bvh.Entry{Box: l.box, Item: l.index})
		default:
			t.items[l.index].shelf, t.items[l.index].place = shelf, int32(tree.Insert(l.index, l.box))
		}
	}
	if anew {
		tree.Build(t.entries, 1, func(leaf bvh.Leaf, within []bvh.Entry) int32 {
			it := &t.items[within[0].Item]
			it.shelf, it.place = shelf, int32(leaf)
			return within[0].Item
		})
	}
}

// search visits the items on some tree's shelf, or bound for it, whose boxes a judge wants.
func (s *shelves) search(tree shelf, judge func(*geom.Box) bvh.Verdict, visit func(index int32)) {
	s.trees[tree].Search(judge, visit)
	for i := range s.moving {
		if l := &s.moving[i]; l.tree == tree && judge(&l.box) != bvh.None {
			visit(l.index)
		}
	}
}

// nearest visits all the items that are within a limit, by some measure of distance, as bvh.Tree.Nearest does.
func (t *sceneTree) nearest(distance func(*geom.Box) float64, limit *float64, visit func(*item)) {
	for i := range t.trees {
		t.trees[i].Nearest(distance, limit, func(index int32) { visit(&t.items[index]) })
	}
	for i := range t.moving {
		if l := &t.moving[i]; distance(&l.box) <= *limit {
			visit(&t.items[l.index])
		}
	}
	for i := range t.unbounded {
		visit(&t.items[t.unbounded[i].index])
	}
}
