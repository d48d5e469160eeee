// Package vertex describes what a gpu.Device reads for each vertex, and how the device processes the vertex.
//
// A [Declaration] says where each attribute lies in the device's streams. An [FVF] is a short way to write a common
// declaration. A [State] sets up fixed-function vertex processing: morphing, blending, transformation, lighting by each
// [Light], texture coordinates and [Fog]. A [Shader] replaces the fixed function with a Go function over a [Run] of
// vertices.
//
// Spaces are right-handed, and the camera looks along -z. Lighting works on colours as they are given, in display space,
// with no gamma conversion.
//
// Everything here is plain data, which the device copies when the data is set. A declaration cannot be changed, so it may be
// shared. A shader is called from several goroutines at once.
package vertex
