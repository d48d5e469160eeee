package gpu

import (
	"image"
	"image/draw"
	"math"
	"time"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/vertex"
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
	// Draws were recorded. Of those, Culled were out of view or skipped, and PerPixel took the hardware path.
	Draws, Culled, PerPixel int
	// Triangles and Vertices are in the batches, shadow volumes aside.
	Triangles, Vertices, Batches int
	// Tessellated counts the triangles that were made from patches anew, and not found in the cache.
	Tessellated int
	CacheBytes  int
	// Coarsening is how many times [Detail.Tolerance] had to be raised to meet the budget. It is 1 if not at all.
	Coarsening float32
	// Fallbacks counts the draws that got less than they asked for.
	Fallbacks []Fallback
	// Kernel is "avx512", "avx2" or "portable".
	Kernel string

	times [AssembleStage + 1]time.Duration
}

// Time returns how long a stage took.
func (s Stats) Time(stage Stage) time.Duration { return s.times[stage] }

// A Fallback counts the draws that lacked the same features: they were lit per vertex and not per pixel or, without
// NPatches, drawn flat.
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
	// Batches are in the order to draw them, once the depth of all those that write it is known.
	Batches []Batch
	// Volumes are the faces of shadow volumes, with 1/w of a perspective pass in A and not in Q. A sample is in shadow if
	// unequally many front and back faces lie at or behind it.
	Volumes []Batch
}

// A DepthScale maps what vertices carry to a level from 0 at the far plane to 1 at the near one.
type DepthScale struct {
	// Flat says that vertices carry 1 minus window depth, and not 1/w.
	Flat bool
	// Near and Far are the least and greatest w of a perspective pass.
	Near, Far float32
}

// Gain is the levels in each doubling of 1/w.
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
//	Q           depth: 1/w, or 1 minus window depth if the pass is flat
//	Added       a colour to add after texturing; see Style for what else it can hold
//
// Where Q is 1/w, all the others from U on have been multiplied by it.
type Vertex = kernel.Vertex

// A Batch is triangles that one call can draw.
type Batch struct {
	Style
	Vertices []Vertex
	Indices  []uint32
	// Shaded, unless empty, replaces Vertices in shadow.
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
	// Projected puts the texture's divisor in Added[0]. OwnDepth puts depth in Added[2], not multiplied by Q, and makes Q
	// 1/w in any pass. With either, Added[1] is the share of FogColor, and the one left over, if any, a grey highlight.
	Projected, OwnDepth bool
	FogColor            mgl32.Vec3
}

// PixelLighting is the fixed function, as the hardware path leaves it to the back end. All of it is in camera space.
type PixelLighting struct {
	// Unproject takes a sample to its position: (x/q, y/q, 1/q, 1), or (x, y, q, 1) in a flat pass.
	Unproject mgl32.Mat4
	// ToWorld undoes the view, for a [PixelShader].
	ToWorld mgl32.Mat4
	Unlit   bool
	Lights  []vertex.Light
	// Shadowed says that the last light gives nothing in shadow.
	Shadowed bool
	// Material is multiplied by the vertex's colour where Colored says so, in the order of its fields.
	Material vertex.Material
	Colored  [4]bool
	Ambient  mgl32.Vec3
	// DistantViewer and Fog are as in vertex.State. So is Stage, if its coordinates are generated, with the padding of its
	// input already in the matrix: the coordinate is Matrix * (generated, 1).
	DistantViewer bool
	Stage         vertex.Stage
	Fog           vertex.Fog
}
