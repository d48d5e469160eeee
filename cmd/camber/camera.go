package main

import (
	"cmp"
	"image"
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/internal/bake"
	"github.com/camber3d/camber/internal/geom"
)

// filled is the share of the picture's width or height that a framed model takes.
const filled = 0.9

// A proxy is a coarse copy of a model. It frames far more tightly than a box of control points.
type proxy struct {
	parts  []bake.Part
	center geom.Vec
	radius float64
}

func proxyOf(w *ecs.World, smooth int) (proxy, error) {
	parts, err := bake.World(w, bake.Options{Segments: 4, Smooth: min(smooth, 2)})
	f, box := proxy{parts: parts, radius: 1}, geom.Empty()
	for i := range parts {
		for _, p := range parts[i].Positions {
			box.Include(p)
		}
	}
	if !box.IsEmpty() {
		f.center, f.radius = box.Center(), cmp.Or(box.Radius(), 1)
	}
	return f, err
}

// measure finds the scene's proxy. It first brings a small, distant model to the origin, since a camera out there could
// only move in steps of float32.
func (s *scene) measure(o *options) (err error) {
	const remote = 1000 // radii
	s.proxy, err = proxyOf(s.World(), o.smooth)
	if err != nil || s.proxy.center.Len() < remote*s.proxy.radius {
		return err
	}
	s.origin = s.proxy.center.Narrow()
	ecs.Edit[components.Transform](s.World(), s.root).Position = s.origin.Mul(-1)
	if err := s.Advance(0); err != nil {
		return err
	}
	s.proxy, err = proxyOf(s.World(), o.smooth)
	return err
}

// inWorld takes a point of the file, or nil.
func (s *scene) inWorld(point *mgl32.Vec3) *mgl32.Vec3 {
	if point == nil {
		return nil
	}
	return new(point.Sub(s.origin))
}

func (s *scene) upAxis(o *options) string {
	if s.model.Format == "map" {
		return cmp.Or(o.up, "z")
	}
	return cmp.Or(o.up, "y")
}

// A viewpoint is where a camera stands and looks.
type viewpoint struct{ eye, at, up mgl32.Vec3 }

// viewpoint takes what the options give of a camera, and works out the rest.
func (s *scene) viewpoint(o *options, size image.Point) viewpoint {
	f, up := &s.proxy, geom.Vec{Y: 1}
	if s.upAxis(o) == "z" {
		up = geom.Vec{Z: 1}
	}
	eye, target := s.inWorld(o.eye), s.inWorld(o.at)
	if eye != nil {
		at := *cmp.Or(target, new(f.center.Narrow()))
		if at == *eye {
			at = geom.Widen(at).Add(up.Cross(geom.Vec{X: f.radius})).Narrow()
		}
		return viewpoint{*eye, at, up.Narrow()}
	}
	back := f.bestSide(up)
	right := up.Cross(back).Unit()
	axes, slope := [2]geom.Vec{right, back.Cross(right)}, filled*math.Tan(float64(mgl32.DegToRad(o.fov))/2)
	slopes := [2]float64{slope * float64(size.X) / float64(size.Y), slope}
	at, distance := f.center, f.radius/100
	if target != nil {
		at = geom.Widen(*target)
	}
	from := at
	for i, axis := range axes {
		// Two sides of the view touch the proxy. The eye is where they meet, or farther back.
		lean := back.Scale(slopes[i])
		low, high := f.reach(from, lean.Sub(axis)), f.reach(from, lean.Add(axis))
		if target == nil {
			at, distance = at.Add(axis.Scale((high-low)/2)), max(distance, (low+high)/2/slopes[i])
		} else {
			distance = max(distance, max(low, high)/slopes[i])
		}
	}
	distance = max(distance, f.reach(from, back)+f.radius/10) // a wide view would put the eye on the surface
	return viewpoint{at.Add(back.Scale(distance)).Narrow(), at.Narrow(), up.Narrow()}
}

// reach returns how far the proxy goes from a point along a direction, and at least 0.
func (f *proxy) reach(from, direction geom.Vec) (most float64) {
	for i := range f.parts {
		for _, p := range f.parts[i].Positions {
			most = max(most, geom.Widen(p).Sub(from).Dot(direction))
		}
	}
	return most
}

// bestSide returns the way from the proxy to its camera: the front, from the upper right, unless far more shows from
// elsewhere, as with a sheet that faces away.
func (f *proxy) bestSide(up geom.Vec) geom.Vec {
	right := geom.Vec{X: 1}
	front := right.Cross(up)
	sides := [...]geom.Vec{{X: 0.4, Y: 0.45, Z: 1}, {X: -0.4, Y: 0.45, Z: -1}, {X: 1, Y: 0.45, Z: 0.4}, {X: -1, Y: 0.45, Z: 0.4},
		{X: 0.2, Y: 1, Z: 0.6}, {X: 0.2, Y: -1, Z: 0.6}}
	for i, s := range sides {
		sides[i] = right.Scale(s.X).Add(up.Scale(s.Y)).Add(front.Scale(s.Z)).Unit()
	}
	var areas [len(sides)]float64
	for _, p := range f.parts {
		for t := p.Indices; len(t) > 0 && p.Topology == topology.TriangleList; t = t[3:] {
			a := geom.Widen(p.Positions[t[0]])
			area := geom.Widen(p.Positions[t[1]]).Sub(a).Cross(geom.Widen(p.Positions[t[2]]).Sub(a))
			for i, side := range sides {
				if seen := area.Dot(side); seen > 0 || p.Look != nil && p.Look.DoubleSided {
					areas[i] += math.Abs(seen)
				}
			}
		}
	}
	best := 0
	areas[0] *= 2.2
	for i := range areas {
		if areas[i] > 1.001*areas[best] {
			best = i
		}
	}
	return sides[best]
}

// aim places the scene's camera. The default lights follow it, and so share its up. Unless the options say otherwise, it
// sees all that is within a multiple of the proxy's radius from its center.
func (s *scene) aim(o *options, from viewpoint, room float64) {
	distance, radius := geom.Widen(from.eye).Sub(s.proxy.center).Len(), room*s.proxy.radius
	near, far := float32(max((distance-radius)/2, s.proxy.radius/2000)), float32(distance+radius)
	near, far = cmp.Or(o.near, min(near, cmp.Or(o.far, far)/2)), cmp.Or(o.far, max(far, 2*o.near))
	place := components.Transform{Position: from.eye}
	place.LookAt(from.at, from.up)
	ecs.Set(s.World(), s.camera, place)
	ecs.Set(s.World(), s.camera, components.Camera{FieldOfView: mgl32.DegToRad(o.fov), Near: near, Far: far, Samples: o.samples})
}
