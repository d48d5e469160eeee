// Package process is vertex processing: it takes a chunk of a mesh to a run of clip-space vertices with colours, texture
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
	// HasCaster says that there is such a light.
	HasCaster bool
	// Stretch is how View scales lengths, or zero if it does so unevenly.
	Stretch float32
	// Reach is how far from the origin float32 is precise enough for this projection, and Remote says that the camera is farther.
	Reach  float32
	Remote bool
}

// An Instance is what differs from one object to the next.
type Instance struct {
	World mgl32.Mat4
	// Tint multiplies the diffuse and ambient colours.
	Tint mgl32.Vec4
	Pose mesh.Pose
	// Unlit overrides the state.
	Unlit bool
}

// A Draw is all that a processor needs to know, besides the vertices.
type Draw struct {
	*Instance
	Setup *Setup
	Scene *Scene
	// PerPixel leaves lighting, generated coordinates and fog to the back end, and gives it normals in place of specular.
	PerPixel bool
	// HasVolumes says that the pass has shadow volumes, and so needs each vertex's colours in shadow too.
	HasVolumes bool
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
