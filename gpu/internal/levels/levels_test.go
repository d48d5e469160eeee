package levels

import (
	"maps"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/pool"
	"github.com/camber3d/camber/internal/testkit/distance"
	"github.com/camber3d/camber/simplify"
)

// torus returns a bumpy one of n by n cells, with seams in its texture. Some of its rings of cells may be left out.
func torus(n, missing int) *mesh.Mesh {
	var m simplify.Mesh
	bounds := geom.Empty()
	for row := range n + 1 - missing {
		for column := range n + 1 {
			u, v := 2*math.Pi*float64(row%n)/float64(n), 2*math.Pi*float64(column%n)/float64(n)
			normal := geom.Vec{X: math.Cos(v) * math.Cos(u), Y: math.Cos(v) * math.Sin(u), Z: math.Sin(v)}
			p := geom.Vec{X: 2 * math.Cos(u), Y: 2 * math.Sin(u)}.Add(normal.Scale(1 + 0.05*math.Sin(9*u)*math.Sin(5*v))).Narrow()
			bounds.Include(p)
			m.Positions, m.Normals = append(m.Positions, p), append(m.Normals, normal.Narrow())
			m.UVs = append(m.UVs, mgl32.Vec2{float32(row), float32(column)}.Mul(1/float32(n)))
			if row > 0 && column > 0 {
				i, before := uint32(len(m.Positions)-1), uint32(len(m.Positions)-n-2)
				m.Indices = append(m.Indices, i, before, before-1, i, before-1, i-1)
			}
		}
	}
	return (&form{bounds: bounds}).build(&m, &mesh.Scratch{})
}

func build(t *testing.T, m *mesh.Mesh, workers, step int) *Hierarchy {
	t.Helper()
	p, s := pool.New(workers), Source{Mesh: m}
	defer p.Close()
	for s.WorkLeft() > 0 {
		s.Advance(p, step)
	}
	return s.Hierarchy()
}

// borders returns the edges that more triangles run along one way than the other.
func borders(meshes ...*mesh.Mesh) map[[2]mgl32.Vec3]int {
	excess := map[[2]mgl32.Vec3]int{}
	for _, m := range meshes {
		data := read(m)
		for corners := range slices.Chunk(data.Indices, 3) {
			for k := range corners {
				from, to := data.Positions[corners[k]], data.Positions[corners[(k+1)%3]]
				excess[[2]mgl32.Vec3{from, to}]++
				excess[[2]mgl32.Vec3{to, from}]--
			}
		}
	}
	maps.DeleteFunc(excess, func(_ [2]mgl32.Vec3, n int) bool { return n <= 0 })
	return excess
}

func TestEveryMixOfLevelsHasTheBordersOfTheOriginal(t *testing.T) {
	if testing.Short() {
		t.Skip("it is slow, and uses no kernel")
	}
	for missing, openEdges := range map[int]int{0: 0, 20: 2 * 130} {
		m, r := torus(130, missing), rand.New(rand.NewPCG(1, 2))
		h, want, mixed := build(t, m, 2, math.MaxInt), borders(m), 0
		if len(want) != openEdges {
			t.Fatalf("the original has %d open edges", len(want))
		}
		var cutter Cutter
		for round := range 16 {
			var parts []*mesh.Mesh
			used := map[int]bool{}
			accept := func(*Group) bool { return r.IntN(10) > 0 }
			cutter.Cut(h, round%4, accept, func(level int, m *mesh.Mesh) { parts, used[level] = append(parts, m), true })
			if got := borders(parts...); len(parts) == 0 || !maps.Equal(got, want) {
				t.Fatalf("a mix of the levels %v has %d open edges, and the original %d", used, len(got), len(want))
			}
			if len(used) > 1 {
				mixed++
			}
		}
		if coarsest := h.Whole(len(h.Levels) - 1); mixed < 4 || coarsest.Primitives > 100+2*openEdges || !maps.Equal(borders(coarsest), want) {
			t.Errorf("%d cuts were mixed; the coarsest level has %d triangles and %d open edges", mixed, coarsest.Primitives, len(borders(coarsest)))
		}
	}
}

func TestLevelsLieAsFarAwayAsTheySay(t *testing.T) {
	if testing.Short() {
		t.Skip("it is slow, and uses no kernel")
	}
	m := torus(80, 0)
	h, original := build(t, m, 2, math.MaxInt), read(m)
	for level := 1; level < len(h.Levels); level += 3 {
		own := read(h.Whole(level))
		apart := distance.Hausdorff(distance.Mesh{Positions: original.Positions, Indices: original.Indices}, distance.Mesh{Positions: own.Positions, Indices: own.Indices})
		if said := float64(h.Levels[level].worst.Distance); apart > 1.1*outlierFactor*said || apart < said/2 { // it measures fewer places
			t.Errorf("level %d lies %v away, and says %v", level, apart, said)
		}
	}
}

func TestAnyNumberOfWorkersAndStepsGivesTheSameLevels(t *testing.T) {
	m := torus(90, 0)
	if !reflect.DeepEqual(contents(build(t, m, 1, 1)), contents(build(t, m, 3, math.MaxInt))) {
		t.Error("they differ")
	}
}

func contents(h *Hierarchy) (all []simplify.Mesh) {
	for _, level := range h.Levels {
		for _, c := range level.Clusters {
			all = append(all, read(c.Mesh))
		}
	}
	return all
}

func TestAFrameDoesNotWaitForALoader(t *testing.T) {
	s := Source{Mesh: torus(10, 0)}
	s.mu.Lock() // as Prepare does
	s.Advance(nil, math.MaxInt)
	if s.WorkLeft() == 0 || s.Hierarchy() != nil {
		t.Error("it has done the loader's work")
	}
}
