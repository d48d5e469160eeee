package components

import (
	"cmp"
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/vertex"
)

// The kinds of [Light].
const (
	Directional = vertex.Directional
	Point       = vertex.Point
	Spot        = vertex.Spot
)

// A Light shines from its entity's position, along the entity's -z axis. The zero value is a white directional light.
type Light struct {
	Kind vertex.LightKind
	// Color is white by default. Use [Color.Times] for a brighter light.
	Color Color
	// Ambient is added wherever the light reaches, whichever way a surface faces. It is black by default.
	Ambient Color
	// Range is how far a point or spot light reaches, in world units. The light costs no time on objects beyond its range.
	// Zero means no limit.
	Range float32
	// Attenuation divides the light at distance d by Attenuation[0] + Attenuation[1]*d + Attenuation[2]*d*d. If Attenuation
	// is zero, the light fades to a fortieth of its strength at its Range. If Range is zero too, the light does not fade.
	Attenuation [3]float32
	// Inner and Outer are the full angles of a spot light's two cones, in radians. The light is at full strength within the
	// inner cone, and ends at the outer cone. A zero Outer means 60 degrees. Falloff is the exponent of the fade between the
	// cones. A zero Falloff means 1.
	Inner, Outer, Falloff float32
	// Shadows makes the light cast shadows. Only one light at a time can cast shadows. Any further light with Shadows shines
	// without shadows, and is listed among the frame's problems.
	Shadows bool
}

// Place returns the light in the form that a device takes. The world matrix gives the light's position and direction. Fields
// that are zero get their defaults.
func (l *Light) Place(world *mgl32.Mat4) vertex.Light {
	color, reach := l.Color.Vec3(), cmp.Or(l.Range, float32(math.Inf(1)))
	return vertex.Light{
		Kind: l.Kind, Diffuse: color, Specular: color, Ambient: l.Ambient.Or(Gray(0)).Vec3(),
		Position: world.Col(3).Vec3(), Direction: world.Col(2).Vec3().Mul(-1),
		Range: reach, Attenuation: cmp.Or(l.Attenuation, [3]float32{1, 0, 39 / (reach * reach)}),
		Inner: l.Inner, Outer: cmp.Or(l.Outer, math.Pi/3), Falloff: cmp.Or(l.Falloff, 1), Shadows: l.Shadows,
	}
}

// Environment is the resource that holds the settings of the whole scene.
type Environment struct {
	// Ambient lights everything evenly. It is a dark grey by default.
	Ambient Color
	Fog     vertex.Fog
	// Detail says how finely adaptive patches are divided, and how far meshes are simplified.
	Detail gpu.Detail
	// FullDetail turns simplifying off. What is hidden is still left out, which changes no pixel.
	FullDetail bool
	// Exact draws every triangle in view, with no simplifying and no occlusion culling, whatever FullDetail says. The tag
	// [Exact] does so for one entity.
	Exact bool
}

// Clock is the resource that holds the time, in seconds. Delta is the length of the current tick, and Elapsed is the sum of
// all ticks. An engine advances the clock before it runs the systems of each update.
type Clock struct {
	Delta   float32
	Elapsed float64
}
