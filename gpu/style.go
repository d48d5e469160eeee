package gpu

import (
	"math"

	"github.com/camber3d/camber/gpu/internal/feature"
	"github.com/camber3d/camber/gpu/internal/flow"
	"github.com/camber3d/camber/internal/reuse"
)

// A styler numbers the distinct styles of a frame. It is the one step of a frame that is not in a package of its own, since it
// makes what back ends read.
type styler struct {
	styles  flow.Styles
	keys    []styleKey // by number
	numbers map[styleKey]int32
	// recent has the last styles of each state, which the next draw in that state mostly shares.
	recent []recentStyles

	lightings reuse.Stock[PixelLighting]
	lit       map[flow.Variant]*PixelLighting
}

// A styleKey is all that must be equal within a batch: what a back end reads, and what the stages do.
type styleKey struct {
	Style
	id     int // as in Batch
	stages flow.Style
}

type recentStyles struct {
	variant flow.Variant
	numbers flow.DrawStyles
}

// styleOf returns as much of a style as a state decides.
func styleOf(s *State) Style {
	style := Style{Blend: s.Blend, Cutoff: max(s.Cutoff, 0), PixelShader: s.PixelShader}
	style.TestDepth, style.WriteDepth = !s.Depth.NoTest, !s.Depth.NoWrite && s.Blend == Opaque
	if s.Texture.Image != nil {
		style.Texture = s.Texture
	}
	return style
}

// run gives the visible draws their styles, starting from those of their states.
func (s *styler) run(visible *flow.Visible, stateStyles []Style) *flow.Styles {
	s.reset(len(stateStyles))
	s.styles.OfDraws = reuse.Resize(s.styles.OfDraws, len(visible.Draws))
	var v flow.Variant
	for i, d := range visible.Draws {
		if d.Repeats {
			s.styles.OfDraws[i] = s.styles.OfDraws[i-1]
			continue
		}
		d.Describe(&v)
		recent := &s.recent[d.State.Index]
		if recent.variant != v {
			*recent = recentStyles{v, s.stylesOf(&v, &stateStyles[d.State.Index], d.HasVolumes)}
		}
		s.styles.OfDraws[i] = recent.numbers
	}
	return &s.styles
}

func (s *styler) reset(states int) {
	if s.numbers == nil {
		s.numbers, s.lit = map[styleKey]int32{}, map[flow.Variant]*PixelLighting{}
	}
	clear(s.numbers)
	clear(s.lit)
	s.keys, s.styles.List = reuse.Clear(s.keys), s.styles.List[:0]
	s.recent = reuse.Resize(s.recent, states)
	clear(s.recent)
	s.lightings.Reset()
}

func (s *styler) number(key *styleKey) int32 {
	n, known := s.numbers[*key]
	if !known {
		n = int32(len(s.keys))
		s.numbers[*key], s.keys = n, append(s.keys, *key)
		s.styles.List = append(s.styles.List, key.stages)
		s.styles.List[n].Number, s.styles.List[n].Rank = n, math.MaxInt32
	}
	return n
}

// stylesOf numbers those of a variant, whose state has a base style.
func (s *styler) stylesOf(v *flow.Variant, base *Style, hasVolumes bool) (numbers flow.DrawStyles) {
	if v.Shadow {
		numbers.Volume = s.number(&styleKey{stages: flow.Style{Pass: v.Scene.Pass, Layer: flow.Volumes}})
	}
	if !v.InView {
		return numbers
	}
	key := keyOf(v, base, hasVolumes)
	s.finishSurface(&key, v)
	numbers.Surface = s.number(&key)
	surface := &s.styles.List[numbers.Surface]
	surface.Rank = min(surface.Rank, v.Rank)
	if v.Outline {
		line := Style{TestDepth: base.TestDepth, WriteDepth: !v.OutlineBlended}
		if v.OutlineBlended {
			line.Blend = Alpha
		}
		key = keyOf(v, &line, hasVolumes)
		numbers.Outline = s.number(&key)
	}
	return numbers
}

// keyOf puts a style in its pass and its layer.
func keyOf(v *flow.Variant, style *Style, hasVolumes bool) styleKey {
	key := styleKey{Style: *style, id: v.ID, stages: flow.Style{Pass: v.Scene.Pass, Additive: style.Blend == Additive}}
	stages := &key.stages
	switch {
	case v.Underlay:
		stages.Layer = flow.Underlay
	case !style.TestDepth:
		stages.Layer = flow.Overlay
	case style.Blend != Opaque:
		stages.Layer = flow.Blended
	case !style.WriteDepth:
		stages.Layer = flow.Unwritten
	default:
		stages.Layer, stages.InShadow = flow.Solid, hasVolumes
	}
	return key
}

// finishSurface adds what depends on how the vertices are processed.
func (s *styler) finishSurface(key *styleKey, v *flow.Variant) {
	state, stages := v.State, &key.stages
	// A shader in an orthographic pass may bring a perspective of its own.
	key.OwnDepth = v.Transformed || stages.Pass.Orthographic && state.Shader != nil
	key.Projected = state.Needs.Has(feature.ProjectedTextures) && !v.Transformed
	stages.OwnDepth, stages.Projected = key.OwnDepth, key.Projected
	if (key.OwnDepth || key.Projected) && state.IsFogged() {
		key.FogColor = state.Fog.Color
	}
	if v.PerPixel {
		key.Lighting = s.lighting(v, stages.InShadow)
		stages.InShadow = false
	}
	_, minNearest, magNearest := key.Texture.Sampling()
	if (minNearest || magNearest) && (key.Lighting == nil || !key.Lighting.Stage.From.Generated()) {
		stages.Inset = key.Texture.Image.Bounds().Size()
	}
}

// lighting returns the same pointer for all variants that are lit alike, so that they can share a batch.
func (s *styler) lighting(v *flow.Variant, receives bool) *PixelLighting {
	alike := flow.Variant{State: v.State, Scene: v.Scene, Lights: v.Lights, Unlit: v.Unlit, Colors: v.Colors, Underlay: v.Underlay}
	l := s.lit[alike]
	if l == nil {
		l = s.lightings.Take()
		l.describe(v, receives)
		s.lit[alike] = l
	}
	return l
}
