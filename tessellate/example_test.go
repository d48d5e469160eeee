package tessellate_test

import (
	"fmt"
	"log"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/tessellate"
)

// arch returns a sheet 2 wide and 1 deep, which rises to 1 in the middle.
func arch() *tessellate.Surface {
	surface, err := tessellate.NewSurface(tessellate.Shape{Rects: []tessellate.Rect{{
		DegreeU: 2, DegreeV: 1,
		Points: []mgl32.Vec3{
			{-1, 0, 1}, {0, 2, 1}, {1, 0, 1},
			{-1, 0, 0}, {0, 2, 0}, {1, 0, 0},
		},
	}}})
	if err != nil {
		log.Fatal(err)
	}
	return surface
}

func Example() {
	var tessellator tessellate.Tessellator
	var mesh tessellate.Mesh
	// Even segments also divide the straight direction. A tolerance spends triangles only where the sheet bends.
	for _, detail := range []tessellate.Detail{{Segments: 16}, {Tolerance: 0.01}} {
		if err := tessellator.Tessellate(&mesh, arch(), detail); err != nil {
			log.Fatal(err)
		}
		fmt.Println(mesh.Len(), "vertices,", len(mesh.AppendIndices(nil))/3, "triangles")
	}
	// Output:
	// 289 vertices, 512 triangles
	// 32 vertices, 30 triangles
}

func ExampleNewSurface() {
	_, err := tessellate.NewSurface(tessellate.Shape{Rects: []tessellate.Rect{{Points: make([]mgl32.Vec3, 12)}}})
	fmt.Println(err)
	// Output: tessellate: rect 0: 12 points do not make a grid of 4 by 4
}

func ExampleSurface_Edit() {
	surface := arch()
	err := surface.Edit(func(shape *tessellate.Shape) {
		points := shape.Rects[0].Points
		points[1][1], points[4][1] = 6, 6
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(surface.At(0, 0.5, 0.5).Position)
	// Output: [0 3 0.5]
}

func ExampleSurface_Raycast() {
	if hit, ok := arch().Raycast(mgl32.Vec3{0.5, 5, 0.5}, mgl32.Vec3{0, -1, 0}); ok {
		fmt.Printf("the ground is %.2f below, and faces %.2f\n", hit.Distance, hit.Normal[:2])
	}
	// Output: the ground is 4.25 below, and faces [0.71 0.71]
}
