package components

import (
	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/gpu/vertex"
)

// A Material is how an entity's mesh or patch appears.
type Material struct {
	// Look may be shared by many materials. A change to the look shows in the next frame. Nil means the zero Look.
	Look *Look
	// Tint multiplies the look's colour, for this entity alone. Different tints cost no extra draw calls.
	Tint Color
}

// A Look is the appearance that materials share. The zero value is white, opaque, lit per vertex and without highlights.
type Look struct {
	Name string

	// Color multiplies the vertex colours and the texture. It is white by default.
	Color Color
	// Ambient multiplies Color under ambient light. It applies only where the vertices have no colours. It is white by
	// default.
	Ambient Color
	// Emissive and Specular are black by default.
	Emissive, Specular Color
	// Shininess is the specular exponent: a greater value gives smaller highlights. Zero means 32.
	Shininess float32
	// Sources says which of the material's colours come from the vertex colours. By default, the diffuse and the ambient
	// colour do.
	Sources vertex.Sources

	Texture gpu.Texture
	// Coordinates generates or transforms the texture coordinates.
	Coordinates vertex.Stage

	Unlit bool
	// PerPixel asks for per-pixel lighting on the GPU. If the device's capabilities do not allow it, the frame's statistics
	// say why.
	PerPixel      bool
	FlatShading   bool
	DistantViewer bool
	NoFog         bool

	// DoubleSided also draws the backs of triangles, and lights the backs as if they were fronts. Without DoubleSided, Cull
	// decides which side is drawn.
	DoubleSided bool
	Cull        gpu.Cull
	Blend       gpu.Blend
	// Cutoff drops the pixels whose alpha is below it.
	Cutoff    float32
	Depth     gpu.Depth
	Billboard Billboard
	// ClipPlanes are as in gpu.State.
	ClipPlanes []mgl32.Vec4

	Fill gpu.Fill
	// LineWidth is in pixels. Zero means 1.
	LineWidth float32
	Points    gpu.Points

	VertexShader   *vertex.Shader
	GeometryShader *topology.Shader
	PixelShader    *gpu.PixelShader
}

// Tiled returns a value for Look.Coordinates that repeats the texture. The texture repeats repeat[0] times along u and
// repeat[1] times along v. The offset shifts the texture coordinates, and is measured in tiles.
func Tiled(repeat, offset mgl32.Vec2) vertex.Stage {
	return vertex.Stage{Count: 2, Matrix: mgl32.Mat4{0: repeat[0], 5: repeat[1], 8: offset[0], 9: offset[1]}}
}

// A Billboard turns an entity so that its +z axis faces each camera. This replaces the entity's own rotation.
type Billboard uint8

// The kinds of billboard.
const (
	NoBillboard Billboard = iota
	// FacingBillboard lies in the plane of the screen, as a particle does.
	FacingBillboard
	// UprightBillboard turns only about its own y axis, as a picture of a tree does.
	UprightBillboard
)
