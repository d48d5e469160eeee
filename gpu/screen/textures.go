package screen

import (
	"image"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/internal/texel"
)

// textures keeps what has been uploaded. An image is live if it is on the GPU already, and can change there.
type textures struct {
	sheets map[texel.Key]*sheet
	// twins stand in for targets that are not on the GPU. They are never read back.
	twins map[image.Image]*sheet
	// direct describes a live image that is used as it is.
	direct sheet
	// limit is the longest side that an image may have.
	limit int
	frame int
	// epoch counts the times that a live image may have changed.
	epoch int
	// calls counts the frame's draws on sheets.
	calls int
}

func (t *textures) beginFrame(limit int) {
	if t.sheets == nil {
		t.sheets, t.twins = map[texel.Key]*sheet{}, map[image.Image]*sheet{}
	}
	t.frame++
	t.epoch++
	t.limit, t.calls = limit, 0
	t.sweep(texel.FramesKept)
}

// sweep frees what has gone unused for more than some frames.
func (t *textures) sweep(frames int) {
	sweep(t.sheets, t.frame-frames)
	sweep(t.twins, t.frame-frames)
}

func sweep[K comparable](sheets map[K]*sheet, oldest int) {
	for key, s := range sheets {
		if s.lastUsed < oldest {
			s.free()
			delete(sheets, key)
		}
	}
}

func (t *textures) directly(live *ebiten.Image) *sheet {
	t.direct = sheet{image: live, size: live.Bounds().Size(), levels: 1}
	return &t.direct
}

// target returns what to draw a pass on. The result lasts until the next call.
func (t *textures) target(img image.Image) *sheet {
	t.epoch++
	s := t.twins[img]
	if live, ok := img.(*ebiten.Image); ok {
		s = t.directly(live)
	} else if s == nil {
		s = newSheet("target", img.Bounds().Size(), false, t.limit, t.limit)
		s.upload(texel.Key{Image: img})
		t.twins[img] = s
	}
	s.lastUsed = t.frame
	if mipmaps := t.sheets[texel.Key{Image: s.image, Mipmapped: true}]; mipmaps != nil {
		mipmaps.stale = true
	}
	return s
}

// find returns the sheet that holds a style's texture, up to date. The result lasts until the next call.
func (t *textures) find(style *gpu.Style) *sheet {
	texture := &style.Texture
	mipmapped, _, _ := texture.Sampling()
	live, _ := texture.Image.(*ebiten.Image)
	if twin := t.twins[texture.Image]; twin != nil {
		live, twin.lastUsed = twin.image, t.frame
	}
	if live == nil {
		return t.findCopy(texel.Key{Image: texture.Image, Mipmapped: mipmapped, Opaque: style.Blend == gpu.Opaque && style.Cutoff <= 0}, style)
	}
	if size := live.Bounds().Size(); !mipmapped || max(size.X, size.Y) > texel.Largest {
		return t.directly(live)
	}
	return t.findMipmaps(live, style)
}

// sheetFor returns a key's sheet, which is stale if it does not hold that version of the image.
func (t *textures) sheetFor(key texel.Key, version int) *sheet {
	s, size := t.sheets[key], key.Image.Bounds().Size()
	if s != nil && s.given != size {
		s.free()
		s = nil
	}
	if s == nil {
		s = newSheet("texture", size, key.Mipmapped, texel.Largest, t.limit)
		t.sheets[key] = s
	}
	if s.version != version {
		s.version, s.stale, s.dithers, s.surveyAt = version, true, nil, 0
	}
	s.lastUsed = t.frame
	return s
}

func (t *textures) findCopy(key texel.Key, style *gpu.Style) *sheet {
	s := t.sheetFor(key, style.Texture.Version)
	if survey := s.needsSurvey(style); s.stale || survey {
		levels := s.upload(key)
		if survey {
			s.dithers = texel.Survey(levels)
		}
	}
	return s
}

func (t *textures) findMipmaps(live *ebiten.Image, style *gpu.Style) *sheet {
	key, version := texel.Key{Image: live, Mipmapped: true}, style.Texture.Version
	if known := t.sheets[key]; known != nil && !style.Texture.Static { // looks that disagree must not take turns
		version = max(version, known.version)
	}
	s := t.sheetFor(key, version)
	if s.stale || !style.Texture.Static && s.epoch != t.epoch {
		t.calls += s.shrink(live)
		s.epoch = t.epoch
	}
	if s.needsSurvey(style) && t.frame >= s.surveyAt && ebiten.MaxImageSize() > 0 {
		s.surveyLive(live, t.frame)
	}
	return s
}
