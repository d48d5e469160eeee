package components

import (
	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/tessellate"
)

// A Mesh draws points, lines or triangles.
type Mesh struct {
	Geometry *gpu.Geometry
	// Smooth curves the triangles to follow their normals, as N-patches. Hard edges and seams do not crack.
	Smooth bool
	// Segments and LongestEdge mean the same as in a [Patch]. They apply if Smooth is set, or if the geometry is a patch
	// list.
	Segments    int
	LongestEdge float32
	// NoShadow keeps the entity from casting a shadow.
	NoShadow bool
}

// A Patch draws a curved surface.
type Patch struct {
	Surface *tessellate.Surface
	// Segments is the number of segments along each side of each span. Zero adapts the number to the view, as
	// Environment.Detail says.
	Segments int
	// LongestEdge, if not zero, replaces Environment.Detail.LongestEdge for this entity. It is in pixels. Surfaces that meet
	// need the same value.
	LongestEdge float32
	// NoShadow keeps the entity from casting a shadow.
	NoShadow bool
}

// A Skin makes a mesh's vertices follow other entities, the Joints. The transform of the mesh's own entity is then ignored.
type Skin struct {
	Joints []ecs.Entity
	// InverseBinds has a matrix for each joint. The matrix takes the mesh's space to the joint's space, in the pose that the
	// mesh was modelled in. An empty slice means identity matrices.
	InverseBinds []mgl32.Mat4
}

// Morph has a weight for each of a mesh's morph targets.
type Morph struct{ Weights []float32 }

// An Outline draws lines along the silhouettes, open edges and creases of an entity and its descendants.
type Outline struct {
	// Width is in pixels. Zero means 2.
	Width float32
	// Color is black by default.
	Color Color
	// Crease is the smallest angle by which the surface must turn at an edge for the edge to get a line, in radians. Zero
	// means 40 degrees. Pi means that no crease gets a line.
	Crease float32
}

// Hidden is a tag that hides an entity and its descendants. Hidden entities are not drawn, give no light, and are not hit by
// rays.
type Hidden struct{}

// Exact is a tag that exempts an entity and its descendants from simplifying and from occlusion culling. All of their triangles
// in view are drawn.
type Exact struct{}

// Layers is a set of up to 32 layers, with one bit for each layer. As a component, Layers puts an entity and its descendants
// in exactly those layers. By default, an entity is in layer 0, which is the lowest bit.
type Layers uint32

// Meets reports whether a camera or a ray with the mask l sees an entity with the given layers. A zero l sees every layer.
// An entity with a zero mask is in layer 0.
func (l Layers) Meets(entity Layers) bool { return l == 0 || l&max(entity, 1) != 0 }
