package bake_test

import (
	"errors"
	"io"
	"math"
	"runtime"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/internal/bake"
)

func worldOf(t *testing.T, matrix mgl32.Mat4, drawn ...ecs.Component) *ecs.World {
	w := ecs.NewWorld(nil)
	t.Cleanup(w.Close)
	for _, component := range drawn {
		w.Spawn(component, ecs.Value(components.WorldTransform{Matrix: matrix}))
	}
	return w
}

func sphere() ecs.Component { return ecs.Value(components.Patch{Surface: assets.Sphere(1)}) }

func baked(t *testing.T, w *ecs.World, options bake.Options) []bake.Part {
	parts, err := bake.World(w, options)
	if err != nil {
		t.Fatal(err)
	}
	return parts
}

func TestErrorIsInWorldUnits(t *testing.T) {
	for _, radius := range []float32{0.5, 40} {
		p, worst := baked(t, worldOf(t, mgl32.Scale3D(radius, radius, radius), sphere()), bake.Options{Error: 0.02})[0], float32(0)
		for f := range slices.Chunk(p.Indices, 3) {
			worst = max(worst, radius-p.Positions[f[0]].Add(p.Positions[f[1]]).Add(p.Positions[f[2]]).Len()/3)
		}
		if worst > 0.02 || worst < 0.002 {
			t.Errorf("at radius %v the error is %v", radius, worst)
		}
	}
}

func TestMirroredEllipsoidFacesOutward(t *testing.T) {
	p := baked(t, worldOf(t, mgl32.Scale3D(-3, 1, 2), sphere()), bake.Options{})[0]
	for i, at := range p.Positions {
		if want := (mgl32.Vec3{at[0] / 9, at[1], at[2] / 4}).Normalize(); p.Normals[i].Sub(want).Len() > 0.003 {
			t.Fatalf("the normal at %v is %v, want %v", at, p.Normals[i], want)
		}
	}
	var volume float64
	for f := range slices.Chunk(p.Indices, 3) {
		volume += float64(p.Positions[f[0]].Dot(p.Positions[f[1]].Cross(p.Positions[f[2]]))) / 6
	}
	if want := 8 * math.Pi; math.Abs(volume-want) > 0.03*want {
		t.Errorf("the volume is %v, want %v", volume, want)
	}
}

func TestSkinFollowsItsJointsAndNotItsNode(t *testing.T) {
	g, err := gpu.NewGeometry(gpu.MeshData{
		Positions: []mgl32.Vec3{{}, {1, 0, 0}, {0, 1, 0}}, Joints: [][4]uint16{{}, {}, {1}}, Weights: []mgl32.Vec4{{1}, {1}, {1}},
		Targets: []gpu.MorphTarget{{Positions: []mgl32.Vec3{{}, {2, 0, 0}, {}}}},
	})
	if err != nil {
		t.Fatal(err)
	}
	w := worldOf(t, mgl32.Mat4{})
	at := func(y float32) ecs.Component {
		return ecs.Value(components.WorldTransform{Matrix: mgl32.Translate3D(0, y, 0)})
	}
	skin := components.Skin{Joints: []ecs.Entity{w.Spawn(at(0)), w.Spawn(at(5))}, InverseBinds: []mgl32.Mat4{mgl32.Ident4(), mgl32.Translate3D(0, -1, 0)}}
	w.Spawn(at(100), ecs.Value(components.Mesh{Geometry: g}), ecs.Value(skin), ecs.Value(components.Morph{Weights: []float32{0.5}}))
	w.Spawn(ecs.Value(components.Mesh{Geometry: g}), ecs.Value(components.Hidden{}))
	if parts := baked(t, w, bake.Options{}); len(parts) != 1 || !slices.Equal(parts[0].Positions, []mgl32.Vec3{{}, {2, 0, 0}, {0, 5, 0}}) {
		t.Errorf("got %v", parts)
	}
}

func TestUnusedVerticesAreDropped(t *testing.T) {
	g, err := gpu.NewGeometry(gpu.MeshData{Topology: topology.LineList, Positions: []mgl32.Vec3{{1}, {2}, {3}, {4}}, Indices: []uint32{3, 1}})
	if err != nil {
		t.Fatal(err)
	}
	p := baked(t, worldOf(t, mgl32.Ident4(), ecs.Value(components.Mesh{Geometry: g})), bake.Options{})[0]
	if len(p.Positions) != 2 || p.Positions[p.Indices[0]][0] != 4 || p.Positions[p.Indices[1]][0] != 2 {
		t.Errorf("got %v", p)
	}
}

func TestLimitIsExactAndComesBeforeTheWork(t *testing.T) {
	strip, err := gpu.NewGeometry(gpu.MeshData{
		Topology: topology.TriangleStrip, Positions: []mgl32.Vec3{{}, {1, 0, 0}, {0, 1, 0}, {1, 1, 0}}, Indices: []uint32{0, 1, 2, 3, topology.Cut, 0, 1, 2},
	})
	if err != nil {
		t.Fatal(err)
	}
	w := worldOf(t, mgl32.Ident4(), sphere(), ecs.Value(components.Mesh{Geometry: strip}))
	for _, options := range []bake.Options{{Segments: 3}, {Error: 0.01, Smooth: 4}} {
		for _, p := range baked(t, w, options) {
			options.Limit += len(p.Indices) / 3
		}
		atLimit := bake.Check(w, options)
		options.Limit--
		if atLimit != nil || !errors.Is(bake.Check(w, options), bake.ErrLimit) {
			t.Errorf("%+v is not the greatest limit to refuse: %v", options, atLimit)
		}
	}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err = bake.World(w, bake.Options{Segments: 1024, Smooth: 1024, Limit: 1e6})
	runtime.ReadMemStats(&after)
	if !errors.Is(err, bake.ErrLimit) || after.TotalAlloc-before.TotalAlloc > 1<<20 {
		t.Errorf("got %v after %d bytes", err, after.TotalAlloc-before.TotalAlloc)
	}
}

// A shortDisk is full after so many bytes.
type shortDisk int

func (d *shortDisk) Write(p []byte) (int, error) {
	*d -= shortDisk(len(p))
	if *d < 0 {
		return 0, io.ErrShortWrite
	}
	return len(p), nil
}

func TestWritersReportProgressAndFailure(t *testing.T) {
	parts := baked(t, worldOf(t, mgl32.Ident4(), sphere(), sphere()), bake.Options{Segments: 16})
	for name, write := range map[string]func(io.Writer, []bake.Part, bake.Progress) error{"OBJ": bake.WriteOBJ, "GLB": bake.WriteGLB} {
		var shares []float64
		err := write(io.Discard, parts, func(share float64) { shares = append(shares, share) })
		if err != nil || len(shares) < 2 || !slices.IsSorted(shares) || shares[len(shares)-1] != 1 {
			t.Errorf("%s: got %v after %v", name, err, shares)
		}
		if err := write(new(shortDisk(100_000)), parts, nil); !errors.Is(err, io.ErrShortWrite) {
			t.Errorf("%s: a full disk gives %v", name, err)
		}
	}
}
