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

// Limits keep a file from taking more than its share of memory. A field that is zero has its default.
type Limits struct {
	// FileSize is in bytes, for each file. The default is 1 GiB.
	FileSize int
	// Vertices counts the vertices and control points of a model. The default is 50 million.
	Vertices int
	// ImagePixels is for each image. The default is 16,384 squared. Together, a model's images may have four times as many.
	ImagePixels int
	// Nesting is the depth of a tree of nodes. The default is 1,024.
	Nesting int
}

// An Error is what [Load] returns, and what a model's Warnings hold: the File, the Line or 0, and the cause Err. Its
// text is one line that is safe to print.
type Error = source.Error

// Causes to test for with [errors.Is], beside those of io/fs.
var (
	// ErrLimit is for going past one of the [Limits].
	ErrLimit = source.ErrLimit
	// ErrOutside is for a reference that leaves the file system. Its file may or may not exist out there.
	ErrOutside = source.ErrOutside
)

// A Loader loads models within limits of the caller's choice.
type Loader struct{ Limits Limits }

// Load reads a model, and the files that it refers to, within the default limits.
func Load(fsys fs.FS, name string) (*Model, error) { return Loader{}.Load(fsys, name) }

// Load reads a model, and the files that it refers to.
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
