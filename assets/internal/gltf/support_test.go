package gltf_test

import (
	"bytes"
	"encoding/base64"
	"encoding/binary"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/reference"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/systems"
)

// A file is a document under construction. Views and accessors are numbered as they are added.
type file struct {
	bin              []byte
	views, accessors []string
}

func addView[T any](f *file, fields string, values ...T) int {
	start := len(f.bin)
	f.bin, _ = binary.Append(f.bin, binary.LittleEndian, values)
	f.views = append(f.views, fmt.Sprintf(`{"buffer":0,"byteOffset":%d,"byteLength":%d%s}`, start, len(f.bin)-start, fields))
	f.bin = append(f.bin, make([]byte, -len(f.bin)&3)...)
	return len(f.views) - 1
}

// add makes an accessor with a view of its own. A type that ends in * is normalised.
func add[T float32 | int8 | uint8 | int16 | uint16 | uint32](f *file, kind string, values ...T) *file {
	kind, normalized := strings.CutSuffix(kind, "*")
	component := map[string]int{"int8": 5120, "uint8": 5121, "int16": 5122, "uint16": 5123, "uint32": 5125, "float32": 5126}
	width := map[string]int{"SCALAR": 1, "VEC2": 2, "VEC3": 3, "VEC4": 4, "MAT4": 16}
	f.accessors = append(f.accessors, fmt.Sprintf(`{"bufferView":%d,"componentType":%d,"type":%q,"count":%d,"normalized":%v}`,
		addView(f, "", values...), component[fmt.Sprintf("%T", values[0])], kind, len(values)/width[kind], normalized))
	return f
}

// triangle has accessor 0, the positions of one.
func triangle() *file { return add[float32](&file{}, "VEC3", 0, 0, 0, 1, 0, 0, 0, 1, 0) }

func (f *file) document(uri, rest string) []byte {
	return fmt.Appendf(nil, "{\"asset\":{\"version\":\"2.0\"},\n\"buffers\":[{%s\"byteLength\":%d}],\n\"bufferViews\":[%s],\n\"accessors\":[%s],\n%s}",
		uri, len(f.bin), strings.Join(f.views, ","), strings.Join(f.accessors, ","), rest)
}

// text returns the document, whose other members start on line 5.
func (f *file) text(rest string) []byte {
	return f.document(`"uri":"data:application/gltf-buffer;base64,`+base64.StdEncoding.EncodeToString(f.bin)+`",`, rest)
}

func (f *file) glb(rest string) []byte {
	text := f.document("", rest)
	text = append(text, "   "[:-len(text)&3]...)
	word := func(n int) []byte { return binary.LittleEndian.AppendUint32(nil, uint32(n)) }
	return bytes.Join([][]byte{
		[]byte("glTF"), word(2), word(28 + len(text) + len(f.bin)), word(len(text)), []byte("JSON"), text, word(len(f.bin)), []byte("BIN\x00"), f.bin,
	}, nil)
}

// primitive returns the members for one node with one primitive.
func primitive(fields string) string {
	return `"nodes":[{"mesh":0}],"meshes":[{"primitives":[{` + fields + `}]}]`
}

const positions = `"attributes":{"POSITION":0}`

// pngOf is one row of pixels.
func pngOf(colors ...color.NRGBA) []byte {
	img := image.NewNRGBA(image.Rect(0, 0, len(colors), 1))
	for x, c := range colors {
		img.SetNRGBA(x, 0, c)
	}
	var b bytes.Buffer
	_ = png.Encode(&b, img)
	return b.Bytes()
}

func redPNG() []byte { return pngOf(color.NRGBA{255, 0, 0, 255}) }

func dataURI(png []byte) string {
	return "data:image/png;base64," + base64.StdEncoding.EncodeToString(png)
}

func redImage() string { return `"images":[{"uri":"` + dataURI(redPNG()) + `"}]` }

func tryLoad(data []byte, limits assets.Limits) (*assets.Model, error) {
	return assets.Loader{Limits: limits}.Load(fstest.MapFS{"a.gltf": {Data: data}}, "a.gltf")
}

func load(t testing.TB, data []byte) *assets.Model {
	t.Helper()
	m, err := tryLoad(data, assets.Limits{})
	if err == nil {
		err = m.Check()
	}
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func wantWarnings(t *testing.T, m *assets.Model, wants ...string) {
	t.Helper()
	for _, want := range wants {
		if !strings.Contains(fmt.Sprint(m.Warnings), want) {
			t.Errorf("no warning of %q", want)
		}
	}
	if len(m.Warnings) != len(wants) {
		t.Errorf("the warnings are %q", m.Warnings)
	}
}

func wantVectors[V geom.Vector](t *testing.T, what string, got []V, want ...V) {
	t.Helper()
	same := len(got) == len(want)
	for i := 0; same && i < len(got); i++ {
		for c := range len(got[i]) {
			same = same && mgl32.Abs(got[i][c]-want[i][c]) < 1e-4
		}
	}
	if !same {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

// A stage is a model in a world of its own.
type stage struct {
	w        *ecs.World
	root     ecs.Entity
	pipeline *systems.Pipeline
}

func stageOf(m *assets.Model) stage {
	device, _ := gpu.NewDevice(gpu.Mixed, &gpu.Options{Workers: 1})
	w := ecs.NewWorld(&ecs.Options{Workers: 1})
	s := stage{w: w, pipeline: systems.NewPipeline(w, device), root: m.Spawn(w)}
	s.pipeline.Settle()
	return s
}

func (s stage) pose(t testing.TB, clip string, time float32) {
	t.Helper()
	a := ecs.Edit[components.Animator](s.w, s.root)
	if err := a.Play(clip, &components.PlayOptions{Once: true}); err != nil {
		t.Fatal(err)
	}
	a.Seek(time)
	if err := s.pipeline.Update(0); err != nil {
		t.Fatal(err)
	}
}

func (s stage) matrix(name string) mgl32.Mat4 {
	return ecs.Get[components.WorldTransform](s.w, systems.Find(s.w, s.root, name)).Matrix
}

func (s stage) bounds() []mgl32.Vec3 {
	lower, upper, _ := systems.Bounds(s.w, s.root)
	return []mgl32.Vec3{lower, upper}
}

func (s stage) render(t testing.TB, size int) *image.RGBA {
	t.Helper()
	img := image.NewRGBA(image.Rect(0, 0, size, size))
	if err := new(reference.Renderer).Draw(img, s.pipeline.Frame(size, size)); err != nil || len(s.pipeline.Problems()) > 0 {
		t.Error(err, s.pipeline.Problems())
	}
	return img
}
