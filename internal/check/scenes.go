package check

import (
	"image"
	"image/color"
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets"
	c "github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/vertex"
)

type vec3 = mgl32.Vec3

// Scenes returns all of them, each named for what it strains.
func Scenes() []Scene {
	wide := image.Pt(320, 180)
	return []Scene{
		{"depth: a huge floor from just above it", image.Pt(160, 720), 12, hugeFloor},
		{"depth: a decal just above its floor", wide, 4, decal},
		{"depth: thin sheets, near and far", wide, 2, sheets(c.Camera{Far: 100})},
		{"depth: an orthographic camera", wide, 2, sheets(c.Camera{Height: 3, Far: 100})},
		{"depth: near and far planes close together", wide, 2, narrowRange},
		{"clipping: the near plane and clip planes", wide, 4, clipping},
		{"textures: filters and wraps", wide, 2, filters},
		{"textures: the tiles of an atlas", wide, 4, atlas},
		{"textures: cut-outs, near and far", wide, 4, cutouts},
		{"transparency: blending and its order", wide, 4, transparency},
		{"lights: for each pixel, in fog, antialiased", image.Pt(240, 135), 1, pixelLights},
		{"shadows: a sun, lit for each vertex", wide, 3, shadows(c.Light{}, false)},
		{"shadows: a lamp, lit for each pixel", wide, 2, shadows(c.Light{Kind: c.Point}, true)},
	}
}

// hugeFloor has depths that span four orders of magnitude within one triangle, which magnifies any error of interpolation.
func hugeFloor(s *Stage) {
	s.mesh(assets.Plane(1000, 1000, 1), unlit(0x4c9a52), c.Transform{})
	s.path = func(frame float32) c.Transform {
		return c.At(0, 0.2, 0).Turned(vec3{1, 0, 0}, 0.05-0.03*frame).Turned(vec3{0, 1, 0}, 0.37*frame)
	}
}

func decal(s *Stage) {
	s.mesh(assets.Plane(40, 40, 1), unlit(0xd8d4c8), c.Transform{})
	s.mesh(assets.Plane(2, 2, 1), unlit(0xc92a2a), c.At(-1.5, 0.004, 0))
	stain := unlit(0x1864ab)
	stain.Blend = gpu.Alpha
	s.mesh(assets.Plane(2, 2, 1), stain, c.At(1.5, 0, 0))
	s.circle(vec3{}, vec3{-3, 1.7, 7}, 0.9)
}

// sheets has pairs of them, a thousandth of their distance apart, with the nearer drawn first.
func sheets(camera c.Camera) func(*Stage) {
	return func(s *Stage) {
		s.setCamera(camera)
		for i, distance := range []float32{0.2, 1, 10, 90} {
			size := 0.3 * distance
			if camera.Height > 0 {
				size = 1
			}
			x := 1.1 * size * (float32(i) - 1.5)
			s.mesh(assets.Quad(0.7*size, size), unlit(0x2b8a3e), c.At(x, 0, -distance))
			s.mesh(assets.Quad(size, 0.7*size), unlit(0xc92a2a), c.At(x, 0, -distance-max(distance, 3*camera.Height)/1000))
		}
		s.path = func(frame float32) c.Transform { return c.Transform{}.Turned(vec3{0, 0, 1}, 0.1+0.2*frame) }
	}
}

// narrowRange spreads all the levels of depth over so little that the rounding of one float is several of them.
func narrowRange(s *Stage) {
	s.setCamera(c.Camera{FieldOfView: 0.02, Near: 198, Far: 202})
	s.patch(assets.Sphere(1.5), &c.Look{Color: c.Hex(0xe8a33d)}, c.At(-1, 0, 0))
	s.mesh(assets.Box(2, 2, 2), &c.Look{Color: c.Hex(0x3f8fb5)}, c.At(1, 0, 0))
	s.circle(vec3{}, vec3{0, 56, 192}, 0.5)
}

func clipping(s *Stage) {
	s.setCamera(c.Camera{FieldOfView: 1.6, Near: 0.5, Far: 12})
	checks := gpu.Texture{Image: checkers(64, 8)}
	s.mesh(assets.Box(4, 3, 40), &c.Look{Unlit: true, DoubleSided: true, Texture: checks}, c.At(1.2, 0.5, 0))
	cut := &c.Look{DoubleSided: true, Color: c.Hex(0xd9480f), ClipPlanes: []mgl32.Vec4{{1, -1, 0, 0.4}, {0, 0, -1, 0.5}}}
	s.patch(assets.Sphere(0.8), cut, c.Transform{})
	s.mesh(assets.Box(0.3, 0.3, 3), &c.Look{Fill: gpu.FillWireframe, Unlit: true, Color: c.Gray(0), LineWidth: 2}, c.At(0.6, 0, 1))
	s.circle(vec3{}, vec3{0.3, 0.4, 1.6}, 0.6)
}

func checkers(size, cell int) *image.RGBA {
	return painted(size, size, func(x, y int) color.RGBA {
		if (x/cell+y/cell)%2 == 0 {
			return color.RGBA{235, 225, 200, 255}
		}
		return color.RGBA{uint8(40 + 120*x/size), 90, uint8(200 - 120*y/size), 255}
	})
}

func filters(s *Stage) {
	odd := checkers(45, 9)
	for i, texture := range []gpu.Texture{
		{Image: odd},
		{Image: s.onDevice(checkers(32, 8)), WrapU: gpu.Mirror},
		{Image: odd, Filter: gpu.Bilinear, WrapU: gpu.Clamp},
		{Image: odd, Filter: gpu.Nearest, WrapV: gpu.Mirror},
		{Image: odd, Filter: gpu.NearestMipmaps},
		{Image: odd, MagFilter: gpu.Nearest},
	} {
		look := &c.Look{Unlit: true, Texture: texture, Coordinates: c.Tiled(mgl32.Vec2{1.5, 6}, mgl32.Vec2{-0.25, 0})}
		s.mesh(assets.Plane(0.95, 8, 1), look, c.At(float32(i)-2.5, 0, -2))
	}
	s.circle(vec3{}, vec3{0, 2.5, 4}, 0.3)
}

// atlas lays a floor of one green tile, all of whose neighbours in the texture are red.
func atlas(s *Stage) {
	tiles := painted(64, 64, func(x, y int) color.RGBA {
		if x/16 == 1 && y/16 == 2 {
			return color.RGBA{40, 170, 60, 255}
		}
		return color.RGBA{255, 0, 0, 255}
	})
	look := &c.Look{Unlit: true, Texture: gpu.Texture{Image: tiles, Filter: gpu.Nearest}, Coordinates: c.Tiled(mgl32.Vec2{0.25, 0.25}, mgl32.Vec2{0.25, 0.5})}
	tile := assets.Plane(1, 1, 1)
	for i := range 30 * 30 {
		s.mesh(tile, look, c.At(float32(i%30-15), 0, float32(i/30-20)))
	}
	s.circle(vec3{}, vec3{0, 2, 6}, math.Pi/4)
}

// cutouts stand before a wall, so that a sample which is in the depth buffer but has no colour is a hole.
func cutouts(s *Stage) {
	fence := painted(128, 128, func(x, y int) color.RGBA {
		if x%16 < 3 || y%16 < 3 {
			return color.RGBA{230, 230, 230, 255}
		}
		return color.RGBA{}
	})
	for i, texture := range []gpu.Texture{{Image: fence}, {Image: s.onDevice(fence)}, {Image: fence, Filter: gpu.Nearest}} {
		look := &c.Look{Unlit: true, DoubleSided: true, Texture: texture, Cutoff: 0.5}
		for _, distance := range []float32{1, 3, 9} {
			s.mesh(assets.Quad(1, 1), look, c.At(0.45*(distance+2)*float32(i-1), 0.2*distance-0.5, -distance))
		}
	}
	s.mesh(assets.Quad(100, 100), unlit(0x30507a), c.At(0, 0, -20))
	s.circle(vec3{0, 0, -3}, vec3{0, 0.3, 5}, 0.07)
}

func transparency(s *Stage) {
	s.setCamera(c.Camera{Background: c.Hex(0x202632)})
	glass := func(red, green, blue float32) *c.Look {
		return &c.Look{Unlit: true, DoubleSided: true, Blend: gpu.Alpha, Color: c.RGBA(red, green, blue, 0.6)}
	}
	s.mesh(assets.Plane(6, 6, 1), glass(0.1, 0.7, 0.3), c.Transform{})
	s.mesh(assets.Quad(1, 1), glass(0.9, 0.1, 0.1), c.At(1.5, 0.6, -1.5))
	s.patch(assets.Sphere(0.8), glass(0.2, 0.4, 1), c.At(-1, 0.9, 0))
	s.mesh(assets.Box(1, 1, 1), &c.Look{Color: c.Hex(0xe8a33d)}, c.At(0.8, 0.2, 1))
	glow := &c.Look{Unlit: true, Blend: gpu.Additive, Color: c.RGB(0.5, 0.3, 0.1), Billboard: c.FacingBillboard}
	s.mesh(assets.Quad(1.2, 1.2), glow, c.At(0, 1.2, -0.5))
	s.circle(vec3{}, vec3{0, 3, 5}, 1.3)
}

func pixelLights(s *Stage) {
	s.setCamera(c.Camera{Samples: 2, Sky: c.Sky{Zenith: c.Hex(0x1b2a4a), Horizon: c.Hex(0x66708a)}})
	ecs.WriteResource[c.Environment](s.engine.World()).Fog = vertex.Fog{Mode: vertex.ExpFog, Density: 0.05, Color: vec3{0.4, 0.44, 0.54}}
	glaze := &c.Look{PerPixel: true, Color: c.Gray(0.8), Specular: c.Gray(0.7)}
	s.mesh(assets.Plane(60, 60, 1), glaze, c.Transform{})
	s.patch(assets.Teapot(), glaze, c.Transform{})
	s.light(c.Light{Color: c.Gray(0.3)}, vec3{1, 2, 1})
	s.light(c.Light{Kind: c.Point, Color: c.RGB(2, 0.8, 0.3), Range: 12}, vec3{-3, 2, 2})
	s.light(c.Light{Kind: c.Spot, Color: c.RGB(0.2, 0.6, 1), Outer: 0.9}, vec3{3, 5, 2})
	s.circle(vec3{0, 1, 0}, vec3{1, 2, 7}, 0)
}

// shadows has a floor that casts too, so its volume's cap must tie with it all the way to the horizon.
func shadows(light c.Light, perPixel bool) func(*Stage) {
	return func(s *Stage) {
		light.Shadows = true
		s.light(light, vec3{-4, 6, 2})
		look := &c.Look{PerPixel: perPixel, Color: c.Hex(0xd8d4c8)}
		s.mesh(assets.Plane(400, 400, 1), look, c.Transform{})
		s.patch(assets.Teapot(), look, c.At(-1, 0, 0))
		s.mesh(assets.Box(1, 3, 1), look, c.At(2.5, 1.5, 0.5))
		s.circle(vec3{0, 1, 0}, vec3{0, 1.5, 8}, 1.1)
	}
}
