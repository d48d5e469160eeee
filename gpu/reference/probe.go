package reference

import (
	"image"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/internal/texel"
)

// A Sample is the triangle that shows at one sample. Its depths are as in [gpu.Vertex].
type Sample struct {
	Batch *gpu.Batch
	// Corners are x and y in samples, and depth.
	Corners [3]mgl32.Vec3
	// Depth is that at the sample's centre.
	Depth float64
}

// Probe returns the last triangle of a pass that would colour a sample, and draws nothing. It reports false if there is none.
// Unlike Draw, it reads the alpha of an *ebiten.Image, if the game is running.
func (r *Renderer) Probe(p *gpu.DrawnPass, x, y int) (shown Sample, found bool) {
	r.frames++
	r.pass, r.area = p, image.Rect(x, y, x+1, y+1)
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
		if img := b.Texture.Image; img != nil && texel.IsLive(img) && isReadable(img) {
			s.texture = &texture{live: img}
		}
		if s.passesCutoff(f) && (b.Blend == gpu.Opaque || !s.isClear(f)) {
			visit(f)
		}
	})
}

// isReadable reports whether a live image gives its pixels. Outside a running game, Ebitengine says no by panicking.
func isReadable(img image.Image) (readable bool) {
	defer func() { readable = recover() == nil }()
	img.At(img.Bounds().Min.X, img.Bounds().Min.Y)
	return true
}

// isClear reports whether a blended fragment leaves what is behind it as it is.
func (s *shader) isClear(f *fragment) bool {
	here := s.sample(f, s.Vertices, 0, 0)
	color, _ := s.texel(f, &here)
	strength := color[3]
	if s.Blend == gpu.Additive {
		strength = max(color[0], color[1], color[2])
	}
	return strength*s.alpha(&here) < 0.5/255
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
