package measure

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"runtime/pprof"
	"slices"
	"strings"
	"time"
)

// Options say what to measure, and for how long.
type Options struct {
	// Only has the beginnings of the names that are wanted, with commas between them. Empty means all.
	Only string
	// Time is about how long each side runs. Zero makes the checks and takes a single step.
	Time    time.Duration
	JSON    bool
	Profile string
	// Progress may be nil.
	Progress io.Writer
}

func (o *Options) prefixes() []string { return strings.Split(o.Only, ",") }

// ParseFlags reads the command line, with any flags that the caller has added. It exits on bad usage.
func ParseFlags(perSide time.Duration) *Options {
	o := &Options{Progress: os.Stderr}
	flag.StringVar(&o.Only, "only", "", "measure the names that begin with `PREFIX`, or with one of several between commas")
	flag.DurationVar(&o.Time, "time", perSide, "about how long each side runs; 0 is enough for the checks")
	flag.BoolVar(&o.JSON, "json", false, "print one object from name to number")
	flag.StringVar(&o.Profile, "profile", "", "write a CPU profile to `FILE`")
	flag.Parse()
	if flag.NArg() > 0 || o.Time < 0 {
		flag.Usage()
		os.Exit(2)
	}
	return o
}

// All runs the cases that are wanted. One that fails gives no figures, and the others still run.
func All(cases []Case, o *Options) (Figures, error) {
	var stems []string
	for _, c := range cases {
		stems = append(stems, c.Stems...)
	}
	cases = slices.DeleteFunc(slices.Clone(cases), func(c Case) bool { return !(&Run{options: o}).Wants(c.Stems...) })
	if o.Profile != "" {
		file, err := os.Create(o.Profile)
		if err != nil {
			return nil, err
		}
		defer file.Close()
		if err := pprof.StartCPUProfile(file); err != nil {
			return nil, err
		}
		defer pprof.StopCPUProfile()
	}
	var figures Figures
	var failures []error
	for i, c := range cases {
		name, r := strings.TrimSuffix(c.Stems[0], "."), Run{options: o}
		if o.Progress != nil {
			fmt.Fprintf(o.Progress, "[%d/%d] %s\n", i+1, len(cases), name)
		}
		debug.FreeOSMemory() // or the runtime would be giving back the last case's memory during this one
		if err := c.Run(&r); err != nil {
			failures = append(failures, fmt.Errorf("%s: %w", name, err))
			continue
		}
		figures = append(figures, r.figures...)
	}
	if len(figures) == 0 && len(failures) == 0 {
		return nil, fmt.Errorf("no name begins with %q; they begin with\n  %s", o.Only, strings.Join(stems, "\n  "))
	}
	return figures, errors.Join(failures...)
}

// Finish prints the figures and the error, either of which may be nil, and returns the exit status.
func (o *Options) Finish(figures Figures, err error) int {
	switch {
	case len(figures) == 0:
	case o.JSON:
		fmt.Fprintln(os.Stderr, Machine())
		err = errors.Join(err, figures.WriteJSON(os.Stdout))
	default:
		fmt.Printf("\n%s\n\n%s", Machine(), figures.Table())
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		return 1
	}
	return 0
}
