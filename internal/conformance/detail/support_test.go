package detail

import (
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/internal/conformance/rig"
	"github.com/camber3d/camber/internal/testkit"
	"github.com/camber3d/camber/internal/testkit/likeness"
)

type vec3 = mgl32.Vec3

// bothSides makes a frame's count that of the whole mesh.
var bothSides = &components.Look{DoubleSided: true}

// processed counts the triangles that reached the vertex stage, and faced the camera.
func processed(f *gpu.Frame) int { return f.Stats.Triangles + f.Stats.Saved.Empty }

// wantAlike compares a scene with its exact picture, and keeps both to be looked at.
func wantAlike(t *testing.T, s *rig.Scene, sides, color float64) likeness.Difference {
	t.Helper()
	got, exact := s.BesideExact()
	testkit.Keep(t, "got", got)
	testkit.Keep(t, "exact", exact)
	d := likeness.Compare(exact, got)
	if err := d.Within(sides, color); err != nil {
		t.Error(err)
	}
	return d
}
