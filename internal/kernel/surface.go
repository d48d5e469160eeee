package kernel

// Combine evaluates four channels of any linear patch or curve: Dst = Offset + the sum of Values[k] times weight channel k.
type Combine struct {
	Dst     [4][]float32
	Values  [][4]float32
	Weights []float32 // len(Values) channels, each of N floats
	Offset  [4]float32
	N       int
}

// The conversions forbid fused multiply-adds, so that [Bicubic] can match the result to the bit on every processor.
func (k *Combine) portable() {
	n := k.N
	dx, dy, dz, dw := four(&k.Dst, n)
	for i := range n {
		var x, y, z, w float32
		for j := range k.Values {
			value, weight := &k.Values[j], k.Weights[j*n+i]
			x += float32(value[0] * weight)
			y += float32(value[1] * weight)
			z += float32(value[2] * weight)
			w += float32(value[3] * weight)
		}
		dx[i], dy[i], dz[i], dw[i] = x+k.Offset[0], y+k.Offset[1], z+k.Offset[2], w+k.Offset[3]
	}
}

// Divide turns homogeneous points into plain ones, and adds Offset.
type Divide struct {
	Dst    [3][]float32
	Points [4][]float32
	Offset [3]float32
	N      int
}

func (k *Divide) portable() {
	dx, dy, dz := three(&k.Dst, k.N)
	x, y, z, w := four(&k.Points, k.N)
	for i := range dx {
		q := 1 / w[i]
		dx[i], dy[i], dz[i] = x[i]*q+k.Offset[0], y[i]*q+k.Offset[1], z[i]*q+k.Offset[2]
	}
}

// Quotient turns the derivatives of homogeneous points into those of the plain points, in place.
type Quotient struct {
	Slopes, Points [4][]float32
	N              int
}

func (k *Quotient) portable() {
	dx, dy, dz, dw := four(&k.Slopes, k.N)
	x, y, z, w := four(&k.Points, k.N)
	for i := range dx {
		q := 1 / w[i]
		rate := dw[i] * q
		dx[i], dy[i], dz[i] = (dx[i]-x[i]*rate)*q, (dy[i]-y[i]*rate)*q, (dz[i]-z[i]*rate)*q
	}
}

// Cross writes the unit vectors along U x V.
type Cross struct {
	Dst, U, V [3][]float32
	// Limit is the squared length at or below which a product has no direction. Such a result is zero.
	Limit float32
	// Degenerate becomes nonzero if there was one.
	Degenerate uint32
	N          int
}

func (k *Cross) portable() {
	dx, dy, dz := three(&k.Dst, k.N)
	ux, uy, uz := three(&k.U, k.N)
	vx, vy, vz := three(&k.V, k.N)
	for i := range dx {
		x, y, z := uy[i]*vz[i]-uz[i]*vy[i], uz[i]*vx[i]-ux[i]*vz[i], ux[i]*vy[i]-uy[i]*vx[i]
		scale := inverseLength(x*x+y*y+z*z, k.Limit, &k.Degenerate)
		dx[i], dy[i], dz[i] = x*scale, y*scale, z*scale
	}
}

func inverseLength(squared, limit float32, degenerate *uint32) float32 {
	if squared > limit {
		return 1 / sqrt(squared)
	}
	*degenerate = 1
	return 0
}

// Normalize scales vectors to length 1, in place. Those shorter than 1e-15 become zero.
type Normalize struct {
	Vectors    [3][]float32
	N          int
	Degenerate uint32 // as in [Cross]
}

func (k *Normalize) portable() {
	x, y, z := three(&k.Vectors, k.N)
	normalize(x, y, z, tiny, &k.Degenerate)
}

// normalize is a loop of its own because the processor overlaps more square roots in a short one.
func normalize(xs, ys, zs []float32, limit float32, degenerate *uint32) {
	ys, zs = ys[:len(xs)], zs[:len(xs)]
	for i, x := range xs {
		y, z := ys[i], zs[i]
		scale := inverseLength(x*x+y*y+z*z, limit, degenerate)
		xs[i], ys[i], zs[i] = x*scale, y*scale, z*scale
	}
}
