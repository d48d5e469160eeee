package patches

import (
	"cmp"
	"math"
	"slices"

	"github.com/camber3d/camber/gpu/internal/assemble"
	"github.com/camber3d/camber/gpu/internal/flow"
	"github.com/camber3d/camber/gpu/internal/levels"
	"github.com/camber3d/camber/internal/pool"
	"github.com/camber3d/camber/internal/reuse"
	"github.com/camber3d/camber/internal/weakmap"
	"github.com/camber3d/camber/tessellate"
)

// A shape's levels are built between these two of its frames in view, and used from the second. So nothing is built for one
// that is edited every few frames, and no one frame has all the work.
const firstBuildFrame, readyFrame = 7, 19

// A record is what a device knows of one version of a geometry or a surface. It does not keep that alive.
type record struct {
	version uint64
	// frames counts those in which it has been in view, up to the last, which is seen.
	frames int
	seen   uint64
	// ready says whether the frame seen draws it simplified. That must not change within a frame.
	ready     bool
	hierarchy *levels.Hierarchy
	far       *farModel
}

// see notes that the shape is in view in some frame. It reports whether that is the first time in the frame.
func (r *record) see(frame uint64) bool {
	if r.seen == frame {
		return false
	}
	r.seen = frame
	r.frames++
	return true
}

// A library has the records, and shares the work of building levels out over frames. Each device counts its own frames, so
// that its pictures do not depend on what other devices have drawn.
type library struct {
	meshes   weakmap.Map[levels.Source, record]
	surfaces weakmap.Map[tessellate.Surface, record]
	frame    uint64
	orders   []order
}

// An order is unfinished work on a shape in view: on its source, or else on its far model.
type order struct {
	record   *record
	source   *levels.Source
	snapshot *tessellate.Snapshot
	// work is in triangles: what is left, and then what this frame does.
	work int
}

// findLevels returns the record of a draw's shape if that is to be simplified, and else nil.
func (s *Stage) findLevels(d *flow.Draw) *record {
	p := &d.Patches
	if !maySimplify(d) || d.Levels != nil && s.hasTwin(d) {
		return nil
	}
	if isCurved(d) && (s.detail.Least > 1 || cmp.Or(p.Rates.LongestEdge, s.detail.LongestEdge) > 0) {
		return nil
	}
	var r *record
	if d.Levels != nil {
		r = s.meshRecord(d.Levels)
	} else {
		r = s.surfaceRecord(p.Surface, p.Snapshot)
	}
	if !r.ready {
		return nil
	}
	return r
}

// maySimplify goes by the draw alone.
func maySimplify(d *flow.Draw) bool {
	state, p := d.State, &d.Patches
	switch {
	case !d.MayApproximate || d.Unbounded || d.Levels == nil && (p.Surface == nil || p.Model != nil):
		return false
	case state.Shader != nil || state.GeometryShader != nil || state.Fill != assemble.Solid || !p.Rates.Adaptive():
		return false
	}
	return state.Blended || !state.NoTest && !state.NoWrite // or else the order of its triangles shows
}

// isCurved reports whether a draw is of patches, or of a mesh that is smoothed.
func isCurved(d *flow.Draw) bool { return d.Mesh == nil || d.FromPose }

func (l *library) meshRecord(source *levels.Source) *record {
	r := l.meshes.At(source)
	if r.version != source.Mesh.Revision {
		*r = record{version: source.Mesh.Revision}
	}
	if r.see(l.frame) && !r.ready {
		r.hierarchy = source.Hierarchy()
		r.ready = r.hierarchy != nil && (r.frames >= readyFrame || source.IsPrepared())
		if r.hierarchy == nil && r.frames >= firstBuildFrame {
			l.orders = append(l.orders, order{record: r, source: source})
		}
	}
	return r
}

// currentRecord returns a surface's, which starts anew after an edit or a change of Detail.Most.
func (s *Stage) currentRecord(surface *tessellate.Surface, snapshot *tessellate.Snapshot) *record {
	r := s.surfaces.At(surface)
	if r.version != snapshot.Version() || r.far != nil && r.far.most != s.detail.Most {
		*r = record{version: snapshot.Version()}
	}
	return r
}

func (s *Stage) surfaceRecord(surface *tessellate.Surface, snapshot *tessellate.Snapshot) *record {
	r := s.currentRecord(surface, snapshot)
	if r.see(s.frame) && !r.ready {
		r.ready = r.far.isBuilt() && r.frames >= readyFrame
		if !r.far.isBuilt() && r.frames >= firstBuildFrame {
			s.orders = append(s.orders, order{record: r, snapshot: snapshot})
		}
	}
	return r
}

// buildLevels does this frame's share of the orders: enough for all to be done in time, the most urgent first.
func (s *Stage) buildLevels() {
	slices.SortStableFunc(s.orders, func(a, b order) int { return b.record.frames - a.record.frames })
	share := 0
	for i := range s.orders {
		o := &s.orders[i]
		if o.source != nil {
			o.work = o.source.WorkLeft()
		} else {
			o.work = s.farWorkLeft(o)
		}
		share += o.work/max(readyFrame-o.record.frames, 1) + 1
	}
	due := 0
	for ; due < len(s.orders) && (share > 0 || due < s.pool.Size() || s.orders[due].record.frames >= readyFrame-1); due++ {
		o := &s.orders[due]
		o.work, share = max(min(o.work, share), 1), share-o.work
		if o.record.frames >= readyFrame-1 {
			o.work = math.MaxInt
		}
	}
	s.pool.Run(&s.orderJob, due)
	s.orders = reuse.Clear(s.orders)
}

func (s *Stage) fillOrder(_, task int) {
	o := &s.orders[task]
	if o.source != nil {
		o.source.Advance(s.pool, o.work)
	} else {
		o.record.far.advance(s.pool, s.workers[0].kernels, o.snapshot, o.work)
	}
}

// Prepare builds all the levels of some distinct meshes and surfaces, which are used from the next frame on. Call it between
// frames.
func (s *Stage) Prepare(sources []*levels.Source, surfaces []*tessellate.Surface, detail Detail) {
	s.detail, s.orders = detail, s.orders[:0]
	snapshots := make([]*tessellate.Snapshot, len(surfaces))
	for i, surface := range surfaces {
		snapshots[i] = surface.Snapshot()
		r := s.currentRecord(surface, snapshots[i])
		r.frames = readyFrame
		s.orders = append(s.orders, order{record: r, snapshot: snapshots[i]})
	}
	s.buildLevels()
	for _, snapshot := range snapshots {
		snapshot.Release()
	}
	s.pool.Run(&pool.Job{Do: func(_, task int) { sources[task].Prepare(s.pool) }}, len(sources))
}
