package obj

import (
	"slices"

	"github.com/camber3d/camber/assets/internal/source"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/tessellate"
)

// curveSegments is how many lines draw a span that is not straight.
const curveSegments = 16

// A curve is evaluated as the edge of a patch that has it for both of its rows.
type curve struct {
	line  int
	patch tessellate.Rect
	steps []float32 // from 0 to 1
}

func (r *reader) addCurve(b *body) error {
	u := &b.axes[0]
	if err := u.settle(r.file, b, 0, len(b.corners)); err != nil {
		return err
	}
	if len(b.corners) != u.size {
		return r.file.Errorf(b.line, "the curve has %d control points, but its degree and parameters call for %d", len(b.corners), u.size)
	}
	segments := curveSegments
	if b.degrees[0] == 1 {
		segments = 1
	}
	if err := r.file.AddVertices(b.line, (len(u.breaks)-1)*segments+1+u.size); err != nil {
		return err
	}
	c := curve{line: b.line, patch: r.controlNet(b), steps: []float32{0}}
	p := &c.patch
	p.Width, p.Height, p.KnotsU, p.RangeU = u.size, 2, u.knots, u.fractions
	if p.Basis == tessellate.CatmullRom {
		p.Height, p.DegreeV = 4, 3
	}
	p.Points, p.Weights = slices.Repeat(p.Points, p.Height), slices.Repeat(p.Weights, p.Height)
	r.freeForm.nets = append(r.freeForm.nets, controlPoints{b.corners, p.Points})
	from, to := u.fractions[0], u.fractions[1]
	for i := range len(u.breaks) - 1 {
		low, high := max(float32(u.breaks[i]), from), min(float32(u.breaks[i+1]), to)
		for k := 1; k <= segments && low < high; k++ {
			c.steps = append(c.steps, (high-from-(high-low)*float32(segments-k)/float32(segments))/(to-from))
		}
	}
	part := r.parts.of(curves)
	part.curves = append(part.curves, c)
	return nil
}

// addCurves puts each curve's control points after its vertices. No line uses them, but they count toward the bounds, as
// those of a surface do.
func (b *meshBuilder) addCurves(list []curve) error {
	d := &b.data
	d.Topology = topology.LineList
	for _, c := range list {
		var one source.Patches
		one.Add(c.line, c.patch)
		surface, err := b.file.Surface(&one)
		if err != nil {
			return err
		}
		for i, t := range c.steps {
			at := uint32(len(d.Positions))
			if i > 0 {
				d.Indices = append(d.Indices, at-1, at)
			}
			d.Positions = append(d.Positions, surface.At(0, t, 0).Position)
		}
		d.Positions = append(d.Positions, c.patch.Points[:c.patch.Width]...)
	}
	return nil
}
