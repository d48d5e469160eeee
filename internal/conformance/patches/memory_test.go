package patches

import (
	"flag"
	"math"
	"runtime"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/conformance/rig"
	"github.com/camber3d/camber/tessellate"
)

func TestEntitiesShareATessellationThatEditsRefresh(t *testing.T) {
	spawn := func(surface *tessellate.Surface) *rig.Scene {
		s := rig.NewScene(t, gpu.Options{})
		for i := range 4 {
			rig.Add(s, components.Patch{Surface: surface, Segments: 5}, components.At(float32(i%2*2-1), float32(i/2*2-1), 0), bothSides)
		}
		return s
	}
	surface := sheet(t, 0)
	s := spawn(surface)
	for seed := range uint64(12) {
		rig.Must(t, surface.Edit(func(shape *tessellate.Shape) { copy(shape.Rects[0].Points, pointsOf(bumpy(4, 4, seed))) }))
		if stats := s.Frame().Stats; stats.Tessellated != 50 || stats.Triangles != 4*50 {
			t.Fatalf("after edit %d, %d triangles were made and %d drawn", seed, stats.Tessellated, stats.Triangles)
		}
		if made := s.Frame().Stats.Tessellated; made != 0 {
			t.Fatalf("the next frame made %d anew", made)
		}
		rig.SamePicture(t, "edited", s.Picture(), spawn(sheet(t, seed)).Picture())
	}
}

func TestEditRefreshesASmoothedMesh(t *testing.T) {
	spawn := func(g *gpu.Geometry) *rig.Scene {
		s := rig.NewScene(t, gpu.Options{})
		rig.Add(s, components.Mesh{Geometry: g, Smooth: true}, components.Transform{}, nil)
		return s
	}
	g := rig.Geometry(t, rig.Ball(3, 3))
	s := spawn(g)
	for sectors := 4; sectors < 12; sectors++ {
		rig.Must(t, g.Set(rig.Ball(3, sectors)))
		rig.SamePicture(t, "edited", s.Picture(), spawn(rig.Geometry(t, rig.Ball(3, sectors))).Picture())
	}
}

func TestEditAfterADrawLeavesItAlone(t *testing.T) {
	d, surface := rig.NewDevice(t, gpu.Options{}), sheet(t, 0)
	draws := func(edit bool) func() error {
		return func() error {
			for seed := range uint64(4) {
				drawn := sheet(t, seed)
				if edit {
					rig.Must(t, surface.Set(drawn.Shape()))
					drawn = surface
				}
				world := mgl32.Translate3D(float32(seed%2)-0.5, float32(seed/2)-0.5, 0).Mul4(mgl32.Scale3D(0.5, 0.5, 0.5))
				rig.Must(t, d.DrawObject(&gpu.Object{Surface: drawn, World: world, Segments: 4}))
			}
			return surface.Set(tessellate.Shape{})
		}
	}
	rig.SamePicture(t, "edited between draws", d.Picture(draws(true)), d.Picture(draws(false)))
}

func TestCacheKeepsToItsBudgetAndHandlesOutliveIt(t *testing.T) {
	const budget = 200 << 10
	d := rig.NewDevice(t, gpu.Options{CacheBytes: budget})
	d.Bind(bumpy(4, 4, 1), rig.Color)
	want := d.Picture(rect(d, 1, even(20), &gpu.RectPatch{}))
	one := d.Frame(rect(d, 1, nil, nil)).Stats.CacheBytes
	if one < 21*21*(3+4)*4 || one > budget/2 {
		t.Fatalf("one tessellation takes %d bytes", one)
	}
	for range 50 { // it has earned a long stay
		d.Frame(rect(d, 1, nil, nil))
	}
	d.Frame(rect(d, 2, even(20), &gpu.RectPatch{}))
	if made := d.Frame(rect(d, 1, nil, nil)).Stats.Tessellated; made != 0 {
		t.Errorf("within the budget, %d triangles were made anew", made)
	}
	for handle := uint32(2); handle < 12; handle++ {
		d.Frame(rect(d, handle, even(20), &gpu.RectPatch{}))
		for range 5 {
			if bytes := d.Frame(rect(d, handle, nil, nil)).Stats.CacheBytes; bytes > budget+2*one {
				t.Fatalf("the cache holds %d bytes", bytes)
			}
		}
	}
	frame := d.Frame(rect(d, 1, nil, nil))
	if frame.Stats.Tessellated != 800 {
		t.Errorf("the oldest tessellation was kept: %d triangles were made anew", frame.Stats.Tessellated)
	}
	rig.SamePicture(t, "after eviction", rig.Render(t, frame, d.Size), want)

	// What a frame uses is kept whatever its size, and all is given back in time.
	for range 2 {
		frame = d.Frame(rect(d, 1, even(200), nil))
	}
	if frame.Stats.Tessellated != 0 || frame.Stats.CacheBytes < 10*budget {
		t.Errorf("a tessellation in use was dropped: %+v", frame.Stats)
	}
	rig.Must(t, d.DeletePatch(1))
	for i := range 1300 {
		frame = d.Frame(func() error { return nil })
		if frame.Stats.CacheBytes > budget {
			t.Fatalf("idle frame %d holds %d bytes", i, frame.Stats.CacheBytes)
		}
	}
	if frame.Stats.CacheBytes != 0 {
		t.Errorf("%d bytes are never given back", frame.Stats.CacheBytes)
	}
}

var fieldFrames = flag.Int("frames", 0, "how many frames to fly over the field of teapots, at full size")

func TestFieldOfTeapotsKeepsFlatMemory(t *testing.T) {
	frames, size, budget := rig.Fewer(400), 160, 2<<20
	if *fieldFrames > 0 {
		frames, size, budget = *fieldFrames, 720, 64<<20
	}
	s, teapot := rig.NewScene(t, gpu.Options{Workers: 2, CacheBytes: budget}), assets.Teapot()
	s.Size = size
	for i := range 1000 {
		rig.Add(s, components.Patch{Surface: teapot}, components.At(float32(i%40*5-100), 0, float32(i/40*5-60)), nil)
	}
	var heaps []int
	for i := range frames {
		// Ten laps, no two alike.
		lap := 20 * math.Pi * float64(i) / float64(frames)
		at := func(turn float64) vec3 {
			radius := 35 + 10*math.Sin(turn*0.37)
			return vec3{float32(radius * math.Cos(turn)), 5, float32(radius * math.Sin(turn))}
		}
		s.Look(at(lap), at(lap+0.6).Sub(vec3{0, 4, 0}))
		stats := s.Frame().Stats
		if (i+1)%(frames/10) == 0 {
			var m runtime.MemStats
			runtime.GC()
			runtime.ReadMemStats(&m)
			heaps = append(heaps, int(m.HeapAlloc))
			t.Logf("frame %d: heap %.1f MiB, cache %.1f MiB, %d allocations so far, %d triangles",
				i+1, float64(m.HeapAlloc)/(1<<20), float64(stats.CacheBytes)/(1<<20), m.Mallocs, stats.Triangles)
		}
	}
	if grown := heaps[9] - heaps[4]; grown > heaps[4]/5 {
		t.Errorf("the heap grew by %d bytes in the second half: %v", grown, heaps)
	}
}

func TestWarmDeviceFramesAllocateNothing(t *testing.T) {
	counts, info, tri := even(6), &gpu.RectPatch{Basis: tessellate.BSpline, Width: 5, Height: 5}, &gpu.TriPatch{Count: 10}
	grid, bump := bumpy(5, 5, 1), &tessellate.Displacement{Heights: []float32{0, 1}, Width: 2, Height: 1, Scale: 0.1}
	for i := range grid {
		grid[i].Normal = vec3{0, 0.3, 1}
	}
	for name, draws := range map[string]func(d *rig.Device) error{
		"handle 0":     func(d *rig.Device) error { return d.DrawRectPatch(0, counts, info) },
		"tri handle 0": func(d *rig.Device) error { return d.DrawTriPatch(0, &[3]float32{3, 4, 5}, tri) },
		"cached":       func(d *rig.Device) error { return d.DrawRectPatch(1, nil, nil) },
		"overwritten": func(d *rig.Device) (err error) {
			for i := 0; i < 3 && err == nil; i++ {
				err = d.DrawRectPatch(1, counts, info)
			}
			return err
		},
		"N-patches":  func(d *rig.Device) error { return d.Draw(gpu.Draw{Topology: topology.TriangleStrip, Count: 25}) },
		"patch list": func(d *rig.Device) error { return d.Draw(gpu.Draw{Topology: topology.PatchList(9), Count: 25}) },
	} {
		t.Run(name, func(t *testing.T) {
			for _, state := range []gpu.Tessellation{{Segments: 3}, {Adaptive: true, Displacement: bump, Stitch: true}} {
				d := rig.NewDevice(t, gpu.Options{})
				buffer := d.Bind(grid, rig.Normal, rig.Color, rig.UV)
				d.Change(func(s *gpu.State) { s.Tessellation = state })
				d.Frame(rect(d, 1, counts, info))
				rig.NoAllocations(t, func() {
					d.Start()
					if buffer.Write(0, vertex.Bytes(grid)) != nil || draws(d) != nil || d.End().Stats.Triangles == 0 {
						t.Fatal("nothing was drawn")
					}
				})
			}
		})
	}
}

func TestWarmWorldFramesAllocateNothing(t *testing.T) {
	for name, build := range map[string]func(s *rig.Scene) (change func(swing float32)){
		"near and far": func(s *rig.Scene) func(float32) {
			s.SetDetail(gpu.Detail{Budget: 3000})
			for i, teapot := 0, assets.Teapot(); i < 20; i++ {
				rig.Add(s, components.Patch{Surface: teapot}, components.At(0, -1, float32(-5*i)), nil)
			}
			return func(swing float32) { s.Look(vec3{swing, 0, 5}, vec3{}) }
		},
		"edited surface": func(s *rig.Scene) func(float32) {
			surface := sheet(t, 1)
			rig.Add(s, components.Patch{Surface: surface}, components.Transform{}, nil)
			return func(swing float32) {
				_ = surface.Edit(func(shape *tessellate.Shape) { shape.Rects[0].Points[5][2] = swing }) // it is finite
			}
		},
		"edited smooth mesh": func(s *rig.Scene) func(float32) {
			g := rig.Geometry(t, rig.Ball(4, 6))
			rig.Add(s, components.Mesh{Geometry: g, Smooth: true, Segments: 3}, components.Transform{}, nil)
			return func(swing float32) {
				_ = g.Edit(func(m *gpu.MeshData) { m.Positions[10][1] = swing }) // it is finite
			}
		},
		"smoothed skin": func(s *rig.Scene) func(float32) {
			e := rig.Add(s, components.Mesh{Geometry: rig.Geometry(t, rig.Ball(12, 16)), Smooth: true}, components.Transform{}, nil)
			joints := s.Skin(e, components.Transform{}, components.Transform{})
			return func(swing float32) { ecs.Edit[components.Transform](s.World, joints[1]).Position[0] = swing }
		},
	} {
		t.Run(name, func(t *testing.T) {
			s := rig.NewScene(t, gpu.Options{})
			change, frame := build(s), 0
			rig.NoAllocations(t, func() {
				frame++
				change(float32(frame%2) / 4)
				if s.Frame().Stats.Triangles == 0 {
					t.Fatal("nothing was drawn")
				}
			})
		})
	}
}
