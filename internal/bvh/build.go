package bvh

import (
	"slices"

	"github.com/camber3d/camber/internal/geom"
)

// An Entry is an item and its box.
type Entry struct {
	Box  geom.Box
	Item int32
}

// Build replaces the tree by one over some entries, which it reorders. Each leaf gets up to perLeaf of them, and stands for
// the item that name returns.
func (t *Tree) Build(entries []Entry, perLeaf int, name func(Leaf, []Entry) (item int32)) {
	room := 2 * len(entries)
	if perLeaf > 1 {
		room = 3 * len(entries) / perLeaf
	}
	*t = Tree{nodes: slices.Grow(t.nodes[:0], room), parents: slices.Grow(t.parents[:0], room), free: t.free[:0]}
	if len(entries) > 0 {
		t.root = t.build(entries, perLeaf, name)
	}
}

func (t *Tree) build(entries []Entry, perLeaf int, name func(Leaf, []Entry) int32) int32 {
	index := t.add(node{box: geom.Empty(), left: none})
	if len(entries) <= perLeaf {
		for i := range entries {
			t.nodes[index].box.Join(entries[i].Box)
		}
		t.nodes[index].right = name(Leaf(index), entries)
		t.leaves++
		return index
	}
	middle := split(entries)
	left := t.build(entries[:middle], perLeaf, name)
	right := t.build(entries[middle:], perLeaf, name)
	t.nodes[index].left, t.nodes[index].right = left, right
	t.parents[left], t.parents[right] = index, index
	t.fit(index)
	return index
}

// split reorders two or more entries into two sets, and returns where the second begins. It cuts their centres' box in half,
// across its longest side, and judges that box by a sample. Boxes that reach across much of the whole are first set apart,
// so that a floor does not enlarge every node above it.
func split(entries []Entry) (middle int) {
	const samples = 24
	centers := geom.Empty() // doubled, as are all centres here
	for i := 0; i < len(entries); i += len(entries)/samples + 1 {
		b := &entries[i].Box
		centers.Include(b.Min.Add(b.Max))
	}
	size, axis := centers.Max.Sub(centers.Min), 0
	for c := range size {
		if size[c] > size[axis] {
			axis = c
		}
	}
	if len(entries) > samples {
		middle = partition(entries, func(b *geom.Box) bool { return b.Max[axis]-b.Min[axis] > size[axis]/4 })
		if middle > 0 && middle < len(entries)/4 {
			return middle
		}
	}
	cut := centers.Min[axis] + size[axis]/2
	middle = partition(entries, func(b *geom.Box) bool { return b.Min[axis]+b.Max[axis] < cut })
	if middle == 0 || middle == len(entries) {
		return len(entries) / 2
	}
	return middle
}

// partition moves the entries that pass a test to the front, and counts them.
func partition(entries []Entry, passes func(*geom.Box) bool) (count int) {
	for i := range entries {
		if passes(&entries[i].Box) {
			entries[i], entries[count] = entries[count], entries[i]
			count++
		}
	}
	return count
}
