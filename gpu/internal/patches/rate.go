package patches

import (
	"cmp"
	"hash/maphash"
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/tessellate"
)

// A key is all that a tessellation depends on. It has no padding, so that it hashes as plain memory.
type key struct {
	surface *tessellate.Surface
	version uint64
	// rates is a count, a level or a hash, as how says.
	rates       uint64
	section     int32
	least, most uint16
	how         rated
	blend       uint32
}

// rated says where the rates of a section come from.
type rated uint32

const (
	bySegments rated = iota // one count for every side
	byCounts                // a count for each side of a patch
	byLevel                 // one level for the whole section
	byEdge                  // a level for each edge
)

// rate gives every section its key and its number of triangles. If there is a budget, it returns the sum of those
// that the budget can change.
func (s *Stage) rate() (adaptive int) {
	s.pool.Run(&s.rateJob, (len(s.sections)+sectionsPerTask-1)/sectionsPerTask)
	if s.detail.Budget == 0 {
		return 0
	}
	for i := range s.sections {
		if c := &s.sections[i]; c.camera != nil {
			adaptive += c.triangles
		}
	}
	return adaptive
}

func (s *Stage) rateSections(worker, task int) {
	first := task * sectionsPerTask
	for i := first; i < min(first+sectionsPerTask, len(s.sections)); i++ {
		s.rateSection(s.workers[worker], &s.sections[i], &s.plans[i])
	}
}

func (s *Stage) rateSection(w *worker, c *section, room *tessellate.Plan) {
	patches, detail := &c.draw.Patches, s.detailOf(w, c)
	c.plan = nil
	if c.key.how == byEdge {
		c.plan = room
		patches.Snapshot.Plan(c.plan, int(c.number), &detail)
		c.key.rates = c.plan.Hash(s.seed)
	}
	c.cached = nil
	if !patches.Uncached {
		c.cached = s.cache.Find(&c.key)
	}
	switch {
	case c.cached != nil:
		c.triangles = c.cached.Value.mesh.Primitives
	case c.plan != nil:
		c.triangles = c.plan.Triangles()
	default:
		patches.Snapshot.Plan(&w.plan, int(c.number), &detail)
		c.triangles = w.plan.Triangles()
	}
}

// detailOf returns how a section is to be divided, and sets its key. For byEdge, the caller must still hash the plan into that.
func (s *Stage) detailOf(w *worker, c *section) tessellate.Detail {
	p, r := &c.draw.Patches, &c.draw.Patches.Rates
	detail := tessellate.Detail{Edges: r.Edges, Continuous: r.Continuous, Segments: int(r.Segments), Tangents: p.Model != nil && p.Model.NeedsTangents()}
	c.key = key{surface: p.Surface, version: p.Snapshot.Version(), section: c.number, rates: uint64(r.Segments), blend: uint32(p.Blend.Matrices)}
	if p.Blend.Indexed {
		c.key.blend <<= 8
	}
	if !r.Adaptive() {
		if r.Segments == 0 {
			c.key.how, c.key.rates = byCounts, maphash.Comparable(s.seed, *r)
		}
		return detail
	}
	// byLevel and byEdge both scale the tolerance and the longest edge by Relax, so that they round alike on a shared edge.
	detail.Tolerance, detail.Relax = 1, w.relax
	detail.LongestEdge = cmp.Or(r.LongestEdge, s.detail.LongestEdge) / s.detail.Tolerance
	detail.Least, detail.Most = s.detail.Least, s.detail.Most
	c.key.least, c.key.most = uint16(detail.Least), uint16(detail.Most)

	var box geom.Box
	box.Min, box.Max = p.Snapshot.Bounds(int(c.number))
	w.metric.Set(c.camera, &c.draw.World, s.budget.Coarser)
	if !w.metric.IsUniform(&box) {
		c.key.how, w.uniform = byEdge, 0
		return detail
	}
	level := w.metric.Level(&box)
	c.key.how, c.key.rates = byLevel, uint64(uint32(level))<<32|uint64(math.Float32bits(detail.LongestEdge))
	w.uniform = level.Tolerance()
	return detail
}

// tolerance is tessellate.Detail.Relax.
func (w *worker) tolerance(lower, upper mgl32.Vec3) float32 {
	if w.uniform != 0 {
		return w.uniform
	}
	return w.metric.Level(&geom.Box{Min: lower, Max: upper}).Tolerance()
}
