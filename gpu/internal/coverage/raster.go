package coverage

import (
	"image"
	"math"

	"github.com/camber3d/camber/internal/kernel"
)

// A Corner is in samples, snapped as a kernel.Vertex is.
type Corner struct{ X, Y, Depth float32 }

// A Triangle is ready to be drawn.
type Triangle struct {
	corners [3]Corner // from top to bottom
	// area holds the samples that it covers.
	area    image.Rectangle
	nearest float32
}

// Set makes t a triangle of a viewport. It reports false if there is no sample in its box.
func (t *Triangle) Set(a, b, c Corner, viewport image.Point) bool {
	if b.Y < a.Y {
		a, b = b, a
	}
	if c.Y < b.Y {
		b, c = c, b
	}
	if b.Y < a.Y {
		a, b = b, a
	}
	t.corners, t.nearest = [3]Corner{a, b, c}, max(a.Depth, b.Depth, c.Depth)
	t.area.Min = image.Pt(max(firstSample(float64(min(a.X, b.X, c.X))), 0), max(firstSample(float64(a.Y)), 0))
	t.area.Max = image.Pt(min(firstSample(float64(max(a.X, b.X, c.X))), viewport.X), min(firstSample(float64(c.Y)), viewport.Y))
	return !t.area.Empty() && t.nearest > 0
}

// Nearest returns the greatest depth of its corners.
func (t *Triangle) Nearest() float32 { return t.nearest }

// firstSample returns the first whose centre is not before a coordinate. A true crossing of an edge and a row is a fraction
// whose denominator is below 2^32, so the bias outweighs the rounding and never moves it past a centre.
func firstSample(at float64) int {
	const bias = 1.0 / (1 << 34)
	return int(math.Ceil(at - (0.5 + bias)))
}

// An edge crosses the centres of row y at start + slope*(y - row).
type edge struct {
	start, slope float64
	row          int
}

func edgeOf(from, to *Corner) edge {
	row := firstSample(float64(from.Y))
	slope := (float64(to.X) - float64(from.X)) / (float64(to.Y) - float64(from.Y))
	return edge{float64(from.X) + slope*(float64(row)+0.5-float64(from.Y)), slope, row}
}

func (e *edge) crossing(y int) int { return firstSample(e.start + e.slope*float64(y-e.row)) }

// A Rasterizer serves one goroutine.
type Rasterizer struct {
	Kernels kernel.Set
	occlude kernel.Occlude
	bands   [stripeHeight / kernel.TileHeight]kernel.Band
}

// Draw adds triangles to one stripe of a buffer. It hides the most if they go from front to back. It returns how many tiles it
// has been over.
func (r *Rasterizer) Draw(b *Buffer, stripe int, triangles []Triangle) (tiles int) {
	first, end := b.rowsOf(stripe)
	top, bottom := first*kernel.TileHeight, end*kernel.TileHeight
	r.occlude.Tiles = b.tiles
	var touched image.Rectangle
	for i := range triangles {
		t := &triangles[i]
		if t.area.Max.Y <= top || t.area.Min.Y >= bottom {
			continue
		}
		area := t.area
		area.Min.Y, area.Max.Y = max(area.Min.Y, top), min(area.Max.Y, bottom)
		if !b.Hides(area, t.nearest) {
			tiles += r.draw(b, t, area.Min.Y, area.Max.Y)
			touched = touched.Union(area)
		}
	}
	if !touched.Empty() {
		b.summarize(tilesOf(touched))
	}
	return tiles
}

// draw draws some rows of a triangle.
func (r *Rasterizer) draw(b *Buffer, t *Triangle, top, bottom int) (tiles int) {
	p, q, s := &t.corners[0], &t.corners[1], &t.corners[2]
	plane, ok := planeOf(p, q, s)
	if !ok {
		return 0
	}
	long, upper, lower := edgeOf(p, s), edgeOf(p, q), edgeOf(q, s)
	k := &r.occlude
	k.Bands, k.PerTile, k.Least = r.bands[:0], float32(plane.perX*kernel.TileWidth), min(p.Depth, q.Depth, s.Depth)

	for row := top / kernel.TileHeight; row*kernel.TileHeight < bottom; row++ {
		var lefts, rights [kernel.TileHeight]int
		least, most := b.size.X, 0
		for i := range lefts {
			y := min(row*kernel.TileHeight+i, b.size.Y-1) // tiles that reach past the viewport repeat its last row
			if y < top || y >= bottom {
				continue
			}
			short := &lower
			if y < lower.row {
				short = &upper
			}
			a, c := long.crossing(y), short.crossing(y)
			left, right := max(min(a, c), 0), max(a, c)
			if right >= b.size.X { // and its last column
				right = b.grid.X * kernel.TileWidth
			}
			if left < min(right, b.size.X) {
				lefts[i], rights[i], least, most = left, right, min(least, left), max(most, right)
			}
		}
		if most == 0 {
			continue
		}
		column := least / kernel.TileWidth
		k.Bands = k.Bands[:len(k.Bands)+1]
		band, x := &k.Bands[len(k.Bands)-1], column*kernel.TileWidth
		band.First, band.Len = row*b.stride+column, ceilDiv(most, kernel.TileWidth)-column
		for i := range lefts {
			band.Left[i], band.Right[i] = int32(lefts[i]-x), int32(rights[i]-x)
		}
		band.Depth = float32(plane.least + plane.perX*float64(x) + plane.perY*float64(row*kernel.TileHeight))
		tiles += band.Len
	}
	r.Kernels.Occlude(k)
	return tiles
}

// A plane gives the least depth within a tile whose top left corner is at (x, y): least + perX*x + perY*y. That goes by the
// tile's corners and not by its outermost samples, which leaves half a sample for the rounding of a steep slope.
type plane struct{ least, perX, perY float64 }

// planeOf reports false for a triangle without area.
func planeOf(a, b, c *Corner) (p plane, ok bool) {
	from := func(to *Corner) (x, y, depth float64) {
		return float64(to.X) - float64(a.X), float64(to.Y) - float64(a.Y), float64(to.Depth) - float64(a.Depth)
	}
	bx, by, toB := from(b)
	cx, cy, toC := from(c)
	area := bx*cy - by*cx
	if area == 0 {
		return p, false
	}
	p.perX, p.perY = (toB*cy-toC*by)/area, (toC*bx-toB*cx)/area
	p.least = float64(a.Depth) - p.perX*float64(a.X) - p.perY*float64(a.Y) + min(p.perX, 0)*kernel.TileWidth + min(p.perY, 0)*kernel.TileHeight
	return p, true
}
