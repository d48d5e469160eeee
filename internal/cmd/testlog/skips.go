package main

import (
	"fmt"
	"io"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"
)

// mostNames is how many tests are named for each reason, when another step ran them.
const mostNames = 3

// A history holds what became of the tests in some steps.
type history struct {
	skips []skip
	ran   map[testID]bool
}

type skip struct {
	testID
	step, reason string
}

// logLine matches the first line of a message from package testing. A skipped test's last message is its reason.
var logLine = regexp.MustCompile(`^\s+\S+\.go:\d+: (.+)`)

func (h *history) read(step string, r io.Reader) error {
	if h.ran == nil {
		h.ran = map[testID]bool{}
	}
	lastMessage := map[testID]string{}
	return eachEvent(r, func(e event) {
		if e.Test == "" {
			return
		}
		switch e.Action {
		case "run":
			lastMessage[e.testID] = "no reason was given"
		case "output":
			match := logLine.FindStringSubmatch(e.Output)
			if match != nil {
				lastMessage[e.testID] = match[1]
			}
		case "skip":
			h.skips = append(h.skips, skip{e.testID, step, lastMessage[e.testID]})
		case "pass", "fail":
			h.ran[e.testID] = true
		}
	})
}

// report puts the tests that never ran last, and names them all.
func (h *history) report(w io.Writer) {
	sometimes, always := map[string][]skip{}, map[string][]skip{}
	for _, s := range h.skips {
		if h.ran[s.testID] {
			sometimes[s.reason] = append(sometimes[s.reason], s)
		} else {
			always[s.reason] = append(always[s.reason], s)
		}
	}
	printReasons(w, "tests skipped in one step, but run in another", sometimes, mostNames)
	printReasons(w, "tests skipped, and never run", always, len(h.skips))
}

// printReasons prints a line for each reason, with at most limit names.
func printReasons(w io.Writer, heading string, byReason map[string][]skip, limit int) {
	if len(byReason) == 0 {
		fmt.Fprintf(w, "== %s: none\n", heading)
		return
	}
	fmt.Fprintf(w, "== %s:\n", heading)
	for _, reason := range slices.Sorted(maps.Keys(byReason)) {
		var steps, names []string
		for _, s := range byReason[reason] {
			parent, _, _ := strings.Cut(s.Test, "/")
			name := path.Base(s.Package) + "." + parent
			if parent != s.Test {
				name += "/..."
			}
			steps = append(steps, s.step)
			names = append(names, name)
		}
		fmt.Fprintf(w, "%s: %s (%s)\n", list(steps, len(steps)), reason, list(names, limit))
	}
}

// list joins the distinct words, and counts those beyond a limit.
func list(words []string, limit int) string {
	slices.Sort(words)
	words = slices.Compact(words)
	if len(words) > limit {
		return fmt.Sprintf("%s and %d more", strings.Join(words[:limit], ", "), len(words)-limit)
	}
	return strings.Join(words, ", ")
}
