package drawlist

import (
	"fmt"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/cause"
	"github.com/camber3d/camber/gpu/internal/levels"
	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/gpu/internal/patchmodel"
	"github.com/camber3d/camber/gpu/internal/process"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/tessellate"
)

// A Draw is one call of either front door. Nothing in it says which.
type Draw struct {
	// What every stage reads comes first, and so shares a line of the processor's cache.
	Scene *Scene
	State *State
	// It draws Mesh if that is not nil, and else Patches.
	Mesh *mesh.Mesh

	Path     Path
	NoShadow bool
	// Unmirror keeps its front faces outside, where World would turn it inside out.
	Unmirror bool
	// Underlay says that neither it nor any earlier draw of its pass tests depth.
	Underlay bool
	// Exact and Rank are as in gpu.Object.
	Exact bool
	Rank  int32
	// Levels is nil unless it draws a geometry that can be simplified.
	Levels  *levels.Source
	Outline Outline

	Patches Patches
	process.Instance
	// Anchor, for a posed draw with Levels, is a box in world space where it would be at rest.
	Anchor *geom.Box
	// ID is handed back with a problem.
	ID int
}

// A Path is where a draw asks to be lit.
type Path uint8

// The paths.
const (
	Software Path = iota
	Hardware
	HardwareIfPossible
)

// An Outline is a gpu.Outline.
type Outline struct {
	Width  float32
	Color  mgl32.Vec4
	Crease float32
}

// Patches is a surface as a draw uses it.
type Patches struct {
	Surface  *tessellate.Surface
	Snapshot *tessellate.Snapshot
	// Model is nil for a game's own surface.
	Model *patchmodel.Model
	// FromPose, if not nil, says that there is no surface yet. One must be made of the draw's mesh, once that is posed.
	FromPose *patchmodel.Options
	// Blend says how to skin the tessellation, if the draw has joints.
	Blend vertex.Blend
	Rates Rates
	// Uncached says that its tessellation serves this draw only.
	Uncached bool
}

// Rates say how finely patches are divided: by counts if there are any, and else adaptively.
type Rates struct {
	// These are as in tessellate.Detail, but LongestEdge is in pixels.
	Edges       [4]float32
	Segments    int32
	Continuous  bool
	LongestEdge float32
}

// Adaptive reports whether there are no counts.
func (r *Rates) Adaptive() bool { return r.Segments == 0 && r.Edges == [4]float32{} }

// Colors reports which of the two vertex colours the draw has.
func (d *Draw) Colors() [2]bool {
	switch {
	case d.Mesh != nil:
		return d.Mesh.Colors
	case d.Patches.Model != nil:
		return d.Patches.Model.Colors
	}
	return [2]bool{d.Patches.Snapshot.HasColors()}
}

// IsTransformed reports whether the draw's vertices are on screen already, and skip vertex processing.
func (d *Draw) IsTransformed() bool { return d.Mesh != nil && d.Mesh.Transformed() }

// IsLit reports whether lights affect the draw.
func (d *Draw) IsLit() bool { return !d.Unlit && !d.State.Unlit && !d.IsTransformed() }

// IsWide reports whether the draw reaches some pixels past its bounds, as lines and points do.
func (d *Draw) IsWide() bool {
	return d.State.Wide || d.Outline.Width > 0 || d.Mesh != nil && d.Mesh.Topology.Kind() != topology.Triangles
}

// ToWorld bounds a box of the draw's own space, as its shaders may leave it.
func (d *Draw) ToWorld(box geom.Box) geom.Box {
	if d.State.Margin > 0 {
		box.Pad(d.State.Margin)
	}
	return box.Transform(&d.World)
}

var errClipPlanes = fmt.Errorf("%w: clip planes need a view and a projection that can be inverted", cause.ErrInvalid)

// CheckClipPlanes returns an error if the draw has some that cannot be taken to clip space.
func (d *Draw) CheckClipPlanes() error {
	if len(d.State.ClipPlanes) == 0 || d.Scene.Invertible || d.State.Shader != nil || d.IsTransformed() {
		return nil
	}
	return errClipPlanes
}

// AppendClipPlanes appends the draw's clip planes in clip space.
func (d *Draw) AppendClipPlanes(dst [][4]float32) [][4]float32 {
	if len(d.State.ClipPlanes) == 0 || d.IsTransformed() {
		return dst
	}
	for _, plane := range d.State.ClipPlanes {
		if d.State.Shader == nil {
			plane = d.Scene.FromClip.Transpose().Mul4x1(d.Scene.FromView.Transpose().Mul4x1(plane))
		}
		dst = append(dst, plane)
	}
	return dst
}

// ForProcessor returns the draw as a vertex processor takes it, to be lit for each vertex and without shadows.
func (d *Draw) ForProcessor() process.Draw {
	return process.Draw{Instance: &d.Instance, Setup: &d.State.Setup, Scene: &d.Scene.Scene}
}
