package kernel

import (
	"math"

	"github.com/camber3d/camber/internal/geom"
)

// Snap writes where the first N vertices of a run land on screen, to the very bits that [Pack] does.
type Snap struct {
	X, Y       []float32
	Run        *Run
	Projection *Projection
	N          int
}

func (k *Snap) portable() {
	xs, ys := k.X[:k.N], k.Y[:k.N]
	for i := range xs {
		xs[i], ys[i] = k.Projection.onScreen(&k.Run.Clip, i&(MaxRun-1), 1/k.Run.Clip[3][i&(MaxRun-1)])
	}
}

// Cover sets a bit for each triangle that may cover a sample of a viewport. It clears that of each triangle which does not
// come within Margin of one, along both axes, unless the triangle is over [MostCoverRows] both wide and tall. Bits past N are
// arbitrary, up to the next multiple of [Lanes].
type Cover struct {
	Bits []uint64
	// X and Y have a channel for each corner, in samples.
	X, Y                  [3][]float32
	Width, Height, Margin float32
	N                     int
}

const (
	// MostCoverRows is how many rows of a triangle [Cover] looks at.
	MostCoverRows = 32
	// coverRounding is the share of a triangle's size that is added to the margin, for the rounding of its edges.
	coverRounding = 1.0 / (1 << 18)
)

func (k *Cover) portable() {
	clear(k.Bits[:(k.N+63)/64])
	for i := range k.N {
		x := [3]float32{k.X[0][i] - 0.5, k.X[1][i] - 0.5, k.X[2][i] - 0.5} // which puts the samples at whole numbers
		y := [3]float32{k.Y[0][i] - 0.5, k.Y[1][i] - 0.5, k.Y[2][i] - 0.5}
		k.Bits[i/64] |= bit(k.covers(&x, &y)) << (i & 63)
	}
}

func (k *Cover) covers(x, y *[3]float32) bool {
	left, right := extremes(x)
	top, bottom := extremes(y)
	margin := k.Margin + (right-left+bottom-top)*coverRounding
	left, right = ceil(clamp(left-margin, 0, k.Width)), -ceil(-clamp(right+margin, -1, k.Width-1))
	top, bottom = ceil(clamp(top-margin, 0, k.Height)), -ceil(-clamp(bottom+margin, -1, k.Height-1))
	columns, rows := right-left, bottom-top // less one
	if columns < rows {
		x, y, left, top, columns, rows = y, x, top, left, rows, columns
	}
	if rows < 0 || rows >= MostCoverRows {
		return rows > 0
	}

	// Each edge bounds the columns of a row from below or from above, or from neither side if it is level.
	const unbounded = 1e30
	lows, highs, slopes := [3]float32{-unbounded, -unbounded, -unbounded}, [3]float32{unbounded, unbounded, unbounded}, [3]float32{}
	clockwise := (x[1]-x[0])*(y[2]-y[0]) >= (x[2]-x[0])*(y[1]-y[0])
	for from, to := range [...]int{1, 2, 0} {
		rise := y[to] - y[from]
		if rise == 0 {
			continue
		}
		slopes[from] = (x[to] - x[from]) / rise
		at, pad := x[from]-left+(top-y[from])*slopes[from], margin*(1+geom.Abs(slopes[from]))
		if rise > 0 == clockwise {
			highs[from] = at + pad
		} else {
			lows[from] = at - pad
		}
	}
	for ; rows >= 0; rows-- {
		_, low := extremes(&lows)
		high, _ := extremes(&highs)
		if first := ceil(clamp(low, 0, unbounded)); first <= high && first <= columns {
			return true
		}
		for i, slope := range slopes {
			lows[i] += slope
			highs[i] += slope
		}
	}
	return false
}

func extremes(v *[3]float32) (least, greatest float32) {
	least, greatest = v[0], v[1]
	if greatest < least {
		least, greatest = greatest, least
	}
	if v[2] < least {
		least = v[2]
	}
	if v[2] > greatest {
		greatest = v[2]
	}
	return least, greatest
}

func ceil(x float32) float32 { return float32(math.Ceil(float64(x))) }
