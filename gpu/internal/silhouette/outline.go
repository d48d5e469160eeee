package silhouette

import (
	"cmp"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/assemble"
	"github.com/camber3d/camber/gpu/internal/flow"
	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/gpu/internal/process"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/kernel"
)

// A surface hides the half of a line that lies over it, wherever it rises toward the eye. So a line on a sharp or open edge
// is lifted clear of the triangles beside it. At a smooth silhouette the surface rises without bound, and the line is moved
// just outside instead.

const (
	// overlap is how many pixels of its surface a line allows for, beyond those that it should cover, since both are snapped.
	overlap = 1.0 / 8
)

// Outline draws lines along the silhouette, the open edges and the creases of a draw's mesh.
func (s *Drawer) Outline(d *flow.Draw, m *mesh.Mesh, style *flow.Style) {
	s.draw = d
	cm := s.project(m)
	// From here, a triangle that is counter-clockwise on screen has a facing of 1.
	if style.Pass.Orthographic {
		cm.face(m, geom.Vec{Z: 1}, 0)
	} else {
		cm.face(m, geom.Vec{}, 1)
		for i, facing := range cm.facing {
			cm.facing[i] = -facing
		}
	}
	edges := m.Edges(&s.scratch)
	for _, sliver := range edges.Slivers {
		cm.facing[sliver.Triangle] = cm.facing[sliver.Beside]
	}
	kept, _ := d.Sides()
	shown := func(triangle int32) bool {
		return triangle >= 0 && (cm.facing[triangle] > 0 && kept&assemble.Front != 0 || cm.facing[triangle] < 0 && kept&assemble.Back != 0)
	}
	flattest := float32(math.Cos(float64(min(cmp.Or(d.Outline.Crease, mesh.UsualCrease), math.Pi)))) - 1e-6
	sharp, width := max(flattest, float32(math.Cos(mesh.UsualCrease))), d.Outline.Width

	// The bias lifts it clear of whatever the mesh stands on.
	s.beginOutline(style, width, d.Scene.DepthOfPixels(1.5*width))
	cm.smooth = cm.smooth[:0]
	for i := range edges.List {
		e := &edges.List[i]
		switch {
		case cm.facing[e.Left] == cm.across(e) && e.Cosine >= flattest || !shown(e.Left) && !shown(e.Right):
		case e.Right >= 0 && e.Cosine >= sharp:
			cm.smooth = append(cm.smooth, e)
		default:
			var rise float64
			for side, triangle := range [...]int32{e.Left, e.Right} {
				if shown(triangle) {
					rise = max(rise, s.rise(e, e.Wings[side], float64(width)/2+overlap))
				}
			}
			s.addOutline(e, geom.Vec{Z: rise})
		}
	}
	s.drawOutlineRun()
	s.assembler.End()

	s.beginOutline(style, width+overlap, 0)
	for _, e := range cm.smooth {
		// Both triangles lie on one side of a silhouette.
		left := s.leftOf(e).Scale(float64(cmp.Or(cm.facing[e.Left], -cm.across(e))))
		s.addOutline(e, left.Scale(-float64(width-overlap)/2))
	}
	s.drawOutlineRun()
}

func (s *Drawer) beginOutline(style *flow.Style, width, bias float32) {
	d := s.draw
	s.begin(style, min(d.State.DepthBias+bias, 0.5))
	s.setup.LineWidth, s.setup.Capped = width, true
	s.setup.Projection.Fogged, s.setup.Projection.FogColor = d.State.IsFogged(), d.State.Fog.Color
	s.setup.Planes = d.AppendClipPlanes(s.setup.Planes)
	s.clip.corners = s.clip.corners[:0]
}

// inPixels returns a vertex's x and y in pixels, times w, and then its w.
func (s *Drawer) inPixels(v uint32) geom.Vec {
	clip, view := &s.clip.position, &s.draw.Scene.Viewport
	return geom.Vec{X: float64(clip[0][v] * view[2] / 2), Y: float64(clip[1][v] * view[3] / 2), Z: float64(clip[3][v])}
}

// leftOf returns the direction on screen that is square to an edge, even if one end is behind the eye.
func (s *Drawer) leftOf(e *mesh.Edge) geom.Vec {
	line := s.inPixels(e.A).Cross(s.inPixels(e.B))
	return geom.Vec{X: line.X, Y: line.Y}.Unit()
}

// rise returns how much nearer the plane of a triangle comes within some pixels of an edge, up to the triangle's own depth.
// It is in 1/w, or in -z if the pass is orthographic.
func (s *Drawer) rise(e *mesh.Edge, wing uint32, pixels float64) float64 {
	var at [3]geom.Vec
	var nearness [3]float64
	for i, v := range [...]uint32{e.A, e.B, wing} {
		p := s.inPixels(v)
		if p.Z <= 0 {
			return 0
		}
		at[i], nearness[i] = (geom.Vec{X: p.X / p.Z, Y: p.Y / p.Z}), 1/p.Z
		if s.draw.Scene.Pass.Orthographic {
			nearness[i] *= -float64(s.clip.position[2][v])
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
func (s *Drawer) addOutline(e *mesh.Edge, move geom.Vec) {
	d, cm, run := s.draw, &s.clip, &s.processor.Out
	for _, end := range [...]uint32{e.A, e.B} {
		n, p := len(cm.corners), mgl32.Vec4{cm.position[0][end], cm.position[1][end], cm.position[2][end], cm.position[3][end]}
		if d.State.IsFogged() {
			run.Fog[n] = float32(process.FogAt(&d.State.Fog, geom.Widen(d.Scene.FromClip.Mul4x1(p).Vec3())))
		}
		p[0] += float32(move.X) * 2 / d.Scene.Viewport[2] * p[3]
		p[1] += float32(move.Y) * 2 / d.Scene.Viewport[3] * p[3]
		if d.Scene.Pass.Orthographic {
			p[2] -= float32(move.Z) * p[3]
		} else { // the same place on screen, and to the clipper
			p = p.Mul(1 / (1 + float32(move.Z)*p[3]))
		}
		for c, x := range p {
			run.Clip[c][n] = x
		}
		cm.corners = append(cm.corners, uint16(n))
	}
	if len(cm.corners) == mesh.MaxVertices {
		s.drawOutlineRun()
	}
}

func (s *Drawer) drawOutlineRun() {
	run, color, n := &s.processor.Out, &s.draw.Outline.Color, len(s.clip.corners)
	for c := range 3 {
		for _, colors := range [...]*kernel.Colors{&run.Lit, &run.InShadow} {
			kernel.Fill(colors.Diffuse[c][:n], color[c])
			clear(colors.Specular[c][:n])
		}
	}
	kernel.Fill(run.Alpha[:n], color[3])
	s.assembler.Lines(run, n, s.clip.corners)
	s.clip.corners = s.clip.corners[:0]
}
