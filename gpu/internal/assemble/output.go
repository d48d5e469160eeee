package assemble

import (
	"unsafe"

	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/internal/kernel"
)

// A Piece is triangles of one style, on their way into a batch. It lasts until its blocks are reset.
type Piece struct {
	Style int32
	// Deferred says that its vertices are yet to be made, straight into their batch. Ticket then tells it from the
	// frame's other deferred pieces.
	Deferred           bool
	Ticket             int32
	Len                int // of vertices
	Vertices, InShadow []kernel.Vertex
	Indices            []uint16
}

// A Writer collects pieces.
type Writer struct {
	// Pieces is where they are appended. The last one grows while the style stays the same.
	Pieces *[]Piece

	set    kernel.Set
	blocks *Blocks
	left   leftovers
}

// leftovers is what remains of a writer's current blocks. Those of vertices have room for a kernel's overrun besides.
type leftovers struct {
	lit, inShadow []kernel.Vertex
	indices       []uint16
}

func cornersOf(triangles []mesh.Triangle) []uint16 {
	return unsafe.Slice(&triangles[0][0], 3*len(triangles))
}

// makeRoom reports whether it had to start a new block.
func (w *Writer) makeRoom(lit, inShadow, indices int) (moved bool) {
	if len(w.left.lit) < lit {
		w.left.lit, moved = w.blocks.lit.take()[:blockVertices], true
	}
	if len(w.left.inShadow) < inShadow {
		w.left.inShadow, moved = w.blocks.inShadow.take()[:blockVertices], true
	}
	if len(w.left.indices) < indices {
		w.left.indices, moved = w.blocks.indices.take()[:], true
	}
	return moved
}

// write stores triangles, and returns room for their n vertices.
func (w *Writer) write(style int32, n int, triangles []mesh.Triangle, withShadow bool) (lit, inShadow []kernel.Vertex) {
	corners, pieces, left, shadowLen := cornersOf(triangles), *w.Pieces, &w.left, 0
	if withShadow {
		shadowLen = n
	}
	if last := len(pieces) - 1; w.makeRoom(n, shadowLen, len(corners)) || last < 0 || pieces[last].Style != style || pieces[last].Deferred {
		pieces = append(pieces, Piece{Style: style, Vertices: left.lit[:0], InShadow: left.inShadow[:0], Indices: left.indices[:0]})
		*w.Pieces = pieces
	}
	p := &pieces[len(pieces)-1]
	w.set.Offset(left.indices[:len(corners)], corners, uint16(p.Len))
	p.Len += n
	p.Vertices, p.InShadow, p.Indices = p.Vertices[:p.Len], p.InShadow[:len(p.InShadow)+shadowLen], p.Indices[:len(p.Indices)+len(corners)]
	lit, inShadow = left.lit[:n], left.inShadow[:shadowLen]
	left.lit, left.inShadow, left.indices = left.lit[n:], left.inShadow[shadowLen:], left.indices[len(corners):]
	return lit, inShadow
}

// Defer adds a piece of triangles whose n vertices the caller will write straight into their batch, once that has its place.
// Lasting says that the triangles outlive the piece, and so need no copy.
func (w *Writer) Defer(style, ticket int32, n int, triangles []mesh.Triangle, lasting bool) {
	corners := cornersOf(triangles)
	if !lasting {
		w.makeRoom(0, 0, len(corners))
		own := w.left.indices[:copy(w.left.indices, corners)]
		corners, w.left.indices = own, w.left.indices[len(own):]
	}
	*w.Pieces = append(*w.Pieces, Piece{Style: style, Deferred: true, Ticket: ticket, Len: n, Indices: corners})
}
