package flow

import (
	"cmp"
	"image"
	"math"

	"github.com/camber3d/camber/gpu/internal/assemble"
	"github.com/camber3d/camber/gpu/internal/drawlist"
	"github.com/camber3d/camber/gpu/internal/frustum"
	"github.com/camber3d/camber/internal/kernel"
)

// A Layer is a stretch of a pass's order.
type Layer uint8

// The layers, in their order. Only Solid batches are merged out of the order of their draws.
const (
	Underlay Layer = iota
	Solid
	Unwritten // tested against the depth buffer, but not part of it
	Blended
	Overlay
	Volumes // of shadows
	Layers  // how many there are
)

// A Style is what the stages need to know of a gpu.Style. Triangles can share a batch if they have the same one.
type Style struct {
	// Number is its place in [Styles].List.
	Number int32
	// Rank orders the solid batches of a pass. It is the least among the style's draws.
	Rank  int32
	Pass  *drawlist.Pass
	Layer Layer
	// These three are as in assemble.Layout.
	InShadow, Projected, OwnDepth bool
	// Additive says that the order of its triangles among each other does not matter.
	Additive bool
	// Inset, unless zero, is the size of a texture whose tiles must not bleed. See package inset.
	Inset image.Point
}

// A Variant is all that decides the styles of a draw.
type Variant struct {
	State *drawlist.State
	Scene *drawlist.Scene
	// ID is zero unless the pass has a focus.
	ID int
	// Rank is the draw's, or the greatest if it has none.
	Rank int32
	// Lights, Unlit and Colors are zero unless PerPixel.
	Lights          Lights
	PerPixel, Unlit bool
	Colors          [2]bool

	InView, Shadow, Underlay, Transformed bool
	Outline, OutlineBlended               bool
}

// Describe sets a variant to the draw's.
func (d *Draw) Describe(v *Variant) {
	*v = Variant{}
	v.State, v.Scene, v.Rank = d.State, d.Scene, cmp.Or(d.Rank, math.MaxInt32)
	v.InView, v.Shadow, v.Underlay, v.Transformed = d.Containment != frustum.Outside, d.Shadow, d.Underlay, d.IsTransformed()
	if d.Outline.Width > 0 {
		v.Outline, v.OutlineBlended = true, d.Outline.Color[3] < 1
	}
	if d.PerPixel {
		v.PerPixel, v.Unlit, v.Colors, v.Lights = true, !d.IsLit(), d.Colors(), d.Lights
	}
	if !d.Scene.Pass.Focus.Empty() {
		v.ID = d.ID
	}
}

// Styles is the distinct styles of a frame, and who uses which.
type Styles struct {
	List []Style
	// OfDraws goes by the index of a [Draw].
	OfDraws []DrawStyles
}

// DrawStyles are numbers of styles. Each means something only if the draw has such triangles in view.
type DrawStyles struct{ Surface, Outline, Volume int32 }

// Setup resets dst, for assembling in this style with a depth bias as in gpu.Depth.
func (s *Style) Setup(dst *assemble.Setup, bias float32) {
	p, size := s.Pass, s.Pass.Size()
	*dst = assemble.Setup{
		Projection: kernel.Projection{HalfWidth: float32(size.X) / 2, HalfHeight: float32(size.Y) / 2, Bias: bias, Orthographic: p.Orthographic},
		Layout:     assemble.Layout{InShadow: s.InShadow, Projected: s.Projected, OwnDepth: s.OwnDepth},
		Style:      s.Number, Planes: dst.Planes[:0], PixelScale: float32(p.Samples),
	}
	layout, projection := &dst.Layout, &dst.Projection
	switch {
	case s.OwnDepth && p.Orthographic:
		layout.DepthZ, layout.DepthW = -0.5, 0.5+bias
		projection.Orthographic, projection.Bias = false, 1
	case s.OwnDepth: // the 1/w that the projection gives this window depth
		layout.DepthZ = 1 / p.Offset / (1 - bias)
		layout.DepthW = -p.Slope * layout.DepthZ
		projection.Bias = 1
	case !p.Orthographic:
		projection.Bias = 1 / (1 - bias)
	}
}
