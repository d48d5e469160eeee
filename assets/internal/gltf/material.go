package gltf

import (
	"cmp"

	schema "github.com/qmuntal/gltf"
	"github.com/qmuntal/gltf/ext/texturetransform"
	"github.com/qmuntal/gltf/ext/unlit"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/internal/srgb"
)

// A material is a look, and what it asks of its meshes' texture coordinates.
type material struct {
	look        *components.Look
	uvSet       int
	uvTransform *texturetransform.TextureTranform
}

func saturate(x float64) float64 { return min(max(x, 0), 1) }

func toSRGB(linear float64) float32 { return float32(srgb.FromLinear(linear)) }

func colorOf(linear [3]float64, times float64) components.Color {
	return components.RGB(toSRGB(linear[0]*times), toSRGB(linear[1]*times), toSRGB(linear[2]*times))
}

func (r *reader) material(index *int) (*material, error) {
	if index == nil {
		return &material{}, nil
	}
	m := r.materials[*index]
	if m != nil {
		return m, nil
	}
	m = &material{}
	r.materials[*index] = m
	return m, in("material", *index, r.readMaterial(m, r.doc.Materials[*index]))
}

func (r *reader) readMaterial(m *material, from *schema.Material) error {
	pbr, merged, err := r.pbrOf(from)
	if err != nil {
		return err
	}
	base, texture := pbr.BaseColorFactorOrDefault(), pbr.BaseColorTexture
	look := &components.Look{Name: from.Name, Color: colorOf([3]float64(base[:]), 1), DoubleSided: from.DoubleSided}
	m.look = look
	if from.AlphaMode != schema.AlphaOpaque {
		look.Color = look.Color.WithAlpha(float32(saturate(base[3])))
	}
	switch from.AlphaMode {
	case schema.AlphaMask:
		look.Cutoff = float32(min(max(from.AlphaCutoffOrDefault(), 0), 2))
	case schema.AlphaBlend:
		look.Blend = gpu.Alpha
	}
	_, look.Unlit = from.Extensions[unlit.ExtensionName]
	if !look.Unlit {
		addHighlight(look, pbr)
		texture = r.addEmission(look, from, texture)
		r.warnOfMaps(from, pbr)
	}
	if texture == nil {
		return nil
	}
	m.uvTransform, err = extension[texturetransform.TextureTranform](texture.Extensions, texturetransform.ExtensionName)
	if err != nil {
		return err
	}
	m.uvSet = texture.TexCoord
	if m.uvTransform != nil && m.uvTransform.TexCoord != nil {
		m.uvSet = *m.uvTransform.TexCoord
	}
	look.Texture, err = r.texture(texture.Index)
	if merged != nil && texture == pbr.BaseColorTexture {
		look.Texture.Image = merged
	}
	return err
}

// addHighlight takes the power from Walter et al., "Microfacet Models for Refraction through Rough Surfaces", 2007. A metal's
// highlight has its own colour. Where a map has the real values, the factors say nothing.
func addHighlight(look *components.Look, pbr *schema.PBRMetallicRoughness) {
	roughness, metal := saturate(pbr.RoughnessFactorOrDefault()), float32(saturate(pbr.MetallicFactorOrDefault()))
	if roughness == 1 || pbr.MetallicRoughnessTexture != nil {
		return
	}
	tint, plain := look.Color.Vec4().Mul(metal), (1-metal)/2
	look.Specular = components.RGB(plain+tint[0], plain+tint[1], plain+tint[2]).Times(float32(1 - roughness))
	look.Shininess = float32(min(max(2/(roughness*roughness*roughness*roughness)-2, 2), 128))
}

// addEmission returns the one texture to draw with, which multiplies the emissive colour as well as the base colour.
func (r *reader) addEmission(look *components.Look, from *schema.Material, base *schema.TextureInfo) *schema.TextureInfo {
	if from.EmissiveFactor == [3]float64{} {
		return base
	}
	switch own := from.EmissiveTexture; {
	case own == nil && base != nil:
		r.warnf("an emissive colour is multiplied by its material's base colour texture")
	case own == nil:
	case look.Color.Vec3().Len() == 0 && (base == nil || from.AlphaMode == schema.AlphaOpaque):
		base = own
	case base == nil || !r.sameImage(own, base):
		r.warnf("emissive maps are ignored, and their materials do not glow")
		return base
	}
	strength := 1.0
	if given, _ := extension[struct{ EmissiveStrength *float64 }](from.Extensions, emissiveStrength); given != nil {
		strength = *cmp.Or(given.EmissiveStrength, &strength)
	}
	look.Emissive = colorOf(from.EmissiveFactor, strength)
	return base
}

func (r *reader) warnOfMaps(m *schema.Material, pbr *schema.PBRMetallicRoughness) {
	if m.NormalTexture != nil {
		r.warnf("normal maps are ignored")
	}
	if m.OcclusionTexture != nil {
		r.warnf("occlusion maps are ignored")
	}
	if pbr.MetallicRoughnessTexture != nil {
		r.warnf("roughness and metalness maps are ignored")
	}
}

var wraps = [...]gpu.Wrap{schema.WrapRepeat: gpu.Repeat, schema.WrapClampToEdge: gpu.Clamp, schema.WrapMirroredRepeat: gpu.Mirror} // never written

func (r *reader) texture(index int) (t gpu.Texture, err error) {
	from, err := entry("texture", r.doc.Textures, &index)
	if err != nil {
		return t, err
	}
	s, fault := entry("sampler", r.doc.Samplers, from.Sampler)
	if fault != nil {
		r.warnf("texture %d has the default sampler: %w", index, fault)
	}
	if s != nil {
		t.WrapU, t.WrapV = wraps[s.WrapS], wraps[s.WrapT]
		t.Filter, t.MagFilter = filtersOf(s)
	}
	t.Image, err = r.textureImage(index, from)
	return t, err
}

// filtersOf keeps a texture that is smooth from near smooth from afar too, since the nearest texel could only shimmer there.
func filtersOf(s *schema.Sampler) (filter, magFilter gpu.Filter) {
	if s.MagFilter != schema.MagNearest {
		if s.MinFilter == schema.MinLinear || s.MinFilter == schema.MinNearest {
			return gpu.Bilinear, 0
		}
		return gpu.Trilinear, 0
	}
	switch s.MinFilter {
	case schema.MinNearestMipMapNearest, schema.MinNearestMipMapLinear:
		return gpu.NearestMipmaps, 0
	case schema.MinLinear:
		return gpu.Bilinear, gpu.Nearest
	case schema.MinLinearMipMapNearest, schema.MinLinearMipMapLinear:
		return gpu.Trilinear, gpu.Nearest
	}
	return gpu.Nearest, 0
}
