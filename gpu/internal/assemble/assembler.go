// Package assemble turns processed vertices and their primitives into triangles on screen: it culls, clips, widens lines
// and points, and drops the vertices that nothing uses. Whatever it makes along the way is again a run of vertices, so
// that the same arithmetic projects them all, and a vertex lands on the same spot by every route.
package assemble

import (
	"unsafe"

	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/internal/kernel"
)

// Setup is how one draw is assembled.
type Setup struct {
	Projection kernel.Projection
	Layout     Layout
	// Style is passed on to the pieces.
	Style int32
	// Planes are the user's clip planes, in clip space.
	Planes [][4]float32
	// FlatShading copies colours from the leading vertex.
	FlatShading bool
	Fill        Fill
	// LineWidth is in pixels, and PixelScale the samples to a pixel.
	LineWidth, PixelScale float32
	// Capped lengthens lines by half their width, so that they join without notches.
	Capped  bool
	Sprites bool
	// DropEmpty leaves out the triangles that come within Margin of no sample.
	DropEmpty bool
	Margin    float32
	// Blank says that the vertices have positions alone.
	Blank bool
	// Volume marks the faces of a shadow volume: they have no colour, and no far plane.
	Volume bool
	// A cap has the very depth of the triangle that it lies on only if both are clipped alike. So Reversed turns faces over
	// after clipping, and SplitFar cuts them at the far plane, though it keeps both parts.
	Reversed, SplitFar bool
}

// Fill says what is drawn of a triangle.
type Fill uint8

// The fill modes.
const (
	Solid Fill = iota
	Wireframe
	Corners
)

// Layout says what the vertices carry besides the usual.
type Layout struct {
	// InShadow asks for a second set, with the colours that a shadow leaves.
	InShadow  bool
	Projected bool
	// OwnDepth carries depth apart from 1/w. It is (DepthZ*z + DepthW*w) / w.
	OwnDepth       bool
	DepthZ, DepthW float32
}

// Sides says which triangles to keep.
type Sides uint8

// The sides. A triangle without area is on neither.
const (
	Front Sides = 1 << iota
	Back
	// Culled says that the caller has seen to it.
	Culled Sides = 0
)

// Reversed swaps front and back.
func (s Sides) Reversed() Sides { return s&Front<<1 | s&Back>>1 }

const channelBytes = unsafe.Sizeof(kernel.RunChannel{})

// channels is a run as a plain array.
type channels = [unsafe.Sizeof(kernel.Run{}) / channelBytes]kernel.RunChannel

func channelsOf(r *kernel.Run) *channels { return (*channels)(unsafe.Pointer(r)) }

// The places of a run's fields among its channels. Clip comes first.
const (
	uvChannel       = uint8(unsafe.Offsetof(kernel.Run{}.UV) / channelBytes)
	alphaChannel    = uint8(unsafe.Offsetof(kernel.Run{}.Alpha) / channelBytes)
	fogChannel      = uint8(unsafe.Offsetof(kernel.Run{}.Fog) / channelBytes)
	litChannel      = uint8(unsafe.Offsetof(kernel.Run{}.Lit) / channelBytes)
	inShadowChannel = uint8(unsafe.Offsetof(kernel.Run{}.InShadow) / channelBytes)
)

// An Assembler serves one goroutine.
type Assembler struct {
	Writer

	// Empty counts the triangles that have been dropped as such.
	Empty int

	setup *Setup
	// live lists the channels in use: first those that always vary across a primitive, and from colors on the colours.
	live   []uint8
	colors int

	lit, inShadow []kernel.Vertex // the room that Open has made

	clipper   clipper
	selection Selection
	empty     emptyFinder
	facing    []mesh.Triangle
	accepted  []mesh.Triangle
	ends      [kernel.MaxRun]uint16 // outcodes of lines and points
	compact   kernel.Run
	from, to  [][]float32

	// built holds the primitives that widening and flat shading make, until it is full.
	built          kernel.Run
	builtLen       int
	builtTriangles []mesh.Triangle
	builtWidened   bool
}

// New returns an assembler that uses a resolved set of kernels, and takes its memory from blocks.
func New(set kernel.Set, blocks *Blocks) *Assembler {
	return &Assembler{Writer: Writer{set: set, blocks: blocks}}
}

// Reset lets go of the current blocks, and of anything unfinished.
func (a *Assembler) Reset() {
	a.left, a.Empty, a.builtLen, a.builtTriangles = leftovers{}, 0, 0, a.builtTriangles[:0]
}

// Begin starts on a draw. The setup must stay as it is until End.
func (a *Assembler) Begin(s *Setup) {
	a.setup, a.live, a.clipper.planes = s, a.live[:0], a.clipper.planes[:0]
}

// End finishes a draw.
func (a *Assembler) End() { a.flush() }

// liveChannels is worked out on demand, since most draws never copy a vertex.
func (a *Assembler) liveChannels() []uint8 {
	if len(a.live) > 0 {
		return a.live
	}
	add := func(wanted bool, first, n uint8) {
		for i := uint8(0); wanted && i < n; i++ {
			a.live = append(a.live, first+i)
		}
	}
	s := a.setup
	add(true, 0, 4)
	add(s.Projection.Textured, uvChannel, 2)
	add(s.Layout.Projected, uvChannel+2, 1)
	add(s.Projection.Fogged, fogChannel, 1)
	a.colors = len(a.live)
	add(true, alphaChannel, 1)
	add(!s.Volume && !s.Blank, litChannel, 6)
	add(s.Layout.InShadow, inShadowChannel, 6)
	return a.live
}

// emit projects n vertices, and writes them with triangles that use them all and need no clipping.
func (a *Assembler) emit(run *kernel.Run, n int, triangles []mesh.Triangle) {
	if len(triangles) == 0 {
		return
	}
	if a.setup.Volume {
		blank(run, n)
	}
	a.Open(n, triangles)
	a.Close(run, 0)
}

// Open is the first half of emitting: it writes triangles, at least one and none that needs clipping, and makes room for their n vertices.
func (a *Assembler) Open(n int, triangles []mesh.Triangle) {
	a.lit, a.inShadow = a.write(a.setup.Style, n, triangles, a.setup.Layout.InShadow)
}

// Reopen is Open for a deferred piece, whose vertices now have their place.
func (a *Assembler) Reopen(lit, inShadow []kernel.Vertex) { a.lit, a.inShadow = lit, inShadow }

// Room returns as many of those vertices as a kernel can pack by itself, overrun and all.
func (a *Assembler) Room() []kernel.Vertex {
	switch layout := &a.setup.Layout; {
	case layout.InShadow || layout.Projected || layout.OwnDepth:
		return nil
	case cap(a.lit) < len(a.lit)+kernel.Lanes:
		return a.lit[:len(a.lit)&^(kernel.Lanes-1)]
	}
	return a.lit
}

// Close is the second half of emitting: it projects the vertices from first on. Those before were packed into the Room.
func (a *Assembler) Close(run *kernel.Run, first int) {
	if first < len(a.lit) {
		a.pack(a.lit, run, &run.Lit, first)
	}
	if a.setup.Layout.InShadow {
		a.pack(a.inShadow, run, &run.InShadow, 0)
	}
}

// blank clears what a volume does not use, so that the output never depends on what a worker did before.
func blank(run *kernel.Run, n int) {
	for c := range 3 {
		clear(run.Lit.Diffuse[c][:n])
		clear(run.Lit.Specular[c][:n])
	}
}

func (a *Assembler) pack(dst []kernel.Vertex, run *kernel.Run, colors *kernel.Colors, first int) {
	s, layout := a.setup, &a.setup.Layout
	k := kernel.Pack{Dst: dst[first:], Run: run, Colors: colors, Projection: &s.Projection, First: first, N: len(dst) - first}
	if cap(dst) >= len(dst)+kernel.Lanes {
		a.set.Pack(&k)
	} else {
		a.set.PackExactly(&k)
	}
	if !layout.Projected && !layout.OwnDepth {
		return
	}
	// There is no room for three added channels: specular goes grey, and the fog's colour comes from the batch.
	for i := range dst {
		v, q, left := &dst[i], dst[i].Q, float32(1)
		if s.Projection.Orthographic {
			q = 1
		}
		if s.Projection.Fogged {
			left = run.Fog[i]
		}
		grey := (colors.Specular[0][i] + colors.Specular[1][i] + colors.Specular[2][i]) / 3 * left * q
		v.Added = [3]float32{grey, (1 - left) * q, grey}
		if layout.Projected {
			v.Added[0] = run.UV[2][i] * q
		}
		if layout.OwnDepth {
			v.Added[2] = layout.DepthZ*run.Clip[2][i]/run.Clip[3][i] + layout.DepthW
		}
	}
}

// emitUsed drops the vertices that no triangle uses, and emits the rest. It leaves the run as it is.
func (a *Assembler) emitUsed(run *kernel.Run, n int, triangles []mesh.Triangle) {
	if len(triangles) == 0 {
		return
	}
	mask := &a.empty.mask
	copy(mask[:(len(triangles)+63)/64], everything[:])
	a.DropEmpty(run, n, triangles, mask)
	kept := a.selection.Masked(triangles, mask, n)
	if len(kept) == 0 {
		return
	}
	if a.selection.Len < n {
		a.from, a.to = a.from[:0], a.to[:0]
		for _, p := range a.liveChannels() {
			a.from, a.to = append(a.from, channelsOf(run)[p][:]), append(a.to, channelsOf(&a.compact)[p][:])
		}
		a.set.Compress(&kernel.Compress{Dst: a.to, Src: a.from, Keep: a.selection.Keep[:], N: n})
		run = &a.compact
	}
	a.emit(run, a.selection.Len, kept)
}
