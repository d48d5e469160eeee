// Package components is the plain data that describes a scene in an ecs.World.
//
// An entity is drawn if it has a [Mesh] or a [Patch]. Its [Transform] says where it is, and its [Material] says how it
// looks. A [Camera] views the scene, and a [Light] lights the scene. Cameras and lights face along their own -z axis. The
// resource [Environment] holds the settings of the whole scene.
//
// Every zero value is useful. An entity without a transform is at the origin. An entity without a material is white and lit.
// A world without a camera gets a default camera, and a world without a light gets a default light. The types [Color] and
// [Scale] tell "not set" apart from a real zero, so black and a scale of 0 can still be expressed.
//
// Components are values, but they point to geometries, surfaces and looks, so a thousand entities can share one copy.
// [Hidden], [Layers], [Outline] and [Exact] also apply to an entity's descendants.
//
// Systems declare their access by the rules of package ecs. Access to a shared value counts as access to the component that
// points to the value. [Catalog] lists these types for saving a world.
package components
