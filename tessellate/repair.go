package tessellate

import "github.com/camber3d/camber/internal/kernel"

// inward returns parameters some of the way toward the middle of a span.
func (b bernstein) inward(u, v, step float64) (float64, float64) {
	midU, midV := 0.5, 0.5
	if b.triangle {
		midU, midV = 1.0/3, 2.0/3
	}
	return u + (midU-u)*step, v + (midV-v)*step
}

// besidePole is how far inward a normal is sought where Pu x Pv vanishes.
const besidePole = 1e-3

// lacksNormal is true of zero and of NaN.
func lacksNormal(x, y, z float32) bool { return !(x*x+y*y+z*z > 0.5) }

// repairNormals replaces the normals that a kernel found no direction for, one by one.
func (e *evaluator) repairNormals(sp *span, tile tile) {
	normals := &e.mesh.Normal
	xs, ys, zs := normals[0][tile.at:][:tile.n], normals[1][tile.at:][:tile.n], normals[2][tile.at:][:tile.n]
	for i, x := range xs {
		if lacksNormal(x, ys[i], zs[i]) {
			uv := tile.group.params[tile.first+i]
			sp.normalAt(uv[0], uv[1]).Store(normals, tile.at+i)
		}
	}
}

// repairEdgeNormals replaces the missing normals on a group's sides, many times faster than repairNormals. It overwrites the
// scratch channels, and may leave a few normals for repairNormals.
func (t *Tessellator) repairEdgeNormals(sp *span, p *pointGroup, end int) {
	n := p.edgePoints()
	table := t.basisTable(t.nearEdges(p, sp.position.bernstein), sp.position.bernstein, 0, n, true)
	if sp.position.rational {
		t.set.Combine(&kernel.Combine{Dst: t.points, Values: sp.position.values, Weights: table[value], N: n})
	}
	t.differentiate(&t.slopes, &sp.position, table, n)
	found := [3][]float32(t.points[:])
	t.set.Cross(&kernel.Cross{Dst: found, U: [3][]float32(t.slopes[0][:]), V: [3][]float32(t.slopes[1][:]), Limit: sp.limit, N: n})
	xs, ys, zs := t.mesh.Normal[0][end-n:end], t.mesh.Normal[1][end-n:end], t.mesh.Normal[2][end-n:end]
	for i, x := range xs {
		if lacksNormal(x, ys[i], zs[i]) {
			xs[i], ys[i], zs[i] = found[0][i], found[1][i], found[2][i]
		}
	}
}

// nearEdges returns the points of a group's sides, moved a little inward.
func (t *Tessellator) nearEdges(p *pointGroup, basis bernstein) *pointGroup {
	if p.nearEdges == nil {
		p.nearEdges = &pointGroup{params: make([][2]float64, p.edgePoints())}
		for i, uv := range p.params[len(p.params)-p.edgePoints():] {
			p.nearEdges.params[i][0], p.nearEdges.params[i][1] = basis.inward(uv[0], uv[1], besidePole)
		}
		t.bytes += 16 * p.edgePoints()
	}
	return p.nearEdges
}
