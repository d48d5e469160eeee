// Package systems takes a world of components to a gpu.Frame. It needs no display, and does not import Ebitengine.
//
// Two systems keep the scene up to date, after the game's own: animate, then transform. Five draw it: collect records the
// entities in a device's draw list, and caps, tessellate, vertex and assemble each run that stage of the device. A
// [Pipeline] holds them all in two schedules, where a game can order its own systems against their names. The root package's
// Engine is a pipeline with a back end.
//
// Collect does not visit every entity. It searches a tree of their boxes, which the world keeps, for those that a camera may
// see. docs/large-scenes.md says how that is kept up to date.
//
// An entity that cannot be drawn is skipped and listed as a [Problem], and the rest of the frame still draws.
//
// [Raycast], [Bounds] and [Find] answer questions about the scene. A system that calls them declares [ReadsScene]. They see
// entities where the transform system last left them; between updates, [Pipeline.Settle] brings that up to date.
package systems

// The names of the systems, in their order.
const (
	Animate    = "animate"
	Transform  = "transform"
	Collect    = "collect"
	Caps       = "caps"
	Tessellate = "tessellate"
	Vertex     = "vertex"
	Assemble   = "assemble"
)
