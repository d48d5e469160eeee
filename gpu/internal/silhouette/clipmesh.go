package silhouette

import (
	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/reuse"
)

// A clipMesh is a whole mesh in clip space, for finding its silhouette from the eye or from a light. Working from clip space
// serves poses and vertex shaders alike, and gives the very positions that are drawn.
type clipMesh struct {
	position [4][]float32 // of the vertices in its chunks; any others hold leftovers
	// space is the three of those that are an affine image of the world: x, y, and w or else z.
	space [3][]float32
	// facing has 1 or -1 for each triangle, by which side the viewpoint is on, or 0.
	facing    []int8
	corners   []uint16
	triangles []mesh.Triangle
	reversed  []mesh.Triangle
	torn      mesh.Edges
	smooth    []*mesh.Edge // of an outline
}

// project takes a mesh of the current draw to clip space.
func (s *Drawer) project(m *mesh.Mesh) *clipMesh {
	cm, p := &s.clip, s.processor
	for c := range cm.position {
		cm.position[c] = reuse.Resize(cm.position[c], m.Len)
	}
	p.Illuminate(&geom.Box{})
	for i := range m.Chunks {
		chunk := &m.Chunks[i]
		p.Load(m, chunk.First, chunk.Len, false)
		p.Locate()
		for c, channel := range cm.position {
			copy(channel[chunk.First:], p.Out.Clip[c][:chunk.Len])
		}
	}
	cm.space = [3][]float32{cm.position[0], cm.position[1], cm.position[3]}
	if s.draw.Scene.Pass.Orthographic {
		cm.space[2] = cm.position[2]
	}
	return cm
}

// face fills facing for a viewpoint in the mesh's space, which is a direction if weight is 0. It returns the volume
// that the triangles enclose, times six: positive if they face outward.
func (cm *clipMesh) face(m *mesh.Mesh, viewpoint geom.Vec, weight float64) (volume float64) {
	cm.facing = cm.facing[:0]
	first := &m.Chunks[0]
	origin := geom.At(&cm.space, first.First+int(first.Drawn[0]))
	for i := range m.Chunks {
		chunk := &m.Chunks[i]
		for _, t := range mesh.Triangles(chunk.Drawn) {
			a := geom.At(&cm.space, chunk.First+int(t[0]))
			normal := geom.At(&cm.space, chunk.First+int(t[1])).Sub(a).Cross(geom.At(&cm.space, chunk.First+int(t[2])).Sub(a))
			cm.facing = append(cm.facing, sign(geom.Facing(normal, a, viewpoint, weight)))
			volume += normal.Dot(a.Sub(origin))
		}
	}
	return volume
}

// sign compiles without branches.
func sign(x float64) int8 {
	var above, below int8
	if x > 0 {
		above = 1
	}
	if x < 0 {
		below = 1
	}
	return above - below
}

// tear returns the edges as they are now, where each seam that has come apart is two open ones.
func (cm *clipMesh) tear(edges *mesh.Edges) *mesh.Edges {
	now, at := edges, func(i uint32) geom.Vec { return geom.At(&cm.space, int(i)) }
	for _, seam := range edges.Seams {
		e := &edges.List[seam.Edge]
		if at(e.A) == at(seam.A) && at(e.B) == at(seam.B) {
			continue
		}
		if now == edges {
			now, cm.torn.List = &cm.torn, reuse.Copy(cm.torn.List, edges.List)
		}
		other := mesh.Edge{A: seam.B, B: seam.A, Left: e.Right, Right: -1}
		if e.Opposed {
			other.A, other.B = seam.A, seam.B
		}
		now.List = append(now.List, other)
		now.List[seam.Edge].Right = -1
	}
	return now
}

// across returns the facing of an edge's other triangle, as if it were wound like the first.
func (cm *clipMesh) across(e *mesh.Edge) int8 {
	switch {
	case e.Right < 0:
		return 0
	case e.Opposed:
		return -cm.facing[e.Right]
	}
	return cm.facing[e.Right]
}
