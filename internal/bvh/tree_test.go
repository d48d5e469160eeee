package bvh

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/internal/geom"
)

func point(r *rand.Rand, reach float32) mgl32.Vec3 {
	return mgl32.Vec3{r.Float32(), r.Float32(), r.Float32()}.Mul(reach)
}

func randomBox(r *rand.Rand, size float32) geom.Box {
	corner := point(r, 100)
	return geom.Box{Min: corner, Max: corner.Add(point(r, size))}
}

func TestSearchFindsWhatAScanDoesAsLeavesComeAndGo(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	var tree Tree
	boxes, leaves := map[int32]geom.Box{}, map[int32]Leaf{}
	for step := range 4000 {
		item := r.Int32N(400)
		if leaf, known := leaves[item]; known {
			tree.Remove(leaf)
			delete(leaves, item)
			delete(boxes, item)
		} else {
			boxes[item] = randomBox(r, float32(1+step%3*20))
			leaves[item] = tree.Insert(item, boxes[item])
		}
		if step%500 == 499 {
			var entries []Entry
			for _, item := range slices.Sorted(maps.Keys(boxes)) {
				entries = append(entries, Entry{boxes[item], item})
			}
			tree.Build(entries, 1, func(leaf Leaf, within []Entry) int32 {
				leaves[within[0].Item] = leaf
				return within[0].Item
			})
		}

		query := randomBox(r, 40)
		var got, want []int32
		tree.Search(func(box *geom.Box) Verdict {
			if box.Overlaps(&query) {
				return Some
			}
			return None
		}, func(item int32) { got = append(got, item) })
		for item, box := range boxes {
			if box.Overlaps(&query) {
				want = append(want, item)
			}
		}
		slices.Sort(got)
		slices.Sort(want)
		if !slices.Equal(got, want) || tree.Len() != len(boxes) {
			t.Fatalf("step %d: found %v among %d, want %v among %d", step, got, tree.Len(), want, len(boxes))
		}
	}
}

func (t *Tree) depth(index int32) int {
	if n := &t.nodes[index]; !n.isLeaf() {
		return 1 + max(t.depth(n.left), t.depth(n.right))
	}
	return 0
}

func TestTreesStayShallow(t *testing.T) {
	const n, mostDepth = 4096, 60
	for name, place := range map[string]func(i float32) mgl32.Vec3{
		"in a row":     func(i float32) mgl32.Vec3 { return mgl32.Vec3{2 * i} },
		"in one place": func(float32) mgl32.Vec3 { return mgl32.Vec3{} },
	} {
		var inserted, built Tree
		var entries []Entry
		for i := range int32(n) {
			box := geom.Box{Min: place(float32(i)), Max: place(float32(i)).Add(mgl32.Vec3{1, 1, 1})}
			inserted.Insert(i, box)
			entries = append(entries, Entry{box, i})
		}
		built.Build(entries, 1, func(_ Leaf, within []Entry) int32 { return within[0].Item })
		if a, b := inserted.depth(inserted.root), built.depth(built.root); max(a, b) > mostDepth {
			t.Errorf("%s: %d deep when inserted, and %d when built", name, a, b)
		}
	}
}

func TestTrianglesAgreeWithAScan(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	var all []geom.Triangle
	var entries []Entry
	for i := range int32(500) {
		corner := point(r, 100)
		all = append(all, geom.Triangle{A: geom.Widen(corner), B: geom.Widen(corner.Add(point(r, 20))), C: geom.Widen(corner.Sub(point(r, 20)))})
		entries = append(entries, Entry{all[i].Box(), i})
	}
	tree, hits := NewTriangles(entries), 0
	for range 300 {
		from := geom.Widen(point(r, 100))
		got := geom.Ray{Origin: from, Direction: geom.Widen(point(r, 100)).Sub(from), Reach: math.Inf(1)}
		want, nearest := got, math.Inf(1)
		for i := range all {
			want.Strike(all[i].A, all[i].B, all[i].C, 0)
			nearest = min(nearest, all[i].SquaredDistance(from))
		}
		tree.Along(&got, func(i int32) { got.Strike(all[i].A, all[i].B, all[i].C, 0) })
		if found := tree.SquaredDistance(from, func(i int32) geom.Triangle { return all[i] }); got != want || found != nearest {
			t.Fatalf("the ray reaches %v, want %v; the nearest is %v away, want %v", got.Reach, want.Reach, found, nearest)
		}
		if !math.IsInf(got.Reach, 1) {
			hits++
		}
	}
	if hits < 50 {
		t.Errorf("only %d rays hit", hits)
	}
}
