package tessellate_test

import (
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/tessellate"
)

// pointNormal evaluates a curved triangle at barycentric coordinates, as Vlachos and others define it.
func pointNormal(n *tessellate.NPatches, triangle int, w [3]float64) (position, normal vec) {
	var p, normals [3]vec
	for i, index := range n.Indices[3*triangle:][:3] {
		p[i], normals[i] = wide(n.Points[index]), wide(n.Attributes.Normals[index]).Normalize()
	}
	var flat, linear, e, v vec
	for i := range 3 {
		flat, linear, v = flat.Add(p[i].Mul(w[i])), linear.Add(normals[i].Mul(w[i])), v.Add(p[i].Mul(1.0/3))
		position, normal = position.Add(p[i].Mul(w[i]*w[i]*w[i])), normal.Add(normals[i].Mul(w[i]*w[i]))
		for _, j := range []int{(i + 1) % 3, (i + 2) % 3} {
			d := p[j].Sub(p[i])
			b := p[i].Mul(2).Add(p[j]).Sub(normals[i].Mul(d.Dot(normals[i]))).Mul(1.0 / 3)
			position, e = position.Add(b.Mul(3*w[i]*w[i]*w[j])), e.Add(b.Mul(1.0/6))
			sum := normals[i].Add(normals[j])
			if i < j {
				if d != (vec{}) {
					sum = sum.Sub(d.Mul(2 * d.Dot(sum) / d.Dot(d)))
				}
				normal = normal.Add(sum.Normalize().Mul(w[i] * w[j]))
			}
		}
	}
	position = position.Add(e.Add(e.Sub(v).Mul(0.5)).Mul(6 * w[0] * w[1] * w[2]))
	if n.LinearPositions {
		position = flat
	}
	if !n.QuadraticNormals {
		normal = linear
	}
	return position, normal.Normalize()
}

func TestNPatchesOfEveryDegree(t *testing.T) {
	eachKernel(t, func(t *testing.T, ts *tessellate.Tessellator) {
		r := seeded(60)
		for flags := range 8 {
			n := tessellate.NPatches{
				Points: bumpyGrid(r, 3, 2), Indices: []uint32{0, 1, 4, 4, 3, 0, 5, 4, 1, 2, 5, 1},
				LinearPositions: flags&1 != 0, QuadraticNormals: flags&2 != 0, Stitch: flags&4 != 0,
			}
			if !n.Stitch {
				n.Points[2] = n.Points[5] // an edge of no length
			}
			attributes := randomAttributes(r, 6)
			for _, d := range []tessellate.Detail{
				{Segments: 1}, {Segments: 3}, {Segments: 6, Tangents: true}, {Tolerance: 0.02}, {Edges: [4]float32{2, 3.5, 5}, Continuous: true},
			} {
				n.Attributes = tessellate.Attributes{Normals: attributes.Normals}
				bare := meshOf(t, ts, tessellate.Shape{NPatches: n}, d)
				n.Attributes = attributes
				m := meshOf(t, ts, tessellate.Shape{NPatches: n}, d)
				eachVertex(bare, func(patch, i int, uv, _ param) {
					w := [3]float64{1 - uv[1], uv[0], uv[1] - uv[0]}
					position, normal := pointNormal(&n, patch, w)
					if !within(vecAt(m.Position, i), position, 2e-6) || !within(vecAt(m.Normal, i), normal, 2e-6) {
						t.Fatalf("flags %b: triangle %d has %v and %v at %v, want %v and %v",
							flags, patch, vecAt(m.Position, i), vecAt(m.Normal, i), w, position, normal)
					}
					checkAttributes(t, m, i, &attributes, func(_, _ param, share func(int, float64)) {
						for k, index := range n.Indices[3*patch:][:3] {
							share(int(index), w[k])
						}
					}, uv, uv)
				})
			}
		}
	})
}

func TestStitchingClosesACanAndKeepsItsRimSharp(t *testing.T) {
	eachKernel(t, func(t *testing.T, ts *tessellate.Tessellator) {
		shape, d := tessellate.Shape{NPatches: can()}, tessellate.Detail{Segments: 4}
		if len(openSides(t, meshOf(t, ts, shape, d))) == 0 {
			t.Fatal("the can is closed without stitching")
		}
		shape.NPatches.Stitch = true
		shape.NPatches.Points[0][2] = 0 // where its twins have -0
		m := meshOf(t, ts, shape, d)
		checkClosed(t, "can", m)
		// Halfway along a side, the wall's own curve is this far from the axis, and the cap's is the chord.
		sin, cos := math.Sincos(math.Pi / 8)
		rim, rimPoints := (cos+0.5*sin*sin*cos+cos)/2, 0
		eachVertex(m, func(patch, i int, _, _ param) {
			p, n := vecAt(m.Position, i), pointAt(m.Normal, i)
			if onCap := patch%4 >= 2; onCap && !within(wide(n), vec{0, p[1], 0}, 1e-6) || !onCap && mgl32.Abs(n[1]) > 1e-6 {
				t.Fatalf("triangle %d has the normal %v at %v", patch, n, p)
			}
			if math.Abs(p[1]-1) < 1e-6 && math.Abs(math.Hypot(p[0], p[2])-rim) < 1e-6 {
				rimPoints++
			}
		})
		if rimPoints != 16 {
			t.Errorf("%d vertices are at the mean of the two curves, want one for the wall and one for the cap on each side", rimPoints)
		}
	})
}

func TestSmoothNeighboursShareTheirEdgeWithoutStitching(t *testing.T) {
	eachKernel(t, func(t *testing.T, ts *tessellate.Tessellator) {
		r := seeded(61)
		n := tessellate.NPatches{Indices: []uint32{0, 1, 2, 3, 1, 0, 2, 1, 3, 0, 2, 3}}
		for _, p := range []mgl32.Vec3{{1, 1, 1}, {1, -1, -1}, {-1, 1, -1}, {-1, -1, 1}} {
			n.Points, n.Attributes.Normals = append(n.Points, p.Add(mgl32.Vec3{1000, 0, 0})), append(n.Attributes.Normals, p.Add(jitter(r, 0.3)))
		}
		for _, d := range seamDetails {
			checkClosed(t, "tetrahedron", meshOf(t, ts, tessellate.Shape{NPatches: n}, d))
		}
	})
}
