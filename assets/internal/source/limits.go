package source

import (
	"cmp"
	"errors"
	"fmt"
)

// Limits are those of package assets.
type Limits struct{ FileSize, Vertices, ImagePixels, Nesting int }

func (l Limits) withDefaults() Limits {
	return Limits{cmp.Or(l.FileSize, 1<<30), cmp.Or(l.Vertices, 50_000_000), cmp.Or(l.ImagePixels, 1<<28), cmp.Or(l.Nesting, 1024)}
}

// ErrLimit is in the chain of every error for going past a limit.
var ErrLimit = errors.New("over the limit")

// Exceeded returns the cause for having count things, where a field of [Limits] allows fewer.
func Exceeded(things string, count int64, limit int, field string) error {
	return fmt.Errorf("%d %s are %w of %d (Limits.%s)", count, things, ErrLimit, limit, field)
}

// AddVertices counts vertices or control points toward the model's limit. Call it before making room for them.
func (f *File) AddVertices(line, count int) error {
	if count < 0 || count > f.Limits.Vertices-f.load.vertices {
		total := max(int64(count), int64(f.load.vertices)+int64(count))
		return f.Errorf(line, "%w", Exceeded("vertices", total, f.Limits.Vertices, "Vertices"))
	}
	f.load.vertices += count
	return nil
}

// CheckNesting refuses a depth beyond the limit. What has no parent has depth 1.
func (f *File) CheckNesting(line, depth int) error {
	if depth > f.Limits.Nesting {
		return f.Errorf(line, "%w", Exceeded("levels of nesting", int64(depth), f.Limits.Nesting, "Nesting"))
	}
	return nil
}
