package gpu

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/camber3d/camber/gpu/internal/drawlist"
	"github.com/camber3d/camber/gpu/internal/patchmodel"
	"github.com/camber3d/camber/gpu/internal/streams"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/tessellate"
)

// A RectPatch names a grid of control points in the streams. The point in row r and column c is vertex
// (Row+r)*Stride + Column+c.
type RectPatch struct {
	Column, Row int
	// Width and Height count columns and rows. Zero means one more than the degree.
	Width, Height int
	// Stride is the vertices in a row of the buffer. Zero means Column+Width.
	Stride int
	Basis  tessellate.Basis
	// DegreeU is from 1 to 7, and zero means 3. DegreeV likewise, but zero means DegreeU.
	DegreeU, DegreeV int
	// Weights, KnotsU and KnotsV are as in tessellate.Rect.
	Weights, KnotsU, KnotsV []float32
}

// A TriPatch names the control points of a Bezier triangle, in rows from its apex.
type TriPatch struct {
	First int
	// Count is 3, 10 or 21, for a linear, cubic or quintic patch.
	Count int
}

// capturedPatch is what a handle stands for.
type capturedPatch struct {
	model *patchmodel.Model
	// held is the memory of the model. It is nil for handle 0, whose model lasts for the frame only.
	held        *patchmodel.Held
	triangle    bool
	counts      [4]float32
	shader      *vertex.Shader
	declaration *vertex.Declaration
}

// DrawRectPatch records a rect patch. Counts are the segments along the whole edges v=0, u=1, v=1 and u=0.
//
// With an info, the control points come from the streams, and a handle other than 0 captures them with the counts, in
// place of whatever it held. Without one, the patch that the handle holds is drawn, and the streams are ignored. Nil
// counts mean the captured ones, or else the state's Segments.
//
// After an error nothing is recorded, and the handle is as it was. The errors are those of [Device.Draw] and, without an info,
// [ErrZeroHandle], [ErrUnknownHandle] and [ErrHandleMismatch].
func (d *Device) DrawRectPatch(handle uint32, counts *[4]float32, info *RectPatch) error {
	call := patchCall{handle: handle, path: d.path, counts: counts, fresh: info != nil, rect: info}
	return named("DrawRectPatch", d.direct3D.drawPatch(&call))
}

// DrawTriPatch records a tri patch, as DrawRectPatch does a rect. With A its apex, and B and C the ends of its last row,
// counts are the segments along AC, CB and BA.
func (d *Device) DrawTriPatch(handle uint32, counts *[3]float32, info *TriPatch) error {
	call := patchCall{handle: handle, path: d.path, fresh: info != nil, triangle: true, tri: info}
	if counts != nil {
		call.counts = &[4]float32{counts[0], counts[1], counts[2]}
	}
	return named("DrawTriPatch", d.direct3D.drawPatch(&call))
}

// DeletePatch frees a handle. Draws that were made with it are not affected. It returns [ErrZeroHandle] or [ErrUnknownHandle]
// if the handle holds no patch.
func (d *Device) DeletePatch(handle uint32) error {
	c, err := d.direct3D.captured(handle)
	if err != nil {
		return named("DeletePatch", err)
	}
	d.recorder.models.Release(c.held)
	delete(d.direct3D.handles, handle)
	return nil
}

func (door *direct3D) captured(handle uint32) (*capturedPatch, error) {
	switch c := door.handles[handle]; {
	case handle == 0:
		return nil, ErrZeroHandle
	case c == nil:
		return nil, fmt.Errorf("%w %d", ErrUnknownHandle, handle)
	default:
		return c, nil
	}
}

type patchCall struct {
	handle          uint32
	path            drawlist.Path
	counts          *[4]float32
	fresh, triangle bool
	rect            *RectPatch
	tri             *TriPatch
}

func (door *direct3D) drawPatch(call *patchCall) error {
	d, err := door.recorder.draft(StateBlock{}, call.path)
	if err != nil {
		return err
	}
	if call.counts != nil {
		detail := tessellate.Detail{Edges: *call.counts}
		if err := checkCounts(&detail); err != nil {
			return err
		}
	}
	var next capturedPatch
	if call.fresh {
		next, err = door.capture(call)
	} else {
		next, err = door.recall(call)
	}
	if err == nil {
		err = door.drawCaptured(d, call, &next)
	}
	switch old := door.handles[call.handle]; {
	case !call.fresh || next.held == nil:
	case err != nil:
		door.recorder.models.Release(next.held)
	case old != nil:
		door.recorder.models.Release(old.held)
		*old = next
	default:
		door.handles[call.handle] = new(next)
	}
	return err
}

func (door *direct3D) drawCaptured(d *drawlist.Draw, call *patchCall, c *capturedPatch) error {
	r := door.recorder
	d.Patches.Rates = r.state.Tessellation.rates(cmp.Or(call.counts, &c.counts))
	d.Patches.Uncached = call.handle == 0
	r.list.SetModel(d, c.model)
	if err := door.pose(d, c.model.Joints(r.state.Vertex.Blend, maxPalette)); err != nil {
		return err
	}
	return door.keep(d)
}

func (door *direct3D) recall(call *patchCall) (capturedPatch, error) {
	c, err := door.captured(call.handle)
	if err != nil {
		return capturedPatch{}, err
	}
	var differs string
	v, bound := &door.recorder.state.Vertex, door.reader.Declaration
	switch {
	case c.triangle != call.triangle:
		differs = "as the other kind of patch"
	case c.shader != v.Shader:
		differs = "with another vertex shader"
	case c.declaration != bound && (bound == nil || !slices.Equal(c.declaration.Elements(), bound.Elements())):
		differs = "with another declaration"
	default:
		return *c, streams.CheckDeclaration(c.declaration, v)
	}
	return *c, fmt.Errorf("%w: %d was captured %s", ErrHandleMismatch, call.handle, differs)
}

// capture reads a patch from the streams. It leaves the handle as it is.
func (door *direct3D) capture(call *patchCall) (capturedPatch, error) {
	r, declaration := door.recorder, door.reader.Declaration
	c := capturedPatch{triangle: call.triangle, shader: r.state.Vertex.Shader, declaration: declaration}
	if err := door.reader.Check(&r.state.Vertex, call.path == drawlist.Software); err != nil {
		return c, err
	}
	layout, window, err := call.layout()
	if err != nil {
		return c, err
	}
	if err := streams.CheckPatches(declaration, layout); err != nil {
		return c, err
	}
	controls, err := door.reader.Fetch(window)
	if err != nil {
		return c, err
	}
	if call.handle == 0 {
		c.model = r.list.NewModel()
	} else {
		c.held = r.models.Hold()
		c.model = &c.held.Value
	}
	t := &r.state.Tessellation
	c.counts = *cmp.Or(call.counts, &[4]float32{t.Segments, t.Segments, t.Segments, t.Segments})
	return c, r.models.FromPatch(c.model, controls, layout, &patchmodel.Options{Displacement: t.Displacement, Declaration: declaration})
}

func (call *patchCall) layout() (layout patchmodel.Layout, w streams.Window, err error) {
	if call.triangle {
		layout = patchmodel.Bezier(call.tri.Count)
		if call.tri.First < 0 || call.tri.First > math.MaxInt32 {
			return layout, w, fmt.Errorf("%w: First is %d", ErrRange, call.tri.First)
		}
		if !layout.Triangle {
			return layout, w, fmt.Errorf("%w: %d points, but a tri patch has 3, 10 or 21", ErrInvalid, call.tri.Count)
		}
		return layout, streams.Row(call.tri.First, call.tri.Count), nil
	}
	r := call.rect
	rect := tessellate.Rect{Basis: r.Basis, DegreeU: cmp.Or(r.DegreeU, 3), Weights: r.Weights, KnotsU: r.KnotsU, KnotsV: r.KnotsV}
	rect.DegreeV = cmp.Or(r.DegreeV, rect.DegreeU)
	rect.Width, rect.Height = cmp.Or(r.Width, rect.DegreeU+1), cmp.Or(r.Height, rect.DegreeV+1)
	stride := cmp.Or(r.Stride, r.Column+rect.Width)
	switch {
	case min(r.Column, r.Row) < 0 || min(rect.Width, rect.Height) < 1 || max(r.Column, r.Row, rect.Width, rect.Height, stride) > streams.MaxVertices:
		err = fmt.Errorf("%w: a grid of %d by %d at column %d and row %d", ErrRange, rect.Width, rect.Height, r.Column, r.Row)
	case r.Column+rect.Width > stride:
		err = fmt.Errorf("%w: columns %d to %d, in rows of %d", ErrRange, r.Column, r.Column+rect.Width-1, stride)
	case r.Row+rect.Height > streams.MaxVertices/stride:
		err = fmt.Errorf("%w: %d rows of %d overrun any buffer", ErrRange, r.Row+rect.Height, stride)
	}
	layout = patchmodel.Layout{Rect: rect, Degree: max(rect.DegreeU, rect.DegreeV), Points: rect.Width * rect.Height}
	return layout, streams.Window{First: r.Row*stride + r.Column, Count: rect.Width, Rows: rect.Height, Pitch: stride, Instances: 1}, err
}
