package topology

import (
	"errors"
	"fmt"
	"math"

	"github.com/go-gl/mathgl/mgl32"
)

// MaxEmitted is the most vertices that one call of a shader can emit. It comes from a limit of 1,024 scalars, at 16 scalars
// for each vertex.
const MaxEmitted = 64

// A Vertex is what a geometry shader reads and emits.
type Vertex struct {
	// Clip is the position in clip space, which decides where an emitted vertex is drawn.
	Clip     mgl32.Vec4
	Diffuse  mgl32.Vec4
	Specular mgl32.Vec3
	// UV has a third coordinate for projected textures.
	UV mgl32.Vec3
	// Fog is the fog factor: 1 keeps the vertex's colour, and 0 gives the fog's colour.
	Fog float32
	// PointSize is in pixels.
	PointSize float32

	// Position and Normal are in world space. They are inputs only, and are ignored in an emitted vertex.
	Position, Normal mgl32.Vec3
}

// A Primitive is the input of one call of a shader. It is valid only during that call.
type Primitive struct {
	// Vertices are in the order that [Append] gives, and include any adjacent vertices.
	Vertices []Vertex
	// Index is the number of the primitive within its mesh, or within its section of a surface.
	Index int
	// ViewProjection takes world space to clip space.
	ViewProjection mgl32.Mat4
}

// A Shader is a geometry shader. Its Func is called for every primitive, including back-facing and degenerate primitives.
// Whatever Func emits replaces the primitive. Calls run in parallel, but their output keeps the order of the input.
type Shader struct {
	Func func(in *Primitive, out *Stream)
	// Output is PointList, LineStrip or TriangleStrip.
	Output Topology
	// MaxVertices is how many vertices one call may emit. Further vertices are dropped. Zero means MaxEmitted.
	MaxVertices int
	// Adjacency computes adjacent vertices for triangles whose topology has none, as [AppendAdjacency] does. The result is
	// cached with the mesh or the tessellation.
	Adjacency bool
	// Margin is the farthest that an emitted vertex lies from the input primitive, in the units of the mesh's positions. The
	// bounds that are used for culling are widened by Margin. An infinite Margin turns culling off.
	Margin float32
}

// Check returns an error if Func is nil, or if Output, MaxVertices or Margin is out of range. Otherwise it returns nil.
func (s *Shader) Check() error {
	switch {
	case s.Func == nil || s.Margin < 0 || math.IsNaN(float64(s.Margin)):
		return errors.New("topology: a shader needs a Func, and a margin that is neither negative nor NaN")
	case s.Output != PointList && s.Output != LineStrip && s.Output != TriangleStrip:
		return fmt.Errorf("topology: a shader emits a point list, line strip or triangle strip, not a %v", s.Output)
	case s.MaxVertices < 0 || s.MaxVertices > MaxEmitted:
		return fmt.Errorf("topology: a shader emits up to %d vertices, not %d", MaxEmitted, s.MaxVertices)
	}
	return nil
}

// Call runs the shader on one primitive. It returns the emitted vertices, and the corners of the complete primitives as
// indices into those vertices. Both slices belong to out, and are valid until out is used again.
func (s *Shader) Call(in *Primitive, out *Stream) (vertices []Vertex, corners []uint32) {
	out.vertices, out.strips, out.room = out.vertices[:0], out.strips[:0], s.MaxVertices
	if out.room == 0 {
		out.room = MaxEmitted
	}
	s.Func(in, out)
	out.corners = Append(out.corners[:0], s.Output, out.strips)
	return out.vertices, out.corners
}

// A Stream collects a shader's output. The zero value is ready to pass to [Shader.Call].
type Stream struct {
	vertices        []Vertex
	strips, corners []uint32
	room            int
}

// Emit adds a vertex to the current strip. If the shader has already emitted its MaxVertices, Emit drops the vertex.
func (s *Stream) Emit(v Vertex) {
	if len(s.vertices) < s.room {
		s.strips, s.vertices = append(s.strips, uint32(len(s.vertices))), append(s.vertices, v)
	}
}

// RestartStrip ends the current strip, and drops any primitive that is incomplete.
func (s *Stream) RestartStrip() {
	if n := len(s.strips); n > 0 && s.strips[n-1] != Cut {
		s.strips = append(s.strips, Cut)
	}
}
