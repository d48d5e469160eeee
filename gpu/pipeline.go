package gpu

import (
	"fmt"

	"github.com/camber3d/camber/gpu/internal/batch"
	"github.com/camber3d/camber/gpu/internal/cull"
	"github.com/camber3d/camber/gpu/internal/drawlist"
	"github.com/camber3d/camber/gpu/internal/flow"
	"github.com/camber3d/camber/gpu/internal/occlusion"
	"github.com/camber3d/camber/gpu/internal/patches"
	"github.com/camber3d/camber/gpu/internal/shade"
	"github.com/camber3d/camber/internal/kernel"
	"github.com/camber3d/camber/internal/pool"
	"github.com/camber3d/camber/internal/reuse"
)

// A Stage is one step from the recorded draws to batches.
type Stage uint8

// The stages, in their order.
const (
	// CapsStage finds which draws may show, and gives each its path and its style.
	CapsStage Stage = iota
	// TessellateStage turns patches into triangles, chooses levels of detail, and leaves out what is hidden.
	TessellateStage
	// VertexStage culls, transforms, lights and clips them.
	VertexStage
	// AssembleStage joins the results into batches.
	AssembleStage
)

// A pipeline is the stages, each of which owns its memory, and what they have returned in this frame.
type pipeline struct {
	cull      *cull.Stage
	styler    styler
	patches   *patches.Stage
	occlusion *occlusion.Stage
	// locator is a vertex stage for occluders alone, so that their small rounds do not make the other give up its memory.
	shade, locator *shade.Stage
	batch          *batch.Stage

	visible *flow.Visible
	styles  *flow.Styles
	parts   *flow.Parts
	pieces  *flow.Pieces
	batches []flow.Batch
}

func newPipeline(workers *pool.Pool, kernels kernel.Set, paths *cull.Paths) pipeline {
	return pipeline{
		cull: cull.New(workers, paths), patches: patches.New(workers, kernels), occlusion: occlusion.New(workers, kernels),
		shade: shade.New(workers, kernels), locator: shade.New(workers, kernels), batch: batch.New(workers, kernels),
	}
}

func (p *pipeline) begin() {
	p.patches.Begin()
	p.occlusion.Begin()
}

// run is a frame, one stage at a time. After the last, fill makes a Frame of the results.
// docs/architecture.md follows a triangle through it.
func (p *pipeline) run(stage Stage, r *recording, detail patches.Detail) {
	switch stage {
	case CapsStage:
		p.visible = p.cull.Run(&r.list)
		p.styles = p.styler.run(p.visible, r.stateStyles)
	case TessellateStage:
		parts := p.patches.Run(&r.list, p.visible, detail)
		p.drawOccluders(&r.list, parts, false)
		p.parts = p.occlusion.Run(parts)
	case VertexStage:
		p.pieces = p.shade.Count(p.parts, p.styles)
		places := p.batch.LayOut(p.pieces, p.styles)
		p.shade.Write(places)
	case AssembleStage:
		p.batches = p.batch.Finish()
	}
}

// drawOccluders fills the occlusion buffers from the best of some parts.
func (p *pipeline) drawOccluders(list *drawlist.List, parts *flow.Parts, early bool) {
	p.occlusion.Choose(list, parts, early)
	for round := p.occlusion.Next(); round != nil; round = p.occlusion.Next() {
		p.occlusion.Draw(p.locator.Locate(round))
	}
}

// occludeEarly takes the occluders that a [Culler] was offered through the same steps, while the frame is being recorded.
func (p *pipeline) occludeEarly(list *drawlist.List, detail patches.Detail) {
	visible := p.cull.RunOccluders(list)
	parts := p.patches.Preview(list, visible, detail)
	p.drawOccluders(list, parts, true)
}

// fill makes a frame of what the stages have returned.
func (p *pipeline) fill(f *Frame, r *recording) {
	for i, pass := range r.list.Passes() {
		out, alpha := reuse.Push(&f.Passes), pass.Background[3]
		*out = DrawnPass{
			Target: pass.Target, Viewport: pass.Viewport, Samples: pass.Samples, Background: pass.Background.Vec3().Mul(alpha).Vec4(alpha),
			Bounds: p.visible.Passes[i].Bounds, Depth: DepthScale{Flat: pass.Orthographic, Near: pass.Near, Far: pass.Far},
			Batches: reuse.Clear(out.Batches), Volumes: reuse.Clear(out.Volumes),
		}
	}
	for i := range p.batches {
		p.addBatch(f, &p.batches[i])
	}
	for _, problems := range [...][]flow.Problem{r.problems, p.visible.Problems, p.parts.Problems, p.pieces.Problems} {
		for _, problem := range problems {
			f.Problems = append(f.Problems, Problem{problem.ID, fmt.Errorf("gpu: %w", problem.Err)})
		}
	}
	stats := &f.Stats
	stats.Draws, stats.Culled, stats.PerPixel = len(r.list.Draws), p.visible.Culled, p.visible.PerPixel
	stats.Tessellated, stats.Coarsening = p.parts.Tessellated, p.parts.Coarsening
	stats.Saved = Saved{Simplified: p.parts.Simplified, Occluded: p.parts.Occluded, Empty: p.pieces.Empty, Occluders: p.parts.Occluders}
	for _, fallback := range p.visible.Fallbacks {
		stats.Fallbacks = append(stats.Fallbacks, Fallback{Features(fallback.Missing), fallback.Draws})
	}
}

func (p *pipeline) addBatch(f *Frame, b *flow.Batch) {
	style, pass := &p.styler.keys[b.Style.Number], &f.Passes[b.Style.Pass.Index]
	out := Batch{Style: style.Style, ID: style.id, Vertices: b.Vertices, Shaded: b.InShadow, Indices: b.Indices}
	if b.Style.Layer == flow.Volumes {
		pass.Volumes = append(pass.Volumes, out)
		return
	}
	pass.Batches = append(pass.Batches, out)
	f.Stats.Batches++
	f.Stats.Vertices += len(b.Vertices)
	f.Stats.Triangles += len(b.Indices) / 3
}
