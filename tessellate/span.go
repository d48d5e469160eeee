package tessellate

import (
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/kernel"
	"github.com/camber3d/camber/internal/reuse"
)

// The channels of a mesh, in the order that fields refer to them.
const (
	positionChannel = 0
	normalChannel   = 3
	uvChannel       = 6
	colorChannel    = 8
	extraChannel    = 12
)

// A span is one Bezier patch.
type span struct {
	bicubic *kernel.BicubicPatch // if it is polynomial and bicubic
	fields  []field
	patch   int32
	cell    [2]int32 // column and row within the patch
	// position is relative to origin, so that tangents keep their precision far from the world's.
	position net
	origin   [3]float32
	limit    float32 // squared length below which Pu x Pv has no direction
	edges    []edge
	bounds   geom.Box
	measures measures
}

// A field is up to three channels of attributes.
type field struct {
	net
	firstChannel, channelCount int
}

// An edge is a side of a span, in the canonical direction that its other span also finds.
type edge struct {
	curve    net // without values if the edge is collapsed
	start    [3]float32
	reversed bool // the curve runs against the side
	// Only adaptive detail needs these.
	bounds   geom.Box
	measures measures
}

func (e *edge) collapsed() bool { return len(e.curve.values) == 0 }

// offset is added to the curve. It is the pole of a collapsed edge, which no weighted sum would give exactly.
func (e *edge) offset() (pole [3]float32) {
	if e.collapsed() {
		return e.start
	}
	return pole
}

// store is the memory of a snapshot's spans.
type store struct {
	values  reuse.Arena[[4]float32]
	fields  reuse.Arena[field]
	edges   reuse.Arena[edge]
	bicubic reuse.Arena[kernel.BicubicPatch]
	breaks  reuse.Arena[float64]
}

func (s *store) reset() {
	s.values.Reset()
	s.fields.Reset()
	s.edges.Reset()
	s.bicubic.Reset()
	s.breaks.Reset()
}

// node is a control value: three channels and their weight, not yet multiplied.
type node = [4]float32

func pointOf(n node) mgl32.Vec3 { return mgl32.Vec3{n[0], n[1], n[2]} }

// shapeNet stores nodes relative to an origin. Weights are scaled to a largest of 1, and dropped if they are all equal.
func (s *store) shapeNet(n *net, basis bernstein, nodes []node, origin *node) {
	values, rational, heaviest := s.values.Take(len(nodes)), false, nodes[0][3]
	for i := range nodes {
		p, out := &nodes[i], &values[i]
		out[0], out[1], out[2], out[3] = p[0]-origin[0], p[1]-origin[1], p[2]-origin[2], 1
		if p[3] != heaviest {
			rational, heaviest = true, max(heaviest, p[3])
		}
	}
	n.values, n.bernstein, n.rational = values, basis, rational
	if rational {
		for i := range values {
			p, w := &values[i], nodes[i][3]/heaviest
			p[0], p[1], p[2], p[3] = p[0]*w, p[1]*w, p[2]*w, w
		}
	}
}

// shapeSpan fills in all that follows from a span's control points.
func (s *store) shapeSpan(sp *span, basis bernstein, nodes []node) {
	sp.origin, sp.bounds = pointOf(nodes[0]), boundsOf(nodes)
	s.shapeNet(&sp.position, basis, nodes, &nodes[0])
	sp.edges = s.edges.Take(basis.sides())
	for side := range sp.edges {
		var along [MaxDegree + 1]node
		degree := basis.sideDegree(side)
		for i := range degree + 1 {
			along[i] = nodes[basis.alongSide(side, i)]
		}
		s.shapeEdge(&sp.edges[side], along[:degree+1])
	}
	// Rounding leaves about 1e-7 of the size in each tangent. Where squares would leave the range of a float, every
	// normal is worked out in double precision.
	size := 2 * sp.bounds.Radius()
	sp.limit = float32(1e-10 * size * size * size * size)
	if size < 1e-6 || size > 1e7*sp.position.minWeight() {
		sp.limit = float32(math.Inf(1))
	}
}

func (s *store) shapeEdge(e *edge, nodes []node) {
	first := &nodes[0]
	e.start[0], e.start[1], e.start[2] = first[0]+0, first[1]+0, first[2]+0 // turns -0 into 0, as the kernels do
	if !slices.ContainsFunc(nodes[1:], func(p node) bool { return p[0] != first[0] || p[1] != first[1] || p[2] != first[2] }) {
		e.curve, e.reversed = net{}, false
		return
	}
	e.reversed = descends(nodes)
	if e.reversed {
		slices.Reverse(nodes)
	}
	s.shapeNet(&e.curve, bernstein{u: uint8(len(nodes) - 1)}, nodes, &node{})
}

// descends reports whether the nodes in reverse would sort before them.
func descends(nodes []node) bool {
	for i, j := 0, len(nodes)-1; i < j; i, j = i+1, j-1 {
		for c := range nodes[i] {
			if a, b := nodes[i][c], nodes[j][c]; a != b {
				return a > b
			}
		}
	}
	return false
}

// boundsOf compares integers, which takes no branches.
func boundsOf(nodes []node) (box geom.Box) {
	ordered := func(bits int32) int32 { return bits ^ bits>>31&math.MaxInt32 } // its own inverse
	for c := range box.Min {
		low, high := int32(math.MaxInt32), int32(math.MinInt32)
		for i := range nodes {
			x := ordered(int32(math.Float32bits(nodes[i][c])))
			low, high = min(low, x), max(high, x)
		}
		box.Min[c], box.Max[c] = math.Float32frombits(uint32(ordered(low))), math.Float32frombits(uint32(ordered(high)))
	}
	return box
}

// field returns the field that starts at a channel, or nil.
func (sp *span) field(channel int) *field {
	for i := range sp.fields {
		if sp.fields[i].firstChannel == channel {
			return &sp.fields[i]
		}
	}
	return nil
}

// normalAt returns the unit normal. Where given normals cancel out it takes the span's own, and where Pu x Pv vanishes it
// looks a little way toward the middle of the span.
func (sp *span) normalAt(u, v float64) geom.Vec {
	if given := sp.field(normalChannel); given != nil {
		if n := given.at(u, v)[value]; n != (geom.Vec{}) {
			return n.Unit()
		}
	}
	size := 2 * sp.bounds.Radius()
	for _, try := range [...]struct{ step, least float64 }{{0, 1e-5}, {besidePole, 1e-13}, {0.03, 1e-13}, {0.9, 1e-13}} {
		j := sp.position.at(sp.position.inward(u, v, try.step))
		if n := j[slopeU].Cross(j[slopeV]); n.Len() > try.least*size*size {
			return n.Unit()
		}
	}
	return geom.Vec{Y: 1} // the span is a curve or a point
}
