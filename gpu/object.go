package gpu

import (
	"fmt"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/drawlist"
	"github.com/camber3d/camber/gpu/internal/levels"
	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/gpu/internal/patchmodel"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/tessellate"
)

// An Object is one use of a shared geometry or surface. If World mirrors it, it does not turn inside out.
type Object struct {
	// Exactly one of Geometry and Surface is set.
	Geometry *Geometry
	Surface  *tessellate.Surface
	// World places it. Zero means the identity.
	World mgl32.Mat4
	// State must come from [Device.NewStateBlock] in this frame. Zero means the one given to [Device.SetState]. Either way, its
	// Tessellation, Vertex.Blend and Vertex.Tween are ignored, since the fields below take their place.
	State StateBlock
	// Tint, if not nil, multiplies the diffuse and ambient colours.
	Tint *mgl32.Vec4
	// PerPixel asks for the hardware path whatever the device's mode, and takes the software path if the hardware lacks a feature.
	PerPixel bool

	// Segments divides each side of each span or N-patch into so many. Zero leaves that to the device's [Detail].
	Segments int
	// LongestEdge, unless zero, replaces that of the device's Detail.
	LongestEdge float32
	// Smooth draws a geometry's triangles as N-patches that do not crack.
	Smooth bool

	// Joints has a matrix for each joint of the geometry's skin, from the geometry's space to world space. World is then ignored.
	Joints []mgl32.Mat4
	// Morph has a weight for each of the geometry's targets. Those left off the end are zero.
	Morph []float32

	Outline Outline
	// NoShadow keeps it from casting a shadow. Blended, cut-out, clipped and wireframe objects never cast one.
	NoShadow bool
	// Exact exempts it from the device's [Savings]. It then hides nothing else from them, either.
	Exact bool
	// Rank, unless zero, orders the solid batches of a pass, which shows where two surfaces coincide: the later one wins. A
	// batch has the least rank of its objects, and those without any come last, in the order of their draws. A scene graph
	// needs it to keep that order from changing with the objects that it leaves out.
	Rank int32
	// ID is handed back in a [Problem].
	ID int
}

// An Outline follows the silhouette, open edges and creases of triangles.
type Outline struct {
	// Width is in pixels. Zero means no outline.
	Width float32
	Color mgl32.Vec4
	// Crease is the angle between two triangles' normals above which their edge gets a line, in radians. Zero means 40 degrees.
	// Pi leaves all creases out.
	Crease float32
}

// DrawObject records an object. For a malformed one it records nothing, and returns [ErrInvalid] or [ErrRange], or [ErrCaps]
// if its skin has over 256 joints. One that needs what its path lacks is only found out later: see [Frame].Problems.
func (d *Device) DrawObject(o *Object) error {
	if err := d.recorder.drawObject(o, d.pathOf(o)); err != nil {
		return named("DrawObject", err)
	}
	return nil
}

func (d *Device) pathOf(o *Object) drawlist.Path {
	if o.PerPixel {
		return drawlist.HardwareIfPossible
	}
	return d.path
}

// offer records an object among the list's occluders, if it is one.
func (r *recorder) offer(o *Object, path drawlist.Path) {
	l, count, testsDepth := &r.list, len(r.list.Draws), r.testsDepth
	if r.drawObject(o, path) != nil || len(l.Draws) == count {
		return
	}
	// Patches of a pose would have to be made twice.
	if d := &l.Draws[count]; d.State.Solid && d.Patches.FromPose == nil {
		d.NoShadow = true
		l.Occluders = append(l.Occluders, *d)
	}
	l.Draws, r.testsDepth = l.Draws[:count], testsDepth
}

func (r *recorder) drawObject(o *Object, path drawlist.Path) error {
	d, err := r.draft(o.State, path)
	if err != nil {
		return err
	}
	d.World = o.World
	if o.World[15] == 0 {
		d.World = orIdentity(&o.World)
	}
	if o.Tint != nil {
		d.Tint = *o.Tint
	}
	if err := o.check(&d.Tint); err != nil {
		return err
	}
	d.ID, d.Outline, d.NoShadow, d.Unmirror = o.ID, drawlist.Outline(o.Outline), o.NoShadow, true
	d.Exact, d.Rank = o.Exact, o.Rank
	d.Patches.Rates.Segments, d.Patches.Rates.LongestEdge = int32(o.Segments), o.LongestEdge
	if o.Geometry != nil {
		return r.drawGeometry(d, o)
	}
	r.list.SetSurface(d, o.Surface)
	if d.Patches.Snapshot.Sections() > 0 {
		r.keep(d)
	}
	return nil
}

func (r *recorder) drawGeometry(d *drawlist.Draw, o *Object) error {
	version := o.Geometry.current()
	m := &version.mesh
	if m.Primitives == 0 {
		return nil
	}
	if err := r.poseObject(d, o, m); err != nil {
		return err
	}
	r.list.Pin(&version.pins)
	if r.list.Savings.Simplify && version.levels.Mesh != nil {
		r.setLevels(d, o, &version.levels)
	}
	if err := r.setMesh(d, m, patchmodel.Options{Smooth: o.Smooth && o.Segments != 1, Stitch: true}); err != nil {
		return err
	}
	d.Unlit = d.Mesh != nil && d.Mesh.Normal == nil && d.Patches.FromPose == nil
	r.keep(d)
	return nil
}

func (r *recorder) setLevels(d *drawlist.Draw, o *Object, source *levels.Source) {
	d.Levels = source
	if d.Pose.Moves() {
		box, world := source.Mesh.Bounds, orIdentity(&o.World)
		box.Pad(float32(box.Radius() / 2))
		r.list.SetAnchor(d, box.Transform(&world))
	}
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
		return mesh.CheckJoints(m.Skin.Joints, len(joints))
	}
	return checkPalette(joints[:min(len(joints), m.Skin.Joints)])
}

func (r *recorder) poseObject(d *drawlist.Draw, o *Object, m *mesh.Mesh) error {
	if len(o.Joints)+len(o.Morph) == 0 {
		return nil
	}
	if err := checkPose(m, o.Joints, o.Morph); err != nil {
		return err
	}
	r.list.SetMorph(d, o.Morph)
	if len(o.Joints) > 0 && m.Skin.Joints > 0 {
		d.World = o.Joints[0] // which says whether the skin is mirrored
		r.list.SetJoints(d, o.Joints[:m.Skin.Joints])
	}
	return nil
}
