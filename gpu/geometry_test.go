package gpu_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/internal/testkit/allocs"
)

func rightTriangle() []mgl32.Vec3 { return []mgl32.Vec3{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}} }

func geometryOf(t *testing.T, data gpu.MeshData) *gpu.Geometry {
	t.Helper()
	g, err := gpu.NewGeometry(data)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestABadMeshNamesItsFaultAndLeavesTheGeometry(t *testing.T) {
	g := geometryOf(t, gpu.MeshData{Positions: rightTriangle()})
	before := g.Data()
	for words, spoil := range map[string]func(*gpu.MeshData){
		"position 1 is NaN":                    func(m *gpu.MeshData) { m.Positions[1][2] = float32(math.NaN()) },
		"2 UVs for 3 positions":                func(m *gpu.MeshData) { m.UVs = make([]mgl32.Vec2, 2) },
		"index 2 is 3, but there are 3":        func(m *gpu.MeshData) { m.Indices = []uint32{0, 1, 3} },
		"both joints and weights":              func(m *gpu.MeshData) { m.Joints = make([][4]uint16, 3) },
		"morph target 0: invalid: it has no p": func(m *gpu.MeshData) { m.Targets = make([]gpu.MorphTarget, 1) },
		"unknown topology":                     func(m *gpu.MeshData) { m.Topology = 255 },
	} {
		if err := g.Edit(spoil); err == nil || !strings.Contains(err.Error(), words) {
			t.Errorf("got the error %v, want one that says %q", err, words)
		}
		if !reflect.DeepEqual(g.Data(), before) {
			t.Errorf("%s: the geometry became %+v", words, g.Data())
		}
	}
}

func TestAGeometryEditNeitherKeepsNorWritesTheGamesSlices(t *testing.T) {
	g, mine := geometryOf(t, gpu.MeshData{Positions: rightTriangle(), Targets: []gpu.MorphTarget{{Positions: rightTriangle()}}}), rightTriangle()
	if err := g.Edit(func(m *gpu.MeshData) { m.Positions, m.Targets[0].Positions = mine, mine }); err != nil {
		t.Fatal(err)
	}
	mine[0][2] = 7
	lift := func(m *gpu.MeshData) {
		m.Positions[0][2]++
		m.Targets[0].Positions[1][2]++
	}
	for range 10 {
		if err := g.Edit(lift); err != nil {
			t.Fatal(err)
		}
	}
	if want := append([]mgl32.Vec3{{0, 0, 7}}, rightTriangle()[1:]...); !slices.Equal(mine, want) || g.Data().Positions[0][2] != 10 {
		t.Errorf("after ten edits, the game's slice is %v and the geometry's %v", mine, g.Data().Positions)
	}
	if allocations := allocs.Count(9, func() { _ = g.Edit(lift) }); allocations != 0 {
		t.Errorf("nine steady edits allocate %v times", allocations)
	}
}

func TestPosedMorphsAndThenSkins(t *testing.T) {
	g := geometryOf(t, gpu.MeshData{
		Positions: rightTriangle(), Targets: []gpu.MorphTarget{{Positions: rightTriangle()}},
		Joints: [][4]uint16{{1}, {0, 1}, {0}}, Weights: []mgl32.Vec4{{}, {1, 1}, {1}},
	})
	turn := mgl32.HomogRotate3DX(math.Pi / 2)
	posed, err := g.Posed([]mgl32.Mat4{turn, mgl32.Translate3D(0, 4, 0).Mul4(turn)}, []float32{2})
	if err != nil {
		t.Fatal(err)
	}
	for i, want := range []mgl32.Vec3{{0, 4, 0}, {3, 2, 0}, {0, 0, 3}} {
		if at := posed.Indices[i]; posed.Positions[at].Sub(want).Len() > 1e-5 || posed.Normals[at].Sub(mgl32.Vec3{0, -1, 0}).Len() > 1e-5 {
			t.Errorf("corner %d is at %v with the normal %v, want %v", i, posed.Positions[at], posed.Normals[at], want)
		}
	}
	if _, err := g.Posed([]mgl32.Mat4{turn}, nil); err == nil {
		t.Error("one joint was enough for two")
	}
}

func TestARayMissesTrianglesWithoutArea(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	vector := func() mgl32.Vec3 { return mgl32.Vec3{random.Float32(), random.Float32(), random.Float32()} }
	for range 2000 {
		a, b, origin := vector(), vector(), vector().Add(mgl32.Vec3{0, 0, 2})
		g := geometryOf(t, gpu.MeshData{Positions: []mgl32.Vec3{a, b, b, a, a, b}})
		if hit, found := g.Raycast(origin, a.Add(b).Mul(0.5).Sub(origin)); found {
			t.Fatalf("a ray met %+v between %v and %v", hit, a, b)
		}
	}
}

func TestAFacetedMeshHasTheNormalsOfItsPosedPlanes(t *testing.T) {
	const triangles = 1500 // several chunks
	random := rand.New(rand.NewPCG(1, 1))
	point := func() mgl32.Vec3 { return mgl32.Vec3{random.Float32(), random.Float32(), random.Float32()} }
	data := gpu.MeshData{Faceted: true, Targets: make([]gpu.MorphTarget, 1)}
	for range 3 * triangles {
		data.Positions, data.Targets[0].Positions = append(data.Positions, point()), append(data.Targets[0].Positions, point())
		data.Joints, data.Weights = append(data.Joints, [4]uint16{0, 1}), append(data.Weights, point().Vec4(0))
	}
	g := geometryOf(t, data)
	for _, mirror := range []float32{1, -1} {
		joints := []mgl32.Mat4{mgl32.Scale3D(mirror, 1, 1), mgl32.Translate3D(0, 0, -1).Mul4(mgl32.Scale3D(mirror, 2, 1))}
		posed, err := g.Posed(joints, []float32{0.4})
		if err != nil || len(posed.Indices) != 3*triangles {
			t.Fatalf("got %d corners, and the error %v", len(posed.Indices), err)
		}
		for corners := range slices.Chunk(posed.Indices, 3) {
			a, b, c := posed.Positions[corners[0]], posed.Positions[corners[1]], posed.Positions[corners[2]]
			want := b.Sub(a).Cross(c.Sub(a)).Normalize().Mul(mirror)
			for _, corner := range corners {
				if got := posed.Normals[corner]; got.Sub(want).Len() > 1e-3 {
					t.Fatalf("vertex %d has the normal %v, want %v", corner, got, want)
				}
			}
		}
	}
	data.Indices = []uint32{0, 1, 2}
	if _, err := gpu.NewGeometry(data); !errors.Is(err, gpu.ErrInvalid) {
		t.Errorf("indices give the error %v", err)
	}
}
