package screen

import (
	"bytes"
	"fmt"
	"image"
	"math/bits"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/internal/texel"
)

// A sheet is a texture on the GPU. Kage samples one image, and only its nearest texel, so a texture's levels lie side by
// side: the first on the left, and the rest in a column to its right.
type sheet struct {
	image *ebiten.Image
	// given is the size of the game's image. The first level is that, halved as often as it takes to fit.
	given, size      image.Point
	halvings, levels int
	// problem says that it was the GPU that called for some of those halvings.
	problem error

	stale          bool
	version, epoch int // of the source, when it was last read
	lastUsed       int
	dithers        *texel.Dithers // nil until it is cut out
	// surveyAt is the frame in which to look again at a live image that was blank, after some patience in frames.
	surveyAt, patience int
	steps              []*ebiten.Image // the smaller levels of a live image, since an image cannot be drawn on itself
}

// newSheet returns a stale sheet. No side of its first level is longer than largest, and none of its image than limit.
func newSheet(role string, given image.Point, mipmapped bool, largest, limit int) *sheet {
	s := &sheet{given: given, size: given, levels: 1, stale: true}
	for {
		longest := max(s.size.X, s.size.Y)
		if mipmapped {
			s.levels = bits.Len(uint(longest))
		}
		whole := s.wholeSize()
		if longest <= largest && max(whole.X, whole.Y) <= limit {
			s.image = newUnmanaged(whole)
			return s
		}
		s.size = texel.Halved(s.size)
		s.halvings++
		if longest <= largest || largest >= limit {
			s.problem = fmt.Errorf("screen: %w: a %s of %d by %d was shrunk to %d by %d, since the GPU's images end at %d; use a smaller one",
				gpu.ErrCaps, role, given.X, given.Y, s.size.X, s.size.Y, limit)
		}
	}
}

func (s *sheet) wholeSize() image.Point {
	if s.levels == 1 {
		return s.size
	}
	return image.Pt(s.size.X+texel.Halved(s.size).X, max(s.size.Y, s.origin(s.levels-1).Y+1))
}

// origin returns where a level lies. texture.kage has the same formula.
func (s *sheet) origin(level int) image.Point {
	if level == 0 {
		return image.Point{}
	}
	return image.Pt(s.size.X, s.size.Y-s.size.Y>>(level-1)+max(level-1-bits.Len(uint(s.size.Y)), 0))
}

func (s *sheet) free() {
	s.image.Deallocate()
	for _, step := range s.steps {
		step.Deallocate()
	}
}

// needsSurvey reports whether a style cuts the sheet out, and it does not yet know how.
func (s *sheet) needsSurvey(style *gpu.Style) bool {
	return style.Cutoff > 0 && s.levels > 1 && s.dithers == nil
}

// surveyLive reads a live image back. That stalls the GPU, so it is done once for each version, or ever more rarely while the
// game has yet to draw on the image.
func (s *sheet) surveyLive(live *ebiten.Image, frame int) {
	pixels := image.NewRGBA(image.Rectangle{Max: s.given})
	live.ReadPixels(pixels.Pix)
	if blank := bytes.Equal(pixels.Pix[4:], pixels.Pix[:len(pixels.Pix)-4]); blank {
		s.patience = max(2*s.patience, 1)
		s.surveyAt = frame + s.patience
		return
	}
	s.dithers = texel.Survey(texel.Key{Image: pixels, Mipmapped: true}.Levels(max(s.size.X, s.size.Y)))
}

// upload fills the sheet from an image in memory, and returns the levels.
func (s *sheet) upload(key texel.Key) []*image.RGBA {
	levels := key.Levels(max(s.size.X, s.size.Y))
	for i, level := range levels {
		s.image.SubImage(level.Rect.Add(s.origin(i))).(*ebiten.Image).WritePixels(level.Pix)
	}
	s.stale = false
	return levels
}

// shrink fills the sheet from a live image, on the GPU, and returns how many draws that took.
func (s *sheet) shrink(level *ebiten.Image) (calls int) {
	for i := range s.halvings + s.levels {
		if i > 0 {
			level = s.halve(level, i-1)
			calls++
		}
		if i >= s.halvings {
			origin := s.origin(i - s.halvings)
			options := ebiten.DrawImageOptions{Blend: ebiten.BlendCopy}
			options.GeoM.Translate(float64(origin.X), float64(origin.Y))
			s.image.DrawImage(level, &options)
			calls++
		}
	}
	s.stale = false
	return calls
}

func (s *sheet) halve(level *ebiten.Image, step int) *ebiten.Image {
	from := level.Bounds().Size()
	to := texel.Halved(from)
	if step == len(s.steps) {
		s.steps = append(s.steps, newUnmanaged(to))
	}
	options := ebiten.DrawImageOptions{Blend: ebiten.BlendCopy, Filter: ebiten.FilterLinear, DisableMipmaps: true}
	options.GeoM.Scale(float64(to.X)/float64(from.X), float64(to.Y)/float64(from.Y))
	s.steps[step].DrawImage(level, &options)
	return s.steps[step]
}
