package patches

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/conformance/rig"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/tessellate"
)

// facesItsNormals fails unless every triangle is counter-clockwise in u and v.
func facesItsNormals(t *testing.T, all primitives) {
	t.Helper()
	for _, p := range all {
		if p[1].UV.Sub(p[0].UV).Cross(p[2].UV.Sub(p[0].UV))[2] <= 0 {
			t.Fatalf("the triangle %v, %v, %v faces against Pu x Pv", p[0].UV, p[1].UV, p[2].UV)
		}
	}
}

func TestGridsAreReadByOffsetAndStride(t *testing.T) {
	const stride = 13
	buffer := bumpy(stride, 12, 3)
	for _, c := range []struct {
		basis
		info gpu.RectPatch
	}{
		{linear, gpu.RectPatch{DegreeU: 1, Width: 2, Height: 2}},
		{linear, gpu.RectPatch{Basis: tessellate.BSpline, DegreeU: 1, Width: 3, Height: 4}},
		{cubicBezier, gpu.RectPatch{Width: 4, Height: 4}},
		{cubicBezier, gpu.RectPatch{Width: 10, Height: 7}},
		{quinticBezier, gpu.RectPatch{DegreeU: 5, Width: 6, Height: 6}},
		{cubicBSpline, gpu.RectPatch{Basis: tessellate.BSpline, Width: 7, Height: 5}},
		{quinticBSpline, gpu.RectPatch{Basis: tessellate.BSpline, DegreeU: 5, Width: 7, Height: 8}},
		{catmullRom, gpu.RectPatch{Basis: tessellate.CatmullRom, Width: 5, Height: 6}},
	} {
		info := c.info
		t.Run(fmt.Sprint(info.Basis, info.DegreeU, info.Width), func(t *testing.T) {
			info.Column, info.Row, info.Stride = 3, 2, stride
			var grid []rig.Vertex
			for row := range info.Height {
				grid = append(grid, buffer[(info.Row+row)*stride+info.Column:][:info.Width]...)
			}
			d := rig.NewDevice(t, gpu.Options{})
			d.Bind(buffer, rig.Color, generatedUV, generatedNormal)
			all := d.Primitives(rect(d, 0, &[4]float32{5, 7, 5, 7}, &info))
			if len(all) != 2*5*7 {
				t.Errorf("%d triangles: counts are along whole edges", len(all))
			}
			facesItsNormals(t, all)
			surface, colours := c.field(grid, info.Width, position), c.field(grid, info.Width, colour)
			eachVertex(t, all, func(got *topology.Vertex, u, v float64) {
				near(t, "a position", got.Position, surface(u, v), 1e-5)
				near(t, "a colour", got.Diffuse.Vec3(), colours(u, v), 1e-5)
				near(t, "a normal", got.Normal, surface.normal(u, v), 1e-3)
			})
		})
	}
}

func TestWeightsAndKnotsReachThePatch(t *testing.T) {
	d := rig.NewDevice(t, gpu.Options{})
	var half []rig.Vertex // of a unit cylinder
	for z := range 2 {
		for _, p := range []mgl32.Vec2{{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}} {
			half = append(half, rig.Vertex{Position: p.Vec3(float32(z))})
		}
	}
	d.Bind(half)
	const w = math.Sqrt2 / 2
	info := gpu.RectPatch{
		Basis: tessellate.BSpline, DegreeU: 2, DegreeV: 1, Width: 5,
		Weights: []float32{1, w, 1, w, 1, 1, w, 1, w, 1}, KnotsU: []float32{0, 0, 0, 1, 1, 2, 2, 2},
	}
	d.Frame(rect(d, 1, even(9), &info))
	clear(info.Weights) // the handle has its own
	eachVertex(t, d.Primitives(rect(d, 1, even(10), nil)), func(got *topology.Vertex, _, _ float64) {
		near(t, "the radius", vec3{got.Position.Vec2().Len()}, geom.Vec{X: 1}, 1e-6)
	})
}

func TestTriPatchesFollowBernstein(t *testing.T) {
	for _, degree := range []int{1, 3, 5} {
		d, rows := rig.NewDevice(t, gpu.Options{}), bumpyTri(degree, 4)
		d.Bind(append(bumpy(2, 2, 0), rows...), generatedUV, generatedNormal)
		all := d.Primitives(func() error {
			return d.DrawTriPatch(0, &[3]float32{6, 6, 6}, &gpu.TriPatch{First: 4, Count: len(rows)})
		})
		facesItsNormals(t, all)
		surface := triField(rows, degree)
		eachVertex(t, all, func(got *topology.Vertex, u, v float64) {
			near(t, "a position", got.Position, surface(u, v), 1e-5)
			near(t, "a normal", got.Normal, surface.normal(u, v), 1e-3)
		})
	}
}

// along returns the distinct values of one parameter where a condition holds.
func along(t *testing.T, all primitives, axis int, on func(u, v float64) bool) (values []float32) {
	eachVertex(t, all, func(got *topology.Vertex, u, v float64) {
		if on(u, v) {
			values = append(values, got.UV[axis])
		}
	})
	slices.Sort(values)
	return slices.Compact(values)
}

func TestEachCountBelongsToItsEdge(t *testing.T) {
	d := rig.NewDevice(t, gpu.Options{})
	d.Bind(bumpy(4, 4, 1), generatedUV)
	u0, u1 := func(u, _ float64) bool { return u == 0 }, func(u, _ float64) bool { return u == 1 }
	v0, v1 := func(_, v float64) bool { return v == 0 }, func(_, v float64) bool { return v == 1 }

	all := d.Primitives(rect(d, 0, &[4]float32{2, 3, 4, 5}, &gpu.RectPatch{}))
	got := []int{len(along(t, all, 0, v0)), len(along(t, all, 1, u1)), len(along(t, all, 0, v1)), len(along(t, all, 1, u0)), len(all)}
	if want := []int{3, 4, 5, 6, 14 + 2*3*4 - 2}; !slices.Equal(got, want) {
		t.Errorf("a rect has %v points along its edges, and then triangles; want %v", got, want)
	}
	all = d.Primitives(func() error { return d.DrawTriPatch(0, &[3]float32{2, 3, 4}, &gpu.TriPatch{Count: 10}) })
	got = []int{len(along(t, all, 0, func(u, v float64) bool { return u == v })), len(along(t, all, 0, v1)), len(along(t, all, 1, u0)), len(all)}
	if want := []int{3, 4, 5, 9 + 2*7 - 2}; !slices.Equal(got, want) {
		t.Errorf("a tri has %v points along AC, CB and BA, and then triangles; want %v", got, want)
	}

	// The edge style is the state's, whatever it was at the capture.
	d.Frame(rect(d, 1, even(2), &gpu.RectPatch{}))
	d.Change(func(s *gpu.State) { s.Tessellation.Continuous = true })
	points := along(t, d.Primitives(rect(d, 1, nil, nil)), 0, v0)
	if !slices.EqualFunc(points, []float32{0, 1.0 / 6, 5.0 / 6, 1}, func(a, b float32) bool { return geom.Abs(a-b) < 1e-6 }) {
		t.Errorf("a continuous count of 2 gives %v", points)
	}
}

func TestDerivativesAreOfTheElementThatTheyShare(t *testing.T) {
	grid := bumpy(6, 5, 5)
	for i, v := range bumpy(6, 5, 6) {
		grid[i].Normal = v.Position
	}
	surface := cubicBSpline.field(grid, 6, position)
	second := cubicBSpline.field(grid, 6, func(v rig.Vertex) vec3 { return v.Normal })
	d := rig.NewDevice(t, gpu.Options{})
	d.Bind(grid, generatedUV,
		vertex.Element{Type: vertex.Float3, Method: vertex.PartialU, Usage: vertex.Tangent},
		vertex.Element{Type: vertex.Float3, Method: vertex.PartialV, Usage: vertex.Binormal},
		vertex.Element{Offset: 12, Type: vertex.Float3, Method: vertex.PartialV, Usage: vertex.Tangent, Index: 1},
		vertex.Element{Offset: 12, Type: vertex.Float3, Method: vertex.CrossUV, Usage: vertex.Normal, Index: 1},
	)
	seen := 0
	shader := &vertex.Shader{Func: func(r *vertex.Run) {
		for i := range r.Len() {
			input := func(usage vertex.Usage, index int) vec3 {
				planes := r.Input(usage, index)
				return vec3{planes[0][i], planes[1][i], planes[2][i]}
			}
			uv := geom.Widen(input(vertex.TexCoord, 0))
			du, dv := surface.slopes(uv.X, uv.Y)
			_, other := second.slopes(uv.X, uv.Y)
			near(t, "Pu", input(vertex.Tangent, 0), du, 1e-4)
			near(t, "Pv", input(vertex.Binormal, 0), dv, 1e-4)
			near(t, "the other Pv", input(vertex.Tangent, 1), other, 1e-4)
			near(t, "the other normal", input(vertex.Normal, 1), second.normal(uv.X, uv.Y), 1e-3)
			seen++
		}
	}}
	d.Change(func(s *gpu.State) { s.Vertex.Shader = shader })
	for _, adaptive := range []bool{false, true} {
		d.Change(func(s *gpu.State) { s.Tessellation.Adaptive = adaptive })
		seen = 0
		d.Frame(rect(d, 1, even(7), &gpu.RectPatch{Basis: tessellate.BSpline, Width: 6, Height: 5}))
		if seen < 24 {
			t.Errorf("the shader saw %d vertices", seen)
		}
	}
}

func TestTextureTransformRescalesGeneratedUV(t *testing.T) {
	d, grid := rig.NewDevice(t, gpu.Options{}), bumpy(4, 4, 1)
	d.Bind(grid, generatedUV)
	d.Change(func(s *gpu.State) {
		s.Vertex.Stages = []vertex.Stage{{Count: 2, Matrix: mgl32.Mat4{0: 4, 5: 2, 8: 1, 9: 3}}}
	})
	surface := cubicBezier.field(grid, 4, position)
	eachVertex(t, d.Primitives(rect(d, 0, even(4), &gpu.RectPatch{})), func(got *topology.Vertex, s, r float64) {
		near(t, "a position", got.Position, surface((s-1)/4, (r-3)/2), 1e-5)
	})
}

func TestMethodsAreRefusedWhereTheyMeanNothing(t *testing.T) {
	fvf, err := vertex.FVF{}.Declaration()
	rig.Must(t, err)
	partial := vertex.Element{Type: vertex.Float3, Method: vertex.PartialU, Usage: vertex.Tangent}
	d := rig.NewDevice(t, gpu.Options{})
	d.Start()
	for _, e := range []vertex.Element{generatedUV, generatedNormal, partial} {
		if _, err := fvf.With(e); !errors.Is(err, vertex.ErrFVF) {
			t.Errorf("an FVF with method %d: %v", e.Method, err)
		}
		d.Bind(bumpy(4, 4, 1), e)
		failsWith(t, "on triangles", d.Draw(gpu.Draw{Count: 3}), gpu.ErrInvalid)
	}
	failsWith(t, "a partial on a tri", d.DrawTriPatch(0, nil, &gpu.TriPatch{Count: 10}), gpu.ErrInvalid)
	failsWith(t, "a partial on a list of tris", d.Draw(gpu.Draw{Topology: topology.PatchList(10), Count: 10}), gpu.ErrInvalid)

	d.SetDeclaration(fvf)
	rig.Must(t, d.DrawRectPatch(0, nil, &gpu.RectPatch{}))
	onScreen, err := vertex.FVF{Position: vertex.XYZRHW}.Declaration()
	rig.Must(t, err)
	d.SetDeclaration(onScreen)
	failsWith(t, "transformed vertices", d.DrawRectPatch(0, nil, &gpu.RectPatch{}), gpu.ErrInvalid)
}

func TestPatchesAreBlendedAfterTessellation(t *testing.T) {
	grid := bumpy(4, 4, 2)
	for i := range grid {
		grid[i].Weight, grid[i].Joints = float32(i%4)/3, [4]uint8{2, 1, 255, 255} // the last two are not read
	}
	worlds := []mgl32.Mat4{mgl32.Translate3D(0, 1, 0), mgl32.HomogRotate3DY(1), mgl32.Translate3D(2, 0, 1).Mul4(mgl32.Scale3D(1, 2, 1))}
	surface := cubicBezier.field(grid, 4, position)
	d := rig.NewDevice(t, gpu.Options{})
	d.Bind(grid, generatedUV, rig.Weight, rig.Joints)
	d.Frame(rect(d, 1, even(5), &gpu.RectPatch{}))
	rig.Must(t, d.SetWorld(worlds...))
	list := func() error { return d.Draw(gpu.Draw{Topology: topology.PatchList(16), Count: 16}) }
	for _, c := range []struct {
		blend       vertex.Blend
		first, last int
	}{{vertex.Blend{Matrices: 2}, 0, 1}, {vertex.Blend{Matrices: 2, Indexed: true}, 2, 1}, {vertex.Blend{}, 0, 0}} {
		d.Change(func(s *gpu.State) { s.Vertex.Blend, s.Tessellation.Segments = c.blend, 5 })
		for _, draw := range []func() error{rect(d, 0, nil, &gpu.RectPatch{}), rect(d, 1, nil, nil), list} {
			eachVertex(t, d.Primitives(draw), func(got *topology.Vertex, u, v float64) {
				by := func(i int) geom.Vec { return geom.Widen(mgl32.TransformCoordinate(surface(u, v).Narrow(), worlds[i])) }
				near(t, "a position", got.Position, by(c.first).Scale(u).Add(by(c.last).Scale(1-u)), 1e-5)
			})
		}
	}

	// Weights of 1 are not quite 1 between the control points.
	for i := range grid {
		grid[i].Weight = 1
	}
	d.Bind(grid, generatedUV, rig.Weight)
	d.Change(func(s *gpu.State) { s.Vertex.Blend, s.Tessellation.Segments = vertex.Blend{Matrices: 2}, 23 })
	eachVertex(t, d.Primitives(list), func(got *topology.Vertex, u, v float64) {
		near(t, "a position", got.Position, surface(u, v).Add(geom.Vec{Y: 1}), 1e-5)
	})
	rig.Must(t, d.SetWorld())
	d.Start()
	failsWith(t, "too few matrices", d.DrawRectPatch(0, nil, &gpu.RectPatch{}), gpu.ErrRange)
}

func TestTweeningMixesTessellatedPositions(t *testing.T) {
	from, to := bumpy(4, 4, 1), bumpy(4, 4, 2)
	for i := range from {
		from[i].Normal = to[i].Position
	}
	d := rig.NewDevice(t, gpu.Options{})
	d.Bind(from, generatedUV, vertex.Element{Offset: 12, Type: vertex.Float3, Usage: vertex.Position, Index: 1})
	d.Change(func(s *gpu.State) { s.Vertex.Tween, s.Vertex.TweenFactor = true, 0.25 })
	a, b := cubicBezier.field(from, 4, position), cubicBezier.field(to, 4, position)
	eachVertex(t, d.Primitives(rect(d, 0, even(4), &gpu.RectPatch{})), func(got *topology.Vertex, u, v float64) {
		near(t, "a position", got.Position, a(u, v).Scale(0.75).Add(b(u, v).Scale(0.25)), 1e-5)
	})
}

func TestDisplacementMovesEveryKindOfPatch(t *testing.T) {
	// Between the centres of the first and last sample, this map is 0.1 * (8s - 0.5).
	ramp := &tessellate.Displacement{Heights: []float32{0, 1, 2, 3, 4, 5, 6, 7}, Width: 8, Height: 1, Scale: 0.1}
	var flat []rig.Vertex // whose s is 0.25 + x/2
	for _, p := range []mgl32.Vec2{{0, 0}, {1, 0}, {0, 1}, {1, 1}, {0, 0}, {0, 1}, {1, 1}} {
		flat = append(flat, rig.Vertex{Position: p.Vec3(0), Normal: vec3{0, 0, 1}, UV: mgl32.Vec2{0.25 + p[0]/2, 0.5}})
	}
	d := rig.NewDevice(t, gpu.Options{})
	d.Change(func(s *gpu.State) { s.Tessellation = gpu.Tessellation{Segments: 4, Displacement: ramp} })
	onRamp := func(got *topology.Vertex, _, _ float64) {
		near(t, "the height", vec3{got.Position[2]}, geom.Vec{X: 0.15 + 0.4*float64(got.Position[0])}, 1e-5)
		near(t, "the normal", got.Normal, geom.Vec{X: -0.4, Z: 1}.Unit(), 1e-4)
	}
	for _, normal := range []vertex.Element{rig.Normal, generatedNormal} {
		d.Bind(flat, rig.UV, normal)
		eachVertex(t, d.Primitives(rect(d, 0, nil, &gpu.RectPatch{DegreeU: 1})), onRamp)
		eachVertex(t, d.Primitives(func() error { return d.DrawTriPatch(1, nil, &gpu.TriPatch{First: 4, Count: 3}) }), onRamp)
		eachVertex(t, d.Primitives(func() error { return d.Draw(gpu.Draw{Topology: topology.PatchList(4), Count: 4}) }), onRamp)
	}
	d.Bind(flat, rig.UV, rig.Normal)
	eachVertex(t, d.Primitives(func() error { return d.Draw(gpu.Draw{Topology: topology.TriangleStrip, Count: 4}) }), onRamp)

	d.Bind(flat, generatedUV)
	eachVertex(t, d.Primitives(rect(d, 0, nil, &gpu.RectPatch{DegreeU: 1})), func(got *topology.Vertex, u, v float64) {
		near(t, "a position", got.Position, geom.Vec{X: u, Y: v, Z: 0.1 * min(max(8*u-0.5, 0), 7)}, 1e-5)
	})
}
