package cull

import (
	"image"
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/drawlist"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/tessellate"
)

// findBounds boxes the draw in world space, however it is posed, smoothed or moved by shaders.
func (v *verdict) findBounds() {
	d := v.Draw.Draw
	var box geom.Box
	margin, known := d.State.Margin, !d.IsTransformed()
	switch fromPose := d.Patches.FromPose; {
	case d.Mesh != nil && margin == 0 && !d.Pose.Moves() && fromPose == nil:
		box = d.Mesh.Bounds
	case d.Mesh == nil:
		box.Min, box.Max = d.Patches.Snapshot.Bounds(tessellate.Whole)
		box.Pad(margin)
		known = !d.Pose.Moves()
	case fromPose != nil: // an N-patch bulges by less than a third of its longest side
		margin += float32(d.Mesh.Bounds.Radius()) * 2 / 3
		known = fromPose.Displacement == nil
		fallthrough
	default:
		var convex bool
		box, convex = d.Pose.Bounds(d.Mesh, margin)
		known = known && convex
	}
	v.Bounds = box
	if len(d.Pose.Joints) == 0 { // joints lead into world space by themselves
		box.TransformInto(&v.Bounds, &d.World)
		known = known && geom.Affine(&d.World)
	}
	v.Unbounded = !known || margin > math.MaxFloat32
	if v.Unbounded {
		v.Bounds = geom.Box{}
	}
}

// A cover is where a scene's visible draws are. It spares a back end the rest of the viewport.
type cover struct {
	box        geom.Box // in world space
	everywhere bool
}

func (c *cover) add(v *verdict) {
	c.box.Join(v.Bounds)
	c.everywhere = c.everywhere || v.anywhere
}

// onScreen returns the samples within some pixels of the cover.
func (c *cover) onScreen(scene *drawlist.Scene, pixels float32) image.Rectangle {
	if c.box.IsEmpty() {
		return image.Rectangle{}
	}
	pass, ends := scene.Pass, [...]mgl32.Vec3{c.box.Min, c.box.Max}
	low, high := [2]float64{1, 1}, [2]float64{-1, -1}
	for corner := range 8 {
		clip := scene.ViewProjection.Mul4x1(mgl32.Vec4{ends[corner&1][0], ends[corner>>1&1][1], ends[corner>>2][2], 1})
		if inFront := clip[3] > 0 && clip[2] >= -clip[3]; c.everywhere || scene.Remote || scene.IsFrozen() || !inFront {
			return image.Rectangle{Max: pass.Size()}
		}
		for axis, x := range [...]float64{float64(clip[0] / clip[3]), float64(-clip[1] / clip[3])} {
			low[axis], high[axis] = max(min(low[axis], x), -1), min(max(high[axis], x), 1)
		}
	}
	spare, size := 2+float64(pixels), pass.Viewport.Size()
	edge := func(x float64, length int, shift float64) int {
		return pass.Samples * int(min(max(math.Round((x+1)/2*float64(length)+shift), 0), float64(length)))
	}
	return image.Rect(edge(low[0], size.X, -spare), edge(low[1], size.Y, -spare), edge(high[0], size.X, spare), edge(high[1], size.Y, spare))
}
