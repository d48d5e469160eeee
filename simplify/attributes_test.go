package simplify_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/simplify"
)

func TestHardEdgesStayHard(t *testing.T) {
	m := &simplify.Mesh{}
	addCube(m, 8, func(p mgl32.Vec3, face int) {
		var normal mgl32.Vec3
		normal[face%3] = p[face%3]
		m.Positions, m.Normals = append(m.Positions, p), append(m.Normals, normal)
	})
	r := reduce(t, m, 12, nil)
	if far := apart(m, &r.Mesh); far > 1e-5 || len(r.Positions) != 24 {
		t.Fatalf("the cube has %d vertices, and has moved by %v", len(r.Positions), far)
	}
	checkFlatShaded(t, &r.Mesh)
}

func checkFlatShaded(t *testing.T, m *simplify.Mesh) {
	t.Helper()
	for corners := range slices.Chunk(m.Indices, 3) {
		for _, i := range corners {
			if want := faceNormal(m, corners); m.Normals[i].Dot(want) < 0.9999 {
				t.Fatalf("a triangle that faces %v has the normal %v", want, m.Normals[i])
			}
		}
	}
}

func TestFlatShadedSoupSimplifiesLikeItsShape(t *testing.T) {
	smooth, m := ball(12, 0.1), &simplify.Mesh{}
	for corners := range slices.Chunk(smooth.Indices, 3) {
		for _, i := range corners {
			m.Positions, m.Normals = append(m.Positions, smooth.Positions[i]), append(m.Normals, faceNormal(smooth, corners))
		}
	}
	r, plain := reduce(t, m, 300, nil), reduce(t, smooth, 300, nil)
	checkManifold(t, &r.Mesh)
	checkFlatShaded(t, &r.Mesh)
	if own, other := apart(smooth, &r.Mesh), apart(smooth, &plain.Mesh); own > 1.5*other {
		t.Errorf("its error is %v, and %v without the normals", own, other)
	}
}

// Each face of the ball has a chart of its own, ten apart along u.
func TestTexturesKeepToTheirCharts(t *testing.T) {
	m := &simplify.Mesh{}
	coordinate := func(p mgl32.Vec3, face int) mgl32.Vec2 {
		p = p.Mul(1 / mgl32.Abs(p[face%3]))
		return mgl32.Vec2{10*float32(face) + p[(face+1)%3], p[(face+2)%3]}
	}
	addCube(m, 16, func(p mgl32.Vec3, face int) {
		m.Positions, m.UVs = append(m.Positions, p.Normalize()), append(m.UVs, coordinate(p, face))
	})
	r := reduce(t, m, 200, nil)
	checkManifold(t, &r.Mesh)
	for corners := range slices.Chunk(r.Indices, 3) {
		face := int(r.UVs[corners[0]][0]+5) / 10
		for _, i := range corners {
			if want := coordinate(r.Positions[i], face); r.UVs[i].Sub(want).Len() > 0.06 {
				t.Fatalf("the vertex at %v has the coordinate %v, and not %v", r.Positions[i], r.UVs[i], want)
			}
		}
	}
}

// valueAt interpolates one number of each vertex, at a place on a flat sheet.
func valueAt(m *simplify.Mesh, place mgl32.Vec3, value func(m *simplify.Mesh, i uint32) float32) float32 {
	for corners := range slices.Chunk(m.Indices, 3) {
		var sum, total float32
		inside := true
		for k, i := range corners {
			weight := m.Positions[corners[(k+1)%3]].Sub(place).Cross(m.Positions[corners[(k+2)%3]].Sub(place))[2]
			sum, total, inside = sum+weight*value(m, i), total+weight, inside && weight > -1e-7
		}
		if inside {
			return sum / total
		}
	}
	return float32(math.NaN())
}

// The sheet is flat, so only the attribute can tell the simplifier where its triangles are needed.
func TestFlatSheetKeepsWhatItsAttributesShow(t *testing.T) {
	bump := func(p mgl32.Vec3) float32 {
		return float32(math.Exp(float64(-60 * p.Sub(mgl32.Vec3{0.3, 0.6}).LenSqr())))
	}
	for name, c := range map[string]struct {
		add   func(m *simplify.Mesh, p mgl32.Vec3)
		value func(m *simplify.Mesh, i uint32) float32
	}{
		"colour": {
			func(m *simplify.Mesh, p mgl32.Vec3) { m.Colors = append(m.Colors, mgl32.Vec4{bump(p), 0, 0, 1}) },
			func(m *simplify.Mesh, i uint32) float32 { return m.Colors[i][0] },
		},
		"normal": {
			func(m *simplify.Mesh, p mgl32.Vec3) {
				m.Normals = append(m.Normals, mgl32.Vec3{bump(p), 0, 1}.Normalize())
			},
			func(m *simplify.Mesh, i uint32) float32 { return m.Normals[i][0] / m.Normals[i][2] },
		},
		"texture": {
			func(m *simplify.Mesh, p mgl32.Vec3) { m.UVs = append(m.UVs, mgl32.Vec2{p[0] + bump(p)/20, p[1]}) },
			func(m *simplify.Mesh, i uint32) float32 { return (m.UVs[i][0] - m.Positions[i][0]) * 20 },
		},
		"skin": {
			func(m *simplify.Mesh, p mgl32.Vec3) {
				m.Joints, m.Weights = append(m.Joints, [4]uint16{3, 7}), append(m.Weights, mgl32.Vec4{bump(p), 1 - bump(p)})
			},
			func(m *simplify.Mesh, i uint32) float32 { return m.Weights[i][0] },
		},
		"opposite morph targets": {
			func(m *simplify.Mesh, p mgl32.Vec3) {
				m.Targets = append(m.Targets, simplify.Target{}, simplify.Target{})[:2]
				for i, sign := range [...]float32{1, -1} {
					m.Targets[i].Positions = append(m.Targets[i].Positions, mgl32.Vec3{0, 0, sign * bump(p) / 5})
				}
			},
			func(m *simplify.Mesh, i uint32) float32 { return m.Targets[0].Positions[i][2] * 5 },
		},
	} {
		m := flatSheet(40)
		for _, p := range m.Positions {
			c.add(m, p)
		}
		r := reduce(t, m, 300, nil)
		var worst float32
		for _, p := range m.Positions {
			worst = max(worst, mgl32.Abs(valueAt(&r.Mesh, p, c.value)-bump(p)))
		}
		// An even mesh of as many triangles is off by 0.2.
		if !(worst < 0.12) || r.Drift == 0 {
			t.Errorf("%s: a bump of height 1 is off by %v, and the drift is %v", name, worst, r.Drift)
		}
	}
}

func TestVerticesThatAPoseSeparatesAreNotJoined(t *testing.T) {
	m := &simplify.Mesh{}
	for joint := range uint16(2) {
		addSheet(m, 8, func(u, v float32) {
			m.Positions = append(m.Positions, mgl32.Vec3{u + float32(joint), v, 0})
			m.Joints, m.Weights = append(m.Joints, [4]uint16{joint}), append(m.Weights, mgl32.Vec4{1})
		})
	}
	r := reduce(t, m, 4, nil)
	for corners := range slices.Chunk(r.Indices, 3) {
		if a, b, c := r.Joints[corners[0]], r.Joints[corners[1]], r.Joints[corners[2]]; a != b || b != c {
			t.Errorf("a triangle has the joints %v, %v and %v", a, b, c)
		}
	}
}

func TestRoughNormalsAndColoursAreAveraged(t *testing.T) {
	m, random := ball(24, 0), rand.New(rand.NewPCG(3, 3))
	noise := map[mgl32.Vec3]mgl32.Vec3{}
	for _, p := range m.Positions {
		if _, known := noise[p]; !known {
			noise[p] = mgl32.Vec3{random.Float32() - 0.5, random.Float32() - 0.5, random.Float32() - 0.5}
		}
		m.Normals, m.Colors = append(m.Normals, p.Add(noise[p]).Normalize()), append(m.Colors, mgl32.Vec4{0.5 + noise[p][0], 0, 0, 1})
	}
	r := reduce(t, m, 100, nil)
	var tilt, tint float32
	for i, p := range r.Positions {
		tilt += r.Normals[i].Sub(p.Normalize()).Len() / float32(len(r.Positions))
		tint += mgl32.Abs(r.Colors[i][0]-0.5) / float32(len(r.Positions))
	}
	// One vertex's own normal is off by 0.38 on average, and its colour by 0.25.
	if tilt > 0.13 || tint > 0.08 {
		t.Errorf("the normals are off by %v on average, and the colours by %v", tilt, tint)
	}
}

// The groups are the inside and the outside of a square in the middle of a flat sheet.
func TestGroupsKeepTheirAreas(t *testing.T) {
	sheet, m := flatSheet(16), &simplify.Mesh{}
	for corners := range slices.Chunk(sheet.Indices, 3) {
		middle := sheet.Positions[corners[0]].Add(sheet.Positions[corners[1]]).Add(sheet.Positions[corners[2]]).Mul(1.0 / 3)
		group := uint32(0)
		if max(mgl32.Abs(middle[0]-0.5), mgl32.Abs(middle[1]-0.5)) < 0.25 {
			group = 7
		}
		for _, i := range corners {
			m.Positions, m.Groups = append(m.Positions, sheet.Positions[i]), append(m.Groups, group)
		}
	}
	r, areas := reduce(t, m, 10, nil), map[[3]uint32]float32{}
	for c := range slices.Chunk(r.Indices, 3) {
		area := r.Positions[c[1]].Sub(r.Positions[c[0]]).Cross(r.Positions[c[2]].Sub(r.Positions[c[0]])).Len() / 2
		areas[[3]uint32{r.Groups[c[0]], r.Groups[c[1]], r.Groups[c[2]]}] += area
	}
	if len(areas) != 2 || areas[[3]uint32{}] != 0.75 || areas[[3]uint32{7, 7, 7}] != 0.25 {
		t.Errorf("%d triangles have the areas %v", r.Triangles(), areas)
	}
}

// Each triangle has a chart of its own, so every collapse moves some vertices that merge with no other.
func TestATexturesSeamsDoNotBecomeHardEdges(t *testing.T) {
	smooth, m := ball(12, 0), &simplify.Mesh{}
	for corner, i := range smooth.Indices {
		m.Positions, m.Normals = append(m.Positions, smooth.Positions[i]), append(m.Normals, smooth.Positions[i])
		m.UVs = append(m.UVs, mgl32.Vec2{float32(corner), float32(corner % 3 / 2)})
	}
	r, normals := reduce(t, m, 400, nil), map[mgl32.Vec3]mgl32.Vec3{}
	for i, p := range r.Positions {
		if other, known := normals[p]; known && other.Dot(r.Normals[i]) < 0.9999 {
			t.Fatalf("%v has the normals %v and %v", p, other, r.Normals[i])
		}
		normals[p] = r.Normals[i]
	}
}
