package polygon

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
)

func outline(xy ...float32) (corners []mgl32.Vec3) {
	for pair := range slices.Chunk(xy, 2) {
		corners = append(corners, mgl32.Vec3{pair[0], pair[1], 0})
	}
	return corners
}

// shoelace returns the signed area in the xy plane.
func shoelace(corners ...mgl32.Vec3) (area float64) {
	for i, a := range corners {
		b := corners[(i+1)%len(corners)]
		area += (float64(a[0])*float64(b[1]) - float64(b[0])*float64(a[1])) / 2
	}
	return area
}

// checkDisc checks that the triangles' edges cancel in pairs, leaving the outline.
func checkDisc(t *testing.T, n int, triangles []int32) {
	t.Helper()
	if len(triangles) != 3*(n-2) {
		t.Fatalf("%d triangles for %d corners", len(triangles)/3, n)
	}
	edges := map[[2]int32]int{}
	add := func(a, b int32) {
		if a < b {
			edges[[2]int32{a, b}]++
		} else {
			edges[[2]int32{b, a}]--
		}
	}
	for c := range slices.Chunk(triangles, 3) {
		add(c[0], c[1])
		add(c[1], c[2])
		add(c[2], c[0])
	}
	for i := range int32(n) {
		add((i+1)%int32(n), i)
	}
	for edge, count := range edges {
		if count != 0 {
			t.Fatalf("edge %v is left over", edge)
		}
	}
}

// checkCover checks that no triangle faces backward, which for a disc means that they tile it. It counts those without area.
func checkCover(t *testing.T, corners []mgl32.Vec3) (empty int) {
	t.Helper()
	triangles := new(Cutter).Cut(corners)
	checkDisc(t, len(corners), triangles)
	var sum float64
	for c := range slices.Chunk(triangles, 3) {
		area := math.Abs(shoelace(corners[c[0]], corners[c[1]], corners[c[2]]))
		sum += area
		if area == 0 {
			empty++
		}
	}
	if want := math.Abs(shoelace(corners...)); math.Abs(sum-want) > 1e-9*want {
		t.Fatalf("triangles cover %v of an area of %v: %v", sum, want, corners[:min(len(corners), 60)])
	}
	return empty
}

func TestAwkwardOutlinesAreTiledFromEveryStartAndSide(t *testing.T) {
	for name, c := range map[string]struct {
		corners []mgl32.Vec3
		simple  bool
	}{
		"dart":           {outline(0, 0, 4, 2, 0, 4, 1, 2), true},
		"straight quad":  {outline(0, 0, 1, 0, 2, 0, 1, 1), true},
		"ell":            {outline(2, 1, 1, 1, 1, 2, 0, 2, 0, 0, 2, 0), true},
		"divided sides":  {outline(0, 0, 1, 0, 2, 0, 2, 1, 2, 2, 1, 2, 0, 2, 0, 1), true},
		"hole":           {outline(0, 0, 4, 0, 4, 4, 0, 4, 0, 0, 1, 1, 1, 3, 3, 3, 3, 1, 1, 1), false},
		"two holes":      {outline(0, 0, 1, 1, 1, 3, 3, 3, 3, 1, 1, 1, 0, 0, 8, 0, 8, 4, 7, 3, 7, 1, 5, 1, 5, 3, 7, 3, 8, 4, 0, 4), false},
		"waist":          {outline(0, 0, 2, 1, 4, 0, 4, 2, 2, 1, 0, 2), false},
		"touching notch": {outline(0, 0, 4, 0, 4, 2, 3, 2, 2, 0, 1, 2, 0, 2), false},
		"slit":           {outline(0, 0, 2, 0, 2, 1, 2, 0, 4, 0, 4, 2, 0, 2), false},
		"whisker":        {outline(2, 1, 1, 1, 1, 2, 0, 2, 0, 0, 2, 0, 3, -1, 2, 0), false},
		"repeats":        {outline(2, 1, 2, 1, 1, 1, 1, 1, 1, 1, 1, 2, 0, 2, 0, 0, 2, 0, 2, 1), false},
	} {
		t.Run(name, func(t *testing.T) {
			for range 2 {
				for start := range c.corners {
					if empty := checkCover(t, slices.Concat(c.corners[start:], c.corners[:start])); empty > 0 && c.simple {
						t.Errorf("%d triangles without area, from corner %d", empty, start)
					}
				}
				slices.Reverse(c.corners)
			}
		})
	}
}

func TestEveryPlaneGivesTheSameArea(t *testing.T) {
	for axis := range 3 {
		for _, angle := range []float32{0, 0.7, math.Pi / 2, 2.5, math.Pi, 4.7} {
			var about mgl32.Vec3
			about[axis] = 1
			corners := outline(2, 1, 1, 1, 1, 2, 0, 2, 0, 0, 2, 0)
			for i := range corners {
				corners[i] = mgl32.QuatRotate(angle, about).Rotate(corners[i])
			}
			var sum float32
			for c := range slices.Chunk(new(Cutter).Cut(corners), 3) {
				sum += corners[c[1]].Sub(corners[c[0]]).Cross(corners[c[2]].Sub(corners[c[0]])).Len() / 2
			}
			if math.Abs(float64(sum-3)) > 1e-5 {
				t.Errorf("turned by %v about %v: area %v, want 3", angle, about, sum)
			}
		}
	}
}

// untangled returns a random simple polygon on a small grid, so that many corners are in line.
func untangled(random *rand.Rand) []mgl32.Vec3 {
	var p []mgl32.Vec3
	for _, cell := range random.Perm(144)[:5+random.IntN(30)] {
		p = append(p, mgl32.Vec3{float32(cell % 12), float32(cell / 12), 0})
	}
	for again := true; again; {
		again = false
		for i := range len(p) - 1 {
			for j := i + 2; j < len(p); j++ {
				a, b, c, d := p[i], p[i+1], p[j], p[(j+1)%len(p)]
				if a.Sub(c).Len()+b.Sub(d).Len() < a.Sub(b).Len()+c.Sub(d).Len()-1e-4 {
					slices.Reverse(p[i+1 : j+1])
					again = true
				}
			}
		}
	}
	return p
}

func TestRandomSimplePolygonsAreTiled(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		checkCover(t, untangled(random))
	}
}

var huge = map[string]func(n int) []mgl32.Vec3{
	"star": func(n int) (p []mgl32.Vec3) {
		random := rand.New(rand.NewPCG(2, 2))
		for i := range n {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(n))
			radius := 1 + random.Float64()
			p = append(p, mgl32.Vec3{float32(radius * cos), float32(radius * sin), 0})
		}
		return p
	},
	"comb": func(n int) []mgl32.Vec3 {
		p := outline(-1, float32(n/2), -1, 0)
		for y := float32(0); len(p) < n; y += 2 {
			p = append(p, outline(1e5, y, 1e5, y+1, 0, y+1, 0, y+2)...)
		}
		return p
	},
	"spiral": func(n int) []mgl32.Vec3 {
		p := make([]mgl32.Vec3, n)
		for i := range n / 2 {
			turns := float64(i) / 50
			sin, cos := math.Sincos(2 * math.Pi * turns)
			p[i] = mgl32.Vec3{float32((turns + 1.5) * cos), float32((turns + 1.5) * sin), 0}
			p[n-1-i] = mgl32.Vec3{float32((turns + 1) * cos), float32((turns + 1) * sin), 0}
		}
		return p
	},
}

func TestHugePolygonsAreTiled(t *testing.T) {
	n := 100_000
	if testing.Short() {
		n = 4000
	}
	for name, build := range huge {
		t.Run(name, func(t *testing.T) { checkCover(t, build(n)) })
	}
}

// Even an outline that crosses itself gives a disc, so that it leaves no crack beside its neighbours.
func FuzzCut(f *testing.F) {
	random := rand.NewChaCha8([32]byte{})
	for i := range 40 {
		seed := make([]byte, 3+i)
		_, _ = random.Read(seed) // it never fails
		f.Add(seed)
	}
	f.Add(make([]byte, 7))
	f.Fuzz(func(t *testing.T, cells []byte) {
		var corners []mgl32.Vec3
		for _, c := range cells {
			corners = append(corners, mgl32.Vec3{float32(c & 7), float32(c >> 3 & 7), float32(c >> 6)})
		}
		if len(corners) >= 3 {
			checkDisc(t, len(corners), new(Cutter).Cut(corners))
		}
	})
}

func BenchmarkCut(b *testing.B) {
	for _, name := range []string{"star", "comb", "spiral"} {
		for _, n := range []int{10_000, 100_000} {
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				var c Cutter
				for corners := huge[name](n); b.Loop(); {
					c.Cut(corners)
				}
			})
		}
	}
}
