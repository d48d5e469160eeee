package assets

import (
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/tessellate"
)

// This file shapes the tea set. All of it is polynomial and bicubic, which is the fastest kind of patch, and all that
// Newell's files can hold.

// A net is the control points of bicubic Bezier patches that share their borders. Its rows are closed loops.
type net [][]mgl32.Vec3

// rects cuts a net into patches of 16 points.
func (n net) rects() (rects []tessellate.Rect) {
	for top := 0; top+3 < len(n); top += 3 {
		for left := 0; left < len(n[top]); left += 3 {
			points := make([]mgl32.Vec3, 16)
			for i := range points {
				row := n[top+i/4]
				points[i] = withoutNegativeZero(row[(left+i%4)%len(row)])
			}
			rects = append(rects, tessellate.Rect{Points: points})
		}
	}
	return rects
}

// spans returns so many rows of patches, from the first on.
func (n net) spans(first, count int) net { return n[3*first : 3*(first+count)+1] }

// moved returns a copy with every point changed.
func (n net) moved(move func(mgl32.Vec3) mgl32.Vec3) net {
	return convert(n, func(row []mgl32.Vec3) []mgl32.Vec3 { return convert(row, move) })
}

// A lathePoint is a control point of a pot's profile: its radius, its height, and how far its lobes swell, as a share of the
// radius.
type lathePoint [3]float64

// lobedLathe turns a Bezier profile about the y axis, in so many lobes from +x on. Its front is on the profile's right.
func lobedLathe(lobes int, profile ...lathePoint) net {
	step := 2 * math.Pi / float64(lobes)
	reach := 4.0 / 3 * math.Tan(step/4)
	return convert(profile, func(w lathePoint) (row []mgl32.Vec3) {
		at := func(seam int, out, along float64) mgl32.Vec3 {
			sin, cos := math.Sincos(step * float64(seam))
			return geom.Vec{X: w[0] * (out*cos - along*sin), Y: w[1], Z: -w[0] * (out*sin + along*cos)}.Narrow()
		}
		for i := range lobes {
			row = append(row, at(i, 1-w[2], 0), at(i, 1+w[2]/3, reach), at(i+1, 1+w[2]/3, -reach))
		}
		return row
	})
}

// A tubeSection is a control point of a tube in the xy plane: its place, and the half axes of an oval there, in that plane
// and across it. Sag hollows the oval toward the right of the tube.
type tubeSection struct{ x, y, thick, wide, sag float64 }

// tube makes a tube that is two patches round. Its sections are the first, two handles for each span, and the last. Spans
// join smoothly halfway between their handles.
func tube(sections ...tubeSection) net {
	var n net
	for i, s := range sections {
		before, after := sections[max(i-1, 0)], sections[min(i+1, len(sections)-1)]
		row := s.loop(geom.Vec{X: after.x - before.x, Y: after.y - before.y}.Unit())
		if i%2 == 1 && i > 1 && i < len(sections)-1 {
			joint := slices.Clone(row)
			for k, p := range n[len(n)-1] {
				joint[k] = p.Add(row[k]).Mul(0.5)
			}
			n = append(n, joint)
		}
		n = append(n, row)
	}
	return n
}

func (s tubeSection) loop(forward geom.Vec) []mgl32.Vec3 {
	at := func(left, z float64) mgl32.Vec3 {
		return geom.Vec{X: s.x - left*forward.Y, Y: s.y + left*forward.X, Z: z * s.wide}.Narrow()
	}
	upper, lower, inset := (s.thick-s.sag)*4/3, (-s.thick-s.sag)*4/3, 1-0.45*s.sag/max(s.sag+s.thick, 1e-9)
	return []mgl32.Vec3{at(0, -1), at(upper, -inset), at(upper, inset), at(0, 1), at(lower, 1), at(lower, -1)}
}

// hollowed ends a tube with a rounded lip and a pit, by one more span. Depth is in lengths of its last handle.
func (n net) hollowed(lip, depth float32) net {
	end, before := n[len(n)-1], n[len(n)-2]
	center := end[0].Add(end[3]).Mul(0.5)
	forward := center.Sub(before[0].Add(before[3]).Mul(0.5))
	rows := net{slices.Clone(end), slices.Clone(end), slices.Repeat([]mgl32.Vec3{center.Sub(forward.Mul(depth))}, len(end))}
	for i, p := range end {
		rows[0][i], rows[1][i] = p.Add(p.Sub(before[i]).Mul(lip)), center.Add(p.Sub(center).Mul(0.6))
	}
	return append(n, rows...)
}

// joined returns nets as one surface.
func joined(nets ...net) *tessellate.Surface {
	return must(surfaceOf(slices.Concat(convert(nets, net.rects)...)...))
}
