package mesh

import (
	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/geom"
)

// AddVectors adds an attribute, unless there are no vectors.
func AddVectors[V geom.Vector](m *Mesh, usage vertex.Usage, index int, vectors []V) {
	if len(vectors) == 0 {
		return
	}
	for c, channel := range m.Add(usage, index, len(vectors[0])) {
		for i := range channel {
			channel[i] = vectors[i][c]
		}
	}
}

// AddTarget adds a morph target, whose normals may be empty.
func (m *Mesh) AddTarget(index int, positions, normals []mgl32.Vec3) {
	AddVectors(m, MorphPosition, index, positions)
	AddVectors(m, MorphNormal, index, normals)
}

// AddSkin adds four influences for each vertex, unless there are no joints, and returns how Build is to read them. It makes
// each vertex's weights sum to 1, without which the vertex could leave the bounds of its joints.
func (m *Mesh) AddSkin(joints [][4]uint16, weights []mgl32.Vec4) Blend {
	if len(joints) == 0 {
		return Blend{}
	}
	channels := m.Add(vertex.BlendWeight, 0, 4)
	for i, w := range weights {
		sum := w[0] + w[1] + w[2] + w[3]
		if geom.Abs(sum) < 1e-6 {
			w, sum = mgl32.Vec4{1}, 1
		}
		for c, channel := range channels {
			channel[i] = w[c] / sum
		}
	}
	for c, channel := range m.Add(vertex.BlendIndices, 0, 4) {
		for i := range channel {
			channel[i] = float32(joints[i][c])
		}
	}
	return Blend{Blend: vertex.Blend{Matrices: 4, Indexed: true}, Complete: true}
}
