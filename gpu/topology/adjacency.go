package topology

import (
	"fmt"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/edges"
)

// AppendAdjacency converts a triangle list to a [TriangleListAdjacency], appends that to dst, and returns the result. Edges
// are matched by the positions of their ends. Triangles are therefore neighbours even across a seam in normals or texture
// coordinates, and even if their windings are opposite.
//
// If an edge does not have exactly one other triangle across it, the adjacent vertex is the triangle's own third corner.
// Such an edge looks folded back on itself, so it is always a silhouette. A triangle with two corners at the same position
// is no triangle's neighbour.
//
// AppendAdjacency panics if an index is out of range. A [Cut] is out of range.
func AppendAdjacency(dst []uint32, positions []mgl32.Vec3, triangles []uint32) []uint32 {
	if at := slices.IndexFunc(triangles, func(i uint32) bool { return uint(i) >= uint(len(positions)) }); at >= 0 {
		panic(fmt.Sprintf("topology: index %d is %d, but there are %d positions; give a plain list, as Append makes", at, triangles[at], len(positions)))
	}
	var m edges.Matcher
	m.Match(len(positions), func(i int) mgl32.Vec3 { return positions[i] }, triangles)
	return m.AppendAdjacency(dst, triangles)
}
