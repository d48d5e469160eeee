// Package radiant reads the .map files of the Radiant editors, for Quake 3 and Doom 3.
//
// # What is read
//
// Each entity becomes a node with its Keys, placed by its "origin" and "rotation", and named by its "name", "targetname" or
// "classname". It has a child for each material that it uses, with that material's brush faces as a mesh and its patches
// as a surface. Coordinates are the file's own, with +z up; one within 0.002 of a whole number is taken as that.
//
//   - Brushes: planes by three points with Quake's or Valve's texture axes, brushDef, brushDef2 and brushDef3. Where a
//     corner of one face lies on the edge of another, the edge is split, so that no pinholes show between them.
//   - Patches: patchDef2 and patchDef3, as biquadratic Bezier grids. Where patchDef3 asks for one subdivision, the spans are
//     straight. Other counts are not used, since neighbours with different ones would crack. The ends of straight spans
//     on a patch's border split edges as corners do, and a corner within such a span gets a few thin triangles that seal it.
//   - Materials: one shared look for each name, in any letter case. Its texture is textures/NAME or textures/NAME_d, as TGA,
//     JPEG, PNG or WebP, beside the map or up to two folders above. Without one it gets checks in a colour of its own, mapped
//     as a texture of 256 by 256, and one warning covers them all.
//   - Caulk, clip, trigger, nodraw and the editor's other tools are in nodes that are Hidden: not drawn, but there for the game.
//     So is a material in a folder of tools, such as common, that has no texture.
//
// Material scripts, the light of light entities, and models that entities name are not read; the last two get a warning.
package radiant

import (
	"cmp"
	"path"
	"strings"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets/internal/source"
	"github.com/camber3d/camber/assets/model"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/tessellate"
)

// Sniff reports whether a file starts as a map does: with an entity's first key and value, after any version.
func Sniff(head []byte) bool {
	l := lexer{file: &source.File{}, text: head, line: 1}
	l.version()
	l.expect('{')
	l.quoted()
	l.quoted()
	return l.err == nil
}

// Read reads a map.
func Read(file *source.File) (*model.Model, error) {
	text, err := file.Text()
	if err != nil {
		return nil, err
	}
	p := parser{lexer: lexer{file: file, text: text, line: 1}, palette: palette{file: file, byName: map[string]*material{}}}
	entities := p.entities()
	if p.err != nil {
		return nil, p.err
	}
	p.palette.warn()
	warnOfIgnored(file, entities)
	if err := splitEdges(file, entities); err != nil {
		return nil, err
	}
	m := &model.Model{Format: "map"}
	for i := range entities {
		if err := entities[i].addTo(m); err != nil {
			return nil, file.Errorf(entities[i].line, "%w", err)
		}
	}
	return m, nil
}

type entity struct {
	line      int
	keys      components.Keys
	transform components.Transform
	// groups are in the order that their materials first appear.
	groups     []*group
	byMaterial map[*material]*group
}

// A group is what an entity has in one material, in the level's coordinates.
type group struct {
	material *material
	faces    []face
	patches  []tessellate.Rect
	seals    []seal
}

func (g *group) mesh() gpu.MeshData {
	mesh := meshOf(g.faces)
	for i := range g.seals {
		g.seals[i].appendTo(&mesh)
	}
	return mesh
}

func (e *entity) group(m *material) *group {
	if e.byMaterial[m] == nil {
		e.byMaterial[m] = &group{material: m}
		e.groups = append(e.groups, e.byMaterial[m])
	}
	return e.byMaterial[m]
}

func (e *entity) addTo(m *model.Model) (err error) {
	parent := len(m.Nodes)
	m.Nodes = append(m.Nodes, model.Node{
		Name: cmp.Or(e.keys["name"], e.keys["targetname"], e.keys["classname"]), Keys: e.keys, Transform: e.transform,
	})
	for _, g := range e.groups {
		// Undoing the origin gives every entity the same world matrix, which edges need in order to agree.
		node := model.Node{
			Name: g.material.look.Name, Material: components.Material{Look: g.material.look}, Hidden: g.material.tool,
			Transform: components.Transform{Position: mgl32.Vec3{}.Sub(e.transform.Position)},
		}
		if len(g.faces)+len(g.seals) > 0 {
			node.Mesh.Geometry, err = gpu.NewGeometry(g.mesh())
		}
		if len(g.patches) > 0 && err == nil {
			node.Patch.Surface, err = tessellate.NewSurface(tessellate.Shape{Rects: g.patches, WholeStraightEdges: true})
		}
		if err != nil {
			return err
		}
		m.Nodes[parent].Children = append(m.Nodes[parent].Children, len(m.Nodes))
		m.Nodes = append(m.Nodes, node)
	}
	return nil
}

func warnOfIgnored(file *source.File, entities []entity) {
	for i := range entities {
		e := &entities[i]
		if class := strings.ToLower(e.keys["classname"]); class == "light" || strings.HasPrefix(class, "light_") {
			file.Warnf(e.line, "light entities keep their keys, but do not shine")
		}
		if path.Ext(e.keys["model"]) != "" {
			file.Warnf(e.line, "the models that entities name are not loaded")
		}
	}
}
