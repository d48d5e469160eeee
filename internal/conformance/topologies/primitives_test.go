package topologies

import (
	"errors"
	"fmt"
	"image/color"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/conformance/rig"
)

// numbered returns vertices whose x is their number.
func numbered(n int) []rig.Vertex {
	vertices := make([]rig.Vertex, n)
	for i := range vertices {
		vertices[i].Position[0] = float32(i)
	}
	return vertices
}

func numbersOf(primitives [][]topology.Vertex) (numbers []uint32) {
	for _, v := range slices.Concat(primitives...) {
		numbers = append(numbers, uint32(v.Position[0]))
	}
	return numbers
}

// Package topology checks its own lists against Direct3D's tables.
func TestEveryTopologyReachesTheGeometryStageInOrder(t *testing.T) {
	eachDoor(t, func(t *testing.T, draw door) {
		for of := topology.TriangleList; of.Valid(); of++ {
			if of.Kind() == topology.Patches && slices.Contains([]int{3, 10, 21, 4, 9, 16, 25}, of.Corners()) {
				continue
			}
			var r rig.Recorder
			var shapes []shape
			var want []uint32
			for n := range max(14, 2*of.Corners()+2) {
				s := shape{gpu.MeshData{Topology: of}, components.Look{GeometryShader: r.Shader()}}
				for _, v := range numbered(n) {
					s.Positions = append(s.Positions, v.Position)
				}
				shapes, want = append(shapes, s), topology.AppendRange(want, of, n)
			}
			draw(t, false, shapes...)
			if !slices.Equal(numbersOf(r.Seen), want) || len(r.Seen)*of.Corners() != len(want) {
				t.Errorf("a %v gives %v, want %v", of, numbersOf(r.Seen), want)
			}
		}
	})
}

func TestCutsBaseVerticesAndInstances(t *testing.T) {
	d := rig.NewDevice(t, gpu.Options{})
	d.Bind(numbered(0x10004))
	const cut, strip = topology.Cut16, topology.TriangleStrip
	for name, c := range map[string]struct {
		indices *gpu.IndexBuffer
		draw    gpu.Draw
		want    []uint32
	}{
		"cuts":            {gpu.NewIndexBuffer([]uint16{cut, 0, 1, 2, cut, cut, 3, 4, 5, 6, cut}), gpu.Draw{Count: 11}, []uint32{0, 1, 2, 3, 4, 5, 4, 6, 5}},
		"a wide cut":      {gpu.NewIndexBuffer([]uint32{0, 1, topology.Cut, 2, 3, 4}), gpu.Draw{Count: 6}, []uint32{2, 3, 4}},
		"a wide 0xFFFF":   {gpu.NewIndexBuffer([]uint32{0, 0xFFFF, 1}), gpu.Draw{Count: 3}, []uint32{0, 0xFFFF, 1}},
		"a sum of 0xFFFF": {gpu.NewIndexBuffer([]uint16{0xFFFD, 0xFFFE, 0, cut}), gpu.Draw{Count: 4, BaseVertex: 2}, []uint32{0xFFFF, 0x10000, 2}},
		"a negative base": {gpu.NewIndexBuffer([]uint16{9, 7, 5, 6, cut}), gpu.Draw{First: 1, Count: 4, BaseVertex: -5}, []uint32{2, 0, 1}},
		"instances":       {gpu.NewIndexBuffer([]uint16{3, 4, 5}), gpu.Draw{Count: 3, Instances: 2}, []uint32{3, 4, 5, 3, 4, 5}},
		"only cuts":       {gpu.NewIndexBuffer([]uint16{cut, cut, cut}), gpu.Draw{Count: 3}, nil},
		"no indices":      {nil, gpu.Draw{First: 7, Count: 4}, []uint32{7, 8, 9, 8, 10, 9}},
	} {
		d.SetIndices(c.indices)
		c.draw.Topology, c.draw.Indexed = strip, c.indices != nil
		if got := numbersOf(d.Primitives(func() error { return d.Draw(c.draw) })); !slices.Equal(got, c.want) {
			t.Errorf("%s: %v, want %v", name, got, c.want)
		}
	}

	d.Start()
	d.SetIndices(nil)
	if err := d.Draw(gpu.Draw{Count: 3, Indexed: true}); !errors.Is(err, gpu.ErrInvalid) {
		t.Errorf("without an index buffer: %v", err)
	}
	if err := d.Draw(gpu.Draw{Topology: topology.PatchList(5), Count: 5}); !errors.Is(err, gpu.ErrInvalid) {
		t.Errorf("patches of 5 points without a geometry shader: %v", err)
	}
	d.SetIndices(gpu.NewIndexBuffer([]uint16{0, 1, 2}))
	for _, base := range []int{-1, 0x10002} {
		if err := d.Draw(gpu.Draw{Count: 3, Indexed: true, BaseVertex: base}); !errors.Is(err, gpu.ErrRange) {
			t.Errorf("with a base vertex of %d: %v", base, err)
		}
	}
}

func TestOneShapeInEveryTopologyHasTheSamePixels(t *testing.T) {
	// A pentagon, counter-clockwise, and two vertices that only adjacency names.
	pentagon := colored(pixels(0, 10, 50, 40, 58, 57, 30, 35, 5, 6, 20, 0, 0, 64, 64), red, green, blue, white)
	const cut = topology.Cut
	eachDoor(t, func(t *testing.T, draw door) {
		want := draw.flat(t, shape{MeshData: indexed(pentagon, topology.TriangleList, 1, 2, 0, 2, 3, 0, 3, 4, 0)})
		if area := rig.Covered(want); area < 1750 || area > 1770 { // it is 1760.5
			t.Errorf("the pentagon covers %d pixels", area)
		}
		for _, data := range []gpu.MeshData{
			indexed(pentagon, topology.TriangleFan, 0, 1, 2, 3, 4),
			indexed(pentagon, topology.TriangleFan, 0, 1, 2, cut, 3, 4, 0, 2),
			indexed(pentagon, topology.TriangleStrip, 1, 2, 0, 3, 4),
			indexed(pentagon, topology.TriangleStrip, 1, 2, 0, cut, 2, 3, 0, 4),
			indexed(pentagon, topology.TriangleStripAdjacency, 1, 5, 2, 6, 0, 5, 3, 6, 4, 5),
			indexed(pentagon, topology.TriangleListAdjacency, 1, 5, 2, 6, 0, 5, 2, 5, 3, 6, 0, 5, 3, 5, 4, 6, 0, 6),
		} {
			rig.SamePicture(t, fmt.Sprint(data.Topology, data.Indices), draw.flat(t, shape{MeshData: data}), want)
			if n := rig.Covered(draw.flat(t, shape{data, components.Look{Cull: gpu.CullFront}})); n > 0 {
				t.Errorf("the %v %v has %d pixels of back faces", data.Topology, data.Indices, n)
			}
		}
		want = draw.flat(t, shape{MeshData: indexed(pentagon, topology.LineList, 0, 1, 1, 2)})
		for _, data := range []gpu.MeshData{
			indexed(pentagon, topology.LineStrip, 0, 1, 2),
			indexed(pentagon, topology.LineStripAdjacency, 5, 0, 1, 2, 6),
			indexed(pentagon, topology.LineListAdjacency, 5, 0, 1, 6, 6, 1, 2, 5),
		} {
			rig.SamePicture(t, data.Topology.String(), draw.flat(t, shape{MeshData: data}), want)
		}
	})
}

func TestFlatShadingFollowsTheLeadingVertex(t *testing.T) {
	var xy []float32
	var colors []mgl32.Vec4
	for i := range 12 { // a zigzag, of which no three that make a triangle lie in a line
		xy, colors = append(xy, float32(4+5*i), float32(10+i%2*40+i*i%7)), append(colors, mgl32.Vec4{float32(i) / 16, 0, 0, 1})
	}
	eachDoor(t, func(t *testing.T, draw door) {
		for of, leading := range map[topology.Topology][]float32{
			topology.PointList:              {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11},
			topology.LineList:               {0, 2, 4, 6, 8, 10},
			topology.LineStrip:              {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10},
			topology.TriangleList:           {0, 3, 6, 9},
			topology.TriangleStrip:          {0, 1, 2, 3, 4, 5, 6, 7, 8, 9},
			topology.TriangleFan:            {1, 2, 3, 4, 5, 6, 7, 8, 9, 10},
			topology.LineListAdjacency:      {1, 5, 9},
			topology.LineStripAdjacency:     {1, 2, 3, 4, 5, 6, 7, 8, 9},
			topology.TriangleListAdjacency:  {0, 6},
			topology.TriangleStripAdjacency: {0, 2, 4, 6},
		} {
			for _, fill := range []gpu.Fill{gpu.FillSolid, gpu.FillWireframe, gpu.FillPoints} {
				look := components.Look{FlatShading: true, Cull: gpu.CullNone, Fill: fill}
				// The plane cuts the leading vertex off some.
				if of.Kind() != topology.Points && fill == gpu.FillSolid {
					look.ClipPlanes = []mgl32.Vec4{{0, -1, 0, 21}}
				}
				data := colored(pixels(of, xy...), colors...)
				var got []float32
				for _, corners := range rig.Triangles(draw(t, false, shape{data, look})) {
					got = append(got, 16*corners[0].R)
					if corners[1].R != corners[0].R || corners[2].R != corners[0].R {
						t.Fatalf("a %v in fill mode %d is not flat: %v", of, fill, corners)
					}
				}
				slices.Sort(got) // a look's back faces come before its fronts
				got = slices.Compact(got)
				if !slices.Equal(got, leading) {
					t.Errorf("a %v in fill mode %d has the colours of %v, want %v", of, fill, got, leading)
				}
			}
		}
	})
}

func TestDegenerateShapesDrawNothing(t *testing.T) {
	eachDoor(t, func(t *testing.T, draw door) {
		for _, data := range []gpu.MeshData{
			pixels(topology.LineList, 20, 20, 20, 20),
			pixels(topology.TriangleList, 20, 20, 20, 20, 20, 20, 5, 5, 40, 9, 40, 9, 8, 8, 16, 16, 48, 48),
			{Topology: topology.LineList, Positions: []vec3{{0, 0, -2}, {0, 0, -50}, {0, 0, 5}, {0, 0, -5}, {}, {}}}, // end on
			{Positions: []vec3{{}, {1, 0, -5}, {0, 1, -5}}},                                                          // through the eye
		} {
			for _, fill := range []gpu.Fill{gpu.FillSolid, gpu.FillWireframe} {
				if all := rig.Triangles(draw(t, true, shape{data, components.Look{Cull: gpu.CullNone, Fill: fill, LineWidth: 9}})); len(all) > 0 {
					t.Errorf("%v in fill mode %d gives %v", data.Positions, fill, all)
				}
			}
		}
	})
}

func TestPatchListsDrawWhatSinglePatchesDraw(t *testing.T) {
	d := rig.NewDevice(t, gpu.Options{})
	d.Change(func(s *gpu.State) { s.Tessellation.Segments = 5 })
	normal := vertex.Element{Type: vertex.Float3, Method: vertex.CrossUV, Usage: vertex.Normal}
	for points, degree := range map[int]int{3: 0, 10: 0, 21: 0, 4: 1, 9: 2, 16: 3, 25: 4} {
		var vertices []rig.Vertex
		data := gpu.MeshData{Topology: topology.PatchList(points)}
		for i := range 2*points + 1 {
			p := vec3{float32(i*i%11)/6 - 0.9, float32(i%7)/4 - 0.8, float32(i%5) / 9}
			vertices = append(vertices, rig.Vertex{Position: p, Color: vec3{p[2], 1 - p[2], 0.5}.Vec4(1)})
			data.Positions, data.Colors = append(data.Positions, p), append(data.Colors, vertices[i].Color)
		}
		d.Bind(vertices, rig.Color, normal)
		singly := func() error {
			if degree == 0 {
				return errors.Join(d.DrawTriPatch(0, nil, &gpu.TriPatch{Count: points}), d.DrawTriPatch(0, nil, &gpu.TriPatch{First: points, Count: points}))
			}
			return errors.Join(d.DrawRectPatch(0, nil, &gpu.RectPatch{DegreeU: degree}), d.DrawRectPatch(0, nil, &gpu.RectPatch{DegreeU: degree, Row: degree + 1}))
		}
		listed := func() error { return d.Draw(gpu.Draw{Topology: data.Topology, Count: len(vertices)}) }
		want := d.Primitives(singly)
		if got := d.Primitives(listed); len(want) == 0 || !slices.EqualFunc(got, want, slices.Equal) {
			t.Errorf("a %v has %d triangles, which differ from the %d of its patches", data.Topology, len(got), len(want))
		}

		var r rig.Recorder
		s := rig.NewScene(t, gpu.Options{})
		rig.Add(s, components.Mesh{Geometry: rig.Geometry(t, data), Segments: 5}, components.Transform{}, &components.Look{Unlit: true, GeometryShader: r.Shader()})
		s.Frame()
		if !slices.EqualFunc(slices.Concat(r.Seen...), slices.Concat(want...), func(a, b topology.Vertex) bool {
			return a.Position == b.Position && a.Normal == b.Normal && a.Diffuse == b.Diffuse
		}) {
			t.Errorf("a Mesh of a %v differs from its patches", data.Topology)
		}
	}
}

func TestClippedTrianglesLeaveNoGapAndNoOverlap(t *testing.T) {
	// A floor of two triangles, reaching behind the eye and far past the sides. Its far edge is at row 33.
	floor := gpu.MeshData{Topology: topology.TriangleFan, Positions: []vec3{{-900, -1, 50}, {700, -1, 80}, {800, -1, -32}, {-600, -1, -32}}}
	eachDoor(t, func(t *testing.T, draw door) {
		frame := draw(t, true, shape{MeshData: floor})
		rig.SamePicture(t, "the floor", rig.Render(t, frame, side), boxes(box{0, 33, side, side, white}))
		batch := &frame.Passes[0].Batches[0]
		batch.Blend, batch.WriteDepth = gpu.Alpha, false
		for i := range batch.Vertices {
			batch.Vertices[i].A /= 2
		}
		eachPixel(rig.Render(t, frame, side), func(at vec2, c color.RGBA) {
			if c.A > 129 {
				t.Fatalf("%v is covered twice", at)
			}
		})
	})
}
