package patches

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/conformance/rig"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/tessellate"
)

type (
	vec3       = mgl32.Vec3
	primitives = [][]topology.Vertex
)

var (
	generatedUV     = vertex.Element{Method: vertex.GenerateUV, Usage: vertex.TexCoord}
	generatedNormal = vertex.Element{Type: vertex.Float3, Method: vertex.CrossUV, Usage: vertex.Normal}
)

// bumpy returns a grid that fills most of clip space, with seeded heights and colours.
func bumpy(width, height int, seed uint64) (grid []rig.Vertex) {
	r := rand.New(rand.NewPCG(seed, 1))
	for i := range width * height {
		x, y := float32(i%width)/float32(width-1), float32(i/width)/float32(height-1)
		grid = append(grid, rig.Vertex{
			Position: vec3{1.4*x - 0.7 + r.Float32()/10, 1.4*y - 0.7 + r.Float32()/10, r.Float32() - 0.5},
			Color:    mgl32.Vec4{r.Float32(), r.Float32(), r.Float32(), 1}, UV: mgl32.Vec2{r.Float32(), r.Float32()},
		})
	}
	return grid
}

// bumpyTri returns the rows of a Bezier triangle.
func bumpyTri(degree int, seed uint64) (rows []rig.Vertex) {
	for i, v := range bumpy(degree+1, degree+1, seed) {
		if i%(degree+1) <= i/(degree+1) {
			rows = append(rows, v)
		}
	}
	return rows
}

func pointsOf(vertices []rig.Vertex) (points []vec3) {
	for _, v := range vertices {
		points = append(points, v.Position)
	}
	return points
}

func surfaceOf(t testing.TB, rects ...tessellate.Rect) *tessellate.Surface {
	t.Helper()
	s, err := tessellate.NewSurface(tessellate.Shape{Rects: rects})
	rig.Must(t, err)
	return s
}

func sheet(t testing.TB, seed uint64) *tessellate.Surface {
	return surfaceOf(t, tessellate.Rect{Points: pointsOf(bumpy(4, 4, seed))})
}

func even(n float32) *[4]float32 { return &[4]float32{n, n, n, n} }

// rect returns a draw of one rect patch.
func rect(d *rig.Device, handle uint32, counts *[4]float32, info *gpu.RectPatch) func() error {
	return func() error { return d.DrawRectPatch(handle, counts, info) }
}

// A basis is Direct3D's matrix for a span, whose rows go with rising powers of t, and the points from one span to the next.
type basis struct {
	rows    [][]float64
	divisor float64
	step    int
}

var (
	linear       = basis{[][]float64{{1, 0}, {-1, 1}}, 1, 1}
	cubicBezier  = basis{[][]float64{{1, 0, 0, 0}, {-3, 3, 0, 0}, {3, -6, 3, 0}, {-1, 3, -3, 1}}, 1, 3}
	cubicBSpline = basis{[][]float64{{1, 4, 1, 0}, {-3, 0, 3, 0}, {3, -6, 3, 0}, {-1, 3, -3, 1}}, 6, 1}
	catmullRom   = basis{[][]float64{{0, 2, 0, 0}, {-1, 0, 1, 0}, {2, -5, 4, -1}, {-1, 3, -3, 1}}, 2, 1}

	quinticBezier = basis{[][]float64{
		{1, 0, 0, 0, 0, 0}, {-5, 5, 0, 0, 0, 0}, {10, -20, 10, 0, 0, 0}, {-10, 30, -30, 10, 0, 0}, {5, -20, 30, -20, 5, 0}, {-1, 5, -10, 10, -5, 1},
	}, 1, 5}
	quinticBSpline = basis{[][]float64{
		{1, 26, 66, 26, 1, 0}, {-5, -50, 0, 50, 5, 0}, {10, 20, -60, 20, 10, 0}, {-10, 20, 0, -20, 10, 0}, {5, -20, 30, -20, 5, 0}, {-1, 5, -10, 10, -5, 1},
	}, 120, 1}
)

// weights returns those of n points at u, which may lie a little outside 0 to 1.
func (b *basis) weights(n int, u float64) []float64 {
	spans := (n-len(b.rows))/b.step + 1
	k := min(int(u*float64(spans)), spans-1)
	weights := make([]float64, n)
	for power, row := range b.rows {
		for i, m := range row {
			weights[k*b.step+i] += math.Pow(u*float64(spans)-float64(k), float64(power)) * m / b.divisor
		}
	}
	return weights
}

// A field is an attribute over a patch.
type field func(u, v float64) geom.Vec

func (b *basis) field(grid []rig.Vertex, width int, value func(rig.Vertex) vec3) field {
	return func(u, v float64) (sum geom.Vec) {
		across, down := b.weights(width, u), b.weights(len(grid)/width, v)
		for i, point := range grid {
			sum = sum.Add(geom.Widen(value(point)).Scale(across[i%width] * down[i/width]))
		}
		return sum
	}
}

func triField(rows []rig.Vertex, degree int) field {
	factorial := func(n int) float64 { return math.Gamma(float64(n + 1)) }
	return func(u, v float64) (sum geom.Vec) {
		a, b, c := 1-v, v-u, u
		for r := range degree + 1 {
			for j := range r + 1 {
				weight := factorial(degree) / (factorial(degree-r) * factorial(r-j) * factorial(j)) *
					math.Pow(a, float64(degree-r)) * math.Pow(b, float64(r-j)) * math.Pow(c, float64(j))
				sum = sum.Add(geom.Widen(rows[r*(r+1)/2+j].Position).Scale(weight))
			}
		}
		return sum
	}
}

func position(v rig.Vertex) vec3 { return v.Position }
func colour(v rig.Vertex) vec3   { return v.Color.Vec3() }

func (f field) slopes(u, v float64) (du, dv geom.Vec) {
	const h = 1e-6
	return f(u+h, v).Sub(f(u-h, v)).Scale(0.5 / h), f(u, v+h).Sub(f(u, v-h)).Scale(0.5 / h)
}

func (f field) normal(u, v float64) geom.Vec {
	du, dv := f.slopes(u, v)
	return du.Cross(dv).Unit()
}

// eachVertex visits every corner with its texture coordinate, and fails if there is none.
func eachVertex(t *testing.T, all primitives, visit func(got *topology.Vertex, u, v float64)) {
	t.Helper()
	if len(all) == 0 {
		t.Fatal("nothing was drawn")
	}
	for _, p := range all {
		for i := range p {
			visit(&p[i], float64(p[i].UV[0]), float64(p[i].UV[1]))
		}
	}
}

func near(t *testing.T, what string, got vec3, want geom.Vec, tolerance float64) {
	t.Helper()
	if ok := geom.Widen(got).Sub(want).Len() <= tolerance; !ok {
		t.Fatalf("%s is %v, want %v", what, got, want.Narrow())
	}
}

// openEdges counts the edges that do not have exactly one triangle on each side, going by exact positions.
func openEdges(all primitives) (open int) {
	uses := map[[2]vec3]int{}
	for _, p := range all {
		for i := 0; i < 3 && p[0].Position != p[1].Position && p[1].Position != p[2].Position && p[2].Position != p[0].Position; i++ {
			uses[[2]vec3{p[i].Position, p[(i+1)%3].Position}]++
		}
	}
	for edge, n := range uses {
		if n != 1 || uses[[2]vec3{edge[1], edge[0]}] != 1 {
			open++
		}
	}
	return open
}

func mustBeClosed(t *testing.T, what any, all primitives) {
	t.Helper()
	if open := openEdges(all); open > 0 || len(all) == 0 {
		t.Fatalf("%v: %d edges of %d triangles are open", what, open, len(all))
	}
}

func direction(r *rand.Rand) vec3 {
	return geom.Vec{X: r.NormFloat64(), Y: r.NormFloat64(), Z: r.NormFloat64()}.Unit().Narrow()
}
