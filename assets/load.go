package assets

import (
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/camber3d/camber/assets/internal/gltf"
	"github.com/camber3d/camber/assets/internal/obj"
	"github.com/camber3d/camber/assets/internal/patches"
	"github.com/camber3d/camber/assets/internal/radiant"
	"github.com/camber3d/camber/assets/internal/source"
)

// Limits cap the memory that loading a model can take. A field that is zero has its default.
type Limits struct {
	// FileSize is the largest size of each file, in bytes. The default is 1 GiB.
	FileSize int
	// Vertices is the most vertices and control points in one model. The default is 50 million.
	Vertices int
	// ImagePixels is the most pixels in each image. The default is 16,384 squared. All the images of a model together may
	// have four times as many pixels.
	ImagePixels int
	// Nesting is the greatest depth of a tree of nodes. The default is 1,024.
	Nesting int
}

// An Error is a fault in a file. The error that [Load] returns is an *Error, and so is each of a model's Warnings. File
// names the file, and Err is the cause. Line counts from 1, and is 0 if the fault has no line. The error's text is one line
// that is safe to print.
type Error = source.Error

// These are causes to test for with [errors.Is]. The errors of io/fs can be causes too.
var (
	// ErrLimit is the cause when a model exceeds one of the [Limits].
	ErrLimit = source.ErrLimit
	// ErrOutside is the cause of an error or a warning when a model refers to a path outside the fs.FS. A file may or may
	// not exist at that path.
	ErrOutside = source.ErrOutside
)

// A Loader loads models within limits of the caller's choice.
type Loader struct{ Limits Limits }

// Load reads a model, and the files that the model refers to, within the default [Limits]. On failure, Load returns nil and
// an [*Error].
func Load(fsys fs.FS, name string) (*Model, error) { return Loader{}.Load(fsys, name) }

// Load reads a model, and the files that the model refers to, within the loader's limits. On failure, Load returns nil and
// an [*Error].
func (l Loader) Load(fsys fs.FS, name string) (*Model, error) {
	file, err := source.Open(fsys, name, source.Limits(l.Limits))
	if err != nil {
		return nil, err
	}
	format, err := formatOf(file)
	if err != nil {
		return nil, err
	}
	m, err := format.read(file)
	if err != nil {
		return nil, err
	}
	m.Warnings = append(m.Warnings, file.Warnings()...)
	return m, nil
}

type format struct {
	extensions []string
	sniff      func(head []byte) bool
	read       func(*source.File) (*Model, error)
}

// formats has the surest signs first.
var formats = [...]format{
	{[]string{".gltf", ".glb"}, gltf.Sniff, gltf.Read},
	{[]string{".map"}, radiant.Sniff, radiant.Read},
	{[]string{".obj"}, obj.Sniff, obj.Read},
	{[]string{".bpt", ".bez"}, patches.Sniff, patches.Read},
}

func formatOf(file *source.File) (*format, error) {
	if len(file.Data) == 0 {
		return nil, file.Errorf(0, "the file is empty")
	}
	extension := strings.ToLower(path.Ext(file.Name))
	if i := slices.IndexFunc(formats[:], func(f format) bool { return slices.Contains(f.extensions, extension) }); i >= 0 {
		return &formats[i], nil
	}
	head := file.Head()
	if i := slices.IndexFunc(formats[:], func(f format) bool { return f.sniff(head) }); i >= 0 {
		return &formats[i], nil
	}
	return nil, file.Errorf(0, "unknown format: it is not glTF, GLB, OBJ, a Radiant map, or a Newell, .bpt or .bez file")
}
