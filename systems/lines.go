package systems

import (
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/vertex"
)

// debugLines draws those of a components.Debug.
type debugLines struct {
	geometry gpu.Geometry
	state    gpu.State
	loaded   bool
}

// load takes the lines for one frame.
func (l *debugLines) load(debug *components.Debug) (err error) {
	lines := debug.Lines()
	if len(lines.Positions) > 0 {
		err = l.geometry.Set(lines)
	}
	l.loaded = len(lines.Positions) > 0 && err == nil
	l.state = gpu.State{Vertex: vertex.State{Unlit: true}, LineWidth: debug.Width, Depth: gpu.Depth{NoTest: debug.OnTop, NoWrite: true}}
	return err
}

func (l *debugLines) draw(device *gpu.Device) error {
	if !l.loaded {
		return nil
	}
	return drawOwn(device, &l.geometry, &identity, &l.state)
}
