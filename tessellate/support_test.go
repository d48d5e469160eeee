package tessellate_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/internal/kernel"
	"github.com/camber3d/camber/tessellate"
)

func seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 1)) }

// rounds is how often a seeded test repeats.
func rounds(n int) int {
	if testing.Short() {
		return (n + 5) / 6
	}
	return n
}

func eachKernel(t *testing.T, test func(t *testing.T, ts *tessellate.Tessellator)) {
	t.Helper()
	for _, set := range kernel.Available() {
		t.Run(set.String(), func(t *testing.T) { test(t, &tessellate.Tessellator{Kernel: tessellate.Kernel(set)}) })
	}
}

func rects(list ...tessellate.Rect) tessellate.Shape { return tessellate.Shape{Rects: list} }
func tris(list ...tessellate.Tri) tessellate.Shape   { return tessellate.Shape{Tris: list} }

func surfaceOf(t testing.TB, shape tessellate.Shape) *tessellate.Surface {
	t.Helper()
	s, err := tessellate.NewSurface(shape)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func meshOf(t testing.TB, ts *tessellate.Tessellator, shape tessellate.Shape, d tessellate.Detail) *tessellate.Mesh {
	t.Helper()
	m := new(tessellate.Mesh)
	if err := ts.Tessellate(m, surfaceOf(t, shape), d); err != nil {
		t.Fatal(err)
	}
	return m
}

func pointAt(channels [3][]float32, i int) mgl32.Vec3 {
	return mgl32.Vec3{channels[0][i], channels[1][i], channels[2][i]}
}

func vecAt(channels [3][]float32, i int) vec { return wide(pointAt(channels, i)) }

// paramAt needs a mesh whose texture coordinates were generated.
func paramAt(m *tessellate.Mesh, i int) param { return param{float64(m.UV[0][i]), float64(m.UV[1][i])} }

// eachVertex also gives the parameters of a point that is surely inside the vertex's part.
func eachVertex(m *tessellate.Mesh, visit func(patch, i int, uv, near param)) {
	for _, part := range m.Parts {
		var near param
		for i := range part.Count {
			near = near.Add(paramAt(m, part.First+i).Mul(1 / float64(part.Count)))
		}
		for i := part.First; i < part.First+part.Count; i++ {
			visit(part.Patch, i, paramAt(m, i), near)
		}
	}
}

func eachTriangle(m *tessellate.Mesh, visit func(patch int, corners [3]int)) {
	for _, part := range m.Parts {
		for c := range slices.Chunk(part.Indices, 3) {
			visit(part.Patch, [3]int{part.First + int(c[0]), part.First + int(c[1]), part.First + int(c[2])})
		}
	}
}

func triangles(m *tessellate.Mesh) int { return len(m.AppendIndices(nil)) / 3 }

// within fails for NaN too.
func within(got, want vec, tolerance float64) bool { return got.Sub(want).Len() <= tolerance }

func jitter(r *rand.Rand, size float32) mgl32.Vec3 {
	return mgl32.Vec3{2*r.Float32() - 1, 2*r.Float32() - 1, 2*r.Float32() - 1}.Mul(size)
}

func gridOf(width, height int, at func(col, row int) mgl32.Vec3) (points []mgl32.Vec3) {
	for i := range width * height {
		points = append(points, at(i%width, i/width))
	}
	return points
}

// bumpyGrid has points about one unit apart, and never folds over.
func bumpyGrid(r *rand.Rand, width, height int) []mgl32.Vec3 {
	return gridOf(width, height, func(col, row int) mgl32.Vec3 {
		return mgl32.Vec3{float32(col), float32(row), 2*r.Float32() - 1}.Add(jitter(r, 0.15))
	})
}

func bumpyTri(r *rand.Rand, degree int) (t tessellate.Tri) {
	for i, p := range bumpyGrid(r, degree+1, degree+1) {
		if i%(degree+1) <= i/(degree+1) {
			t.Points = append(t.Points, p)
		}
	}
	return t
}

func randomValues(r *rand.Rand, n int, low, high float32) (values []float32) {
	for range n {
		values = append(values, low+(high-low)*r.Float32())
	}
	return values
}

func moved(points []mgl32.Vec3, by mgl32.Vec3) (out []mgl32.Vec3) {
	for _, p := range points {
		out = append(out, p.Add(by))
	}
	return out
}
