package kernel

// BicubicPatch is a polynomial bicubic patch, laid out for [Bicubic].
type BicubicPatch struct {
	// Power[j][i] is the coefficient of (u-1/2)^i (v-1/2)^j. Horner's rule is quickest, but misses the end points, so it
	// serves the inside only.
	Power [4][4][3]float32
	Edges [4]BicubicEdge
	// Texture coordinates are UVOrigin + (u, v) * UVScale.
	UVOrigin, UVScale [2]float32
	Limit             float32 // as in [Cross]
}

// BicubicEdge holds an edge as Bezier curves. Its normals lie along Tangent x Across.
type BicubicEdge struct {
	Curve    [4][3]float32
	Offset   [3]float32
	Tangent  [3][3]float32
	Across   [4][3]float32
	Reversed uint32 // 1 if the curves run against the pattern
}

// BicubicPlan is a pattern for [Bicubic]: a grid of inner points, row by row, and then the points of each edge.
type BicubicPlan struct {
	U, V       []float32 // of every point
	Cols, Rows int
	Edges      [4]PlanEdge
}

// PlanEdge is the points of one edge.
type PlanEdge struct {
	// Weights holds four cubic and then three quadratic channels, for a curve that runs with the pattern and against it.
	Weights [2][]float32
	N       int
}

// Bicubic evaluates a patch. Its edges match [Combine] on the same curve and weights to the bit.
type Bicubic struct {
	Dst        *[8][]float32 // position, normal, texture coordinate
	First      int           // index in Dst of the first point
	Patch      *BicubicPatch
	Plan       *BicubicPlan
	Degenerate uint32 // as in [Cross]
}

func (k *Bicubic) portable() {
	plan, patch := k.Plan, k.Patch
	at, mirrored := 0, plan.mirrored()
	var r row
	for range plan.Rows {
		r.collapse(&patch.Power, plan.V[at]-0.5)
		k.portableRow(&r, at, mirrored)
		at += plan.Cols
	}
	first := k.First + at
	for e := range plan.Edges {
		k.portableEdge(at, &patch.Edges[e], &plan.Edges[e])
		at += plan.Edges[e].N
	}
	normalize(k.Dst[3][first:k.First+at], k.Dst[4][first:], k.Dst[5][first:], patch.Limit, &k.Degenerate)
	k.portableUV()
}

func (k *Bicubic) portableUV() {
	plan, patch := k.Plan, k.Patch
	us, vs := plan.U, plan.V[:len(plan.U)]
	s, t := k.Dst[6][k.First:][:len(us)], k.Dst[7][k.First:][:len(us)]
	s0, t0, ds, dt := patch.UVOrigin[0], patch.UVOrigin[1], patch.UVScale[0], patch.UVScale[1]
	if s0 == 0 && t0 == 0 && ds == 1 && dt == 1 {
		copy(s, us)
		copy(t, vs)
		return
	}
	for i := range us {
		s[i], t[i] = s0+us[i]*ds, t0+vs[i]*dt
	}
}

// cubic evaluates a polynomial and its derivative in five steps.
func cubic(t, c0, c1, c2, c3 float32) (value, derivative float32) {
	high := c3 * t
	square := high + c2
	linear := square*t + c1
	return linear*t + c0, (high+square)*t + linear
}

// A row is a patch at one v, in powers of u - 1/2: a cubic for each component of the position, and a quintic for the normal.
type row struct {
	position, across [3]cubicTerms // the second is the derivative in v
	normal           [3]quinticTerms
}

type (
	cubicTerms   [4]float32
	quinticTerms [6]float32
)

func (r *row) collapse(p *[4][4][3]float32, v float32) {
	for i := range 4 {
		r.position[0][i], r.across[0][i] = cubic(v, p[0][i][0], p[1][i][0], p[2][i][0], p[3][i][0])
		r.position[1][i], r.across[1][i] = cubic(v, p[0][i][1], p[1][i][1], p[2][i][1], p[3][i][1])
		r.position[2][i], r.across[2][i] = cubic(v, p[0][i][2], p[1][i][2], p[2][i][2], p[3][i][2])
	}
	r.normal[0].cross(&r.position[1], &r.across[2], &r.position[2], &r.across[1])
	r.normal[1].cross(&r.position[2], &r.across[0], &r.position[0], &r.across[2])
	r.normal[2].cross(&r.position[0], &r.across[1], &r.position[1], &r.across[0])
}

// cross sets n to a'b - s't.
func (n *quinticTerms) cross(a, b, s, t *cubicTerms) {
	a0, a1, a2, s0, s1, s2 := a[1], 2*a[2], 3*a[3], s[1], 2*s[2], 3*s[3]
	n[0] = a0*b[0] - s0*t[0]
	n[1] = a0*b[1] - s0*t[1] + (a1*b[0] - s1*t[0])
	n[2] = a0*b[2] - s0*t[2] + (a1*b[1] - s1*t[1]) + (a2*b[0] - s2*t[0])
	n[3] = a0*b[3] - s0*t[3] + (a1*b[2] - s1*t[2]) + (a2*b[1] - s2*t[1])
	n[4] = a1*b[3] - s1*t[3] + (a2*b[2] - s2*t[2])
	n[5] = a2*b[3] - s2*t[3]
}

// pair returns the values at u and at -u, which share their even and odd parts. uu is the square of u.
func (c *cubicTerms) pair(u, uu float32) (float32, float32) {
	even, odd := c[2]*uu+c[0], (c[3]*uu+c[1])*u
	return even + odd, even - odd
}

func (n *quinticTerms) pair(u, uu float32) (float32, float32) {
	even, odd := (n[4]*uu+n[2])*uu+n[0], ((n[5]*uu+n[3])*uu+n[1])*u
	return even + odd, even - odd
}

// portableRow walks a row from both ends at once if it is mirrored.
func (k *Bicubic) portableRow(r *row, at int, mirrored bool) {
	us, limit := k.Plan.U[at:][:k.Plan.Cols], k.Patch.Limit
	at += k.First
	n, steps := len(us), len(us)
	if mirrored {
		steps = (n + 1) / 2
	}
	xs, ys, zs := k.Dst[0][at:][:n], k.Dst[1][at:][:n], k.Dst[2][at:][:n]
	for i := range min(steps, n) {
		j, u := i, us[i]-0.5
		if mirrored {
			j = n - 1 - i
		}
		uu := u * u
		x, mx := r.position[0].pair(u, uu)
		xs[j], xs[i] = mx, x
		y, my := r.position[1].pair(u, uu)
		ys[j], ys[i] = my, y
		z, mz := r.position[2].pair(u, uu)
		zs[j], zs[i] = mz, z
	}
	xs, ys, zs = k.Dst[3][at:][:n], k.Dst[4][at:][:n], k.Dst[5][at:][:n]
	for i := range min(steps, n) {
		j, u := n-1-i, us[i]-0.5
		uu := u * u
		x, mx := r.normal[0].pair(u, uu)
		y, my := r.normal[1].pair(u, uu)
		z, mz := r.normal[2].pair(u, uu)
		if mirrored {
			scale := inverseLength(mx*mx+my*my+mz*mz, limit, &k.Degenerate)
			xs[j], ys[j], zs[j] = mx*scale, my*scale, mz*scale
		}
		scale := inverseLength(x*x+y*y+z*z, limit, &k.Degenerate)
		xs[i], ys[i], zs[i] = x*scale, y*scale, z*scale
	}
}

// mirrored reports whether the columns pair up about the middle, so that even and odd powers serve two points each.
func (p *BicubicPlan) mirrored() bool {
	for i, u := range p.U[:p.Cols] {
		if gap := u + p.U[p.Cols-1-i] - 1; gap > 1e-7 || gap < -1e-7 {
			return false
		}
	}
	return true
}

func (k *Bicubic) portableEdge(at int, e *BicubicEdge, plan *PlanEdge) {
	at += k.First
	n, weights := plan.N, plan.Weights[e.Reversed]
	b0, b1, b2, b3 := weights[:n], weights[n:][:n], weights[2*n:][:n], weights[3*n:][:n]
	for c := range 3 {
		dst, p0, p1, p2, p3, offset := k.Dst[c][at:][:n], e.Curve[0][c], e.Curve[1][c], e.Curve[2][c], e.Curve[3][c], e.Offset[c]
		for i := range dst {
			dst[i] = float32(p0*b0[i]) + float32(p1*b1[i]) + float32(p2*b2[i]) + float32(p3*b3[i]) + offset
		}
	}
	d0, d1, d2 := weights[4*n:][:n], weights[5*n:][:n], weights[6*n:][:n]
	nx, ny, nz := k.Dst[3][at:][:n], k.Dst[4][at:][:n], k.Dst[5][at:][:n]
	t, a := &e.Tangent, &e.Across
	for i := range nx {
		ux := t[0][0]*d0[i] + t[1][0]*d1[i] + t[2][0]*d2[i]
		uy := t[0][1]*d0[i] + t[1][1]*d1[i] + t[2][1]*d2[i]
		uz := t[0][2]*d0[i] + t[1][2]*d1[i] + t[2][2]*d2[i]
		vx := a[0][0]*b0[i] + a[1][0]*b1[i] + a[2][0]*b2[i] + a[3][0]*b3[i]
		vy := a[0][1]*b0[i] + a[1][1]*b1[i] + a[2][1]*b2[i] + a[3][1]*b3[i]
		vz := a[0][2]*b0[i] + a[1][2]*b1[i] + a[2][2]*b2[i] + a[3][2]*b3[i]
		nx[i], ny[i], nz[i] = uy*vz-uz*vy, uz*vx-ux*vz, ux*vy-uy*vx
	}
}
