package vertex_test

import (
	"hash/maphash"
	"math"
	"os"
	"reflect"
	"runtime"
	"testing"
	"time"

	"github.com/camber3d/camber"
	"github.com/camber3d/camber/assets"
	c "github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/testkit"
	"github.com/camber3d/camber/internal/testkit/allocs"
	"github.com/camber3d/camber/internal/testkit/outside"
	"github.com/camber3d/camber/systems"
)

func TestTheBackEndsAgreeOnNewellsTeapotFromTwentyCameras(t *testing.T) {
	testkit.NeedDisplay(t)
	e, d := newEngine(t, nil), newDice(2)
	e.Spawn(must(assets.Load(os.DirFS(outside.Path(t, "corpus/newell")), "teapot")))
	ok(t, e.Update())
	lower, upper, _ := systems.Bounds(e.World(), ecs.Entity{})
	center, radius, eye := lower.Add(upper).Mul(0.5), upper.Sub(lower).Len()/2, e.World().Spawn()
	for i := range rounds(20, 2) {
		camera, reach := c.Camera{}, radius*d.between(1.5, 2.5)
		if i%3 == 0 { // the near plane cuts the body
			camera.Near = reach - radius/5
		}
		ecs.Set(e.World(), eye, camera)
		ecs.Set(e.World(), eye, c.Transform{Position: center.Add(d.direction().Mul(reach))}.LookingAt(center))
		want, got := backEnd{t, false}.shoot(e, 320, 240), backEnd{t, true}.shoot(e, 320, 240)
		testkit.Keep(t, string(rune('a'+i)), got)
		wantAlike(t, got, want, 0.001)
	}
}

// spawnField adds n turning teapots that share some looks, with a camera and lights.
func spawnField(w *ecs.World, updates *ecs.Schedule, n int, looks ...*c.Look) {
	pot := assets.Teapot()
	w.Spawn(ecs.Value(c.Camera{Sky: c.Sky{Zenith: c.RGB(0, 0, 1)}}), ecs.Value(c.At(0, 60, 120).LookingAt(vec3{})))
	w.Spawn(ecs.Value(c.Light{}), ecs.Value(c.At(1, 2, 1).LookingAt(vec3{})))
	w.Spawn(ecs.Value(c.Light{Kind: c.Point, Range: 30}), ecs.Value(c.At(0, 5, 0)))
	w.Batch(func() {
		for i := range n {
			sin, cos := math.Sincos(2.4 * float64(i))
			radius := 1.5 * math.Sqrt(float64(i))
			material := c.Material{Look: looks[i%len(looks)], Tint: c.Gray(1 - float32(i%7)/14)}
			w.Spawn(ecs.Value(c.Patch{Surface: pot}), ecs.Value(material), ecs.Value(c.At(float32(radius*sin), 0, float32(radius*cos))))
		}
	})
	updates.Add(ecs.System{Name: "turn", Access: []ecs.Access{ecs.Writes[c.Transform]()}, Run: func(w *ecs.World) {
		transforms := ecs.Write[c.Transform](w)
		for _, row := range w.Query(transforms, ecs.With[c.Patch]()).All() {
			transforms.At(row).Turn(vec3{0, 1, 0}, math.Pi/2)
		}
	}})
}

func TestAThousandTeapotsTakeAsManyDrawCallsAsOneOfEachLook(t *testing.T) {
	testkit.NeedDisplay(t)
	textured := &c.Look{Texture: gpu.Texture{Image: texture(2, red, white)}}
	for _, looks := range [][]*c.Look{{nil}, {{Specular: c.Gray(1)}, textured}, {{PerPixel: true}, textured}} {
		calls := func(n int) int {
			e := newEngine(t, nil)
			spawnField(e.World(), e.Updates(), n, looks...)
			ok(t, e.Update())
			(backEnd{t, true}).shoot(e, 128, 96)
			if e.Stats().Draws-e.Stats().Culled < n*9/10 {
				t.Errorf("too few of %d teapots are in view: %+v", n, e.Stats())
			}
			return e.Stats().DrawCalls
		}
		if few, many := calls(len(looks)), calls(1000); few != many || few == 0 {
			t.Errorf("%d teapots take %d calls, and 1000 take %d", len(looks), few, many)
		}
	}
}

// variedField has every way through the vertex stage.
func variedField(t *testing.T, workers int) *systems.Pipeline {
	w, device := ecs.NewWorld(&ecs.Options{Workers: workers}), must(gpu.NewDevice(gpu.Mixed, &gpu.Options{Workers: workers}))
	t.Cleanup(w.Close)
	t.Cleanup(device.Close)
	p, picture := systems.NewPipeline(w, device), gpu.Texture{Image: texture(2, red, white)}
	spawnField(w, p.Updates, 300, nil, &c.Look{PerPixel: true, DoubleSided: true}, &c.Look{Blend: gpu.Alpha}, &c.Look{Billboard: c.UprightBillboard},
		&c.Look{Texture: picture, Coordinates: vertex.Stage{From: vertex.SphereMap}, FlatShading: true, ClipPlanes: []vec4{{0, -1, 0, 1}}},
		&c.Look{PerPixel: true, VertexShader: &vertex.Shader{Func: (*vertex.Run).FixedFunction}}, &c.Look{Depth: gpu.Depth{NoTest: true}})
	big := w.Spawn(ecs.Value(c.Mesh{Geometry: geometry(ball(100))}), ecs.Value(c.At(0, 50, 90).Scaled(12)))
	ok(t, w.SetParent(big, w.Spawn(ecs.Value(c.Patch{Surface: assets.Teapot()}), ecs.Value(c.Transform{}))))
	ecs.WriteResource[c.Environment](w).Fog = vertex.Fog{Mode: vertex.ExpFog, Density: 0.01}
	return p
}

func TestAStillFrameTessellatesNothing(t *testing.T) {
	p := variedField(t, 0)
	first := p.Frame(320, 240).Stats
	if second := p.Frame(320, 240).Stats; first.Tessellated == 0 || second.Tessellated != 0 || second.Triangles != first.Triangles {
		t.Errorf("the first frame took %+v, and the second %+v", first, second)
	}
}

func TestAnyNumberOfWorkersGivesTheSameBatches(t *testing.T) {
	one, several := variedField(t, 1), variedField(t, 5)
	for frame := range 3 {
		want, got := one.Frame(320, 240), several.Frame(320, 240)
		for _, f := range []*gpu.Frame{want, got} {
			if len(f.Problems) > 0 || f.Stats.Triangles < 5000 {
				t.Fatalf("got %+v and %v", f.Stats, f.Problems)
			}
		}
		if !reflect.DeepEqual(got.Passes, want.Passes) {
			t.Errorf("frame %d differs", frame)
		}
		ok(t, one.Update(0.1), several.Update(0.1))
	}
}

func wantNoAllocations(t *testing.T, frame func()) {
	if seed := maphash.MakeSeed(); allocs.Count(1, func() { maphash.Comparable(seed, [4]int{1}) }) > 0 {
		t.Skip("hash/maphash allocates, as it does under the tag purego")
	}
	for range 12 {
		frame()
	}
	if allocations := allocs.Count(8, frame); allocations != 0 {
		t.Errorf("8 warm frames allocate %v times", allocations)
	}
}

func TestAWarmFrameOfMovingObjectsAllocatesNothing(t *testing.T) {
	p := variedField(t, 1)
	p.BuildLevels()
	frame := func() {
		if p.Update(0.1) != nil || p.Frame(320, 240).Stats.Triangles == 0 {
			t.Fatal("no frame")
		}
	}
	wantNoAllocations(t, frame)
}

func TestAWarmFrameFromEditedBuffersAllocatesNothing(t *testing.T) {
	r, corners := newRig(t, gpu.Software, &gpu.Options{Workers: 1}), strip(-1, -1, 1, 1, 0)
	buffer, state, lights := r.bind(floats(vertex.Position, 0, corners...))[0], &gpu.State{}, make([]vertex.Light, 3)
	work := gpu.Processing{Count: 4, Dst: r.buffer(make([]byte, 64)), Layout: must(vertex.FVF{Position: vertex.XYZRHW}.Declaration())}
	frame := func() {
		r.Begin(side, side)
		ok(t, buffer.Write(0, vertex.Bytes(corners)), r.SetState(state), r.SetLights(lights...), r.Draw(fourCorners), r.ProcessVertices(work))
		r.End()
	}
	wantNoAllocations(t, frame)
}

func TestASystemCanRecordDrawsOfItsOwn(t *testing.T) {
	onBoth(t, func(t *testing.T, b backEnd) {
		e, _ := flatEngine(t)
		show(e, square(), paint(red), c.At(1, 0, 1))
		own := geometry(square())
		e.Draws().Add(ecs.System{Name: "own", After: []string{systems.Collect}, Before: []string{systems.Caps}, Run: func(*ecs.World) {
			if e.Device().SetState(&gpu.State{Vertex: unlit}) != nil || e.Device().DrawObject(&gpu.Object{Geometry: own}) != nil {
				t.Error("the draw was refused")
			}
		}})
		img := b.shoot(e, side, side)
		wantPixel(t, img, 8, 16, white)
		wantPixel(t, img, 24, 16, red)
	})
}

func TestCloseLeavesNoGoroutine(t *testing.T) {
	before := runtime.NumGoroutine()
	e := camber.New(&camber.Options{Workers: 4})
	spawnField(e.World(), e.Updates(), 1000, nil)
	ok(t, e.Update())
	(backEnd{t: t}).shoot(e, side, side)
	if runtime.NumGoroutine() <= before {
		t.Error("the engine started no goroutine")
	}
	e.Close()
	e.Close()
	for deadline := time.Now().Add(5 * time.Second); runtime.NumGoroutine() > before; time.Sleep(time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("%d goroutines became %d", before, runtime.NumGoroutine())
		}
	}
}

func TestCloseDropsAFrameUnderWay(t *testing.T) {
	r := newRig(t, gpu.Software, nil)
	ok(t, r.DrawObject(&gpu.Object{Geometry: geometry(ball(20))}))
	r.Run(gpu.VertexStage)
	r.Close()
	if len(r.End().Passes) != 0 {
		t.Error("it was finished from memory that the device had let go of")
	}
}

// A volume is one unit of work, however many blocks of output it fills.
func TestAHugeShadowVolumeIsWholeInEveryFrame(t *testing.T) {
	e := newEngine(t, nil)
	w := e.World()
	w.Spawn(ecs.Value(c.Camera{}), ecs.Value(c.At(0, 0, 5)))
	w.Spawn(ecs.Value(c.Light{Kind: c.Point, Shadows: true}), ecs.Value(c.At(0, 0, 1000)))
	w.Spawn(ecs.Value(c.Patch{Surface: assets.Sphere(1), Segments: 180}))
	for range 2 {
		// From so far, half of the triangles are lit, and each of them is in both caps.
		frame := e.Frame(64, 64)
		if got, want := len(frame.Passes[0].Volumes[0].Indices)/3, 8*2*180*180; got < want*98/100 || got > want*102/100 {
			t.Errorf("the volume has %d triangles, want about %d", got, want)
		}
	}
}
