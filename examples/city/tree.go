package main

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/internal/scenery"
)

// tree returns a trunk with a lumpy crown, about 10 metres tall.
func tree() piece {
	const sides, rings = 32, 24
	var d gpu.MeshData
	for ring := range rings + 1 {
		for side := range sides {
			position, color := treePoint(float32(side)/sides, float32(ring)/rings)
			d.Positions, d.Colors = append(d.Positions, position), append(d.Colors, color.Vec4())
		}
	}
	at := func(ring, side int) uint32 { return uint32(ring*sides + side%sides) }
	for ring := range rings {
		for side := range sides {
			d.Indices = append(d.Indices, at(ring, side), at(ring, side+1), at(ring+1, side+1))
			if ring < rings-1 { // the last ring is one point
				d.Indices = append(d.Indices, at(ring, side), at(ring+1, side+1), at(ring+1, side))
			}
		}
	}
	geometry, err := gpu.NewGeometry(assets.WithNormals(d, math.Pi))
	if err != nil {
		panic(err) // the mesh is made from constants
	}
	return piece{geometry, &components.Look{}}
}

// treePoint takes a share of the way around the tree, and a share of the way up its outline.
func treePoint(around, up float32) (mgl32.Vec3, components.Color) {
	const trunk = 0.1 // of the outline
	if up < trunk {
		radius := 0.4 - 1.6*up
		return mgl32.Vec3{radius * sin(around), 40 * up, radius * cos(around)}, components.Hex(0x6b5038)
	}
	width := sin((1 - up) / 2)
	out := mgl32.Vec3{width * sin(around), 1.1 * cos((1-up)/2), width * cos(around)}
	lump := 0.6*scenery.Noise(out.Mul(2.6).Elem()) + 0.4*scenery.Noise(out.Mul(6).Elem())
	return out.Mul(2.3 + 1.7*lump).Add(mgl32.Vec3{0, 6.4, 0}), components.Hex(0x24502a).Mix(components.Hex(0x8fbf52), ramp(0.2, 0.8, lump))
}
