// Package vertex_test checks vertex processing, looks and cameras from outside: through the device and through the engine,
// on both back ends.
package vertex_test

import (
	"errors"
	"image"
	"image/color"
	"math"
	"os"
	"strings"
	"testing"
	"unsafe"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/hajimehoshi/ebiten/v2"

	"github.com/camber3d/camber"
	c "github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/reference"
	"github.com/camber3d/camber/gpu/screen"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/testkit"
)

func TestMain(m *testing.M) { os.Exit(testkit.Main(m)) }

type (
	vec2 = mgl32.Vec2
	vec3 = mgl32.Vec3
	vec4 = mgl32.Vec4
)

var (
	nothing = color.RGBA{}
	black   = color.RGBA{0, 0, 0, 255}
	white   = color.RGBA{255, 255, 255, 255}
	red     = color.RGBA{255, 0, 0, 255}
	green   = color.RGBA{0, 255, 0, 255}
	blue    = color.RGBA{0, 0, 255, 255}
	yellow  = color.RGBA{255, 255, 0, 255}

	nan      = float32(math.NaN())
	infinity = float32(math.Inf(1))
)

// must is for making what a test needs.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func ok(t testing.TB, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

// rounds returns how often to try something.
func rounds(usual, short int) int {
	if testing.Short() {
		return short
	}
	return usual
}

func wantError(t testing.TB, err, cause error, words string) {
	t.Helper()
	if err == nil || cause != nil && !errors.Is(err, cause) || !strings.Contains(err.Error(), words) {
		t.Errorf("got the error %v, want one of the kind %v that says %q", err, cause, words)
	}
}

func distance(a, b color.RGBA) (most int) {
	for _, d := range [...]int{int(a.R) - int(b.R), int(a.G) - int(b.G), int(a.B) - int(b.B), int(a.A) - int(b.A)} {
		most = max(most, d, -d)
	}
	return most
}

// wantPixel allows for the rounding of a few passes.
func wantPixel(t testing.TB, img *image.RGBA, x, y int, want color.RGBA) {
	t.Helper()
	if got := img.RGBAAt(x, y); distance(got, want) > 2 {
		t.Errorf("pixel (%d, %d) is %v, want %v", x, y, got, want)
	}
}

func rgb(r, g, b float64) color.RGBA {
	return color.RGBA{uint8(255*r + 0.5), uint8(255*g + 0.5), uint8(255*b + 0.5), 255}
}

func gray(level float64) color.RGBA { return rgb(level, level, level) }

// covered returns the rectangle around all that was drawn.
func covered(img *image.RGBA) (area image.Rectangle) {
	for y := range img.Rect.Dy() {
		for x := range img.Rect.Dx() {
			if img.RGBAAt(x, y) != nothing {
				area = area.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	return area
}

func wantCovered(t testing.TB, img *image.RGBA, want image.Rectangle) {
	t.Helper()
	if got := covered(img); got != want {
		t.Errorf("%v is covered, want %v", got, want)
	}
}

// wantAlike fails if more than some share of the covered pixels differ by more than 8/255.
func wantAlike(t testing.TB, a, b *image.RGBA, share float64) {
	t.Helper()
	if got := testkit.Differ(t, a, b, 8); got > share {
		t.Errorf("%.3f%% of the pixels differ, want at most %.3f%%", 100*got, 100*share)
	}
}

// A backEnd takes pictures, and fails its test on any problem.
type backEnd struct {
	t        *testing.T
	onScreen bool
}

func onBoth(t *testing.T, test func(*testing.T, backEnd)) {
	t.Run("reference", func(t *testing.T) { test(t, backEnd{t, false}) })
	t.Run("screen", func(t *testing.T) {
		testkit.NeedDisplay(t)
		test(t, backEnd{t, true})
	})
}

func (b backEnd) picture(width, height int, onCPU func(*image.RGBA), onGPU func(*ebiten.Image)) *image.RGBA {
	img := image.NewRGBA(image.Rect(0, 0, width, height))
	if b.onScreen {
		target := ebiten.NewImage(width, height)
		defer target.Deallocate()
		onGPU(target)
		img = testkit.Pixels(target)
	} else {
		onCPU(img)
	}
	testkit.Keep(b.t, "last", img)
	return img
}

// try takes an engine's picture, and leaves its problems to the caller.
func (b backEnd) try(e *camber.Engine, width, height int) *image.RGBA {
	return b.picture(width, height, func(img *image.RGBA) { e.Render(img) }, e.Draw)
}

func (b backEnd) shoot(e *camber.Engine, width, height int) *image.RGBA {
	b.t.Helper()
	img := b.try(e, width, height)
	if problems := e.Problems(); len(problems) > 0 {
		b.t.Fatal(problems)
	}
	return img
}

// end takes the picture of a rig's frame, and begins the next.
func (b backEnd) end(r *rig) *image.RGBA {
	b.t.Helper()
	frame := r.End()
	if len(frame.Problems) > 0 {
		b.t.Fatal(frame.Problems)
	}
	defer r.Begin(r.size.X, r.size.Y)
	return b.picture(r.size.X, r.size.Y,
		func(img *image.RGBA) { ok(b.t, r.reference.Draw(img, frame)) },
		func(img *ebiten.Image) { ok(b.t, r.screen.Draw(img, frame)) })
}

// A rig is a device in the middle of a frame.
type rig struct {
	*gpu.Device
	t         testing.TB
	size      image.Point
	reference reference.Renderer
	screen    screen.Renderer
}

// side is the usual size of a picture.
const side = 32

func newRig(t testing.TB, mode gpu.Mode, options *gpu.Options) *rig {
	r := &rig{Device: must(gpu.NewDevice(mode, options)), t: t}
	r.resize(side, side)
	t.Cleanup(func() {
		r.Close()
		r.screen.Close()
	})
	return r
}

func (r *rig) resize(width, height int) {
	r.size = image.Pt(width, height)
	r.Begin(width, height)
}

func (r *rig) buffer(data []byte) *gpu.VertexBuffer {
	return must(r.NewVertexBuffer(data, &gpu.BufferOptions{SystemMemory: true}))
}

// An attribute is an element with a stream to itself.
type attribute struct {
	usage vertex.Usage
	index int
	kind  vertex.Type
	data  []byte
}

func floats[T float32 | vec2 | vec3 | vec4](usage vertex.Usage, index int, values ...T) attribute {
	kind := vertex.Float1 + vertex.Type(unsafe.Sizeof(values[0])/4-1)
	return attribute{usage, index, kind, vertex.Bytes(values)}
}

func (r *rig) bind(attributes ...attribute) (buffers []*gpu.VertexBuffer) {
	var elements []vertex.Element
	for i, a := range attributes {
		elements = append(elements, vertex.Element{Stream: i, Type: a.kind, Usage: a.usage, Index: a.index})
		buffers = append(buffers, r.buffer(a.data))
		ok(r.t, r.SetStream(i, gpu.Stream{Buffer: buffers[i]}))
	}
	r.SetDeclaration(must(vertex.NewDeclaration(elements...)))
	return buffers
}

// output returns one output of ProcessVertices for the first n vertices.
func (r *rig) output(usage vertex.Usage, index, n int) []vec4 {
	r.t.Helper()
	out := make([]vec4, n)
	dst, layout := r.buffer(vertex.Bytes(out)), must(vertex.NewDeclaration(vertex.Element{Type: vertex.Float4, Usage: usage, Index: index}))
	ok(r.t, r.ProcessVertices(gpu.Processing{Count: n, Dst: dst, Layout: layout}))
	copy(vertex.Bytes(out), dst.Bytes())
	return out
}

func wantNear(t testing.TB, what string, got, want vec4, tolerance float32) {
	t.Helper()
	if near := got.Sub(want).Len() <= tolerance; !near {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

var unlit = vertex.State{Unlit: true}

// strip is a rectangle at depth z, as a triangle strip that faces +z.
func strip(left, bottom, right, top, z float32) []vec3 {
	return []vec3{{left, bottom, z}, {right, bottom, z}, {left, top, z}, {right, top, z}}
}

// square reaches from -1 to 1, faces +z, and shows a texture upright.
func square() gpu.MeshData {
	return gpu.MeshData{Positions: strip(-1, -1, 1, 1, 0), UVs: []vec2{{0, 1}, {1, 1}, {0, 0}, {1, 0}}, Indices: []uint32{0, 1, 2, 2, 1, 3}}
}

// cube reaches from -1 to 1.
func cube() (m gpu.MeshData) {
	for face := range 6 {
		var normal, across vec3
		normal[face/2], across[(face/2+1)%3] = float32(1-face%2*2), 1
		for _, i := range square().Indices {
			p := square().Positions[i]
			m.Positions = append(m.Positions, normal.Add(across.Mul(p[0])).Add(normal.Cross(across).Mul(p[1])))
		}
	}
	return m
}

// grid joins (n+1)*(n+1) points.
func grid(n int, at func(u, v float32) (position, normal vec3)) (m gpu.MeshData) {
	for i := range uint32((n + 1) * (n + 1)) {
		pitch := uint32(n + 1)
		uv := vec2{float32(i%pitch) / float32(n), float32(i/pitch) / float32(n)}
		position, normal := at(uv[0], uv[1])
		m.Positions, m.Normals, m.UVs = append(m.Positions, position), append(m.Normals, normal), append(m.UVs, uv)
		if i%pitch > 0 && i >= pitch {
			m.Indices = append(m.Indices, i-pitch-1, i-pitch, i, i-pitch-1, i, i-1)
		}
	}
	return m
}

// ball has radius 1.
func ball(n int) gpu.MeshData {
	return grid(n, func(u, v float32) (vec3, vec3) {
		sin, cos := math.Sincos(2 * math.Pi * float64(u))
		height, radius := math.Sincos(math.Pi * float64(v-0.5))
		p := vec3{float32(radius * sin), float32(height), float32(radius * cos)}
		return p, p
	})
}

func geometry(m gpu.MeshData) *gpu.Geometry { return must(gpu.NewGeometry(m)) }

// texture has rows of some width.
func texture(width int, texels ...color.RGBA) *image.RGBA {
	img := image.NewRGBA(image.Rect(0, 0, width, len(texels)/width))
	for i, texel := range texels {
		img.SetRGBA(i%width, i/width, texel)
	}
	return img
}

func newEngine(t testing.TB, options *camber.Options) *camber.Engine {
	e := camber.New(options)
	t.Cleanup(e.Close)
	return e
}

// flatEngine looks along -z from z = 5, and sees from -1 to 1.
func flatEngine(t testing.TB) (e *camber.Engine, camera ecs.Entity) {
	e = newEngine(t, nil)
	return e, place(e, c.Camera{Height: 2}, c.At(0, 0, 5))
}

func place[T any](e *camber.Engine, component T, at c.Transform) ecs.Entity {
	return e.World().Spawn(ecs.Value(component), ecs.Value(at))
}

func show(e *camber.Engine, m gpu.MeshData, look *c.Look, at c.Transform) ecs.Entity {
	return e.World().Spawn(ecs.Value(c.Mesh{Geometry: geometry(m)}), ecs.Value(c.Material{Look: look}), ecs.Value(at))
}

func paint(with color.RGBA) *c.Look { return &c.Look{Unlit: true, Color: c.ColorOf(with)} }

func environment(e *camber.Engine) *c.Environment { return ecs.WriteResource[c.Environment](e.World()) }
