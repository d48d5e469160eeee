package scenery

import (
	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/tessellate"
)

// The level is laid out in square tiles. Room (0, 0) is centred on the origin, and the others lie toward +x and -z.
const (
	roomsAcross = 5
	hallColumn  = 2  // the x of the rooms that have arches, lights and the camera
	roomPitch   = 10 // in tiles
	tileSize    = 2  // in units, which is also the height of a course of wall
)

// The level's materials. Each has one mesh.
const (
	floorMaterial = iota
	ceilingMaterial
	brickMaterial
	stoneMaterial
	corridorMaterial
	pillarMaterial
	levelMaterials
)

// Level is an indoor level like a Quake map, seen from inside: 25 rooms joined by corridors, with pillars, arches of patches,
// and four of [Statue] in each room. The architecture is about 11,000 triangles, in one mesh for each of six materials.
func Level() Scene {
	const pitch = roomPitch * tileSize
	path := flight{eye: mgl32.Vec3{hallColumn*pitch + 0.4, 1.7, -pitch + 6.2}, reach: mgl32.Vec3{1.1, 0.4, -3}, pitch: -0.04, yaw: 0.45}
	return newScene("level", components.Camera{FieldOfView: 1}, path, spawnLevel)
}

func spawnLevel(w *ecs.World) {
	var parts [levelMaterials]Builder
	buildShell(&parts)
	statue, stone := Statue(), components.Material{Look: marble()}
	arch, trim := components.Patch{Surface: archSurface()}, components.Material{Look: &components.Look{Color: components.Hex(0xa89c84)}}
	torch := components.Light{Kind: components.Point, Color: components.RGB(0.9, 0.62, 0.35), Range: 16, Attenuation: [3]float32{1, 0, 0.025}}
	for room := range roomsAcross * roomsAcross {
		x, z := room%roomsAcross, room/roomsAcross
		middle := mgl32.Vec3{float32(x), 0, -float32(z)}.Mul(roomPitch * tileSize)
		reach, top := tileSize*(float32(roomReach(x))+0.5), tileSize*float32(roomCourses(x, z))
		for corner := range 4 {
			around := (float32(corner) + 0.5) / 4
			out := mgl32.Vec3{sin(around), 0, cos(around)}.Mul(reach)
			spot := middle.Add(out.Mul(0.62))
			addPlinth(&parts[pillarMaterial], spot)
			spawnMesh(w, statue, stone, turnedAt(spot.X(), 0.6, spot.Z(), around+0.5))
			if (x+z)%2 == 1 {
				addColumn(&parts[pillarMaterial], middle.Add(out.Mul(1.1)), [][2]float32{{0.7, 0}, {0.45, 0.6}, {0.42, top - 0.7}, {0.8, top}})
			}
		}
		if x == hallColumn && joinsNorth(x, z) {
			w.Spawn(ecs.Value(arch), ecs.Value(trim), ecs.Value(components.At(middle.X(), 0, middle.Z()-reach)))
		}
		if x == hallColumn {
			w.Spawn(ecs.Value(torch), ecs.Value(components.At(middle.X(), 3.5, middle.Z()-2)))
		}
	}
	for material, look := range levelLooks() {
		spawnMesh(w, parts[material].Geometry(), components.Material{Look: look}, components.Transform{})
	}
}

func levelLooks() [levelMaterials]*components.Look {
	return [...]*components.Look{
		floorMaterial: Masonry(0x7d766a, 0x3a362f, 2, 2), ceilingMaterial: Masonry(0x8a6844, 0x33241a, 1, 6),
		brickMaterial: Masonry(0x94553c, 0x54483e, 4, 10), stoneMaterial: Masonry(0x7f8574, 0x3e4238, 2, 4),
		corridorMaterial: Masonry(0x66707e, 0x2c3038, 3, 6), pillarMaterial: Masonry(0xa89c84, 0x625a4c, 1, 4),
	}
}

// roomReach is the number of tiles between a room's middle tile and its walls.
func roomReach(x int) int {
	if x == hallColumn {
		return 3
	}
	return 2
}

// roomCourses is a room's height in tiles.
func roomCourses(x, z int) int { return 3 + int(1.3*hash(x, z, 4)) }

// joinsNorth reports whether a corridor leads from a room to the next one along -z. Rooms in a row are always joined.
func joinsNorth(x, z int) bool {
	switch {
	case z == roomsAcross-1:
		return false
	case x == hallColumn:
		return z != 2 // a wall ends the view down the hall
	}
	return x == 0 || hash(x, z, 5) < 0.5
}

// tileAt returns a tile's height in courses, which is 0 in solid rock, and the material of its walls.
func tileAt(x, z int) (courses, material int) {
	const half = roomPitch / 2
	roomX, roomZ := (x+half)/roomPitch, (z+half)/roomPitch
	if x < -half || z < -half || roomX >= roomsAcross || roomZ >= roomsAcross {
		return 0, 0
	}
	x, z = x-roomX*roomPitch, z-roomZ*roomPitch
	switch {
	case max(x, -x, z, -z) <= roomReach(roomX):
		return roomCourses(roomX, roomZ), brickMaterial + (roomX+roomZ+1)%2
	case x == 0 && z > 0 && joinsNorth(roomX, roomZ), x == 0 && z < 0 && roomZ > 0 && joinsNorth(roomX, roomZ-1),
		z == 0 && x > 0 && roomX < roomsAcross-1, z == 0 && x < 0 && roomX > 0:
		return 2, corridorMaterial
	}
	return 0, 0
}

// buildShell adds a floor and a ceiling for each open tile, and walls wherever the next tile is lower. All faces are whole
// tiles, so that they meet without T-junctions.
func buildShell(parts *[levelMaterials]Builder) {
	const across = roomsAcross * roomPitch
	texture := mgl32.Vec2{tileSize, tileSize}
	for i := range across * across {
		x, z := i%across-roomPitch/2, i/across-roomPitch/2
		courses, material := tileAt(x, z)
		if courses == 0 {
			continue
		}
		corner := func(number, course int) mgl32.Vec3 {
			return Rectangle(1, float32(course), 1)[number%4].Add(mgl32.Vec3{float32(x), 0, -float32(z)}).Mul(tileSize)
		}
		parts[floorMaterial].Quad(texture, [4]mgl32.Vec3{corner(0, 0), corner(1, 0), corner(2, 0), corner(3, 0)})
		parts[ceilingMaterial].Quad(texture, [4]mgl32.Vec3{corner(3, courses), corner(2, courses), corner(1, courses), corner(0, courses)})
		for side, step := range [...][2]int{{0, -1}, {1, 0}, {0, 1}, {-1, 0}} {
			open, _ := tileAt(x+step[0], z+step[1])
			for y := open; y < courses; y++ {
				parts[material].Quad(texture, [4]mgl32.Vec3{corner(side+1, y), corner(side, y), corner(side, y+1), corner(side+1, y+1)})
			}
		}
	}
}

// addPlinth adds a block that is 0.6 high.
func addPlinth(b *Builder, foot mgl32.Vec3) {
	lower, upper := Rectangle(1.3, 0, 1.3), Rectangle(1.15, 0.6, 1.15)
	for i := range lower {
		lower[i], upper[i] = lower[i].Add(foot), upper[i].Add(foot)
	}
	b.Band(mgl32.Vec2{tileSize, tileSize}, lower, upper)
	b.Quad(mgl32.Vec2{tileSize, tileSize}, [4]mgl32.Vec3(upper))
}

// addColumn adds a six-sided column, whose profile is radii and heights from the bottom up.
func addColumn(b *Builder, foot mgl32.Vec3, profile [][2]float32) {
	const sides = 6
	var lower []mgl32.Vec3
	for _, point := range profile {
		ring := make([]mgl32.Vec3, sides)
		for i := range ring {
			ring[i] = foot.Add(mgl32.Vec3{point[0] * sin(float32(i)/sides), point[1], point[0] * cos(float32(i)/sides)})
		}
		b.Band(mgl32.Vec2{tileSize, tileSize}, lower, ring)
		lower = ring
	}
}

// archSurface returns a stone arch that frames a doorway in the plane z = 0.
func archSurface() *tessellate.Surface {
	const radius, spring = 1.1, 2.9 // the curve starts at the height of spring
	points := []mgl32.Vec3{{radius, 0, 0}, {radius, 1, 0}, {radius, 2, 0}}
	for i := range 5 {
		points = append(points, mgl32.Vec3{radius * cos(float32(i)/8), spring + radius*sin(float32(i)/8), 0})
	}
	points = append(points, mgl32.Vec3{-radius, 2, 0}, mgl32.Vec3{-radius, 1, 0}, mgl32.Vec3{-radius, 0, 0})
	square := assets.Profile{Points: []mgl32.Vec2{{-0.25, -0.25}, {0.25, -0.25}, {0.25, 0.25}, {-0.25, 0.25}}, Closed: true}
	return must(assets.Sweep(square, assets.Path{Points: points}))
}
