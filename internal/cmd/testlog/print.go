package main

import (
	"fmt"
	"io"
	"slices"
	"strings"
)

// printPlainly prints build errors, the closing line of each package, and the output of whatever failed.
func printPlainly(w io.Writer, r io.Reader) error {
	// Output is held by package, and dropped when its test passes or skips. What is left belongs to tests that failed, or that
	// a crash or a timeout cut short.
	held := map[string][]event{}
	return eachEvent(r, func(e event) {
		output := held[e.Package]
		switch {
		case e.Package == "":
			fmt.Fprint(w, e.Output)
		case e.Action == "output" && !strings.HasPrefix(e.Output, "=== "):
			held[e.Package] = append(output, e)
		case e.Action == "fail" && e.Test == "":
			for _, line := range output {
				fmt.Fprint(w, line.Output)
			}
		case e.Action != "pass" && e.Action != "skip":
		case e.Test != "":
			held[e.Package] = slices.DeleteFunc(output, func(line event) bool { return line.Test == e.Test })
		case len(output) > 0:
			fmt.Fprint(w, output[len(output)-1].Output)
		}
	})
}
