package silhouette

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/assemble"
	"github.com/camber3d/camber/gpu/internal/flow"
	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/kernel"
	"github.com/camber3d/camber/internal/reuse"
)

// Shadow volumes after Crow, 1977, capped and counted from behind as in Everitt and Kilgard, "Practical and Robust
// Stenciled Shadow Volumes", 2002. Each triangle casts from whichever side is lit, so a mesh need not be closed.

// extrusion takes a vertex in clip space away from the light: to keep*vertex - push*light.
type extrusion struct {
	light      mgl32.Vec4
	keep, push float32
	// weight is 0 at infinity and else 1. Over w it gives the vertex's depth.
	weight float32
}

func (e *extrusion) apply(run *kernel.Run, dst int, cm *clipMesh, src int) {
	var reach float32
	for c, channel := range cm.position {
		run.Clip[c][dst] = float32(e.keep*channel[src]) - float32(e.push*e.light[c])
		reach += geom.Abs(run.Clip[c][dst])
	}
	run.Alpha[dst] = e.weight
	if reach == 0 { // the vertex is the light
		run.Clip[3][dst] = 1
	}
}

var noExtrusion = extrusion{keep: 1, weight: 1} // never written

// Volume draws the faces of the shadow that a draw's mesh casts from its scene's caster.
func (s *Drawer) Volume(d *flow.Draw, m *mesh.Mesh, style *flow.Style) {
	s.draw = d
	cm := s.project(m)
	light, orthographic := d.Scene.Caster(), d.Scene.Pass.Orthographic
	source := light.Direction.Mul(-1).Vec4(0)
	if light.Kernel.Positional {
		source = light.Position.Vec4(1)
	}
	away := extrusion{light: d.Scene.ViewProjection.Mul4x1(source), keep: source[3], push: 1}
	if d.Scene.Remote && light.Kernel.Positional {
		away.light = d.Scene.Projection.Mul4x1(mgl32.Vec3(light.Kernel.Position).Vec4(1))
	}
	viewpoint := geom.Widen(mgl32.Vec3{away.light[0], away.light[1], away.light[3]})
	if orthographic {
		viewpoint = geom.Widen(away.light.Vec3())
		away.push = cm.lengthToLeave(m, viewpoint, light.Kernel.Positional)
		away.keep, away.weight = 1+source[3]*away.push, 1
	}
	volume, edges := cm.face(m, viewpoint, float64(source[3])), m.Edges(&s.scratch)
	if d.Pose.Moves() || d.State.Shader != nil {
		edges = cm.tear(edges)
	}
	// Light enters a closed mesh before it leaves, so the triangles where it leaves add nothing.
	if edges.Closed && !d.Unbounded && (!light.Kernel.Positional || d.Bounds.SquaredDistance(light.Position) > 0) {
		leaving := -sign(volume)
		for i, facing := range cm.facing {
			if facing == leaving {
				facing = 0
			}
			cm.facing[i] = facing
		}
	}
	s.begin(style, d.State.DepthBias)
	s.setup.Volume, s.setup.SplitFar = true, d.Unbounded || d.Frustum.ReachesFarPlane(&d.Bounds)
	converges := !orthographic && !light.Kernel.Positional // to one point, which needs no cap
	for i := range m.Chunks {
		s.drawCap(&m.Chunks[i], &noExtrusion, 1)
		if !converges {
			s.drawCap(&m.Chunks[i], &away, -1)
		}
	}
	s.drawSides(edges.List, &away, converges)
}

// lengthToLeave returns an extrusion that takes the mesh out of an orthographic pass's view, where infinity cannot be drawn. A
// longer one than it needs would cost precision in depth.
func (cm *clipMesh) lengthToLeave(m *mesh.Mesh, light geom.Vec, positional bool) float32 {
	nearest, farthest := light.Len(), 0.0 // the second is squared
	if positional {
		nearest = math.Inf(1)
	}
	for i := range m.Chunks {
		c := &m.Chunks[i]
		for v := c.First; v < c.First+c.Len; v++ {
			if p := geom.At(&cm.space, v); p.Dot(p) > farthest {
				farthest = p.Dot(p)
			}
		}
		for j := 0; positional && j < len(c.Drawn); j += 3 {
			corner := func(k int) geom.Vec { return geom.At(&cm.space, c.First+int(c.Drawn[j+k])) }
			offset, u, v := light.Sub(corner(0)), corner(1).Sub(corner(0)), corner(2).Sub(corner(0))
			// A triangle is no nearer than a ball around it, nor than its plane.
			if gap := offset.Len() - math.Sqrt(max(u.Dot(u), v.Dot(v))); gap < nearest && u.Cross(v) != (geom.Vec{}) {
				nearest = min(nearest, max(gap, math.Abs(u.Cross(v).Unit().Dot(offset))))
			}
		}
	}
	length := math.Sqrt(farthest) + 2
	return float32(length / max(nearest, length*1e-5))
}

// drawCap draws a chunk's casting triangles, all turned toward the light or, with a turn of -1, away from it.
func (s *Drawer) drawCap(c *mesh.Chunk, e *extrusion, turn int8) {
	cm, run := &s.clip, &s.processor.Out
	triangles := mesh.Triangles(c.Drawn)
	straight, reversed, n, turned := reuse.Resize(cm.triangles, len(triangles)), reuse.Resize(cm.reversed, len(triangles)), 0, 0
	for i, facing := range cm.facing[c.FirstPrimitive:][:len(triangles)] { // without branches, which would be mispredicted
		facing *= turn
		straight[n], reversed[turned] = triangles[i], triangles[i]
		n, turned = n+int(facing+1)>>1, turned+int(1-facing)>>1
	}
	cm.triangles, cm.reversed = straight[:n], reversed[:turned]
	if n+turned == 0 {
		return
	}
	if *e == noExtrusion {
		for k, channel := range cm.position {
			copy(run.Clip[k][:c.Len], channel[c.First:])
		}
		kernel.Fill(run.Alpha[:c.Len], 1)
	} else {
		for i := range c.Len {
			e.apply(run, i, cm, c.First+i)
		}
	}
	s.setup.Reversed = true
	s.assembler.Triangles(run, c.Len, cm.reversed, assemble.Culled)
	s.setup.Reversed = false
	s.assembler.Triangles(run, c.Len, cm.triangles, assemble.Culled)
}

// drawSides extrudes each edge once for every casting triangle that its neighbour does not cancel.
func (s *Drawer) drawSides(edges []mesh.Edge, away *extrusion, converges bool) {
	cm, run, n := &s.clip, &s.processor.Out, 0
	cm.triangles = cm.triangles[:0]
	for i := range edges {
		from, to, count := int(edges[i].A), int(edges[i].B), cm.facing[edges[i].Left]-cm.across(&edges[i])
		if count == 0 {
			continue
		}
		if count < 0 {
			from, to, count = to, from, -count
		}
		noExtrusion.apply(run, n, cm, to)
		noExtrusion.apply(run, n+1, cm, from)
		away.apply(run, n+2, cm, from)
		away.apply(run, n+3, cm, to)
		for first := uint16(n); count > 0; count-- {
			cm.triangles = append(cm.triangles, mesh.Triangle{first, first + 1, first + 2})
			if !converges {
				cm.triangles = append(cm.triangles, mesh.Triangle{first, first + 2, first + 3})
			}
		}
		n += 4
		if n == mesh.MaxVertices {
			s.assembler.Triangles(run, n, cm.triangles, assemble.Culled)
			n, cm.triangles = 0, cm.triangles[:0]
		}
	}
	s.assembler.Triangles(run, n, cm.triangles, assemble.Culled)
}
