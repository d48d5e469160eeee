package shade

import (
	"image"

	"github.com/camber3d/camber/gpu/internal/assemble"
	"github.com/camber3d/camber/gpu/internal/flow"
	"github.com/camber3d/camber/gpu/internal/frustum"
	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/kernel"
)

// loadChunk readies the processor and the assembler for a unit of the current draw, unless that is outside the frustum.
func (w *worker) loadChunk(u *unit) frustum.Containment {
	d, m, c := w.draw, u.mesh, u.chunk
	state, containment, box := d.State, u.part.Containment, &d.Bounds
	if d.Unbounded {
		box = nil
	} else if (len(m.Chunks) > 1 || u.part.IsSection) && !d.Pose.Moves() {
		own := d.ToWorld(c.Bounds)
		box = &own
		if containment == frustum.Crossing {
			containment = d.Frustum.Test(box, d.IsWide())
		}
	}
	if containment == frustum.Outside {
		return containment
	}
	s := &w.setup
	if w.stage.styles == nil {
		style := flow.Style{Number: int32(d.Scene.Pass.Index), Pass: d.Scene.Culling.Pass}
		style.Setup(s, state.DepthBias)
		s.Blank = true
		w.assembler.Begin(s)
		w.processor.Load(m, c.First, c.Len, false)
		return containment
	}
	style := &w.stage.styles.List[w.stage.styles.OfDraws[d.Index].Surface]
	style.Setup(s, state.DepthBias)
	// An inset depends on all the triangles around a vertex.
	s.DropEmpty, s.Margin = d.MayCull && (d.MayApproximate || style.Inset == image.Point{}), w.stage.margin
	if containment == frustum.Crossing { // a GPU may clip at the viewport, and round the new corners
		s.Margin += 1.0 / kernel.Subsamples
	}
	s.Projection.Fogged, s.Projection.FogColor = state.IsFogged() && !d.PerPixel, state.Fog.Color
	s.Projection.Textured = state.NeedsUV
	s.FlatShading, s.Fill, s.LineWidth, s.Sprites = state.FlatShading, state.Fill, state.LineWidth, state.Sprites
	s.Planes = d.AppendClipPlanes(s.Planes)
	w.assembler.Begin(s)

	sized := m.Topology.Kind() == topology.Points || state.Fill == assemble.Corners || state.GeometryShader != nil
	w.processor.Illuminate(box)
	w.processor.Load(m, c.First, c.Len, sized)
	return containment
}

func (w *worker) drawChunk(u *unit) {
	containment := w.loadChunk(u)
	m, c, p := u.mesh, u.chunk, w.processor
	switch state, kind := w.draw.State, m.Topology.Kind(); {
	case containment == frustum.Outside:
	case state.GeometryShader != nil:
		w.runGeometryShader(m, c)
	case kind == topology.Points:
		p.Run(false)
		w.assembler.Points(&p.Out, c.Len, c.Drawn)
	case kind == topology.Lines:
		p.Run(false)
		w.assembler.Lines(&p.Out, c.Len, c.Drawn)
	case state.Shader != nil || m.Transformed():
		kept, backs := w.draw.Sides()
		for _, sides := range [...]assemble.Sides{backs, kept &^ backs} {
			if sides != 0 {
				p.Run(sides == backs)
				w.assembler.Triangles(&p.Out, c.Len, mesh.Triangles(c.Drawn), sides)
			}
		}
	default:
		w.drawFixed(u, containment == frustum.Crossing || len(w.setup.Planes) > 0)
	}
}

// drawFixed culls first, so that only the vertices of visible triangles are transformed and lit.
func (w *worker) drawFixed(u *unit, mayCross bool) {
	c, p, triangles := u.chunk, w.processor, mesh.Triangles(u.chunk.Drawn)
	w.findFacing(c)
	kept, backs := w.draw.Sides()
	maskOf := func(sides assemble.Sides) *assemble.Mask {
		switch sides {
		case assemble.Back:
			return &w.back
		case assemble.Front | assemble.Back:
			for i := range (len(triangles) + 63) / 64 {
				w.front[i] |= w.back[i]
			}
		}
		return &w.front
	}
	dropsEarly := w.setup.DropEmpty && w.setup.Plain()
	if mayCross || dropsEarly {
		p.Project()
	}
	if mayCross {
		w.assembler.Classify(&p.Out, c.Len)
	}
	// Both masks are narrowed before either is drawn, which overwrites the outcodes.
	var masks [2]*assemble.Mask
	var crossing [2]bool
	for i, sides := range [...]assemble.Sides{backs, kept &^ backs} {
		if sides != 0 {
			masks[i] = maskOf(sides)
			crossing[i] = mayCross && w.assembler.Reject(triangles, masks[i])
			if dropsEarly && !crossing[i] {
				w.assembler.DropEmpty(&p.Out, c.Len, triangles, masks[i])
			}
		}
	}
	for i, mask := range masks {
		if mask == nil {
			continue
		}
		visible, n := triangles, c.Len
		if !c.Dense || !assemble.Every(mask, len(triangles)) {
			visible = w.selection.Masked(triangles, mask, c.Len)
			if len(visible) == 0 {
				continue
			}
			n = w.selection.Len
		}
		back := i == 0
		switch {
		case w.setup.Blank:
			p.Keep(w.selection.Keep[:], n)
			p.Project()
			w.assembler.Triangles(&p.Out, n, visible, assemble.Culled)
		case crossing[i] || !w.setup.Plain():
			p.Keep(w.selection.Keep[:], n)
			p.Shade(back)
			w.assembler.Triangles(&p.Out, n, visible, assemble.Culled)
		case u.deferrable:
			side := &w.stage.deferred[u.ticket]
			side.unit, side.back = u, back
			copy(side.keep[:], w.selection.Keep[:(c.Len+63)/64])
			w.assembler.Defer(w.setup.Style, u.ticket, n, visible, &visible[0] == &triangles[0])
			u.ticket++
		default:
			w.assembler.Open(n, visible)
			w.shadeKept(w.selection.Keep[:], n, back)
		}
	}
}

// shadeKept processes the n loaded vertices whose bits are set, into the room that the assembler has open.
func (w *worker) shadeKept(keep []uint64, n int, back bool) {
	w.processor.Keep(keep, n)
	packed := w.processor.ShadeInto(w.assembler.Room(), &w.setup.Projection, back)
	w.assembler.Close(&w.processor.Out, packed)
}

// findFacing poses a chunk, and fills the masks of its front and back faces. It calls off the search for empty triangles if that
// would find too few.
func (w *worker) findFacing(c *mesh.Chunk) {
	triangles, planes, eye := mesh.Triangles(c.Drawn), &c.Planes, geom.Eye(&w.processor.MVP)
	position := w.processor.Pose()
	if w.processor.Moves() {
		planes = &w.planes
		mesh.FindPlanes(planes, position, triangles)
	}
	w.setup.DropEmpty = w.setup.DropEmpty && w.hasSpecks(triangles, position, planes, &eye)
	if facing := w.commonFacing(c, &eye); facing != 0 {
		front := uint64(min(-facing, 0)) // all ones, or none
		for i := range (len(triangles) + 63) / 64 {
			w.front[i], w.back[i] = front, ^front
		}
		return
	}
	w.kernels.Facing(&kernel.Facing{Front: w.front[:], Back: w.back[:], Planes: planes, Eye: eye, N: len(triangles)})
}

// commonFacing is as mesh.Chunk.Facing, which knows nothing of a pose.
func (w *worker) commonFacing(c *mesh.Chunk, eye *[4]float32) int {
	if w.processor.Moves() {
		return 0
	}
	return c.Facing(eye)
}

// hasSpecks reports whether any of a few triangles is smaller than a sample. Larger ones are seldom empty.
func (w *worker) hasSpecks(triangles []mesh.Triangle, position *[3][]float32, planes *[4][]float32, eye *[4]float32) bool {
	const tries, goldenRatio = 16, 0x9e37 // of 1<<16
	m, samples := &w.processor.MVP, w.setup.Projection.HalfWidth*w.setup.Projection.HalfHeight/2
	for try := range min(len(triangles), tries) {
		i := try
		if len(triangles) > tries {
			i = int(uint16(try*goldenRatio)) * len(triangles) >> 16
		}
		corner := triangles[i][0]
		depth := m[3]*position[0][corner] + m[7]*position[1][corner] + m[11]*position[2][corner] + m[15]
		// This is the determinant of its corners in clip space: twice its area after the division, times their three w.
		volume := planes[0][i]*eye[0] + planes[1][i]*eye[1] + planes[2][i]*eye[2] + planes[3][i]*eye[3]
		if volume != 0 && geom.Abs(volume)*samples < depth*depth*depth {
			return true
		}
	}
	return false
}
