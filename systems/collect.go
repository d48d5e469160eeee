package systems

import (
	"image"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
)

// The collector is the collect system: it records a world in a device's draw list, with a pass for each camera.
type collector struct {
	device *gpu.Device
	size   image.Point // of the screen
	log    problemLog

	cameras  cameraFinder
	lights   lightFinder
	skies    skies
	entities entityRecorder
	lines    debugLines
}

func newCollector(device *gpu.Device) *collector {
	c := &collector{device: device}
	c.entities = entityRecorder{device: device, log: &c.log}
	return c
}

func collectAccess() []ecs.Access {
	return append(ReadsScene(),
		ecs.Reads[components.Material](), ecs.Reads[components.Outline](), ecs.Reads[components.Camera](), ecs.Reads[components.Light](),
		ecs.Reads[components.Environment](), ecs.Reads[components.Debug](), ecs.Reads[components.Exact](), ecs.Reads[ecs.Parent](),
	)
}

func (c *collector) begin(size image.Point) {
	c.size = size
	c.entities.rememberProblems()
	c.log.reset()
	c.device.Begin(size.X, size.Y)
}

func (c *collector) run(w *ecs.World) {
	environment, debug := ecs.ReadResource[components.Environment](w), ecs.ReadResource[components.Debug](w)
	c.device.SetSavings(gpu.Savings{
		Cull: !environment.Exact, Simplify: !environment.Exact && !environment.FullDetail, Freeze: debug.FreezeCulling, ShowLevels: debug.ShowLevels,
	})
	c.entities.open(w)
	c.log.note(ecs.Entity{}, c.lines.load(debug))
	c.skies.reset()
	scene := &c.entities.scene
	viewers := c.cameras.find(scene, c.size, &c.log)
	tree := c.entities.openTree(true)
	defer tree.close()
	for i := range viewers {
		v := &viewers[i]
		if c.log.note(v.Entity, c.device.BeginPass(v.pass())) {
			continue
		}
		c.log.note(ecs.Entity{}, c.device.SetLights(c.lights.find(scene, v, &c.log)...))
		c.log.note(v.Entity, c.skies.draw(c.device, v))
		c.entities.drawAll(v, tree)
		c.log.note(ecs.Entity{}, c.lines.draw(c.device))
	}
}

// end runs the stages that are left, and logs what they left out.
func (c *collector) end() *gpu.Frame {
	frame := c.device.End()
	for _, p := range frame.Problems {
		c.log.note(c.entities.entityOf(p.ID), p.Err)
	}
	c.log.flush()
	stats, skipped := &frame.Stats, c.entities.surveyor.skipped
	stats.Draws, stats.Culled, stats.Saved.Skipped = stats.Draws+skipped, stats.Culled+skipped, skipped
	return frame
}

// drawOwn draws a geometry that is no entity's.
func drawOwn(device *gpu.Device, g *gpu.Geometry, world *mgl32.Mat4, state *gpu.State) error {
	block, err := device.NewStateBlock(state)
	if err != nil {
		return err
	}
	return device.DrawObject(&gpu.Object{Geometry: g, World: *world, State: block, NoShadow: true})
}
