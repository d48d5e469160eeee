package screen

import (
	"image"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/camber3d/camber/gpu"
)

// A buffer is an image that grows to fit, and the part of it that the current pass uses.
type buffer struct {
	all, part *ebiten.Image
	// most has, for each size of part, the most vertices that it has been drawn with at once.
	most map[image.Point]int
	// padded says that all has grown with room to spare. needed is the size that its passes have called for since, and
	// steady the number of frames for which that has not grown.
	padded bool
	needed image.Rectangle
	steady int
	used   bool // by an earlier frame
}

// settling is how many frames a buffer keeps its spare room. It gives that up because drawing on a sub-image costs more for
// each vertex.
const settling = 60

// fit readies a part of some size. A window grows by a few pixels at a time, so a buffer that is outgrown gets room to spare,
// as far as the limit of a side allows.
func (b *buffer) fit(size image.Point, limit int) {
	wanted := image.Rectangle{Max: size}
	if !wanted.In(b.needed) {
		b.needed, b.steady = b.needed.Union(wanted), 0
	}
	needed := b.needed.Max
	switch {
	case b.all == nil || !b.used && !wanted.In(b.all.Bounds()):
		b.replace(needed)
	case !wanted.In(b.all.Bounds()):
		b.replace(image.Pt(min(needed.X+needed.X/2, limit), min(needed.Y+needed.Y/2, limit)))
		b.padded = true
	case b.padded && b.steady >= settling:
		b.replace(needed)
		b.padded = false
	}
	if b.part != nil && b.part.Bounds() == wanted {
		return
	}
	if len(b.most) > 16 { // a window that is being resized
		clear(b.most)
	}
	b.part = b.all
	if wanted != b.all.Bounds() {
		b.part = b.all.SubImage(wanted).(*ebiten.Image)
	}
}

func (b *buffer) replace(size image.Point) {
	if b.all != nil {
		b.all.Deallocate()
	}
	b.all, b.part, b.most = newUnmanaged(size), nil, map[image.Point]int{}
}

func (b *buffer) endFrame() {
	b.used = b.all != nil
	b.steady++
}

func newUnmanaged(size image.Point) *ebiten.Image {
	return ebiten.NewImageWithOptions(image.Rectangle{Max: size}, &ebiten.NewImageOptions{Unmanaged: true})
}

// draw submits triangles. Ebitengine keeps a copy of the most vertices that an image has had, with no room to spare, so a
// scene that grows by a vertex a frame would allocate megabytes each time. A new record is therefore set with a margin.
func (b *buffer) draw(vertices []gpu.Vertex, indices []uint32, shader *ebiten.Shader, options *ebiten.DrawTrianglesShaderOptions) {
	if size := b.part.Bounds().Max; len(vertices) > b.most[size] {
		most := len(vertices) + len(vertices)/4
		vertices, b.most[size] = append(make([]gpu.Vertex, 0, most), vertices...)[:most], most
	}
	b.part.DrawTrianglesShader32(asEbiten(vertices), indices, shader, options)
}
