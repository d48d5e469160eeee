// Package gpu is the geometry pipeline: it takes draws of meshes and patches to a few batches of triangles on screen.
// It follows Direct3D 9's software vertex processing and higher-order primitives, and Direct3D 10's topologies.
//
// # A frame
//
// Between [Device.Begin] and [Device.End], each draw is checked and recorded in a list. End then runs four parallel
// stages over the list, and returns a [Frame] for a back end: gpu/screen draws it with Ebitengine, gpu/reference into an
// image.
//
//	caps        finds what is in view, and picks each draw's path: software or hardware
//	tessellate  turns patches into triangles, from the cache where it can; chooses levels of detail, and drops what is hidden
//	vertex      transforms and lights them, and culls and clips each chunk while it is in the CPU's cache
//	assemble    orders the results, and joins them into batches
//
// A [Pass] is one projection, one viewport and one depth buffer. A [State] is everything else about how a draw looks.
//
// # Two ways to draw
//
// [Device.DrawObject] draws a shared [Geometry] or tessellate.Surface. It is the way that the ECS takes, and the simpler.
// [Device.Draw], [Device.DrawRectPatch] and [Device.DrawTriPatch] read vertex buffers through a declaration, as Direct3D
// does. Both feed the same list.
//
// # Drawing less
//
// A device draws every triangle in view, unless [Device.SetSavings] lets it cull and simplify. A [Culler] then spares a scene
// graph from recording what cannot show.
//
// # Software and hardware
//
// Ebitengine has no vertex shader stage, so positions are always computed on the CPU. The [Mode] says where lighting,
// generated coordinates and fog are: for each vertex on the CPU, or for each pixel on the GPU.
//
// # Ownership and concurrency
//
// A draw behaves as if it ran when it was made: changing a buffer, a geometry, a surface, a handle or the state afterwards
// never changes it. Only textures, and what shaders refer to, are read later. A frame lasts until the next Begin. Use a
// device from one goroutine at a time. Its output is the same for any number of workers, and a frame like the last
// allocates nothing.
package gpu
