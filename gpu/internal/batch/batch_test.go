package batch

import (
	"fmt"
	"testing"

	"github.com/camber3d/camber/gpu/internal/assemble"
	"github.com/camber3d/camber/gpu/internal/fixture"
	"github.com/camber3d/camber/gpu/internal/flow"
	"github.com/camber3d/camber/internal/kernel"
)

// triangle returns a piece of one, which covers the same pixels as any other. Its red tells it apart.
func triangle(style int32, red, distance float32) assemble.Piece {
	q := 1 / distance
	vertices := []kernel.Vertex{{X: 0, Y: 0, R: red, Q: q}, {X: 0, Y: 9, R: red, Q: q}, {X: 9, Y: 0, R: red, Q: q}}
	return assemble.Piece{Style: style, Len: 3, Vertices: vertices, Indices: []uint16{0, 1, 2}}
}

// stylesOf returns one for each layer, all in one pass.
func stylesOf(layers ...flow.Layer) *flow.Styles {
	styles, pass := &flow.Styles{}, fixture.New(fixture.Perspective).Scene.Pass
	for i, layer := range layers {
		styles.List = append(styles.List, flow.Style{Number: int32(i), Pass: pass, Layer: layer})
	}
	return styles
}

// describe lists each batch's style, and the reds of its triangles.
func describe(batches []flow.Batch) (text string) {
	for _, b := range batches {
		var reds []float32
		for i := 0; i < len(b.Indices); i += 3 {
			reds = append(reds, b.Vertices[b.Indices[i]].R)
		}
		text += fmt.Sprint(b.Style.Number, reds)
	}
	return text
}

func join(t *testing.T, styles *flow.Styles, pieces ...assemble.Piece) string {
	s := New(fixture.Pool(t, 2), fixture.Kernels)
	s.LayOut(&flow.Pieces{ByTask: [][]assemble.Piece{pieces[:1], pieces[1:]}}, styles)
	return describe(s.Finish())
}

func TestOnlySolidPiecesAreMergedOutOfOrder(t *testing.T) {
	pieces := []assemble.Piece{triangle(0, 1, 1), triangle(1, 2, 1), triangle(0, 3, 1), triangle(0, 4, 1)}
	for layer, want := range map[flow.Layer]string{
		flow.Solid: "0 [1 3 4]1 [2]", flow.Underlay: "0 [1]1 [2]0 [3 4]", flow.Unwritten: "0 [1]1 [2]0 [3 4]", flow.Overlay: "0 [1]1 [2]0 [3 4]",
	} {
		if got := join(t, stylesOf(layer, layer), pieces...); got != want {
			t.Errorf("layer %d: %s, want %s", layer, got, want)
		}
	}
}

func TestBatchesComeInTheOrderOfTheirLayers(t *testing.T) {
	styles := stylesOf(flow.Overlay, flow.Blended, flow.Unwritten, flow.Solid, flow.Underlay)
	got := join(t, styles, triangle(0, 1, 1), triangle(1, 2, 1), triangle(2, 3, 1), triangle(3, 4, 1), triangle(4, 5, 1))
	if want := "4 [5]3 [4]2 [3]1 [2]0 [1]"; got != want {
		t.Errorf("%s, want %s", got, want)
	}
}

func TestTheSorterDrawsFromBackToFrontWithinEachPass(t *testing.T) {
	styles := stylesOf(flow.Blended, flow.Blended, flow.Blended)
	styles.List[2].Pass = fixture.New(fixture.Perspective).Scene.Pass
	got := join(t, styles, triangle(0, 1, 2), triangle(1, 2, 4), triangle(0, 3, 8), triangle(0, 4, 3), triangle(2, 5, 5), triangle(2, 6, 9))
	if want := "0 [3]1 [2]0 [4 1]2 [6 5]"; got != want {
		t.Errorf("%s, want %s", got, want)
	}
}

func TestADeferredPieceGetsExactlyItsOwnStretchOfABatch(t *testing.T) {
	styles, deferred := stylesOf(flow.Solid), assemble.Piece{Deferred: true, Ticket: 1, Len: 3, Indices: []uint16{2, 1, 0}}
	styles.List[0].InShadow = true
	s := New(fixture.Pool(t, 2), fixture.Kernels)
	place := s.LayOut(&flow.Pieces{ByTask: [][]assemble.Piece{{triangle(0, 1, 1), deferred, triangle(0, 3, 1)}}, Tickets: 2}, styles)[1]
	if cap(place.Vertices) != 3 || cap(place.InShadow) != 3 {
		t.Fatalf("room for %d vertices, and %d in shadow", cap(place.Vertices), cap(place.InShadow))
	}
	place.Vertices[2].R, place.InShadow[2].R = 2, 7
	batches := s.Finish()
	if got, want := describe(batches), "0 [1 2 3]"; got != want || batches[0].InShadow[5].R != 7 {
		t.Errorf("%s, want %s; in shadow %v", got, want, batches[0].InShadow)
	}
}

func TestAFullBatchIsClosed(t *testing.T) {
	var l layout
	half := assemble.Piece{Deferred: true, Len: maxVertices/2 + 1}
	l.deal(&flow.Pieces{ByTask: [][]assemble.Piece{{half, half, half}}}, stylesOf(flow.Solid).List)
	if len(l.sizes) != 2 || l.slots[1].vertex != half.Len || l.slots[2].batch != 1 || l.slots[2].vertex != 0 {
		t.Errorf("sizes %v, slots %v", l.sizes, l.slots)
	}
}
