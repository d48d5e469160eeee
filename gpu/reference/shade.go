package reference

import (
	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/internal/margin"
	"github.com/camber3d/camber/gpu/internal/texel"
	"github.com/camber3d/camber/internal/geom"
)

type rgba = [4]float64

func widen(c mgl32.Vec4) rgba {
	return rgba{float64(c[0]), float64(c[1]), float64(c[2]), float64(c[3])}
}

func clamp(x float64) float64 {
	if x > 0 {
		return min(x, 1)
	}
	return 0
}

// shader colours the fragments of a batch.
type shader struct {
	*gpu.Batch
	scale   gpu.DepthScale
	texture *texture
	dither  texel.Dither
}

func (r *Renderer) shaderOf(b *gpu.Batch) shader {
	if b.PixelShader != nil {
		r.note(ErrShader)
	}
	s := shader{b, r.pass.Depth, r.textureOf(&b.Style), texel.NoDither()}
	if t := s.texture; t != nil && b.Cutoff > 0 && len(t.levels) > 1 {
		if t.dithers == nil {
			t.dithers = texel.Survey(t.levels)
		}
		s.dither = t.dithers.At(b.Cutoff)
	}
	return s
}

// A sample is a fragment's values, with the perspective divided out.
type sample struct {
	varying
	position geom.Vec // in camera space, under per-pixel lighting
}

func (s *shader) sample(f *fragment, vertices []gpu.Vertex, dx, dy float64) sample {
	out, w := sample{varying: f.at(vertices, dx, dy)}, 1.0
	if !s.scale.Flat || s.OwnDepth {
		w = 1 / out.q
	}
	out.u, out.v = out.u*w, out.v*w
	for c := range out.color {
		out.color[c] *= w
	}
	for c := range out.added {
		out.added[c] *= w
	}
	if s.Projected {
		out.u, out.v = out.u/out.added[0], out.v/out.added[0]
	}
	if s.Lighting != nil {
		at := geom.Vec{X: float64(f.x) + dx + 0.5, Y: float64(f.y) + dy + 0.5, Z: 1}.Scale(w)
		if s.scale.Flat {
			at.Z = out.q
		}
		out.position = geom.Apply(&s.Lighting.Unproject, at)
		generate(s.Lighting, &out)
	}
	return out
}

// texel returns the premultiplied texture at a fragment, and how many times it is halved there.
func (s *shader) texel(f *fragment, here *sample) (color rgba, level float64) {
	if s.texture == nil {
		return rgba{1, 1, 1, 1}, 0
	}
	if mipmapped, minNearest, magNearest := s.Texture.Sampling(); mipmapped || minNearest != magNearest {
		// A GPU takes differences within each square of four samples.
		across, down := s.sample(f, s.Vertices, float64(1-f.x%2*2), 0), s.sample(f, s.Vertices, 0, float64(1-f.y%2*2))
		level = s.texture.levelOf([2][2]float64{{across.u - here.u, across.v - here.v}, {down.u - here.u, down.v - here.v}})
	}
	return s.texture.filtered(&s.Texture, here.u, here.v, level), level
}

func (s *shader) alpha(here *sample) float64 {
	if l := s.Lighting; l != nil && !l.Unlit {
		return clamp(term(l, 0, l.Material.Diffuse, here)[3])
	}
	return clamp(here.color[3])
}

func (s *shader) passesCutoff(f *fragment) bool {
	if s.Cutoff <= 0 {
		return true
	}
	here := s.sample(f, s.Vertices, 0, 0)
	color, level := s.texel(f, &here)
	alpha, threshold, leniency := s.alpha(&here), float64(s.Cutoff), margin.Alpha(margin.ColorLeniency, s.Cutoff)
	if d := &s.dither; (float64(d.Solid)+leniency)*alpha >= threshold {
		noise := texel.Noise(f.x, f.y)
		if s.Blend != gpu.Opaque { // its alpha already thins it out
			noise = 0
		}
		dithered := alpha * (float64(d.Clear) + noise*float64(d.Solid-d.Clear))
		threshold += (dithered - threshold) * clamp(texel.DitherOnset*(level-float64(d.After)))
	}
	return (color[3]+leniency)*alpha >= threshold
}

// shade returns a premultiplied colour.
func (s *shader) shade(f *fragment, inShadow bool) (color rgba) {
	vertices := s.Vertices
	if inShadow && len(s.Shaded) > 0 {
		vertices = s.Shaded
	}
	here := s.sample(f, vertices, 0, 0)
	texel, _ := s.texel(f, &here)
	diffuse, added := [3]float64(here.color[:]), here.added
	switch {
	case s.Lighting != nil:
		diffuse, added = light(s.Lighting, &here, inShadow)
	case s.Projected || s.OwnDepth:
		grey := 0.0
		if !s.Projected {
			grey = here.added[0]
		} else if !s.OwnDepth {
			grey = here.added[2]
		}
		for c := range added {
			added[c] = grey + here.added[1]*float64(s.FogColor[c])
		}
	}
	color[3] = 1
	if s.Blend != gpu.Opaque {
		color[3] = texel[3] * s.alpha(&here)
	}
	for c := range diffuse {
		color[c] = color[3] * clamp(texel[c]/max(texel[3], margin.LeastAlpha)*diffuse[c]+added[c])
	}
	return color
}
