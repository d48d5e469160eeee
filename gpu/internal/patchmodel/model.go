// Package patchmodel turns vertices that are control points into a tessellate.Surface: a mesh that is smoothed, a patch list,
// or a patch from the streams. It also keeps the way back, from that surface's tessellation to a mesh's attributes.
package patchmodel

import (
	"math"
	"slices"

	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/reuse"
	"github.com/camber3d/camber/tessellate"
)

// A Model is filled by a [Builder], and is read-only after that. It reuses its memory.
type Model struct {
	// Pins counts the draws that use it.
	Pins reuse.Pins
	// Colors says which of the two vertex colours it has.
	Colors [2]bool

	surfaces reuse.Stock[tessellate.Surface]
	slots    []slot
	// topIndices are the highest of each blend index among the control points.
	topIndices [4]float32
	bytes      int
}

// A slot is where a tessellation holds an attribute.
type slot struct {
	usage   vertex.Usage
	index   int
	method  vertex.Method
	surface int
	// An interpolated attribute is size of the extra channels, from first on.
	first, size int
}

// Surfaces returns that of the position first, and then one for each other attribute that is differentiated.
func (m *Model) Surfaces() []*tessellate.Surface { return m.surfaces.Taken() }

// Joints returns how many world matrices a blend reads, or one more than some limit if it is more than that.
func (m *Model) Joints(blend vertex.Blend, limit int) int {
	if blend.Indexed && blend.Matrices > 0 {
		return int(min(slices.Max(m.topIndices[:blend.Matrices]), float32(limit))+0.5) + 1
	}
	return blend.Matrices
}

// NeedsTangents reports whether some attribute is a partial derivative.
func (m *Model) NeedsTangents() bool {
	return slices.ContainsFunc(m.slots, func(s slot) bool { return s.method == vertex.PartialU || s.method == vertex.PartialV })
}

// LendAttributes gives a mesh all attributes but the position, from a tessellation of each surface.
func (m *Model) LendAttributes(dst *mesh.Mesh, tessellations []tessellate.Mesh) {
	for i := range m.slots {
		s := &m.slots[i]
		dst.Borrow(s.usage, s.index, s.channels(&tessellations[s.surface]))
	}
}

func (s *slot) channels(m *tessellate.Mesh) [][]float32 {
	switch s.method {
	case vertex.PartialU:
		return m.TangentU[:]
	case vertex.PartialV:
		return m.TangentV[:]
	case vertex.CrossUV:
		return m.Normal[:]
	case vertex.GenerateUV:
		return m.UV[:]
	}
	return m.Extra[s.first:][:s.size]
}

// Options say what a model is made of its control points.
type Options struct {
	// Smooth makes N-patches of triangles. The next three are as in tessellate.NPatches.
	Smooth                                    bool
	Stitch, LinearPositions, QuadraticNormals bool
	Displacement                              *tessellate.Displacement
	// Declaration, if not nil, says how each attribute is made, and keeps blend weights for after tessellation. Without one,
	// attributes are interpolated, and missing normals and coordinates come from the surface.
	Declaration *vertex.Declaration
}

// element returns how an attribute is made.
func (o *Options) element(usage vertex.Usage, index int) vertex.Element {
	if o.Declaration != nil {
		for _, e := range o.Declaration.Elements() {
			if e.Usage == usage && e.Index == index {
				return e
			}
		}
	}
	return vertex.Element{Usage: usage, Index: index}
}

// A Layout is how some control points make a patch. Its Degree is zero if they make none.
type Layout struct {
	Rect           tessellate.Rect // without points
	Degree, Points int
	Triangle       bool
}

// Bezier returns the layout of a patch list with so many points to a patch.
func Bezier(points int) Layout {
	switch points {
	case 3, 10, 21:
		return Layout{Degree: 1 + points/10*2, Points: points, Triangle: true}
	case 4, 9, 16, 25:
		degree := int(math.Sqrt(float64(points))) - 1
		return Layout{Rect: tessellate.Rect{DegreeU: degree, DegreeV: degree}, Degree: degree, Points: points}
	}
	return Layout{}
}
