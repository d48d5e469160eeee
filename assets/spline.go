package assets

import (
	"fmt"

	"github.com/camber3d/camber/internal/geom"
)

// A spline is the cubic curve through some points whose curvature never jumps (de Boor, 1978).
type spline struct {
	points []geom.Vec // a closed one repeats the first at the end
	steps  []float64  // of the parameter, from each point to the next
	closed bool
	level  [2]bool // makes an open one start, or end, with no slope in y
}

// splineThrough spaces the parameter by the distances between points, which keeps uneven ones from making loops.
func splineThrough(points []geom.Vec, closed bool) (spline, error) {
	s := spline{points: points, steps: make([]float64, len(points)-1), closed: closed}
	for i := range s.steps {
		s.steps[i] = points[i+1].Sub(points[i]).Len()
		if s.steps[i] > 0 {
			continue
		}
		if closed && i == len(s.steps)-1 {
			return s, fmt.Errorf("point %d repeats the first, which Closed returns to by itself", i)
		}
		return s, fmt.Errorf("points %d and %d are the same", i, i+1)
	}
	return s, nil
}

// slopes relaxes the spline's equations. Each round at least halves the error.
func (s *spline) slopes() []geom.Vec {
	n := len(s.steps)
	chords, slopes := make([]geom.Vec, n), make([]geom.Vec, n+1)
	for i, step := range s.steps {
		chords[i] = s.points[i+1].Sub(s.points[i]).Scale(1 / step)
	}
	// naturalSlope is the slope that would leave one end of a span unbent, given the slope at its other end.
	naturalSlope := func(span, other int) geom.Vec { return chords[span].Scale(1.5).Sub(slopes[other].Scale(0.5)) }
	between := func(before, after int) geom.Vec {
		share := s.steps[after] / (s.steps[before] + s.steps[after])
		return naturalSlope(before, before).Scale(share).Add(naturalSlope(after, after+1).Scale(1 - share))
	}
	for range 32 {
		for i := 1; i < n; i++ {
			slopes[i] = between(i-1, i)
		}
		if s.closed {
			slopes[0] = between(n-1, 0)
			slopes[n] = slopes[0]
			continue
		}
		slopes[0] = naturalSlope(0, 1)
		if s.level[0] {
			slopes[0].Y = 0
		}
		slopes[n] = naturalSlope(n-1, n-1)
		if s.level[1] {
			slopes[n].Y = 0
		}
	}
	return slopes
}

// bezier returns the spline as cubic Bezier spans, which keep its points to the bit.
func (s *spline) bezier() []geom.Vec {
	slopes, controls := s.slopes(), []geom.Vec{s.points[0]}
	for i, step := range s.steps {
		from, to := s.points[i], s.points[i+1]
		controls = append(controls, from.Add(slopes[i].Scale(step/3)), to.Sub(slopes[i+1].Scale(step/3)), to)
	}
	return controls
}

// cubicAt evaluates the Bezier span that starts a slice.
func cubicAt(c []geom.Vec, t float64) (point, tangent geom.Vec) {
	mix := func(a, b geom.Vec) geom.Vec { return a.Scale(1 - t).Add(b.Scale(t)) }
	middle := mix(c[1], c[2])
	a, b := mix(mix(c[0], c[1]), middle), mix(middle, mix(c[2], c[3]))
	return mix(a, b), b.Sub(a).Unit()
}
