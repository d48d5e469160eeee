package main

import (
	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/internal/scenery"
)

// plinthHeight is for a statue that is 1 tall.
const plinthHeight = 0.5

// A piece is a mesh and its look, which many entities share.
type piece struct {
	geometry *gpu.Geometry
	look     *components.Look
}

type house struct{ walls, roof piece }

// A kit is everything that the city is built from.
type kit struct {
	road, pavement, lawn, tree, plinth, statue piece
	houses                                     []house
}

func newKit(statue *gpu.Geometry) kit {
	k := kit{
		road: road(), pavement: pavement(), lawn: lawn(), tree: tree(), plinth: plinth(),
		statue: piece{statue, &components.Look{Ambient: components.Gray(0.85), Specular: components.Gray(0.2)}},
	}
	tiles := scenery.Masonry(0xffffff, 0x8c8078, 8, 6)
	for i, shutters := range [...]uint32{0x4f8570, 0x8a5a3c, 0x557aa6, 0x9c4a40, 0x6e8794} {
		storeys := 3 + i%3
		k.houses = append(k.houses, newHouse(storeys, scenery.Facade(2, storeys, shutters), tiles))
	}
	return k
}

// newHouse returns four walls, and a hipped roof with eaves and a chimney.
func newHouse(storeys int, facade, tiles *components.Look) house {
	const storeyHeight, eaves = 3.3, houseWidth + 0.8
	top, tile := storeyHeight*float32(storeys), mgl32.Vec2{3.5, 3}
	var walls, roof scenery.Builder
	walls.Band(mgl32.Vec2{houseWidth / 2, top}, scenery.Rectangle(houseWidth, 0, houseWidth), scenery.Rectangle(houseWidth, top, houseWidth))
	stack(&roof, tile, tier{houseWidth, top, houseWidth}, tier{eaves, top + 0.15, eaves}, tier{5, top + 3.4, 0.3})
	stack(&roof, tile, tier{1.3, top + 2.5, 0.8}, tier{1.3, top + 4.4, 0.8})
	return house{piece{walls.Geometry(), facade}, piece{roof.Geometry(), tiles}}
}

// A tier is a level rectangle at a height.
type tier struct{ width, y, depth float32 }

func (t tier) ring() []mgl32.Vec3 { return scenery.Rectangle(t.width, t.y, t.depth) }

// stack joins each tier to the next, and covers the last.
func stack(b *scenery.Builder, tile mgl32.Vec2, tiers ...tier) {
	for i := range len(tiers) - 1 {
		b.Band(tile, tiers[i].ring(), tiers[i+1].ring())
	}
	b.Quad(tile, [4]mgl32.Vec3(tiers[len(tiers)-1].ring()))
}

// road returns a block's half of the four avenues around it.
func road() piece {
	var b scenery.Builder
	b.Band(mgl32.Vec2{3, 3}, scenery.Rectangle(blockPitch, 0, blockPitch), scenery.Rectangle(2*kerbLine, 0, 2*kerbLine))
	return piece{b.Geometry(), scenery.Masonry(0x8d8a8c, 0x5e5b5c, 8, 10)}
}

// pavement returns a frame around the lawn, on which any houses stand. It does not run beneath the lawn, where it would flicker from afar.
func pavement() piece {
	var b scenery.Builder
	tile, kerb := mgl32.Vec2{4, 4}, scenery.Rectangle(2*kerbLine, kerbHeight, 2*kerbLine)
	b.Band(tile, scenery.Rectangle(2*kerbLine, 0, 2*kerbLine), kerb)
	b.Band(tile, kerb, scenery.Rectangle(2*houseLine, kerbHeight, 2*houseLine))
	return piece{b.Geometry(), scenery.Masonry(0xd6c9b4, 0x9d927f, 4, 4)}
}

func lawn() piece {
	var b scenery.Builder
	stack(&b, mgl32.Vec2{2 * houseLine, 2 * houseLine}, tier{2 * houseLine, kerbHeight, 2 * houseLine})
	grass := scenery.Paint(256, 256, func(u, v float32) mgl32.Vec3 {
		x, y := mgl32.Abs(u-0.5), mgl32.Abs(v-0.5)
		green := components.Hex(0x5d9444).Mix(components.Hex(0x82b054), scenery.Noise(9*u, 9*v, 0))
		gravel := max(ramp(0.345, 0.34, mgl32.Vec2{x, y}.Len())*ramp(0.225, 0.23, mgl32.Vec2{x, y}.Len()), ramp(0.05, 0.045, min(x, y)))
		return green.Mix(components.Hex(0xdcc9a2), gravel).Vec3().Mul(0.92 + 0.12*scenery.Noise(150*u, 150*v, 0))
	})
	return piece{b.Geometry(), &components.Look{Texture: gpu.Texture{Image: grass}}}
}

func plinth() piece {
	var b scenery.Builder
	stack(&b, mgl32.Vec2{0.8, 0.5},
		tier{0.92, 0, 1.2}, tier{0.92, 0.08, 1.2}, tier{0.76, 0.13, 1.04}, tier{0.76, 0.4, 1.04},
		tier{0.86, 0.45, 1.14}, tier{0.86, plinthHeight, 1.14})
	return piece{b.Geometry(), scenery.Masonry(0xc4b6a2, 0x93877a, 2, 4)}
}
