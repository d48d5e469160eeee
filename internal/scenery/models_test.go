package scenery_test

import (
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/internal/scenery"
)

func near(got, want, share float64) bool { return got >= want*(1-share) && got <= want*(1+share) }

// checkManifold fails unless the triangles around every vertex make one closed fan, and enclose a positive volume.
func checkManifold(t *testing.T, positions []mgl32.Vec3, indices []uint32) {
	t.Helper()
	fans := make([][][2]uint32, len(positions)) // the far edges of each vertex's triangles
	var volume float32
	for v := range slices.Chunk(indices, 3) {
		for i := range 3 {
			fans[v[i]] = append(fans[v[i]], [2]uint32{v[(i+1)%3], v[(i+2)%3]})
		}
		volume += positions[v[0]].Dot(positions[v[1]].Cross(positions[v[2]])) / 6
	}
	for vertex, fan := range fans {
		at := 0
		for step := range fan {
			at = slices.IndexFunc(fan, func(edge [2]uint32) bool { return edge[0] == fan[at][1] })
			if at < 0 || (at == 0) != (step == len(fan)-1) {
				t.Fatalf("the triangles around vertex %d are not one closed fan: %v", vertex, fan)
			}
		}
	}
	if volume <= 0 {
		t.Errorf("the volume is %v, so the mesh is inside out", volume)
	}
}

// pieces counts the sets of vertices that triangles join.
func pieces(d gpu.MeshData) int {
	parents := make([]uint32, len(d.Positions))
	for i := range parents {
		parents[i] = uint32(i)
	}
	root := func(i uint32) uint32 {
		for parents[i] != i {
			parents[i] = parents[parents[i]]
			i = parents[i]
		}
		return i
	}
	count := len(parents)
	for i, vertex := range d.Indices {
		if a, b := root(vertex), root(d.Indices[i-i%3]); a != b {
			parents[a] = b
			count--
		}
	}
	return count
}

func TestStatueIsOneClosedManifoldOfEvenTriangles(t *testing.T) {
	d := scenery.Statue().Data()
	if triangles := len(d.Indices) / 3; !near(float64(triangles), 69000, 0.03) {
		t.Errorf("it has %d triangles", triangles)
	}
	checkManifold(t, d.Positions, d.Indices)
	if count := pieces(d); count != 1 {
		t.Errorf("it is in %d pieces", count)
	}
	var areas []float32
	for v := range slices.Chunk(d.Indices, 3) {
		a, b, c := d.Positions[v[0]], d.Positions[v[1]], d.Positions[v[2]]
		areas = append(areas, b.Sub(a).Cross(c.Sub(a)).Len())
	}
	slices.Sort(areas)
	if small, large := areas[len(areas)/20], areas[len(areas)*19/20]; areas[0] == 0 || large > 3*small {
		t.Errorf("the least area is %v, and the 5th and 95th percentiles are %v and %v", areas[0], small, large)
	}
}

func TestWalkerIsClosedApartFromItsSeams(t *testing.T) {
	m := scenery.Walker()
	if err := m.Check(); err != nil {
		t.Fatal(err)
	}
	body := m.Nodes[len(m.Nodes)-1]
	d := body.Mesh.Geometry.Data()
	lower, upper := body.Mesh.Geometry.Bounds()
	triangles, height := len(d.Indices)/3, upper.Y()-lower.Y()
	if !near(float64(triangles), 4700, 0.03) || !near(float64(height), 1.8, 0.02) || len(body.Skin.Joints) != 18 {
		t.Errorf("it has %d triangles and %d joints, and is %v tall", triangles, len(body.Skin.Joints), height)
	}
	welded := map[mgl32.Vec3]uint32{}
	for i, p := range d.Positions {
		welded[p] = uint32(i)
	}
	if len(welded) == len(d.Positions) {
		t.Error("it has no seams")
	}
	for i, vertex := range d.Indices {
		twin := welded[d.Positions[vertex]]
		if d.Joints[twin] != d.Joints[vertex] || d.Weights[twin] != d.Weights[vertex] {
			t.Fatalf("the seam at %v would open in a pose", d.Positions[vertex])
		}
		d.Indices[i] = twin
	}
	checkManifold(t, d.Positions, d.Indices)
}

func TestWalkLoopsWithoutAJump(t *testing.T) {
	for i, track := range scenery.Walker().Clips[0].Tracks {
		width := track.Width()
		for at, value := range track.Values {
			if next := track.Values[(at+width)%len(track.Values)]; mgl32.Abs(next-value) > 0.15 {
				t.Errorf("track %d jumps from %v to %v after key %d", i, value, next, at/width)
			}
		}
	}
}
