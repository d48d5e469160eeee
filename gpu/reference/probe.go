package reference

import (
	"bytes"
	"image"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/internal/texel"
	"github.com/camber3d/camber/internal/reuse"
)

// A Sample describes the triangle that shows at one sample of a pass. Its depths have the same meaning as in [gpu.Vertex].
type Sample struct {
	Batch *gpu.Batch
	// Corners are the triangle's corners. Each has x and y, in samples, and then the depth.
	Corners [3]mgl32.Vec3
	// Depth is the triangle's depth at the centre of the sample.
	Depth float64
}

// Probe returns the last triangle of a pass that would colour the sample at (x, y), and draws nothing. The coordinates are
// in samples, from the top left of the pass's viewport. If no triangle would colour the sample, Probe returns the zero
// Sample and false.
//
// Unlike Draw, Probe reads the alpha of a texture that is an *ebiten.Image, provided that the game is running.
func (r *Renderer) Probe(p *gpu.DrawnPass, x, y int) (shown Sample, found bool) {
	r.frames++
	r.pass, r.probing, r.area = p, true, image.Rect(x, y, x+1, y+1)
	nearest := -1.0
	for i := range p.Batches {
		if b := &p.Batches[i]; b.WriteDepth {
			r.eachVisible(b, func(f *fragment) {
				level, _ := r.depthOf(f, b.Vertices, depthIn(&b.Style), 0)
				nearest = max(nearest, level)
			})
		}
	}
	for i := range p.Batches {
		b := &p.Batches[i]
		r.eachVisible(b, func(f *fragment) {
			if !r.isHidden(b, f, nearest) {
				shown, found = sampleOf(b, f), true
			}
		})
	}
	r.endFrame()
	return shown, found
}

// eachVisible visits the fragments of a batch that are neither cut out nor wholly clear.
func (r *Renderer) eachVisible(b *gpu.Batch, visit func(*fragment)) {
	r.rasterize(b, func(f *fragment) {
		if b.Blend == gpu.Opaque && b.Cutoff <= 0 {
			visit(f)
			return
		}
		s := r.shaderOf(b)
		if s.passesCutoff(f) && (b.Blend == gpu.Opaque || !s.isClear(f)) {
			visit(f)
		}
	})
}

// liveTextureOf returns nil unless the renderer is probing, and the image can be read.
func (r *Renderer) liveTextureOf(how *gpu.Texture) *texture {
	if !r.probing {
		r.note(ErrLiveImage)
		return nil
	}
	mipmapped, _, _ := how.Sampling()
	key, size := texel.Key{Image: how.Image, Mipmapped: mipmapped}, how.Image.Bounds().Size()
	t := r.textures[key]
	if t == nil || t.lastUsed != r.frames && (!how.Static || t.version != how.Version) {
		r.readBack = reuse.Resize(r.readBack, 4*size.X*size.Y)
		if !readPixels(how.Image, r.readBack) {
			return nil
		}
		if t == nil || !bytes.Equal(t.pixels, r.readBack) {
			copied := &image.RGBA{Pix: bytes.Clone(r.readBack), Stride: 4 * size.X, Rect: image.Rectangle{Max: size}}
			t = &texture{levels: texel.Key{Image: copied, Mipmapped: mipmapped}.Levels(texel.Largest), pixels: copied.Pix}
			r.keep(key, t)
		}
	}
	t.version, t.lastUsed = how.Version, r.frames
	return t
}

// readPixels reports whether a live image gave its pixels. Outside a running game, Ebitengine says no by panicking.
func readPixels(img image.Image, dst []byte) (ok bool) {
	defer func() { ok = recover() == nil }()
	img.(interface{ ReadPixels([]byte) }).ReadPixels(dst)
	return true
}

// isClear reports whether a blended fragment leaves what is behind it as it is.
func (s *shader) isClear(f *fragment) bool {
	color := s.shade(f, false)
	strength := color[3]
	if s.Blend == gpu.Additive {
		strength = max(color[0], color[1], color[2])
	}
	return strength < 0.5/255 && s.PixelShader == nil
}

func sampleOf(b *gpu.Batch, f *fragment) Sample {
	shown, depth := Sample{Batch: b}, depthIn(&b.Style)
	for i, corner := range f.corners {
		v := &b.Vertices[corner]
		shown.Corners[i] = mgl32.Vec3{v.X, v.Y, depth(v)}
		shown.Depth += f.weights[i] * float64(depth(v))
	}
	return shown
}
