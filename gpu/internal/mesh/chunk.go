package mesh

import (
	"math"
	"slices"
	"unsafe"

	"github.com/camber3d/camber/gpu/internal/edges"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/kernel"
	"github.com/camber3d/camber/internal/reuse"
)

// The limits of a chunk. The rest of a run is room for the vertices that clipping makes.
const (
	MaxVertices   = kernel.MaxRun - 128
	MaxPrimitives = 4096
)

// A Triangle indexes the vertices of a chunk or a run.
type Triangle = [3]uint16

// A Chunk is consecutive primitives, and a window of vertices that holds all of theirs.
type Chunk struct {
	First, Len     int // First is a multiple of kernel.Lanes
	FirstPrimitive int
	// Corners count from First. Drawn is the same without adjacent vertices.
	Corners, Drawn []uint16
	// Planes has the equation of each triangle, so that back faces can be dropped before any vertex is touched.
	Planes [4][]float32
	Bounds geom.Box
	// Dense says that its triangles use every vertex of the window.
	Dense bool
	cone  cone
}

// Triangles views corners three at a time.
func Triangles(corners []uint16) []Triangle {
	return unsafe.Slice((*Triangle)(unsafe.Pointer(unsafe.SliceData(corners))), len(corners)/3)
}

// Scratch is memory for building meshes. It serves one goroutine.
type Scratch struct {
	places, order      []uint32
	triangles, corners []uint32
	matcher            edges.Matcher
	normals            []geom.Vec
	spines             []int32 // the longest side of each sliver, or -1
}

func (m *Mesh) addChunk(first, n, firstPrimitive, primitives int) *Chunk {
	c := reuse.Push(&m.Chunks)
	*c = Chunk{First: first, Len: n, FirstPrimitive: firstPrimitive, Corners: m.shorts.Take(primitives * m.Topology.Corners())}
	return c
}

// cutWindows leaves the vertices where they are, and lets windows overlap. It gives up if the indices jump about too much.
func (m *Mesh) cutWindows(corners []uint32) bool {
	size, covered := m.Topology.Corners(), 0
	for first := 0; first < m.Primitives; {
		low, high, end := uint32(m.Len), uint32(0), first
		if m.Len <= MaxVertices && m.Primitives <= MaxPrimitives {
			low, high, end = 0, uint32(m.Len-1), m.Primitives
		}
		for ; end < min(m.Primitives, first+MaxPrimitives); end++ {
			l, h := low, high
			for _, corner := range corners[end*size:][:size] {
				l, h = min(l, corner&^(kernel.Lanes-1)), max(h, corner)
			}
			if h-l >= MaxVertices {
				break
			}
			low, high = l, h
		}
		covered += int(high - low + 1)
		if end == first || covered > 3*m.Len/2+m.Primitives/4+MaxVertices {
			m.Chunks = m.Chunks[:0]
			return false
		}
		c := m.addChunk(int(low), int(high-low+1), first, end-first)
		for i, corner := range corners[first*size : end*size] {
			c.Corners[i] = uint16(corner - low)
		}
		first = end
	}
	return true
}

// cutGathered gives each chunk a copy of the vertices that it uses.
func (m *Mesh) cutGathered(corners []uint32, s *Scratch) {
	size := m.Topology.Corners()
	s.places, s.order = reuse.Resize(s.places, m.Len), s.order[:0] // a place is 1 + an index into order
	clear(s.places)
	for first := 0; first < m.Primitives; {
		start, end := len(s.order), first
		for ; end < min(m.Primitives, first+MaxPrimitives) && len(s.order)-start+size <= MaxVertices; end++ {
			for _, corner := range corners[end*size:][:size] {
				if int(s.places[corner]) <= start {
					s.order = append(s.order, corner)
					s.places[corner] = uint32(len(s.order))
				}
			}
		}
		c := m.addChunk(start, len(s.order)-start, first, end-first)
		for i, corner := range corners[first*size : end*size] {
			c.Corners[i] = uint16(int(s.places[corner]) - 1 - start)
		}
		for len(s.order)%kernel.Lanes != 0 {
			s.order = append(s.order, s.order[start])
		}
		first = end
	}
	m.Len = len(s.order)
	for i := range m.Attributes {
		a := &m.Attributes[i]
		for c, old := range a.Channels[:a.Size] {
			a.Channels[c] = m.channel(m.Len)
			for to, from := range s.order {
				a.Channels[c][to] = old[from]
			}
		}
	}
}

func (m *Mesh) finish(c *Chunk) {
	position := m.Position.Window(c.First, c.Len)
	c.Bounds, c.Drawn = geom.BoxOf(position), c.Corners
	if m.Topology.HasAdjacency() {
		c.Drawn = m.shorts.Take(len(c.Corners) / 2)
		for i := range c.Drawn {
			if m.Topology.Kind() == topology.Lines {
				c.Drawn[i] = c.Corners[i/2*4+1+i%2]
			} else {
				c.Drawn[i] = c.Corners[2*i]
			}
		}
	}
	if m.Topology.Kind() == topology.Triangles {
		for i := range c.Planes {
			c.Planes[i] = m.channel(len(c.Drawn) / 3)
		}
		FindPlanes(&c.Planes, &position, Triangles(c.Drawn))
		if m.Curved {
			c.orientSlivers(&position, m.Normal.Window(c.First, c.Len))
		}
		c.cone = coneOf(&c.Planes)
		var used [kernel.MaxRun]bool
		for _, corner := range c.Drawn {
			used[corner%kernel.MaxRun] = true
		}
		c.Dense = !slices.Contains(used[:c.Len], false)
	}
}

// orientSlivers gives the surface's normal to triangles whose three corners lie in a line, as they can by a pole. Snapping
// gives them area, so culling them would leave pinholes.
func (c *Chunk) orientSlivers(position *[3][]float32, normal [3][]float32) {
	rounding := 1e-6 * (c.Bounds.Center().Len() + c.Bounds.Radius()) // of a position
	suspect := float32(2 * c.Bounds.Radius() * rounding)
	xs, ys, zs := c.Planes[0], c.Planes[1], c.Planes[2]
	for i, x := range xs {
		squared := x*x + ys[i]*ys[i] + zs[i]*zs[i]
		if squared > suspect*suspect {
			continue
		}
		t := c.Drawn[3*i:][:3]
		p, q, r := geom.At(position, int(t[0])), geom.At(position, int(t[1])), geom.At(position, int(t[2]))
		if p != q && q != r && r != p && math.Sqrt(float64(squared)) <= rounding*max(q.Sub(p).Len(), r.Sub(p).Len()) {
			n := geom.At(&normal, int(t[0])).Add(geom.At(&normal, int(t[1]))).Add(geom.At(&normal, int(t[2])))
			xs[i], ys[i], zs[i], c.Planes[3][i] = float32(n.X), float32(n.Y), float32(n.Z), float32(-n.Dot(p))
		}
	}
}

// FindPlanes writes the equation of each triangle, positive in front of it.
func FindPlanes(dst *[4][]float32, position *[3][]float32, triangles []Triangle) {
	x, n := position[0], len(triangles)
	y, z := position[1][:len(x)], position[2][:len(x)]
	as, bs, cs, ds := dst[0][:n], dst[1][:n], dst[2][:n], dst[3][:n]
	for i := range triangles {
		p, q, r := triangles[i][0], triangles[i][1], triangles[i][2]
		ux, uy, uz := x[q]-x[p], y[q]-y[p], z[q]-z[p]
		vx, vy, vz := x[r]-x[p], y[r]-y[p], z[r]-z[p]
		// Unfused, so that a triangle with two corners in one place faces nowhere.
		a, b, c := float32(uy*vz)-float32(uz*vy), float32(uz*vx)-float32(ux*vz), float32(ux*vy)-float32(uy*vx)
		as[i], bs[i], cs[i], ds[i] = a, b, c, -(a*x[p] + b*y[p] + c*z[p])
	}
}
