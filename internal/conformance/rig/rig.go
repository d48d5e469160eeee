// Package rig is what the tests of patches and of topologies share: a device and a world that fail the test on any error,
// and ways to see what they drew.
package rig

import (
	"cmp"
	"image"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/reference"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/testkit"
	"github.com/camber3d/camber/internal/testkit/allocs"
)

// Must fails a test on an error.
func Must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// A Device is a software device, with one worker unless its options say otherwise. It starts unlit, and culls nothing.
type Device struct {
	*gpu.Device
	// Size is that of its square frames, in pixels.
	Size int
	Pass gpu.Pass

	t testing.TB
}

// NewDevice returns a device that lasts as long as a test.
func NewDevice(t testing.TB, options gpu.Options) *Device {
	t.Helper()
	options.Workers = cmp.Or(options.Workers, 1)
	device, err := gpu.NewDevice(gpu.Software, &options)
	Must(t, err)
	t.Cleanup(device.Close)
	d := &Device{Device: device, Size: 64, t: t}
	d.Change(func(s *gpu.State) { s.Vertex.Unlit, s.Cull = true, gpu.CullNone })
	return d
}

// Change edits the state.
func (d *Device) Change(change func(*gpu.State)) {
	d.t.Helper()
	s, err := d.State()
	Must(d.t, err)
	change(&s)
	Must(d.t, d.SetState(&s))
}

// A Vertex is the layout that [Device.Bind] reads.
type Vertex struct {
	Position, Normal mgl32.Vec3
	Color            mgl32.Vec4
	UV               mgl32.Vec2
	Weight           float32
	Joints           [4]uint8
}

// The elements of a [Vertex].
var (
	Position = vertex.Element{Type: vertex.Float3, Usage: vertex.Position}
	Normal   = vertex.Element{Offset: 12, Type: vertex.Float3, Usage: vertex.Normal}
	Color    = vertex.Element{Offset: 24, Type: vertex.Float4, Usage: vertex.Color}
	UV       = vertex.Element{Offset: 40, Type: vertex.Float2, Usage: vertex.TexCoord}
	Weight   = vertex.Element{Offset: 48, Type: vertex.Float1, Usage: vertex.BlendWeight}
	Joints   = vertex.Element{Offset: 52, Type: vertex.UByte4, Usage: vertex.BlendIndices}
)

// Bind puts vertices in stream 0, and declares their position and some more elements.
func (d *Device) Bind(vertices []Vertex, more ...vertex.Element) *gpu.VertexBuffer {
	d.t.Helper()
	declaration, err := vertex.NewDeclaration(append([]vertex.Element{Position}, more...)...)
	Must(d.t, err)
	buffer, err := d.NewVertexBuffer(vertex.Bytes(vertices), nil)
	Must(d.t, err)
	d.SetDeclaration(declaration)
	Must(d.t, d.SetStream(0, gpu.Stream{Buffer: buffer, Stride: len(vertex.Bytes(make([]Vertex, 1)))}))
	return buffer
}

// Start begins a frame and its pass.
func (d *Device) Start() {
	d.Begin(d.Size, d.Size)
	if err := d.BeginPass(d.Pass); err != nil {
		d.t.Fatal(err)
	}
}

// Frame returns the frame of some draws, which must have no problems.
func (d *Device) Frame(draws func() error) *gpu.Frame {
	d.t.Helper()
	d.Start()
	Must(d.t, draws())
	frame := d.End()
	if len(frame.Problems) > 0 {
		d.t.Fatal(frame.Problems)
	}
	return frame
}

// Picture returns that of some draws.
func (d *Device) Picture(draws func() error) *image.RGBA {
	d.t.Helper()
	return Render(d.t, d.Frame(draws), d.Size)
}

// Primitives returns those of some draws, in their order and before culling.
func (d *Device) Primitives(draws func() error) [][]topology.Vertex {
	d.t.Helper()
	var r Recorder
	d.Change(func(s *gpu.State) { s.GeometryShader = r.Shader() })
	d.Frame(draws)
	d.Change(func(s *gpu.State) { s.GeometryShader = nil })
	return r.Seen
}

// A Recorder keeps the primitives that reach the geometry stage of a device with one worker.
type Recorder struct{ Seen [][]topology.Vertex }

// Shader returns one that records, emits nothing, and lets nothing be culled.
func (r *Recorder) Shader() *topology.Shader {
	return &topology.Shader{Output: topology.TriangleStrip, Margin: mgl32.InfPos, Func: func(in *topology.Primitive, _ *topology.Stream) {
		r.Seen = append(r.Seen, slices.Clone(in.Vertices))
	}}
}

// Render draws a square frame with the reference back end.
func Render(t testing.TB, frame *gpu.Frame, size int) *image.RGBA {
	t.Helper()
	img := image.NewRGBA(image.Rect(0, 0, size, size))
	Must(t, new(reference.Renderer).Draw(img, frame))
	return img
}

// Covered counts the pixels that have been drawn on.
func Covered(img *image.RGBA) (n int) {
	for i := 3; i < len(img.Pix); i += 4 {
		if img.Pix[i] != 0 {
			n++
		}
	}
	return n
}

// SamePicture fails a test unless two pictures are equal, and not blank.
func SamePicture(t testing.TB, what string, got, want *image.RGBA) {
	t.Helper()
	if share := testkit.Differ(t, got, want, 0); share > 0 {
		t.Errorf("%s: %.2f%% of the pixels differ; %d are covered, and %d should be", what, 100*share, Covered(got), Covered(want))
	}
}

// Triangles returns those of a frame's batches, in their order.
func Triangles(frame *gpu.Frame) (all [][3]gpu.Vertex) {
	for _, p := range frame.Passes {
		for _, b := range slices.Concat(p.Batches, p.Volumes) {
			for t := range slices.Chunk(b.Indices, 3) {
				all = append(all, [3]gpu.Vertex{b.Vertices[t[0]], b.Vertices[t[1]], b.Vertices[t[2]]})
			}
		}
	}
	return all
}

// NoAllocations fails a test if a frame allocates once it is warm.
func NoAllocations(t testing.TB, frame func()) {
	t.Helper()
	if buildAllocates {
		t.Skip("the race detector allocates, and so does hash/maphash under the tag purego")
	}
	for range 40 {
		frame()
	}
	if n := allocs.Count(20, frame); n > 0 {
		t.Errorf("20 warm frames allocate %v times", n)
	}
}

// Fewer returns n, or a quarter of it in a short run.
func Fewer(n int) int {
	if testing.Short() {
		return (n + 3) / 4
	}
	return n
}
