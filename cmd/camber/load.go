package main

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/camber3d/camber/assets"
)

const rootHint = "; widen that with --root"

// load reads the model and prints its warnings. It notes the files that it looked for in seen, which may be nil.
func (o *options) load(seen stamps) (*assets.Model, error) {
	if o.file == "" {
		return assets.TeaSet(), nil
	}
	seen.note(o.file)
	if _, err := os.Stat(o.file); err != nil {
		return nil, fmt.Errorf("%s: %w", o.file, withoutPath(err))
	}
	folder := cmp.Or(o.root, filepath.Dir(o.file))
	root, err := os.OpenRoot(folder)
	if err != nil {
		return nil, fmt.Errorf("%s: cannot be the root: %w", folder, withoutPath(err))
	}
	defer root.Close()
	name, ok := within(folder, o.file)
	if !ok {
		return nil, usagef("%s is not inside --root %s", o.file, folder)
	}
	m, err := assets.Load(&files{root.FS(), folder, name, o.file, seen}, name)

	// Messages start with a name inside the root, and users know it from where they stand.
	reword := func(cause error) error {
		message := cause.Error()
		if errors.Is(cause, assets.ErrOutside) {
			message += rootHint
		}
		if rest, ok := strings.CutPrefix(message, printable(name)+":"); ok {
			return errors.New(printable(o.file + ":" + rest))
		}
		return errors.New(printable(strings.TrimSuffix(filepath.Join(folder, "_"), "_") + message))
	}
	if err != nil {
		return nil, reword(err)
	}
	for i, warning := range m.Warnings {
		m.Warnings[i] = reword(warning)
		warn(m.Warnings[i].Error())
	}
	return m, nil
}

// within returns a file's name in the fs.FS of a folder, as the paths are written or else as their links lead.
func within(folder, file string) (string, bool) {
	followed := func(path string) (string, error) {
		path, _ = filepath.Abs(path)
		return filepath.EvalSymlinks(path)
	}
	for _, resolve := range []func(string) (string, error){filepath.Abs, followed} {
		outer, errOuter := resolve(folder)
		inner, errInner := resolve(filepath.Dir(file))
		if between, err := filepath.Rel(outer, inner); errors.Join(err, errOuter, errInner) == nil && filepath.IsLocal(between) {
			return strings.ToValidUTF8(filepath.ToSlash(filepath.Join(between, filepath.Base(file))), "?"), true
		}
	}
	return "", false
}

// files is a root folder. The model itself may be a link that leads out of it, or a pipe, since the user named it.
type files struct {
	root        fs.FS
	folder      string
	model, path string
	seen        stamps
}

func (f *files) Open(name string) (fs.File, error) {
	if name == f.model {
		return os.Open(f.path)
	}
	return f.root.Open(name)
}

// Stat comes before every reference is opened, so it also sees those that are missing as yet.
func (f *files) Stat(name string) (fs.FileInfo, error) {
	info, err := fs.Stat(f.root, name)
	const mostMissing = 256 // a map looks for each texture in many places
	if errors.Is(err, fs.ErrNotExist) && len(f.seen) < mostMissing || err == nil && !info.IsDir() {
		f.seen.note(filepath.Join(f.folder, filepath.FromSlash(name)))
	}
	return info, err
}

// blame puts the model's name before an error.
func (o *options) blame(err error) error { return fmt.Errorf("%s: %w", o.title(), err) }

func (o *options) title() string { return cmp.Or(o.file, "the tea set") }
