package gpu

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/reuse"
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
	model       *patchModel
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
func (d *Device) DrawRectPatch(handle uint32, counts *[4]float32, info *RectPatch) error {
	call := patchCall{handle: handle, counts: counts, fresh: info != nil, rect: info}
	return named("DrawRectPatch", d.drawPatch(&call))
}

// DrawTriPatch records a tri patch, as DrawRectPatch does a rect. With A its apex, and B and C the ends of its last row,
// counts are the segments along AC, CB and BA.
func (d *Device) DrawTriPatch(handle uint32, counts *[3]float32, info *TriPatch) error {
	call := patchCall{handle: handle, fresh: info != nil, triangle: true, tri: info}
	if counts != nil {
		call.counts = &[4]float32{counts[0], counts[1], counts[2]}
	}
	return named("DrawTriPatch", d.drawPatch(&call))
}

// DeletePatch frees a handle.
func (d *Device) DeletePatch(handle uint32) error {
	c, err := d.captured(handle)
	if err != nil {
		return named("DeletePatch", err)
	}
	d.spares.put(c.model, d.number)
	delete(d.handles, handle)
	return nil
}

func (d *Device) captured(handle uint32) (*capturedPatch, error) {
	switch c := d.handles[handle]; {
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
	counts          *[4]float32
	fresh, triangle bool
	rect            *RectPatch
	tri             *TriPatch
}

func (d *Device) drawPatch(call *patchCall) error {
	it, err := d.newItem(StateBlock{})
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
		next, err = d.capture(call)
	} else {
		next, err = d.recall(call)
	}
	if err == nil {
		err = d.drawCaptured(it, call, &next)
	}
	switch old := d.handles[call.handle]; {
	case !call.fresh || call.handle == 0 || next.model == nil:
	case err != nil:
		d.spares.put(next.model, d.number)
	case old != nil:
		d.spares.put(old.model, d.number)
		*old = next
	default:
		d.handles[call.handle] = new(next)
	}
	return err
}

func (d *Device) drawCaptured(it *item, call *patchCall, c *capturedPatch) error {
	it.rating, it.patches.uncached = d.state.Tessellation.rating(cmp.Or(call.counts, &c.counts)), call.handle == 0
	d.givePatches(it, c.model)
	if err := d.poseFromState(it, c.model.joints(d.state.Vertex.Blend)); err != nil {
		return err
	}
	return d.keepStrictly(it)
}

func (d *Device) recall(call *patchCall) (capturedPatch, error) {
	c, err := d.captured(call.handle)
	if err != nil {
		return capturedPatch{}, err
	}
	var differs string
	switch v := &d.state.Vertex; {
	case c.triangle != call.triangle:
		differs = "as the other kind of patch"
	case c.shader != v.Shader:
		differs = "with another vertex shader"
	case c.declaration != d.declaration && (d.declaration == nil || !slices.Equal(c.declaration.Elements(), d.declaration.Elements())):
		differs = "with another declaration"
	default:
		return *c, checkDeclaration(c.declaration, v)
	}
	return *c, fmt.Errorf("%w: %d was captured %s", ErrHandleMismatch, call.handle, differs)
}

// capture reads a patch from the streams. It leaves the handle as it is.
func (d *Device) capture(call *patchCall) (capturedPatch, error) {
	c := capturedPatch{triangle: call.triangle, shader: d.state.Vertex.Shader, declaration: d.declaration}
	if err := d.checkStreams(d.inSoftware); err != nil {
		return c, err
	}
	layout, w, err := call.layout()
	if err != nil {
		return c, err
	}
	generated := generation{d.declaration}
	if err := generated.checkOn(layout); err != nil {
		return c, err
	}
	controls := &d.fetcher.staging.mesh
	if err := d.fetch(controls, w); err != nil {
		return c, err
	}
	if call.handle == 0 {
		c.model = d.list.models.Take()
	} else {
		c.model = d.spares.take()
	}
	n := d.state.Tessellation.Segments
	c.counts = *cmp.Or(call.counts, &[4]float32{n, n, n, n})
	s := &d.workers[0].shaper
	s.attributes = reuse.Copy(s.attributes, controls.Attributes)
	return c, s.shape(c.model, layout, smoothing{displacement: d.state.Tessellation.Displacement}, &generated)
}

func (call *patchCall) layout() (layout patchLayout, w window, err error) {
	if call.triangle {
		layout = patchOf(call.tri.Count)
		if call.tri.First < 0 || call.tri.First > math.MaxInt32 {
			return layout, w, fmt.Errorf("%w: First is %d", ErrRange, call.tri.First)
		}
		if !layout.triangle {
			return layout, w, fmt.Errorf("%w: %d points, but a tri patch has 3, 10 or 21", ErrInvalid, call.tri.Count)
		}
		return layout, window{first: call.tri.First, count: call.tri.Count, rows: 1, instances: 1}, nil
	}
	r := call.rect
	rect := tessellate.Rect{Basis: r.Basis, DegreeU: cmp.Or(r.DegreeU, 3), Weights: r.Weights, KnotsU: r.KnotsU, KnotsV: r.KnotsV}
	rect.DegreeV = cmp.Or(r.DegreeV, rect.DegreeU)
	rect.Width, rect.Height = cmp.Or(r.Width, rect.DegreeU+1), cmp.Or(r.Height, rect.DegreeV+1)
	stride := cmp.Or(r.Stride, r.Column+rect.Width)
	switch {
	case min(r.Column, r.Row) < 0 || min(rect.Width, rect.Height) < 1 || max(r.Column, r.Row, rect.Width, rect.Height, stride) > maxFetched:
		err = fmt.Errorf("%w: a grid of %d by %d at column %d and row %d", ErrRange, rect.Width, rect.Height, r.Column, r.Row)
	case r.Column+rect.Width > stride:
		err = fmt.Errorf("%w: columns %d to %d, in rows of %d", ErrRange, r.Column, r.Column+rect.Width-1, stride)
	case r.Row+rect.Height > maxFetched/stride:
		err = fmt.Errorf("%w: %d rows of %d overrun any buffer", ErrRange, r.Row+rect.Height, stride)
	}
	layout = patchLayout{rect: rect, degree: max(rect.DegreeU, rect.DegreeV), points: rect.Width * rect.Height}
	return layout, window{first: r.Row*stride + r.Column, count: rect.Width, rows: rect.Height, pitch: stride, instances: 1}, err
}
