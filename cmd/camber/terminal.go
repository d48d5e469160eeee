package main

import (
	"fmt"
	"os"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/camber3d/camber/internal/bake"
)

// say writes one line to stderr, whatever its arguments hold.
func say(format string, args ...any) {
	fmt.Fprintln(os.Stderr, printable(fmt.Sprintf(format, args...)))
}

func warn(warnings ...string) {
	for _, warning := range warnings {
		say("warning: %s", warning)
	}
}

// printable escapes whatever a terminal would obey or hide.
func printable(text string) string {
	var b strings.Builder
	for _, r := range text {
		if unicode.IsPrint(r) {
			b.WriteRune(r)
		} else {
			b.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		}
	}
	return b.String()
}

// A progressBar shows the progress of long work on one line of stderr, if that is a terminal.
type progressBar struct {
	on    bool
	next  time.Time
	width int // of what it has shown
}

func newProgressBar() *progressBar {
	info, err := os.Stderr.Stat()
	return &progressBar{on: err == nil && info.Mode()&os.ModeCharDevice != 0, next: time.Now().Add(300 * time.Millisecond)}
}

func (m *progressBar) step(label string) bake.Progress {
	return func(share float64) {
		if now := time.Now(); m.on && now.After(m.next) {
			const cells = 30
			line := fmt.Sprintf("%-12s [%-*s] %3.0f%%", label, cells, strings.Repeat("=", int(share*cells)), 100*share)
			fmt.Fprint(os.Stderr, "\r"+line)
			m.next, m.width = now.Add(100*time.Millisecond), len(line)
		}
	}
}

func (m *progressBar) erase() {
	if m.width > 0 {
		fmt.Fprintf(os.Stderr, "\r%*s\r", m.width, "")
	}
}
