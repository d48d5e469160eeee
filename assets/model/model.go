// Package model is what a loaded file becomes: a tree of nodes that can be spawned any number of times.
//
// A [Model] is plain data, which a game may also build or change in code. Each [Node] becomes an entity, and refers to other
// nodes by index. Spawning copies the components, but shares the geometries, surfaces, looks and clips that the components
// point to. A change to a shared value shows in every spawn. A change to a node shows only in later spawns.
//
// Spawning only reads a model, so several worlds may spawn it at once.
package model

import (
	"fmt"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
)

// A Model is a tree of nodes. All spawns of a model share its geometries, surfaces, looks and clips. Each spawn has its own
// pose.
type Model struct {
	// Format names the kind of file, and is empty for a model made in code.
	Format string
	// Nodes lists every node. A parent must come before its children.
	Nodes []Node
	// Clips must have distinct names. The Target of each track is an index into Nodes.
	Clips []components.Clip
	// Warnings list what was missing from the file, or was ignored, where that changes how the model looks. Each warning is
	// an *assets.Error.
	Warnings []error
}

// A Node describes one entity of a model. The entity always gets a Transform. Any other component is left out if it is zero
// or nil.
type Node struct {
	Name string
	// Children are indices into the model's Nodes. A node that is no other node's child becomes a child of the spawned root.
	Children  []int
	Transform components.Transform
	Mesh      components.Mesh
	Patch     components.Patch
	Material  components.Material
	Light     *components.Light
	// Camera is spawned with components.Hidden, so that it does not take over the screen. Remove Hidden to look through the
	// camera. If the node also has children, a mesh, a patch or a light, the camera is put on a new child entity.
	Camera *components.Camera
	Skin   *Skin
	// Weights are the weights of the mesh's morph targets, at rest. If a track animates the weights, the node must have as
	// many weights as the track's Width.
	Weights []float32
	// Hidden spawns the node with components.Hidden, which also hides the node's descendants.
	Hidden bool
	// Keys are the file's own properties, such as those of a map's entity.
	Keys components.Keys
}

// A Skin is a components.Skin whose joints are indices into the model's nodes.
type Skin struct {
	Joints       []int
	InverseBinds []mgl32.Mat4
}

// Spawn adds the model to a world, under a new root entity, and returns the root. The root has a zero Transform. If the
// model has clips, the root also has an Animator.
//
// Spawn panics if m is nil, or if an index or a count in the model is wrong. It then adds nothing to the world.
// [Model.Check] returns such a fault as an error.
func (m *Model) Spawn(w *ecs.World) (root ecs.Entity) {
	if m == nil {
		panic("model: Spawn of a nil *Model; check the error that assets.Load returned with it")
	}
	if err := m.checkIndices(); err != nil {
		panic(fmt.Sprintf("%v; Model.Check finds such faults before Spawn does", err))
	}
	w.Batch(func() {
		root = w.Spawn(ecs.Value(components.Transform{}))
		entities := w.SpawnMany(len(m.Nodes))
		parents := make([]ecs.Entity, len(m.Nodes))
		for i := range m.Nodes {
			m.Nodes[i].fill(w, entities[i])
			for _, child := range m.Nodes[i].Children {
				parents[child] = entities[i]
			}
			if parents[i].IsZero() {
				parents[i] = root
			}
			_ = w.SetParent(entities[i], parents[i]) // a parent that came earlier cannot make a cycle
		}
		m.bindSkins(w, entities)
		if len(m.Clips) > 0 {
			ecs.Set(w, root, m.animator(entities))
		}
	})
	return root
}

func (n *Node) fill(w *ecs.World, e ecs.Entity) {
	ecs.Set(w, e, n.Transform)
	setUnlessZero(w, e, components.Name(n.Name))
	setUnlessZero(w, e, n.Mesh)
	setUnlessZero(w, e, n.Patch)
	setUnlessZero(w, e, n.Material)
	if n.Light != nil {
		ecs.Set(w, e, *n.Light)
	}
	if len(n.Weights) > 0 {
		ecs.Set(w, e, components.Morph{Weights: slices.Clone(n.Weights)})
	}
	if len(n.Keys) > 0 {
		ecs.Set(w, e, n.Keys)
	}
	if n.Hidden {
		ecs.Set(w, e, components.Hidden{})
	}
	if n.Camera == nil {
		return
	}
	if len(n.Children) > 0 || n.Mesh.Geometry != nil || n.Patch.Surface != nil || n.Light != nil {
		holder := e
		e = w.Spawn(ecs.Value(components.Transform{}))
		_ = w.SetParent(e, holder) // a new entity cannot make a cycle
	}
	ecs.Set(w, e, *n.Camera)
	ecs.Set(w, e, components.Hidden{})
}

func setUnlessZero[T comparable](w *ecs.World, e ecs.Entity, component T) {
	if component != *new(T) {
		ecs.Set(w, e, component)
	}
}

// bindSkins gives the nodes that share a skin one list of joints.
func (m *Model) bindSkins(w *ecs.World, entities []ecs.Entity) {
	bound := map[*Skin][]ecs.Entity{}
	for i := range m.Nodes {
		skin := m.Nodes[i].Skin
		if skin == nil {
			continue
		}
		if bound[skin] == nil {
			joints := make([]ecs.Entity, len(skin.Joints))
			for j, node := range skin.Joints {
				joints[j] = entities[node]
			}
			bound[skin] = joints
		}
		ecs.Set(w, entities[i], components.Skin{Joints: bound[skin], InverseBinds: skin.InverseBinds})
	}
}

func (m *Model) animator(entities []ecs.Entity) components.Animator {
	targets := make([]components.Target, len(m.Nodes))
	for i := range targets {
		targets[i] = components.Target{Entity: entities[i], Rest: m.Nodes[i].Transform, RestWeights: m.Nodes[i].Weights}
	}
	return components.Animator{Clips: m.Clips, Targets: targets}
}
