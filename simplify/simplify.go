package simplify

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/camber3d/camber/internal/geom"
)

// A Goal says when to stop: at whichever of its limits is met first. The zero Goal takes away all that it can.
type Goal struct {
	// Triangles is how many to keep. A result has more if the options allow no further collapse.
	Triangles int
	// Error, unless zero, is the most that [Result].Error may be.
	Error float32
}

// Options say what must stay. The zero value suits a model that stands alone.
type Options struct {
	// LockBorders leaves open borders exactly as they are, so that the mesh still meets its neighbours.
	LockBorders bool
	// KeepTopology keeps every piece, hole and handle, however small.
	KeepTopology bool
	// Limits, unless empty, has for each vertex how far the surface there may move, on average, in one collapse. A vertex with
	// a limit of 0 is locked. It stays exactly as it is, and no new edge joins it to another locked vertex.
	Limits []float32
	// Evenness keeps triangles small where the surface is flat, for the sake of lighting at the vertices. It is the error that a
	// collapse counts as, for each unit of its length. A useful value is 0.03.
	Evenness float32
	// Outliers is the share of the original's vertices that [Result].BulkError leaves out, from 0 to 1.
	Outliers float32
}

// A Result is a simplified mesh, with indices. Its measures are in the units of the positions.
type Result struct {
	Mesh
	// Sources has, for each vertex, one of the original's that lay at its point.
	Sources []uint32
	// Error is the farthest that the original and the result lie apart. It is measured at the vertices of both, and in the middle
	// of each new edge.
	Error float32
	// BulkError is the farthest that a vertex of the original lies from the result, apart from the outliers.
	BulkError float32
	// Drift is how far the seams, texture, colours, shading and poses have moved. It is an estimate, from the quadrics.
	Drift float32
	// Gap is the farthest that a vertex of the original lies from the vertices near it in the result.
	Gap float32
	// LongestEdge is the longest that the original did not have.
	LongestEdge float32
}

// Simplify returns a mesh like m that meets a goal. The options may be nil. For a malformed mesh, or an option that is negative
// or NaN, it returns the zero Result and [ErrInvalid].
func Simplify(m *Mesh, goal Goal, options *Options) (Result, error) {
	if goal.Triangles < 0 || !(goal.Error >= 0) {
		return Result{}, fmt.Errorf("simplify: %w goal: %d triangles and an error of %v", ErrInvalid, goal.Triangles, goal.Error)
	}
	var s Simplifier
	if err := s.Load(m, options); err != nil {
		return Result{}, err
	}
	if goal.Error == 0 {
		s.Reduce(goal.Triangles, 0)
		return s.Result(), nil
	}

	// The true error is only known afterwards, so go in small steps, and keep the last result that is good enough.
	const firstShare, step, patience = 1.0 / 8, 1.15, 3
	best, failures := s.Result(), 0
	for limit := goal.Error * firstShare; failures < patience && !s.isFinished(goal.Triangles); limit *= step {
		if !s.Reduce(goal.Triangles, limit) {
			continue
		}
		if next := s.Result(); next.Error <= goal.Error {
			best, failures = next, 0
		} else {
			failures++
		}
	}
	return best, nil
}

// A Simplifier takes triangles away from a mesh, step by step. The zero value is ready, and it reuses its memory.
type Simplifier struct {
	mesh    *Mesh
	options Options
	// scale is a power of two that takes the mesh's units to those in which float32 serves best.
	scale float32

	points    []point
	triangles []triangle
	left      int // triangles
	attributes

	queue queue
	// These are the greatest that any collapse has had: its cost, and the part of that which is drift. Both are squared.
	costliest, drift float32
	scratch
	fitting
}

// Load starts on a mesh. The options may be nil. It returns the errors that [Simplify] does, and then holds no mesh.
func (s *Simplifier) Load(m *Mesh, options *Options) error {
	s.mesh, s.options = m, *cmp.Or(options, &Options{})
	err := cmp.Or(m.check(), s.options.check(len(m.Positions)))
	if err != nil {
		s.mesh, s.options = &Mesh{}, Options{}
		err = fmt.Errorf("simplify: %w: %w", ErrInvalid, err)
	}
	s.weld()
	s.link()
	s.loadAttributes()
	s.enqueueAll()
	return err
}

func (o *Options) check(vertices int) error {
	bad := slices.IndexFunc(o.Limits, func(limit float32) bool { return !(limit >= 0) })
	switch {
	case len(o.Limits) != 0 && len(o.Limits) != vertices:
		return fmt.Errorf("%d limits for %d positions", len(o.Limits), vertices)
	case bad >= 0:
		return fmt.Errorf("limit %d is %v", bad, o.Limits[bad])
	case o.Evenness < 0 || !geom.Finite(o.Evenness):
		return fmt.Errorf("an evenness of %v", o.Evenness)
	case !(o.Outliers >= 0 && o.Outliers <= 1):
		return fmt.Errorf("a share of %v for outliers", o.Outliers)
	}
	return nil
}

// Triangles returns how many are left. Those with two corners at one point are dropped on loading.
func (s *Simplifier) Triangles() int { return s.left }

// Reduce collapses edges until so many triangles are left, or none can be. A limit other than zero also stops it at the first
// collapse whose estimated error is greater. It reports whether anything changed.
func (s *Simplifier) Reduce(triangles int, limit float32) (changed bool) {
	last, before := bucketOf(math.MaxFloat32), s.left
	if limit > 0 {
		last = bucketOf(square(limit * s.scale))
	}
	for s.left > triangles {
		from, ok := s.queue.pop(last)
		if !ok {
			break
		}
		s.tryCollapse(from)
	}
	return s.left < before
}

func (s *Simplifier) isFinished(triangles int) bool { return s.left <= triangles || s.queue.size == 0 }
