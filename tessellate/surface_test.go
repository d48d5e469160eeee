package tessellate_test

import (
	"fmt"
	"reflect"
	"runtime"
	"slices"
	"sync"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/internal/testkit/allocs"
	"github.com/camber3d/camber/tessellate"
)

// everything uses each field of a shape.
func everything() tessellate.Shape {
	r, shape := seeded(90), assortment(90)
	shape.NPatches = can()
	shape.NPatches.Stitch, shape.NPatches.QuadraticNormals = true, true
	shape.NPatches.Attributes.Extra = randomAttributes(r, len(shape.NPatches.Points)).Extra
	for i := range shape.Rects {
		shape.Rects[i].Attributes = randomAttributes(r, len(shape.Rects[i].Points))
	}
	for i := range shape.Tris {
		shape.Tris[i].Attributes.Extra = randomAttributes(r, len(shape.Tris[i].Points)).Extra
	}
	shape.Displacement = tessellate.Displacement{Heights: randomValues(r, 4, 0, 1), Width: 2, Height: 2, Scale: 0.1}
	return shape
}

func meshOfSnapshot(s *tessellate.Snapshot) *tessellate.Mesh {
	var plan tessellate.Plan
	m := new(tessellate.Mesh)
	s.Plan(&plan, tessellate.Whole, &tessellate.Detail{Tolerance: 0.3})
	new(tessellate.Tessellator).Run(m, s, &plan)
	return m
}

// checkShows compares a surface with a new one of some shape.
func checkShows(t *testing.T, name string, s *tessellate.Surface, want tessellate.Shape) {
	t.Helper()
	snapshot := s.Snapshot()
	defer snapshot.Release()
	if fmt.Sprint(s.Shape()) != fmt.Sprint(want) || !reflect.DeepEqual(meshOfSnapshot(snapshot), meshOfSnapshot(surfaceOf(t, want).Snapshot())) {
		t.Fatalf("%s: the surface does not show the shape that it should", name)
	}
}

func edit(t testing.TB, s *tessellate.Surface, change func(*tessellate.Shape)) {
	if err := s.Edit(change); err != nil {
		t.Fatal(err)
	}
}

func lift(s *tessellate.Shape) {
	s.Rects[0].Points[5][2]++
	s.Rects[0].Attributes.Extra[0][0]++
	s.Rects[2].Weights[7]++
	s.Tris[1].Points[4][2]++
	s.NPatches.Attributes.Normals[0][1]++
	s.Displacement.Heights[0]++
}

func TestASurfaceCopiesWhatGoesInAndOut(t *testing.T) {
	given := everything()
	s := surfaceOf(t, given)
	taken := s.Shape()
	lift(&given)
	lift(&taken)
	checkShows(t, "after changing the copies", s, everything())
}

func TestEditsLeaveSnapshotsAlone(t *testing.T) {
	s, shape := surfaceOf(t, everything()), everything()
	held := s.Snapshot()
	for range 5 {
		lift(&shape)
		edit(t, s, lift)
		checkShows(t, "after an edit", s, shape)
	}
	if !reflect.DeepEqual(meshOfSnapshot(held), meshOfSnapshot(surfaceOf(t, everything()).Snapshot())) {
		t.Error("edits changed a snapshot")
	}
	if held.Version() != 1 || s.Version() != 6 {
		t.Errorf("the versions are %d and %d", held.Version(), s.Version())
	}
}

func TestAFailedEditChangesNothing(t *testing.T) {
	s, shape := surfaceOf(t, everything()), everything()
	for version := range uint64(3) {
		editErr := s.Edit(func(s *tessellate.Shape) {
			lift(s)
			s.NPatches.Indices[0] = 1000
		})
		if setErr := s.Set(tris(tessellate.Tri{})); editErr == nil || setErr == nil || s.Version() != version+1 {
			t.Fatalf("got the errors %v and %v, and version %d", editErr, setErr, s.Version())
		}
		checkShows(t, "after failing", s, shape)
		lift(&shape)
		edit(t, s, lift)
	}
}

func TestAnEditMayBringSlicesAndShareThem(t *testing.T) {
	r := seeded(91)
	mine := bumpyGrid(r, 4, 4)
	kept := slices.Clone(mine)
	s := surfaceOf(t, rects(tessellate.Rect{Points: flatGrid(4, 4, 1)}))
	edit(t, s, func(s *tessellate.Shape) {
		s.Rects[0].Points = mine
		s.Rects = append(s.Rects, s.Rects[0])
	})
	want := rects(tessellate.Rect{Points: slices.Clone(kept)}, tessellate.Rect{Points: slices.Clone(kept)})
	for range 4 {
		change := func(s *tessellate.Shape) { s.Rects[1].Points[0][2]++ }
		change(&want)
		edit(t, s, change)
		checkShows(t, "after sharing", s, want)
	}
	if !slices.Equal(mine, kept) {
		t.Error("later edits wrote to the caller's slice")
	}
}

func TestOneSurfaceTakesShapeAfterShape(t *testing.T) {
	var s tessellate.Surface
	checkShows(t, "at first", &s, tessellate.Shape{})
	for i, shape := range []tessellate.Shape{everything(), rects(pot()), prism(seeded(92)), {}, {NPatches: can()}, everything(), rects(pot())} {
		if err := s.Set(shape); err != nil {
			t.Fatal(err)
		}
		checkShows(t, fmt.Sprint("shape ", i), &s, shape)
	}
}

func TestWarmWorkAllocatesNothing(t *testing.T) {
	eachKernel(t, func(t *testing.T, ts *tessellate.Tessellator) {
		plain := everything()
		plain.Displacement = tessellate.Displacement{}
		for _, shape := range []tessellate.Shape{everything(), plain, rects(pot())} {
			var m tessellate.Mesh
			s := surfaceOf(t, shape)
			details := []tessellate.Detail{
				{Segments: 2}, {Edges: [4]float32{2, 3, 1, 4}, Tangents: true},
				{Tolerance: 1, Relax: func(_, _ mgl32.Vec3) float32 { return 2 }},
			}
			frame := func() {
				edit(t, s, func(s *tessellate.Shape) { s.Rects[0].Points[0][1] *= 1 })
				err := s.Set(shape)
				for _, d := range details {
					if err != nil || ts.Tessellate(&m, s, d) != nil {
						t.Fatal(err)
					}
				}
				s.At(0, 0.5, 0.5)
				s.Snapshot().Release()
			}
			frame()
			frame()
			if allocations := allocs.Count(1, frame); allocations != 0 {
				t.Errorf("%v allocations", allocations)
			}
		}
	})
}

func TestManyGoroutinesReadOneSurface(t *testing.T) {
	s, want := surfaceOf(t, assortment(93)), meshOfSnapshot(surfaceOf(t, assortment(93)).Snapshot())
	var readers sync.WaitGroup
	for range 4 {
		readers.Go(func() {
			snapshot := s.Snapshot()
			defer snapshot.Release()
			if _, hit := s.Raycast(mgl32.Vec3{1.5, 1.5, 5}, mgl32.Vec3{0, 0, -1}); !hit || !reflect.DeepEqual(meshOfSnapshot(snapshot), want) {
				t.Error("a reader saw something else")
			}
		})
	}
	readers.Wait()
}

// These counts need more tables than a tessellator keeps, so it recycles their memory again and again.
func TestWhatATessellatorHasDoneBeforeMakesNoDifference(t *testing.T) {
	random, shape := seeded(7), rects(tessellate.Rect{}, tessellate.Rect{Width: 6, Height: 6, DegreeU: 5, DegreeV: 5})
	for i, points := range []int{16, 36} {
		r := &shape.Rects[i]
		for range points {
			p := mgl32.Vec3{random.Float32(), random.Float32(), random.Float32()}
			r.Points, r.Attributes.UVs = append(r.Points, p), append(r.Attributes.UVs, p.Vec2())
		}
	}
	var used tessellate.Tessellator
	for round := range 40 {
		detail := tessellate.Detail{Segments: 30 + round*5%24, Tangents: round%4 == 3}
		if got, want := meshOf(t, &used, shape, detail), meshOf(t, new(tessellate.Tessellator), shape, detail); !reflect.DeepEqual(got, want) {
			t.Fatalf("round %d differs from a new tessellator's mesh", round)
		}
	}
}

func TestLargeTablesStayOnlyWhileTheyAreWanted(t *testing.T) {
	points := slices.Repeat([]mgl32.Vec3{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 2, 3}}, 16)
	s := surfaceOf(t, rects(tessellate.Rect{DegreeU: 7, DegreeV: 7, Points: points}))
	var ts tessellate.Tessellator
	var m tessellate.Mesh
	run := func(segments ...int) {
		for _, n := range segments {
			if err := ts.Tessellate(&m, s, tessellate.Detail{Segments: n}); err != nil {
				t.Fatal(err)
			}
		}
	}
	heap := func() int {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int(stats.HeapAlloc)
	}
	steady := func() { run(80, 81, 82, 83, 84, 85) } // 5 MB of tables each
	steady()
	if allocations := allocs.Count(2, steady); allocations != 0 {
		t.Errorf("steady work allocates %v times", allocations)
	}
	full := heap()
	run(2)
	if full-heap() < 25<<20 {
		t.Errorf("other work freed only %d bytes", full-heap())
	}
	runtime.KeepAlive(&ts)
}
