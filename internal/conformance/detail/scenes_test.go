package detail

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/camber3d/camber/assets"
	c "github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/internal/conformance/rig"
	"github.com/camber3d/camber/internal/scenery"
)

// The benchmarks compare the large scenes themselves. These are small ones of the same models.
func TestFarModelsKeepTheirLookAndBrightness(t *testing.T) {
	statue, walker, teapot := scenery.Statue(), scenery.Walker(), assets.Teapot()
	for name, kind := range map[string]struct {
		sides, color float64
		spawn        func(*rig.Scene, c.Transform)
	}{
		"statues": {0.015, 8, func(s *rig.Scene, at c.Transform) { rig.Add(s, c.Mesh{Geometry: statue}, at.Scaled(1.5), nil) }},
		"teapots": {0.03, 12, func(s *rig.Scene, at c.Transform) { rig.Add(s, c.Patch{Surface: teapot}, at.Scaled(0.35), nil) }},
		// These stand apart, and their limbs are three pixels thick. So far more of their pixels lie on an edge than in a crowd.
		"walkers": {0.04, 8, func(s *rig.Scene, at c.Transform) {
			root := walker.Spawn(s.World)
			ecs.Set(s.World, root, at)
			scenery.StartWalking(s.World, root, at.Position.Len()/40)
		}},
	} {
		t.Run(name, func(t *testing.T) {
			s := rig.NewScene(t, gpu.Options{Workers: 2})
			s.Size = 400
			s.Look(vec3{0, 6, 9}, vec3{0, 0, -4})
			s.AddSun(c.Light{})
			for i := range 30 {
				at := c.At(float32(i%5-2)*2, 0, float32(i/5)*-4)
				at.Turn(vec3{0, 1, 0}, float32(i))
				kind.spawn(s, at)
			}
			rig.Must(t, s.Pipeline.Update(0.1))
			s.Pipeline.BuildLevels()
			if d := wantAlike(t, s, kind.sides, kind.color); math.Abs(d.Brightness) > 0.03 {
				t.Errorf("the brightness changes by %.1f%%", 100*d.Brightness)
			}
			if stats := s.Frame().Stats; stats.Saved.Simplified < stats.Triangles/2 {
				t.Errorf("too little is saved: %+v", stats)
			}
		})
	}
}

// Each wire is a fifth of a pixel thick, and so could vanish within the tolerance.
func TestThinThingsKeepTheirCoverage(t *testing.T) {
	r, wire := rand.New(rand.NewPCG(1, 2)), rig.Ball(6, 6)
	var data gpu.MeshData
	for range 400 {
		middle := vec3{2*r.Float32() - 1, r.Float32() - 0.5, r.Float32()}
		for _, i := range wire.Indices {
			data.Indices = append(data.Indices, uint32(len(data.Positions))+i)
		}
		for _, p := range wire.Positions {
			data.Positions = append(data.Positions, middle.Add(vec3{p[0]*0.003 + p[1]*middle[2]/4, p[1] * 0.5, p[2] * 0.003}))
		}
	}
	s, _ := farShape(t, c.Mesh{Geometry: rig.Geometry(t, data)}, nil)
	s.Size = 400
	s.Pipeline.BuildLevels()
	got, exact := s.BesideExact()
	if have, want := rig.Covered(got), rig.Covered(exact); have < want*85/100 || have > want*115/100 {
		t.Errorf("%d pixels are covered, want %d", have, want)
	}
}
