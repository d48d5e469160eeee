package gltf_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"

	"github.com/camber3d/camber/components"
)

func TestAnyAffineMatrixComesThrough(t *testing.T) {
	number := rapid.OneOf(rapid.SampledFrom([]float32{0, 0, 1, -1}), rapid.Float32Range(-3, 3))
	rapid.Check(t, func(rt *rapid.T) {
		want := mgl32.Ident4()
		for i := range 12 {
			want.Set(i%3, i/3, number.Draw(rt, "number"))
		}
		text, _ := json.Marshal(want)
		got := stageOf(load(t, triangle().text(fmt.Sprintf(`"nodes":[{"name":"a","matrix":%s}]`, text)))).matrix("a")
		if !got.ApproxFuncEqual(want, func(a, b float32) bool { return mgl32.Abs(a-b) < 1e-3 }) {
			rt.Fatalf("got\n%vwant\n%v", got, want)
		}
	})
}

func TestTheTreeIsReadInAnyOrder(t *testing.T) {
	m := load(t, triangle().text(`"scene":1,"scenes":[{"nodes":[3]},{"nodes":[0,2]}],"extensionsUsed":["X_sparkle"],"nodes":[
		{"name":"hand","translation":[1,0,0],"extras":{"team":"red","health":[3]}},{"name":"gone","scale":[0,0,0]},
		{"name":"arm","children":[0,1],"translation":[0,0,5],"rotation":[0,0,0.70710678,0.70710678],"scale":[2,1,1]},{"name":"other"}]`))
	s := stageOf(m)
	wantVectors(t, "hand", []mgl32.Vec4{s.matrix("hand").Col(3), s.matrix("gone").Col(0)}, mgl32.Vec4{0, 2, 5, 1}, mgl32.Vec4{})
	if len(m.Nodes) != 3 || !reflect.DeepEqual(m.Nodes[1].Keys, components.Keys{"team": "red", "health": "[3]"}) {
		t.Errorf("the nodes are %+v", m.Nodes)
	}
	wantWarnings(t, m, "only scene 1 of the 2", `"X_sparkle" is ignored`)

	m = load(t, triangle().text(`"meshes":[{"primitives":[{`+positions+`}]}]`))
	wantVectors(t, "a mesh without a node", stageOf(m).bounds(), mgl32.Vec3{}, mgl32.Vec3{1, 1, 0})
}

func TestCamerasAndLightsAreRead(t *testing.T) {
	m := load(t, triangle().text(`"nodes":[
		{"camera":0,"extensions":{"KHR_lights_punctual":{"light":0}}},{"camera":1,"extensions":{"KHR_lights_punctual":{"light":1}}},{"camera":2}],
		"cameras":[{"perspective":{"yfov":0.5,"znear":2}},{"orthographic":{"xmag":1,"ymag":3,"znear":1,"zfar":9}},{}],
		"extensions":{"KHR_lights_punctual":{"lights":[
			{"type":"directional","color":[1,0,0],"intensity":0.5},{"type":"spot","intensity":16,"range":7,"spot":{"innerConeAngle":0.25}}]}}`))
	got := []components.Camera{*m.Nodes[0].Camera, *m.Nodes[1].Camera}
	if !slices.Equal(got, []components.Camera{{FieldOfView: 0.5, Near: 2, Far: float32(math.Inf(1))}, {Height: 6, Near: 1, Far: 9}}) {
		t.Errorf("the cameras are %+v", got)
	}
	wantVectors(t, "sun", []mgl32.Vec4{m.Nodes[0].Light.Color.Vec4()}, mgl32.Vec4{0.73536, 0, 0, 1})
	if l := m.Nodes[1].Light; l.Kind != components.Spot || l.Range != 7 || l.Inner != 0.5 || l.Outer != math.Pi/2 || l.Attenuation != [3]float32{1, 0.25} {
		t.Errorf("the spot is %+v", l)
	}
	wantWarnings(t, m, "camera 2 sees nothing")
}

func TestAFilesCameraDoesNotTakeTheScreen(t *testing.T) {
	const mesh = `"meshes":[{"primitives":[{` + positions + `}]}],"cameras":[{"perspective":{"yfov":1,"znear":1}}],`
	with := stageOf(load(t, triangle().text(mesh+`"nodes":[{"mesh":0,"camera":0}]`))).render(t, 16)
	without := stageOf(load(t, triangle().text(mesh+`"nodes":[{"mesh":0}]`))).render(t, 16)
	if !bytes.Equal(with.Pix, without.Pix) || slices.Max(with.Pix) == 0 {
		t.Error("the camera changes the picture, or there is none")
	}
}

func TestTextIsReadHoweverItWasSaved(t *testing.T) {
	clean := triangle().text(`"nodes":[{"name":"théière"}]`)
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().Bytes(clean)
	latin, _ := charmap.ISO8859_1.NewEncoder().Bytes(clean)
	for i, data := range [][]byte{wide, latin, append([]byte("\ufeff"), clean...), bytes.ReplaceAll(clean, []byte("\n"), []byte("\r\t\r"))} {
		if got := load(t, data); !reflect.DeepEqual(got, load(t, clean)) || got.Nodes[0].Name != "théière" {
			t.Errorf("form %d gives %+v", i, got)
		}
	}
}

// limb is a point at (0, 2, 0), which a morph target moves along x, and which half follows an elbow at (0, 1, 0). Its own node
// lies far away, which a skin must ignore, and its skeleton is outside the scene.
func limb() (*file, string) {
	f := add[float32](&file{}, "VEC3", 0, 2, 0)
	add[uint8](f, "VEC4", 0, 1, 0, 0)
	add[float32](f, "VEC4", 0.5, 0.5, 0, 0)
	rest, elbow := mgl32.Ident4(), mgl32.Translate3D(0, -1, 0)
	add(f, "MAT4", append(rest[:], elbow[:]...)...)
	add[float32](f, "VEC3", 4, 0, 0)
	add[float32](f, "SCALAR", 1, 3)                                // 5: times
	add[int16](f, "VEC4*", 0, 0, 0, 32767, 0, 0, 23170, 23170)     // 6: to 90 degrees about z
	add[float32](f, "VEC3", 0, 0, 0, 0, 0, 7)                      // 7: steps
	add[float32](f, "SCALAR", 9, 9, 1, 0, 2, 0, -4, 0, 5, 0, 9, 9) // 8: cubic weights
	const weighted = `{"mode":0,"attributes":{"POSITION":0,"JOINTS_0":1,"WEIGHTS_0":2},"targets":[{"POSITION":4},{}]}`
	return f, `"scenes":[{"nodes":[2]}],"nodes":[{"translation":[0,1,0]},{"children":[0]},{"mesh":0,"skin":0,"translation":[99,0,0]}],
		"skins":[{"joints":[1,0],"inverseBindMatrices":3}],"meshes":[{"weights":[0.25,0],"primitives":[` + weighted + `,` + weighted + `]}],
		"animations":[
			{"name":"bend","samplers":[{"input":5,"output":6}],"channels":[{"sampler":0,"target":{"node":0,"path":"rotation"}}]},
			{"samplers":[{"input":5,"output":7,"interpolation":"STEP"}],"channels":[{"sampler":0,"target":{"node":1,"path":"translation"}}]},
			{"name":"bend","samplers":[{"input":5,"output":8,"interpolation":"CUBICSPLINE"}],
				"channels":[{"sampler":0,"target":{"node":2,"path":"weights"}},{"sampler":0,"target":{"path":"pointer"}}]}]`
}

func TestPosesAreThoseOfTheSpecification(t *testing.T) {
	f, rest := limb()
	m := load(t, f.glb(rest))
	wantWarnings(t, m, "moves no node")
	s := stageOf(m)
	wantVectors(t, "at rest", s.bounds(), mgl32.Vec3{1, 2, 0}, mgl32.Vec3{1, 2, 0})
	for _, c := range []struct {
		clip string
		time float32
		want mgl32.Vec3
	}{
		{"bend", 0, mgl32.Vec3{1, 2, 0}},
		{"bend", 2, mgl32.Vec3{0.5, 2.207107, 0}}, // halfway between (1, 2) and (0, 1 + sqrt 2)
		{"bend", 3, mgl32.Vec3{0, 2, 0}},          // and between (1, 2) and (-1, 2)
		{"1", 2.99, mgl32.Vec3{1, 2, 0}},
		{"1", 3, mgl32.Vec3{1, 2, 7}},
		{"bend 2", 1.5, mgl32.Vec3{10.25, 2, 0}}, // 4 * (0.84375*1 + 2*0.140625*2 + 0.15625*5 + 2*(-0.046875)*(-4))
	} {
		s.pose(t, c.clip, c.time)
		wantVectors(t, fmt.Sprint(c.clip, " at ", c.time), s.bounds(), c.want, c.want)
	}
}

func TestAPlaceThatFloat32MovesIsAWarning(t *testing.T) {
	meshes := `,"meshes":[{"primitives":[{` + positions + `}]}]`
	for nodes, warned := range map[string]bool{
		`{"mesh":0,"translation":[0,0,5400000.2]}`:                                        true,
		`{"mesh":0,"matrix":[1,0,0,0,0,1,0,0,0,0,1,0,0,0,5400000.2,1]}`:                   true,
		`{"children":[1],"translation":[0,0,5400000]},{"mesh":0,"translation":[0,0,0.2]}`: true,
		`{"mesh":0,"translation":[0,0,5400000]}`:                                          false,
		`{"mesh":0,"translation":[0,0,5400000.2],"scale":[1000,1000,1000]}`:               false,
		`{"mesh":0,"translation":[0,0,5400.2]}`:                                           false,
	} {
		m := load(t, triangle().text(`"nodes":[`+nodes+`]`+meshes))
		if warned {
			wantWarnings(t, m, "near 0,0,5400000 lose precision as float32, and move by 0.2")
		} else {
			wantWarnings(t, m)
		}
	}
}
