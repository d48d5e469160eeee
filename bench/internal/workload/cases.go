// Package workload holds the benchmarks' scenes, Camber's side of each, and the checks that every side must pass.
// Nothing here needs a display. What is exported serves the comparison with other libraries.
package workload

import "github.com/camber3d/camber/bench/internal/measure"

// Cases lists those that need no other library.
func Cases() []measure.Case {
	cases := []measure.Case{bicubicCase(), writeLimitCase()}
	cases = append(cases, kindCases()...)
	cases = append(cases, handleCase(), vertexCase())
	cases = append(cases, topologyCases()...)
	cases = append(cases, workersCase(), allocsCase(), growthCase(), teapotCase(1000, 3), teapotCase(10000, 1), shadowCase(), adaptiveCase())
	cases = append(append(cases, largeCases()...), stillCase())
	return append(append(cases, entityCases()...), objCase())
}

// must is for errors that only a mistake in a workload can cause, or that its check has already ruled out.
func must(err error) {
	if err != nil {
		panic(err)
	}
}

func mustGet[T any](value T, err error) T {
	must(err)
	return value
}
