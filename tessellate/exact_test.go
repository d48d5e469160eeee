package tessellate_test

import (
	"cmp"
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/camber3d/camber/tessellate"
)

// This file evaluates patches in double precision, straight from their definitions. It shares nothing with the package.

type (
	vec   = mgl64.Vec3
	param = mgl64.Vec2
)

func wide(p mgl32.Vec3) vec   { return vec{float64(p[0]), float64(p[1]), float64(p[2])} }
func narrow(p vec) mgl32.Vec3 { return mgl32.Vec3{float32(p[0]), float32(p[1]), float32(p[2])} }

// A mixer tells each control point's share of the point at uv. It continues the span that holds near.
type mixer func(uv, near param, share func(point int, weight float64))

// An exact is a patch's true position.
type exact func(uv, near param) vec

func (m mixer) of(points []mgl32.Vec3) exact {
	return func(uv, near param) (sum vec) {
		m(uv, near, func(i int, w float64) { sum = sum.Add(wide(points[i]).Mul(w)) })
		return sum
	}
}

func (e exact) slopes(uv, near param) (pu, pv vec) {
	const h = 1e-6
	slope := func(step param) vec { return e(uv.Add(step), near).Sub(e(uv.Sub(step), near)).Mul(0.5 / h) }
	return slope(param{h, 0}), slope(param{0, h})
}

func (e exact) normal(uv, near param) vec {
	pu, pv := e.slopes(uv, near)
	return pu.Cross(pv).Normalize()
}

type axisShares [tessellate.MaxDegree + 1]float64

// exactAxis returns a function for the shares of degree+1 points in a row, and the first of them.
func exactAxis(basis tessellate.Basis, degree, size int, given []float32, keep [2]float32) func(t, near float64) (int, axisShares) {
	knots := make([]float64, size+degree+1)
	for i := range knots {
		knots[i] = float64(i)
		if given != nil {
			knots[i] = float64(given[i])
		}
	}
	from, to := float64(keep[0]), float64(cmp.Or(keep[1], 1))
	return func(t, near float64) (first int, shares axisShares) {
		t, near = from+t*(to-from), from+near*(to-from)
		uniform := func(spans int) (int, float64) {
			k := min(max(int(near*float64(spans)), 0), spans-1)
			return k, t*float64(spans) - float64(k)
		}
		switch basis {
		case tessellate.Bezier:
			k, t := uniform((size - 1) / degree)
			for i := range degree + 1 {
				shares[i] = factorial(degree) / factorial(i) / factorial(degree-i) * power(t, i) * power(1-t, degree-i)
			}
			return k * degree, shares
		case tessellate.CatmullRom:
			k, t := uniform(size - 3)
			for p, row := range [4][4]float64{{0, 2, 0, 0}, {-1, 0, 1, 0}, {2, -5, 4, -1}, {-1, 3, -3, 1}} {
				for i, m := range row {
					shares[i] += power(t, p) * m / 2
				}
			}
			return k, shares
		}
		length := knots[size] - knots[degree]
		t, near = knots[degree]+t*length, knots[degree]+near*length
		k := degree
		for k+1 < size && (knots[k] == knots[k+1] || knots[k+1] <= near && knots[k+1] < knots[size]) {
			k++
		}
		shares[0] = 1
		for d := 1; d <= degree; d++ { // Cox and de Boor's recurrence
			carried := 0.0
			for i := range d {
				left, right := knots[k+1-d+i], knots[k+1+i]
				part := shares[i] / (right - left)
				shares[i], carried = carried+(right-t)*part, (t-left)*part
			}
			shares[d] = carried
		}
		return k - degree, shares
	}
}

func factorial(n int) float64 { return [...]float64{1, 1, 2, 6, 24, 120, 720, 5040}[n] }

func power(x float64, n int) float64 {
	product := 1.0
	for range n {
		product *= x
	}
	return product
}

func rectMixer(r *tessellate.Rect) mixer {
	du, dv := cmp.Or(r.DegreeU, 3), cmp.Or(r.DegreeV, 3)
	width, height := cmp.Or(r.Width, du+1), cmp.Or(r.Height, dv+1)
	across, down := exactAxis(r.Basis, du, width, r.KnotsU, r.RangeU), exactAxis(r.Basis, dv, height, r.KnotsV, r.RangeV)
	return func(uv, near param, share func(int, float64)) {
		col, us := across(uv[0], near[0])
		row, vs := down(uv[1], near[1])
		var shares [len(us)]axisShares
		total := 0.0
		for j := range dv + 1 {
			for i := range du + 1 {
				shares[j][i] = us[i] * vs[j]
				if r.Weights != nil {
					shares[j][i] *= float64(r.Weights[(row+j)*width+col+i])
				}
				total += shares[j][i]
			}
		}
		for j := range dv + 1 {
			for i := range du + 1 {
				share((row+j)*width+col+i, shares[j][i]/total)
			}
		}
	}
}

func exactRect(r *tessellate.Rect) exact { return rectMixer(r).of(r.Points) }

func triMixer(points int) mixer {
	d := int(math.Sqrt(float64(2*points))) - 1
	return func(uv, _ param, share func(int, float64)) {
		a, b, c := 1-uv[1], uv[1]-uv[0], uv[0]
		for r := range d + 1 {
			for j := range r + 1 {
				share(r*(r+1)/2+j, factorial(d)/(factorial(d-r)*factorial(r-j)*factorial(j))*power(a, d-r)*power(b, r-j)*power(c, j))
			}
		}
	}
}

// exactPatch returns a Rect or a Tri of a shape.
func exactPatch(s *tessellate.Shape, patch int) exact {
	if patch < len(s.Rects) {
		return exactRect(&s.Rects[patch])
	}
	points := s.Tris[patch-len(s.Rects)].Points
	return triMixer(len(points)).of(points)
}
