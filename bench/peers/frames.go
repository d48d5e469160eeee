package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"image"

	"github.com/camber3d/camber"
	"github.com/camber3d/camber/bench/internal/measure"
	"github.com/camber3d/camber/bench/internal/workload"
)

type camberScene struct {
	*camber.Engine
	*workload.SpawnedScene
}

// newCamberScene also returns a picture. Zero workers means all, as in a game.
func newCamberScene(d *display, s *workload.Scene, workers int) (camberScene, *image.RGBA, error) {
	engine := camber.New(&camber.Options{Workers: workers})
	c := camberScene{engine, s.Spawn(engine.World())}
	picture := d.picture(c)
	if problems := engine.Problems(); len(problems) > 0 {
		return c, nil, problems[0]
	}
	if stats := engine.Stats(); stats.Draws != len(s.Objects) || stats.Culled > 0 {
		return c, nil, fmt.Errorf("%d objects gave %d draws, %d of them out of view", len(s.Objects), stats.Draws, stats.Culled)
	}
	return c, picture, nil
}

// checkCoverage compares which pixels are drawn, since the libraries light differently. Both must also be lit at all.
func checkCoverage(a, b *image.RGBA) error {
	covered, different := 0, 0
	var shades [2]map[byte]bool
	for i, picture := range [...]*image.RGBA{a, b} {
		shades[i] = map[byte]bool{}
		for p := 0; p < len(picture.Pix); p += 4 {
			shades[i][picture.Pix[p]] = true
		}
	}
	for p := 3; p < len(a.Pix); p += 4 {
		if a.Pix[p] > 0 {
			covered++
		}
		if (a.Pix[p] > 0) != (b.Pix[p] > 0) {
			different++
		}
	}
	if covered < workload.Width*workload.Height/10 || different > covered/200 || min(len(shades[0]), len(shades[1])) < 64 {
		return fmt.Errorf("%d of %d covered pixels differ, in %d and %d shades", different, covered, len(shades[0]), len(shades[1]))
	}
	return nil
}

func tetraCases(d *display) []measure.Case {
	return []measure.Case{tetraCase(d, "mesh", workload.OneMesh), tetraCase(d, "objects", workload.Spheres), tetraCase(d, "cubes", workload.Cubes)}
}

// A comparison is Camber and one way of using Tetra3D.
type comparison struct {
	ratio, ours, theirs string // how the names of the figures end; times without a name are left out
	workers             int
	tetraOptions
}

func tetraCase(d *display, name string, build func() *workload.Scene) measure.Case {
	stems := []string{cpuLap: "cpu." + name + ".", frameLap: "frame." + name + "."}
	return measure.Case{Stems: stems, Run: func(r *measure.Run) error {
		if err := d.open(); err != nil {
			return err
		}
		for _, c := range []comparison{
			{"vs_tetra3d", "", "tetra3d.ms", 0, tetraOptions{}},
			{"vs_tetra3d_batched", "camber.ms", "tetra3d_batched.ms", 0, tetraOptions{batched: true}},
			{"one_worker.vs_tetra3d_batched", "one_worker.ms", "", 1, tetraOptions{batched: true}},
			{"vs_depthless_tetra3d", "", "depthless_tetra3d.ms", 0, tetraOptions{batched: true, depthless: true}},
		} {
			if err := c.run(r, d, build(), stems); err != nil {
				return fmt.Errorf("%s: %w", c.ratio, err)
			}
		}
		return cullingCost(r, d, build, stems[cpuLap]+"culling_cost")
	}}
}

// cullingCost reports the CPU time of a scene with culling over that without, where little can be saved.
func cullingCost(r *measure.Run, d *display, build func() *workload.Scene, name string) error {
	if !r.WantsFigure(name) {
		return nil
	}
	s := build()
	s.Culled = true
	culled, got, errCulled := newCamberScene(d, s, 0)
	defer d.do(culled.Close)
	exact, want, errExact := newCamberScene(d, build(), 0)
	defer d.do(exact.Close)
	if err := cmp.Or(errCulled, errExact); err != nil {
		return err
	}
	if !bytes.Equal(got.Pix, want.Pix) {
		return errors.New("culling changes the picture")
	}
	t := r.Interleave(d.side("culled", culled), d.side("exact", exact))
	r.Report(name, t[0][cpuLap].Over(t[1][cpuLap]))
	return nil
}

func (c *comparison) run(r *measure.Run, d *display, s *workload.Scene, stems []string) error {
	wanted := false
	for _, stem := range stems {
		for _, end := range [...]string{c.ratio, c.ours, c.theirs} {
			wanted = wanted || end != "" && r.WantsFigure(stem+end)
		}
	}
	if !wanted {
		return nil
	}
	ours, picture, err := newCamberScene(d, s, c.workers)
	defer d.do(ours.Close)
	if err != nil {
		return err
	}
	var theirs *tetraScene
	d.do(func() { theirs, err = newTetraScene(s, c.tetraOptions, ours.Stats().Triangles) })
	if err != nil {
		return err
	}
	if err := checkCoverage(picture, d.picture(theirs)); err != nil {
		return err
	}
	t := r.Interleave(d.side("camber", ours), d.side("tetra3d", theirs))
	for lap, stem := range stems {
		r.Report(stem+c.ratio, t[1][lap].Over(t[0][lap]))
		for side, end := range [...]string{c.ours, c.theirs} {
			if end != "" {
				r.Report(stem+end, t[side][lap].Milliseconds())
			}
		}
	}
	return nil
}

func shadowCase(d *display) measure.Case {
	return measure.Case{Stems: []string{"shadows.frame."}, Run: func(r *measure.Run) error {
		if err := d.open(); err != nil {
			return err
		}
		with, shadowed, errWith := newCamberScene(d, workload.Yard(true), 0)
		defer d.do(with.Close)
		without, plain, errWithout := newCamberScene(d, workload.Yard(false), 0)
		defer d.do(without.Close)
		if err := errors.Join(errWith, errWithout); err != nil {
			return err
		}
		if err := workload.CheckShadows(shadowed, plain); err != nil {
			return err
		}
		workload.ReportShadows(r, "shadows.frame.", r.Interleave(d.side("shadowed", with), d.side("unshadowed", without)), frameLap)
		return nil
	}}
}
