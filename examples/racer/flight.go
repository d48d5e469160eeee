package main

import (
	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/tessellate"
)

// How a craft handles.
const (
	enginePush, boostPush, brakePush = 31, 17, 22 // metres a second, each second
	drag                             = 0.54       // the share of its speed that it loses in a second
	grip                             = 5.5        // likewise, of its slide to the side
	turnRate, brakeTurnRate          = 1.3, 0.8   // radians a second; the brake adds the second
	burnRate                         = 0.42       // the share of a full charge that a second of boost takes
	craftHalfWidth                   = 1.5
)

// controls are what the keys or a pilot ask of a craft.
type controls struct {
	steer         float32 // from -1 for left to 1 for right
	thrust, brake float32
	boost         bool
}

// A craft hovers over a point of the road.
type craft struct {
	u, v   float32
	ground tessellate.Point
	// distance is along the track from the start line, and grows from lap to lap.
	distance float32
	// heading has length 1. It and the velocity lie in the plane of the road.
	heading, velocity mgl32.Vec3
	steer             float32 // follows the controls, so that keys do not jerk it
	charge            float32 // for boosting, from 0 to 1
	// These are the seconds left of a boost, of a spin after a mine, and of the shudder after any knock.
	boost, spin, jolt float32
	towed             bool // in another's slipstream
}

func newCraft(t *track, along, across float32) craft {
	c := craft{distance: along, charge: 0.35}
	c.u, c.v = t.parameters(along, across)
	c.ground = t.road.At(0, c.u, c.v)
	c.heading = c.ground.TangentV.Normalize()
	return c
}

func (c *craft) across() float32   { return (c.u - 0.5) * 2 * halfWidth }
func (c *craft) right() mgl32.Vec3 { return c.ground.TangentU.Normalize() }

// flightSystem moves the craft over the road.
func flightSystem() ecs.System {
	return ecs.System{
		Name: "flight",
		Access: []ecs.Access{
			ecs.Reads[components.Clock](), ecs.Reads[track](), ecs.Reads[race](), ecs.Reads[controls](), ecs.Writes[craft](),
		},
		Run: func(w *ecs.World) {
			if ecs.ReadResource[race](w).phase < racing {
				return
			}
			t, seconds := ecs.ReadResource[track](w), ecs.ReadResource[components.Clock](w).Delta
			crafts, asked := ecs.Write[craft](w), ecs.Read[controls](w)
			for _, row := range w.Query(crafts, asked).All() {
				c := crafts.At(row)
				c.accelerate(*asked.At(row), seconds)
				c.glide(t, seconds)
				if wall, speed := c.bounce(); speed > 2 {
					burst(w, c.ground.Position.Add(wall.Mul(craftHalfWidth)).Add(c.ground.Normal.Mul(0.8)), c.velocity, sparkColor, 5)
				}
			}
		},
	}
}

func (c *craft) accelerate(asked controls, seconds float32) {
	c.boost, c.spin, c.jolt = max(c.boost-seconds, 0), max(c.spin-seconds, 0), max(c.jolt-seconds, 0)
	if c.spin > 0 {
		asked.thrust, asked.boost = 0, false
	}
	// An empty tank must fill a little before it lights again, or a slipstream would make it stutter.
	if asked.boost && c.boost < 0.1 && (c.charge > 0.1 || c.charge > 0 && c.boost > 0) {
		c.charge, c.boost = max(c.charge-burnRate*seconds, 0), 0.1
	}
	c.steer += (asked.steer - c.steer) * ease(11, seconds)
	c.heading = mgl32.QuatRotate(-c.steer*(turnRate+brakeTurnRate*asked.brake)*seconds, c.ground.Normal).Rotate(c.heading)

	// The slide dies away, and most of the speed that was in it goes forward.
	forward, before := c.velocity.Dot(c.heading), c.velocity.Len()
	c.velocity = mix(c.velocity, c.heading.Mul(forward), ease(grip, seconds))
	push := enginePush*asked.thrust - brakePush*asked.brake*mgl32.Clamp(forward/8, -1, 1)
	if c.boost > 0 {
		push = enginePush + boostPush
	}
	c.velocity = c.velocity.Add(c.heading.Mul(0.6*(before-c.velocity.Len()) + push*seconds)).Mul(1 - ease(drag, seconds))
}

// glide turns a step through the world into a step in u and v, by the road's tangents, and asks the road what is there.
func (c *craft) glide(t *track, seconds float32) {
	step, tu, tv := c.velocity.Mul(seconds), c.ground.TangentU, c.ground.TangentV
	area := tu.Cross(tv).Dot(c.ground.Normal)
	const margin = craftHalfWidth / (2 * halfWidth)
	c.u = mgl32.Clamp(c.u+step.Cross(tv).Dot(c.ground.Normal)/area, margin, 1-margin)
	c.v = wrap(c.v+tu.Cross(step).Dot(c.ground.Normal)/area, 1)

	c.ground = t.road.At(0, c.u, c.v)
	c.distance += t.gap(c.distance, t.distance(c.v))
	c.heading, c.velocity = flatten(c.heading, c.ground.Normal).Normalize(), flatten(c.velocity, c.ground.Normal)
}

// bounce turns a craft off a wall. It returns the way to the nearer wall, and how fast the craft struck it, if it did.
func (c *craft) bounce() (wall mgl32.Vec3, speed float32) {
	wall = c.right()
	if c.across() < 0 {
		wall = wall.Mul(-1)
	}
	speed = c.velocity.Dot(wall)
	if speed <= 0 || mgl32.Abs(c.across()) < halfWidth-craftHalfWidth-0.01 {
		return wall, 0
	}
	c.velocity = c.velocity.Sub(wall.Mul(1.4 * speed)).Mul(1 - min(0.011*speed, 0.4))
	c.heading = c.heading.Sub(wall.Mul(0.6 * max(c.heading.Dot(wall), 0))).Normalize()
	c.jolt = max(c.jolt, min(speed/40, 0.4))
	return wall, speed
}
