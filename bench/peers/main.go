// Peers measures Camber beside other libraries, and holds the results against the project's goals. Start it with the script
// beside it. It is a module of its own, so that games never download what it needs.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"slices"
	"time"

	"github.com/camber3d/camber/bench/internal/measure"
	"github.com/camber3d/camber/bench/internal/workload"
)

func main() {
	publishing := flag.Bool("publish", false, "rewrite the tables of performance.md, and redraw images/performance.svg")
	docs := flag.String("docs", "docs", "the `FOLDER` that holds them")
	options := measure.ParseFlags(time.Second)
	if *publishing && (options.Only != "" || options.Time == 0 || options.Profile != "") {
		os.Exit(1 + options.Finish(nil, errors.New("--publish needs a whole, timed run without a profile")))
	}

	var figures measure.Figures
	var err error
	d := newDisplay()
	d.serve(func() {
		cases := slices.Concat([]measure.Case{openSubdivCase(), llvmpipeCase(), simplifyCase()}, arkCases(), workload.Cases(), tetraCases(d), largeCases(d))
		figures, err = measure.All(append(cases, shadowCase(d)), options)
	})
	status := options.Finish(figures, err)
	if table := goalTable(figures); table != "" && !options.JSON {
		fmt.Print("\n", table)
	}
	if *publishing && status == 0 {
		status = options.Finish(nil, publish(*docs, figures))
	}
	os.Exit(status)
}
