// Package assets loads models from files, and builds shapes in code.
//
// A [Model] is a tree of nodes, with their meshes, patches, looks, lights and clips. One call spawns a model, and a model
// can be spawned any number of times. The spawns share the model's geometries and looks, so a change to a geometry or a look
// shows in every spawn.
//
// # Files
//
// [Load] reads glTF and GLB, OBJ with MTL, Quake 3 and Doom 3 maps, and Bezier patches in Newell's format, .bpt or .bez. The
// file's extension decides the format. If the extension is unknown, the content decides. Coordinates are not converted, and
// curved surfaces stay curved.
//
//	model, err := assets.Load(files, "sail.obj")
//
// Files that a model refers to are read from the same fs.FS, and from nowhere else. A loaded model keeps no file open.
// Several goroutines may load models at once.
//
// For a faulty file, Load returns an [*Error] with the file, the line and the cause. If something is only missing or
// ignored, the model loads, and its Warnings say so. Use a [Loader] to set other [Limits], such as tighter limits for files
// from players.
//
// # Shapes
//
// [Box], [Plane] and [Quad] make meshes, and [WithNormals] computes normals for any mesh. [Sphere], [Cylinder], [Torus],
// [Lathe], [Sweep] and [Terrain] make curved surfaces. [Teapot] and [TeaSet] are ready to show.
package assets

import "github.com/camber3d/camber/assets/model"

// A Model is a tree of nodes that spawns in one call.
type Model = model.Model
