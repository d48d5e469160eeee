package obj

import (
	"cmp"
	"image"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets/internal/source"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/vertex"
)

type lookKey struct {
	material *material
	missing  name
	// upward is for texture coordinates that still count from the bottom of the image.
	upward bool
}

// look returns that of a part. Without a material it is light grey, or leaves the vertices their own colours.
func (l *library) look(file *source.File, p *part, colored bool) (*components.Look, error) {
	m := l.find(p.material)
	key := lookKey{missing: p.material}
	if m != nil {
		key = lookKey{material: m, upward: p.kind == bareSurfaces && cmp.Or(m.texture.reference, m.mask.reference) != ""}
	}
	if l.looks[key] != nil {
		return l.looks[key], nil
	}
	look := &components.Look{Name: p.material.String(), DoubleSided: true}
	if m != nil {
		if err := l.describe(look, m, key.upward); err != nil {
			return nil, err
		}
	} else if look.Name != "" && !l.incomplete {
		file.Warnf(p.materialLine, "material %s is not defined", source.Quote(look.Name))
	}
	if m == nil && !colored {
		look.Color = components.Gray(0.8)
	}
	l.looks[key] = look
	return look, nil
}

func (l *library) find(n name) *material {
	m, known := l.found[n]
	if !known {
		m = cmp.Or(l.materials[n.String()], l.materials[withoutComment(n.String())])
		l.found[n] = m
	}
	return m
}

func (l *library) describe(look *components.Look, m *material, upward bool) error {
	for _, remark := range m.ignored {
		m.file.Warnf(remark.line, "%s", remark.text)
	}
	look.Name, look.Color, look.Unlit = m.name, m.diffuse, m.illumination == 0
	if m.texture.reference != "" && m.diffuse == components.Gray(0) { // Maya's way to say that the texture is the colour
		look.Color = components.Color{}
	}
	if m.illumination >= 2 {
		look.Specular, look.Shininess = m.highlight()
	}
	if !m.emissiveMap { // or all of it would glow
		look.Emissive = m.emissive
	}
	alpha := m.alpha()
	if alpha < 1 {
		look.Color, look.Blend = look.Color.WithAlpha(alpha), gpu.Alpha
	}
	t := m.texture
	if t.reference == "" {
		t = m.mask
	}
	if t.reference == "" {
		return nil
	}
	if t.clamp {
		look.Texture.WrapU, look.Texture.WrapV = gpu.Clamp, gpu.Clamp
	}
	look.Coordinates = t.stage(upward)
	return l.addImages(look, m)
}

// highlight fades out toward Ns 0, which exporters write for a fully rough surface. So low a power would spread the specular
// colour over all that is lit. The fade is close to glTF's, whose strength is 1 - roughness, for a power of 2/roughness^4 - 2.
func (m *material) highlight() (specular components.Color, shininess float32) {
	const fullStrength = 10 // the least Ns that takes Ks as given
	switch {
	case m.exponent == nil:
		return m.specular, 0
	case *m.exponent <= 0 || m.specular == components.Color{}:
		return components.Color{}, max(*m.exponent, 1)
	}
	return m.specular.Times(min(*m.exponent/fullStrength, 1)), max(*m.exponent, 1)
}

// alpha takes d before Tr. Some programs write d 0 or Tr 1 for opaque, and nobody means a material to be invisible.
func (m *material) alpha() float32 {
	const faintest = 1.0 / 255
	if m.dissolve != nil {
		if *m.dissolve >= faintest {
			return min(*m.dissolve, 1)
		}
		m.file.Warnf(m.dissolveLine, "d %v would make material %s invisible, and is ignored", *m.dissolve, source.Quote(m.name))
	}
	if alpha := 1 - m.transparency; alpha >= faintest {
		return min(alpha, 1)
	}
	return 1
}

// stage applies the scale and the offset, which count v from the bottom.
func (t *textureMap) stage(upward bool) vertex.Stage {
	matrix := mgl32.Ident4()
	matrix[0], matrix[5], matrix[8], matrix[9] = t.scale[0], t.scale[1], t.offset[0], 1-t.scale[1]-t.offset[1]
	if upward {
		matrix[5], matrix[9] = -t.scale[1], 1-t.offset[1]
	}
	if matrix == mgl32.Ident4() {
		return vertex.Stage{}
	}
	return vertex.Stage{Count: 2, Matrix: matrix}
}

func (t *textureMap) image(file *source.File) (image.Image, error) {
	if t.reference == "" {
		return nil, nil
	}
	if _, err := file.Find(t.reference); err != nil {
		return file.Image(t.line, withoutComment(t.reference))
	}
	return file.Image(t.line, t.reference)
}

func (l *library) addImages(look *components.Look, m *material) (err error) {
	look.Texture.Image, err = m.texture.image(m.file)
	if err != nil {
		return err
	}
	mask, err := m.mask.image(m.file)
	if err != nil || mask == nil || mask == m.file.MissingImage() {
		return err
	}
	key := blendKey{look.Texture.Image, mask, m.mask.channel}
	b, ok := l.blends[key]
	if !ok {
		b, err = key.blend(m.file, m.mask.line)
		if err != nil {
			return err
		}
		l.blends[key] = b
	}
	if b.empty {
		m.file.Warnf(m.mask.line, "the mask of material %s hides all of it", source.Quote(m.name))
	}
	look.Texture.Image = b.image
	if b.soft || look.Blend == gpu.Alpha {
		look.Blend = gpu.Alpha
	} else {
		look.Cutoff = 0.5
	}
	return nil
}

// A blendKey is a texture, which may be nil, and the mask that gives it alpha.
type blendKey struct {
	texture, mask image.Image
	channel       string
}

type blended struct {
	image image.Image
	// soft is for glass or smoke. Otherwise it is a cut-out, which needs no sorting.
	soft bool
	// empty says that the mask is clear all over.
	empty bool
}

func (k blendKey) blend(file *source.File, line int) (blended, error) {
	result, mask, err := file.SameSize(k.texture, k.mask)
	if err != nil {
		return blended{}, file.Errorf(line, "texture and mask: %w", err)
	}
	channel, ok := map[string]int{"r": 0, "g": 1, "b": 2, "m": 3}[k.channel]
	if !ok && k.channel != "l" && (k.mask == k.texture || !mask.Opaque()) {
		channel, ok = 3, true
	}
	between, most := 0, uint8(0)
	for i := 0; i < len(mask.Pix); i += 4 {
		p := mask.Pix[i : i+4]
		alpha := p[channel]
		if !ok {
			alpha = uint8((77*int(p[0]) + 150*int(p[1]) + 29*int(p[2])) >> 8)
		}
		result.Pix[i+3], most = alpha, max(most, alpha)
		if alpha > 15 && alpha < 240 {
			between++
		}
	}
	return blended{result, between > mask.Rect.Dx()*mask.Rect.Dy()/8, most == 0}, nil
}
