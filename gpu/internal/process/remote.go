package process

import (
	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/kernel"
)

// Far from the origin, a position in camera space is the small difference of large numbers. In float32 its error can
// exceed the distance to the near plane, and whole objects are then clipped away. So there the matrices are multiplied in
// float64, and large coordinates are first made small by a subtraction, which is exact.

// IsRemote reports whether an affine matrix moves things farther than float32 serves in the scene.
func (s *Scene) IsRemote(m *mgl32.Mat4) bool {
	return (geom.Abs(m[12]) > s.Reach || geom.Abs(m[13]) > s.Reach || geom.Abs(m[14]) > s.Reach) && geom.Affine(m)
}

// remoteModelView returns the matrix that takes positions to camera space, once p.origin has been subtracted from them.
// The origin depends on the matrices alone, so that meshes which meet still do.
func (p *Processor) remoteModelView(world *mgl32.Mat4) (modelView mgl32.Mat4) {
	scene := p.draw.Scene
	geom.Mul(&modelView, &scene.View, world)
	placeOrigin := func() {
		at := geom.Apply(&scene.View, geom.Apply(world, geom.Widen(p.origin))).Narrow()
		copy(modelView[12:], at[:])
	}
	placeOrigin()
	if !scene.IsRemote(&modelView) {
		return modelView
	}
	if inverse, ok := geom.Inverse(&modelView); ok {
		p.origin, p.shifted = inverse.Col(3).Vec3(), true // the eye, in the object's space
		placeOrigin()
	}
	return modelView
}

// shift subtracts the origin from the posed positions.
func (p *Processor) shift() {
	for c, channel := range p.posed.Position {
		p.set.Mix(&kernel.Mix{Dst: channel, A: channel, B: p.ones, ScaleA: 1, ScaleB: -p.origin[c], N: len(channel)})
	}
}
