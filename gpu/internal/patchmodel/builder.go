package patchmodel

import (
	"fmt"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/cause"
	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/reuse"
	"github.com/camber3d/camber/tessellate"
)

// A Builder makes models. It serves one goroutine, and its zero value is ready.
type Builder struct {
	// The control points, and the corners of their patches.
	attributes []mesh.Attribute
	corners    []uint32

	points    []mgl32.Vec3
	given     tessellate.Attributes
	described tessellate.Shape
	channels  reuse.Arena[[]float32]
	gathered  reuse.Arena[float32]
}

// FromMesh makes a model of a mesh's patches or triangles, with other positions and normals if posed is not nil.
func (b *Builder) FromMesh(model *Model, m *mesh.Mesh, posed *mesh.Vertices, options *Options) error {
	b.attributes, b.corners = b.attributes[:0], m.AppendCorners(b.corners[:0])
	for _, a := range m.Attributes {
		moves := a.Usage == vertex.BlendWeight || a.Usage == vertex.BlendIndices || a.Usage == mesh.MorphPosition || a.Usage == mesh.MorphNormal
		switch {
		case moves && options.Declaration == nil: // from the streams they stay, for blending or a shader
			continue
		case posed != nil && a.Usage == vertex.Position && a.Index == 0:
			copy(a.Channels[:], posed.Position[:])
		case posed != nil && a.Usage == vertex.Normal && a.Index == 0:
			copy(a.Channels[:], posed.Normal[:])
		}
		b.attributes = append(b.attributes, a)
	}
	var layout Layout
	if m.Topology.Kind() == topology.Patches {
		layout = Bezier(m.Topology.Corners())
		b.gather()
	} else if !b.dropCollapsed() {
		linear := *options
		linear.LinearPositions = true
		options = &linear
	}
	return b.build(model, layout, options)
}

// FromPatch makes a model of one patch, whose control points are all the vertices of an unbuilt mesh.
func (b *Builder) FromPatch(model *Model, controls *mesh.Mesh, layout Layout, options *Options) error {
	b.attributes = reuse.Copy(b.attributes, controls.Attributes)
	return b.build(model, layout, options)
}

// build makes a model of the builder's control points. Unless they are N-patches, each patch is a range of them.
func (b *Builder) build(model *Model, layout Layout, options *Options) error {
	b.channels.Reset()
	model.surfaces.Reset()
	model.slots, model.Colors, model.topIndices = model.slots[:0], [2]bool{}, [4]float32{}
	b.given = tessellate.Attributes{Normals: b.given.Normals[:0], UVs: b.given.UVs[:0], Extra: b.given.Extra[:0]}
	position, displaced := options.element(vertex.Position, 0), options.Displacement != nil
	main := model.surfaces.Take()
	for i := range b.attributes {
		a := &b.attributes[i]
		e, channels := options.element(a.Usage, a.Index), a.Channels[:a.Size]
		to := slot{usage: a.Usage, index: a.Index, method: e.Method}
		switch {
		case e == position:
			continue
		case e.Method != vertex.Interpolate && (e.Stream != position.Stream || e.Offset != position.Offset):
			if err := b.describeOther(model, &to, a, layout); err != nil {
				return err
			}
		case e.Method != vertex.Interpolate:
		case a.Usage == vertex.Normal && a.Index == 0 && (options.Smooth || displaced || options.Declaration == nil):
			b.given.Normals, to.method = geom.ToVectors(b.given.Normals, channels), vertex.CrossUV
		default:
			to.first, to.size, b.given.Extra = len(b.given.Extra), a.Size, append(b.given.Extra, channels...)
			b.note(model, a, displaced)
		}
		model.slots = append(model.slots, to)
	}
	if err := b.addParameters(model, layout, options); err != nil {
		return err
	}
	b.describe(b.find(vertex.Position), &b.given, layout, options)
	model.bytes = 400*max(len(b.points), len(b.described.NPatches.Indices)) + 8*len(b.described.Displacement.Heights)
	return invalid(main.Set(b.described))
}

// note records what else an interpolated attribute means to the model.
func (b *Builder) note(model *Model, a *mesh.Attribute, displaced bool) {
	switch {
	case a.Usage == vertex.Color && a.Index < 2:
		model.Colors[a.Index] = true
	case a.Usage == vertex.TexCoord && a.Index == 0 && displaced:
		b.given.UVs = geom.ToVectors(b.given.UVs, a.Channels[:a.Size])
	case a.Usage == vertex.BlendIndices && a.Index == 0:
		for c, channel := range a.Channels[:a.Size] {
			model.topIndices[c] = max(slices.Max(channel), 0)
		}
	}
}

// addParameters adds the attributes that read nothing: what a declaration generates, or a geometry's patches lack.
func (b *Builder) addParameters(model *Model, layout Layout, options *Options) error {
	if options.Declaration == nil {
		if b.find(vertex.Normal) == nil {
			model.slots = append(model.slots, slot{usage: vertex.Normal, method: vertex.CrossUV})
		}
		if b.find(vertex.TexCoord) == nil && layout.Degree > 0 {
			model.slots = append(model.slots, slot{usage: vertex.TexCoord, method: vertex.GenerateUV})
		}
		return nil
	}
	for _, e := range options.Declaration.Elements() {
		if e.Method != vertex.GenerateUV {
			continue
		}
		to := slot{usage: e.Usage, index: e.Index, method: e.Method}
		if len(b.given.UVs) > 0 { // they have displaced the parameters of the main surface
			if err := b.describeOther(model, &to, b.find(vertex.Position), layout); err != nil {
				return err
			}
		}
		model.slots = append(model.slots, to)
	}
	return nil
}

func (b *Builder) describeOther(model *Model, to *slot, points *mesh.Attribute, layout Layout) error {
	to.surface = len(model.surfaces.Taken())
	b.describe(points, &tessellate.Attributes{}, layout, &Options{})
	return invalid(model.surfaces.Take().Set(b.described))
}

func invalid(err error) error {
	if err != nil {
		return fmt.Errorf("%w: %w", cause.ErrInvalid, err)
	}
	return nil
}

func (b *Builder) find(usage vertex.Usage) *mesh.Attribute {
	for i := range b.attributes {
		if a := &b.attributes[i]; a.Usage == usage && a.Index == 0 {
			return a
		}
	}
	return nil
}

// gather puts the control points in the order of the corners, so that each patch is a range of them.
func (b *Builder) gather() {
	b.gathered.Reset()
	for i := range b.attributes {
		a := &b.attributes[i]
		for c, old := range a.Channels[:a.Size] {
			a.Channels[c] = b.gathered.Take(len(b.corners))
			for to, from := range b.corners {
				a.Channels[c][to] = old[from]
			}
		}
	}
}

// dropCollapsed removes the triangles with two corners in one place, such as join strips. As N-patches they would stand out
// as fins. If that is all of them, it leaves them and reports false.
func (b *Builder) dropCollapsed() bool {
	position, kept := (*[3][]float32)(b.find(vertex.Position).Channels[:]), b.corners[:0]
	for t := range slices.Chunk(b.corners, 3) {
		if p, q, r := geom.At(position, int(t[0])), geom.At(position, int(t[1])), geom.At(position, int(t[2])); p != q && q != r && r != p {
			kept = append(kept, t...)
		}
	}
	if len(kept) > 0 {
		b.corners = kept
	}
	return len(kept) > 0
}

// describe fills in the shape of some points.
func (b *Builder) describe(points *mesh.Attribute, given *tessellate.Attributes, layout Layout, options *Options) {
	b.points = geom.ToVectors(b.points, points.Channels[:3])
	shape := &b.described
	*shape = tessellate.Shape{Rects: shape.Rects[:0], Tris: shape.Tris[:0]}
	if options.Displacement != nil {
		shape.Displacement = *options.Displacement
	}
	if options.Smooth {
		shape.NPatches = tessellate.NPatches{
			Points: b.points, Attributes: *given, Indices: b.corners,
			LinearPositions: options.LinearPositions, QuadraticNormals: options.QuadraticNormals, Stitch: options.Stitch,
		}
		return
	}
	for first, n := 0, layout.Points; first < len(b.points); first += n {
		own := tessellate.Attributes{Normals: some(given.Normals, first, n), UVs: some(given.UVs, first, n), Extra: b.channels.Take(len(given.Extra))}
		for c, channel := range given.Extra {
			own.Extra[c] = channel[first:][:n]
		}
		if layout.Triangle {
			shape.Tris = append(shape.Tris, tessellate.Tri{Points: b.points[first:][:n], Attributes: own})
			continue
		}
		rect := layout.Rect
		rect.Points, rect.Attributes = b.points[first:][:n], own
		shape.Rects = append(shape.Rects, rect)
	}
}

// some returns a range of an optional attribute.
func some[V geom.Vector](values []V, first, n int) []V {
	if len(values) == 0 {
		return nil
	}
	return values[first:][:n]
}
