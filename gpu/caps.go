package gpu

import (
	"math"
	"math/bits"
	"strings"

	"github.com/camber3d/camber/gpu/internal/assemble"
	"github.com/camber3d/camber/gpu/vertex"
)

// A Mode says where vertices are processed.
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

// Features is a set of things that a path can do.
type Features uint32

// The features.
const (
	DirectionalLights Features = 1 << iota
	PositionalLights           // point and spot
	ManyLights                 // more on one object than Caps.MaxLights
	LocalViewer
	MaterialSources // vertex colours for material colours
	SecondColor     // of a lit or fogged vertex, or a tint that must be kept apart from its first
	TexGen
	ProjectedTextures
	Tweening // and morph targets
	VertexShaders
	GeometryShaders
	NPatches
	RTPatches       // rect and tri patches
	QuinticPatches  // those of a degree above 3
	PatchHandleZero // a hint: uncached patches cost no extra. Handle 0 works without it
	PerPixel        // the hardware path itself

	allFeatures = 1<<iota - 1
)

var featureNames = [...]string{
	"DirectionalLights", "PositionalLights", "ManyLights", "LocalViewer", "MaterialSources", "SecondColor", "TexGen", "ProjectedTextures",
	"Tweening", "VertexShaders", "GeometryShaders", "NPatches", "RTPatches", "QuinticPatches", "PatchHandleZero", "PerPixel",
}

// Has reports whether f holds all of the others.
func (f Features) Has(others Features) bool { return f&others == others }

// String lists the features' names.
func (f Features) String() string {
	var names []string
	for f &= allFeatures; f != 0; f &= f - 1 {
		names = append(names, featureNames[bits.TrailingZeros32(uint32(f))])
	}
	return strings.Join(names, ", ")
}

// MaxPixelLights is how many lights the hardware path can put on one object.
const MaxPixelLights = 8

const maxPalette = 256

// Caps is what a path can do.
type Caps struct {
	Features Features
	// MaxLights is how many may reach one object.
	MaxLights        int
	MaxClipPlanes    int
	MaxBlendMatrices int
	MaxPalette       int
	MaxStreams       int
	MaxIndex         uint32
}

// A Backend is whatever will draw a device's frames, as far as the device needs to know it. Of its caps, Features and
// MaxLights count; the other limits are those of the stages, which come before it.
type Backend interface {
	Caps() Caps
}

// SoftwareCaps returns the caps of the software path, before any mask. They are the same everywhere.
func SoftwareCaps() Caps {
	return Caps{
		Features: allFeatures &^ PerPixel, MaxLights: math.MaxInt, MaxClipPlanes: assemble.MaxPlanes, MaxBlendMatrices: 4,
		MaxPalette: maxPalette, MaxStreams: vertex.MaxStreams, MaxIndex: math.MaxUint32,
	}
}

// HardwareCaps returns the most that a back end can offer: what a batch's vertices and [PixelLighting] can express.
func HardwareCaps() Caps {
	caps := SoftwareCaps()
	caps.Features = allFeatures &^ (ManyLights | SecondColor | ProjectedTextures | VertexShaders | GeometryShaders)
	caps.MaxLights = MaxPixelLights
	return caps
}

func (c Caps) masked(mask Features) Caps {
	c.Features &^= mask
	if !c.Features.Has(ManyLights) {
		c.MaxLights = min(c.MaxLights, MaxPixelLights)
	}
	return c
}
