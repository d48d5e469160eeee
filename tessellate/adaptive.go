package tessellate

import (
	"cmp"
	"math"

	"github.com/camber3d/camber/internal/geom"
)

const (
	// edgeShare is the part of the tolerance that an edge may use. The triangles along it bend across it too, and need
	// the rest.
	edgeShare = 0.5
	maxInset  = 10
)

// A localDetail is a Detail with its defaults filled in, and with Relax applied for one box.
type localDetail struct {
	bend        float64 // eight times the tolerance, the unit of measures
	step        float64 // longest extent of a triangle along u or v
	least, most int
}

func (d *Detail) within(box *geom.Box) localDetail {
	relax := 1.0
	if d.Relax != nil {
		relax = float64(d.Relax(box.Min, box.Max))
		relax = min(larger(math.SmallestNonzeroFloat32, relax), math.MaxFloat32)
	}
	a := localDetail{8 * float64(d.Tolerance) * relax, math.MaxFloat64, max(d.Least, 1), cmp.Or(d.Most, MaxSegments)}
	if d.LongestEdge > 0 {
		a.step = float64(d.LongestEdge) * relax / 2 // a diagonal is no longer than two steps
	}
	return a
}

// count rounds a need up to whole segments, at least floor.
func (a *localDetail) count(need float64, floor int) int {
	if need < float64(a.most) {
		return max(int(math.Ceil(need)), a.least, floor)
	}
	return a.most
}

func adaptiveRates(d *Detail, sp *span) rates {
	r := newRates(sp.position.triangle)
	var counts [4]int
	for side := range sp.edges {
		e := &sp.edges[side]
		a := d.within(&e.bounds)
		counts[side] = a.count(max(math.Sqrt(e.measures.uu/(edgeShare*a.bend)), e.measures.speed[0]/a.step), 1)
		r.edges[side] = whole(counts[side])
	}
	a := d.within(&sp.bounds)
	if sp.position.triangle {
		a.rateTriangle(&r, sp, &counts)
	} else {
		a.rateRect(&r, sp, &counts)
	}
	return r
}

// across returns the segments that one direction needs when the other has n.
func (a *localDetail) across(bend, twist, otherBend float64, n int) float64 {
	room, k := a.bend-otherBend/float64(n*n), twist/float64(n)
	if room <= 0 {
		return MaxSegments
	}
	return (k + math.Sqrt(k*k+bend*room)) / room
}

func (a *localDetail) rateRect(r *rates, sp *span, edges *[4]int) {
	m := &sp.measures
	leastU, leastV := a.count(m.speed[0]/a.step, max(edges[0], edges[2])), a.count(m.speed[1]/a.step, max(edges[1], edges[3]))
	// The fewest triangles come of giving both directions equal shares of the error. The small term stands for the
	// twist, which favours neither.
	uu, vv := m.uu+m.uv/16, m.vv+m.uv/16
	nu := leastU
	if vv > 0 {
		nu = a.count(math.Sqrt(2*(m.uu+m.uv*math.Sqrt(uu/vv))/a.bend), leastU)
	} else if m.uu >= a.bend*float64(nu*nu) { // the edges are too coarse for the inside, which no count along v can make up for
		nu = a.count(math.Sqrt(2*m.uu/a.bend), leastU)
	}
	nv := a.count(a.across(m.vv, m.uv, m.uu, nu), leastV)
	n := [2]int{a.count(a.across(m.uu, m.uv, m.vv, nv), leastU), nv}

	// With few segments across, opposite edges are joined directly. If that will not do, there must be more rows between.
	for {
		for side := range sp.edges {
			axis := side % 2
			r.inset[side] = 0
			if sp.edges[side].collapsed() { // a point cannot crack, so it takes the count that suits the inside
				r.edges[side] = whole(n[axis])
			} else if edges[side] < n[axis] {
				bends, degree := [2]float64{m.uu, m.vv}, [2]uint8{sp.position.v, sp.position.u}
				strip := measures{uu: bends[axis], uv: m.uv, vv: bends[1-axis]}
				r.inset[side] = a.inset(&strip, sp.edges[side].measures.uu, edges[side], n[1-axis], sp.position.reach(degree[axis]))
			}
		}
		switch {
		case needsRow(r, sp, n, 0):
			n[1]++
		case needsRow(r, sp, n, 1):
			n[0]++
		default:
			r.inside = [2]factor{whole(n[0]), whole(n[1])}
			return
		}
	}
}

// needsRow reports whether there are too few rows between the two sides along an axis. Where those meet at a pole, both
// could fan out from it to the same points, which would make a fin of two triangles back to back.
func needsRow(r *rates, sp *span, n [2]int, axis int) bool {
	first, second := r.edges[axis], r.edges[axis+2]
	pole := sp.edges[1-axis].collapsed() || sp.edges[3-axis].collapsed()
	switch n[1-axis] {
	case 1:
		return r.inset[axis]|r.inset[axis+2] != 0 || pole && first != second
	case 2:
		return pole && 3*max(first, second) <= whole(n[axis])
	}
	return false
}

// reach bounds how fast the inner rows take over from an edge, per unit of parameter.
func (n *net) reach(degree uint8) float64 { return float64(degree) / n.minWeight() }

// inset returns how often the strip along an edge must be halved. Its triangles are as long as the edge's segments,
// however much the inside bulges, so only their width can make up for that.
func (a *localDetail) inset(strip *measures, edgeBend float64, segments, rows int, reach float64) (halvings uint8) {
	length, width := 1/float64(segments), 1/float64(rows)
	// An edge farther away than the span's nearest point has been allowed more.
	allowed := max(a.bend, edgeBend*length*length/edgeShare)
	for ; halvings < maxInset; halvings++ {
		bend := edgeBend + min(1, reach*width)*max(strip.uu-edgeBend, 0)
		if bend*length*length+2*strip.uv*length*width+strip.vv*width*width <= allowed {
			break
		}
		width /= 2
	}
	return halvings
}

func (a *localDetail) rateTriangle(r *rates, sp *span, edges *[4]int) {
	m := &sp.measures
	// A lattice's error is at most a sixth of the bend along its sides, not an eighth.
	n := a.count(max(math.Sqrt(m.uu*4/3/a.bend), m.speed[0]/a.step), max(edges[0], edges[1], edges[2]))
	r.inside[0] = whole(n)
	if r.regular() {
		return
	}
	n = max(n, 3) // the fewest with an inner point
	r.inside[0] = whole(n)
	for side := range sp.edges {
		for edges[side] < n && r.inset[0] < maxInset && !a.fanFits(sp, side, edges[side], r) {
			r.inset[0]++
		}
	}
}

// fanFits reports whether the triangles between a side and the inner lattice are close enough. With a bend of base along
// a triangle's base and legs along its other sides, its error is that of a curve that bends by 4*legs^2 / (4*legs - base).
func (a *localDetail) fanFits(sp *span, side, segments int, r *rates) bool {
	n, edgeBend, most := r.segments(r.inside[0]), sp.edges[side].measures.uu, sp.measures.uu
	length, width := 1/float64(segments), 1/float64(n<<r.inset[0])
	along := (length + 1/float64(n)) / 2 // the farthest that an apex lies along the side from an end of its base
	if r.innerLattice() == 0 {
		along = 0.5
	}
	base := edgeBend * length * length
	bend := edgeBend + min(1, float64(sp.position.u)*width)*max(most-edgeBend, 0)
	legs := max(bend*along*along+most*width*(2*along+width/4), base/2)
	return 4*legs*legs <= max(a.bend, base/edgeShare)*(4*legs-base)
}
