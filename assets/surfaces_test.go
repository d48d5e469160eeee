package assets_test

import (
	"math"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets"
	"github.com/camber3d/camber/tessellate"
)

func unitSquare() assets.Profile {
	return assets.Profile{Points: []mgl32.Vec2{{-.5, -.5}, {.5, -.5}, {.5, .5}, {-.5, .5}}, Closed: true}
}

// loopOf samples a closed curve at n angles.
func loopOf[V mgl32.Vec2 | mgl32.Vec3](n int, at func(sin, cos float32) V) (points []V) {
	for i := range n {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(n))
		points = append(points, at(float32(sin), float32(cos)))
	}
	return points
}

func TestSolidsAreClosedAndHoldTheirVolume(t *testing.T) {
	const pi = math.Pi
	ring := loopOf(16, func(sin, cos float32) mgl32.Vec3 { return mgl32.Vec3{5 * sin, 0, 5 * cos} })
	clockwise := assets.Profile{Points: loopOf(12, func(sin, cos float32) mgl32.Vec2 { return mgl32.Vec2{sin, cos} }), Join: assets.Smooth, Closed: true}
	line := []mgl32.Vec3{{1, 0, 0}, {1, 3, 0}}
	for name, c := range map[string]struct {
		surface *tessellate.Surface
		volume  float64
	}{
		"sphere":   {assets.Sphere(1.5), 4.5 * pi},
		"cylinder": {assets.Cylinder(2, 3), 12 * pi},
		"torus":    {assets.Torus(3, 1), 1.5 * pi * pi},
		"cone":     {built(assets.Lathe(assets.Profile{Points: []mgl32.Vec2{{0, 3}, {1, 0}, {0, 0}}})), pi},
		"washer":   {built(assets.Lathe(assets.Profile{Points: []mgl32.Vec2{{1, 0}, {1, 1}, {2, 1}, {2, 0}}, Closed: true})), 3 * pi},
		"ball": {built(assets.Lathe(assets.Profile{
			Points: []mgl32.Vec2{{0, -1}, {.5, -.866}, {.866, -.5}, {1, 0}, {.866, .5}, {.5, .866}, {0, 1}}, Join: assets.Smooth,
		})), 4 * pi / 3},
		"paraboloid": {built(assets.Lathe(assets.Profile{
			Points: []mgl32.Vec2{{0, 0}, {1, 0}, {2, 1}, {3, 3}, {2, 3}, {1, 3}, {0, 3}}, Join: assets.Bezier,
		})), 13.5 * pi},
		"swept ring":  {built(assets.Sweep(clockwise, assets.Path{Points: ring, Closed: true})), 10 * pi * pi},
		"capped beam": {built(assets.Sweep(unitSquare(), assets.Path{Points: line, Caps: true})), 3},
		"screw":       {built(assets.Sweep(unitSquare(), assets.Path{Points: line, Caps: true, Banks: []float32{0, 2}})), 3},
		"pyramid":     {built(assets.Sweep(unitSquare(), assets.Path{Points: line, Caps: true, Scales: []float32{2, 0}})), 4},
	} {
		t.Run(name, func(t *testing.T) {
			even := meshOfSurface(t, c.surface, tessellate.Detail{Segments: 16})
			checkFronts(t, even)
			if volume := volumeOf(even); !within(volume, c.volume, 0.006*c.volume) {
				t.Errorf("volume %v, want %v", volume, c.volume)
			}
			if open := openEdges(even) + openEdges(meshOfSurface(t, c.surface, tessellate.Detail{Tolerance: 0.01})); open != 0 {
				t.Errorf("%d open edges", open)
			}
		})
	}
}

func TestSphereAndTorusAreExact(t *testing.T) {
	for radius, s := range map[float32]*tessellate.Surface{0: assets.Sphere(0.5), 2: assets.Torus(2, 1)} {
		m := meshOfSurface(t, s, tessellate.Detail{Segments: 7})
		for i, p := range m.Positions {
			var core mgl32.Vec3
			if radius > 0 {
				core = mgl32.Vec3{p[0], 0, p[2]}.Normalize().Mul(radius)
			}
			if out := p.Sub(core); !within(out.Len(), 0.5, 1e-6) || !sameVec(m.Normals[i], out.Mul(2), 1e-3) {
				t.Fatalf("%v, with normal %v, is %v from the core", p, m.Normals[i], out.Len())
			}
		}
	}
}

func TestSphereIsMappedLikeAGlobe(t *testing.T) {
	m := meshOfSurface(t, assets.Sphere(1), tessellate.Detail{Segments: 7})
	for i, uv := range m.UVs {
		longitude, fromNorth := 2*math.Pi*float64(uv[0]-0.5), math.Pi*float64(uv[1])
		want := mgl32.SphericalToCartesian(1, float32(fromNorth), float32(longitude))
		if !sameVec(m.Positions[i], mgl32.Vec3{want[1], want[2], want[0]}, 0.05) {
			t.Fatalf("%v has uv %v", m.Positions[i], uv)
		}
	}
}

func TestSweepTwistsAsLittleAsItCan(t *testing.T) {
	// Along the helix (a cos t, b t, -a sin t), such a frame turns against Frenet's by the torsion: b/c radians per unit of t.
	const a, b, c, steps = 4, 3, 5, 24
	var helix []mgl32.Vec3
	for i := range steps + 1 {
		angle := 6 * float64(i) / steps
		helix = append(helix, mgl32.Vec3{float32(a * math.Cos(angle)), float32(b * angle), float32(-a * math.Sin(angle))})
	}
	road := assets.Profile{Points: []mgl32.Vec2{{0.1, 0}, {-0.1, 0}}}
	for level, want := range map[bool]float64{false: 6.0 * b / c, true: 0} {
		s := built(assets.Sweep(road, assets.Path{Points: helix, Level: level}))
		start, end := s.At(0, 0.5, 0).TangentU.Normalize(), s.At(0, 0.5, 1).TangentU.Normalize()
		outward := mgl32.Vec3{helix[steps][0] / a, 0, helix[steps][2] / a}
		if !within(start[0], 1, 0.01) || !within(float64(end.Dot(outward)), math.Cos(want), 0.05) {
			t.Errorf("Level %v: right goes from %v to %v", level, start, end)
		}
	}
}

func TestSweepClosesAKnottedLoopSmoothly(t *testing.T) {
	knot := loopOf(24, func(s, c float32) mgl32.Vec3 {
		return mgl32.Vec3{5 * (s + 4*s*c), 5 * s * (4*s*s - 3), 5 * (c - 2*(c*c-s*s))}
	})
	s := built(assets.Sweep(unitSquare(), assets.Path{Points: knot, Closed: true}))
	m := meshOfSurface(t, s, tessellate.Detail{Segments: 3})
	checkFronts(t, m)
	if openEdges(m) != 0 {
		t.Errorf("%d open edges", openEdges(m))
	}
	for i := range 500 { // a face that keeps its width and its right angle to the path has no sudden twist
		p := s.At(0, 0.125, float32(i)/499)
		if !within(p.TangentU.Len(), 4, 0.01) || !within(p.TangentU.Normalize().Dot(p.TangentV.Normalize()), 0, 0.05) {
			t.Fatalf("step %d has tangents %v and %v", i, p.TangentU, p.TangentV)
		}
	}
}

func TestSweepBanksARoad(t *testing.T) {
	left := loopOf(12, func(sin, cos float32) mgl32.Vec3 { return mgl32.Vec3{20 * cos, 0, -20 * sin} })
	path := assets.Path{Points: left, Closed: true, Level: true, Banks: make([]float32, 12)}
	path.Banks[0], path.Banks[1] = 0.3, 0.3
	s := built(assets.Sweep(assets.Profile{Points: []mgl32.Vec2{{2, 0}, {-2, 0}}}, path))
	sin, cos := float32(math.Sin(0.3)), float32(math.Cos(0.3))
	if p := s.At(0, 1, 0); !sameVec(p.Position, mgl32.Vec3{20 + 2*cos, 2 * sin, 0}, 1e-3) || !sameVec(p.Normal, mgl32.Vec3{-sin, cos, 0}, 0.02) {
		t.Errorf("the outer edge starts as %+v", p)
	}
	for i := range 200 {
		p := s.At(0, 0.5, float32(i)/200)
		angle := math.Mod(math.Atan2(float64(-p.Position[2]), float64(p.Position[0]))+2*math.Pi+1e-6, 2*math.Pi)
		if y := s.At(0, 1, float32(i)/200).Position[1]; y < -0.02 || y > 2*sin+0.02 || !within(p.UV[1], float32(1-angle/2/math.Pi), 1e-3) {
			t.Fatalf("at %v radians the edge is %v high, and uv is %v", angle, y, p.UV)
		}
	}
}

func TestTerrainPassesThroughItsHeights(t *testing.T) {
	heights := [][]float32{{0, 1, 4, 2}, {3, -1, 0, 5}, {2, 2, 7, 1}}
	s := built(assets.Terrain(6, 10, heights))
	checkFronts(t, meshOfSurface(t, s, tessellate.Detail{Segments: 8}))
	for row := range heights {
		for column, y := range heights[row] {
			x, z := float32(2*column-3), float32(5*row-5)
			p := s.At(0, 0.5+x/6, 0.5-z/10)
			if !sameVec(p.Position, mgl32.Vec3{x, y, z}, 1e-5) || !sameVec(p.UV.Vec3(0), mgl32.Vec3{float32(column) / 3, float32(row) / 2}, 1e-6) {
				t.Errorf("row %d, column %d: %+v", row, column, p)
			}
		}
	}
	if n := built(assets.Terrain(1, 1, [][]float32{{0, 1}, {0, 1}})).At(0, 0, 0.3).Normal; !sameVec(n, mgl32.Vec3{-1, 1, 0}.Normalize(), 1e-6) {
		t.Errorf("a ramp's edge has normal %v", n)
	}
}

func TestBuildersLocateBadInput(t *testing.T) {
	nan := float32(math.NaN())
	fault := func(_ *tessellate.Surface, err error) error { return err }
	lathe := func(join assets.Join, points ...mgl32.Vec2) error {
		return fault(assets.Lathe(assets.Profile{Points: points, Join: join}))
	}
	sweep := func(path assets.Path) error { return fault(assets.Sweep(unitSquare(), path)) }
	a, b, line := mgl32.Vec2{1, 0}, mgl32.Vec2{1, 1}, []mgl32.Vec3{{}, {0, 1, 0}}
	for want, err := range map[string]error{
		"has 1 points":              lathe(assets.Straight, a),
		"point 1 of the profile is": lathe(assets.Straight, a, mgl32.Vec2{nan}),
		"negative radius -1":        lathe(assets.Straight, a, mgl32.Vec2{-1}),
		"1 and 2 are the same":      lathe(assets.Smooth, a, b, b),
		"multiple of 3":             lathe(assets.Bezier, a, b, a),
		"unknown join":              lathe(9, a, b),
		"path has 0 points":         sweep(assets.Path{}),
		"point 1 of the path is":    sweep(assets.Path{Points: []mgl32.Vec3{{}, {nan}}}),
		"1 banks for 2":             sweep(assets.Path{Points: line, Banks: []float32{1}}),
		"scale 1 of":                sweep(assets.Path{Points: line, Scales: []float32{1, -1}}),
		"vertical":                  sweep(assets.Path{Points: line, Level: true}),
		"doubles back":              sweep(assets.Path{Points: []mgl32.Vec3{{}, {2}, {1}}}),
		"3 repeats the first":       sweep(assets.Path{Points: []mgl32.Vec3{{}, {1}, {0, 1}, {}}, Closed: true}),
		"closed profile":            fault(assets.Sweep(assets.Profile{Points: []mgl32.Vec2{a, b}}, assets.Path{Points: line, Caps: true})),
		"2 rows of 2":               fault(assets.Terrain(1, 1, nil)),
		"0 by 1":                    fault(assets.Terrain(0, 1, nil)),
		"row 1 has 1":               fault(assets.Terrain(1, 1, [][]float32{{0, 0}, {0}})),
		"row 1, column 0":           fault(assets.Terrain(1, 1, [][]float32{{0, 0}, {nan, 0}})),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
