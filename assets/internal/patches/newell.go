package patches

import (
	"bytes"

	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/tessellate"
)

// atIndices tells a line of indices, even a short or garbled one, from points with decimal commas.
func (r *reader) atIndices() bool {
	s := *r.Scanner
	return wholeNumbers(s) == bicubic || bytes.Count(s.Peek(), []byte(",")) > 2 || bytes.HasSuffix(s.Peek(), []byte(",")) && s.Count() > 12
}

type indexed struct {
	line    int
	indices [bicubic]int
}

func (r *reader) readNewell() {
	r.Commas = true
	var listed []indexed
	for more := true; more && r.Count() > 1; more = r.Next() {
		if words := r.Count(); words != bicubic {
			r.Failf("patch %d has %d indices, where it needs %d", len(listed)+1, words, bicubic)
		}
		r.Check(r.file.AddVertices(r.Line(), bicubic))
		patch := indexed{line: r.Line()}
		for i := range patch.indices {
			patch.indices[i] = r.Int()
		}
		listed = append(listed, patch)
	}
	if len(listed) == 0 {
		r.Failf("the file has no patches")
	}
	vertices := r.readVertices()
	for _, patch := range listed {
		points := make([]geom.Vec, bicubic)
		for i, index := range patch.indices {
			if index < 1 || index > len(vertices) {
				r.Check(r.file.Errorf(patch.line, "index %d is outside the vertices, which run from 1 to %d", index, len(vertices)))
				return
			}
			points[i] = vertices[index-1]
		}
		r.add(patch.line, tessellate.Rect{}, points)
	}
}

func (r *reader) readVertices() (vertices []geom.Vec) {
	if !r.More() {
		r.Failf("the file ends before its vertices")
	}
	line, declared := r.Line(), r.Int()
	for r.Next() {
		if words := r.Count(); words > 3 {
			r.Failf("%d numbers for a vertex of x, y and z; if they have decimal commas, export the file with decimal points", words)
		} else if len(vertices) == r.file.Limits.Vertices {
			r.Check(r.file.AddVertices(r.Line(), len(vertices)+1))
		}
		vertices = append(vertices, r.Vec())
	}
	if len(vertices) < declared {
		r.Failf("the file ends after %d of the %d vertices that line %d counts", len(vertices), declared, line)
	} else if len(vertices) > declared {
		r.file.Warnf(line, "the count of vertices is %d, but the file has %d", declared, len(vertices))
	}
	return vertices
}
