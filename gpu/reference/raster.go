package reference

import (
	"image"

	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/internal/kernel"
)

// subsamples is the precision of vertex positions. Whole numbers of it make coverage exact.
const subsamples = kernel.Subsamples

// A fragment is one sample of one triangle.
type fragment struct {
	x, y, index int
	corners     [3]uint32
	// weights are those of the corners, and change by perX and perY from one sample to the next.
	weights, perX, perY [3]float64
	winding             int32 // 1 or -1
}

// varying is a gpu.Vertex between the corners.
type varying struct {
	u, v, q float64
	color   rgba
	added   [3]float64
}

// at interpolates the vertices, some samples from the fragment.
func (f *fragment) at(vertices []gpu.Vertex, dx, dy float64) (sum varying) {
	for i, corner := range f.corners {
		v, w := &vertices[corner], f.weights[i]+dx*f.perX[i]+dy*f.perY[i]
		sum.u, sum.v, sum.q = sum.u+w*float64(v.U), sum.v+w*float64(v.V), sum.q+w*float64(v.Q)
		for c, x := range [...]float32{v.R, v.G, v.B, v.A} {
			sum.color[c] += w * float64(x)
		}
		for c, x := range v.Added {
			sum.added[c] += w * float64(x)
		}
	}
	return sum
}

// An edge function is positive inside the triangle: perX*x + perY*y + constant at the centre of sample (x, y).
type edge struct{ perX, perY, constant int64 }

// rasterize visits the samples whose centres a batch covers. A centre exactly on an edge belongs to the triangle for which
// that is a top or a left one.
func (r *Renderer) rasterize(b *gpu.Batch, visit func(*fragment)) {
	size, least, most := r.size(), r.area.Min, r.area.Max.Sub(image.Pt(1, 1))
	var f fragment
	for first := 0; first+3 <= len(b.Indices); first += 3 {
		f.corners = [3]uint32(b.Indices[first:])
		var x, y [3]int64
		for i, corner := range f.corners {
			x[i], y[i] = int64(b.Vertices[corner].X*subsamples), int64(b.Vertices[corner].Y*subsamples)
		}
		area := (x[1]-x[0])*(y[2]-y[0]) - (x[2]-x[0])*(y[1]-y[0])
		top, bottom := max(min(y[0], y[1], y[2])/subsamples, int64(least.Y)), min(max(y[0], y[1], y[2])/subsamples, int64(most.Y))
		if area == 0 || top > bottom {
			continue
		}
		sign := min(max(area, -1), 1)
		var edges [3]edge
		for i := range edges {
			from, to := (i+1)%3, (i+2)%3
			a, b := sign*(y[from]-y[to]), sign*(x[to]-x[from])
			edges[i] = edge{a * subsamples, b * subsamples, a*(subsamples/2-x[from]) + b*(subsamples/2-y[from])}
			f.perX[i], f.perY[i] = float64(edges[i].perX)/float64(sign*area), float64(edges[i].perY)/float64(sign*area)
		}
		f.winding = int32(sign)
		for row := top; row <= bottom; row++ {
			left, right := covered(&edges, row, int64(least.X), int64(most.X))
			for col := left; col <= right; col++ {
				f.x, f.y, f.index = int(col), int(row), int(row)*size.X+int(col)
				for i, e := range edges {
					f.weights[i] = float64(e.perX*col+e.perY*row+e.constant) / float64(sign*area)
				}
				visit(&f)
			}
		}
	}
}

// covered narrows some columns of a row to those that are inside all three edges.
func covered(edges *[3]edge, row, first, last int64) (left, right int64) {
	left, right = first, last
	for _, e := range edges {
		rest := e.perY*row + e.constant
		if topLeft := e.perX > 0 || e.perX == 0 && e.perY > 0; !topLeft {
			rest--
		}
		switch {
		case e.perX > 0 && rest < 0:
			left = max(left, (e.perX-1-rest)/e.perX)
		case e.perX <= 0 && rest < 0:
			return 0, -1
		case e.perX < 0:
			right = min(right, rest/-e.perX)
		}
	}
	return left, right
}
