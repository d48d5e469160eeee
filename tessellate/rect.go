package tessellate

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/camber3d/camber/internal/reuse"
)

// tileSpans is the side of the squares of spans that go into one section together.
const tileSpans = 4

func (b *builder) addRect(r *Rect) error {
	du, dv := cmp.Or(r.DegreeU, 3), cmp.Or(r.DegreeV, 3)
	width, height := cmp.Or(r.Width, du+1), cmp.Or(r.Height, dv+1)
	if width < 1 || height < 1 || len(r.Points)%width != 0 || len(r.Points)/width != height {
		return fmt.Errorf("%d points do not make a grid of %d by %d", len(r.Points), width, height)
	}
	u, v := &b.axes[0], &b.axes[1]
	if err := u.split(r.Basis, du, width, r.KnotsU, r.RangeU); err != nil {
		return fmt.Errorf("in u: %w", err)
	}
	if err := v.split(r.Basis, dv, height, r.KnotsV, r.RangeV); err != nil {
		return fmt.Errorf("in v: %w", err)
	}
	if err := b.layOut(r.Points, r.Weights, &r.Attributes); err != nil {
		return err
	}
	if !u.plain || !v.plain {
		for i := range b.layers {
			if err := b.toBezierGrid(&b.layers[i], width); err != nil {
				return err
			}
		}
	}
	b.degree = max(b.degree, du, dv)

	p := patch{first: len(b.spans)}
	for i := range p.breaks {
		p.breaks[i] = reuse.Copy(b.store.breaks.Take(len(b.axes[i].breaks)), b.axes[i].breaks)
	}
	b.patches = append(b.patches, p)
	cols, rows := p.spans()
	for row := range rows {
		for col := range cols {
			b.addRectSpan(&p, bernstein{u: uint8(du), v: uint8(dv)}, col, row)
		}
	}
	for top := 0; top < rows; top += tileSpans {
		for left := 0; left < cols; left += tileSpans {
			bottom, right := min(top+tileSpans, rows), min(left+tileSpans, cols)
			b.openSection((bottom-top)*(right-left), sectionSpans)
			for row := top; row < bottom; row++ {
				for col := left; col < right; col++ {
					b.addToSection(p.first + row*cols + col)
				}
			}
		}
	}
	return nil
}

func (p *patch) spans() (cols, rows int) { return len(p.breaks[0]) - 1, len(p.breaks[1]) - 1 }

// domain returns where a span starts among its patch's parameters, and its size there.
func (p *patch) domain(sp *span) (origin, size [2]float32) {
	for axis, breaks := range p.breaks {
		from, to := breaks[sp.cell[axis]], breaks[sp.cell[axis]+1]
		origin[axis], size[axis] = float32(from), float32(to-from)
	}
	return origin, size
}

func (b *builder) addRectSpan(p *patch, basis bernstein, col, row int) {
	du, dv, stride := int(basis.u), int(basis.v), len(b.axes[0].blends)
	sp := b.addSpan([2]int32{int32(col), int32(row)}, func(l *layer, dst *[maxNet]node) bernstein {
		for j := range dv + 1 {
			copy(dst[j*(du+1):][:du+1], l.nodes[(row*dv+j)*stride+col*du:])
		}
		return basis
	})
	if basis == (bernstein{u: 3, v: 3}) && !sp.position.rational {
		sp.bicubic = &b.store.bicubic.Take(1)[0]
		layOutBicubic(sp.bicubic, sp)
		sp.bicubic.UVOrigin, sp.bicubic.UVScale = p.domain(sp)
	}
}

// toBezierGrid replaces a layer by the control points of its Bezier spans, which share their border rows and columns.
func (b *builder) toBezierGrid(l *layer, width int) error {
	us, vs := b.axes[0].blends, b.axes[1].blends
	b.bezierGrid = reuse.Resize(b.bezierGrid, len(us)*len(vs))
	for j := range vs {
		for i := range us {
			var sum [4]float64
			if i == 0 || j == 0 || i == len(us)-1 || j == len(vs)-1 {
				sum = blendSorted(l.nodes, width, &us[i], &vs[j])
			} else {
				eachTerm(l.nodes, width, &us[i], &vs[j], func(x, y, z, w float64) {
					sum[0], sum[1], sum[2], sum[3] = sum[0]+x, sum[1]+y, sum[2]+z, sum[3]+w
				})
			}
			if sum[3] <= 0 {
				return errors.New("neighbouring weights differ too much for a Catmull-Rom basis")
			}
			b.bezierGrid[j*len(us)+i] = node{float32(sum[0] / sum[3]), float32(sum[1] / sum[3]), float32(sum[2] / sum[3]), float32(sum[3])}
		}
	}
	l.nodes = reuse.Copy(l.nodes, b.bezierGrid)
	return nil
}

func eachTerm(nodes []node, width int, u, v *blend, add func(x, y, z, w float64)) {
	for j, shareV := range v.shares[:v.count] {
		row := nodes[(v.first+j)*width+u.first:]
		for i, shareU := range u.shares[:u.count] {
			p := &row[i]
			w := shareU * shareV * float64(p[3])
			add(w*float64(p[0]), w*float64(p[1]), w*float64(p[2]), w)
		}
	}
}

// blendSorted adds its terms in order of size, so that a neighbour that is mirrored or turned finds the same border.
func blendSorted(nodes []node, width int, u, v *blend) (sum [4]float64) {
	var terms [4][maxNet]float64
	n := 0
	eachTerm(nodes, width, u, v, func(x, y, z, w float64) {
		terms[0][n], terms[1][n], terms[2][n], terms[3][n] = x, y, z, w
		n++
	})
	for c := range terms {
		slices.Sort(terms[c][:n])
		for _, term := range terms[c][:n] {
			sum[c] += term
		}
	}
	return sum
}
