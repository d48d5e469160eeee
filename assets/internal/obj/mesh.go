package obj

import (
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets/internal/polygon"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/topology"
)

// A meshBuilder turns parts into meshes, one after another in the same memory.
type meshBuilder struct {
	*reader
	data     gpu.MeshData
	vertices table
	cutter   polygon.Cutter
	outline  []mgl32.Vec3
	numbers  []uint32
}

func (b *meshBuilder) geometry(p *part) (*gpu.Geometry, error) {
	d := &b.data
	*d = gpu.MeshData{Positions: d.Positions[:0], Normals: d.Normals[:0], UVs: d.UVs[:0], Colors: d.Colors[:0], Indices: d.Indices[:0]}
	if p.kind == curves {
		if err := b.addCurves(p.curves); err != nil {
			return nil, err
		}
	} else {
		b.addIndices(p)
		if err := b.file.AddVertices(0, len(b.vertices.entries)); err != nil {
			return nil, err
		}
		b.addVertices()
	}
	geometry, err := gpu.NewGeometry(*d)
	if err != nil {
		return nil, b.file.Errorf(0, "%w", err)
	}
	return geometry, nil
}

func (b *meshBuilder) addIndices(p *part) {
	corners, elements := 0, 0
	for _, run := range p.runs {
		corners, elements = corners+int(b.elements[run.end-1].end-b.elements[run.first].first), elements+run.end-run.first
	}
	b.vertices.reset(len(b.positions), min(corners, max(len(b.positions), len(b.uvs), len(b.normals))*9/8+b.flatCorners))
	size := p.kind.corners()
	b.data.Topology = [...]topology.Topology{points: topology.PointList, lines: topology.LineList, faces: topology.TriangleList}[p.kind]
	indices := slices.Grow(b.data.Indices, size*(corners-(size-1)*elements))
	for _, run := range p.runs {
		for _, e := range b.elements[run.first:run.end] {
			indices = b.appendElement(indices, p.kind, b.corners[e.first:e.end])
		}
	}
	b.data.Indices = indices
}

func (b *meshBuilder) appendElement(indices []uint32, k kind, corners []corner) []uint32 {
	if k == points || len(corners) == k.corners() {
		for _, c := range corners {
			indices = append(indices, uint32(b.vertices.number(c)))
		}
		return indices
	}
	numbers := b.numbers[:0]
	for _, c := range corners {
		numbers = append(numbers, uint32(b.vertices.number(c)))
	}
	b.numbers = numbers
	if k == lines {
		for i := range len(numbers) - 1 {
			indices = append(indices, numbers[i], numbers[i+1])
		}
		return indices
	}
	b.outline = b.appendOutline(b.outline[:0], corners)
	for _, i := range b.cutter.Cut(b.outline) {
		indices = append(indices, numbers[i])
	}
	return indices
}

func (r *reader) appendOutline(outline []mgl32.Vec3, corners []corner) []mgl32.Vec3 {
	for _, c := range corners {
		outline = append(outline, r.positions[c.position])
	}
	return outline
}

// addVertices gives normals only if all have one, as the corners of faces do by now.
func (b *meshBuilder) addVertices() {
	d, entries := &b.data, b.vertices.entries
	mapped, lit, colored := false, true, false
	d.Positions = slices.Grow(d.Positions, len(entries))
	for i := range entries {
		c := &entries[i].key
		d.Positions = append(d.Positions, b.positions[c.position])
		mapped, lit, colored = mapped || c.uv != none, lit && c.normal != none, colored || int(c.position) < len(b.colors)
	}
	if lit && d.Topology != topology.TriangleList { // no face is there to compute a zero normal from
		lit = !slices.ContainsFunc(entries, func(e entry) bool { return b.normals[e.key.normal] == mgl32.Vec3{} })
	}
	if lit {
		d.Normals = slices.Grow(d.Normals, len(entries))
		for i := range entries {
			d.Normals = append(d.Normals, b.normals[entries[i].key.normal])
		}
	}
	if mapped {
		d.UVs = slices.Grow(d.UVs, len(entries))
		for i := range entries {
			d.UVs = append(d.UVs, itemOr(b.uvs, entries[i].key.uv, mgl32.Vec2{0, 1}))
		}
	}
	if colored {
		d.Colors = slices.Grow(d.Colors, len(entries))
		for i := range entries {
			d.Colors = append(d.Colors, itemOr(b.colors, entries[i].key.position, white))
		}
	}
}

func itemOr[T any](list []T, i int32, fallback T) T {
	if uint(i) < uint(len(list)) {
		return list[i]
	}
	return fallback
}
