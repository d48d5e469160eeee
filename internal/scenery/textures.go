package scenery

import (
	"image"
	"image/color"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/gpu"
)

// Paint makes an opaque image from the colour at each u and v, which run from 0 to 1.
func Paint(width, height int, shade func(u, v float32) mgl32.Vec3) image.Image {
	picture := image.NewRGBA(image.Rect(0, 0, width, height))
	channel := func(level float32) uint8 { return uint8(255*mgl32.Clamp(level, 0, 1) + 0.5) }
	for y := range height {
		for x := range width {
			c := shade((float32(x)+0.5)/float32(width), (float32(y)+0.5)/float32(height))
			picture.SetRGBA(x, y, color.RGBA{channel(c[0]), channel(c[1]), channel(c[2]), 255})
		}
	}
	return picture
}

// Masonry returns a look whose texture tiles, and has some stones across and down. Every other row is shifted by half a stone,
// so the number of rows should be even. The colours are as for components.Hex.
func Masonry(stone, mortar uint32, across, rows int) *components.Look {
	const size = 128
	picture := Paint(size, size, func(u, v float32) mgl32.Vec3 {
		y := v * float32(rows)
		x := u*float32(across) + 0.5*floor(y)
		toJoint := size * min((0.5-abs(fract(x)-0.5))/float32(across), (0.5-abs(fract(y)-0.5))/float32(rows)) // in texels
		shade := 0.82 + 0.2*hash(int(x)%across, int(y), 0) + 0.14*Noise(32*u, 32*v, 0)
		return mix(rgb(mortar), rgb(stone).Mul(shade), ramp(0.3, 1.5, toJoint))
	})
	return &components.Look{Texture: gpu.Texture{Image: picture}}
}

// Facade returns a look for the wall of a house, with some bays across and some storeys down. The ground storey has shops. The
// wall is nearly white, so that a tint can colour it. The shutters' colour is as for components.Hex.
func Facade(bays, storeys int, shutters uint32) *components.Look {
	picture := Paint(128*bays, 128*storeys, func(u, v float32) mgl32.Vec3 {
		x, y := u*float32(bays), (1-v)*float32(storeys)
		aside, wall := abs(fract(x)-0.5), rgb(0xf2ede4).Mul(0.92+0.08*Noise(9*x, 5*y, 0))
		glass := mix(rgb(0x232f42), rgb(0x7fa3c4), fract(y)*(0.3+0.7*hash(int(x), int(y), 0)))
		switch {
		case y > float32(storeys)-0.1:
			return wall.Mul(0.6 + 0.3*ramp(-0.5, 0.5, sin(8*x))) // dentils, in the shade of the eaves
		case y < 1:
			return shopFront(aside, y, wall, glass, rgb(shutters))
		}
		return window(aside, fract(y), wall, glass, rgb(shutters))
	})
	return &components.Look{Texture: gpu.Texture{Image: picture}}
}

// shopFront paints an arched opening in coursed stone. The distance from the middle, and the height, are in bays and storeys.
func shopFront(aside, y float32, wall, glass, wood mgl32.Vec3) mgl32.Vec3 {
	arch := mgl32.Vec2{aside, max(y-0.52, 0)}.Len()
	switch {
	case y > 0.92:
		return wall.Mul(1.06)
	case arch < 0.27 && y > 0.18 && aside > 0.015 && abs(y-0.54) > 0.015:
		return glass
	case arch < 0.31:
		return wood
	case arch < 0.37:
		return wall
	case fract(6*y) < 0.15 || y > 0.89:
		return wall.Mul(0.62)
	}
	return wall.Mul(0.82)
}

// window paints a window with shutters, a sill and a lintel.
func window(aside, y float32, wall, glass, wood mgl32.Vec3) mgl32.Vec3 {
	tall := y > 0.2 && y < 0.76
	switch {
	case aside > 0.012 && aside < 0.14 && y > 0.23 && y < 0.73 && abs(y-0.57) > 0.01:
		return glass
	case aside < 0.17 && tall, aside < 0.23 && abs(abs(y-0.48)-0.31) < 0.03:
		return mgl32.Vec3{1, 1, 1}
	case aside < 0.31 && tall:
		return wood.Mul(0.9 + 0.12*sin(16*y))
	case aside < 0.23 && abs(y-0.125) < 0.02:
		return wall.Mul(0.65)
	}
	return wall
}
