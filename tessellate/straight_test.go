package tessellate_test

import (
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/tessellate"
)

func TestWholeStraightEdgesLeavesOnlyStraightOnesUndivided(t *testing.T) {
	// The side at v = 0 runs from (0, 0, 0) to (100, 0, 0), by a middle point that is given.
	pointsOnSide := func(middle mgl32.Vec3, whole bool) (count int) {
		shape := rects(tessellate.Rect{DegreeU: 2, DegreeV: 1, Points: []mgl32.Vec3{{}, middle, {100, 0, 0}, {0, 50, 0}, {50, 50, 0}, {100, 50, 0}}})
		shape.WholeStraightEdges = whole
		for _, v := range meshOf(t, new(tessellate.Tessellator), shape, tessellate.Detail{Tolerance: 0.01}).UV[1] {
			if v == 0 {
				count++
			}
		}
		return count
	}
	for middle, straight := range map[mgl32.Vec3]bool{
		{80, 0, 0}: true, {}: true, {80, 0, 0.001}: true, {80, 0, 0.05}: false, {80, 0, 9}: false, {150, 0, 0}: false,
	} {
		if whole, usual := pointsOnSide(middle, true), pointsOnSide(middle, false); (whole == 2) != straight || usual <= 2 {
			t.Errorf("by %v the side has %d points, and %d without the setting", middle, whole, usual)
		}
	}
}

// The strips along the two sides take two more rows of points, where there was no row inside.
func TestWholeStraightEdgesAddFewTriangles(t *testing.T) {
	shape := rects(tessellate.Rect{DegreeU: 2, DegreeV: 1, Points: []mgl32.Vec3{{}, {80, 0, 0}, {100, 0, 0}, {0, 50, 0}, {80, 50, 0}, {100, 50, 0}}})
	detail := tessellate.Detail{Tolerance: 0.01}
	usual := triangles(meshOf(t, new(tessellate.Tessellator), shape, detail))
	shape.WholeStraightEdges = true
	if whole := triangles(meshOf(t, new(tessellate.Tessellator), shape, detail)); whole > 3*usual {
		t.Errorf("%d triangles, where there were %d", whole, usual)
	}
}
