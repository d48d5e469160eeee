package silhouette

import (
	"math"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/assemble"
	"github.com/camber3d/camber/gpu/internal/fixture"
	"github.com/camber3d/camber/gpu/internal/flow"
	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/gpu/internal/process"
	"github.com/camber3d/camber/gpu/vertex"
)

// piecesOf returns what a call makes of a frame's first draw.
func piecesOf(f *fixture.Frame, call func(*Drawer, *flow.Draw, *mesh.Mesh, *flow.Style)) (pieces []assemble.Piece) {
	d, processor, assembler := f.Visible().Draws[0], process.New(fixture.Kernels), assemble.New(fixture.Kernels, &assemble.Blocks{})
	assembler.Pieces = &pieces
	processor.Begin(d.ForProcessor())
	call(New(processor, assembler), d, d.Mesh, &flow.Style{Pass: f.Scene.Pass})
	assembler.End()
	return pieces
}

func TestAnOutlineFollowsTheBorderAndNoInnerEdge(t *testing.T) {
	f := fixture.New(fixture.Orthographic)
	f.Add(fixture.Square(2), 0, 0, -10).Outline.Width = 2
	var area float64
	for _, p := range piecesOf(f, (*Drawer).Outline) {
		area += math.Abs(fixture.Area(p.Vertices, p.Indices))
	}
	if want := 8.0 * (10 + 2) * 2; area != want { // eight edges, with their caps
		t.Errorf("an area of %v, want %v", area, want)
	}
}

func TestAShadowVolumeIsClosedAndReachesAwayFromTheLight(t *testing.T) {
	f := fixture.New(fixture.Perspective, vertex.Light{Direction: mgl32.Vec3{1, 0, -2}, Shadows: true})
	f.Add(fixture.Square(2), 0, 0, -5)
	var area float64
	left, right := float32(fixture.Size), float32(0)
	for _, p := range piecesOf(f, (*Drawer).Volume) {
		area += fixture.Area(p.Vertices, p.Indices)
		for _, v := range p.Vertices {
			left, right = min(left, v.X), max(right, v.X)
		}
	}
	// The square starts at 40, and the light's rays meet at 50 + 50/2.
	if math.Abs(area) > 0.5 || left != 40 || right != 75 {
		t.Errorf("fronts exceed backs by %v pixels, and it spans x from %v to %v", area, left, right)
	}
}
