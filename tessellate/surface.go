package tessellate

import (
	"fmt"
	"sync"
	"sync/atomic"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/reuse"
)

// A Surface is a checked shape, ready to tessellate and to query. The zero Surface has no patches.
type Surface struct {
	versions reuse.Versions[Snapshot]
	version  atomic.Uint64
	builder  builder
	editing  ownShape
}

// NewSurface checks a shape, and returns a surface that holds a copy of it. If the shape is invalid, NewSurface returns nil
// and an error that names the patch at fault.
func NewSurface(shape Shape) (*Surface, error) {
	s := &Surface{}
	if err := s.Set(shape); err != nil {
		return nil, err
	}
	s.builder = builder{} // most surfaces are never edited
	return s, nil
}

// Set replaces the surface's shape with a copy of the given shape. If the shape is invalid, Set returns an error as
// [NewSurface] does, and the surface is unchanged.
func (s *Surface) Set(shape Shape) error {
	draft := s.versions.Draft(func(s *Snapshot) *reuse.Pins { return &s.pins })
	draft.shape.copyFrom(&shape)
	if err := s.builder.build(draft); err != nil {
		return fmt.Errorf("tessellate: %w", err)
	}
	draft.version = s.version.Add(1)
	s.versions.Publish()
	return nil
}

// Edit calls change with a copy of the surface's shape, and then sets the surface to the modified shape. The change function
// must not keep the shape or its slices. If the modified shape is invalid, Edit returns an error and the surface is
// unchanged.
//
// Everything that uses the surface shows the edit, except draws that were already recorded. Repeated edits allocate nothing
// while the shape's size stays the same.
func (s *Surface) Edit(change func(*Shape)) error {
	s.editing.copyFrom(&s.current().shape.Shape)
	change(&s.editing.Shape)
	return s.Set(s.editing.Shape)
}

func (s *Surface) current() *Snapshot {
	if s.versions.Current == nil {
		return &Snapshot{}
	}
	return s.versions.Current
}

// Shape returns a copy of the shape.
func (s *Surface) Shape() Shape {
	var copied ownShape
	copied.copyFrom(&s.current().shape.Shape)
	return copied.Shape
}

// Patches returns the number of patches.
func (s *Surface) Patches() int { return len(s.current().patches) }

// Bounds returns the corners of a box that holds the surface.
func (s *Surface) Bounds() (lower, upper mgl32.Vec3) { return s.current().Bounds(Whole) }

// Version returns the number of times that the shape has been set or edited without an error.
func (s *Surface) Version() uint64 { return s.version.Load() }

// Snapshot returns the current version of the surface. Call [Snapshot.Release] when the snapshot is no longer needed.
func (s *Surface) Snapshot() *Snapshot {
	current := s.current()
	current.pins.Pin()
	return current
}

// A Snapshot is one version of a surface. Later edits of the surface do not change the snapshot. Renderers work with
// snapshots.
//
// A snapshot is divided into sections, which are groups of neighbouring spans, numbered from 0. Each section can be culled,
// planned, tessellated and cached separately.
type Snapshot struct {
	pins    reuse.Pins
	version uint64
	shape   ownShape

	patches   []patch
	spans     []span  // patch by patch, row by row
	order     []int32 // of spans, section by section
	rectSpans int     // come first, in both orders
	sections  []section
	bounds    geom.Box
	reach     float32 // of the displacement
	hasColors bool
	extras    int
	degree    int
	store     store
}

// Whole is the section number that stands for all the sections of a [Snapshot] together.
const Whole = -1

type section struct {
	first, end int // range of Snapshot.order
	bounds     geom.Box
	measured   sync.Once
}

// patch locates the spans of a patch. Breaks are the parameters at which they meet, 0 and 1 included.
type patch struct {
	first  int
	breaks [2][]float64
}

// Release lets the surface reuse the snapshot's memory. Do not use the snapshot afterwards.
func (s *Snapshot) Release() { s.pins.Unpin() }

// Version returns the value that [Surface.Version] had when the snapshot was taken.
func (s *Snapshot) Version() uint64 { return s.version }

// Sections returns the number of sections.
func (s *Snapshot) Sections() int { return len(s.sections) }

// Degree returns the highest degree among the Rects and Tris, or 0 if there are none.
func (s *Snapshot) Degree() int { return s.degree }

// HasNPatches reports whether the shape has any N-patches.
func (s *Snapshot) HasNPatches() bool { return len(s.shape.NPatches.Indices) > 0 }

// HasColors reports whether any patch has colours.
func (s *Snapshot) HasColors() bool { return s.hasColors }

// Bounds returns the corners of a box that holds a section. The section may be [Whole].
func (s *Snapshot) Bounds(section int) (lower, upper mgl32.Vec3) {
	if section == Whole {
		return s.bounds.Min, s.bounds.Max
	}
	return s.sections[section].bounds.Min, s.sections[section].bounds.Max
}

// extent returns a section's range of Snapshot.order.
func (s *Snapshot) extent(section int) (first, end int) {
	if section == Whole {
		return 0, len(s.order)
	}
	return s.sections[section].first, s.sections[section].end
}

// spanAt returns the i-th span of a section, or nil past its last.
func (s *Snapshot) spanAt(section, i int) *span {
	if section == Whole {
		if i < len(s.spans) {
			return &s.spans[i]
		}
	} else if sec := &s.sections[section]; sec.first+i < sec.end {
		return &s.spans[s.order[sec.first+i]]
	}
	return nil
}
