package gpu

import (
	"github.com/camber3d/camber/gpu/internal/drawlist"
	"github.com/camber3d/camber/gpu/internal/feature"
	"github.com/camber3d/camber/gpu/internal/flow"
	"github.com/camber3d/camber/gpu/internal/frustum"
	"github.com/camber3d/camber/internal/reuse"
)

// A styler numbers the distinct styles of a frame. It is the one step of a frame that is not in a package of its own, since it
// makes what back ends read.
type styler struct {
	styles  flow.Styles
	keys    []styleKey // by number
	numbers map[styleKey]int32
	// recent has the last style of each state, which the next draw in that state mostly shares.
	recent []recentStyle

	lightings reuse.Stock[PixelLighting]
	lit       map[variant]*PixelLighting
}

// A styleKey is all that must be equal within a batch: what a back end reads, and what the stages do.
type styleKey struct {
	Style
	id     int // as in Batch
	stages flow.Style
}

// A variant is all that decides the style of a draw's surface, its ID aside.
type variant struct {
	state                                  *drawlist.State
	scene                                  *drawlist.Scene
	perPixel, unlit, transformed, underlay bool
	colors                                 [2]bool
	lights                                 flow.Lights
}

type recentStyle struct {
	variant
	number int32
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
	var volume int32 // the style of volumePass's shadow volumes
	var volumePass *drawlist.Pass
	for i, d := range visible.Draws {
		numbers, base := &s.styles.OfDraws[i], &stateStyles[d.State.Index]
		if d.Containment != frustum.Outside {
			numbers.Surface = s.surface(d, base)
			if d.Outline.Width > 0 {
				numbers.Outline = s.outline(d, base)
			}
		}
		if !d.Shadow {
			continue
		}
		if d.Scene.Pass != volumePass {
			volumePass = d.Scene.Pass
			volume = s.number(&styleKey{stages: flow.Style{Pass: volumePass, Layer: flow.Volumes}})
		}
		numbers.Volume = volume
	}
	return &s.styles
}

func (s *styler) reset(states int) {
	if s.numbers == nil {
		s.numbers, s.lit = map[styleKey]int32{}, map[variant]*PixelLighting{}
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
		s.styles.List[n].Number = n
	}
	return n
}

func (s *styler) surface(d *flow.Draw, base *Style) int32 {
	v := variant{state: d.State, scene: d.Scene, underlay: d.Underlay, transformed: d.IsTransformed()}
	if d.PerPixel {
		v.perPixel, v.unlit, v.colors, v.lights = true, !d.IsLit(), d.Colors(), d.Lights
	}
	recent := &s.recent[d.State.Index]
	if recent.variant != v || !d.Scene.Pass.Focus.Empty() {
		key := keyOf(d, base)
		s.finishSurface(&key, &v)
		*recent = recentStyle{v, s.number(&key)}
	}
	return recent.number
}

func (s *styler) outline(d *flow.Draw, base *Style) int32 {
	line := State{Depth: Depth{NoTest: !base.TestDepth}}
	if d.Outline.Color[3] < 1 {
		line.Blend = Alpha
	}
	style := styleOf(&line)
	key := keyOf(d, &style)
	return s.number(&key)
}

// keyOf puts a style of a draw in its pass and its layer.
func keyOf(d *flow.Draw, style *Style) styleKey {
	key := styleKey{Style: *style, stages: flow.Style{Pass: d.Scene.Pass, Additive: style.Blend == Additive}}
	if !d.Scene.Pass.Focus.Empty() {
		key.id = d.ID
	}
	stages := &key.stages
	switch {
	case d.Underlay:
		stages.Layer = flow.Underlay
	case !style.TestDepth:
		stages.Layer = flow.Overlay
	case style.Blend != Opaque:
		stages.Layer = flow.Blended
	case !style.WriteDepth:
		stages.Layer = flow.Unwritten
	default:
		stages.Layer, stages.InShadow = flow.Solid, d.HasVolumes
	}
	return key
}

// finishSurface adds what depends on how the vertices are processed.
func (s *styler) finishSurface(key *styleKey, v *variant) {
	state, stages := v.state, &key.stages
	// A shader in an orthographic pass may bring a perspective of its own.
	key.OwnDepth = v.transformed || stages.Pass.Orthographic && state.Shader != nil
	key.Projected = state.Needs.Has(feature.ProjectedTextures) && !v.transformed
	stages.OwnDepth, stages.Projected = key.OwnDepth, key.Projected
	if (key.OwnDepth || key.Projected) && state.IsFogged() {
		key.FogColor = state.Fog.Color
	}
	if v.perPixel {
		if s.lit[*v] == nil {
			s.lit[*v] = s.lightings.Take()
			s.lit[*v].describe(v, stages.InShadow)
		}
		key.Lighting, stages.InShadow = s.lit[*v], false
	}
	_, minNearest, magNearest := key.Texture.Sampling()
	if (minNearest || magNearest) && (key.Lighting == nil || !key.Lighting.Stage.From.Generated()) {
		stages.Inset = key.Texture.Image.Bounds().Size()
	}
}
