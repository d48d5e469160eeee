package gltf

import (
	"fmt"

	schema "github.com/qmuntal/gltf"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/topology"
)

// A part is a primitive, ready for any number of nodes.
type part struct {
	geometry *gpu.Geometry
	look     *components.Look
	// joints is how many a skin needs for it.
	joints, targets int
}

func (r *reader) mesh(index int) ([]part, error) {
	parts, ok := r.meshes[index]
	if ok {
		return parts, nil
	}
	err := each("primitive", r.doc.Meshes[index].Primitives, func(p *schema.Primitive) error {
		if _, ok := p.Attributes[schema.POSITION]; !ok {
			r.warnf("mesh %d: a primitive without positions is left out", index)
			return nil
		}
		made, err := r.primitive(p)
		parts = append(parts, made)
		return err
	})
	r.meshes[index] = parts
	return parts, in("mesh", index, err)
}

var topologies = [...]topology.Topology{ // never written
	schema.PrimitivePoints: topology.PointList, schema.PrimitiveLines: topology.LineList, schema.PrimitiveLineLoop: topology.LineStrip,
	schema.PrimitiveLineStrip: topology.LineStrip, schema.PrimitiveTriangles: topology.TriangleList,
	schema.PrimitiveTriangleStrip: topology.TriangleStrip, schema.PrimitiveTriangleFan: topology.TriangleFan,
}

func (r *reader) primitive(p *schema.Primitive) (part, error) {
	m, err := r.material(p.Material)
	if err != nil {
		return part{}, err
	}
	v := vertices{reader: r, count: r.doc.Accessors[p.Attributes[schema.POSITION]].Count, data: gpu.MeshData{Topology: topologies[p.Mode]}}
	_, hasNormals := p.Attributes[schema.NORMAL]
	flat := !hasNormals && v.data.Topology.Kind() == topology.Triangles
	if err := v.connect(p, flat); err != nil {
		return part{}, err
	}
	v.readSurface(p.Attributes, m)
	joints := v.readSkin(p.Attributes)
	v.readTargets(p.Targets)
	if v.err != nil {
		return part{}, v.err
	}
	if flat {
		v.flatten()
	} else if v.lostNormals {
		v.mendNormals()
	}
	geometry, err := gpu.NewGeometry(v.data)
	return part{geometry, m.look, joints, len(p.Targets)}, err
}

// connect works out the indices, and which of the file's vertices they stand for.
func (v *vertices) connect(p *schema.Primitive, flat bool) (err error) {
	const geometrySize = 2048
	d, corners := &v.data, v.count
	if p.Indices != nil {
		corners = v.doc.Accessors[*p.Indices].Count
	}
	shared := p.Indices != nil && v.sharers[p.Attributes[schema.POSITION]] > 1
	kept := v.count
	switch {
	case flat && d.Topology != topology.TriangleList:
		kept = 3 * max(min(corners, 1<<29)-2, 0)
	case flat:
		kept = corners
	case shared:
		kept = min(kept, corners)
	}
	if err := v.file.AddVertices(0, kept); err != nil {
		return err
	}
	if err := v.spend(1, geometrySize); err != nil {
		return err
	}
	if err := v.spend(max(corners, kept), 32); err != nil { // spelled out as primitives, and copied
		return err
	}
	if p.Mode == schema.PrimitiveTriangles && corners%3 != 0 || p.Mode == schema.PrimitiveLines && corners%2 != 0 {
		v.warnf("a primitive of %v has %d corners, and those left over are dropped", p.Mode, corners)
	}
	if p.Indices != nil {
		d.Indices, err = v.indices(*p.Indices, v.count)
		if err != nil {
			return fmt.Errorf("indices: %w", err)
		}
	} else if flat || p.Mode == schema.PrimitiveLineLoop {
		d.Indices = topology.AppendRange(nil, topology.PointList, v.count)
	}
	if p.Mode == schema.PrimitiveLineLoop {
		d.Indices = append(d.Indices, d.Indices[0])
	}
	if flat {
		v.picked = topology.Append([]uint32{}, d.Topology, d.Indices)
		d.Topology, d.Indices = topology.TriangleList, nil
	} else if shared {
		v.pickUsed()
	}
	return nil
}

// pickUsed keeps the primitives that share one great list of vertices from each having a copy of it all.
func (v *vertices) pickUsed() {
	places := map[uint32]uint32{}
	for i, index := range v.data.Indices {
		place, ok := places[index]
		if !ok {
			place = uint32(len(v.picked))
			places[index], v.picked = place, append(v.picked, index)
		}
		v.data.Indices[i] = place
	}
}
