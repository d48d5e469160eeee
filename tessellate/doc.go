// Package tessellate turns curved patches into triangles, and answers questions about them. It needs no display.
//
// # Terms
//
// A [Shape] describes patches of three kinds. A [Rect] is a grid of control points in a Bezier, B-spline or Catmull-Rom
// basis. A [Tri] is a Bezier triangle. [NPatches] curves the triangles of a mesh.
//
// [NewSurface] checks a shape and splits its patches into spans. A span is a single Bezier patch. A span's rates are the
// numbers of segments that its edges and its interior are divided into.
//
// A [Tessellator] fills a [Mesh] from a [Surface] at a given [Detail], in three separate steps. First it chooses each span's
// rates. Then it looks up the pattern of parameters and indices for those rates. Last, it evaluates the span at the
// pattern's parameters.
//
// A patch's parameters u and v run from 0 to 1. The patch's front faces along the cross product Pu x Pv, where Pu and Pv are
// the derivatives of the position in u and in v. Positions and distances are in the space of the control points.
//
// # Cracks
//
// An edge's rate and its vertices depend only on the edge's own control points, taken in a canonical direction. Two spans
// that have the same control points along an edge therefore get bit-identical vertices on that edge. This holds whichever
// way the spans run, and even if they belong to different patches or surfaces. An edge that has collapsed to a point gets
// the limit of the normals near it.
//
// # Ownership and concurrency
//
// A surface copies the shape that it is given. Any number of goroutines may read a surface at once. [Surface.Set] and
// [Surface.Edit] need exclusive access to the surface. Use a tessellator from one goroutine at a time. A mesh belongs to the
// caller, and a tessellator reuses the mesh's memory.
package tessellate
