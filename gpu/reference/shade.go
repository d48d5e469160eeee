package reference

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu"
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
}

func (r *Renderer) shaderOf(b *gpu.Batch) shader {
	if b.PixelShader != nil {
		r.note(ErrShader)
	}
	return shader{b, r.pass.Depth, r.textureOf(&b.Style)}
}

func (s *shader) level(v varying) float64 {
	if s.OwnDepth {
		return s.scale.Level(v.added[2])
	}
	return s.scale.Level(v.q)
}

// tolerance allows what is not in the depth buffer the error that snapping gives a sloping surface, so that decals stay whole.
func (s *shader) tolerance(f *fragment) float64 {
	if s.WriteDepth {
		return tie
	}
	here := s.level(f.at(s.Vertices, 0, 0))
	return tie + (math.Abs(s.level(f.at(s.Vertices, 1, 0))-here)+math.Abs(s.level(f.at(s.Vertices, 0, 1))-here))/subsamples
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
		out.position = transform(&s.Lighting.Unproject, at)
		generate(s.Lighting, &out)
	}
	return out
}

func transform(m *mgl32.Mat4, p geom.Vec) geom.Vec {
	column := func(c int) geom.Vec { return geom.Widen(m.Col(c).Vec3()) }
	return column(0).Scale(p.X).Add(column(1).Scale(p.Y)).Add(column(2).Scale(p.Z)).Add(column(3))
}

// texel returns the premultiplied texture at a fragment.
func (s *shader) texel(f *fragment, here *sample) rgba {
	if s.texture == nil {
		return rgba{1, 1, 1, 1}
	}
	if s.Texture.Filter != gpu.Trilinear {
		return s.texture.level(&s.Texture, 0, here.u, here.v)
	}
	// A GPU takes differences within each square of four samples.
	across, down := s.sample(f, s.Vertices, float64(1-f.x%2*2), 0), s.sample(f, s.Vertices, 0, float64(1-f.y%2*2))
	return s.texture.trilinear(&s.Texture, here.u, here.v, [2][2]float64{{across.u - here.u, across.v - here.v}, {down.u - here.u, down.v - here.v}})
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
	return s.texel(f, &here)[3]*s.alpha(&here) >= float64(s.Cutoff)
}

// shade returns a premultiplied colour.
func (s *shader) shade(f *fragment, inShadow bool) (color rgba) {
	vertices := s.Vertices
	if inShadow && len(s.Shaded) > 0 {
		vertices = s.Shaded
	}
	here := s.sample(f, vertices, 0, 0)
	texel, diffuse, added := s.texel(f, &here), [3]float64(here.color[:]), here.added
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
	if color[3] = 1; s.Blend != gpu.Opaque {
		color[3] = texel[3] * s.alpha(&here)
	}
	for c := range diffuse {
		color[c] = color[3] * clamp(texel[c]/max(texel[3], 1e-6)*diffuse[c]+added[c])
	}
	return color
}
