package geom

import "math"

// A Ray is the points Origin + t*Direction for t from 0 to Reach.
type Ray struct {
	Origin, Direction Vec
	Reach             float64
}

// Meets reports whether the ray passes within margin of a box.
func (r *Ray) Meets(b *Box, margin float64) bool { return !math.IsInf(r.Enters(b, margin), 1) }

// Enters returns the t at which the ray first comes within margin of a box, or infinity if it never does.
func (r *Ray) Enters(b *Box, margin float64) float64 {
	enter, leave := 0.0, r.Reach
	origin := [3]float64{r.Origin.X, r.Origin.Y, r.Origin.Z}
	for c, step := range [3]float64{r.Direction.X, r.Direction.Y, r.Direction.Z} {
		pad := margin + 1e-6*float64(max(Abs(b.Min[c]), Abs(b.Max[c]))) // for the box's rounding
		low, high := float64(b.Min[c])-pad-origin[c], float64(b.Max[c])+pad-origin[c]
		switch {
		case step > 0:
			enter, leave = max(enter, low/step), min(leave, high/step)
		case step < 0:
			enter, leave = max(enter, high/step), min(leave, low/step)
		case low > 0 || high < 0:
			return math.Inf(1)
		}
	}
	if enter <= leave {
		return enter
	}
	return math.Inf(1)
}

// Strike shortens the ray to a triangle, from either side, and returns the weights of b and c there. The triangle is
// enlarged by slack, in weights, so that no ray slips between neighbours. After Möller and Trumbore, 1997.
func (r *Ray) Strike(a, b, c Vec, slack float64) (wb, wc float64, hit bool) {
	ab, ac, offset := b.Sub(a), c.Sub(a), r.Origin.Sub(a)
	p, q := r.Direction.Cross(ac), offset.Cross(ab)
	determinant := ab.Dot(p)
	if determinant*determinant <= 1e-24*ab.Dot(ab)*ac.Dot(ac)*r.Direction.Dot(r.Direction) { // edge on, or without area: all is rounding
		return 0, 0, false
	}
	k := 1 / determinant
	wb, wc = offset.Dot(p)*k, r.Direction.Dot(q)*k
	t := ac.Dot(q) * k
	hit = wb >= -slack && wc >= -slack && wb+wc <= 1+slack && t >= 0 && t < r.Reach
	if hit {
		r.Reach = t
	}
	return wb, wc, hit
}
