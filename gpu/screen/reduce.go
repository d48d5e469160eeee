package screen

import (
	"fmt"
	"image"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/internal/reuse"
)

// A reducedPass is a copy of a pass with fewer samples, for a GPU that cannot hold the buffers of the original.
type reducedPass struct {
	gpu.DrawnPass
	vertices  reuse.Arena[gpu.Vertex]
	lightings reuse.Stock[gpu.PixelLighting]
}

// fit returns a pass whose buffers the GPU can hold. It gives up antialiasing first, and then resolution.
func (r *Renderer) fit(p *gpu.DrawnPass) *gpu.DrawnPass {
	size, limit := p.Viewport.Size(), r.limit()
	longest := max(size.X, size.Y)
	if longest <= limit/p.Samples {
		return p
	}
	samples, pixels := max(limit/longest, 1), image.Pt(min(size.X, limit), min(size.Y, limit))
	r.reduced.copyFrom(p, pixels, samples)
	r.note(fmt.Errorf("screen: %w: a viewport of %d by %d samples was drawn with %d by %d, since the GPU's images end at %d; ask for fewer Samples, or a smaller one",
		gpu.ErrCaps, size.X*p.Samples, size.Y*p.Samples, pixels.X*samples, pixels.Y*samples, limit))
	return &r.reduced.DrawnPass
}

func (d *reducedPass) copyFrom(p *gpu.DrawnPass, pixels image.Point, samples int) {
	d.vertices.Reset()
	d.lightings.Reset()
	from, to := p.Viewport.Size().Mul(p.Samples), pixels.Mul(samples)
	scale := mgl32.Vec2{float32(to.X) / float32(from.X), float32(to.Y) / float32(from.Y)}
	reduce := func(dst, src *gpu.Batch) {
		*dst = *src
		dst.Vertices, dst.Shaded = d.scaled(src.Vertices, scale), d.scaled(src.Shaded, scale)
		if src.Lighting != nil {
			dst.Lighting = d.lightings.Take()
			*dst.Lighting = *src.Lighting
			dst.Lighting.Unproject = src.Lighting.Unproject.Mul4(mgl32.Scale3D(1/scale[0], 1/scale[1], 1))
		}
	}
	d.DrawnPass = gpu.DrawnPass{
		Viewport: image.Rectangle{Max: pixels}, Samples: samples, Bounds: image.Rectangle{Max: to}, Depth: p.Depth,
		Batches: reuse.CopyEach(d.Batches, p.Batches, reduce), Volumes: reuse.CopyEach(d.Volumes, p.Volumes, reduce),
	}
}

func (d *reducedPass) scaled(vertices []gpu.Vertex, scale mgl32.Vec2) []gpu.Vertex {
	scaled := d.vertices.Take(len(vertices))
	for i, v := range vertices {
		v.X *= scale[0]
		v.Y *= scale[1]
		scaled[i] = v
	}
	return scaled
}
