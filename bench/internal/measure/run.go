// Package measure times workloads against each other, and reports the figures.
//
// A [Case] sets up its sides, checks what they compute, and hands them to [Run.Interleave]. The sides then take short turns,
// round after round, so that all meet the same machine. A [Figure] is the median of the rounds.
package measure

import (
	"context"
	"runtime"
	"runtime/pprof"
	"slices"
	"strings"
	"time"
)

const (
	turn = 20 * time.Millisecond
	// A step longer than this gains nothing from warm caches.
	longStep = 100 * time.Millisecond
)

// A Case is figures that are measured together.
type Case struct {
	// Stems are how the names of its figures begin. The first is the name of the case.
	Stems []string
	Run   func(r *Run) error
}

// Laps are the parts of a step that count. The first is the main one.
type Laps [8]time.Duration

// A Timing has the mean time of each lap, in each round.
type Timing [len(Laps{})]Series

// A Side is one way to do a case's work.
type Side struct {
	// Name labels it in a profile.
	Name string
	// Step does the work once, and times it.
	Step func() Laps
}

// Whole returns a side whose one lap is all of some work.
func Whole(name string, work func()) Side {
	return Side{name, func() Laps { return Laps{Time(work)} }}
}

// Time returns how long some work takes.
func Time(work func()) time.Duration {
	start := time.Now()
	work()
	return time.Since(start)
}

// Label marks some work in a profile as that of a side.
func Label(side string, work func()) {
	pprof.Do(context.Background(), pprof.Labels("side", side), func(context.Context) { work() })
}

// A Run is the measuring of one case.
type Run struct {
	options *Options
	figures []Figure
}

// Wants reports whether any figure that begins with one of the stems may be asked for.
func (r *Run) Wants(stems ...string) bool {
	return slices.ContainsFunc(stems, func(stem string) bool {
		return slices.ContainsFunc(r.options.prefixes(), func(prefix string) bool {
			return strings.HasPrefix(stem, prefix) || strings.HasPrefix(prefix, stem)
		})
	})
}

// Repeats returns n, or 1 if the run is only for the checks.
func (r *Run) Repeats(n int) int {
	if r.options.Time == 0 {
		return 1
	}
	return n
}

// WantsFigure reports whether a whole name was asked for.
func (r *Run) WantsFigure(name string) bool {
	return slices.ContainsFunc(r.options.prefixes(), func(prefix string) bool { return strings.HasPrefix(name, prefix) })
}

// Report records a figure, if it was asked for.
func (r *Run) Report(name string, s Series) {
	if r.WantsFigure(name) {
		r.figures = append(r.figures, Figure{name, s.Quantile(0.5), s.Quantile(0.25), s.Quantile(0.75)})
	}
}

// Interleave times the sides in turns, and returns a timing for each.
func (r *Run) Interleave(sides ...Side) []Timing {
	runtime.GC()
	timings, long := make([]Timing, len(sides)), make([]bool, len(sides))
	start, total := time.Now(), r.options.Time*time.Duration(len(sides))
	for round := 0; round < r.Repeats(leastRounds(time.Since(start))) || time.Since(start) < total; round++ {
		for place := range sides {
			i := (round + place) % len(sides)
			Label(sides[i].Name, func() {
				if !long[i] && r.options.Time > 0 { // the last side has had the caches
					sides[i].Step()
				}
				long[i] = Time(func() { timings[i].add(sides[i], min(turn, r.options.Time)) }) > longStep
			})
		}
	}
	return timings
}

// leastRounds falls as time passes, so that slow sides cannot hold up the suite.
func leastRounds(spent time.Duration) int {
	switch {
	case spent < 10*time.Second:
		return 15
	case spent < 90*time.Second:
		return 7
	}
	return 3
}

// add steps a side for a turn, and at least once.
func (t *Timing) add(side Side, length time.Duration) {
	var sums Laps
	steps := 0
	for start := time.Now(); steps == 0 || time.Since(start) < length; steps++ {
		for i, lap := range side.Step() {
			sums[i] += lap
		}
	}
	for i, sum := range sums {
		t[i] = append(t[i], sum.Seconds()/float64(steps))
	}
}
