package tessellate_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/tessellate"
)

// samples are barycentric coordinates within a triangle.
var samples = [][3]float64{
	{0.5, 0.5, 0}, {0, 0.5, 0.5}, {0.5, 0, 0.5}, {1.0 / 3, 1.0 / 3, 1.0 / 3}, {0.7, 0.15, 0.15}, {0.15, 0.7, 0.15}, {0.15, 0.15, 0.7},
}

// eachSample pairs points of a mesh with those of the true surface at the same parameters, until visit returns false.
func eachSample(shape *tessellate.Shape, m *tessellate.Mesh, visit func(surface exact, triangle bool, uv param, flat vec) bool) bool {
	surfaces, going := map[int]exact{}, true
	eachTriangle(m, func(patch int, corners [3]int) {
		if surfaces[patch] == nil {
			surfaces[patch] = exactPatch(shape, patch)
		}
		for _, w := range samples {
			var uv param
			var flat vec
			for k, i := range corners {
				uv, flat = uv.Add(paramAt(m, i).Mul(w[k])), flat.Add(vecAt(m.Position, i).Mul(w[k]))
			}
			going = going && visit(surfaces[patch], patch >= len(shape.Rects), uv, flat)
		}
	})
	return going
}

// drift is the farthest that a point is from its true place.
func drift(shape *tessellate.Shape, m *tessellate.Mesh) (worst float64) {
	eachSample(shape, m, func(surface exact, _ bool, uv param, flat vec) bool {
		worst = max(worst, surface(uv, uv).Sub(flat).Len())
		return true
	})
	return worst
}

// hugs reports whether every point of a mesh is within a distance of some point of the surface, which it finds by the
// Gauss-Newton method. That stalls at folds, where thorough searches all over.
func hugs(shape *tessellate.Shape, m *tessellate.Mesh, distance float64, thorough bool) bool {
	return eachSample(shape, m, func(surface exact, triangle bool, uv param, flat vec) bool {
		for range 12 {
			miss := flat.Sub(surface(uv, uv))
			if miss.Len() <= distance {
				return true
			}
			pu, pv := surface.slopes(uv, uv)
			e, f, g := pu.Dot(pu), pu.Dot(pv), pv.Dot(pv)
			step := param{g*miss.Dot(pu) - f*miss.Dot(pv), e*miss.Dot(pv) - f*miss.Dot(pu)}.Mul(0.7 / (e*g - f*f + 1e-30))
			uv = (param{min(max(uv[0]+step[0], 0), 1), min(max(uv[1]+step[1], 0), 1)})
			if triangle {
				uv[0] = min(uv[0], uv[1])
			}
		}
		const steps = 200
		for i := 0; thorough && i < (steps+1)*(steps+1); i++ {
			p := param{float64(i%(steps+1)) / steps, float64(i/(steps+1)) / steps}
			if (!triangle || p[0] <= p[1]) && within(surface(p, p), flat, distance) {
				return true
			}
		}
		return false
	})
}

// covers reports whether every point of the surface is within a distance of some triangle.
func covers(shape *tessellate.Shape, m *tessellate.Mesh, distance float64) bool {
	indices, last := m.AppendIndices(nil), 0
	return eachSample(shape, m, func(surface exact, _ bool, uv param, flat vec) bool {
		p := surface(uv, uv)
		if within(p, flat, distance) {
			return true
		}
		for i := range len(indices) / 3 {
			at := (last + len(indices) + 3*((i+1)/2)*(i%2*2-1)) % len(indices) // outward from the last one found
			if toTriangle(p, [3]vec{vecAt(m.Position, int(indices[at])), vecAt(m.Position, int(indices[at+1])), vecAt(m.Position, int(indices[at+2]))}) <= distance {
				last = at
				return true
			}
		}
		return false
	})
}

func toTriangle(p vec, corners [3]vec) float64 {
	normal, nearest := corners[1].Sub(corners[0]).Cross(corners[2].Sub(corners[0])), math.Inf(1)
	above := true
	for i, from := range corners {
		side, offset := corners[(i+1)%3].Sub(from), p.Sub(from)
		above = above && side.Cross(offset).Dot(normal) > 0
		nearest = min(nearest, offset.Sub(side.Mul(min(max(offset.Dot(side)/(side.Dot(side)+1e-30), 0), 1))).Len())
	}
	if above {
		return math.Abs(p.Sub(corners[0]).Dot(normal.Normalize()))
	}
	return nearest
}

func checkTolerance(t *testing.T, name string, shape *tessellate.Shape, m *tessellate.Mesh, tolerance float64) {
	t.Helper()
	if !hugs(shape, m, tolerance, true) || !covers(shape, m, tolerance) {
		t.Errorf("%s: the mesh is more than %v from the surface", name, tolerance)
	}
	slide := 4 * tolerance
	if len(shape.Rects) > 0 && shape.Rects[0].Weights != nil {
		slide = 12 * tolerance
	}
	if worst := drift(shape, m); !(worst <= slide) {
		t.Errorf("%s: a point is %v from its place, want at most %v", name, worst, slide)
	}
}

func bulge() tessellate.Rect {
	r := tessellate.Rect{Points: flatGrid(4, 4, 3)}
	for _, i := range []int{5, 6, 9, 10} {
		r.Points[i][2] = 2
	}
	return r
}

// hairpin is a thin strip that doubles back.
func hairpin(weights ...float32) tessellate.Rect {
	path := []mgl32.Vec3{{0, 0, 0}, {3, 0, 0.1}, {4, 0, 0.5}, {3, 0, 0.9}, {0, 0, 1}}
	r := tessellate.Rect{DegreeU: 4, DegreeV: 4, Weights: weights}
	r.Points = gridOf(5, 5, func(col, row int) mgl32.Vec3 { return path[col].Add(mgl32.Vec3{0, 0.02 * float32(row), 0}) })
	for len(r.Weights) < 25 {
		r.Weights = append(r.Weights, weights...)
	}
	return r
}

func TestAdaptiveDetailMeetsItsBoundThriftily(t *testing.T) {
	r, ts := seeded(100), new(tessellate.Tessellator)
	mound := tessellate.Tri{}
	for i, p := range flatGrid(4, 4, 3) {
		if i%4 <= i/4 {
			mound.Points = append(mound.Points, p)
		}
	}
	mound.Points[4][2] = 3
	for _, model := range []struct {
		name  string
		shape tessellate.Shape
	}{
		{"bulge", rects(bulge())}, {"mound", tris(mound)},
		{"hairpin with light ends", rects(hairpin(0.1, 0.3, 0.5, 0.3, 0.1))},
		{"hairpin with a light middle", rects(hairpin(0.5, 0.1, 0.1, 0.1, 0.5))},
		{"hairpin with alternate weights", rects(hairpin(0.1, 0.5, 0.1, 0.5, 0.1))},
		{"hairpin with random weights", rects(hairpin(randomValues(r, 25, 0.1, 0.5)...))},
		{"octant", rects(window(sphere(mgl32.Vec3{}, 2), 0, 0, 3, 3))}, {"pot", rects(window(pot(), 0, 0, 4, 25))},
		{"bicubic", rects(tessellate.Rect{Points: bumpyGrid(r, 4, 4)})},
		{"quintic", rects(tessellate.Rect{DegreeU: 5, DegreeV: 5, Points: bumpyGrid(r, 6, 6)})},
		{"saddle", rects(tessellate.Rect{DegreeU: 1, DegreeV: 1, Points: []mgl32.Vec3{{0, 0, 1}, {2, 0, 0}, {0, 2, 0}, {2, 2, 1}}})},
	} {
		for _, tolerance := range []float64{0.05, 0.02, 0.005}[:rounds(3)] {
			m := meshOf(t, ts, model.shape, tessellate.Detail{Tolerance: float32(tolerance)})
			checkTolerance(t, model.name, &model.shape, m, tolerance)
			uniform := meshOf(t, ts, model.shape, tessellate.Detail{Segments: 1})
			for n := 2; !hugs(&model.shape, uniform, tolerance, false) || !covers(&model.shape, uniform, tolerance); n++ {
				uniform = meshOf(t, ts, model.shape, tessellate.Detail{Segments: n})
			}
			if triangles(m) > 4*triangles(uniform) {
				t.Errorf("%s at %v: %d triangles, where an even rate needs %d", model.name, tolerance, triangles(m), triangles(uniform))
			}
		}
	}
}

func TestAdaptiveDetailMeetsItsBoundOnRandomPatches(t *testing.T) {
	r, ts := seeded(101), new(tessellate.Tessellator)
	for round := range rounds(150) {
		du, dv := 1+r.IntN(5), 1+r.IntN(5)
		rect := tessellate.Rect{DegreeU: du, DegreeV: dv, Points: flatGrid(du+1, dv+1, 3)}
		for range 1 + r.IntN(6) { // most points stay, so that some edges are straight
			p := &rect.Points[r.IntN(len(rect.Points))]
			*p = p.Add(jitter(r, 2))
		}
		shape := rects(rect)
		switch round % 3 {
		case 1:
			shape.Rects[0].Weights = randomValues(r, len(rect.Points), 0.1, 0.5)
		case 2:
			shape = tris(tessellate.Tri{})
			for i, p := range flatGrid(du+1, du+1, 3) {
				if i%(du+1) <= i/(du+1) {
					shape.Tris[0].Points = append(shape.Tris[0].Points, p.Add(jitter(r, 2*float32(r.IntN(4)/3))))
				}
			}
		}
		tolerance := math.Exp2(-1 - 4*r.Float64())
		m := meshOf(t, ts, shape, tessellate.Detail{Tolerance: float32(tolerance)})
		checkTolerance(t, fmt.Sprint("round ", round), &shape, m, tolerance)
		checkCover(t, fmt.Sprint("round ", round), &shape, m)
	}
}

func TestLongestEdge(t *testing.T) {
	shape := assortment(102)
	shape.Rects = append(shape.Rects, bulge(), sphere(mgl32.Vec3{}, 1), hairpin(0.1, 0.3, 0.5, 0.3, 0.1))
	for _, relax := range []float32{0.5, 1, 3} {
		d := tessellate.Detail{Tolerance: 100, LongestEdge: 1.2, Relax: func(_, _ mgl32.Vec3) float32 { return relax }}
		m, longest := meshOf(t, new(tessellate.Tessellator), shape, d), 0.0
		eachTriangle(m, func(_ int, c [3]int) {
			for k := range c {
				longest = max(longest, vecAt(m.Position, c[k]).Sub(vecAt(m.Position, c[(k+1)%3])).Len())
			}
		})
		if bound := float64(1.2 * relax); longest > bound || longest < bound/3 {
			t.Errorf("the longest side is %v, want a little under %v", longest, bound)
		}
	}
}

func TestAdaptiveDetailStaysWithinItsLimits(t *testing.T) {
	ts, flat, bumpy := new(tessellate.Tessellator), tessellate.Rect{Points: flatGrid(4, 4, 3)}, tessellate.Rect{Points: bumpyGrid(seeded(103), 4, 4)}
	always := func(relax float32) func(_, _ mgl32.Vec3) float32 {
		return func(_, _ mgl32.Vec3) float32 { return relax }
	}
	for i, c := range []struct {
		rect     tessellate.Rect
		detail   tessellate.Detail
		segments int
	}{
		{flat, tessellate.Detail{Tolerance: 0.001}, 1},
		{flat, tessellate.Detail{Tolerance: 0.001, Least: 3}, 3},
		{bumpy, tessellate.Detail{Tolerance: 1e-30, Most: 5}, 5},
		{bumpy, tessellate.Detail{Tolerance: 0.001, Most: 1}, 1},
		{bumpy, tessellate.Detail{Tolerance: 1, Most: 5, Relax: always(0)}, 5},
		{bumpy, tessellate.Detail{Tolerance: 1, Most: 5, Relax: always(nan)}, 5},
		{bumpy, tessellate.Detail{Tolerance: 1, Most: 5, Relax: always(inf)}, 1},
		{bumpy, tessellate.Detail{Tolerance: math.MaxFloat32, Most: 5}, 1},
	} {
		if got := triangles(meshOf(t, ts, rects(c.rect), c.detail)); got != 2*c.segments*c.segments {
			t.Errorf("case %d has %d triangles, want those of %d segments", i, got, c.segments)
		}
	}
}
