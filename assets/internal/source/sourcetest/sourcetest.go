// Package sourcetest helps to test the readers of formats.
package sourcetest

import (
	"errors"
	"strings"
	"testing"
	"testing/fstest"
	"unicode"

	"github.com/camber3d/camber/assets/internal/source"
)

// Open puts files in memory, given as names and contents in turn, and opens the first.
func Open(t testing.TB, limits source.Limits, files ...string) *source.File {
	t.Helper()
	fsys := fstest.MapFS{}
	for i := 0; i < len(files); i += 2 {
		fsys[files[i]] = &fstest.MapFile{Data: []byte(files[i+1])}
	}
	file, err := source.Open(fsys, files[0], limits)
	if err != nil {
		t.Fatal(err)
	}
	return file
}

// Refused checks that an error is one short, printable line that names its file and holds each of the words.
func Refused(t testing.TB, err error, words ...string) {
	t.Helper()
	if placed, ok := errors.AsType[*source.Error](err); !ok || placed.File == "" {
		t.Fatalf("got %v, want an error with a place, and %q", err, words)
	}
	if text := err.Error(); len(text) > 5000 || strings.ContainsFunc(text, unicode.IsControl) {
		t.Errorf("%q is not one short line", text)
	}
	for _, word := range words {
		if !strings.Contains(err.Error(), word) {
			t.Errorf("%q lacks %q", err, word)
		}
	}
}

// Warned checks that there is one warning for each of the phrases, in their order.
func Warned(t testing.TB, file *source.File, phrases ...string) {
	t.Helper()
	warnings := file.Warnings()
	for i := range max(len(warnings), len(phrases)) {
		if i >= min(len(warnings), len(phrases)) || !strings.Contains(warnings[i].Error(), phrases[i]) {
			t.Errorf("warnings are %q, want %q", warnings, phrases)
			return
		}
	}
}
