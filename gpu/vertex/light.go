package vertex

import (
	"errors"
	"fmt"
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/internal/geom"
)

// A LightKind is the shape of a light.
type LightKind uint8

// The kinds of light.
const (
	Directional LightKind = iota
	Point
	Spot
)

// A Light is a light source in world space. The zero Light shines white along -z, as Direct3D's default light does.
type Light struct {
	Kind                       LightKind
	Diffuse, Specular, Ambient mgl32.Vec3
	Position                   mgl32.Vec3
	// Direction is the way that the light travels.
	Direction mgl32.Vec3
	// Range is the distance beyond which a point or spot light has no effect, in world units. It may be infinite.
	Range float32
	// Attenuation divides the light at distance d by Attenuation[0] + Attenuation[1]*d + Attenuation[2]*d*d.
	Attenuation [3]float32
	// Inner and Outer are the full angles of a spot light's two cones, in radians. The light fades between the cones, and
	// Falloff is the exponent of the fade.
	Inner, Outer, Falloff float32
	// Shadows makes the light cast shadows. Only one light in each pass can cast shadows.
	Shadows bool
}

// Check returns an error that describes the first invalid field of l, or nil if l is valid. The zero Light is valid.
func (l *Light) Check() error {
	a := l.Attenuation
	switch {
	case *l == Light{}:
		return nil
	case l.Kind > Spot:
		return fmt.Errorf("vertex: unknown kind of light %d", l.Kind)
	case geom.FirstNonFinite([]mgl32.Vec3{l.Diffuse, l.Specular, l.Ambient, l.Position, l.Direction, a, {l.Inner, l.Outer, l.Falloff}}) >= 0:
		return errors.New("vertex: a light has a NaN or an infinity")
	case l.Kind != Point && l.Direction == mgl32.Vec3{}:
		return errors.New("vertex: a light has no direction")
	case l.Kind == Directional:
		return nil
	case l.Range < 0 || math.IsNaN(float64(l.Range)):
		return fmt.Errorf("vertex: a light has a range of %v", l.Range)
	case min(a[0], a[1], a[2]) < 0 || a == [3]float32{}:
		return fmt.Errorf("vertex: a light's attenuation %v must be neither negative nor all zero", a)
	case l.Kind == Spot && (l.Inner < 0 || l.Inner > l.Outer || l.Outer > math.Pi):
		return fmt.Errorf("vertex: a spot's angles %v and %v must rise within 0 to pi", l.Inner, l.Outer)
	}
	return nil
}
