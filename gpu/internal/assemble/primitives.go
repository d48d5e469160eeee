package assemble

import (
	"math"
	"math/bits"

	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/kernel"
)

const everyPlane = ^uint32(0)

// Plain reports whether triangles that need no clipping can go straight to Open.
func (s *Setup) Plain() bool { return s.Fill == Solid && !s.FlatShading }

// Triangles draws triangles over the first n vertices of a run, which are at most mesh.MaxVertices.
func (a *Assembler) Triangles(run *kernel.Run, n int, triangles []mesh.Triangle, sides Sides) {
	if len(triangles) == 0 {
		return
	}
	if sides != Culled {
		triangles = a.cull(run, triangles, sides)
	}
	switch s := a.setup; {
	case s.Volume && s.SplitFar:
		a.clipTriangles(run, n, triangles, everyPlane, 0)
		a.clipTriangles(run, n, triangles, everyPlane, FarPlane)
	case s.Volume:
		a.clipTriangles(run, n, triangles, everyPlane&^FarPlane, 0)
	case s.Plain():
		a.clipTriangles(run, n, triangles, everyPlane, 0)
	case s.Fill == Solid:
		for _, t := range triangles {
			first := a.reserve(3, false)
			for i, corner := range t {
				a.copyVertex(first+uint16(i), run, corner, t[0])
			}
			a.builtTriangles = append(a.builtTriangles, mesh.Triangle{first, first + 1, first + 2})
		}
	default:
		a.outlineTriangles(run, n, triangles)
	}
}

// outlineTriangles draws the sides or corners of the whole triangles, so that clipping adds none.
func (a *Assembler) outlineTriangles(run *kernel.Run, n int, triangles []mesh.Triangle) {
	a.classifyEnds(run, n)
	for _, t := range triangles {
		for i, corner := range t {
			if a.setup.Fill == Wireframe {
				a.line(run, n, corner, t[(i+1)%3], t[0])
			} else {
				a.point(run, corner, t[0])
			}
		}
	}
}

// winding is positive for a triangle that is counter-clockwise on screen, wherever its corners lie. The x, y and w of clip
// space are a mirror image of the world, with the eye at the origin.
func winding(clip *[4]kernel.RunChannel, t mesh.Triangle) float64 {
	at := func(i uint16) geom.Vec {
		return geom.Vec{X: float64(clip[0][i]), Y: float64(clip[1][i]), Z: float64(clip[3][i])}
	}
	a := at(t[0])
	normal := at(t[1]).Sub(a).Cross(at(t[2]).Sub(a))
	return -geom.Facing(normal, a, geom.Vec{}, 1)
}

func (a *Assembler) cull(run *kernel.Run, triangles []mesh.Triangle, sides Sides) []mesh.Triangle {
	a.facing = a.facing[:0]
	for _, t := range triangles {
		turn := winding(&run.Clip, t)
		if finite := turn*0 == 0; finite && (turn > 0 && sides&Front != 0 || turn < 0 && sides&Back != 0) {
			a.facing = append(a.facing, t)
		}
	}
	return a.facing
}

// Lines draws pairs of corners over the first n vertices of a run, which are at most mesh.MaxVertices.
func (a *Assembler) Lines(run *kernel.Run, n int, corners []uint16) {
	a.classifyEnds(run, n)
	for i := 1; i < len(corners); i += 2 {
		a.line(run, n, corners[i-1], corners[i], corners[i-1])
	}
}

// Points draws corners over the first n vertices of a run.
func (a *Assembler) Points(run *kernel.Run, n int, corners []uint16) {
	a.classifyEnds(run, n)
	for _, corner := range corners {
		a.point(run, corner, corner)
	}
}

// classifyEnds keeps outcodes where flushing the built run leaves them alone. The sides are left out, since a line or a
// point just beyond them is still wide enough to show.
func (a *Assembler) classifyEnds(run *kernel.Run, n int) {
	for i, code := range a.Classify(run, n)[:n] {
		a.ends[i] = uint16(code &^ SidePlanes)
	}
}

func (a *Assembler) line(run *kernel.Run, n int, from, to, leading uint16) {
	if a.ends[from]&a.ends[to] != 0 {
		return
	}
	ends, crossed := [2]uint16{from, to}, a.ends[from]|a.ends[to]
	if crossed&NearPlane != 0 {
		crossed |= GuardPlanes
	}
	for ; crossed != 0; crossed &= crossed - 1 {
		plane := bits.TrailingZeros16(crossed)
		out := [2]bool{a.clipper.distance(run, ends[0], plane) < 0, a.clipper.distance(run, ends[1], plane) < 0}
		if out[0] && out[1] {
			return
		}
		for i := range ends {
			if out[i] {
				a.cut(run, n+i, ends[1-i], ends[i], plane)
				ends[i] = uint16(n + i)
			}
		}
	}
	if inFront(run, ends[0]) && inFront(run, ends[1]) {
		a.widen(run, ends, leading)
	}
}

func (a *Assembler) widen(run *kernel.Run, ends [2]uint16, leading uint16) {
	s, clip := a.setup, &run.Clip
	along := func(c int) float32 { return clip[c][ends[1]]/clip[3][ends[1]] - clip[c][ends[0]]/clip[3][ends[0]] }
	dx, dy := along(0)*s.Projection.HalfWidth, along(1)*s.Projection.HalfHeight
	length := float32(math.Sqrt(float64(dx*dx + dy*dy)))
	if length < 1e-4 {
		return
	}
	k, past := s.LineWidth*s.PixelScale/2/length, float32(0)
	dx, dy = dx*k, dy*k
	if s.Capped {
		past = 1
	}
	first := a.quad()
	for i, offset := range [4][2]float32{{-past, 1}, {-past, -1}, {past, 1}, {past, -1}} {
		if !s.FlatShading {
			leading = ends[i/2]
		}
		a.copyVertex(first+uint16(i), run, ends[i/2], leading)
		a.nudge(first+uint16(i), offset[0]*dx-offset[1]*dy, offset[0]*dy+offset[1]*dx)
	}
}

func (a *Assembler) point(run *kernel.Run, at, leading uint16) {
	half := run.Size[at] * a.setup.PixelScale / 2
	if visible := half > 0 && a.ends[at] == 0 && inFront(run, at); !visible {
		return
	}
	first := a.quad()
	for i := range uint16(4) {
		right, down := float32(i/2), float32(i%2)
		a.copyVertex(first+i, run, at, leading)
		a.nudge(first+i, (2*right-1)*half, (1-2*down)*half)
		uv := &a.built.UV
		if a.setup.Sprites {
			uv[0][first+i], uv[1][first+i], uv[2][first+i] = right, down, 1
		}
	}
}

// nudge moves a built vertex by some samples, with y up.
func (a *Assembler) nudge(v uint16, dx, dy float32) {
	clip, p := &a.built.Clip, &a.setup.Projection
	clip[0][v] += dx / p.HalfWidth * clip[3][v]
	clip[1][v] += dy / p.HalfHeight * clip[3][v]
}

// quad reserves four built vertices, in the order of a strip.
func (a *Assembler) quad() (first uint16) {
	first = a.reserve(4, true)
	a.builtTriangles = append(a.builtTriangles, mesh.Triangle{first, first + 1, first + 2}, mesh.Triangle{first + 1, first + 3, first + 2})
	return first
}

func (a *Assembler) reserve(n int, widened bool) (first uint16) {
	if a.builtLen+n > mesh.MaxVertices || widened != a.builtWidened {
		a.flush()
	}
	a.builtLen, a.builtWidened = a.builtLen+n, widened
	return uint16(a.builtLen - n)
}

// copyVertex builds a vertex. Under flat shading, its colours are those of the leading one.
func (a *Assembler) copyVertex(dst uint16, run *kernel.Run, src, leading uint16) {
	to, from := channelsOf(&a.built), channelsOf(run)
	for i, p := range a.liveChannels() {
		if i == a.colors && a.setup.FlatShading {
			src = leading
		}
		to[p][dst] = from[p][src]
	}
}

func (a *Assembler) flush() {
	if a.builtLen == 0 {
		return
	}
	planes := everyPlane
	if a.builtWidened {
		planes &^= userPlanes // they cut the line, not its width
	}
	a.clipTriangles(&a.built, a.builtLen, a.builtTriangles, planes, 0)
	a.builtLen, a.builtTriangles = 0, a.builtTriangles[:0]
}
