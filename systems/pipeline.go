package systems

import (
	"fmt"
	"image"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/tessellate"
)

// A Pipeline is Camber's systems, for one world and one device. Use it from one goroutine at a time.
type Pipeline struct {
	// Updates runs on each tick. A game's systems come before animate and transform, unless they ask otherwise.
	Updates *ecs.Schedule
	// Draws runs for each frame. A system between collect and caps can record draws of its own on the device.
	Draws *ecs.Schedule

	world      *ecs.World
	collector  *collector
	picker     *picker // nil until the first pick
	coarsening float32 // of the last frame
	// These say when the game has been seen to add debug lines: between a frame and an update, or between that and a frame.
	drawsBefore, drawsAfter bool
	updated                 bool // since the last frame
}

// NewPipeline returns the systems for a world. The pipeline begins and ends the device's frames. The device should be Mixed or
// Software: with any other, every frame lists a problem.
func NewPipeline(w *ecs.World, device *gpu.Device) *Pipeline {
	p := &Pipeline{Updates: ecs.NewSchedule(w), Draws: ecs.NewSchedule(w), world: w, collector: newCollector(device)}
	p.Updates.Add(animateSystem(), transformSystem(w))
	p.Draws.Add(
		ecs.System{Name: Collect, Access: collectAccess(), Late: true, Run: p.collector.run},
		stageSystem(Caps, Collect, device, gpu.CapsStage),
		stageSystem(Tessellate, Caps, device, gpu.TessellateStage),
		stageSystem(Vertex, Tessellate, device, gpu.VertexStage),
		stageSystem(Assemble, Vertex, device, gpu.AssembleStage),
	)
	return p
}

// stageSystem runs one stage of a device. It reads the draw list alone, never the world.
func stageSystem(name, after string, device *gpu.Device, stage gpu.Stage) ecs.System {
	return ecs.System{Name: name, After: []string{after}, Late: true, Run: func(*ecs.World) { device.Run(stage) }}
}

// Update advances the clock by some seconds, and runs the Updates. It returns an error, and runs none of them, if the step is
// NaN or infinite, or if they cannot be ordered. A spawn, insert or other change that the world refused is not an error here, but
// one of the next frame's [Pipeline.Problems].
func (p *Pipeline) Update(seconds float32) error {
	if !geom.Finite(seconds) {
		return fmt.Errorf("systems: a step of %v seconds", seconds)
	}
	clock := ecs.WriteResource[components.Clock](p.world)
	clock.Delta, clock.Elapsed = seconds, clock.Elapsed+float64(seconds)
	debug := ecs.WriteResource[components.Debug](p.world)
	if p.updated && p.drawsAfter && !p.drawsBefore { // what has been added is from the last tick, which was never drawn
		debug.Age()
	}
	debug.Expire()
	p.drawsBefore = p.drawsBefore || !p.updated && len(debug.Lines().Positions) > 0
	err := p.run(p.Updates)
	debug.Age()
	p.updated = true
	return err
}

func (p *Pipeline) run(s *ecs.Schedule) error {
	if err := s.Check(); err != nil {
		return err
	}
	p.collector.log.noteLater(s.Run())
	return nil
}

// Settle brings world transforms up to date with changes made since the last update. It costs next to nothing if there
// were none.
func (p *Pipeline) Settle() { p.collector.log.noteLater(p.Updates.RunSystem(Transform)) }

// Frame runs the Draws for a screen of some size in pixels. The result lasts until the next call. It cannot fail: whatever
// was left out is among the [Pipeline.Problems].
func (p *Pipeline) Frame(width, height int) *gpu.Frame {
	p.Settle()
	c := p.collector
	c.begin(image.Pt(width, height))
	c.log.noteLater(p.run(p.Draws))
	frame := c.end()
	added := ecs.WriteResource[components.Debug](p.world).Age()
	p.drawsAfter = p.drawsAfter || p.updated && added
	p.updated, p.coarsening = false, frame.Stats.Coarsening
	return frame
}

// BuildLevels builds the levels of detail of all the world's geometries and surfaces, but for those of exact entities. Call it
// between updates.
func (p *Pipeline) BuildLevels() {
	w, device := p.world, p.collector.device
	environment := ecs.ReadResource[components.Environment](w)
	if environment.Exact || environment.FullDetail || device.SetDetail(environment.Detail) != nil { // the next frame lists that error
		return
	}
	var geometries []*gpu.Geometry
	var surfaces []*tessellate.Surface
	s, exact := sceneOf(w), inherit[components.Exact](w)
	for e, row := range w.Query(s.meshes).All() {
		if m := s.meshes.At(row); m.Segments == 0 && exact.of(w, e) == nil {
			geometries = append(geometries, m.Geometry)
		}
	}
	for e, row := range w.Query(s.patches).All() {
		if patch := s.patches.At(row); patch.Segments == 0 && exact.of(w, e) == nil {
			surfaces = append(surfaces, patch.Surface)
		}
	}
	device.BuildLevels(geometries, surfaces)
}

// Problems lists what the last frame left out, once for each entity. The slice lasts until the next frame.
func (p *Pipeline) Problems() []Problem { return p.collector.log.list }

// Viewers lists the cameras of the last frame, in the order that they were drawn. The slice lasts until the next frame.
func (p *Pipeline) Viewers() []Viewer { return p.collector.cameras.viewers }
