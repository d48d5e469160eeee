package topologies

import (
	"image"
	"image/color"
	"os"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/hajimehoshi/ebiten/v2"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/screen"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/internal/conformance/rig"
	"github.com/camber3d/camber/internal/testkit"
)

func TestMain(m *testing.M) { os.Exit(testkit.Main(m)) }

type (
	vec2 = mgl32.Vec2
	vec3 = mgl32.Vec3
)

const (
	side     = 64       // of a door's pictures
	snapping = 1.0 / 16 // pixels
)

var (
	red, green, blue, white = mgl32.Vec4{1, 0, 0, 1}, mgl32.Vec4{0, 1, 0, 1}, mgl32.Vec4{0, 0, 1, 1}, mgl32.Vec4{1, 1, 1, 1}
	nothing                 mgl32.Vec4
)

// A shape is an unlit mesh, and how it is drawn.
type shape struct {
	gpu.MeshData
	components.Look
}

// A door draws shapes by one of the two ways in. The camera is at the origin, and sees from 1 to 100 units away. It has a
// right angle of view, or else is orthographic with a unit to a pixel.
type door func(t *testing.T, perspective bool, shapes ...shape) *gpu.Frame

func throughDevice(t *testing.T, perspective bool, shapes ...shape) *gpu.Frame {
	d := rig.NewDevice(t, gpu.Options{})
	d.Pass.Projection = mgl32.Ortho(-side/2, side/2, -side/2, side/2, 1, 100)
	if perspective {
		d.Pass.Projection = mgl32.Perspective(mgl32.DegToRad(90), 1, 1, 100)
	}
	return d.Frame(func() error {
		for _, s := range shapes {
			vertices := make([]rig.Vertex, len(s.Positions))
			for i := range vertices {
				vertices[i] = (rig.Vertex{Position: s.Positions[i], Color: white})
				if s.Colors != nil {
					vertices[i].Color = s.Colors[i]
				}
			}
			d.Bind(vertices, rig.Color)
			d.SetIndices(gpu.NewIndexBuffer(s.Indices))
			d.Change(func(to *gpu.State) {
				to.Cull, to.FlatShading, to.Fill, to.LineWidth, to.Points = s.Cull, s.FlatShading, s.Fill, s.LineWidth, s.Points
				to.GeometryShader, to.Texture, to.ClipPlanes = s.GeometryShader, s.Texture, s.ClipPlanes
			})
			draw := gpu.Draw{Topology: s.Topology, Count: len(vertices)}
			if s.Indices != nil {
				draw.Indexed, draw.Count = true, len(s.Indices)
			}
			rig.Must(t, d.Draw(draw))
		}
		return nil
	})
}

func throughWorld(t *testing.T, perspective bool, shapes ...shape) *gpu.Frame {
	scene := rig.NewScene(t, gpu.Options{})
	scene.Size = side
	scene.Look(vec3{}, vec3{0, 0, -1})
	scene.SetCamera(components.Camera{Height: side, Near: 1, Far: 100})
	if perspective {
		scene.SetCamera(components.Camera{FieldOfView: mgl32.DegToRad(90), Near: 1, Far: 100})
	}
	for _, s := range shapes {
		s.Unlit = true
		rig.Add(scene, components.Mesh{Geometry: rig.Geometry(t, s.MeshData)}, components.Transform{}, &s.Look)
	}
	return scene.Frame()
}

func eachDoor(t *testing.T, test func(t *testing.T, draw door)) {
	t.Run("device", func(t *testing.T) { test(t, throughDevice) })
	t.Run("world", func(t *testing.T) { test(t, throughWorld) })
}

func (draw door) flat(t *testing.T, shapes ...shape) *image.RGBA {
	return rig.Render(t, draw(t, false, shapes...), side)
}

func (draw door) deep(t *testing.T, shapes ...shape) *image.RGBA {
	return rig.Render(t, draw(t, true, shapes...), side)
}

// pixels returns a mesh for the orthographic camera, from pairs of x and y in the picture.
func pixels(of topology.Topology, xy ...float32) gpu.MeshData {
	data := gpu.MeshData{Topology: of}
	for ; len(xy) > 0; xy = xy[2:] {
		data.Positions = append(data.Positions, vec3{xy[0] - side/2, side/2 - xy[1], -10})
	}
	return data
}

func colored(data gpu.MeshData, colors ...mgl32.Vec4) gpu.MeshData {
	for i := range data.Positions {
		data.Colors = append(data.Colors, colors[i%len(colors)])
	}
	return data
}

func indexed(data gpu.MeshData, of topology.Topology, indices ...uint32) gpu.MeshData {
	data.Topology, data.Indices = of, indices
	return data
}

func bytesOf(c mgl32.Vec4) color.RGBA {
	return color.RGBA{uint8(255 * c[0]), uint8(255 * c[1]), uint8(255 * c[2]), uint8(255 * c[3])}
}

// A box is a rectangle of one colour.
type box struct {
	left, top, right, bottom int
	color                    mgl32.Vec4
}

// boxes paints the picture that a test expects.
func boxes(all ...box) *image.RGBA {
	img := image.NewRGBA(image.Rect(0, 0, side, side))
	for _, b := range all {
		for i := range (b.right - b.left) * (b.bottom - b.top) {
			img.SetRGBA(b.left+i%(b.right-b.left), b.top+i/(b.right-b.left), bytesOf(b.color))
		}
	}
	return img
}

// eachPixel visits the centres of a picture's pixels.
func eachPixel(img *image.RGBA, visit func(center vec2, c color.RGBA)) {
	for i := range len(img.Pix) / 4 {
		x, y := i%img.Rect.Dx(), i/img.Rect.Dx()
		visit(vec2{float32(x) + 0.5, float32(y) + 0.5}, img.RGBAAt(x, y))
	}
}

// A backEnd draws a square frame.
type backEnd func(t *testing.T, frame *gpu.Frame, size int) *image.RGBA

var renderer screen.Renderer // shared, so that its shaders are compiled once

func onScreen(t *testing.T, frame *gpu.Frame, size int) *image.RGBA {
	testkit.NeedDisplay(t)
	img := ebiten.NewImage(size, size)
	defer img.Deallocate()
	rig.Must(t, renderer.Draw(img, frame))
	return testkit.Pixels(img)
}

func eachBackEnd(t *testing.T, test func(t *testing.T, render backEnd)) {
	t.Run("reference", func(t *testing.T) {
		test(t, func(t *testing.T, frame *gpu.Frame, size int) *image.RGBA { return rig.Render(t, frame, size) })
	})
	t.Run("screen", func(t *testing.T) {
		testkit.NeedDisplay(t)
		test(t, onScreen)
	})
}
