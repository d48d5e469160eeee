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
  camber bake hero.glb -o still.glb --clip Run --time 0.4 --smooth 4
  camber bake scan.obj -o small.glb --simplify 0.1`, bake.DefaultSegments),
	flags: func(f *flags) {
		f.positive(&f.distance, "error", "divide patches until no triangle is farther than `DIST` from the true surface, in the output's units")
		f.positive(&f.simplify, "simplify", "keep about this `RATIO` of the triangles, from 0 to 1")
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
	if err == nil && o.simplify > 0 && o.simplify < 1 {
		parts, err = o.simplified(parts)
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

func (o *options) simplified(parts []bake.Part) ([]bake.Part, error) {
	before := bake.Triangles(parts)
	parts, err := bake.Simplify(parts, o.simplify)
	if left := bake.Triangles(parts); float32(left) > 1.1*o.simplify*float32(before)+2 {
		warn(fmt.Sprintf("%s: it keeps %d of its %d triangles, since no more can go without breaking it", o.title(), left, before))
	}
	return parts, err
}
