package assets

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/internal/geom"
)

// This file carries a frame along a path by double reflection (Wang, Jüttler, Zheng and Liu, 2008).

// A Path is a smooth curve through a list of points, for [Sweep]. An open path needs at least 2 points, and a closed path
// needs at least 3.
type Path struct {
	Points []mgl32.Vec3
	// Closed joins the last point to the first. Do not repeat the first point at the end.
	Closed bool
	// Level keeps the profile's x axis horizontal, as a road over hills needs. A level path must never point straight up or
	// down. Without Level, the profile starts level and then twists as little as it can, which suits pipes and loops.
	Level bool
	// Banks, if not empty, has a roll angle for each point, in radians. A positive angle lifts the right side of the
	// profile, as for a turn to the left.
	Banks []float32
	// Scales, if not empty, has a factor for each point that resizes the profile there. A factor of zero makes a tip.
	Scales []float32
	// Caps closes the ends of an open path with flat fans. The profile must be closed. A cap is correct only if every point
	// of the profile can be seen from the profile's centre.
	Caps bool
}

// A station is a place on a path, and how the profile stands there.
type station struct {
	position, forward, right geom.Vec
	step                     float64 // of the path's parameter, from the last station
	bank, scale              float64
}

func (s *station) place(p mgl32.Vec2) geom.Vec {
	sin, cos := math.Sincos(s.bank)
	x, y := float64(p[0])*s.scale, float64(p[1])*s.scale
	return s.position.Add(s.right.Scale(x*cos - y*sin)).Add(s.right.Cross(s.forward).Scale(x*sin + y*cos))
}

func (p *Path) check() error {
	if len(p.Points) < 2 || p.Closed && len(p.Points) < 3 {
		return fmt.Errorf("the path has %d points, but needs 2, or 3 if it is closed", len(p.Points))
	}
	if i := geom.FirstNonFinite(p.Points); i >= 0 {
		return fmt.Errorf("point %d of the path is %v", i, p.Points[i])
	}
	for k, values := range [][]float32{p.Banks, p.Scales} {
		name := [...]string{"bank", "scale"}[k]
		if len(values) != 0 && len(values) != len(p.Points) {
			return fmt.Errorf("the path has %d %ss for %d points", len(values), name, len(p.Points))
		}
		for i, v := range values {
			if !geom.Finite(v) || name == "scale" && v < 0 {
				return fmt.Errorf("%s %d of the path is %v", name, i, v)
			}
		}
	}
	return nil
}

// stations returns places close enough together for cubics to join them. A closed path ends with its first again.
func (p *Path) stations() ([]station, error) {
	if err := p.check(); err != nil {
		return nil, err
	}
	points := convert(p.Points, geom.Widen)
	if p.Closed {
		points = append(points, points[0])
	}
	s, err := splineThrough(points, p.Closed)
	if err != nil {
		return nil, fmt.Errorf("in the path, %w", err)
	}
	controls, banks, scales := s.bezier(), ease(p.Banks, 0, &s), ease(p.Scales, 1, &s)
	var stations []station
	for i, step := range s.steps {
		span := controls[3*i:]
		count := stationsFor(span, banks(i, 1)-banks(i, 0), scales(i, 1) != scales(i, 0))
		for k := min(i, 1); k <= count; k++ {
			t := float64(k) / float64(count)
			at := station{step: step / float64(count), bank: banks(i, t), scale: scales(i, t)}
			at.position, at.forward = cubicAt(span, t)
			if err := p.orient(&at, stations); err != nil {
				return nil, fmt.Errorf("between points %d and %d, the path %w", i, (i+1)%len(p.Points), err)
			}
			stations = append(stations, at)
		}
	}
	if p.Closed {
		closeLoop(stations)
	}
	return stations, nil
}

// stationsFor gives a span one for every 15 degrees that it turns or rolls.
func stationsFor(span []geom.Vec, roll float64, resized bool) int {
	turn, count := math.Abs(roll), 1.0
	for i := range 2 {
		a, b := span[i+1].Sub(span[i]), span[i+2].Sub(span[i+1])
		turn += math.Atan2(a.Cross(b).Len(), a.Dot(b))
	}
	if resized || roll != 0 {
		count = 3
	}
	return int(min(max(math.Ceil(turn/(math.Pi/12)), count), 256))
}

// orient finds a station's right from those before it.
func (p *Path) orient(at *station, before []station) error {
	level := at.forward.Cross(geom.Vec{Y: 1})
	if len(before) == 0 {
		at.right = level.Unit()
		if level.Len() < 1e-6 {
			at.right = geom.Vec{X: 1}
		}
		return nil
	}
	last := &before[len(before)-1]
	if at.forward.Dot(last.forward) <= -0.5 || at.forward == (geom.Vec{}) {
		return errors.New("doubles back on itself")
	}
	if p.Level {
		at.right = level.Unit()
		if level.Len() < 1e-6 || at.right.Dot(last.right) < -0.5 {
			return errors.New("is vertical, so it cannot be Level")
		}
		return nil
	}
	reflect := func(v, mirror geom.Vec) geom.Vec { return v.Sub(mirror.Scale(2 * v.Dot(mirror))) }
	chord := at.position.Sub(last.position).Unit()
	at.right = reflect(reflect(last.right, chord), at.forward.Sub(reflect(last.forward, chord)).Unit())
	return nil
}

// closeLoop spreads the twist that a frame gathers on its way round evenly over the path.
func closeLoop(stations []station) {
	first, last := stations[0], &stations[len(stations)-1]
	twist := math.Atan2(first.right.Dot(last.right.Cross(last.forward)), first.right.Dot(last.right))
	for i, along := range progressAlong(convert(stations, func(s station) geom.Vec { return s.position })) {
		stations[i].bank += twist * float64(along)
	}
	first.step = last.step
	*last = first
}

// ease returns a smooth function through a value at each of a spline's points, which never overshoots them (Fritsch and
// Butland, 1984).
func ease(values []float32, otherwise float64, s *spline) func(span int, t float64) float64 {
	if len(values) == 0 {
		return func(int, float64) float64 { return otherwise }
	}
	v, n := convert(slices.Concat(values, values[:1]), func(v float32) float64 { return float64(v) }), len(s.steps)
	rise := func(span int) float64 {
		if s.closed {
			span = (span + n) % n
		}
		span = min(max(span, 0), n-1)
		return (v[span+1] - v[span]) / s.steps[span]
	}
	slope := func(i int) float64 {
		if a, b := rise(i-1), rise(i); a*b > 0 {
			return 2 * a * b / (a + b)
		}
		return 0
	}
	return func(i int, t float64) float64 {
		share, lean := t*t*(3-2*t), t*(1-t)*s.steps[i]
		return v[i]*(1-share) + v[i+1]*share + lean*((1-t)*slope(i)-t*slope(i+1))
	}
}
