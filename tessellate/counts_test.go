package tessellate_test

import (
	"fmt"
	"hash/maphash"
	"math"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/tessellate"
)

// partition is Direct3D 11's integer or fractional odd partitioning of an edge.
func partition(factor float64, odd bool) []float64 {
	n := int(math.Ceil(factor))
	if odd && n%2 == 0 {
		n++
	}
	ts := make([]float64, n+1)
	for i := 0; i <= n/2; i++ {
		ts[i] = float64(i) / float64(n)
		lo := n - 2
		if factor != float64(n) {
			a, m, s, j := (factor-float64(lo))/2, lo/2, 0, i
			if m > 0 {
				s = 2*(m-int(math.Exp2(math.Floor(math.Log2(float64(m)))))) + 1
			}
			if i > s {
				j--
			}
			ts[i] = (1-a)*float64(j)/float64(lo) + a*ts[i]
		}
		ts[n-i] = 1 - ts[i]
	}
	return ts
}

// direct3D returns the points that DrawRectPatch or DrawTriPatch makes, and the number of its triangles.
func direct3D(counts []float32, continuous bool) (points []param, triangles int) {
	corners := []param{{0, 0}, {1, 0}, {1, 1}, {0, 1}}
	if len(counts) == 3 {
		corners = slices.Delete(corners, 1, 2)
	}
	var f []float64
	for side, count := range counts {
		f = append(f, max(float64(count), 1))
		if !continuous {
			f[side] = math.Trunc(f[side])
		}
		from, to := corners[side], corners[(side+1)%len(corners)]
		for _, t := range partition(f[side], continuous)[1:] {
			points = append(points, from.Add(to.Sub(from).Mul(t)))
		}
	}
	border := len(points)
	regular := slices.Max(f) == 1 || !continuous && f[0] == f[2] && f[1] == f[3%len(f)]
	inside := func(factor float64) []float64 {
		if factor == 1 && !regular {
			factor = 2
			if continuous {
				factor = 1 + 0x1p-16
			}
		}
		return partition(factor, continuous)
	}
	ts := inside(slices.Max(f))
	switch {
	case len(counts) == 4:
		us, vs := inside(max(f[0], f[2])), inside(max(f[1], f[3]))
		for _, u := range us[1 : len(us)-1] {
			for _, v := range vs[1 : len(vs)-1] {
				points = append(points, param{u, v})
			}
		}
	case regular:
		for row := range len(ts) - 1 {
			for entry := 1; entry < row; entry++ {
				points = append(points, param{ts[entry], ts[row]})
			}
		}
	default:
		n := len(ts) - 1
		for ring := 1; 2*ring < n; ring++ {
			p := 2 * ts[ring] / 3
			for _, t := range ts[ring : n-ring] {
				for side := range 3 {
					points = append(points, corners[side].Mul(p).Add(corners[(side+1)%3].Mul(t-p/2)).Add(corners[(side+2)%3].Mul(1-t-p/2)))
				}
			}
		}
		if n%2 == 0 {
			points = append(points, param{1.0 / 3, 2.0 / 3})
		}
	}
	return points, border + 2*(len(points)-border) - 2
}

func checkCounts(t *testing.T, ts *tessellate.Tessellator, shape tessellate.Shape, d tessellate.Detail) {
	t.Helper()
	name, m := fmt.Sprintf("%d rects at %+v", len(shape.Rects), d), meshOf(t, ts, shape, d)
	want, wantTriangles := direct3D(d.Edges[:3+len(shape.Rects)], d.Continuous)
	if m.Len() != len(want) || triangles(m) != wantTriangles || len(m.Parts) != 1 {
		t.Fatalf("%s: %d points and %d triangles in %d parts, want %d and %d", name, m.Len(), triangles(m), len(m.Parts), len(want), wantTriangles)
	}
	for i := range m.Len() {
		nearest := 0
		for k, p := range want {
			if p.Sub(paramAt(m, i)).LenSqr() < want[nearest].Sub(paramAt(m, i)).LenSqr() {
				nearest = k
			}
		}
		if want[nearest].Sub(paramAt(m, i)).Len() > 1e-5 {
			t.Fatalf("%s: has %v, where the nearest should be %v", name, paramAt(m, i), want[nearest])
		}
		want = slices.Delete(want, nearest, nearest+1)
	}
	checkCover(t, name, &shape, m)
}

func TestCountsFollowDirect3D(t *testing.T) {
	r, ts := seeded(50), new(tessellate.Tessellator)
	shapes := []tessellate.Shape{
		tris(bumpyTri(r, 3)), rects(tessellate.Rect{Points: bumpyGrid(r, 4, 4)}),
		rects(tessellate.Rect{Basis: tessellate.BSpline, Width: 6, Height: 8, Points: bumpyGrid(r, 6, 8)}),
	}
	counts := [][4]float32{
		{1, 1, 1, 1}, {2, 2, 2, 2}, {3, 3, 3, 3}, {4, 4, 4, 4}, {15, 15, 15, 15}, {5, 1, 5, 1}, {1, 5, 1, 5}, {6, 3, 6, 3},
		{2, 1, 1, 1}, {1, 1, 3, 1}, {-3, 0, 0.5, 1}, {1.5, 1, 1, 1}, {21.5, 1, 2, 1},
	}
	for range rounds(60) {
		counts = append(counts, [4]float32(randomValues(r, 4, 0, 13)))
	}
	for _, edges := range counts {
		for _, shape := range shapes {
			checkCounts(t, ts, shape, tessellate.Detail{Edges: edges})
			checkCounts(t, ts, shape, tessellate.Detail{Edges: edges, Continuous: true})
		}
	}
}

func TestAContinuousCountOfTwo(t *testing.T) {
	m := meshOf(t, new(tessellate.Tessellator), rects(tessellate.Rect{Points: bumpyGrid(seeded(51), 4, 4)}),
		tessellate.Detail{Edges: [4]float32{2, 1, 1, 1}, Continuous: true})
	var got []float32
	for i, v := range m.UV[1] {
		if v == 0 {
			got = append(got, m.UV[0][i])
		}
	}
	slices.Sort(got)
	if !slices.EqualFunc(got, []float32{0, 1.0 / 6, 5.0 / 6, 1}, func(a, b float32) bool { return mgl32.Abs(a-b) < 1e-7 }) {
		t.Errorf("the edge has points at %v", got)
	}
}

func TestSegmentsDivideEachSpan(t *testing.T) {
	r, ts := seeded(52), new(tessellate.Tessellator)
	shape := tessellate.Shape{Rects: []tessellate.Rect{{Width: 10, Height: 7, Points: bumpyGrid(r, 10, 7)}}, Tris: []tessellate.Tri{bumpyTri(r, 2)}}
	for segments, n := range []int{8, 1, 2, 3, 4, 5, 6} {
		m := meshOf(t, ts, shape, tessellate.Detail{Segments: segments})
		if m.Len() != 6*(n+1)*(n+1)+(n+1)*(n+2)/2 || triangles(m) != 13*n*n {
			t.Errorf("%d segments give %d points and %d triangles", segments, m.Len(), triangles(m))
		}
		checkCover(t, fmt.Sprint(segments, " segments"), &shape, m)
	}
}

func TestSectionsMakeUpTheWhole(t *testing.T) {
	r, ts, seed := seeded(53), new(tessellate.Tessellator), maphash.MakeSeed()
	shape := prism(r)
	shape.Rects = append(shape.Rects, pot(), tessellate.Rect{Basis: tessellate.BSpline, Width: 13, Height: 9, Points: bumpyGrid(r, 13, 9)})
	shape.NPatches = can()
	snapshot := surfaceOf(t, shape).Snapshot()
	defer snapshot.Release()
	if snapshot.Sections() < 3 || snapshot.Degree() != 3 || !snapshot.HasNPatches() || snapshot.HasColors() {
		t.Fatalf("%d sections of degree %d", snapshot.Sections(), snapshot.Degree())
	}
	var plan, again tessellate.Plan
	var m tessellate.Mesh
	hashes := map[uint64]bool{}
	for _, d := range []tessellate.Detail{{Segments: 1}, {Segments: 3}, {Tolerance: 0.1}, {Tolerance: 0.1, Relax: randomRelax(r)}} {
		missing := map[bits]int{}
		for section := tessellate.Whole; section < snapshot.Sections(); section++ {
			snapshot.Plan(&plan, section, &d)
			snapshot.Plan(&again, section, &d)
			ts.Run(&m, snapshot, &plan)
			if plan.Triangles() != triangles(&m) || plan.Hash(seed) != again.Hash(seed) {
				t.Fatalf("section %d was planned with %d triangles and has %d, or its hash varies", section, plan.Triangles(), triangles(&m))
			}
			lower, upper := snapshot.Bounds(section)
			for i := range m.Len() {
				missing[bitsAt(&m, i)]--
				if section == tessellate.Whole {
					missing[bitsAt(&m, i)] += 2
					hashes[plan.Hash(seed)] = true
				}
				for c, x := range pointAt(m.Position, i) {
					if x < lower[c]-1e-5 || x > upper[c]+1e-5 {
						t.Fatalf("%v is outside section %d", pointAt(m.Position, i), section)
					}
				}
			}
		}
		for point, count := range missing {
			if count != 0 {
				t.Fatalf("the sections lack %x %d times", point, count)
			}
		}
	}
	if len(hashes) != 4 {
		t.Errorf("four plans have %d hashes", len(hashes))
	}
	d := tessellate.Detail{Edges: [4]float32{3.5, 1, 7, 2}, Continuous: true}
	snapshot.Plan(&plan, tessellate.Whole, &d)
	ts.Run(&m, snapshot, &plan)
	if plan.Triangles() != triangles(&m) {
		t.Errorf("counts along edges were planned with %d triangles, and have %d", plan.Triangles(), triangles(&m))
	}
}
