package systems

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/internal/bvh"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/reuse"
)

// mostOccluders is how many entities a camera offers as such.
const mostOccluders = 192

// A surveyor finds the entities that a camera may see, without visiting the rest.
type surveyor struct {
	// always has the rows to visit wherever they are: this frame's audit, and the last one's problems.
	always    []int32
	occluders []occluder
	marked    []uint64 // a bit for each row
	rows      []int32
	// skipped counts the frame's meshes and patches that were passed over.
	skipped int
}

type occluder struct {
	row        int32
	prominence float32
}

// survey returns the rows of the entities that may show in the current pass, in their order, until the next call.
func (r *entityRecorder) survey(v *Viewer, t *sceneTree) []int32 {
	s := &r.surveyor
	s.rows = s.rows[:0]
	culler, err := r.device.Culler()
	if err != nil || r.isExact || t.count <= auditedItems {
		for index := range t.items {
			if !t.items[index].entity.IsZero() {
				s.rows = append(s.rows, int32(index))
			}
		}
		return s.rows
	}

	r.offerOccluders(v, t, culler)
	s.marked = reuse.Resize(s.marked, len(t.items)/64+1)
	mark := func(index int32) { s.marked[index/64] |= 1 << (index % 64) }
	t.search(plainShelf, func(box *geom.Box) bvh.Verdict { return verdicts[culler.Test(box.Min, box.Max)] }, mark)
	t.search(exposedShelf, func(box *geom.Box) bvh.Verdict { return verdicts[culler.TestLoosely(box.Min, box.Max)] }, mark)
	for i := range t.unbounded {
		mark(t.unbounded[i].index)
	}
	for _, index := range s.always {
		if int(index) < len(t.items) && !t.items[index].entity.IsZero() {
			mark(index)
		}
	}
	s.listMarked(v.Camera.Layers, t)
	return s.rows
}

var verdicts = [...]bvh.Verdict{gpu.Invisible: bvh.None, gpu.PartlyVisible: bvh.Some, gpu.Visible: bvh.All} // never written

// listMarked moves the marks into s.rows, and counts the draws of some layers that have none.
func (s *surveyor) listMarked(layers components.Layers, t *sceneTree) {
	for own, draws := range t.draws {
		if layers.Meets(own) {
			s.skipped += draws
		}
	}
	for word, marks := range s.marked {
		for ; marks != 0; marks &= marks - 1 {
			index := int32(word*64 + bits.TrailingZeros64(marks))
			s.rows = append(s.rows, index)
			if it := &t.items[index]; layers.Meets(it.layers) {
				s.skipped -= int(it.draws)
			}
		}
	}
	clear(s.marked)
}

// offerOccluders offers the entities that are largest on screen.
func (r *entityRecorder) offerOccluders(v *Viewer, t *sceneTree, culler *gpu.Culler) {
	s := &r.surveyor
	s.occluders = s.occluders[:0]
	var prominence float32 // of the last box, which is the item's own when it is visited
	judge := func(box *geom.Box) bvh.Verdict {
		prominence = culler.Prominence(box.Min, box.Max)
		if prominence == 0 {
			return bvh.None
		}
		return bvh.Some
	}
	add := func(index int32) { s.occluders = append(s.occluders, occluder{index, prominence}) }
	t.search(plainShelf, judge, add)
	t.search(exposedShelf, judge, add)
	if len(s.occluders) > mostOccluders {
		slices.SortFunc(s.occluders, func(a, b occluder) int { return cmp.Or(cmp.Compare(b.prominence, a.prominence), int(a.row-b.row)) })
		s.occluders = s.occluders[:mostOccluders]
	}
	for _, o := range s.occluders {
		it := &t.items[o.row]
		for _, patch := range [...]bool{false, true} {
			if d := (drawable{it.entity, it.row, patch}); r.has(d) && r.describe(v, d) != nil {
				culler.Offer(&r.object)
			}
		}
	}
}
