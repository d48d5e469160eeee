package patches

import (
	"errors"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/conformance/rig"
	"github.com/camber3d/camber/internal/geom"
)

// curved has texture coordinates that are the barycentrics of its second and third corner.
var curved = []rig.Vertex{
	{Position: vec3{-0.7, -0.6, 0}, Normal: vec3{-1, -0.6, 2}, Weight: 1},
	{Position: vec3{0.8, -0.5, 0.2}, Normal: vec3{0.5, 0.2, 1}, UV: mgl32.Vec2{1, 0}, Weight: 0.5},
	{Position: vec3{0.1, 0.7, -0.1}, Normal: vec3{0.1, 0.6, 0.7}, UV: mgl32.Vec2{0, 1}},
}

// pointNormal is the triangle of Vlachos and others.
func pointNormal(corners []rig.Vertex, w [3]float64, flat, quadratic bool) (position, normal geom.Vec) {
	var cubic, edgeMean, cornerMean geom.Vec
	for i, corner := range corners {
		p, n := geom.Widen(corner.Position), geom.Widen(corner.Normal).Unit()
		position, cubic, cornerMean = position.Add(p.Scale(w[i])), cubic.Add(p.Scale(w[i]*w[i]*w[i])), cornerMean.Add(p.Scale(1.0/3))
		for _, j := range []int{(i + 1) % 3, (i + 2) % 3} {
			q := geom.Widen(corners[j].Position)
			b := p.Scale(2).Add(q).Sub(n.Scale(q.Sub(p).Dot(n))).Scale(1.0 / 3)
			cubic, edgeMean = cubic.Add(b.Scale(3*w[i]*w[i]*w[j])), edgeMean.Add(b.Scale(1.0/6))
		}
		if quadratic {
			j := (i + 1) % 3
			d, sum := geom.Widen(corners[j].Position).Sub(p), n.Add(geom.Widen(corners[j].Normal).Unit())
			normal = normal.Add(n.Scale(w[i] * w[i])).Add(sum.Sub(d.Scale(2 * d.Dot(sum) / d.Dot(d))).Unit().Scale(w[i] * w[j]))
		} else {
			normal = normal.Add(n.Scale(w[i]))
		}
	}
	if !flat {
		position = cubic.Add(edgeMean.Add(edgeMean.Sub(cornerMean).Scale(0.5)).Scale(6 * w[0] * w[1] * w[2]))
	}
	return position, normal.Unit()
}

func followsPointNormal(t *testing.T, all primitives, corners []rig.Vertex, flat, quadratic bool) {
	t.Helper()
	facesItsNormals(t, all)
	eachVertex(t, all, func(got *topology.Vertex, u, v float64) {
		position, normal := pointNormal(corners, [3]float64{1 - u - v, u, v}, flat, quadratic)
		near(t, "a position", got.Position, position, 1e-5)
		near(t, "a normal", got.Normal, normal, 1e-5)
	})
}

func TestNPatchesFromTheStreams(t *testing.T) {
	d := rig.NewDevice(t, gpu.Options{})
	d.Bind(curved, rig.Normal, rig.UV)
	for degrees := range 4 {
		flat, quadratic := degrees&1 != 0, degrees&2 != 0
		d.Change(func(s *gpu.State) {
			s.Tessellation = gpu.Tessellation{Segments: 5, LinearPositions: flat, QuadraticNormals: quadratic}
		})
		followsPointNormal(t, d.Primitives(func() error { return d.Draw(gpu.Draw{Count: 3}) }), curved, flat, quadratic)
	}
}

func TestOnlyTrianglesAboveOneSegmentBecomeNPatches(t *testing.T) {
	d := rig.NewDevice(t, gpu.Options{})
	d.Bind(bumpy(2, 3, 1), rig.Normal)
	for _, c := range []struct {
		of       topology.Topology
		segments float32
		want     int
	}{
		{topology.TriangleList, 0, 2}, {topology.TriangleList, 1, 2}, {topology.TriangleList, 3.9, 2 * 9},
		{topology.TriangleStrip, 2, 4 * 4}, {topology.TriangleFan, 2, 4 * 4}, {topology.LineList, 4, 3}, {topology.PointList, 4, 6},
	} {
		d.Change(func(s *gpu.State) { s.Tessellation.Segments = c.segments })
		if got := len(d.Primitives(func() error { return d.Draw(gpu.Draw{Topology: c.of, Count: 6}) })); got != c.want {
			t.Errorf("a %v at %v segments has %d primitives, want %d", c.of, c.segments, got, c.want)
		}
	}
	d.Start()
	failsWith(t, "adjacency", d.Draw(gpu.Draw{Topology: topology.TriangleListAdjacency, Count: 6}), gpu.ErrInvalid)
	d.Bind(curved)
	failsWith(t, "no normals", d.Draw(gpu.Draw{Count: 3}), gpu.ErrInvalid)
}

func TestTrianglesThatJoinStripsAreNotCurvedIntoFins(t *testing.T) {
	d := rig.NewDevice(t, gpu.Options{})
	d.Bind(curved, rig.Normal, rig.UV)
	d.SetIndices(gpu.NewIndexBuffer([]uint16{0, 1, 2, 2, 0, 0}))
	d.Change(func(s *gpu.State) { s.Tessellation.Segments = 5 })
	strip := func(first, count int) func() error {
		return func() error {
			return d.Draw(gpu.Draw{Topology: topology.TriangleStrip, Indexed: true, First: first, Count: count})
		}
	}
	rig.SamePicture(t, "with joins", d.Picture(strip(0, 6)), d.Picture(strip(0, 3)))
	if n := rig.Covered(d.Picture(strip(1, 5))); n > 2 { // snapping can give a line a pixel
		t.Errorf("the joins alone cover %d pixels", n)
	}
}

func TestNPatchesKeepBlendWeightsForAShader(t *testing.T) {
	d, seen := rig.NewDevice(t, gpu.Options{}), 0
	d.Bind(curved, rig.Normal, rig.UV, rig.Weight)
	shader := &vertex.Shader{Func: func(r *vertex.Run) {
		uv := r.Input(vertex.TexCoord, 0)
		for i, weight := range r.Input(vertex.BlendWeight, 0)[0] {
			near(t, "a weight", vec3{weight}, geom.Vec{X: float64(1 - uv[0][i]/2 - uv[1][i])}, 1e-5)
			seen++
		}
	}}
	d.Change(func(s *gpu.State) { s.Tessellation.Segments, s.Vertex.Shader = 3, shader })
	d.Frame(func() error { return d.Draw(gpu.Draw{Count: 3}) })
	if seen != 10 {
		t.Errorf("the shader saw %d vertices", seen)
	}
}

func TestSkinIsPosedBeforeItIsSmoothed(t *testing.T) {
	joints := []components.Transform{components.At(0.2, 0, 0.1), {Rotation: mgl32.QuatRotate(0.7, vec3{1, 0, 0})}}
	first, second := joints[0].Matrix(), joints[1].Matrix()
	posed := slices.Clone(curved)
	var data gpu.MeshData
	for i, v := range curved {
		m := first.Mul(v.Weight).Add(second.Mul(1 - v.Weight))
		posed[i].Position, posed[i].Normal = mgl32.TransformCoordinate(v.Position, m), mgl32.TransformNormal(v.Normal, m)
		data.Positions, data.Normals, data.UVs = append(data.Positions, v.Position), append(data.Normals, v.Normal), append(data.UVs, v.UV)
		data.Joints, data.Weights = append(data.Joints, [4]uint16{0, 1}), append(data.Weights, mgl32.Vec4{v.Weight, 1 - v.Weight})
	}

	d := rig.NewDevice(t, gpu.Options{})
	d.Bind(curved, rig.Normal, rig.UV, rig.Weight)
	rig.Must(t, d.SetWorld(first, second))
	d.Change(func(s *gpu.State) { s.Tessellation.Segments, s.Vertex.Blend.Matrices = 4, 2 })
	followsPointNormal(t, d.Primitives(func() error { return d.Draw(gpu.Draw{Count: 3}) }), posed, false, false)

	for _, segments := range []int{4, 0} {
		var r rig.Recorder
		s := rig.NewScene(t, gpu.Options{})
		e := rig.Add(s, components.Mesh{Geometry: rig.Geometry(t, data), Smooth: true, Segments: segments}, components.Transform{},
			&components.Look{GeometryShader: r.Shader()})
		s.Frame()
		followsPointNormal(t, r.Seen, curved, false, false)
		s.Skin(e, joints...)
		r.Seen = nil
		s.Frame()
		followsPointNormal(t, r.Seen, posed, false, false)
		if len(r.Seen) < 4 {
			t.Errorf("%d triangles at %d segments", len(r.Seen), segments)
		}
	}
}

func TestSmoothedHardEdgesAndSeamsDoNotCrack(t *testing.T) {
	// A ball of few rings with sharp creases has split normals along them, beside its seam.
	ball := rig.Ball(4, 8)
	ball.Normals = nil
	hard := assets.WithNormals(ball, 0.7)
	for _, skinned := range []bool{false, true} {
		for _, segments := range []int{3, 0} {
			var r rig.Recorder
			s := rig.NewScene(t, gpu.Options{})
			s.Size = 600
			s.Look(vec3{1, 1, 2}, vec3{})
			e := rig.Add(s, components.Mesh{Geometry: rig.Geometry(t, hard), Smooth: true, Segments: segments}, components.Transform{},
				&components.Look{GeometryShader: r.Shader()})
			if skinned {
				s.Skin(e, components.Transform{}, components.Transform{Rotation: mgl32.QuatRotate(0.5, vec3{0, 0, 1})})
			}
			s.Frame()
			mustBeClosed(t, []any{skinned, segments}, r.Seen)
			if len(r.Seen) < 4*48 {
				t.Errorf("%d triangles are not smooth", len(r.Seen))
			}
		}
	}

	// From the streams, that is the game's choice.
	var vertices []rig.Vertex
	for _, i := range hard.Indices {
		vertices = append(vertices, rig.Vertex{Position: hard.Positions[i], Normal: hard.Normals[i]})
	}
	d := rig.NewDevice(t, gpu.Options{})
	d.Bind(vertices, rig.Normal)
	for _, stitch := range []bool{false, true} {
		d.Change(func(s *gpu.State) { s.Tessellation = gpu.Tessellation{Segments: 3, Stitch: stitch} })
		if open := openEdges(d.Primitives(func() error { return d.Draw(gpu.Draw{Count: len(vertices)}) })); (open == 0) != stitch {
			t.Errorf("with Stitch %v, %d edges are open", stitch, open)
		}
	}
}

func TestMaskedCapsInAWorld(t *testing.T) {
	ball := rig.Geometry(t, rig.Ball(4, 6))
	plain, masked := rig.NewScene(t, gpu.Options{}), rig.NewScene(t, gpu.Options{Mask: gpu.NPatches | gpu.RTPatches})
	rig.Add(plain, components.Mesh{Geometry: ball}, components.Transform{}, nil)
	rig.Add(masked, components.Mesh{Geometry: ball, Smooth: true}, components.Transform{}, nil)
	rig.SamePicture(t, "smooth without N-patches", masked.Picture(), plain.Picture())
	if got := masked.Frame().Stats.Fallbacks; !slices.Equal(got, []gpu.Fallback{{Missing: gpu.NPatches, Draws: 1}}) {
		t.Errorf("the fallbacks are %v", got)
	}

	patch := masked.Spawn(ecs.Value(components.Patch{Surface: sheet(t, 1)}))
	rig.SamePicture(t, "beside a refused patch", rig.Render(t, masked.Pipeline.Frame(masked.Size, masked.Size), masked.Size), plain.Picture())
	if p := masked.Pipeline.Problems(); len(p) != 1 || p[0].Entity != patch || !errors.Is(p[0], gpu.ErrCaps) {
		t.Errorf("the problems are %v", p)
	}
}
