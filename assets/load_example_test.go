package assets_test

import (
	"fmt"
	"log"
	"testing/fstest"

	"github.com/camber3d/camber/assets"
	"github.com/camber3d/camber/ecs"
)

func Example() {
	// An embed.FS or os.DirFS serves as well.
	files := fstest.MapFS{
		"sail.obj": {Data: []byte("mtllib sail.mtl\no sail\nv 0 0 0\nv 1 0 0\nv 0 2 0\nusemtl canvas\nf 1 2 3\n")},
		"sail.mtl": {Data: []byte("newmtl canvas\nmap_Kd canvas.png\n")},
	}
	world := ecs.NewWorld(nil)

	model, err := assets.Load(files, "sail.obj")
	if err != nil {
		log.Fatal(err)
	}
	for _, warning := range model.Warnings {
		fmt.Println(warning)
	}
	model.Spawn(world) // or engine.Spawn(model)

	fmt.Println(model.Nodes[0].Name, "is made of", model.Nodes[0].Material.Look.Name)
	// Output:
	// sail.mtl:2: texture "canvas.png" was not found
	// sail is made of canvas
}

func ExampleLoader() {
	files := fstest.MapFS{"upload.obj": {Data: make([]byte, 2<<20)}}

	strict := assets.Loader{Limits: assets.Limits{FileSize: 1 << 20, Vertices: 100_000}}
	_, err := strict.Load(files, "upload.obj")

	fmt.Println(err)
	// Output: upload.obj: 2097152 bytes are over the limit of 1048576 (Limits.FileSize)
}
