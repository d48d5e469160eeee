package camber

import (
	"time"

	"github.com/hajimehoshi/ebiten/v2"
)

// A stopwatch times the ticks of a game that has no fixed rate.
type stopwatch struct {
	last time.Time
	// took is how many seconds the tick before really took.
	took float64
}

// lap returns the seconds since the last call. A tick that takes over a tenth of a second, and over twice as long as the one
// before, is a stall, and counts for no more than that. A game that is slow throughout still keeps time.
func (s *stopwatch) lap(now time.Time) float64 {
	took := 1.0 / ebiten.DefaultTPS
	if !s.last.IsZero() {
		took = now.Sub(s.last).Seconds()
	}
	most := max(0.1, 2*s.took)
	s.last, s.took = now, took
	return min(took, most)
}
