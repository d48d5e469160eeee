package batch

import (
	"slices"

	"github.com/camber3d/camber/gpu/internal/assemble"
	"github.com/camber3d/camber/gpu/internal/flow"
	"github.com/camber3d/camber/internal/kernel"
	"github.com/camber3d/camber/internal/reuse"
)

// maxVertices keeps a batch well within what one call of a back end can take.
const maxVertices = 1 << 22

// A layout is where each piece goes, blended ones aside.
type layout struct {
	sizes []size // by batch
	slots []slot
	open  []int // by style: the batch that its next piece can join, or none
}

const none = -1

// A size is that of a batch which has no memory yet.
type size struct {
	style             *flow.Style
	vertices, indices int
}

// A slot is where a piece's first vertex and first index go.
type slot struct {
	piece                *assemble.Piece
	batch, vertex, index int
}

// deal puts each piece in the last batch of its style, unless that would change the picture.
func (l *layout) deal(pieces *flow.Pieces, styles []flow.Style) {
	l.sizes, l.slots = l.sizes[:0], slices.Grow(l.slots[:0], pieces.Most)
	l.open = reuse.Resize(l.open, len(styles))
	for i := range l.open {
		l.open[i] = none
	}
	var newest [flow.Layers]int // each layer's last batch
	for piece := range pieces.All {
		style, open := &styles[piece.Style], &l.open[piece.Style]
		if style.Layer == flow.Blended {
			continue
		}
		inOrder := style.Layer == flow.Solid || *open == newest[style.Layer]
		if *open == none || !inOrder || l.sizes[*open].vertices > maxVertices {
			*open, newest[style.Layer] = len(l.sizes), len(l.sizes)
			l.sizes = append(l.sizes, size{style: style})
		}
		b := &l.sizes[*open]
		l.slots = append(l.slots, slot{piece, *open, b.vertices, b.indices})
		b.vertices += piece.Len
		b.indices += len(piece.Indices)
	}
}

// placeIn has no capacity to spare, so that no kernel overruns it into the next piece.
func (s *slot) placeIn(b *flow.Batch) (place flow.Place) {
	end := s.vertex + s.piece.Len
	place.Vertices = b.Vertices[s.vertex:end:end]
	if b.Style.InShadow {
		place.InShadow = b.InShadow[s.vertex:end:end]
	}
	return place
}

// memory is that of some batches.
type memory struct {
	vertices reuse.Arena[kernel.Vertex]
	indices  reuse.Arena[uint32]
}

// allocate appends a batch of each size. It takes back what it gave before.
func (m *memory) allocate(batches []flow.Batch, sizes []size) []flow.Batch {
	var vertices, indices int
	for _, s := range sizes {
		vertices += s.vertices
		indices += s.indices
		if s.style.InShadow {
			vertices += s.vertices
		}
	}
	m.vertices.Reset()
	m.vertices.Reserve(vertices)
	m.indices.Reset()
	m.indices.Reserve(indices)
	for _, s := range sizes {
		b := flow.Batch{Style: s.style, Vertices: m.vertices.Take(s.vertices), Indices: m.indices.Take(s.indices)}
		if s.style.InShadow {
			b.InShadow = m.vertices.Take(s.vertices)
		}
		batches = append(batches, b)
	}
	return batches
}
