package tessellate

import (
	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/internal/reuse"
)

// MaxDegree is the highest degree of a patch.
const MaxDegree = 7

// A Shape describes a surface. Its patches are numbered from 0: first the Rects, then the Tris, and then the triangles of
// NPatches.
type Shape struct {
	Rects        []Rect
	Tris         []Tri
	NPatches     NPatches
	Displacement Displacement
	// WholeStraightEdges keeps [Detail.Tolerance] from dividing a straight side of a span, however unevenly the side's
	// control points are spaced. The side then meets the edge of a plain mesh without pinholes. Textures may slide farther
	// than usual in a thin strip along such a side. Surfaces that meet need the same setting.
	WholeStraightEdges bool
}

// A Basis says how control points shape a [Rect].
type Basis uint8

const (
	// Bezier passes through every d-th point along a side, where d is the degree. The number of points along a side is a
	// multiple of d, plus one.
	Bezier Basis = iota
	// BSpline is the smoothest basis. In general, it passes through none of the points. The number of points along a side is
	// greater than the degree.
	BSpline
	// CatmullRom is cubic. It passes through every point except the outer rows and columns. A side has at least four points.
	CatmullRom
)

// A Rect is a patch with a rectangular grid of control points. The parameter u grows from one column to the next, and v
// grows from one row to the next.
type Rect struct {
	Basis Basis
	// DegreeU and DegreeV are from 1 to MaxDegree. Zero means 3.
	DegreeU, DegreeV int
	// Width and Height count columns and rows. Zero means one more than the degree.
	Width, Height int
	// Points holds Width*Height points, row by row.
	Points []mgl32.Vec3
	// Weights, if not empty, has one weight for each point, and makes the patch rational. The weights must be positive, and
	// within a factor of a million of each other.
	Weights []float32
	// KnotsU and KnotsV are the knot vectors of a BSpline. The length of each is the number of points along that side, plus
	// the degree, plus one. An empty slice means uniform knots.
	KnotsU, KnotsV []float32
	// RangeU and RangeV trim the patch. Each gives the start and the end of the range to keep, as fractions of the patch's
	// domain. The zero range keeps the whole domain.
	RangeU, RangeV [2]float32
	Attributes     Attributes
}

// A Tri is a Bezier triangle. Its apex is at (u, v) = (0, 0), and its last row runs from (0, 1) to (1, 1).
type Tri struct {
	// Points are listed from the apex, in rows of 1, 2, 3 and so on. The number of points gives the degree: 3 points are
	// linear, 10 are cubic and 21 are quintic.
	Points     []mgl32.Vec3
	Attributes Attributes
}

// NPatches curves each triangle of a mesh to follow the mesh's normals. Attributes.Normals is required.
type NPatches struct {
	Points     []mgl32.Vec3
	Attributes Attributes
	// Indices has three indices into Points for each triangle. Each curved triangle keeps the winding of its indices.
	Indices []uint32
	// LinearPositions keeps the triangles flat. By default, they are cubic.
	LinearPositions bool
	// QuadraticNormals interpolates the normals quadratically, so that they follow inflections. By default, normals are
	// interpolated linearly.
	QuadraticNormals bool
	// Stitch prevents cracks between triangles that share an edge but have different normals. Both triangles then use the
	// same curve for that edge.
	Stitch bool
}

// Attributes are values at the control points, which are interpolated over the patch. Each attribute is either empty or has
// one value for each point.
type Attributes struct {
	// Normals replace the normals that would be computed from the surface.
	Normals []mgl32.Vec3
	// UVs replace the patch's parameters as texture coordinates.
	UVs    []mgl32.Vec2
	Colors []mgl32.Vec4
	// Extra holds further channels, each with one value for each point. Every patch of a shape must have the same number of
	// extra channels.
	Extra [][]float32
}

// An ownShape is a copy of a shape. It finds its memory through arenas, never through the shape's slices, which an edit
// may have replaced by its own or made to overlap.
type ownShape struct {
	Shape
	rects    reuse.Arena[Rect]
	tris     reuse.Arena[Tri]
	channels reuse.Arena[[]float32]
	indices  reuse.Arena[uint32]
	floats   reuse.Arena[float32]
	vec2s    reuse.Arena[mgl32.Vec2]
	vec3s    reuse.Arena[mgl32.Vec3]
	vec4s    reuse.Arena[mgl32.Vec4]
}

// own points a slice at a copy of its elements.
func own[T any](arena *reuse.Arena[T], list *[]T) {
	if len(*list) == 0 {
		*list = nil
	} else {
		*list = reuse.Copy(arena.Take(len(*list)), *list)
	}
}

func (s *ownShape) copyFrom(src *Shape) {
	s.rects.Reset()
	s.tris.Reset()
	s.channels.Reset()
	s.indices.Reset()
	s.floats.Reset()
	s.vec2s.Reset()
	s.vec3s.Reset()
	s.vec4s.Reset()
	s.Shape = *src
	own(&s.rects, &s.Rects)
	for i := range s.Rects {
		r := &s.Rects[i]
		s.ownValues(&r.Points, &r.Attributes)
		own(&s.floats, &r.Weights)
		own(&s.floats, &r.KnotsU)
		own(&s.floats, &r.KnotsV)
	}
	own(&s.tris, &s.Tris)
	for i := range s.Tris {
		s.ownValues(&s.Tris[i].Points, &s.Tris[i].Attributes)
	}
	s.ownValues(&s.NPatches.Points, &s.NPatches.Attributes)
	own(&s.indices, &s.NPatches.Indices)
	own(&s.floats, &s.Displacement.Heights)
}

func (s *ownShape) ownValues(points *[]mgl32.Vec3, a *Attributes) {
	own(&s.vec3s, points)
	own(&s.vec3s, &a.Normals)
	own(&s.vec2s, &a.UVs)
	own(&s.vec4s, &a.Colors)
	own(&s.channels, &a.Extra)
	for c := range a.Extra {
		own(&s.floats, &a.Extra[c])
	}
}
