package systems

import (
	"cmp"
	"image"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
)

// A Viewer is a camera as the last frame used it.
type Viewer struct {
	components.View
	// Entity is zero for the default camera.
	Entity ecs.Entity
	Camera components.Camera
}

type cameraFinder struct {
	viewers []Viewer
	framing framing
}

// find returns the cameras in the order to draw them, until the next call. If none draws on the screen, it adds a default one.
func (f *cameraFinder) find(s *scene, screen image.Point, log *problemLog) []Viewer {
	f.viewers = f.viewers[:0]
	add := func(e ecs.Entity, camera *components.Camera, world mgl32.Mat4) {
		if view, err := camera.View(world, screen); !log.note(e, err) && !view.Viewport.Empty() {
			f.viewers = append(f.viewers, Viewer{view, e, *camera})
		}
	}
	cameras, onScreen := ecs.Read[components.Camera](s.w), false
	for e, row := range s.w.Query(cameras).All() {
		if s.shows(e, 0) {
			onScreen = onScreen || cameras.At(row).Target == nil
			add(e, cameras.At(row), *s.matrixAt(row))
		}
	}
	if !onScreen {
		f.framing.follow(s, float32(screen.X)/float32(max(screen.Y, 1)))
		add(ecs.Entity{}, &f.framing.camera, f.framing.transform.Matrix())
	}
	slices.SortStableFunc(f.viewers, func(a, b Viewer) int {
		if aFirst := a.Camera.Target != nil; aFirst != (b.Camera.Target != nil) {
			if aFirst {
				return -1
			}
			return 1
		}
		return cmp.Compare(a.Camera.Order, b.Camera.Order)
	})
	return f.viewers
}

func (v *Viewer) pass() gpu.Pass {
	return gpu.Pass{
		View: v.View.View, Projection: v.Projection, Viewport: v.Viewport, Target: v.Camera.Target, Samples: v.Camera.Samples,
		Background: v.Camera.Background.Or(components.RGBA(0, 0, 0, 0)).Vec4(),
	}
}
