package main

import (
	"image"
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/scenery"
)

// sight is the distance at which the fog hides everything, in metres.
const sight = 620

// spawnSky adds the sun, the fog, and a camera with a sky, which it returns.
func spawnSky(w *ecs.World) ecs.Entity {
	haze := components.Hex(0xdfe4e8)
	environment := ecs.WriteResource[components.Environment](w)
	environment.Ambient = components.RGB(0.5, 0.5, 0.57)
	environment.Fog = vertex.Fog{Mode: vertex.LinearFog, Color: haze.Vec3(), Start: 130, End: sight, Radial: true}
	w.Spawn(ecs.Value(components.Light{Color: components.RGB(0.7, 0.62, 0.46)}), ecs.Value(components.At(5, 4.5, 2.5).LookingAt(mgl32.Vec3{})))
	return w.Spawn(ecs.Value(components.Camera{FieldOfView: 0.9, Near: 0.5, Far: sight, Sky: components.Sky{Panorama: panorama(haze)}}))
}

// panorama paints clouds on a sky whose horizon has the fog's colour, so that the distance fades into it.
func panorama(haze components.Color) image.Image {
	return scenery.Paint(1024, 512, func(u, v float32) mgl32.Vec3 {
		height := math.Pi * (0.5 - v) // in radians
		if height <= 0 {
			return haze.Vec3()
		}
		blue := haze.Mix(components.Hex(0x93c2ea), ramp(0, 0.2, height)).Mix(components.Hex(0x3d7fd0), ramp(0.1, 0.8, height))
		x, z := sin(u), cos(u)
		cloud := 0.6*scenery.Noise(4*x, 14*height, 4*z) + 0.28*scenery.Noise(11*x, 36*height, 11*z) + 0.12*scenery.Noise(30*x, 80*height, 30*z)
		return blue.Mix(components.Hex(0xfff8ee), 0.9*ramp(0.5, 0.72, cloud)*ramp(0.02, 0.14, height)).Vec3()
	})
}
