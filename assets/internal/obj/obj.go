// Package obj reads Wavefront OBJ files, and the MTL files that they name.
//
// An object becomes a node. What it holds is sorted into parts, one for each group, material and kind of element, and these
// are its children, unless there is only one. OBJ does not say which side of a face shows, so all looks are double-sided.
package obj

import (
	"bytes"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets/internal/source"
	"github.com/camber3d/camber/assets/model"
)

// Sniff reports whether the first statements include a vertex, or name a library of materials.
func Sniff(head []byte) bool {
	s := source.ScanHead(head)
	for s.Next() {
		switch keyword := s.Word(); string(keyword) {
		case "v", "vt", "vn", "vp":
			word := s.Word()
			return len(word) > 0 && bytes.ContainsAny(word[:1], "0123456789+-.")
		case "mtllib":
			return true
		default:
			if !isKeyword(keyword) {
				return false
			}
		}
	}
	return false
}

type reader struct {
	*source.Scanner
	file *source.File

	origin    mgl32.Vec3 // which the positions count from
	positions []mgl32.Vec3
	weights   []float32    // may be shorter than positions
	colors    []mgl32.Vec4 // likewise
	uvs       []mgl32.Vec2
	normals   []mgl32.Vec3
	counts    struct{ positions, uvs, normals, faces int } // in the whole file

	corners   []corner
	elements  []element
	smoothing int32 // of the faces to come
	groups    map[string]int32
	// flatCorners were given the normal of their face, and so are vertices of their own.
	flatCorners int

	parts     parts
	freeForm  freeForm
	materials library
}

// Read returns the model.
func Read(file *source.File) (*model.Model, error) {
	r := &reader{Scanner: file.Scan(), file: file, smoothing: byAngle, materials: newLibrary()}
	r.Continued = true
	start := *r.Scanner
	if err := r.makeRoom(start); err != nil {
		return nil, err
	}
	for r.Next() {
		r.statement(r.Word())
	}
	if r.freeForm.open != nil {
		r.Failf("the file ends inside the %s of line %d", r.freeForm.open.keyword, r.freeForm.open.line)
	}
	if err := r.Err(); err != nil {
		return nil, err
	}
	if len(r.positions) == 0 {
		return nil, file.Errorf(r.Line(), "the file has no vertices")
	}
	if len(r.parts.list) == 0 && !r.freeForm.skipped {
		file.Warnf(0, "the file has no faces, so its vertices are shown as points")
		r.addCloud()
	}
	r.finishColors()
	r.recenter(start)
	nodes, err := r.nodes()
	if err != nil {
		return nil, err
	}
	return &model.Model{Format: "obj", Nodes: nodes}, nil
}

// makeRoom counts ahead, to refuse too large a file at once, and to allow indices of vertices that come later.
func (r *reader) makeRoom(s source.Scanner) error {
	n := &r.counts
	for limit := r.file.Limits.Vertices; s.Next(); {
		switch string(s.Word()) {
		case "v":
			n.positions++
		case "vt":
			n.uvs++
		case "vn":
			n.normals++
		case "f":
			n.faces++
		}
		if most := max(n.positions, n.uvs, n.normals); most > limit {
			return r.file.AddVertices(s.Line(), most)
		}
	}
	r.positions, r.uvs = make([]mgl32.Vec3, 0, n.positions), make([]mgl32.Vec2, 0, n.uvs)
	r.normals, r.elements = make([]mgl32.Vec3, 0, n.normals), make([]element, 0, n.faces)
	return nil
}

func (r *reader) statement(keyword []byte) {
	switch string(keyword) {
	case "v":
		r.readPosition()
	case "vt":
		r.readUV()
	case "vn":
		r.readNormal()
	case "f", "fo":
		r.readElement(faces)
	case "l":
		r.readElement(lines)
	case "p":
		r.readElement(points)
	case "o":
		r.parts.setObject(r.Rest())
	case "g":
		r.parts.setGroup(r.Rest())
	case "s":
		r.readSmoothing()
	case "usemtl":
		r.parts.setMaterial(r.Rest(), r.Line())
	case "mtllib":
		r.Check(r.materials.add(r.file, r.Line(), r.Rest()))
	case "vp", "con", "ctech", "stech", "res", "lod", "bevel", "c_interp", "d_interp", "shadow_obj", "trace_obj":
		// These serve trimming, or are hints to Wavefront's own renderer.
	default:
		switch {
		case r.freeFormStatement(string(keyword)):
		case isKeyword(keyword):
			r.Warnf("%s statements are ignored", source.Quote(keyword))
		default:
			r.Failf("%s is not an OBJ statement", source.Quote(keyword))
		}
	}
}

// isKeyword tells another program's extension from damage.
func isKeyword(word []byte) bool {
	for i, c := range word {
		if (c|0x20)-'a' >= 26 && c != '_' && (i < 2 || c-'0' >= 10) {
			return false
		}
	}
	return true
}
