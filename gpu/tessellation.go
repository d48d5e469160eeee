package gpu

import (
	"cmp"
	"hash/maphash"
	"math"

	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/reuse"
	"github.com/camber3d/camber/tessellate"
)

// tessellationKey has no padding, so that it hashes as plain memory.
type tessellationKey struct {
	surface *tessellate.Surface
	version uint64
	// rates stands for them all, in a way that depends on how they were chosen.
	rates       uint64
	section     int32
	least, most uint16
	how         rated
	blend       uint32
}

type rated uint32

const (
	bySegments rated = iota
	byCounts
	byLevel
	byEdge
)

// A tessellation is a section's triangles.
type tessellation struct {
	planes []tessellate.Mesh // for each surface of a model
	mesh   mesh.Mesh
}

func (t *tessellation) bytes() int {
	bytes := t.mesh.Bytes() + 1024
	for i := range t.planes {
		m := &t.planes[i]
		bytes += 4*(8*cap(m.UV[0])+4*cap(m.Color[0])+6*cap(m.TangentU[0])+len(m.Extra)*cap(m.UV[0])) + 48*cap(m.Parts)
	}
	return bytes
}

// detailOf returns how a part is to be divided, and sets its key but for the rates of byEdge.
func (d *Device) detailOf(w *worker, p *part) tessellate.Detail {
	it := p.item
	r, snapshot := &it.rating, it.patches.snapshot
	detail := tessellate.Detail{Edges: r.edges, Continuous: r.continuous, Segments: int(r.segments), Tangents: it.patches.model.needsTangents()}
	p.key = tessellationKey{surface: it.patches.surface, version: snapshot.Version(), section: int32(p.section), rates: uint64(r.segments)}
	if blend := it.blend(); blend.Indexed {
		p.key.blend = uint32(blend.Matrices) << 8
	} else {
		p.key.blend = uint32(blend.Matrices)
	}
	if !r.adaptive() {
		if r.segments == 0 {
			p.key.how, p.key.rates = byCounts, maphash.Comparable(d.seed, *r)
		}
		return detail
	}
	detail.Least, detail.Most = d.detail.Least, d.detail.most()
	// Both ways scale these by Relax, so that they round alike on an edge that they share.
	detail.Tolerance, detail.Relax = 1, w.relax
	detail.LongestEdge = cmp.Or(r.longestEdge, d.detail.LongestEdge) / d.detail.tolerance()
	p.key.least, p.key.most = uint16(detail.Least), uint16(detail.Most)
	var box geom.Box
	box.Min, box.Max = snapshot.Bounds(p.section)
	w.gauge.aim(it.scene.lens, &it.World, d.coarser)
	if !w.gauge.uniform(&box) {
		p.key.how = byEdge
		return detail
	}
	l := w.gauge.level(&box)
	p.key.how, p.key.rates = byLevel, uint64(uint32(l))<<32|uint64(math.Float32bits(detail.LongestEdge))
	w.gauge.everywhere = l.tolerance()
	return detail
}

// blend returns how the tessellation of patches from the streams is to be skinned.
func (it *item) blend() vertex.Blend {
	if len(it.Pose.Joints) == 0 {
		return vertex.Blend{}
	}
	return it.block.Vertex.Blend
}

func (d *Device) buildEntry(worker, task int) {
	w, p := d.workers[worker], &d.parts[d.misses[task]]
	t, source := p.made, &p.item.patches
	plan := p.plan
	if plan == nil {
		detail := d.detailOf(w, p)
		plan = &w.plan
		source.snapshot.Plan(plan, p.section, &detail)
	}
	t.planes = reuse.Resize(t.planes, 1)
	w.tessellator.Run(&t.planes[0], source.snapshot, plan)
	for i := 1; source.model != nil && i < len(source.model.surfaces.Taken()); i++ {
		other := source.model.surfaces.Taken()[i].Snapshot()
		w.tessellator.Run(reuse.Push(&t.planes), other, plan)
		other.Release()
	}

	m, main := &t.mesh, &t.planes[0]
	m.Reset(main.Len())
	m.Borrow(vertex.Position, 0, main.Position[:])
	if source.model != nil {
		for _, s := range source.model.slots {
			m.Borrow(s.usage, s.index, s.channels(&t.planes[s.surface]))
		}
	} else {
		m.Borrow(vertex.Normal, 0, main.Normal[:])
		m.Borrow(vertex.TexCoord, 0, main.UV[:])
		if source.snapshot.HasColors() {
			m.Borrow(vertex.Color, 0, main.Color[:])
		}
		for i := 0; i < len(main.Extra); i += 4 { // for vertex shaders
			m.Borrow(vertex.TexCoord, 1+i/4, main.Extra[i:])
		}
	}
	w.corners, m.Curved = main.AppendIndices(w.corners[:0]), m.Find(vertex.Normal, 0) != nil
	m.Build(topology.TriangleList, w.corners, mesh.Blend{Blend: p.item.blend()}, &w.scratch)
}
