// Package process is the vertex stage: it takes a chunk of a mesh to a run of clip-space vertices with colours, texture
// coordinates and fog, by the fixed function or by a shader.
package process

import (
	"cmp"
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/kernel"
)

// A Setup is a vertex.State with all that can be worked out before any mesh is known.
type Setup struct {
	vertex.State
	// NeedsUV says that something reads the first stage.
	NeedsUV bool
	Points  Points

	sources   vertex.Sources // without defaults
	highlight kernel.Highlight
	fog       kernel.Fog
}

// Points gives the size of points, in pixels.
type Points struct {
	Size, Min, Max float32
	// Attenuation, unless zero, makes the size ViewportHeight * Size / sqrt(A[0] + A[1]*d + A[2]*d*d).
	Attenuation [3]float32
}

// Prepare finishes a setup whose exported fields are set, and whose stages are its own.
func (s *Setup) Prepare() {
	s.sources = vertex.Sources{
		Diffuse: cmp.Or(s.Sources.Diffuse, vertex.FromColor1), Specular: cmp.Or(s.Sources.Specular, vertex.FromColor2),
		Ambient: cmp.Or(s.Sources.Ambient, vertex.FromMaterial), Emissive: cmp.Or(s.Sources.Emissive, vertex.FromMaterial),
	}
	s.highlight = (kernel.Highlight{})
	if s.Specular {
		s.highlight = kernel.NewHighlight(s.Material.Power)
	}
	for i := range s.Stages {
		s.Stages[i].Matrix = cmp.Or(s.Stages[i].Matrix, mgl32.Ident4())
	}
	s.fog = kernel.Fog{Radial: s.Fog.Radial}
	s.fog.Terms, s.fog.Exponential = FogTerms(&s.Fog)
}

// FogTerms returns fog as a polynomial in distance, which gives the share of colour left or else its base-2 logarithm.
func FogTerms(f *vertex.Fog) (terms [3]float32, exponential bool) {
	density, end := cmp.Or(f.Density, 1), f.End
	if f.Start == 0 && end == 0 {
		end = 1
	}
	switch {
	case f.Mode == vertex.ExpFog:
		return [3]float32{1: -density * math.Log2E}, true
	case f.Mode == vertex.Exp2Fog:
		return [3]float32{2: -density * density * math.Log2E}, true
	case f.Mode != vertex.LinearFog:
		return [3]float32{1}, false
	case f.Start == end:
		return terms, false
	}
	return [3]float32{end / (end - f.Start), -1 / (end - f.Start)}, false
}

// Stage returns a texture stage, listed or not.
func (s *Setup) Stage(i int) *vertex.Stage {
	if i < len(s.Stages) {
		return &s.Stages[i]
	}
	return &plainStage
}

var plainStage vertex.Stage // never written

// SourcesFor returns where each colour really comes from, given which vertex colours there are.
func (s *Setup) SourcesFor(colors [2]bool) vertex.Sources {
	has := [...]bool{vertex.FromColor1: colors[0], vertex.FromColor2: colors[1]}
	actual := func(source vertex.Source) vertex.Source {
		if has[source] {
			return source
		}
		return vertex.FromMaterial
	}
	if s.Unlit {
		return vertex.Sources{
			Diffuse: actual(vertex.FromColor1), Specular: actual(vertex.FromColor2), Ambient: vertex.FromMaterial, Emissive: vertex.FromMaterial,
		}
	}
	return vertex.Sources{
		Diffuse: actual(s.sources.Diffuse), Ambient: actual(s.sources.Ambient), Specular: actual(s.sources.Specular), Emissive: actual(s.sources.Emissive),
	}
}

// A Scene is what the draws of one camera share.
type Scene struct {
	View, Projection, ViewProjection mgl32.Mat4
	// Viewport is x, y, width and height, in pixels of the target.
	Viewport [4]float32
	// Lights has the one that casts shadows last.
	Lights []Light
	// HasCaster says that there is such a light, and HasVolumes that some scene of the same pass has.
	HasCaster, HasVolumes bool
	// Stretch is how View scales lengths, or zero if it does so unevenly.
	Stretch float32
	// Reach is how far from the origin float32 is precise enough for this projection, and Remote says that the camera is farther.
	Reach  float32
	Remote bool
}

// A Light is a vertex.Light, and the same in camera space.
type Light struct {
	vertex.Light
	Kernel   kernel.Light
	sinOuter float32
}

// Place prepares a checked light.
func (l *Light) Place(light *vertex.Light, view *mgl32.Mat4) {
	l.Light = *light
	if *light == (vertex.Light{}) {
		l.Diffuse, l.Direction = mgl32.Vec3{1, 1, 1}, mgl32.Vec3{0, 0, -1}
	}
	l.Direction = geom.Widen(l.Direction).Unit().Narrow()
	toLight := geom.Widen(view.Mul4x1(l.Direction.Vec4(0)).Vec3()).Unit().Scale(-1).Narrow()
	sinOuter, cosOuter := math.Sincos(float64(l.Outer) / 2)
	l.sinOuter = float32(sinOuter)
	l.Kernel = kernel.Light{
		Position: toLight, Axis: toLight, Diffuse: l.Diffuse, Specular: l.Specular, Ambient: l.Ambient,
		Attenuation: l.Attenuation, RangeSquared: min(l.Range*l.Range, 1e38),
		CosOuter: float32(cosOuter), ConeScale: float32(1 / max(math.Cos(float64(l.Inner)/2)-cosOuter, 1e-12)), Falloff: l.Falloff,
		Positional: l.Kind != vertex.Directional, Spot: l.Kind == vertex.Spot, HasAmbient: l.Ambient != mgl32.Vec3{},
	}
	if l.Kernel.Positional {
		l.Kernel.Position = geom.Apply(view, geom.Widen(l.Position)).Narrow()
	}
}

// Reaches reports whether the light may touch a box in world space. Its range is in camera space: see Scene.Stretch.
func (l *Light) Reaches(box *geom.Box, stretch float32) bool {
	if !l.Kernel.Positional || !l.Kernel.Spot && l.Range > math.MaxFloat32 {
		return true
	}
	if box.SquaredDistance(l.Position)*stretch*stretch > l.Kernel.RangeSquared {
		return false
	}
	if !l.Kernel.Spot || stretch == 0 {
		return true
	}
	offset, axis := box.Center().Sub(geom.Widen(l.Position)), geom.Widen(l.Direction)
	outside := offset.Cross(axis).Len()*float64(l.Kernel.CosOuter) - offset.Dot(axis)*float64(l.sinOuter)
	return outside <= box.Radius()
}

// A Draw is what differs from one object to the next.
type Draw struct {
	World mgl32.Mat4
	// Tint multiplies the diffuse and ambient colours.
	Tint  mgl32.Vec4
	Pose  mesh.Pose
	Setup *Setup
	Scene *Scene
	// PerPixel leaves lighting, generated coordinates and fog to the back end, and gives it normals in place of specular.
	PerPixel bool
	// Unlit overrides the state.
	Unlit bool
}

func (d *Draw) litHere() bool { return !d.Setup.Unlit && !d.Unlit && !d.PerPixel }

// FogAt returns the share of colour that fog leaves at one point in camera space.
func FogAt(f *vertex.Fog, position geom.Vec) float64 {
	terms, exponential := FogTerms(f)
	d := math.Abs(position.Z)
	if f.Radial {
		d = position.Len()
	}
	left := float64(terms[0]) + d*(float64(terms[1])+d*float64(terms[2]))
	if exponential {
		left = math.Exp2(left)
	}
	return min(max(left, 0), 1)
}
