package vertex

import "github.com/go-gl/mathgl/mgl32"

// A Shader replaces fixed-function vertex processing with a Go function. The function runs on the CPU, on several goroutines
// at once. It may see a vertex more than once in a frame, so its outputs must depend only on its inputs.
type Shader struct {
	Func func(*Run)
	// Margin is the farthest that Func moves a vertex, in the units of the input positions. The bounds that are used for
	// culling are widened by Margin. An infinite Margin turns culling off.
	Margin float32
}

// A Run is a group of vertices that a shader processes in one call. It has one slice for each component. All the slices have
// the same length, and are valid only during the call.
type Run struct {
	// Position and Normal are copies of the input, which the shader may modify. FixedFunction reads them. For the back faces
	// of a two-sided draw, the normals are reversed.
	Position, Normal [3][]float32
	// World is the first world matrix.
	World, View, Projection mgl32.Mat4

	// Clip is the output position, in clip space. It starts as zero.
	Clip [4][]float32
	// Diffuse starts as opaque white, and Specular as black.
	Diffuse  [4][]float32
	Specular [3][]float32
	// Fog is the fog factor: 1 keeps the vertex's colour, and 0 gives the fog's colour. It starts as 1, and applies only if
	// the state has fog.
	Fog []float32
	// PointSize is in pixels. It starts as the point size of the device's state.
	PointSize []float32

	Pipeline
}

// Pipeline is the methods that the device provides to a shader, through a [Run].
type Pipeline interface {
	// FixedFunction sets every output as if there were no shader. It leaves Position and Normal as they are.
	FixedFunction()
	// Input returns an input attribute, which must not be modified. A missing x, y or z reads as 0, and a missing w reads as
	// 1.
	Input(usage Usage, index int) [4][]float32
	// TexCoord returns the output coordinates of a texture stage, for the shader to write. They start as (0, 0, 0, 1).
	TexCoord(stage int) [4][]float32
}

// Len returns the number of vertices.
func (r *Run) Len() int { return len(r.Fog) }
