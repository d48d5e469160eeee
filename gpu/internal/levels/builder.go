package levels

import (
	"cmp"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/edges"
	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/pool"
	"github.com/camber3d/camber/internal/reuse"
	"github.com/camber3d/camber/simplify"
)

const (
	// A mesh of up to wholeTriangles has whole levels.
	wholeTriangles = 6000
	// A larger one is simplified in cells of cellTriangles, and drawn in clusters of up to clusterTriangles.
	cellTriangles, clusterTriangles = 4096, 1024
	// A round that leaves more than this share of the triangles is not worth a level.
	mostLeft = 0.8
)

// A builder makes a hierarchy in small steps. The result does not depend on how they are dealt out.
type builder struct {
	hierarchy *Hierarchy
	done      bool

	// These describe the last level. from has the group of each triangle.
	mesh   simplify.Mesh
	limits []float32
	from   []int32

	// A round makes the next level. Its cells are done in order, up to next.
	rounds int
	cells  []cell
	next   int
	// locks is limits, with zeros where cells meet.
	locks []float32
	// ceiling is the estimated error at which a cell stops short of half. It keeps the flaws of a level alike, so that a few
	// coarse triangles do not hold back the fine ones around them.
	ceiling float32

	job     pool.Job
	workers []worker
}

type cell struct {
	triangles []int32
	// clusters are of the level before, and the rest is of the new one.
	clusters []Cluster
	group    Group
	result   simplify.Result
	limits   []float32
	// fewest is how many triangles it would have without the ceiling.
	fewest int
}

type worker struct {
	series
	extractor
	scratch mesh.Scratch
}

func newBuilder(m *mesh.Mesh) *builder {
	b := &builder{mesh: read(m), from: make([]int32, m.Primitives)}
	s := surveyOf(&b.mesh)
	b.limits, b.ceiling, b.job.Do = s.limits, typicalEdge(&b.mesh)/6, b.simplifyCell
	b.hierarchy = &Hierarchy{
		Levels: []*Level{{Triangles: m.Primitives}}, Bulge: s.bulge,
		// Coarse triangles meet at angles that an outline would take for creases, unless it goes by their normals.
		form: form{bounds: m.Bounds, faceted: m.Faceted, curved: !s.smoothCreases && !m.Faceted},
	}
	return b
}

// typicalEdge returns the median length among some of a mesh's edges.
func typicalEdge(m *simplify.Mesh) float32 {
	const samples = 1000
	var lengths []float32
	for side := 0; side < len(m.Indices); side += len(m.Indices)/samples*3 + 1 {
		lengths = append(lengths, float32(geom.Widen(m.Positions[m.Indices[side]]).Sub(geom.Widen(m.Positions[m.Indices[edges.Next(side)]])).Len()))
	}
	slices.Sort(lengths)
	return lengths[len(lengths)/2]
}

// workFor estimates how many triangles a mesh of some size puts through the simplifier.
func workFor(triangles int) int { return 2 * triangles }

// workLeft estimates that for the steps that are left.
func (b *builder) workLeft() int {
	return max(workFor(len(b.from))-b.next*cellTriangles, 1)
}

// advance does about so much work, and at least one step.
func (b *builder) advance(workers *pool.Pool, work int) {
	b.workers = reuse.Resize(b.workers, max(len(b.workers), workers.Size()))
	for work > 0 && !b.done {
		if len(b.from) <= wholeTriangles {
			b.addWholeLevels()
			return
		}
		if len(b.cells) == 0 {
			b.beginRound()
		}
		count := min(len(b.cells)-b.next, max((work-1)/cellTriangles+1, workers.Size()))
		workers.Run(&b.job, count)
		b.next += count
		work -= count * cellTriangles
		if b.next == len(b.cells) {
			b.endRound()
		}
	}
}

func (b *builder) lastLevel() *Level { return b.hierarchy.Levels[len(b.hierarchy.Levels)-1] }

func (b *builder) allTriangles() []int32 {
	all := make([]int32, len(b.from))
	for i := range all {
		all[i] = int32(i)
	}
	return all
}

func (b *builder) beginRound() {
	var matcher edges.Matcher
	matcher.Weld(len(b.mesh.Positions), func(i int) mgl32.Vec3 { return b.mesh.Positions[i] })
	const unused, shared = 0, -1
	owners := make([]int32, len(b.mesh.Positions)) // by place: the number of its cell, from 1
	for i, triangles := range partition(nil, sitesOf(&b.mesh, b.allTriangles(), b.rounds), cellTriangles) {
		b.cells = append(b.cells, cell{triangles: triangles})
		for _, t := range triangles {
			for _, index := range b.mesh.Indices[3*t:][:3] {
				if owner := &owners[matcher.Places[index]]; *owner == unused {
					*owner = int32(i + 1)
				} else if *owner != int32(i+1) {
					*owner = shared
				}
			}
		}
	}
	b.locks = slices.Clone(b.limits)
	for i, place := range matcher.Places {
		if owners[place] == shared {
			b.locks[i] = 0
		}
	}
}

func (b *builder) simplifyCell(worker, task int) {
	w, c := &b.workers[worker], &b.cells[b.next+task]
	c.clusters, c.group = b.cutClusters(w, c.triangles, int32(b.next+task))

	part := w.extract(&b.mesh, c.triangles)
	w.load(&part, reuse.Gather(nil, b.locks, w.used), &b.hierarchy.form, c.group.Flaws)
	w.simplifier.Reduce(len(c.triangles)/2, b.ceiling)
	c.result, c.group.Flaws = w.result()
	for _, source := range c.result.Sources {
		c.limits = append(c.limits, b.limits[w.used[source]])
	}
	w.simplifier.Reduce(len(c.triangles)/2, 0)
	c.fewest = w.simplifier.Triangles()
}

// cutClusters makes those of some triangles of the last level, which go into one group. It returns that group too, with the
// flaws that it inherits.
func (b *builder) cutClusters(w *worker, triangles []int32, into int32) (clusters []Cluster, g Group) {
	g.Box = geom.Empty()
	sorted := slices.Clone(triangles)
	slices.SortStableFunc(sorted, func(s, t int32) int { return cmp.Compare(b.from[s], b.from[t]) })
	for len(sorted) > 0 {
		from, count := b.from[sorted[0]], 1
		for count < len(sorted) && b.from[sorted[count]] == from {
			count++
		}
		for _, set := range partition(nil, sitesOf(&b.mesh, sorted[:count], 0), clusterTriangles) {
			part := w.extract(&b.mesh, set)
			m := b.hierarchy.form.build(&part, &w.scratch)
			clusters = append(clusters, Cluster{m, from, into})
			g.Box.Join(m.Bounds)
		}
		g.sources, sorted = append(g.sources, from), sorted[count:]
		if groups := b.lastLevel().groups; len(groups) > 0 {
			g.join(groups[from].Flaws)
		}
	}
	return clusters, g
}

// endRound adds the round's level, or has the round done again with a higher ceiling, or ends the work.
func (b *builder) endRound() {
	cells, last, before := b.cells, b.lastLevel(), float64(len(b.from))
	b.cells, b.next = nil, 0
	b.rounds++
	var left, fewest int
	last.Clusters = nil
	for i := range cells {
		last.Clusters = append(last.Clusters, cells[i].clusters...)
		left += cells[i].result.Triangles()
		fewest += cells[i].fewest
	}
	switch {
	case float64(fewest) > mostLeft*before || left == 0:
		b.done = true
	case float64(left) > mostLeft*before:
		b.ceiling *= 4
	case float64(left) > 0.55*before:
		b.ceiling *= 2.5
		b.addLevel(cells)
	default:
		b.ceiling *= 1.7
		b.addLevel(cells)
	}
}

func (b *builder) addLevel(cells []cell) {
	level := &Level{}
	b.mesh, b.limits, b.from = simplify.Mesh{}, nil, nil
	for i := range cells {
		c := &cells[i]
		level.groups = append(level.groups, c.group)
		level.worst.join(c.group.Flaws)
		if c.result.Triangles() > 0 {
			appendMesh(&b.mesh, &c.result.Mesh)
			b.limits, b.from = append(b.limits, c.limits...), append(b.from, slices.Repeat([]int32{int32(i)}, c.result.Triangles())...)
		}
	}
	level.Triangles = len(b.from)
	b.hierarchy.Levels = append(b.hierarchy.Levels, level)
}

// wholeShare returns how many of a whole level's triangles the next one keeps. Small steps save the most, and cost little memory
// where the levels are small.
func wholeShare(triangles int) float64 {
	if triangles > 2500 {
		return 0.8
	}
	return 0.86
}

// addWholeLevels ends the work. Each of its levels is one group and one cluster.
func (b *builder) addWholeLevels() {
	w, h := &b.workers[0], b.hierarchy
	group := Group{Box: h.form.bounds, sources: []int32{0}}
	if len(h.Levels) > 1 {
		b.lastLevel().Clusters, group = b.cutClusters(w, b.allTriangles(), 0)
	}
	w.load(&b.mesh, b.limits, &h.form, b.lastLevel().worst)
	for {
		r, flaws, ok := w.next(wholeShare(b.lastLevel().Triangles))
		if !ok {
			break
		}
		flaws.join(b.lastLevel().worst)
		group.Flaws = flaws
		cluster := Cluster{Mesh: h.form.build(&r.Mesh, &w.scratch)}
		h.Levels = append(h.Levels, &Level{Clusters: []Cluster{cluster}, Triangles: r.Triangles(), groups: []Group{group}, worst: flaws})
		group.sources = []int32{0}
	}
	b.done = true
}
