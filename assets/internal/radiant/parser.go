package radiant

import (
	"math"
	"strings"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets/internal/source"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/tessellate"
)

type parser struct {
	lexer
	palette palette
	cutter  cutter
}

func (p *parser) entities() (list []entity) {
	p.version()
	for len(list) == 0 || p.peek() != 0 {
		list = append(list, p.entity())
	}
	return list
}

func (p *parser) entity() entity {
	p.expect('{')
	e := entity{line: p.last, keys: components.Keys{}, byMaterial: map[*material]*group{}}
	var brushes []brush
	for p.err == nil && !p.accept('}') {
		switch p.peek() {
		case '"':
			p.key(&e)
		case '{':
			if b := p.primitive(&e); len(b.sides) > 0 {
				brushes = append(brushes, b)
			}
		default:
			p.unexpected(p.word(), `a key, a brush, a patch or "}"`)
		}
	}
	if strings.EqualFold(e.keys["classname"], "worldspawn") {
		e.transform = components.Transform{}
	}
	for i := 0; i < len(brushes) && p.err == nil; i++ { // now that the origin is known
		p.check(p.cutter.addBrush(p.file, &e, &brushes[i]))
	}
	return e
}

func (p *parser) key(e *entity) {
	key, value := p.quoted(), p.quoted()
	e.keys[key] = value
	switch strings.ToLower(key) {
	case "origin":
		p.numbersOf(key, value, e.transform.Position[:])
	case "rotation":
		if axes := (mgl32.Mat3{}); p.numbersOf(key, value, axes[:]) {
			if q := mgl32.Mat4ToQuat(axes.Mat4()); geom.Finite(q.Dot(q)) {
				e.transform.Rotation = q
			}
		}
	}
}

// numbersOf fills dst from a value that has just so many. Games give the same keys other meanings, so any other is let be.
func (p *parser) numbersOf(key, value string, dst []float32) bool {
	words := strings.Fields(value)
	if len(words) != len(dst) {
		p.file.Warnf(p.last, "%s does not have %d numbers, and does not place its entity", source.Quote(key), len(dst))
		return false
	}
	for i, word := range words {
		var err error
		dst[i], err = source.ParseFloat([]byte(word))
		if err != nil {
			p.failf("%s: %w", source.Quote(key), err)
		}
	}
	return true
}

// primitive adds a patch to an entity, or returns a brush.
func (p *parser) primitive(e *entity) (b brush) {
	p.expect('{')
	b.line = p.last
	if p.peek() == '(' || p.peek() == '}' {
		p.sides(&b, p.threePoints, p.axialSide)
		return b
	}
	switch word := p.word(); strings.ToLower(string(word)) {
	case "brushdef":
		p.expect('{')
		p.sides(&b, p.threePoints, p.matrixSide)
	case "brushdef2", "brushdef3":
		p.expect('{')
		b.fromOrigin = true
		p.sides(&b, p.equation, p.matrixSide)
	case "patchdef2":
		p.patch(e, false)
	case "patchdef3":
		p.patch(e, true)
	default:
		p.unexpected(word, "a plane, brushDef, brushDef3, patchDef2 or patchDef3")
	}
	p.expect('}')
	return b
}

// sides reads up to the closing brace.
func (p *parser) sides(b *brush, readPlane func() plane, readTexture func(*side)) {
	for count := 1; p.err == nil && !p.accept('}'); count++ {
		s := side{plane: readPlane()}
		readTexture(&s)
		p.skipFlags()
		switch {
		case count > maxSides:
			p.failf("a brush's sides are %w of %d", source.ErrLimit, maxSides)
		case s.normal == geom.Vec{}:
			p.file.Warnf(p.last, "a side whose plane has no direction is left out")
		default:
			b.sides = append(b.sides, s)
		}
	}
}

func (p *parser) point() geom.Vec {
	p.expect('(')
	v := p.vector()
	p.expect(')')
	return v
}

// threePoints reads a plane whose points run clockwise, as seen from outside.
func (p *parser) threePoints() plane {
	a, b, c := p.point(), p.point(), p.point()
	normal := a.Sub(b).Cross(c.Sub(b)).Unit()
	return plane{normal, normal.Dot(b)}
}

func (p *parser) equation() plane {
	p.expect('(')
	normal, d := p.vector(), p.number()
	p.expect(')')
	return plane{normal.Unit(), -d / normal.Len()}
}

func (p *parser) material() *material {
	name := p.name()
	if p.err != nil {
		return &material{}
	}
	m, err := p.palette.find(p.last, name)
	p.check(err)
	return m
}

// axialSide reads a texture that is placed in texels: by a shift, a turn and a scale, or along Valve's two axes.
func (p *parser) axialSide(s *side) {
	s.material = p.material()
	if p.peek() == '[' {
		for i := range s.mapping {
			p.expect('[')
			s.mapping[i] = gradient{p.textureVector(), p.textureNumber()}
			p.expect(']')
		}
		p.textureNumber() // the axes are turned already
	} else {
		s.mapping[0].offset, s.mapping[1].offset = p.textureNumber(), p.textureNumber()
		s.mapping[0].axis, s.mapping[1].axis = nearestAxes(s.normal, p.textureNumber())
	}
	for i := range s.mapping {
		s.mapping[i] = s.mapping[i].inRepeats(p.textureNumber(), s.material.size[i])
	}
}

// matrixSide reads a texture that is placed within its plane, in repeats.
func (p *parser) matrixSide(s *side) {
	across, down := planeAxes(s.normal)
	p.expect('(')
	for i := range s.mapping {
		p.expect('(')
		row := p.textureVector()
		p.expect(')')
		s.mapping[i] = gradient{across.Scale(row.X).Add(down.Scale(row.Y)), row.Z}
	}
	p.expect(')')
	s.material = p.material()
}

func (p *parser) patch(e *entity, subdivided bool) {
	p.expect('{')
	m := p.material()
	p.expect('(')
	columns, rows := p.number(), p.number()
	var subdivisions [2]float64
	if subdivided {
		subdivisions = [2]float64{p.number(), p.number()}
	}
	p.skipFlags()
	p.expect(')')
	const shortestPoint = len("(0 0 0 0 0)")
	switch {
	case min(columns, rows) < 3 || math.Mod(columns, 2) != 1 || math.Mod(rows, 2) != 1:
		p.failf("a patch has %v by %v points, but each side needs an odd number, from 3", columns, rows)
	case columns*rows > float64(len(p.text)/shortestPoint):
		p.failf("the file ends too soon for a patch of %v by %v points", columns, rows)
	default:
		p.check(p.file.AddVertices(p.last, int(columns*rows)))
	}
	if p.err != nil {
		return
	}
	r := tessellate.Rect{DegreeU: 2, DegreeV: 2, Width: int(columns), Height: int(rows)}
	r.Points, r.Attributes.UVs = make([]mgl32.Vec3, r.Width*r.Height), make([]mgl32.Vec2, r.Width*r.Height)
	p.expect('(')
	for column := 0; column < r.Width && p.err == nil; column++ {
		p.expect('(')
		for i := column; i < len(r.Points); i += r.Width {
			p.expect('(')
			point := p.vector()
			r.Points[i] = snap(p.file, p.last, point)
			r.Attributes.UVs[i] = mgl32.Vec2{float32(p.textureNumber()), float32(p.textureNumber())}
			p.expect(')')
		}
		p.expect(')')
	}
	p.expect(')')
	p.expect('}')
	if subdivisions[0] == 1 {
		straighten(&r, 1, r.Width)
	}
	if subdivisions[1] == 1 {
		straighten(&r, r.Width, r.Height)
	}
	g := e.group(m)
	g.patches = append(g.patches, r)
}

// straighten centres the middle points of the spans along one side, which has count points, a stride apart. With one
// subdivision a game never uses them, so authors leave them anywhere.
func straighten(r *tessellate.Rect, stride, count int) {
	for i, uvs := 0, r.Attributes.UVs; i < len(r.Points); i++ {
		if i/stride%count%2 == 1 {
			r.Points[i] = r.Points[i-stride].Mul(0.5).Add(r.Points[i+stride].Mul(0.5))
			uvs[i] = uvs[i-stride].Mul(0.5).Add(uvs[i+stride].Mul(0.5))
		}
	}
}
