package gltf

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"

	schema "github.com/qmuntal/gltf"

	"github.com/camber3d/camber/assets/model"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/internal/geom"
)

func (r *reader) readScene() error {
	d := &r.doc
	var listed []int
	if len(d.Scenes) > 0 {
		scene := *cmp.Or(d.Scene, new(0))
		listed = d.Scenes[scene].Nodes
		if len(d.Scenes) > 1 {
			r.warnf("only scene %d of the %d is read", scene, len(d.Scenes))
		}
	} else {
		if len(d.Nodes) == 0 { // a library of meshes
			for i, mesh := range d.Meshes {
				d.Nodes, r.parents = append(d.Nodes, &schema.Node{Name: mesh.Name, Mesh: &i, Scale: schema.DefaultScale}), append(r.parents, -1)
			}
		}
		for i := range d.Nodes {
			listed = append(listed, i)
		}
	}
	// Some exporters list children too, so the true roots go first.
	for _, roots := range [...]bool{true, false} {
		for _, node := range listed {
			if (r.parents[node] < 0) != roots {
				continue
			}
			if err := r.place(node, -1, true); err != nil {
				return err
			}
		}
	}
	return nil
}

// add appends a node to the model, under a parent or -1, and returns its index.
func (r *reader) add(n model.Node, parent int) int {
	index := len(r.model.Nodes)
	r.model.Nodes = append(r.model.Nodes, n)
	if parent >= 0 {
		r.model.Nodes[parent].Children = append(r.model.Nodes[parent].Children, index)
	}
	return index
}

// place adds one of the file's nodes and its descendants, once. Those that are not shown keep only their names and transforms.
func (r *reader) place(index, parent int, shown bool) error {
	if _, ok := r.placed[index]; ok {
		return nil
	}
	from := r.doc.Nodes[index]
	transform, outer, err := r.transformOf(from)
	if err != nil {
		return in("node", index, err)
	}
	if outer != nil {
		parent = r.add(model.Node{Transform: *outer}, parent)
	}
	at := r.add(model.Node{Name: from.Name, Transform: transform, Keys: keysOf(from)}, parent)
	r.placed[index] = at
	if shown {
		r.model.Nodes[at].Camera, r.model.Nodes[at].Light = r.camera(from.Camera), r.light(from)
		if err := r.addMesh(index, at); err != nil {
			return in("node", index, err)
		}
	}
	for _, child := range from.Children {
		if err := r.place(child, at, shown); err != nil {
			return err
		}
	}
	return nil
}

// keysOf returns the custom properties. Those that are not strings are left as JSON.
func keysOf(n *schema.Node) components.Keys {
	extras, _ := n.Extras.(map[string]any)
	if len(extras) == 0 {
		return nil
	}
	keys := components.Keys{}
	for key, value := range extras {
		text, ok := value.(string)
		if !ok {
			encoded, _ := json.Marshal(value) // it came from JSON
			text = string(encoded)
		}
		keys[key] = text
	}
	return keys
}

func (r *reader) addMesh(index, at int) error {
	const nodeSize = 1024
	from := r.doc.Nodes[index]
	if from.Mesh == nil {
		return nil
	}
	parts, err := r.mesh(*from.Mesh)
	if err != nil {
		return err
	}
	for _, p := range parts {
		if err := r.spend(1, nodeSize+4*p.targets); err != nil {
			return err
		}
		holder := at
		if len(parts) > 1 {
			holder = r.add(model.Node{}, at)
		}
		n := &r.model.Nodes[holder]
		n.Mesh.Geometry, n.Material.Look = p.geometry, p.look
		n.Skin, err = r.skin(from.Skin, p.joints)
		if err != nil {
			return err
		}
		if p.targets == 0 {
			continue
		}
		n.Weights, err = r.weightsOf(from, p.targets)
		if err != nil {
			return err
		}
		r.morphed[index] = append(r.morphed[index], holder)
	}
	return nil
}

func (r *reader) weightsOf(n *schema.Node, targets int) ([]float32, error) {
	given := n.Weights
	if len(given) == 0 {
		given = r.doc.Meshes[*n.Mesh].Weights
	}
	if len(given) != 0 && len(given) != targets {
		return nil, fmt.Errorf("it has %d weights for %d morph targets", len(given), targets)
	}
	weights := make([]float32, targets)
	for i, weight := range given {
		weights[i] = float32(weight)
	}
	if !geom.Finite(weights...) {
		return nil, errors.New("a weight is too large for a finite number")
	}
	return weights, nil
}
