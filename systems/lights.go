package systems

import (
	"errors"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu/vertex"
)

var errSecondShadow = errors.New("systems: only one light at a time can cast shadows, so this one shines without")

// defaultLights are a key light over the camera's left shoulder and a dim fill from its right, in camera space.
var defaultLights = [...]vertex.Light{ // never written
	{Diffuse: mgl32.Vec3{0.78, 0.76, 0.72}, Specular: mgl32.Vec3{1, 1, 1}, Direction: mgl32.Vec3{0.5, -0.65, -0.7}},
	{Diffuse: mgl32.Vec3{0.16, 0.18, 0.22}, Direction: mgl32.Vec3{-0.9, 0.1, -0.3}},
}

type lightFinder struct{ lights []vertex.Light }

// find returns those that a camera sees, until the next call. A world without any gets the default ones.
func (f *lightFinder) find(s *scene, v *Viewer, log *problemLog) []vertex.Light {
	f.lights = f.lights[:0]
	lights, shadowed := ecs.Read[components.Light](s.w), false
	q := s.w.Query(lights)
	for e, row := range q.All() {
		light := lights.At(row).Place(s.matrixAt(row))
		if !s.shows(e, v.Camera.Layers) || log.note(e, light.Check()) {
			continue
		}
		if light.Shadows && shadowed {
			light.Shadows = !log.note(e, errSecondShadow)
		}
		f.lights, shadowed = append(f.lights, light), shadowed || light.Shadows
	}
	if q.Count() == 0 {
		for _, light := range defaultLights {
			light.Direction = v.View.View.Mat3().Transpose().Mul3x1(light.Direction)
			f.lights = append(f.lights, light)
		}
	}
	return f.lights
}
