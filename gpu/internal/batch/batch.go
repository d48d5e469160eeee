// Package batch joins pieces into as few batches as their order allows.
//
// [Stage.LayOut] runs within the vertex stage, so that deferred pieces can be written straight to their places.
// [Stage.Finish] is the assemble stage.
package batch

import (
	"cmp"
	"image"
	"slices"

	"github.com/camber3d/camber/gpu/internal/assemble"
	"github.com/camber3d/camber/gpu/internal/flow"
	"github.com/camber3d/camber/gpu/internal/inset"
	"github.com/camber3d/camber/internal/kernel"
	"github.com/camber3d/camber/internal/pool"
	"github.com/camber3d/camber/internal/reuse"
)

const piecesPerTask = 8

// A Stage reuses its memory from frame to frame.
type Stage struct {
	pool      *pool.Pool
	kernels   kernel.Set
	copyJob   pool.Job
	insetters []inset.Insetter // by worker

	pieces *flow.Pieces
	styles []flow.Style

	layout  layout
	places  flow.Places
	sorter  sorter
	batches []flow.Batch
	// Blended batches have memory of their own, since they are only known once the others are in use.
	memory, blendedMemory memory
}

// New returns a stage that uses a resolved set of kernels.
func New(workers *pool.Pool, kernels kernel.Set) *Stage {
	s := &Stage{pool: workers, kernels: kernels, insetters: make([]inset.Insetter, workers.Size())}
	s.copyJob.Do = s.copyPieces
	return s
}

// LayOut gives each piece that is not blended its place in a batch. It returns the places that are yet to be written.
func (s *Stage) LayOut(pieces *flow.Pieces, styles *flow.Styles) flow.Places {
	s.pieces, s.styles = pieces, styles.List
	s.layout.deal(pieces, styles.List)
	s.batches = s.memory.allocate(s.batches[:0], s.layout.sizes)
	s.places = reuse.Resize(s.places, pieces.Tickets)
	for i := range s.layout.slots {
		if slot := &s.layout.slots[i]; slot.piece.Deferred {
			s.places[slot.piece.Ticket] = slot.placeIn(&s.batches[slot.batch])
		}
	}
	return s.places
}

// Finish returns the batches, once the places have been written. Those of each pass are in the order to draw them.
func (s *Stage) Finish() []flow.Batch {
	if slices.ContainsFunc(s.styles, needsInset) {
		for i := range s.insetters { // timing decides which of them gets the largest piece
			s.insetters[i].Reserve(assemble.MaxPieceVertices)
		}
	}
	s.pool.Run(&s.copyJob, (len(s.layout.slots)+piecesPerTask-1)/piecesPerTask)
	s.addBlended()
	slices.SortStableFunc(s.batches, compareBatches)
	return s.batches
}

// compareBatches keeps the order of solid batches from depending on what was culled. It shows where surfaces coincide.
func compareBatches(a, b flow.Batch) int {
	if a.Style.Layer == flow.Solid && b.Style.Layer == flow.Solid {
		return cmp.Or(cmp.Compare(a.Style.Rank, b.Style.Rank), cmp.Compare(a.Style.Number, b.Style.Number))
	}
	return cmp.Compare(a.Style.Layer, b.Style.Layer)
}

func (s *Stage) copyPieces(worker, task int) {
	slots := s.layout.slots[task*piecesPerTask:]
	for i := range min(len(slots), piecesPerTask) {
		slot := &slots[i]
		piece, b := slot.piece, &s.batches[slot.batch]
		place := slot.placeIn(b)
		s.kernels.Rebase(b.Indices[slot.index:], piece.Indices, uint32(slot.vertex))
		if !piece.Deferred {
			copy(place.Vertices, piece.Vertices)
			copy(place.InShadow, piece.InShadow)
		}
		if needsInset(*b.Style) {
			s.inset(worker, place, piece.Indices, b.Style)
		}
	}
}

// addBlended sorts the blended triangles, and adds their batches.
func (s *Stage) addBlended() {
	s.sorter.reset()
	if !slices.ContainsFunc(s.styles, func(style flow.Style) bool { return style.Layer == flow.Blended }) {
		return
	}
	for piece := range s.pieces.All {
		style := &s.styles[piece.Style]
		if style.Layer != flow.Blended {
			continue
		}
		if needsInset(*style) {
			s.inset(0, flow.Place{Vertices: piece.Vertices}, piece.Indices, style)
		}
		s.sorter.add(piece, style)
	}
	first := len(s.batches)
	s.batches = s.blendedMemory.allocate(s.batches, s.sorter.finish())
	s.sorter.write(s.batches[first:])
}

func needsInset(style flow.Style) bool { return style.Inset != image.Point{} }

// inset keeps the samples of some triangles within the tiles of their texture.
func (s *Stage) inset(worker int, place flow.Place, indices []uint16, style *flow.Style) {
	divisor := inset.Q
	if style.Projected {
		divisor = inset.Projective
	} else if style.Pass.Orthographic && !style.OwnDepth {
		divisor = inset.One
	}
	s.insetters[worker].Apply(place.Vertices, indices, style.Inset, divisor)
	for i := range place.InShadow {
		place.InShadow[i].U, place.InShadow[i].V = place.Vertices[i].U, place.Vertices[i].V
	}
}
