package source

import (
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"path"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// notFound is fs.ErrNotExist, in words that follow a reference.
type notFound string

const errNotFound = notFound("was not found")

func (e notFound) Error() string      { return string(e) }
func (notFound) Is(target error) bool { return target == fs.ErrNotExist }

// Open reads the file that a reference leads to. Its error starts with the reference and has no place, so that it can
// follow a word such as "buffer" in an error or a warning.
func (f *File) Open(reference string) (*File, error) {
	name, err := f.Find(reference)
	if err != nil {
		return nil, err
	}
	found, err := f.load.open(name, f.Limits)
	if err != nil {
		return nil, fmt.Errorf("%s cannot be read: %w", Quote(reference), err)
	}
	return found, nil
}

// Find returns the name of the regular file that a reference leads to. It forgives backslashes, percent-escapes, quotes and
// letter case. Where the path leads nowhere, as one from another machine does, it tries ever shorter ends of it beside this
// file and beside the model. Its error is as for [File.Open].
func (f *File) Find(reference string) (string, error) {
	spellings := []string{strings.Trim(reference, `"`)}
	if plain, err := url.PathUnescape(spellings[0]); err == nil && plain != spellings[0] {
		spellings = append(spellings, plain)
	}
	folders := slices.Compact([]string{path.Dir(f.Name), f.load.folder})
	var cause error = errNotFound
	var ends []string
	for _, spelling := range spellings {
		spelling = strings.ReplaceAll(spelling, `\`, "/")
		ends = appendEnds(ends, spelling)
		if scheme, _, ok := strings.Cut(spelling, "://"); ok && len(scheme) > 1 && !strings.EqualFold(scheme, "file") {
			cause = notFound("is on a network, and no copy is beside the model")
		}
		if first, _, _ := strings.Cut(spelling, "/"); first == "" || strings.HasSuffix(first, ":") {
			continue // absolute
		}
		for _, folder := range folders {
			name := path.Join(folder, spelling)
			if found, ok := f.load.locate(name); ok {
				return found, nil
			}
			if folder == folders[0] && !errors.Is(cause, ErrOutside) && f.load.leavesRoot(name) {
				cause = f.load.whyOutside(name)
			}
		}
	}
	for _, end := range ends {
		for _, folder := range folders {
			if found, ok := f.load.locate(path.Join(folder, end)); ok {
				return found, nil
			}
		}
	}
	return "", fmt.Errorf("%s %w", Quote(reference), cause)
}

// appendEnds appends b/c.png and then c.png, for /a/../b/c.png.
func appendEnds(ends []string, name string) []string {
	const deepest = 8
	parts := strings.Split(path.Clean("/"+name), "/")
	for i := max(1, len(parts)-deepest); i < len(parts); i++ {
		ends = append(ends, path.Join(parts[i:]...))
	}
	return ends
}

// locate finds a file, in any letter case. A pipe or a device does not count, since reading one might never end.
func (l *load) locate(name string) (string, bool) {
	if !fs.ValidPath(name) {
		return "", false
	}
	if l.isRegular(name) {
		return name, true
	}
	found := "."
	for part := range strings.SplitSeq(name, "/") {
		listing := l.list(found)
		spelled, ok := listing[part]
		if !ok {
			spelled, ok = listing[fold(part)]
			if !ok {
				return "", false
			}
		}
		found = path.Join(found, spelled)
	}
	return found, l.isRegular(found)
}

func (l *load) isRegular(name string) bool {
	info, err := fs.Stat(l.fsys, name)
	return err == nil && info.Mode().IsRegular()
}

// list maps a folder's names, both folded and as they are, to the real ones.
func (l *load) list(folder string) map[string]string {
	listing, ok := l.listings[folder]
	if ok {
		return listing
	}
	listing = map[string]string{}
	if info, err := fs.Stat(l.fsys, folder); err == nil && info.IsDir() {
		entries, _ := fs.ReadDir(l.fsys, folder) // what cannot be listed is not found
		for _, entry := range entries {
			listing[fold(entry.Name())] = entry.Name()
		}
		for _, entry := range entries {
			listing[entry.Name()] = entry.Name()
		}
	}
	l.listings[folder] = listing
	return listing
}

// fold also composes accents, which macOS keeps apart from their letters, and makes all spaces plain.
func fold(name string) string { return strings.ToLower(norm.NFKC.String(name)) }
