package patches

import (
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/drawlist"
	"github.com/camber3d/camber/gpu/internal/flow"
	"github.com/camber3d/camber/gpu/internal/levels"
	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/weakmap"
)

// An error that no outline would show can still bring one surface through another that lies just above it. So each mesh is
// compared with the draws around it when it first comes into view, and a geometry that is drawn twice in one place stays whole.

// A layering is what has been found to lie close to one version of a mesh.
type layering struct {
	version, since uint64 // since is the frame in which that version was first seen
	surveyed       bool
	// Within box, there is a layer that is only gap away. Both are in the mesh's own space.
	found bool
	box   geom.Box
	gap   float32
}

// A twinKey is equal for the draws of one geometry in one place.
type twinKey struct {
	source *levels.Source
	pass   *drawlist.Pass
	bounds geom.Box
}

func twinKeyOf(d *flow.Draw) twinKey {
	if d.Pose.Moves() {
		return twinKey{d.Levels, d.Scene.Pass, d.Bounds}
	}
	return twinKey{d.Levels, d.Scene.Pass, d.Levels.Mesh.Bounds.Transform(&d.World)} // without a shader's margin
}

type layers struct {
	layerings weakmap.Map[mesh.Mesh, layering]
	// twins counts this frame's draws in each place that has an overlay.
	twins map[twinKey]int
}

// originalOf returns the triangles that a draw was recorded with, or nil.
func originalOf(d *flow.Draw) *mesh.Mesh {
	switch {
	case d.Levels != nil:
		return d.Levels.Mesh
	case d.Mesh == nil || d.Unbounded || d.Mesh.Primitives == 0 || d.Mesh.Topology.Kind() != topology.Triangles:
		return nil
	}
	return d.Mesh
}

func (l *layers) surveyLayers(draws []*flow.Draw, frame uint64) {
	clear(l.twins)
	if !slices.ContainsFunc(draws, func(d *flow.Draw) bool { return d.Levels != nil && d.MayApproximate }) {
		return
	}
	l.findTwins(draws)
	for _, d := range draws {
		if m := originalOf(d); m != nil && l.isDue(m, frame) {
			for _, other := range draws {
				l.compare(d, other)
			}
		}
	}
}

func (l *layers) findTwins(draws []*flow.Draw) {
	for _, d := range draws {
		if d.Levels != nil && (!d.State.Solid || !maySimplify(d)) {
			if l.twins == nil {
				l.twins = map[twinKey]int{}
			}
			l.twins[twinKeyOf(d)] = 0
		}
	}
	if len(l.twins) == 0 {
		return
	}
	for _, d := range draws {
		if d.Levels == nil {
			continue
		}
		key := twinKeyOf(d)
		if count, known := l.twins[key]; known {
			l.twins[key] = count + 1
		}
	}
}

func (l *layers) hasTwin(d *flow.Draw) bool {
	return len(l.twins) > 0 && l.twins[twinKeyOf(d)] > 1
}

// isDue reports true once for each version of a mesh. One that has been edited must first last for a frame.
func (l *layers) isDue(m *mesh.Mesh, frame uint64) bool {
	own := l.layerings.At(m)
	isNew := own.since == 0
	if isNew || own.version != m.Revision {
		*own = layering{version: m.Revision, since: frame}
	}
	due := !own.surveyed && (isNew || own.since < frame)
	own.surveyed = own.surveyed || due
	return due
}

func (l *layers) compare(small, large *flow.Draw) {
	if small.Levels == nil && large.Levels == nil || small.Scene.Pass != large.Scene.Pass || originalOf(large) == nil || originalOf(large) == originalOf(small) {
		return
	}
	if small.Bounds.Radius() > large.Bounds.Radius() {
		small, large = large, small
	}
	reach := float32(small.Bounds.Radius())
	if large.Bounds.SquaredDistance(small.Bounds.Center().Narrow()) > reach*reach {
		return
	}
	toLarge, ok := relativePlace(small, large)
	toSmall, invertible := geom.Inverse(&toLarge)
	if !ok || !invertible {
		return
	}
	a, b := originalOf(small), originalOf(large)
	if gap, layered := levels.Clearance(a, b, &toLarge); layered {
		least, _ := geom.Stretch(&toSmall)
		l.layerings.At(b).note(gap, a.Bounds.Transform(&toLarge))
		l.layerings.At(a).note(gap*least, a.Bounds)
	}
}

// relativePlace returns the matrix from one draw's space to another's. Skins have one only if they share their joints.
func relativePlace(from, to *flow.Draw) (m mgl32.Mat4, ok bool) {
	if a, b := from.Pose.Joints, to.Pose.Joints; len(a)+len(b) > 0 {
		return mgl32.Ident4(), len(a) > 0 && len(b) > 0 && a[0] == b[0]
	}
	inverse, ok := geom.Inverse(&to.World)
	geom.Mul(&m, &inverse, &from.World)
	return m, ok
}

func (l *layering) note(gap float32, box geom.Box) {
	box.Pad(gap)
	if l.found {
		gap = min(gap, l.gap)
		box.Join(l.box)
	}
	l.found, l.gap, l.box = true, gap, box
}

// limit lowers the distance that a box of the mesh may be simplified by. What is flat may always be simplified.
func (l *layering) limit(distance float32, box *geom.Box) float32 {
	if l == nil || !l.found || !l.box.Overlaps(box) {
		return distance
	}
	return min(distance, max(l.gap/3, 1e-6*float32(box.Radius())))
}
