package gpu

import (
	"cmp"
	"fmt"

	"github.com/camber3d/camber/gpu/internal/patches"
	"github.com/camber3d/camber/tessellate"
)

// Detail says how finely patches are divided when they have no counts of their own, and so adapt to the camera. Under
// [Savings].Simplify, it also chooses levels of detail.
type Detail struct {
	// Tolerance is the farthest that a point of a surface may be drawn from its true place, in pixels. Zero means 0.5. A
	// level of detail keeps 99% of its original's vertices that near, and the rest within about twice as far.
	Tolerance float32
	// LongestEdge bounds the sides of triangles, in pixels. It gives flat patches the vertices that lighting, displacement
	// and vertex shaders need. Zero means no bound.
	LongestEdge float32
	// Budget limits the triangles of all the adaptive patches and levels of detail in view, back faces included. To meet it,
	// Tolerance is raised for all of them alike, though no side gets fewer segments than Least. Zero means no limit.
	Budget int
	// Least and Most bound the segments along the side of a span. Zero means 1 and 128.
	Least, Most int
}

// SetDetail sets the detail of this whole frame, and of those that follow. It returns [ErrRange] if a field is negative, NaN or
// too large, or if Least is above Most.
func (d *Device) SetDetail(detail Detail) error {
	filled := detail.withDefaults()
	same := tessellate.Detail{Tolerance: detail.Tolerance, LongestEdge: detail.LongestEdge, Least: detail.Least, Most: filled.Most}
	if err := checkCounts(&same); err != nil {
		return named("SetDetail", err)
	}
	if detail.Budget < 0 {
		return named("SetDetail", fmt.Errorf("%w: a budget of %d", ErrRange, detail.Budget))
	}
	d.detail = filled
	return nil
}

func (d *Detail) withDefaults() patches.Detail {
	return patches.Detail{
		Tolerance: cmp.Or(d.Tolerance, 0.5), LongestEdge: d.LongestEdge, Budget: d.Budget, Least: d.Least, Most: cmp.Or(d.Most, max(128, d.Least)),
	}
}

// checkCounts gives the faults that package tessellate finds a cause among this package's.
func checkCounts(detail *tessellate.Detail) error {
	if err := detail.Check(); err != nil {
		return fmt.Errorf("%w: %w", ErrRange, err)
	}
	return nil
}
