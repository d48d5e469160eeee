package shade

import (
	"github.com/camber3d/camber/gpu/internal/assemble"
	"github.com/camber3d/camber/gpu/internal/flow"
	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/gpu/internal/process"
	"github.com/camber3d/camber/gpu/internal/silhouette"
	"github.com/camber3d/camber/internal/kernel"
)

// A worker is one goroutine's scratch memory.
type worker struct {
	stage     *Stage
	kernels   kernel.Set
	processor *process.Processor
	assembler *assemble.Assembler

	draw   *flow.Draw // that the processor has begun
	setup  assemble.Setup
	pieces []assemble.Piece

	planes      [4][]float32 // of posed triangles
	front, back assemble.Mask
	selection   assemble.Selection
	silhouettes *silhouette.Drawer
	emitter     *emitter // nil until a geometry shader runs
}

func newWorker(s *Stage, kernels kernel.Set) *worker {
	w := &worker{stage: s, kernels: kernels, processor: process.New(kernels), assembler: assemble.New(kernels, &s.blocks)}
	w.assembler.Pieces = &w.pieces
	w.silhouettes = silhouette.New(w.processor, w.assembler)
	for i := range w.planes {
		w.planes[i] = kernel.Channel(nil, mesh.MaxPrimitives)
	}
	return w
}

// reset forgets the last frame, even if a shader's panic cut it short.
func (w *worker) reset() {
	w.draw = nil
	w.processor.Forget()
	w.assembler.Reset()
}

// begin makes a draw the current one.
func (w *worker) begin(d *flow.Draw) {
	if d == w.draw {
		return
	}
	w.draw = d
	vertices := d.ForProcessor()
	vertices.PerPixel, vertices.HasVolumes = d.PerPixel, d.HasVolumes
	if w.stage.styles == nil {
		vertices.Scene = &d.Scene.Culling.Scene
	}
	w.processor.Begin(vertices)
}

func (w *worker) drawUnit(u *unit) {
	d, styles := u.part.Draw, w.stage.styles
	w.begin(d)
	switch u.kind {
	case chunkUnit:
		w.drawChunk(u)
	case outlineUnit:
		w.silhouettes.Outline(d, u.mesh, &styles.List[styles.OfDraws[d.Index].Outline])
	case volumeUnit:
		w.silhouettes.Volume(d, u.mesh, &styles.List[styles.OfDraws[d.Index].Volume])
	}
	w.assembler.End()
}

func (w *worker) writeDeferred(side *deferredSide, place *flow.Place) {
	w.begin(side.unit.part.Draw)
	w.loadChunk(side.unit)
	w.processor.Pose()
	w.assembler.Reopen(place.Vertices, place.InShadow)
	w.shadeKept(side.keep[:], len(place.Vertices), side.back)
}
