// Package allocs counts heap allocations for tests. Unlike testkit, it does not import Ebitengine.
package allocs

import (
	"runtime"
	"runtime/debug"
	"time"
)

// Count calls f once to warm it up, and returns how many allocations some further calls make in all. testing.AllocsPerRun
// rounds its mean down, so it misses whatever does not happen in every call.
//
// The count takes in every goroutine, so Count must not be used in a parallel test.
func Count(calls int, f func()) int {
	// With one processor, unrelated goroutines seldom get to run.
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	// The collector and the scavenger allocate, so they must finish their work first.
	debug.FreeOSMemory()
	f()
	// A new goroutine may allocate on the way to its first wait, so let each get there.
	time.Sleep(time.Millisecond)

	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	for range calls {
		f()
	}
	runtime.ReadMemStats(&after)
	return int(after.Mallocs - before.Mallocs)
}
