package gpu

import (
	"github.com/camber3d/camber/gpu/internal/levels"
	"github.com/camber3d/camber/internal/pool"
	"github.com/camber3d/camber/tessellate"
)

// Savings are the ways in which a device leaves triangles out. The zero value draws every triangle in view, as Direct3D
// does. An engine sets them for each frame, from components.Environment.
type Savings struct {
	// Cull leaves out what solid objects hide, and the triangles that cover no sample. By itself, it changes no pixel.
	Cull bool
	// Simplify draws an [Object] with as few triangles as its [Detail] allows. The levels of detail of a geometry or a surface
	// are built over its first 20 frames in view, unless [Device.BuildLevels] has built them.
	Simplify bool

	// The rest is for debugging. Freeze keeps culling and detail as the cameras of the last frame without it would have them.
	// ShowLevels tints each object by its level of detail: white for the original, then round and round the rainbow.
	Freeze, ShowLevels bool
}

// SetSavings sets those of later frames, and of the current one if that has no pass or draw yet.
func (d *Device) SetSavings(s Savings) {
	r := &d.recorder
	r.savings = s
	if r.isOpen && len(r.list.Passes()) == 0 {
		r.applySavings()
	}
}

// Saved counts what a frame did not have to draw. Its triangles include back faces, except for Empty.
type Saved struct {
	// Skipped counts the entities that an engine's scene tree passed over, since they were out of view or hidden. They are among
	// the frame's Draws and Culled too. Nobody counts their triangles.
	Skipped int
	// Simplified is how many triangles the levels of detail took away, and Occluded how many of the rest were hidden.
	Simplified, Occluded int
	// Empty counts those that faced the camera, but covered no sample.
	Empty int
	// Occluders is a cost: the triangles that were drawn on the CPU to find out what is hidden.
	Occluders int
}

// A CoarseBackend can say that its GPU rounds vertices to less than the 256ths of a sample that they are snapped to. A triangle
// may then cover a sample that it should miss, and must not be dropped as empty.
type CoarseBackend interface {
	Backend
	// SnapError returns how far a vertex may be moved along each axis, in samples.
	SnapError() float32
}

// BuildLevels builds the levels of detail of some geometries and surfaces, on all cores, for the next frame to use. Either
// list may hold nils and repeats. Call it outside Begin and End, while a game loads.
func (d *Device) BuildLevels(geometries []*Geometry, surfaces []*tessellate.Surface) {
	var sources []*levels.Source
	for _, g := range distinct(geometries) {
		if source := &g.current().levels; source.Mesh != nil {
			sources = append(sources, source)
		}
	}
	d.pipeline.patches.Prepare(sources, distinct(surfaces), d.detail)
}

// distinct returns each pointer once, without nils.
func distinct[T any](pointers []*T) (list []*T) {
	seen := map[*T]bool{nil: true}
	for _, p := range pointers {
		if !seen[p] {
			seen[p], list = true, append(list, p)
		}
	}
	return list
}

// BuildLevels builds the geometry's levels of detail, on all cores, so that every device has them from its first frame. It only
// reads the geometry, so a goroutine that loads may call it while another draws. An edit discards the levels.
func (g *Geometry) BuildLevels() {
	if source := &g.current().levels; source.Mesh != nil {
		workers := pool.New(0)
		defer workers.Close()
		source.Prepare(workers)
	}
}
