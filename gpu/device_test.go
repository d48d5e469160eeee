package gpu_test

import (
	"errors"
	"runtime"
	"testing"
	"weak"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/tessellate"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func begunDevice(t *testing.T) *gpu.Device {
	d, err := gpu.NewDevice(gpu.Software, &gpu.Options{Workers: 1})
	check(t, err)
	d.Begin(10, 10)
	return d
}

func TestAStateBlockServesAnotherDeviceInStepWithItsOwn(t *testing.T) {
	maker, user := begunDevice(t), begunDevice(t)
	block, err := maker.NewStateBlock(&gpu.State{Blend: gpu.Additive})
	check(t, err)
	triangle, err := gpu.NewGeometry(gpu.MeshData{Positions: []mgl32.Vec3{{}, {1, 0, 0}, {0, 1, 0}}})
	check(t, err)
	check(t, user.DrawObject(&gpu.Object{Geometry: triangle}))
	check(t, user.DrawObject(&gpu.Object{Geometry: triangle, State: block}))
	maker.Begin(10, 10)
	if err := user.DrawObject(&gpu.Object{Geometry: triangle, State: block}); !errors.Is(err, gpu.ErrInvalid) {
		t.Errorf("a block whose own frame is over gave %v", err)
	}
	if batches := user.End().Passes[0].Batches; len(batches) != 2 || batches[0].Blend != gpu.Opaque || batches[1].Blend != gpu.Additive {
		t.Errorf("batches %+v, want an opaque one and an additive one", batches)
	}
}

func TestASurfaceThatIsNoLongerDrawnCanBeCollected(t *testing.T) {
	d := begunDevice(t)
	square := tessellate.Rect{DegreeU: 1, DegreeV: 1, Points: []mgl32.Vec3{{}, {1, 0, 0}, {0, 1, 0}, {1, 1, 0}}}
	surface, err := tessellate.NewSurface(tessellate.Shape{Rects: []tessellate.Rect{square}})
	check(t, err)
	check(t, d.DrawObject(&gpu.Object{Surface: surface}))
	d.End()
	gone := weak.Make(surface)
	triangle, err := gpu.NewGeometry(gpu.MeshData{Positions: []mgl32.Vec3{{}, {1, 0, 0}, {0, 1, 0}}})
	check(t, err)
	for range 10 {
		d.Begin(10, 10)
		check(t, d.DrawObject(&gpu.Object{Geometry: triangle}))
		d.End()
	}
	runtime.GC()
	if gone.Value() != nil {
		t.Error("the device still holds it")
	}
	runtime.KeepAlive(d)
}
