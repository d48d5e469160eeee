package patches

import (
	"errors"
	"reflect"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/cache"
	"github.com/camber3d/camber/gpu/internal/cause"
	"github.com/camber3d/camber/gpu/internal/fixture"
	"github.com/camber3d/camber/gpu/internal/patchmodel"
	"github.com/camber3d/camber/tessellate"
)

var detail = Detail{Tolerance: 0.5, Most: 128}

// flatSurface has some bilinear patches of two by two units, in a row along x from the origin on.
func flatSurface(t *testing.T, patches int) *tessellate.Surface {
	var shape tessellate.Shape
	for i := range patches {
		x := 2 * float32(i)
		shape.Rects = append(shape.Rects, tessellate.Rect{DegreeU: 1, DegreeV: 1, Points: []mgl32.Vec3{{x, 0, 0}, {x + 2, 0, 0}, {x, 2, 0}, {x + 2, 2, 0}}})
	}
	s, err := tessellate.NewSurface(shape)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func addSurface(f *fixture.Frame, s *tessellate.Surface, segments int32) {
	d := f.Add(nil, 0, 0, -10)
	f.SetSurface(d, s)
	d.Patches.Rates.Segments = segments
}

func TestMeshesPassThroughAndEqualPatchesShareATessellation(t *testing.T) {
	f, square, surface := fixture.New(fixture.Orthographic), fixture.Square(1), flatSurface(t, 1)
	addSurface(f, surface, 4)
	f.Add(square, 0, 0, -10)
	addSurface(f, surface, 4)
	addSurface(f, surface, 3)
	s := New(fixture.Pool(t, 2), fixture.Kernels)
	for frame, anew := range []int{32 + 18, 0} {
		s.Begin()
		parts := s.Run(&f.List, f.Visible(), detail)
		list := parts.List
		if len(list) != 4 || list[1].Mesh != square || list[0].Mesh != list[2].Mesh {
			t.Fatalf("frame %d: parts %+v", frame, list)
		}
		if list[0].Mesh.Primitives != 32 || list[3].Mesh.Primitives != 18 || parts.Tessellated != anew {
			t.Errorf("frame %d: %d and %d triangles, %d anew", frame, list[0].Mesh.Primitives, list[3].Mesh.Primitives, parts.Tessellated)
		}
		s.Sweep(&cache.Tally{})
	}
}

func TestSectionsOutOfViewAreNotTessellated(t *testing.T) {
	f := fixture.New(fixture.Orthographic)
	addSurface(f, flatSurface(t, 320), 1)
	visible := f.Visible()
	visible.Draws[0].Unbounded = false
	parts := New(fixture.Pool(t, 2), fixture.Kernels).Run(&f.List, visible, detail)
	if len(parts.List) != 1 || !parts.List[0].IsSection || parts.Tessellated > 2*32 || parts.List[0].Mesh.Bounds.Max[0] < 5 {
		t.Errorf("%d parts with %d triangles, want the one section in view", len(parts.List), parts.Tessellated)
	}
}

func TestAPosedMeshBecomesPatchesInADrawOfItsOwn(t *testing.T) {
	f := fixture.New(fixture.Orthographic)
	d := f.Add(fixture.Square(1), 0, 0, -10)
	f.SetPosedModel(d, &patchmodel.Options{Smooth: true})
	d.Patches.Rates.Segments = 3
	before, visible := *d, f.Visible()
	parts := New(fixture.Pool(t, 2), fixture.Kernels).Run(&f.List, visible, detail)
	if len(parts.List) != 1 || parts.List[0].Mesh.Primitives != 2*9 || parts.List[0].Draw.ID != 1 {
		t.Fatalf("parts %+v", parts.List)
	}
	if !reflect.DeepEqual(before, *d) || visible.Draws[0].Draw != d {
		t.Error("the stage has changed its input")
	}
}

func TestADrawOfTooManyTrianglesIsReportedAndTheRestStay(t *testing.T) {
	f := fixture.New(fixture.Orthographic)
	addSurface(f, flatSurface(t, 600), 128) // 600 * 2 * 128 * 128 is over 2^24
	addSurface(f, flatSurface(t, 1), 2)
	parts := New(fixture.Pool(t, 2), fixture.Kernels).Run(&f.List, f.Visible(), detail)
	if len(parts.Problems) != 1 || parts.Problems[0].ID != 1 || !errors.Is(parts.Problems[0].Err, cause.ErrRange) {
		t.Errorf("problems %v", parts.Problems)
	}
	if len(parts.List) != 1 || parts.List[0].Mesh.Primitives != 8 {
		t.Errorf("%d parts, want the second draw's alone", len(parts.List))
	}
}
