package coverage

import (
	"image"
	"math/rand/v2"
	"testing"

	"github.com/camber3d/camber/internal/kernel"
)

// depths is a plain depth buffer. It rasterizes in whole subsamples, by the top-left rule.
type depths struct {
	size   image.Point
	values []float64
}

func (d *depths) draw(corners [3]Corner) {
	var x, y [3]int64
	for i, c := range corners {
		x[i], y[i] = int64(c.X*kernel.Subsamples), int64(c.Y*kernel.Subsamples)
	}
	area, turn := (x[1]-x[0])*(y[2]-y[0])-(x[2]-x[0])*(y[1]-y[0]), int64(1)
	if area < 0 {
		area, turn = -area, -1
	}
	for at := range d.values {
		px, py := int64(at%d.size.X)*kernel.Subsamples+kernel.Subsamples/2, int64(at/d.size.X)*kernel.Subsamples+kernel.Subsamples/2
		inside, depth := area > 0, 0.0
		for i := range corners {
			a, b := (i+1)%3, (i+2)%3
			dx, dy := turn*(x[b]-x[a]), turn*(y[b]-y[a])
			weight := dx*(py-y[a]) - dy*(px-x[a])
			inside = inside && (weight > 0 || weight == 0 && (dy < 0 || dy == 0 && dx > 0))
			depth += float64(weight) / float64(area) * float64(corners[i].Depth)
		}
		if inside {
			d.values[at] = max(d.values[at], depth)
		}
	}
}

func fill(set kernel.Set, size image.Point, all [][3]Corner) *Buffer {
	var triangles []Triangle
	for _, c := range all {
		var t Triangle
		if t.Set(c[0], c[1], c[2], size) {
			triangles = append(triangles, t)
		}
	}
	b, r := &Buffer{}, Rasterizer{Kernels: set}
	b.Resize(size)
	for stripe := range b.Stripes() {
		b.Clear(stripe)
		r.Draw(b, stripe, triangles)
	}
	return b
}

func eachKernel(t *testing.T, test func(*testing.T, kernel.Set)) {
	for _, set := range [...]kernel.Set{kernel.Portable, kernel.AVX2, kernel.AVX512} {
		if set.Resolve() == set {
			t.Run(set.String(), func(t *testing.T) { test(t, set) })
		}
	}
}

func TestItNeverHidesASampleThatShows(t *testing.T) {
	eachKernel(t, func(t *testing.T, set kernel.Set) {
		r, hidden := rand.New(rand.NewPCG(1, 2)), 0
		for round := range 60 {
			size := image.Pt(1+r.IntN(150), 1+r.IntN(110))
			grain := [...]int{2, kernel.Subsamples}[round%2] // halves put corners and edges on the samples
			coordinate := func(side int) float32 { return float32(r.IntN((side+40)*grain))/float32(grain) - 20 }
			all, want := make([][3]Corner, 1+r.IntN(20)), depths{size, make([]float64, size.X*size.Y)}
			for i := range all {
				for k := range 3 {
					all[i][k] = Corner{coordinate(size.X), coordinate(size.Y), 0.1 + r.Float32()}
				}
				want.draw(all[i])
			}
			b := fill(set, size, all)
			for at, depth := range want.values {
				sample := image.Rect(0, 0, 1, 1).Add(image.Pt(at%size.X, at/size.X))
				if b.Hides(sample, float32(depth*1.0001)) {
					t.Fatalf("round %d: it hides what is in front of %v at %v", round, depth, sample.Min)
				}
				if b.Hides(sample, 0.05) {
					hidden++
				}
			}
		}
		if hidden < 50_000 {
			t.Errorf("only %d samples are hidden", hidden)
		}
	})
}

func TestAWallOfManyTrianglesHidesAllButItsCracks(t *testing.T) {
	eachKernel(t, func(t *testing.T, set kernel.Set) {
		const cells, pitch = 12, 11
		r, size := rand.New(rand.NewPCG(3, 4)), image.Pt(101, 99)
		var grid [cells + 1][cells + 1]Corner
		for i := range (cells + 1) * (cells + 1) {
			x, y := i%(cells+1), i/(cells+1)
			grid[y][x] = Corner{float32(pitch*(x-1)) + float32(r.IntN(8))/2, float32(pitch*(y-1)) + float32(r.IntN(8))/2, 1}
		}
		var wall [][3]Corner
		for i := range cells * cells {
			x, y := i%cells, i/cells
			wall = append(wall, [3]Corner{grid[y][x], grid[y][x+1], grid[y+1][x+1]}, [3]Corner{grid[y][x], grid[y+1][x+1], grid[y+1][x]})
		}
		all := image.Rectangle{Max: size}
		if b := fill(set, size, wall); !b.Hides(all, 0.99) || b.Hides(all, 1) {
			t.Error("the wall must hide what is behind it, and not itself")
		}

		// The crack is one subsample wide, and has the centres of column 50.
		const left, right = 50.5, 50.5 + 1.0/kernel.Subsamples
		b := fill(set, size, [][3]Corner{{{left, -400, 1}, {left, 400, 1}, {-400, 0, 1}}, {{right, -400, 1}, {right, 400, 1}, {400, 0, 1}}})
		if b.Hides(image.Rect(50, 70, 51, 71), 0.5) || !b.Hides(image.Rect(0, 0, 32, 99), 0.5) {
			t.Error("the crack must be open, and the rest closed")
		}
	})
}
