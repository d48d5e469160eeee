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

// checkShape compares a tessellation of Rects and Tris with their exact surfaces.
func checkShape(t *testing.T, ts *tessellate.Tessellator, name string, shape tessellate.Shape, d tessellate.Detail) {
	t.Helper()
	m := meshOf(t, ts, shape, d)
	lower, upper := surfaceOf(t, shape).Bounds()
	size := wide(upper).Sub(wide(lower)).Len()
	var patches []exact
	for patch := range len(shape.Rects) + len(shape.Tris) {
		patches = append(patches, exactPatch(&shape, patch))
	}
	eachVertex(m, func(patch, i int, uv, near param) {
		if d.Edges != [4]float32{} {
			near = uv
		}
		check := func(what string, channels [3][]float32, want vec, tolerance float64) {
			if got := vecAt(channels, i); !within(got, want, tolerance) {
				t.Fatalf("%s: patch %d has the %s %v at %v, want %v", name, patch, what, got, uv, want)
			}
		}
		check("position", m.Position, patches[patch](uv, near), 2e-6*size)
		pu, pv := patches[patch].slopes(uv, near)
		check("normal", m.Normal, pu.Cross(pv).Normalize(), 5e-4)
		if length := vecAt(m.Normal, i).Len(); math.Abs(length-1) > 1e-6 {
			t.Fatalf("%s: the normal at %v has length %v", name, uv, length)
		}
		if d.Tangents {
			check("tangent in u", m.TangentU, pu, 5e-4*pu.Len())
			check("tangent in v", m.TangentV, pv, 5e-4*pv.Len())
		}
		for c, x := range pointAt(m.Position, i) {
			if margin := float32(1e-6 * size); x < lower[c]-margin || x > upper[c]+margin {
				t.Fatalf("%s: %v is outside the bounds %v to %v", name, pointAt(m.Position, i), lower, upper)
			}
		}
	})
}

func TestBicubicsMatchTheExactSurface(t *testing.T) {
	eachKernel(t, func(t *testing.T, ts *tessellate.Tessellator) {
		r := seeded(1)
		for _, segments := range []int{0, 1, 2, 3, 4, 5, 7, 9, 10, 16, 17, 18, 33} {
			shape := rects(tessellate.Rect{Points: bumpyGrid(r, 4, 4)}, tessellate.Rect{Points: bumpyGrid(r, 4, 4)})
			slices.Reverse(shape.Rects[1].Points)
			checkShape(t, ts, fmt.Sprint(segments, " segments"), shape, tessellate.Detail{Segments: segments})
		}
		for _, tolerance := range []float32{1, 0.1, 0.01} {
			checkShape(t, ts, "adaptive", rects(tessellate.Rect{Points: bumpyGrid(r, 4, 4)}), tessellate.Detail{Tolerance: tolerance})
		}
	})
}

// randomRect has one or two spans in u, and two in v.
func randomRect(r *rand.Rand, basis tessellate.Basis, du, dv int) tessellate.Rect {
	spans := 1 + r.IntN(2)
	rect := tessellate.Rect{Basis: basis, DegreeU: du, DegreeV: dv, Width: du + spans, Height: dv + 2}
	if basis == tessellate.Bezier {
		rect.Width, rect.Height = du*spans+1, dv*2+1
	}
	rect.Points = bumpyGrid(r, rect.Width, rect.Height)
	return rect
}

func TestEveryBasisAndDegree(t *testing.T) {
	eachKernel(t, func(t *testing.T, ts *tessellate.Tessellator) {
		r := seeded(2)
		for _, basis := range []tessellate.Basis{tessellate.Bezier, tessellate.BSpline, tessellate.CatmullRom} {
			for du := 1; du <= tessellate.MaxDegree; du++ {
				for dv := 1; dv <= tessellate.MaxDegree; dv++ {
					if basis == tessellate.CatmullRom && (du != 3 || dv != 3) || testing.Short() && du != dv {
						continue
					}
					name, rect := fmt.Sprintf("basis %d of degree %d by %d", basis, du, dv), randomRect(r, basis, du, dv)
					checkShape(t, ts, name, rects(rect), tessellate.Detail{Segments: 3})
					rect.Weights = randomValues(r, len(rect.Points), 0.7, 1.4)
					checkShape(t, ts, "rational "+name, rects(rect), tessellate.Detail{Segments: 2, Tangents: true})
					rect.RangeU, rect.RangeV = [2]float32{0.3, 0.5}, [2]float32{0.125, 0.9}
					checkShape(t, ts, "part of "+name, rects(rect), tessellate.Detail{Segments: 2, Tangents: true})
				}
			}
		}
	})
}

// randomKnots repeats some, up to the degree, and may clamp the ends.
func randomKnots(r *rand.Rand, degree, size int) []float32 {
	knots, repeats := []float32{r.Float32() - 3}, 1
	for i := 1; i <= size+degree; i++ {
		step := 0.5 + r.Float32()
		repeats++
		if i != degree+1 && repeats <= degree && r.IntN(3) == 0 {
			step = 0
		} else {
			repeats = 1
		}
		knots = append(knots, knots[i-1]+step)
	}
	if r.IntN(2) == 0 && knots[size-1] < knots[size] {
		for i := range degree {
			knots[i], knots[size+1+i] = knots[degree], knots[size]
		}
	}
	return knots
}

func TestKnots(t *testing.T) {
	eachKernel(t, func(t *testing.T, ts *tessellate.Tessellator) {
		r := seeded(3)
		for round := range rounds(42) {
			du, dv := 1+round%7, 1+r.IntN(4)
			rect := tessellate.Rect{Basis: tessellate.BSpline, DegreeU: du, DegreeV: dv, Width: du + 4, Height: dv + 2}
			rect.Points = bumpyGrid(r, rect.Width, rect.Height)
			rect.KnotsU, rect.KnotsV = randomKnots(r, du, rect.Width), randomKnots(r, dv, rect.Height)
			if round%2 == 0 {
				rect.Weights = randomValues(r, len(rect.Points), 0.5, 2)
			}
			if round%3 == 0 {
				rect.RangeU = [2]float32{0.25, 0.875}
			}
			checkShape(t, ts, fmt.Sprint("knots ", rect.KnotsU, rect.KnotsV), rects(rect), tessellate.Detail{Segments: 2, Tangents: round%4 < 2})
		}
	})
}

func TestTheLastKnotCanBeEvaluated(t *testing.T) {
	knots := []float32{0, 1, 1.3, 2.1, 3.6, 4} // the domain ends at 2.1
	rect := tessellate.Rect{Basis: tessellate.BSpline, DegreeU: 2, DegreeV: 2, KnotsU: knots, KnotsV: knots, Points: bumpyGrid(seeded(4), 3, 3)}
	got, want := surfaceOf(t, rects(rect)).At(0, 1, 1).Position, exactRect(&rect)(param{1, 1}, param{1, 1})
	if !within(wide(got), want, 1e-6) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestTris(t *testing.T) {
	eachKernel(t, func(t *testing.T, ts *tessellate.Tessellator) {
		r := seeded(5)
		for degree := 1; degree <= tessellate.MaxDegree; degree++ {
			for _, d := range []tessellate.Detail{
				{Segments: 1}, {Segments: 2}, {Segments: 3}, {Segments: 7, Tangents: true}, {Tolerance: 0.1},
				{Edges: [4]float32{2, 5, 1}}, {Edges: [4]float32{2.5, 3, 4.2}, Continuous: true},
			} {
				checkShape(t, ts, fmt.Sprint("degree ", degree), tris(bumpyTri(r, degree), bumpyTri(r, degree)), d)
			}
		}
	})
}

func TestCountsAlongWholePatches(t *testing.T) {
	eachKernel(t, func(t *testing.T, ts *tessellate.Tessellator) {
		r := seeded(6)
		for round := range rounds(18) {
			rect := tessellate.Rect{Basis: tessellate.BSpline, Width: 4 + round%5, Height: 4 + round%3}
			rect.Points = bumpyGrid(r, rect.Width, rect.Height)
			d := tessellate.Detail{Edges: [4]float32(randomValues(r, 4, 1, 11)), Continuous: round%2 == 0, Tangents: round%4 < 2}
			checkShape(t, ts, fmt.Sprint(d.Edges), tessellate.Shape{Rects: []tessellate.Rect{rect, rect}, Tris: []tessellate.Tri{bumpyTri(r, 3)}}, d)
		}
	})
}

func TestSpansTooLargeForOneTable(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	eachKernel(t, func(t *testing.T, ts *tessellate.Tessellator) {
		r := seeded(7)
		rect := tessellate.Rect{DegreeU: 2, DegreeV: 1, Points: bumpyGrid(r, 3, 2), Weights: randomValues(r, 6, 0.5, 2)}
		checkShape(t, ts, "square", rects(rect), tessellate.Detail{Segments: 91, Tangents: true})
		checkShape(t, ts, "strip", rects(rect), tessellate.Detail{Edges: [4]float32{1024, 1, 1024, 1}, Continuous: true})
	})
}

func TestAnyScale(t *testing.T) {
	eachKernel(t, func(t *testing.T, ts *tessellate.Tessellator) {
		for _, scale := range []float32{1e-25, 1e-12, 1e-7, 1e-5, 1e6, 1e8, 1e17} {
			r := seeded(8)
			shape := tessellate.Shape{Rects: []tessellate.Rect{{Points: bumpyGrid(r, 4, 4)}}, Tris: []tessellate.Tri{bumpyTri(r, 2)}}
			want := triangles(meshOf(t, ts, shape, tessellate.Detail{Tolerance: 0.1}))
			for _, points := range [][]mgl32.Vec3{shape.Rects[0].Points, shape.Tris[0].Points} {
				for i := range points {
					points[i] = points[i].Mul(scale)
				}
			}
			checkShape(t, ts, fmt.Sprint("scale ", scale), shape, tessellate.Detail{Segments: 4})
			if got := triangles(meshOf(t, ts, shape, tessellate.Detail{Tolerance: 0.1 * scale, Most: 64})); got != want {
				t.Errorf("at scale %v there are %d triangles, but %d at scale 1", scale, got, want)
			}
		}
	})
}

func randomAttributes(r *rand.Rand, n int) (a tessellate.Attributes) {
	for range n {
		a.Normals = append(a.Normals, jitter(r, 1).Add(mgl32.Vec3{0, 0, 3}))
		a.UVs, a.Colors = append(a.UVs, jitter(r, 2).Vec2()), append(a.Colors, mgl32.Vec4(randomValues(r, 4, 0, 1)))
	}
	for range 4 {
		a.Extra = append(a.Extra, randomValues(r, n, -1, 1))
	}
	return a
}

// checkAttributes compares all but the normal of vertex i with a mix of the control values.
func checkAttributes(t *testing.T, m *tessellate.Mesh, i int, a *tessellate.Attributes, mix mixer, uv, near param) {
	t.Helper()
	channels := slices.Concat(m.UV[:], m.Color[:], m.Extra)
	want := make([]float64, len(channels))
	mix(uv, near, func(k int, w float64) {
		for c, x := range slices.Concat(a.UVs[k][:], a.Colors[k][:], []float32{a.Extra[0][k], a.Extra[1][k], a.Extra[2][k], a.Extra[3][k]}) {
			want[c] += w * float64(x)
		}
	})
	for c, channel := range channels {
		if !(math.Abs(float64(channel[i])-want[c]) < 1e-5) {
			t.Fatalf("channel %d is %v at %v, want %v", c, channel[i], uv, want[c])
		}
	}
}

func TestAttributesAreInterpolatedWithThePoints(t *testing.T) {
	eachKernel(t, func(t *testing.T, ts *tessellate.Tessellator) {
		r := seeded(9)
		shape := tessellate.Shape{Tris: []tessellate.Tri{bumpyTri(r, 3), bumpyTri(r, 1)}, Rects: []tessellate.Rect{
			randomRect(r, tessellate.Bezier, 3, 3), randomRect(r, tessellate.BSpline, 2, 5), randomRect(r, tessellate.CatmullRom, 3, 3),
		}}
		shape.Rects[1].Weights = randomValues(r, len(shape.Rects[1].Points), 0.5, 2)
		details := []tessellate.Detail{{Segments: 2}, {Segments: 5}, {Edges: [4]float32{3, 5, 2, 7}}}
		var bare []*tessellate.Mesh // for the parameters
		for _, d := range details {
			bare = append(bare, meshOf(t, ts, shape, d))
		}
		var mixers []mixer
		var attributes []*tessellate.Attributes
		for i := range shape.Rects {
			rect := &shape.Rects[i]
			rect.Attributes = randomAttributes(r, len(rect.Points))
			mixers, attributes = append(mixers, rectMixer(rect)), append(attributes, &rect.Attributes)
		}
		for i := range shape.Tris {
			tri := &shape.Tris[i]
			tri.Attributes = randomAttributes(r, len(tri.Points))
			mixers, attributes = append(mixers, triMixer(len(tri.Points))), append(attributes, &tri.Attributes)
		}
		for k, d := range details {
			m := meshOf(t, ts, shape, d)
			eachVertex(bare[k], func(patch, i int, uv, _ param) {
				checkAttributes(t, m, i, attributes[patch], mixers[patch], uv, uv)
				want := mixers[patch].of(attributes[patch].Normals)(uv, uv).Normalize()
				if got := vecAt(m.Normal, i); !within(got, want, 1e-5) || pointAt(m.Position, i) != pointAt(bare[k].Position, i) {
					t.Fatalf("patch %d moved, or has the normal %v at %v, want %v", patch, got, uv, want)
				}
			})
		}
	})
}

func TestPatchesWithoutColoursAreWhiteBesideOthers(t *testing.T) {
	r, m := seeded(10), new(tessellate.Mesh)
	plain, red := bumpyTri(r, 1), bumpyTri(r, 1)
	red.Attributes.Colors = slices.Repeat([]mgl32.Vec4{{1, 0, 0, 1}}, 3)
	var ts tessellate.Tessellator
	if err := ts.Tessellate(m, surfaceOf(t, tris(plain, red)), tessellate.Detail{Segments: 1, Tangents: true}); err != nil {
		t.Fatal(err)
	}
	if want := []float32{1, 1, 1, 0, 0, 0}; !slices.Equal(m.Color[1], want) {
		t.Errorf("green is %v, want %v", m.Color[1], want)
	}
	if err := ts.Tessellate(m, surfaceOf(t, tris(plain)), tessellate.Detail{}); err != nil || len(m.Color[0])+len(m.TangentU[0]) != 0 {
		t.Errorf("a reused mesh kept %d colours and %d tangents; error %v", len(m.Color[0]), len(m.TangentU[0]), err)
	}
}
