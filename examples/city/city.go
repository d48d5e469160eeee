package main

import (
	"iter"
	"math/rand/v2"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
)

// The city is a grid of square blocks, with avenues between them. Lengths are in metres.
const (
	blockPitch = 54
	// These are measured from the middle of a block.
	kerbLine   = 24
	statueLine = 22.5
	houseLine  = 3 * houseWidth / 2

	houseWidth = 11.0
	kerbHeight = 0.15

	// The old town has the statues and the walkers. The suburbs reach into the fog. These count rings around the middle block.
	oldTownRings, suburbRings = 3, 10
)

// A block has houses, unless it is a square.
type block struct {
	middle            mgl32.Vec3
	isSquare, oldTown bool
}

// blocks yields those within some rings of the middle one.
func blocks(rings int) iter.Seq[block] {
	return func(yield func(block) bool) {
		across := 2*rings + 1
		for i := range across * across {
			x, z := i%across-rings, i/across-rings
			b := block{
				middle:   mgl32.Vec3{blockPitch * float32(x), 0, blockPitch * float32(z)},
				isSquare: (x+3*z)%7 == 0, oldTown: max(x, -x, z, -z) <= oldTownRings,
			}
			if !yield(b) {
				return
			}
		}
	}
}

// A planner puts the pieces of a kit into a world.
type planner struct {
	kit
	world  *ecs.World
	random *rand.Rand
}

func spawnCity(w *ecs.World, statue *gpu.Geometry) {
	p := planner{kit: newKit(statue), world: w, random: rand.New(rand.NewPCG(1, 2))}
	for b := range blocks(suburbRings) {
		p.put(p.road, components.At(b.middle.Elem()), components.Color{})
		p.put(p.pavement, components.At(b.middle.Elem()), components.Color{})
		p.put(p.lawn, components.At(b.middle.Elem()), components.Color{})
		if b.isSquare {
			p.layOutSquare(b)
		} else {
			p.buildHouses(b)
		}
		if b.oldTown {
			p.lineWithStatues(b)
		}
	}
}

func (p *planner) put(what piece, place components.Transform, tint components.Color) {
	material := components.Material{Look: what.look, Tint: tint}
	p.world.Spawn(ecs.Value(components.Mesh{Geometry: what.geometry}), ecs.Value(material), ecs.Value(place))
}

func (p *planner) anyOf(colors ...uint32) components.Color {
	return components.Hex(colors[p.random.IntN(len(colors))])
}

// buildHouses puts eight houses around a courtyard.
func (p *planner) buildHouses(b block) {
	for i := range 8 {
		h, place := p.houses[p.random.IntN(len(p.houses))], beside(b.middle, float32(i/2)/4, houseWidth, houseWidth*float32(i%2))
		place.Scale = components.Stretch(1, 0.94+0.12*p.random.Float32(), 1) // roofs in one plane would flicker where they overlap
		p.put(h.walls, place, p.anyOf(0xfff3dc, 0xffdc9c, 0xf7c0a4, 0xffffff, 0xf3d2c8, 0xd5e2e6, 0xf0c27c, 0xdfe3c4))
		p.put(h.roof, place, p.anyOf(0xd9784e, 0xc76644, 0xe08d5c, 0xb85c42, 0xcf7450, 0x7c8798))
	}
}

func (p *planner) lineWithStatues(b block) {
	const perSide, gap = 8, 5.2
	for i := range 4 * perSide {
		place := beside(b.middle, float32(i/perSide)/4, statueLine, gap*(float32(i%perSide)-(perSide-1)/2.0))
		p.putStatue(place, 2, p.anyOf(0xf6eedd, 0xf6eedd, 0xe8dcc4, 0xefe9e2))
	}
}

// layOutSquare puts trees around the lawn. In the old town, bronze statues surround a great golden one.
func (p *planner) layOutSquare(b block) {
	for i := range 8 {
		place := beside(b.middle, float32(i/2)/4, 14, 8*float32(i%2*2-1)).Scaled(0.7 + 0.3*p.random.Float32())
		if i >= 4 || !b.oldTown { // two sides stay open, to show the statues
			p.put(p.tree, place, p.anyOf(0xffffff, 0xf2ffc8, 0xffe9a8))
		}
	}
	if !b.oldTown {
		return
	}
	p.putStatue(beside(b.middle, 0.05, 0, 0), 9, components.Hex(0xf0bd4e))
	for i := range 16 {
		p.putStatue(beside(b.middle, float32(i)/16, 9.5, 0), 2, components.Hex(0x6fb5a0))
	}
}

// putStatue adds a statue of some height, on a plinth.
func (p *planner) putStatue(place components.Transform, height float32, tint components.Color) {
	place = place.Scaled(height)
	p.put(p.plinth, place, components.Color{})
	place.Position[1] += plinthHeight * height
	p.put(p.statue, place, tint)
}
