package obj

import (
	"cmp"
	"unique"

	"github.com/camber3d/camber/assets/internal/source"
	"github.com/camber3d/camber/assets/model"
)

type kind uint8

const (
	points kind = iota
	lines
	faces
	curves
	mappedSurfaces
	bareSurfaces // have their parameters for texture coordinates
	kinds
)

// corners returns those of one primitive, for the kinds up to faces.
func (k kind) corners() int { return int(k) + 1 }

// A name is interned, so that the time to find a part does not grow with its length. The zero name is empty.
type name struct{ handle unique.Handle[string] }

func nameOf(text string) name {
	if text == "" {
		return name{}
	}
	return name{unique.Make(text)}
}

func (n name) String() string {
	if n == (name{}) {
		return ""
	}
	return n.handle.Value()
}

// A place is where the statements so far would put an element.
type place struct{ object, group, material name }

// A part becomes one mesh, or one surface.
type part struct {
	place
	kind         kind
	materialLine int
	runs         []run
	patches      source.Patches
	curves       []curve
}

// A run is a range of the reader's elements.
type run struct{ first, end int }

func (p *part) add(element int) {
	if last := len(p.runs) - 1; last >= 0 && p.runs[last].end == element {
		p.runs[last].end++
	} else {
		p.runs = append(p.runs, run{element, element + 1})
	}
}

type parts struct {
	list         []*part
	byPlace      map[place]*[kinds]*part
	place        place
	materialLine int
	current      *[kinds]*part
}

func (p *parts) setObject(text string) { p.place.object, p.current = nameOf(text), nil }
func (p *parts) setGroup(text string)  { p.place.group, p.current = nameOf(text), nil }

func (p *parts) setMaterial(text string, line int) {
	if text == "(null)" { // Blender's word for none
		text = ""
	}
	p.place.material, p.materialLine, p.current = nameOf(text), line, nil
}

func (p *parts) of(k kind) *part {
	if p.current == nil {
		if p.byPlace == nil {
			p.byPlace = map[place]*[kinds]*part{}
		}
		p.current = p.byPlace[p.place]
		if p.current == nil {
			p.current = new([kinds]*part)
			p.byPlace[p.place] = p.current
		}
	}
	if p.current[k] == nil {
		p.current[k] = &part{place: p.place, kind: k, materialLine: p.materialLine}
		p.list = append(p.list, p.current[k])
	}
	return p.current[k]
}

func (r *reader) nodes() ([]model.Node, error) {
	r.addNormals()
	sizes, objects := map[name]int{}, map[name]int{}
	for _, p := range r.parts.list {
		sizes[p.object]++
	}
	var nodes []model.Node
	b := &meshBuilder{reader: r}
	for _, p := range r.parts.list {
		node, err := b.node(p)
		if err != nil {
			return nil, err
		}
		if p.object != (name{}) && sizes[p.object] == 1 {
			node.Name = p.object.String()
		} else if p.object != (name{}) {
			parent, ok := objects[p.object]
			if !ok {
				parent, objects[p.object] = len(nodes), len(nodes)
				nodes = append(nodes, model.Node{Name: p.object.String()})
			}
			nodes[parent].Children = append(nodes[parent].Children, len(nodes))
		}
		nodes = append(nodes, node)
	}
	return nodes, nil
}

func (b *meshBuilder) node(p *part) (node model.Node, err error) {
	node.Name, node.Transform.Position = cmp.Or(p.group, p.material).String(), b.origin
	if p.patches.Len() > 0 {
		node.Patch.Surface, err = b.file.Surface(&p.patches)
	} else {
		node.Mesh.Geometry, err = b.geometry(p)
	}
	if err == nil {
		node.Material.Look, err = b.materials.look(b.file, p, len(b.colors) > 0)
	}
	return node, err
}
