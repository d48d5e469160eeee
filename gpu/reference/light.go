package reference

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/internal/margin"
	"github.com/camber3d/camber/gpu/internal/process"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/geom"
)

func (s *sample) normal() geom.Vec {
	return geom.Vec{X: s.added[0], Y: s.added[1], Z: s.added[2]}.Unit()
}

func (s *sample) toEye(l *gpu.PixelLighting) geom.Vec {
	if l.DistantViewer {
		return geom.Vec{Z: 1}
	}
	return s.position.Scale(-1).Unit()
}

func generate(l *gpu.PixelLighting, s *sample) {
	if l.Stage.From.Generated() {
		uv := geom.Apply(&l.Stage.Matrix, process.Generate(l.Stage.From, s.position, s.normal(), s.toEye(l)))
		s.u, s.v = uv.X, uv.Y
	}
}

// term returns the i-th colour of the material at a sample.
func term(l *gpu.PixelLighting, i int, given mgl32.Vec4, s *sample) rgba {
	color := widen(given)
	for c := 0; c < len(color) && l.Colored[i]; c++ {
		color[c] *= s.color[c]
	}
	return color
}

// light returns the colours before and after texturing, with fog folded into both.
func light(l *gpu.PixelLighting, s *sample, inShadow bool) (diffuse, added [3]float64) {
	diffuse = [3]float64(s.color[:])
	if !l.Unlit {
		diffuse, added = reflect(l, s, inShadow)
	}
	left := process.FogAt(&l.Fog, s.position)
	for c := range diffuse {
		diffuse[c], added[c] = left*diffuse[c], left*added[c]+(1-left)*float64(l.Fog.Color[c])
	}
	return diffuse, added
}

func reflect(l *gpu.PixelLighting, s *sample, inShadow bool) (diffuse, specular [3]float64) {
	m, lights, normal := &l.Material, l.Lights, s.normal()
	if inShadow && l.Shadowed {
		lights = lights[:len(lights)-1]
	}
	var ambient [3]float64
	for i := range lights {
		source := &lights[i]
		toLight, strength := reach(source, s.position)
		facing, half, shine := max(normal.Dot(toLight), 0), normal.Dot(toLight.Add(s.toEye(l)).Unit()), 0.0
		if facing > 0 && half > 0 {
			shine = math.Pow(half, float64(m.Power))
		}
		for c := range ambient {
			ambient[c] += strength * float64(source.Ambient[c])
			diffuse[c] += strength * facing * float64(source.Diffuse[c])
			specular[c] += strength * shine * float64(source.Specular[c])
		}
	}
	cd, ca := term(l, 0, m.Diffuse, s), term(l, 1, m.Ambient.Vec4(0), s)
	cs, ce := term(l, 2, m.Specular.Vec4(0), s), term(l, 3, m.Emissive.Vec4(0), s)
	for c := range ambient {
		diffuse[c], specular[c] = clamp(ce[c]+ca[c]*(float64(l.Ambient[c])+ambient[c])+cd[c]*diffuse[c]), clamp(cs[c]*specular[c])
	}
	return diffuse, specular
}

func reach(l *vertex.Light, position geom.Vec) (toLight geom.Vec, strength float64) {
	axis := geom.Widen(l.Direction).Scale(-1)
	if l.Kind == vertex.Directional {
		return axis, 1
	}
	toLight = geom.Widen(l.Position).Sub(position)
	d := toLight.Len()
	toLight = toLight.Unit()
	if d > float64(l.Range) {
		return toLight, 0
	}
	strength = 1 / max(geom.Widen(l.Attenuation).Dot(geom.Vec{X: 1, Y: d, Z: d * d}), margin.LeastAttenuation)
	switch rho, inner, outer := axis.Dot(toLight), math.Cos(float64(l.Inner)/2), math.Cos(float64(l.Outer)/2); {
	case l.Kind != vertex.Spot || rho > inner:
		return toLight, strength
	case rho <= outer:
		return toLight, 0
	default:
		return toLight, strength * math.Pow((rho-outer)/(inner-outer), float64(l.Falloff))
	}
}
