package gpu

import (
	"fmt"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/drawlist"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/reuse"
)

func (s *State) copyFrom(src *State) {
	stages, planes := s.Vertex.Stages, s.ClipPlanes
	*s = *src
	s.Vertex.Stages, s.ClipPlanes = reuse.Copy(stages, src.Vertex.Stages), reuse.Copy(planes, src.ClipPlanes)
}

// SetState copies a state for the draws that follow. It keeps the old one, and returns [ErrInvalid], [ErrRange] or [ErrCaps], if
// a field has an impossible value.
func (d *Device) SetState(s *State) error {
	if err := s.check(); err != nil {
		return named("SetState", err)
	}
	d.recorder.state.copyFrom(s)
	d.recorder.recordedState = nil
	return nil
}

// State returns a copy of the state. A pure device returns the zero State and [ErrPure].
func (d *Device) State() (s State, err error) {
	if err = d.refusePure("State"); err == nil {
		s.copyFrom(&d.recorder.state)
	}
	return s, err
}

// A StateBlock is a [State] that has been checked and copied once, for any number of objects of the same frame.
type StateBlock struct {
	recorder *recorder
	state    *drawlist.State
	frame    uint64
}

// NewStateBlock records a state for [Object].State, without changing the device's own. It returns the zero block with the
// errors of [Device.SetState], or with [ErrInvalid] outside Begin and End.
func (d *Device) NewStateBlock(s *State) (StateBlock, error) {
	err := s.check()
	if !d.recorder.isOpen {
		err = errNoFrame
	}
	if err != nil {
		return StateBlock{}, named("NewStateBlock", err)
	}
	return StateBlock{&d.recorder, d.recorder.addState(s), d.recorder.frame}, nil
}

func (d *Device) refusePure(call string) error {
	if d.mode&Pure != 0 {
		return named(call, ErrPure)
	}
	return nil
}

func checkPalette(matrices []mgl32.Mat4) error {
	if len(matrices) > maxPalette {
		return fmt.Errorf("%w: %d matrices, where the limit is %d", ErrCaps, len(matrices), maxPalette)
	}
	for i := range matrices {
		if !finite(&matrices[i]) {
			return fmt.Errorf("%w: matrix %d has a NaN or an infinity", ErrInvalid, i)
		}
	}
	return nil
}

func finite(m *mgl32.Mat4) bool {
	return geom.Finite((m[0] + m[1] + m[2] + m[3]) + (m[4] + m[5] + m[6] + m[7]) + (m[8] + m[9] + m[10] + m[11]) + (m[12] + m[13] + m[14] + m[15]))
}

func orIdentity(m *mgl32.Mat4) mgl32.Mat4 {
	if m[15] == 0 && *m == (mgl32.Mat4{}) {
		return mgl32.Ident4()
	}
	return *m
}

// SetView changes the view matrix for the rest of the pass. Zero means the identity. It returns [ErrInvalid] for a NaN or an
// infinity, or outside Begin and End.
func (d *Device) SetView(view mgl32.Mat4) error {
	if !finite(&view) {
		return named("SetView", fmt.Errorf("%w: the matrix has a NaN or an infinity", ErrInvalid))
	}
	if err := d.recorder.needPass(); err != nil {
		return named("SetView", err)
	}
	d.recorder.view, d.recorder.scene = orIdentity(&view), nil
	return nil
}

// SetLights replaces the lights, for the draws that follow. If one fails vertex.Light.Check, it keeps the old ones and returns
// [ErrInvalid].
func (d *Device) SetLights(lights ...vertex.Light) error {
	for i := range lights {
		if err := lights[i].Check(); err != nil {
			return named("SetLights", fmt.Errorf("%w: light %d: %w", ErrInvalid, i, err))
		}
	}
	d.recorder.lights, d.recorder.scene = reuse.Copy(d.recorder.lights, lights), nil
	return nil
}

// Lights returns a copy of the lights. A pure device returns nil and [ErrPure].
func (d *Device) Lights() ([]vertex.Light, error) {
	if err := d.refusePure("Lights"); err != nil {
		return nil, err
	}
	return slices.Clone(d.recorder.lights), nil
}
