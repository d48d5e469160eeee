package main

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"path/filepath"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets"
	"github.com/camber3d/camber/bench/internal/measure"
	"github.com/camber3d/camber/bench/peers/meshoptimizer"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/internal/testkit/distance"
	"github.com/camber3d/camber/simplify"
)

// corpusMeshes are other people's, within the folder that CAMBER_TESTDATA names.
var corpusMeshes = []string{ // never written
	"corpus/obj/spot/spot_triangulated.obj", "corpus/obj/assimp/WusonOBJ.obj", "corpus/obj/teapot-mesh.obj", "corpus/obj/neon_side-rhino.obj",
	"models/mannequiny.glb", "models/suzanne/Suzanne.gltf", "models/GolfBall.glb",
}

// A reduction is a mesh, and how many triangles meshoptimizer leaves of it when it is asked for some.
type reduction struct {
	distance.Mesh
	asked, left int
}

func simplifyCase() measure.Case {
	return measure.Case{Stems: []string{"simplify."}, Run: func(r *measure.Run) error {
		var reductions []reduction
		var errorRatios measure.Series
		var room []uint32
		triangles := 0
		for _, name := range corpusMeshes {
			m, err := loadWelded(name)
			if err != nil {
				return err
			}
			room = append(room, m.Indices...)
			for _, share := range [...]int{2, 4, 10} {
				d := reduction{Mesh: m, asked: len(m.Indices) / 3 / share}
				ratio, err := d.compareErrors(room)
				if err != nil {
					return fmt.Errorf("%s: %w", name, err)
				}
				reductions, errorRatios, triangles = append(reductions, d), append(errorRatios, ratio), triangles+len(m.Indices)/3
			}
		}

		t := r.Interleave(measure.Whole("camber", func() {
			for i := range reductions {
				_, _ = reductions[i].simplify() // the check has seen it succeed
			}
		}), measure.Whole("meshoptimizer", func() {
			for _, d := range reductions {
				meshoptimizer.Simplify(room, d.Positions, d.Indices, d.asked)
			}
		}))
		r.Report("simplify.vs_meshoptimizer", t[1][0].Over(t[0][0]))
		r.Report("simplify.error_vs_meshoptimizer", errorRatios)
		r.Report("simplify.camber.mtris_per_s", t[0][0].Millions(triangles))
		return nil
	}}
}

func (d *reduction) simplify() (simplify.Result, error) {
	return simplify.Simplify(&simplify.Mesh{Positions: d.Positions, Indices: d.Indices}, simplify.Goal{Triangles: d.left}, nil)
}

// compareErrors sets d.left, and returns Camber's true error at that count over meshoptimizer's.
func (d *reduction) compareErrors(room []uint32) (float64, error) {
	theirs := distance.Mesh{Positions: d.Positions, Indices: meshoptimizer.Simplify(room, d.Positions, d.Indices, d.asked)}
	d.left = len(theirs.Indices) / 3
	ours, err := d.simplify()
	if err != nil {
		return 0, err
	}
	if ours.Triangles() > d.left {
		return 0, fmt.Errorf("%d triangles are left, where meshoptimizer leaves %d", ours.Triangles(), d.left)
	}
	own, other := distance.Hausdorff(d.Mesh, distance.Mesh{Positions: ours.Positions, Indices: ours.Indices}), distance.Hausdorff(d.Mesh, theirs)
	if math.IsNaN(own / other) {
		return 1, nil
	}
	return own / other, nil
}

// loadWelded returns the positions and triangles of a file's largest mesh, with one vertex at each position.
func loadWelded(name string) (m distance.Mesh, err error) {
	path := filepath.Join(cmp.Or(os.Getenv("CAMBER_TESTDATA"), "../shared"), name)
	model, err := assets.Load(os.DirFS(filepath.Dir(path)), filepath.Base(path))
	if err != nil {
		return m, fmt.Errorf("%w; CAMBER_TESTDATA must name the folder of outside files", err)
	}
	var largest gpu.MeshData
	for _, node := range model.Nodes {
		if node.Mesh.Geometry == nil {
			continue
		}
		data, _ := node.Mesh.Geometry.Posed(nil, nil) // only a pose can be wrong
		if data.Topology == topology.TriangleList && len(data.Indices) > len(largest.Indices) {
			largest = data
		}
	}
	numbers := map[mgl32.Vec3]uint32{}
	for _, index := range largest.Indices {
		p := largest.Positions[index]
		if _, known := numbers[p]; !known {
			numbers[p], m.Positions = uint32(len(m.Positions)), append(m.Positions, p)
		}
		m.Indices = append(m.Indices, numbers[p])
	}
	return m, nil
}
