package gpu

import (
	"cmp"
	"fmt"
	"image"
	"image/draw"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/assemble"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/geom"
)

// A Pass is one projection, one viewport and one depth clear. Draws made before any get the zero Pass.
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
	// Samples, up to 4, is how many each pixel gets across and down. Zero means 1.
	Samples int
	// Focus, unless empty, is for finding what is at a few pixels, counted from the viewport's top left. Whatever cannot
	// touch them may be left out, as shadows are, and draws with different IDs never share a batch.
	Focus image.Rectangle
}

// pass is a Pass in the draw list.
type pass struct {
	Pass
	index int
	depth DepthScale
	// In a perspective projection, z = slope*w + offset in clip space.
	slope, offset float32
	// caster is the light whose shadows the pass draws, if hasCaster.
	caster    vertex.Light
	hasCaster bool
	// tested says that a draw that tests depth has been recorded.
	tested bool
	// margin is how many pixels lines and points reach past their bounds.
	margin     float32
	hasVolumes bool
}

// BeginPass starts a pass. Passes are drawn in their order.
func (d *Device) BeginPass(p Pass) error { return named("BeginPass", d.beginPass(&p)) }

func (d *Device) beginPass(p *Pass) error {
	if !d.recording {
		return errNoFrame
	}
	size := d.size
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
	d.pass, d.scene, d.view = d.list.passes.Take(), nil, p.View
	*d.pass = pass{Pass: *p, index: len(d.list.passes.Taken()) - 1}
	d.pass.measureDepth()
	return nil
}

var errNoFrame = fmt.Errorf("%w: no frame is being recorded; call Begin first", ErrInvalid)

func (d *Device) needPass() error {
	if d.pass == nil || !d.recording {
		return d.beginPass(&Pass{})
	}
	return nil
}

func rowOf(m *mgl32.Mat4, r int) (xyz geom.Vec, w float64) {
	return geom.Widen(m.Row(r).Vec3()), float64(m[12+r])
}

// measureDepth finds the near and far planes.
func (p *pass) measureDepth() {
	const deepest = 1 << 24 // of far over near; an infinite far plane gets this
	z, zw := rowOf(&p.Projection, 2)
	w, ww := rowOf(&p.Projection, 3)
	if w == (geom.Vec{}) {
		p.depth = DepthScale{Flat: true}
		return
	}
	slope := z.Dot(w) / w.Dot(w)
	offset := zw - slope*ww
	near, far := -offset/(slope+1), offset/(1-slope)
	if near <= 0 || far > 0 && far < near { // reversed depth
		near, far = far, near
	}
	if sound := near > 1e-12 && near < 1e12; !sound || z.Cross(w).Len() > 1e-4*z.Len()*w.Len() { // or an oblique near plane
		near, far = 1e-3, 0
	}
	if sound := far > near && far < near*deepest; !sound {
		far = near * deepest
	}
	p.slope, p.offset, p.depth = float32(slope), float32(offset), DepthScale{Near: float32(near), Far: float32(far)}
}

// samples returns the viewport's size in samples.
func (p *pass) samples() image.Point { return p.Viewport.Size().Mul(p.Samples) }

// reach returns how far from the origin the rounding of float32 is still harmless: a 256th of the distance to the near
// plane or, in a flat pass, a 64th of a pixel.
func (p *pass) reach() float32 {
	if !p.depth.Flat {
		return p.depth.Near * (1 << 15)
	}
	pixel := 2 / (float32(p.Viewport.Dy()) * p.Projection.Row(1).Vec3().Len())
	return pixel * (1 << 17)
}

// narrowed returns one of the frustum's planes, moved in to the focus if it is a side.
func (p *pass) narrowed(plane [4]float32, index int) [4]float32 {
	if p.Focus.Empty() || assemble.SidePlanes>>index&1 == 0 {
		return plane
	}
	size := p.Viewport.Size()
	room := [...]int{p.Focus.Min.X, size.X - p.Focus.Max.X, size.Y - p.Focus.Max.Y, p.Focus.Min.Y}[index-2]
	plane[3] -= 2 * float32(room) / float32([...]int{size.X, size.Y}[(index-2)/2])
	return plane
}
