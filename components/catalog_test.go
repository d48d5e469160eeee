package components_test

import (
	"bytes"
	"go/ast"
	"go/parser"
	"go/token"
	"image"
	"image/color"
	"image/color/palette"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	c "github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/reference"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/systems"
	"github.com/camber3d/camber/tessellate"
)

// notComponents are the package's types that no entity or world holds by themselves.
var notComponents = []string{
	"Billboard", "Clip", "Color", "Interpolation", "Look", "PlayOptions", "Playback", "Property", "Ray", "Scale", "Sky", "Target", "Track", "View", "Viewport",
}

func catalogued() (names []string) {
	for _, typ := range c.Catalog().Types() {
		if typ.PkgPath() == reflect.TypeFor[c.Mesh]().PkgPath() {
			names = append(names, typ.Name())
		}
	}
	return names
}

func TestTheCatalogLeavesNoComponentOut(t *testing.T) {
	files, _ := filepath.Glob("*.go")
	var declared []string
	for _, name := range slices.DeleteFunc(files, func(name string) bool { return strings.HasSuffix(name, "_test.go") }) {
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.SkipObjectResolution)
		succeed(t, err)
		for node := range ast.Preorder(file) {
			if spec, ok := node.(*ast.TypeSpec); ok && spec.Name.IsExported() {
				declared = append(declared, spec.Name.Name)
			}
		}
	}
	known := append(catalogued(), notComponents...)
	for _, name := range declared {
		if !slices.Contains(known, name) {
			t.Errorf("%s is in neither Catalog nor notComponents", name)
		}
	}
	if len(known) > len(declared) {
		t.Errorf("the lists have %d types, but the package %d", len(known), len(declared))
	}
}

func succeed(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// A stage is a world that can be drawn.
type stage struct {
	*ecs.World
	*systems.Pipeline
}

func newStage(t *testing.T) stage {
	w := ecs.NewWorld(nil)
	device, err := gpu.NewDevice(gpu.Mixed, nil)
	succeed(t, err)
	t.Cleanup(w.Close)
	t.Cleanup(device.Close)
	return stage{w, systems.NewPipeline(w, device)}
}

func (s stage) reloaded(t *testing.T, more ...ecs.Entry) stage {
	t.Helper()
	var file bytes.Buffer
	loaded, catalog := newStage(t), append(c.Catalog(), more...)
	succeed(t, s.Save(&file, catalog))
	succeed(t, loaded.Load(&file, catalog))
	return loaded
}

func (s stage) picture(t *testing.T) *image.RGBA {
	img := image.NewRGBA(image.Rect(0, 0, 64, 48))
	succeed(t, new(reference.Renderer).Draw(img, s.Frame(64, 48)))
	if len(s.Problems()) > 0 {
		t.Fatal(s.Problems())
	}
	return img
}

func (s stage) named(name string, components ...ecs.Component) ecs.Entity {
	return s.Spawn(append(components, ecs.Value(c.Name(name)))...)
}

func of[T any](s stage, name string) *T {
	return ecs.Get[T](s.World, systems.Find(s.World, ecs.Entity{}, name))
}

func checkered(bounds image.Rectangle) *image.NRGBA {
	img := image.NewNRGBA(bounds)
	for i := range img.Pix {
		img.Pix[i] = uint8(i*37) | 0x80
	}
	return img
}

// busyStage has every component, in the middle of an animation.
func busyStage(t *testing.T, wind *vertex.Shader) stage {
	s, corners, screen := newStage(t), []mgl32.Vec3{{0, 0, 0}, {2, 0, 0}, {0, 2, 0}}, image.NewRGBA(image.Rect(0, 0, 8, 8))
	flag, err := gpu.NewGeometry(gpu.MeshData{
		Positions: corners, UVs: []mgl32.Vec2{{0, 0}, {1, 0}, {0, 1}}, Targets: []gpu.MorphTarget{{Positions: corners}},
		Joints: make([][4]uint16, 3), Weights: slices.Repeat([]mgl32.Vec4{{1}}, 3),
	})
	succeed(t, err)
	// Exact numbers, which every processor and every release arrives at.
	pot, err := tessellate.NewSurface(tessellate.Shape{Rects: []tessellate.Rect{{
		DegreeU: 2, DegreeV: 1, Weights: []float32{1, 0.5, 1, 1, 0.5, 1},
		Points: []mgl32.Vec3{{-1, 0, 0}, {0, 0, 2}, {1, 0, 0}, {-1, 2, 0}, {0, 2, 2}, {1, 2, 0}},
	}}})
	succeed(t, err)
	glaze := &c.Look{Color: c.RGB(1, 0.8, 0), PerPixel: true, Texture: gpu.Texture{Image: checkered(image.Rect(0, 0, 4, 4))}}
	joint := s.named("joint", ecs.Value(c.At(-1, 1, 0)), ecs.Value(c.Keys{"class": "pole"}))
	s.named("pot", ecs.Value(c.Patch{Surface: pot, Segments: 3}), ecs.Value(c.Material{Look: glaze, Tint: c.Gray(0.9)}), ecs.Value(c.Outline{Width: 1}))
	succeed(t, s.SetParent(s.named("twin", ecs.Value(c.Patch{Surface: pot}), ecs.Value(c.Material{Look: glaze}), ecs.Value(c.At(-2, 0, 0).Scaled(0.5))), joint))
	s.named("spare", ecs.Value(c.Mesh{Geometry: flag, NoShadow: true}), ecs.Value(c.Hidden{}), ecs.Value(c.Layers(6)))
	s.named("flag", ecs.Value(c.Mesh{Geometry: flag}), ecs.Value(c.Morph{Weights: []float32{0.5}}),
		ecs.Value(c.Skin{Joints: []ecs.Entity{joint}, InverseBinds: []mgl32.Mat4{mgl32.Translate3D(2, -1, 1)}}),
		ecs.Value(c.Material{Look: &c.Look{VertexShader: wind, Texture: gpu.Texture{Image: screen}}}))
	s.named("spy", ecs.Value(c.Camera{Target: screen, Layers: 8, Background: c.RGB(1, 0, 0)}))
	s.named("eye", ecs.Value(c.Camera{Samples: 2, Sky: c.Sky{Zenith: c.RGB(0, 0, 1)}}), ecs.Value(c.At(0, 3, 8).LookingAt(mgl32.Vec3{0, 1, 0})))
	s.named("sun", ecs.Value(c.Light{Kind: c.Point, Range: 90}), ecs.Value(c.At(2, 5, 5)))

	rise := c.Track{Times: []float32{0, 2}, Values: []float32{-1, 0, 0, -1, 2, 0}}
	animator := c.Animator{Clips: []c.Clip{{Name: "rise", Tracks: []c.Track{rise}}}, Targets: []c.Target{{Entity: joint, Rest: c.At(-1, 1, 0)}}}
	succeed(t, animator.Play("rise", &c.PlayOptions{Fade: 1}))
	s.named("rig", ecs.Value(animator))
	*ecs.WriteResource[c.Environment](s.World) = c.Environment{Ambient: c.Gray(0.4), Fog: vertex.Fog{Mode: vertex.ExpFog, Density: 0.02}}
	succeed(t, s.Update(0.5))
	return s
}

func TestEveryComponentSurvivesASave(t *testing.T) {
	wind := &vertex.Shader{Func: (*vertex.Run).FixedFunction}
	before := busyStage(t, wind)
	if err := before.Save(new(bytes.Buffer), c.Catalog()); err == nil || !strings.Contains(err.Error(), "VertexShader") {
		t.Errorf("a shader without a name gives %v", err)
	}
	ecs.WriteResource[c.Debug](before.World).Axes(mgl32.Ident4(), 1)
	compareStages(t, before, before.reloaded(t, ecs.Named("wind", wind)), wind)
}

func TestWhatIsExactSurvivesASave(t *testing.T) {
	before := newStage(t)
	before.named("statue", ecs.Value(c.Exact{}))
	want := c.Environment{Exact: true, FullDetail: true}
	*ecs.WriteResource[c.Environment](before.World) = want
	after := before.reloaded(t)
	if got := *ecs.ReadResource[c.Environment](after.World); got != want || of[c.Exact](after, "statue") == nil {
		t.Errorf("the environment is %+v, and the tag %v", got, of[c.Exact](after, "statue"))
	}
}

// The file was written by the first release, and must never change: every later one has to open it whole. It holds
// busyStage, so give a new component a stage and a file of its own.
func TestAVersion1SaveOpensWhole(t *testing.T) {
	wind := &vertex.Shader{Func: (*vertex.Run).FixedFunction}
	file, err := os.ReadFile("testdata/version1.save")
	succeed(t, err)
	loaded := newStage(t)
	succeed(t, loaded.Load(bytes.NewReader(file), append(c.Catalog(), ecs.Named("wind", wind))))
	compareStages(t, busyStage(t, wind), loaded, wind)
}

func compareStages(t *testing.T, before, after stage, wind *vertex.Shader) {
	after.Settle()

	// For each type, what must be equal in both worlds. Entities are not, so they go by their names.
	name := func(s stage, e ecs.Entity) c.Name { return *ecs.Get[c.Name](s.World, e) }
	parts := map[string]func(stage) any{
		"Transform":      func(s stage) any { return of[c.Transform](s, "twin") },
		"WorldTransform": func(s stage) any { return of[c.WorldTransform](s, "twin") },
		"Name":           func(s stage) any { return of[c.Name](s, "sun") },
		"Keys":           func(s stage) any { return of[c.Keys](s, "joint") },
		"Mesh":           func(s stage) any { m := of[c.Mesh](s, "spare"); return []any{m.NoShadow, m.Geometry.Data()} },
		"Patch":          func(s stage) any { p := of[c.Patch](s, "pot"); return []any{p.Segments, p.Surface.Shape()} },
		"Material":       func(s stage) any { return of[c.Material](s, "pot") },
		"Skin":           func(s stage) any { k := of[c.Skin](s, "flag"); return []any{k.InverseBinds, name(s, k.Joints[0])} },
		"Morph":          func(s stage) any { return of[c.Morph](s, "flag") },
		"Outline":        func(s stage) any { return of[c.Outline](s, "pot") },
		"Hidden":         func(s stage) any { return of[c.Hidden](s, "spare") },
		"Layers":         func(s stage) any { return of[c.Layers](s, "spare") },
		"Camera":         func(s stage) any { return []*c.Camera{of[c.Camera](s, "eye"), of[c.Camera](s, "spy")} },
		"Light":          func(s stage) any { return of[c.Light](s, "sun") },
		"Environment":    func(s stage) any { return ecs.ReadResource[c.Environment](s.World) },
		"Clock":          func(s stage) any { return ecs.ReadResource[c.Clock](s.World) },
		"Animator": func(s stage) any {
			a := *of[c.Animator](s, "rig")
			target := a.Targets[0]
			a.Targets = nil
			return []any{a, target.Rest, name(s, target.Entity)}
		},
	}
	for _, typ := range catalogued() {
		switch part := parts[typ]; {
		case typ == "Debug":
			if lines := ecs.ReadResource[c.Debug](after.World).Lines(); len(lines.Positions) > 0 {
				t.Error("debug lines were saved")
			}
		case typ == "Exact": // it is newer than busyStage
		case part == nil || reflect.ValueOf(part(before)).IsNil():
			t.Errorf("this test saves no %s", typ)
		case !reflect.DeepEqual(part(before), part(after)):
			t.Errorf("%s was %+v, and is %+v", typ, part(before), part(after))
		}
	}
	for what, shared := range map[string]bool{
		"geometry": of[c.Mesh](after, "flag").Geometry == of[c.Mesh](after, "spare").Geometry,
		"surface":  of[c.Patch](after, "pot").Surface == of[c.Patch](after, "twin").Surface,
		"look":     of[c.Material](after, "pot").Look == of[c.Material](after, "twin").Look,
		"target":   of[c.Material](after, "flag").Look.Texture.Image == image.Image(of[c.Camera](after, "spy").Target),
		"shader":   of[c.Material](after, "flag").Look.VertexShader == wind,
	} {
		if !shared {
			t.Errorf("the %s is no longer shared", what)
		}
	}
}

func TestALoadedWorldDrawsAndMovesTheSame(t *testing.T) {
	before := busyStage(t, nil)
	after := before.reloaded(t)
	var last []byte
	for frame := range 3 {
		want, got := before.picture(t), after.picture(t)
		if !bytes.Equal(got.Pix, want.Pix) || bytes.Equal(got.Pix, last) {
			t.Errorf("frame %d differs from the original's, or stood still", frame)
		}
		last = got.Pix
		succeed(t, before.Update(0.4))
		succeed(t, after.Update(0.4))
	}
}

func TestEveryStandardImageSurvivesASaveAsASubImage(t *testing.T) {
	all, part := image.Rect(0, 0, 9, 8), image.Rect(1, 3, 6, 7)
	source, video := checkered(all), image.NewNYCbCrA(all, image.YCbCrSubsampleRatio420)
	for i, plane := range [][]uint8{video.Y, video.Cb, video.Cr, video.A} {
		copy(plane, source.Pix[i:])
	}
	for _, whole := range []interface {
		SubImage(image.Rectangle) image.Image
	}{
		source, video, &video.YCbCr, image.NewRGBA(all), image.NewRGBA64(all), image.NewNRGBA64(all), image.NewGray(all), image.NewGray16(all),
		image.NewAlpha(all), image.NewAlpha16(all), image.NewCMYK(all), image.NewPaletted(all, palette.WebSafe),
	} {
		want, s := whole.SubImage(part), newStage(t)
		for i := range 9 * 8 {
			if canvas, ok := whole.(interface{ Set(int, int, color.Color) }); ok {
				canvas.Set(i%9, i/9, source.At(i%9, i/9))
			}
		}
		s.named("eye", ecs.Value(c.Camera{Sky: c.Sky{Panorama: want}}))
		got := of[c.Camera](s.reloaded(t), "eye").Sky.Panorama
		if reflect.TypeOf(got) != reflect.TypeOf(want) || got.Bounds() != part {
			t.Fatalf("a %T came back as a %T of %v", want, got, got.Bounds())
		}
		for i := range 9 * 8 {
			if at := image.Pt(i%9, i/9); at.In(part) && color.RGBA64Model.Convert(got.At(at.X, at.Y)) != color.RGBA64Model.Convert(want.At(at.X, at.Y)) {
				t.Errorf("%v of a %T is %v, want %v", at, want, got.At(at.X, at.Y), want.At(at.X, at.Y))
			}
		}
	}
}

// forged returns a save in which a description of the test's choosing stands for a T.
func forged[T any, D any](t *testing.T, name string, description D, holder func(*T) ecs.Component) *bytes.Buffer {
	s, file := newStage(t), new(bytes.Buffer)
	s.Spawn(holder(new(T)))
	forgery := ecs.SavedAs(name, func(*T) D { return description }, func(D) (*T, error) { return new(T), nil })
	succeed(t, s.Save(file, ecs.Catalog{forgery, ecs.Saved[c.Camera]("camber.Camera"), ecs.Saved[c.Mesh]("camber.Mesh")}))
	return file
}

func TestASaveWithAnUnsoundImageOrMeshIsRefused(t *testing.T) {
	type pixels struct {
		Rect image.Rectangle
		Pix  []uint8
	}
	type paletted struct {
		Indices pixels
		Palette []color.NRGBA
	}
	type video struct{ Y pixels }
	sky := func(img image.Image) ecs.Component { return ecs.Value(c.Camera{Sky: c.Sky{Panorama: img}}) }
	rgba, one := func(img *image.RGBA) ecs.Component { return sky(img) }, pixels{image.Rect(0, 0, 1, 1), []uint8{1}}
	for words, file := range map[string]*bytes.Buffer{
		"has 1 bytes": forged(t, "image.RGBA", one, rgba),
		"has 0 bytes": forged(t, "image.RGBA", pixels{Rect: image.Rect(-1<<30, -1<<30, 1<<30, 1<<30)}, rgba),
		"has 4 bytes": forged(t, "image.RGBA", pixels{image.Rectangle{Min: image.Pt(1, 1)}, make([]uint8, 4)}, rgba),
		"colour 1":    forged(t, "image.Paletted", paletted{one, make([]color.NRGBA, 1)}, func(img *image.Paletted) ecs.Component { return sky(img) }),
		"planes":      forged(t, "image.YCbCr", video{one}, func(img *image.YCbCr) ecs.Component { return sky(img) }),
		"index 0 is 5": forged(t, "camber.Geometry", gpu.MeshData{Indices: []uint32{5}},
			func(g *gpu.Geometry) ecs.Component { return ecs.Value(c.Mesh{Geometry: g}) }),
	} {
		if err := newStage(t).Load(file, c.Catalog()); err == nil || !strings.Contains(err.Error(), words) {
			t.Errorf("got the error %v, want one that says %q", err, words)
		}
	}
}
