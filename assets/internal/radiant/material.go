package radiant

import (
	"cmp"
	"errors"
	"hash/crc32"
	"image"
	"math"
	"path"
	"slices"
	"strings"

	"github.com/camber3d/camber/assets/internal/source"
	"github.com/camber3d/camber/components"
)

type material struct {
	look *components.Look
	// size is the texture's, in texels.
	size [2]float64
	// tool says that it is for the editor, the compiler or the game, and is not drawn.
	tool bool
}

// A palette is a map's materials.
type palette struct {
	file   *source.File
	byName map[string]*material
	checks image.Image

	// missing counts those without a texture. The line and the cause are those of one of them.
	missing, line int
	cause         error
}

var extensions = [...]string{".tga", ".jpg", ".png", ".webp", ".jpeg"}

// find always returns a material, even with an error.
func (p *palette) find(line int, name string) (*material, error) {
	if m := p.byName[name]; m != nil {
		return m, nil
	}
	plain := strings.ToLower(strings.ReplaceAll(name, `\`, "/"))
	if slices.Contains(extensions[:], path.Ext(plain)) {
		plain = strings.TrimSuffix(plain, path.Ext(plain))
	}
	plain = "textures/" + strings.TrimPrefix(plain, "textures/") // Quake 3 leaves the folder out
	m, err := p.byName[plain], error(nil)
	if m == nil {
		m = &material{look: &components.Look{Name: name}, size: [2]float64{256, 256}, tool: isTool(plain)}
		err = p.paint(m, line, plain)
	}
	p.byName[name], p.byName[plain] = m, m
	return m, err
}

func (p *palette) paint(m *material, line int, name string) (err error) {
	if m.tool {
		return nil
	}
	look := m.look
	look.Unlit = isSky(name)
	reference, cause := p.locate(name)
	switch {
	case cause == nil:
		look.Texture.Image, err = p.file.Image(line, reference)
		if err == nil {
			size := look.Texture.Image.Bounds().Size()
			m.size = [2]float64{float64(size.X), float64(size.Y)}
		}
		return err
	case isLikelyTool(name):
		m.tool = true
		p.file.Warnf(line, "material %s is hidden as one of the editor's tools, since it has no texture: %w", source.Quote(look.Name), cause)
		return nil
	case look.Unlit:
		look.Color = components.RGB(0.55, 0.7, 0.9)
	default:
		look.Color, look.Texture.Image = colorOf(name), p.checkImage()
	}
	p.missing++
	// A cause that a wider root would cure is the one to report.
	if p.cause == nil || errors.Is(cause, source.ErrOutside) && !errors.Is(p.cause, source.ErrOutside) {
		p.line, p.cause = line, cause
	}
	return nil
}

// locate returns a reference to a material's image. A game keeps its maps and its textures in folders side by side.
func (p *palette) locate(name string) (reference string, cause error) {
	var references []string
	for _, up := range [...]string{"../", "../../"} {
		for _, suffix := range [...]string{"", "_d"} {
			for _, extension := range extensions {
				references = append(references, up+name+suffix+extension)
			}
		}
	}
	inReach := references
	if strings.Count(p.file.Name, "/") < 2 { // two folders up is outside the root
		inReach = references[:len(references)/2]
	}
	for _, reference := range inReach {
		_, err := p.file.Find(reference)
		if err == nil {
			return reference, nil
		}
		cause = cmp.Or(cause, err)
	}
	if i := slices.IndexFunc(references, p.file.LiesOutside); i >= 0 {
		_, cause = p.file.Find(references[i])
		return references[i], cause
	}
	return "", cause
}

func (p *palette) warn() {
	switch {
	case p.missing == 1:
		p.file.Warnf(p.line, "a material has a stand-in for its texture: %w", p.cause)
	case p.missing > 1:
		p.file.Warnf(p.line, "%d materials have stand-ins for their textures; for one, %w", p.missing, p.cause)
	}
}

// checkImage returns faint checks, which give flat walls a scale.
func (p *palette) checkImage() image.Image {
	if p.checks == nil {
		const size = 64
		img := image.NewGray(image.Rect(0, 0, size, size))
		for i := range img.Pix {
			img.Pix[i] = [2]uint8{0xff, 0xdc}[(i%size/(size/2)+i/size/(size/2))%2]
		}
		p.checks = img
	}
	return p.checks
}

// colorOf returns a pale colour that depends on a name alone.
func colorOf(name string) components.Color {
	hash := crc32.ChecksumIEEE([]byte(name))
	hue, depth, level := float64(hash&0xfff)/0x1000, 0.1+0.12*float64(hash>>12&0xff)/0xff, 0.62+0.16*float64(hash>>20&0xff)/0xff
	channel := func(c float64) float32 { return float32(level + depth*math.Cos(2*math.Pi*(hue-c/3))) }
	return components.RGB(channel(0), channel(1), channel(2))
}

func isSky(name string) bool {
	base := path.Base(name)
	return strings.Contains(name, "/skies/") || strings.HasSuffix(base, "_sky") || strings.TrimRight(base, "0123456789_") == "sky"
}
