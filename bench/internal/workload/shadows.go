package workload

import (
	"errors"
	"fmt"
	"image"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets"
	"github.com/camber3d/camber/bench/internal/measure"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/reference"
)

// Yard returns 100 teapots that turn above a floor. The directional light may cast shadows.
func Yard(shadows bool) *Scene {
	s, teapot := &Scene{Eye: mgl32.Vec3{0, 32, 44}, Shadows: shadows}, assets.Teapot()
	s.Objects = gridOf(10, func(u, v float32) Object {
		return Object{Patch: components.Patch{Surface: teapot}, Home: mgl32.Vec3{40*u - 20, 0.2, 40*v - 20}, Axis: mgl32.Vec3{0, 1, 0}, Phase: 9*u + 20*v}
	})
	s.Objects = append(s.Objects, Object{Mesh: components.Mesh{Geometry: assets.Plane(50, 50, 16), NoShadow: true}})
	return s
}

// CheckShadows makes sure that they darken some of a picture, and brighten nothing.
func CheckShadows(with, without *image.RGBA) error {
	darker, brighter, pixels := 0, 0, len(with.Pix)/4
	for i := range pixels {
		if d := int(with.Pix[4*i]) - int(without.Pix[4*i]); d < -8 {
			darker++
		} else if d > 8 {
			brighter++
		}
	}
	if darker < pixels/100 || darker > pixels/4 || brighter > pixels/1000 {
		return fmt.Errorf("of %d pixels, shadows darken %d and brighten %d", pixels, darker, brighter)
	}
	return nil
}

func shadowCase() measure.Case {
	return measure.Case{Stems: []string{"shadows.stages."}, Run: func(r *measure.Run) error {
		with, without := play(Yard(true), gpu.Options{}), play(Yard(false), gpu.Options{})
		defer with.close()
		defer without.close()
		var pictures [2]*image.RGBA
		for i, p := range []*player{with, without} {
			pictures[i] = image.NewRGBA(image.Rect(0, 0, Width/8, Height/8))
			if err := errors.Join(p.checkInView(), new(reference.Renderer).Draw(pictures[i], p.pipeline.Frame(Width/8, Height/8))); err != nil {
				return err
			}
		}
		if err := CheckShadows(pictures[0], pictures[1]); err != nil {
			return err
		}
		ReportShadows(r, "shadows.stages.", r.Interleave(with.side("shadowed"), without.side("unshadowed")), wholeLap)
		return nil
	}}
}

// ReportShadows takes a lap of the timings with shadows and without.
func ReportShadows(r *measure.Run, stem string, t []measure.Timing, lap int) {
	r.Report(stem+"cost", t[0][lap].Over(t[1][lap]))
	r.Report(stem+"with.ms", t[0][lap].Milliseconds())
	r.Report(stem+"without.ms", t[1][lap].Milliseconds())
}
