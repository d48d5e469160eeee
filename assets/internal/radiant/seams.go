package radiant

import (
	"cmp"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets/internal/source"
	"github.com/camber3d/camber/internal/geom"
)

const (
	// onEdge is how far a corner may be from an edge, and still split it.
	onEdge = 0.01
	// stepsPerCorner is several times what real levels take. It keeps a heap of overlapping brushes from taking for ever.
	stepsPerCorner = 400
)

// splitEdges adds to each drawn face the corners of others that lie on its edges, and seals the straight borders of patches
// against them. A rasterizer rounds a long edge and two short ones differently, and pinholes would show between them.
func splitEdges(file *source.File, entities []entity) error {
	s := splitter{}
	var faces []*face
	var borders []border
	for _, e := range entities {
		for _, g := range e.groups {
			if g.material.tool {
				continue
			}
			for i := range g.faces {
				faces, s.tree = append(faces, &g.faces[i]), append(s.tree, g.faces[i].corners...)
			}
			borders = appendStraightBorders(borders, g)
		}
	}
	for i := range borders {
		s.tree = append(s.tree, borders[i].ends()...)
	}
	s.steps = stepsPerCorner * int64(len(s.tree))
	slices.SortFunc(s.tree, func(a, b mgl32.Vec3) int { return slices.Compare(a[:], b[:]) })
	s.tree = slices.Compact(s.tree)
	arrange(s.tree, 0)
	for _, f := range faces {
		if err := file.AddVertices(0, s.splitFace(f)); err != nil {
			return err
		}
	}
	for i := range borders {
		if err := file.AddVertices(0, s.sealBorder(&borders[i])); err != nil {
			return err
		}
	}
	if s.steps <= 0 && len(s.tree) > 0 {
		file.Warnf(0, "so many brushes overlap that some edges are left unsplit, and may show pinholes")
	}
	return nil
}

// splitFace returns how many vertices it adds.
func (s *splitter) splitFace(f *face) (added int) {
	s.corners = s.corners[:0]
	for i, from := range f.corners {
		s.appendEdge(from, f.corners[(i+1)%len(f.corners)])
	}
	if s.steps <= 0 || len(s.corners) == len(f.corners) {
		return 0
	}
	added = len(s.corners) - len(f.corners) + 1 // for the hub
	f.corners, f.split = slices.Clone(s.corners), true
	return added
}

// sealBorder returns how many vertices it adds.
func (s *splitter) sealBorder(b *border) (added int) {
	ends := b.ends()
	s.corners = s.corners[:0]
	s.appendEdge(ends[0], ends[1])
	if s.steps <= 0 || len(s.corners) == 1 {
		return 0
	}
	made, ok := b.seal(append(slices.Clone(s.corners), ends[1]))
	if !ok {
		return 0
	}
	b.group.seals = append(b.group.seals, made)
	return len(made.chain) + 1
}

// arrange makes a k-d tree in place: the middle point parts the others along an axis, and each half along the next.
func arrange(points []mgl32.Vec3, axis int) {
	if len(points) > 1 {
		slices.SortFunc(points, func(a, b mgl32.Vec3) int { return cmp.Compare(a[axis], b[axis]) })
		arrange(points[:len(points)/2], (axis+1)%3)
		arrange(points[len(points)/2+1:], (axis+1)%3)
	}
}

type splitter struct {
	tree  []mgl32.Vec3
	steps int64 // that are left

	// The edge being split.
	from, to  mgl32.Vec3
	direction geom.Vec
	length    float64
	corners   []mgl32.Vec3
}

// appendEdge appends to the corners the start of an edge, and then the points that lie within it, in order.
func (s *splitter) appendEdge(from, to mgl32.Vec3) {
	s.from, s.to, s.corners = from, to, append(s.corners, from)
	edge, first := geom.Widen(to).Sub(geom.Widen(from)), len(s.corners)
	s.direction, s.length = edge.Unit(), edge.Len()
	s.search(s.tree, 0, 0, 1)
	slices.SortFunc(s.corners[first:], func(a, b mgl32.Vec3) int { return cmp.Compare(s.along(a), s.along(b)) })
}

func (s *splitter) along(p mgl32.Vec3) float64 {
	return geom.Widen(p).Sub(geom.Widen(s.from)).Dot(s.direction)
}

// search appends the points of a tree that lie on the edge. Only the share of it from start to end comes near them.
func (s *splitter) search(tree []mgl32.Vec3, axis int, start, end float64) {
	if len(tree) == 0 || start > end || s.steps <= 0 {
		return
	}
	s.steps--
	middle := len(tree) / 2
	p := tree[middle]
	if d := s.along(p); d > onEdge && d < s.length-onEdge && geom.Widen(p).Sub(geom.Widen(s.from)).Cross(s.direction).Len() < onEdge {
		s.corners = append(s.corners, p)
	}
	below, above, next := tree[:middle], tree[middle+1:], (axis+1)%3
	gap, rise := float64(p[axis])-float64(s.from[axis]), float64(s.to[axis])-float64(s.from[axis])
	if rise < 0 {
		below, above, gap, rise = above, below, -gap, -rise
	}
	rise = max(rise, 1e-30)
	s.search(below, next, start, min(end, (gap+onEdge)/rise))
	s.search(above, next, max(start, (gap-onEdge)/rise), end)
}
