package workload

import (
	"errors"
	"fmt"
	"image"
	"runtime"

	"github.com/camber3d/camber/bench/internal/measure"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/reference"
	"github.com/camber3d/camber/internal/scenery"
	"github.com/camber3d/camber/internal/testkit/likeness"
	"github.com/camber3d/camber/systems"
)

// A Large is a scene of which most triangles do not show, and how near to its exact picture a frame must be.
type Large struct {
	scenery.Scene
	Sides, Color float64
}

// LargeScenes lists them.
func LargeScenes() []Large {
	return []Large{
		{scenery.Statues(), 0.015, 8}, {scenery.Crowd(), 0.015, 8}, {scenery.Teapots(), 0.03, 12}, {scenery.Town(), 0.005, 3}, {scenery.Level(), 0.005, 3},
	}
}

// flightSteps is how many frames a flight has. They are far apart, so that a few of them are a fair sample of it.
const flightSteps = 120

// A Flight moves the camera through a scene in a world.
type Flight struct {
	scene  scenery.Scene
	world  *ecs.World
	camera ecs.Entity
}

// NewFlight spawns a scene.
func NewFlight(s scenery.Scene, w *ecs.World) *Flight { return &Flight{s, w, s.Spawn(w)} }

// Pose puts the camera where it is in some frame.
func (f *Flight) Pose(frame int) {
	*ecs.Edit[components.Transform](f.world, f.camera) = f.scene.Flight(float32(frame%flightSteps) * scenery.FlightSeconds / flightSteps)
}

// SetExact says whether every triangle is drawn.
func (f *Flight) SetExact(exact bool) {
	ecs.WriteResource[components.Environment](f.world).Exact = exact
}

// A flyer makes the frames of a flight, without drawing them.
type flyer struct {
	*Flight
	device   *gpu.Device
	pipeline *systems.Pipeline
	frame    *gpu.Frame
	flown    int
}

func newFlyer(s scenery.Scene) *flyer {
	w := ecs.NewWorld(nil)
	f := &flyer{device: mustGet(gpu.NewDevice(gpu.Mixed, nil))}
	f.pipeline, f.Flight = systems.NewPipeline(w, f.device), NewFlight(s, w)
	return f
}

func (f *flyer) close() {
	f.world.Close()
	f.device.Close()
}

func (f *flyer) step() measure.Laps {
	f.Pose(f.flown)
	f.flown++
	var laps measure.Laps
	f.frame, laps = timeFrame(f.pipeline)
	return laps
}

func (f *flyer) picture() (*image.RGBA, error) {
	picture := image.NewRGBA(image.Rect(0, 0, Width, Height))
	err := new(reference.Renderer).Draw(picture, f.pipeline.Frame(Width, Height))
	for _, p := range f.pipeline.Problems() {
		err = errors.Join(err, p)
	}
	return picture, err
}

func largeCases() (cases []measure.Case) {
	for _, s := range LargeScenes() {
		stem := "scene." + s.Name + "."
		stems := []string{stem + "fewer", stem + "triangles", stem + "changed.", stem + "stage", stem + "allocs", stem + "build."}
		cases = append(cases, measure.Case{Stems: stems, Run: func(r *measure.Run) error {
			f := newFlyer(s.Scene)
			defer f.close()
			r.Report(stem+"build.ms", measure.Series{measure.Time(f.pipeline.BuildLevels).Seconds()}.Milliseconds())
			if err := compareWithExact(r, stem, f, &s); err != nil {
				return err
			}
			reportAllocs(r, stem+"allocs", r.Repeats(flightSteps), 3, func() { f.step() })
			reportStages(r, stem+"stages.ms", stem, measure.Side{Name: "camber", Step: f.step})
			return nil
		}})
	}
	return cases
}

// compareWithExact counts the triangles at a few places along the flight, and compares the pictures at the last.
func compareWithExact(r *measure.Run, stem string, f *flyer, s *Large) error {
	const places = 5
	var drawn, exact measure.Series
	for place := range r.Repeats(places) {
		f.flown = place * flightSteps / places
		f.SetExact(false)
		f.step()
		drawn = append(drawn, float64(f.frame.Stats.Triangles))
		f.SetExact(true)
		exact = append(exact, float64(f.pipeline.Frame(Width, Height).Stats.Triangles))
	}
	want, errExact := f.picture()
	f.SetExact(false)
	got, err := f.picture()
	d := likeness.Compare(want, got)
	r.Report(stem+"fewer", exact.Over(drawn))
	r.Report(stem+"triangles", drawn)
	r.Report(stem+"changed.percent", measure.Series{100 * d.Sides})
	r.Report(stem+"changed.levels", measure.Series{d.Color})
	return errors.Join(errExact, err, d.Within(s.Sides, s.Color))
}

// The sizes of the world of still boxes.
const (
	FewBoxes  = 5_600
	ManyBoxes = 562_000
)

func stillCase() measure.Case {
	return measure.Case{Stems: []string{"scene.world.entity.bytes", "scene.world.stages."}, Run: func(r *measure.Run) error {
		few := newFlyer(scenery.World(FewBoxes))
		defer few.close()
		few.step()
		boxes := max(r.Repeats(ManyBoxes), 4*FewBoxes)
		before := liveBytes()
		many := newFlyer(scenery.World(boxes))
		defer many.close()
		many.step()
		if a, b := few.frame.Stats, many.frame.Stats; a.Triangles != b.Triangles || a.Triangles == 0 || b.Draws != boxes {
			return fmt.Errorf("%d boxes give %d triangles, and %d give %d", a.Draws, a.Triangles, b.Draws, b.Triangles)
		}
		r.Report("scene.world.entity.bytes", measure.Series{(liveBytes() - before) / float64(boxes)})
		runtime.KeepAlive(many)
		t := r.Interleave(measure.Side{Name: "few", Step: few.step}, measure.Side{Name: "many", Step: many.step})
		r.Report("scene.world.stages.growth_100x", t[1][wholeLap].Over(t[0][wholeLap]))
		r.Report("scene.world.stages.few.ms", t[0][wholeLap].Milliseconds())
		r.Report("scene.world.stages.many.ms", t[1][wholeLap].Milliseconds())
		return nil
	}}
}
