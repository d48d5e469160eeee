package vertex_test

import (
	"image"
	"image/color"
	"image/draw"
	"math"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/hajimehoshi/ebiten/v2"

	c "github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/internal/testkit"
)

// lying turns a square to face +y, with the top of its texture toward -z.
func lying(scale float32) c.Transform {
	return c.Transform{Rotation: mgl32.QuatRotate(-math.Pi/2, vec3{1, 0, 0})}.Scaled(scale)
}

func TestAHugeFloorUnderALowEyeHasNoHoleAndNoFlip(t *testing.T) {
	onBoth(t, func(t *testing.T, b backEnd) {
		e := newEngine(t, nil)
		show(e, square(), paint(green), lying(500))
		camera := place(e, c.Camera{}, c.At(0, 0.1, 0))
		for degrees := 0; degrees < 360; degrees += rounds(5, 45) {
			ecs.Edit[c.Transform](e.World(), camera).Rotation = mgl32.QuatRotate(mgl32.DegToRad(float32(degrees)), vec3{0, 1, 0})
			img, want := b.shoot(e, 48, side), image.NewRGBA(image.Rect(0, 0, 48, side))
			draw.Draw(want, image.Rect(0, side/2, 48, side), image.NewUniform(green), image.Point{}, draw.Src)
			if !slices.Equal(img.Pix, want.Pix) {
				t.Fatalf("at %d degrees, the floor is not exactly the lower half", degrees)
			}
		}
	})
}

func TestATiltedCheckerboardKeepsItsLinesStraight(t *testing.T) {
	const size, cell, eye = 256, 32, 1.6
	board := image.NewGray(image.Rect(0, 0, 4*cell, 4*cell))
	for i := range board.Pix {
		board.Pix[i] = uint8(255 * ((i%board.Stride/cell + i/board.Stride/cell) % 2))
	}
	sin, cos := math.Sincos(80 * math.Pi / 180)
	onBoth(t, func(t *testing.T, b backEnd) {
		e := newEngine(t, nil)
		show(e, square(), &c.Look{Unlit: true, Texture: gpu.Texture{Image: board}}, c.Transform{Rotation: mgl32.QuatRotate(mgl32.DegToRad(-80), vec3{1, 0, 0})})
		place(e, c.Camera{}, c.At(0, 0, eye))
		img, checked := b.shoot(e, size, size), 0
		for i := range size * size { // cast each pixel's ray at the board, and see which cell it meets
			x, y := ((float64(i%size)+0.5)*2/size-1)*math.Tan(math.Pi/8), (1-(float64(i/size)+0.5)*2/size)*math.Tan(math.Pi/8)
			reach := eye * cos / (cos - y*sin)
			column, across := math.Modf(2 + 2*reach*x)
			row, down := math.Modf(2 - 2*reach*y/cos)
			if reach < 0 || min(across, 1-across, down, 1-down) < 0.15 || max(column, row) > 3 {
				continue
			}
			checked++
			if (img.Pix[4*i] > 127) != (int(column+row)%2 == 1) || img.Pix[4*i+3] != 255 {
				t.Fatalf("pixel (%d, %d) is %v in cell (%v, %v)", i%size, i/size, img.Pix[4*i:][:4], column, row)
			}
		}
		if checked < 8000 {
			t.Errorf("only %d pixels were checked", checked)
		}
	})
}

func TestTheNearerOfFiveThinBoxesAlwaysWins(t *testing.T) {
	depths, colors := []float32{1, 1.01, 10, 99, 99.1}, []color.RGBA{red, green, blue, yellow, white}
	onBoth(t, func(t *testing.T, b backEnd) {
		e, d := newEngine(t, nil), newDice(1)
		place(e, c.Camera{FieldOfView: math.Pi / 2, Near: 0.1, Far: 100}, c.Transform{})
		for range rounds(30, 4) {
			var boxes []ecs.Entity
			for _, i := range d.Perm(5) { // box i spans the ith and the next sixth of the picture
				at := c.At(depths[i]*(float32(i)-2)/3, 0, -depths[i])
				at.Scale = c.Stretch(depths[i]/3, depths[i]/2, 0.001)
				look := paint(colors[i])
				if d.heads() { // a batch of its own
					look.Texture.Image = texture(1, white)
				}
				boxes = append(boxes, show(e, cube(), look, at))
			}
			img := b.shoot(e, 60, 60)
			for i := range 60 * 28 {
				wantPixel(t, img, i%60, 16+i/60, colors[max(i%60/10-1, 0)])
				if t.Failed() {
					t.FailNow()
				}
			}
			for _, box := range boxes {
				e.World().Despawn(box)
			}
		}
	})
}

func TestMirroredCubesShowLitOuterFaces(t *testing.T) {
	onBoth(t, func(t *testing.T, b backEnd) {
		for _, perPixel := range []bool{false, true} {
			e := newEngine(t, nil)
			environment(e).Ambient = c.Gray(0)
			place(e, c.Camera{}, c.At(4, 3, 5).LookingAt(vec3{}))
			place(e, c.Light{}, c.At(2, 3, 6).LookingAt(vec3{}))
			parent, box := e.World().Spawn(), show(e, cube(), &c.Look{PerPixel: perPixel}, c.Transform{})
			ok(t, e.World().SetParent(box, parent))
			plain := b.shoot(e, 64, 64)
			wantPixel(t, plain, 42, 36, gray(2.0/7))
			wantPixel(t, plain, 32, 20, gray(3.0/7))
			wantPixel(t, plain, 22, 36, gray(6.0/7))
			ecs.Edit[c.Transform](e.World(), box).Scale = c.Stretch(-1, 1, 1)
			wantAlike(t, plain, b.shoot(e, 64, 64), 0)
			ecs.Set(e.World(), parent, c.Transform{Scale: c.Stretch(1, -1, 1)})
			wantAlike(t, plain, b.shoot(e, 64, 64), 0)
		}
	})
}

// crowd has n vertices, all used: a heap of small triangles on the left and, if asked, a last one in the top right corner.
func crowd(n int, withLast bool) (m gpu.MeshData) {
	for i := range uint32(n) {
		m.Positions, m.Indices = append(m.Positions, strip(-0.9, 0, -0.8, 0.1, 0)[i%3]), append(m.Indices, i)
	}
	if withLast {
		copy(m.Positions[n-3:], []vec3{{0.5, 0.5, 0}, {1, 0.5, 0}, {0.5, 1, 0}})
		m.Indices = m.Indices[:n-3]
	}
	for i := len(m.Indices); i%3 != 0; i++ {
		m.Indices = append(m.Indices, uint32(i%3))
	}
	if withLast {
		m.Indices = append(m.Indices, uint32(n-3), uint32(n-2), uint32(n-1))
	}
	return m
}

func TestTheLastTriangleLandsAround65536Vertices(t *testing.T) {
	onBoth(t, func(t *testing.T, b backEnd) {
		for _, n := range []int{65537, 65536, 65535}[:rounds(3, 1)] {
			for _, others := range []int{0, 200} {
				e, _ := flatEngine(t)
				look := paint(green)
				e.World().SpawnMany(others, ecs.Value(c.Mesh{Geometry: geometry(crowd(300, false))}), ecs.Value(c.Material{Look: look}))
				show(e, crowd(n-300*others, true), look, c.Transform{})
				img := b.shoot(e, side, side)
				wantPixel(t, img, 25, 6, green)
				wantCovered(t, img, image.Rect(2, 1, 31, 16))
				if stats := e.Stats(); stats.Vertices < n || stats.Batches != 1 {
					t.Errorf("%d vertices became %d, in %d batches", n, stats.Vertices, stats.Batches)
				}
			}
		}
	})
}

func TestNoNeighbouringTexelLeaksIntoASubImage(t *testing.T) {
	atlas, part := image.NewRGBA(image.Rect(0, 0, 32, 32)), image.Rect(5, 7, 22, 16)
	draw.Draw(atlas, atlas.Rect, image.NewUniform(red), image.Point{}, draw.Src)
	for i := range part.Dx() * part.Dy() {
		atlas.SetRGBA(part.Min.X+i%17, part.Min.Y+i/17, color.RGBA{0, 255, uint8(i), 255})
	}
	floor := square()
	floor.UVs = []vec2{{-8, 8}, {8, 8}, {-8, -8}, {8, -8}}
	onBoth(t, func(t *testing.T, b backEnd) {
		e, look, sources := newEngine(t, nil), paint(white), []image.Image{atlas.SubImage(part)}
		if b.onScreen {
			sources = append(sources, ebiten.NewImageFromImage(atlas).SubImage(part))
		}
		show(e, floor, look, lying(100))
		place(e, c.Camera{}, c.At(1, 2, 20).LookingAt(vec3{}))
		for i := range 9 * len(sources) {
			look.Texture = gpu.Texture{Image: sources[i/9], Filter: gpu.Filter(i % 3), WrapU: gpu.Wrap(i / 3 % 3), WrapV: gpu.Wrap(i / 3 % 3)}
			img := b.shoot(e, 64, 64)
			for p := range slices.Chunk(img.Pix, 4) {
				if p[3] != 0 && (p[0] != 0 || p[1] < 254) {
					t.Fatalf("a %T with filter %d and wrap %d gives %v", look.Texture.Image, i%3, i/3%3, p)
				}
			}
			wantCovered(t, img, image.Rect(0, 26, 64, 64))
		}
	})
}

func TestASubImageAsTheTargetGivesTheSamePicture(t *testing.T) {
	onBoth(t, func(t *testing.T, b backEnd) {
		e, part := newEngine(t, nil), image.Rect(13, 7, 61, 39)
		show(e, ball(12), &c.Look{PerPixel: true, Specular: c.Gray(1), Texture: gpu.Texture{Image: texture(2, red, white)}}, c.Transform{})
		show(e, cube(), nil, c.At(1, 0, -1))
		place(e, c.Camera{Samples: 2, Background: c.RGB(0, 0, 1), Viewport: c.Viewport{X: 0.25, Width: 1, Height: 1}}, c.At(0, 1, 4).LookingAt(vec3{}))
		whole, want := b.shoot(e, part.Dx(), part.Dy()), image.NewRGBA(image.Rect(0, 0, 80, 48))
		draw.Draw(want, part, whole, image.Point{}, draw.Src)
		got := b.picture(80, 48,
			func(img *image.RGBA) { e.Render(img.SubImage(part).(*image.RGBA)) },
			func(img *ebiten.Image) { e.Draw(img.SubImage(part).(*ebiten.Image)) })
		if share := testkit.Differ(t, got, want, 0); share > 0 {
			t.Errorf("%.2f%% of the pixels differ", 100*share)
		}
	})
}

func TestDepthTestWriteAndBias(t *testing.T) {
	onBoth(t, func(t *testing.T, b backEnd) {
		for _, camera := range []c.Camera{{}, {Height: 2, Far: 10}} {
			e := newEngine(t, nil)
			place(e, camera, c.At(0, 0, 5))
			near, far := paint(red), paint(green)
			show(e, square(), far, c.At(0, 0, -0.1))
			show(e, square(), near, c.Transform{})
			for _, test := range []struct {
				near, far gpu.Depth
				want      color.RGBA
			}{
				{want: red},
				{far: gpu.Depth{NoTest: true}, want: green},
				{far: gpu.Depth{NoWrite: true}, want: red},
				{far: gpu.Depth{Bias: 0.005}, want: red},
				{far: gpu.Depth{Bias: 0.03}, want: green},
				{near: gpu.Depth{Bias: -0.03}, want: green},
				{near: gpu.Depth{NoWrite: true}, want: red},
				{near: gpu.Depth{NoWrite: true}, far: gpu.Depth{NoWrite: true}, want: red},
			} {
				near.Depth, far.Depth = test.near, test.far
				if got := b.shoot(e, side, side).RGBAAt(16, 16); got != test.want {
					t.Errorf("a camera of height %v and %+v gives %v", camera.Height, test, got)
				}
			}
			// What writes no depth cannot hide a later draw behind it.
			near.Depth, far.Depth = gpu.Depth{NoWrite: true}, gpu.Depth{}
			far.Blend = gpu.Alpha
			wantPixel(t, b.shoot(e, side, side), 16, 16, green)
		}
	})
}

func TestACoplanarDecalStaysWhole(t *testing.T) {
	onBoth(t, func(t *testing.T, b backEnd) {
		e, decal := newEngine(t, nil), paint(green)
		decal.Blend = gpu.Alpha
		place(e, c.Camera{}, c.At(3, 1.5, 6).LookingAt(vec3{}))
		show(e, square(), decal, lying(2))
		alone := b.shoot(e, 128, 128)
		if testkit.Blank(alone) {
			t.Fatal("the decal was not drawn")
		}
		show(e, square(), paint(red), lying(30))
		both := b.shoot(e, 128, 128)
		for i := 0; i < len(alone.Pix); i += 4 {
			if alone.Pix[i+1] != both.Pix[i+1] {
				t.Fatalf("pixel %d of the decal is %v", i/4, both.Pix[i:i+4])
			}
		}
	})
}
