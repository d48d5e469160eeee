package main

import (
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
)

const laps, countdown = 4, 3

type phase uint8

const (
	waiting phase = iota
	counting
	racing
	finished // for the player; the rest race on
)

// race is the resource for how things stand.
type race struct {
	phase  phase
	time   float32 // since the start, so negative in the countdown
	player ecs.Entity
	record float32 // the player's best lap of any race, or 0
}

// An entrant is a craft's line on the referee's sheet.
type entrant struct {
	name  string
	color components.Color
	place int // from 1
	laps  int // that are complete
	// crossed has the times at which they ended, after a 0 for the start.
	crossed [laps + 1]float32
}

func (e *entrant) lapTime(lap int) float32 { return e.crossed[lap] - e.crossed[lap-1] }

// lineUp puts new craft on the grid, with the player's last.
func lineUp(w *ecs.World) {
	field := []struct {
		name  string
		color uint32
		pilot pilot
	}{
		{"Marlin", 0x2f7dff, pilot{0.99, 70, 0}}, {"Wasp", 0xffcc1f, pilot{0.97, 55, 2}}, {"Orchid", 0xb45cff, pilot{0.96, 40, 4}},
		{"Gecko", 0x3fd35f, pilot{0.94, 30, 1}}, {"Gull", 0xe8eef5, pilot{0.92, 20, 3}}, {"You", 0xff4a2b, pilot{}},
	}
	r := ecs.WriteResource[race](w)
	*r = race{time: -countdown, record: r.record}
	for i, f := range field {
		color := components.Hex(f.color)
		e := ecs.ReadResource[workshop](w).spawnHull(w, color)
		ecs.Set(w, e, newCraft(ecs.ReadResource[track](w), -8-7*float32(i), float32(i%2*7)-3.5))
		ecs.Set(w, e, entrant{name: f.name, color: color, place: i + 1})
		ecs.Set(w, e, controls{})
		if f.pilot == (pilot{}) {
			r.player = e
		} else {
			ecs.Set(w, e, f.pilot)
		}
	}
}

// restart clears the track, and begins the countdown to another race.
func restart(w *ecs.World) {
	for e := range w.Query(ecs.With[craft]()).All() {
		w.Despawn(e)
	}
	lineUp(w)
	ecs.WriteResource[race](w).phase = counting
}

// refereeSystem keeps the time, the laps and the places.
func refereeSystem() ecs.System {
	return ecs.System{
		Name: "referee",
		Access: []ecs.Access{
			ecs.Reads[components.Clock](), ecs.Reads[track](), ecs.Reads[craft](), ecs.Writes[race](), ecs.Writes[entrant](),
		},
		Run: func(w *ecs.World) {
			r := ecs.WriteResource[race](w)
			if r.phase != waiting {
				r.time += ecs.ReadResource[components.Clock](w).Delta
			}
			if r.phase == counting && r.time >= 0 {
				r.phase = racing
			}
			countLaps(w, r)
			rank(w)
		},
	}
}

func countLaps(w *ecs.World, r *race) {
	crafts, entrants := ecs.Read[craft](w), ecs.Write[entrant](w)
	for entity, row := range w.Query(crafts, entrants).All() {
		c, e := crafts.At(row), entrants.At(row)
		past := c.distance - float32(e.laps+1)*ecs.ReadResource[track](w).length
		if past < 0 || e.laps == laps {
			continue
		}
		e.laps++
		e.crossed[e.laps] = r.time - past/max(c.velocity.Len(), 1) // between two ticks, for a photo finish
		if entity != r.player {
			continue
		}
		if r.record == 0 || e.lapTime(e.laps) < r.record {
			r.record = e.lapTime(e.laps)
		}
		if e.laps == laps {
			r.phase = finished
			ecs.Set(w, entity, pilot{pace: 0.9, sight: 60})
		}
	}
}

// rank orders those that have finished by their times, and the rest by their distance.
func rank(w *ecs.World) {
	crafts, entrants := ecs.Read[craft](w), ecs.Write[entrant](w)
	score := func(row ecs.Row) float64 {
		if e := entrants.At(row); e.laps == laps {
			return 1e9 - float64(e.crossed[laps])
		}
		return float64(crafts.At(row).distance)
	}
	field := w.Query(crafts, entrants)
	for _, row := range field.All() {
		place, earlier := 1, true // a tie goes to the earlier row
		for _, other := range field.All() {
			earlier = earlier && other != row
			if score(other) > score(row) || earlier && score(other) == score(row) {
				place++
			}
		}
		entrants.At(row).place = place
	}
}
