package simplify

import (
	"math"
	"slices"

	"github.com/camber3d/camber/internal/bvh"
	"github.com/camber3d/camber/internal/geom"
)

// A sheet is the original or the result, as a surface to walk on.
type sheet struct {
	triangles []triangle
	spots     []spot // by point
	// scans counts the searches of the whole sheet. After a few, it gets a tree.
	scans int
	tree  *bvh.Triangles
}

// A spot is where a point lies on a sheet, and the head of its list of corners there.
type spot struct {
	position vec
	first    int32
}

// A gauge finds how far the original and the result lie apart. A quadric's error is a mean, and can be a third of that.
type gauge struct {
	*Simplifier
	// These are the greatest so far, squared.
	farthest, checked float64
	gap, longest      float32
	bulk              topList
}

// A topList finds the greatest of many numbers, apart from some outliers.
type topList struct {
	outliers int
	// Nothing up to floor can be the answer, unless floor itself is.
	floor   float64
	numbers []float64
}

func (l *topList) add(x float64) {
	if x > l.floor {
		l.numbers = append(l.numbers, x)
	}
	if len(l.numbers) > 2*l.outliers {
		l.settle()
	}
}

// settle returns the answer so far.
func (l *topList) settle() float64 {
	if spare := len(l.numbers) - l.outliers; spare > 0 {
		slices.Sort(l.numbers)
		l.floor = l.numbers[spare-1]
		l.numbers = slices.Delete(l.numbers, 0, spare)
	}
	return l.floor
}

func (s *Simplifier) measure(r *Result) {
	g := gauge{Simplifier: s, bulk: topList{outliers: int(s.options.Outliers * float32(len(s.owners)))}}
	for i, owner := range s.owners {
		g.measurePoint(int32(i), owner)
	}
	for t := range s.triangles {
		if s.triangles[t].points[0] != none && s.triangles[t].points != s.original.triangles[t].points {
			g.measureSides(t)
		}
	}
	r.Error, r.BulkError = float32(math.Sqrt(g.farthest))/s.scale, float32(math.Sqrt(g.bulk.settle()))/s.scale
	r.Drift, r.Gap, r.LongestEdge = geom.Sqrt(s.drift)/s.scale, geom.Sqrt(g.gap)/s.scale, geom.Sqrt(g.longest)/s.scale
}

func (g *gauge) measurePoint(index, owner int32) {
	was, now := g.original.spots[index], g.fitted.spots[owner]
	if was.first == none || index == owner && was.position == now.position && now.first != none {
		return
	}
	offset := was.position.sub(now.position)
	gap := offset.dot(offset)
	if float64(gap) > g.bulk.floor || now.first == none {
		g.bulk.add(g.reach(&g.fitted, was.position, owner, g.bulk.floor))
	}
	if float64(gap) > g.farthest && index == owner && now.first != none {
		g.reach(&g.original, now.position, index, g.farthest)
	}
	if gap > g.gap && now.first != none {
		offset = was.position.sub(g.fitted.spots[g.fitted.approach(was.position, owner)].position)
		g.gap = max(g.gap, offset.dot(offset))
	}
}

// measureSides measures the middles of the new sides of a triangle that a collapse has changed.
func (g *gauge) measureSides(t int) {
	now, was := &g.triangles[t].points, &g.original.triangles[t].points
	for k, a := range now {
		b := now[following[k]]
		if a == was[k] && b == was[following[k]] || a > b && g.points[a].flags&onBorder == 0 { // its twin has it the other way round
			continue
		}
		start := g.fitted.spots[a].position
		side := g.fitted.spots[b].position.sub(start)
		middle := start.add(side.scale(0.5))
		g.longest = max(g.longest, side.dot(side))
		// The side that it once was joins the regions of its two ends, and so lies near the middle.
		g.reach(&g.original, middle, was[k], g.farthest)
	}
}

// reach returns the squared distance from a place to a sheet, and raises farthest to it. It walks there from a point, and stops
// as soon as one triangle is near enough not to matter.
func (g *gauge) reach(to *sheet, place vec, start int32, enough float64) float64 {
	const mostSteps, notable, unremarkable = 8, 1.3 * 1.3, 2
	first, bound := to.toward(place, start)
	if bound <= enough {
		return bound
	}
	for k := 0; k < 3 && first != none; k++ { // the place may lie just beyond that triangle
		if corner := to.triangles[first].points[k]; corner != start {
			_, bound = to.toward(place, corner)
		}
		if bound <= enough {
			return bound
		}
	}
	p := place.wide()
	nearest, best := to.try(p, first, math.Inf(1), none)
	for step, before := 0, int32(none); nearest > enough && best != before && step < mostSteps; step++ {
		before = best
		for _, corner := range to.triangles[before].points {
			nearest, best = to.searchRing(p, corner, enough, nearest, best)
		}
	}
	// A walk can be stuck in a groove, or the point's piece may be gone. So any notable record is checked.
	if nearest > max(g.checked*notable, unremarkable*float64(g.costliest)) {
		nearest = to.searchAll(place, enough, nearest)
		g.checked = max(g.farthest, nearest)
	}
	g.farthest = max(g.farthest, nearest)
	return nearest
}

// toward returns the triangle around a point that a place lies over, judging by the sides that meet there. If there is none
// such, it returns another, and none if the point has no triangles. It also bounds the squared distance to the sheet, loosely
// unless the place lies right over the triangle.
func (s *sheet) toward(place vec, center int32) (best int32, bound float64) {
	origin := s.spots[center].position
	offset := place.sub(origin)
	best = none
	for corner := s.spots[center].first; corner != none; {
		t, k := &s.triangles[corner>>2], corner&3
		u, v := s.spots[t.points[following[k]]].position.sub(origin), s.spots[t.points[following[(k+1)&3]]].position.sub(origin)
		uu, uv, vv, alongU, alongV := u.dot(u), u.dot(v), v.dot(v), offset.dot(u), offset.dot(v)
		if a, b := vv*alongU-uv*alongV, uu*alongV-uv*alongU; a >= 0 && b >= 0 {
			whole := max(uu*vv-uv*uv, a+b) + tiny
			rest := offset.sub(u.scale(a / whole)).sub(v.scale(b / whole))
			return corner >> 2, float64(rest.dot(rest))
		}
		best, corner = corner>>2, t.next[k]
	}
	return best, math.Inf(1)
}

// approach returns the nearest to a place of a point and its neighbours.
func (s *sheet) approach(place vec, center int32) (best int32) {
	best, nearest := center, float32(math.MaxFloat32)
	for corner := s.spots[center].first; corner != none; corner = s.triangles[corner>>2].next[corner&3] {
		for _, p := range s.triangles[corner>>2].points {
			if offset := s.spots[p].position.sub(place); offset.dot(offset) < nearest {
				best, nearest = p, offset.dot(offset)
			}
		}
	}
	return best
}

// try improves on the nearest triangle so far, and on its squared distance, with another or none.
func (s *sheet) try(p geom.Vec, index int32, nearest float64, best int32) (float64, int32) {
	if index == none {
		return nearest, best
	}
	t := s.triangle(index)
	if squared := t.SquaredDistance(p); squared < nearest {
		return squared, index
	}
	return nearest, best
}

// searchRing tries the triangles around a point, until one is near enough.
func (s *sheet) searchRing(p geom.Vec, center int32, enough, nearest float64, best int32) (float64, int32) {
	for corner := s.spots[center].first; corner != none && nearest > enough; corner = s.triangles[corner>>2].next[corner&3] {
		nearest, best = s.try(p, corner>>2, nearest, best)
	}
	return nearest, best
}

// searchAll is searchRing for the whole sheet.
func (s *sheet) searchAll(place vec, enough, nearest float64) float64 {
	const mostScans = 48
	p := place.wide()
	s.scans++
	if s.scans <= mostScans {
		reach := float32(math.Sqrt(nearest))
		for i := 0; i < len(s.triangles) && nearest > enough; i++ {
			if points := &s.triangles[i].points; points[0] != none && s.liesWithin(points, place, reach) {
				t := s.triangle(int32(i))
				nearest = min(nearest, t.SquaredDistance(p))
			}
		}
		return nearest
	}
	if s.tree == nil {
		var entries []bvh.Entry
		for i := range int32(len(s.triangles)) {
			if s.triangles[i].points[0] != none {
				t := s.triangle(i)
				entries = append(entries, bvh.Entry{Box: t.Box(), Item: i})
			}
		}
		s.tree = bvh.NewTriangles(entries)
	}
	return s.tree.SquaredDistance(p, s.triangle)
}

func (s *sheet) triangle(index int32) geom.Triangle {
	points := &s.triangles[index].points
	return geom.Triangle{A: s.spots[points[0]].position.wide(), B: s.spots[points[1]].position.wide(), C: s.spots[points[2]].position.wide()}
}

// liesWithin reports false if a triangle is surely farther than reach from a place.
func (s *sheet) liesWithin(points *[3]int32, place vec, reach float32) bool {
	a, b, c := s.spots[points[0]].position.sub(place), s.spots[points[1]].position.sub(place), s.spots[points[2]].position.sub(place)
	beyond := func(a, b, c float32) bool {
		return a > reach && b > reach && c > reach || a < -reach && b < -reach && c < -reach
	}
	return !beyond(a.x, b.x, c.x) && !beyond(a.y, b.y, c.y) && !beyond(a.z, b.z, c.z)
}
