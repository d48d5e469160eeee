package tessellate

import (
	"fmt"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/reuse"
)

// Sections aim at a few thousand vertices: N-patches come at lower rates than other spans.
const (
	sectionSpans    = 32
	sectionNPatches = 256
)

// builder turns a shape into spans. It keeps its scratch memory between edits.
type builder struct {
	*Snapshot
	axes       [2]axis
	layers     []layer
	bezierGrid []node
	scratch    *[maxNet]node
	stitcher   stitcher
	normals    []geom.Vec
}

// A layer is the control values of a patch that make one field, or its position.
type layer struct {
	firstChannel, channelCount int
	nodes                      []node
}

var wholeDomain = []float64{0, 1} // never written

func (b *builder) build(s *Snapshot) error {
	b.Snapshot = s
	if b.scratch == nil {
		b.scratch = new([maxNet]node)
	}
	defer func() { b.Snapshot = nil }()
	s.store.reset()
	s.patches, s.spans, s.order, s.sections = s.patches[:0], s.spans[:0], s.order[:0], s.sections[:0]
	b.findAttributes()
	if err := s.shape.Displacement.check(); err != nil {
		return fmt.Errorf("displacement: %w", err)
	}
	for i := range s.shape.Rects {
		if err := b.addRect(&s.shape.Rects[i]); err != nil {
			return fmt.Errorf("rect %d: %w", i, err)
		}
	}
	s.rectSpans = len(s.spans)
	for i := range s.shape.Tris {
		if err := b.addTri(&s.shape.Tris[i]); err != nil {
			return fmt.Errorf("tri %d: %w", i, err)
		}
	}
	if err := b.addNPatches(&s.shape.NPatches); err != nil {
		return fmt.Errorf("the N-patches: %w", err)
	}
	s.bounds, s.reach = geom.Box{}, s.shape.Displacement.reach()
	for i := range s.sections {
		s.sections[i].bounds.Pad(s.reach)
		if i == 0 {
			s.bounds = s.sections[0].bounds
		}
		s.bounds.Join(s.sections[i].bounds)
	}
	return nil
}

// findAttributes finds the channels that the shape's meshes will have.
func (b *builder) findAttributes() {
	b.hasColors, b.extras, b.degree = false, 0, 0
	note := func(a *Attributes) {
		b.hasColors, b.extras = b.hasColors || len(a.Colors) > 0, max(b.extras, len(a.Extra))
	}
	for i := range b.shape.Rects {
		note(&b.shape.Rects[i].Attributes)
	}
	for i := range b.shape.Tris {
		note(&b.shape.Tris[i].Attributes)
	}
	if b.HasNPatches() {
		note(&b.shape.NPatches.Attributes)
	}
}

// layOut checks a patch's control values, and sorts them into layers with the position first.
func (b *builder) layOut(points []mgl32.Vec3, weights []float32, a *Attributes) error {
	if err := checkValues(points, weights, a, b.extras); err != nil {
		return err
	}
	b.layers = b.layers[:0]
	add := func(firstChannel, channelCount int, valueAt func(i, c int) float32) {
		for first := 0; first < channelCount; first += 3 {
			l := reuse.Push(&b.layers)
			l.firstChannel, l.channelCount, l.nodes = firstChannel+first, min(3, channelCount-first), reuse.Resize(l.nodes, len(points))
			for i := range l.nodes {
				l.nodes[i] = node{3: 1}
				for c := range l.channelCount {
					l.nodes[i][c] = valueAt(i, first+c)
				}
				if len(weights) > 0 {
					l.nodes[i][3] = weights[i]
				}
			}
		}
	}
	add(positionChannel, 3, func(i, c int) float32 { return points[i][c] })
	if len(a.Normals) > 0 {
		add(normalChannel, 3, func(i, c int) float32 { return a.Normals[i][c] })
	}
	if len(a.UVs) > 0 {
		add(uvChannel, 2, func(i, c int) float32 { return a.UVs[i][c] })
	}
	if len(a.Colors) > 0 {
		add(colorChannel, 4, func(i, c int) float32 { return a.Colors[i][c] })
	} else if b.hasColors {
		add(colorChannel, 4, func(int, int) float32 { return 1 })
	}
	add(extraChannel, b.extras, func(i, c int) float32 { return a.Extra[c][i] })
	return nil
}

// addSpan appends a span to the last patch. nodesOf gives the span's control values in each layer.
func (b *builder) addSpan(cell [2]int32, nodesOf func(l *layer, dst *[maxNet]node) bernstein) *span {
	sp := reuse.Push(&b.spans)
	*sp = span{patch: int32(len(b.patches) - 1), cell: cell, fields: b.store.fields.Take(len(b.layers) - 1)}
	for i := range b.layers {
		l := &b.layers[i]
		basis := nodesOf(l, b.scratch)
		nodes := b.scratch[:basis.size()]
		if i == 0 {
			b.store.shapeSpan(sp, basis, nodes)
		} else {
			f := &sp.fields[i-1]
			f.firstChannel, f.channelCount = l.firstChannel, l.channelCount
			b.store.shapeNet(&f.net, basis, nodes, &node{})
		}
	}
	return sp
}

// openSection makes sure that the last section has room for more spans.
func (b *builder) openSection(more, capacity int) {
	if last := len(b.sections) - 1; last < 0 || len(b.order)-b.sections[last].first+more > capacity {
		*reuse.Push(&b.sections) = section{first: len(b.order), bounds: geom.Empty()}
	}
}

func (b *builder) addToSection(index int) {
	b.order = append(b.order, int32(index))
	last := &b.sections[len(b.sections)-1]
	last.end = len(b.order)
	last.bounds.Join(b.spans[index].bounds)
}

// addTriangle appends a patch of one triangular span.
func (b *builder) addTriangle(capacity int, nodesOf func(l *layer, dst *[maxNet]node) bernstein) {
	b.patches = append(b.patches, patch{first: len(b.spans), breaks: [2][]float64{wholeDomain, wholeDomain}})
	b.addSpan([2]int32{}, nodesOf)
	b.openSection(1, capacity)
	b.addToSection(len(b.spans) - 1)
}

func (b *builder) addTri(t *Tri) error {
	basis := bernstein{u: 1, triangle: true}
	for basis.size() < len(t.Points) && basis.u < MaxDegree {
		basis.u++
	}
	if basis.size() != len(t.Points) {
		return fmt.Errorf("%d points, but a triangle has 3, 6, 10, 15, 21, 28 or 36", len(t.Points))
	}
	if err := b.layOut(t.Points, nil, &t.Attributes); err != nil {
		return err
	}
	b.degree = max(b.degree, int(basis.u))
	b.addTriangle(sectionSpans, func(l *layer, dst *[maxNet]node) bernstein {
		copy(dst[:], l.nodes)
		return basis
	})
	return nil
}
