package rig

import (
	"cmp"
	"image"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/systems"
)

// A Scene is a world with a camera, and its pipeline. It has one worker unless its options say otherwise.
type Scene struct {
	*ecs.World
	Pipeline *systems.Pipeline
	Camera   ecs.Entity
	// Size is that of its square frames, in pixels.
	Size int

	t testing.TB
}

// NewScene returns a scene that lasts as long as a test. Its camera looks at the origin from 5 along z.
func NewScene(t testing.TB, options gpu.Options) *Scene {
	t.Helper()
	options.Workers = cmp.Or(options.Workers, 1)
	device, err := gpu.NewDevice(gpu.Mixed, &options)
	Must(t, err)
	w := ecs.NewWorld(&ecs.Options{Workers: options.Workers})
	t.Cleanup(device.Close)
	t.Cleanup(w.Close)
	s := &Scene{World: w, Pipeline: systems.NewPipeline(w, device), Size: 128, t: t}
	s.Camera = w.Spawn(ecs.Value(components.Camera{}), ecs.Value(components.At(0, 0, 5)))
	return s
}

// Add spawns a Mesh or a Patch. The look may be nil.
func Add[D components.Mesh | components.Patch](s *Scene, drawable D, at components.Transform, look *components.Look) ecs.Entity {
	return s.Spawn(ecs.Value(drawable), ecs.Value(at), ecs.Value(components.Material{Look: look}))
}

// Look places the camera.
func (s *Scene) Look(eye, at mgl32.Vec3) {
	*ecs.Edit[components.Transform](s.World, s.Camera) = components.Transform{Position: eye}.LookingAt(at)
}

// SetCamera replaces the camera's component.
func (s *Scene) SetCamera(camera components.Camera) { ecs.Set(s.World, s.Camera, camera) }

// SetDetail replaces the environment's detail.
func (s *Scene) SetDetail(detail gpu.Detail) { s.Environment().Detail = detail }

// Environment returns the world's, for writing.
func (s *Scene) Environment() *components.Environment {
	return ecs.WriteResource[components.Environment](s.World)
}

// AddSun spawns a light that shines down from the front left.
func (s *Scene) AddSun(light components.Light) {
	s.Spawn(ecs.Value(light), ecs.Value(components.At(-3, 6, 4).LookingAt(mgl32.Vec3{})))
}

// BesideExact returns the next picture, and the same drawn exactly.
func (s *Scene) BesideExact() (got, exact *image.RGBA) {
	got = s.Picture()
	s.Environment().Exact = true
	defer func() { s.Environment().Exact = false }()
	return got, s.Picture()
}

// Frame returns the next one, which must have no problems.
func (s *Scene) Frame() *gpu.Frame {
	frame := s.Pipeline.Frame(s.Size, s.Size)
	if problems := s.Pipeline.Problems(); len(problems) > 0 {
		s.t.Helper()
		s.t.Fatal(problems)
	}
	return frame
}

// Picture returns that of the next frame.
func (s *Scene) Picture() *image.RGBA {
	s.t.Helper()
	return Render(s.t, s.Frame(), s.Size)
}

// View returns what the camera saw in the last frame.
func (s *Scene) View() *components.View { return &s.Pipeline.Viewers()[0].View }

// Skin gives an entity a joint for each transform, and returns them.
func (s *Scene) Skin(e ecs.Entity, transforms ...components.Transform) (joints []ecs.Entity) {
	for _, t := range transforms {
		joints = append(joints, s.Spawn(ecs.Value(t)))
	}
	ecs.Set(s.World, e, components.Skin{Joints: joints})
	return joints
}

// ToSegment returns the distance from p to the segment between a and b.
func ToSegment(p, a, b mgl32.Vec2) float32 {
	along := b.Sub(a)
	return p.Sub(a).Sub(along.Mul(mgl32.Clamp(p.Sub(a).Dot(along)/(along.LenSqr()+1e-20), 0, 1))).Len()
}
