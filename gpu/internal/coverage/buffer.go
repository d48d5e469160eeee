// Package coverage is an occlusion buffer: it takes triangles on screen, and says which rectangles they hide.
//
// It covers exactly the samples that a GPU does, and errs only in depth, where it takes a surface to be farther than it is. So
// the thinnest crack between two triangles stays open, and whatever it calls hidden cannot show.
package coverage

import (
	"image"
	"math"

	"github.com/camber3d/camber/internal/kernel"
	"github.com/camber3d/camber/internal/reuse"
)

// blockSize is the side of a block, in samples. A block knows the farthest of its tiles, which makes large tests quick.
const (
	blockSize              = 32
	tilesAcross, tilesDown = blockSize / kernel.TileWidth, blockSize / kernel.TileHeight
	stripeHeight           = 3 * blockSize
)

// A Buffer reuses its memory. Its stripes may be drawn by several goroutines at once, and any number may test against it
// afterwards. Depths are as a kernel.Vertex's Q.
type Buffer struct {
	size image.Point // in samples
	// grid is the size in tiles, and stride the distance between their rows.
	grid   image.Point
	stride int
	tiles  kernel.Tiles
	blocks []float32
}

func ceilDiv(n, by int) int { return (n + by - 1) / by }

// Resize readies the buffer for a viewport. Each stripe must then be cleared.
func (b *Buffer) Resize(size image.Point) {
	b.size, b.grid = size, image.Pt(ceilDiv(size.X, kernel.TileWidth), ceilDiv(size.Y, kernel.TileHeight))
	b.stride = b.grid.X + kernel.Lanes
	t, n := &b.tiles, b.stride*b.grid.Y
	t.Far, t.Near, t.Mask = reuse.Resize(t.Far, n), reuse.Resize(t.Near, n), reuse.Resize(t.Mask, n)
	b.blocks = reuse.Resize(b.blocks, b.blocksAcross()*ceilDiv(size.Y, blockSize))
}

func (b *Buffer) blocksAcross() int { return ceilDiv(b.size.X, blockSize) }

// Stripes returns how many the buffer has.
func (b *Buffer) Stripes() int { return ceilDiv(b.size.Y, stripeHeight) }

// Tiles returns how many the buffer has.
func (b *Buffer) Tiles() int { return b.grid.X * b.grid.Y }

// rowsOf returns the rows of tiles in a stripe.
func (b *Buffer) rowsOf(stripe int) (first, end int) {
	const rows = stripeHeight / kernel.TileHeight
	return stripe * rows, min((stripe+1)*rows, b.grid.Y)
}

// Clear empties a stripe.
func (b *Buffer) Clear(stripe int) {
	first, end := b.rowsOf(stripe)
	clear(b.tiles.Far[first*b.stride : end*b.stride])
	clear(b.tiles.Mask[first*b.stride : end*b.stride])
	kernel.Fill(b.tiles.Near[first*b.stride:end*b.stride], kernel.NoLayer)
	clear(b.blocks[first/tilesDown*b.blocksAcross() : ceilDiv(end, tilesDown)*b.blocksAcross()])
}

// summarize renews the blocks of a stripe that lie within some tiles.
func (b *Buffer) summarize(tiles image.Rectangle) {
	for y := tiles.Min.Y / tilesDown; y*tilesDown < tiles.Max.Y; y++ {
		for x := tiles.Min.X / tilesAcross; x*tilesAcross < tiles.Max.X; x++ {
			least := uint32(math.MaxUint32) // depths are not negative, so their bits compare alike, and without a branch
			for row := y * tilesDown; row < min((y+1)*tilesDown, b.grid.Y) && least > 0; row++ {
				for _, far := range b.tiles.Far[row*b.stride:][x*tilesAcross : min((x+1)*tilesAcross, b.grid.X)] {
					least = min(least, math.Float32bits(far))
				}
			}
			b.blocks[y*b.blocksAcross()+x] = math.Float32frombits(least)
		}
	}
}

// Hides reports whether every sample of a rectangle that lies in the viewport is covered by something nearer than a depth.
func (b *Buffer) Hides(area image.Rectangle, depth float32) bool {
	area = area.Intersect(image.Rectangle{Max: b.size})
	if area.Empty() {
		return true
	}
	tiles, across := tilesOf(area), b.blocksAcross()
	for y := tiles.Min.Y / tilesDown; y*tilesDown < tiles.Max.Y; y++ {
		for x := tiles.Min.X / tilesAcross; x*tilesAcross < tiles.Max.X; x++ {
			if b.blocks[y*across+x] <= depth && !b.tilesHide(tiles, x, y, depth) {
				return false
			}
		}
	}
	return true
}

func tilesOf(area image.Rectangle) image.Rectangle {
	return image.Rectangle{
		Min: image.Pt(area.Min.X/kernel.TileWidth, area.Min.Y/kernel.TileHeight),
		Max: image.Pt(ceilDiv(area.Max.X, kernel.TileWidth), ceilDiv(area.Max.Y, kernel.TileHeight)),
	}
}

// tilesHide tests those of some tiles that lie in one block.
func (b *Buffer) tilesHide(tiles image.Rectangle, blockX, blockY int, depth float32) bool {
	left, right := max(tiles.Min.X, blockX*tilesAcross), min(tiles.Max.X, (blockX+1)*tilesAcross)
	for row := max(tiles.Min.Y, blockY*tilesDown); row < min(tiles.Max.Y, (blockY+1)*tilesDown); row++ {
		for _, far := range b.tiles.Far[row*b.stride:][left:right] {
			if far <= depth {
				return false
			}
		}
	}
	return true
}
