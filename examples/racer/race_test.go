package main

import (
	"flag"
	"fmt"
	"image"
	"runtime"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/internal/testkit"
	"github.com/camber3d/camber/systems"
)

var soak = flag.Bool("soak", false, "race for ten minutes of game time, and watch the memory")

const tick = 1.0 / 60

// A driver decides what the player presses.
type driver func(w *ecs.World, c *craft) controls

// keen has only keys, as a person does: each is down or up.
func keen(w *ecs.World, c *craft) controls {
	turn := c.turnToward(ecs.ReadResource[track](w), (&pilot{sight: 70}).lane(w, c))
	keys := controls{thrust: 1, boost: mgl32.Abs(turn) < 0.12}
	if mgl32.Abs(turn) > 0.07 {
		keys.steer = -turn / mgl32.Abs(turn)
	}
	if mgl32.Abs(turn) > 0.4 {
		keys.brake = 1
	}
	return keys
}

func flatOut(*ecs.World, *craft) controls { return controls{thrust: 1} }

func press(w *ecs.World, drive driver) {
	player := ecs.ReadResource[race](w).player
	*ecs.Edit[controls](w, player) = drive(w, ecs.Get[craft](w, player))
}

type session struct {
	*testing.T
	engine *camber.Engine
	w      *ecs.World
	race   *race
}

func start(t *testing.T) session {
	engine := camber.New(nil)
	t.Cleanup(engine.Close)
	setUp(engine.World(), engine.Updates())
	restart(engine.World())
	return session{t, engine, engine.World(), ecs.WriteResource[race](engine.World())}
}

func (s session) play(seconds float32, drive driver) {
	for range int(seconds/tick + 0.5) {
		press(s.w, drive)
		if err := s.engine.Advance(tick); err != nil {
			s.Fatal(err)
		}
	}
}

func (s session) finish(drive driver, eachSecond func(second int)) entrant {
	for second := 0; s.race.phase != finished; second++ {
		if second > 240 {
			s.Fatalf("no finish after four minutes, and %.0f m", ecs.Get[craft](s.w, s.race.player).distance)
		}
		s.play(1, drive)
		eachSecond(second)
	}
	return *ecs.Get[entrant](s.w, s.race.player)
}

func (s session) look(name string) {
	img := image.NewRGBA(image.Rect(0, 0, 160, 100))
	s.engine.Render(img)
	if len(s.engine.Problems()) > 0 || s.engine.Stats().Triangles < 1000 {
		s.Errorf("%s has %d triangles, and the problems %v", name, s.engine.Stats().Triangles, s.engine.Problems())
	}
	testkit.Keep(s, name, img)
}

func TestRaceToTheFinishAndAgain(t *testing.T) {
	s := start(t)
	road, flown := ecs.ReadResource[track](s.w), float32(0)
	watched := func(w *ecs.World, c *craft) controls {
		if s.race.phase == racing {
			flown += c.velocity.Len() * tick
		}
		return keen(w, c)
	}
	player := s.finish(watched, func(second int) {
		// A ray finds the road by other means than the craft do.
		for e := range s.w.Query(ecs.With[craft]()).All() {
			from := ecs.Get[components.WorldTransform](s.w, e).Position()
			hit, ok := road.road.Raycast(from, ecs.Get[craft](s.w, e).ground.Normal.Mul(-1))
			if !ok || mgl32.Abs(hit.Distance-hoverHeight) > 0.1 {
				t.Fatalf("after %d s, %v is %v m over the road (found: %v)", second, e, hit.Distance, ok)
			}
		}
		if second%40 == 10 {
			s.look(fmt.Sprint(second))
		}
	})
	t.Logf("%s in %v, over %.0f m of a %.0f m track", ordinal(player.place), player.crossed, flown, road.length)
	if share := flown / (laps * road.length); share < 0.95 || share > 1.1 {
		t.Errorf("the race ended after %.0f m, but a lap is %.0f m", flown, road.length)
	}
	if player.place > 2 {
		t.Errorf("a keen driver came %s", ordinal(player.place))
	}

	s.play(20, keen)
	times := map[int]float32{}
	for e := range s.w.Query(ecs.With[entrant]()).All() {
		times[ecs.Get[entrant](s.w, e).place] = ecs.Get[entrant](s.w, e).crossed[laps]
	}
	for place := 1; place <= 6; place++ {
		if times[place] <= times[place-1] {
			t.Fatalf("the times by place are %v", times)
		}
	}

	restart(s.w)
	e, record := ecs.Get[entrant](s.w, s.race.player), min(player.lapTime(1), player.lapTime(2), player.lapTime(3), player.lapTime(4))
	if n := s.w.Query(ecs.With[craft]()).Count(); n != 6 || e.laps != 0 || s.race.phase != counting || s.race.record != record {
		t.Errorf("a restart left %d craft, %+v and %+v", n, *e, *s.race)
	}
}

func TestNeverSteeringFinishesLast(t *testing.T) {
	if testing.Short() {
		t.Skip("it is a second whole race")
	}
	if player := start(t).finish(flatOut, func(int) {}); player.place != 6 {
		t.Errorf("it came %s, in %v", ordinal(player.place), player.crossed)
	}
}

func TestNobodyMovesInTheCountdown(t *testing.T) {
	s := start(t)
	c := func() craft { return *ecs.Get[craft](s.w, s.race.player) }
	grid := c().distance
	s.play(countdown-0.1, flatOut)
	if c().distance != grid {
		t.Errorf("the player went from %v to %v", grid, c().distance)
	}
	s.play(1, flatOut)
	if c().distance < grid+5 {
		t.Errorf("after the start, the player went only from %v to %v", grid, c().distance)
	}
}

func TestGoingBackwardGainsNoLap(t *testing.T) {
	s := start(t)
	c := ecs.Edit[craft](s.w, s.race.player)
	*c = newCraft(ecs.ReadResource[track](s.w), 20, 0)
	c.heading = c.heading.Mul(-1)
	s.play(countdown+3, flatOut)
	if c, e := ecs.Get[craft](s.w, s.race.player), ecs.Get[entrant](s.w, s.race.player); c.distance > -5 || e.laps != 0 || e.place != 6 {
		t.Errorf("it is at %v m, and %+v", c.distance, *e)
	}
}

// Run it with: go test ./examples/racer -run Memory -v -timeout 1h -soak
func TestMemoryStaysFlat(t *testing.T) {
	if !*soak {
		t.Skip("it takes minutes; ask for it with -soak")
	}
	w, device := ecs.NewWorld(nil), must(gpu.NewDevice(gpu.Mixed, nil))
	defer w.Close()
	defer device.Close()
	pipeline := systems.NewPipeline(w, device)
	setUp(w, pipeline.Updates)
	restart(w)
	var heaps []float64
	for minute, races := 1, 0; minute <= 10; minute++ {
		var stats gpu.Stats
		for range 3600 {
			if ecs.ReadResource[race](w).phase == finished {
				races++
				restart(w)
			}
			press(w, keen)
			err := pipeline.Update(tick)
			stats = pipeline.Frame(1024, 640).Stats
			if err != nil || len(pipeline.Problems()) > 0 {
				t.Fatal(err, pipeline.Problems())
			}
		}
		var m runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&m)
		heaps = append(heaps, float64(m.HeapAlloc)/(1<<20))
		t.Logf("minute %2d: heap %.1f MiB, cache %.1f MiB, %.0f MiB allocated in all, %d entities, %d triangles, %d races",
			minute, heaps[minute-1], float64(stats.CacheBytes)/(1<<20), float64(m.TotalAlloc)/(1<<20), w.Len(), stats.Triangles, races)
	}
	// Caches fill and empty, so it is the peaks that must stay level.
	if early, late := slices.Max(heaps[:5]), slices.Max(heaps[5:]); late > 1.1*early {
		t.Errorf("the heap's peak grew from %.1f MiB in the first half to %.1f MiB in the second", early, late)
	}
}
