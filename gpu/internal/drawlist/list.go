// Package drawlist is a frame's recorded draws, with copies of all that they refer to, or pins on it.
//
// Package gpu writes a list until the first stage runs. From then on it is read-only, so that any stage may read it from any
// goroutine. What a stage finds out about a draw goes in that stage's result, in package flow.
package drawlist

import (
	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/gpu/internal/patchmodel"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/kernel"
	"github.com/camber3d/camber/internal/reuse"
	"github.com/camber3d/camber/tessellate"
)

// A List reuses its memory. The zero value is empty.
type List struct {
	Draws []Draw
	// Occluders are not drawn. They stand for draws of the current pass that are yet to be recorded.
	Occluders []Draw
	Savings   Savings

	passes  reuse.Stock[Pass]
	scenes  reuse.Stock[Scene]
	states  reuse.Stock[State]
	frozen  reuse.Stock[frozenScene]
	boxes   reuse.Arena[geom.Box]
	joints  reuse.Arena[kernel.Joint]
	floats  reuse.Arena[float32]
	models  reuse.Stock[patchmodel.Model]
	options reuse.Stock[patchmodel.Options]

	pins      []*reuse.Pins
	snapshots []*tessellate.Snapshot
}

// Savings are as in gpu.Savings.
type Savings struct {
	Cull, Simplify, ShowLevels bool
	// Margin is how near to a sample a triangle must come to count as covering it.
	Margin float32
}

// Passes returns the list's passes. An element's place is its Index, here and in Scenes and States.
func (l *List) Passes() []*Pass { return l.passes.Taken() }

// Scenes returns the scenes of all passes.
func (l *List) Scenes() []*Scene { return l.scenes.Taken() }

// States returns every state that has been added.
func (l *List) States() []*State { return l.states.Taken() }

// Reset empties the list.
func (l *List) Reset() {
	l.Release()
	l.Draws, l.Occluders = l.Draws[:0], l.Occluders[:0]
	l.frozen.Reset()
	l.boxes.Reset()
	l.passes.Reset()
	l.scenes.Reset()
	l.states.Reset()
	l.joints.Reset()
	l.floats.Reset()
	l.models.Reset()
	for _, o := range l.options.Taken() {
		o.Displacement = nil // it is the game's
	}
	l.options.Reset()
}

// Release lets go of the geometries and surfaces that the draws have pinned. The draws must not be read after that.
func (l *List) Release() {
	for _, pins := range l.pins {
		pins.Unpin()
	}
	for _, snapshot := range l.snapshots {
		snapshot.Release()
	}
	clear(l.pins)
	clear(l.snapshots)
	l.pins, l.snapshots = l.pins[:0], l.snapshots[:0]
}

// Draft returns a white draw that is not yet in the list. Unless Keep is called, the next draft takes its place.
func (l *List) Draft(scene *Scene, state *State) *Draw {
	d := reuse.Push(&l.Draws)
	l.Draws = l.Draws[:len(l.Draws)-1]
	*d = Draw{}
	d.Scene, d.State, d.Tint = scene, state, mgl32.Vec4{1, 1, 1, 1}
	return d
}

// Keep adds the last draft to the list.
func (l *List) Keep() { l.Draws = l.Draws[:len(l.Draws)+1] }

// Pin holds a version of a geometry or a model until Release. A run of draws of one thing takes one pin.
func (l *List) Pin(pins *reuse.Pins) {
	if last := len(l.pins) - 1; last < 0 || l.pins[last] != pins {
		pins.Pin()
		l.pins = append(l.pins, pins)
	}
}

// SetSurface makes a draft draw a surface, as that is now.
func (l *List) SetSurface(d *Draw, s *tessellate.Surface) {
	d.Mesh, d.Patches.Surface, d.Patches.Snapshot = nil, s, s.Snapshot()
	l.snapshots = append(l.snapshots, d.Patches.Snapshot)
}

// SetModel makes a draft draw the patches of a model.
func (l *List) SetModel(d *Draw, m *patchmodel.Model) {
	l.Pin(&m.Pins)
	l.SetSurface(d, m.Surfaces()[0])
	d.Patches.Model = m
}

// SetPosedModel makes a draft draw the patches of its mesh, once a stage has posed that.
func (l *List) SetPosedModel(d *Draw, options *patchmodel.Options) {
	d.Patches.FromPose = l.options.Take()
	*d.Patches.FromPose = *options
}

// NewModel returns memory for a model that lasts as long as the list's draws.
func (l *List) NewModel() *patchmodel.Model { return l.models.Take() }

// SetJoints gives a draft a copy of some matrices into world space.
func (l *List) SetJoints(d *Draw, matrices []mgl32.Mat4) {
	d.Pose.Joints = l.joints.Take(len(matrices))
	for i := range matrices {
		mesh.SetJoint(&d.Pose.Joints[i], &matrices[i])
	}
}

// SetAnchor gives a draft a copy of a box.
func (l *List) SetAnchor(d *Draw, box geom.Box) {
	d.Anchor = &l.boxes.Take(1)[0]
	*d.Anchor = box
}

// SetMorph gives a draft a copy of some morph weights.
func (l *List) SetMorph(d *Draw, weights []float32) {
	d.Pose.Morph = reuse.Copy(l.floats.Take(len(weights)), weights)
}
