package gpu

import (
	"cmp"
	"fmt"
	"image"
	"image/draw"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/internal/geom"
)

// A Pass is one projection, one viewport and one depth buffer. Draws that come before any [Device.BeginPass] use the zero Pass.
type Pass struct {
	// View and Projection are as mathgl makes them. Zero means the identity.
	View, Projection mgl32.Mat4
	// Viewport counts pixels from the target's top left corner. Zero means all of it.
	Viewport image.Rectangle
	// DepthRange is the window depths of the near and far planes, which only ProcessVertices shows. Zero means 0 and 1.
	DepthRange [2]float32
	// Target, if not nil, is drawn on in place of the frame's image, and its viewport cleared first. Later passes can use
	// it as a texture.
	Target draw.Image
	// Background is laid over the viewport first. It is not premultiplied, and zero leaves what is there.
	Background mgl32.Vec4
	// Samples, up to 4, antialiases by drawing each pixel as Samples by Samples smaller ones. Zero means 1.
	Samples int
	// Focus, unless empty, makes the pass one for finding what is at a few pixels, counted from the viewport's top left. It has
	// no shadows, and may leave out whatever cannot touch those pixels. Each batch then has the ID of one [Object].
	Focus image.Rectangle
}

// BeginPass starts a pass. Passes are drawn in their order.
//
// It returns [ErrRange] for samples, a viewport or a target of an impossible size, and [ErrInvalid] for a NaN or an infinity,
// or outside Begin and End. The pass before it then goes on.
func (d *Device) BeginPass(p Pass) error { return named("BeginPass", d.recorder.beginPass(&p)) }

// complete fills in the defaults for a frame of some size, and checks the result.
func (p *Pass) complete(size image.Point) error {
	if p.Target != nil {
		if err := checkImage("target", p.Target); err != nil {
			return err
		}
		size = p.Target.Bounds().Size()
	}
	if p.Viewport == (image.Rectangle{}) {
		p.Viewport.Max = size
	}
	p.View, p.Projection, p.Samples = orIdentity(&p.View), orIdentity(&p.Projection), cmp.Or(p.Samples, 1)
	p.DepthRange = cmp.Or(p.DepthRange, [2]float32{0, 1})
	const largest, farthest = 16384, 1 << 20
	switch longest := max(p.Viewport.Dx(), p.Viewport.Dy()); {
	case !finite(&p.View) || !finite(&p.Projection):
		return fmt.Errorf("%w: the view or projection matrix has a NaN or an infinity", ErrInvalid)
	case !geom.Finite(p.Background[:]...) || !geom.Finite(p.DepthRange[:]...):
		return fmt.Errorf("%w: the background or the depth range has a NaN or an infinity", ErrInvalid)
	case p.Samples < 1 || p.Samples > 4:
		return fmt.Errorf("%w: %d samples, where 1 to 4 are possible", ErrRange, p.Samples)
	case !p.Viewport.In(image.Rect(-farthest, -farthest, farthest, farthest)):
		return fmt.Errorf("%w: the viewport %v lies over %d pixels from the target", ErrRange, p.Viewport, farthest)
	case p.Viewport.Empty() || longest > largest/p.Samples:
		return fmt.Errorf("%w: the viewport %v must not be empty, nor over %d samples long", ErrRange, p.Viewport, largest)
	}
	return nil
}
