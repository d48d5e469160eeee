// Package check draws scenes that strain a GPU and its driver, and compares them with what the reference device draws.
// A feature that depends on the GPU adds its scenes to [Scenes].
package check

import (
	"errors"
	"fmt"
	"image"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/camber3d/camber"
)

// A Scene is a world, and the frames of it that are compared.
type Scene struct {
	Name   string
	Size   image.Point
	Frames int
	// Build fills the world.
	Build func(*Stage)
}

// A Result is how a scene's worst frame fared.
type Result struct {
	Difference
	Frame int
	// Err joins the problems that either device listed.
	Err error
}

// Passed reports whether the GPU drew the scene as it should.
func (r *Result) Passed() bool { return r.Err == nil && r.excess() <= 1 }

func (r *Result) String() string {
	if r.Err != nil {
		return fmt.Sprintf("frame %d: %v", r.Frame, r.Err)
	}
	return fmt.Sprintf("%d of %d pixels differ, %d of them away from any edge", r.Different, r.Covered, r.Stray)
}

// Run draws the scene on both devices. Call it from within a running game.
func (s *Scene) Run() (worst Result) {
	onGPU, onCPU := newStage(s, true), newStage(s, false)
	defer onGPU.close()
	defer onCPU.close()
	bounds := image.Rectangle{Max: s.Size}
	target := ebiten.NewImage(s.Size.X, s.Size.Y)
	defer target.Deallocate()
	for frame := range s.Frames {
		got, want := image.NewRGBA(bounds), image.NewRGBA(bounds)
		onGPU.show(frame)
		target.Clear()
		onGPU.engine.Draw(target)
		target.ReadPixels(got.Pix)
		onCPU.show(frame)
		onCPU.engine.Render(want)

		result := Result{Compare(got, want), frame, errors.Join(problemsOf(onGPU.engine), problemsOf(onCPU.engine))}
		if result.Err != nil {
			return result
		}
		if frame == 0 || result.excess() > worst.excess() {
			worst = result
		}
	}
	return worst
}

func problemsOf(e *camber.Engine) (err error) {
	for _, problem := range e.Problems() {
		err = errors.Join(err, problem)
	}
	return err
}
