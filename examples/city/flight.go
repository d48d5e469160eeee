package main

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/components"
)

// legSeconds is the time from one waypoint to the next.
const legSeconds = 5

// A waypoint is where the camera is, and what it looks at.
type waypoint struct{ eye, target mgl32.Vec3 }

// route comes down into the avenue beside the middle square, follows it, and then climbs and circles back.
func route() []waypoint {
	const avenue = blockPitch / 2
	return []waypoint{
		{mgl32.Vec3{70, 80, 175}, mgl32.Vec3{5, 30, 0}},
		{mgl32.Vec3{avenue + 6, 55, 135}, mgl32.Vec3{10, 8, 0}},
		{mgl32.Vec3{avenue, 20, 92}, mgl32.Vec3{20, 0, 10}},
		{mgl32.Vec3{avenue, 6, 64}, mgl32.Vec3{25, 2, 10}},
		{mgl32.Vec3{avenue, 3, 46}, mgl32.Vec3{20, 3, 10}},
		{mgl32.Vec3{avenue, 4.5, 29}, mgl32.Vec3{6, 4, 0}},
		{mgl32.Vec3{avenue, 4.5, 12}, mgl32.Vec3{0, 5, -3}},
		{mgl32.Vec3{avenue, 2.8, -8}, mgl32.Vec3{12, 3, -40}},
		{mgl32.Vec3{avenue, 2.8, -30}, mgl32.Vec3{28, 3, -80}},
		{mgl32.Vec3{avenue, 7, -55}, mgl32.Vec3{24, 3, -115}},
		{mgl32.Vec3{avenue, 40, -90}, mgl32.Vec3{-50, 10, -125}},
		{mgl32.Vec3{-10, 75, -150}, mgl32.Vec3{-70, 20, -30}},
		{mgl32.Vec3{-130, 100, -110}, mgl32.Vec3{0, 30, 0}},
		{mgl32.Vec3{-170, 115, 50}, mgl32.Vec3{0, 40, 0}},
		{mgl32.Vec3{-30, 105, 200}, mgl32.Vec3{0, 45, 0}},
	}
}

// flight returns the camera's place on a closed cubic B-spline. Unlike a spline through the waypoints, a B-spline cannot
// overshoot into a house.
func flight(seconds float64) components.Transform {
	waypoints := route()
	leg, share := math.Modf(seconds / legSeconds)
	t, u := float32(share), float32(1-share)
	var eye, target mgl32.Vec3
	for i, weight := range [...]float32{u * u * u, 4 - 3*t*t*(1+u), 4 - 3*u*u*(1+t), t * t * t} {
		point := waypoints[(int(leg)+i+len(waypoints)-1)%len(waypoints)]
		eye, target = eye.Add(point.eye.Mul(weight/6)), target.Add(point.target.Mul(weight/6))
	}
	return components.At(eye.Elem()).LookingAt(target)
}
