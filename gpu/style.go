package gpu

import (
	"image"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/reuse"
)

// A layer is a part of a pass's order. Only solid batches can be merged out of the order of their draws.
type layer uint8

const (
	underlay layer = iota
	solid
	unwritten // tested against the depth, but not part of it
	blended
	overlay
	volumes
	layerCount
)

// A style is a Style, and where its batches go.
type style struct {
	Style
	pass        *pass
	layer       layer
	shaded      bool
	textureSize image.Point
	id          int // as in Batch
}

// variant is what, besides its block, decides an item's style.
type variant struct {
	scene                               *scene
	perPixel, unlit, transformed, under bool
	colors                              [2]bool
	lights                              [MaxPixelLights]uint16
}

type lightingKey struct {
	block *block
	variant
}

// styles numbers the distinct styles of a frame.
type styles struct {
	list      []style
	numbers   map[style]int32
	lightings reuse.Stock[PixelLighting]
	lit       map[lightingKey]*PixelLighting
}

func (s *styles) reset() {
	if s.numbers == nil {
		s.numbers, s.lit = map[style]int32{}, map[lightingKey]*PixelLighting{}
	}
	clear(s.numbers)
	clear(s.lit)
	clear(s.list)
	s.list = s.list[:0]
	s.lightings.Reset()
}

func (s *styles) number(st *style) int32 {
	n, known := s.numbers[*st]
	if !known {
		n = int32(len(s.list))
		s.numbers[*st], s.list = n, append(s.list, *st)
	}
	return n
}

// volumeStyle is that of a pass's shadow volumes.
func (s *styles) volumeStyle(p *pass) int32 { return s.number(&style{pass: p, layer: volumes}) }

func (s *styles) assign(it *item) {
	b, p := it.block, it.scene.pass
	v := variant{scene: it.scene, under: it.under && b.Depth.NoTest, transformed: it.isTransformed()}
	if it.PerPixel {
		v.perPixel, v.unlit, v.colors, v.lights = true, !it.isLit(), it.colors(), it.lights
	}
	id := 0
	if !p.Focus.Empty() {
		id = it.id
	}
	if b.last.variant != v || !p.Focus.Empty() {
		st := s.styleOf(b, &v)
		st.id = id
		b.last.variant, b.last.style = v, s.number(&st)
	}
	it.style = b.last.style
	if it.outline.Width > 0 {
		line := State{Depth: Depth{NoTest: b.Depth.NoTest}}
		if it.outline.Color[3] < 1 {
			line.Blend = Alpha
		}
		st := newStyle(&line, p, v.under)
		st.id = id
		it.outlineStyle = s.number(&st)
	}
}

func newStyle(s *State, p *pass, under bool) style {
	st := style{pass: p, Style: Style{
		Blend: s.Blend, Cutoff: max(s.Cutoff, 0), PixelShader: s.PixelShader, TestDepth: !s.Depth.NoTest, WriteDepth: !s.Depth.NoWrite && s.Blend == Opaque,
	}}
	if s.Texture.Image != nil {
		st.Texture, st.textureSize = s.Texture, s.Texture.Image.Bounds().Size()
	}
	switch {
	case under:
		st.layer = underlay
	case !st.TestDepth:
		st.layer = overlay
	case s.Blend != Opaque:
		st.layer = blended
	case !st.WriteDepth:
		st.layer = unwritten
	default:
		st.layer, st.shaded = solid, p.hasVolumes
	}
	return st
}

func (s *styles) styleOf(b *block, v *variant) style {
	st := newStyle(&b.State, v.scene.pass, v.under)
	// A shader in a flat pass may bring a perspective of its own.
	st.OwnDepth = v.transformed || st.pass.depth.Flat && b.Vertex.Shader != nil
	st.Projected = b.needs.Has(ProjectedTextures) && !v.transformed
	if (st.OwnDepth || st.Projected) && b.Vertex.Fog.Mode != vertex.NoFog {
		st.FogColor = b.Vertex.Fog.Color
	}
	if v.perPixel {
		key := lightingKey{b, *v}
		if s.lit[key] == nil {
			s.lit[key] = s.lightings.Take()
			s.lit[key].describe(b, v, st.shaded)
		}
		st.Lighting, st.shaded = s.lit[key], false
	}
	return st
}

func (l *PixelLighting) describe(b *block, v *variant, receives bool) {
	state, scene := &b.Vertex, v.scene
	*l = PixelLighting{
		Unproject: scene.unproject(), ToWorld: scene.fromView, Unlit: v.unlit, Lights: l.Lights[:0], Material: state.Material, Ambient: state.Ambient,
		DistantViewer: state.DistantViewer, Fog: state.Fog,
	}
	// Where no vertex colour is used, the vertices carry the tint, which is for the first two.
	sources := b.setup.SourcesFor(v.colors)
	colors := [...][]float32{l.Material.Diffuse[:], l.Material.Ambient[:], l.Material.Specular[:], l.Material.Emissive[:]}
	for i, source := range [...]vertex.Source{sources.Diffuse, sources.Ambient, sources.Specular, sources.Emissive} {
		l.Colored[i] = source == vertex.FromColor1
		if l.Colored[i] {
			copy(colors[i], []float32{1, 1, 1, 1})
		}
	}
	if l.Colored == [4]bool{} {
		l.Colored = [4]bool{true, true}
	}
	if !state.Specular {
		l.Material.Specular = mgl32.Vec3{}
	}
	if b.needs.Has(TexGen) {
		l.Stage = *b.setup.Stage(0)
		m := &l.Stage.Matrix
		switch {
		case l.Stage.Count == 0:
			*m = mgl32.Ident4()
		case l.Stage.From == vertex.SphereMap:
			m.SetCol(3, m.Col(2))
		}
		if l.Stage.Count == 1 {
			l.Stage.Matrix.SetRow(1, mgl32.Vec4{})
		}
	}
	for _, index := range v.lights {
		if index == 0 {
			break
		}
		placed := &scene.Lights[index-1]
		light := placed.Light
		light.Position, light.Direction = placed.Kernel.Position, mgl32.Vec3(placed.Kernel.Axis).Mul(-1)
		l.Lights, l.Shadowed = append(l.Lights, light), receives && scene.HasCaster && int(index) == len(scene.Lights)
	}
}

// unproject returns PixelLighting.Unproject.
func (s *scene) unproject() mgl32.Mat4 {
	p, size := s.pass, s.pass.samples()
	toX, toY := 2/float32(size.X), -2/float32(size.Y)
	if p.depth.Flat {
		toClip := mgl32.Mat4FromRows(mgl32.Vec4{toX, 0, 0, -1}, mgl32.Vec4{0, toY, 0, 1}, mgl32.Vec4{0, 0, -2, 1}, mgl32.Vec4{3: 1})
		return s.fromClip.Mul4(toClip.Mul(s.Projection[15]))
	}
	// Clip space's x, y and w are enough, and keep more precision than its z.
	m := &s.Projection
	forward := mgl32.Mat4FromRows(m.Row(0).Add(m.Row(3)).Mul(1/toX), m.Row(1).Sub(m.Row(3)).Mul(1/toY), m.Row(3), mgl32.Vec4{3: 1})
	back, _ := geom.Inverse(&forward)
	return back
}
