// Package verdict lets the tests of a test helper see whether the helper fails or skips its caller.
package verdict

import (
	"runtime"
	"testing"
)

// A Verdict is how a test ends.
type Verdict string

// The ways in which a test can end.
const (
	Pass Verdict = "pass"
	Fail Verdict = "fail"
	Skip Verdict = "skip"
)

// Of runs a test, and returns its verdict without passing that on to t. It catches Errorf, Fatalf and Skip.
func Of(t testing.TB, test func(testing.TB)) Verdict {
	r := &recorder{TB: t, verdict: Pass}
	done := make(chan struct{})
	go func() {
		defer close(done)
		test(r)
	}()
	<-done
	return r.verdict
}

type recorder struct {
	testing.TB
	verdict Verdict
}

func (r *recorder) Errorf(string, ...any) { r.verdict = Fail }
func (r *recorder) Fatalf(string, ...any) { r.end(Fail) }
func (r *recorder) Skip(...any)           { r.end(Skip) }

func (r *recorder) end(verdict Verdict) {
	r.verdict = verdict
	runtime.Goexit()
}
