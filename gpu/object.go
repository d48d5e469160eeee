package gpu

import (
	"fmt"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/reuse"
	"github.com/camber3d/camber/tessellate"
)

// An Object is one use of a shared geometry or surface. A mirroring World keeps its front faces outside.
type Object struct {
	// Exactly one of Geometry and Surface is set.
	Geometry *Geometry
	Surface  *tessellate.Surface
	// World places it. Zero means the identity.
	World mgl32.Mat4
	// State is from this frame. Zero means the device's own. Its Tessellation, and its vertex Blend and Tween, are ignored.
	State StateBlock
	// Tint, if not nil, multiplies the diffuse and ambient colours.
	Tint *mgl32.Vec4
	// PerPixel asks for the hardware path whatever the device's mode, and falls back to software where that is lacking.
	PerPixel bool

	// Segments is how many go along each side of each span or N-patch. Zero follows the device's [Detail].
	Segments int
	// LongestEdge, unless zero, replaces that of the device's Detail.
	LongestEdge float32
	// Smooth draws a geometry's triangles as N-patches that do not crack.
	Smooth bool

	// Joints, for a geometry with a skin, lead from its space to the world's, and replace World.
	Joints []mgl32.Mat4
	// Morph has weights for a geometry's first targets.
	Morph []float32

	Outline Outline
	// NoShadow keeps it from casting one. Blended, cut-out, clipped and unfilled draws never do.
	NoShadow bool
	// ID is handed back in a [Problem].
	ID int
}

// An Outline follows the silhouette, open edges and creases of triangles.
type Outline struct {
	// Width is in pixels. Zero means no outline.
	Width float32
	Color mgl32.Vec4
	// Crease is the least turn of the surface that gets a line, in radians. Zero means 40 degrees, and pi means none does.
	Crease float32
}

// DrawObject records an object. What the caps rule out is found in their stage, and listed among the frame's problems.
func (d *Device) DrawObject(o *Object) error {
	if err := d.drawObject(o); err != nil {
		return named("DrawObject", err)
	}
	return nil
}

func (d *Device) drawObject(o *Object) error {
	it, err := d.newItem(o.State)
	if err != nil {
		return err
	}
	it.World = o.World
	if o.World[15] == 0 {
		it.World = orIdentity(&o.World)
	}
	if o.Tint != nil {
		it.Tint = *o.Tint
	}
	if err := o.check(&it.Tint); err != nil {
		return err
	}
	it.id, it.outline, it.casts, it.unmirror = o.ID, o.Outline, !o.NoShadow, true
	it.rating.segments, it.rating.longestEdge = int32(o.Segments), o.LongestEdge
	if o.PerPixel {
		it.wish = wishPerPixel
	}
	if o.Surface != nil {
		it.patches.surface, it.patches.snapshot = o.Surface, d.list.hold(o.Surface)
		if it.patches.snapshot.Sections() > 0 {
			d.keepItem(it)
		}
		return nil
	}
	version := o.Geometry.current()
	if version.mesh.Primitives == 0 {
		return nil
	}
	if err := d.poseObject(it, o, &version.mesh); err != nil {
		return err
	}
	d.list.pin(&version.pins)
	if err := d.giveMesh(it, &version.source, smoothing{on: o.Smooth && o.Segments != 1, stitch: true}, nil); err != nil {
		return err
	}
	it.Unlit = it.mesh != nil && it.mesh.Normal == nil && !it.patches.deferred
	d.keepItem(it)
	return nil
}

func (o *Object) check(tint *mgl32.Vec4) error {
	line := &o.Outline
	switch {
	case (o.Geometry == nil) == (o.Surface == nil):
		return fmt.Errorf("%w: an object needs either a geometry or a surface", ErrInvalid)
	case !finite(&o.World):
		return fmt.Errorf("%w: the world matrix has a NaN or an infinity", ErrInvalid)
	case !geom.Finite(tint[0] + tint[1] + tint[2] + tint[3] + o.LongestEdge + line.Width):
		return fmt.Errorf("%w: the tint, the longest edge or the outline's width is NaN or infinite", ErrInvalid)
	case o.LongestEdge < 0 || line.Width < 0:
		return fmt.Errorf("%w: the longest edge or the outline's width is negative", ErrRange)
	case line.Width > 0 && (!geom.Finite(line.Color[:]...) || !geom.Finite(line.Crease)):
		return fmt.Errorf("%w: the outline's colour or crease is NaN or infinite", ErrInvalid)
	case o.Segments == 0:
		return nil
	}
	counts := tessellate.Detail{Segments: o.Segments}
	return checkCounts(&counts)
}

func checkPose(m *mesh.Mesh, joints []mgl32.Mat4, morph []float32) error {
	switch {
	case len(morph) > len(m.Reaches):
		return fmt.Errorf("%w: %d morph weights for %d targets", ErrRange, len(morph), len(m.Reaches))
	case !geom.Finite(morph...):
		return fmt.Errorf("%w: a morph weight is NaN or infinite", ErrInvalid)
	case len(joints) > 0 && len(joints) < m.Skin.Joints:
		return checkJoints(m.Skin.Joints, len(joints))
	}
	return checkPalette(joints[:min(len(joints), m.Skin.Joints)])
}

func (d *Device) poseObject(it *item, o *Object, m *mesh.Mesh) error {
	if len(o.Joints)+len(o.Morph) == 0 {
		return nil
	}
	if err := checkPose(m, o.Joints, o.Morph); err != nil {
		return err
	}
	it.Pose.Morph = reuse.Copy(d.list.floats.Take(len(o.Morph)), o.Morph)
	if len(o.Joints) == 0 || m.Skin.Joints == 0 {
		return nil
	}
	it.World = o.Joints[0]
	d.setJoints(it, o.Joints[:m.Skin.Joints])
	return nil
}

// giveMesh makes an item draw a mesh: as it is, as N-patches, or as the patches that it lists.
func (d *Device) giveMesh(it *item, src *source, smooth smoothing, generated *generation) error {
	m := &src.mesh
	it.mesh = m
	switch kind := m.Topology.Kind(); {
	case kind == topology.Patches && patchOf(m.Topology.Corners()).degree == 0:
		if it.block.GeometryShader == nil {
			return fmt.Errorf("%w: a %v is neither a tri nor a rect, and needs a geometry shader", ErrInvalid, m.Topology)
		}
		return nil
	case kind == topology.Patches:
		smooth.on = false
	case kind != topology.Triangles || !smooth.on || m.Transformed():
		return nil
	case m.Topology.HasAdjacency():
		return fmt.Errorf("%w: a %v cannot be tessellated", ErrInvalid, m.Topology)
	case m.Normal == nil:
		return fmt.Errorf("%w: N-patches need normals", ErrInvalid)
	}
	// Patches from the streams are blended after tessellation, as in Direct3D. All else is posed first.
	if it.Pose.Moves() && (smooth.on || generated == nil) || smooth.on && !d.software.Features.Has(NPatches) {
		it.patches.deferred, it.patches.smoothing = true, smooth
		return nil
	}
	model, err := d.modelOf(src, smooth, generated)
	if err != nil {
		return err
	}
	it.mesh = nil
	d.givePatches(it, model)
	return nil
}

func (d *Device) givePatches(it *item, model *patchModel) {
	d.list.pin(&model.pins)
	it.patches.model, it.patches.surface = model, model.surfaces.Taken()[0]
	it.patches.snapshot = d.list.hold(it.patches.surface)
}
