package source

import (
	"errors"
	"io/fs"
	"path"
	"strings"
)

// ErrOutside is in the chain of the error or warning for a reference that leaves the file system.
var ErrOutside = errors.New("was not found inside the root folder")

// liesOutside is ErrOutside for a file that is known to be there.
type liesOutside struct{}

func (liesOutside) Error() string        { return "lies outside the root folder" }
func (liesOutside) Is(target error) bool { return target == ErrOutside }

// An enclosedFS is a folder of a wider file system. The wider one only tells whether a file exists, and no file is read from it.
type enclosedFS interface {
	// Enclosing returns the wider file system, and the folder's name in it.
	Enclosing() (wider fs.FS, folder string)
}

// LiesOutside reports whether a path from this file's folder is known to lead to a file outside the root folder.
func (f *File) LiesOutside(relative string) bool {
	name := path.Join(path.Dir(f.Name), relative)
	return strings.HasPrefix(name, "../") && errors.Is(f.load.whyOutside(name), liesOutside{})
}

// leavesRoot reports whether a name climbs out of the file system, or follows a link that an os.Root refuses.
func (l *load) leavesRoot(name string) bool {
	if strings.HasPrefix(name, "../") {
		return true
	}
	_, err := fs.Stat(l.fsys, name)
	return err != nil && withoutPath(err).Error() == "path escapes from parent" // os exports no error for this
}

// whyOutside returns the cause for a name that leaves the root.
func (l *load) whyOutside(name string) error {
	enclosed, ok := l.fsys.(enclosedFS)
	if !ok {
		return ErrOutside
	}
	if l.wider == nil {
		fsys, folder := enclosed.Enclosing()
		l.wider = &load{fsys: fsys, folder: folder, listings: map[string]map[string]string{}}
	}
	if _, exists := l.wider.locate(path.Join(l.wider.folder, name)); exists {
		return liesOutside{}
	}
	return errNotFound
}
