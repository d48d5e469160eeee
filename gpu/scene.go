package gpu

import (
	"fmt"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/assemble"
	"github.com/camber3d/camber/gpu/internal/process"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/reuse"
)

// A scene is a view and lights within a pass.
type scene struct {
	process.Scene
	pass *pass
	// fromView and fromClip undo View and Projection, if invertible.
	fromView, fromClip mgl32.Mat4
	invertible         bool
	// planes are those of assemble.Frustum, in world space.
	planes [len(assemble.Frustum)][4]float32
	slopes [len(assemble.Frustum)][3]float32 // the sizes of their first three coefficients
	// doubt is how far float32 may misplace a box among the planes, in world units.
	doubt float32
	// covered holds what is drawn, in world space, unless unbounded.
	covered   geom.Box
	unbounded bool
	// lens has followed the scene only if something in it has adaptive detail.
	lens     *lens
	followed bool
}

func (d *Device) needScene() error {
	if err := d.needPass(); err != nil || d.scene != nil {
		return err
	}
	p, s := d.pass, d.list.scenes.Take()
	v := p.Viewport
	*s = scene{pass: p, covered: geom.Empty(), Scene: process.Scene{
		View: d.view, Projection: p.Projection, ViewProjection: p.Projection.Mul4(d.view), Lights: s.Lights[:0],
		Viewport: [4]float32{float32(v.Min.X), float32(v.Min.Y), float32(v.Dx()), float32(v.Dy())},
	}}
	if least, most := geom.Stretch(&s.View); least > 0.999*most {
		s.Stretch = least
	}
	var ok bool
	s.fromView, ok = geom.Inverse(&s.View)
	s.fromClip, s.invertible = geom.Inverse(&s.Projection)
	s.invertible = s.invertible && ok
	s.Reach = p.reach()
	s.Remote = s.IsRemote(&s.View)
	if s.Remote {
		s.doubt = s.View.Col(3).Len() / (1 << 21)
	}
	for i, plane := range assemble.Frustum {
		s.planes[i] = s.planeInWorld(p.narrowed(plane, i))
		s.slopes[i] = [3]float32{geom.Abs(s.planes[i][0]), geom.Abs(s.planes[i][1]), geom.Abs(s.planes[i][2])}
	}
	for i := range d.lights {
		l := &d.lights[i]
		if !p.Focus.Empty() {
			reuse.Push(&s.Lights).Place(l, &s.View)
			continue
		}
		if l.Shadows && !s.HasCaster && (!p.hasCaster || *l == p.caster) {
			p.caster, p.hasCaster, s.HasCaster = *l, true, true
			continue
		}
		if l.Shadows {
			d.report(0, fmt.Errorf("%w: light %d casts no shadows, since only one light of a pass can", ErrCaps, i))
		}
		reuse.Push(&s.Lights).Place(l, &s.View)
	}
	if s.HasCaster {
		reuse.Push(&s.Lights).Place(&p.caster, &s.View)
	}
	d.scene = s
	return nil
}

// planeInWorld takes a plane out of clip space. In float32, the far plane would be the difference of two nearly equal rows.
func (s *scene) planeInWorld(plane [4]float32) (inWorld [4]float32) {
	var inView [4]float64
	for i, x := range s.Projection {
		inView[i/4] += float64(x) * float64(plane[i%4])
	}
	for c := range inWorld {
		var sum float64
		for r, x := range s.View.Col(c) {
			sum += float64(x) * inView[r]
		}
		inWorld[c] = float32(sum)
	}
	return inWorld
}

// sight says how a box lies to a frustum.
type sight uint8

const (
	outside sight = iota
	across
	inside
)

// see places a box in world space. Wide leaves the sides out, for what reaches some pixels past its bounds.
func (s *scene) see(box *geom.Box, wide bool) sight {
	x, y, z, dx, dy, dz := box.Halves()
	dx, dy, dz = dx+s.doubt, dy+s.doubt, dz+s.doubt
	result := inside
	for i := range 6 {
		if wide && i >= 2 {
			i += 4
		}
		plane, slope := &s.planes[i], &s.slopes[i]
		switch center, reach := plane[0]*x+plane[1]*y+plane[2]*z+plane[3], slope[0]*dx+slope[1]*dy+slope[2]*dz; {
		case center < -reach:
			return outside
		case center <= reach:
			result = across
		}
	}
	return result
}

// shadowShows reports whether the shadow of a box in world space may fall within the frustum.
func (s *scene) shadowShows(box *geom.Box) bool {
	light := &s.Lights[len(s.Lights)-1]
	if !light.Reaches(box, s.Stretch) {
		return false
	}
	for i := range 6 {
		plane := mgl32.Vec4(s.planes[i])
		_, greatest := box.Extent(&s.planes[i])
		inward := plane.Dot(light.Direction.Vec4(0)) > 0
		if light.Kernel.Positional {
			inward = greatest > plane.Dot(light.Position.Vec4(1))
		}
		if greatest < 0 && !inward {
			return false
		}
	}
	return true
}
