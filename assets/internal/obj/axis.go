package obj

import (
	"cmp"
	"slices"

	"github.com/camber3d/camber/assets/internal/source"
	"github.com/camber3d/camber/tessellate"
)

// An axis is one direction of a curve or a surface.
type axis struct {
	// As the file has them.
	keep       [2]float64
	whole      bool // in place of keep
	parameters []float64
	line       int

	// As a tessellate.Rect has them, on a domain from 0 to 1.
	size      int
	knots     []float32
	fractions [2]float32
	breaks    []float64 // between the spans of the whole domain, with its ends
}

// settle works out the second set of fields from the first. Size is the number of points, should there be no parameters.
func (a *axis) settle(file *source.File, b *body, direction, size int) error {
	basis, degree, name, line := bases[b.basis], b.degrees[direction], "uv"[direction:direction+1], cmp.Or(a.line, b.line)
	if a.line == 0 {
		if basis == tessellate.BSpline && !a.whole {
			return file.Errorf(line, "%s has no knots: parm %s is missing", b.keyword, name)
		}
		count := [...]int{tessellate.Bezier: (size-1)/degree + 1, tessellate.BSpline: size + degree + 1, tessellate.CatmullRom: size - 2}
		for i := range count[basis] {
			a.parameters = append(a.parameters, float64(i))
		}
		a.whole = true
	}
	domain := a.parameters
	a.size = [...]int{
		tessellate.Bezier: (len(domain)-1)*degree + 1, tessellate.BSpline: len(domain) - degree - 1, tessellate.CatmullRom: len(domain) + 2,
	}[basis]
	if a.size <= degree {
		return file.Errorf(line, "too few parameters or control points in %s for degree %d", name, degree)
	}
	if basis == tessellate.BSpline {
		domain = domain[degree : a.size+1]
	}
	start, end := domain[0], domain[len(domain)-1]
	switch {
	case !slices.IsSorted(a.parameters):
		return file.Errorf(line, "the knots in %s decrease", name)
	case start == end:
		return file.Errorf(line, "the knots in %s are all equal, at %v, which leaves nothing to draw", name, start)
	}
	for i, t := range domain {
		if basis == tessellate.BSpline {
			a.breaks = append(a.breaks, (t-start)/(end-start))
		} else { // a Rect's spans are all equally long
			a.breaks = append(a.breaks, float64(i)/float64(len(domain)-1))
		}
	}
	for i := 0; basis == tessellate.BSpline && i < len(a.parameters); i++ {
		a.knots = append(a.knots, float32((a.parameters[i]-start)/(end-start)))
	}
	a.fractions = [2]float32{a.fraction(domain, min(a.keep[0], a.keep[1])), a.fraction(domain, max(a.keep[0], a.keep[1]))}
	if empty := a.fractions[0] == a.fractions[1]; a.whole || empty {
		a.fractions = [2]float32{0, 1}
		if !a.whole {
			file.Warnf(b.line, "the range of a %s is empty, so the whole knot range is used", b.keyword)
		}
	}
	a.breaks = slices.Compact(a.breaks)
	return nil
}

// fraction finds a parameter in the domain. One that misses a break only by the rounding of its digits is on it.
func (a *axis) fraction(domain []float64, t float64) float32 {
	after, _ := slices.BinarySearch(domain, t)
	if after == 0 || after == len(domain) {
		return float32(min(after, 1))
	}
	within := (t - domain[after-1]) / (domain[after] - domain[after-1])
	if within < 1e-5 {
		within = 0
	} else if within > 1-1e-5 {
		within = 1
	}
	return float32(a.breaks[after-1] + within*(a.breaks[after]-a.breaks[after-1]))
}
