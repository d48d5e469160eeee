// Package screen draws a gpu.Frame with Ebitengine.
//
// Ebitengine has no depth buffer, so this package keeps depth in two colour images, by blending with Max. Each batch that
// writes depth is drawn three times. The first draw writes a coarse depth, and the second writes a fine depth within the
// coarse step. The third writes the colour where the batch is the nearest surface. This gives about 19 bits of depth for
// each pixel. The number of draw calls does not depend on the number of objects.
//
// Call [Renderer.Draw] from a game's Draw or Update. Use a renderer from one goroutine at a time. A renderer holds images
// and shaders until [Renderer.Close] is called.
package screen

import (
	"cmp"
	"errors"
	"image"
	"math"
	"slices"
	"unsafe"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/internal/reuse"
)

// A Renderer draws frames. The zero value is ready.
type Renderer struct {
	shaders  map[variant]compiled
	textures textures
	uniforms *uniforms
	options  ebiten.DrawTrianglesShaderOptions
	quad     [4]ebiten.Vertex

	// The buffers are unmanaged, so that a sample has the same coordinates in them all.
	coarse, fine, color, shadow buffer

	// maxSide is the longest side of an image that the GPU can hold. It is zero until the game runs.
	maxSide  int
	snapping snapping
	reduced  reducedPass
	welder   welder

	pass     *gpu.DrawnPass
	calls    int
	problems []error
}

// Caps implements gpu.Backend.
func (*Renderer) Caps() gpu.Caps { return gpu.HardwareCaps() }

// DrawCalls returns how many drawing calls the last frame made to Ebitengine, including the calls that remade mipmaps.
func (r *Renderer) DrawCalls() int { return r.calls + r.textures.calls }

// Welded returns how many vertices the last frame's depth passes did without, since others had their positions.
func (r *Renderer) Welded() int { return r.welder.saved }

// Close frees the renderer's images and shaders. The renderer can be used again, and then makes new images and shaders.
func (r *Renderer) Close() {
	for _, b := range [...]buffer{r.coarse, r.fine, r.color, r.shadow} {
		if b.all != nil {
			b.all.Deallocate()
		}
	}
	for _, c := range r.shaders {
		if c.shader != nil {
			c.shader.Deallocate()
		}
	}
	r.textures.sweep(-1)
	*r = Renderer{}
}

// Draw draws a frame over dst, which may be a sub-image.
//
// Draw draws the whole frame even if it returns an error. The error joins two kinds of problem. If one of the game's pixel
// shaders is faulty, its batches are drawn without the shader. If a texture, a target or a viewport is too large for the
// GPU, it is drawn at a lower resolution, and the error wraps gpu.ErrCaps.
func (r *Renderer) Draw(dst *ebiten.Image, frame *gpu.Frame) error {
	if r.uniforms == nil {
		r.uniforms, r.shaders = newUniforms(), map[variant]compiled{}
	}
	r.calls, r.welder.saved, r.problems = 0, 0, r.problems[:0]
	if r.maxSide == 0 {
		r.maxSide = ebiten.MaxImageSize()
	}
	if r.snapping == untested && r.maxSide > 0 {
		r.testSnapping()
	}
	r.textures.beginFrame(r.limit())
	for i := range frame.Passes {
		p := &frame.Passes[i]
		r.pass = p
		if len(p.Batches) > 0 {
			r.pass = r.fit(p)
			r.drawPass()
		}
		r.present(dst, p)
	}
	for _, b := range [...]*buffer{&r.coarse, &r.fine, &r.color, &r.shadow} {
		b.endFrame()
	}
	r.welder.meshes = reuse.Clear(r.welder.meshes)
	r.pass, r.options = nil, ebiten.DrawTrianglesShaderOptions{}
	return errors.Join(r.problems...)
}

// limit returns the longest side of an image. Before the game runs that is unknown, and nothing is shrunk.
func (r *Renderer) limit() int { return cmp.Or(r.maxSide, math.MaxInt32) }

// note lists a problem once, however many batches have it.
func (r *Renderer) note(err error) {
	if err != nil && !slices.ContainsFunc(r.problems, func(known error) bool { return known.Error() == err.Error() }) {
		r.problems = append(r.problems, err)
	}
}

var blendMax = ebiten.Blend{
	BlendFactorSourceRGB: ebiten.BlendFactorOne, BlendFactorSourceAlpha: ebiten.BlendFactorOne,
	BlendFactorDestinationRGB: ebiten.BlendFactorOne, BlendFactorDestinationAlpha: ebiten.BlendFactorOne,
	BlendOperationRGB: ebiten.BlendOperationMax, BlendOperationAlpha: ebiten.BlendOperationMax,
}

func (r *Renderer) drawPass() {
	p := r.pass
	r.uniforms.setDepth(p)
	r.welder.weld(p.Batches)
	r.clear(&r.coarse)
	r.drawDepth(coarseDepth)
	r.clear(&r.fine)
	r.drawDepth(fineDepth)
	if len(p.Volumes) > 0 {
		r.clear(&r.shadow)
	}
	for i := range p.Volumes {
		b := &p.Volumes[i]
		r.drawBatch(countVolumes, &b.Style, b.Vertices, b.Indices)
	}
	r.clear(&r.color)
	for i := range p.Batches {
		b := &p.Batches[i]
		r.drawBatch(litColor, &b.Style, b.Vertices, b.Indices)
		if len(b.Shaded) > 0 && len(p.Volumes) > 0 {
			r.drawBatch(shadowColor, &b.Style, b.Shaded, b.Indices)
		}
	}
}

func (r *Renderer) drawDepth(job job) {
	for i, m := range r.welder.meshes {
		if b := &r.pass.Batches[i]; b.WriteDepth {
			r.drawBatch(job, &b.Style, m.vertices, m.indices)
		}
	}
}

// A gpu.Vertex is an ebiten.Vertex by another name. This fails to compile if their sizes part, and a test checks the fields.
var _ [unsafe.Sizeof(gpu.Vertex{})]byte = [unsafe.Sizeof(ebiten.Vertex{})]byte{}

func asEbiten(vertices []gpu.Vertex) []ebiten.Vertex {
	return unsafe.Slice((*ebiten.Vertex)(unsafe.Pointer(unsafe.SliceData(vertices))), len(vertices))
}

// The places of the images that shaders read. An image in the first makes Ebitengine adjust every vertex, so the rarest has it.
const (
	shadowImage = iota
	coarseImage
	fineImage
	textureImage
)

func (r *Renderer) drawBatch(job job, style *gpu.Style, vertices []gpu.Vertex, indices []uint32) {
	v, o := variantOf(job, style, r.pass), &r.options
	*o = ebiten.DrawTrianglesShaderOptions{Blend: blendMax, Uniforms: r.uniforms.forBatch(&v, style)}
	if v.textured {
		s := r.textures.find(style)
		o.Images[textureImage] = s.image
		r.uniforms.setTexture(s, style.Cutoff)
		r.note(s.problem)
	}
	target := &r.color
	switch job {
	case coarseDepth:
		target = &r.coarse
	case fineDepth:
		target, o.Images[coarseImage] = &r.fine, r.coarse.part
	case countVolumes:
		target, o.Blend, o.Images[coarseImage], o.Images[fineImage] = &r.shadow, ebiten.BlendLighter, r.coarse.part, r.fine.part
	default:
		o.Blend = ebiten.BlendSourceOver
		if style.Blend == gpu.Opaque {
			o.Blend = ebiten.BlendCopy
		}
		o.Images[coarseImage], o.Images[fineImage] = r.coarse.part, r.fine.part
		if v.shadowed {
			o.Images[shadowImage] = r.shadow.part
		}
	}
	r.calls++
	if v.custom {
		if r.drawCustom(target, &v, style.PixelShader, vertices, indices) {
			return
		}
		v.custom, v.source = false, ""
	}
	target.draw(vertices, indices, r.builtIn(&v), o)
}

// clear readies a buffer for the pass, touching only what the pass does.
func (r *Renderer) clear(b *buffer) {
	b.fit(r.pass.Viewport.Size().Mul(r.pass.Samples), r.limit())
	r.drawQuad(b.part, r.pass.Bounds, variant{job: fill}, [4]float32{}, ebiten.BlendCopy, nil)
}

// present lays the background and the colours over a pass's target. It takes the pass as the frame has it, unreduced.
func (r *Renderer) present(dst *ebiten.Image, p *gpu.DrawnPass) {
	blend, halvings := ebiten.BlendSourceOver, 0
	if p.Target != nil {
		target := r.textures.target(p.Target)
		dst, blend, halvings = target.image, ebiten.BlendCopy, target.halvings
		r.note(target.problem)
	}
	place := func(area image.Rectangle) image.Rectangle { return divided(area, 1<<halvings).Add(dst.Bounds().Min) }
	if p.Target != nil || p.Background[3] > 0 {
		r.drawQuad(dst, place(p.Viewport), variant{job: fill}, p.Background, blend, nil)
	}
	if len(p.Batches) > 0 {
		pixels := divided(p.Bounds, p.Samples).Add(p.Viewport.Min)
		if r.pass != p {
			pixels = p.Viewport
		}
		r.drawQuad(dst, place(pixels), variant{job: resolve, samples: uint8(r.pass.Samples)}, [4]float32{}, ebiten.BlendSourceOver, r.color.part)
	}
}

func divided(r image.Rectangle, by int) image.Rectangle {
	return image.Rectangle{Min: r.Min.Div(by), Max: r.Max.Div(by)}
}

var quadIndices = []uint32{0, 1, 2, 1, 3, 2} // never written

// drawQuad fills a rectangle, with the pass's bounds of src if there is one.
func (r *Renderer) drawQuad(dst *ebiten.Image, area image.Rectangle, v variant, color [4]float32, blend ebiten.Blend, src *ebiten.Image) {
	to, from := [...]image.Point{area.Min, area.Max}, [...]image.Point{r.pass.Bounds.Min, r.pass.Bounds.Max}
	for i := range r.quad {
		r.quad[i] = ebiten.Vertex{
			DstX: float32(to[i%2].X), DstY: float32(to[i/2].Y), SrcX: float32(from[i%2].X), SrcY: float32(from[i/2].Y),
			ColorR: color[0], ColorG: color[1], ColorB: color[2], ColorA: color[3],
		}
	}
	r.options = ebiten.DrawTrianglesShaderOptions{Blend: blend, Images: [4]*ebiten.Image{src}}
	r.calls++
	dst.DrawTrianglesShader32(r.quad[:], quadIndices, r.builtIn(&v), &r.options)
}
