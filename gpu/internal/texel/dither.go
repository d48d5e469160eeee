package texel

import (
	"image"
	"math"

	"github.com/camber3d/camber/internal/geom"
)

// A mipmap averages alpha, so the thin wires of a fence fall below a cutoff, and vanish. From the level at which that
// begins, a cut-out is dithered instead: a sample shows if its alpha passes a threshold that varies across the screen.
// See Wyman and McGuire, "Hashed Alpha Testing", 2017. Broad shapes survive averaging, and keep their crisp edges.

// A Dither says how one texture is cut out at one cutoff.
type Dither struct {
	// After is the last level that the cutoff alone draws well. Half a level later, the dither has taken over.
	After float32
	// Clear and Solid are the mean alphas of the texels below the cutoff and of the rest. Thresholds lie between them.
	Clear, Solid float32
}

// NoDither is for a texture that never needs one.
func NoDither() Dither { return Dither{After: 64} }

// The thresholds of neighbouring samples are these many 128ths apart, across and down. They approximate Roberts's R2
// sequence, which spreads them evenly along any line.
const (
	DitherAcross = 97
	DitherDown   = 73
	DitherSteps  = 128
)

// DitherOnset is how fast the cutoff gives way to the dither, in shares for each mipmap level.
const DitherOnset = 2

// Noise returns a sample's place between Clear and Solid, from 0 to 1.
func Noise(x, y int) float64 {
	return (float64((DitherAcross*x+DitherDown*y)%DitherSteps) + 0.5) / DitherSteps
}

// Dithers has a texture's Dither for every cutoff, so that a game can animate that at no cost.
type Dithers [256]Dither

// At returns the one for a cutoff. The dithers may be nil.
func (d *Dithers) At(cutoff float32) Dither {
	if d == nil || cutoff <= 0 || cutoff > 1 {
		return NoDither()
	}
	return d[int(math.Ceil(255*float64(cutoff)-0.1))]
}

// A histogram counts texels by their alpha.
type histogram [256]int32

func (h *histogram) count(img *image.RGBA, area image.Rectangle) {
	for y := area.Min.Y; y < area.Max.Y; y++ {
		row := img.Pix[img.PixOffset(area.Min.X, y):][:4*area.Dx()]
		for i := 3; i < len(row); i += 4 {
			h[row[i]]++
		}
	}
}

// regionSide is the side of the squares of a level in which coverage is compared, in texels.
const regionSide = 8

// errorSums add up, over the regions of a level, how wrongly one cutoff draws them. All are in texels of that level.
type errorSums struct {
	cut, dithered float32
	// detail is what there is to lose: the solid or the clear texels of each region, whichever are fewer.
	detail float32
}

type survey struct {
	levels  []*image.RGBA
	dithers *Dithers
	errors  [][256]errorSums // by level and cutoff
}

// Survey compares a texture's levels with its first. Whole regions of solid or clear texels do not count, so that a small
// fence in a large atlas is noticed.
func Survey(levels []*image.RGBA) *Dithers {
	s := survey{levels, new(Dithers), make([][256]errorSums, len(levels))}
	s.findMeans()
	if len(levels) > 1 {
		s.visit(len(levels)-1, image.Point{}, new(histogram))
	}
	for cutoff := range s.dithers {
		for level := len(levels) - 1; level > 0; level-- {
			if e := s.errors[level][cutoff]; e.cut > e.detail/4 && e.dithered < e.cut/2 {
				s.dithers[cutoff].After = float32(level - 1)
			}
		}
	}
	return s.dithers
}

func (s *survey) findMeans() {
	var all histogram
	all.count(s.levels[0], s.levels[0].Rect)
	var texels, sum, clearTexels, clearSum float64
	for alpha, n := range all {
		texels += float64(n)
		sum += float64(n) * float64(alpha)
	}
	for cutoff, n := range all {
		d := NoDither()
		if clearTexels > 0 && clearTexels < texels {
			d.Clear = float32((clearSum/clearTexels + 0.5) / 255) // the half step keeps clear parts clear in a lenient pass
			d.Solid = float32((sum - clearSum) / (texels - clearTexels) / 255)
		}
		s.dithers[cutoff] = d
		clearTexels += float64(n)
		clearSum += float64(n) * float64(cutoff)
	}
}

// visit judges a region and those of the finer levels within it, and adds the first level's texels there to a histogram.
func (s *survey) visit(level int, region image.Point, sum *histogram) {
	area := image.Rectangle{Min: region, Max: region.Add(image.Pt(1, 1))}
	first := image.Rectangle{Min: area.Min.Mul(regionSide << level), Max: area.Max.Mul(regionSide << level)}.Intersect(s.levels[0].Rect)
	if first.Empty() {
		return
	}
	var truth histogram
	if level == 1 {
		truth.count(s.levels[0], first)
	} else {
		for quarter := range 4 {
			s.visit(level-1, region.Mul(2).Add(image.Pt(quarter%2, quarter/2)), &truth)
		}
	}
	for alpha, n := range &truth {
		sum[alpha] += n
	}
	own := image.Rectangle{Min: area.Min.Mul(regionSide), Max: area.Max.Mul(regionSide)}.Intersect(s.levels[level].Rect)
	texels := int32(first.Dx() * first.Dy())
	if uniform := truth[s.levels[0].RGBAAt(first.Min.X, first.Min.Y).A] == texels; !uniform && !own.Empty() {
		s.judge(level, own, &truth, texels)
	}
}

// judge compares the share of a region that each cutoff should leave with what it does leave, with and without a dither.
func (s *survey) judge(level int, region image.Rectangle, truth *histogram, texels int32) {
	img := s.levels[level]
	alpha := func(x, y int) int {
		return int(img.Pix[img.PixOffset(min(x, img.Rect.Max.X-1), min(y, img.Rect.Max.Y-1))+3])
	}
	var filtered histogram
	var sum int
	for y := region.Min.Y; y < region.Max.Y; y++ {
		for x := region.Min.X; x < region.Max.X; x++ {
			// A sample is seldom at a texel's centre. This is a bilinear one, a quarter of a texel off.
			filtered[(9*alpha(x, y)+3*alpha(x+1, y)+3*alpha(x, y+1)+alpha(x+1, y+1)+8)/16]++
			sum += alpha(x, y)
		}
	}
	n := float32(region.Dx() * region.Dy())
	mean, weight := float32(sum)/255/n, n/float32(texels)
	var solid, left int32
	for cutoff := 255; cutoff > 0; cutoff-- {
		solid += truth[cutoff]
		left += filtered[cutoff]
		d, e := &s.dithers[cutoff], &s.errors[level][cutoff]
		if d.Solid == 0 {
			continue
		}
		want := float32(solid) * weight
		dithered := n * min(max((mean-d.Clear)/(d.Solid-d.Clear), 0), 1)
		e.cut += geom.Abs(float32(left) - want)
		e.dithered += geom.Abs(dithered - want)
		e.detail += min(want, n-want)
	}
}
