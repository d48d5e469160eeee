// Package likeness measures how far a simplified picture is from the exact one. It does not import Ebitengine.
package likeness

import (
	"fmt"
	"image"
)

// A Difference is between two pictures of one size, on transparent backgrounds.
type Difference struct {
	// Sides is how many pixels only one of them covers, as a share of those that the first covers.
	Sides float64
	// Color is by how many levels the mean of a block of 4 by 4 pixels moves, in its worst channel. It is the mean over the blocks
	// that either picture covers.
	Color float64
	// Brightness is the change in the sum of all colours, as a share of the first picture's.
	Brightness float64
}

// Within returns an error unless the sides and the colour are below their limits. A blank first picture fails.
func (d Difference) Within(sides, color float64) error {
	if d.Sides < sides && d.Color < color {
		return nil
	}
	return fmt.Errorf("%.2f%% of the covered pixels change sides and colours move by %.2f levels, where the limits are %g%% and %g", 100*d.Sides, d.Color, 100*sides, color)
}

// Compare takes pictures whose bounds begin at the origin.
func Compare(exact, other *image.RGBA) Difference {
	const side = 4
	var covered, changed, blocks, moved, brightness, brighter int
	for top := 0; top+side <= exact.Rect.Dy(); top += side {
		for left := 0; left+side <= exact.Rect.Dx(); left += side {
			var change [3]int
			isCovered := false
			for i := range side * side {
				at := exact.PixOffset(left+i%side, top+i/side)
				p, q := exact.Pix[at:][:4], other.Pix[at:][:4]
				if p[3] > 0 {
					covered++
				}
				if (p[3] > 0) != (q[3] > 0) {
					changed++
				}
				isCovered = isCovered || p[3] > 0 || q[3] > 0
				for c := range change {
					change[c] += int(q[c]) - int(p[c])
					brightness += int(p[c])
				}
			}
			if isCovered {
				blocks++
				moved += max(change[0], change[1], change[2], -change[0], -change[1], -change[2])
				brighter += change[0] + change[1] + change[2]
			}
		}
	}
	return Difference{float64(changed) / float64(covered), float64(moved) / (side * side) / float64(blocks), float64(brighter) / float64(brightness)}
}
