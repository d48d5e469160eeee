package gpu

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/tessellate"
)

// Detail says how finely adaptive patches are divided.
type Detail struct {
	// Tolerance is the farthest that a point of a surface may be drawn from its true place, in pixels. Zero means 0.5.
	Tolerance float32
	// LongestEdge bounds the sides of triangles, in pixels. It gives flat patches the vertices that lighting, displacement
	// and vertex shaders need. Zero means no bound.
	LongestEdge float32
	// Budget is the most triangles that a frame's adaptive patches in view may have, before back faces are culled. All are
	// coarsened alike to meet it, down to Least. Zero means no bound.
	Budget int
	// Least and Most bound the segments along the side of a span. Zero means 1 and 128.
	Least, Most int
}

// SetDetail sets the detail of this frame and those that follow.
func (d *Device) SetDetail(detail Detail) error {
	same := tessellate.Detail{Tolerance: detail.Tolerance, LongestEdge: detail.LongestEdge, Least: detail.Least, Most: detail.most()}
	if err := checkCounts(&same); err != nil {
		return named("SetDetail", err)
	}
	if detail.Budget < 0 {
		return named("SetDetail", fmt.Errorf("%w: a budget of %d", ErrRange, detail.Budget))
	}
	d.detail = detail
	return nil
}

// checkCounts gives the faults that package tessellate finds a cause among this package's.
func checkCounts(detail *tessellate.Detail) error {
	if err := detail.Check(); err != nil {
		return fmt.Errorf("%w: %w", ErrRange, err)
	}
	return nil
}

func (d *Detail) most() int          { return cmp.Or(d.Most, max(128, d.Least)) }
func (d *Detail) tolerance() float32 { return cmp.Or(d.Tolerance, 0.5) }

// A level stands for a tolerance of 2^(level/3) in an object's own units. An edge's level is a pure function of its box,
// its world matrix and the lens, so two spans agree on it; and all that share a level share a tessellation.
type level int32

const (
	levelsPerOctave = 3
	lowestOctave    = -48
	octaves         = 96
)

var levelSteps = [levelsPerOctave]float32{1, 1.2599211, 1.5874011}

func (l level) tolerance() float32 {
	l -= lowestOctave * levelsPerOctave
	return levelSteps[l%levelsPerOctave] * math.Float32frombits(uint32(127+lowestOctave+l/levelsPerOctave)<<23)
}

// octaveOf returns the whole part of log2(x), counted from the lowest octave and clamped.
func octaveOf(x float32) int {
	return min(max(int(math.Float32bits(x)>>23&0xff)-127-lowestOctave, 2), octaves-1)
}

// levelBelow returns the greatest level whose tolerance is at most x.
func levelBelow(x float32) level {
	l := level(octaveOf(x)+lowestOctave)*levelsPerOctave + levelsPerOctave - 1
	for range levelsPerOctave - 1 {
		if l.tolerance() > x {
			l--
		}
	}
	return l
}

const (
	// A viewpoint is renewed when the camera has moved this share of its distance, or turned this many radians. Rates
	// follow viewpoints, not the camera, so jitter cannot switch them back and forth.
	lagShare, lagTurn = 0.02, 0.015
	// lagMargin makes up for that.
	lagMargin = 1.08
	// farShare is how near to its object's origin, as a share of the distance, an edge must be to count as lying anywhere
	// within that reach. All the edges of a distant object then get one level, without being looked at.
	farShare = 1.0 / 8
)

type viewpoint struct{ eye, forward geom.Vec }

// A lens is what rates know of a camera. It lasts from frame to frame.
type lens struct {
	// viewer is the first scene of this frame to look through it.
	viewer *scene
	// unit is the tolerance in world units, at a distance of 1 if the projection is a perspective.
	unit        float32
	perspective bool
	near        float64
	// tanCorner and cosCorner are of the angle from the axis to the frustum's farthest corner.
	tanCorner, cosCorner float64
	now                  viewpoint
	lagging              [octaves]viewpoint // by distance
}

// lensFor returns one lens for all the scenes of a camera. With histories of their own, a change of lights would open cracks.
func (d *Device) lensFor(s *scene) *lens {
	for _, l := range slices.Backward(d.lenses.Taken()) {
		if l.viewer.pass != s.pass {
			break
		}
		if l.viewer.View == s.View {
			return l
		}
	}
	l := d.lenses.Take()
	l.viewer = s
	return l
}

// follow brings the lens up to date with a scene.
func (l *lens) follow(s *scene, tolerance float32) {
	forward, _ := rowOf(&s.ViewProjection, 3)
	scale := forward.Len()
	l.perspective = scale > 0
	if !l.perspective {
		scale = math.Abs(float64(s.ViewProjection[15]))
	}
	forward = forward.Unit()
	var pixels, squaredTan float64
	for axis := range 2 {
		row, _ := rowOf(&s.ViewProjection, axis)
		shift, focal := row.Dot(forward)/scale, row.Sub(forward.Scale(row.Dot(forward))).Len()/scale
		pixels = max(pixels, focal*float64(s.Viewport[2+axis])/2)
		squaredTan += math.Pow((1+math.Abs(shift))/focal, 2)
	}
	wanted := tolerance / float32(pixels)
	if near := l.unit <= wanted && l.unit >= 0.9*wanted; !near {
		l.unit = 0.95 * wanted
	}
	if !l.perspective {
		return
	}
	eye := geom.Eye(&s.ViewProjection)
	l.now = viewpoint{geom.Widen(mgl32.Vec3(eye[:3])).Scale(1 / float64(eye[3])), forward}
	l.near, l.tanCorner, l.cosCorner = float64(s.pass.depth.Near)/scale, math.Sqrt(squaredTan), 1/math.Sqrt(1+squaredTan)
	for i := range l.lagging {
		v := &l.lagging[i]
		if near := v.eye.Sub(l.now.eye).Len() <= math.Ldexp(lagShare, i+lowestOctave) && v.forward.Sub(forward).Len() <= lagTurn; !near {
			*v = l.now
		}
	}
}

// A gauge gives levels to the boxes of one object.
type gauge struct {
	*lens
	world   *mgl32.Mat4
	origin  geom.Vec
	stretch float64
	// far is the reach, in world units, that farShare allows from the camera.
	far float64
	// perUnit is the object's tolerance at a distance of 1.
	perUnit float32
	coarser level
	// everywhere, unless zero, is the tolerance of all boxes.
	everywhere float32
}

func (g *gauge) aim(l *lens, world *mgl32.Mat4, coarser level) {
	_, stretch := geom.Stretch(world)
	// Rounding up hides the noise in the scale of a turning object.
	stretch = math.Float32frombits(math.Float32bits(stretch*1.0003+1e-30)&^0x7fff + 0x8000)
	origin := geom.Widen(mgl32.Vec3(world[12:15]))
	*g = gauge{l, world, origin, float64(stretch), farShare * origin.Sub(l.now.eye).Len(), l.unit / stretch, coarser, 0}
}

// reach returns how far a box of the object extends from its origin, in world units.
func (g *gauge) reach(box *geom.Box) float64 {
	var squared float32
	for c := range 3 {
		squared += max(box.Min[c]*box.Min[c], box.Max[c]*box.Max[c])
	}
	return math.Sqrt(float64(squared)) * g.stretch
}

// uniform reports whether everything in a box has the box's own level.
func (g *gauge) uniform(box *geom.Box) bool {
	return !g.perspective || g.reach(box) <= 0.9*g.far
}

func (g *gauge) level(box *geom.Box) level {
	l := levelBelow(g.perUnit)
	if g.perspective {
		// The camera only gives a first guess, which must not be below what the viewpoints settle on. Where distance changes
		// its method, it can be.
		extent := extent{reach: g.reach(box), own: box}
		reach := extent.reach
		l = levelBelow(g.distance(&g.now, &extent) * g.perUnit)
		if reach > 0.9*g.far && reach < 1.1*g.far {
			l += 2
		}
		for range 6 {
			needed := l.tolerance() / g.perUnit
			if g.distance(&g.lagging[octaveOf(needed)], &extent) >= needed*lagMargin {
				break
			}
			l--
		}
	}
	return min(l+g.coarser, (lowestOctave+octaves)*levelsPerOctave-1)
}

// relax is tessellate.Detail.Relax.
func (g *gauge) relax(lower, upper mgl32.Vec3) float32 {
	if g.everywhere != 0 {
		return g.everywhere
	}
	return g.level(&geom.Box{Min: lower, Max: upper}).tolerance()
}

// An extent is a box of the object. It is placed in the world only if some viewpoint is near.
type extent struct {
	own      *geom.Box
	reach    float64
	isPlaced bool
	placed   geom.Box
	center   geom.Vec
	radius   float64
}

// distance returns how far away, on the axis, a length would look as large as it can anywhere visible in a box. Off the
// axis, a perspective stretches things.
func (g *gauge) distance(v *viewpoint, e *extent) float32 {
	offset := g.origin.Sub(v.eye)
	away := offset.Len()
	radius := farShare * away
	depth, nearest := offset.Dot(v.forward)-radius, away-radius
	placed := &e.placed
	if e.reach > radius {
		if !e.isPlaced {
			e.own.TransformInto(placed, g.world)
			e.isPlaced, e.center, e.radius = true, placed.Center(), placed.Radius()
		}
		offset, radius = e.center.Sub(v.eye), e.radius
		least, _ := placed.Extent(&[4]float32{float32(v.forward.X), float32(v.forward.Y), float32(v.forward.Z)})
		depth, nearest = float64(least)-v.eye.Dot(v.forward), math.Sqrt(float64(placed.SquaredDistance(v.eye.Narrow())))
	}
	depth = max(depth, nearest*g.cosCorner, g.near)
	tan := min((offset.Cross(v.forward).Len()+radius)/depth, g.tanCorner)
	return float32(depth / math.Sqrt(1+tan*tan))
}
