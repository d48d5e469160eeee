package gltf

import (
	"cmp"
	"image"
	"image/draw"
	"math"
	"reflect"
	"slices"
	"sync"

	"github.com/go-gl/mathgl/mgl64"
	schema "github.com/qmuntal/gltf"
	"github.com/qmuntal/gltf/ext/specular"

	"github.com/camber3d/camber/assets/internal/source"
	"github.com/camber3d/camber/internal/srgb"
)

// These are specular reflectances, in linear light.
const (
	// dielectric is what glTF gives everything that is not a metal.
	dielectric = 0.04
	// dullestMetal is as much as common dielectrics reach. From there to twice as much, a surface turns into a metal.
	dullestMetal = 0.08
)

// pbrOf also translates KHR_materials_pbrSpecularGlossiness. Where that takes a new image for the base colour's texture, it
// returns the image too.
func (r *reader) pbrOf(m *schema.Material) (*schema.PBRMetallicRoughness, image.Image, error) {
	glossy, err := extension[specular.PBRSpecularGlossiness](m.Extensions, specular.ExtensionName)
	if glossy == nil {
		return cmp.Or(m.PBRMetallicRoughness, &schema.PBRMetallicRoughness{}), nil, err
	}
	diffuse := *cmp.Or(glossy.DiffuseFactor, &[4]float64{1, 1, 1, 1})
	pbr := &schema.PBRMetallicRoughness{
		BaseColorFactor: &diffuse, BaseColorTexture: glossy.DiffuseTexture, MetallicRoughnessTexture: glossy.SpecularGlossinessTexture,
		MetallicFactor: new(0.0), RoughnessFactor: new(1 - *cmp.Or(glossy.GlossinessFactor, new(1.0))),
	}
	factors := reflectance{mgl64.Vec3(diffuse[:3]), *cmp.Or(glossy.SpecularFactor, &[3]float64{1, 1, 1})}
	mapped := cmp.Or(glossy.DiffuseTexture, glossy.SpecularGlossinessTexture)
	if mapped == nil {
		base, metalness := factors.toMetallic()
		copy(pbr.BaseColorFactor[:], base[:])
		pbr.MetallicFactor = &metalness
		return pbr, nil, nil
	}
	merged, err := r.mergeMaps(glossy, factors)
	if merged != nil {
		pbr.BaseColorFactor, pbr.BaseColorTexture = &[4]float64{1, 1, 1, diffuse[3]}, mapped
	}
	return pbr, merged, err
}

// A reflectance is a surface's two colours, in linear light.
type reflectance struct{ diffuse, specular mgl64.Vec3 }

func brightest(color mgl64.Vec3) float64 { return saturate(max(color[0], color[1], color[2])) }

// likelyMetal is from 0 to 1. Many files have a bright specular colour over a diffuse one that they mean to show, so a metal's
// diffuse colour has to be much the darker. Under white, which is the default, it has to be nearly black.
func likelyMetal(diffuse, specular float64, white bool) float64 {
	if specular <= dullestMetal || white && diffuse > dielectric {
		return 0
	}
	return saturate(specular/dullestMetal-1) * saturate(2*(1-diffuse/specular))
}

// toMetallic inverts glTF's formulas for the two colours:
//
//	diffuse * (1 - brightest(specular)) = base * (1 - metalness) * (1 - dielectric)
//	specular = base * metalness + dielectric * (1 - metalness)
func (c reflectance) toMetallic() (base mgl64.Vec3, metalness float64) {
	diffuse, specular := brightest(c.diffuse), brightest(c.specular)
	share := likelyMetal(diffuse, specular, min(c.specular[0], c.specular[1], c.specular[2]) >= 1)
	if share == 0 {
		return c.diffuse, 0
	}
	// Without base, the two formulas make a quadratic in metalness.
	unreflected := (1 - specular) / (1 - dielectric)
	b := diffuse*unreflected + specular - 2*dielectric
	metalness = saturate((math.Sqrt(b*b+4*dielectric*(specular-dielectric)) - b) / (2 * dielectric))
	for i := range base {
		exact := c.diffuse[i]*unreflected + c.specular[i] - dielectric*(1-metalness)
		base[i] = c.diffuse[i] + share*(exact-c.diffuse[i])
	}
	return base, share * metalness
}

// glossyMaps are a material's factors and its two images, either of which may be nil.
type glossyMaps struct {
	factors           reflectance
	diffuse, specular image.Image
}

// mergeMaps returns an image of the base colour, with the factors in it, or nil if the diffuse colour serves as that.
func (r *reader) mergeMaps(glossy *specular.PBRSpecularGlossiness, factors reflectance) (merged image.Image, err error) {
	maps := glossyMaps{factors: factors}
	diffuse, specular := glossy.DiffuseTexture, glossy.SpecularGlossinessTexture
	if brightest(factors.specular) <= dullestMetal || diffuse != nil && specular != nil && !sameCoordinates(diffuse, specular) {
		return nil, nil
	}
	maps.diffuse, err = r.imageFor(diffuse)
	if err != nil {
		return nil, err
	}
	maps.specular, err = r.imageFor(specular)
	if err != nil {
		return nil, err
	}
	if missing := r.file.MissingImage(); maps.diffuse == missing || maps.specular == missing {
		return nil, nil
	}
	merged, known := r.merged[maps]
	if !known && maps.hasMetal() {
		merged, err = maps.merge(r.file)
	}
	r.merged[maps] = merged
	return merged, err
}

func sameCoordinates(a, b *schema.TextureInfo) bool {
	return a.TexCoord == b.TexCoord && reflect.DeepEqual(a.Extensions, b.Extensions)
}

func (r *reader) imageFor(info *schema.TextureInfo) (image.Image, error) {
	if info == nil {
		return nil, nil
	}
	texture, err := r.texture(info.Index)
	return texture.Image, err
}

// hasMetal is generous, and stops at the first texel that decides. Without a specular map, only a diffuse one that is dark all
// over makes a metal; otherwise the darkest parts of a picture would become its brightest.
func (m *glossyMaps) hasMetal() bool {
	if m.specular != nil {
		return anyTexel(m.specular, m.factors.specular, func(specular mgl64.Vec3) bool { return brightest(specular) > dullestMetal })
	}
	tint := brightest(m.factors.diffuse) // as a grey, so that a factor and a map of opposite hues do not count as dark
	return !anyTexel(m.diffuse, mgl64.Vec3{tint, tint, tint}, func(diffuse mgl64.Vec3) bool {
		_, metalness := reflectance{diffuse, m.factors.specular}.toMetallic()
		return metalness < 0.5
	})
}

func anyTexel(img image.Image, factor mgl64.Vec3, holds func(linear mgl64.Vec3) bool) bool {
	bounds := img.Bounds()
	row := image.NewNRGBA(image.Rect(0, 0, bounds.Dx(), 1))
	for y := bounds.Min.Y; y < bounds.Max.Y; y++ {
		draw.Draw(row, row.Rect, img, image.Pt(bounds.Min.X, y), draw.Src)
		for texel := range slices.Chunk(row.Pix, 4) {
			if holds(linearTexel(texel, factor)) {
				return true
			}
		}
	}
	return false
}

func (m *glossyMaps) merge(file *source.File) (image.Image, error) {
	merged, specular, err := file.SameSize(m.diffuse, m.specular)
	if err != nil {
		return nil, err
	}
	levels := srgbLevels()
	for i := 0; i < len(merged.Pix); i += 4 {
		texel := merged.Pix[i : i+3]
		base, _ := reflectance{linearTexel(texel, m.factors.diffuse), linearTexel(specular.Pix[i:], m.factors.specular)}.toMetallic()
		for c, x := range base {
			texel[c] = levels[int(saturate(x)*float64(len(levels)-1)+0.5)]
		}
	}
	return merged, nil
}

func linearTexel(texel []uint8, factor mgl64.Vec3) mgl64.Vec3 {
	return mgl64.Vec3{linearLevels[texel[0]] * factor[0], linearLevels[texel[1]] * factor[1], linearLevels[texel[2]] * factor[2]}
}

// linearLevels has the linear light of each level of sRGB. It is never written.
var linearLevels = func() (table [256]float64) {
	for level := range table {
		table[level] = srgb.ToLinear(float64(level) / 255)
	}
	return table
}()

// srgbLevels has the level of sRGB for even steps of linear light. They are fine enough to give back each of linearLevels.
var srgbLevels = sync.OnceValue(func() []uint8 {
	table := make([]uint8, 1<<13)
	for i := range table {
		table[i] = uint8(255*toSRGB(float64(i)/float64(len(table)-1)) + 0.5)
	}
	return table
})
