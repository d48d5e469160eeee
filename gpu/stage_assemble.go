package gpu

import (
	"cmp"
	"image"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/assemble"
	"github.com/camber3d/camber/gpu/internal/inset"
	"github.com/camber3d/camber/internal/pool"
	"github.com/camber3d/camber/internal/reuse"
)

const piecesPerTask = 8

type assembleStage struct {
	copyJob       pool.Job
	order         []int
	sorter        sorter
	blendedMemory batchMemory
}

func (d *Device) assemble() {
	if slices.ContainsFunc(d.styles.list, func(s style) bool { return s.needsInset() }) {
		for _, w := range d.workers { // timing decides which of them gets the largest piece
			w.insetter.Reserve(assemble.MaxPieceVertices)
		}
	}
	d.pool.Run(&d.copyJob, (len(d.placed)+piecesPerTask-1)/piecesPerTask)
	d.planBlended()
	d.order = d.order[:0]
	for i := range d.plans {
		d.order = append(d.order, i)
	}
	slices.SortFunc(d.order, func(i, j int) int { return cmp.Or(cmp.Compare(d.plans[i].style.layer, d.plans[j].style.layer), i-j) })
	for _, p := range d.list.passes.Taken() {
		out, a := reuse.Push(&d.frame.Passes), p.Background[3]
		*out = DrawnPass{
			Target: p.Target, Viewport: p.Viewport, Samples: p.Samples, Background: p.Background.Vec3().Mul(a).Vec4(a),
			Depth: p.depth, Batches: slices.Delete(out.Batches, 0, len(out.Batches)), Volumes: slices.Delete(out.Volumes, 0, len(out.Volumes)),
		}
	}
	for _, s := range d.list.scenes.Taken() {
		out := &d.frame.Passes[s.pass.index]
		out.Bounds = out.Bounds.Union(s.area())
	}
	stats := &d.frame.Stats
	for _, i := range d.order {
		plan := &d.plans[i]
		out := &d.frame.Passes[plan.style.pass.index]
		if plan.style.layer == volumes {
			out.Volumes = append(out.Volumes, plan.Batch)
			continue
		}
		d.sorter.write(&plan.Batch, plan.sorted)
		out.Batches = append(out.Batches, plan.Batch)
		stats.Batches, stats.Vertices, stats.Triangles = stats.Batches+1, stats.Vertices+plan.vertices, stats.Triangles+plan.indices/3
	}
	stats.CacheBytes = d.sweep(d.number, d.cacheBytes)
}

// planBlended sorts the blended triangles, and adds their batches.
func (d *Device) planBlended() {
	d.sorter.reset()
	for piece, st := range d.eachPiece {
		if st.layer == blended {
			d.workers[0].inset(piece, st)
			d.sorter.add(piece, st)
		}
	}
	first := len(d.plans)
	for st, sorted := range d.sorter.runs {
		d.plans = append(d.plans, batchPlan{style: st, vertices: 3 * len(sorted), indices: 3 * len(sorted), sorted: sorted})
	}
	d.blendedMemory.allocate(d.plans[first:])
}

func (d *Device) copyPieces(worker, task int) {
	placed := d.placed[task*piecesPerTask:]
	for _, p := range placed[:min(len(placed), piecesPerTask)] {
		batch := &d.plans[p.plan].Batch
		d.workers[worker].inset(p.piece, d.plans[p.plan].style)
		d.kernel.Rebase(batch.Indices[p.index:], p.piece.Indices, uint32(p.vertex))
		if p.piece.Debt > 0 {
			continue
		}
		copy(batch.Vertices[p.vertex:], p.piece.Vertices)
		if len(batch.Shaded) > 0 {
			copy(batch.Shaded[p.vertex:], p.piece.InShadow)
		}
	}
}

// needsInset reports whether the style takes the nearest texel at coordinates that its vertices carry.
func (s *style) needsInset() bool {
	_, minNearest, magNearest := s.Texture.Sampling()
	return (minNearest || magNearest) && (s.Lighting == nil || !s.Lighting.Stage.From.Generated())
}

// inset keeps a piece's samples within the tiles of its texture.
func (w *worker) inset(piece *assemble.Piece, st *style) {
	if !st.needsInset() {
		return
	}
	divisor := inset.Q
	if st.Projected {
		divisor = inset.Projective
	} else if st.pass.depth.Flat && !st.OwnDepth {
		divisor = inset.One
	}
	w.insetter.Apply(piece.Vertices, piece.Indices, st.textureSize, divisor)
	for i := range piece.InShadow {
		piece.InShadow[i].U, piece.InShadow[i].V = piece.Vertices[i].U, piece.Vertices[i].V
	}
}

// area returns the samples that the scene's draws can touch.
func (s *scene) area() image.Rectangle {
	all := image.Rectangle{Max: s.pass.samples()}
	if s.covered.IsEmpty() {
		return image.Rectangle{}
	}
	low, high := [2]float64{1, 1}, [2]float64{-1, -1}
	for corner := range 8 {
		ends := [...]mgl32.Vec3{s.covered.Min, s.covered.Max}
		clip := s.ViewProjection.Mul4x1(mgl32.Vec4{ends[corner&1][0], ends[corner>>1&1][1], ends[corner>>2][2], 1})
		if inFront := clip[3] > 0 && clip[2] >= -clip[3]; s.unbounded || s.Remote || !inFront {
			return all
		}
		for axis, x := range [...]float64{float64(clip[0] / clip[3]), float64(-clip[1] / clip[3])} {
			low[axis], high[axis] = max(min(low[axis], x), -1), min(max(high[axis], x), 1)
		}
	}
	margin, size := 2+float64(s.pass.margin), s.pass.Viewport.Size()
	edge := func(x float64, pixels int, margin float64) int {
		return s.pass.Samples * int(min(max(math.Round((x+1)/2*float64(pixels)+margin), 0), float64(pixels)))
	}
	return image.Rect(edge(low[0], size.X, -margin), edge(low[1], size.Y, -margin), edge(high[0], size.X, margin), edge(high[1], size.Y, margin))
}
