package gltf

import (
	"math"
	"slices"
	"strings"

	"github.com/go-gl/mathgl/mgl32"
	schema "github.com/qmuntal/gltf"

	"github.com/camber3d/camber/assets/internal/normals"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/internal/geom"
)

// numbersOf returns an attribute's numbers. Elements that are not finite are replaced, with a warning, in the attributes that do
// not give the mesh its shape. In the others they are an error.
func (v *vertices) numbersOf(name string, index int, types ...schema.AccessorType) ([]float32, error) {
	numbers, err := v.anyFloats(index, types...)
	if _, damaged := v.nonFinite[index]; err != nil || !damaged {
		return numbers, err
	}
	var standIn float32
	switch {
	case name == schema.NORMAL:
		v.warnf("normals that are not finite numbers are computed from the faces")
		v.lostNormals = true
	case strings.HasPrefix(name, "TEXCOORD_"):
		v.warnf("texture coordinates that are not finite numbers are taken as 0")
	case name == schema.COLOR_0:
		v.warnf("vertex colours that are not finite numbers are taken as white")
		standIn = 1
	default:
		return v.floats(index, types...)
	}
	if err := v.spend(len(numbers), 4); err != nil {
		return nil, err
	}
	numbers = slices.Clone(numbers)
	for element := range slices.Chunk(numbers, len(numbers)/v.count) {
		if geom.Finite(element...) {
			continue
		}
		for c := range element {
			element[c] = standIn
		}
	}
	return numbers, nil
}

// mendNormals replaces each zero normal by the mean of the faces at its vertex. Lines and points have none, and become unlit.
func (v *vertices) mendNormals() {
	d := &v.data
	if d.Topology.Kind() != topology.Triangles {
		d.Normals = nil
		for i := range d.Targets {
			d.Targets[i].Normals = nil
		}
		return
	}
	corners := topology.Append(nil, d.Topology, d.Indices)
	if len(d.Indices) == 0 {
		corners = topology.AppendRange(nil, d.Topology, len(d.Positions))
	}
	const crease = math.Pi / 3 // in radians; a sharp edge has a vertex for each side
	for corner, normal := range normals.Corners(d.Positions, corners, crease) {
		if own := &d.Normals[corners[corner]]; *own == (mgl32.Vec3{}) {
			*own = normal
		}
	}
}
