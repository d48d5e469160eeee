package gltf_test

import (
	"bytes"
	"fmt"
	"image/color"
	"math"
	"reflect"
	"regexp"
	"testing"
	"testing/fstest"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets"
	"github.com/camber3d/camber/assets/model"
	"github.com/camber3d/camber/components"
)

// contents leaves out how a model's geometries are laid out.
func contents(m *assets.Model) (nodes []model.Node, meshes []string) {
	for _, n := range m.Nodes {
		if n.Mesh.Geometry != nil {
			meshes = append(meshes, fmt.Sprint(n.Mesh.Geometry.Data()))
		}
		n.Mesh.Geometry = nil
		nodes = append(nodes, n)
	}
	return nodes, meshes
}

func TestAnyIntegerMayHaveAPointOrAnExponent(t *testing.T) {
	integer := regexp.MustCompile(`([:,\[])(\d+)\b([^.])`)
	f, rest := limb()
	webp := bytes.Replace(textured(`"pbrMetallicRoughness":{"baseColorTexture":{"index":0}}`), []byte(`"source":0`),
		[]byte(`"extensions":{"EXT_texture_webp":{"source":0}}`), 1)
	for _, spelling := range []string{"${2}.0", "${2}.000", "${2}e0", "${2}E+00", "${2}.0e-0"} {
		respell := func(text []byte) []byte { // twice, since neighbours in a list share a comma
			return integer.ReplaceAll(integer.ReplaceAll(text, []byte("${1}"+spelling+"${3}")), []byte("${1}"+spelling+"${3}"))
		}
		pairs := [][2][]byte{{f.glb(rest), f.glb(string(respell([]byte(rest))))}}
		for _, data := range append(samples(), webp) {
			if data[0] == '{' {
				pairs = append(pairs, [2][]byte{data, respell(data)})
			}
		}
		for i, pair := range pairs {
			want, got := load(t, pair[0]), load(t, pair[1])
			wantNodes, wantMeshes := contents(want)
			gotNodes, gotMeshes := contents(got)
			if !reflect.DeepEqual(gotNodes, wantNodes) || !reflect.DeepEqual(gotMeshes, wantMeshes) || !reflect.DeepEqual(got.Clips, want.Clips) {
				t.Errorf("sample %d differs with %s", i, spelling)
			}
		}
	}
}

func TestOnlyWholeNumbersAreIntegers(t *testing.T) {
	counted := func(count string) []byte {
		return bytes.Replace(triangle().text(primitive(positions)), []byte(`"count":3`), []byte(`"count":`+count), 1)
	}
	for _, count := range []string{"0.3e1", "30e-1", "3.0"} {
		if got := len(firstMesh(load(t, counted(count))).Positions); got != 3 {
			t.Errorf("%s gave %d", count, got)
		}
	}
	for count, want := range map[string]string{"2.5": "number 2.5", "25e-1": "number 25e-1", "3.": "a.gltf:4:", "03.0": "a.gltf:4:", "1e30": "number 1e30"} {
		_, err := tryLoad(counted(count), assets.Limits{})
		wantError(t, err, want)
	}
	m := load(t, triangle().text(`"nodes":[{"name":"a\\","extras":{"b":"1.0 \" 2.0","3.0":[0.5,1e300]},"mesh":0.0}],"meshes":[{"primitives":[{`+positions+`}]}]`))
	if n := m.Nodes[0]; n.Name != `a\` || !reflect.DeepEqual(n.Keys, components.Keys{"b": `1.0 " 2.0`, "3.0": "[0.5,1e+300]"}) {
		t.Errorf("got %q with %q", n.Name, n.Keys)
	}
}

func TestAFileThatNeedsALaterVersionIsRefused(t *testing.T) {
	versioned := func(fields string) []byte {
		return bytes.Replace(triangle().text(primitive(positions)), []byte(`"version":"2.0"`), []byte(fields), 1)
	}
	for _, needed := range []string{"2.1", "2.10", "3.0", "10.0"} {
		_, err := tryLoad(versioned(`"version":"2.10","minVersion":"`+needed+`"`), assets.Limits{})
		wantError(t, err, `needs glTF "`+needed+`"`)
	}
	for _, fields := range []string{`"version":"2.1"`, `"version":"2.1","minVersion":"2.0"`, `"version":"2.0","minVersion":"1.0"`} {
		wantWarnings(t, load(t, versioned(fields)))
	}
}

// mapped has a triangle whose material uses texture 0, and the other members that it is given.
func mapped(f *file, material, rest string) []byte {
	return f.text(primitive(`"attributes":{"POSITION":0,"TEXCOORD_0":1},"material":0`) +
		`,"materials":[{"pbrMetallicRoughness":{"baseColorTexture":{"index":0}}` + material + `}],` + rest)
}

func triangleWithUVs() *file { return add[float32](triangle(), "VEC2", 0, 0, 1, 0, 1, 1) }

func TestFaultsOfTexturesMatterOnlyWhereTheyAreUsed(t *testing.T) {
	images := redImage()[:len(redImage())-1] + `,{"bufferView":9},null],"samplers":[null]`
	for _, c := range []struct {
		material, textures string
		red                bool
		warnings           []string
	}{
		{"", `{"source":0},{"source":7},{"source":-1},{"source":0,"sampler":3},{"extensions":{"EXT_texture_webp":{"source":7}}},null`, true, nil},
		{`},{"emissiveTexture":{"index":5},"pbrMetallicRoughness":{"baseColorTexture":{"index":5}}`, `{"source":0}`, true, nil},
		{`,"normalTexture":{"index":5},"emissiveFactor":[1,1,1],"emissiveTexture":{"index":5}`, `{"source":0}`, true, []string{"normal maps", "emissive maps"}},
		{"", `{"source":7,"extensions":{"EXT_texture_webp":{"source":0}}}`, true, nil},
		{"", `{"source":0,"sampler":3}`, true, []string{"texture 0 has the default sampler: it names sampler 3, but there are 1"}},
		{"", `{"source":0,"sampler":0}`, true, []string{"sampler 0, which is null"}},
		{"", `{"source":7}`, false, []string{"texture 0 has no source: it names image 7, but there are 3"}},
		{"", `{"source":2}`, false, []string{"image 2, which is null"}},
		{"", `{"source":1}`, false, []string{"image 1 cannot be read: it names buffer view 9"}},
	} {
		m := load(t, mapped(triangleWithUVs(), c.material, `"textures":[`+c.textures+`],`+images))
		if isRed(m.Nodes[0].Material.Look.Texture) != c.red {
			t.Errorf("with %s, red is not %v", c.textures, c.red)
		}
		wantWarnings(t, m, c.warnings...)
	}
}

func TestAnImageFileComesBeforeAnEmbeddedStandIn(t *testing.T) {
	orange, red := color.NRGBA{255, 96, 0, 255}, color.NRGBA{255, 0, 0, 255}
	for _, c := range []struct {
		uri      string
		want     color.NRGBA
		warnings []string
	}{
		{"lava.png", orange, nil}, {dataURI(pngOf(orange)), orange, nil}, {"", red, nil},
		{"gone.png", red, []string{`"gone.png" was not found`}}, {"a.gltf", red, []string{"cannot be read"}},
	} {
		f := triangleWithUVs()
		rest := fmt.Sprintf(`"textures":[{"source":0}],"images":[{"uri":%q,"bufferView":%d}]`, c.uri, addView(f, "", redPNG()...))
		m, err := assets.Load(fstest.MapFS{"a.gltf": {Data: mapped(f, "", rest)}, "lava.png": {Data: pngOf(orange)}}, "a.gltf")
		if err != nil {
			t.Fatal(err)
		}
		if got := color.NRGBAModel.Convert(m.Nodes[0].Material.Look.Texture.Image.At(0, 0)); got != c.want {
			t.Errorf("%.20s gave %v, want %v", c.uri, got, c.want)
		}
		wantWarnings(t, m, c.warnings...)
	}
}

func TestAttributesThatAreNotFiniteAreReplaced(t *testing.T) {
	nan, inf := float32(math.NaN()), float32(math.Inf(-1))
	f := add(add(add(triangle(), "VEC3", 1, nan, 0, 1, 0, 0, inf, 0, 0), "VEC2", nan, 1, 0.5, 0.5, 1, 1), "VEC3", 0, 0, 0, inf, 0, 0, 0, 0, 0)
	m := load(t, f.text(primitive(`"attributes":{"POSITION":0,"NORMAL":1,"TEXCOORD_0":2,"COLOR_0":3}`)))
	wantWarnings(t, m, "normals that", "texture coordinates that", "vertex colours that")
	d := firstMesh(m)
	wantVectors(t, "normals", d.Normals, []mgl32.Vec3{{0, 0, 1}, {1, 0, 0}, {0, 0, 1}}...)
	wantVectors(t, "uv", d.UVs, []mgl32.Vec2{{0, 0}, {0.5, 0.5}, {1, 1}}...)
	wantVectors(t, "colours", d.Colors, []mgl32.Vec4{{0, 0, 0, 1}, {1, 1, 1, 1}, {0, 0, 0, 1}}...)

	_, err := tryLoad(f.text(primitive(`"attributes":{"POSITION":0,"NORMAL":1},"targets":[{"POSITION":1}]`)), assets.Limits{})
	wantError(t, err, "POSITION: accessor 1: element 0 is not a finite number")
}
