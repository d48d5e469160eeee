package source

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// An Error is a fault in a file. Its text is one line, with no control characters.
type Error struct {
	File string
	// Line counts from 1. It is 0 where the format has no lines, or the fault is with the whole file.
	Line int
	Err  error
}

func (e *Error) Error() string {
	place := printable(e.File)
	if e.Line > 0 {
		place += ":" + strconv.Itoa(e.Line)
	}
	return place + ": " + printable(e.Err.Error())
}

func (e *Error) Unwrap() error { return e.Err }

// Errorf returns an [*Error].
func (f *File) Errorf(line int, format string, args ...any) error {
	return &Error{File: f.Name, Line: line, Err: fmt.Errorf(format, args...)}
}

const maxWarnings = 100

type warnings struct {
	list     []error
	seen     map[string]bool
	dropped  bool
	rounding bool // WarnOfRounding has been called
}

// Warnf notes something that is missing or ignored. A repeat is left out, also from another line.
func (f *File) Warnf(line int, format string, args ...any) {
	w := &f.load.warnings
	if w.dropped {
		return
	}
	switch cause := fmt.Errorf(format, args...); {
	case w.seen[cause.Error()]:
	case len(w.list) == maxWarnings:
		w.dropped = true
		w.list = append(w.list, f.Errorf(line, "further warnings are left out"))
	default:
		if w.seen == nil {
			w.seen = map[string]bool{}
		}
		w.seen[cause.Error()] = true
		w.list = append(w.list, &Error{File: f.Name, Line: line, Err: cause})
	}
}

// Warnings returns those of all the model's files.
func (f *File) Warnings() []error { return slices.Clone(f.load.warnings.list) }

// Quote returns text from a file as a message shows it: quoted, and short.
func Quote[T string | []byte](text T) string { return `"` + shorten(string(text), 80) + `"` }

// shorten cuts out the middle, since a path or a message ends with what matters.
func shorten(text string, most int) string {
	if len(text) <= most {
		return text
	}
	return strings.ToValidUTF8(text[:most/2], "") + "..." + strings.ToValidUTF8(text[len(text)-most/2:], "")
}

// printable escapes whatever a terminal would obey or hide.
func printable(text string) string {
	var b strings.Builder
	for _, r := range shorten(text, 600) {
		if unicode.IsPrint(r) {
			b.WriteRune(r)
		} else {
			b.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		}
	}
	return b.String()
}
