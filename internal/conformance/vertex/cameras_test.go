package vertex_test

import (
	"image"
	"image/color"
	"image/draw"
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/hajimehoshi/ebiten/v2"

	"github.com/camber3d/camber/assets"
	c "github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
)

func TestAGroundPointComesBackFromItsPixelsRay(t *testing.T) {
	for _, camera := range []c.Camera{{Height: 20}, {}, {Far: infinity, Viewport: c.Viewport{X: 0.5, Y: 0.25, Width: 0.5, Height: 0.5}}} {
		e := newEngine(t, nil)
		eye := place(e, camera, c.At(20, 30, 20).LookingAt(vec3{1, 0, 2}))
		marker := show(e, cube(), paint(red), c.Transform{})
		b := backEnd{t: t}
		b.shoot(e, 160, 96)
		view, _ := e.View(eye)
		v := view.Viewport.Inset(3)
		for _, near := range []image.Point{v.Min, v.Max, {v.Min.X, v.Max.Y}, {v.Max.X, v.Min.Y}, v.Min.Add(v.Max).Div(2)} {
			ground := func(pixel vec2) vec3 {
				ray := view.Ray(pixel)
				return ray.At(-ray.Origin[1] / ray.Direction[1])
			}
			point := ground(vec2{float32(near.X) + 0.5, float32(near.Y) + 0.5})
			pixel, visible := view.Project(point)
			wantNear(t, "the point", ground(pixel).Vec4(1), point.Vec4(1), 1e-3)
			if !visible || image.Pt(int(pixel[0]), int(pixel[1])) != near {
				t.Errorf("the point under %v is projected to %v, %t", near, pixel, visible)
			}
			ecs.Set(e.World(), marker, c.Transform{Position: point}.Scaled(0.4))
			if img := b.shoot(e, 160, 96); img.RGBAAt(near.X, near.Y) != red || !covered(img).In(image.Rectangle{near, near}.Inset(-5)) {
				t.Errorf("the point under %v is drawn at %v", near, covered(img))
			}
		}
		if _, visible := view.Project(vec3{40, 60, 40}); visible {
			t.Error("a point behind the camera has a pixel")
		}
	}
}

func TestCamerasHaveViewportsOrderAndLayers(t *testing.T) {
	onBoth(t, func(t *testing.T, b backEnd) {
		e := newEngine(t, nil)
		w := e.World()
		inset := place(e, c.Camera{Height: 4, Order: 1, Layers: 2, Viewport: c.Viewport{X: 0.5, Width: 0.5, Height: 0.5}}, c.At(0, 0, 5))
		place(e, c.Camera{Height: 4, Layers: 1, Background: c.RGB(0, 0, 1)}, c.At(0, 0, 5))
		front, group, behind := show(e, square(), paint(red), c.At(0, 0, 1)), w.Spawn(ecs.Value(c.Layers(2))), show(e, square(), paint(green), c.Transform{})
		ok(t, w.SetParent(behind, group))
		check := func(x, y int, want color.RGBA, entity ecs.Entity) {
			t.Helper()
			wantPixel(t, b.shoot(e, side, side), x, y, want)
			if hit, found := e.Pick(x, y); hit.Entity != entity || found == entity.IsZero() {
				t.Errorf("picked %v at (%d, %d), want %v", hit.Entity, x, y, entity)
			}
		}
		check(22, 10, green, behind) // a later camera is on top, whatever the depth
		if top, _ := e.Pick(22, 10); top.Camera != inset {
			t.Errorf("picked through %v, want %v", top.Camera, inset)
		}
		if below, _ := e.PickIn(22, 10, 1); below.Entity != front {
			t.Errorf("picked %v in the first layer, want %v", below.Entity, front)
		}
		check(18, 14, red, front)
		check(30, 1, blue, ecs.Entity{})
		ecs.Edit[c.Camera](w, inset).Background = c.Gray(0)
		check(18, 14, black, ecs.Entity{})
		ecs.Edit[c.Camera](w, inset).Far = 4.5
		check(22, 10, black, ecs.Entity{})
		ecs.Edit[c.Camera](w, inset).Far = 0
		ecs.Set(w, group, c.Hidden{})
		check(22, 10, black, ecs.Entity{})
		ecs.Set(w, inset, c.Hidden{})
		check(22, 10, red, front)
	})
}

func TestPickAndViewCountFromTheImageNotItsSubImage(t *testing.T) {
	e, camera := flatEngine(t)
	box := show(e, cube(), nil, c.At(0.5, 0.5, 0).Scaled(0.25))
	e.Render(image.NewRGBA(image.Rect(100, 200, 132, 232)))
	hit, _ := e.Pick(124, 207)
	view, _ := e.View(camera)
	if pixel, _ := view.Project(vec3{0.5, 0.5, 0}); hit.Entity != box || pixel != (vec2{124, 208}) {
		t.Errorf("picked %v, and projected to %v", hit.Entity, pixel)
	}
	wantNear(t, "the point", hit.Position.Vec4(0), vec4{0.5 + 1.0/32, 0.5 + 1.0/32, 0.25}, 1e-5)
	if _, drawn := e.View(box); drawn {
		t.Error("a box has a view")
	}
}

func TestACameraDrawsIntoATextureWithinTheFrame(t *testing.T) {
	onBoth(t, func(t *testing.T, b backEnd) {
		plain := image.NewRGBA(image.Rect(3, 5, 35, 37))
		draw.Draw(plain, plain.Rect, image.NewUniform(yellow), image.Point{}, draw.Src)
		targets := []draw.Image{plain}
		if b.onScreen {
			targets = append(targets, ebiten.NewImageFromImageWithOptions(plain, &ebiten.NewImageFromImageOptions{PreserveBounds: true}))
		}
		for _, target := range targets {
			e, _ := flatEngine(t)
			show(e, square(), &c.Look{Unlit: true, Texture: gpu.Texture{Image: target}}, c.Transform{})
			place(e, c.Camera{Height: 2, Target: target, Background: c.RGB(0, 0, 1), Viewport: c.Viewport{Width: 1, Height: 0.5}}, c.At(50, 0, 5))
			subject := show(e, square(), paint(red), c.Transform{})
			for _, x := range []int{8, 24} {
				ecs.Set(e.World(), subject, c.At(50+float32(x-16)/8, 1, 0))
				img := b.shoot(e, side, side)
				wantPixel(t, img, x, 4, red)
				wantPixel(t, img, side-x, 4, blue)
				wantPixel(t, img, x, 12, blue)
				wantPixel(t, img, x, 24, yellow) // outside the viewport, the target is as it was
			}
		}
	})
}

func TestSupersamplingAveragesCoverage(t *testing.T) {
	onBoth(t, func(t *testing.T, b backEnd) {
		e, camera := flatEngine(t)
		show(e, square(), paint(white), c.At(-1+0.3/16, 0, 0)) // it covers 0.3 of column 16
		for samples, share := range map[int]float64{1: 0, 2: 1.0 / 2, 3: 1.0 / 3, 4: 1.0 / 4} {
			ecs.Edit[c.Camera](e.World(), camera).Samples = samples
			img, level := b.shoot(e, side, side), uint8(255*share)
			wantPixel(t, img, 15, 9, white)
			wantPixel(t, img, 16, 9, color.RGBA{level, level, level, level})
			wantPixel(t, img, 17, 9, nothing)
		}
	})
}

func TestTheSkySurroundsTheCameraWhereverItIs(t *testing.T) {
	sky := c.Sky{Zenith: c.RGB(0, 0, 1), Horizon: c.RGB(1, 0, 0), Ground: c.RGB(0, 1, 0)}
	onBoth(t, func(t *testing.T, b backEnd) {
		e := newEngine(t, nil)
		w, eye := e.World(), e.World().Spawn()
		look := func(camera c.Camera, from, toward vec3) *image.RGBA {
			ecs.Set(w, eye, camera)
			ecs.Set(w, eye, c.Transform{Position: from, Rotation: c.Transform{}.LookingAt(toward).Rotation})
			img := b.shoot(e, 49, 33)
			for i := 3; i < len(img.Pix); i += 4 {
				if img.Pix[i] != 255 {
					t.Fatalf("%+v sees a hole at pixel %d", camera, i/4)
				}
			}
			return img
		}
		for _, camera := range []c.Camera{{}, {Height: 9}, {FieldOfView: 2.8, Far: infinity}, {Near: 9, Far: 10}} {
			camera.Sky = sky
			wantPixel(t, look(camera, vec3{}, vec3{0, 1, 0}), 24, 16, blue)
			wantPixel(t, look(camera, vec3{}, vec3{0, -1, 0}), 24, 16, green)
			wantPixel(t, look(camera, vec3{}, vec3{1, 0, 1}), 24, 16, red)
			wantAlike(t, look(camera, vec3{}, vec3{1, 0.2, 2}), look(camera, vec3{3e5, 2e5, -1e5}, vec3{1, 0.2, 2}), 0)
		}
		panorama := c.Camera{Sky: c.Sky{Panorama: texture(8, red, red, green, green, blue, blue, yellow, yellow)}}
		for toward, want := range map[vec3]color.RGBA{{-1, 0, 1}: red, {-1, 0, -1}: green, {1, 0, -1}: blue, {1, 0, 1}: yellow} {
			wantPixel(t, look(panorama, vec3{}, toward), 24, 16, want)
		}
		show(e, square(), paint(white), c.At(0, 0, -900).Scaled(99))
		wantPixel(t, look(c.Camera{Sky: sky}, vec3{}, vec3{0, 0, -1}), 24, 16, white)
	})
}

func TestTheDefaultCameraFramesWhatComesAndDoesNotFollowIt(t *testing.T) {
	onBoth(t, func(t *testing.T, b backEnd) {
		e := newEngine(t, nil)
		w := e.World()
		wantCovered(t, b.shoot(e, 48, 64), image.Rectangle{})
		w.Spawn(ecs.Value(c.Camera{}), ecs.Value(c.Hidden{})) // as a model's own is
		for _, at := range []c.Transform{c.At(900, 0, -40).Scaled(50), c.Transform{}.Scaled(0.001)} {
			subject := show(e, cube(), nil, at)
			img := b.shoot(e, 48, 64)
			area := covered(img)
			if !area.In(img.Rect.Inset(1)) || area.Dx() < 24 {
				t.Errorf("the cube covers %v", area)
			}
			if front, top := img.RGBAAt(20, 36), img.RGBAAt(24, area.Min.Y+3); min(front.G, top.G) < 128 || distance(front, top) < 3 {
				t.Errorf("the default lights make the front %v and the top %v", front, top)
			}
			ecs.Edit[c.Transform](w, subject).Position[1] += at.Scale.Vec3()[1] / 2
			if moved := covered(b.shoot(e, 48, 64)); moved.Max.Y > area.Max.Y-3 {
				t.Errorf("after rising from %v, it covers %v", area, moved)
			}
			w.Despawn(subject)
		}
	})
}

func TestTheDefaultCameraFillsThePictureWithAFlatSceneThatTurns(t *testing.T) {
	e, widest := newEngine(t, nil), 0
	tray := show(e, cube(), nil, c.Transform{Scale: c.Stretch(4, 0.5, 2)})
	for range 12 {
		img := backEnd{t: t}.shoot(e, 160, 90)
		widest = max(widest, covered(img).Dx())
		if !covered(img).In(img.Rect.Inset(1)) {
			t.Errorf("the tray covers %v", covered(img))
		}
		ecs.Edit[c.Transform](e.World(), tray).Turn(vec3{0, 1, 0}, math.Pi/12)
	}
	if widest < 110 { // fitting its sphere would give less than the height, 90
		t.Errorf("it is at most %d pixels wide", widest)
	}
}

func TestLightsFollowTheirEntitiesAndLayers(t *testing.T) {
	onBoth(t, func(t *testing.T, b backEnd) {
		e, camera := flatEngine(t)
		w := e.World()
		environment(e).Ambient = c.Gray(0)
		show(e, square(), &c.Look{PerPixel: true}, c.Transform{})
		arm, lamp := w.Spawn(ecs.Value(c.At(0.5, 0, 0))), place(e, c.Light{Kind: c.Spot, Inner: 0.6, Outer: 0.7}, c.At(0, 0, 1))
		ok(t, w.SetParent(lamp, arm))
		ecs.Edit[c.Transform](w, arm).Rotation = mgl32.QuatRotate(math.Pi/2, vec3{0, 0, 1})
		img := b.shoot(e, side, side)
		wantPixel(t, img, 24, 16, white)
		wantPixel(t, img, 16, 16, black)
		ecs.Edit[c.Camera](w, camera).Layers = 1
		ecs.Set(w, arm, c.Layers(2))
		wantPixel(t, b.shoot(e, side, side), 24, 16, black)
	})
}

func TestBoundsNeedNoUpdate(t *testing.T) {
	e := newEngine(t, nil)
	w := e.World()
	parent, child := w.Spawn(ecs.Value(c.At(10, 0, 0).Scaled(2))), w.Spawn(ecs.Value(c.Mesh{Geometry: assets.Box(2, 4, 6)}), ecs.Value(c.At(0, 1, 0)))
	ok(t, w.SetParent(child, parent))
	lower, upper, found := e.Bounds(parent)
	if want := [2]vec3{{8, -2, -6}, {12, 6, 6}}; !found || [2]vec3{lower, upper} != want {
		t.Errorf("got %v to %v, want %v", lower, upper, want)
	}
}
