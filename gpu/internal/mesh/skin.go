package mesh

import (
	"fmt"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/cause"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/kernel"
)

// MaxJoints is the most matrices that a pose can have.
const MaxJoints = 256

// Blend says how a mesh's weights and indices make a skin. The zero value makes none.
type Blend struct {
	vertex.Blend
	// Complete says that the last weight is given too.
	Complete bool
}

// A Skin is a mesh's weights, laid out for kernel.Skin.
type Skin struct {
	Influences []kernel.Influence
	Groups     []uint32
	// Joints is one more than the highest index that has weight. It is zero without a skin.
	Joints int
	// Convex says that weights sum to 1 and none is negative, so that a vertex stays among its images under each joint.
	Convex bool
	// Boxes has, for each joint that a palette can hold, a box around the vertices that it moves.
	Boxes []geom.Box

	blend Blend
	// slack is the share of its coordinates by which a vertex may stray from its images, since its weights miss 1 by a little.
	slack float32
}

func (s *Skin) build(m *Mesh, blend Blend) {
	s.Influences, s.Groups, s.Joints, s.Convex = s.Influences[:0], s.Groups[:0], 0, true
	s.blend, s.Boxes, s.slack = blend, s.Boxes[:0], 0
	if blend.Matrices == 0 {
		return
	}
	weights, indices := m.Find(vertex.BlendWeight, 0), m.Find(vertex.BlendIndices, 0)
	position := (*[3][]float32)(m.Position.Channels[:])
	for i := range m.Len {
		if i%kernel.Lanes == 0 {
			s.Groups = append(s.Groups, uint32(len(s.Influences)))
		}
		left := float32(1)
		for k := range blend.Matrices {
			weight, joint := left, float32(k)
			if blend.Complete || k < blend.Matrices-1 {
				weight = weights.Channels[k][i]
			} else if geom.Abs(left) < 1e-6 { // mere rounding must not call for a matrix
				weight = 0
			}
			if blend.Indexed {
				joint = indices.Channels[k][i]
			}
			left -= weight
			if weight != 0 {
				s.add(i%kernel.Lanes, joint, weight, geom.At(position, i).Narrow())
			}
		}
		s.Convex, s.slack = s.Convex && geom.Abs(left) < 1e-4, max(s.slack, geom.Abs(left)+1e-6)
	}
	s.Groups = append(s.Groups, uint32(len(s.Influences)))
	// Vertices at one position must add their joints in one order, or seams would open.
	for b := range len(s.Groups) - 1 {
		slices.SortFunc(s.Influences[s.Groups[b]:s.Groups[b+1]], func(a, b kernel.Influence) int { return int(a.Joint) - int(b.Joint) })
	}
}

func (s *Skin) add(lane int, index, weight float32, position mgl32.Vec3) {
	joint := uint32(math.MaxUint16) // beyond any palette
	if index >= 0 && index < math.MaxUint16 {
		joint = uint32(index + 0.5)
	}
	s.Joints, s.Convex = max(s.Joints, int(joint)+1), s.Convex && weight > -1e-4
	if joint < MaxJoints {
		for len(s.Boxes) <= int(joint) {
			s.Boxes = append(s.Boxes, geom.Empty())
		}
		s.Boxes[joint].Include(position)
	}
	at := int(s.Groups[len(s.Groups)-1])
	for at < len(s.Influences) && s.Influences[at].Joint != joint {
		at++
	}
	if at == len(s.Influences) {
		s.Influences = append(s.Influences, kernel.Influence{Joint: joint})
	}
	s.Influences[at].Weights[lane] += weight
}

// CheckJoints returns an error if vertices use more matrices than are given.
func CheckJoints(used, given int) error {
	if used > given {
		return fmt.Errorf("%w: a vertex uses matrix %d, but there are %d", cause.ErrRange, used-1, given)
	}
	return nil
}
