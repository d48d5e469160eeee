package vertex_test

import (
	"image"
	"image/color"
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	c "github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/vertex"
)

// count returns how many pixels have a colour.
func count(img *image.RGBA, want color.RGBA) (n int) {
	for i := 0; i < len(img.Pix); i += 4 {
		if distance(color.RGBA{img.Pix[i], img.Pix[i+1], img.Pix[i+2], img.Pix[i+3]}, want) <= 8 {
			n++
		}
	}
	return n
}

func drawn(img *image.RGBA) int { return len(img.Pix)/4 - count(img, nothing) }

func painted(width, height int, at func(x, y int) color.RGBA) *image.RGBA {
	img := image.NewRGBA(image.Rect(0, 0, width, height))
	for i := range width * height {
		img.SetRGBA(i%width, i/width, at(i%width, i/width))
	}
	return img
}

// around returns a place above the origin, at some distance from it, that looks at it.
func (d dice) around(distance float32) c.Transform {
	sin, cos := math.Sincos(2 * math.Pi * d.Float64())
	return c.Transform{Position: vec3{float32(sin), 0.15 + d.Float32(), float32(cos)}.Normalize().Mul(distance)}.LookingAt(vec3{})
}

func TestTheDepthPassesAgreeUpToTheHorizon(t *testing.T) {
	onBoth(t, func(t *testing.T, b backEnd) {
		e, floor := newEngine(t, nil), paint(green)
		show(e, square(), floor, lying(500))
		camera := place(e, c.Camera{}, c.Transform{})
		for frame := range rounds(12, 4) {
			ecs.Set(e.World(), camera, c.At(0, 0.2, 0).Turned(vec3{1, 0, 0}, 0.05-0.03*float32(frame)).Turned(vec3{0, 1, 0}, 0.37*float32(frame)))
			floor.Depth.NoTest = true
			want := drawn(b.shoot(e, 160, 720))
			floor.Depth.NoTest = false
			if got := drawn(b.shoot(e, 160, 720)); got != want || want == 0 {
				t.Errorf("frame %d covers %d pixels, and %d without the depth test", frame, got, want)
			}
		}
	})
}

func TestASolidDecalJustAboveItsFloorShowsWhole(t *testing.T) {
	onBoth(t, func(t *testing.T, b backEnd) {
		e, d := newEngine(t, nil), newDice(1)
		mark := lying(1)
		mark.Position[1] = 0.001
		show(e, square(), paint(red), mark)
		floor, camera := show(e, square(), paint(white), lying(20)), place(e, c.Camera{}, c.At(-4, 1.7, 9).LookingAt(vec3{}))
		for round := range rounds(24, 12) {
			ecs.Set(e.World(), floor, c.Hidden{})
			want := count(b.shoot(e, 320, 180), red)
			ecs.Remove[c.Hidden](e.World(), floor)
			if got := count(b.shoot(e, 320, 180), red); got != want || want == 0 {
				t.Errorf("in round %d, %d of its %d pixels show", round, got, want)
			}
			ecs.Set(e.World(), camera, d.around(4+20*d.Float32()))
			ecs.Set(e.World(), floor, c.Mesh{Geometry: geometry(grid(1+d.IntN(40), func(u, v float32) (_, _ vec3) {
				return vec3{2*u - 1, 2*v - 1, 0}, vec3{0, 0, 1}
			}))})
		}
	})
}

func TestTheNearestTexelNeverComesFromTheNextTile(t *testing.T) {
	onBoth(t, func(t *testing.T, b backEnd) {
		d := newDice(2)
		for round := range rounds(36, 6) {
			// The tile is the middle one of nine, and may be turned on its side or seen through a blend or a cutoff.
			tile := []int{1, 16, 85}[round%3]
			atlas := painted(3*tile, 3*tile, func(x, y int) color.RGBA {
				return map[bool]color.RGBA{true: green, false: red}[x/tile == 1 && y/tile == 1]
			})
			e, look := newEngine(t, nil), paint(white)
			look.Texture, look.Coordinates = gpu.Texture{Image: atlas, Filter: gpu.Nearest}, c.Tiled(vec2{1.0 / 3, 1.0 / 3}, vec2{1.0 / 3, 1.0 / 3})
			look.Blend, look.Cutoff = gpu.Blend(d.IntN(2)), 0.5*float32(d.IntN(2))
			plain, fine := geometry(square()), geometry(grid(20, func(u, v float32) (_, _ vec3) { return vec3{2*u - 1, 2*v - 1, 0}, vec3{0, 0, 1} }))
			for i := range 24 * 24 {
				at, shape := lying(0.5).Turned(vec3{0, 1, 0}, math.Pi/2*float32(d.IntN(4))), plain
				if i%7 == 0 {
					shape = fine
				}
				at.Position = vec3{float32(i%24 - 12), 0, float32(i/24 - 12)}
				e.World().Spawn(ecs.Value(c.Mesh{Geometry: shape}), ecs.Value(c.Material{Look: look}), ecs.Value(at))
			}
			if round%2 == 0 {
				place(e, c.Camera{}, d.around(3+30*d.Float32()))
			} else { // every border runs through the centres of pixels
				place(e, c.Camera{Height: 22.5}, c.At(1.0/16, 5, 1.0/16).Turned(vec3{1, 0, 0}, -math.Pi/2))
			}
			if img := b.shoot(e, 320, 180); count(img, red) > 0 || count(img, green) < 2000 {
				t.Errorf("in round %d, %d pixels are red and %d green", round, count(img, red), count(img, green))
			}
			e.Close()
		}
	})
}

func TestTexelsKeepTheirPlacesOnePixelEach(t *testing.T) {
	const width = 2000
	stripes := painted(width, 2, func(x, y int) color.RGBA { return color.RGBA{uint8(x), uint8(x >> 8), uint8(y), 255} })
	onBoth(t, func(t *testing.T, b backEnd) {
		e, _ := flatEngine(t)
		show(e, square(), &c.Look{Unlit: true, Texture: gpu.Texture{Image: stripes, Filter: gpu.Nearest}}, c.Transform{Scale: c.Stretch(width/2, 1, 1)})
		if got := b.shoot(e, width, 2); string(got.Pix) != string(stripes.Pix) {
			t.Error("the picture is not the texture")
		}
	})
}

func TestAShapeFarFromTheOriginIsDrawnAsItIsNearIt(t *testing.T) {
	onBoth(t, func(t *testing.T, b backEnd) {
		picture := func(offset vec3, inMesh bool, look *c.Look) *image.RGBA {
			e, m, at := newEngine(t, nil), cube(), c.Transform{Position: offset}
			defer e.Close()
			for range 2 { // enough vertices for the path of large chunks
				m.Positions = append(m.Positions, m.Positions...)
			}
			for i := 0; inMesh && i < len(m.Positions); i++ {
				m.Positions[i], at = m.Positions[i].Add(offset), c.Transform{}
			}
			show(e, m, look, at)
			eye := c.At(2, 3, 5).LookingAt(vec3{})
			eye.Position = eye.Position.Add(offset)
			place(e, c.Camera{Near: 0.001, Far: 10}, eye)
			return b.shoot(e, 96, 96)
		}
		d := newDice(3)
		for round := range rounds(24, 6) {
			look := &c.Look{PerPixel: round%3 == 1, Fill: map[bool]gpu.Fill{true: gpu.FillWireframe}[round%3 == 2], LineWidth: 6}
			var offset vec3
			for i := range offset {
				offset[i] = float32(d.IntN(200_000) - 100_000)
			}
			// The view matrix holds the eye to 1/128 of a unit, which is a seventh of a pixel.
			wantAlike(t, picture(vec3{}, false, look), picture(offset, round%2 == 0, look), 0.04)
		}
	})
}

func TestNormalsTakeTheLastRowOfTheWorldMatrix(t *testing.T) {
	// This swaps z and w, after a mirroring in z. Its upper 3x3 alone is singular, and would leave the normal as it is.
	swap := mgl32.Mat4FromRows(vec4{1, 0, 0, 0}, vec4{0, 1, 0, 0}, vec4{0, 0, 0, 1}, vec4{0, 0, -1, 0})
	tilted := mgl32.Mat4FromRows(vec4{2, 0, 0, 1}, vec4{0, 1, 0, 0}, vec4{0, 0, 1, 3}, vec4{0.25, 0, 0.1, 1})
	for _, world := range []mgl32.Mat4{swap, tilted} {
		r, normal := newRig(t, gpu.Software, nil), vec3{0.6, 0, 0.8}
		r.bind(floats(vertex.Position, 0, vec3{0, 0, 0.5}), floats(vertex.Normal, 0, normal))
		ok(t, r.SetWorld(world), r.SetState(&gpu.State{Vertex: vertex.State{Stages: []vertex.Stage{{From: vertex.CameraNormal}}}}))
		got, want := r.output(vertex.TexCoord, 0, 1)[0], world.Inv().Transpose().Mul4x1(normal.Vec4(0))
		wantNear(t, "the normal", got.Vec3().Vec4(0), want.Vec3().Vec4(0), 1e-5)
	}
}
