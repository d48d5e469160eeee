// Package margin has the tolerances that keep a picture whole on any driver. Both back ends use them.
//
// A solid triangle is drawn by three shaders, and a driver may compute one expression differently in each: it may fuse
// products, or move arithmetic to the vertices. Wherever one pass relies on what another found, it must allow for that.
package margin

import "github.com/camber3d/camber/internal/geom"

// The depth buffer has CoarseLevels from the far plane to the near one, and FineSteps within each of those.
const (
	CoarseLevels = 1020
	FineSteps    = 510
)

const (
	// DepthTie is how many fine steps apart two depths still count as equal. It covers the rounding of a stored depth.
	DepthTie = 1.5
	// DepthError bounds the relative error of interpolating a depth and taking its logarithm, in two passes.
	DepthError = 1.0 / (1 << 20)
	// CoarsestSnap is the subpixel precision of the worst GPU, in samples. What is not in the depth buffer gets the benefit
	// of that doubt, so that a blended decal in the plane of its floor stays whole.
	CoarsestSnap = 1.0 / 16
)

// Divisions by an alpha or by a light's attenuation divide by no less than these.
const (
	LeastAlpha       = 1e-6
	LeastAttenuation = 1e-15
)

// Interpolation returns how many samples away from its true place a value may in effect be interpolated, in a viewport of
// some size. A GPU sums terms as large as the value's change across the viewport, so their rounding grows with its slope.
// Near the horizon that is many fine steps of depth.
func Interpolation(width, height int) float64 { return float64(width+height) / (1 << 21) }

const (
	// CoordinateError bounds the relative error of a texture coordinate.
	CoordinateError = 1.0 / (1 << 21)
	// MostTexelError limits that, in texels, where a texture repeats so often that float32 hardly resolves it.
	MostTexelError = 1.0 / 128
	// TexelBias is how many such errors are added to a coordinate before its nearest texel is taken. A sample exactly
	// between two texels then gets the second, in every pass and on every device.
	TexelBias = 4
	// FilterFade is the share of a mipmap level over which a texture's filter for magnifying gives way to the other.
	FilterFade = 0.25
	// AlphaError bounds the error of a filtered alpha. Twice it is still less than half a step of an 8-bit one.
	AlphaError = 0.2 / 255
)

// Texel returns the error of a coordinate along a side of some size. Both the coordinate and the result are in texels.
func Texel(coordinate, size float32) float32 {
	if extent := geom.Abs(coordinate); extent > size {
		size = extent
	}
	if size < MostTexelError/CoordinateError {
		return size * CoordinateError
	}
	return MostTexelError
}

// The passes accept ever more of a cut-out's edge, each by one more error. So no sample is in the depth buffer, hiding what
// is behind it, without also getting a colour.
const (
	CoarseLeniency = iota
	FineLeniency
	ColorLeniency
)

// Alpha returns what a pass of some leniency adds to a texture's alpha before it compares that with a cutoff. Even the
// strictest adds a little, so that an alpha equal to the cutoff reaches it.
func Alpha(leniency int, cutoff float32) float64 {
	return (float64(leniency) + 0.1) * min(AlphaError, float64(cutoff)/4)
}
