package tessellate

import (
	"fmt"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/internal/geom"
)

// A Point is a place on a surface, displacement included.
type Point struct {
	Position mgl32.Vec3
	Normal   mgl32.Vec3 // of length 1
	// TangentU and TangentV are the derivatives of Position, per unit of the patch's parameters.
	TangentU, TangentV mgl32.Vec3
	UV                 mgl32.Vec2
}

// At evaluates a patch at the parameters u and v. The parameters run from 0 to 1 over the whole patch, whatever its knots
// are. Parameters outside the patch are clamped. At panics if patch is negative, or is not below [Surface.Patches].
func (s *Surface) At(patch int, u, v float32) Point {
	now := s.current()
	if patch < 0 || patch >= len(now.patches) {
		panic(fmt.Sprintf("tessellate: patch %d of %d; stay below Surface.Patches", patch, len(now.patches)))
	}
	return now.pointAt(&now.patches[patch], [2]float64{float64(u), float64(v)})
}

func (s *Snapshot) pointAt(p *patch, uv [2]float64) Point {
	f := s.displacedAt(p, uv)
	return Point{
		Position: f.position[value].Narrow(), Normal: f.normal.Narrow(), UV: f.uv[value].Narrow().Vec2(),
		TangentU: f.position[slopeU].Narrow(), TangentV: f.position[slopeV].Narrow(),
	}
}

func (s *Snapshot) displacedAt(p *patch, uv [2]float64) frame {
	f := s.frameAt(p, uv)
	if len(s.shape.Displacement.Heights) > 0 {
		s.shape.Displacement.displace(&f)
	}
	return f
}

// frameAt evaluates a patch before displacement.
func (s *Snapshot) frameAt(p *patch, uv [2]float64) frame {
	for axis, t := range uv {
		uv[axis] = 0
		if t > 0 {
			uv[axis] = min(t, 1)
		}
	}
	if s.spans[p.first].position.triangle {
		uv[0] = min(uv[0], uv[1])
	}
	var cell [2]int
	var local, size [2]float64
	for axis, breaks := range p.breaks {
		after, _ := slices.BinarySearch(breaks, uv[axis])
		k := max(after-1, 0)
		cell[axis], size[axis] = k, breaks[k+1]-breaks[k]
		local[axis] = (uv[axis] - breaks[k]) / size[axis]
	}
	cols, _ := p.spans()
	sp := &s.spans[p.first+cell[1]*cols+cell[0]]
	evaluate := func(n *net) jet {
		j := n.at(local[0], local[1])
		return jet{j[value], j[slopeU].Scale(1 / size[0]), j[slopeV].Scale(1 / size[1])}
	}
	f := frame{position: evaluate(&sp.position), uv: jet{{X: uv[0], Y: uv[1]}, {X: 1}, {Y: 1}}}
	f.position[value] = f.position[value].Add(geom.Widen(sp.origin))
	if given := sp.field(uvChannel); given != nil {
		f.uv = evaluate(&given.net)
	}
	f.normal = sp.normalAt(local[0], local[1])
	return f
}
