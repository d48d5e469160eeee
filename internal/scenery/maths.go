package scenery

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/components"
)

// sin and cos take whole turns.
func sin(turns float32) float32 { return float32(math.Sin(2 * math.Pi * float64(turns))) }
func cos(turns float32) float32 { return float32(math.Cos(2 * math.Pi * float64(turns))) }

func abs(x float32) float32   { return math.Float32frombits(math.Float32bits(x) &^ (1 << 31)) }
func sqrt(x float32) float32  { return float32(math.Sqrt(float64(x))) }
func floor(x float32) float32 { return float32(math.Floor(float64(x))) }
func fract(x float32) float32 { return x - floor(x) }

func lerp(a, b, share float32) float32              { return a + (b-a)*share }
func mix(a, b mgl32.Vec3, share float32) mgl32.Vec3 { return a.Add(b.Sub(a).Mul(share)) }
func rgb(hex uint32) mgl32.Vec3                     { return components.Hex(hex).Vec3() }

// ramp goes smoothly from 0 to 1 as x goes from one value to another.
func ramp(from, to, x float32) float32 {
	t := mgl32.Clamp((x-from)/(to-from), 0, 1)
	return t * t * (3 - 2*t)
}

// hash returns a number from 0 to 1 that seems random, but depends only on a point of the integer lattice.
func hash(x, y, z int) float32 {
	h := uint32(x)*0x8da6b343 + uint32(y)*0xd8163841 + uint32(z)*0xcb1ab31f + 0x9e3779b9
	h = (h ^ h>>16) * 0x7feb352d
	h = (h ^ h>>15) * 0x846ca68b
	return float32(h>>8) / (1 << 24)
}

// Noise returns smooth value noise from 0 to 1, whose features are about 1 apart.
func Noise(x, y, z float32) float32 {
	i, j, k := int(floor(x)), int(floor(y)), int(floor(z))
	u, v, w := ramp(0, 1, fract(x)), ramp(0, 1, fract(y)), ramp(0, 1, fract(z))
	row := func(j, k int) float32 { return lerp(hash(i, j, k), hash(i+1, j, k), u) }
	return lerp(lerp(row(j, k), row(j+1, k), v), lerp(row(j, k+1), row(j+1, k+1), v), w)
}

// turnedAt returns a place that is turned about +y by some whole turns.
func turnedAt(x, y, z, turns float32) components.Transform {
	return components.At(x, y, z).Turned(mgl32.Vec3{0, 1, 0}, 2*math.Pi*turns)
}
