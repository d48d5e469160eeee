// Package screen draws a gpu.Frame with Ebitengine.
//
// Ebitengine has no depth buffer, so this package keeps one in two colour images, by blending with Max. Each solid batch is
// drawn three times: for a coarse depth, for a fine depth within that, and for its colour where it is the nearest. That
// gives about 19 bits for each pixel, in a number of calls that does not depend on the number of objects.
//
// Call [Renderer.Draw] from a game's Draw or Update. A renderer serves one goroutine at a time, and owns images and shaders
// until [Renderer.Close].
package screen

import (
	"errors"
	"image"
	"unsafe"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/camber3d/camber/gpu"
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

	pass     *gpu.DrawnPass
	calls    int
	problems []error
}

// Caps implements gpu.Backend.
func (*Renderer) Caps() gpu.Caps { return gpu.HardwareCaps() }

// DrawCalls returns how many calls the last frame made to Ebitengine's DrawTriangles family.
func (r *Renderer) DrawCalls() int { return r.calls }

// Close frees the renderer's images and shaders. It makes them anew if it is used again.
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

// Draw lays a frame over dst, which may be a sub-image. Its error joins the faults of the game's pixel shaders; their
// batches are drawn without them.
func (r *Renderer) Draw(dst *ebiten.Image, frame *gpu.Frame) error {
	if r.uniforms == nil {
		r.uniforms, r.shaders = newUniforms(), map[variant]compiled{}
	}
	r.calls, r.problems = 0, r.problems[:0]
	r.textures.beginFrame()
	for i := range frame.Passes {
		r.pass = &frame.Passes[i]
		if len(r.pass.Batches) > 0 {
			r.drawPass()
		}
		r.present(dst)
	}
	r.pass, r.options = nil, ebiten.DrawTrianglesShaderOptions{}
	return errors.Join(r.problems...)
}

var blendMax = ebiten.Blend{
	BlendFactorSourceRGB: ebiten.BlendFactorOne, BlendFactorSourceAlpha: ebiten.BlendFactorOne,
	BlendFactorDestinationRGB: ebiten.BlendFactorOne, BlendFactorDestinationAlpha: ebiten.BlendFactorOne,
	BlendOperationRGB: ebiten.BlendOperationMax, BlendOperationAlpha: ebiten.BlendOperationMax,
}

func (r *Renderer) drawPass() {
	p := r.pass
	r.uniforms.setDepth(p.Depth)
	r.clear(&r.coarse)
	for i := range p.Batches {
		if b := &p.Batches[i]; b.WriteDepth {
			r.drawBatch(coarseDepth, b, b.Vertices)
		}
	}
	r.clear(&r.fine)
	for i := range p.Batches {
		if b := &p.Batches[i]; b.WriteDepth {
			r.drawBatch(fineDepth, b, b.Vertices)
		}
	}
	if len(p.Volumes) > 0 {
		r.clear(&r.shadow)
	}
	for i := range p.Volumes {
		r.drawBatch(countVolumes, &p.Volumes[i], p.Volumes[i].Vertices)
	}
	r.clear(&r.color)
	for i := range p.Batches {
		b := &p.Batches[i]
		if r.drawBatch(litColor, b, b.Vertices); len(b.Shaded) > 0 && len(p.Volumes) > 0 {
			r.drawBatch(shadedColor, b, b.Shaded)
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

func (r *Renderer) drawBatch(job job, b *gpu.Batch, vertices []gpu.Vertex) {
	v, o := variantOf(job, &b.Style, r.pass), &r.options
	*o = ebiten.DrawTrianglesShaderOptions{Blend: blendMax, Uniforms: r.uniforms.forBatch(&v, &b.Style)}
	if v.textured {
		o.Images[textureImage] = r.textures.bind(&b.Style, r.uniforms)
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
		if o.Blend = ebiten.BlendSourceOver; b.Blend == gpu.Opaque {
			o.Blend = ebiten.BlendCopy
		}
		if o.Images[coarseImage], o.Images[fineImage] = r.coarse.part, r.fine.part; v.shadowed {
			o.Images[shadowImage] = r.shadow.part
		}
	}
	r.calls++
	if v.custom {
		if r.drawCustom(target, &v, b, vertices) {
			return
		}
		v.custom, v.source = false, ""
	}
	target.draw(vertices, b.Indices, r.builtIn(&v), o)
}

// clear readies a buffer for the pass, touching only what the pass does.
func (r *Renderer) clear(b *buffer) {
	b.fit(r.pass.Viewport.Size().Mul(r.pass.Samples))
	r.drawQuad(b.part, r.pass.Bounds, variant{job: fill}, [4]float32{}, ebiten.BlendCopy, nil)
}

// present lays the pass's background and colours over its target.
func (r *Renderer) present(dst *ebiten.Image) {
	p, blend := r.pass, ebiten.BlendSourceOver
	if p.Target != nil {
		dst, blend = r.textures.target(p.Target), ebiten.BlendCopy
	}
	origin := dst.Bounds().Min.Add(p.Viewport.Min)
	if p.Target != nil || p.Background[3] > 0 {
		r.drawQuad(dst, p.Viewport.Add(dst.Bounds().Min), variant{job: fill}, p.Background, blend, nil)
	}
	if len(p.Batches) == 0 {
		return
	}
	pixels := image.Rectangle{Min: p.Bounds.Min.Div(p.Samples), Max: p.Bounds.Max.Div(p.Samples)}
	r.drawQuad(dst, pixels.Add(origin), variant{job: resolve, samples: uint8(p.Samples)}, [4]float32{}, ebiten.BlendSourceOver, r.color.part)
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
