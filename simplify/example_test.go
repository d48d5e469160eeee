package simplify_test

import (
	"fmt"
	"log"

	"github.com/camber3d/camber/assets"
	"github.com/camber3d/camber/simplify"
)

func Example() {
	floor := assets.Plane(10, 10, 32).Data()
	mesh := simplify.Mesh{Positions: floor.Positions, UVs: floor.UVs, Indices: floor.Indices}

	result, err := simplify.Simplify(&mesh, simplify.Goal{Error: 0.001}, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(mesh.Triangles(), "triangles became", result.Triangles())
	// Output: 2048 triangles became 2
}
