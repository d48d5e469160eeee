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
}

func (b *buffer) fit(size image.Point) {
	wanted := image.Rectangle{Max: size}
	if b.part != nil && b.part.Bounds() == wanted {
		return
	}
	if b.all == nil {
		b.all, b.most = newUnmanaged(size), map[image.Point]int{}
	} else if old := b.all.Bounds(); !wanted.In(old) {
		b.all.Deallocate()
		b.all = newUnmanaged(wanted.Union(old).Max)
		clear(b.most)
	} else if len(b.most) > 16 { // a window that is being resized
		clear(b.most)
	}
	if b.part = b.all; wanted != b.all.Bounds() { // a sub-image costs more for each vertex
		b.part = b.all.SubImage(wanted).(*ebiten.Image)
	}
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
