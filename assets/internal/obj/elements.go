package obj

import (
	"bytes"
	"math"
	"slices"
	"strings"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets/internal/source"
	"github.com/camber3d/camber/internal/geom"
)

// A corner has indices from 0. The last two may be none.
type corner struct{ position, uv, normal int32 }

const none = -1

// An element is a face, a polyline or a list of points.
type element struct {
	first, end int32 // in the reader's corners
	smoothing  int32 // flat, byAngle, or a group from 1 up
}

const (
	flat    = 0
	byAngle = -1 // until the file says otherwise
)

var white = mgl32.Vec4{1, 1, 1, 1}

// readPosition reads x y z, and then a weight, or a colour with or without alpha.
func (r *reader) readPosition() {
	r.positions = append(r.positions, r.Vec3())
	if !r.More() {
		return
	}
	extra, n := white, 0
	for ; n < len(extra) && r.More(); n++ {
		extra[n] = r.FloatOrNaN()
	}
	switch {
	case n == 1 && !geom.Finite(extra[0]):
		r.Failf("a vertex's weight is not a finite number")
	case n == 1:
		r.weights = append(padded(r.weights, len(r.positions)-1, 1), extra[0])
	case n == 2 || r.More():
		r.Failf("a vertex has 3, 4, 6 or 7 numbers, but this has %d", 3+n+r.Count())
	default:
		if r.colors == nil {
			r.colors = make([]mgl32.Vec4, 0, r.counts.positions)
		}
		if !geom.Finite(extra[:]...) {
			r.Warnf("vertex colours that are not finite numbers are taken as white")
			extra = white
		}
		r.colors = append(padded(r.colors, len(r.positions)-1, white), extra)
	}
}

func padded[T any](list []T, size int, fill T) []T {
	for len(list) < size {
		list = append(list, fill)
	}
	return list
}

// finishColors brings colours that were written from 0 to 255 into range.
func (r *reader) finishColors() {
	if !slices.ContainsFunc(r.colors, func(c mgl32.Vec4) bool { return max(c[0], c[1], c[2]) > 2 }) {
		return
	}
	for i, c := range r.colors {
		if c != white {
			r.colors[i] = mgl32.Vec4{c[0] / 255, c[1] / 255, c[2] / 255, c[3]}
		}
		if c[3] > 1 {
			r.colors[i][3] = c[3] / 255
		}
	}
}

// readUV turns v over: OBJ counts it from the bottom of the image, and Camber from the top.
func (r *reader) readUV() {
	u, v := r.FloatOrNaN(), float32(0)
	if r.More() {
		v = r.FloatOrNaN()
	}
	for r.More() {
		r.FloatOrNaN()
	}
	if !geom.Finite(u, v) {
		r.Warnf("texture coordinates that are not finite numbers are taken as 0")
		u, v = finiteOrZero(u), finiteOrZero(v)
	}
	r.uvs = append(r.uvs, mgl32.Vec2{u, 1 - v})
}

func finiteOrZero(x float32) float32 {
	if geom.Finite(x) {
		return x
	}
	return 0
}

func (r *reader) readNormal() {
	n := mgl32.Vec3{r.FloatOrNaN(), r.FloatOrNaN(), r.FloatOrNaN()}
	if !geom.Finite(n[:]...) {
		r.Warnf("normals that are not finite numbers are computed from the faces")
		n = mgl32.Vec3{} // which addNormals replaces
	} else if geom.Abs(n[0]*n[0]+n[1]*n[1]+n[2]*n[2]-1) > 1e-5 {
		n = geom.Widen(n).Unit().Narrow()
	}
	r.normals = append(r.normals, n)
}

func (r *reader) readSmoothing() {
	name := strings.ToLower(string(r.Word()))
	if name == "" || name == "0" || name == "off" || name == "null" {
		r.smoothing = flat
		return
	}
	if r.groups == nil {
		r.groups = map[string]int32{}
	}
	if r.groups[name] == 0 {
		r.groups[name] = int32(len(r.groups) + 1)
	}
	r.smoothing = r.groups[name]
}

func (r *reader) readElement(k kind) {
	if r.corners == nil { // most faces are like the first
		r.corners = make([]corner, 0, r.counts.faces*min(r.Count(), 4))
	}
	first := len(r.corners)
	r.corners = r.appendCorners(r.corners)
	switch n := len(r.corners) - first; {
	case k == faces && n == 2:
		r.Warnf("a face with two corners is drawn as a line")
		k = lines
	case len(r.corners) > math.MaxInt32/2:
		r.Failf("the file has more than %d corners", math.MaxInt32/2)
	case n < k.corners():
		r.Failf("a %s needs at least %d corners, but this has %d", [...]string{"point", "line", "face"}[k], k.corners(), n)
	}
	r.addElement(k, first)
}

// addElement takes the corners from first on.
func (r *reader) addElement(k kind, first int) {
	r.parts.of(k).add(len(r.elements))
	r.elements = append(r.elements, element{int32(first), int32(len(r.corners)), r.smoothing})
}

func (r *reader) addCloud() {
	for i := range r.positions {
		c := corner{int32(i), none, none}
		if len(r.normals) == len(r.positions) {
			c.normal = c.position
		}
		r.corners = append(r.corners, c)
	}
	r.addElement(points, 0)
}

// appendCorners reads the rest of the line, as any of v, v/vt, v//vn and v/vt/vn. An index into a list that the file does not
// have at all is dropped, since some exporters write every corner in full.
func (r *reader) appendCorners(corners []corner) []corner {
	for word := r.Word(); word != nil; word = r.Word() {
		c := corner{none, none, none}
		index, at := source.LeadingInt(word)
		if at == 0 {
			r.badCorner(word)
			break
		}
		c.position = r.resolve(index, len(r.positions), r.counts.positions, "vertex")
		if at < len(word) && word[at] == '/' {
			index, size := source.LeadingInt(word[at+1:])
			at += 1 + size
			if size > 0 && r.counts.uvs > 0 {
				c.uv = r.resolve(index, len(r.uvs), r.counts.uvs, "texture coordinate")
			}
		}
		if at < len(word) && word[at] == '/' {
			index, size := source.LeadingInt(word[at+1:])
			at += 1 + size
			if size > 0 && r.counts.normals > 0 {
				c.normal = r.resolve(index, len(r.normals), r.counts.normals, "normal")
			}
		}
		corners = append(corners, c)
		if at < len(word) {
			if word[at] != '#' {
				r.badCorner(word)
			}
			break
		}
	}
	return corners
}

func (r *reader) badCorner(word []byte) {
	if len(word) > 9 && len(bytes.Trim(word, "0123456789-")) == 0 {
		r.Failf("index %s is too large", source.Quote(word))
	}
	r.Failf("%s is not a corner such as 1, 1/2, 1//3 or 1/2/3", source.Quote(word))
}

// resolve counts a negative index back from the last of those so far.
func (r *reader) resolve(index, soFar, total int, name string) int32 {
	switch {
	case index > 0 && index <= total:
		return int32(index - 1)
	case index < 0 && -index <= soFar:
		return int32(soFar + index)
	case index == 0:
		r.Failf("there is no %s 0: indices count from 1", name)
	case index < 0:
		r.Failf("there is no %s %d: only %d come before this line", name, index, soFar)
	default:
		r.Failf("there is no %s %d: the file has %d", name, index, total)
	}
	return 0
}
