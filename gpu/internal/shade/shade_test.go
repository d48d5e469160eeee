package shade

import (
	"cmp"
	"math"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/assemble"
	"github.com/camber3d/camber/gpu/internal/fixture"
	"github.com/camber3d/camber/gpu/internal/flow"
	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/kernel"
)

// run takes a frame's meshes through the stage, and returns its pieces with all their vertices.
func run(t *testing.T, f *fixture.Frame, workers int) (pieces []assemble.Piece) {
	var parts flow.Parts
	for _, d := range f.Visible().Draws {
		parts.List = append(parts.List, flow.Part{Draw: d, Mesh: d.Mesh, Containment: d.Containment})
	}
	styles := &flow.Styles{List: []flow.Style{{Pass: f.Scene.Pass}}, OfDraws: make([]flow.DrawStyles, len(f.Draws))}
	s := New(fixture.Pool(t, workers), fixture.Kernels)
	counted := s.Count(&parts, styles)
	places := make(flow.Places, counted.Tickets)
	for p := range counted.All {
		piece := *p
		if p.Deferred {
			piece.Vertices = make([]kernel.Vertex, p.Len)
			places[p.Ticket].Vertices = piece.Vertices
		}
		pieces = append(pieces, piece)
	}
	s.Write(places)
	return pieces
}

func areaOf(pieces []assemble.Piece) (area float64) {
	for _, p := range pieces {
		area += fixture.Area(p.Vertices, p.Indices)
	}
	return area
}

func TestSmallAndLargeMeshesLandOnTheSamePixels(t *testing.T) {
	for _, c := range []struct {
		cuts     int
		deferred bool
	}{{1, false}, {20, true}} {
		f := fixture.New(fixture.Perspective)
		f.Add(fixture.Square(c.cuts), 1, 2, -5) // ten pixels to a unit
		pieces := run(t, f, 1)
		if len(pieces) != 1 || pieces[0].Deferred != c.deferred || pieces[0].Len != (c.cuts+1)*(c.cuts+1) {
			t.Fatalf("%d cuts: %d pieces", c.cuts, len(pieces))
		}
		for _, v := range pieces[0].Vertices {
			if v.X < 50 || v.X > 70 || v.Y < 20 || v.Y > 40 || geom.Abs(v.Q-0.2) > 1e-6 {
				t.Fatalf("%d cuts: a vertex is %+v", c.cuts, v)
			}
		}
		if area := areaOf(pieces); area != 400 {
			t.Errorf("%d cuts: an area of %v, want 400", c.cuts, area)
		}
	}
}

func TestBackFacesAndWhatIsBeyondTheNearPlaneAreDropped(t *testing.T) {
	turned := fixture.New(fixture.Orthographic)
	d := turned.Add(fixture.Square(20), 0, 0, -10)
	d.World = d.World.Mul4(mgl32.HomogRotate3DY(math.Pi))
	if pieces := run(t, turned, 1); len(pieces) != 0 {
		t.Errorf("a back face made %d pieces", len(pieces))
	}

	cut := fixture.New(fixture.Orthographic)
	d = cut.Add(fixture.Square(3), 0, 0, -1)
	d.World = d.World.Mul4(mgl32.HomogRotate3DY(math.Pi / 3)) // half as wide, and half of that is too near
	if area := areaOf(run(t, cut, 1)); math.Abs(area-100) > 0.2 {
		t.Errorf("an area of %v, want 100", area)
	}
}

func TestTrianglesComeInTheOrderOfTheirDrawsFromAnyNumberOfWorkers(t *testing.T) {
	f, meshes := fixture.New(fixture.Orthographic), []*mesh.Mesh{fixture.Square(2), fixture.Square(30)}
	for i := range 60 {
		f.Add(meshes[i%3/2], 0, 0, -2-float32(i))
	}
	var first []kernel.Vertex
	for _, workers := range []int{1, 4} {
		var corners []kernel.Vertex
		for _, p := range run(t, f, workers) {
			for _, index := range p.Indices {
				corners = append(corners, p.Vertices[index])
			}
		}
		nearestFirst := slices.IsSortedFunc(corners, func(a, b kernel.Vertex) int { return cmp.Compare(b.Q, a.Q) })
		if len(corners) != 3*(40*8+20*1800) || !nearestFirst || first != nil && !slices.Equal(first, corners) {
			t.Errorf("%d workers: %d corners, in order: %v", workers, len(corners), nearestFirst)
		}
		first = corners
	}
}
