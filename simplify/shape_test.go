package simplify_test

import (
	"errors"
	"maps"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/simplify"
)

func TestClosedMeshStaysClosedAndKnowsItsError(t *testing.T) {
	m := ball(16, 0.1)
	for _, triangles := range []int{1500, 600, 200, 40, 4} {
		r := reduce(t, m, triangles, nil)
		checkManifold(t, &r.Mesh)
		if truth := apart(m, &r.Mesh); r.Error < 0.7*truth || r.Error > 1.3*truth {
			t.Errorf("at %d triangles it reports an error of %v, and dense samples find %v", triangles, r.Error, truth)
		}
	}
}

// N equal triangles inscribed in a unit sphere sag by 8pi / (3 sqrt(3) N) at their middles.
func TestSphereIsFittedBetterThanAnyInscribedMesh(t *testing.T) {
	const triangles = 300
	r := reduce(t, ball(24, 0), triangles, nil)
	var volume float32
	for corners := range slices.Chunk(r.Indices, 3) {
		volume += r.Positions[corners[0]].Dot(r.Positions[corners[1]].Cross(r.Positions[corners[2]])) / 6
	}
	sag := 8 * math.Pi / (3 * math.Sqrt(3) * triangles)
	inscribedLoss := 3 * 0.75 * sag // the mean sag is three quarters of the greatest
	if loss := 1 - float64(volume)/(4*math.Pi/3); math.Abs(loss) > inscribedLoss/2 {
		t.Errorf("it loses %.4f of the volume, where the best inscribed mesh loses %.4f", loss, inscribedLoss)
	}
}

func TestErrorGoalIsMetAndUsed(t *testing.T) {
	m := ball(16, 0.1)
	for _, goal := range []float32{0.01, 0.03, 0.1} {
		r, err := simplify.Simplify(m, simplify.Goal{Error: goal}, nil)
		if truth := apart(m, &r.Mesh); err != nil || r.Error > goal || truth > 1.15*goal || truth < goal/2 {
			t.Errorf("for a goal of %v it reports %v, and dense samples find %v: %v", goal, r.Error, truth, err)
		}
	}
}

func TestFlatSheetKeepsItsCorners(t *testing.T) {
	m := flatSheet(20)
	if r := reduce(t, m, 2, nil); apart(m, &r.Mesh) > 1e-6 || r.Error > 1e-6 {
		t.Errorf("the square has become %v, with an error of %v", r.Positions, r.Error)
	}
}

func TestLockedBordersStayExactly(t *testing.T) {
	m := &simplify.Mesh{}
	addSheet(m, 24, func(u, v float32) { m.Positions = append(m.Positions, mgl32.Vec3{u, v, u*u - v*v*v}) })
	r := reduce(t, m, 200, &simplify.Options{LockBorders: true})
	if !maps.Equal(openSides(m), openSides(&r.Mesh)) {
		t.Error("the border has changed")
	}
}

func TestLimitsHoldVerticesAndPieces(t *testing.T) {
	m := ball(8, 0.1)
	limits := make([]float32, len(m.Positions))
	for i, p := range m.Positions {
		if p[0] < 0.5 {
			limits[i] = 0.02
		}
	}
	r, _ := simplify.Simplify(m, simplify.Goal{}, &simplify.Options{Limits: limits, KeepTopology: true})
	checkManifold(t, &r.Mesh)
	for i, p := range m.Positions {
		if limits[i] == 0 && !slices.Contains(r.Positions, p) {
			t.Fatalf("the locked vertex %v is gone", p)
		}
	}
	if far := apart(m, &r.Mesh); far > 0.1 || r.Triangles() == m.Triangles() {
		t.Errorf("%d of %d triangles are left, and the surface has moved by %v", r.Triangles(), m.Triangles(), far)
	}
}

func TestEvennessBoundsTheGap(t *testing.T) {
	r := reduce(t, flatSheet(40), 200, &simplify.Options{Evenness: 0.03})
	// An even mesh of 200 triangles has cells of 0.1.
	if r.Gap > 0.16 || r.Gap < 0.05 || r.LongestEdge > 0.45 || r.LongestEdge < 0.14 {
		t.Errorf("the gap is %v, and the longest edge %v", r.Gap, r.LongestEdge)
	}
}

func TestNonManifoldFinsSimplify(t *testing.T) {
	m := &simplify.Mesh{}
	for _, way := range []mgl32.Vec3{{1, 0, 0}, {-1, 0, 1}, {-1, 0, -1}} {
		addSheet(m, 12, func(u, v float32) { m.Positions = append(m.Positions, way.Mul(u).Add(mgl32.Vec3{0, v, 0})) })
	}
	if r := reduce(t, m, 6, nil); apart(m, &r.Mesh) > 1e-5 {
		t.Errorf("three fins have become %v", r.Positions)
	}
}

func TestSheetWithTwoSidesKeepsItsRim(t *testing.T) {
	m := flatSheet(10)
	for corners := range slices.Chunk(slices.Clone(m.Indices), 3) {
		m.Indices = append(m.Indices, corners[2], corners[1], corners[0])
	}
	if r := reduce(t, m, 8, nil); apart(m, &r.Mesh) > 1e-5 || len(openSides(&r.Mesh)) > 0 {
		t.Errorf("the sheet has become %v", r.Positions)
	}
}

func TestSmallPiecesGoBeforeTheBodySuffers(t *testing.T) {
	const rivets, size = 200, 0.002
	m, random := ball(12, 0), rand.New(rand.NewPCG(1, 1))
	for range rivets {
		at := mgl32.Vec3{random.Float32() - 0.5, random.Float32() - 0.5, random.Float32() - 0.5}.Normalize()
		addCube(m, 1, func(p mgl32.Vec3, _ int) { m.Positions = append(m.Positions, at.Add(p.Mul(size))) })
	}
	r := reduce(t, m, 500, nil)
	checkManifold(t, &r.Mesh)
	if truth := apart(m, &r.Mesh); truth > 0.04 || r.Error < 0.7*truth || r.Error > 1.3*truth {
		t.Errorf("it reports an error of %v, and dense samples find %v", r.Error, truth)
	}
	if kept, _ := simplify.Simplify(m, simplify.Goal{}, &simplify.Options{KeepTopology: true}); kept.Triangles() < 4*(rivets+1) {
		t.Errorf("%d triangles cannot hold all the pieces", kept.Triangles())
	}
}

func TestScaleChangesNothing(t *testing.T) {
	want := reduce(t, ball(6, 0.1), 100, nil)
	for _, scale := range []float32{1.0 / (1 << 60), 1 << 60} {
		m := ball(6, 0.1)
		for i := range m.Positions {
			m.Positions[i] = m.Positions[i].Mul(scale)
		}
		if got := reduce(t, m, 100, nil); !slices.Equal(got.Indices, want.Indices) || got.Error != want.Error*scale {
			t.Errorf("at a scale of %v, the error is %v and not %v", scale, got.Error/scale, want.Error)
		}
	}
}

func TestReusedSimplifierAgreesWithAFreshOne(t *testing.T) {
	var s simplify.Simplifier
	for _, m := range []*simplify.Mesh{ball(9, 0.2), flatSheet(7), ball(6, 0.1)} {
		if err := s.Load(m, nil); err != nil {
			t.Fatal(err)
		}
		s.Reduce(80, 0)
		s.Result()
		s.Reduce(40, 0)
		if got, want := s.Result(), reduce(t, m, 40, nil); !reflect.DeepEqual(got.Mesh, want.Mesh) {
			t.Error("two steps give another mesh than one")
		}
	}
}

// Few positions and random indices give every kind of degenerate and non-manifold triangle.
func TestRandomSoupsGiveSoundMeshes(t *testing.T) {
	for seed := range uint64(300) {
		random, m := rand.New(rand.NewPCG(seed, 2)), &simplify.Mesh{}
		coarse := func() mgl32.Vec3 {
			return mgl32.Vec3{float32(random.IntN(3)), float32(random.IntN(3)), float32(random.IntN(2))}
		}
		m.Targets = make([]simplify.Target, seed%2)
		for range 3 + random.IntN(40) {
			m.Positions, m.Normals = append(m.Positions, coarse()), append(m.Normals, coarse())
			m.UVs, m.Colors = append(m.UVs, coarse().Vec2()), append(m.Colors, coarse().Vec4(1))
			if seed%2 == 1 {
				m.Targets[0].Positions = append(m.Targets[0].Positions, coarse())
				m.Joints, m.Weights = append(m.Joints, [4]uint16{uint16(random.IntN(3)), 3}), append(m.Weights, coarse().Vec4(0))
			}
		}
		for range 3 * (1 + random.IntN(80)) {
			m.Indices = append(m.Indices, uint32(random.IntN(len(m.Positions))))
		}
		r, err := simplify.Simplify(m, simplify.Goal{Triangles: random.IntN(20), Error: float32(seed % 3)}, nil)
		if err == nil {
			_, err = simplify.Simplify(&r.Mesh, simplify.Goal{}, nil) // which checks the first result
		}
		if sum := r.Error + r.Drift + r.Gap + r.LongestEdge; err != nil || sum-sum != 0 {
			t.Fatalf("seed %d: the measures sum to %v: %v", seed, sum, err)
		}
	}
}

func TestBadInputIsLocated(t *testing.T) {
	nan := float32(math.NaN())
	for want, spoil := range map[string]func(*simplify.Mesh, *simplify.Goal, *simplify.Options){
		"position 3 is NaN":   func(m *simplify.Mesh, _ *simplify.Goal, _ *simplify.Options) { m.Positions[3][1] = nan },
		"index 4 is 99":       func(m *simplify.Mesh, _ *simplify.Goal, _ *simplify.Options) { m.Indices[4] = 99 },
		"23 indices":          func(m *simplify.Mesh, _ *simplify.Goal, _ *simplify.Options) { m.Indices = m.Indices[1:] },
		"2 normals for 9":     func(m *simplify.Mesh, _ *simplify.Goal, _ *simplify.Options) { m.Normals = m.Positions[:2] },
		"9 sets of joints":    func(m *simplify.Mesh, _ *simplify.Goal, _ *simplify.Options) { m.Joints = make([][4]uint16, 9) },
		"morph target 0":      func(m *simplify.Mesh, _ *simplify.Goal, _ *simplify.Options) { m.Targets = make([]simplify.Target, 1) },
		"-1 triangles":        func(_ *simplify.Mesh, g *simplify.Goal, _ *simplify.Options) { g.Triangles = -1 },
		"an error of NaN":     func(_ *simplify.Mesh, g *simplify.Goal, _ *simplify.Options) { g.Error = nan },
		"1 limits for 9":      func(_ *simplify.Mesh, _ *simplify.Goal, o *simplify.Options) { o.Limits = []float32{1} },
		"an evenness of -0.5": func(_ *simplify.Mesh, _ *simplify.Goal, o *simplify.Options) { o.Evenness = -0.5 },
	} {
		m, goal, options := flatSheet(2), simplify.Goal{}, simplify.Options{}
		spoil(m, &goal, &options)
		if _, err := simplify.Simplify(m, goal, &options); !errors.Is(err, simplify.ErrInvalid) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if r, err := simplify.Simplify(&simplify.Mesh{}, simplify.Goal{Error: 1}, nil); err != nil || r.Triangles() != 0 {
		t.Errorf("an empty mesh gives %d triangles and %v", r.Triangles(), err)
	}
}

func TestBulkErrorLeavesOutItsShareOfTheVertices(t *testing.T) {
	m := ball(24, 0.1)
	for _, share := range []float32{0.02, 0.3} {
		r := reduce(t, m, 200, &simplify.Options{Outliers: share})
		points, beyond := map[mgl32.Vec3]bool{}, 0
		for _, p := range m.Positions {
			nearest := math.Inf(1)
			for c := range slices.Chunk(r.Indices, 3) {
				face := geom.Triangle{A: geom.Widen(r.Positions[c[0]]), B: geom.Widen(r.Positions[c[1]]), C: geom.Widen(r.Positions[c[2]])}
				nearest = min(nearest, face.SquaredDistance(geom.Widen(p)))
			}
			if !points[p] && math.Sqrt(nearest) > float64(r.BulkError)*1.0001 {
				beyond++
			}
			points[p] = true
		}
		if got := float32(beyond) / float32(len(points)); got > 1.05*share || got < 0.8*share || r.BulkError >= r.Error {
			t.Errorf("%v of the vertices lie beyond %v, and %v were asked for; the error is %v", got, r.BulkError, share, r.Error)
		}
	}
}
