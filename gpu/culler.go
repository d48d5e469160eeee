package gpu

import (
	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/drawlist"
	"github.com/camber3d/camber/gpu/internal/frustum"
	"github.com/camber3d/camber/gpu/internal/occlusion"
	"github.com/camber3d/camber/internal/geom"
)

// A Culler tells a scene graph which of its branches need not be recorded. It serves the view and the lights that the device
// had when it was made, until either changes. Its boxes are in world space.
//
// A graph first offers its largest objects as occluders, and then tests boxes. It records what may show in the usual way, the
// occluders included.
type Culler struct {
	device  *Device
	scene   *drawlist.Scene
	frustum frustum.Frustum
	lens    frustum.Lens
	wanted  bool
}

// A Visibility is how much of a box may show.
type Visibility uint8

// The visibilities.
const (
	// Invisible says that nothing within the box shows, nor does its shadow.
	Invisible Visibility = iota
	// PartlyVisible says that smaller boxes within it are worth testing.
	PartlyVisible
	// Visible says that they would all pass.
	Visible
)

// Culler returns one for the draws that follow, which lasts until the next call. Outside Begin and End, it returns nil and
// [ErrInvalid].
func (d *Device) Culler() (*Culler, error) {
	r, c := &d.recorder, &d.culler
	if err := r.needScene(); err != nil {
		return nil, named("Culler", err)
	}
	c.device, c.scene, c.wanted = d, r.scene, d.pipeline.occlusion.WantsOccluders(&r.list, r.scene)
	c.frustum.Set(r.scene)
	c.lens.Set(r.scene)
	r.list.Occluders = r.list.Occluders[:0]
	return c, nil
}

// Prominence rates a box as an occluder, by its size on screen. It returns 0 if nothing within the box is worth offering.
func (c *Culler) Prominence(lower, upper mgl32.Vec3) float32 {
	box := geom.Box{Min: lower, Max: upper}
	if share := c.lens.Share(&box); c.wanted && share >= occlusion.LeastShare && c.frustum.Test(&box, false) != frustum.Outside {
		return share
	}
	return 0
}

// Offer takes an object that may hide others. It must also be recorded, exactly as it is, unless a test finds it Invisible.
// One that cannot occlude, or cannot be drawn, is ignored.
func (c *Culler) Offer(o *Object) { c.device.recorder.offer(o, c.device.pathOf(o)) }

// Test places a box of objects that stay within it on screen, and that the depth test can hide.
func (c *Culler) Test(lower, upper mgl32.Vec3) Visibility {
	d, box := c.device, geom.Box{Min: lower, Max: upper}
	if list := &d.recorder.list; len(list.Occluders) > 0 {
		d.pipeline.occludeEarly(list, d.detail)
		list.Occluders = list.Occluders[:0]
	}
	containment := c.frustum.Test(&box, false)
	if containment != frustum.Outside && d.pipeline.occlusion.HasOccluders(c.scene) {
		containment = frustum.Crossing
		if d.pipeline.occlusion.HidesBranch(c.scene, &box) {
			containment = frustum.Outside
		}
	}
	return c.visibility(containment, &box)
}

// TestLoosely places a box of any objects: lines, points, outlines, and those with a shader or a [Depth] of their own. It
// knows nothing of occluders.
func (c *Culler) TestLoosely(lower, upper mgl32.Vec3) Visibility {
	box := geom.Box{Min: lower, Max: upper}
	return c.visibility(c.frustum.Test(&box, true), &box)
}

func (c *Culler) visibility(containment frustum.Containment, box *geom.Box) Visibility {
	switch {
	case containment == frustum.Inside:
		return Visible
	case containment == frustum.Crossing || c.scene.HasCaster && c.frustum.MaySeeShadow(box):
		return PartlyVisible
	}
	return Invisible
}
