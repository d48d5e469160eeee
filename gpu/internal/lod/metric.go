package lod

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/internal/geom"
)

// farShare is how near to its object's origin, as a share of the distance, a box must be to count as lying anywhere within
// that reach. All the boxes of a distant object then get one level, without being looked at.
const farShare = 1.0 / 8

// A Metric gives levels to boxes in the space of one object.
type Metric struct {
	camera  *Camera
	world   *mgl32.Mat4
	origin  geom.Vec
	stretch float64
	// far is the reach, in world units, that farShare allows from the camera.
	far float64
	// perUnit is the object's tolerance at a distance of 1.
	perUnit float32
	coarser Level
}

// Set makes m the metric of an object. All its levels are raised by coarser.
func (m *Metric) Set(camera *Camera, world *mgl32.Mat4, coarser Level) {
	_, stretch := geom.Stretch(world)
	// Rounding up hides the noise in the scale of a turning object.
	stretch = math.Float32frombits(math.Float32bits(stretch*1.0003+1e-30)&^0x7fff + 0x8000)
	origin := geom.Widen(mgl32.Vec3(world[12:15]))
	*m = Metric{
		camera: camera, world: world, origin: origin, stretch: float64(stretch),
		far: farShare * origin.Sub(camera.now.eye).Len(), perUnit: camera.unit / stretch, coarser: coarser,
	}
}

// reach returns how far a box extends from the object's origin, in world units.
func (m *Metric) reach(box *geom.Box) float64 {
	var squared float32
	for c := range 3 {
		squared += max(box.Min[c]*box.Min[c], box.Max[c]*box.Max[c])
	}
	return math.Sqrt(float64(squared)) * m.stretch
}

// IsUniform reports whether everything in a box has the box's own level.
func (m *Metric) IsUniform(box *geom.Box) bool {
	return !m.camera.perspective || m.reach(box) <= 0.9*m.far
}

// Level returns the coarsest that is fine enough everywhere in a box.
func (m *Metric) Level(box *geom.Box) Level {
	if !m.camera.perspective {
		return min(levelBelow(m.perUnit)+m.coarser, highestLevel)
	}
	// The camera only gives a first guess, which must not be below what the viewpoints settle on. Where distance changes its
	// method, it can be.
	e := extent{reach: m.reach(box), own: box}
	l := levelBelow(m.distance(&m.camera.now, &e) * m.perUnit)
	if e.reach > 0.9*m.far && e.reach < 1.1*m.far {
		l += 2
	}
	for range 6 {
		needed := l.Tolerance() / m.perUnit
		if m.distance(&m.camera.lagging[octaveOf(needed)], &e) >= needed*lagMargin {
			break
		}
		l--
	}
	return min(l+m.coarser, highestLevel)
}

// An extent is a box of the object. It is taken to world space only if some viewpoint is near.
type extent struct {
	own        *geom.Box
	reach      float64
	hasInWorld bool
	inWorld    geom.Box
	center     geom.Vec
	radius     float64
}

// distance returns how far away, on the axis, a length would look as large as it can anywhere visible in a box. Off the
// axis, a perspective stretches things.
func (m *Metric) distance(v *viewpoint, e *extent) float32 {
	offset := m.origin.Sub(v.eye)
	away := offset.Len()
	radius := farShare * away
	depth, nearest := offset.Dot(v.forward)-radius, away-radius
	if e.reach > radius {
		box := &e.inWorld
		if !e.hasInWorld {
			e.own.TransformInto(box, m.world)
			e.hasInWorld, e.center, e.radius = true, box.Center(), box.Radius()
		}
		offset, radius = e.center.Sub(v.eye), e.radius
		least, _ := box.Extent(&[4]float32{float32(v.forward.X), float32(v.forward.Y), float32(v.forward.Z)})
		depth = float64(least) - v.eye.Dot(v.forward)
		nearest = math.Sqrt(float64(box.SquaredDistance(v.eye.Narrow())))
	}
	depth = max(depth, nearest*m.camera.cosCorner, m.camera.near)
	tan := min((offset.Cross(v.forward).Len()+radius)/depth, m.camera.tanCorner)
	return float32(depth / math.Sqrt(1+tan*tan))
}
