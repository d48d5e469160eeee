package painter

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func add(s *Sorter, t [3]Corner) { s.Add(&t, 1/t[0].Depth+1/t[1].Depth+1/t[2].Depth, false) }

// layer returns a triangle in one of a stack of parallel, sloping planes. A higher one is nearer.
func layer(random *rand.Rand, height int, x, y, size float32) (t [3]Corner) {
	for i := range t {
		c := Corner{X: x + size*random.Float32(), Y: y + size*random.Float32()}
		c.Depth = 1 + c.X/500 + c.Y/300 + float32(height)/1000
		t[i] = c
	}
	return t
}

func covers(t [3]Corner, x, y float32) bool {
	var sides int
	for i, a := range t {
		if b := t[(i+1)%3]; (b.X-a.X)*(y-a.Y) > (b.Y-a.Y)*(x-a.X) {
			sides++
		}
	}
	return sides%3 == 0
}

func TestAtEverySampleTheTrianglesComeFromBackToFront(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var s Sorter
	// In the last round, the rest are small and side by side, and too many to be searched.
	for _, round := range []struct {
		size  float32
		small int
	}{{20, 0}, {100, 0}, {600, 0}, {300, 70 * 70}} {
		heights := random.Perm(300 + round.small)
		var triangles [][3]Corner
		s.Reset()
		for i, height := range heights {
			if n := i - 300; n >= 0 {
				triangles = append(triangles, layer(random, height, float32(n%70*8), float32(n/70*8), 7))
			} else {
				triangles = append(triangles, layer(random, height, 500*random.Float32(), 500*random.Float32(), round.size))
			}
			add(&s, triangles[len(triangles)-1])
		}
		order, pairs := s.Order(), 0
		for sample := range 60 * 60 {
			x, y, below := float32(sample%60*9)+0.5, float32(sample/60*9)+0.5, -1
			for _, i := range order {
				if !covers(triangles[i], x, y) {
					continue
				}
				if heights[i] < below {
					t.Fatalf("at (%v, %v), layer %d is drawn over layer %d", x, y, heights[i], below)
				}
				if below >= 0 {
					pairs++
				}
				below = heights[i]
			}
		}
		if pairs == 0 || len(order) != len(triangles) {
			t.Errorf("%d of %d triangles are in the order, and %d pairs overlap", len(order), len(triangles), pairs)
		}
	}
}

func TestATangleStillGivesEachTriangleOnce(t *testing.T) {
	const n = 3000 // all overlap, which is more pairs than the search takes on
	random := rand.New(rand.NewPCG(2, 2))
	var s Sorter
	for range n {
		var corners [3]Corner
		for i := range corners {
			corners[i] = Corner{100 * random.Float32(), 100 * random.Float32(), 1 + random.Float32()}
		}
		add(&s, corners)
	}
	order := s.Order()
	for i, index := range slices.Sorted(slices.Values(order)) {
		if int(index) != i || len(order) != n {
			t.Fatalf("triangle %d is missing, of %d", i, len(order))
		}
	}
	if s.work > 0 {
		t.Error("the tangle did not use up the search")
	}
}

// BenchmarkOrder takes 20,000 triangles: sprites that face the screen, the same above a floor, and both sides of a ball.
func BenchmarkOrder(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 1))
	var sprites, ball [][3]Corner
	onBall := func(ring, sector int) Corner {
		y, radius := math.Sincos(math.Pi * (float64(ring)/100 - 0.5))
		x, z := math.Sincos(2 * math.Pi * float64(sector) / 100)
		return Corner{float32(400 + 300*radius*x), float32(400 + 300*y), float32(1 / (4 - radius*z))}
	}
	for i := range 10_000 {
		x, y, depth := 1200*random.Float32(), 700*random.Float32(), 0.1+random.Float32()
		sprites = append(sprites, [3]Corner{{x, y, depth}, {x + 12, y, depth}, {x, y + 12, depth}}, [3]Corner{{x + 12, y + 12, depth}, {x + 12, y, depth}, {x, y + 12, depth}})
		r, s := i/100, i%100
		ball = append(ball, [3]Corner{onBall(r, s), onBall(r+1, s), onBall(r, s+1)}, [3]Corner{onBall(r+1, s+1), onBall(r+1, s), onBall(r, s+1)})
	}
	floor := [3]Corner{{0, 700, 1.1}, {1200, 700, 1.1}, {600, 0, 0.1}}
	for name, triangles := range map[string][][3]Corner{"sprites": sprites, "sprites and floor": append(slices.Clip(sprites), floor), "ball": ball} {
		b.Run(name, func(b *testing.B) {
			var s Sorter
			for b.Loop() {
				s.Reset()
				for _, t := range triangles {
					add(&s, t)
				}
				s.Order()
			}
		})
	}
}

func TestAFloorIsSearchedAmongAnyNumberOfLargeSprites(t *testing.T) {
	var s Sorter
	add(&s, [3]Corner{{40, 1, 0.2}, {60, 1, 0.2}, {50, 4, 0.2}}) // a sign above the far end of
	add(&s, [3]Corner{{50, 0, 0.1}, {0, 100, 2}, {100, 100, 2}}) // a floor that is nearer on average
	for range 5000 {
		add(&s, [3]Corner{{200, 0, 1}, {300, 0, 1}, {200, 100, 1}})
	}
	if order := s.Order(); slices.Index(order, 0) < slices.Index(order, 1) {
		t.Error("the floor is drawn over the sign")
	}
}
