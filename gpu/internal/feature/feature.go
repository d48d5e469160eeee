// Package feature names what the software and hardware paths can do. Package gpu exports and documents each feature.
package feature

import (
	"math/bits"
	"strings"
)

// A Set has a bit for each feature.
type Set uint32

// The features.
const (
	DirectionalLights Set = 1 << iota
	PositionalLights
	ManyLights
	LocalViewer
	MaterialSources
	SecondColor
	TexGen
	ProjectedTextures
	Tweening
	VertexShaders
	GeometryShaders
	NPatches
	RTPatches
	QuinticPatches
	PatchHandleZero
	PerPixel

	All Set = 1<<iota - 1
)

var names = [...]string{
	"DirectionalLights", "PositionalLights", "ManyLights", "LocalViewer", "MaterialSources", "SecondColor", "TexGen", "ProjectedTextures",
	"Tweening", "VertexShaders", "GeometryShaders", "NPatches", "RTPatches", "QuinticPatches", "PatchHandleZero", "PerPixel",
}

// Has reports whether s holds all of the others.
func (s Set) Has(others Set) bool { return s&others == others }

// String lists the features' names.
func (s Set) String() string {
	var listed []string
	for s &= All; s != 0; s &= s - 1 {
		listed = append(listed, names[bits.TrailingZeros32(uint32(s))])
	}
	return strings.Join(listed, ", ")
}

// MaxPixelLights is how many lights the hardware path can put on one draw.
const MaxPixelLights = 8
