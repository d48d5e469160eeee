// Package source reads input for every format: files within limits, text in any encoding, numbers, references and images.
//
// A format is a package with two functions:
//
//	func Sniff(head []byte) bool                  // head is what [File.Head] gives
//	func Read(*source.File) (*model.Model, error) // the caller fills in the model's Warnings
//
// A [File] and those opened through it share their warnings, images and counts, and belong to one goroutine. Wherever a
// line is asked for, 0 means none.
package source

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"io"
	"io/fs"
	"path"
)

// A File is a model, or something that a model refers to.
type File struct {
	// Name is its path within the file system.
	Name string
	Data []byte
	// Limits has the defaults filled in.
	Limits Limits

	load *load
}

// A load is what the files of one model share.
type load struct {
	fsys     fs.FS
	folder   string                       // of the model
	listings map[string]map[string]string // by folder, from folded names to real ones
	wider    *load                        // of an enclosedFS, once a reference has left it
	images   map[string]image.Image
	missing  image.Image
	warnings warnings
	vertices int
	pixels   int64
}

// Open reads a model's file.
func Open(fsys fs.FS, name string, limits Limits) (*File, error) {
	l := &load{fsys: fsys, folder: path.Dir(name), listings: map[string]map[string]string{}, images: map[string]image.Image{}}
	f, err := l.open(name, limits.withDefaults())
	if err != nil {
		return nil, &Error{File: name, Err: err}
	}
	return f, nil
}

func (l *load) open(name string, limits Limits) (*File, error) {
	if !fs.ValidPath(name) {
		return nil, fmt.Errorf("%w: a name in an fs.FS has forward slashes, and no . or .. or leading slash", fs.ErrInvalid)
	}
	file, err := l.fsys.Open(name)
	if err != nil {
		return nil, withoutPath(err)
	}
	defer file.Close()
	info, err := file.Stat()
	switch {
	case err != nil:
		return nil, withoutPath(err)
	case info.IsDir():
		return nil, errors.New("it is a folder")
	case info.Size() > int64(limits.FileSize):
		return nil, Exceeded("bytes", info.Size(), limits.FileSize, "FileSize")
	}
	// A pipe has no size, and a file may grow.
	data := bytes.NewBuffer(make([]byte, 0, max(info.Size(), 0)+bytes.MinRead))
	if _, err := data.ReadFrom(io.LimitReader(file, min(int64(limits.FileSize), 1<<62)+1)); err != nil {
		return nil, withoutPath(err)
	}
	if data.Len() > limits.FileSize {
		return nil, Exceeded("bytes or more", int64(data.Len()), limits.FileSize, "FileSize")
	}
	return &File{Name: name, Data: data.Bytes(), Limits: limits, load: l}, nil
}

func withoutPath(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return e.Err
	}
	return err
}
