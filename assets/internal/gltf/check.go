package gltf

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"

	schema "github.com/qmuntal/gltf"
	"github.com/qmuntal/gltf/ext/lightspunctual"

	"github.com/camber3d/camber/assets/internal/source"
)

// checkIndices makes sure that no list has a null and no index dangles, so that the rest of the package need not. Textures,
// with their images and samplers, are the exception: they are checked where they are used, since a model can do without them.
func (r *reader) checkIndices() error {
	d := &r.doc
	lights, err := extension[lightspunctual.Lights](d.Extensions, lightspunctual.ExtensionName)
	if lights != nil {
		r.lights = *lights
	}
	return cmp.Or(err, refer("scene", d.Scenes, d.Scene),
		each("buffer", d.Buffers, nil), each("camera", d.Cameras, nil), each("light", r.lights, nil),
		each("buffer view", d.BufferViews, func(v *schema.BufferView) error { return refer("buffer", d.Buffers, &v.Buffer) }),
		each("scene", d.Scenes, func(s *schema.Scene) error { return referAll("node", d.Nodes, s.Nodes...) }),
		each("skin", d.Skins, func(s *schema.Skin) error {
			return cmp.Or(referAll("node", d.Nodes, s.Joints...), refer("accessor", d.Accessors, s.InverseBindMatrices))
		}),
		each("mesh", d.Meshes, func(m *schema.Mesh) error { return each("primitive", m.Primitives, r.checkPrimitive) }),
		each("accessor", d.Accessors, r.checkAccessor),
		each("material", d.Materials, nil), each("node", d.Nodes, r.checkNode), each("animation", d.Animations, r.checkAnimation),
	)
}

// each stops at the first entry that is null or fails. The function may be nil.
func each[T any](kind string, list []*T, do func(*T) error) error {
	for i, item := range list {
		if item == nil {
			return in(kind, i, errors.New("it is null"))
		}
		if do == nil {
			continue
		}
		if err := do(item); err != nil {
			return in(kind, i, err)
		}
	}
	return nil
}

// refer checks an index, unless it is nil.
func refer[T any](kind string, list []T, index *int) error {
	if index != nil && (*index < 0 || *index >= len(list)) {
		return fmt.Errorf("it names %s %d, but there are %d", kind, *index, len(list))
	}
	return nil
}

// entry returns one of a list that checkIndices leaves out. It is nil for a nil index, and with an error.
func entry[T any](kind string, list []*T, index *int) (*T, error) {
	if err := refer(kind, list, index); err != nil || index == nil {
		return nil, err
	}
	if list[*index] == nil {
		return nil, fmt.Errorf("it names %s %d, which is null", kind, *index)
	}
	return list[*index], nil
}

func referAll[T any](kind string, list []T, indices ...int) error {
	for i := range indices {
		if err := refer(kind, list, &indices[i]); err != nil {
			return err
		}
	}
	return nil
}

// extension returns nil if there is none of that name. The library leaves as text those that it does not know or cannot read.
func extension[T any](all schema.Extensions, name string) (*T, error) {
	switch value := all[name].(type) {
	case nil:
		return nil, nil
	case *T:
		return value, nil
	case json.RawMessage:
		if decoded := new(T); json.Unmarshal(value, decoded) == nil {
			return decoded, nil
		}
	case T:
		return &value, nil
	}
	return nil, fmt.Errorf("its %s is malformed", name)
}

func (r *reader) checkAccessor(a *schema.Accessor) error {
	views := r.doc.BufferViews
	if a.Sparse == nil {
		return refer("buffer view", views, a.BufferView)
	}
	return cmp.Or(refer("buffer view", views, a.BufferView), referAll("buffer view", views, a.Sparse.Indices.BufferView, a.Sparse.Values.BufferView))
}

func (r *reader) checkPrimitive(p *schema.Primitive) error {
	for _, attributes := range append([]schema.PrimitiveAttributes{p.Attributes}, p.Targets...) {
		for _, name := range slices.Sorted(maps.Keys(attributes)) {
			if err := referAll("accessor", r.doc.Accessors, attributes[name]); err != nil {
				return fmt.Errorf("%s: %w", source.Quote(name), err)
			}
		}
	}
	if positions, ok := p.Attributes[schema.POSITION]; ok {
		r.sharers[positions]++
	}
	return cmp.Or(refer("accessor", r.doc.Accessors, p.Indices), refer("material", r.doc.Materials, p.Material))
}

func (r *reader) checkNode(n *schema.Node) error {
	d := &r.doc
	light, err := lightOf(n)
	return cmp.Or(err, referAll("node", d.Nodes, n.Children...), refer("mesh", d.Meshes, n.Mesh), refer("skin", d.Skins, n.Skin),
		refer("camera", d.Cameras, n.Camera), refer("light", r.lights, light))
}

func (r *reader) checkAnimation(a *schema.Animation) error {
	return cmp.Or(
		each("sampler", a.Samplers, func(s *schema.AnimationSampler) error {
			return referAll("accessor", r.doc.Accessors, s.Input, s.Output)
		}),
		each("channel", a.Channels, func(c *schema.AnimationChannel) error {
			return cmp.Or(refer("sampler", a.Samplers, &c.Sampler), refer("node", r.doc.Nodes, c.Target.Node))
		}),
	)
}

// checkTree finds each node's parent, and refuses a second parent, a cycle, and too great a depth.
func (r *reader) checkTree() error {
	nodes := r.doc.Nodes
	r.parents = slices.Repeat([]int{-1}, len(nodes))
	for i, n := range nodes {
		for _, child := range n.Children {
			if earlier := r.parents[child]; earlier >= 0 {
				return in("node", child, fmt.Errorf("it is a child of node %d and again of node %d, which makes a cycle or a second parent", earlier, i))
			}
			r.parents[child] = i
		}
	}
	const visiting = -1
	depths := make([]int, len(nodes))
	var path []int
	for i := range nodes {
		depth, above := 0, i
		for path = path[:0]; above >= 0 && depths[above] == 0; above = r.parents[above] {
			depths[above], path = visiting, append(path, above)
		}
		if above >= 0 {
			depth = depths[above]
			if depth == visiting {
				return in("node", above, errors.New("it is its own ancestor, in a cycle of nodes"))
			}
		}
		for _, node := range slices.Backward(path) {
			depth++
			depths[node] = depth
		}
		if err := r.file.CheckNesting(0, depth); err != nil {
			return err
		}
	}
	return nil
}
