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

// A Camera looks along its entity's -z axis, with +y up. Any scale of the entity is ignored.
type Camera struct {
	// FieldOfView is the angle from the bottom of the picture to its top, in radians. Zero means 45 degrees.
	FieldOfView float32
	// Height, if not zero, makes the camera orthographic. It is the distance from the bottom of the picture to its top, in
	// world units.
	Height float32
	// Near and Far are the distances to the near and far clipping planes, in world units. A zero Near means 0.1, and a zero
	// Far means 1000. Far may be infinite if the camera is not orthographic.
	Near, Far float32

	// Viewport is the rectangle of the image that the camera fills. Zero means the whole image.
	Viewport Viewport
	// Target, if not nil, is the image that the camera draws on in place of the screen. The image can then be used as a
	// texture. An *ebiten.Image works only with gpu/screen. Any other image works with both gpu/screen and gpu/reference.
	Target draw.Image
	// Order sorts the cameras: a camera with a greater Order is drawn later, and so on top. Cameras with a Target are drawn
	// before all cameras without one.
	Order int
	// Layers are the layers that the camera sees. Zero means all layers.
	Layers Layers
	// Samples smooths edges by supersampling. The picture is drawn Samples times as wide and Samples times as high. The
	// limit is 4, and zero means 1.
	Samples int

	// Background fills the viewport before the scene is drawn. By default, the image's earlier content shows through.
	Background Color
	// Sky, if not zero, is drawn around the camera, behind the scene.
	Sky Sky
}

// A Viewport is a rectangle given in fractions of an image's width and height, from the image's top left corner.
type Viewport struct{ X, Y, Width, Height float32 }

// A Sky is a gradient from Ground, straight down, through Horizon to Zenith, straight up along +y. A zero Zenith or Ground
// takes the colour of Horizon. A zero Horizon is white.
type Sky struct {
	Zenith, Horizon, Ground Color
	// Panorama, if not nil, multiplies the colours. From left to right, the image goes all the way around the camera. From
	// top to bottom, it goes from straight up to straight down.
	Panorama image.Image
}

// A View is a camera's matrices and viewport at one moment. Its View matrix takes world space to camera space, and
// Projection takes camera space to clip space.
type View struct {
	View, Projection mgl32.Mat4
	// Viewport is in pixels from the image's top left corner.
	Viewport image.Rectangle
}

// View returns the camera's view, given the camera's world matrix and the size of the screen in pixels. If the camera has a
// Target, the size of the Target is used instead.
//
// View returns an error if Target holds a nil pointer, if the matrix is degenerate or not finite, or if Viewport, Near, Far,
// Height or FieldOfView is out of range. After an error, the returned View is incomplete and must not be used.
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

// Project returns the pixel at which a point in world space appears. The centre of the top left pixel is (0.5, 0.5). The
// pixel may lie outside the viewport. If the point is on the camera's side of the near plane, Project returns zero and
// false.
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

// A Ray is the set of points Origin + t*Direction, for every t that is not negative.
type Ray struct{ Origin, Direction mgl32.Vec3 }

// At returns Origin + t*Direction.
func (r Ray) At(t float32) mgl32.Vec3 { return r.Origin.Add(r.Direction.Mul(t)) }

// Ray returns the ray, in world space, of the points that appear at a pixel. The ray starts on the near plane, and its
// direction has length 1.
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
