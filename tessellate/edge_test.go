package tessellate_test

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/tessellate"
)

// seamOf returns the distinct points that a shape gives on the side where a parameter has some value.
func seamOf(m *tessellate.Mesh, axis int, at float32) map[bits]bool {
	points := map[bits]bool{}
	for i, t := range m.UV[axis] {
		if math.Abs(float64(t-at)) < 2e-7 {
			points[bitsAt(m, i)] = true
		}
	}
	return points
}

func checkSeam(t *testing.T, name string, a, b map[bits]bool) {
	t.Helper()
	if len(a) < 2 || !maps.Equal(a, b) {
		t.Fatalf("%s: the sides differ:\n%x\n%x", name, slices.Collect(maps.Keys(a)), slices.Collect(maps.Keys(b)))
	}
}

var seamDetails = []tessellate.Detail{
	{Segments: 7}, {Segments: 7, Tangents: true}, {Segments: 19}, {Tolerance: 0.05},
	{Edges: [4]float32{7, 7, 7, 7}}, {Edges: [4]float32{6.2, 6.2, 6.2, 6.2}, Continuous: true},
}

func TestNeighboursOfEveryKindShareTheirEdge(t *testing.T) {
	eachKernel(t, func(t *testing.T, ts *tessellate.Tessellator) {
		r := seeded(30)
		for _, place := range []mgl32.Vec3{{}, {1000, -1000, 1000}} {
			first := tessellate.Rect{Width: 4, Height: 4, Points: moved(bumpyGrid(r, 4, 4), place)}
			shared := first.Points[12:]
			beside := func(dv int) tessellate.Rect { // its first row is shared
				rect := tessellate.Rect{DegreeV: dv, Width: 4, Height: dv + 1, Points: moved(bumpyGrid(r, 4, dv+1), place.Add(mgl32.Vec3{0, 3, 0}))}
				copy(rect.Points, shared)
				return rect
			}
			rational, tri := beside(3), tessellate.Tri{Points: moved(bumpyTri(r, 3).Points, place)}
			rational.Weights = append(slices.Repeat([]float32{0.7}, 4), randomValues(r, 12, 0.5, 2)...)
			copy(tri.Points[6:], shared)
			mirroredTri := tessellate.Tri{Points: slices.Clone(tri.Points)}
			slices.Reverse(mirroredTri.Points[6:])
			for _, d := range seamDetails {
				want := seamOf(meshOf(t, ts, rects(first), d), 1, 1)
				for kind, rect := range []tessellate.Rect{beside(3), beside(1), beside(5), rational} {
					for turn, side := range [][2]int{{1, 0}, {0, 0}, {1, 1}, {0, 1}} {
						checkSeam(t, fmt.Sprintf("rect %d, turn %d, %+v", kind, turn, d), want, seamOf(meshOf(t, ts, rects(rect), d), side[0], float32(side[1])))
						rect = turned(rect)
					}
				}
				checkSeam(t, "tri", want, seamOf(meshOf(t, ts, tris(tri), d), 1, 1))
				checkSeam(t, "mirrored tri", want, seamOf(meshOf(t, ts, tris(mirroredTri), d), 1, 1))
			}
		}
	})
}

func TestWindowsOfOneGridShareTheirEdge(t *testing.T) {
	eachKernel(t, func(t *testing.T, ts *tessellate.Tessellator) {
		r := seeded(31)
		for round := range rounds(16) {
			degree, basis := 1+round%8, tessellate.BSpline
			if degree == 8 {
				degree, basis = 3, tessellate.CatmullRom
			}
			whole := tessellate.Rect{Basis: basis, DegreeU: degree, DegreeV: degree, Width: degree + 3, Height: degree + 2}
			whole.Points = moved(bumpyGrid(r, whole.Width, whole.Height), mgl32.Vec3{1000 * float32(round%2), 0, 0})
			if round >= 8 {
				whole.Weights = randomValues(r, len(whole.Points), 0.7, 1.4)
			}
			next := window(whole, 0, 1, whole.Width, degree+1)
			mirrored := window(next, 0, 0, next.Width, next.Height)
			for first := 0; first < len(next.Points); first += next.Width {
				slices.Reverse(mirrored.Points[first:][:next.Width])
				if whole.Weights != nil {
					slices.Reverse(mirrored.Weights[first:][:next.Width])
				}
			}
			for _, d := range []tessellate.Detail{{Segments: 3}, {Tolerance: 0.1}, {Edges: [4]float32{6, 6, 6, 6}}} {
				want := seamOf(meshOf(t, ts, rects(window(whole, 0, 0, whole.Width, degree+1)), d), 1, 1)
				name := fmt.Sprintf("round %d, %+v", round, d)
				checkSeam(t, name, want, seamOf(meshOf(t, ts, rects(next), d), 1, 0))
				checkSeam(t, "mirrored, "+name, want, seamOf(meshOf(t, ts, rects(mirrored), d), 1, 0))
				checkSeam(t, "turned, "+name, want, seamOf(meshOf(t, ts, rects(turned(next)), d), 0, 0))
				checkSeam(t, "transposed, "+name, want, seamOf(meshOf(t, ts, rects(turned(mirrored)), d), 0, 0))
			}
		}
	})
}

func TestOneLongGridBesideSeveralShortOnes(t *testing.T) {
	eachKernel(t, func(t *testing.T, ts *tessellate.Tessellator) {
		r := seeded(32)
		for _, spans := range []int{4, 3, 7} {
			whole := tessellate.Rect{DegreeU: 2, DegreeV: 2, Width: 2*spans + 1, Height: 5}
			whole.Points = bumpyGrid(r, whole.Width, 5)
			for col := 0; col < whole.Width; col += 2 {
				whole.Points[2*whole.Width+col][2] = 0 // here the least error shows
			}
			var short tessellate.Shape
			for i := range spans {
				short.Rects = append(short.Rects, window(whole, 2*i, 2, 3, 3))
			}
			long := rects(window(whole, 0, 0, whole.Width, 3))
			for _, d := range []tessellate.Detail{{Segments: 7}, {Tolerance: 0.02}} {
				checkSeam(t, fmt.Sprintf("%+v", d), seamOf(meshOf(t, ts, long, d), 1, 1), seamOf(meshOf(t, ts, short, d), 1, 0))
			}
			for n := float32(1); n < 14; n++ {
				all := n * float32(spans)
				checkSeam(t, fmt.Sprintf("%v along each of %d spans", n, spans),
					seamOf(meshOf(t, ts, long, tessellate.Detail{Edges: [4]float32{all, 2, all, 2}}), 1, 1),
					seamOf(meshOf(t, ts, short, tessellate.Detail{Edges: [4]float32{n, 2, n, 2}}), 1, 0))
			}
		}
	})
}

func TestRangesThatMeetShareTheirEdge(t *testing.T) {
	eachKernel(t, func(t *testing.T, ts *tessellate.Tessellator) {
		r := seeded(33)
		for _, cut := range []float32{0.1, 1.0 / 3, 0.5, 0.77} {
			left := tessellate.Rect{Basis: tessellate.BSpline, Width: 6, Height: 5, Points: bumpyGrid(r, 6, 5), Weights: randomValues(r, 30, 0.5, 2)}
			right, d := left, tessellate.Detail{Tolerance: 0.05}
			left.RangeU, right.RangeU = [2]float32{0, cut}, [2]float32{cut, 1}
			checkSeam(t, fmt.Sprint("cut at ", cut), seamOf(meshOf(t, ts, rects(left), d), 0, 1), seamOf(meshOf(t, ts, rects(right), d), 0, 0))
		}
	})
}
