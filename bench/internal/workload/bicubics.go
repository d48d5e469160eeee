package workload

import (
	"errors"
	"fmt"
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/bench/internal/measure"
	"github.com/camber3d/camber/tessellate"
)

// Bicubics is patches to be divided evenly.
type Bicubics struct {
	Patches  []Bicubic
	Segments int
}

// NewBicubics returns 3,200 distinct patches: teapots, poles and all, each with a size and a place of its own.
func NewBicubics(segments int) *Bicubics {
	const count = 3200
	b, teapot := &Bicubics{Segments: segments}, teapotPatches()
	for r := seeded(); len(b.Patches) < count; {
		size, place := 1+r.Float32(), within(r, 2, 2, 2)
		for _, p := range teapot {
			for i := range p {
				p[i] = p[i].Mul(size).Add(place)
			}
			b.Patches = append(b.Patches, p)
		}
	}
	b.Patches = b.Patches[:count]
	return b
}

// Vertices returns how many the patches make.
func (b *Bicubics) Vertices() int { return len(b.Patches) * (b.Segments + 1) * (b.Segments + 1) }

// A Sample is a vertex of a patch.
type Sample struct {
	Position, Normal mgl32.Vec3
	UV               mgl32.Vec2
}

func sampleOf(m *tessellate.Mesh, i int) Sample {
	return Sample{
		mgl32.Vec3{m.Position[0][i], m.Position[1][i], m.Position[2][i]},
		mgl32.Vec3{m.Normal[0][i], m.Normal[1][i], m.Normal[2][i]},
		mgl32.Vec2{m.UV[0][i], m.UV[1][i]},
	}
}

// Check makes sure that each patch in turn has every point of its grid, in any order, and compares a seventh of them with
// float64. Normals are not compared at poles.
func (b *Bicubics) Check(vertices int, sample func(i int) Sample) error {
	if vertices != b.Vertices() {
		return fmt.Errorf("%d vertices, want %d", vertices, b.Vertices())
	}
	n, seen := float64(b.Segments), make([]int, vertices/len(b.Patches))
	for i := range vertices {
		s, patch := sample(i), i/len(seen)
		column, row := math.Round(float64(s.UV[0])*n), math.Round(float64(s.UV[1])*n)
		place := int(row*(n+1) + column)
		if place < 0 || place >= len(seen) || seen[place] != patch {
			return fmt.Errorf("patch %d has a stray or second vertex at %v", patch, s.UV)
		}
		seen[place]++
		if i%7 != 0 {
			continue
		}
		position, normal := b.Patches[patch].at(column/n, row/n)
		if !near(widen(s.Position), position, 1e-4) || normal.Len() > 1e-2 && !near(widen(s.Normal), normal.Normalize(), 1e-2) {
			return fmt.Errorf("patch %d has %+v, want %v and %v", patch, s, position, normal.Normalize())
		}
	}
	return nil
}

// Camber returns a checked side that rates and evaluates all the patches anew, on one thread.
func (b *Bicubics) Camber(kernel tessellate.Kernel) (measure.Side, error) {
	var shape tessellate.Shape
	for i := range b.Patches {
		shape.Rects = append(shape.Rects, tessellate.Rect{Points: b.Patches[i][:]})
	}
	side, m := tessellating(shape, b.Segments, kernel)
	for i := range m.Len() {
		if s := sampleOf(m, i); !(math.Abs(float64(s.Normal.LenSqr())-1) < 1e-3) {
			return side, fmt.Errorf("vertex %d has the normal %v", i, s.Normal)
		}
	}
	return side, b.Check(m.Len(), func(i int) Sample { return sampleOf(m, i) })
}

// tessellating returns a side, and the mesh that it has just filled.
func tessellating(shape tessellate.Shape, segments int, kernel tessellate.Kernel) (measure.Side, *tessellate.Mesh) {
	surface, t, m := mustGet(tessellate.NewSurface(shape)), &tessellate.Tessellator{Kernel: kernel}, &tessellate.Mesh{}
	side := measure.Whole(sideName(kernel), func() { must(t.Tessellate(m, surface, tessellate.Detail{Segments: segments})) })
	side.Step()
	return side, m
}

func sideName(kernel tessellate.Kernel) string {
	if kernel == tessellate.Portable {
		return "portable"
	}
	return "camber"
}

func bicubicCase() measure.Case {
	return measure.Case{Stems: []string{"tessellate.simd_vs_portable", "tessellate.simd.", "tessellate.portable."}, Run: func(r *measure.Run) error {
		b := NewBicubics(16)
		simd, errSIMD := b.Camber(tessellate.Fastest)
		portable, errPortable := b.Camber(tessellate.Portable)
		if err := errors.Join(errSIMD, errPortable); err != nil {
			return err
		}
		reportKernels(r, "tessellate.", r.Interleave(simd, portable), b.Vertices())
		return nil
	}}
}

// reportKernels takes the timings of the fastest kernel and of the portable one.
func reportKernels(r *measure.Run, stem string, t []measure.Timing, vertices int) {
	r.Report(stem+"simd_vs_portable", t[1][0].Over(t[0][0]))
	r.Report(stem+"simd.mverts_per_s", t[0][0].Millions(vertices))
	r.Report(stem+"portable.mverts_per_s", t[1][0].Millions(vertices))
}

func writeLimitCase() measure.Case {
	return measure.Case{Stems: []string{"tessellate.vs_write_limit", "tessellate.at_32.", "tessellate.write_limit."}, Run: func(r *measure.Run) error {
		b := NewBicubics(32)
		camber, err := b.Camber(tessellate.Fastest)
		if err != nil {
			return err
		}
		var channels [8][]float32
		for i := range channels {
			channels[i] = make([]float32, b.Vertices())
		}
		t := r.Interleave(camber, measure.Whole("fill", func() {
			for _, channel := range channels {
				clear(channel)
			}
		}))
		r.Report("tessellate.vs_write_limit", t[1][0].Over(t[0][0]))
		r.Report("tessellate.at_32.mverts_per_s", t[0][0].Millions(b.Vertices()))
		r.Report("tessellate.write_limit.mverts_per_s", t[1][0].Millions(b.Vertices()))
		return nil
	}}
}
