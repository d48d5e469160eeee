package vertex

import (
	"errors"
	"fmt"
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/internal/geom"
)

// MaxStages is the number of texture stages. Drawing uses only the first stage. Shaders and ProcessVertices see all the
// stages.
const MaxStages = 8

// State sets up vertex processing. The zero value has Direct3D's defaults: lit, with a black material.
type State struct {
	// Unlit turns lighting off. Each vertex keeps its own colour, or is white if it has no colour.
	Unlit    bool
	Material Material
	Sources  Sources
	// Ambient is the colour of the light that reaches every surface, in addition to the light from each [Light].
	Ambient mgl32.Vec3
	// Specular adds highlights after texturing. If Unlit is set, the vertex's second colour is added instead.
	Specular bool
	// DistantViewer works out highlights and reflections as if the eye lay far along +z.
	DistantViewer bool
	// NormalizeNormals rescales normals to length 1, which corrects for scaling and blending.
	NormalizeNormals bool

	Blend Blend
	// Tween interpolates between the positions and normals of index 0 and those of index 1. A TweenFactor of 0 gives index
	// 0, and a TweenFactor of 1 gives index 1.
	Tween       bool
	TweenFactor float32

	// Stages make the texture coordinates. If stage i is not listed, it passes the vertex's set i through unchanged.
	Stages []Stage
	Fog    Fog

	// Shader, if not nil, replaces the fixed function.
	Shader *Shader
}

// A Material says how a surface reflects light. A lit vertex gets its alpha from the diffuse colour.
type Material struct {
	Diffuse                     mgl32.Vec4
	Ambient, Specular, Emissive mgl32.Vec3
	// Power is the specular exponent: a greater value gives smaller highlights.
	Power float32
}

// A Source says where one colour of the material comes from. If the source is a vertex colour that the vertex lacks, the
// material's colour is used.
type Source uint8

// The sources.
const (
	DefaultSource Source = iota // the first vertex colour for Diffuse, the second for Specular, and else the material
	FromMaterial
	FromColor1
	FromColor2
)

// Sources has a source for each colour of a [Material]. FromMaterial in all four ignores vertex colours.
type Sources struct{ Diffuse, Ambient, Specular, Emissive Source }

// Blend moves each vertex by a weighted sum of world matrices.
type Blend struct {
	// Matrices is how many matrices each vertex uses, up to 4. The vertex has a weight for each matrix except the last. The
	// last weight is 1 minus the sum of the others. Zero turns blending off.
	Matrices int
	// Indexed makes each vertex choose its matrices with its BlendIndices. Without Indexed, every vertex uses the first
	// world matrices.
	Indexed bool
}

// Coordinates says where a [Stage] gets its input.
type Coordinates uint8

// These are the inputs of a stage. CameraPosition, CameraNormal and CameraReflection generate three components, in camera
// space. SphereMap generates two components.
const (
	OwnSet Coordinates = iota // the vertex's set with the stage's number
	CameraPosition
	CameraNormal
	CameraReflection
	SphereMap
	// Set0 is the vertex's first set, Set0+1 its second, and so on.
	Set0
)

// Generated reports whether the coordinates come from the geometry, and not from a set.
func (c Coordinates) Generated() bool { return c != OwnSet && c < Set0 }

// A Stage makes one set of texture coordinates.
type Stage struct {
	From Coordinates
	// Count, if from 1 to 4, multiplies the input by Matrix and keeps that many outputs. An input of fewer than four
	// components is padded with a 1 and then zeros. A translation of two coordinates therefore goes in the third column. If
	// Count is zero, Matrix is not used.
	Count int
	// Matrix, if zero, is the identity.
	Matrix mgl32.Mat4
	// Projected divides the coordinates by the last output that is kept, at each pixel. Count must then be at least 2.
	Projected bool
}

// A FogMode is the formula for the fog factor at distance d. A factor of 1 keeps the colour, and a factor of 0 gives the
// fog's colour.
type FogMode uint8

// The fog modes.
const (
	NoFog     FogMode = iota
	LinearFog         // (End - d) / (End - Start)
	ExpFog            // e^-(d * Density)
	Exp2Fog           // e^-(d * Density)^2
	GivenFog          // the alpha of the vertex's second colour, or 1
)

// Fog fades distant colours.
type Fog struct {
	Mode  FogMode
	Color mgl32.Vec3
	// Start and End are the distances at which LinearFog begins and becomes opaque. If both are zero, End is 1. If they are
	// equal but not zero, the fog hides everything.
	Start, End float32
	// Density is per unit of distance. Zero means 1.
	Density float32
	// Radial measures the distance in a straight line from the eye. By default, the distance is measured along the direction
	// of view.
	Radial bool
}

// Check returns an error that describes the first invalid field of s, or nil if s is valid.
func (s *State) Check() error {
	m, f := &s.Material, &s.Fog
	switch {
	case !geom.Finite(m.Diffuse[:]...) || geom.FirstNonFinite([]mgl32.Vec3{m.Ambient, m.Specular, m.Emissive, s.Ambient, f.Color}) >= 0:
		return errors.New("vertex: a colour is NaN or infinite")
	case !geom.Finite(m.Power, s.TweenFactor, f.Start, f.End, f.Density) || m.Power < 0:
		return errors.New("vertex: the power, the tween factor and the fog's distances must be finite, and the power not negative")
	case max(s.Sources.Diffuse, s.Sources.Ambient, s.Sources.Specular, s.Sources.Emissive) > FromColor2 || f.Mode > GivenFog:
		return errors.New("vertex: unknown colour source or fog mode")
	case s.Blend.Matrices < 0 || s.Blend.Matrices > 4:
		return fmt.Errorf("vertex: blending %d matrices, where the limit is 4", s.Blend.Matrices)
	case len(s.Stages) > MaxStages:
		return fmt.Errorf("vertex: %d texture stages, where the limit is %d", len(s.Stages), MaxStages)
	case s.Shader != nil && (s.Shader.Func == nil || s.Shader.Margin < 0 || math.IsNaN(float64(s.Shader.Margin))):
		return errors.New("vertex: a shader needs a Func, and a margin that is neither negative nor NaN")
	}
	for i := range s.Stages {
		switch stage := &s.Stages[i]; {
		case stage.From > Set0+maxIndex:
			return fmt.Errorf("vertex: stage %d reads a set above %d", i, maxIndex)
		case stage.Count < 0 || stage.Count > 4 || stage.Projected && stage.Count < 2:
			return fmt.Errorf("vertex: stage %d has Count %d, but takes 0 to 4, and at least 2 if Projected", i, stage.Count)
		case !geom.Finite(stage.Matrix[:]...):
			return fmt.Errorf("vertex: the matrix of stage %d has a NaN or an infinity", i)
		}
	}
	return nil
}
