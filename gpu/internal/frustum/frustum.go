// Package frustum tests boxes in world space against what a camera sees. Whole draws, sections of surfaces and chunks of
// meshes all go through [Frustum.Test].
package frustum

import (
	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/assemble"
	"github.com/camber3d/camber/gpu/internal/drawlist"
	"github.com/camber3d/camber/internal/geom"
)

// Containment says how a box lies to a frustum.
type Containment uint8

// The containments. Only what is Crossing needs clipping.
const (
	Outside Containment = iota
	Crossing
	Inside
)

// A Frustum is that of one scene. Any goroutine may test against it.
type Frustum struct {
	scene *drawlist.Scene
	// planes are those of assemble.Frustum, in world space. slopes are the sizes of their first three coefficients.
	planes [len(assemble.Frustum)][4]float32
	slopes [len(assemble.Frustum)][3]float32
	// rounding is how far float32 may misplace a box among the planes, in world units.
	rounding float32
	// best is the containment of a box that is within all the planes.
	best Containment
}

// Set makes f the frustum of a scene.
func (f *Frustum) Set(scene *drawlist.Scene) {
	f.scene, f.rounding, f.best = scene, 0, Inside
	if scene.IsFrozen() { // it is drawn through another frustum
		scene, f.best = scene.Culling, Crossing
	}
	if scene.Remote {
		f.rounding = scene.View.Col(3).Len() / (1 << 21)
	}
	for i := range f.planes {
		wide := inWorld(scene, narrowed(scene.Pass, i))
		plane := [4]float32{float32(wide[0]), float32(wide[1]), float32(wide[2]), float32(wide[3])}
		f.planes[i], f.slopes[i] = plane, [3]float32{geom.Abs(plane[0]), geom.Abs(plane[1]), geom.Abs(plane[2])}
	}
}

// narrowed returns a plane of clip space, moved in to the pass's focus if it is a side.
func narrowed(pass *drawlist.Pass, index int) [4]float32 {
	plane := assemble.Frustum[index]
	if pass.Focus.Empty() || assemble.SidePlanes>>index&1 == 0 {
		return plane
	}
	size, focus, side := pass.Viewport.Size(), pass.Focus, index-2
	pixels := [...]int{focus.Min.X, size.X - focus.Max.X, size.Y - focus.Max.Y, focus.Min.Y}[side]
	plane[3] -= 2 * float32(pixels) / float32([...]int{size.X, size.Y}[side/2])
	return plane
}

// inWorld takes a plane out of clip space. In float32, the far plane would be the difference of two nearly equal rows.
func inWorld(scene *drawlist.Scene, plane [4]float32) (result [4]float64) {
	var inView [4]float64
	for i, x := range scene.Projection {
		inView[i/4] += float64(x) * float64(plane[i%4])
	}
	for c := range result {
		for r, x := range scene.View.Col(c) {
			result[c] += float64(x) * inView[r]
		}
	}
	return result
}

// Test places a box. For what is wide, and reaches some pixels past its box, the guard band stands in for the sides.
func (f *Frustum) Test(box *geom.Box, wide bool) Containment {
	x, y, z, dx, dy, dz := box.Halves()
	dx, dy, dz = dx+f.rounding, dy+f.rounding, dz+f.rounding
	result := f.best
	for i := range 6 {
		if wide && i >= 2 {
			i += 4
		}
		plane, slope := &f.planes[i], &f.slopes[i]
		switch center, reach := plane[0]*x+plane[1]*y+plane[2]*z+plane[3], slope[0]*dx+slope[1]*dy+slope[2]*dz; {
		case center < -reach:
			return Outside
		case center <= reach:
			result = Crossing
		}
	}
	return result
}

// ReachesFarPlane reports whether any of a box lies on or beyond it.
func (f *Frustum) ReachesFarPlane(box *geom.Box) bool {
	least, _ := box.Extent(&f.planes[1])
	return least <= 0 || f.scene.IsFrozen()
}

// MaySeeShadow reports whether the shadow of a box may fall within the frustum. The scene must have a light that casts.
func (f *Frustum) MaySeeShadow(box *geom.Box) bool {
	light := f.scene.Caster()
	if !light.Reaches(box, f.scene.Stretch) {
		return false
	}
	for i := range 6 {
		plane := mgl32.Vec4(f.planes[i])
		_, greatest := box.Extent(&f.planes[i])
		inward := plane.Dot(light.Direction.Vec4(0)) > 0
		if light.Kernel.Positional {
			inward = greatest > plane.Dot(light.Position.Vec4(1))
		}
		if greatest < 0 && !inward {
			return false
		}
	}
	return true
}
