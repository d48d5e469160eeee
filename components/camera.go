package components

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"image/draw"
	"math"
	"reflect"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/internal/geom"
)

// A Camera sees along its entity's -z, with +y up. Any scale of the entity is ignored.
type Camera struct {
	// FieldOfView is from the bottom of the picture to its top, in radians. Zero means 45 degrees.
	FieldOfView float32
	// Height, unless zero, makes the camera orthographic, and is how many units it sees from bottom to top.
	Height float32
	// Near and Far are the distances between which it sees. Zero means 0.1 and 1000. Far may be infinite in a perspective.
	Near, Far float32

	// Viewport is the part of the image that it fills. Zero means all.
	Viewport Viewport
	// Target, if not nil, is drawn on in place of the screen, and can be a texture: an *ebiten.Image, or any other image for
	// a texture that both back ends can use.
	Target draw.Image
	// Order puts cameras with greater values on top. Those with a Target come first.
	Order int
	// Layers are those that it sees. Zero means all.
	Layers Layers
	// Samples, up to 4, smooths edges by drawing so many times as wide and as high. Zero means 1.
	Samples int

	// Background fills the viewport first. By default whatever is there shows through.
	Background Color
	// Sky, unless zero, surrounds the camera.
	Sky Sky
}

// A Viewport is a rectangle in shares of an image, from its top left corner.
type Viewport struct{ X, Y, Width, Height float32 }

// A Sky blends colours by the height of the view, with +y up. Those left zero are the Horizon's, which is white by default.
type Sky struct {
	Zenith, Horizon, Ground Color
	// Panorama, if not nil, multiplies them. It goes all the way round from left to right, and from zenith to nadir.
	Panorama image.Image
}

// A View is a camera at one moment, on an image of some size.
type View struct {
	View, Projection mgl32.Mat4
	// Viewport is in pixels from the image's top left corner.
	Viewport image.Rectangle
}

// View returns what the camera sees from a world matrix, when the screen has a size in pixels.
func (c *Camera) View(world mgl32.Mat4, screen image.Point) (View, error) {
	if target := reflect.ValueOf(c.Target); target.Kind() == reflect.Pointer && target.IsNil() {
		return View{}, fmt.Errorf("components: a camera's Target is a nil %T", c.Target)
	}
	if c.Target != nil {
		screen = c.Target.Bounds().Size()
	}
	share := cmp.Or(c.Viewport, Viewport{Width: 1, Height: 1})
	pixel := func(x, y float32) image.Point {
		return image.Pt(int(math.Round(float64(x)*float64(screen.X))), int(math.Round(float64(y)*float64(screen.Y))))
	}
	v := View{Viewport: image.Rectangle{pixel(share.X, share.Y), pixel(share.X+share.Width, share.Y+share.Height)}}
	back := geom.Widen(world.Col(2).Vec3()).Unit()
	right, eye := geom.Widen(world.Col(1).Vec3()).Cross(back).Unit(), geom.Widen(world.Col(3).Vec3())
	row := func(axis geom.Vec) mgl32.Vec4 {
		rounded := axis.Narrow() // far from the origin, the translation must suit the axis as it is stored
		return rounded.Vec4(float32(-geom.Widen(rounded).Dot(eye)))
	}
	v.View = mgl32.Mat4FromRows(row(right), row(back.Cross(right)), row(back), mgl32.Vec4{3: 1})

	near, far, angle := cmp.Or(c.Near, 0.1), cmp.Or(c.Far, 1000), cmp.Or(c.FieldOfView, math.Pi/4)
	aspect := float32(max(v.Viewport.Dx(), 1)) / float32(max(v.Viewport.Dy(), 1))
	switch {
	case right == geom.Vec{} || !geom.Finite(v.View[:]...):
		return v, errors.New("components: a camera's transform has a scale of 0, a NaN or an infinity")
	case !geom.Finite(share.X, share.Y, share.Width, share.Height) || share.Width <= 0 || share.Height <= 0:
		return v, fmt.Errorf("components: a camera's Viewport %+v must be finite, with a positive width and height", share)
	case c.Height > 0 && near < far && geom.Finite(c.Height, near, far):
		v.Projection = mgl32.Ortho(-c.Height*aspect/2, c.Height*aspect/2, -c.Height/2, c.Height/2, near, far)
	case c.Height == 0 && near > 0 && near < far && angle > 0 && angle < math.Pi:
		v.Projection = mgl32.Perspective(angle, aspect, near, far)
		if far > math.MaxFloat32 {
			v.Projection[10], v.Projection[14] = -1, -2*near
		}
	default:
		return v, fmt.Errorf("components: a camera with Near %v, Far %v, Height %v and a FieldOfView of %v radians sees nothing", near, far, c.Height, angle)
	}
	return v, nil
}

// Project returns the pixel at which a point of the world appears. The centre of the first pixel is (0.5, 0.5). It fails for
// a point behind the near plane.
func (v *View) Project(point mgl32.Vec3) (pixel mgl32.Vec2, ok bool) {
	clip := v.Projection.Mul4x1(v.View.Mul4x1(point.Vec4(1)))
	if clip[2] < -clip[3] || clip[3] <= 0 {
		return pixel, false
	}
	return mgl32.Vec2{
		float32(v.Viewport.Min.X) + (1+clip[0]/clip[3])*float32(v.Viewport.Dx())/2,
		float32(v.Viewport.Min.Y) + (1-clip[1]/clip[3])*float32(v.Viewport.Dy())/2,
	}, true
}

// A Ray is the points Origin + t*Direction, for t from 0 on.
type Ray struct{ Origin, Direction mgl32.Vec3 }

// At returns the point at some t.
func (r Ray) At(t float32) mgl32.Vec3 { return r.Origin.Add(r.Direction.Mul(t)) }

// Ray returns the points of the world that appear at a pixel. It starts on the near plane, and its direction has length 1.
func (v *View) Ray(pixel mgl32.Vec2) Ray {
	x := 2*(pixel[0]-float32(v.Viewport.Min.X))/float32(v.Viewport.Dx()) - 1
	y := 1 - 2*(pixel[1]-float32(v.Viewport.Min.Y))/float32(v.Viewport.Dy())
	fromClip, _ := geom.Inverse(&v.Projection)
	toWorld, _ := geom.Inverse(&v.View)
	unproject := func(z float32) mgl32.Vec3 {
		p := fromClip.Mul4x1(mgl32.Vec4{x, y, z, 1})
		return p.Vec3().Mul(1 / p[3])
	}
	near := unproject(-1)
	return Ray{toWorld.Mul4x1(near.Vec4(1)).Vec3(), toWorld.Mul4x1(unproject(0).Sub(near).Normalize().Vec4(0)).Vec3()}
}
