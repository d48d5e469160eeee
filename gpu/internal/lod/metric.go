package lod

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/vertex"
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

// Stretch returns the most that the object's matrix scales a length by.
func (m *Metric) Stretch() float32 { return float32(m.stretch) }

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

// StaysUniform implies IsUniform, and does not switch back and forth as the camera jitters.
func (m *Metric) StaysUniform(box *geom.Box) bool {
	least := m.reach(box) / (0.87 * farShare)
	return !m.camera.perspective || m.origin.Sub(m.camera.lagging[octaveOf(float32(least))].eye).Len() >= least
}

// Level returns the coarsest that is fine enough everywhere in a box.
func (m *Metric) Level(box *geom.Box) Level {
	if !m.camera.perspective {
		return min(LevelBelow(m.perUnit)+m.coarser, highestLevel)
	}
	// The camera only gives a first guess, which must not be below what the viewpoints settle on. Where distance changes its
	// method, it can be.
	e := extent{reach: m.reach(box), own: box}
	l := LevelBelow(m.distance(&m.camera.now, &e) * m.perUnit)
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

// Tolerance is like that of [Metric.Level], for what has no neighbour to agree with. It is not rounded down to a level, and
// takes a box for no larger than it is.
func (m *Metric) Tolerance(box *geom.Box) float32 {
	e := extent{reach: m.reach(box), own: box, tight: true}
	return m.toleranceAt(func(v *viewpoint) float32 { return m.distance(v, &e) })
}

// ShadowTolerance is Tolerance for the shadow of a box in world space, which may fall much nearer to the camera.
func (m *Metric) ShadowTolerance(box *geom.Box, light *vertex.Light) float32 {
	center, radius := box.Center(), box.Radius()
	along, toLight := geom.Widen(light.Direction).Unit(), math.Inf(1)
	if light.Kind != vertex.Directional {
		along = center.Sub(geom.Widen(light.Position))
		along, toLight = along.Unit(), along.Len()
	}
	return m.toleranceAt(func(v *viewpoint) float32 {
		past := max(v.eye.Sub(center).Dot(along), 0)
		passing := center.Add(along.Scale(past)).Sub(v.eye).Len() / (1 + past/toLight)
		// However far a lamp throws a shadow, that looks no larger than the box does from the lamp.
		return float32(max(min(passing, toLight)-radius, m.camera.near))
	})
}

// toleranceAt returns that at some distance from the viewpoints.
func (m *Metric) toleranceAt(distanceFrom func(*viewpoint) float32) float32 {
	perUnit := m.camera.tightUnit / m.Stretch() * m.coarser.Tolerance()
	if !m.camera.perspective {
		return perUnit
	}
	// The camera only says which viewpoint to ask first, so its jitter cannot change the answer.
	for octave := min(octaveOf(distanceFrom(&m.camera.now))+1, octaves-1); ; octave-- {
		if distance := distanceFrom(&m.camera.lagging[octave]); octaveOf(distance) >= octave {
			return distance / tightLagMargin * perUnit
		}
	}
}

// An extent is a box of the object. It is taken to world space only if some viewpoint is near.
type extent struct {
	own   *geom.Box
	reach float64
	// tight says that it lies within its reach, and not anywhere within farShare.
	tight      bool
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
	isNear := e.reach > radius
	if e.tight {
		radius = e.reach
	}
	depth, nearest := offset.Dot(v.forward)-radius, away-radius
	if isNear {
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
