package assets

import "github.com/camber3d/camber/tessellate"

// Teapot returns Camber's own teapot: 34 bicubic Bezier patches of 16 points each. Patch edges collapse to a point at the
// base, at the knob and in the mouth of the spout. The teapot stands on the origin, is 2 units tall, and pours toward +x. It
// looks solid from every side, because its only open edges, at the roots of the spout and the handle, are inside the body.
func Teapot() *tessellate.Surface { return joined(potBody(4, 0), potSpout(), potHandle()) }

// The spans of potBody.
const (
	potFoot = iota
	potBelly
	potShoulder
	potRim
	potLid
	potKnob
)

func potBody(lobes int, swell float64) net {
	return lobedLathe(lobes, []lathePoint{
		{0, 0}, {0.6, 0}, {0.8, 0},
		{0.6, 0.11}, {0.93, 0.22, swell}, {1.13, 0.47, swell},
		{1.13, 0.76, swell}, {1.13, 1.08, swell}, {0.9, 1.34, swell},
		{0.57, 1.42}, {0.65, 1.48}, {0.56, 1.55},
		{0.5, 1.48}, {0.46, 1.69, swell}, {0.1, 1.62},
		{0.055, 1.77}, {0.22, 1.84}, {0.16, 2},
		{0, 2},
	}...)
}

func potSpout() net {
	return tube([]tubeSection{
		{0.78, 0.62, 0.33, 0.31, 0}, {1.32, 0.52, 0.25, 0.23, 0}, {1.5, 0.78, 0.165, 0.15, 0},
		{1.54, 1.16, 0.11, 0.11, 0}, {1.64, 1.39, 0.082, 0.085, 0}, {1.87, 1.47, 0.068, 0.08, 0},
	}...).hollowed(0.3, 0.5)
}

func potHandle() net {
	return tube([]tubeSection{
		{-0.84, 1.02, 0.11, 0.14, 0}, {-1.2, 1.52, 0.06, 0.095, 0}, {-1.86, 1.56, 0.075, 0.11, 0},
		{-1.86, 0.68, 0.065, 0.095, 0}, {-1.3, 0.6, 0.04, 0.065, 0}, {-0.88, 0.38, 0.08, 0.11, 0},
	}...)
}
