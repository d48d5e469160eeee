package tessellate

import (
	"cmp"
	"errors"
	"fmt"
	"hash/maphash"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/internal/geom"
)

// MaxSegments is the most segments along an edge.
const MaxSegments = 1024

// ErrSegments is the cause of the error when a count of segments in a [Detail] is NaN or out of range.
var ErrSegments = errors.New("bad segment count")

// Detail says how finely to divide a surface. The first of Edges, Segments and Tolerance that is set decides. If none is
// set, each side of each span gets 8 segments.
type Detail struct {
	// Edges gives the number of segments along each edge of a whole patch, not of a span. For a Rect, the edges are v=0,
	// u=1, v=1 and u=0. For a triangle, they are u=v, v=1 and u=0. A count below 1 means 1. Each span along an edge gets an
	// equal share of the segments, whatever the knots are.
	Edges [4]float32
	// Continuous makes the vertices move smoothly as the counts in Edges change by fractions. Without Continuous, the counts
	// are rounded down.
	Continuous bool

	// Segments is the number of equal segments along each side of each span.
	Segments int

	// Tolerance is the greatest distance between the mesh and the true surface, before displacement. Points may also slide
	// along the surface, and textures slide with them. The slide is at most 4 times Tolerance, or 12 times on a rational
	// patch.
	Tolerance float32
	// LongestEdge is the greatest length of a triangle's side. It applies only when Tolerance decides. Zero means no limit.
	LongestEdge float32
	// Relax, if not nil, returns a positive factor that multiplies Tolerance and LongestEdge within a box. The factor must
	// depend only on the box, or edges will crack.
	Relax func(lower, upper mgl32.Vec3) float32
	// Least and Most are the fewest and the most segments that Tolerance may give one side of a span. A zero Least means 1.
	// A zero Most means MaxSegments.
	Least, Most int

	// Tangents fills the mesh's TangentU and TangentV.
	Tangents bool
}

// Check returns an error if a field of d is out of range, and nil otherwise. If a count of segments is at fault, the error
// wraps [ErrSegments].
func (d *Detail) Check() error {
	for _, count := range [...]float32{d.Edges[0], d.Edges[1], d.Edges[2], d.Edges[3], float32(d.Segments), float32(d.Least), float32(d.Most)} {
		if count <= MaxSegments {
			continue
		}
		return fmt.Errorf("tessellate: %w: %v, where the limit is %d", ErrSegments, count, MaxSegments)
	}
	if min(d.Segments, d.Least, d.Most) < 0 || d.Least > cmp.Or(d.Most, MaxSegments) {
		return fmt.Errorf("tessellate: %w: Segments %d, Least %d and Most %d must not be negative, nor Least above Most",
			ErrSegments, d.Segments, d.Least, d.Most)
	}
	if !geom.Finite(d.Tolerance, d.LongestEdge) || d.Tolerance < 0 || d.LongestEdge < 0 {
		return fmt.Errorf("tessellate: Tolerance %v and LongestEdge %v must be finite and not negative", d.Tolerance, d.LongestEdge)
	}
	return nil
}

// A Plan holds the rates of the spans in one section of a [Snapshot]. Equal plans of one snapshot give equal meshes.
type Plan struct {
	rates    []rates
	section  int
	tangents bool
}

// Triangles returns the number of triangles that running the plan will make.
func (p *Plan) Triangles() (sum int) {
	for i := range p.rates {
		sum += p.rates[i].triangles()
	}
	return sum
}

// Hash returns a hash of the plan's rates. The section and Detail.Tangents do not affect the hash.
func (p *Plan) Hash(seed maphash.Seed) uint64 {
	var sum uint64
	for i := range p.rates {
		sum = (sum<<5|sum>>59)*0x9e3779b97f4a7c15 + maphash.Comparable(seed, p.rates[i])
	}
	return sum
}

// Plan chooses the rates for the spans of a section, and overwrites dst with them. The detail must pass [Detail.Check]. If
// Detail.Edges is set, section must be [Whole]; otherwise Plan panics.
func (s *Snapshot) Plan(dst *Plan, section int, d *Detail) {
	dst.rates, dst.section, dst.tangents = dst.rates[:0], section, d.Tangents
	switch {
	case d.Edges != [4]float32{}:
		if section != Whole {
			panic("tessellate: Detail.Edges counts along whole patches; plan the Whole, not a section")
		}
		for i := range s.patches {
			p := &s.patches[i]
			dst.rates = append(dst.rates, countedRates(d, p, s.spans[p.first].position.triangle))
		}
	case d.Segments > 0 || d.Tolerance == 0:
		rect, triangle := evenRates(cmp.Or(d.Segments, 8), false), evenRates(cmp.Or(d.Segments, 8), true)
		first, end := s.extent(section)
		for i := first; i < end; i++ {
			if i < s.rectSpans {
				dst.rates = append(dst.rates, rect)
			} else {
				dst.rates = append(dst.rates, triangle)
			}
		}
	default:
		s.measure(section)
		for i := 0; s.spanAt(section, i) != nil; i++ {
			dst.rates = append(dst.rates, adaptiveRates(d, s.spanAt(section, i)))
		}
	}
}
