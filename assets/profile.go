package assets

import (
	"fmt"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/internal/geom"
)

// A Profile is a curve in a plane, with x to the right and y up, for [Lathe] and [Sweep].
//
// The front of an open profile is on the right as one travels along the profile, as if the profile ran counter-clockwise
// around a solid. For example, list the points up the outside of a vase, or from right to left across a road. A closed
// profile faces outward whichever way it runs.
//
// An open profile needs at least 2 points, and a closed profile needs at least 3.
type Profile struct {
	Points []mgl32.Vec2
	Join   Join
	// Closed joins the last point to the first. Do not repeat the first point at the end.
	Closed bool
}

// A Join says how a profile gets from one point to the next.
type Join uint8

// The joins.
const (
	// Straight draws lines, with sharp corners.
	Straight Join = iota
	// Smooth draws a spline through every point.
	Smooth
	// Bezier draws cubic curves through every third point. The two points in between are handles. The number of points is a
	// multiple of 3, plus one if the profile is open.
	Bezier
)

// A contour is a profile as Bezier spans that share their end points.
type contour struct {
	degree  int
	points  []mgl32.Vec2
	weights []float32 // nil if all are 1
}

// contour checks and converts a profile. Ends that lie on the y axis are rounded if it is to be turned about that.
func (p *Profile) contour(turned bool) (contour, error) {
	points := slices.Clone(p.Points)
	if i := geom.FirstNonFinite(points); i >= 0 {
		return contour{}, fmt.Errorf("point %d of the profile is %v", i, points[i])
	}
	if len(points) < 2 || p.Closed && len(points) < 3 {
		return contour{}, fmt.Errorf("the profile has %d points, but needs 2, or 3 if it is closed", len(points))
	}
	if p.Closed {
		points = append(points, points[0])
	}
	c := contour{degree: 3, points: points}
	switch p.Join {
	case Straight:
		c.degree = 1
	case Smooth:
		s, err := splineThrough(convert(points, func(p mgl32.Vec2) geom.Vec { return geom.Widen(p.Vec3(0)) }), p.Closed)
		if err != nil {
			return c, fmt.Errorf("in the profile, %w", err)
		}
		if turned && !p.Closed {
			s.level = [2]bool{points[0][0] == 0, points[len(points)-1][0] == 0}
		}
		c.points = convert(s.bezier(), func(p geom.Vec) mgl32.Vec2 { return p.Narrow().Vec2() })
	case Bezier:
		if len(points)%3 != 1 {
			return c, fmt.Errorf("a Bezier profile has %d points, but needs a multiple of 3, plus one unless it is closed", len(p.Points))
		}
	default:
		return c, fmt.Errorf("the profile has the unknown join %d", p.Join)
	}
	solid := p.Closed || turned && points[0][0] == 0 && points[len(points)-1][0] == 0
	if area, _ := c.enclosed(); solid && area < 0 {
		slices.Reverse(c.points)
	}
	return c, nil
}

// enclosed returns the area of the control polygon, which is positive counter-clockwise, and its centroid.
func (c *contour) enclosed() (area float64, centroid mgl32.Vec2) {
	var moment geom.Vec
	for i, p := range c.points {
		a, b := geom.Widen(p.Vec3(0)), geom.Widen(c.points[(i+1)%len(c.points)].Vec3(0))
		slice := a.Cross(b).Z / 2
		area, moment = area+slice, moment.Add(a.Add(b).Scale(slice/3))
	}
	if area == 0 {
		return 0, c.points[0]
	}
	return area, moment.Scale(1 / area).Narrow().Vec2()
}

// progress returns how far along the control polygon each point is, from 0 to 1.
func (c *contour) progress() []float32 {
	return progressAlong(convert(c.points, func(p mgl32.Vec2) geom.Vec { return geom.Widen(p.Vec3(0)) }))
}

func progressAlong(points []geom.Vec) []float32 {
	distances := make([]float64, len(points))
	for i := 1; i < len(points); i++ {
		distances[i] = distances[i-1] + points[i].Sub(points[i-1]).Len()
	}
	return convert(distances, func(d float64) float32 { return float32(d / max(distances[len(points)-1], 1e-300)) })
}

func convert[From, To any](values []From, to func(From) To) []To {
	converted := make([]To, len(values))
	for i, v := range values {
		converted[i] = to(v)
	}
	return converted
}
