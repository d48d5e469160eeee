// Package normals works out the normals of triangles that have none. Each corner averages the faces about its position,
// weighted by their angles there (Thürmer and Wüthrich, 1998), so the result does not depend on how a face was cut up.
package normals

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/internal/geom"
)

// Corners returns a unit normal for each index of a triangle list, all of which must be in range. A corner takes in the
// faces at its position that turn from its own by at most crease, in radians. Corners that take in the same faces get the
// same bits.
func Corners(positions []mgl32.Vec3, triangles []uint32, crease float32) []mgl32.Vec3 {
	faces, angles := measure(positions, triangles)
	limit := math.Cos(min(max(float64(crease), 0), math.Pi)) - 1e-7
	result := make([]mgl32.Vec3, len(angles))
	var f fan
	first, next := link(positions, triangles[:len(angles)])
	for _, head := range first {
		f.corners = f.corners[:0]
		for corner := head; corner >= 0; corner = next[corner] {
			f.corners = append(f.corners, corner)
		}
		f.gather(faces, angles)
		f.average(limit)
		for i, corner := range f.corners {
			result[corner] = f.facets[f.facetOf[i]].smooth
		}
	}
	return result
}

// measure returns the unit normal of each triangle, or zero if it has no area, and the angle at each corner.
func measure(positions []mgl32.Vec3, triangles []uint32) (faces []geom.Vec, angles []float64) {
	faces, angles = make([]geom.Vec, len(triangles)/3), make([]float64, len(triangles)/3*3)
	for t := range faces {
		var sides [3]geom.Vec
		for i := range sides {
			sides[i] = geom.Widen(positions[triangles[3*t+(i+1)%3]]).Sub(geom.Widen(positions[triangles[3*t+i]]))
		}
		cross := sides[0].Cross(sides[1])
		if area := cross.Len(); area > 0 && !math.IsInf(area, 0) {
			faces[t] = cross.Unit()
			for i := range sides {
				angles[3*t+i] = math.Atan2(area, -sides[i].Dot(sides[(i+2)%3]))
			}
		}
	}
	return faces, angles
}

// link chains the corners of each position. A chain starts in first, and ends at -1.
func link(positions []mgl32.Vec3, triangles []uint32) (first, next []int) {
	places, placeOf := make(map[mgl32.Vec3]int, len(positions)), make([]int, len(positions))
	for i, p := range positions {
		place, known := places[p]
		if !known {
			place, first = len(first), append(first, -1)
			places[p] = place
		}
		placeOf[i] = place
	}
	next = make([]int, len(triangles))
	for corner, index := range triangles {
		next[corner], first[placeOf[index]] = first[placeOf[index]], corner
	}
	return first, next
}

// A fan is the corners at one position.
type fan struct {
	corners []int
	facetOf []int
	facets  []facet
}

// A facet is the corners of a fan that count as facing one way.
type facet struct {
	facing, weighted geom.Vec
	smooth           mgl32.Vec3
}

// crowd is the most corners that are each compared with every other. Beyond it, those that face within a few degrees of each
// other count as one, which keeps the time linear.
const crowd = 256

func (f *fan) gather(faces []geom.Vec, angles []float64) {
	f.facets, f.facetOf = f.facets[:0], f.facetOf[:0]
	var cells map[[3]int8]int
	if len(f.corners) > crowd {
		cells = map[[3]int8]int{}
	}
	for _, corner := range f.corners {
		n, at := faces[corner/3], len(f.facets)
		if cells != nil {
			cell := [3]int8{int8(math.Round(16 * n.X)), int8(math.Round(16 * n.Y)), int8(math.Round(16 * n.Z))}
			if known, ok := cells[cell]; ok {
				at = known
			}
			cells[cell] = at
		}
		if at == len(f.facets) {
			f.facets = append(f.facets, facet{facing: n})
		}
		f.facets[at].weighted = f.facets[at].weighted.Add(n.Scale(angles[corner]))
		f.facetOf = append(f.facetOf, at)
	}
}

func (f *fan) average(limit float64) {
	for i := range f.facets {
		own := f.facets[i].facing
		var sum geom.Vec
		for j := range f.facets {
			if own == (geom.Vec{}) || own.Dot(f.facets[j].facing) >= limit {
				sum = sum.Add(f.facets[j].weighted)
			}
		}
		if sum.Len() < 1e-9 { // faces back to back, or none with any area
			sum = own
			if own == (geom.Vec{}) {
				sum.Y = 1
			}
		}
		f.facets[i].smooth = sum.Unit().Narrow()
	}
}
