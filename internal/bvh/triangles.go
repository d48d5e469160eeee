package bvh

import (
	"math"

	"github.com/camber3d/camber/internal/geom"
)

// Triangles is a tree over numbered triangles, which the caller keeps.
type Triangles struct {
	tree Tree
	// The leaf with the item i has the triangles order[starts[i]:starts[i+1]].
	order, starts []int32
}

// NewTriangles returns a tree over the entries, whose items are the numbers of triangles.
func NewTriangles(entries []Entry) *Triangles {
	const perLeaf = 6
	t := &Triangles{order: make([]int32, 0, len(entries)), starts: []int32{0}}
	t.tree.Build(entries, perLeaf, func(_ Leaf, within []Entry) int32 {
		for i := range within {
			t.order = append(t.order, within[i].Item)
		}
		t.starts = append(t.starts, int32(len(t.order)))
		return int32(len(t.starts) - 2)
	})
	return t
}

func (t *Triangles) within(leaf int32) []int32 { return t.order[t.starts[leaf]:t.starts[leaf+1]] }

// Along visits the triangles that a ray may meet. Visit may shorten the ray.
func (t *Triangles) Along(ray *geom.Ray, visit func(number int32)) {
	t.tree.Along(ray, func(leaf int32) {
		for _, number := range t.within(leaf) {
			visit(number)
		}
	})
}

// SquaredDistance is from p to the nearest triangle, or infinite if there is none.
func (t *Triangles) SquaredDistance(p geom.Vec, triangle func(number int32) geom.Triangle) float64 {
	nearest, rounded := math.Inf(1), p.Narrow()
	toBox := func(box *geom.Box) float64 { return float64(box.SquaredDistance(rounded)) }
	t.tree.Nearest(toBox, &nearest, func(leaf int32) {
		for _, number := range t.within(leaf) {
			corners := triangle(number)
			nearest = min(nearest, corners.SquaredDistance(p))
		}
	})
	return nearest
}
