package screen

import (
	"image"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/camber3d/camber/gpu/internal/margin"
	"github.com/camber3d/camber/internal/kernel"
)

// A snapping is what is known of how the GPU rounds vertices.
type snapping uint8

const (
	untested snapping = iota
	fineSnapping
	coarseSnapping
)

// SnapError implements gpu.CoarseBackend. In a running game, it assumes the worst until the first [Renderer.Draw] has tested
// the GPU. Without a game, there is no GPU to allow for.
func (r *Renderer) SnapError() float32 {
	if r.snapping == coarseSnapping || r.snapping == untested && ebiten.MaxImageSize() > 0 {
		return margin.CoarsestSnap
	}
	return 0
}

// testSnapping draws a square whose sides lie one subsample past the centres of two rows and two columns. A GPU that rounds more
// coarsely puts them on those centres, and so covers the first row or column instead of the second.
func (r *Renderer) testSnapping() {
	const low, high = 0.5 + 1.0/kernel.Subsamples, 1.5 + 1.0/kernel.Subsamples
	target := newUnmanaged(image.Pt(2, 2))
	defer target.Deallocate()
	var quad [4]ebiten.Vertex
	for i := range quad {
		quad[i] = ebiten.Vertex{DstX: [...]float32{low, high}[i%2], DstY: [...]float32{low, high}[i/2], ColorA: 1}
	}
	target.DrawTrianglesShader32(quad[:], quadIndices, r.builtIn(&variant{job: fill}), nil)
	var pixels [16]byte
	target.ReadPixels(pixels[:])
	r.snapping = coarseSnapping
	if pixels == [16]byte{15: 0xff} {
		r.snapping = fineSnapping
	}
}
