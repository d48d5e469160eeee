// Package shade is the vertex stage. It poses, culls, transforms, lights, clips and projects the meshes of a frame.
//
// It goes over its work twice. [Stage.Count] culls, and so finds out how large each batch will be. [Stage.Write] then takes
// the vertices of large chunks of plain, opaque triangles straight to their places in the batches. Everything else is finished
// by Count, in scratch memory, and is copied later.
package shade

import (
	"math/bits"

	"github.com/camber3d/camber/gpu/internal/assemble"
	"github.com/camber3d/camber/gpu/internal/flow"
	"github.com/camber3d/camber/gpu/internal/frustum"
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
	// leastDeferred is the size of chunk, in vertices, below which copying the results is cheaper than coming back to it.
	leastDeferred = 128
	// A unit can make a piece for each side. A piece is also cut in two where a block of memory ends, and timing decides in
	// which task that happens. So each has some spare room, and need not allocate.
	piecesPerUnit, piecesPerTask = 2, 4
)

// A Stage reuses its memory from frame to frame.
type Stage struct {
	pool               *pool.Pool
	kernels            kernel.Set
	workers            []*worker
	countJob, writeJob pool.Job
	blocks             assemble.Blocks
	scratch            mesh.Scratch

	styles   *flow.Styles // nil while it only locates
	margin   float32
	places   flow.Places
	units    []unit
	tasks    []task
	deferred []deferredSide // by ticket
	memory   reuse.Arena[assemble.Piece]
	pieces   flow.Pieces
}

// A unit is the least work that a worker takes: a chunk, or the outline or the shadow volume of a whole mesh.
type unit struct {
	part  *flow.Part
	mesh  *mesh.Mesh
	chunk *mesh.Chunk
	kind  unitKind
	// If it is deferrable, ticket is the next that it may use.
	deferrable bool
	ticket     int32
}

type unitKind uint8

const (
	chunkUnit unitKind = iota
	outlineUnit
	volumeUnit
)

// A deferredSide is the front or back of a chunk, culled but not yet lit.
type deferredSide struct {
	unit *unit
	back bool
	keep [kernel.MaxRun / 64]uint64 // a bit for each vertex
}

// A task is consecutive units. Joined in order, the output of tasks is the same whoever did which.
type task struct {
	first, end int
	// room is for its pieces. overflow is memory that it has had to grow for them in some frame.
	room, overflow []assemble.Piece
}

// New returns a stage that uses a resolved set of kernels.
func New(workers *pool.Pool, kernels kernel.Set) *Stage {
	s := &Stage{pool: workers, kernels: kernels}
	s.countJob.Do, s.writeJob.Do = s.countTask, s.writeTask
	return s
}

// Count culls and clips some parts, and returns the pieces that are left.
// The deferred pieces among them have no vertices until Write.
func (s *Stage) Count(parts *flow.Parts, styles *flow.Styles) *flow.Pieces {
	s.styles, s.margin = styles, parts.Margin
	for len(s.workers) < s.pool.Size() { // they take a megabyte each, which a stage that never runs can do without
		s.workers = append(s.workers, newWorker(s, s.kernels))
	}
	s.listUnits(parts.List)
	s.listTasks()
	s.blocks.Reset(len(s.workers))
	for _, w := range s.workers {
		w.reset()
	}
	s.pool.Run(&s.countJob, len(s.tasks))
	s.pieces.Empty = 0
	for _, w := range s.workers {
		s.pieces.Empty += w.assembler.Empty
	}
	return &s.pieces
}

// Locate is Count for occluders, which are solid triangles of the fixed function. Its pieces have the very positions that
// Count's would, and nothing else. None is deferred, and the style of each is the index of its pass.
func (s *Stage) Locate(parts *flow.Parts) *flow.Pieces { return s.Count(parts, nil) }

// Write makes the vertices of the last Count's deferred pieces.
func (s *Stage) Write(places flow.Places) {
	s.places = places
	if len(s.deferred) > 0 {
		s.pool.Run(&s.writeJob, len(s.tasks))
	}
}

func (s *Stage) listUnits(parts []flow.Part) {
	s.units, s.pieces.Tickets, s.pieces.Problems = s.units[:0], 0, s.pieces.Problems[:0]
	for i := range parts {
		p := &parts[i]
		d, m := p.Draw, p.Mesh
		if joints := len(d.Pose.Joints); joints > 0 && m.Skin.Joints > joints { // interpolated indices can overshoot
			s.pieces.Problems = append(s.pieces.Problems, flow.Problem{ID: d.ID, Err: mesh.CheckJoints(m.Skin.Joints, joints)})
			continue
		}
		triangles := m.Topology.Kind() == topology.Triangles
		if p.Shadow && triangles {
			s.units = append(s.units, unit{part: p, mesh: m, kind: volumeUnit})
		}
		if p.Containment == frustum.Outside {
			continue
		}
		s.listChunks(p)
		if d.Outline.Width > 0 && triangles && s.styles != nil {
			s.units = append(s.units, unit{part: p, mesh: m, kind: outlineUnit})
		}
	}
	s.deferred = reuse.Resize(s.deferred, s.pieces.Tickets)
}

func (s *Stage) listChunks(p *flow.Part) {
	m, state := p.Mesh, p.Draw.State
	if g := state.GeometryShader; g != nil && g.Adjacency && m.Topology == topology.TriangleList {
		m = m.WithAdjacency(&s.scratch)
	}
	// A pose would have to be worked out twice, and blended triangles are sorted by their vertices.
	deferrable := !p.Draw.Pose.Moves() && !state.Blended
	chunks := p.Chunks
	if chunks == nil {
		chunks = m.Chunks
	}
	for i := range chunks {
		u := unit{part: p, mesh: m, chunk: &chunks[i]}
		if deferrable && u.chunk.Len >= leastDeferred {
			u.deferrable, u.ticket = true, int32(s.pieces.Tickets)
			s.pieces.Tickets += bits.OnesCount8(uint8(state.Sides))
		}
		s.units = append(s.units, u)
	}
}

// cost is in vertices.
func (u *unit) cost() int {
	switch u.kind {
	case outlineUnit:
		return unitCost + 2*u.mesh.Len
	case volumeUnit:
		return unitCost + 4*u.mesh.Len
	}
	return unitCost + u.chunk.Len
}

func (s *Stage) listTasks() {
	s.tasks = s.tasks[:0]
	for end := 0; end < len(s.units); {
		t := reuse.Push(&s.tasks)
		t.first = end
		for cost := 0; cost < taskCost && end < len(s.units); end++ {
			cost += s.units[end].cost()
		}
		t.end = end
	}
	s.pieces.ByTask = reuse.Resize(s.pieces.ByTask, len(s.tasks))
	s.memory.Reset()
	s.memory.Reserve(piecesPerUnit*len(s.units) + piecesPerTask*len(s.tasks))
	s.pieces.Most = s.memory.Cap()
	for i := range s.tasks {
		t := &s.tasks[i]
		t.room = s.memory.Take(piecesPerUnit*(t.end-t.first) + piecesPerTask)
		if cap(t.overflow) > cap(t.room) {
			t.room = t.overflow
		}
	}
}

func (s *Stage) countTask(worker, task int) {
	w, t := s.workers[worker], &s.tasks[task]
	w.pieces = t.room[:0]
	for i := t.first; i < t.end; i++ {
		w.drawUnit(&s.units[i])
	}
	s.pieces.ByTask[task] = w.pieces
	if cap(w.pieces) > cap(t.room) {
		t.overflow = w.pieces
	}
}

func (s *Stage) writeTask(worker, task int) {
	pieces := s.pieces.ByTask[task]
	for i := range pieces {
		if p := &pieces[i]; p.Deferred {
			s.workers[worker].writeDeferred(&s.deferred[p.Ticket], &s.places[p.Ticket])
		}
	}
}
