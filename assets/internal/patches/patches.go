// Package patches reads the three plain formats of Bezier patches. Each starts with a count of patches, and the line after
// it tells them apart, whatever the file is called:
//
//   - Newell: a line of 16 indices for each patch, a count of vertices, and a vertex to a line, all parted by commas.
//   - .bpt: two degrees, or two orders, and then the points. One such line may serve all the patches.
//   - .bez: the 16 points of each patch, and nothing else.
//
// Their patches wind either way, so the model is double-sided.
package patches

import (
	"bytes"

	"github.com/camber3d/camber/assets/internal/source"
	"github.com/camber3d/camber/assets/model"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/tessellate"
)

const bicubic = 16 // points

// Sniff reports whether the text starts with a lone count and a line of numbers.
func Sniff(head []byte) bool {
	s := source.ScanHead(head)
	s.Commas = true
	if !s.Next() || s.Int() < 0 || s.More() || !s.Next() || s.Count() < 2 {
		return false
	}
	s.Float()
	return s.Err() == nil
}

type reader struct {
	*source.Scanner
	file     *source.File
	declared int
	patches  source.Patches
	nets     []net
}

// Read returns a model of one node.
func Read(file *source.File) (*model.Model, error) {
	r := reader{Scanner: file.Scan(), file: file}
	countLine := r.readCount()
	var format string
	switch {
	case !r.Next():
		r.Failf("the file ends before its first patch")
	case r.atIndices():
		format = "newell"
		r.readNewell()
	case r.atSize():
		format = "bpt"
		r.readBPT()
	default:
		format = "bez"
		r.cut(r.readPoints(false), 4, 4)
	}
	if err := r.Err(); err != nil {
		return nil, err
	}
	origin := r.recenter()
	surface, err := file.Surface(&r.patches)
	if err != nil {
		return nil, err
	}
	if r.declared != r.patches.Len() {
		file.Warnf(countLine, "the count of patches is %d, but the file has %d", r.declared, r.patches.Len())
	}
	porcelain := &components.Look{Color: components.Hex(0xe6dccb), Specular: components.Gray(0.35), Shininess: 48, DoubleSided: true}
	node := model.Node{
		Transform: components.Transform{Position: origin}, Patch: components.Patch{Surface: surface}, Material: components.Material{Look: porcelain},
	}
	return &model.Model{Format: format, Nodes: []model.Node{node}}, nil
}

func (r *reader) readCount() (line int) {
	if !r.Next() {
		return 0
	}
	words := r.Count()
	declared, err := source.ParseInt(bytes.TrimRight(r.Peek(), ","))
	r.declared = declared
	if err != nil || words > 1 {
		r.Failf("the first line must be the count of patches, but is %s", source.Quote(r.Rest()))
	}
	return r.Line()
}

// wholeNumbers counts the words of the line, or returns 0 unless all are whole numbers.
func wholeNumbers(s source.Scanner) (count int) {
	for ; s.More(); count++ {
		word := s.Word()
		if _, size := source.LeadingInt(word); size < len(word) {
			return 0
		}
	}
	return count
}

// A block is points, and the line of each.
type block struct {
	points []geom.Vec
	lines  []int
}

// readPoints reads from this line on, to the end or, if sized, to the next line of degrees.
func (r *reader) readPoints(sized bool) (b block) {
	for more := r.More(); more && (!sized || !r.atSize()); more = r.Next() {
		words := r.Count()
		if words%3 != 0 {
			for r.More() {
				r.Float() // what is not a number at all is the better message
			}
			r.Failf("%d numbers on a line do not make points of x, y and z", words)
		}
		r.Check(r.file.AddVertices(r.Line(), words/3))
		for r.Err() == nil && r.More() {
			b.points, b.lines = append(b.points, r.Vec()), append(b.lines, r.Line())
		}
	}
	return b
}

// cut makes patches of one size from a block.
func (r *reader) cut(b block, width, height int) {
	size := width * height
	if left := len(b.points) % size; left != 0 {
		r.Check(r.file.Errorf(b.lines[len(b.lines)-1], "patch %d ends after %d of its %d points", r.patches.Len()+len(b.points)/size+1, left, size))
	}
	for i := 0; i+size <= len(b.points); i += size {
		r.add(b.lines[i], tessellate.Rect{DegreeU: width - 1, DegreeV: height - 1}, b.points[i:i+size])
	}
}
