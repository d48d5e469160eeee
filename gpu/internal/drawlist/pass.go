package drawlist

import (
	"image"
	"image/draw"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/process"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/reuse"
)

// A Pass is one projection, one viewport and one depth buffer.
type Pass struct {
	// These are as in gpu.Pass, with their defaults filled in.
	Projection      mgl32.Mat4
	Viewport, Focus image.Rectangle
	DepthRange      [2]float32
	Target          draw.Image
	Background      mgl32.Vec4
	Samples         int

	// AddPass sets the rest.
	Index int
	// Orthographic says that w is constant. Otherwise it runs from Near to Far, and clip space has z = Slope*w + Offset.
	Orthographic             bool
	Near, Far, Slope, Offset float32
}

// AddPass returns the list's copy of a pass.
func (l *List) AddPass(given *Pass) *Pass {
	p := l.passes.Take()
	*p = *given
	p.Index = len(l.Passes()) - 1
	p.measureDepth()
	return p
}

// measureDepth finds the near and far planes.
func (p *Pass) measureDepth() {
	const deepest = 1 << 24 // of far over near; an infinite far plane gets this
	z, zw := geom.Row(&p.Projection, 2)
	w, ww := geom.Row(&p.Projection, 3)
	if w == (geom.Vec{}) {
		p.Orthographic = true
		return
	}
	slope := z.Dot(w) / w.Dot(w)
	offset := zw - slope*ww
	near, far := -offset/(slope+1), offset/(1-slope)
	if near <= 0 || far > 0 && far < near { // reversed depth
		near, far = far, near
	}
	if sound := near > 1e-12 && near < 1e12; !sound || z.Cross(w).Len() > 1e-4*z.Len()*w.Len() { // or an oblique near plane
		near, far = 1e-3, 0
	}
	if sound := far > near && far < near*deepest; !sound {
		far = near * deepest
	}
	p.Slope, p.Offset, p.Near, p.Far = float32(slope), float32(offset), float32(near), float32(far)
}

// Size returns the viewport's size in samples.
func (p *Pass) Size() image.Point { return p.Viewport.Size().Mul(p.Samples) }

// reach returns how far from the origin the rounding of float32 is still harmless: a 256th of the distance to the near
// plane or, in an orthographic pass, a 64th of a pixel.
func (p *Pass) reach() float32 {
	if !p.Orthographic {
		return p.Near * (1 << 15)
	}
	pixel := 2 / (float32(p.Viewport.Dy()) * p.Projection.Row(1).Vec3().Len())
	return pixel * (1 << 17)
}

// A Scene is a view matrix and lights, within a pass. A pass gets a new one whenever either changes.
type Scene struct {
	process.Scene
	Index int
	Pass  *Pass
	// FromView and FromClip undo View and Projection, if Invertible.
	FromView, FromClip mgl32.Mat4
	Invertible         bool
	// Culling decides what is left out, and how coarse the rest is. It is the scene itself, unless that has been frozen.
	Culling *Scene
}

// AddScene returns a new scene. If hasCaster, the last of its lights casts shadows.
func (l *List) AddScene(p *Pass, view *mgl32.Mat4, lights []vertex.Light, hasCaster bool) *Scene {
	s := l.scenes.Take()
	s.set(len(l.Scenes())-1, p, view, lights, hasCaster)
	return s
}

// Freeze makes other matrices cull a scene.
func (l *List) Freeze(s *Scene, view, projection *mgl32.Mat4) {
	f := l.frozen.Take()
	f.pass = *s.Pass
	f.pass.Projection, f.pass.Orthographic = *projection, false
	f.pass.measureDepth()
	f.scene.set(s.Index, &f.pass, view, nil, false)
	s.Culling = &f.scene
}

type frozenScene struct {
	pass  Pass
	scene Scene
}

// IsFrozen reports whether other matrices cull the scene.
func (s *Scene) IsFrozen() bool { return s.Culling != s }

func (s *Scene) set(index int, p *Pass, view *mgl32.Mat4, lights []vertex.Light, hasCaster bool) {
	v := p.Viewport
	*s = Scene{Index: index, Pass: p, Culling: s, Scene: process.Scene{
		View: *view, Projection: p.Projection, ViewProjection: p.Projection.Mul4(*view), Lights: s.Lights[:0], HasCaster: hasCaster,
		Viewport: [4]float32{float32(v.Min.X), float32(v.Min.Y), float32(v.Dx()), float32(v.Dy())}, Reach: p.reach(),
	}}
	s.Remote = s.IsRemote(view)
	if least, most := geom.Stretch(view); least > 0.999*most {
		s.Stretch = least
	}
	var viewOK, clipOK bool
	s.FromView, viewOK = geom.Inverse(view)
	s.FromClip, clipOK = geom.Inverse(&s.Projection)
	s.Invertible = viewOK && clipOK
	for i := range lights {
		reuse.Push(&s.Lights).Place(&lights[i], view)
	}
}

// Caster returns the light that casts shadows, if HasCaster.
func (s *Scene) Caster() *process.Light { return &s.Lights[len(s.Lights)-1] }

// DepthOfPixels returns the depth bias that moves something nearer by as much as some pixels are wide. It lifts a line
// clear of the surfaces that meet under it.
func (s *Scene) DepthOfPixels(pixels float32) float32 {
	m := &s.Projection
	perPixel := 2 / (s.Viewport[3] * m.Row(1).Vec3().Len())
	if s.Pass.Orthographic {
		return pixels * perPixel * m.Row(2).Vec3().Len() / 2
	}
	return pixels * perPixel * m.Row(3).Vec3().Len()
}
