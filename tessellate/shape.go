package tessellate

import (
	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/internal/reuse"
)

// MaxDegree is the highest degree of a patch.
const MaxDegree = 7

// A Shape describes a surface. Its patches are numbered in the order of these fields.
type Shape struct {
	Rects        []Rect
	Tris         []Tri
	NPatches     NPatches
	Displacement Displacement
	// WholeStraightEdges keeps [Detail.Tolerance] from dividing a side of a span that is straight, however unevenly its control
	// points are spaced, so that it meets the edge of a plain mesh without pinholes. Textures may slide farther in a thin strip
	// along such a side. Surfaces that meet need the same setting.
	WholeStraightEdges bool
}

// A Basis says how control points shape a [Rect].
type Basis uint8

const (
	// Bezier passes through every d-th point, for degree d. A side has a multiple of d points, plus one.
	Bezier Basis = iota
	// BSpline is the smoothest, and passes through none in general. A side has more than d points.
	BSpline
	// CatmullRom is cubic, and passes through all but the outer ring. A side has at least four points.
	CatmullRom
)

// A Rect is a grid of control points. u follows its columns and v its rows.
type Rect struct {
	Basis Basis
	// DegreeU and DegreeV are from 1 to MaxDegree. Zero means 3.
	DegreeU, DegreeV int
	// Width and Height count columns and rows. Zero means one more than the degree.
	Width, Height int
	// Points holds Width*Height points, row by row.
	Points []mgl32.Vec3
	// Weights, one per point, make the patch rational. They are positive, and within a factor of a million of each other.
	Weights []float32
	// KnotsU and KnotsV are for a BSpline: as many as the points on that side, plus the degree, plus one. None means
	// uniform.
	KnotsU, KnotsV []float32
	// RangeU and RangeV keep a part of the patch, as fractions of its domain. Zero means all of it.
	RangeU, RangeV [2]float32
	Attributes     Attributes
}

// A Tri is a Bezier triangle. Its apex is at (u, v) = (0, 0), and its last row runs from (0, 1) to (1, 1).
type Tri struct {
	// Points run in rows of 1, 2, 3 and so on from the apex. Their number gives the degree: 3 is linear, 10 cubic and 21
	// quintic.
	Points     []mgl32.Vec3
	Attributes Attributes
}

// NPatches curves each triangle of a mesh to follow its normals, which are required.
type NPatches struct {
	Points     []mgl32.Vec3
	Attributes Attributes
	// Indices has three for each triangle, which keeps its winding.
	Indices []uint32
	// LinearPositions keeps triangles flat, where otherwise they are cubic.
	LinearPositions bool
	// QuadraticNormals follows inflections, where otherwise normals vary linearly.
	QuadraticNormals bool
	// Stitch makes triangles that meet with different normals agree on the curve between them, so that it does not crack.
	Stitch bool
}

// Attributes are values at the control points, interpolated with them. Each is empty, or has one value per point.
type Attributes struct {
	// Normals replace the surface's own.
	Normals []mgl32.Vec3
	// UVs replace the patch's parameters as texture coordinates.
	UVs    []mgl32.Vec2
	Colors []mgl32.Vec4
	// Extra holds further channels. Every patch of a shape has equally many.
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
