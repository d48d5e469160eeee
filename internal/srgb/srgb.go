// Package srgb converts between linear light and sRGB, by the curve of IEC 61966-2-1. Both run from 0 to 1, and are clamped.
package srgb

import "math"

// FromLinear returns the sRGB level of some linear light.
func FromLinear(linear float64) float64 {
	linear = min(max(linear, 0), 1)
	if linear <= 0.0031308 {
		return 12.92 * linear
	}
	return 1.055*math.Pow(linear, 1/2.4) - 0.055
}

// ToLinear returns the linear light of an sRGB level.
func ToLinear(level float64) float64 {
	level = min(max(level, 0), 1)
	if level <= 0.04045 {
		return level / 12.92
	}
	return math.Pow((level+0.055)/1.055, 2.4)
}
