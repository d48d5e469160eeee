package main

import (
	"fmt"
	"image"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/tessellate"
)

type streamVertex struct {
	position, normal, other mgl32.Vec3
	colors                  [2]mgl32.Vec4
	uv                      mgl32.Vec2
	weight                  float32
	joints                  [4]uint8
}

const streamVertices, streamStride = 300, 84

// streamScene makes calls at random. Many are refused, and their errors are hashed too.
type streamScene struct {
	dice
	recorder
	device *gpu.Device
}

// playStreams draws as Direct3D does.
func playStreams(d dice, options gpu.Options, r recorder) {
	options.Mask = d.mask()
	s := streamScene{d, r, must(gpu.NewDevice(pick(d, gpu.Software, gpu.Software, gpu.Mixed, gpu.Hardware, gpu.Hardware|gpu.Pure), &options))}
	defer s.device.Close()
	vertices, indices := make([]streamVertex, streamVertices), make([]uint16, streamVertices)
	for i := range vertices {
		vertices[i] = streamVertex{
			d.point(1), d.point(1).Normalize(), d.point(1), [2]mgl32.Vec4{d.color(), d.color()}, d.color().Vec2(), d.Float32(), [4]uint8{uint8(i % 3), 1},
		}
		indices[i] = uint16(d.IntN(100)) | rarely[uint16](d, 20, 0xffff)
	}
	buffer := must(s.device.NewVertexBuffer(vertex.Bytes(vertices), &gpu.BufferOptions{SystemMemory: true}))
	s.device.SetIndices(gpu.NewIndexBuffer(indices))
	// The calls repeat every second frame, so that the caches are used.
	seeds := [2]uint64{d.Uint64(), d.Uint64()}
	for frame := range framesPerScene {
		s.dice = newDice(seeds[frame%2])
		s.device.Begin(200, 150)
		for range 12 {
			s.note(s.device.SetStream(0, gpu.Stream{Buffer: buffer, Stride: streamStride}))
			s.setScene()
			s.setState()
			s.draw()
		}
		r.frame(s.device.End())
	}
}

func (s *streamScene) note(err error) { fmt.Fprintln(s.recorder, err) }

func (s *streamScene) setScene() {
	d := s.dice
	view := mgl32.LookAtV(d.point(3), mgl32.Vec3{}, mgl32.Vec3{0, 1, 0})
	switch d.IntN(6) {
	case 0, 1:
		projection := pick(d, mgl32.Perspective(1, 1.3, 0.3, 20), mgl32.Ortho(-2, 2, -2, 2, -5, 5))
		s.note(s.device.BeginPass(gpu.Pass{View: view, Projection: projection, Viewport: rarely(d, 3, image.Rect(10, 5, 150, 120))}))
	case 2:
		s.note(s.device.SetView(view))
	case 3:
		lamp := vertex.Light{Kind: vertex.Point, Position: d.point(3), Diffuse: d.color().Vec3(), Range: 5, Attenuation: [3]float32{1}, Shadows: d.oneIn(2)}
		s.note(s.device.SetLights(vertex.Light{}, lamp))
	}
	s.note(s.device.SetMode(pick(d, gpu.Software, gpu.Hardware)))
	s.note(s.device.SetWorld(mgl32.Scale3D(pick[float32](d, 1, 1, -1), 1, 1), mgl32.Translate3D(0.3, 0, 0), mgl32.HomogRotate3DY(1)))
}

func (s *streamScene) setState() {
	d := s.dice
	state := d.state()
	v := &state.Vertex
	v.Material, v.Specular, v.Fog = vertex.Material{Diffuse: d.color(), Specular: d.color().Vec3(), Power: 8}, d.oneIn(2), d.fog()
	v.Blend, v.Tween, v.TweenFactor = rarely(d, 4, vertex.Blend{Matrices: 2, Indexed: d.oneIn(2)}), d.oneIn(6), 0.4
	state.Tessellation = rarely(d, 3, gpu.Tessellation{
		Segments: 2.5, Continuous: d.oneIn(2), Adaptive: d.oneIn(6), QuadraticNormals: d.oneIn(2), Stitch: d.oneIn(2),
		Displacement: rarely(d, 4, &tessellate.Displacement{Heights: []float32{0, 1, 1, 0}, Width: 2, Height: 2, Scale: 0.1}),
	})
	s.note(s.device.SetState(&state))
	s.note(s.device.SetDetail(gpu.Detail{Most: 6}))
	elements := []vertex.Element{
		{Type: vertex.Float3, Usage: vertex.Position}, {Offset: 12, Type: vertex.Float3, Usage: vertex.Normal},
		{Offset: 24, Type: vertex.Float3, Usage: vertex.Position, Index: 1}, {Offset: 68, Type: vertex.Float2, Usage: vertex.TexCoord},
		{Offset: 76, Type: vertex.Float1, Usage: vertex.BlendWeight}, {Offset: 80, Type: vertex.UByte4, Usage: vertex.BlendIndices},
		{Offset: 36, Type: vertex.Float4, Usage: vertex.Color}, {Offset: 52, Type: vertex.Float4, Usage: vertex.Color, Index: 1},
	}[:6+d.IntN(3)]
	if d.oneIn(6) {
		elements[1] = vertex.Element{Offset: pick(d, 0, 24), Type: vertex.Float3, Usage: vertex.Normal, Method: pick(d, vertex.CrossUV, vertex.PartialU)}
		elements[3] = vertex.Element{Usage: vertex.TexCoord, Method: vertex.GenerateUV}
	}
	s.device.SetDeclaration(must(vertex.NewDeclaration(elements...)))
}

func (s *streamScene) draw() {
	d, handle := s.dice, uint32(s.IntN(3))
	switch d.IntN(8) {
	case 0:
		info := &gpu.RectPatch{Width: 5, Height: 5, Basis: tessellate.BSpline, DegreeU: pick(d, 1, 3)}
		s.note(s.device.DrawRectPatch(handle, rarely(d, 2, &[4]float32{2, 3, 4.5, 5}), info))
		s.note(s.device.DrawRectPatch(handle, nil, nil))
	case 1:
		s.note(s.device.DrawTriPatch(handle, rarely(d, 2, &[3]float32{2, 3, 4}), &gpu.TriPatch{Count: pick(d, 3, 10, 21)}))
		s.note(s.device.DeletePatch(uint32(s.IntN(3))))
	case 2:
		s.process()
	default:
		s.note(s.device.Draw(gpu.Draw{Topology: d.topology(), Count: pick(d, 12, 48, 200), Indexed: d.oneIn(2), Instances: d.IntN(3)}))
	}
}

// process draws what ProcessVertices makes.
func (s *streamScene) process() {
	layout := must(vertex.NewDeclaration(
		vertex.Element{Type: vertex.Float4, Usage: vertex.PositionT}, vertex.Element{Offset: 16, Type: vertex.ARGB, Usage: vertex.Color},
		vertex.Element{Offset: 20, Type: vertex.ARGB, Usage: vertex.Color, Index: 1}, vertex.Element{Offset: 24, Type: vertex.Float2, Usage: vertex.TexCoord},
	))
	dst := must(s.device.NewVertexBuffer(make([]byte, 32*30), &gpu.BufferOptions{SystemMemory: true}))
	s.note(s.device.ProcessVertices(gpu.Processing{Count: 30, Dst: dst, Layout: layout, NoClip: s.oneIn(4)}))
	fmt.Fprintf(s.recorder, "%v %v\n", dst.Bytes(), dst.ClipCodes())
	s.device.SetDeclaration(layout)
	s.note(s.device.SetStream(0, gpu.Stream{Buffer: dst}))
	s.note(s.device.Draw(gpu.Draw{Count: 30}))
}
