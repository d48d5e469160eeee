package levels

import (
	"math"
	"sync"
	"sync/atomic"

	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/internal/pool"
)

// A Source is one version of a geometry, as far as levels go. All devices share it, so that they are built once. Any
// goroutine may use it.
type Source struct {
	// Mesh is the original, a list of triangles.
	Mesh *mesh.Mesh

	mu      sync.Mutex
	builder *builder // nil before and after
	built   atomic.Pointer[Hierarchy]
	// prepared says that a game has asked for the levels, which then need no frames in view to be used.
	prepared atomic.Bool
}

// Hierarchy returns nil until it is built.
func (s *Source) Hierarchy() *Hierarchy { return s.built.Load() }

// IsPrepared reports whether Prepare has returned.
func (s *Source) IsPrepared() bool { return s.prepared.Load() }

// Prepare does all the work that is left.
func (s *Source) Prepare(workers *pool.Pool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.advance(workers, math.MaxInt)
	s.prepared.Store(true)
}

// WorkLeft estimates how many triangles have yet to go through the simplifier.
func (s *Source) WorkLeft() int {
	if !s.mu.TryLock() { // another goroutine is at it
		return 1
	}
	defer s.mu.Unlock()
	switch {
	case s.Hierarchy() != nil:
		return 0
	case s.builder == nil:
		return workFor(s.Mesh.Primitives)
	}
	return s.builder.workLeft()
}

// Advance does about so much of that work, unless another goroutine is at it. A frame must not wait for that one.
func (s *Source) Advance(workers *pool.Pool, work int) {
	if s.mu.TryLock() {
		defer s.mu.Unlock()
		s.advance(workers, work)
	}
}

func (s *Source) advance(workers *pool.Pool, work int) {
	if s.Hierarchy() != nil {
		return
	}
	if s.builder == nil {
		s.builder = newBuilder(s.Mesh)
	}
	s.builder.advance(workers, work)
	if s.builder.done {
		s.built.Store(s.builder.hierarchy)
		s.builder = nil
	}
}
