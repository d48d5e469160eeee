package workload

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/camber3d/camber/bench/internal/measure"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/systems"
)

// The laps of a frame. The device's stages follow in their order.
const (
	wholeLap = iota
	updateLap
	collectLap
	capsLap
	tessellateLap
	vertexLap
	assembleLap
)

// A player runs a scene as an engine does, up to the point where that hands batches to Ebitengine.
type player struct {
	*SpawnedScene
	device   *gpu.Device
	pipeline *systems.Pipeline
	frame    *gpu.Frame
	played   int
}

// play draws a scene's frame 0.
func play(s *Scene, options gpu.Options) *player {
	w := ecs.NewWorld(&ecs.Options{Workers: options.Workers})
	p := &player{device: mustGet(gpu.NewDevice(gpu.Mixed, &options))}
	p.pipeline, p.SpawnedScene = systems.NewPipeline(w, p.device), s.Spawn(w)
	p.step()
	return p
}

func (p *player) close() {
	p.world.Close()
	p.device.Close()
}

// step moves the objects, which is the game's work and is not timed, and makes a frame.
func (p *player) step() (laps measure.Laps) {
	p.Pose(p.played)
	p.played++
	p.frame, laps = timeFrame(p.pipeline)
	return laps
}

// timeFrame runs an update, and makes a frame.
func timeFrame(pipeline *systems.Pipeline) (frame *gpu.Frame, laps measure.Laps) {
	start := time.Now()
	must(pipeline.Update(1.0 / 60))
	laps[updateLap] = time.Since(start)
	frame = pipeline.Frame(Width, Height)
	laps[wholeLap] = time.Since(start)
	laps[collectLap] = laps[wholeLap] - laps[updateLap] // with the scheduler's own time
	for stage := range gpu.AssembleStage + 1 {
		took := frame.Stats.Time(stage)
		laps[capsLap+stage] = took
		laps[collectLap] -= took
	}
	return frame, laps
}

func (p *player) side(name string) measure.Side { return measure.Side{Name: name, Step: p.step} }

// checkComplete makes sure that the last frame left nothing out.
func (p *player) checkComplete() error {
	if problems := p.pipeline.Problems(); len(problems) > 0 {
		return problems[0]
	}
	if stats := &p.frame.Stats; stats.Draws != len(p.objects) || stats.Triangles == 0 {
		return fmt.Errorf("%d objects gave %d draws and %d triangles", len(p.objects), stats.Draws, stats.Triangles)
	}
	return nil
}

// checkInView also makes sure that no object was culled.
func (p *player) checkInView() error {
	if culled := p.frame.Stats.Culled; culled > 0 {
		return fmt.Errorf("%d objects are out of view", culled)
	}
	return p.checkComplete()
}

func checkSameBatches(a, b *gpu.Frame) error {
	same := func(a, b gpu.Batch) bool {
		return slices.Equal(a.Vertices, b.Vertices) && slices.Equal(a.Indices, b.Indices)
	}
	if a.Stats.Triangles == 0 || !slices.EqualFunc(a.Passes[0].Batches, b.Passes[0].Batches, same) {
		return errors.New("the two sides' batches differ, or are empty")
	}
	return nil
}
