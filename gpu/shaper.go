package gpu

import (
	"fmt"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/reuse"
	"github.com/camber3d/camber/tessellate"
)

// shaper is the scratch memory for making models.
type shaper struct {
	// The control points, and the corners of their patches.
	attributes []mesh.Attribute
	corners    []uint32

	posed     mesh.Vertices
	points    []mgl32.Vec3
	given     tessellate.Attributes
	described tessellate.Shape
	channels  reuse.Arena[[]float32]
	gathered  reuse.Arena[float32]
}

// shapeMesh makes a model of a mesh's patches or triangles, with other positions and normals if posed is not nil.
func (s *shaper) shapeMesh(model *patchModel, m *mesh.Mesh, posed *mesh.Vertices, smooth smoothing, generated *generation) error {
	s.attributes, s.corners = s.attributes[:0], m.AppendCorners(s.corners[:0])
	for _, a := range m.Attributes {
		moves := a.Usage == vertex.BlendWeight || a.Usage == vertex.BlendIndices || a.Usage == mesh.MorphPosition || a.Usage == mesh.MorphNormal
		switch {
		case moves && generated == nil: // from the streams they stay, for blending or a shader
			continue
		case posed != nil && a.Usage == vertex.Position && a.Index == 0:
			copy(a.Channels[:], posed.Position[:])
		case posed != nil && a.Usage == vertex.Normal && a.Index == 0:
			copy(a.Channels[:], posed.Normal[:])
		}
		s.attributes = append(s.attributes, a)
	}
	var layout patchLayout
	if m.Topology.Kind() == topology.Patches {
		layout = patchOf(m.Topology.Corners())
		s.gather()
	} else if !s.dropCollapsed() {
		smooth.linear = true
	}
	return s.shape(model, layout, smooth, generated)
}

// shape makes a model of the shaper's control points. Unless they are N-patches, each patch is a range of them.
func (s *shaper) shape(model *patchModel, layout patchLayout, smooth smoothing, generated *generation) error {
	s.channels.Reset()
	model.surfaces.Reset()
	model.slots, model.colors, model.topIndices = model.slots[:0], [2]bool{}, [4]float32{}
	s.given = tessellate.Attributes{Normals: s.given.Normals[:0], UVs: s.given.UVs[:0], Extra: s.given.Extra[:0]}
	position, displaced := generated.element(vertex.Position, 0), smooth.displacement != nil
	main := model.surfaces.Take()
	for i := range s.attributes {
		a := &s.attributes[i]
		e, channels := generated.element(a.Usage, a.Index), a.Channels[:a.Size]
		to := slot{usage: a.Usage, index: a.Index, method: e.Method}
		switch {
		case e == position:
			continue
		case e.Method != vertex.Interpolate && (e.Stream != position.Stream || e.Offset != position.Offset):
			if err := s.describeOther(model, &to, a, layout); err != nil {
				return err
			}
		case e.Method != vertex.Interpolate:
		case a.Usage == vertex.Normal && a.Index == 0 && (smooth.on || displaced || generated == nil):
			s.given.Normals, to.method = toVectors(s.given.Normals, channels), vertex.CrossUV
		default:
			to.first, to.size, s.given.Extra = len(s.given.Extra), a.Size, append(s.given.Extra, channels...)
			s.note(model, a, displaced)
		}
		model.slots = append(model.slots, to)
	}
	if err := s.addParameters(model, layout, generated); err != nil {
		return err
	}
	s.describe(s.find(vertex.Position), &s.given, layout, smooth)
	model.bytes = 400*max(len(s.points), len(s.described.NPatches.Indices)) + 8*len(s.described.Displacement.Heights)
	return invalid(main.Set(s.described))
}

// note records what else an interpolated attribute means to the model.
func (s *shaper) note(model *patchModel, a *mesh.Attribute, displaced bool) {
	switch {
	case a.Usage == vertex.Color && a.Index < 2:
		model.colors[a.Index] = true
	case a.Usage == vertex.TexCoord && a.Index == 0 && displaced:
		s.given.UVs = toVectors(s.given.UVs, a.Channels[:a.Size])
	case a.Usage == vertex.BlendIndices && a.Index == 0:
		for c, channel := range a.Channels[:a.Size] {
			model.topIndices[c] = max(slices.Max(channel), 0)
		}
	}
}

// addParameters adds the attributes that read nothing: what a declaration generates, or a geometry's patches lack.
func (s *shaper) addParameters(model *patchModel, layout patchLayout, generated *generation) error {
	if generated == nil {
		if s.find(vertex.Normal) == nil {
			model.slots = append(model.slots, slot{usage: vertex.Normal, method: vertex.CrossUV})
		}
		if s.find(vertex.TexCoord) == nil && layout.degree > 0 {
			model.slots = append(model.slots, slot{usage: vertex.TexCoord, method: vertex.GenerateUV})
		}
		return nil
	}
	for _, e := range generated.declaration.Elements() {
		if e.Method != vertex.GenerateUV {
			continue
		}
		to := slot{usage: e.Usage, index: e.Index, method: e.Method}
		if len(s.given.UVs) > 0 { // they have displaced the parameters of the main surface
			if err := s.describeOther(model, &to, s.find(vertex.Position), layout); err != nil {
				return err
			}
		}
		model.slots = append(model.slots, to)
	}
	return nil
}

func (s *shaper) describeOther(model *patchModel, to *slot, points *mesh.Attribute, layout patchLayout) error {
	to.surface = len(model.surfaces.Taken())
	s.describe(points, &tessellate.Attributes{}, layout, smoothing{})
	return invalid(model.surfaces.Take().Set(s.described))
}

func invalid(err error) error {
	if err != nil {
		return fmt.Errorf("%w: %w", ErrInvalid, err)
	}
	return nil
}

func (s *shaper) find(usage vertex.Usage) *mesh.Attribute {
	for i := range s.attributes {
		if a := &s.attributes[i]; a.Usage == usage && a.Index == 0 {
			return a
		}
	}
	return nil
}

// gather puts the control points in the order of the corners, so that each patch is a range of them.
func (s *shaper) gather() {
	s.gathered.Reset()
	for i := range s.attributes {
		a := &s.attributes[i]
		for c, old := range a.Channels[:a.Size] {
			a.Channels[c] = s.gathered.Take(len(s.corners))
			for to, from := range s.corners {
				a.Channels[c][to] = old[from]
			}
		}
	}
}

// dropCollapsed removes the triangles with two corners in one place, such as join strips. As N-patches they would stand out
// as fins. If that is all of them, it leaves them and reports false.
func (s *shaper) dropCollapsed() bool {
	position, kept := (*[3][]float32)(s.find(vertex.Position).Channels[:]), s.corners[:0]
	for t := range slices.Chunk(s.corners, 3) {
		if a, b, c := geom.At(position, int(t[0])), geom.At(position, int(t[1])), geom.At(position, int(t[2])); a != b && b != c && c != a {
			kept = append(kept, t...)
		}
	}
	if len(kept) > 0 {
		s.corners = kept
	}
	return len(kept) > 0
}

// describe fills in the shape of some points.
func (s *shaper) describe(points *mesh.Attribute, given *tessellate.Attributes, layout patchLayout, smooth smoothing) {
	s.points = toVectors(s.points, points.Channels[:3])
	shape := &s.described
	*shape = tessellate.Shape{Rects: shape.Rects[:0], Tris: shape.Tris[:0]}
	if smooth.displacement != nil {
		shape.Displacement = *smooth.displacement
	}
	if smooth.on {
		shape.NPatches = tessellate.NPatches{
			Points: s.points, Attributes: *given, Indices: s.corners,
			LinearPositions: smooth.linear, QuadraticNormals: smooth.quadratic, Stitch: smooth.stitch,
		}
		return
	}
	for first, n := 0, layout.points; first < len(s.points); first += n {
		own := tessellate.Attributes{Normals: some(given.Normals, first, n), UVs: some(given.UVs, first, n), Extra: s.channels.Take(len(given.Extra))}
		for c, channel := range given.Extra {
			own.Extra[c] = channel[first:][:n]
		}
		if layout.triangle {
			shape.Tris = append(shape.Tris, tessellate.Tri{Points: s.points[first:][:n], Attributes: own})
			continue
		}
		rect := layout.rect
		rect.Points, rect.Attributes = s.points[first:][:n], own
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
