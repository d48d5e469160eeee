package systems

import (
	"cmp"
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/reuse"
)

// sky is a globe in a camera's sky colours.
type sky struct {
	colors [3]mgl32.Vec4 // ground, horizon, zenith
	globe  gpu.Geometry
	built  bool
}

// skies has one for each camera of a frame that needs it. Each is rebuilt only if its colours change.
type skies struct{ globes reuse.Stock[sky] }

func (all *skies) reset() { all.globes.Reset() }

// draw records a camera's sky, if it has one, as the first thing in its pass.
func (all *skies) draw(device *gpu.Device, v *Viewer) error {
	given := &v.Camera.Sky
	if given.Panorama == nil && cmp.Or(given.Ground, given.Horizon, given.Zenith) == (components.Color{}) {
		return nil
	}
	s := all.globes.Take()
	colors := [3]mgl32.Vec4{given.Ground.Or(given.Horizon).Vec4(), given.Horizon.Vec4(), given.Zenith.Or(given.Horizon).Vec4()}
	if !s.built || colors != s.colors {
		if err := s.globe.Set(globe(colors)); err != nil {
			return err
		}
		s.colors, s.built = colors, true
	}
	world, view := aroundEye(v)
	if err := device.SetView(view); err != nil {
		return err
	}
	err := drawOwn(device, &s.globe, &world, &gpu.State{
		Vertex: vertex.State{Unlit: true}, Cull: gpu.CullFront, Depth: gpu.Depth{NoTest: true, NoWrite: true},
		Texture: gpu.Texture{Image: given.Panorama, Filter: gpu.Bilinear, WrapV: gpu.Clamp},
	})
	return cmp.Or(err, device.SetView(v.View.View))
}

// aroundEye returns matrices that turn the globe with the world, but keep it about the eye, and between the near and far
// planes. They leave the camera's position out, which far from the origin would round the globe out of shape.
func aroundEye(v *Viewer) (world, view mgl32.Mat4) {
	world, view, p := v.View.View.Mat3().Mat4(), identity, &v.Projection
	if v.Camera.Height > 0 { // squashed to half the depth
		radius := 1.2 * mgl32.Vec2{1 / p[0], 1 / p[5]}.Len()
		return mgl32.Translate3D(0, 0, -p[14]/p[10]).Mul4(mgl32.Scale3D(radius, radius, -0.5/p[10])).Mul4(world), view
	}
	// With this w, the projection gives every point the same z, and cuts the globe a thousandth in front of the eye.
	view.SetRow(3, mgl32.Vec4{0, 0, -p[10], -0.001}.Mul(1/p[14]))
	return world, view
}

// globe has its rings crowded toward the horizon, where the colours change fastest.
func globe(colors [3]mgl32.Vec4) (m gpu.MeshData) {
	const rings, sectors = 24, 32
	for ring := range rings + 1 {
		t := 1 - 2*float64(ring)/rings
		elevation := math.Pi / 2 * t * math.Abs(t)
		height, radius := math.Sincos(elevation)
		far, haste := colors[2], 3.0
		if height < 0 {
			far, haste = colors[0], 12
		}
		share := float32(1 - math.Pow(1-math.Abs(height), haste))
		for sector := range sectors + 1 {
			sin, cos := math.Sincos(2 * math.Pi * float64(sector%sectors) / sectors)
			m.Positions = append(m.Positions, mgl32.Vec3{float32(-radius * sin), float32(height), float32(radius * cos)})
			m.UVs = append(m.UVs, mgl32.Vec2{float32(sector) / sectors, float32(0.5 - elevation/math.Pi)})
			m.Colors = append(m.Colors, colors[1].Add(far.Sub(colors[1]).Mul(share)))
			i := uint32(len(m.Positions) - 1)
			if ring > 0 && sector > 0 {
				m.Indices = append(m.Indices, i, i-1, i-sectors-2, i, i-sectors-2, i-sectors-1)
			}
		}
	}
	return m
}
