package tessellate_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/internal/kernel"
	"github.com/camber3d/camber/tessellate"
)

func benchmarkKernels(b *testing.B, shape tessellate.Shape, d tessellate.Detail) {
	s, m := surfaceOf(b, shape), meshOf(b, new(tessellate.Tessellator), shape, d)
	for _, set := range kernel.Available() {
		b.Run(set.String(), func(b *testing.B) {
			ts := tessellate.Tessellator{Kernel: tessellate.Kernel(set)}
			for b.Loop() {
				if err := ts.Tessellate(m, s, d); err != nil {
					b.Fatal(err)
				}
			}
			reportVertices(b, m)
		})
	}
}

func reportVertices(b *testing.B, m *tessellate.Mesh) {
	b.ReportMetric(float64(m.Len())*float64(b.N)/b.Elapsed().Seconds()/1e6, "Mvertices/s")
}

// BenchmarkBicubics has 3,200 distinct patches, of which a quarter have a pole.
func BenchmarkBicubics(b *testing.B) {
	var shape tessellate.Shape
	for r := seeded(1); len(shape.Rects) < 3200; {
		whole := pot()
		whole.Points = moved(whole.Points, jitter(r, 10))
		shape.Rects = append(shape.Rects, shattered(r, whole, 3).Rects...)
	}
	for _, segments := range []int{4, 16, 32} {
		d := tessellate.Detail{Segments: segments}
		b.Run(fmt.Sprint(segments), func(b *testing.B) {
			benchmarkKernels(b, shape, d)
			b.Run("fill", func(b *testing.B) {
				m := meshOf(b, new(tessellate.Tessellator), shape, d)
				for b.Loop() {
					for _, channel := range [...][]float32{m.Position[0], m.Position[1], m.Position[2], m.Normal[0], m.Normal[1], m.Normal[2], m.UV[0], m.UV[1]} {
						clear(channel)
					}
				}
				reportVertices(b, m)
			})
		})
	}
}

func BenchmarkOtherKinds(b *testing.B) {
	var quintics, spheres, triangles tessellate.Shape
	r := seeded(2)
	for range 100 {
		quintics.Rects = append(quintics.Rects, tessellate.Rect{DegreeU: 5, DegreeV: 5, Points: bumpyGrid(r, 6, 6)})
		spheres.Rects, triangles.Tris = append(spheres.Rects, sphere(jitter(r, 10), 1)), append(triangles.Tris, bumpyTri(r, 3))
	}
	d := tessellate.Detail{Segments: 16}
	b.Run("quintics", func(b *testing.B) { benchmarkKernels(b, quintics, d) })
	b.Run("spheres", func(b *testing.B) { benchmarkKernels(b, spheres, d) })
	b.Run("tris", func(b *testing.B) { benchmarkKernels(b, triangles, d) })
}

// BenchmarkOcean moves every point of a 35 by 35 B-spline.
func BenchmarkOcean(b *testing.B) {
	s := surfaceOf(b, rects(tessellate.Rect{Basis: tessellate.BSpline, Width: 35, Height: 35, Points: bumpyGrid(seeded(3), 35, 35)}))
	swell := func(s *tessellate.Shape) {
		for i := range s.Rects[0].Points {
			s.Rects[0].Points[i][2] *= -1
		}
	}
	b.Run("edit", func(b *testing.B) {
		for b.Loop() {
			edit(b, s, swell)
		}
	})
	b.Run("edit and rate", func(b *testing.B) {
		var plan tessellate.Plan
		for b.Loop() {
			edit(b, s, swell)
			snapshot := s.Snapshot()
			snapshot.Plan(&plan, tessellate.Whole, &tessellate.Detail{Tolerance: 0.02})
			snapshot.Release()
		}
	})
}

// BenchmarkSmoothing sets and tessellates a ring of 1,000 stitched triangles, as a skinned mesh does in each frame.
func BenchmarkSmoothing(b *testing.B) {
	n := tessellate.NPatches{Stitch: true}
	n.Points = gridOf(26, 21, func(col, row int) mgl32.Vec3 {
		sinU, cosU := math.Sincos(2 * math.Pi * float64(col%25) / 25)
		sinV, cosV := math.Sincos(2 * math.Pi * float64(row%20) / 20)
		normal := vec{cosV * cosU, sinV, -cosV * sinU}
		n.Attributes.Normals = append(n.Attributes.Normals, narrow(normal))
		n.Attributes.UVs = append(n.Attributes.UVs, mgl32.Vec2{float32(col) / 25, float32(row) / 20})
		i := uint32(26*row + col)
		if col < 25 && row < 20 {
			n.Indices = append(n.Indices, i, i+1, i+27, i, i+27, i+26)
		}
		return narrow(normal.Add(vec{3 * cosU, 0, -3 * sinU}))
	})
	shape := tessellate.Shape{NPatches: n}
	b.Run("set", func(b *testing.B) {
		var s tessellate.Surface
		for b.Loop() {
			if err := s.Set(shape); err != nil {
				b.Fatal(err)
			}
		}
	})
	b.Run("tessellate", func(b *testing.B) { benchmarkKernels(b, shape, tessellate.Detail{Segments: 3}) })
}

func BenchmarkQueries(b *testing.B) {
	for name, rect := range map[string]tessellate.Rect{"pot": pot(), "sphere": sphere(mgl32.Vec3{0, 1, 0}, 1)} {
		s := surfaceOf(b, rects(rect))
		b.Run("point on "+name, func(b *testing.B) {
			for b.Loop() {
				s.At(0, 0.3, 0.6)
			}
		})
		b.Run("ray at "+name, func(b *testing.B) {
			for b.Loop() {
				if _, hit := s.Raycast(mgl32.Vec3{3, 2, 1}, mgl32.Vec3{-3, -1, -1}); !hit {
					b.Fatal("missed")
				}
			}
		})
	}
}
