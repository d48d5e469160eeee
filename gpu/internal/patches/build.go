package patches

import (
	"github.com/camber3d/camber/gpu/internal/drawlist"
	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/reuse"
	"github.com/camber3d/camber/tessellate"
)

// A tessellation is a section's triangles.
type tessellation struct {
	// evaluated has the points of each surface of a model. The mesh borrows its channels from them.
	evaluated []tessellate.Mesh
	mesh      mesh.Mesh
}

func (t *tessellation) bytes() int {
	bytes := t.mesh.Bytes() + 1024
	for i := range t.evaluated {
		m := &t.evaluated[i]
		bytes += 4*(8*cap(m.UV[0])+4*cap(m.Color[0])+6*cap(m.TangentU[0])+len(m.Extra)*cap(m.UV[0])) + 48*cap(m.Parts)
	}
	return bytes
}

func (s *Stage) buildSection(worker, task int) {
	w, c := s.workers[worker], s.misses[task]
	plan := c.plan
	if plan == nil {
		detail := s.detailOf(w, c)
		plan = &w.plan
		c.draw.Patches.Snapshot.Plan(plan, int(c.number), &detail)
	}
	w.evaluate(c.building, &c.draw.Patches, plan)
	w.buildMesh(c.building, &c.draw.Patches)
}

func (w *worker) evaluate(t *tessellation, p *drawlist.Patches, plan *tessellate.Plan) {
	t.evaluated = reuse.Resize(t.evaluated, 1)
	w.tessellator.Run(&t.evaluated[0], p.Snapshot, plan)
	if p.Model == nil {
		return
	}
	for _, surface := range p.Model.Surfaces()[1:] {
		snapshot := surface.Snapshot()
		w.tessellator.Run(reuse.Push(&t.evaluated), snapshot, plan)
		snapshot.Release()
	}
}

func (w *worker) buildMesh(t *tessellation, p *drawlist.Patches) {
	m, points := &t.mesh, &t.evaluated[0]
	m.Reset(points.Len())
	m.Borrow(vertex.Position, 0, points.Position[:])
	if p.Model != nil {
		p.Model.LendAttributes(m, t.evaluated)
	} else {
		m.Borrow(vertex.Normal, 0, points.Normal[:])
		m.Borrow(vertex.TexCoord, 0, points.UV[:])
		if p.Snapshot.HasColors() {
			m.Borrow(vertex.Color, 0, points.Color[:])
		}
		for i := 0; i < len(points.Extra); i += 4 { // for vertex shaders
			m.Borrow(vertex.TexCoord, 1+i/4, points.Extra[i:])
		}
	}
	w.corners = points.AppendIndices(w.corners[:0])
	m.Curved = m.Find(vertex.Normal, 0) != nil
	m.Build(topology.TriangleList, w.corners, mesh.Blend{Blend: p.Blend}, &w.scratch)
}
