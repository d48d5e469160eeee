package main

import (
	"errors"
	"image"
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/tessellate"
)

// The handles of the cached patches. Handle 0 caches nothing.
const vaseHandle, poleHandle, octantHandle = 1, 2, 3

type settings struct {
	time                          float32 // in seconds
	lineWidth                     float32 // of the wireframe, in pixels
	segments                      int
	software, uncached, wireframe bool
}

// scene is what has been made for one device.
type scene struct {
	device                          *gpu.Device
	floorLayout, patchLayout        *vertex.Declaration
	floor, vase, pole, octant, flag *gpu.VertexBuffer
	floorIndices                    *gpu.IndexBuffer
	floorDraw                       gpu.Draw
	vaseInfo, poleInfo              gpu.RectPatch
	octantInfo                      gpu.TriPatch
	flagNet                         [flagRows * flagColumns]controlPoint
	captured                        [octantHandle + 1]bool
	err                             error // of the calls so far
}

// check gathers errors. A call that fails changes nothing, so it is safe to go on.
func (s *scene) check(err error) { s.err = errors.Join(s.err, err) }

func newScene(device *gpu.Device) (*scene, error) {
	features := device.Caps().Features
	if !features.Has(gpu.RTPatches) {
		return nil, errors.New("this device cannot draw rect and tri patches")
	}
	degree := 3
	if features.Has(gpu.QuinticPatches) {
		degree = 5
	}

	s := &scene{device: device}
	buffer := func(data []byte) *gpu.VertexBuffer {
		b, err := device.NewVertexBuffer(data, &gpu.BufferOptions{SystemMemory: true}) // which both modes can read
		s.check(err)
		return b
	}
	tiles, indices := floor()
	s.floor, s.floorIndices = buffer(vertex.Bytes(tiles)), gpu.NewIndexBuffer(indices)
	s.floorDraw = gpu.Draw{Topology: topology.TriangleList, Indexed: true, Count: len(indices)}

	vase, pole, octant := vase(), pole(), octant(degree)
	s.vase, s.vaseInfo = buffer(vertex.Bytes(vase)), turnedInfo(vase)
	s.pole, s.poleInfo = buffer(vertex.Bytes(pole)), turnedInfo(pole)
	s.octant, s.octantInfo = buffer(vertex.Bytes(octant)), gpu.TriPatch{Count: len(octant)}
	s.flag = buffer(vertex.Bytes(s.flagNet[:]))

	var floorErr, patchErr error
	s.floorLayout, floorErr = declareFloor()
	s.patchLayout, patchErr = declareControlPoints()
	return s, errors.Join(s.err, floorErr, patchErr)
}

func turnedInfo(net []controlPoint) gpu.RectPatch {
	return gpu.RectPatch{Basis: tessellate.BSpline, Width: turnedColumns, Height: len(net) / turnedColumns}
}

// draw records a frame, and runs the pipeline on it.
func (s *scene) draw(size image.Point, set settings) (*gpu.Frame, error) {
	d := s.device
	s.err = nil
	d.Begin(size.X, size.Y)
	s.check(d.BeginPass(gpu.Pass{
		View:       mgl32.LookAtV(mgl32.Vec3{0, 5.2, 11.5}, mgl32.Vec3{0, 1.2, 0}, mgl32.Vec3{0, 1, 0}),
		Projection: mgl32.Perspective(0.7, float32(size.X)/float32(size.Y), 1, 40),
	}))
	mode := gpu.Hardware
	if set.software || !d.Caps().Features.Has(gpu.PerPixel) {
		mode = gpu.Software
	}
	s.check(d.SetMode(mode))
	s.setLights(set.time)

	state := gpu.State{Cull: gpu.CullNone, TwoSided: true, Vertex: vertex.State{
		Material: vertex.Material{Specular: mgl32.Vec3{0.6, 0.6, 0.6}, Power: 60}, Specular: true, NormalizeNormals: true,
		Ambient: mgl32.Vec3{0.3, 0.3, 0.38}, Sources: vertex.Sources{Ambient: vertex.FromColor1},
	}}
	if set.wireframe {
		state.Fill, state.LineWidth = gpu.FillWireframe, set.lineWidth
	}
	s.check(d.SetState(&state))

	s.bind(s.floorLayout, s.floor, mgl32.Ident4())
	d.SetIndices(s.floorIndices)
	s.check(d.Draw(s.floorDraw))

	s.drawTurned(poleHandle, s.pole, &s.poleInfo, mgl32.Ident4(), set)
	s.drawStar(mgl32.Vec3{0, 4.6, 0}, 0.45, set)
	for i := range 4 {
		vase, star := around(float32(i)/4+set.time/80+0.125, 4.4, 0), around(float32(i)/4+set.time/80, 4.4, 1)
		s.drawTurned(vaseHandle, s.vase, &s.vaseInfo, mgl32.Translate3D(vase.Elem()), set)
		s.drawStar(star, 0.9, set)
	}

	// The flag is dynamic: its control points are written anew, and drawn with handle 0.
	flag(&s.flagNet, set.time)
	s.check(s.flag.Write(0, vertex.Bytes(s.flagNet[:])))
	s.bind(s.patchLayout, s.flag, mgl32.Ident4())
	n := float32(set.segments)
	s.check(d.DrawRectPatch(0, &[4]float32{2 * n, n, 2 * n, n}, &gpu.RectPatch{Width: flagColumns, Height: flagRows}))

	frame := d.End()
	for _, p := range frame.Problems {
		s.check(p.Err)
	}
	return frame, s.err
}

// setLights has two lamps circle the pole, or makes do with a sun.
func (s *scene) setLights(time float32) {
	sun := vertex.Light{Direction: mgl32.Vec3{0.4, -0.7, -0.8}, Diffuse: mgl32.Vec3{0.9, 0.85, 0.75}, Specular: mgl32.Vec3{1, 1, 1}}
	if !s.device.Caps().Features.Has(gpu.PositionalLights) {
		s.check(s.device.SetLights(sun))
		return
	}
	lamp := func(turns float32, color mgl32.Vec3) vertex.Light {
		return vertex.Light{
			Kind: vertex.Point, Position: around(turns-time/12, 2.6, 1), Diffuse: color, Specular: color,
			Range: 20, Attenuation: [3]float32{0.5, 0, 0.16},
		}
	}
	sun.Diffuse = sun.Diffuse.Mul(0.6)
	s.check(s.device.SetLights(sun, lamp(0.2, mgl32.Vec3{1, 0.6, 0.25}), lamp(0.7, mgl32.Vec3{0.25, 0.6, 1})))
}

func (s *scene) bind(layout *vertex.Declaration, buffer *gpu.VertexBuffer, world mgl32.Mat4) {
	s.device.SetDeclaration(layout)
	s.check(s.device.SetStream(0, gpu.Stream{Buffer: buffer}))
	s.check(s.device.SetWorld(world))
}

// cached returns what to draw a patch with. The first draw gives its info, which the handle captures; later ones give none.
func cached[Info any](s *scene, handle uint32, info *Info, set settings) (uint32, *Info) {
	switch {
	case set.uncached:
		return 0, info
	case s.captured[handle]:
		return handle, nil
	}
	s.captured[handle] = true
	return handle, info
}

func (s *scene) drawTurned(handle uint32, buffer *gpu.VertexBuffer, info *gpu.RectPatch, world mgl32.Mat4, set settings) {
	s.bind(s.patchLayout, buffer, world)
	handle, info = cached(s, handle, info, set)
	n := 4 * float32(set.segments)
	s.check(s.device.DrawRectPatch(handle, &[4]float32{n, n, n, n}, info))
}

// drawStar draws one tri patch eight times.
func (s *scene) drawStar(at mgl32.Vec3, radius float32, set settings) {
	n := float32(set.segments)
	for i := range 8 {
		turn := mgl32.HomogRotate3DY(float32(i)*math.Pi/2 + set.time/2).Mul4(mgl32.HomogRotate3DX(float32(i/4) * math.Pi))
		s.bind(s.patchLayout, s.octant, mgl32.Translate3D(at.Elem()).Mul4(turn).Mul4(mgl32.Scale3D(radius, radius, radius)))
		handle, info := cached(s, octantHandle, &s.octantInfo, set)
		s.check(s.device.DrawTriPatch(handle, &[3]float32{n, n, n}, info))
	}
}
