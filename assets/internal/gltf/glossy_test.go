package gltf_test

import (
	"fmt"
	"image/color"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/components"
)

// glossyLook has a texture for each image.
func glossyLook(t *testing.T, fields string, images ...[]byte) *components.Look {
	t.Helper()
	var textures, uris []string
	for i, data := range images {
		textures, uris = append(textures, fmt.Sprintf(`{"source":%d}`, i)), append(uris, `{"uri":"`+dataURI(data)+`"}`)
	}
	text := triangleWithUVs().text(primitive(`"attributes":{"POSITION":0,"TEXCOORD_0":1},"material":0`) +
		`,"materials":[{"alphaMode":"BLEND","extensions":{"KHR_materials_pbrSpecularGlossiness":{` + fields + `}}}],
		"textures":[` + strings.Join(textures, ",") + `],"images":[` + strings.Join(uris, ",") + `]`)
	return load(t, text).Nodes[0].Material.Look
}

// The two colours come from base colour and metalness by the formulas of the specifications.
func TestSpecularAndGlossinessLookLikeTheSameMetal(t *testing.T) {
	for _, c := range []struct {
		base  mgl32.Vec3
		metal float32
	}{
		{mgl32.Vec3{1, 0.77, 0.34}, 1}, {mgl32.Vec3{1, 1, 1}, 1}, {mgl32.Vec3{0.56, 0.57, 0.58}, 1}, {mgl32.Vec3{0.1, 0.2, 0.3}, 1},
		{mgl32.Vec3{0.6, 0.3, 0.2}, 0.9}, {mgl32.Vec3{0.8, 0.1, 0.1}, 0}, {mgl32.Vec3{}, 0},
	} {
		specular := c.base.Mul(c.metal).Add(mgl32.Vec3{0.04, 0.04, 0.04}.Mul(1 - c.metal))
		diffuse := c.base.Mul(0.96 * (1 - c.metal) / max(1-max(specular[0], specular[1], specular[2]), 1e-6))
		list := func(v mgl32.Vec3) string { return fmt.Sprintf("%v,%v,%v", v[0], v[1], v[2]) }
		got := glossyLook(t, `"diffuseFactor":[`+list(diffuse)+`,0.5],"specularFactor":[`+list(specular)+`],"glossinessFactor":0.6`)
		want := load(t, textured(fmt.Sprintf(`"alphaMode":"BLEND","pbrMetallicRoughness":{"baseColorFactor":[%s,0.5],"metallicFactor":%v,"roughnessFactor":0.4}`,
			list(c.base), c.metal))).Nodes[0].Material.Look
		wantVectors(t, fmt.Sprint(c), []mgl32.Vec4{got.Color.Vec4(), got.Specular.Vec4(), {got.Shininess}},
			want.Color.Vec4(), want.Specular.Vec4(), mgl32.Vec4{want.Shininess})
	}
}

func TestABrightSpecularColourLeavesABrightDiffuseOne(t *testing.T) {
	for _, fields := range []string{``, `,"specularFactor":[0.5,0.5,0.5]`} {
		wantVectors(t, fields, []mgl32.Vec3{glossyLook(t, `"diffuseFactor":[0.5,0,0,1]`+fields).Color.Vec3()}, mgl32.Vec3{0.73536, 0, 0})
	}
}

func TestAMetalTakesItsColourFromEitherMap(t *testing.T) {
	// In sRGB, the gold of 1, 0.77, 0.34 is 255, 227, 158, and the 0.04 of a dielectric is 56.
	gold, dull, black := color.NRGBA{255, 227, 158, 255}, color.NRGBA{56, 56, 56, 255}, color.NRGBA{0, 0, 0, 255}
	glass := color.NRGBA{3, 90, 200, 128}
	const first, both = `"diffuseTexture":{"index":0}`, `"diffuseTexture":{"index":0},"specularGlossinessTexture":{"index":1}`
	for _, c := range []struct {
		fields string
		images [][]byte
		want   []color.NRGBA
	}{
		{both, [][]byte{pngOf(black, glass), pngOf(color.NRGBA{255, 227, 158, 40}, dull)}, []color.NRGBA{gold, glass}},
		{both, [][]byte{pngOf(black), pngOf(gold, dull)}, []color.NRGBA{gold, black}},
		{`"diffuseFactor":[0,0,0,1],"specularGlossinessTexture":{"index":0}`, [][]byte{pngOf(gold, dull)}, []color.NRGBA{gold, black}},
		{first + `,"specularFactor":[1,0.77,0.34]`, [][]byte{pngOf(black)}, []color.NRGBA{gold}},
		{first + `,"specularFactor":[0.5,0.5,0.5]`, [][]byte{pngOf(black, gold)}, []color.NRGBA{black, gold}},
	} {
		look := glossyLook(t, c.fields, c.images...)
		if look.Texture.Image == nil || look.Color.Vec4() != (mgl32.Vec4{1, 1, 1, 1}) {
			t.Errorf("%s gave %+v", c.fields, look)
			continue
		}
		for x, want := range c.want {
			if got := color.NRGBAModel.Convert(look.Texture.Image.At(x, 0)); got != want {
				t.Errorf("%s: texel %d is %v, want %v", c.fields, x, got, want)
			}
		}
	}
}
