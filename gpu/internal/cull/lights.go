package cull

import (
	"math"

	"github.com/camber3d/camber/gpu/internal/feature"
	"github.com/camber3d/camber/gpu/internal/flow"
)

// findLights notes the first lights that reach the draw, after findBounds. It returns the features that all those which
// reach it need, on a path with some limit to their number.
func (v *verdict) findLights(limit int) (needs feature.Set) {
	v.Lights = flow.Lights{}
	if !v.IsLit() {
		return 0
	}
	count := 0
	for i := range v.Scene.Lights {
		l := &v.Scene.Lights[i]
		if !v.Unbounded && !l.Reaches(&v.Bounds, v.Scene.Stretch) {
			continue
		}
		if l.Kernel.Positional {
			needs |= feature.PositionalLights
		} else {
			needs |= feature.DirectionalLights
		}
		count++
		if count > limit || i >= math.MaxUint16 {
			needs |= feature.ManyLights
		} else if count <= feature.MaxPixelLights {
			v.Lights.Indices[count-1], v.Lights.Len = uint16(i), uint8(count)
		}
	}
	return needs
}

// shareLights gives a lit draw all the scene's lights, if they fit. Draws then share a batch and a shader wherever they
// go, which is worth more than the range tests that it costs each pixel.
func (v *verdict) shareLights(caps *Caps) {
	if n := len(v.Scene.Lights); n <= caps.MaxLights && caps.Features.Has(feature.DirectionalLights|feature.PositionalLights) && v.IsLit() {
		v.Lights.Len = uint8(n)
		for i := range n {
			v.Lights.Indices[i] = uint16(i)
		}
	}
}
