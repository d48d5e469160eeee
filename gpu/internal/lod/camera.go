package lod

import (
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/drawlist"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/reuse"
)

const (
	// A viewpoint is renewed when the camera has moved this share of its distance, or turned this many radians. Levels
	// follow viewpoints, not the camera, so jitter cannot switch them back and forth.
	lagShare, lagTurn = 0.02, 0.015
	// These make up for that. The first also covers the step between the two ways of finding a box's distance.
	lagMargin, tightLagMargin = 1.08, 1.035
)

type viewpoint struct{ eye, forward geom.Vec }

// A Camera is what levels know of one. It remembers where it has been.
type Camera struct {
	// scene is the first of this frame to look through it, and followed says that the rest is up to date with that.
	scene    *drawlist.Scene
	followed bool

	// unit is the tolerance in world units, at a distance of 1 if the projection is a perspective. It lags behind a zoom, and
	// tightUnit lags less.
	unit, tightUnit float32
	perspective     bool
	near            float64
	// tanCorner and cosCorner are of the angle from the axis to the frustum's farthest corner.
	tanCorner, cosCorner float64
	now                  viewpoint
	lagging              [octaves]viewpoint // by distance
}

// Cameras are those of a frame. Each inherits the history of the one that had its place in the frame before.
type Cameras struct {
	cameras reuse.Stock[Camera]
	byScene []*Camera
}

// Reset starts a frame with some scenes.
func (c *Cameras) Reset(scenes []*drawlist.Scene) {
	c.cameras.Reset()
	c.byScene = c.byScene[:0]
	for _, s := range scenes {
		c.byScene = append(c.byScene, c.cameraFor(s))
	}
}

// cameraFor returns one camera for all the scenes of a pass that have the same view. With histories of their own, a change
// of lights would open cracks.
func (c *Cameras) cameraFor(s *drawlist.Scene) *Camera {
	for _, camera := range slices.Backward(c.cameras.Taken()) {
		if camera.scene.Pass != s.Pass {
			break
		}
		if camera.scene.View == s.View {
			return camera
		}
	}
	camera := c.cameras.Take()
	camera.scene, camera.followed = s, false
	return camera
}

// Follow returns a scene's camera, up to date for a tolerance in pixels. It is for one goroutine, but any may read the camera.
func (c *Cameras) Follow(s *drawlist.Scene, tolerance float32) *Camera {
	camera := c.byScene[s.Index]
	if !camera.followed {
		camera.followed = true
		camera.follow(tolerance)
	}
	return camera
}

func (c *Camera) follow(tolerance float32) {
	s := c.scene.Culling
	forward, _ := geom.Row(&s.ViewProjection, 3)
	scale := forward.Len()
	c.perspective = scale > 0
	if !c.perspective {
		scale = math.Abs(float64(s.ViewProjection[15]))
	}
	forward = forward.Unit()
	var pixels, squaredTan float64
	for axis := range 2 {
		row, _ := geom.Row(&s.ViewProjection, axis)
		shift, focal := row.Dot(forward)/scale, row.Sub(forward.Scale(row.Dot(forward))).Len()/scale
		pixels = max(pixels, focal*float64(s.Viewport[2+axis])/2)
		squaredTan += math.Pow((1+math.Abs(shift))/focal, 2)
	}
	wanted := tolerance / float32(pixels)
	c.unit, c.tightUnit = lagBelow(c.unit, wanted, 0.1), lagBelow(c.tightUnit, wanted, 0.02)
	if !c.perspective {
		return
	}
	eye := geom.Eye(&s.ViewProjection)
	c.now = viewpoint{geom.Widen(mgl32.Vec3(eye[:3])).Scale(1 / float64(eye[3])), forward}
	c.near = float64(s.Pass.Near) / scale
	c.tanCorner, c.cosCorner = math.Sqrt(squaredTan), 1/math.Sqrt(1+squaredTan)
	for i := range c.lagging {
		v := &c.lagging[i]
		if near := v.eye.Sub(c.now.eye).Len() <= math.Ldexp(lagShare, i+lowestOctave) && v.forward.Sub(forward).Len() <= lagTurn; !near {
			*v = c.now
		}
	}
}

// lagBelow keeps a value while it is below what is wanted, by no more than some share. Otherwise it centres it in that range.
func lagBelow(value, wanted, share float32) float32 {
	if value <= wanted && value >= (1-share)*wanted {
		return value
	}
	return (1 - share/2) * wanted
}
