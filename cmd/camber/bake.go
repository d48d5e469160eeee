package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/camber3d/camber/internal/bake"
)

var bakeCommand = command{
	name: "bake", arguments: "FILE -o OUT.obj|OUT.glb", summary: "Turn a model into plain triangles",
	needsFile: true, outputs: []string{".obj", ".glb"}, run: bakeModel,
	details: fmt.Sprintf(`Triangles get normals and uv, and stay in the file's own coordinates, with node transforms and the
pose applied. GLB keeps materials and textures; OBJ keeps the names of materials. With neither
--segments nor --error, each span of a patch gets %d segments a side.

Examples:
  camber bake teapot.bpt -o teapot.obj --error 0.001
  camber bake hero.glb -o still.glb --clip Run --time 0.4 --smooth 4`, bake.DefaultSegments),
	flags: func(f *flags) {
		f.positive(&f.distance, "error", "divide patches until no triangle is farther than `DIST` from the true surface, in the output's units")
		f.modelFlags()
	},
}

func bakeModel(o *options) error {
	s, err := o.open(nil)
	if err != nil {
		return err
	}
	defer s.Close()
	progress := newProgressBar()
	defer progress.erase()
	parts, err := bake.World(s.World(), bake.Options{
		Segments: o.segments, Error: o.distance, Smooth: o.smooth, Limit: o.maxTriangles, Progress: progress.step("tessellating"),
	})
	if err == nil && len(parts) == 0 {
		err = errors.New("it has nothing to bake")
	}
	if err != nil {
		return o.blame(withLimitHint(err))
	}
	write := bake.WriteOBJ
	if extension(o.output) == ".glb" {
		write = bake.WriteGLB
	}
	return replaceFile(o.output, func(w io.Writer) error { return write(w, parts, progress.step("writing")) })
}
