package bake

import (
	"cmp"
	"io"
	"strconv"
	"strings"
	"unicode"

	"github.com/camber3d/camber/gpu/topology"
)

// WriteOBJ writes parts as objects, with their vertex colours and the names of their materials. Each number reads back as
// the float32 that it was. Positions that are too far from the origin for float32 get more digits.
func WriteOBJ(w io.Writer, parts []Part, progress Progress) error {
	o := objWriter{w: w, progress: progress, total: size(parts...), text: []byte("# Baked by Camber\n")}
	for i := range parts {
		o.part(&parts[i], i)
	}
	o.flush()
	return o.err
}

type objWriter struct {
	w    io.Writer
	text []byte
	err  error

	// vertices counts the v lines so far. Those of triangles, which have vt and vn too, are shaded.
	vertices, shaded int64
	material         string

	progress    Progress
	done, total int64
}

func (o *objWriter) part(p *Part, index int) {
	o.text = append(o.text, "o "+cmp.Or(objName(p.Name), "part"+strconv.Itoa(index+1))+"\n"...)
	material := ""
	if p.Look != nil {
		material = objName(p.Look.Name)
	}
	if material != o.material {
		o.text, o.material = append(o.text, "usemtl "+cmp.Or(material, "default")+"\n"...), material
	}
	triangles := p.Topology == topology.TriangleList
	for i := 0; i < len(p.Positions) && o.err == nil; i++ {
		o.position(p, i)
		if len(p.Colors) > 0 {
			o.numbers("", p.Colors[i][:3]...)
		}
		if triangles {
			uv := p.UVs[i]
			if !p.parametric {
				uv[1] = 1 - uv[1] // OBJ counts from the bottom of a texture
			}
			o.numbers("\nvt", uv[:]...)
			o.numbers("\nvn", p.Normals[i][:]...)
		}
		o.endLine()
	}
	n := p.Topology.Corners()
	for corners := p.Indices; len(corners) > 0 && o.err == nil; corners = corners[n:] {
		o.text = append(o.text, "plf"[n-1])
		for _, i := range corners[:n] {
			o.text = strconv.AppendInt(append(o.text, ' '), o.vertices+int64(i)+1, 10)
			start := len(o.text)
			if triangles {
				o.text = strconv.AppendInt(append(o.text, '/'), o.shaded+int64(i)+1, 10)
				o.text = append(o.text, o.text[start:]...)
			}
		}
		o.endLine()
	}
	o.vertices, o.shaded = o.vertices+int64(len(p.Positions)), o.shaded+int64(len(p.Normals))
}

func (o *objWriter) position(p *Part, vertex int) {
	if p.offsets == nil {
		o.numbers("v", p.Positions[vertex][:]...)
		return
	}
	const digits = 15 // as many as a float64 always holds
	at := p.exactPosition(vertex)
	o.text = append(o.text, 'v')
	for _, x := range [...]float64{at.X, at.Y, at.Z} {
		o.text = strconv.AppendFloat(append(o.text, ' '), x, 'g', digits, 64)
	}
}

func (o *objWriter) numbers(keyword string, numbers ...float32) {
	o.text = append(o.text, keyword...)
	for _, x := range numbers {
		o.text = strconv.AppendFloat(append(o.text, ' '), float64(x), 'g', -1, 32)
	}
}

func (o *objWriter) endLine() {
	o.text, o.done = append(o.text, '\n'), o.done+1
	if len(o.text) > 1<<16 {
		o.flush()
	}
}

func (o *objWriter) flush() {
	if o.err == nil {
		_, o.err = o.w.Write(o.text)
	}
	o.text = o.text[:0]
	o.progress.report(o.done, o.total)
}

// objName replaces whatever could end a line, continue it or start a comment, since OBJ has no escapes.
func objName(name string) string {
	return strings.TrimSpace(strings.Map(func(r rune) rune {
		if r == '#' || r == '\\' || !unicode.IsGraphic(r) {
			return '_'
		}
		return r
	}, name))
}
