package gpu

import (
	"fmt"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/reuse"
)

// settings are what the next draw will use.
type settings struct {
	state       State
	worlds      []mgl32.Mat4
	view        mgl32.Mat4
	lights      []vertex.Light
	detail      Detail
	declaration *vertex.Declaration
	streams     [vertex.MaxStreams]Stream
	indices     *IndexBuffer

	// Their records in the draw list, or nil until a draw needs one.
	pass  *pass
	scene *scene
	block *block
}

func (s *State) copyFrom(src *State) {
	stages, planes := s.Vertex.Stages, s.ClipPlanes
	*s = *src
	s.Vertex.Stages, s.ClipPlanes = reuse.Copy(stages, src.Vertex.Stages), reuse.Copy(planes, src.ClipPlanes)
}

// SetState copies a state for the draws that follow.
func (d *Device) SetState(s *State) error {
	if err := s.check(); err != nil {
		return named("SetState", err)
	}
	d.state.copyFrom(s)
	d.block = nil
	return nil
}

// State returns a copy of the state.
func (d *Device) State() (s State, err error) {
	if err = d.refusePure("State"); err == nil {
		s.copyFrom(&d.state)
	}
	return s, err
}

func (d *Device) refusePure(call string) error {
	if d.mode&Pure != 0 {
		return named(call, ErrPure)
	}
	return nil
}

// SetWorld sets the world matrix, or up to 256 for blending. None means the identity.
func (d *Device) SetWorld(matrices ...mgl32.Mat4) error {
	if err := checkPalette(matrices); err != nil {
		return named("SetWorld", err)
	}
	d.worlds = reuse.Copy(d.worlds, matrices)
	if len(matrices) == 0 {
		d.worlds = append(d.worlds, mgl32.Ident4())
	}
	return nil
}

// World returns a copy of the world matrices.
func (d *Device) World() ([]mgl32.Mat4, error) {
	if err := d.refusePure("World"); err != nil {
		return nil, err
	}
	return slices.Clone(d.worlds), nil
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

// SetView changes the view matrix within a pass.
func (d *Device) SetView(view mgl32.Mat4) error {
	if !finite(&view) {
		return named("SetView", fmt.Errorf("%w: the matrix has a NaN or an infinity", ErrInvalid))
	}
	if err := d.needPass(); err != nil {
		return named("SetView", err)
	}
	d.view, d.scene = orIdentity(&view), nil
	return nil
}

// SetLights replaces the lights.
func (d *Device) SetLights(lights ...vertex.Light) error {
	for i := range lights {
		if err := lights[i].Check(); err != nil {
			return named("SetLights", fmt.Errorf("%w: light %d: %w", ErrInvalid, i, err))
		}
	}
	d.lights, d.scene = reuse.Copy(d.lights, lights), nil
	return nil
}

// Lights returns a copy of the lights.
func (d *Device) Lights() ([]vertex.Light, error) {
	if err := d.refusePure("Lights"); err != nil {
		return nil, err
	}
	return slices.Clone(d.lights), nil
}

// SetDeclaration says how the streams hold vertices.
func (d *Device) SetDeclaration(declaration *vertex.Declaration) { d.declaration = declaration }

// SetStream binds a buffer to one of the 16 streams.
func (d *Device) SetStream(index int, s Stream) error {
	if index < 0 || index >= len(d.streams) || min(s.Offset, s.Stride, s.Divisor) < 0 {
		return named("SetStream", fmt.Errorf("%w: stream %d with offset %d, stride %d and divisor %d", ErrRange, index, s.Offset, s.Stride, s.Divisor))
	}
	d.streams[index] = s
	return nil
}

// SetIndices binds the buffer that indexed draws read.
func (d *Device) SetIndices(indices *IndexBuffer) { d.indices = indices }
