package painter

import (
	"image"
	"math"

	"github.com/camber3d/camber/internal/reuse"
)

// A grid lists, for each square cell of the screen, the triangles that may touch it. A list begins with the one that
// reaches farthest back.
type grid struct {
	area    image.Rectangle // in samples
	shift   uint            // a cell's side is 1<<shift samples
	columns int
	heads   []int32 // each is the first entry of a cell, or -1
	entries []entry
	nearest []int32
}

type entry struct{ triangle, next int32 }

func (g *grid) head(x, y int) *int32 { return &g.heads[y*g.columns+x] }

func (g *grid) cellsOf(t *triangle) image.Rectangle { return g.cells(t.samples) }

func (g *grid) cells(samples image.Rectangle) image.Rectangle {
	r := samples.Sub(g.area.Min)
	return image.Rectangle{Min: image.Pt(r.Min.X>>g.shift, r.Min.Y>>g.shift), Max: image.Pt((r.Max.X-1)>>g.shift+1, (r.Max.Y-1)>>g.shift+1)}
}

// fill uses a radix sorter as scratch memory.
func (g *grid) fill(triangles []triangle, r *radix) {
	r.keys, g.area = r.keys[:0], image.Rectangle{}
	var sides, samples int
	for i := range triangles {
		if t := &triangles[i]; !t.samples.Empty() {
			r.add(^math.Float32bits(max(t.far, 0)), int32(i))
			g.area = g.area.Union(t.samples)
			sides += t.samples.Dx() + t.samples.Dy()
			samples += t.samples.Dx() * t.samples.Dy()
		}
	}
	// The cells are as small as they can be while they, and the entries, stay in proportion to the triangles.
	g.shift = 1
	for (samples+g.area.Dx()*g.area.Dy())>>(2*g.shift)+sides>>g.shift > 2*len(r.keys)+64 {
		g.shift++
	}
	size := g.cells(g.area).Max
	g.columns, g.heads, g.entries = size.X, reuse.Resize(g.heads, size.X*size.Y), g.entries[:0]
	for i := range g.heads {
		g.heads[i] = -1
	}
	g.nearest = r.sorted(g.nearest)
	for _, i := range g.nearest {
		cells := g.cellsOf(&triangles[i])
		for y := cells.Min.Y; y < cells.Max.Y; y++ {
			for x := cells.Min.X; x < cells.Max.X; x++ {
				head := g.head(x, y)
				g.entries = append(g.entries, entry{i, *head})
				*head = int32(len(g.entries) - 1)
			}
		}
	}
}
