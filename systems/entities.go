package systems

import (
	"cmp"
	"errors"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/internal/geom"
)

// An entityRecorder turns meshes and patches into a device's objects. The collector has one, and so has the picker.
type entityRecorder struct {
	device *gpu.Device
	log    *problemLog

	// The columns of the current run.
	scene
	frameColumns
	// isExact says that the world asks for every entity to be visited.
	isExact bool

	surveyor surveyor
	troubled []ecs.Entity // in the last frame

	looks    looks
	object   gpu.Object
	tint     mgl32.Vec4
	overlays []drawable
	// drawn has what each object of the frame stands for, by its ID less one.
	drawn []drawable
}

type drawable struct {
	entity ecs.Entity
	row    ecs.Row
	patch  bool
}

// open finds a world's columns, and readies the device, whose frame has begun.
func (r *entityRecorder) open(w *ecs.World) {
	joints, environment := r.joints, ecs.ReadResource[components.Environment](w)
	r.scene, r.isExact = sceneOf(w), environment.Exact
	r.frameColumns = frameColumns{
		ecs.Read[components.Material](w), inherit[components.Outline](w), inherit[components.Exact](w), environment.FullDetail,
	}
	r.joints, r.drawn = joints, r.drawn[:0]
	if r.device.Mode() == gpu.Hardware { // looks ask for that path themselves
		r.log.note(ecs.Entity{}, r.device.SetMode(gpu.Software))
	}
	r.log.note(ecs.Entity{}, r.device.SetDetail(environment.Detail))
	r.looks.reset(r.device, environment)
}

// rememberProblems notes the entities in the log, before that is reset. They are visited again wherever they are, so that they
// stay listed.
func (r *entityRecorder) rememberProblems() {
	r.troubled, r.surveyor.skipped = r.troubled[:0], 0
	for _, p := range r.log.list {
		r.troubled = append(r.troubled, p.Entity)
	}
}

// openTree returns the world's tree, which the caller must close. A frame audits it, and a pick does not.
func (r *entityRecorder) openTree(audits bool) *sceneTree {
	t, always := ecs.Derived[sceneTree](r.w), r.surveyor.always[:0]
	t.update(&r.scene, &r.frameColumns)
	if audits || t.count <= auditedItems {
		always = t.audit(always, &r.scene, &r.frameColumns)
	}
	for _, e := range r.troubled {
		if row, alive := r.w.Row(e); alive {
			always = append(always, int32(row.Index()))
		}
	}
	r.surveyor.always = always
	t.mu.RLock()
	return t
}

// entityOf returns the one behind an object's ID, or the zero Entity.
func (r *entityRecorder) entityOf(id int) ecs.Entity {
	if id < 1 || id > len(r.drawn) {
		return ecs.Entity{}
	}
	return r.drawn[id-1].entity
}

// drawAll records what a camera may see, in its pass: meshes, then patches, each in the order of their rows.
func (r *entityRecorder) drawAll(v *Viewer, t *sceneTree) {
	r.overlays = r.overlays[:0]
	rows := r.survey(v, t)
	for _, patch := range [...]bool{false, true} {
		for _, index := range rows {
			it := &t.items[index]
			if d := (drawable{it.entity, it.row, patch}); r.has(d) {
				r.draw(v, d, t.list[it.kind].rank, false)
			}
		}
	}
	for _, d := range r.overlays {
		r.draw(v, d, 0, true)
	}
}

func (r *entityRecorder) has(d drawable) bool {
	if d.patch {
		return r.patches.At(d.row) != nil
	}
	return r.meshes.At(d.row) != nil
}

var errNothingToDraw = errors.New("systems: its Mesh has no Geometry, or its Patch no Surface")

// draw records an entity. One that ignores depth waits until it is the overlays' turn, so that it ends up on top.
func (r *entityRecorder) draw(v *Viewer, d drawable, rank int32, overlay bool) {
	look := r.describe(v, d)
	if look == nil {
		return
	}
	if look.Depth.NoTest && !overlay {
		r.overlays = append(r.overlays, d)
		return
	}
	r.drawn = append(r.drawn, d)
	r.object.ID, r.object.Rank = len(r.drawn), rank
	r.log.note(d.entity, r.device.DrawObject(&r.object))
}

// describe fills in r.object, and returns the entity's look. It returns nil if the camera does not see the entity, or if that
// cannot be drawn.
func (r *entityRecorder) describe(v *Viewer, d drawable) *preparedLook {
	if !r.shows(d.entity, v.Camera.Layers) {
		return nil
	}
	material := r.materialAt(d.row)
	look := r.looks.prepare(material.Look)
	if r.log.note(d.entity, look.err) {
		return nil
	}
	r.tint = material.Tint.Vec4()
	for i, k := range &look.color {
		r.tint[i] *= k
	}
	o := &r.object
	*o = gpu.Object{World: *r.matrixAt(d.row), State: look.block, Tint: &r.tint, PerPixel: look.PerPixel, Exact: r.exact.of(r.w, d.entity) != nil}
	turnToward(&o.World, &v.View.View, look.Billboard)
	if line := r.outlines.of(r.w, d.entity); line != nil {
		o.Outline = gpu.Outline{Width: cmp.Or(line.Width, 2), Color: line.Color.Or(components.Gray(0)).Vec4(), Crease: line.Crease}
	}
	var err error
	if d.patch {
		p := r.patches.At(d.row)
		o.Surface, o.Segments, o.LongestEdge, o.NoShadow = p.Surface, p.Segments, p.LongestEdge, p.NoShadow
	} else {
		m := r.meshes.At(d.row)
		o.Geometry, o.Smooth, o.Segments, o.LongestEdge, o.NoShadow = m.Geometry, m.Smooth, m.Segments, m.LongestEdge, m.NoShadow
		o.Joints, o.Morph, err = r.pose(d.row)
	}
	if o.Surface == nil && o.Geometry == nil {
		err = errNothingToDraw
	}
	if r.log.note(d.entity, err) {
		return nil
	}
	return look
}

func (r *entityRecorder) materialAt(row ecs.Row) components.Material {
	if own := r.materials.At(row); own != nil {
		return *own
	}
	return components.Material{}
}

// turnToward replaces the rotation of a billboard's world matrix, and keeps its scale. One that mirrors flips left and right.
func turnToward(world, view *mgl32.Mat4, kind components.Billboard) {
	if kind == components.NoBillboard {
		return
	}
	right, up, back := geom.Widen(view.Row(0).Vec3()), geom.Widen(view.Row(1).Vec3()), geom.Widen(view.Row(2).Vec3())
	if kind == components.UprightBillboard {
		up = geom.Widen(world.Col(1).Vec3()).Unit()
		if level := up.Cross(back); level.Len() > 1e-6 {
			right = level.Unit()
		}
		back = right.Cross(up)
	}
	if geom.Determinant(world) < 0 {
		right = right.Scale(-1)
	}
	for c, axis := range [...]geom.Vec{right, up, back} {
		world.SetCol(c, axis.Narrow().Mul(world.Col(c).Len()).Vec4(0))
	}
}
