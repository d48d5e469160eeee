package process

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/kernel"
)

// A Light is one of a scene's. It is moved to camera space once, and each path packs it from there.
type Light struct {
	// Light is in world space, for culling. InView is in camera space, for a back end.
	vertex.Light
	InView vertex.Light
	// Kernel is InView, packed.
	Kernel   kernel.Light
	sinOuter float32
}

// Place prepares a checked light.
func (l *Light) Place(light *vertex.Light, view *mgl32.Mat4) {
	l.Light = *light
	if *light == (vertex.Light{}) {
		l.Diffuse, l.Direction = mgl32.Vec3{1, 1, 1}, mgl32.Vec3{0, 0, -1}
	}
	l.Direction = geom.Widen(l.Direction).Unit().Narrow()
	l.InView = l.Light
	l.InView.Direction = geom.Widen(view.Mul4x1(l.Direction.Vec4(0)).Vec3()).Unit().Narrow()
	l.InView.Position = geom.Apply(view, geom.Widen(l.Position)).Narrow()
	l.Kernel = Pack(&l.InView)
	l.InView.Position = l.Kernel.Position // for a directional light, the way toward it
	l.sinOuter = float32(math.Sin(float64(l.Outer) / 2))
}

// Pack returns a light in camera space as kernels and shaders take it. Its direction must have length 1.
func Pack(l *vertex.Light) kernel.Light {
	toLight, cosOuter := l.Direction.Mul(-1), math.Cos(float64(l.Outer)/2)
	packed := kernel.Light{
		Position: toLight, Axis: toLight, Diffuse: l.Diffuse, Specular: l.Specular, Ambient: l.Ambient,
		Attenuation: l.Attenuation, RangeSquared: min(l.Range*l.Range, 1e38),
		CosOuter: float32(cosOuter), ConeScale: float32(1 / max(math.Cos(float64(l.Inner)/2)-cosOuter, 1e-12)), Falloff: l.Falloff,
		Positional: l.Kind != vertex.Directional, Spot: l.Kind == vertex.Spot, HasAmbient: l.Ambient != mgl32.Vec3{},
	}
	if packed.Positional {
		packed.Position = l.Position
	}
	return packed
}

// Reaches reports whether the light may touch a box in world space. Its range is in camera space: see Scene.Stretch.
func (l *Light) Reaches(box *geom.Box, stretch float32) bool {
	if !l.Kernel.Positional || !l.Kernel.Spot && l.Range > math.MaxFloat32 {
		return true
	}
	if box.SquaredDistance(l.Position)*stretch*stretch > l.Kernel.RangeSquared {
		return false
	}
	if !l.Kernel.Spot || stretch == 0 {
		return true
	}
	offset, axis := box.Center().Sub(geom.Widen(l.Position)), geom.Widen(l.Direction)
	outside := offset.Cross(axis).Len()*float64(l.Kernel.CosOuter) - offset.Dot(axis)*float64(l.sinOuter)
	return outside <= box.Radius()
}

// SharpestChange returns about the shortest length over which a positional light changes much, within a box in world space.
func (l *Light) SharpestChange(box *geom.Box) float32 {
	const leastStep = 1.0 / 32 // of light, where its range ends
	length := geom.Sqrt(box.SquaredDistance(l.Position))
	if l.Kernel.Spot {
		length *= min((l.Outer-l.Inner)/2, 1)
	}
	a, brightest := &l.Attenuation, max(l.Diffuse[0]+l.Ambient[0], l.Diffuse[1]+l.Ambient[1], l.Diffuse[2]+l.Ambient[2])
	if l.Range <= math.MaxFloat32 && brightest > leastStep*(a[0]+l.Range*(a[1]+l.Range*a[2])) {
		farthest := box.Center().Sub(geom.Widen(l.Position)).Len() + box.Radius()
		length = min(length, max(l.Range-float32(farthest), 0))
	}
	return length
}
