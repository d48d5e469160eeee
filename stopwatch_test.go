package camber

import (
	"math"
	"testing"
	"time"
)

func TestTicksKeepTimeButSkipAStall(t *testing.T) {
	var s stopwatch
	now := time.Unix(1, 0)
	ticks := func(n int, each time.Duration) (seconds float64) {
		for range n {
			now = now.Add(each)
			seconds += s.lap(now)
		}
		return seconds
	}
	ticks(10, time.Second/144)
	if got := ticks(144, time.Second/144); math.Abs(got-1) > 1e-6 {
		t.Errorf("a second of quick ticks counts as %v", got)
	}
	if got := ticks(1, 3*time.Second) + ticks(60, time.Second/60); got < 1 || got > 1.11 {
		t.Errorf("a stall and the second after it count as %v", got)
	}
	ticks(1, time.Second/2)
	if got := ticks(4, time.Second/2); got != 2 {
		t.Errorf("two seconds of slow ticks count as %v", got)
	}
}
