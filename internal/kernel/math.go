package kernel

import "math"

// tiny keeps lengths and denominators away from zero.
const tiny = 1e-30

// Chebyshev fits, lowest power first: log2(1+t)/t for 1+t between sqrt(1/2) and sqrt(2), and 2^t for t within 1/2 of 0.
// Assembly reads them too.
var (
	log2Terms = [5]float32{1.44264046, -0.720629216, 0.485737842, -0.389675224, 0.250287847}
	exp2Terms = [5]float32{1, 0.693121045, 0.24022349, 0.0559219758, 0.00966636852}
)

const rootHalfBits = 0x3f3504f3

// log2 takes a positive x, and is within 0.01% of the true value.
func log2(x float32) float32 {
	bits := int32(math.Float32bits(x))
	exponent := (bits - rootHalfBits) >> 23
	t, c := math.Float32frombits(uint32(bits-exponent<<23))-1, &log2Terms
	return float32(exponent) + t*(c[0]+t*(c[1]+t*(c[2]+t*(c[3]+t*c[4]))))
}

// exp2 is within 0.001% of the true value for x within 60 of 0, and saturates beyond.
func exp2(x float32) float32 {
	x = clamp(x, -60, 60)
	whole := int32(x+64.5) - 64
	t, c := x-float32(whole), &exp2Terms
	return math.Float32frombits(math.Float32bits(c[0]+t*(c[1]+t*(c[2]+t*(c[3]+t*c[4])))) + uint32(whole<<23))
}

// clamp turns NaN into low. Go's min and max propagate it, which makes them several times slower.
func clamp(x, low, high float32) float32 {
	if x >= low && x <= high {
		return x
	}
	if x > high {
		return high
	}
	return low
}

func sqrt(x float32) float32 { return float32(math.Sqrt(float64(x))) }

// three cuts channels to one length, so that a loop over them needs no bounds checks.
func three(channels *[3][]float32, n int) (x, y, z []float32) {
	return channels[0][:n], channels[1][:n], channels[2][:n]
}

func four(channels *[4][]float32, n int) (x, y, z, w []float32) {
	return channels[0][:n], channels[1][:n], channels[2][:n], channels[3][:n]
}
