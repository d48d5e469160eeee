package main

import (
	"math"
	"math/rand/v2"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/internal/scenery"
)

// cornerRadius is that of a walker's turns, in metres.
const cornerRadius = 1.5

// A stroll is a walk around a block, on a square with round corners.
type stroll struct {
	middle mgl32.Vec3
	// reach is the distance from the middle to the square's sides, and size is the walker's scale.
	reach, size float32
	// speed is in metres a second, and is negative for a clockwise walk. start is the distance along the square at time 0.
	speed, start float64
}

// spawnCrowd fills the old town's pavements and the edges of its roads, most thickly near the middle.
func spawnCrowd(w *ecs.World) {
	lanes := [...]float32{houseLine + 1, houseLine + 2, houseLine + 3, houseLine + 4, kerbLine + 1, kerbLine + 2}
	walker, random := scenery.Walker(), rand.New(rand.NewPCG(3, 4))
	var outfits [12]*components.Look
	for i := range outfits {
		outfits[i] = scenery.Outfit(i)
	}
	for b := range blocks(oldTownRings) {
		perLane := 1 + int(20*ramp(2.2*blockPitch, 0, b.middle.Sub(mgl32.Vec3{blockPitch / 2, 0, 0}).Len()))
		for i := range len(lanes) * perLane {
			// All in a lane have the same speed, so that nobody walks through anybody else.
			lane := i % len(lanes)
			s := stroll{middle: b.middle, reach: lanes[lane], size: 0.9 + 0.14*random.Float32()}
			s.speed = (1.15 + 0.06*float64(lane)) * float64(1-lane%2*2)
			s.start = 4 * s.quarter() * (float64(i/len(lanes)) + 0.9*random.Float64()) / float64(perLane)
			walker.Nodes[len(walker.Nodes)-1].Material.Look = outfits[random.IntN(len(outfits))]
			root := walker.Spawn(w)
			ecs.Set(w, root, s)
			ecs.Set(w, root, s.at(0))
			scenery.StartWalking(w, root, random.Float32())
			ecs.Edit[components.Animator](w, root).SetSpeed(float32(math.Abs(s.speed)) / (scenery.WalkSpeed * s.size))
		}
	}
}

// quarter is the length of one side and one corner.
func (s *stroll) quarter() float64 { return 2*float64(s.reach-cornerRadius) + math.Pi/2*cornerRadius }

// at returns the walker's place after some seconds.
func (s *stroll) at(seconds float64) components.Transform {
	quarters := (s.start + s.speed*seconds) / s.quarter()
	side := math.Floor(quarters)
	walked, straight := float32((quarters-side)*s.quarter()), s.reach-cornerRadius
	facing, bend := float32(math.Mod(side, 4))/4, max(walked-2*straight, 0)/(2*math.Pi*cornerRadius) // in whole turns
	pivot := beside(s.middle, facing, straight, min(walked-straight, straight))
	place := beside(pivot.Position, facing+bend, cornerRadius, 0)
	if s.reach > kerbLine {
		place.Position[1] = 0
	}
	return place.Turned(mgl32.Vec3{0, 1, 0}, float32(math.Copysign(math.Pi/2, s.speed))).Scaled(s.size)
}

func strollSystem() ecs.System {
	return ecs.System{
		Name:   "stroll",
		Access: []ecs.Access{ecs.Reads[components.Clock](), ecs.Reads[stroll](), ecs.Writes[components.Transform]()},
		Run: func(w *ecs.World) {
			seconds := ecs.ReadResource[components.Clock](w).Elapsed
			transforms, strolls := ecs.Write[components.Transform](w), ecs.Read[stroll](w)
			for _, row := range w.Query(transforms, strolls).All() {
				*transforms.At(row) = strolls.At(row).at(seconds)
			}
		},
	}
}
