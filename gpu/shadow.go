package gpu

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/assemble"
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

func (e *extrusion) apply(run *kernel.Run, dst int, l *located, src int) {
	var reach float32
	for c, channel := range l.clip {
		run.Clip[c][dst] = float32(e.keep*channel[src]) - float32(e.push*e.light[c])
		reach += geom.Abs(run.Clip[c][dst])
	}
	run.Alpha[dst] = e.weight
	if reach == 0 { // the vertex is the light
		run.Clip[3][dst] = 1
	}
}

var noExtrusion = extrusion{keep: 1, weight: 1} // never written

func (w *worker) drawVolume(m *mesh.Mesh, number int32) {
	it, l := w.item, w.locate(m)
	lamp, flat := &it.scene.Lights[len(it.scene.Lights)-1], it.scene.pass.depth.Flat
	source := lamp.Direction.Mul(-1).Vec4(0)
	if lamp.Kernel.Positional {
		source = lamp.Position.Vec4(1)
	}
	away := extrusion{light: it.scene.ViewProjection.Mul4x1(source), keep: source[3], push: 1}
	if it.scene.Remote && lamp.Kernel.Positional {
		away.light = it.scene.Projection.Mul4x1(mgl32.Vec3(lamp.Kernel.Position).Vec4(1))
	}
	viewpoint := geom.Widen(mgl32.Vec3{away.light[0], away.light[1], away.light[3]})
	if flat {
		viewpoint = geom.Widen(away.light.Vec3())
		away.push = l.lengthToLeave(m, viewpoint, lamp.Kernel.Positional)
		away.keep, away.weight = 1+source[3]*away.push, 1
	}
	volume, edges := l.face(m, viewpoint, float64(source[3])), m.Edges(&w.scratch)
	if it.Pose.Moves() || it.block.Vertex.Shader != nil {
		edges = l.tear(edges)
	}
	// Light enters a closed mesh before it leaves, so the triangles where it leaves add nothing.
	if edges.Closed && !it.unbounded && (!lamp.Kernel.Positional || it.bounds.SquaredDistance(lamp.Position) > 0) {
		leaving := -sign(volume)
		for i, facing := range l.facing {
			if facing == leaving {
				facing = 0
			}
			l.facing[i] = facing
		}
	}
	s := w.configure(&style{pass: it.scene.pass}, number, it.block.Depth.Bias)
	least, _ := it.bounds.Extent(&it.scene.planes[1]) // the far one
	s.Volume, s.SplitFar = true, it.unbounded || least <= 0
	converges := !flat && !lamp.Kernel.Positional // to one point, which needs no cap
	for i := range m.Chunks {
		w.drawCap(&m.Chunks[i], &noExtrusion, 1)
		if !converges {
			w.drawCap(&m.Chunks[i], &away, -1)
		}
	}
	w.drawSides(edges.List, &away, converges)
}

// lengthToLeave returns an extrusion that takes the mesh out of a flat pass's view, where infinity cannot be drawn. A
// longer one than it needs would cost precision in depth.
func (l *located) lengthToLeave(m *mesh.Mesh, light geom.Vec, positional bool) float32 {
	nearest, farthest := light.Len(), 0.0 // the second is squared
	if positional {
		nearest = math.Inf(1)
	}
	for i := range m.Chunks {
		c := &m.Chunks[i]
		for v := c.First; v < c.First+c.Len; v++ {
			if p := geom.At(&l.space, v); p.Dot(p) > farthest {
				farthest = p.Dot(p)
			}
		}
		for j := 0; positional && j < len(c.Drawn); j += 3 {
			corner := func(k int) geom.Vec { return geom.At(&l.space, c.First+int(c.Drawn[j+k])) }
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
func (w *worker) drawCap(c *mesh.Chunk, e *extrusion, turn int8) {
	l, run := &w.located, &w.processor.Out
	triangles := mesh.Triangles(c.Drawn)
	straight, reversed, n, turned := reuse.Resize(l.triangles, len(triangles)), reuse.Resize(l.reversed, len(triangles)), 0, 0
	for i, facing := range l.facing[c.FirstPrimitive:][:len(triangles)] { // without branches, which would be mispredicted
		facing *= turn
		straight[n], reversed[turned] = triangles[i], triangles[i]
		n, turned = n+int(facing+1)>>1, turned+int(1-facing)>>1
	}
	l.triangles, l.reversed = straight[:n], reversed[:turned]
	if n+turned == 0 {
		return
	}
	if *e == noExtrusion {
		for k, channel := range l.clip {
			copy(run.Clip[k][:c.Len], channel[c.First:])
		}
		kernel.Fill(run.Alpha[:c.Len], 1)
	} else {
		for i := range c.Len {
			e.apply(run, i, l, c.First+i)
		}
	}
	w.setup.Reversed = true
	w.assembler.Triangles(run, c.Len, l.reversed, assemble.Culled)
	w.setup.Reversed = false
	w.assembler.Triangles(run, c.Len, l.triangles, assemble.Culled)
}

// drawSides extrudes each edge once for every casting triangle that its neighbour does not cancel.
func (w *worker) drawSides(edges []mesh.Edge, away *extrusion, converges bool) {
	l, run, n := &w.located, &w.processor.Out, 0
	l.triangles = l.triangles[:0]
	for i := range edges {
		from, to, count := int(edges[i].A), int(edges[i].B), l.facing[edges[i].Left]-l.across(&edges[i])
		if count == 0 {
			continue
		}
		if count < 0 {
			from, to, count = to, from, -count
		}
		noExtrusion.apply(run, n, l, to)
		noExtrusion.apply(run, n+1, l, from)
		away.apply(run, n+2, l, from)
		away.apply(run, n+3, l, to)
		for first := uint16(n); count > 0; count-- {
			l.triangles = append(l.triangles, mesh.Triangle{first, first + 1, first + 2})
			if !converges {
				l.triangles = append(l.triangles, mesh.Triangle{first, first + 2, first + 3})
			}
		}
		n += 4
		if n == mesh.MaxVertices {
			w.assembler.Triangles(run, n, l.triangles, assemble.Culled)
			n, l.triangles = 0, l.triangles[:0]
		}
	}
	w.assembler.Triangles(run, n, l.triangles, assemble.Culled)
}
