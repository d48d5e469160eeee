package gpu

import (
	"image"
	"image/draw"
	"math"
	"time"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/internal/kernel"
)

// A Frame is what a back end draws. It belongs to the device, and lasts until its next Begin.
type Frame struct {
	Passes []DrawnPass
	Stats  Stats
	// Problems lists the objects and lights that were skipped.
	Problems []Problem
}

// A Problem is why something was left out of a frame.
type Problem struct {
	// ID is that of the [Object], or zero.
	ID  int
	Err error
}

func (p Problem) Error() string { return p.Err.Error() }

// Unwrap returns the cause.
func (p Problem) Unwrap() error { return p.Err }

// Stats counts what a frame took.
type Stats struct {
	// Draws counts those that were recorded. Of them, Culled were out of view or refused, and PerPixel took the hardware path.
	Draws, Culled, PerPixel int
	// Triangles, Vertices and Batches count what a back end is given, without shadow volumes.
	Triangles, Vertices, Batches int
	// Saved counts what it is spared.
	Saved Saved
	// Tessellated counts the triangles that were made from patches anew, and not found in the cache.
	Tessellated int
	// CacheBytes is the memory that the device's caches hold after the frame.
	CacheBytes int
	// Coarsening is the factor by which [Detail].Tolerance was multiplied to meet the budget: 1 if there was no need.
	Coarsening float32
	// Fallbacks counts the draws that got less than they asked for.
	Fallbacks []Fallback
	// Kernel names the instructions that were used: "avx512", "avx2" or "portable".
	Kernel string

	times [AssembleStage + 1]time.Duration
}

// Time returns how long a stage took.
func (s Stats) Time(stage Stage) time.Duration { return s.times[stage] }

// A Fallback counts the draws that lacked the same features. They were lit for each vertex though they asked for PerPixel or,
// if NPatches is missing, drawn without smoothing.
type Fallback struct {
	Missing Features
	Draws   int
}

// A DrawnPass is the batches of one pass. They are drawn on an image of the viewport's size times Samples, which is then
// scaled down and laid over the target.
type DrawnPass struct {
	// Target is nil for the image that the frame is drawn on.
	Target draw.Image
	// Viewport counts from the target's top left corner.
	Viewport image.Rectangle
	Samples  int
	// Background is premultiplied.
	Background mgl32.Vec4
	// Bounds holds every sample that a batch can touch, in whole pixels.
	Bounds image.Rectangle
	Depth  DepthScale
	// Batches are in the order to draw their colours. A back end first finds the depth of all those with WriteDepth.
	Batches []Batch
	// Volumes are the faces of shadow volumes. In a perspective pass, their vertices carry depth in A instead of Q. A sample is
	// in shadow if the front faces and the back faces that lie at or behind it differ in number.
	Volumes []Batch
}

// A DepthScale maps the depth that vertices carry to a level, from 0 at the far plane to 1 at the near one.
type DepthScale struct {
	// Flat says that the projection is orthographic. Vertices then carry 1 minus window depth, instead of 1/w.
	Flat bool
	// Near and Far are the least and greatest w of a perspective pass.
	Near, Far float32
}

// Gain returns how much the level rises each time that 1/w doubles, in a perspective pass.
func (s DepthScale) Gain() float64 { return 1 / math.Log2(1.01*float64(s.Far)/float64(s.Near)) }

// Level returns the level of a depth. A perspective pass has a logarithmic scale, which is equally precise everywhere.
func (s DepthScale) Level(depth float64) float64 {
	if !s.Flat {
		depth = math.Log2(max(depth*float64(s.Far), 1)) * s.Gain()
	}
	return min(max(depth, 0), 1)
}

// A Vertex has the fields of an ebiten.Vertex, in its order:
//
//	X, Y        samples from the top left of the viewport, snapped to 256ths
//	U, V        the texture coordinate
//	R, G, B, A  the colour, not premultiplied
//	Q           depth: 1/w, or 1 minus window depth if DepthScale.Flat is set
//	Added       a colour to add after texturing; see Style for what else it can hold
//
// Where Q is 1/w, the texture coordinate, the colour and Added have been multiplied by it.
type Vertex = kernel.Vertex

// A Batch is triangles that one call can draw.
type Batch struct {
	Style
	Vertices []Vertex
	Indices  []uint32
	// Shaded, unless empty, has the same vertices with the colours to use for samples in shadow.
	Shaded []Vertex
	// ID is that of its [Object] in a pass with a Focus, and otherwise zero.
	ID int
}

// A Style is all that must be equal within a batch.
type Style struct {
	Texture               Texture
	Blend                 Blend
	Cutoff                float32
	TestDepth, WriteDepth bool
	PixelShader           *PixelShader
	// Lighting, if not nil, is done for each pixel. Added then holds the normal in camera space.
	Lighting *PixelLighting
	// Projected and OwnDepth change what a vertex's Added holds:
	//
	//	Added[0]  if Projected, what to divide U and V by; otherwise a grey highlight
	//	Added[1]  the share of FogColor
	//	Added[2]  if OwnDepth, the depth, not multiplied by Q; otherwise a grey highlight
	//
	// With OwnDepth, Q is 1/w even in an orthographic pass.
	Projected, OwnDepth bool
	FogColor            mgl32.Vec3
}
