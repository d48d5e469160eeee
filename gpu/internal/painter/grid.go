package painter

import (
	"math"

	"github.com/camber3d/camber/internal/reuse"
)

// A grid lists, for each square cell of the screen, the triangles that may touch it. A list begins with the one that
// reaches farthest back.
type grid struct {
	shift   uint8 // a cell's side is 1<<shift samples
	area    box   // in cells
	lists   []list
	entries []entry
	nearest []int32 // scratch
}

// A list is a range of entries. Those before waiting are of triangles that no longer wait.
type list struct{ first, waiting, end int32 }

// An entry has enough of its triangle to rule most pairs out.
type entry struct {
	rank    int32
	far     float32
	samples box
}

func (g *grid) list(x, y int16) *list {
	return &g.lists[int(y-g.area.top)*int(g.area.right-g.area.left+1)+int(x-g.area.left)]
}

func (g *grid) cellsOf(samples box) box {
	return box{samples.left >> g.shift, samples.top >> g.shift, samples.right >> g.shift, samples.bottom >> g.shift}
}

func (b box) size() (width, height int) { return int(b.right-b.left) + 1, int(b.bottom-b.top) + 1 }

// fill uses a radix sorter as scratch memory.
func (g *grid) fill(triangles []triangle, r *radix) {
	r.keys = r.keys[:0]
	all, sides, samples := box{math.MaxInt16, math.MaxInt16, 0, 0}, 0, 0
	for rank := range triangles {
		t := &triangles[rank]
		if b := t.samples; !b.isEmpty() {
			r.add(^math.Float32bits(t.far), int32(rank))
			all = box{min(all.left, b.left), min(all.top, b.top), max(all.right, b.right), max(all.bottom, b.bottom)}
			width, height := b.size()
			sides += width + height
			samples += width * height
		}
	}
	if len(r.keys) == 0 {
		g.area = box{left: 1}
		return
	}
	// The cells are as small as they can be while they, and the entries, stay in proportion to the triangles.
	width, height := all.size()
	g.shift = 1
	for (samples+width*height)>>(2*g.shift)+sides>>g.shift > 2*len(r.keys)+64 {
		g.shift++
	}
	g.area, g.nearest = g.cellsOf(all), r.sorted(g.nearest)
	g.makeRoom(triangles)
	for _, rank := range g.nearest {
		t := &triangles[rank]
		cells := g.cellsOf(t.samples)
		for y := cells.top; y <= cells.bottom; y++ {
			for x := cells.left; x <= cells.right; x++ {
				l := g.list(x, y)
				l.first--
				l.waiting--
				g.entries[l.first] = entry{rank, t.far, t.samples}
			}
		}
	}
}

// makeRoom leaves each list empty, with room for its triangles before it.
func (g *grid) makeRoom(triangles []triangle) {
	columns, rows := g.area.size()
	g.lists = reuse.Resize(g.lists, columns*rows)
	clear(g.lists)
	for rank := range triangles {
		if triangles[rank].samples.isEmpty() {
			continue
		}
		cells := g.cellsOf(triangles[rank].samples)
		for y := cells.top; y <= cells.bottom; y++ {
			for x := cells.left; x <= cells.right; x++ {
				g.list(x, y).end++
			}
		}
	}
	var total int32
	for i := range g.lists {
		total += g.lists[i].end
		g.lists[i] = list{total, total, total}
	}
	g.entries = reuse.Resize(g.entries, int(total))
}

// waitingIn returns a cell's waiting triangles that reach behind some depth. It moves the others that it passes out of the way.
func (g *grid) waitingIn(x, y int16, depth float32, states []state) []entry {
	l := g.list(x, y)
	entries, end := g.entries[l.waiting:l.end], 0
	for end < len(entries) && entries[end].far <= depth {
		end++
	}
	first := end
	for i := end - 1; i >= 0; i-- {
		if states[entries[i].rank] == waiting {
			first--
			entries[first], entries[i] = entries[i], entries[first]
		}
	}
	l.waiting += int32(first)
	return entries[first:end]
}
