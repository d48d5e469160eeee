package scenery

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
)

// Statues is 20 by 20 of [Statue], two widths apart, seen from somewhat above. The nearest is about 130 pixels wide.
func Statues() Scene {
	path := flight{eye: mgl32.Vec3{0, 3.8, 5.3}, reach: mgl32.Vec3{2.5, 0.8, 1}, pitch: 0.29, yaw: 0.2}
	return newScene("statues", components.Camera{}, path, func(w *ecs.World) {
		statue, material := Statue(), components.Material{Look: marble()}
		for i := range 20 * 20 {
			x, z := i%20, i/20
			spawnMesh(w, statue, material, turnedAt(2*float32(x)-19, 0, -2*float32(z), 0.5*hash(x, z, 0)-0.25))
		}
	})
}

// Crowd is 32 by 32 of [Walker], each at its own phase. The nearest is about 150 pixels tall.
func Crowd() Scene {
	path := flight{eye: mgl32.Vec3{0, 5, 9}, reach: mgl32.Vec3{3, 1, 1}, pitch: 0.25, yaw: 0.2}
	return newScene("crowd", components.Camera{}, path, func(w *ecs.World) {
		walker := Walker()
		for i := range 32 * 32 {
			x, z := i%32, i/32
			root := walker.Spawn(w)
			ecs.Set(w, root, turnedAt(1.5*(float32(x)-15.5), 0, -1.5*float32(z), 0.3*hash(x, z, 0)-0.15))
			StartWalking(w, root, hash(x, z, 1))
		}
	})
}

// StartWalking plays the clip of a spawned [Walker], from a phase between 0 and 1. It panics if root is anything else.
func StartWalking(w *ecs.World, root ecs.Entity, phase float32) {
	animator := ecs.Edit[components.Animator](w, root)
	if err := animator.Play("walk", nil); err != nil {
		panic("scenery: StartWalking needs the root of a Walker: " + err.Error())
	}
	animator.Seek(phase * WalkSeconds)
}

// Teapots is 100 by 100 teapots of patches, 6 units apart, seen from 10 units up and out to the horizon.
func Teapots() Scene {
	path := flight{eye: mgl32.Vec3{0, 10, 8}, reach: mgl32.Vec3{8, 2, -10}, pitch: 0.2, yaw: 0.25}
	return newScene("teapots", components.Camera{}, path, func(w *ecs.World) {
		teapot, glaze := components.Patch{Surface: assets.Teapot()}, &components.Look{Specular: components.Gray(0.5)}
		for i := range 100 * 100 {
			x, z := i%100, i/100
			material := components.Material{Look: glaze, Tint: pastel(x, z)}
			w.Spawn(ecs.Value(teapot), ecs.Value(material), ecs.Value(turnedAt(6*(float32(x)-49.5), 0, -6*float32(z), hash(x, z, 0))))
		}
	})
}

// Town is 30 by 30 houses, each a box with 8 small teapots along its walls, seen from the street.
func Town() Scene {
	const pitch, side = 14, 9 // from one house to the next, and of a house
	camera := components.Camera{Background: components.Hex(0xb4d2ee)}
	path := flight{eye: mgl32.Vec3{0, 1.7, -4.2 * pitch}, reach: mgl32.Vec3{1.2, 0.5, -9}, yaw: 0.35}
	return newScene("town", camera, path, func(w *ecs.World) {
		paving := Masonry(0x98928a, 0x5c5852, 4, 6)
		paving.Coordinates = components.Tiled(mgl32.Vec2{150, 150}, mgl32.Vec2{})
		spawnMesh(w, assets.Plane(30*pitch, 30*pitch, 15), components.Material{Look: paving}, components.At(0, 0, -14.5*pitch))
		house, facade := assets.Box(side, side, side), Facade(3, 3, 0x4f7f6a)
		teapot, glaze := components.Patch{Surface: assets.Teapot()}, &components.Look{Specular: components.Gray(0.5)}
		for i := range 30 * 30 {
			x, z := pitch*(float32(i%30)-14.5), -pitch*float32(i/30)
			spawnMesh(w, house, components.Material{Look: facade, Tint: pastel(i, 0)}, components.At(x, side/2.0, z))
			for pot := range 8 {
				around := (float32(pot) + 0.5) / 8
				place := turnedAt(x+5.4*sin(around), 0, z+5.4*cos(around), around).Scaled(0.25)
				w.Spawn(ecs.Value(teapot), ecs.Value(components.Material{Look: glaze, Tint: pastel(i, pot+1)}), ecs.Value(place))
			}
		}
	})
}

// World is n still boxes on a square grid. For any n from 5,600 up, the camera sees the same several hundred of them.
func World(n int) Scene {
	path := flight{eye: mgl32.Vec3{0, 12, 25}, reach: mgl32.Vec3{5, 1, -5}, pitch: 0.45, yaw: 0.25}
	return newScene("world", components.Camera{Far: 58}, path, func(w *ecs.World) {
		box, look := components.Mesh{Geometry: assets.Box(1, 1, 1)}, &components.Look{}
		side := int(math.Ceil(math.Sqrt(float64(n))))
		for i, e := range w.SpawnMany(n, ecs.Value(box), ecs.Value(components.Material{}), ecs.Value(components.Transform{})) {
			x, z := i%side-side/2, i/side-side/2
			*ecs.Edit[components.Transform](w, e) = components.At(2*float32(x), 0, 2*float32(z))
			*ecs.Edit[components.Material](w, e) = components.Material{Look: look, Tint: pastel(x, z)}
		}
	})
}

func marble() *components.Look {
	return &components.Look{Name: "marble", Color: components.Hex(0xeee4d2), Specular: components.Gray(0.12)}
}

// pastel returns a light colour that depends only on a point of the lattice.
func pastel(x, y int) components.Color {
	hue := hash(x, y, 7)
	return components.RGB(0.8+0.19*cos(hue), 0.76+0.15*cos(hue-0.3), 0.7+0.22*cos(hue-0.6))
}
