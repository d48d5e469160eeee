package workload

import (
	"fmt"
	"math"
	"slices"
	"testing/fstest"

	"github.com/camber3d/camber/assets"
	"github.com/camber3d/camber/bench/internal/measure"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
)

const objSide = 256

// saddleOBJ writes triangles as modelling programs do: six decimals, and a position, coordinate and normal for each corner.
func saddleOBJ() []byte {
	file, points := []byte("o saddle\n"), saddleGrid(objSide)
	for _, p := range points {
		file = fmt.Appendf(file, "v %.6f %.6f %.6f\n", p[0], p[1], p[2])
	}
	for _, p := range points {
		file = fmt.Appendf(file, "vt %.6f %.6f\n", (p[0]+1)/2, (p[1]+1)/2)
	}
	for _, p := range points {
		n := saddleNormal(p)
		file = fmt.Appendf(file, "vn %.4f %.4f %.4f\n", n[0], n[1], n[2])
	}
	for t := range slices.Chunk(gridTriangles(objSide), 3) {
		file = fmt.Appendf(file, "f %[1]d/%[1]d/%[1]d %[2]d/%[2]d/%[2]d %[3]d/%[3]d/%[3]d\n", t[0]+1, t[1]+1, t[2]+1)
	}
	return file
}

// checkOBJ makes sure that the triangles lie on the saddle and cover its square.
func checkOBJ(m *assets.Model) error {
	w := ecs.NewWorld(&ecs.Options{Workers: 1})
	m.Spawn(w)
	meshes, triangles, area := ecs.Read[components.Mesh](w), 0, 0.0
	for _, row := range w.Query(meshes).All() {
		data := meshes.At(row).Geometry.Data()
		if len(data.Normals) == 0 || len(data.UVs) == 0 {
			return fmt.Errorf("%d normals and %d coordinates", len(data.Normals), len(data.UVs))
		}
		for i, p := range data.Positions {
			if !near(widen(p), widen(onSaddle(2*data.UVs[i][0]-1, p[1])), 1e-5) || !near(widen(data.Normals[i]), widen(saddleNormal(p)), 1e-3) {
				return fmt.Errorf("vertex %d is off the surface: %v, %v, %v", i, p, data.UVs[i], data.Normals[i])
			}
		}
		for t := range slices.Chunk(data.Indices, 3) {
			a, b, c := widen(data.Positions[t[0]]), widen(data.Positions[t[1]]), widen(data.Positions[t[2]])
			triangles, area = triangles+1, area+b.Sub(a).Cross(c.Sub(a))[2]/2
		}
	}
	if want := 2 * (objSide - 1) * (objSide - 1); triangles != want || math.Abs(area-4) > 1e-6 {
		return fmt.Errorf("%d triangles cover %v, want %d and 4", triangles, area, want)
	}
	return nil
}

func objCase() measure.Case {
	return measure.Case{Stems: []string{"load.obj."}, Run: func(r *measure.Run) error {
		const name = "saddle.obj"
		files := fstest.MapFS{name: {Data: saddleOBJ()}}
		m, err := assets.Load(files, name)
		if err != nil {
			return err
		}
		if err := checkOBJ(m); err != nil {
			return err
		}
		t := r.Interleave(measure.Whole("camber", func() { mustGet(assets.Load(files, name)) }))
		r.Report("load.obj.mb_per_s", t[0][0].Millions(len(files[name].Data)))
		return nil
	}}
}
