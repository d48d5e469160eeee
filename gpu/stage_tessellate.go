package gpu

import (
	"fmt"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/pool"
	"github.com/camber3d/camber/internal/reuse"
	"github.com/camber3d/camber/tessellate"
)

const (
	partsPerTask = 32
	// maxTessellated bounds the triangles of one draw, at about a gigabyte.
	maxTessellated = 1 << 24
)

type tessellateStage struct {
	deriveJob, rateJob, buildJob pool.Job

	deferred []deferredItem
	parts    []part
	// rated has the plan of each part that is rated by edge, since making it again would cost as much as following it.
	rated  []tessellate.Plan
	misses []int // parts whose entries must be built
	lenses reuse.Stock[lens]
	// coarser is how many levels the triangle budget adds.
	coarser level
}

type deferredItem struct {
	*item
	model *patchModel
	err   error
}

// A part is a mesh of an item: its own, or the tessellation of one section of its patches.
type part struct {
	item   *item
	mesh   *mesh.Mesh
	sight  sight
	shadow bool

	section   int
	key       tessellationKey
	plan      *tessellate.Plan // nil unless it is rated by edge
	cached    *entry[tessellationKey, tessellation]
	made      *tessellation
	triangles int
}

func (d *Device) tessellate() {
	d.deriveModels()
	d.listParts()
	d.rated = reuse.Resize(d.rated, len(d.parts))
	d.rateWithinBudget()
	d.frame.Stats.Coarsening = d.coarser.tolerance()
	d.dropOversized()
	d.misses = d.misses[:0]
	for i := range d.parts {
		p := &d.parts[i]
		if p.item.mesh != nil {
			continue
		}
		if p.cached == nil && !p.item.patches.uncached {
			p.cached = d.tessellations.find(&p.key) // an earlier part may have just added it
		}
		switch {
		case p.cached != nil:
			p.mesh = &p.cached.use(d.number).mesh
			continue
		case p.item.patches.uncached:
			p.made = d.list.entries.Take()
		default:
			p.made = d.tessellations.add(&p.key, p.triangles).use(d.number)
		}
		p.mesh, d.misses = &p.made.mesh, append(d.misses, i)
		d.frame.Stats.Tessellated += p.triangles
	}
	d.pool.Run(&d.buildJob, len(d.misses))
}

// deriveModels makes the patches of meshes that had to be posed first.
func (d *Device) deriveModels() {
	d.deferred = d.deferred[:0]
	for i := range d.list.items {
		if it := &d.list.items[i]; it.patches.deferred && !it.fallback.Has(NPatches) && (it.sight != outside || it.shadow) {
			d.deferred = append(d.deferred, deferredItem{item: it, model: d.list.models.Take()})
		}
	}
	d.pool.Run(&d.deriveJob, len(d.deferred))
	for _, it := range d.deferred {
		if it.err != nil {
			d.skip(it.item, it.err)
			continue
		}
		if len(it.Pose.Joints) > 0 {
			it.mirroredPose, it.World = geom.Determinant(&it.World) < 0, mgl32.Ident4()
		}
		it.mesh, it.Pose, it.Unlit, it.patches.uncached = nil, mesh.Pose{}, false, true
		d.givePatches(it.item, it.model)
	}
}

func (d *Device) derivePosed(worker, task int) {
	it, s := &d.deferred[task], &d.workers[worker].shaper
	s.posed.CopyFrom(it.mesh, 0, it.mesh.Len)
	it.Pose.Apply(d.kernel, &s.posed, it.mesh, 0)
	it.err = s.shapeMesh(it.model, it.mesh, &s.posed, it.patches.smoothing, nil)
}

func (d *Device) listParts() {
	d.parts = d.parts[:0]
	d.lenses.Reset()
	for _, s := range d.list.scenes.Taken() {
		s.lens = d.lensFor(s)
	}
	for i := range d.list.items {
		it := &d.list.items[i]
		if it.sight == outside && !it.shadow {
			continue
		}
		whole := part{item: it, mesh: it.mesh, sight: it.sight, shadow: it.shadow, section: tessellate.Whole}
		if it.mesh != nil {
			d.parts = append(d.parts, whole)
			continue
		}
		if s := it.scene; it.rating.adaptive() && !s.followed {
			s.followed = true
			s.lens.follow(s, d.detail.tolerance())
		}
		// Outlines and adjacency must see across the borders of sections.
		b, snapshot := it.block, it.patches.snapshot
		if snapshot.Sections() == 1 || it.rating.edges != [4]float32{} || it.outline.Width > 0 || b.GeometryShader != nil && b.GeometryShader.Adjacency {
			d.parts = append(d.parts, whole)
			continue
		}
		for section := range snapshot.Sections() {
			p := whole
			p.section = section
			if !it.unbounded && (p.sight == across || p.shadow) {
				var box geom.Box
				box.Min, box.Max = snapshot.Bounds(section)
				box = it.toWorld(box)
				p.shadow = p.shadow && it.scene.shadowShows(&box)
				if p.sight == across {
					p.sight = it.scene.see(&box, it.isWide())
				}
			}
			if p.sight != outside || p.shadow {
				d.parts = append(d.parts, p)
			}
		}
	}
}

// rateWithinBudget rates every part, as finely as the budget allows. It takes a step finer only with room to spare, so
// that it does not swing.
func (d *Device) rateWithinBudget() {
	const maxCoarser = 48
	budget := d.detail.Budget
	if budget == 0 {
		d.coarser = 0
	}
	for before, rising := -1, false; ; {
		d.pool.Run(&d.rateJob, (len(d.parts)+partsPerTask-1)/partsPerTask)
		if budget == 0 {
			return
		}
		total := 0
		for i := range d.parts {
			if p := &d.parts[i]; p.item.mesh == nil && p.item.rating.adaptive() {
				total += p.triangles
			}
		}
		switch {
		case total > budget && d.coarser < maxCoarser: // triangles go with 1 / tolerance
			d.coarser, rising = min(d.coarser+max(level(levelsPerOctave*math.Log2(float64(total)/float64(budget))), 1), maxCoarser), true
		case !rising && d.coarser > 0 && (total < budget*2/3 || total == before):
			d.coarser--
		default:
			return
		}
		before = total
	}
}

// dropOversized leaves out the items whose counts, each within its limit, multiply to more than memory can hold.
func (d *Device) dropOversized() {
	for first, end := 0, 0; first < len(d.parts); first = end {
		it, total := d.parts[first].item, int64(0)
		for end = first; end < len(d.parts) && d.parts[end].item == it; end++ {
			total += int64(d.parts[end].triangles)
		}
		if total > maxTessellated {
			d.skip(it, fmt.Errorf("%w: its patches would make %d triangles, where the limit is %d", ErrRange, total, maxTessellated))
			d.parts, end = slices.Delete(d.parts, first, end), first
		}
	}
}

func (d *Device) rateParts(worker, task int) {
	w, parts := d.workers[worker], d.parts[task*partsPerTask:]
	for i := range min(len(parts), partsPerTask) {
		p := &parts[i]
		if p.item.mesh != nil {
			continue
		}
		detail := d.detailOf(w, p)
		plan := &w.plan
		p.plan = nil
		if p.key.how == byEdge {
			plan = &d.rated[task*partsPerTask+i]
			p.item.patches.snapshot.Plan(plan, p.section, &detail)
			p.plan, p.key.rates = plan, plan.Hash(d.seed)
		}
		p.cached = nil
		if !p.item.patches.uncached {
			p.cached = d.tessellations.find(&p.key)
		}
		if p.cached != nil {
			p.triangles = p.cached.value.mesh.Primitives
			continue
		}
		if p.plan == nil {
			p.item.patches.snapshot.Plan(plan, p.section, &detail)
		}
		p.triangles = plan.Triangles()
	}
}
