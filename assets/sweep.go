package assets

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/tessellate"
)

// Sweep moves a profile along a path, to make a pipe, a rail or a road. The profile is oriented as a traveller on the path
// sees it: x is to the traveller's right, and y is up. The surface is closed if the profile is closed and the path either is
// closed or has caps.
//
// Patch 0 is the whole surface except the caps. Its u runs backward along the profile, and its v runs along the path, so
// Surface.At can follow the path. A texture covers patch 0 once, evenly by distance. The right of the texture is at the
// start of the profile, and the bottom is at the start of the path.
//
// If the profile or the path is invalid, Sweep returns nil and an error. A path that doubles back on itself is invalid.
func Sweep(profile Profile, path Path) (*tessellate.Surface, error) {
	c, profileErr := profile.contour(false)
	stations, pathErr := path.stations()
	if profileErr == nil && pathErr == nil && path.Caps && !profile.Closed {
		pathErr = errors.New("caps need a closed profile")
	}
	if err := cmp.Or(profileErr, pathErr); err != nil {
		return nil, fmt.Errorf("assets: Sweep: %w", err)
	}
	slices.Reverse(c.points) // so that Pu x Pv is on the profile's right
	rects := []tessellate.Rect{sweep(&c, stations, path.Closed)}
	first, last := &stations[0], &stations[len(stations)-1]
	if path.Caps && !path.Closed {
		if first.scale > 0 {
			rects = append(rects, sweepCap(&c, first, false))
		}
		if last.scale > 0 {
			rects = append(rects, sweepCap(&c, last, true))
		}
	}
	return surfaceOf(rects...)
}

// sweep threads a spline through the places that each of a contour's points takes.
func sweep(c *contour, stations []station, closed bool) tessellate.Rect {
	thread := func(p mgl32.Vec2) []geom.Vec {
		s := spline{
			points: convert(stations, func(s station) geom.Vec { return s.place(p) }),
			steps:  convert(stations[1:], func(s station) float64 { return s.step }), closed: closed,
		}
		return s.bezier()
	}
	along := progressAlong(thread(mgl32.Vec2{}))
	r := tessellate.Rect{DegreeU: c.degree, Width: len(c.points), Height: len(along)}
	r.Points, r.Attributes.UVs = make([]mgl32.Vec3, r.Width*r.Height), make([]mgl32.Vec2, r.Width*r.Height)
	for column, across := range c.progress() {
		for row, p := range thread(c.points[column]) {
			i := row*r.Width + column
			r.Points[i], r.Attributes.UVs[i] = withoutNegativeZero(p.Narrow()), mgl32.Vec2{across, 1 - along[row]}
		}
	}
	return r
}

// sweepCap joins a contour to its centre. A texture lies flat on it.
func sweepCap(c *contour, at *station, end bool) tessellate.Rect {
	_, center := c.enclosed()
	box := geom.Empty()
	for _, p := range c.points {
		box.Include(p.Vec3(0))
	}
	size, hub := box.Max.Sub(box.Min), slices.Repeat([]mgl32.Vec2{center}, len(c.points))
	points := slices.Concat(hub, c.points)
	if end {
		points = slices.Concat(c.points, hub)
	}
	r := tessellate.Rect{DegreeU: c.degree, DegreeV: 1, Width: len(c.points)}
	for _, p := range points {
		uv := mgl32.Vec2{(p[0] - box.Min[0]) / max(size[0], 1e-30), (box.Max[1] - p[1]) / max(size[1], 1e-30)}
		if end {
			uv[0] = 1 - uv[0]
		}
		r.Points, r.Attributes.UVs = append(r.Points, withoutNegativeZero(at.place(p).Narrow())), append(r.Attributes.UVs, uv)
	}
	return r
}
