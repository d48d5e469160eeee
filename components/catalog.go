package components

import (
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/tessellate"
)

// Catalog returns the entries that ecs.World.Save and ecs.World.Load need for Camber's components and resources, and for the
// standard library's image types. A game appends entries for its own types. It must also list each vertex shader, geometry
// shader and *ebiten.Image with ecs.Named.
func Catalog() ecs.Catalog {
	return append(imageCatalog(),
		ecs.Saved[Transform]("camber.Transform"),
		ecs.Saved[Name]("camber.Name"),
		ecs.Saved[Keys]("camber.Keys"),
		ecs.Saved[Mesh]("camber.Mesh"),
		ecs.Saved[Patch]("camber.Patch"),
		ecs.Saved[Material]("camber.Material"),
		ecs.Saved[Skin]("camber.Skin"),
		ecs.Saved[Morph]("camber.Morph"),
		ecs.Saved[Animator]("camber.Animator"),
		ecs.Saved[Outline]("camber.Outline"),
		ecs.Saved[Hidden]("camber.Hidden"),
		ecs.Saved[Exact]("camber.Exact"),
		ecs.Saved[Layers]("camber.Layers"),
		ecs.Saved[Camera]("camber.Camera"),
		ecs.Saved[Light]("camber.Light"),
		ecs.Saved[Environment]("camber.Environment"),
		ecs.Saved[Clock]("camber.Clock"),
		ecs.SavedAs("camber.Geometry", (*gpu.Geometry).Data, gpu.NewGeometry),
		ecs.SavedAs("camber.Surface", (*tessellate.Surface).Shape, tessellate.NewSurface),
		ecs.Unsaved[WorldTransform](), // the transform system makes it anew
		ecs.Unsaved[Debug](),
	)
}
