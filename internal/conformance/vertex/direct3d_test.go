package vertex_test

import (
	"encoding/json"
	"image"
	"math"
	"os"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/testkit/outside"
)

// A direct3DCase is a draw, and what Windows makes of it. The cases come from the conformance tests of the Wine project.
type direct3DCase struct {
	ID       string
	State    direct3DState
	Topology string
	Vertices []struct {
		Position       vec3
		Normal         *vec3
		Color1, Color2 *vec4
		Weights        []float32
	}
	Expect []expectation
}

type direct3DState struct {
	World            []mgl32.Mat4
	View, Projection mgl32.Mat4
	Viewport         [6]int
	Cull, Shade      string
	Lighting         bool
	Specular         bool `json:"specular_enable"`
	LocalViewer      bool `json:"local_viewer"`
	NormalizeNormals bool `json:"normalize_normals"`
	ColorVertex      bool `json:"color_vertex"`
	Ambient          vec3
	Sources          map[string]string
	Material         vertex.Material
	Lights           []struct {
		vertex.Light
		Type       string
		Theta, Phi float32
	}
	BlendWeights int `json:"blend_weights"`
	Texgen       string
	Fog          *struct {
		Mode                string
		Start, End, Density float32
		RangeBased          bool `json:"range_based"`
		RGB                 vec3
	}
	ClipPlanes []vec4 `json:"clip_planes"`
	ReplaceRGB *vec3  `json:"replace_rgb"`
}

type expectation struct {
	Vertex    int
	Pixel     *[2]int
	RGB       *vec3
	Alpha     *float32
	Covered   *bool
	Screen    *vec4
	Tolerance float32
	ULPs      int `json:"tolerance_ulps"`
}

var mirrorZ = mgl32.Scale3D(1, 1, -1)

// pass takes Direct3D's left-handed spaces to Camber's. Shift moves its pixel centres, which lie on whole numbers, to ours.
func (s *direct3DState) pass(shift bool) gpu.Pass {
	v := s.Viewport
	toClip := mgl32.Translate3D(0, 0, -1).Mul4(mgl32.Scale3D(1, 1, 2))
	if shift {
		toClip = mgl32.Translate3D(1/float32(v[2]), -1/float32(v[3]), 0).Mul4(toClip)
	}
	return gpu.Pass{
		View: mirrorZ.Mul4(s.View), Projection: toClip.Mul4(s.Projection).Mul4(mirrorZ),
		Viewport: image.Rect(v[0], v[1], v[0]+v[2], v[1]+v[3]), DepthRange: [2]float32{float32(v[4]), float32(v[5])},
	}
}

func (s *direct3DState) state() *gpu.State {
	source := func(term string) vertex.Source {
		if !s.ColorVertex {
			return vertex.FromMaterial
		}
		return map[string]vertex.Source{"material": vertex.FromMaterial, "color1": vertex.FromColor1, "color2": vertex.FromColor2}[s.Sources[term]]
	}
	v := vertex.State{
		Unlit: !s.Lighting, Material: s.Material, Ambient: s.Ambient, Specular: s.Specular, DistantViewer: !s.LocalViewer,
		NormalizeNormals: s.NormalizeNormals,
		Sources:          vertex.Sources{Diffuse: source("diffuse"), Ambient: source("ambient"), Specular: source("specular"), Emissive: source("emissive")},
	}
	if s.BlendWeights > 0 {
		v.Blend.Matrices = s.BlendWeights + 1
	}
	if f := s.Fog; f != nil {
		mode := map[string]vertex.FogMode{"linear": vertex.LinearFog, "exp": vertex.ExpFog, "exp2": vertex.Exp2Fog}[f.Mode]
		v.Fog = vertex.Fog{Mode: mode, Color: f.RGB.Mul(1.0 / 255), Start: f.Start, End: f.End, Density: f.Density, Radial: f.RangeBased}
	}
	v.Stages = map[string][]vertex.Stage{
		"camera_position": {{From: vertex.CameraPosition, Count: 3, Matrix: mirrorZ}},
		"camera_normal":   {{From: vertex.CameraNormal, Count: 3, Matrix: mirrorZ}},
		"sphere_map":      {{From: vertex.SphereMap}},
	}[s.Texgen]
	cull := map[string]gpu.Cull{"ccw": gpu.CullFront, "none": gpu.CullNone}[s.Cull]
	return &gpu.State{Vertex: v, Cull: cull, FlatShading: s.Shade == "flat", ClipPlanes: s.ClipPlanes}
}

func (s *direct3DState) lights() (lights []vertex.Light) {
	for _, l := range s.Lights {
		l.Kind = map[string]vertex.LightKind{"directional": vertex.Directional, "point": vertex.Point, "spot": vertex.Spot}[l.Type]
		l.Inner, l.Outer = l.Theta, l.Phi
		lights = append(lights, l.Light)
	}
	return lights
}

func (d *direct3DCase) attributes() (all []attribute) {
	var positions, normals []vec3
	var colors [2][]vec4
	var weights []float32
	for _, v := range d.Vertices {
		positions, weights = append(positions, v.Position), append(weights, v.Weights...)
		if v.Normal != nil {
			normals = append(normals, *v.Normal)
		}
		if replaced := d.State.ReplaceRGB; replaced != nil {
			v.Color1 = new(replaced.Vec4(255))
		}
		for i, given := range [...]*vec4{v.Color1, v.Color2} {
			if given != nil {
				colors[i] = append(colors[i], given.Mul(1.0/255))
			}
		}
	}
	for _, a := range [...]attribute{
		floats(vertex.Position, 0, positions...), floats(vertex.Normal, 0, normals...), floats(vertex.Color, 0, colors[0]...),
		floats(vertex.Color, 1, colors[1]...), {vertex.BlendWeight, 0, vertex.Type(d.State.BlendWeights), vertex.Bytes(weights)},
	} {
		if len(a.data) > 0 {
			all = append(all, a)
		}
	}
	return all
}

func (d *direct3DCase) rig(t *testing.T, shift bool) *rig {
	r, s := newRig(t, gpu.Software, nil), &d.State
	r.resize(640, 480)
	r.bind(d.attributes()...)
	ok(t, r.BeginPass(s.pass(shift)), r.SetWorld(s.World...), r.SetState(s.state()), r.SetLights(s.lights()...))
	return r
}

func (e *expectation) checkColor(t *testing.T, got vec4) {
	t.Helper()
	off := func(got, want float32) bool {
		return math.Abs(math.Round(float64(got))-float64(want)) > float64(e.Tolerance)
	}
	if e.RGB != nil && (off(got[0], e.RGB[0]) || off(got[1], e.RGB[1]) || off(got[2], e.RGB[2])) || e.Alpha != nil && off(got[3], *e.Alpha) {
		t.Errorf("got %v, want %s", got, must(json.Marshal(e)))
	}
}

func (d *direct3DCase) checkVertices(t *testing.T) {
	r, n, fog := d.rig(t, false), len(d.Vertices), d.State.state().Vertex.Fog
	diffuse, specular, screen := r.output(vertex.Color, 0, n), r.output(vertex.Color, 1, n), r.output(vertex.PositionT, 0, n)
	for _, e := range d.Expect {
		got, left := diffuse[e.Vertex], specular[e.Vertex][3]
		for i := range 3 {
			got[i] = min(got[i]+specular[e.Vertex][i], 1)
			if d.State.Fog != nil {
				got[i] = left*got[i] + (1-left)*fog.Color[i]
			}
		}
		e.checkColor(t, got.Mul(255))
		for i := 0; e.Screen != nil && i < 4; i++ {
			if ulps := int(math.Float32bits(screen[e.Vertex][i])) - int(math.Float32bits(e.Screen[i])); max(ulps, -ulps) > e.ULPs {
				t.Errorf("vertex %d is at %v, want %v", e.Vertex, screen[e.Vertex], *e.Screen)
			}
		}
	}
}

func (d *direct3DCase) checkPixels(t *testing.T, b backEnd) {
	r, n := d.rig(t, true), len(d.Vertices)
	if d.State.Texgen != "" { // the coordinates are shown as colours
		r.bind(append(d.attributes(), floats(vertex.Color, 0, r.output(vertex.TexCoord, 0, n)...))...)
	}
	shape := map[string]topology.Topology{"triangle_list": topology.TriangleList, "triangle_strip": topology.TriangleStrip}[d.Topology]
	ok(t, r.Draw(gpu.Draw{Topology: shape, Count: n}))
	img := b.end(r)
	for _, e := range d.Expect {
		got := img.RGBAAt(e.Pixel[0], e.Pixel[1])
		if want := e.Covered == nil || *e.Covered; (got.A != 0) != want {
			t.Errorf("pixel %v is %v, but covered should be %t", *e.Pixel, got, want)
		}
		e.checkColor(t, vec4{float32(got.R), float32(got.G), float32(got.B), float32(got.A)})
	}
}

func TestTheResultsOfRealDirect3D(t *testing.T) {
	var file struct{ Cases []direct3DCase }
	ok(t, json.Unmarshal(must(os.ReadFile(outside.Path(t, "direct3d-cases.json"))), &file))
	if len(file.Cases) != 26 {
		t.Errorf("got %d cases, want 26", len(file.Cases))
	}
	for _, d := range file.Cases {
		t.Run(d.ID, func(t *testing.T) {
			switch {
			case d.Expect[0].Pixel == nil:
				d.checkVertices(t)
			case testing.Short():
				t.Skip("it takes a picture of 640 by 480")
			default:
				onBoth(t, d.checkPixels)
			}
		})
	}
}
