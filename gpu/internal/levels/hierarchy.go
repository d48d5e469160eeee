// Package levels makes and keeps a mesh's levels of detail, and finds the coarsest mix of them that a caller accepts.
//
// A small mesh has whole levels. A large one is cut into cells, and each cell is simplified to half, with the vertices that it
// shares with other cells locked. The result is cut again, along other lines, and so on until it is small. So any cell can
// stand in for the triangles that it was made from, and its border still fits. After Cignoni and others, "Batched Multi
// Triangulation", 2005.
//
// A simplified cell is a group. The triangles that come from one group and go into one group of the next level are a cluster.
// A cluster is drawn if the first of those is accepted, and the second is not.
package levels

import (
	"math"
	"sync"

	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/reuse"
	"github.com/camber3d/camber/simplify"
)

// LeastTriangles is the size of the smallest mesh that gets levels.
const LeastTriangles = 96

// A level's worst places are mostly the bottoms of creases, which show least. So this share of the original's vertices may lie
// up to about outlierFactor times its Distance away.
const outliers, outlierFactor = 0.01, 2

// Flaws say how far some triangles are from the original, in its units. The fields are as in simplify.Result.
type Flaws struct {
	// Distance takes in both the error and the bulk error.
	Distance, Drift, Gap, LongestEdge float32
	// Fades says that the vertices differ in their alphas. The least change of those could move the edge of a cut-out far.
	Fades bool
}

// size returns the greater of the two flaws that a tolerance bounds.
func (f *Flaws) size() float32 { return max(f.Distance, f.Drift) }

// Within reports whether no flaw is above its limit.
func (f *Flaws) Within(limits *Flaws) bool {
	return f.Distance <= limits.Distance && f.Drift <= limits.Drift && f.Gap <= limits.Gap && f.LongestEdge <= limits.LongestEdge &&
		(limits.Fades || !f.Fades)
}

func (f *Flaws) join(other Flaws) {
	*f = Flaws{
		max(f.Distance, other.Distance), max(f.Drift, other.Drift), max(f.Gap, other.Gap), max(f.LongestEdge, other.LongestEdge), f.Fades || other.Fades,
	}
}

// after returns the flaws of simplifying further. The worst places of two steps seldom coincide, so the larger counts
// most: they add as fourth powers.
func (f Flaws) after(r *simplify.Result) Flaws {
	add := func(a, b float32) float32 {
		return float32(math.Sqrt(math.Hypot(float64(a)*float64(a), float64(b)*float64(b))))
	}
	return Flaws{
		Distance: add(f.Distance, max(r.BulkError, r.Error/outlierFactor)), Drift: add(f.Drift, r.Drift), Gap: add(f.Gap, r.Gap),
		LongestEdge: max(f.LongestEdge, r.LongestEdge), Fades: f.Fades,
	}
}

// A Hierarchy is read-only. It does not refer to the mesh that it was made from.
type Hierarchy struct {
	// Levels go from fine to coarse. The first has the original's triangles, and no clusters if the mesh is small.
	Levels []*Level
	// Bulge is the farthest that a control point of the mesh's N-patches lies from its edge.
	Bulge float32
	form  form
}

// A Level is the whole mesh, at one step of simplification.
type Level struct {
	Clusters  []Cluster
	Triangles int
	groups    []Group
	// worst covers all its groups.
	worst Flaws

	joinOnce sync.Once
	joined   *mesh.Mesh
}

// A Group is one cell of the level before, simplified.
type Group struct {
	Box geom.Box
	Flaws
	// sources are the groups that made its cell's triangles.
	sources []int32
}

// A Cluster is triangles that are drawn together.
type Cluster struct {
	Mesh *mesh.Mesh
	// from is its group in its own level, and into the one that replaces it in the next.
	from, into int32
}

// Coarsest returns the last level whose flaws are everywhere within some limits.
func (h *Hierarchy) Coarsest(limits *Flaws) (level int) {
	for level+1 < len(h.Levels) && h.Levels[level+1].worst.Within(limits) {
		level++
	}
	return level
}

// CanMix reports whether a part of a level can be replaced by the next.
func (h *Hierarchy) CanMix(level int) bool {
	return level+1 < len(h.Levels) && len(h.Levels[level+1].groups) > 1
}

// Whole returns a level other than the first as one mesh, which is made on first use. Any goroutine may call it.
func (h *Hierarchy) Whole(level int) *mesh.Mesh {
	l := h.Levels[level]
	if len(l.Clusters) == 1 {
		return l.Clusters[0].Mesh
	}
	l.joinOnce.Do(func() {
		var all simplify.Mesh
		for _, c := range l.Clusters {
			part := read(c.Mesh)
			appendMesh(&all, &part)
		}
		l.joined = h.form.build(&all, &mesh.Scratch{})
	})
	return l.joined
}

// A Cutter mixes levels. It serves one goroutine, and its zero value is ready.
type Cutter struct{ accepted, next []bool }

// Cut visits clusters that make up the whole mesh, once each. None is finer than some level. Each is as coarse as accept allows,
// whatever that says of other groups.
func (c *Cutter) Cut(h *Hierarchy, finest int, accept func(*Group) bool, visit func(level int, m *mesh.Mesh)) {
	c.accepted = reuse.Resize(c.accepted, max(len(h.Levels[finest].groups), 1))
	for i := range c.accepted {
		c.accepted[i] = true
	}
	for level, goesOn := finest, true; goesOn; level++ {
		goesOn = level+1 < len(h.Levels) && c.judge(h.Levels[level+1].groups, accept)
		for _, cluster := range h.Levels[level].Clusters {
			replaced := goesOn && c.next[cluster.into]
			if c.accepted[cluster.from] && !replaced {
				visit(level, cluster.Mesh)
			}
		}
		c.accepted, c.next = c.next, c.accepted
	}
}

// judge fills c.next, and reports whether any group is accepted. A group can only replace triangles that would be drawn
// without it, so all its sources must have been accepted.
func (c *Cutter) judge(groups []Group, accept func(*Group) bool) (some bool) {
	c.next = reuse.Resize(c.next, len(groups))
	for i := range groups {
		g, ready := &groups[i], true
		for _, source := range g.sources {
			ready = ready && c.accepted[source]
		}
		c.next[i] = ready && accept(g)
		some = some || c.next[i]
	}
	return some
}
