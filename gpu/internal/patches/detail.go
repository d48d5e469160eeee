package patches

import (
	"cmp"
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/feature"
	"github.com/camber3d/camber/gpu/internal/flow"
	"github.com/camber3d/camber/gpu/internal/levels"
	"github.com/camber3d/camber/gpu/internal/lod"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/geom"
)

// A level's Gap may be this many times the tolerance. Highlights, lamps and fog are worked out at the vertices, so a flat floor
// needs them even where its shape does not. Under flat shading, the triangles themselves show.
const (
	gapTolerances      = 24
	facetGapTolerances = 4
)

// usualGloss is the greatest product of a highlight's exponent and its strength for which a level's Drift counts as it is.
// Sharper highlights show ever smaller changes of the normals.
const usualGloss = 16

// An allowance says which flaws a draw may have, anywhere in a box of its own.
type allowance struct {
	metric   lod.Metric
	draw     *flow.Draw
	layering *layering
	// own is the box of the unposed draw.
	own geom.Box
	// world places box, which holds the draw. For a posed draw, both stand in for the pose.
	world mgl32.Mat4
	box   geom.Box
	// tolerance holds all over the box. If the box is small on screen, it is uniform: no part of it has much more.
	tolerance float32
	uniform   bool
	// These are in tolerances.
	distance, drift, gap, longestEdge float32
	// lit says that lights are worked out at its vertices.
	lit bool
}

// set takes the box of the unposed draw.
func (a *allowance) set(c *choice, box *geom.Box, detail *Detail, coarser lod.Level) {
	const unlimited = math.MaxFloat32
	d := c.draw
	a.draw, a.layering, a.world, a.box, a.own = d, c.layering, d.World, *box, *box
	a.distance, a.gap, a.longestEdge = 1, unlimited, unlimited
	if d.Pose.Moves() {
		a.followPose()
	}
	a.metric.Set(c.camera, &a.world, coarser)
	a.tolerance, a.uniform = a.metric.Tolerance(&a.box), a.metric.StaysUniform(&a.box)

	s := d.State
	a.lit = !d.PerPixel && d.IsLit()
	a.drift = a.distance
	if d.IsLit() && s.Specular {
		m := &s.Material
		a.drift /= max(m.Power*max(m.Specular[0], m.Specular[1], m.Specular[2])/usualGloss, 1)
	}
	if s.FlatShading {
		a.gap = facetGapTolerances
	} else if !d.PerPixel && (s.IsFogged() || s.Needs.Has(feature.TexGen) || a.lit && s.Specular) {
		a.gap = gapTolerances
	}
	if longest := cmp.Or(d.Patches.Rates.LongestEdge, detail.LongestEdge); longest > 0 {
		a.longestEdge = longest / detail.Tolerance
	}
}

// followPose rates a posed draw by a box that stays still while the pose keeps near its rest, so that the swing of an arm does
// not switch levels.
func (a *allowance) followPose() {
	d := a.draw
	box := d.Bounds
	if d.Anchor != nil && box.SquaredDistance(d.Anchor.Center().Narrow()) <= float32(d.Anchor.Radius()*d.Anchor.Radius()) {
		box.Join(*d.Anchor)
	}
	_, stretch := geom.Stretch(&d.World)
	if len(d.Pose.Joints) > 0 {
		stretch = d.Pose.Stretch()
	}
	stretch = max(stretch, 1e-18)
	center := box.Center().Narrow()
	a.world = mgl32.Mat4{0: stretch, 5: stretch, 10: stretch, 12: center[0], 13: center[1], 14: center[2], 15: 1}
	a.box = geom.Box{Min: box.Min.Sub(center).Mul(1 / stretch), Max: box.Max.Sub(center).Mul(1 / stretch)}
	for _, weight := range d.Pose.Morph {
		a.distance = min(a.distance, 1/geom.Abs(weight))
	}
}

// whole returns the limits that hold everywhere in the draw.
func (a *allowance) whole() levels.Flaws { return a.limits(a.tolerance, &a.own, &a.draw.Bounds) }

// accepts reports whether a group of an unposed draw is good enough.
func (a *allowance) accepts(g *levels.Group) bool {
	tolerance := a.tolerance
	if !a.uniform {
		tolerance = a.metric.Tolerance(&g.Box)
	}
	if g.Distance > tolerance { // which spares looking at the lights
		return false
	}
	box := g.Box.Transform(&a.world)
	limits := a.limits(tolerance, &g.Box, &box)
	return g.Within(&limits)
}

// limits returns those for a tolerance, in a box. It takes that both in the unposed draw's space and in the world's.
func (a *allowance) limits(tolerance float32, own, box *geom.Box) levels.Flaws {
	d, shape := a.draw, tolerance
	if d.Shadow {
		shape = min(shape, a.metric.ShadowTolerance(box, &d.Scene.Caster().Light))
	}
	limits := levels.Flaws{
		Distance: a.layering.limit(a.distance*shape, own), Drift: a.drift * tolerance, Gap: a.gap * tolerance, LongestEdge: a.longestEdge * tolerance,
		Fades: !d.State.CutOut,
	}
	// Where a shade changes over some length, vertices that are a gap apart miss about 3*(gap/length)^2 of it. Times the gap,
	// that must be within the tolerance.
	if length := a.sharpestShade(box); length < math.MaxFloat32 {
		own := float64(length / a.metric.Stretch())
		gap := float32(math.Cbrt(float64(tolerance) * own * own / 3))
		limits.Gap = min(limits.Gap, gapTolerances*tolerance, max(gap, 2*tolerance))
	}
	return limits
}

// sharpestShade returns the shortest length over which the light or the fog at vertices changes much, in world units.
func (a *allowance) sharpestShade(box *geom.Box) float32 {
	d, length := a.draw, float32(math.MaxFloat32)
	if fog := &d.State.Fog; !d.PerPixel && fog.Mode == vertex.LinearFog && fog.End != 0 {
		length = geom.Abs(fog.End - fog.Start)
	}
	for i := 0; a.lit && i < len(d.Scene.Lights); i++ {
		if l := &d.Scene.Lights[i]; l.Kernel.Positional && l.Reaches(box, d.Scene.Stretch) {
			length = min(length, l.SharpestChange(box))
		}
	}
	return length
}
