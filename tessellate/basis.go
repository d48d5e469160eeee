package tessellate

import "github.com/camber3d/camber/internal/geom"

const maxNet = (MaxDegree + 1) * (MaxDegree + 1)

// bernstein is the basis of a span: a tensor product of degrees u and v, or a triangle of degree u. A curve has v = 0.
type bernstein struct {
	u, v     uint8
	triangle bool
}

func (b bernstein) size() int {
	if b.triangle {
		return triIndex(int(b.u)+1, 0)
	}
	return int(b.u+1) * int(b.v+1)
}

func (b bernstein) sides() int {
	if b.triangle {
		return 3
	}
	return 4
}

func triIndex(row, entry int) int { return row*(row+1)/2 + entry }

// sideDegree returns the degree of a side. Sides run counter-clockwise from (0, 0) when u points right and v up.
func (b bernstein) sideDegree(side int) int {
	if b.triangle || side%2 == 0 {
		return int(b.u)
	}
	return int(b.v)
}

// alongSide returns the index of a side's i-th control point.
func (b bernstein) alongSide(side, i int) int {
	u, v := int(b.u), int(b.v)
	if b.triangle {
		row, entry := i, i
		switch side {
		case 1:
			row, entry = u, u-i
		case 2:
			row, entry = u-i, 0
		}
		return triIndex(row, entry)
	}
	switch side {
	case 0:
		return i
	case 1:
		return i*(u+1) + u
	case 2:
		return v*(u+1) + u - i
	}
	return (v - i) * (u + 1)
}

// weights holds every basis function at one point, and its derivatives.
type weights [3][maxNet]float64

const (
	value = iota
	slopeU
	slopeV
)

func (b bernstein) weigh(w *weights, u, v float64) {
	if b.triangle {
		weighTriangle(w, int(b.u), 1-v, v-u, u)
		return
	}
	var bu, du, bv, dv [MaxDegree + 1]float64
	weighCurve(&bu, &du, int(b.u), u)
	weighCurve(&bv, &dv, int(b.v), v)
	k := 0
	for j := range b.v + 1 {
		for i := range b.u + 1 {
			w[value][k], w[slopeU][k], w[slopeV][k] = bu[i]*bv[j], du[i]*bv[j], bu[i]*dv[j]
			k++
		}
	}
}

// weighCurve raises the degree one step at a time. The derivatives come from the step before last.
func weighCurve(b, slope *[MaxDegree + 1]float64, degree int, t float64) {
	b[0] = 1
	for d := 1; d <= degree; d++ {
		previous := 0.0
		for i := 0; i <= d; i++ {
			slope[i] = float64(d) * (previous - b[i])
			previous, b[i] = b[i], t*previous+(1-t)*b[i]
		}
	}
}

// weighTriangle does the same for barycentric coordinates, of the apex and the ends of the last row.
func weighTriangle(w *weights, degree int, a, b, c float64) {
	w[value][0], w[slopeU][0], w[slopeV][0] = 1, 0, 0
	for d := 1; d <= degree; d++ {
		lower := func(row, entry int) float64 {
			if row < 0 || row >= d || entry < 0 || entry > row {
				return 0
			}
			return w[value][triIndex(row, entry)]
		}
		for row := d; row >= 0; row-- {
			for entry := 0; entry <= row; entry++ {
				fromA, fromB, fromC, k := lower(row, entry), lower(row-1, entry), lower(row-1, entry-1), triIndex(row, entry)
				w[value][k] = a*fromA + b*fromB + c*fromC
				w[slopeU][k], w[slopeV][k] = float64(d)*(fromC-fromB), float64(d)*(fromB-fromA)
			}
		}
	}
}

// A net is the control values of three channels over a span. If it is rational, they have been multiplied by the fourth.
type net struct {
	values [][4]float32
	bernstein
	rational bool
}

// jet is a value with its derivatives in u and v.
type jet [3]geom.Vec

func (n *net) point(i int) geom.Vec {
	p := &n.values[i]
	return geom.Vec{X: float64(p[0]), Y: float64(p[1]), Z: float64(p[2])}
}

// lightest returns the least weight. The greatest is 1.
func (n *net) minWeight() float64 {
	least := float32(1)
	if n.rational {
		for i := range n.values {
			least = min(least, n.values[i][3])
		}
	}
	return float64(least)
}

// homogeneous sums weighted control values in double precision.
type homogeneous struct{ x, y, z, w float64 }

func (h homogeneous) plus(p homogeneous, k float64) homogeneous {
	return homogeneous{h.x + p.x*k, h.y + p.y*k, h.z + p.z*k, h.w + p.w*k}
}

func (h homogeneous) vec() geom.Vec { return geom.Vec{X: h.x, Y: h.y, Z: h.z} }

func widen(p *[4]float32) homogeneous {
	return homogeneous{float64(p[0]), float64(p[1]), float64(p[2]), float64(p[3])}
}

// at evaluates the net in double precision.
func (n *net) at(u, v float64) jet {
	var sum, alongU, alongV homogeneous
	if n.triangle {
		var w weights
		n.weigh(&w, u, v)
		for i := range n.values {
			p := widen(&n.values[i])
			sum, alongU, alongV = sum.plus(p, w[value][i]), alongU.plus(p, w[slopeU][i]), alongV.plus(p, w[slopeV][i])
		}
	} else {
		var bu, du, bv, dv [MaxDegree + 1]float64
		weighCurve(&bu, &du, int(n.u), u)
		weighCurve(&bv, &dv, int(n.v), v)
		width := int(n.u) + 1
		for j := range int(n.v) + 1 {
			var row, slope homogeneous
			for i := range width {
				p := widen(&n.values[j*width+i])
				row, slope = row.plus(p, bu[i]), slope.plus(p, du[i])
			}
			sum, alongU, alongV = sum.plus(row, bv[j]), alongU.plus(slope, bv[j]), alongV.plus(row, dv[j])
		}
	}
	if !n.rational {
		return jet{sum.vec(), alongU.vec(), alongV.vec()}
	}
	q := 1 / sum.w
	return jet{sum.vec().Scale(q), alongU.plus(sum, -alongU.w*q).vec().Scale(q), alongV.plus(sum, -alongV.w*q).vec().Scale(q)}
}
