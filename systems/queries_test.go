package systems_test

import (
	"fmt"
	"math"
	"runtime"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/systems"
)

func wantVector(t *testing.T, what string, got, want mgl32.Vec3) {
	t.Helper()
	if near := got.Sub(want).Len() < 1e-3; !near {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func TestFindLooksAtAndBelowARoot(t *testing.T) {
	w := ecs.NewWorld(nil)
	defer w.Close()
	cars, wheels := w.SpawnMany(2, ecs.Value(components.Name("car"))), w.SpawnMany(2, ecs.Value(components.Name("wheel")))
	adopt(t, w, wheels[0], cars[0])
	adopt(t, w, wheels[1], cars[1])
	for _, test := range []struct {
		root ecs.Entity
		name string
		want ecs.Entity
	}{{name: "wheel", want: wheels[0]}, {cars[1], "wheel", wheels[1]}, {cars[1], "car", cars[1]}, {root: wheels[0], name: "car"}, {name: "boat"}} {
		if got := systems.Find(w, test.root, test.name); got != test.want {
			t.Errorf("below %v, %q is %v, want %v", test.root, test.name, got, test.want)
		}
	}
}

func TestARayMeetsTheFirstMeshOrPatch(t *testing.T) {
	w := ecs.NewWorld(nil)
	p, ray := pipelineFor(t, w), components.Ray{Origin: mgl32.Vec3{0.5, 0, 10}, Direction: mgl32.Vec3{0, 0, -3}}
	// The box is turned by 45 degrees, and then stretched and mirrored by its parent: a rhombus with |x|/2 + |z| = 1.
	box := w.Spawn(ecs.Value(components.Mesh{Geometry: assets.Box(math.Sqrt2, 1, math.Sqrt2)}),
		ecs.Value(components.Transform{Rotation: mgl32.QuatRotate(math.Pi/4, mgl32.Vec3{0, 1, 0})}))
	parent := w.Spawn(ecs.Value(components.Transform{Scale: components.Stretch(-2, 1, 1)}))
	adopt(t, w, box, parent)
	ball := w.Spawn(ecs.Value(components.Patch{Surface: assets.Sphere(1)}), ecs.Value(components.At(-2.5, 0, -10).Scaled(5)), ecs.Value(components.Layers(4)))
	check := func(layers components.Layers, want ecs.Entity, z float32, normal mgl32.Vec3) {
		t.Helper()
		p.Settle()
		hit, found := systems.Raycast(w, ray, layers)
		if !found || hit.Entity != want || mgl32.Abs(hit.Distance-(ray.Origin[2]-z)) > 1e-3 {
			t.Errorf("got %+v, want %v at z = %v", hit, want, z)
		}
		wantVector(t, "the point", hit.Position, mgl32.Vec3{0.5, 0, z})
		wantVector(t, "the normal", hit.Normal, normal.Normalize())
	}
	check(0, box, 0.75, mgl32.Vec3{1, 0, 2})
	check(4, ball, -6, mgl32.Vec3{3, 0, 4})
	ray.Origin[2] = 0
	check(0, box, -0.75, mgl32.Vec3{-1, 0, 2})
	ecs.Set(w, parent, components.Hidden{})
	check(0, ball, -6, mgl32.Vec3{3, 0, 4})
	for _, direction := range []mgl32.Vec3{{0, 0, 1}, {}, {float32(math.NaN())}} {
		if hit, found := systems.Raycast(w, components.Ray{Origin: ray.Origin, Direction: direction}, 0); found {
			t.Errorf("a ray along %v met %+v", direction, hit)
		}
	}
}

func TestBoundsAndRaysSeeTheHierarchyAndThePose(t *testing.T) {
	w := ecs.NewWorld(nil)
	p := pipelineFor(t, w)
	if _, _, found := systems.Bounds(w, ecs.Entity{}); found {
		t.Error("an empty world has bounds")
	}
	corners := []mgl32.Vec3{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}
	flag, err := gpu.NewGeometry(gpu.MeshData{
		Positions: corners, Targets: []gpu.MorphTarget{{Positions: corners}}, Joints: make([][4]uint16, 3), Weights: slices.Repeat([]mgl32.Vec4{{1}}, 3),
	})
	if err != nil {
		t.Fatal(err)
	}
	root, box := w.Spawn(ecs.Value(components.At(10, 0, 0).Scaled(2))), w.Spawn(ecs.Value(components.Mesh{Geometry: assets.Box(1, 2, 3)}))
	adopt(t, w, box, root)
	posed := w.Spawn(ecs.Value(components.Mesh{Geometry: flag}), ecs.Value(components.At(-99, 0, 0)),
		ecs.Value(components.Morph{Weights: []float32{2}}), ecs.Value(components.Skin{Joints: []ecs.Entity{root}}))
	w.Spawn(ecs.Value(components.Mesh{Geometry: flag}), ecs.Value(components.Hidden{}))
	p.Settle()
	for from, want := range map[ecs.Entity][2]mgl32.Vec3{root: {{9, -2, -3}, {11, 2, 3}}, posed: {{10, 0, 0}, {16, 6, 0}}, {}: {{9, -2, -3}, {16, 6, 3}}} {
		lower, upper, _ := systems.Bounds(w, from)
		wantVector(t, "the lower corner", lower, want[0])
		wantVector(t, "the upper corner", upper, want[1])
	}
	if hit, _ := systems.Raycast(w, components.Ray{Origin: mgl32.Vec3{15, 0.5, 4}, Direction: mgl32.Vec3{0, 0, -1}}, 0); hit.Entity != posed || hit.Distance != 4 {
		t.Errorf("got %+v, want %v at a distance of 4", hit, posed)
	}
}

// limbs spawns skins of some triangles, whose last vertex follows a joint that is far from its bind pose.
func limbs(t testing.TB, w *ecs.World, skins, triangles int) {
	data := gpu.MeshData{
		Positions: slices.Repeat([]mgl32.Vec3{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, triangles),
		Joints:    make([][4]uint16, 3*triangles), Weights: slices.Repeat([]mgl32.Vec4{{1}}, 3*triangles),
	}
	data.Joints[3*triangles-1][0], data.Targets = 1, []gpu.MorphTarget{{Positions: data.Positions}}
	g, err := gpu.NewGeometry(data)
	if err != nil {
		t.Fatal(err)
	}
	joints := []ecs.Entity{w.Spawn(ecs.Value(components.Transform{})), w.Spawn(ecs.Value(components.At(0, 99, 0)))}
	w.SpawnMany(skins, ecs.Value(components.Mesh{Geometry: g}), ecs.Value(components.Skin{Joints: joints}))
	w.SpawnMany(skins, ecs.Value(components.Mesh{Geometry: g}), ecs.Value(components.Morph{Weights: []float32{3}}), ecs.Value(components.At(50, 0, 0)))
}

func down(x, y float32) components.Ray {
	return components.Ray{Origin: mgl32.Vec3{x, y, 5}, Direction: mgl32.Vec3{0, 0, -1}}
}

func TestARayPosesOnlyTheMeshesThatItComesNear(t *testing.T) {
	const skins, triangles = 10, 3000
	w := ecs.NewWorld(nil)
	p := pipelineFor(t, w)
	limbs(t, w, skins, triangles)
	p.Settle()
	for _, ray := range []components.Ray{down(0.01, 90), down(53.5, 0.1)} {
		if hit, found := systems.Raycast(w, ray, 0); !found || hit.Distance != 5 {
			t.Errorf("a ray from %v, far from the bind pose, gives %+v", ray.Origin, hit)
		}
	}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, found := systems.Raycast(w, down(-200, 0), 0)
	runtime.ReadMemStats(&after)
	if bytes := after.TotalAlloc - before.TotalAlloc; found || bytes > 3*triangles*12 {
		t.Errorf("a ray that passes far from all hit something: %v; it allocated %d bytes, as if it had posed a mesh", found, bytes)
	}
}

// The time should not depend on the number of triangles.
func BenchmarkRaycastPastSkins(b *testing.B) {
	for _, triangles := range []int{3, 1233} {
		b.Run(fmt.Sprint(triangles), func(b *testing.B) {
			w := ecs.NewWorld(nil)
			p := pipelineFor(b, w)
			limbs(b, w, 75, triangles)
			p.Settle()
			for b.Loop() {
				systems.Raycast(w, down(-200, 0), 0)
			}
		})
	}
}
