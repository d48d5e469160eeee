package check

import (
	"image"
	"image/color"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/hajimehoshi/ebiten/v2"

	"github.com/camber3d/camber"
	c "github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/tessellate"
)

// A Stage is the world of a scene, for one of the two devices.
type Stage struct {
	engine *camber.Engine
	camera ecs.Entity
	// path returns where the camera is in a frame.
	path  func(frame float32) c.Transform
	onGPU bool
	live  []*ebiten.Image
}

func newStage(scene *Scene, onGPU bool) *Stage {
	s := &Stage{engine: camber.New(nil), onGPU: onGPU}
	s.camera = s.engine.World().Spawn(ecs.Value(c.Camera{}))
	scene.Build(s)
	return s
}

func (s *Stage) close() {
	s.engine.Close()
	for _, img := range s.live {
		img.Deallocate()
	}
}

func (s *Stage) show(frame int) { ecs.Set(s.engine.World(), s.camera, s.path(float32(frame))) }

func (s *Stage) setCamera(camera c.Camera) { ecs.Set(s.engine.World(), s.camera, camera) }

// circle takes the camera round a point, from an offset, by some radians a frame.
func (s *Stage) circle(center, offset mgl32.Vec3, step float32) {
	s.path = func(frame float32) c.Transform {
		return c.Transform{Position: center.Add(mgl32.Rotate3DY(step * frame).Mul3x1(offset))}.LookingAt(center)
	}
}

func (s *Stage) mesh(g *gpu.Geometry, look *c.Look, at c.Transform) {
	s.engine.World().Spawn(ecs.Value(c.Mesh{Geometry: g}), ecs.Value(c.Material{Look: look}), ecs.Value(at))
}

func (s *Stage) patch(surface *tessellate.Surface, look *c.Look, at c.Transform) {
	s.engine.World().Spawn(ecs.Value(c.Patch{Surface: surface}), ecs.Value(c.Material{Look: look}), ecs.Value(at))
}

func (s *Stage) light(light c.Light, from mgl32.Vec3) {
	s.engine.World().Spawn(ecs.Value(light), ecs.Value(c.Transform{Position: from}.LookingAt(mgl32.Vec3{})))
}

// onDevice returns an *ebiten.Image for the GPU, which then makes the mipmaps itself.
func (s *Stage) onDevice(img image.Image) image.Image {
	if !s.onGPU {
		return img
	}
	live := ebiten.NewImageFromImage(img)
	s.live = append(s.live, live)
	return live
}

func unlit(hex uint32) *c.Look { return &c.Look{Unlit: true, Color: c.Hex(hex)} }

func painted(width, height int, at func(x, y int) color.RGBA) *image.RGBA {
	img := image.NewRGBA(image.Rect(0, 0, width, height))
	for i := range width * height {
		img.SetRGBA(i%width, i/width, at(i%width, i/width))
	}
	return img
}
