package gpu

import (
	"github.com/camber3d/camber/gpu/internal/assemble"
	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/internal/kernel"
	"github.com/camber3d/camber/internal/pool"
	"github.com/camber3d/camber/internal/reuse"
)

const (
	// unitCost is the fixed cost of a unit, and taskCost that of a task's worth of them, both in vertices.
	unitCost = 32
	taskCost = 3000
	// leastDebt is the size of chunk, in vertices, below which copying the results is cheaper than coming back to it.
	leastDebt = 128
)

// The vertex stage goes over its tasks twice. The first time culls, and so finds out how large each batch is. The second
// writes the vertices of most chunks straight to their places. Other work is finished the first time, and copied later.
type vertexStage struct {
	drawJob, payJob pool.Job
	units           []unit
	tasks           []task
	debts           []debt
	pieces          []assemble.Piece // dealt out to the tasks
}

// A unit is the least work that a worker takes: a chunk, or the outline or shadow of a whole mesh.
type unit struct {
	part  *part
	mesh  *mesh.Mesh
	chunk *mesh.Chunk // nil for the other two
	// volume is one more than the style of a shadow volume, and debt than the place of the next that the unit can run up.
	volume, debt int32
}

// A debt is the vertices of one side of a chunk, culled but not yet lit.
type debt struct {
	unit *unit
	back bool
	keep [kernel.MaxRun / 64]uint64
}

// A task is consecutive units, and what comes of them. Joined in order, the output is the same whoever did which.
type task struct {
	first, end int
	pieces     []assemble.Piece
	// overflow is memory for pieces that have outgrown the task's share.
	overflow []assemble.Piece
}

func (d *Device) processVertices() {
	d.listUnits()
	d.blocks.Reset(len(d.workers))
	for _, w := range d.workers {
		w.reset()
	}
	d.pool.Run(&d.drawJob, len(d.tasks))
	d.layOutBatches()
	if len(d.debts) > 0 {
		d.pool.Run(&d.payJob, len(d.tasks))
	}
}

func (d *Device) listUnits() {
	d.units, d.tasks = d.units[:0], d.tasks[:0]
	room, debts := 0, 0
	add := func(u unit, vertices int) {
		if room <= 0 {
			t := reuse.Push(&d.tasks)
			t.first, room = len(d.units), taskCost
		}
		d.units, room = append(d.units, u), room-unitCost-vertices
		d.tasks[len(d.tasks)-1].end = len(d.units)
	}
	for i := range d.parts {
		p := &d.parts[i]
		it, m := p.item, p.mesh
		if len(it.Pose.Joints) > 0 && m.Skin.Joints > len(it.Pose.Joints) { // interpolated indices can overshoot
			d.report(it.id, checkJoints(m.Skin.Joints, len(it.Pose.Joints)))
			continue
		}
		triangles := m.Topology.Kind() == topology.Triangles
		if p.shadow && triangles {
			add(unit{part: p, mesh: m, volume: 1 + d.styles.volumeStyle(it.scene.pass)}, 4*m.Len)
		}
		if p.sight == outside {
			continue
		}
		drawn := m
		if g := it.block.GeometryShader; g != nil && g.Adjacency && m.Topology == topology.TriangleList {
			drawn = m.WithAdjacency(&d.workers[0].scratch)
		}
		for c := range drawn.Chunks {
			u := unit{part: p, mesh: drawn, chunk: &drawn.Chunks[c]}
			// A pose would have to be worked out twice, and blended triangles are sorted by their vertices.
			if u.chunk.Len >= leastDebt && !it.Pose.Moves() && it.block.Blend == Opaque {
				u.debt, debts = int32(debts+1), debts+1
				if it.block.Cull == CullNone {
					debts++
				}
			}
			add(u, u.chunk.Len)
		}
		if it.outline.Width > 0 && triangles {
			add(unit{part: p, mesh: m}, 2*m.Len)
		}
	}
	d.debts, d.pieces = roomFor(d.debts, debts)[:debts], roomFor(d.pieces, 2*len(d.units)+4*len(d.tasks))
}

// shareOfPieces has room for both sides of each unit, and for the ends of blocks. Timing decides which task meets one of
// those, and none should allocate for that.
func (d *Device) shareOfPieces(task int) []assemble.Piece {
	t := &d.tasks[task]
	first, end := 2*t.first+4*task, 2*t.end+4*(task+1)
	if cap(t.overflow) > end-first {
		return t.overflow[:0]
	}
	return d.pieces[first:first:end]
}

func (d *Device) drawUnits(worker, task int) {
	w, t := d.workers[worker], &d.tasks[task]
	w.pieces = d.shareOfPieces(task)
	share := cap(w.pieces)
	for i := t.first; i < t.end; i++ {
		u := &d.units[i]
		it := u.part.item
		w.take(it)
		switch {
		case u.chunk != nil:
			w.drawChunk(u, &d.styles.list[it.style])
		case u.volume > 0:
			w.drawVolume(u.mesh, u.volume-1)
		default:
			w.drawOutline(u.mesh, &d.styles.list[it.outlineStyle])
		}
		w.assembler.End()
	}
	t.pieces = w.pieces
	if cap(t.pieces) > share {
		t.overflow = t.pieces
	}
}

func (d *Device) payDebts(worker, task int) {
	w, t := d.workers[worker], &d.tasks[task]
	for i := range t.pieces {
		if piece := &t.pieces[i]; piece.Debt > 0 {
			debt := &d.debts[piece.Debt-1]
			w.take(debt.unit.part.item)
			w.loadChunk(debt.unit, &d.styles.list[piece.Style])
			w.processor.Pose()
			w.assembler.Reopen(piece)
			w.shadeKept(debt.keep[:], piece.Len, debt.back)
		}
	}
}
