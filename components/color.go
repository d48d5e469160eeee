package components

import (
	"image/color"

	"github.com/go-gl/mathgl/mgl32"
)

// A Color is in display space, and its alpha is not premultiplied. The zero Color is not black. It means "not set", so a
// field that holds the zero Color uses its default.
type Color struct {
	rgba mgl32.Vec4
	set  bool
}

// RGBA returns a colour from channels between 0 and 1. The channels of a light's colour may be greater than 1.
func RGBA(r, g, b, a float32) Color { return Color{mgl32.Vec4{r, g, b, a}, true} }

// RGB returns an opaque colour.
func RGB(r, g, b float32) Color { return RGBA(r, g, b, 1) }

// Gray returns an opaque grey, from 0 for black to 1 for white.
func Gray(level float32) Color { return RGB(level, level, level) }

// Hex returns the opaque colour 0xRRGGBB.
func Hex(rgb uint32) Color {
	return ColorOf(color.NRGBA{uint8(rgb >> 16), uint8(rgb >> 8), uint8(rgb), 0xff})
}

// ColorOf converts one of the standard library's colours.
func ColorOf(c color.Color) Color {
	if n, ok := c.(color.NRGBA); ok { // which the model would premultiply, and so round
		return RGBA(float32(n.R)/0xff, float32(n.G)/0xff, float32(n.B)/0xff, float32(n.A)/0xff)
	}
	n := color.NRGBA64Model.Convert(c).(color.NRGBA64)
	return RGBA(float32(n.R)/0xffff, float32(n.G)/0xffff, float32(n.B)/0xffff, float32(n.A)/0xffff)
}

// Or returns c, or the fallback if c is the zero Color.
func (c Color) Or(fallback Color) Color {
	if c.set {
		return c
	}
	return fallback
}

// Vec4 returns red, green, blue and alpha. For the zero Color, it returns opaque white.
func (c Color) Vec4() mgl32.Vec4 {
	if c.set {
		return c.rgba
	}
	return mgl32.Vec4{1, 1, 1, 1}
}

// Vec3 returns red, green and blue, which is the form in which a device takes the colours of lights and fog. For the zero
// Color, it returns white.
func (c Color) Vec3() mgl32.Vec3 { return c.Vec4().Vec3() }

// RGBA implements color.Color, so that 2D drawing can use c too. It clamps each channel to the range 0 to 1.
func (c Color) RGBA() (r, g, b, a uint32) {
	v := c.Vec4()
	channel := func(i int) uint16 { return uint16(mgl32.Clamp(v[i], 0, 1)*0xffff + 0.5) }
	return color.NRGBA64{channel(0), channel(1), channel(2), channel(3)}.RGBA()
}

// Mix interpolates linearly between two colours. A share of 0 gives c, and a share of 1 gives other.
func (c Color) Mix(other Color, share float32) Color {
	return Color{c.Vec4().Mul(1 - share).Add(other.Vec4().Mul(share)), true}
}

// Times returns c with its red, green and blue multiplied by k. The alpha stays the same.
func (c Color) Times(k float32) Color {
	v := c.Vec4()
	return RGBA(k*v[0], k*v[1], k*v[2], v[3])
}

// WithAlpha returns c with another alpha.
func (c Color) WithAlpha(alpha float32) Color { return Color{c.Vec4().Vec3().Vec4(alpha), true} }
