package levels

import (
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/simplify"
)

// evenness is as in simplify.Options. It keeps a level's Gap within some tens of times its Distance.
const evenness = 1.0 / 32

// A series is ever coarser versions of one small mesh.
type series struct {
	simplifier simplify.Simplifier
	form       *form
	base       Flaws
}

// load starts on a mesh that has some flaws already.
func (s *series) load(m *simplify.Mesh, limits []float32, f *form, base Flaws) {
	s.form, s.base = f, base
	s.base.Fades = base.Fades || slices.ContainsFunc(m.Colors, func(c mgl32.Vec4) bool { return c[3] != m.Colors[0][3] })
	// Only a tessellation that overflows float32 is refused, and the simplifier is then empty.
	_ = s.simplifier.Load(m, &simplify.Options{LockBorders: true, KeepTopology: true, Limits: limits, Evenness: evenness, Outliers: outliers})
}

// result returns the mesh as it is now.
func (s *series) result() (simplify.Result, Flaws) {
	r := s.simplifier.Result()
	s.form.confine(r.Positions)
	return r, s.base.after(&r)
}

// next returns a version with some share of the last one's triangles, or false if too few can be spared.
func (s *series) next(share float64) (r simplify.Result, flaws Flaws, ok bool) {
	before := s.simplifier.Triangles()
	s.simplifier.Reduce(int(share*float64(before)), 0)
	if after := s.simplifier.Triangles(); after == 0 || after > before-max(before/16, 2) {
		return r, flaws, false
	}
	r, flaws = s.result()
	return r, flaws, true
}

// A Stand is a simplified tessellation, which stands in for a surface from afar.
type Stand struct {
	Mesh *mesh.Mesh
	Flaws
	// Saved is how many triangles it has fewer.
	Saved int
}

// Stands returns ever coarser versions of a mesh. They include the best for any tolerance from least to most.
func Stands(m *mesh.Mesh, least, most float32) (stands []Stand) {
	// An error can fall again when its worst place is collapsed, so one that is too large is not the end.
	const share, patience = 0.88, 3
	var s series
	var results []simplify.Result
	source := read(m)
	s.load(&source, surveyOf(&source).limits, &form{bounds: m.Bounds, curved: true}, Flaws{})
	for failures := 0; failures < patience; {
		r, flaws, ok := s.next(share)
		if !ok {
			break
		}
		if flaws.size() > most {
			failures++
			continue
		}
		kept := len(stands)
		for kept > 0 && max(stands[kept-1].size(), least) >= flaws.size() {
			kept--
		}
		stands, results = append(stands[:kept], Stand{Flaws: flaws, Saved: m.Primitives - r.Triangles()}), append(results[:kept], r)
	}
	var scratch mesh.Scratch
	for i := range stands {
		stands[i].Mesh = s.form.build(&results[i].Mesh, &scratch)
	}
	return stands
}
