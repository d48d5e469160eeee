package systems

import (
	"cmp"
	"errors"
	"image"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/reuse"
)

// collector records a world's entities in a device's draw list, once for each camera.
type collector struct {
	device *gpu.Device
	size   image.Point

	// The columns and resources of the current run.
	scene
	materials   ecs.Reader[components.Material]
	outlines    inherited[components.Outline]
	environment *components.Environment

	viewers  []Viewer
	framing  framing
	lights   []vertex.Light
	looks    looks
	skies    reuse.Stock[sky]
	debug    gpu.Geometry
	object   gpu.Object
	tint     mgl32.Vec4
	overlays []drawable

	// drawn has what each object stands for, by its ID less one.
	drawn    []drawable
	problems []Problem
	troubled map[ecs.Entity]bool
	later    []error
}

type drawable struct {
	entity ecs.Entity
	row    ecs.Row
	patch  bool
}

func newCollector(device *gpu.Device) collector {
	return collector{device: device, troubled: map[ecs.Entity]bool{}, looks: looks{byLook: map[*components.Look]*preparedLook{}}}
}

func collectAccess() []ecs.Access {
	return append(ReadsScene(),
		ecs.Reads[components.Material](), ecs.Reads[components.Outline](), ecs.Reads[components.Camera](), ecs.Reads[components.Light](),
		ecs.Reads[components.Environment](), ecs.Reads[components.Debug](),
	)
}

func (c *collector) begin(size image.Point) {
	c.size, c.drawn, c.problems = size, c.drawn[:0], c.problems[:0]
	clear(c.troubled)
	c.device.Begin(size.X, size.Y)
}

func (c *collector) finish(frame *gpu.Frame) {
	for _, p := range frame.Problems {
		var e ecs.Entity
		if p.ID > 0 && p.ID <= len(c.drawn) {
			e = c.drawn[p.ID-1].entity
		}
		c.note(e, p.Err)
	}
	for _, err := range c.later {
		c.note(ecs.Entity{}, err)
	}
	c.later = c.later[:0]
}

// note lists a problem if there is one, and reports whether there was.
func (c *collector) note(e ecs.Entity, err error) bool {
	if err != nil && (e.IsZero() || !c.troubled[e]) {
		c.troubled[e], c.problems = true, append(c.problems, Problem{e, err})
	}
	return err != nil
}

// noteLater keeps a problem for the end of the next frame. A game that never draws keeps only so many.
func (c *collector) noteLater(err error) {
	if err != nil && len(c.later) < 100 {
		c.later = append(c.later, err)
	}
}

// open finds the world's columns, and readies the device.
func (c *collector) open(w *ecs.World) {
	joints := c.joints
	c.scene, c.materials, c.outlines = sceneOf(w), ecs.Read[components.Material](w), inherit[components.Outline](w)
	c.joints, c.environment = joints, ecs.ReadResource[components.Environment](w)
	if c.device.Mode() == gpu.Hardware { // looks ask for that path themselves
		c.note(ecs.Entity{}, c.device.SetMode(gpu.Software))
	}
	c.note(ecs.Entity{}, c.device.SetDetail(c.environment.Detail))
	c.looks.reset()
}

func (c *collector) run(w *ecs.World) {
	c.open(w)
	debug := ecs.ReadResource[components.Debug](w)
	lines := debug.Lines()
	hasLines := len(lines.Positions) > 0 && !c.note(ecs.Entity{}, c.debug.Set(lines))
	c.skies.Reset()
	c.findViewers()
	for i := range c.viewers {
		v := &c.viewers[i]
		if !c.beginPass(v) {
			continue
		}
		c.setLights(v)
		c.drawSky(v)
		c.drawEntities(v)
		if hasLines {
			state := gpu.State{Vertex: vertex.State{Unlit: true}, LineWidth: debug.Width, Depth: gpu.Depth{NoTest: debug.OnTop, NoWrite: true}}
			c.note(ecs.Entity{}, c.drawOwn(&c.debug, &identity, &state))
		}
	}
}

func (c *collector) drawEntities(v *Viewer) {
	c.overlays = c.overlays[:0]
	for e, row := range c.w.Query(c.meshes).All() {
		c.draw(v, drawable{e, row, false}, false)
	}
	for e, row := range c.w.Query(c.patches).All() {
		c.draw(v, drawable{e, row, true}, false)
	}
	for _, d := range c.overlays {
		c.draw(v, d, true)
	}
}

// drawOwn draws a geometry that is no entity's.
func (c *collector) drawOwn(g *gpu.Geometry, world *mgl32.Mat4, state *gpu.State) error {
	block, err := c.device.NewStateBlock(state)
	if err != nil {
		return err
	}
	return c.device.DrawObject(&gpu.Object{Geometry: g, World: *world, State: block, NoShadow: true})
}

var errNothingToDraw = errors.New("systems: its Mesh has no Geometry, or its Patch no Surface")

// draw records an entity. One that ignores depth waits until it is the overlays' turn, so that it ends up on top.
func (c *collector) draw(v *Viewer, d drawable, overlay bool) {
	if !c.shows(d.entity, v.Camera.Layers) {
		return
	}
	material := c.materialAt(d.row)
	look := c.prepare(material.Look)
	if look.err != nil {
		c.note(d.entity, look.err)
		return
	}
	if look.Depth.NoTest && !overlay {
		c.overlays = append(c.overlays, d)
		return
	}
	c.tint = material.Tint.Vec4()
	for i, k := range &look.color {
		c.tint[i] *= k
	}
	c.drawn = append(c.drawn, d)
	o := &c.object
	*o = gpu.Object{World: *c.matrixAt(d.row), State: look.block, Tint: &c.tint, PerPixel: look.PerPixel, ID: len(c.drawn)}
	turnToward(&o.World, &v.View.View, look.Billboard)
	if line := c.outlines.of(c.w, d.entity); line != nil {
		o.Outline = gpu.Outline{Width: cmp.Or(line.Width, 2), Color: line.Color.Or(components.Gray(0)).Vec4(), Crease: line.Crease}
	}
	var err error
	if d.patch {
		p := c.patches.At(d.row)
		o.Surface, o.Segments, o.LongestEdge, o.NoShadow = p.Surface, p.Segments, p.LongestEdge, p.NoShadow
	} else {
		m := c.meshes.At(d.row)
		o.Geometry, o.Smooth, o.Segments, o.LongestEdge, o.NoShadow = m.Geometry, m.Smooth, m.Segments, m.LongestEdge, m.NoShadow
		o.Joints, o.Morph, err = c.pose(d.row)
	}
	if o.Surface == nil && o.Geometry == nil {
		err = errNothingToDraw
	}
	if err == nil {
		err = c.device.DrawObject(o)
	}
	c.note(d.entity, err)
}

func (c *collector) materialAt(row ecs.Row) components.Material {
	if own := c.materials.At(row); own != nil {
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
