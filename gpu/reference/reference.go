// Package reference draws a gpu.Frame into an image on the CPU, with a plain z-buffer. It needs no display, so it suits
// servers, tools and tests. Package gpu/screen is checked against it. It is written to be clearly correct, not to be fast.
//
// The renderer cannot run Kage, so it draws a batch without the batch's pixel shader. It also cannot use an *ebiten.Image. A
// batch with such a texture is drawn untextured, and a pass with such a target is skipped. [Renderer.Draw] reports each of
// these cases in its error.
//
// Use a [Renderer] from one goroutine at a time. A renderer keeps copies of a frame's textures, and nothing else of the
// frame.
package reference

import (
	"errors"
	"image"
	"image/draw"
	"maps"
	"slices"

	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/internal/texel"
	"github.com/camber3d/camber/internal/reuse"
)

// These errors say what [Renderer.Draw] left out. Test for them with [errors.Is].
var (
	ErrShader    = errors.New("reference: Kage cannot be run, so a pixel shader was left out")
	ErrLiveImage = errors.New("reference: an *ebiten.Image cannot be used, so a texture or a pass was left out")
)

// A Renderer draws frames. The zero value is ready.
type Renderer struct {
	frames   int
	textures map[texel.Key]*texture
	problems []error
	probing  bool
	readBack []byte // scratch

	// The samples of the current pass.
	pass   *gpu.DrawnPass
	area   image.Rectangle // those that are visited
	color  image.RGBA
	depth  []float64 // levels; negative where nothing has been drawn
	shadow []int32   // front faces of volumes less back faces
}

// Caps implements gpu.Backend.
func (*Renderer) Caps() gpu.Caps { return gpu.HardwareCaps() }

// Draw draws a frame over dst. If something had to be left out, Draw still draws the rest, and returns an error that wraps
// [ErrShader], [ErrLiveImage] or both.
func (r *Renderer) Draw(dst draw.Image, frame *gpu.Frame) error {
	r.frames++
	r.problems = r.problems[:0]
	for i := range frame.Passes {
		p, target := &frame.Passes[i], dst
		if p.Target != nil {
			target = p.Target
		}
		if texel.IsLive(target) {
			r.note(ErrLiveImage)
			continue
		}
		r.drawPass(p)
		if p.Target != nil {
			maps.DeleteFunc(r.textures, func(k texel.Key, _ *texture) bool { return k.Image == target })
		}
		r.present(target)
	}
	r.endFrame()
	return errors.Join(r.problems...)
}

func (r *Renderer) endFrame() {
	r.pass, r.probing = nil, false
	maps.DeleteFunc(r.textures, func(_ texel.Key, t *texture) bool { return r.frames-t.lastUsed > texel.FramesKept })
}

func (r *Renderer) note(problem error) {
	if !slices.Contains(r.problems, problem) {
		r.problems = append(r.problems, problem)
	}
}

// size returns that of the current pass, in samples.
func (r *Renderer) size() image.Point { return r.pass.Viewport.Size().Mul(r.pass.Samples) }

func (r *Renderer) drawPass(p *gpu.DrawnPass) {
	r.pass = p
	size := r.size()
	n := size.X * size.Y
	r.area = image.Rectangle{Max: size}
	r.depth, r.shadow = reuse.Resize(r.depth, n), reuse.Resize(r.shadow, n)
	r.color = image.RGBA{Pix: reuse.Resize(r.color.Pix, 4*n), Stride: 4 * size.X, Rect: image.Rectangle{Max: size}}
	clear(r.shadow)
	clear(r.color.Pix)
	for i := range r.depth {
		r.depth[i] = -1
	}
	for i := range p.Batches {
		if b := &p.Batches[i]; b.WriteDepth {
			r.drawDepth(b)
		}
	}
	for i := range p.Volumes {
		r.drawVolumes(&p.Volumes[i])
	}
	for i := range p.Batches {
		r.drawColor(&p.Batches[i])
	}
}

func (r *Renderer) drawDepth(b *gpu.Batch) {
	s, depth := r.shaderOf(b), depthIn(&b.Style)
	r.rasterize(b, func(f *fragment) {
		level, _ := r.depthOf(f, b.Vertices, depth, 0)
		if level > r.depth[f.index] && s.passesCutoff(f) {
			r.depth[f.index] = level
		}
	})
}

func (r *Renderer) drawVolumes(b *gpu.Batch) {
	depth := func(v *gpu.Vertex) float32 { return v.A }
	if r.pass.Depth.Flat {
		depth = depthIn(&b.Style)
	}
	r.rasterize(b, func(f *fragment) {
		level, tolerance := r.depthOf(f, b.Vertices, depth, 0)
		if nearest := r.depth[f.index]; nearest >= 0 && level < nearest+tolerance {
			r.shadow[f.index] += f.winding
		}
	})
}

func (r *Renderer) drawColor(b *gpu.Batch) {
	s := r.shaderOf(b)
	r.rasterize(b, func(f *fragment) {
		if r.isHidden(b, f, r.depth[f.index]) || !s.passesCutoff(f) {
			return
		}
		result := s.shade(f, r.shadow[f.index] != 0)
		if b.Blend == gpu.Additive {
			result[3] = 0
		}
		r.color.SetRGBA(f.x, f.y, quantize(over(result, fromBytes(r.color.RGBAAt(f.x, f.y)))))
	})
}
