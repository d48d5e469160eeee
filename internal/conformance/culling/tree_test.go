package culling

import (
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets"
	c "github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/internal/conformance/rig"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/systems"
)

// eachMesh visits the triangles of every mesh that is not hidden, in world space, with no help from a tree.
func eachMesh(t *testing.T, m *maze, visit func(gpu.MeshData)) {
	for e := range m.Query(ecs.With[c.Mesh](), ecs.Without[c.Hidden]()).All() {
		world, joints := ecs.Get[c.WorldTransform](m.World, e).Matrix, []mgl32.Mat4(nil)
		if skin := ecs.Get[c.Skin](m.World, e); skin != nil {
			for _, joint := range skin.Joints {
				world, joints = mgl32.Ident4(), append(joints, ecs.Get[c.WorldTransform](m.World, joint).Matrix)
			}
		}
		data, err := ecs.Get[c.Mesh](m.World, e).Geometry.Posed(joints, nil)
		rig.Must(t, err)
		for i, p := range data.Positions {
			data.Positions[i] = mgl32.TransformCoordinate(p, world)
		}
		visit(data)
	}
}

func TestRaysAndBoundsAgreeWithAScanAsTheWorldChanges(t *testing.T) {
	m, hits := newMaze(t, 7, 2), 0
	for e := range m.Query(ecs.With[c.Patch]()).All() {
		ecs.Remove[c.Patch](m.World, e)
	}
	m.shapes = m.shapes[:2]
	for step := range rig.Fewer(80) { // long enough for what has moved to come to rest
		m.step()
		if step%3 == 0 {
			m.Frame()
		}
		rays, box := make([]geom.Ray, 4), geom.Empty()
		for i := range rays {
			rays[i] = geom.Ray{Origin: geom.Widen(m.spot()), Direction: geom.Widen(m.spot().Sub(m.spot()).Normalize()), Reach: math.Inf(1)}
		}
		eachMesh(t, m, func(data gpu.MeshData) {
			for _, p := range data.Positions {
				box.Include(p)
			}
			at := func(corner int) geom.Vec { return geom.Widen(data.Positions[data.Indices[corner]]) }
			for corner := 0; data.Topology.Corners() == 3 && corner < len(data.Indices); corner += 3 {
				for i := range rays {
					rays[i].Strike(at(corner), at(corner+1), at(corner+2), 0)
				}
			}
		})
		for _, want := range rays {
			got, found := systems.Raycast(m.World, c.Ray{Origin: want.Origin.Narrow(), Direction: want.Direction.Narrow()}, 0)
			if found == math.IsInf(want.Reach, 1) || found && math.Abs(float64(got.Distance)-want.Reach) > 1e-3 {
				t.Fatalf("step %d: the ray finds %+v, want a distance of %v", step, got, want.Reach)
			}
			if found {
				hits++
			}
		}
		// The box of a turned ball is up to 0.42 larger than the ball.
		lower, upper, _ := systems.Bounds(m.World, ecs.Entity{})
		for axis := range 3 {
			if below, above := box.Min[axis]-lower[axis], upper[axis]-box.Max[axis]; min(below, above) < -1e-4 || max(below, above) > 0.75 {
				t.Fatalf("step %d: the bounds are %v to %v, want %v", step, lower, upper, box)
			}
		}
	}
	if hits < rig.Fewer(160) {
		t.Errorf("only %d rays hit", hits)
	}
}

// crowded returns a scene with many boxes behind its camera, and the last of them.
func crowded(t *testing.T, look *c.Look) (*rig.Scene, ecs.Entity) {
	s := rig.NewScene(t, gpu.Options{})
	all := s.SpawnMany(5000, ecs.Value(c.Mesh{Geometry: assets.Box(1, 1, 1)}), ecs.Value(c.At(0, 0, 50)))
	last := all[len(all)-1]
	ecs.Set(s.World, last, c.Mesh{Geometry: assets.Box(1, 1, 1)})
	ecs.Set(s.World, last, c.Material{Look: look})
	ecs.Set(s.World, last, c.At(0, -3.5, 0))
	if stats := s.Frame().Stats; stats.Triangles > 0 || stats.Saved.Skipped < 4700 || stats.Draws != 5000 || stats.Culled != 5000 {
		t.Fatalf("with nothing in view: %+v", stats)
	}
	return s, last
}

func TestWhateverBringsAnEntityIntoViewShowsAtOnce(t *testing.T) {
	for name, change := range map[string]func(*rig.Scene, ecs.Entity, *c.Look){
		"its transform": func(s *rig.Scene, e ecs.Entity, _ *c.Look) { ecs.Edit[c.Transform](s.World, e).Position[1] = 0 },
		"a new parent": func(s *rig.Scene, e ecs.Entity, _ *c.Look) {
			rig.Must(t, s.SetParent(e, s.Spawn(ecs.Value(c.At(0, 3, 0)))))
		},
		"a shader in its look": func(_ *rig.Scene, _ ecs.Entity, look *c.Look) { look.VertexShader = lift },
		"another geometry": func(s *rig.Scene, e ecs.Entity, _ *c.Look) {
			ecs.Edit[c.Mesh](s.World, e).Geometry = assets.Box(1, 9, 1)
		},
		"an edit of its geometry": func(s *rig.Scene, e ecs.Entity, _ *c.Look) {
			rig.Must(t, ecs.Get[c.Mesh](s.World, e).Geometry.Set(assets.Box(1, 9, 1).Data()))
		},
		"a patch": func(s *rig.Scene, e ecs.Entity, _ *c.Look) { ecs.Set(s.World, e, c.Patch{Surface: assets.Sphere(3)}) },
		"a second camera": func(s *rig.Scene, _ ecs.Entity, _ *c.Look) {
			s.Spawn(ecs.Value(c.Camera{Order: 1}), ecs.Value(c.At(0, -3.5, 5)))
		},
	} {
		look := &c.Look{}
		s, e := crowded(t, look)
		change(s, e, look)
		if rig.Covered(s.Picture()) == 0 {
			t.Errorf("%s does not", name)
		}
	}
}

func TestAFaultOutOfViewIsFoundAndStaysListed(t *testing.T) {
	look := &c.Look{}
	s, _ := crowded(t, look)
	look.LineWidth = -1
	listed := 0
	for range 40 {
		s.Pipeline.Frame(s.Size, s.Size)
		if len(s.Pipeline.Problems()) == 1 {
			listed++
		} else if listed > 0 {
			t.Fatalf("after %d frames, the problems are %v", listed, s.Pipeline.Problems())
		}
	}
	if listed < 20 {
		t.Errorf("it is listed in %d frames", listed)
	}
}

func TestAWarmFlightAllocatesNothing(t *testing.T) {
	s, _, _ := walledOff(t, 400, nil)
	s.Environment().FullDetail = false
	rig.Add(s, c.Mesh{Geometry: rig.Hills(t, 70, 50)}, c.At(0, -3, 0), nil)
	s.Pipeline.BuildLevels()
	frame := 0
	rig.NoAllocations(t, func() {
		frame++
		sin, cos := math.Sincos(float64(frame%20) * math.Pi / 10)
		s.Look(vec3{8 * float32(sin), 1, 8 + 4*float32(cos)}, vec3{0, 0, -10})
		s.Frame()
	})
}

func TestRaysFindAWriteThroughAKeptPointerWithoutFrames(t *testing.T) {
	s := rig.NewScene(t, gpu.Options{})
	all := s.SpawnMany(20, ecs.Value(c.Mesh{Geometry: assets.Box(1, 1, 1)}), ecs.Value(c.At(0, -3, 0)))
	kept, ray, hits := ecs.Edit[c.Mesh](s.World, all[7]), c.Ray{Origin: vec3{0, 0, 5}, Direction: vec3{0, 0, -1}}, 0
	for i := range 30 {
		if _, found := systems.Raycast(s.World, ray, 0); found {
			hits++
		}
		if i == 0 {
			kept.Geometry = assets.Box(1, 9, 1)
		}
	}
	if hits < 19 {
		t.Errorf("%d of the rays hit", hits)
	}
}
