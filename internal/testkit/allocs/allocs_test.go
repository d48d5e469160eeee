package allocs_test

import (
	"testing"

	"github.com/camber3d/camber/internal/testkit/allocs"
)

var kept *[64]byte

func TestEveryAllocationAfterTheFirstCallCounts(t *testing.T) {
	const calls = 8
	for allocating := range 1 + calls {
		call := 0
		got := allocs.Count(calls, func() {
			if call == allocating {
				kept = new([64]byte)
			}
			call++
		})
		if want := min(allocating, 1); got != want {
			t.Errorf("an allocation in call %d counts as %d, want %d", allocating, got, want)
		}
	}
}
