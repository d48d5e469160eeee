package workload

import (
	"fmt"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/bench/internal/measure"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/topology"
)

// Every topology is laid over one flat grid.
const (
	gridCells = 128
	gridSide  = gridCells + 1
)

// rowsOf returns the indices that some columns of some rows give, from the index of each one's vertex.
func rowsOf(rows, columns uint32, cut bool, at func(i uint32) []uint32) (indices []uint32) {
	for row := range rows {
		for column := range columns {
			indices = append(indices, at(row*gridSide+column)...)
		}
		if cut {
			indices = append(indices, topology.Cut)
		}
	}
	return indices
}

// gridFans returns a fan of eight triangles for every four cells.
func gridFans(i uint32) []uint32 {
	const up = gridSide
	if i%gridSide%2 != 0 || i/gridSide%2 != 0 {
		return nil
	}
	return []uint32{i + up + 1, i, i + 1, i + 2, i + up + 2, i + 2*up + 2, i + 2*up + 1, i + 2*up, i + up, i, topology.Cut}
}

func topologyCases() []measure.Case {
	const cells, side, up = gridCells, gridSide, gridSide
	one := func(i uint32) []uint32 { return []uint32{i} }
	return []measure.Case{
		topologyCase("point_list", topology.PointList, side*side, rowsOf(side, side, false, one)),
		topologyCase("line_list", topology.LineList, side*cells, rowsOf(side, cells, false, func(i uint32) []uint32 {
			return []uint32{i, i + 1}
		})),
		topologyCase("line_strip", topology.LineStrip, side*cells, rowsOf(side, side, true, one)),
		topologyCase("line_list_adjacency", topology.LineListAdjacency, side*(cells-2), rowsOf(side, cells-2, false, func(i uint32) []uint32 {
			return []uint32{i, i + 1, i + 2, i + 3}
		})),
		topologyCase("line_strip_adjacency", topology.LineStripAdjacency, side*(cells-2), rowsOf(side, side, true, one)),
		topologyCase("triangle_list", topology.TriangleList, 2*cells*cells, gridTriangles(side)),
		topologyCase("triangle_strip", topology.TriangleStrip, 2*cells*cells, rowsOf(cells, side, true, func(i uint32) []uint32 {
			return []uint32{i + up, i}
		})),
		topologyCase("triangle_fan", topology.TriangleFan, 2*cells*cells, rowsOf(cells, cells, false, gridFans)),
		topologyCase("triangle_list_adjacency", topology.TriangleListAdjacency, 2*cells*cells,
			topology.AppendAdjacency(nil, flatGrid(), gridTriangles(side))),
		topologyCase("triangle_strip_adjacency", topology.TriangleStripAdjacency, 2*cells*(cells-2), rowsOf(cells-2, side, true, func(i uint32) []uint32 {
			return []uint32{i + 2*up, i + 3*up, i + up, i}
		})),
		topologyCase("patch_list", topology.PatchList(4), cells*cells, rowsOf(cells, cells, false, func(i uint32) []uint32 {
			return []uint32{i, i + 1, i + up, i + up + 1}
		})),
	}
}

func flatGrid() []mgl32.Vec3 {
	return gridOf(gridSide, func(u, v float32) mgl32.Vec3 { return mgl32.Vec3{16*u - 8, 9*v - 4.5} })
}

// topologyCase times the two halves of assembly: spelling indices out, which a mesh needs once, and each unlit frame.
func topologyCase(name string, top topology.Topology, primitives int, indices []uint32) measure.Case {
	stem := "assemble." + name + "."
	return measure.Case{Stems: []string{stem}, Run: func(r *measure.Run) error {
		geometry := mustGet(gpu.NewGeometry(gpu.MeshData{Topology: top, Positions: flatGrid(), Indices: indices}))
		p := play(&Scene{
			Objects: []Object{{Mesh: components.Mesh{Geometry: geometry, Segments: 1}}}, Eye: mgl32.Vec3{0, 1, 14}, Look: &components.Look{Unlit: true},
		}, gpu.Options{Workers: 1})
		defer p.close()
		if err := p.checkInView(); err != nil {
			return err
		}
		corners, triangles := topology.Append(nil, top, indices), primitives
		if top.Kind() != topology.Triangles { // each becomes a quad
			triangles *= 2
		}
		if drawn := p.frame.Stats.Triangles; drawn != triangles || len(corners) != primitives*top.Corners() {
			return fmt.Errorf("%d primitives gave %d corners and %d triangles", primitives, len(corners), drawn)
		}
		t := r.Interleave(p.side("camber"), measure.Whole("decode", func() { corners = topology.Append(corners[:0], top, indices) }))
		r.Report(stem+"drawn.mprims_per_s", t[0][wholeLap].Millions(primitives))
		r.Report(stem+"decoded.mprims_per_s", t[1][0].Millions(primitives))
		return nil
	}}
}
