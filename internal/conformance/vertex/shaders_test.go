package vertex_test

import (
	"image"
	"slices"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	c "github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/reference"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/testkit"
)

func TestAVertexShaderReplacesTheFixedFunction(t *testing.T) {
	shader := &vertex.Shader{Margin: infinity, Func: func(r *vertex.Run) {
		place, uv := r.Input(vertex.Tangent, 0), r.TexCoord(0)
		for i := range r.Len() {
			r.Clip[0][i], r.Clip[1][i], r.Clip[3][i] = 2*place[0][i], 2*place[1][i], 2*place[3][i]
			r.Diffuse[1][i], r.Fog[i], uv[0][i] = 0, 0.5, 0.75
		}
	}}
	state := &gpu.State{
		Vertex:  vertex.State{Shader: shader, Fog: vertex.Fog{Mode: vertex.LinearFog, Color: vec3{0, 0, 1}}},
		Texture: gpu.Texture{Image: texture(2, black, yellow), Filter: gpu.Nearest},
	}
	onBoth(t, func(t *testing.T, b backEnd) {
		r := newRig(t, gpu.Software, nil)
		r.bind(floats(vertex.Position, 0, strip(50, 50, 51, 51, 0)...), floats(vertex.Tangent, 0, strip(-0.5, 0, 1, 0.5, 0)...))
		ok(t, r.SetState(state), r.Draw(fourCorners))
		wantNear(t, "the processed position", r.output(vertex.Position, 0, 1)[0], vec4{-1, 0, 0, 2}, 0)
		wantNear(t, "the processed fog", r.output(vertex.Color, 1, 1)[0], vec4{0, 0, 0, 0.5}, 0)
		img := b.end(r)
		wantCovered(t, img, image.Rect(8, 8, 32, 16))
		wantPixel(t, img, 16, 12, rgb(0.5, 0, 0.5))
	})
}

func TestAShadersMarginKeepsWindAtTheScreensEdge(t *testing.T) {
	wind := func(r *vertex.Run) {
		for i := range r.Position[0] {
			r.Position[0][i] -= 2
		}
		r.FixedFunction()
	}
	onBoth(t, func(t *testing.T, b backEnd) {
		e, _ := flatEngine(t)
		look := &c.Look{Unlit: true, VertexShader: &vertex.Shader{Func: wind}}
		show(e, square(), look, c.At(1.75, 0, 0).Scaled(0.5))
		wantCovered(t, b.shoot(e, side, side), image.Rectangle{})
		if e.Stats().Culled != 1 {
			t.Error("without a margin, the object was not culled")
		}
		look.VertexShader.Margin = 2
		wantCovered(t, b.shoot(e, side, side), image.Rect(20, 8, 32, 24))
	})
}

// A shader that only calls the fixed function, however often, must not show: not even on the back of a morphed skin.
func TestTheFixedFunctionInsideAShaderIsTheFixedFunction(t *testing.T) {
	data := ball(12)
	n := len(data.Positions)
	data.Joints, data.Weights = make([][4]uint16, n), slices.Repeat([]vec4{{1}}, n)
	data.Targets = []gpu.MorphTarget{{Positions: data.Normals, Normals: slices.Repeat([]vec3{{0, 2, 0}}, n)}}
	look := &c.Look{DoubleSided: true, Specular: c.Gray(0.3), Texture: gpu.Texture{Image: texture(2, white, yellow)}}
	b, e := backEnd{t: t}, newEngine(t, nil)
	place(e, c.Camera{Near: 3.7, FieldOfView: 1}, c.At(0, 0, 5))
	body := show(e, data, look, c.Transform{})
	ecs.Set(e.World(), body, c.Skin{Joints: []ecs.Entity{e.World().Spawn(ecs.Value(c.At(0.3, 0, 0)))}})
	ecs.Set(e.World(), body, c.Morph{Weights: []float32{0.5}})
	plain := b.shoot(e, 64, 64)
	look.VertexShader = &vertex.Shader{Func: func(r *vertex.Run) {
		r.FixedFunction()
		r.FixedFunction()
	}}
	wantAlike(t, plain, b.shoot(e, 64, 64), 0)
}

func TestAnEngineOutlivesAVertexShadersPanic(t *testing.T) {
	e, _ := flatEngine(t)
	b, look := backEnd{t: t}, &c.Look{Unlit: true, VertexShader: &vertex.Shader{Func: func(r *vertex.Run) { r.TexCoord(8) }}}
	show(e, square(), look, c.Transform{})
	func() {
		defer func() {
			err, _ := recover().(error)
			wantError(t, err, nil, "ask for a stage from 0 to 7")
		}()
		b.try(e, side, side)
	}()
	look.VertexShader = nil
	wantPixel(t, b.shoot(e, side, side), 5, 5, white)
}

const stripes = `
var Stripe vec3
var Width float

func Shade(color vec4, uv vec2, pixel vec2) vec4 {
	if pixel.x < Width {
		return vec4(Stripe, 1)
	}
	return color * Texture(vec2(1-uv.x, uv.y))
}`

func TestAGamesKageColoursPixelsAndKeepsTheirDepth(t *testing.T) {
	e, _ := flatEngine(t)
	shader := &gpu.PixelShader{Source: stripes, Uniforms: map[string][]float32{"Stripe": {0, 0, 1}, "Width": {8}}}
	show(e, square(), paint(black), c.At(0, 1.5, 1))
	show(e, square(), &c.Look{Unlit: true, PixelShader: shader, Texture: gpu.Texture{Image: texture(2, yellow, rgb(0, 1, 1)), Filter: gpu.Nearest}}, c.Transform{})
	show(e, square(), paint(red), c.At(0, 0, -1))
	onBoth(t, func(t *testing.T, b backEnd) {
		img := b.try(e, side, side)
		wantPixel(t, img, 4, 4, black)
		if !b.onScreen {
			wantPixel(t, img, 4, 16, yellow)
			wantError(t, e.Problems()[0], reference.ErrShader, "Kage")
			return
		}
		wantPixel(t, img, 7, 16, blue)
		wantPixel(t, img, 8, 16, green)
		shader.Uniforms["Width"][0] = 9
		wantPixel(t, b.shoot(e, side, side), 8, 16, blue)
	})
}

func TestAPerPixelShaderCanTakeTheWorldsPositionAndNormal(t *testing.T) {
	testkit.NeedDisplay(t)
	e, b := newEngine(t, nil), backEnd{t, true}
	show(e, square(), &c.Look{Unlit: true, PerPixel: true, PixelShader: &gpu.PixelShader{Source: `
		func Shade(color vec4, uv, pixel vec2, position, normal vec3) vec4 { return vec4(position.xz, normal.y, 1) }`}}, lying(9))
	eye := e.World().Spawn(ecs.Value(c.At(3, 2, -1).LookingAt(vec3{0.2, 0, 0.6})))
	for _, camera := range []c.Camera{{}, {Height: 2}} {
		ecs.Set(e.World(), eye, camera)
		wantPixel(t, b.shoot(e, 33, 33), 16, 16, rgb(0.2, 0.6, 1))
	}
}

func TestABrokenPixelShaderIsAProblemAndNotACrash(t *testing.T) {
	testkit.NeedDisplay(t)
	e, _ := flatEngine(t)
	b, shader := backEnd{t, true}, &gpu.PixelShader{}
	show(e, square(), &c.Look{Unlit: true, Color: c.RGB(0, 1, 0), PixelShader: shader}, c.At(-1, 0, 0))
	show(e, square(), &c.Look{Unlit: true, Color: c.RGB(0, 1, 0), PixelShader: shader, Depth: gpu.Depth{NoWrite: true}}, c.At(1, 0, 0))
	for words, broken := range map[string]gpu.PixelShader{
		"Shade":      {},
		"9:":         {Source: strings.Replace(stripes, "1-uv.x", "1-st.x", 1)},
		"expected":   {Source: "func {"},
		"Stripe":     {Source: stripes, Uniforms: map[string][]float32{"Stripe": {1}}},
		`["Breadth"`: {Source: stripes, Uniforms: map[string][]float32{"Width": {1}, "Breadth": {1}}},
		"DepthScale": {Source: stripes, Uniforms: map[string][]float32{"DepthScale": {1, 2}}},
		"Count":      {Source: "var Count int\n" + strings.Replace(stripes, "< Width", "< float(Count)", 1), Uniforms: map[string][]float32{"Count": {1}}},
	} {
		*shader = broken
		img := b.try(e, side, side)
		wantPixel(t, img, 4, 16, green)
		wantPixel(t, img, 28, 16, green)
		if problems := e.Problems(); len(problems) != 1 || strings.Count(problems[0].Error(), "screen: pixel shader") != 1 {
			t.Errorf("%s: got the problems %v, want one", words, problems)
		} else {
			wantError(t, problems[0], nil, words)
		}
	}
	*shader = gpu.PixelShader{Source: stripes, Uniforms: map[string][]float32{"Stripe": {1, 0, 0}, "Width": {8}}}
	wantPixel(t, b.shoot(e, side, side), 4, 16, red)
}

func TestMorphTargetsMoveAMeshUnderItsSkin(t *testing.T) {
	data := gpu.MeshData{
		Positions: strip(0, 0, 0.25, 0.25, 0), Indices: square().Indices, Joints: slices.Repeat([][4]uint16{{0, 1}}, 4),
		Weights: slices.Repeat([]vec4{{3, 3}}, 4), // which counts as half and half
		Targets: []gpu.MorphTarget{{Positions: slices.Repeat([]vec3{{0.5, 0, 0}}, 4)}, {Positions: []vec3{{}, {}, {0, 1, 0}, {0, 1, 0}}}},
	}
	onBoth(t, func(t *testing.T, b backEnd) {
		e, _ := flatEngine(t)
		w, body := e.World(), show(e, data, paint(white), c.At(0, 0, 0))
		ecs.Set(w, body, c.Morph{Weights: []float32{-1, 0.25}})
		wantCovered(t, b.shoot(e, side, side), image.Rect(8, 8, 12, 16))

		// The joints double the morphed shape, and take it down by 1. The entity's own transform no longer counts.
		ecs.Set(w, body, c.At(99, 0, 0))
		ecs.Set(w, body, c.Skin{
			Joints:       []ecs.Entity{w.Spawn(ecs.Value(c.At(0, -2, 0))), w.Spawn(ecs.Value(c.Transform{}.Scaled(6)))},
			InverseBinds: []mgl32.Mat4{mgl32.Ident4(), mgl32.Scale3D(0.5, 0.5, 0.5)},
		})
		wantCovered(t, b.shoot(e, side, side), image.Rect(0, 16, 8, 32))
	})
}

func TestATweenIsCulledByWhereItIsNow(t *testing.T) {
	onBoth(t, func(t *testing.T, b backEnd) {
		r := newRig(t, gpu.Hardware, nil)
		r.bind(floats(vertex.Position, 0, strip(8, 0, 9, 1, 0)...), floats(vertex.Position, 1, strip(4, 0, 5, 1, 0)...))
		ok(t, r.SetState(&gpu.State{Vertex: vertex.State{Unlit: true, Tween: true, TweenFactor: 2.125}}), r.Draw(fourCorners))
		wantCovered(t, b.end(r), image.Rect(8, 0, 24, 16))
	})
}

func TestAMorphedPatchListWithoutNormalsIsStillLitPerPixel(t *testing.T) {
	e, _ := flatEngine(t)
	corners := strip(-0.5, -0.5, 0.5, 0.5, 0)
	data := gpu.MeshData{Topology: topology.PatchList(4), Positions: corners, Targets: []gpu.MorphTarget{{Positions: corners}}}
	ecs.Set(e.World(), show(e, data, &c.Look{PerPixel: true}, c.Transform{}), c.Morph{Weights: []float32{1}})
	environment(e).Ambient = c.Gray(0)
	place(e, c.Light{Kind: c.Spot, Inner: 0.3, Outer: 0.4}, c.At(0, 0, 2)) // it misses all four corners
	wantPixel(t, backEnd{t: t}.shoot(e, 33, 33), 16, 16, white)
}

func TestWhatIsClippedAwayCastsNoShadow(t *testing.T) {
	e, _ := flatEngine(t)
	look := &c.Look{}
	place(e, c.Light{Shadows: true, Color: c.Gray(0.5)}, c.At(3, 0, 4).LookingAt(vec3{}))
	show(e, square(), nil, c.Transform{})
	show(e, cube(), look, c.At(0.75, 0, 1).Scaled(0.2))
	wantPixel(t, backEnd{t: t}.shoot(e, side, side), 16, 16, gray(0.25))
	look.ClipPlanes = []vec4{{0, 1, 0, -0.15}}
	wantPixel(t, backEnd{t: t}.shoot(e, side, side), 16, 16, gray(0.65))
}
