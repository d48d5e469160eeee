package vertex_test

import (
	"image"
	"image/color"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/gpu/vertex"
)

func TestEveryTypeIsDecodedAndFilledOut(t *testing.T) {
	numbers, bytes := vertex.Bytes([]float32{1.5, -2, 3, 4}), []byte{0, 51, 102, 255}
	halves, shorts := vertex.Bytes([]uint16{0x3c00, 0xc100, 0x0001, 0x7bff}), vertex.Bytes([]int16{32767, -32767, 0, -1})
	r := newRig(t, gpu.Software, nil)
	for kind, test := range map[vertex.Type]struct {
		data []byte
		want vec4
	}{
		vertex.Float1: {numbers, vec4{1.5, 0, 0, 1}}, vertex.Float2: {numbers, vec4{1.5, -2, 0, 1}},
		vertex.Float3: {numbers, vec4{1.5, -2, 3, 1}}, vertex.Float4: {numbers, vec4{1.5, -2, 3, 4}},
		vertex.Half2: {halves, vec4{1, -2.5, 0, 1}}, vertex.Half4: {halves, vec4{1, -2.5, 0x1p-24, 65504}},
		vertex.UByte4: {bytes, vec4{0, 51, 102, 255}}, vertex.UByte4N: {bytes, vec4{0, 0.2, 0.4, 1}}, vertex.ARGB: {bytes, vec4{0.4, 0.2, 0, 1}},
		vertex.Short2: {shorts, vec4{32767, -32767, 0, 1}}, vertex.Short4: {shorts, vec4{32767, -32767, 0, -1}},
		vertex.Short2N: {shorts, vec4{1, -1, 0, 1}}, vertex.Short4N: {shorts, vec4{1, -1, 0, -1.0 / 32767}},
		vertex.UShort2N: {shorts, vec4{32767.0 / 65535, 32769.0 / 65535, 0, 1}}, vertex.UShort4N: {shorts, vec4{32767.0 / 65535, 32769.0 / 65535, 0, 1}},
	} {
		// The second of two vertices, so that the type's size matters.
		r.bind(floats(vertex.Position, 0, vec3{}, vec3{}), attribute{vertex.Tangent, 3, kind, append(make([]byte, kind.Size()), test.data[:kind.Size()]...)})
		if got := r.output(vertex.Tangent, 3, 2)[1]; got != test.want {
			t.Errorf("type %d reads as %v, want %v", kind, got, test.want)
		}
	}
}

func TestSixteenStreamsWithOffsetsAndStrides(t *testing.T) {
	r := newRig(t, gpu.Software, nil)
	elements := []vertex.Element{{Type: vertex.Float1, Usage: vertex.Position}}
	counting := make([]float32, 100)
	for i := range counting {
		counting[i] = float32(i)
	}
	for s := range vertex.MaxStreams {
		elements = append(elements, vertex.Element{Stream: s, Offset: 8, Type: vertex.Float1, Usage: vertex.Binormal, Index: s})
		ok(t, r.SetStream(s, gpu.Stream{Buffer: r.buffer(vertex.Bytes(counting)), Offset: 4 * s, Stride: 4 * (s + 3)}))
	}
	r.SetDeclaration(must(vertex.NewDeclaration(elements...)))
	for s := range vertex.MaxStreams {
		for i, got := range r.output(vertex.Binormal, s, 3) {
			if want := float32(s + i*(s+3) + 2); got[0] != want {
				t.Errorf("vertex %d of stream %d is float %v, want %v", i, s, got[0], want)
			}
		}
	}
	wantError(t, r.SetStream(16, gpu.Stream{}), gpu.ErrRange, "stream 16")
}

func TestFVFIndicesAreBytesLowestFirst(t *testing.T) {
	type blended struct {
		Position vec3
		Weight   float32
		Indices  uint32
	}
	r, worlds := newRig(t, gpu.Software, nil), make([]mgl32.Mat4, 256)
	for i := range worlds {
		worlds[i] = mgl32.Translate3D(float32(i), 0, 0)
	}
	ok(t, r.SetWorld(worlds...), r.SetState(&gpu.State{Vertex: vertex.State{Blend: vertex.Blend{Matrices: 2, Indexed: true}}}),
		r.SetStream(0, gpu.Stream{Buffer: r.buffer(vertex.Bytes([]blended{{vec3{0, 1, 0}, 0.25, 0x0907ff04}}))}))
	for _, kind := range []vertex.Type{vertex.UByte4, vertex.ARGB} {
		r.SetDeclaration(must(vertex.FVF{Blend: 2, Indices: kind}.Declaration()))
		wantNear(t, "the position", r.output(vertex.Position, 0, 1)[0], vec4{0.25*4 + 0.75*255, 1, 0, 1}, 1e-4)
	}
}

func TestListsStripsAndFansUnderEachCullMode(t *testing.T) {
	corners := append([]vec3{{9, 9, 9}}, strip(-0.5, -0.5, 0.5, 1, 0)...)
	onBoth(t, func(t *testing.T, b backEnd) {
		r := newRig(t, gpu.Software, nil)
		r.bind(floats(vertex.Position, 0, corners...))
		for _, test := range []struct {
			gpu.Draw
			indices *gpu.IndexBuffer
			front   bool
		}{
			{gpu.Draw{Topology: topology.TriangleStrip, First: 1, Count: 4}, nil, true},
			{gpu.Draw{First: 1, Count: 6, BaseVertex: 1}, gpu.NewIndexBuffer([]uint16{99, 0, 1, 2, 2, 1, 3}), true},
			{gpu.Draw{Topology: topology.TriangleFan, Count: 4, BaseVertex: -70000}, gpu.NewIndexBuffer([]uint32{70001, 70002, 70004, 70003}), true},
			{gpu.Draw{Topology: topology.TriangleFan, Count: 4}, gpu.NewIndexBuffer([]uint16{1, 3, 4, 2}), false},
		} {
			r.SetIndices(test.indices)
			test.Indexed = test.indices != nil
			for cull, shows := range map[gpu.Cull]bool{gpu.CullBack: test.front, gpu.CullFront: !test.front, gpu.CullNone: true} {
				ok(t, r.SetState(&gpu.State{Vertex: unlit, Cull: cull}), r.Draw(test.Draw))
				img := b.end(r)
				if shows {
					wantCovered(t, img, image.Rect(8, 0, 24, 24))
					wantPixel(t, img, 9, 22, white)
					wantPixel(t, img, 22, 1, white)
				} else {
					wantCovered(t, img, image.Rectangle{})
				}
			}
		}
	})
}

func TestInstancesReadTheirStreamsByDivisor(t *testing.T) {
	onBoth(t, func(t *testing.T, b backEnd) {
		for _, mode := range []gpu.Mode{gpu.Software, gpu.Hardware} {
			r := newRig(t, mode, nil)
			buffers := r.bind(floats(vertex.Position, 0, strip(-1, -1, -0.5, 1, 0)...),
				floats[float32](vertex.BlendIndices, 0, 0, 2, 1, 3), floats(vertex.Color, 0, vec3{1, 0, 0}, vec3{0, 0, 1}))
			r.SetIndices(gpu.NewIndexBuffer([]uint16{0, 1, 2, 3}))
			draw := gpu.Draw{Topology: topology.TriangleStrip, Count: 4, Indexed: true, Instances: 4}
			ok(t, r.SetStream(1, gpu.Stream{Buffer: buffers[1], Divisor: 1}), r.SetStream(2, gpu.Stream{Buffer: buffers[2], Divisor: 2}),
				r.SetWorld(mgl32.Ident4(), mgl32.Translate3D(0.5, 0, 0), mgl32.Translate3D(1, 0, 0), mgl32.Translate3D(1.5, 0, 0)),
				r.SetState(&gpu.State{Vertex: vertex.State{Unlit: true, Blend: vertex.Blend{Matrices: 1, Indexed: true}}}), r.Draw(draw))
			draw.Instances = 5
			wantError(t, r.Draw(draw), gpu.ErrRange, "instance value 4")
			img := b.end(r)
			for column, want := range []color.RGBA{red, blue, red, blue} {
				wantPixel(t, img, 8*column+4, 16, want)
			}
		}
	})
}

func TestTransformedVerticesSkipProcessingButKeepTheirDepth(t *testing.T) {
	type flat struct {
		Position          vec4
		Diffuse, Specular uint32
		UV                [2]vec2
	}
	onBoth(t, func(t *testing.T, b backEnd) {
		// Each projection puts z = -2 at window depth 0.75.
		for _, projection := range []mgl32.Mat4{mgl32.Frustum(-0.5, 0.5, -0.5, 0.5, 1, 3), mgl32.Ortho(-1, 1, -1, 1, -1, 3)} {
			r := newRig(t, gpu.Hardware, nil)
			r.bind(floats(vertex.Position, 0, strip(-1, -1, 1, 1, -2)...))
			ok(t, r.BeginPass(gpu.Pass{Projection: projection}), r.SetState(&gpu.State{Vertex: unlit}), r.Draw(fourCorners))

			var corners []flat
			for _, p := range strip(0, 24, 32, 8, 0) { // from 0.5 deep on the left to 1 on the right, and half fogged
				corners = append(corners, flat{vec4{p[0], p[1], 0.5 + p[0]/64, 0.25}, 0xffffff00, 0x80000000, [2]vec2{{0.25, 0}, {0.75, 0}}})
			}
			r.SetDeclaration(must(vertex.FVF{Position: vertex.XYZRHW, Diffuse: true, Specular: true, TexCoords: []int{2, 2}}.Declaration()))
			state := &gpu.State{Texture: gpu.Texture{Image: texture(2, green, red), Filter: gpu.Nearest}, ClipPlanes: []vec4{{0, 0, 0, -1}}, Vertex: vertex.State{
				Fog: vertex.Fog{Mode: vertex.LinearFog, Color: vec3{0, 0, 1}}, Stages: []vertex.Stage{{From: vertex.Set0 + 1}},
			}}
			ok(t, r.SetStream(0, gpu.Stream{Buffer: r.buffer(vertex.Bytes(corners))}), r.SetWorld(mgl32.Translate3D(99, 0, 0)), r.SetState(state), r.Draw(fourCorners))
			img := b.end(r)
			for at, want := range map[image.Point]color.RGBA{{0, 8}: rgb(0.5, 0, 0.5), {15, 23}: rgb(0.5, 0, 0.5), {16, 16}: white, {8, 7}: white, {8, 24}: white} {
				wantPixel(t, img, at.X, at.Y, want)
			}
		}
	})
}

func TestEachDrawShowsTheDataItWasMadeWith(t *testing.T) {
	onBoth(t, func(t *testing.T, b backEnd) {
		r, indices := newRig(t, gpu.Software, nil), gpu.NewIndexBuffer([]uint16{0, 1, 2, 3})
		buffers := r.bind(floats(vertex.Position, 0, slices.Concat(strip(-1, 0, 0, 1, 0), strip(-1, -1, 0, 0, 0))...),
			floats(vertex.Color, 0, slices.Repeat([]vec3{{1, 0, 0}}, 8)...))
		r.SetIndices(indices)
		draw := gpu.Draw{Topology: topology.TriangleStrip, Count: 4, Indexed: true}
		ok(t, r.SetState(&gpu.State{Vertex: unlit}), r.Draw(draw),
			buffers[0].Write(0, vertex.Bytes(strip(0, 0, 1, 1, 0))), buffers[1].Write(0, vertex.Bytes(slices.Repeat([]vec3{{0, 1, 0}}, 4))), r.Draw(draw),
			gpu.WriteIndices(indices, 0, []uint16{4, 5, 6, 7}), r.Draw(draw), buffers[1].Write(0, make([]byte, 96)))

		g := geometry(gpu.MeshData{Topology: topology.TriangleStrip, Positions: strip(0, -1, 0.5, 0, 0)})
		move := func(m *gpu.MeshData) {
			for i := range m.Positions {
				m.Positions[i][0] += 0.5
			}
		}
		ok(t, r.DrawObject(&gpu.Object{Geometry: g}), g.Edit(move), r.DrawObject(&gpu.Object{Geometry: g, Tint: &vec4{0, 0, 1, 1}}), g.Edit(move), g.Edit(move))
		img := b.end(r)
		for at, want := range map[image.Point]color.RGBA{{8, 8}: red, {24, 8}: green, {8, 24}: red, {20, 24}: white, {28, 24}: blue} {
			wantPixel(t, img, at.X, at.Y, want)
		}
	})
}

func TestClipPlanesAreInWorldSpaceOrUnderAShaderInClipSpace(t *testing.T) {
	planes := []vec4{{1, 0, 0, 0}, {-1, 0, 0, 0.75}, {0, 1, 0, 0.5}, {0, -1, 0, 0.25}, {0, 0, 1, 9}, {-1, -1, 0, 0.75}}
	onBoth(t, func(t *testing.T, b backEnd) {
		r := newRig(t, gpu.Software, nil)
		r.bind(floats(vertex.Position, 0, strip(-9, -9, 9, 9, 0)...))
		pass := gpu.Pass{View: mgl32.Translate3D(-0.5, 0, -2), Projection: mgl32.Frustum(-0.5, 0.5, -0.5, 0.5, 1, 9)}
		state := &gpu.State{Vertex: unlit, ClipPlanes: planes}
		ok(t, r.BeginPass(pass), r.SetWorld(mgl32.Translate3D(3, 0, 0)), r.SetState(state), r.Draw(fourCorners))
		img := b.end(r)
		wantCovered(t, img, image.Rect(8, 12, 20, 24))
		wantPixel(t, img, 19, 12, nothing)

		state.Vertex.Shader = &vertex.Shader{Func: (*vertex.Run).FixedFunction}
		ok(t, r.BeginPass(pass), r.SetState(state), r.Draw(fourCorners))
		wantCovered(t, b.end(r), image.Rect(16, 12, 28, 24))
	})
}
