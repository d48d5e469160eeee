// Package simplify makes meshes of fewer triangles that look like the original. It needs no display.
//
// An engine uses it by itself, for levels of detail. Call it directly to make a smaller mesh for a file, a collider or a
// server. [Simplify] makes one mesh, and a [Simplifier] makes a series of ever coarser ones.
//
// # Terms
//
// A point is a place on the surface, where one or more of a mesh's vertices lie. The vertices of one point differ in their
// normals, texture coordinates, colours or groups, and the edges along which they do so are seams. A border is an edge that
// more triangles run along one way than the other: the rim of a hole, or where a fin joins a surface.
//
// A collapse moves one point onto a neighbour, which removes the triangles between the two. Collapses are made cheapest
// first, by the quadric error of Garland and Heckbert, "Surface Simplification Using Quadric Error Metrics", 1997. Texture
// coordinates, skins and morph targets count as in Hoppe, "New Quadric Metric for Simplifying Meshes with Appearance
// Attributes", 1999. The points that are left are then moved to fit the surface, and their normals and colours become
// averages of those that they stand for.
//
// # What stays sound
//
// A closed mesh stays closed. No triangle takes its texture coordinates, colours or normals from two sides of a seam. A point
// on a border moves only along it. Every vertex keeps the joints, weights and morph offsets of one point of the original, so
// vertices that share a point stay together in any pose.
//
// # Ownership and concurrency
//
// A simplifier reads the mesh that it was loaded with, which must not change while it is in use. Results share no memory with
// either. Use a simplifier from one goroutine at a time. Equal inputs give equal results.
package simplify
