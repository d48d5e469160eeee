package gpu

import (
	"cmp"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/assemble"
	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/gpu/internal/process"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/kernel"
)

// A surface hides the half of a line that lies over it, wherever it rises toward the eye. So a line on a sharp or open edge
// is lifted clear of the triangles beside it. At a smooth silhouette the surface rises without bound, and the line is moved
// just outside instead.

const (
	usualCrease = 40 * math.Pi / 180
	// overlap is how many pixels of its surface a line allows for, beyond those that it should cover, since both are snapped.
	overlap = 1.0 / 8
)

func (w *worker) drawOutline(m *mesh.Mesh, st *style) {
	it, l := w.item, w.locate(m)
	// From here, a triangle that is counter-clockwise on screen has a facing of 1.
	if st.pass.depth.Flat {
		l.face(m, geom.Vec{Z: 1}, 0)
	} else {
		l.face(m, geom.Vec{}, 1)
		for i, facing := range l.facing {
			l.facing[i] = -facing
		}
	}
	edges := m.Edges(&w.scratch)
	for _, sliver := range edges.Slivers {
		l.facing[sliver.Triangle] = l.facing[sliver.Beside]
	}
	kept, _ := it.sides()
	shown := func(triangle int32) bool {
		return triangle >= 0 && (l.facing[triangle] > 0 && kept&assemble.Front != 0 || l.facing[triangle] < 0 && kept&assemble.Back != 0)
	}
	flattest := float32(math.Cos(float64(min(cmp.Or(it.outline.Crease, usualCrease), math.Pi)))) - 1e-6
	sharp, width := max(flattest, float32(math.Cos(usualCrease))), it.outline.Width

	// The bias lifts it clear of whatever the mesh stands on.
	w.beginOutline(st, width, it.scene.depthOfPixels(1.5*width))
	l.smooth = l.smooth[:0]
	for i := range edges.List {
		e := &edges.List[i]
		switch {
		case l.facing[e.Left] == l.across(e) && e.Cosine >= flattest || !shown(e.Left) && !shown(e.Right):
		case e.Right >= 0 && e.Cosine >= sharp:
			l.smooth = append(l.smooth, e)
		default:
			var rise float64
			for side, triangle := range [...]int32{e.Left, e.Right} {
				if shown(triangle) {
					rise = max(rise, w.rise(e, e.Wings[side], float64(width)/2+overlap))
				}
			}
			w.addOutline(e, geom.Vec{Z: rise})
		}
	}
	w.drawOutlineRun()
	w.assembler.End()

	w.beginOutline(st, width+overlap, 0)
	for _, e := range l.smooth {
		// Both triangles lie on one side of a silhouette.
		left := w.leftOf(e).Scale(float64(cmp.Or(l.facing[e.Left], -l.across(e))))
		w.addOutline(e, left.Scale(-float64(width-overlap)/2))
	}
	w.drawOutlineRun()
}

func (w *worker) beginOutline(st *style, width, bias float32) {
	it := w.item
	s := w.configure(st, it.outlineStyle, min(it.block.Depth.Bias+bias, 0.5))
	s.LineWidth, s.Capped = width, true
	s.Projection.Fogged, s.Projection.FogColor = it.isFogged(), it.block.Vertex.Fog.Color
	w.addClipPlanes()
	w.located.corners = w.located.corners[:0]
}

// inPixels returns a located vertex's x and y in pixels, times w, and then its w.
func (w *worker) inPixels(v uint32) geom.Vec {
	clip, view := &w.located.clip, &w.item.scene.Viewport
	return geom.Vec{X: float64(clip[0][v] * view[2] / 2), Y: float64(clip[1][v] * view[3] / 2), Z: float64(clip[3][v])}
}

// leftOf returns the direction on screen that is square to an edge, even if one end is behind the eye.
func (w *worker) leftOf(e *mesh.Edge) geom.Vec {
	line := w.inPixels(e.A).Cross(w.inPixels(e.B))
	return geom.Vec{X: line.X, Y: line.Y}.Unit()
}

// rise returns how much nearer the plane of a triangle comes within some pixels of an edge, up to the triangle's own depth.
// It is in 1/w, or in -z if the pass is flat.
func (w *worker) rise(e *mesh.Edge, wing uint32, pixels float64) float64 {
	var at [3]geom.Vec
	var nearness [3]float64
	for i, v := range [...]uint32{e.A, e.B, wing} {
		p := w.inPixels(v)
		if p.Z <= 0 {
			return 0
		}
		at[i], nearness[i] = (geom.Vec{X: p.X / p.Z, Y: p.Y / p.Z}), 1/p.Z
		if w.item.scene.pass.depth.Flat {
			nearness[i] *= -float64(w.located.clip[2][v])
		}
	}
	along, out := at[1].Sub(at[0]), at[2].Sub(at[0])
	foot := out.Dot(along) / (along.Dot(along) + 1e-12)
	climb, depth := nearness[1]-nearness[0], slices.Max(nearness[:])-slices.Min(nearness[:])
	slope := (nearness[2] - nearness[0] - foot*climb) / (out.Sub(along.Scale(foot)).Len() + 1e-12)
	// The caps stretch the line, so that its depth lags that of the edge.
	return min(max(slope*pixels, 0), depth) + math.Abs(climb)*pixels/(along.Len()+2*pixels)
}

// addOutline adds an edge's line, moved by some pixels in x and y, and by a rise in z.
func (w *worker) addOutline(e *mesh.Edge, move geom.Vec) {
	it, l, run := w.item, &w.located, &w.processor.Out
	for _, end := range [...]uint32{e.A, e.B} {
		n, p := len(l.corners), mgl32.Vec4{l.clip[0][end], l.clip[1][end], l.clip[2][end], l.clip[3][end]}
		if it.isFogged() {
			run.Fog[n] = float32(process.FogAt(&it.block.Vertex.Fog, geom.Widen(it.scene.fromClip.Mul4x1(p).Vec3())))
		}
		p[0] += float32(move.X) * 2 / it.scene.Viewport[2] * p[3]
		p[1] += float32(move.Y) * 2 / it.scene.Viewport[3] * p[3]
		if it.scene.pass.depth.Flat {
			p[2] -= float32(move.Z) * p[3]
		} else { // the same place on screen, and to the clipper
			p = p.Mul(1 / (1 + float32(move.Z)*p[3]))
		}
		for c, x := range p {
			run.Clip[c][n] = x
		}
		l.corners = append(l.corners, uint16(n))
	}
	if len(l.corners) == mesh.MaxVertices {
		w.drawOutlineRun()
	}
}

func (w *worker) drawOutlineRun() {
	run, color, n := &w.processor.Out, &w.item.outline.Color, len(w.located.corners)
	for c := range 3 {
		for _, colors := range [...]*kernel.Colors{&run.Lit, &run.InShadow} {
			kernel.Fill(colors.Diffuse[c][:n], color[c])
			clear(colors.Specular[c][:n])
		}
	}
	kernel.Fill(run.Alpha[:n], color[3])
	w.assembler.Lines(run, n, w.located.corners)
	w.located.corners = w.located.corners[:0]
}

// depthOfPixels returns the depth bias that moves something nearer by as much as some pixels are wide. It lifts a line
// clear of the surfaces that meet under it.
func (s *scene) depthOfPixels(pixels float32) float32 {
	m := &s.Projection
	perPixel := 2 / (s.Viewport[3] * m.Row(1).Vec3().Len())
	if s.pass.depth.Flat {
		return pixels * perPixel * m.Row(2).Vec3().Len() / 2
	}
	return pixels * perPixel * m.Row(3).Vec3().Len()
}
