package gpu

import (
	"cmp"
	"fmt"
	"image"
	"reflect"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/assemble"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/tessellate"
)

// State is how a draw looks. The zero value has Direct3D's defaults.
type State struct {
	Vertex       vertex.State
	Tessellation Tessellation
	// GeometryShader, if not nil, replaces each primitive by what it emits.
	GeometryShader *topology.Shader

	Cull Cull
	// TwoSided lights the backs of triangles with reversed normals, where Cull lets them be drawn.
	TwoSided bool
	// FlatShading gives a primitive the colours of its leading vertex.
	FlatShading bool
	Fill        Fill
	// ClipPlanes has up to six planes (a, b, c, d). A point is drawn only if a*x + b*y + c*z + d*w >= 0 for all of them. They are
	// in world space, or in clip space under a vertex shader.
	ClipPlanes []mgl32.Vec4
	// LineWidth is in pixels. Zero means 1.
	LineWidth float32
	Points    Points

	Texture Texture
	Blend   Blend
	// Cutoff drops the pixels whose alpha is below it.
	Cutoff float32
	Depth  Depth
	// PixelShader, if not nil, has the last word on each pixel's colour.
	PixelShader *PixelShader
}

// Cull says which triangles are dropped. A front face is counter-clockwise on screen. Triangles without area are always dropped.
type Cull uint8

// The cull modes.
const (
	CullBack Cull = iota
	CullFront
	CullNone
)

func (c Cull) kept() assemble.Sides {
	return [...]assemble.Sides{CullBack: assemble.Front, CullFront: assemble.Back, CullNone: assemble.Front | assemble.Back}[c]
}

// Fill says what is drawn of the triangles that are not culled.
type Fill uint8

// The fill modes.
const (
	FillSolid     = Fill(assemble.Solid)
	FillWireframe = Fill(assemble.Wireframe)
	FillPoints    = Fill(assemble.Corners)
)

// Points says how points are drawn: as squares about their positions.
type Points struct {
	// Size is for vertices that have none, in pixels. Zero means 1.
	Size float32
	// Attenuation, unless zero, makes a size viewportHeight * size / sqrt(A[0] + A[1]*d + A[2]*d*d) at distance d.
	Attenuation [3]float32
	// Min and Max bound the result. Zero means 1 and 64.
	Min, Max float32
	// Sprites stretches the texture over each point, from (0, 0) at its top left.
	Sprites bool
}

// Tessellation says how draws that read vertex buffers are divided. An [Object] has fields of its own for that.
type Tessellation struct {
	// Segments above 1 turns every triangle into an N-patch of so many segments a side. It also divides patches that are
	// drawn without counts of their own.
	Segments float32
	// Continuous lets points move smoothly with fractional counts, which are otherwise truncated.
	Continuous bool
	// Adaptive takes rates from the device's [Detail] and not from counts, and turns N-patches on.
	Adaptive bool
	// These three are as in tessellate.NPatches.
	LinearPositions, QuadraticNormals, Stitch bool
	// Displacement, if not nil, moves patches of every kind. It is read when a patch is captured or first drawn, so give
	// changed heights a new Displacement.
	Displacement *tessellate.Displacement
}

// A Texture is an image that multiplies the diffuse colour, and how to sample it.
type Texture struct {
	// Image is any image, or nil for none. It is read when it is first drawn, and whenever Version changes. An *ebiten.Image
	// is also read in every frame, unless the texture is Static.
	Image        image.Image
	Version      int
	Filter       Filter
	WrapU, WrapV Wrap
	// MagFilter, if it is Bilinear or Nearest, replaces Filter where texels are larger than pixels.
	MagFilter Filter
	// Static says that an *ebiten.Image changes only with Version. That spares remaking its mipmaps in every frame, at two
	// draw calls for each level.
	Static bool
}

// Sampling spells the filters out for a back end: whether there are mipmaps, and whether the nearest texel is taken where the
// texture is minified and where it is magnified.
func (t *Texture) Sampling() (mipmapped, minNearest, magNearest bool) {
	minNearest = t.Filter.isNearest()
	return t.Filter == Trilinear || t.Filter == NearestMipmaps, minNearest, cmp.Or(t.MagFilter, t.Filter).isNearest()
}

// A Filter says how texels are mixed.
type Filter uint8

// The filters.
const (
	// Trilinear mixes four texels from each of the two mipmaps that suit the distance.
	Trilinear Filter = iota
	// Bilinear mixes four texels of the image itself.
	Bilinear
	// Nearest takes one texel of the image itself.
	Nearest
	// NearestMipmaps takes one texel from each of the two mipmaps. Pixel art stays sharp from near, and calm from afar.
	NearestMipmaps
)

func (f Filter) isNearest() bool { return f == Nearest || f == NearestMipmaps }

// A Wrap says what lies outside a texture.
type Wrap uint8

// The wrap modes.
const (
	Repeat Wrap = iota
	Clamp
	Mirror
)

// A Blend says how a pixel meets what is behind it. Blended triangles are drawn last, from back to front, and write no depth.
type Blend uint8

// The blend modes.
const (
	Opaque Blend = iota
	Alpha
	Additive
)

// Depth says how a draw hides, and is hidden.
type Depth struct {
	// NoTest draws over everything. As an exception, for skies, it draws under everything if all earlier draws of its pass have
	// NoTest too.
	NoTest bool
	// NoWrite keeps the draw from hiding others.
	NoWrite bool
	// Bias moves the draw nearer: by that share of its distance in a perspective pass, and of the depth range in any other.
	Bias float32
}

// A PixelShader is a game's own Kage. Source is declarations without a package clause, among them
//
//	func Shade(color vec4, uv vec2, pixel vec2) vec4
//
// which gets the premultiplied colour that would be drawn, and returns another. It may call Texture(uv vec2) vec4. It
// may also take two more parameters, position and normal vec3, which are in world space on the hardware path, and else zero.
type PixelShader struct {
	Source string
	// Uniforms has the values of the source's float variables, and is read when a frame is drawn.
	Uniforms map[string][]float32
}

func (s *State) check() error {
	if err := s.Vertex.Check(); err != nil {
		return fmt.Errorf("%w: %w", ErrInvalid, err)
	}
	if s.GeometryShader != nil {
		if err := s.GeometryShader.Check(); err != nil {
			return fmt.Errorf("%w: %w", ErrInvalid, err)
		}
	}
	counts := tessellate.Detail{Edges: [4]float32{s.Tessellation.Segments}}
	if err := checkCounts(&counts); err != nil {
		return err
	}
	p, t := &s.Points, &s.Texture
	sizes := mgl32.Vec4{s.LineWidth, p.Size, p.Min, p.Max}
	switch {
	case len(s.ClipPlanes) > assemble.MaxPlanes:
		return fmt.Errorf("%w: %d clip planes, where the limit is %d", ErrCaps, len(s.ClipPlanes), assemble.MaxPlanes)
	case geom.FirstNonFinite(s.ClipPlanes) >= 0:
		return fmt.Errorf("%w: clip plane %d has a NaN or an infinity", ErrInvalid, geom.FirstNonFinite(s.ClipPlanes))
	case s.Cull > CullNone || s.Fill > FillPoints || s.Blend > Additive || max(t.Filter, t.MagFilter) > NearestMipmaps || max(t.WrapU, t.WrapV) > Mirror:
		return fmt.Errorf("%w: unknown cull, fill, blend, filter or wrap mode", ErrInvalid)
	case !geom.Finite(sizes[:]...) || !geom.Finite(p.Attenuation[:]...) ||
		min(sizes[0], sizes[1], sizes[2], sizes[3], p.Attenuation[0], p.Attenuation[1], p.Attenuation[2]) < 0:
		return fmt.Errorf("%w: the line width, point sizes and point attenuation must be finite and not negative", ErrInvalid)
	case !geom.Finite(s.Cutoff, s.Depth.Bias) || geom.Abs(s.Depth.Bias) >= 1:
		return fmt.Errorf("%w: the cutoff must be finite, and the depth bias between -1 and 1", ErrInvalid)
	}
	return checkImage("texture", t.Image)
}

// checkImage makes sure that an image, if there is one, has pixels and an identity by which it can be cached.
func checkImage(role string, img image.Image) error {
	if img == nil {
		return nil
	}
	const largest = 8192
	switch v := reflect.ValueOf(img); {
	case v.Kind() != reflect.Pointer:
		return fmt.Errorf("%w: the %s is a %T, but must be a pointer to an image", ErrInvalid, role, img)
	case v.IsNil():
		return fmt.Errorf("%w: the %s is a nil %T; give it an image, or a plain nil for none", ErrInvalid, role, img)
	}
	if size := img.Bounds().Size(); min(size.X, size.Y) < 1 || max(size.X, size.Y) > largest {
		return fmt.Errorf("%w: the %s is %d by %d, but each side must be from 1 to %d", ErrRange, role, size.X, size.Y, largest)
	}
	return nil
}
