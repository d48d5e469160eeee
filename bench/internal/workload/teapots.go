package workload

import (
	"errors"
	"fmt"
	"math"
	"runtime"
	"runtime/debug"
	"slices"
	"time"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets"
	"github.com/camber3d/camber/bench/internal/measure"
	"github.com/camber3d/camber/gpu"
)

const teapotDistance = 70

// teapots tumble in a slab that fills the view, at the default detail. However many there are, each is about 25 pixels tall.
func teapots(n int) *Scene {
	s, r, teapot := &Scene{Eye: mgl32.Vec3{0, 0, teapotDistance}}, seeded(), assets.Teapot()
	for range n {
		o := tumbling(r, within(r, 44, 23, 5))
		o.Patch.Surface = teapot
		s.Objects = append(s.Objects, o)
	}
	return s
}

func workersCase() measure.Case {
	return measure.Case{Stems: []string{"stages.two_workers", "stages.one_worker."}, Run: func(r *measure.Run) error {
		one, two := play(teapots(1000), gpu.Options{Workers: 1}), play(teapots(1000), gpu.Options{Workers: 2})
		defer one.close()
		defer two.close()
		if err := errors.Join(one.checkInView(), checkSameBatches(one.frame, two.frame)); err != nil {
			return err
		}
		t := r.Interleave(one.side("one_worker"), two.side("two_workers"))
		r.Report("stages.two_workers", t[0][wholeLap].Over(t[1][wholeLap]))
		r.Report("stages.one_worker.ms", t[0][wholeLap].Milliseconds())
		r.Report("stages.two_workers.ms", t[1][wholeLap].Milliseconds())
		return nil
	}}
}

func allocsCase() measure.Case {
	return measure.Case{Stems: []string{"stages.allocs"}, Run: func(r *measure.Run) error {
		p := play(teapots(1000), gpu.Options{})
		defer p.close()
		if err := p.checkInView(); err != nil {
			return err
		}
		reportAllocs(r, "stages.allocs", r.Repeats(20), 9, func() { p.step() })
		return nil
	}}
}

// reportAllocs counts those in a frame, over some rounds of so many frames. One more round goes first, to warm up.
func reportAllocs(r *measure.Run, name string, frames, rounds int, step func()) {
	if !r.WantsFigure(name) {
		return
	}
	var counts measure.Series
	var before, after runtime.MemStats
	for range 1 + r.Repeats(rounds) {
		runtime.ReadMemStats(&before)
		for range frames {
			step()
		}
		runtime.ReadMemStats(&after)
		counts = append(counts, float64(after.Mallocs-before.Mallocs)/float64(frames))
	}
	r.Report(name, counts[1:])
}

func growthCase() measure.Case {
	return measure.Case{Stems: []string{"stages.growth_10x"}, Run: func(r *measure.Run) error {
		few, many := play(teapots(1000), gpu.Options{}), play(teapots(10000), gpu.Options{})
		defer few.close()
		defer many.close()
		if err := errors.Join(few.checkInView(), many.checkInView()); err != nil {
			return err
		}
		if growth := float64(many.frame.Stats.Triangles) / float64(few.frame.Stats.Triangles); math.Abs(growth-10) > 0.2 {
			return fmt.Errorf("ten times the teapots have %.2f times the triangles", growth)
		}
		t := r.Interleave(few.side("1000"), many.side("10000"))
		r.Report("stages.growth_10x", t[1][wholeLap].Over(t[0][wholeLap]))
		return nil
	}}
}

func liveBytes() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.GC() // sync.Pool keeps things through one
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}

// teapotCase starts afresh some number of times, since only a new engine has a first frame and empty caches.
func teapotCase(n, starts int) measure.Case {
	stem := fmt.Sprintf("teapots.%d.", n)
	return measure.Case{Stems: []string{stem}, Run: func(r *measure.Run) error {
		var first, memory, median, slowest measure.Series
		for i := range r.Repeats(starts) {
			scene := teapots(n)
			debug.FreeOSMemory() // a new game has to ask the system for its pages
			before, start := liveBytes(), time.Now()
			p := play(scene, gpu.Options{})
			first = append(first, time.Since(start).Seconds())
			err := p.checkInView()
			for range r.Repeats(3) {
				p.step()
			}
			memory = append(memory, (liveBytes()-before)/1e6)
			if i == 0 && err == nil {
				r.Report(stem+"triangles", measure.Series{float64(p.frame.Stats.Triangles)})
				reportStages(r, stem+"frame.ms", stem, p.side("camber"))
			}
			if err == nil && r.Wants(stem+"flight.") {
				var frames measure.Series
				frames, err = fly(p, r.Repeats(100))
				median, slowest = append(median, frames.Quantile(0.5)), append(slowest, slices.Max(frames))
			}
			p.close()
			if err != nil {
				return err
			}
		}
		r.Report(stem+"memory.mb", memory)
		r.Report(stem+"first_frame.ms", first.Milliseconds())
		r.Report(stem+"flight.median.ms", median.Milliseconds())
		r.Report(stem+"flight.slowest.ms", slowest.Milliseconds())
		return nil
	}}
}

// reportStages reports the time of a whole frame under one name, and that of each stage under a stem.
func reportStages(r *measure.Run, whole, stem string, side measure.Side) {
	if !r.Wants(whole, stem+"stage.") {
		return
	}
	t := r.Interleave(side)[0]
	r.Report(whole, t[wholeLap].Milliseconds())
	for i, name := range []string{"update", "collect", "caps", "tessellate", "vertex", "assemble"} {
		r.Report(stem+"stage."+name+".ms", t[updateLap+i].Milliseconds())
	}
}

// fly times each frame while the camera curves in to a quarter of its distance, meeting detail that is in no cache.
func fly(p *player, frames int) (times measure.Series, err error) {
	for i := 0; i < frames && err == nil; i++ {
		along := float64(i+1) / float64(frames)
		sin, cos := math.Sincos(0.6 * along)
		p.lookFrom(mgl32.Vec3{float32(sin), 0, float32(cos)}.Mul(float32(teapotDistance * math.Pow(0.25, along))))
		times = append(times, p.step()[wholeLap].Seconds())
		err = p.checkComplete()
	}
	return times, err
}
