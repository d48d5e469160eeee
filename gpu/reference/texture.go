package reference

import (
	"image"
	"math"

	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/internal/margin"
	"github.com/camber3d/camber/gpu/internal/texel"
)

type texture struct {
	levels            []*image.RGBA
	dithers           *texel.Dithers // nil until it is cut out
	version, lastUsed int
	// pixels are those of a live image, as it was last read.
	pixels []byte
}

func (r *Renderer) textureOf(s *gpu.Style) *texture {
	if s.Texture.Image == nil {
		return nil
	}
	if texel.IsLive(s.Texture.Image) {
		return r.liveTextureOf(&s.Texture)
	}
	mipmapped, _, _ := s.Texture.Sampling()
	key := texel.Key{Image: s.Texture.Image, Mipmapped: mipmapped, Opaque: s.Blend == gpu.Opaque && s.Cutoff <= 0}
	t := r.textures[key]
	if t == nil || t.version != s.Texture.Version {
		t = &texture{levels: key.Levels(texel.Largest), version: s.Texture.Version}
		r.keep(key, t)
	}
	t.lastUsed = r.frames
	return t
}

func (r *Renderer) keep(key texel.Key, t *texture) {
	if r.textures == nil {
		r.textures = map[texel.Key]*texture{}
	}
	r.textures[key] = t
}

func wrap(mode gpu.Wrap, at float64, size int) int {
	n := float64(size)
	switch mode {
	case gpu.Repeat:
		at -= n * math.Floor(at/n)
	case gpu.Mirror:
		at -= 2 * n * math.Floor(at/(2*n))
		at = min(at, 2*n-1-at)
	}
	if at > 0 {
		return int(min(at, n-1))
	}
	return 0
}

func mix(a, b rgba, share float64) rgba {
	for c := range a {
		a[c] += share * (b[c] - a[c])
	}
	return a
}

func (t *texture) level(how *gpu.Texture, level int, nearest bool, u, v float64) rgba {
	img := t.levels[level]
	size := img.Rect.Size()
	fetch := func(x, y float64) rgba {
		return fromBytes(img.RGBAAt(wrap(how.WrapU, x, size.X), wrap(how.WrapV, y, size.Y)))
	}
	x, y := u*float64(size.X), v*float64(size.Y)
	if nearest {
		first := t.levels[0].Rect.Size()
		return fetch(math.Floor(biased(u, first.X)*float64(size.X)), math.Floor(biased(v, first.Y)*float64(size.Y)))
	}
	left, top := math.Floor(x-0.5), math.Floor(y-0.5)
	row := func(y float64) rgba { return mix(fetch(left, y), fetch(left+1, y), x-0.5-left) }
	return mix(row(top), row(top+1), y-0.5-top)
}

// biased moves a coordinate that is exactly between two texels into the second, whichever way it was rounded.
func biased(coordinate float64, size int) float64 {
	n := float64(size)
	return coordinate + margin.TexelBias*float64(margin.Texel(float32(coordinate*n), float32(n)))/n
}

// levelOf returns how many times the texture is halved, and 0 where it is magnified. It takes how the coordinate changes to
// the next sample across and down.
func (t *texture) levelOf(steps [2][2]float64) float64 {
	size, footprint := t.levels[0].Rect.Size(), 1.0
	for _, step := range steps {
		if length := math.Hypot(step[0]*float64(size.X), step[1]*float64(size.Y)); length > footprint {
			footprint = length
		}
	}
	return math.Log2(footprint)
}

func (t *texture) filtered(how *gpu.Texture, u, v, level float64) rgba {
	_, minNearest, magNearest := how.Sampling()
	last := len(t.levels) - 1
	whole, share := math.Modf(min(level, float64(last)))
	color := t.level(how, int(whole), minNearest, u, v)
	if share > 0 {
		color = mix(color, t.level(how, int(whole)+1, minNearest, u, v), share)
	}
	if minNearest != magNearest && level < margin.FilterFade {
		color = mix(t.level(how, 0, magNearest, u, v), color, level/margin.FilterFade)
	}
	return color
}
