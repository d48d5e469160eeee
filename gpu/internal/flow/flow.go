// Package flow has the values that pass from one stage to the next, in the order of a frame:
//
//	drawlist.List → [Visible] → [Parts] → [Pieces] → [Places] → [Batch]
//
// Each belongs to the stage that returns it, lasts until that stage runs again, and is read-only to the others, unless its
// comment says otherwise. Stages know each other through these types alone.
package flow

import (
	"image"

	"github.com/camber3d/camber/gpu/internal/assemble"
	"github.com/camber3d/camber/gpu/internal/drawlist"
	"github.com/camber3d/camber/gpu/internal/feature"
	"github.com/camber3d/camber/gpu/internal/frustum"
	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/kernel"
)

// A Problem is why a draw or a light was left out.
type Problem struct {
	// ID is that of the draw, or zero.
	ID  int
	Err error
}

// Visible is the result of culling.
type Visible struct {
	// Draws are those that may show, or whose shadows may, in the order in which they were recorded.
	Draws []*Draw
	// Passes has an element for each of the list's.
	Passes []Pass

	// These three are as in gpu.Stats.
	Culled, PerPixel int
	Fallbacks        []Fallback
	Problems         []Problem
}

// A Pass is what culling finds out about a recorded one.
type Pass struct {
	// Bounds holds every sample that its draws can touch, in whole pixels.
	Bounds image.Rectangle
	// HasVolumes says that some draw's shadow may show in it.
	HasVolumes bool
}

// A Fallback counts the draws that do without the same features.
type Fallback struct {
	Missing feature.Set
	Draws   int
}

// A Draw is a recorded one, and what culling finds out about it.
type Draw struct {
	*drawlist.Draw
	// Index is its place in [Visible].Draws.
	Index   int32
	Frustum *frustum.Frustum
	// Bounds is in world space. It means nothing if the draw is Unbounded.
	Bounds    geom.Box
	Unbounded bool
	// Containment is Outside if only its shadow may show.
	Containment frustum.Containment
	// Shadow says that it casts one which may show. HasVolumes is as in its [Pass].
	Shadow, HasVolumes bool
	// Mirrored says that its matrices turn it inside out, and that this is to be undone.
	Mirrored bool
	// FromPose says that its patches are to be made of its posed mesh. It is not set where the caps allow only the mesh.
	FromPose bool
	// PerPixel leaves its lighting to the back end, which gets Lights.
	PerPixel bool
	Lights   Lights
	// MayCull lets what is hidden or empty be left out, and MayApproximate lets pixels change within the tolerance.
	MayCull, MayApproximate bool
	// Repeats, if set, says that its [Variant] is that of the draw before it. That spares reading most draws to style them.
	Repeats bool
}

// Lights are indices among those of a scene.
type Lights struct {
	Indices [feature.MaxPixelLights]uint16
	Len     uint8
}

// Sides returns which triangles the draw keeps, as they appear on screen, and which of those it lights as backs.
func (d *Draw) Sides() (kept, backs assemble.Sides) {
	kept, back := d.State.Sides, assemble.Back
	if d.Mirrored {
		kept, back = kept.Reversed(), assemble.Front
	}
	if d.State.TwoSided {
		backs = kept & back
	}
	return kept, backs
}

// Parts is the result of tessellation. From here on there are only meshes.
type Parts struct {
	// List is in the order of the draws.
	List []Part

	// These are as in gpu.Stats and gpu.Saved.
	Tessellated, Simplified, Occluded, Occluders int
	Coarsening                                   float32
	// Margin is as in the list's savings.
	Margin   float32
	Problems []Problem
}

// A Part is a mesh of a draw: its own, a simplified one, or the tessellation of some of its patches.
type Part struct {
	Draw *Draw
	Mesh *mesh.Mesh
	// Chunks, unless nil, are the only ones of the mesh to draw.
	Chunks []mesh.Chunk
	// Level counts how often the mesh has been simplified.
	Level uint8
	// Provisional says that the mesh depends on the frame's budget.
	Provisional bool
	// IsSection says that the draw may have other parts. Containment and Shadow are as in [Draw], but for this one alone.
	IsSection   bool
	Containment frustum.Containment
	Shadow      bool
}

// Pieces is the triangles that are left after culling and clipping. The assemble stage may move the texture coordinates of
// blended ones in place, to keep them within their tiles.
type Pieces struct {
	// ByTask, read from first to last, is in the order of the draws.
	ByTask [][]assemble.Piece
	// Most is how many pieces the same draws are likely to make at most. Their number depends on timing.
	Most int
	// Tickets is how many were set aside for deferred pieces. Some go unused.
	Tickets int
	// Empty is as in gpu.Saved.
	Empty    int
	Problems []Problem
}

// All yields the pieces in the order of the draws.
func (p *Pieces) All(yield func(*assemble.Piece) bool) {
	for _, pieces := range p.ByTask {
		for i := range pieces {
			if !yield(&pieces[i]) {
				return
			}
		}
	}
}

// Places has, by its ticket, the memory in a batch for the vertices of each deferred piece. That memory is to be written.
type Places []Place

// A Place is the memory for one piece's vertices. InShadow is empty unless its style asks for that second set.
type Place struct{ Vertices, InShadow []kernel.Vertex }

// A Batch is triangles that one call of a back end can draw.
type Batch struct {
	Style              *Style
	Vertices, InShadow []kernel.Vertex
	Indices            []uint32
}
