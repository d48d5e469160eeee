package main

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/components"
)

// sin and cos take whole turns.
func sin(turns float32) float32 { return float32(math.Sin(2 * math.Pi * float64(turns))) }
func cos(turns float32) float32 { return float32(math.Cos(2 * math.Pi * float64(turns))) }

// ramp goes from 0 to 1 as x goes from one value to another.
func ramp(from, to, x float32) float32 { return mgl32.Clamp((x-from)/(to-from), 0, 1) }

// beside returns a place on the pavement whose +z faces away from a middle, in a direction given in whole turns. The place is
// some way out in that direction, and some way along at right angles to it.
func beside(middle mgl32.Vec3, turns, out, along float32) components.Transform {
	x, z := sin(turns), cos(turns)
	place := components.At(middle.X()+out*x+along*z, kerbHeight, middle.Z()+out*z-along*x)
	return place.Turned(mgl32.Vec3{0, 1, 0}, 2*math.Pi*turns)
}
