package main

import (
	"encoding/json"
	"fmt"
	"image"
	"os"
	"strings"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/internal/bake"
	"github.com/camber3d/camber/internal/geom"
)

var infoCommand = command{
	name: "info", arguments: "FILE [--json]", summary: "Count what a model holds", needsFile: true, run: info,
	details: `Patches are surfaces as the file lists them. Triangles, lines (segments) and points are those of
meshes. The bounds hold mesh vertices and control points, with node transforms applied.`,
	flags: func(f *flags) { f.BoolVar(&f.json, "json", false, "print one JSON object") },
}

// A summary is what info prints.
type summary struct {
	Format     string `json:"format"`
	Patches    int    `json:"patches"`
	Triangles  int    `json:"triangles"`
	Lines      int    `json:"lines"`
	Points     int    `json:"points"`
	Materials  int    `json:"materials"`
	Textures   int    `json:"textures"`
	Animations int    `json:"animations"`
	Lights     int    `json:"lights"`
	Bounds     struct {
		Min mgl32.Vec3 `json:"min"`
		Max mgl32.Vec3 `json:"max"`
	} `json:"bounds"`
	Warnings []string `json:"warnings"`
}

func info(o *options) error {
	s, err := o.open(nil)
	if err != nil {
		return err
	}
	defer s.Close()
	sum := summary{Format: s.model.Format, Animations: len(s.model.Clips), Warnings: []string{}}
	for _, warning := range s.model.Warnings {
		sum.Warnings = append(sum.Warnings, warning.Error())
	}
	sum.countLooks(s.model)
	if !sum.countShapes(s.World()) {
		return fmt.Errorf("%s: its transforms take it past the largest number", o.file)
	}
	if o.json {
		encoder := json.NewEncoder(os.Stdout)
		encoder.SetIndent("", "  ")
		return encoder.Encode(sum)
	}
	_, err = fmt.Print(sum.text(s.model.Clips))
	return err
}

func (sum *summary) countLooks(m *assets.Model) {
	looks, names, images := map[*components.Look]bool{}, map[string]bool{}, map[image.Image]bool{}
	for i := range m.Nodes {
		if look := m.Nodes[i].Material.Look; look != nil {
			looks[look], names[look.Name], images[look.Texture.Image] = true, true, true
		}
		if m.Nodes[i].Light != nil {
			sum.Lights++
		}
	}
	delete(names, "")
	delete(images, nil)
	// Only glTF has materials without names. Elsewhere, such a look is the loader's default.
	sum.Materials, sum.Textures = len(names), len(images)
	if m.Format == "gltf" || m.Format == "glb" {
		sum.Materials = len(looks)
	}
}

// countShapes reports whether the bounds are finite. Hidden meshes, such as a map's clip brushes, are left out.
func (sum *summary) countShapes(w *ecs.World) (finite bool) {
	box, finite := geom.Empty(), true
	include := func(e ecs.Entity, points []mgl32.Vec3) {
		world := ecs.Get[components.WorldTransform](w, e).Matrix
		for _, p := range points {
			p = world.Mul4x1(p.Vec4(1)).Vec3()
			box.Include(p)
			finite = finite && geom.Finite(p[:]...)
		}
	}
	meshes, patches := ecs.Read[components.Mesh](w), ecs.Read[components.Patch](w)
	counts := [...]*int{
		topology.Triangles: &sum.Triangles, topology.Lines: &sum.Lines, topology.Points: &sum.Points, topology.Patches: &sum.Patches,
	}
	for e, row := range w.Query(meshes, ecs.Without[components.Hidden]()).All() {
		data := meshes.At(row).Geometry.Data()
		*counts[data.Topology.Kind()] += bake.Primitives(&data)
		include(e, data.Positions)
	}
	for e, row := range w.Query(patches).All() {
		shape := patches.At(row).Surface.Shape()
		sum.Patches += len(shape.Rects) + len(shape.Tris)
		for i := range shape.Rects {
			include(e, shape.Rects[i].Points)
		}
		for i := range shape.Tris {
			include(e, shape.Tris[i].Points)
		}
	}
	if !box.IsEmpty() {
		sum.Bounds.Min, sum.Bounds.Max = box.Min, box.Max
	}
	return finite
}

func (sum *summary) text(clips []components.Clip) string {
	var b strings.Builder
	fmt.Fprintf(&b, "format      %s\npatches     %d\ntriangles   %d\nlines       %d\npoints      %d\n",
		sum.Format, sum.Patches, sum.Triangles, sum.Lines, sum.Points)
	fmt.Fprintf(&b, "materials   %d\ntextures    %d\nanimations  %d\n", sum.Materials, sum.Textures, sum.Animations)
	for i := range clips {
		fmt.Fprintf(&b, "  %-8d  %s (%.4g s)\n", i, printable(clips[i].Name), clips[i].Duration())
	}
	low, high := sum.Bounds.Min, sum.Bounds.Max
	fmt.Fprintf(&b, "lights      %d\nbounds      %g,%g,%g to %g,%g,%g\nwarnings    %d\n",
		sum.Lights, low[0], low[1], low[2], high[0], high[1], high[2], len(sum.Warnings))
	return b.String()
}
