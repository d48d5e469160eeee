package patches

import (
	"hash/maphash"
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/drawlist"
	"github.com/camber3d/camber/gpu/internal/levels"
	"github.com/camber3d/camber/gpu/internal/lod"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/kernel"
	"github.com/camber3d/camber/internal/pool"
	"github.com/camber3d/camber/tessellate"
)

// A tessellation never has fewer than two triangles to a span. So a distant surface is drawn as a simplified tessellation.
// Each of those keeps the open borders that its level gives the surface, and so still meets its neighbours.

const (
	// A far model has the levels whose tolerance is from 1/2^farOctaves of the surface's radius up to all of it.
	farOctaves = 7
	// A level is rounded down, and has a margin. So the true tolerance of a draw is between these, in units of its level's.
	leastSlack, mostSlack = 0.9, 1.8
	// A level is left out if its tessellation has over farGrowth times the fewest triangles, and over farTriangles.
	farGrowth, farTriangles = 4, 20_000
)

// A farModel is a surface's stands, by level.
type farModel struct {
	// most is the Detail.Most that it is made for.
	most   int
	first  lod.Level
	stands [][]levels.Stand
	// floor is the first level at which every span has its fewest triangles.
	floor lod.Level
	// runs are those that are yet to be built.
	runs []farRun
}

// A farRun is consecutive levels that have the same tessellation.
type farRun struct {
	first, end lod.Level
	triangles  int
}

func (f *farModel) isBuilt() bool { return f != nil && len(f.runs) == 0 }

// detailAt rounds as detailOf does.
func (f *farModel) detailAt(level lod.Level) tessellate.Detail {
	return tessellate.Detail{Tolerance: 1, Most: f.most, Relax: func(_, _ mgl32.Vec3) float32 { return level.Tolerance() }}
}

func newFarModel(snapshot *tessellate.Snapshot, most int) *farModel {
	var box geom.Box
	box.Min, box.Max = snapshot.Bounds(tessellate.Whole)
	last := lod.LevelBelow(float32(box.Radius()))
	f := &farModel{most: most, first: lod.LevelBelow(float32(box.Radius()) / (1 << farOctaves)), floor: math.MaxInt32}
	f.stands = make([][]levels.Stand, last+1-f.first)

	var plan tessellate.Plan
	snapshot.Plan(&plan, tessellate.Whole, &tessellate.Detail{Segments: 1})
	fewest, seed, before := plan.Triangles(), maphash.MakeSeed(), uint64(0)
	for level := f.first; level <= last; level++ {
		detail := f.detailAt(level)
		snapshot.Plan(&plan, tessellate.Whole, &detail)
		triangles, hash := plan.Triangles(), plan.Hash(seed)
		if triangles <= fewest {
			f.floor = min(f.floor, level)
		}
		switch n := len(f.runs); {
		case triangles < levels.LeastTriangles || triangles > max(farGrowth*fewest, farTriangles):
		case n > 0 && f.runs[n-1].end == level && hash == before:
			f.runs[n-1].end++
		default:
			f.runs = append(f.runs, farRun{level, level + 1, triangles})
		}
		before = hash
	}
	return f
}

// farWorkLeft plans an order's model, if that is yet to be done, and returns the triangles that it has left to simplify.
func (s *Stage) farWorkLeft(o *order) (work int) {
	if o.record.far == nil {
		o.record.far = newFarModel(o.snapshot, s.detail.Most)
	}
	for _, run := range o.record.far.runs {
		work += 2 * run.triangles
	}
	return work
}

// advance builds runs, for about so much work.
func (f *farModel) advance(workers *pool.Pool, kernels kernel.Set, snapshot *tessellate.Snapshot, work int) {
	count := 0
	for ; count < len(f.runs) && work > 0; count++ {
		work -= 2 * f.runs[count].triangles
	}
	workers.Run(&pool.Job{Do: func(_, task int) { f.build(newWorker(kernels), snapshot, f.runs[task]) }}, count)
	f.runs = f.runs[count:]
}

func (f *farModel) build(w *worker, snapshot *tessellate.Snapshot, run farRun) {
	var t tessellation
	patches, detail := drawlist.Patches{Snapshot: snapshot}, f.detailAt(run.first)
	snapshot.Plan(&w.plan, tessellate.Whole, &detail)
	w.evaluate(&t, &patches, &w.plan)
	w.buildMesh(&t, &patches)
	stands := levels.Stands(&t.mesh, leastSlack*run.first.Tolerance(), mostSlack*(run.end-1).Tolerance())
	for level := run.first; level < run.end; level++ {
		f.stands[level-f.first] = stands
	}
}

// standFor returns what may replace a draw's patches, and its level counted from 1. It returns nil if nothing may.
func (f *farModel) standFor(a *allowance) (*levels.Stand, int) {
	level := a.metric.Level(&a.box)
	// Unless the whole surface has one level, its borders have others, and only agree with it where all are at the floor.
	if level < f.first || !a.uniform && level-2 < f.floor {
		return nil, 0
	}
	index, limits := min(int(level-f.first), len(f.stands)-1), a.whole()
	if beyond := int(level-f.first) > index; beyond && f.floor > f.first+lod.Level(index) {
		return nil, 0
	}
	stands := f.stands[index]
	for i := len(stands) - 1; i >= 0; i-- {
		if stands[i].Within(&limits) {
			return &stands[i], index + 1
		}
	}
	return nil, 0
}
