package main

import (
	"errors"
	"fmt"

	"github.com/camber3d/camber"
	"github.com/camber3d/camber/bench/internal/measure"
	"github.com/camber3d/camber/bench/internal/workload"
	"github.com/camber3d/camber/internal/scenery"
	"github.com/camber3d/camber/internal/testkit/likeness"
)

// A flownScene is drawn at default settings, or exactly.
type flownScene struct {
	*camber.Engine
	*workload.Flight
}

func newFlownScene(s scenery.Scene, exact bool) flownScene {
	f := flownScene{Engine: camber.New(nil)}
	f.Flight = workload.NewFlight(s, f.World())
	f.SetExact(exact)
	f.BuildLevels()
	return f
}

// Pose also runs the update, which costs both sides the same and is not part of drawing.
func (f flownScene) Pose(frame int) {
	f.Flight.Pose(frame)
	_ = f.Advance(1.0 / 60) // only a game's own systems can make it fail
}

func largeCases(d *display) (cases []measure.Case) {
	for _, s := range workload.LargeScenes() {
		stem := "scene." + s.Name + "."
		cases = append(cases, measure.Case{Stems: []string{stem + "quicker", stem + "cpu."}, Run: func(r *measure.Run) error {
			if err := d.open(); err != nil {
				return err
			}
			usual, exact := newFlownScene(s.Scene, false), newFlownScene(s.Scene, true)
			defer d.do(usual.Close)
			defer d.do(exact.Close)
			err := likeness.Compare(d.picture(exact), d.picture(usual)).Within(s.Sides, s.Color)
			for _, p := range append(usual.Problems(), exact.Problems()...) {
				err = errors.Join(err, p)
			}
			if err != nil {
				return err
			}
			t := r.Interleave(d.side("camber", usual), d.side("exact", exact))
			r.Report(stem+"quicker", t[1][cpuLap].Over(t[0][cpuLap]))
			r.Report(stem+"cpu.ms", t[0][cpuLap].Milliseconds())
			r.Report(stem+"cpu.exact.ms", t[1][cpuLap].Milliseconds())
			return nil
		}})
	}
	return append(cases, worldCase(d))
}

func worldCase(d *display) measure.Case {
	return measure.Case{Stems: []string{"scene.world.growth_100x", "scene.world.cpu."}, Run: func(r *measure.Run) error {
		if err := d.open(); err != nil {
			return err
		}
		few, many := newFlownScene(scenery.World(workload.FewBoxes), false), newFlownScene(scenery.World(workload.ManyBoxes), false)
		defer d.do(few.Close)
		defer d.do(many.Close)
		if difference := likeness.Compare(d.picture(few), d.picture(many)); difference != (likeness.Difference{}) {
			return fmt.Errorf("the two worlds' pictures differ: %+v", difference)
		}
		t := r.Interleave(d.side("few", few), d.side("many", many))
		r.Report("scene.world.growth_100x", t[1][cpuLap].Over(t[0][cpuLap]))
		r.Report("scene.world.cpu.few.ms", t[0][cpuLap].Milliseconds())
		r.Report("scene.world.cpu.many.ms", t[1][cpuLap].Milliseconds())
		return nil
	}}
}
