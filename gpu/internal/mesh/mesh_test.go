package mesh

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/kernel"
)

func TestChunksKeepEveryPrimitiveInOrder(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	var m Mesh // reused, as a cache does
	var s Scratch
	for _, of := range []topology.Topology{topology.PointList, topology.TriangleList, topology.TriangleListAdjacency, topology.PatchList(32)} {
		for _, n := range []int{1, MaxVertices, MaxVertices + 1, 7000} {
			for _, spread := range []int{8, MaxVertices, n} {
				corners := make([]uint32, of.Corners()*(MaxPrimitives+1+r.IntN(500)))
				for i := range corners {
					corners[i] = uint32((i*n/len(corners) + r.IntN(spread)) % n)
				}
				m.Reset(n)
				for _, channel := range m.Add(vertex.Position, 0, 1) {
					for i := range channel {
						channel[i] = float32(i)
					}
				}
				m.Build(of, corners, Blend{}, &s)
				var got []uint32
				for _, c := range m.Chunks {
					if c.Len > MaxVertices || len(c.Corners) > MaxPrimitives*of.Corners() || c.First%kernel.Lanes != 0 || c.FirstPrimitive*of.Corners() != len(got) {
						t.Fatalf("a %v over %d: a chunk has %d vertices from %d, and %d corners", of, n, c.Len, c.First, len(c.Corners))
					}
					for _, corner := range c.Corners {
						got = append(got, uint32(m.Position.Window(c.First, c.Len)[0][corner]))
					}
				}
				if !slices.Equal(got, corners) {
					t.Fatalf("a %v over %d, spread by %d, lost its corners", of, n, spread)
				}
			}
		}
	}
}

func TestPoseHasBoundsOnlyIfWeightsAreShares(t *testing.T) {
	pose := Pose{Joints: make([]kernel.Joint, 2)}
	for i := range pose.Joints {
		SetJoint(&pose.Joints[i], new(mgl32.Translate3D(100, 0, 0)))
	}
	for weights, want := range map[[2]float32]bool{{0.3, 0.7}: true, {1, 0}: true, {1.5, -0.5}: false, {0.5, 0.4}: false} {
		var m Mesh
		m.Reset(1)
		m.Add(vertex.Position, 0, 1)[0][0] = 0
		for c, channel := range m.Add(vertex.BlendWeight, 0, 2) {
			channel[0] = weights[c]
		}
		m.Build(topology.PointList, []uint32{0}, Blend{Blend: vertex.Blend{Matrices: 2}, Complete: true}, &Scratch{})
		if box, ok := pose.Bounds(&m, 0); ok != want || ok && box.Min.Sub(mgl32.Vec3{100, 0, 0}).Len() > 0.001 {
			t.Errorf("weights %v give %v, %v", weights, box, ok)
		}
	}
}
