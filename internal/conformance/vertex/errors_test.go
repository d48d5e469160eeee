package vertex_test

import (
	"errors"
	"image"
	"math"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets"
	c "github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/tessellate"
)

func TestABadCallNamesItsCauseAndChangesNothing(t *testing.T) {
	r := newRig(t, gpu.Software, nil)
	buffers, indices := r.bind(floats(vertex.Position, 0, append(strip(-1, -1, 0, 1, 0), vec3{nan})...)), gpu.NewIndexBuffer([]uint32{0, 1, 2, 7})
	ok(t, r.SetState(&gpu.State{Vertex: unlit}), r.Draw(fourCorners))
	wantError(t, r.Draw(gpu.Draw{Count: 3, Indexed: true}), gpu.ErrInvalid, "without an index buffer")
	r.SetIndices(indices)
	set := func(s vertex.State) error { return r.SetState(&gpu.State{Vertex: s}) }
	layout := must(vertex.FVF{}.Declaration())
	for _, test := range []struct {
		err, cause error
		words      string
	}{
		{r.Draw(gpu.Draw{Count: 6}), gpu.ErrRange, "stream 0 is too short: its 60 bytes end before the Position of vertex 5"},
		{r.Draw(gpu.Draw{Count: 1 << 26}), gpu.ErrRange, "too short"},
		{r.Draw(gpu.Draw{First: 1, Count: 3, Indexed: true}), gpu.ErrRange, "the indices reach vertices 1 to 7"},
		{r.Draw(gpu.Draw{First: 2, Count: 3, Indexed: true}), gpu.ErrRange, "indices 2 to 4, in a buffer of 4"},
		{r.Draw(gpu.Draw{Count: 3, Indexed: true, BaseVertex: -1}), gpu.ErrRange, "base vertex of -1"},
		{r.Draw(gpu.Draw{Count: 3, Indexed: true, BaseVertex: math.MaxInt}), gpu.ErrRange, "base vertex"},
		{r.Draw(gpu.Draw{First: -1, Count: 3}), gpu.ErrRange, "First -1"},
		{r.Draw(gpu.Draw{Count: -3}), gpu.ErrRange, "Count -3"},
		{r.Draw(gpu.Draw{Count: 3, Instances: math.MaxInt}), gpu.ErrRange, "instances"},
		{r.Draw(gpu.Draw{First: 2, Count: 3}), gpu.ErrInvalid, "Position 0 of vertex 4 is NaN"},
		{r.SetWorld(mgl32.Ident4(), mgl32.Mat4{5: nan}), gpu.ErrInvalid, "matrix 1 has a NaN"},
		{r.SetWorld(make([]mgl32.Mat4, 257)...), gpu.ErrCaps, "257 matrices"},
		{r.SetView(mgl32.Mat4{infinity}), gpu.ErrInvalid, "infinity"},
		{r.BeginPass(gpu.Pass{Projection: mgl32.Mat4{nan}}), gpu.ErrInvalid, "projection matrix has a NaN"},
		{r.BeginPass(gpu.Pass{Samples: 5}), gpu.ErrRange, "5 samples"},
		{r.BeginPass(gpu.Pass{Viewport: image.Rect(math.MinInt, 0, math.MaxInt, 1)}), gpu.ErrRange, "viewport"},
		{r.BeginPass(gpu.Pass{Target: (*image.RGBA)(nil)}), gpu.ErrInvalid, "target"},
		{r.SetLights(vertex.Light{}, vertex.Light{Kind: vertex.Point, Range: -1}), gpu.ErrInvalid, "light 1: vertex: a light has a range of -1"},
		{r.SetState(&gpu.State{ClipPlanes: make([]vec4, 7)}), gpu.ErrCaps, "7 clip planes"},
		{r.SetState(&gpu.State{Texture: gpu.Texture{Image: &image.RGBA{}}}), gpu.ErrRange, "texture is 0 by 0"},
		{set(vertex.State{Shader: &vertex.Shader{Func: (*vertex.Run).FixedFunction, Margin: nan}}), gpu.ErrInvalid, "margin"},
		{buffers[0].Write(52, make([]byte, 12)), gpu.ErrRange, "12 bytes at 52"},
		{gpu.WriteIndices(indices, -1, []uint16{1}), gpu.ErrRange, "at -1"},
		{r.DrawObject(&gpu.Object{}), gpu.ErrInvalid, "either a geometry or a surface"},
		{r.ProcessVertices(gpu.Processing{Count: 2, DstFirst: 4, Dst: buffers[0], Layout: layout}), gpu.ErrRange, "in a destination of 5"},
	} {
		wantError(t, test.err, test.cause, test.words)
	}
	ok(t, r.SetWorld(mgl32.Translate3D(1, 1, 0)), r.Draw(fourCorners))
	ok(t, set(vertex.State{Blend: vertex.Blend{Matrices: 2}}))
	wantError(t, r.Draw(fourCorners), gpu.ErrInvalid, "needs 1 weights")
	ok(t, set(vertex.State{Tween: true}))
	wantError(t, r.Draw(fourCorners), gpu.ErrInvalid, "tweening needs")
	ok(t, r.SetView(mgl32.Scale3D(1, 1, 0)), r.SetState(&gpu.State{ClipPlanes: make([]vec4, 1)}))
	wantError(t, r.Draw(fourCorners), gpu.ErrInvalid, "can be inverted")

	img := backEnd{t: t}.end(r)
	wantPixel(t, img, 8, 24, white)
	wantPixel(t, img, 24, 8, white)
	wantPixel(t, img, 24, 24, nothing)
}

func TestABadEntityIsListedAndTheRestDraws(t *testing.T) {
	onBoth(t, func(t *testing.T, b backEnd) {
		e, _ := flatEngine(t)
		w := e.World()
		with := func(component ecs.Component) ecs.Entity {
			return w.Spawn(ecs.Value(c.Mesh{Geometry: geometry(cube())}), component)
		}
		gone := w.Spawn()
		w.Despawn(gone)
		want := map[ecs.Entity]string{
			with(ecs.Value(c.At(nan, 0, 0))):                              "world matrix has a NaN",
			with(ecs.Value(c.Material{Tint: c.Gray(infinity)})):           "tint",
			with(ecs.Value(c.Material{Look: &c.Look{Shininess: -1}})):     "power",
			with(ecs.Value(c.Morph{Weights: []float32{1}})):               "1 morph weights for 0 targets",
			with(ecs.Value(c.Skin{Joints: []ecs.Entity{gone}})):           "not alive",
			w.Spawn(ecs.Value(c.Patch{})):                                 "no Surface",
			w.Spawn(ecs.Value(c.Light{Kind: c.Spot, Inner: 2, Outer: 1})): "angles",
			w.Spawn(ecs.Value(c.Camera{FieldOfView: 60})):                 "60 radians",
			w.Spawn(ecs.Value(c.Camera{Samples: 9})):                      "9 samples",
			w.Spawn(ecs.Value(c.Camera{Target: (*image.RGBA)(nil)})):      "Target is a nil *image.RGBA",
			w.Spawn(ecs.Value(c.Camera{Viewport: c.Viewport{X: 0.5}})):    "Viewport",
			place(e, c.Camera{}, c.Transform{}.Scaled(0)):                 "scale of 0",
		}
		show(e, square(), paint(green), c.Transform{})
		ok(t, e.Update())
		wantPixel(t, b.try(e, side, side), 16, 16, green)
		for _, p := range e.Problems() {
			wantError(t, p, nil, p.Entity.String())
			wantError(t, p, nil, want[p.Entity])
		}
		if len(e.Problems()) != len(want) {
			t.Errorf("got %d problems, want %d: %v", len(e.Problems()), len(want), e.Problems())
		}
		wantError(t, e.Advance(nan), nil, "NaN seconds")
	})
}

// A monkey makes calls with values that are mostly sound, so that the bad ones get deep.
type monkey struct {
	dice
	*rig
	buffers []*gpu.VertexBuffer
	shapes  []*gpu.Geometry
	block   gpu.StateBlock
}

func (m *monkey) count(below int) int {
	if m.IntN(25) == 0 {
		return pick(m.dice, -1, math.MinInt, math.MaxInt, math.MaxInt32, 1<<26+1, 255, below)
	}
	return m.IntN(below)
}

func (m *monkey) number() float32 {
	if m.IntN(40) == 0 {
		return pick(m.dice, nan, infinity, -infinity, 3e38, -1e30, 1e-42, -1)
	}
	return pick(m.dice, 0, 1, m.Float32())
}

func (m *monkey) triple() vec3 { return vec3{m.number(), m.number(), m.number()} }

func (m *monkey) matrix() mgl32.Mat4 {
	matrix := pick(m.dice, mgl32.Mat4{}, mgl32.Ident4(), m.placement(), mgl32.Perspective(2, 1, 0.1, 9))
	if m.IntN(3) == 0 {
		matrix[m.IntN(16)] = pick(m.dice, m.number(), 1e20, 1e-30)
	}
	return matrix
}

func (m *monkey) matrices() []mgl32.Mat4 {
	return slices.Repeat([]mgl32.Mat4{m.matrix()}, pick(m.dice, 0, 1, 4, 256))
}

func (m *monkey) state() *gpu.State {
	s := &gpu.State{
		Cull: gpu.Cull(m.count(3)), Fill: gpu.Fill(m.count(3)), Blend: gpu.Blend(m.count(3)), TwoSided: m.heads(), FlatShading: m.heads(),
		Cutoff: m.number(), LineWidth: m.number(), Depth: gpu.Depth{NoTest: m.heads(), NoWrite: m.heads(), Bias: m.number() / 2},
		Points: gpu.Points{Size: m.number(), Max: m.number(), Attenuation: m.triple(), Sprites: m.heads()}, ClipPlanes: []vec4{m.triple().Vec4(1)}[:m.IntN(2)],
		Texture: gpu.Texture{Image: pick[image.Image](m.dice, nil, texture(3, red, nothing, blue)), Filter: gpu.Filter(m.count(3)), WrapU: gpu.Wrap(m.count(3))},
		Vertex: vertex.State{
			Unlit: m.heads(), Specular: m.heads(), Tween: m.IntN(5) == 0, TweenFactor: m.number(), Material: vertex.Material{Diffuse: m.color(), Power: m.number()},
			Sources: vertex.Sources{Diffuse: vertex.Source(m.count(4))}, Blend: vertex.Blend{Matrices: pick(m.dice, 0, m.count(5)), Indexed: m.heads()},
			Stages: []vertex.Stage{{From: vertex.Coordinates(m.count(8)), Count: m.count(5), Matrix: m.matrix(), Projected: m.IntN(5) == 0}},
			Fog:    vertex.Fog{Mode: vertex.FogMode(m.count(5)), Start: m.number(), End: m.number(), Density: m.number()},
		},
	}
	wild := m.number()
	if m.IntN(4) == 0 {
		s.Vertex.Shader = &vertex.Shader{Margin: m.number(), Func: func(r *vertex.Run) {
			r.FixedFunction()
			r.Clip[3][0], r.Diffuse[0][0], r.TexCoord(0)[0][0], r.PointSize[0] = wild, wild, wild, wild
		}}
	}
	return s
}

func (m *monkey) declaration() *vertex.Declaration {
	elements := []vertex.Element{{Type: vertex.Float3, Usage: pick(m.dice, vertex.Position, vertex.Position, vertex.PositionT)}}
	for range m.IntN(12) {
		e := vertex.Element{Stream: m.count(2), Offset: 4 * m.count(8), Type: vertex.Type(m.count(16)), Usage: vertex.Usage(m.count(11)), Index: m.count(2)}
		if _, err := vertex.NewDeclaration(append(elements, e)...); err == nil && e.Usage != vertex.PositionT {
			elements = append(elements, e)
		}
	}
	return pick(m.dice, must(vertex.NewDeclaration(elements...)), must(vertex.NewDeclaration(elements[:1]...)))
}

func (m *monkey) call() (err error) {
	switch m.IntN(16) {
	case 0:
		return m.SetState(m.state())
	case 1:
		return m.SetWorld(m.matrices()...)
	case 2:
		return m.BeginPass(gpu.Pass{View: m.matrix(), Projection: m.matrix(), Samples: m.count(3), Viewport: image.Rect(m.count(9), 0, m.count(30), 20)})
	case 3:
		l := m.light()
		l.Position, l.Range, l.Falloff, l.Shadows = m.triple(), 9*m.number(), m.number(), m.IntN(4) == 0
		return m.SetLights(slices.Repeat([]vertex.Light{l}, m.IntN(10))...)
	case 4:
		m.SetDeclaration(m.declaration())
	case 5:
		return m.SetStream(m.count(2), gpu.Stream{Buffer: pick(m.dice, m.buffers...), Offset: 4 * m.count(4), Stride: 4 * m.count(9), Divisor: pick(m.dice, 0, 0, m.count(3))})
	case 6:
		m.SetIndices(gpu.NewIndexBuffer([]uint32{0, 1, 2, 3, uint32(m.count(9)), 5, uint32(m.count(9)), 4, 2, 8, 1, 0}))
	case 7:
		return pick(m.dice, m.buffers...).Write(4*m.count(99), vertex.Bytes([]vec3{m.triple()}))
	case 8:
		return m.SetMode(pick(m.dice, gpu.Software, gpu.Hardware, gpu.Mode(m.count(9))))
	case 9:
		layout := must(vertex.FVF{Position: vertex.PositionFormat(m.IntN(3)), Diffuse: m.heads()}.Declaration())
		return m.ProcessVertices(gpu.Processing{First: m.count(4), Count: m.count(9), DstFirst: m.count(4), Dst: pick(m.dice, m.buffers...), Layout: layout, NoClip: m.heads()})
	case 10:
		m.block, err = m.NewStateBlock(m.state())
	case 11, 12:
		return m.DrawObject(&gpu.Object{
			Geometry: pick(m.dice, m.shapes...), World: m.matrix(), State: pick(m.dice, gpu.StateBlock{}, m.block), Tint: new(m.triple().Vec4(1)),
			PerPixel: m.heads(), Joints: m.matrices(), Morph: []float32{m.number()}[:m.IntN(2)],
		})
	default:
		shape := pick(m.dice, topology.TriangleList, topology.TriangleStrip, topology.TriangleFan, topology.Topology(m.count(10)))
		return m.Draw(gpu.Draw{Topology: shape, First: m.count(3), Count: m.count(10), Indexed: m.heads(), BaseVertex: m.count(3), Instances: m.count(3)})
	}
	return err
}

func TestRandomCallsWithBadValuesNeverPanic(t *testing.T) {
	skinned := ball(4)
	n := len(skinned.Positions)
	skinned.Joints, skinned.Weights = slices.Repeat([][4]uint16{{0, 3}}, n), slices.Repeat([]vec4{{0.5, 0.5}}, n)
	skinned.Targets = []gpu.MorphTarget{{Positions: skinned.Normals}}
	shapes := []*gpu.Geometry{nil, {}, geometry(cube()), geometry(skinned), geometry(skinned)}
	seeds, refused, triangles, seed := rounds(60, 8), 0, 0, 0
	defer func() { t.Log("the last seed was", seed) }()
	for seed = range seeds {
		m := &monkey{dice: newDice(seed), rig: newRig(t, gpu.Mixed, &gpu.Options{Kernel: tessellate.Kernel(pick(newDice(seed), kernels...))}), shapes: shapes}
		for range 3 {
			m.buffers = append(m.buffers, m.buffer(vertex.Bytes(ball(4+m.IntN(4)).Positions)))
		}
		for range 30 {
			for range 40 {
				if m.call() != nil {
					refused++
				}
			}
			frame := m.End()
			ok(t, m.reference.Draw(image.NewRGBA(image.Rect(0, 0, 16, 16)), frame))
			triangles += frame.Stats.Triangles
			if m.IntN(9) > 0 {
				m.Begin(16, pick(m.dice, 16, 16, 16, 0, -1))
			}
		}
		m.Close()
	}
	if refused < 100*seeds || triangles < 100*seeds {
		t.Errorf("only %d calls were refused, and %d triangles drawn", refused, triangles)
	}
}

func TestEveryBadCountOfSegmentsIsOutOfRange(t *testing.T) {
	r := newRig(t, gpu.Software, nil)
	for name, err := range map[string]error{
		"detail": r.SetDetail(gpu.Detail{Tolerance: -1}),
		"state":  r.SetState(&gpu.State{Tessellation: gpu.Tessellation{Segments: 1e9}}),
		"object": r.DrawObject(&gpu.Object{Surface: assets.Teapot(), Segments: -1}),
	} {
		if !errors.Is(err, gpu.ErrRange) {
			t.Errorf("%s: %v", name, err)
		}
	}
}
