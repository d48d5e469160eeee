package gpu

import (
	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/assemble"
	"github.com/camber3d/camber/gpu/internal/inset"
	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/gpu/internal/process"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/kernel"
	"github.com/camber3d/camber/tessellate"
)

// A worker is one goroutine's scratch memory.
type worker struct {
	set kernel.Set

	shaper      shaper
	gauge       gauge
	relax       func(lower, upper mgl32.Vec3) float32 // gauge.relax, bound once
	plan        tessellate.Plan
	tessellator tessellate.Tessellator
	corners     []uint32
	scratch     mesh.Scratch

	item        *item
	processor   *process.Processor
	assembler   *assemble.Assembler
	setup       assemble.Setup
	pieces      []assemble.Piece
	debts       *[]debt
	planes      [4][]float32 // of posed triangles
	front, back assemble.Mask
	selection   assemble.Selection

	located  located
	emitter  *emitter
	insetter inset.Insetter
}

func newWorker(set kernel.Set, blocks *assemble.Blocks, debts *[]debt) *worker {
	w := &worker{set: set, debts: debts, processor: process.New(set), assembler: assemble.New(set, blocks)}
	w.relax, w.tessellator.Kernel, w.assembler.Pieces = w.gauge.relax, tessellate.Kernel(set), &w.pieces
	for i := range w.planes {
		w.planes[i] = kernel.Channel(nil, mesh.MaxPrimitives)
	}
	return w
}

// reset forgets the last frame, even if a shader's panic cut it short.
func (w *worker) reset() {
	w.item = nil
	w.processor.Forget()
	w.assembler.Reset()
}

// take makes an item the current one.
func (w *worker) take(it *item) {
	if it != w.item {
		w.item = it
		w.processor.Begin(&it.Draw)
	}
}

// configure readies the assembler for the current item, in a style. Bias is as in [Depth].
func (w *worker) configure(st *style, number int32, bias float32) *assemble.Setup {
	s, p := &w.setup, st.pass
	size := p.samples()
	*s = assemble.Setup{
		Projection: kernel.Projection{HalfWidth: float32(size.X) / 2, HalfHeight: float32(size.Y) / 2, Bias: bias, Orthographic: p.depth.Flat},
		Layout:     assemble.Layout{InShadow: st.shaded, Projected: st.Projected, OwnDepth: st.OwnDepth},
		Style:      number, Planes: s.Planes[:0], PixelScale: float32(p.Samples),
	}
	switch {
	case st.OwnDepth && p.depth.Flat:
		s.Layout.DepthZ, s.Layout.DepthW, s.Projection.Orthographic, s.Projection.Bias = -0.5, 0.5+bias, false, 1
	case st.OwnDepth: // the 1/w that the projection gives this window depth
		s.Layout.DepthZ, s.Projection.Bias = 1/p.offset/(1-bias), 1
		s.Layout.DepthW = -p.slope * s.Layout.DepthZ
	case !p.depth.Flat:
		s.Projection.Bias = 1 / (1 - bias)
	}
	w.assembler.Begin(s)
	return s
}

func (w *worker) addClipPlanes() {
	it := w.item
	for _, plane := range it.block.ClipPlanes {
		if it.block.Vertex.Shader == nil {
			plane = it.scene.fromClip.Transpose().Mul4x1(it.scene.fromView.Transpose().Mul4x1(plane))
		}
		if !it.isTransformed() {
			w.setup.Planes = append(w.setup.Planes, plane)
		}
	}
}

// mirrored reports whether the item's matrix has turned its triangles inside out, and that is to be undone.
func (it *item) mirrored() bool {
	return it.unmirror && (it.mirroredPose || geom.Determinant(&it.World) < 0)
}

// sides returns which triangles the item keeps, as they appear on screen, and which of those are its backs.
func (it *item) sides() (kept, backs assemble.Sides) {
	front, back := assemble.Front, assemble.Back
	if it.mirrored() {
		front, back = back, front
	}
	kept = [...]assemble.Sides{CullBack: front, CullFront: back, CullNone: front | back}[it.block.Cull]
	if it.block.TwoSided {
		backs = kept & back
	}
	return kept, backs
}
