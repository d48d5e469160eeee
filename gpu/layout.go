package gpu

import (
	"github.com/camber3d/camber/gpu/internal/assemble"
	"github.com/camber3d/camber/internal/reuse"
)

// maxBatchVertices keeps a batch well within what one call of a back end can take.
const maxBatchVertices = 1 << 22

// layout is the place of each piece in the frame's batches, blended ones aside.
type layout struct {
	plans  []batchPlan
	open   []int // for each style, one more than the plan that its next piece can join
	placed []placedPiece
	memory batchMemory
}

// A batchPlan is a batch whose size is known, and then its memory.
type batchPlan struct {
	style             *style
	vertices, indices int
	sorted            []int32 // its triangles in the sorter, if it is blended
	Batch
}

type placedPiece struct {
	piece               *assemble.Piece
	plan, vertex, index int
}

// eachPiece yields the frame's pieces, in the order of its draws.
func (d *Device) eachPiece(yield func(*assemble.Piece, *style) bool) {
	for t := range d.tasks {
		for i := range d.tasks[t].pieces {
			if piece := &d.tasks[t].pieces[i]; !yield(piece, &d.styles.list[piece.Style]) {
				return
			}
		}
	}
}

// layOutBatches deals the pieces out to batches, and gives those that are owed vertices the memory for them.
func (d *Device) layOutBatches() {
	d.plans, d.placed, d.open = d.plans[:0], roomFor(d.placed, cap(d.pieces)), reuse.Resize(d.open, len(d.styles.list))
	clear(d.open)
	var newest [layerCount]int // one more than each layer's last plan
	for piece, st := range d.eachPiece {
		if st.layer == blended {
			continue
		}
		open := &d.open[piece.Style]
		inOrder := st.layer == solid || *open == newest[st.layer]
		if *open == 0 || !inOrder || d.plans[*open-1].vertices > maxBatchVertices {
			d.plans = append(d.plans, batchPlan{style: st})
			*open, newest[st.layer] = len(d.plans), len(d.plans)
		}
		plan := &d.plans[*open-1]
		d.placed = append(d.placed, placedPiece{piece, *open - 1, plan.vertices, plan.indices})
		plan.vertices, plan.indices = plan.vertices+piece.Len, plan.indices+len(piece.Indices)
	}
	d.memory.allocate(d.plans)
	for _, p := range d.placed {
		batch, end := &d.plans[p.plan].Batch, p.vertex+p.piece.Len
		if p.piece.Debt > 0 {
			p.piece.Vertices = batch.Vertices[p.vertex:end:end]
			if len(batch.Shaded) > 0 {
				p.piece.InShadow = batch.Shaded[p.vertex:end:end]
			}
		}
	}
}

type batchMemory struct {
	vertices, shaded []Vertex
	indices          []uint32
}

// allocate takes back what it gave before.
func (m *batchMemory) allocate(plans []batchPlan) {
	var vertices, shaded, indices int
	for i := range plans {
		plan := &plans[i]
		vertices, indices = vertices+plan.vertices, indices+plan.indices
		if plan.style.shaded {
			shaded += plan.vertices
		}
	}
	m.vertices, m.shaded, m.indices = roomFor(m.vertices, vertices), roomFor(m.shaded, shaded), roomFor(m.indices, indices)
	for i := range plans {
		plan := &plans[i]
		plan.Batch = Batch{Style: plan.style.Style, ID: plan.style.id, Vertices: carve(&m.vertices, plan.vertices), Indices: carve(&m.indices, plan.indices)}
		if plan.style.shaded {
			plan.Shaded = carve(&m.shaded, plan.vertices)
		}
	}
}

// roomFor returns an empty slice with room for n, and then some for the next frames.
func roomFor[T any](old []T, n int) []T {
	if n > cap(old) {
		return make([]T, 0, n+n/2)
	}
	return old[:0]
}

func carve[T any](from *[]T, n int) []T {
	first := len(*from)
	*from = (*from)[:first+n]
	return (*from)[first : first+n : first+n]
}
