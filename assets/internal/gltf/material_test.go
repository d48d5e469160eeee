package gltf_test

import (
	"testing"
	"testing/fstest"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/gpu"
)

// textured has texture coordinates in two sets, and its texture 0 is red.
func textured(material string) []byte {
	f := add[float32](add[float32](triangle(), "VEC2", 9, 9, 9, 9, 9, 9), "VEC2", 0, 0, 1, 0, 1, 1)
	return f.text(primitive(`"attributes":{"POSITION":0,"TEXCOORD_0":1,"TEXCOORD_1":2},"material":0`) + `,"materials":[{` + material + `}],
		"textures":[{"source":0,"sampler":0},{}],"samplers":[{"magFilter":9728,"wrapS":33071,"wrapT":33648}],` + redImage())
}

func isRed(t gpu.Texture) bool {
	r, g, _, _ := t.Image.At(0, 0).RGBA()
	return r == 0xffff && g == 0
}

func TestMaterialsBecomeLooks(t *testing.T) {
	const color, mapped = `"pbrMetallicRoughness":{"baseColorFactor":[0.5,0.002,1,0.25]}`, `"pbrMetallicRoughness":{"baseColorTexture":{"index":0}}`
	is := func(c components.Color, r, g, b, a float32) bool {
		return c.Vec4().Sub(mgl32.Vec4{r, g, b, a}).Len() < 1e-4
	}
	for _, c := range []struct {
		material string
		holds    func(*components.Look) bool
		warnings []string
	}{
		{color, func(l *components.Look) bool {
			return is(l.Color, 0.73536, 0.02584, 1, 1) && l.Blend == gpu.Opaque && l.Cutoff == 0 && l.Specular == components.Color{} && !l.Unlit
		}, nil},
		{color + `,"alphaMode":"BLEND"`, func(l *components.Look) bool { return l.Color.Vec4().W() == 0.25 && l.Blend == gpu.Alpha }, nil},
		{`"alphaMode":"MASK","doubleSided":true`, func(l *components.Look) bool { return l.Cutoff == 0.5 && l.DoubleSided }, nil},
		{`"alphaMode":"MASK","alphaCutoff":0.75`, func(l *components.Look) bool { return l.Cutoff == 0.75 }, nil},
		{`"pbrMetallicRoughness":{"roughnessFactor":0.5}`, func(l *components.Look) bool { return l.Shininess == 30 && is(l.Specular, 0.5, 0.5, 0.5, 1) }, nil},
		{`"extensions":{"KHR_materials_unlit":{}},"normalTexture":{"index":0}`, func(l *components.Look) bool { return l.Unlit }, nil},
		{`"emissiveFactor":[0.25,0,1],"extensions":{"KHR_materials_emissive_strength":{"emissiveStrength":2}}`,
			func(l *components.Look) bool { return is(l.Emissive, 0.73536, 0, 1, 1) }, nil},
		{`"emissiveFactor":[1,1,1],"emissiveTexture":{"index":0},"pbrMetallicRoughness":{"baseColorFactor":[0,0,0,1]}`,
			func(l *components.Look) bool {
				return is(l.Emissive.Or(components.Gray(0)), 1, 1, 1, 1) && isRed(l.Texture)
			}, nil},
		{`"emissiveFactor":[1,1,1],"emissiveTexture":{"index":0},"normalTexture":{"index":0},"occlusionTexture":{"index":0}`,
			func(l *components.Look) bool { return l.Emissive == components.Color{} }, []string{"emissive maps", "normal maps", "occlusion maps"}},
		{mapped, func(l *components.Look) bool {
			return isRed(l.Texture) && l.Texture.Filter == gpu.Nearest && l.Texture.WrapU == gpu.Clamp && l.Texture.WrapV == gpu.Mirror
		}, nil},
		{`"extensions":{"KHR_materials_pbrSpecularGlossiness":{"diffuseFactor":[0,1,0.5,1],"diffuseTexture":{"index":0}}}`,
			func(l *components.Look) bool { return is(l.Color, 0, 1, 0.73536, 1) && isRed(l.Texture) }, nil},
		{`"pbrMetallicRoughness":{"baseColorTexture":{"index":1,"texCoord":2}}`,
			func(l *components.Look) bool { return l.Texture.Image != nil }, []string{"texture 1 has no source", "no TEXCOORD_2"}},
	} {
		m := load(t, textured(c.material))
		if look := m.Nodes[0].Material.Look; !c.holds(look) {
			t.Errorf("%s gives %+v", c.material, look)
		}
		wantWarnings(t, m, c.warnings...)
	}
}

// The extension's own example uses the lower left quarter of an image, turned clockwise.
func TestATextureTransformMovesTheCoordinates(t *testing.T) {
	m := load(t, textured(`"pbrMetallicRoughness":{"baseColorTexture":{"index":0,"extensions":{
		"KHR_texture_transform":{"offset":[0,1],"rotation":1.57079632679,"scale":[0.5,0.5],"texCoord":1}}}}`))
	wantVectors(t, "uv", firstMesh(m).UVs, mgl32.Vec2{0, 1}, mgl32.Vec2{0, 0.5}, mgl32.Vec2{0.5, 0.5})
}

func TestReferencesAreFoundBesideTheModel(t *testing.T) {
	f := add[float32](triangle(), "VEC2", 0, 0, 1, 0, 1, 1)
	files := fstest.MapFS{"art/my mesh.bin": {Data: f.bin}, "art/red.png": {Data: redPNG()}, "art/SHIP": {Data: f.document(
		`"uri":"My%20Mesh.BIN",`, primitive(`"attributes":{"POSITION":0,"TEXCOORD_0":1},"material":0`)+`,"textures":[{"source":0}],
		"materials":[{"pbrMetallicRoughness":{"baseColorTexture":{"index":0}}}],"images":[{"uri":"C:\\Users\\me\\Red.png"}]`,
	)}}
	m, err := assets.Load(files, "art/SHIP")
	if err != nil || !isRed(m.Nodes[0].Material.Look.Texture) {
		t.Fatal(m, err)
	}
	wantWarnings(t, m)
	delete(files, "art/red.png")
	m, err = assets.Load(files, "art/SHIP")
	if err != nil {
		t.Fatal(err)
	}
	wantWarnings(t, m, `Red.png" was not found`)
	delete(files, "art/my mesh.bin")
	_, err = assets.Load(files, "art/SHIP")
	wantError(t, err, `art/SHIP: buffer 0: "My%20Mesh.BIN" was not found`)
}
