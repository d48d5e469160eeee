package tessellate_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/tessellate"
)

type bits [3]uint32

func bitsAt(m *tessellate.Mesh, i int) bits {
	return bits{math.Float32bits(m.Position[0][i]), math.Float32bits(m.Position[1][i]), math.Float32bits(m.Position[2][i])}
}

// openSides returns the sides of triangles that no other triangle has in reverse, to the bit. Those of zero length aside,
// no side may be used twice in one direction.
func openSides(t *testing.T, m *tessellate.Mesh) (open [][2]int) {
	t.Helper()
	sides := map[[2]bits][2]int{}
	eachTriangle(m, func(patch int, corners [3]int) {
		p := [3]bits{bitsAt(m, corners[0]), bitsAt(m, corners[1]), bitsAt(m, corners[2])}
		if p[0] == p[1] || p[1] == p[2] || p[2] == p[0] {
			return
		}
		for i := range p {
			side := [2]bits{p[i], p[(i+1)%3]}
			if _, twice := sides[side]; twice {
				t.Fatalf("patch %d repeats a side from %v", patch, pointAt(m.Position, corners[i]))
			}
			sides[side] = [2]int{corners[i], corners[(i+1)%3]}
		}
	})
	for side, ends := range sides {
		if _, matched := sides[[2]bits{side[1], side[0]}]; !matched {
			open = append(open, ends)
		}
	}
	return open
}

func checkClosed(t *testing.T, name string, m *tessellate.Mesh) {
	t.Helper()
	if open := openSides(t, m); len(open) > 0 || m.Len() == 0 {
		t.Fatalf("%s: %d sides are open, such as %v to %v", name, len(open), pointAt(m.Position, open[0][0]), pointAt(m.Position, open[0][1]))
	}
}

// checkCover needs generated texture coordinates. In them, each part's triangles must be counter-clockwise and meet side to
// side, and each patch's must add up to its domain.
func checkCover(t *testing.T, name string, shape *tessellate.Shape, m *tessellate.Mesh) {
	t.Helper()
	areas := map[int]float64{}
	sides, used := map[[2]int]bool{}, make([]bool, m.Len())
	eachTriangle(m, func(patch int, corners [3]int) {
		a, b := paramAt(m, corners[1]).Sub(paramAt(m, corners[0])), paramAt(m, corners[2]).Sub(paramAt(m, corners[0]))
		area := (a[0]*b[1] - a[1]*b[0]) / 2
		areas[patch] += area
		if !(area > 0) {
			t.Fatalf("%s: patch %d has a triangle of area %v at %v", name, patch, area, paramAt(m, corners[0]))
		}
		for i, corner := range corners {
			side := [2]int{corner, corners[(i+1)%3]}
			if sides[side] {
				t.Fatalf("%s: patch %d has triangles that overlap at %v", name, patch, paramAt(m, corner))
			}
			sides[side], used[corner] = true, true
		}
	})
	if i := slices.Index(used, false); i >= 0 {
		t.Fatalf("%s: no triangle uses %v", name, paramAt(m, i))
	}
	for patch := range len(shape.Rects) + len(shape.Tris) {
		want := 1.0
		if patch >= len(shape.Rects) {
			want = 0.5
		}
		if math.Abs(areas[patch]-want) > 1e-6 {
			t.Fatalf("%s: patch %d covers an area of %v, want %v", name, patch, areas[patch], want)
		}
	}
}

// randomRelax is a camera at a random place, or a wild function of the box.
func randomRelax(r *rand.Rand) func(lower, upper mgl32.Vec3) float32 {
	eye, seed := jitter(r, 3), r.Uint64()
	if r.IntN(2) == 0 {
		return func(lower, upper mgl32.Vec3) float32 { return 0.3 + lower.Add(upper).Mul(0.5).Sub(eye).LenSqr()/4 }
	}
	return func(lower, upper mgl32.Vec3) float32 {
		hash := seed
		for _, x := range slices.Concat(lower[:], upper[:]) {
			hash = (hash ^ uint64(math.Float32bits(x))) * 0x9e3779b97f4a7c15 // tells -0 from 0
		}
		return float32(math.Exp2(float64(hash>>61) - 2))
	}
}

func TestClosedModelsStayClosed(t *testing.T) {
	eachKernel(t, func(t *testing.T, ts *tessellate.Tessellator) {
		r := seeded(20)
		for round := range rounds(8) {
			stitched, degree := can(), 1+round%5
			stitched.Stitch, stitched.Attributes.UVs = true, nil
			for _, model := range []struct {
				name  string
				shape tessellate.Shape
			}{
				{"sphere", rects(sphere(jitter(r, 1), 2))}, {"pieces of a sphere", shattered(r, sphere(mgl32.Vec3{}, 2), 2)},
				{"pot", rects(pot())}, {"pieces of a pot", shattered(r, pot(), 3)},
				{"torus", rects(torus(r, degree))}, {"pieces of a torus", shattered(r, torus(r, degree), degree)},
				{"prism", prism(r)}, {"can", tessellate.Shape{NPatches: stitched}},
			} {
				d := tessellate.Detail{Tolerance: 0.1, Relax: randomRelax(r), LongestEdge: 3 * float32(round%2), Tangents: round%3 == 2}
				if round == 3 {
					d.Least, d.Most = 2, 3
				}
				name, m := fmt.Sprint(model.name, " in round ", round), meshOf(t, ts, model.shape, d)
				checkClosed(t, name, m)
				checkCover(t, name, &model.shape, m)
			}
		}
	})
}

func TestClosedModelsStayClosedAtEvenCounts(t *testing.T) {
	eachKernel(t, func(t *testing.T, ts *tessellate.Tessellator) {
		r := seeded(21)
		for _, d := range []tessellate.Detail{{Segments: 2}, {Segments: 7}, {Edges: [4]float32{5.3, 5.3, 5.3, 5.3}, Continuous: true}} {
			for _, shape := range []tessellate.Shape{rects(pot()), shattered(r, sphere(mgl32.Vec3{1000, 0, 0}, 2), 2), rects(torus(r, 3)), prism(r)} {
				checkClosed(t, fmt.Sprint(d.Segments, d.Edges), meshOf(t, ts, shape, d))
			}
		}
	})
}

func TestTrianglesFaceAlongTheirNormals(t *testing.T) {
	for _, shape := range []tessellate.Shape{rects(sphere(mgl32.Vec3{}, 1)), rects(pot()), {NPatches: can()}} {
		m, volume := meshOf(t, new(tessellate.Tessellator), shape, tessellate.Detail{Segments: 5}), 0.0
		eachTriangle(m, func(_ int, c [3]int) {
			a := vecAt(m.Position, c[0])
			facing := vecAt(m.Position, c[1]).Sub(a).Cross(vecAt(m.Position, c[2]).Sub(a))
			volume += a.Dot(facing) / 6
			if facing.Dot(vecAt(m.Normal, c[0])) < 0.9*facing.Len() {
				t.Fatalf("the triangle at %v faces %v, but has the normal %v", a, facing.Normalize(), vecAt(m.Normal, c[0]))
			}
		})
		if volume < 3 {
			t.Errorf("a closed model has the volume %v", volume)
		}
	}
}
