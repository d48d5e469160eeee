package tessellate

import (
	"errors"
	"fmt"
	"math"

	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/reuse"
)

// This file splits one direction of a Rect into Bezier spans, by blossoming (Ramshaw, 1987).

// A blend gives a Bezier control point as shares of count neighbouring points of the grid.
type blend struct {
	first, count int
	shares       shares
}

type shares [MaxDegree + 1]float64

// spanShares holds a row of shares for each control point of a span.
type spanShares [MaxDegree + 1]shares

type axis struct {
	breaks []float64
	blends []blend // degree per span, and one more
	plain  bool    // the blends are the grid's own points
	knots  []float64
}

func (a *axis) split(basis Basis, degree, size int, knots []float32, keep [2]float32) error {
	if keep == [2]float32{} {
		keep[1] = 1
	}
	if err := checkAxis(basis, degree, size, len(knots), keep); err != nil {
		return err
	}
	if err := a.setKnots(basis, degree, size, knots); err != nil {
		return err
	}
	a.breaks, a.blends, a.plain = a.breaks[:0], a.blends[:0], basis == Bezier && keep == [2]float32{0, 1}
	start, length := a.knots[degree], a.knots[size]-a.knots[degree]
	from, to := a.snap(start+length*float64(keep[0]), length), a.snap(start+length*float64(keep[1]), length)
	for k := degree; k < size; k++ {
		left, right := a.knots[k], a.knots[k+1]
		low, high := max(left, from), min(right, to)
		if low >= high {
			continue
		}
		rows := a.spanShares(basis, degree, k)
		if low != left || high != right {
			rows = rows.restrict(degree, (low-left)/(right-left), (high-left)/(right-left))
		}
		if len(a.breaks) == 0 {
			a.breaks = append(a.breaks, 0)
			a.addBlend(k-degree, &rows[0])
		}
		a.breaks = append(a.breaks, (high-from)/(to-from))
		for i := 1; i <= degree; i++ {
			a.addBlend(k-degree, &rows[i])
		}
	}
	if len(a.breaks) == 0 {
		return fmt.Errorf("the range %v keeps nothing", keep)
	}
	return nil
}

func checkAxis(basis Basis, degree, size, knots int, keep [2]float32) error {
	switch {
	case basis > CatmullRom:
		return fmt.Errorf("unknown basis %d", basis)
	case degree < 1 || degree > MaxDegree:
		return fmt.Errorf("degree %d is outside 1 to %d", degree, MaxDegree)
	case basis == CatmullRom && degree != 3:
		return fmt.Errorf("degree %d, but Catmull-Rom is cubic", degree)
	case size <= degree:
		return fmt.Errorf("%d points are too few for degree %d", size, degree)
	case basis == Bezier && (size-1)%degree != 0:
		return fmt.Errorf("%d points, but Bezier spans of degree %d need a multiple of %[2]d, plus one", size, degree)
	case knots > 0 && basis != BSpline:
		return errors.New("knots need the BSpline basis")
	case knots > 0 && knots != size+degree+1:
		return fmt.Errorf("%d knots, but %d points of degree %d need %d", knots, size, degree, size+degree+1)
	case keep[0] >= 0 && keep[0] < keep[1] && keep[1] <= 1:
		return nil
	}
	return fmt.Errorf("the range %v must rise within 0 to 1", keep)
}

func (a *axis) setKnots(basis Basis, degree, size int, knots []float32) error {
	a.knots = reuse.Resize(a.knots, size+degree+1)
	for i := range a.knots {
		switch {
		case len(knots) > 0:
			a.knots[i] = float64(knots[i])
		case basis == Bezier:
			a.knots[i] = float64((i + degree - 1) / degree)
		default:
			a.knots[i] = float64(i)
		}
	}
	for i, knot := range knots {
		if !geom.Finite(knot) {
			return fmt.Errorf("knot %d is %v", i, knot)
		}
		if i > 0 && knot < knots[i-1] {
			return fmt.Errorf("knot %d decreases from %v to %v", i, knots[i-1], knot)
		}
		if i >= degree && knot == knots[i-degree] && knot > knots[degree] && knot < knots[size] {
			return fmt.Errorf("knot %v stands more than %d times, which tears the surface", knot, degree)
		}
	}
	if a.knots[degree] == a.knots[size] {
		return fmt.Errorf("knots %d to %d are all equal, which leaves no surface", degree, size)
	}
	return nil
}

// snap moves a parameter onto a knot that it misses only by rounding, so as not to leave a sliver.
func (a *axis) snap(t, length float64) float64 {
	for _, knot := range a.knots {
		if math.Abs(t-knot) < 2e-7*length {
			return knot
		}
	}
	return t
}

// spanShares returns the Bezier points of the span after knot k.
func (a *axis) spanShares(basis Basis, degree, k int) (rows spanShares) {
	for i := range degree + 1 {
		rows[i][i] = 1
	}
	switch basis {
	case CatmullRom:
		return spanShares{{0, 1}, {-1.0 / 6, 1, 1.0 / 6}, {0, 1.0 / 6, 1, -1.0 / 6}, {0, 0, 1}}
	case BSpline:
		return rows.blossom(degree, a.knots[k-degree+1:], a.knots[k], a.knots[k+1])
	}
	return rows
}

// restrict returns the Bezier points of a part of a span.
func (s *spanShares) restrict(degree int, from, to float64) spanShares {
	var knots [2 * MaxDegree]float64
	for i := range degree {
		knots[degree+i] = 1
	}
	return s.blossom(degree, knots[:], from, to)
}

// blossom runs de Boor's algorithm with each mix of from and to as its arguments. It reads 2*degree knots.
func (s *spanShares) blossom(degree int, knots []float64, from, to float64) (bezier spanShares) {
	for point := range degree + 1 {
		work := *s
		for level := range degree {
			t := from
			if level < point {
				t = to
			}
			for i := range degree - level {
				left, right := knots[i+level], knots[i+degree]
				share := (t - left) / (right - left)
				for c := range degree + 1 {
					work[i][c] += share * (work[i+1][c] - work[i][c])
				}
			}
		}
		bezier[point] = work[0]
	}
	return bezier
}

// addBlend rounds shares far below single precision, so that they are the same from either direction and either span.
func (a *axis) addBlend(first int, row *shares) {
	b := blend{first: first}
	for i, share := range row {
		share = math.Round(share*0x1p34) * 0x1p-34
		if share == 0 {
			continue
		}
		if b.count == 0 {
			b.first = first + i
		}
		b.count = first + i - b.first + 1
		b.shares[b.count-1] = share
	}
	a.blends = append(a.blends, b)
}
