package kernel

// After Hasselgren, Andersson and Akenine-Möller, "Masked Software Occlusion Culling", 2016.

// The size of a tile of an occlusion buffer, in samples. It has a bit for each, row by row.
const (
	TileWidth  = 8
	TileHeight = 4
)

// NoLayer is the Near of a tile whose Mask is empty.
const NoLayer = 1e37

// Tiles are an occlusion buffer, with a channel for each field. Depths are as a [Vertex]'s Q: greater where they are nearer.
type Tiles struct {
	// Something at Far or nearer covers every sample of a tile, and something at Near or nearer those in its Mask.
	Far, Near []float32
	Mask      []uint32
}

// A Band is what a triangle covers of one row of tiles.
type Band struct {
	// First is the index of the first tile, and Len how many follow it in the row. Each row must have [Lanes] tiles to spare.
	First, Len int
	// Each row of samples is covered from Left up to Right, counted from the first tile's left side.
	Left, Right [TileHeight]int32
	// Depth is the least of the triangle's plane within the first tile.
	Depth float32
}

// Occlude draws one triangle into tiles.
type Occlude struct {
	Tiles
	Bands []Band
	// PerTile is how much the depth grows from a tile to the next in its row. Least is that of the farthest corner.
	PerTile, Least float32
}

func (k *Occlude) portable() {
	for i := range k.Bands {
		b := &k.Bands[i]
		fars, nears, masks := k.Far[b.First:][:b.Len], k.Near[b.First:][:b.Len], k.Mask[b.First:][:b.Len]
		allFrom, allTo := max(b.Left[0], b.Left[1], b.Left[2], b.Left[3]), min(b.Right[0], b.Right[1], b.Right[2], b.Right[3])
		for t, far := range fars {
			depth := b.Depth + float32(t)*k.PerTile
			if depth < k.Least {
				depth = k.Least
			}
			if depth <= far {
				continue
			}
			covered, x := ^uint32(0), int32(t*TileWidth)
			if x < allFrom || x+TileWidth > allTo {
				covered = b.covered(x)
			}
			if covered != 0 {
				fars[t], nears[t], masks[t] = merge(far, nears[t], masks[t], depth, covered)
			}
		}
	}
}

// covered returns the mask of the tile whose left side is at x.
func (b *Band) covered(x int32) (mask uint32) {
	for row := range TileHeight {
		left, right := min(max(b.Left[row]-x, 0), TileWidth), min(max(b.Right[row]-x, 0), TileWidth)
		mask |= 0xff << left &^ (0xff << right) & 0xff << (row * TileWidth)
	}
	return mask
}

// merge adds samples at some depth to a tile. They replace its layer if that is nearer to Far than to them.
func merge(far, near float32, mask uint32, depth float32, covered uint32) (_, _ float32, _ uint32) {
	if covered == ^uint32(0) || depth-near > near-far {
		near, mask = NoLayer, 0
	}
	if depth < near {
		near = depth
	}
	if mask|covered == ^uint32(0) {
		return near, NoLayer, 0
	}
	return far, near, mask | covered
}
