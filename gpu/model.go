package gpu

import (
	"slices"

	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/reuse"
	"github.com/camber3d/camber/tessellate"
)

// A patchModel is control points from a mesh or from the streams, turned into a surface, with the way back from its
// tessellation to a mesh's attributes.
type patchModel struct {
	pins reuse.Pins
	// surfaces has that of the position first, and then one for each other attribute that is differentiated.
	surfaces reuse.Stock[tessellate.Surface]
	slots    []slot
	colors   [2]bool
	// topIndices are the highest of each blend index among the control points.
	topIndices [4]float32
	bytes      int
}

// A slot is where a tessellation holds an attribute.
type slot struct {
	usage   vertex.Usage
	index   int
	method  vertex.Method
	surface int
	// An interpolated attribute is size of the extra channels, from first on.
	first, size int
}

// smoothing is the options of N-patches, and the displacement of any patch.
type smoothing struct {
	on, stitch, linear, quadratic bool
	displacement                  *tessellate.Displacement
}

// joints returns how many world matrices a blend reads.
func (m *patchModel) joints(blend vertex.Blend) int {
	if blend.Indexed && blend.Matrices > 0 {
		return int(min(slices.Max(m.topIndices[:blend.Matrices]), maxPalette)+0.5) + 1
	}
	return blend.Matrices
}

func (s *slot) channels(m *tessellate.Mesh) [][]float32 {
	switch s.method {
	case vertex.PartialU:
		return m.TangentU[:]
	case vertex.PartialV:
		return m.TangentV[:]
	case vertex.CrossUV:
		return m.Normal[:]
	case vertex.GenerateUV:
		return m.UV[:]
	}
	return m.Extra[s.first:][:s.size]
}

func (m *patchModel) needsTangents() bool {
	return m != nil && slices.ContainsFunc(m.slots, func(s slot) bool { return s.method == vertex.PartialU || s.method == vertex.PartialV })
}

type modelKey struct {
	source   *source
	revision uint64
	smoothing
}

// modelOf returns the patches of an unposed mesh, from the cache if it can.
func (d *Device) modelOf(src *source, smooth smoothing, generated *generation) (*patchModel, error) {
	key := modelKey{src, src.revision, smooth}
	if e := d.models.find(&key); e != nil {
		return e.use(d.number), nil
	}
	model := d.models.add(&key, src.mesh.Primitives).use(d.number)
	err := d.workers[0].shaper.shapeMesh(model, &src.mesh, nil, smooth, generated)
	if err != nil {
		d.models.dropNewest()
	}
	return model, err
}
