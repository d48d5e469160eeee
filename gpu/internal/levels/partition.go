package levels

import (
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/simplify"
)

// A site is a triangle and its middle, along the axes of some partition.
type site struct {
	middle   mgl32.Vec3
	triangle int32
}

// sitesOf takes axes that differ from round to round, so that the cuts of one do not fall on those of the last.
func sitesOf(m *simplify.Mesh, triangles []int32, round int) []site {
	turn := mgl32.HomogRotate3D(0.9*float32(round), mgl32.Vec3{0.48, 0.8, 0.36}).Mat3()
	sites, origin := make([]site, len(triangles)), m.Positions[m.Indices[0]].Mul(3)
	for i, t := range triangles {
		corners := m.Indices[3*t:][:3]
		sum := m.Positions[corners[0]].Add(m.Positions[corners[1]]).Add(m.Positions[corners[2]]).Sub(origin)
		sites[i] = site{turn.Mul3x1(sum), t}
	}
	return sites
}

// partition appends compact sets of triangles, of about equal sizes up to most. Each set is in the mesh's order.
func partition(dst [][]int32, sites []site, most int) [][]int32 {
	sets := (len(sites) + most - 1) / most
	if sets <= 1 {
		triangles := make([]int32, len(sites))
		for i := range sites {
			triangles[i] = sites[i].triangle
		}
		slices.Sort(triangles)
		return append(dst, triangles)
	}
	box := geom.Empty()
	for i := range sites {
		box.Include(sites[i].middle)
	}
	size := box.Max.Sub(box.Min)
	middle := int(int64(len(sites)) * int64(sets/2) / int64(sets))
	divide(sites, middle, max(slices.Index(size[:], slices.Max(size[:])), 0))
	return partition(partition(dst, sites[:middle], most), sites[middle:], most)
}

// divide reorders sites so that none before some place lies farther along an axis than any from there on. It is Hoare's
// quickselect.
func divide(sites []site, place, axis int) {
	for low, high := 0, len(sites)-1; low < high; {
		pivot, i, j := sites[place].middle[axis], low, high
		for i <= j {
			for sites[i].middle[axis] < pivot {
				i++
			}
			for sites[j].middle[axis] > pivot {
				j--
			}
			if i <= j {
				sites[i], sites[j] = sites[j], sites[i]
				i, j = i+1, j-1
			}
		}
		if j < place {
			low = i
		}
		if place < i {
			high = j
		}
	}
}
