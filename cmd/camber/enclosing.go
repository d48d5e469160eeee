package main

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
)

// Enclosing returns the root's volume, and the root's name in it. The loader looks there for a reference that leaves the root,
// so that the hint to widen --root comes only where that would help. It reads no file there.
func (f *files) Enclosing() (wider fs.FS, folder string) {
	absolute, _ := filepath.Abs(f.folder) // without a working folder, nothing is found
	volume := filepath.VolumeName(absolute)
	return os.DirFS(volume + string(filepath.Separator)), path.Join(".", filepath.ToSlash(absolute[len(volume):]))
}
