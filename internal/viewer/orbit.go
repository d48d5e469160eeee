package viewer

import (
	"cmp"
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/internal/geom"
)

// An Orbit is a camera that circles a target. Dragging with the left button turns it, dragging with the right moves its
// target, and the wheel brings it nearer.
type Orbit struct {
	Eye, Target mgl32.Vec3
	// Up is the axis that it circles about, such as +z. Zero means +y.
	Up mgl32.Vec3
	// Scale is the screen's, so that a drag does the same on every monitor. Zero means 1.
	Scale float32

	cursor mgl32.Vec2 // in device-independent pixels
	start  float64    // the distance before the first zoom
}

const (
	radiansPerPixel = 0.008
	sharePerPixel   = 0.0013 // of the distance, which about keeps the target under the cursor
	zoomPerNotch    = 0.88
	mostZoom        = 1000 // either way, so that the eye can always come back
	steepest        = math.Pi/2 - 0.01
)

// Update follows the mouse. Call it once in each tick, except while the mouse is busy with something else.
func (o *Orbit) Update() {
	moved := o.moveCursor(ebiten.CursorPosition())
	dragged := func(button ebiten.MouseButton) bool {
		return inpututil.MouseButtonPressDuration(button) > 1 && moved != mgl32.Vec2{}
	}
	switch {
	case dragged(ebiten.MouseButtonLeft):
		o.Turn(-moved.X()*radiansPerPixel, moved.Y()*radiansPerPixel)
	case dragged(ebiten.MouseButtonRight):
		o.Pan(-moved.X()*sharePerPixel, moved.Y()*sharePerPixel)
	}
	if _, notches := ebiten.Wheel(); notches != 0 {
		o.Zoom(float32(math.Pow(zoomPerNotch, min(max(notches, -3), 3)))) // browsers count in pixels
	}
}

// moveCursor takes a pixel of the screen, and returns how far the cursor has moved in device-independent pixels.
func (o *Orbit) moveCursor(x, y int) mgl32.Vec2 {
	last := o.cursor
	o.cursor = mgl32.Vec2{float32(x), float32(y)}.Mul(1 / cmp.Or(o.Scale, 1))
	return o.cursor.Sub(last)
}

// Turn moves the eye to its right and upward, in radians. It stops short of the poles.
func (o *Orbit) Turn(right, upward float32) {
	t, up, offset := o.Transform(), o.up(), o.offset()
	side := geom.Widen(t.Rotation.Rotate(mgl32.Vec3{1, 0, 0}))
	back := side.Cross(up)
	rise, reach := math.Sincos(min(max(math.Atan2(offset.Dot(up), offset.Dot(back))+float64(upward), -steepest), steepest))
	sin, cos := math.Sincos(float64(right))
	o.place(back.Scale(cos * reach).Add(side.Scale(sin * reach)).Add(up.Scale(rise)).Unit().Scale(offset.Len()))
}

// Pan moves eye and target across the view, in shares of their distance.
func (o *Orbit) Pan(right, upward float32) {
	shift := o.Transform().Rotation.Rotate(mgl32.Vec3{right, upward, 0}).Mul(o.Distance())
	o.Eye, o.Target = o.Eye.Add(shift), o.Target.Add(shift)
}

// Zoom multiplies the distance.
func (o *Orbit) Zoom(factor float32) {
	offset := o.offset()
	if o.start == 0 {
		o.start = offset.Len()
	}
	o.place(offset.Unit().Scale(min(max(offset.Len()*float64(factor), o.start/mostZoom), o.start*mostZoom)))
}

// Distance returns how far the eye is from the target.
func (o *Orbit) Distance() float32 { return float32(o.offset().Len()) }

// Transform returns that of the camera's entity.
func (o *Orbit) Transform() components.Transform {
	t := components.Transform{Position: o.Eye, Rotation: mgl32.QuatIdent()}
	t.LookAt(o.Target, o.up().Narrow())
	return t
}

func (o *Orbit) offset() geom.Vec { return geom.Widen(o.Eye).Sub(geom.Widen(o.Target)) }

// place moves the eye, unless it would round to the target and lose its direction.
func (o *Orbit) place(offset geom.Vec) {
	if eye := geom.Widen(o.Target).Add(offset).Narrow(); eye != o.Target {
		o.Eye = eye
	}
}

func (o *Orbit) up() geom.Vec {
	if o.Up == (mgl32.Vec3{}) {
		return geom.Vec{Y: 1}
	}
	return geom.Widen(o.Up).Unit()
}
