package scenery

import (
	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/gpu"
)

// The columns of a walker's atlas. Each wraps one kind of piece.
const (
	torsoColumn = iota
	headColumn
	hairColumn
	skinColumn
	armColumn
	legColumn
	shoeColumn
	columns
)

// gutter is the share of a column on each side that no triangle uses, so that mipmaps mix columns less.
const gutter = 0.08

// columnSpan returns where a column starts in u and its width, and the heights on the body at its bottom and its top.
func columnSpan(column int) (left, width, low, high float32) {
	edges := [columns + 1]float32{0, 0.25, 0.5625, 0.625, 0.6875, 0.8125, 0.9375, 1}
	heights := [columns][2]float32{{0.8, 1.56}, {1.47, 1.81}, {1.57, 1.82}, {0.7, 1.8}, {0.7, 1.5}, {0.05, 1.03}, {-0.02, 0.15}}
	return edges[column], edges[column+1] - edges[column], heights[column][0], heights[column][1]
}

// atlasPoint returns the texture coordinates at some share of the way around a piece, and at a height on the body.
func atlasPoint(column int, around, height float32) mgl32.Vec2 {
	left, width, low, high := columnSpan(column)
	return mgl32.Vec2{left + width*lerp(gutter, 1-gutter, around), (high - height) / (high - low)}
}

// An outfit is a walker's colours.
type outfit struct{ jacket, shirt, trousers, skin, hair mgl32.Vec3 }

// Outfit returns a look for a [Walker], with its own atlas. Walker wears number 0. The colours of the clothes, the skin and
// the hair change with the number, which must not be negative.
func Outfit(number int) *components.Look {
	pick := func(colors ...uint32) mgl32.Vec3 { return rgb(colors[number%len(colors)]) }
	o := outfit{
		jacket:   pick(0xc8452f, 0x2f6fb0, 0xe6b23a, 0x3d8a5f, 0xece6d8, 0x7c4a94, 0x30384a, 0xe07f9a),
		shirt:    pick(0xf4efe2, 0xcfe3f2, 0x34495e),
		trousers: pick(0x3f5f8c, 0xb9a27c, 0x33363f, 0x5d6b4a, 0x6e4636),
		skin:     pick(0xe9b592, 0x9a6644, 0xf3cdb0, 0xc68e62, 0x6e462f, 0xe2b088, 0xf0c4a4),
		hair:     pick(0x54341f, 0x1f1a18, 0xc99b4e, 0x2c211b, 0x1f1a18, 0x9c4a22, 0xb5b2ac),
	}
	return &components.Look{Name: "outfit", Texture: gpu.Texture{Image: Paint(512, 256, o.atlas)}}
}

func (o *outfit) atlas(u, v float32) mgl32.Vec3 {
	column := columns - 1
	left, width, low, high := columnSpan(column)
	for u < left {
		column--
		left, width, low, high = columnSpan(column)
	}
	// The distance from the middle of the front is in turns.
	aside, y := abs(((u-left)/width-0.5)/(1-2*gutter)), lerp(high, low, v)
	weave := 0.9 + 0.16*Noise(110*u, 40*v, 0)
	switch {
	case column == torsoColumn:
		return o.torso(aside, y).Mul(weave)
	case column == headColumn:
		return o.face(aside, y)
	case column == hairColumn:
		return o.hair.Mul(0.7 + 0.6*Noise(400*u, 6*v, 0))
	case column == armColumn && y > 0.905:
		return o.jacket.Mul(weave * lerp(0.7, 1, ramp(0.94, 0.95, y)))
	case column == legColumn:
		return o.trousers.Mul(weave * lerp(0.75, 1, ramp(0, 0.025, abs(aside-0.25))) * (1 + 0.25*ramp(0.14, 0.13, y)))
	case column == shoeColumn:
		return mix(rgb(0xe8e2d4), rgb(0x45302a), ramp(0.018, 0.024, y))
	}
	return o.skin
}

// torso paints an open jacket with pockets, over a striped shirt and a belt.
func (o *outfit) torso(aside, y float32) mgl32.Vec3 {
	opening := 0.03 + 0.045*ramp(1.2, 1.5, y)
	switch {
	case y < 0.9, aside < opening && y < 0.96:
		return o.trousers
	case aside < opening && y < 0.995:
		return rgb(0x3b2a20)
	case aside < opening:
		return o.shirt.Mul(0.9 + 0.1*sin(22*y))
	case aside < opening+0.012+0.03*ramp(1.25, 1.4, y), y < 0.93, y > 1.49:
		return o.jacket.Mul(0.7)
	case abs(aside-0.13) < 0.045 && abs(y-1.04) < 0.012, abs(aside-0.14) < 0.03 && abs(y-1.32) < 0.008:
		return o.jacket.Mul(0.55)
	}
	return o.jacket
}

func (o *outfit) face(aside, y float32) mgl32.Vec3 {
	// spot is 1 inside an ellipse, and 0 outside.
	spot := func(atAside, atY, width, height float32) float32 {
		return ramp(1.2, 0.8, mgl32.Vec2{(aside - atAside) / width, (y - atY) / height}.Len())
	}
	c := mix(o.skin, rgb(0xd9705f), 0.12*spot(0.1, 1.64, 0.045, 0.02))
	c = mix(c, rgb(0xa84c48), 0.8*spot(0, 1.608, 0.048, 0.006))
	c = mix(c, rgb(0xf6f2ec), spot(0.068, 1.68, 0.03, 0.007))
	c = mix(c, rgb(0x2a2220), spot(0.066, 1.68, 0.014, 0.007))
	c = mix(c, o.hair, spot(0.07, 1.701, 0.038, 0.004))
	return mix(c, o.hair, ramp(0, 0.006, y-lerp(1.745, 1.61, ramp(0.14, 0.38, aside))))
}
