package main

import (
	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/ecs"
)

// A pilot works a craft's controls. It flies by the same rules as the player.
type pilot struct {
	pace  float32 // its usual thrust
	sight float32 // how far ahead it notices items
	whim  float32 // sets its wandering apart from the others'
}

// pilotSystem drives the rivals, and the player's craft after the finish.
func pilotSystem() ecs.System {
	return ecs.System{
		Name: "pilot",
		Access: []ecs.Access{
			ecs.Reads[track](), ecs.Reads[race](), ecs.Reads[pilot](), ecs.Reads[craft](), ecs.Reads[item](), ecs.Writes[controls](),
		},
		Run: func(w *ecs.World) {
			t, pilots, crafts, asked := ecs.ReadResource[track](w), ecs.Read[pilot](w), ecs.Read[craft](w), ecs.Write[controls](w)
			player := crafts.Get(ecs.ReadResource[race](w).player)
			for _, row := range w.Query(pilots, crafts, asked).All() {
				p, c := pilots.At(row), crafts.At(row)
				turn := c.turnToward(t, p.lane(w, c))
				// Those far ahead of the player ease off, and those behind try harder, which keeps the race close.
				lead := mgl32.Clamp((c.distance-player.distance)/150, -1, 1)
				want := controls{steer: mgl32.Clamp(-4.5*turn, -1, 1), thrust: p.pace - 0.1*lead}
				want.boost = mgl32.Abs(turn) < 0.1 && (c.charge > 0.6+0.3*lead || c.boost > 0)
				if mgl32.Abs(turn) > 0.36 {
					want.brake = 1
				}
				*asked.At(row) = want
			}
		},
	}
}

// turnToward returns the angle to the left from a craft's heading to a lane, a moment's travel ahead.
func (c *craft) turnToward(t *track, lane float32) float32 {
	aim := t.at(c.distance+10+0.3*c.velocity.Len(), lane).Position.Sub(c.ground.Position)
	return turnBetween(c.heading, aim, c.ground.Normal)
}

// lane returns how far across a pilot wants to be: in line with the next item, or wide of it if it is a mine.
func (p *pilot) lane(w *ecs.World, c *craft) float32 {
	t, items := ecs.ReadResource[track](w), ecs.Read[item](w)
	lane, nearest := 4*sin(c.distance/90+p.whim), p.sight
	for _, row := range w.Query(items).All() {
		it := items.At(row)
		if ahead := t.gap(c.distance, it.along); ahead > 0 && ahead < nearest && it.away == 0 {
			nearest = ahead
			switch {
			case it.kind != mine:
				lane = it.across
			case it.across > 0:
				lane = it.across - 6
			default:
				lane = it.across + 6
			}
		}
	}
	return lane
}
