package workload

import (
	"fmt"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/bench/internal/measure"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/vertex"
)

// A patchDrawer makes a DrawRectPatch call for each of its patches, on one worker.
type patchDrawer struct {
	*gpu.Device
	patches int
	frame   *gpu.Frame
}

func newPatchDrawer(b *Bicubics) *patchDrawer {
	d := mustGet(gpu.NewDevice(gpu.Software, &gpu.Options{Workers: 1}))
	d.SetDeclaration(mustGet(vertex.NewDeclaration(
		vertex.Element{Type: vertex.Float3, Usage: vertex.Position},
		vertex.Element{Type: vertex.Float3, Usage: vertex.Normal, Method: vertex.CrossUV},
	)))
	must(d.SetStream(0, gpu.Stream{Buffer: mustGet(d.NewVertexBuffer(vertex.Bytes(b.Patches), nil))}))
	must(d.SetLights(vertex.Light{}))
	must(d.SetState(&gpu.State{
		Vertex:       vertex.State{Material: vertex.Material{Diffuse: mgl32.Vec4{1, 1, 1, 1}}},
		Tessellation: gpu.Tessellation{Segments: float32(b.Segments)},
	}))
	return &patchDrawer{Device: d, patches: len(b.Patches)}
}

// draw makes a frame. With handles, the patches are read from the stream only if asked.
func (d *patchDrawer) draw(handles, fromStream bool) {
	view, projection := (&Scene{Eye: mgl32.Vec3{0, 4, 20}}).ViewProjection()
	d.Begin(Width, Height)
	must(d.BeginPass(gpu.Pass{View: view, Projection: projection}))
	for i := range d.patches {
		handle, info := uint32(0), &gpu.RectPatch{Row: 4 * i}
		if handles {
			handle = uint32(i + 1)
		}
		if !fromStream {
			info = nil
		}
		must(d.DrawRectPatch(handle, nil, info))
	}
	d.frame = d.End()
}

func handleCase() measure.Case {
	return measure.Case{Stems: []string{"patch.cached_vs_uncached", "patch.cached.", "patch.uncached."}, Run: func(r *measure.Run) error {
		b := NewBicubics(16)
		b.Patches = b.Patches[:320]
		cached, uncached := newPatchDrawer(b), newPatchDrawer(b)
		defer cached.Close()
		defer uncached.Close()
		cached.draw(true, true)
		sides := []measure.Side{
			measure.Whole("cached", func() { cached.draw(true, false) }),
			measure.Whole("uncached", func() { uncached.draw(false, true) }),
		}
		for range 2 {
			sides[0].Step()
			sides[1].Step()
		}
		all := len(b.Patches) * 2 * b.Segments * b.Segments
		if with, without := cached.frame.Stats.Tessellated, uncached.frame.Stats.Tessellated; with != 0 || without != all {
			return fmt.Errorf("%d triangles were made with handles and %d without, want 0 and %d", with, without, all)
		}
		if err := checkSameBatches(cached.frame, uncached.frame); err != nil {
			return err
		}
		t := r.Interleave(sides...)
		r.Report("patch.cached_vs_uncached", t[1][0].Over(t[0][0]))
		r.Report("patch.cached.mverts_per_s", t[0][0].Millions(b.Vertices()))
		r.Report("patch.uncached.mverts_per_s", t[1][0].Millions(b.Vertices()))
		return nil
	}}
}
