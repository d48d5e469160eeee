package gpu

import (
	"fmt"
	"math"

	"github.com/camber3d/camber/gpu/internal/assemble"
	"github.com/camber3d/camber/gpu/internal/cull"
	"github.com/camber3d/camber/gpu/internal/feature"
	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/gpu/vertex"
)

// A Mode says where lighting, fog and generated texture coordinates are worked out. Positions always are on the CPU.
type Mode uint8

// A device takes exactly one of Software, Hardware and Mixed.
const (
	// Software lights each vertex on the CPU.
	Software Mode = 1 << iota
	// Hardware lights each pixel on the GPU.
	Hardware
	// Mixed starts as Hardware, and can switch between draws.
	Mixed
	// Pure, added to Hardware, refuses state getters and ProcessVertices, and never falls back.
	Pure
)

func (m Mode) check() error {
	if kind := m &^ Pure; kind != Software && kind != Hardware && kind != Mixed {
		return fmt.Errorf("gpu: %w: a device takes exactly one of Software, Hardware and Mixed", ErrMode)
	}
	if m&Pure != 0 && m != Pure|Hardware {
		return fmt.Errorf("gpu: %w: Pure needs Hardware", ErrMode)
	}
	return nil
}

// Features is a set of things that the software path or the hardware path can do.
type Features uint32

// The features.
const (
	DirectionalLights Features = Features(feature.DirectionalLights) // lights from infinitely far away
	PositionalLights  Features = Features(feature.PositionalLights)  // point and spot lights
	ManyLights        Features = Features(feature.ManyLights)        // more lights on one object than Caps.MaxLights
	LocalViewer       Features = Features(feature.LocalViewer)       // highlights that follow the direction to the eye
	MaterialSources   Features = Features(feature.MaterialSources)   // vertex colours in place of a material's
	SecondColor       Features = Features(feature.SecondColor)       // two colours in a lit or fogged vertex, or one and a tint that cannot be folded into it
	TexGen            Features = Features(feature.TexGen)            // generated texture coordinates
	ProjectedTextures Features = Features(feature.ProjectedTextures) // texture coordinates that are divided for each pixel
	Tweening          Features = Features(feature.Tweening)          // tweening and morph targets
	VertexShaders     Features = Features(feature.VertexShaders)     // vertex.Shader
	GeometryShaders   Features = Features(feature.GeometryShaders)   // topology.Shader
	NPatches          Features = Features(feature.NPatches)          // triangles that are smoothed by their normals
	RTPatches         Features = Features(feature.RTPatches)         // rect and tri patches
	QuinticPatches    Features = Features(feature.QuinticPatches)    // rect and tri patches of a degree above 3
	PatchHandleZero   Features = Features(feature.PatchHandleZero)   // a hint that uncached patches cost no extra; handle 0 works without it
	PerPixel          Features = Features(feature.PerPixel)          // the hardware path itself
)

// Has reports whether f holds all of the others.
func (f Features) Has(others Features) bool { return feature.Set(f).Has(feature.Set(others)) }

// String lists the features' names.
func (f Features) String() string { return feature.Set(f).String() }

// MaxPixelLights is how many lights the hardware path can put on one object.
const MaxPixelLights = feature.MaxPixelLights

const maxPalette = mesh.MaxJoints

// Caps is what a path can do.
type Caps struct {
	Features Features
	// MaxLights is how many may reach one object.
	MaxLights     int
	MaxClipPlanes int
	// MaxBlendMatrices is how many matrices one vertex can follow, and MaxPalette how many one draw can have.
	MaxBlendMatrices int
	MaxPalette       int
	MaxStreams       int
	MaxIndex         uint32
}

// A Backend tells a device what the drawer of its frames can do. Only Features and MaxLights are read from its caps: the other
// limits are the device's own.
type Backend interface {
	Caps() Caps
}

// SoftwareCaps returns the caps of the software path, before any mask. They are the same everywhere.
func SoftwareCaps() Caps {
	return Caps{
		Features: Features(feature.All) &^ PerPixel, MaxLights: math.MaxInt, MaxClipPlanes: assemble.MaxPlanes, MaxBlendMatrices: 4,
		MaxPalette: maxPalette, MaxStreams: vertex.MaxStreams, MaxIndex: math.MaxUint32,
	}
}

// HardwareCaps returns the most that a back end can offer: what a batch's vertices and [PixelLighting] can express.
func HardwareCaps() Caps {
	caps := SoftwareCaps()
	caps.Features = Features(feature.All) &^ (ManyLights | SecondColor | ProjectedTextures | VertexShaders | GeometryShaders)
	caps.MaxLights = MaxPixelLights
	return caps
}

// offeredBy returns the hardware caps with a back end, which may be nil.
func offeredBy(backend Backend) Caps {
	caps := HardwareCaps()
	if backend != nil {
		offered := backend.Caps()
		caps.Features &= offered.Features
		caps.MaxLights = min(caps.MaxLights, offered.MaxLights)
	}
	return caps
}

func (c Caps) forCulling() cull.Caps {
	return cull.Caps{Features: feature.Set(c.Features), MaxLights: c.MaxLights}
}

func (c Caps) masked(mask Features) Caps {
	c.Features &^= mask
	if !c.Features.Has(ManyLights) {
		c.MaxLights = min(c.MaxLights, MaxPixelLights)
	}
	return c
}
