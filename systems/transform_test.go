package systems_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/systems"
)

func pipelineFor(t testing.TB, w *ecs.World) *systems.Pipeline {
	device, err := gpu.NewDevice(gpu.Mixed, nil)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(device.Close)
	t.Cleanup(w.Close)
	return systems.NewPipeline(w, device)
}

func adopt(t *testing.T, w *ecs.World, child, parent ecs.Entity) {
	if err := w.SetParent(child, parent); err != nil {
		t.Fatal(err)
	}
}

// productOfAncestors goes through mathgl, and not through Transform.Matrix.
func productOfAncestors(w *ecs.World, e ecs.Entity) mgl32.Mat4 {
	m := mgl32.Ident4()
	for ; !e.IsZero(); e = w.Parent(e) {
		if t := ecs.Get[components.Transform](w, e); t != nil {
			m = mgl32.Translate3D(t.Position.Elem()).Mul4(t.Rotation.Normalize().Mat4()).Mul4(mgl32.Scale3D(t.Scale.Vec3().Elem())).Mul4(m)
		}
	}
	return m
}

func TestWorldTransformsFollowRandomChangesToTheHierarchy(t *testing.T) {
	for seed := range uint64(10) {
		random, w := rand.New(rand.NewPCG(seed, 3)), ecs.NewWorld(nil)
		number := func() float32 { return 2*random.Float32() - 1 }
		transform := func() components.Transform {
			return components.Transform{
				Position: mgl32.Vec3{number(), number(), number()}, Rotation: mgl32.Quat{W: number(), V: mgl32.Vec3{number(), number(), number()}},
				Scale: components.Stretch(1+number()/5, -1, 1),
			}
		}
		all := w.SpawnMany(20, ecs.Value(transform())) // from before the pipeline
		adopt(t, w, all[0], all[1])
		p := pipelineFor(t, w)
		change := func() {
			i := random.IntN(len(all))
			e := all[i]
			switch random.IntN(12) {
			case 0:
				w.Despawn(e)
			case 1:
				ecs.Remove[components.Transform](w, e)
			case 2:
				ecs.Remove[components.WorldTransform](w, e)
			case 3:
				ecs.Set(w, e, transform())
			case 4:
				_ = w.SetParent(e, ecs.Entity{})
			case 5, 6, 7:
				_ = w.SetParent(e, all[random.IntN(len(all))]) // a cycle is refused
			default:
				if own := ecs.Edit[components.Transform](w, e); own != nil {
					*own = transform()
				} else if !w.Alive(e) {
					all[i] = w.Spawn(ecs.Value(transform()))
				}
			}
		}
		for step := range 200 {
			change()
			w.Batch(func() {
				for range random.IntN(5) {
					change()
				}
			})
			p.Settle()
			for _, e := range slices.DeleteFunc(slices.Clone(all), func(e ecs.Entity) bool { return !w.Alive(e) }) {
				got, want := mgl32.Ident4(), productOfAncestors(w, e)
				if world := ecs.Get[components.WorldTransform](w, e); world != nil {
					got = world.Matrix
				}
				if !got.ApproxFuncEqual(want, func(a, b float32) bool { return mgl32.Abs(a-b) < 1e-4 }) {
					t.Fatalf("seed %d, step %d: %v is at\n%vwant\n%v", seed, step, e, got, want)
				}
			}
		}
	}
}

func TestAChainTenThousandDeepMovesAsOne(t *testing.T) {
	w := ecs.NewWorld(nil)
	p, chain := pipelineFor(t, w), w.SpawnMany(10000, ecs.Value(components.At(1, 0, 0)))
	w.Batch(func() {
		for i := range len(chain) - 1 { // children before their parents
			adopt(t, w, chain[i], chain[i+1])
		}
	})
	check := func(want mgl32.Vec3) {
		t.Helper()
		p.Settle()
		if ecs.Get[components.WorldTransform](w, chain[0]).Position() != want {
			t.Errorf("the tip is at %v, want %v", ecs.Get[components.WorldTransform](w, chain[0]).Position(), want)
		}
	}
	check(mgl32.Vec3{10000, 0, 0})
	ecs.Edit[components.Transform](w, chain[9999]).Position[1] = 5
	check(mgl32.Vec3{10000, 5, 0})
	adopt(t, w, chain[2999], ecs.Entity{})
	check(mgl32.Vec3{3000, 0, 0})
}

func TestStillTransformsAreNotTouched(t *testing.T) {
	w := ecs.NewWorld(nil)
	p, all := pipelineFor(t, w), w.SpawnMany(2000, ecs.Value(components.At(1, 0, 0)))
	adopt(t, w, all[700], all[100])
	adopt(t, w, all[1500], all[700])
	touched := func() (found []ecs.Entity) {
		if err := p.Update(1); err != nil {
			t.Fatal(err)
		}
		for e := range w.Query(ecs.Changed[components.WorldTransform]()).All() {
			found = append(found, e)
		}
		return found
	}
	if first, second := touched(), touched(); len(first) != len(all) || len(second) != 0 {
		t.Errorf("the first update touched %d, and the second %d", len(first), len(second))
	}
	ecs.Edit[components.Transform](w, all[700]).Position[0]++
	ecs.Edit[components.Transform](w, all[1900]).Position[0]++
	if got, want := touched(), []ecs.Entity{all[700], all[1500], all[1900]}; !slices.Equal(got, want) {
		t.Errorf("touched %v, want %v", got, want)
	}
}
