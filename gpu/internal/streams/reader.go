package streams

import (
	"fmt"
	"math"
	"slices"

	"github.com/camber3d/camber/gpu/internal/cache"
	"github.com/camber3d/camber/gpu/internal/cause"
	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/gpu/internal/patchmodel"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/gpu/vertex"
)

// A Draw is a gpu.Draw.
type Draw struct {
	Topology     topology.Topology
	First, Count int
	Indexed      bool
	BaseVertex   int
	Instances    int
}

// A Reader makes meshes of what is bound. The zero value is ready.
type Reader struct {
	Bindings

	cache   cache.Cache[key, mesh.Mesh]
	staging mesh.Mesh
	corners []uint32
	scratch mesh.Scratch
}

// A key is everything that the mesh of a draw depends on.
type key struct {
	Draw
	Bindings
	blend vertex.Blend
	// versions sums those of the buffers, which only grow.
	versions uint64
}

// Decode checks a draw and returns its mesh, from the cache if it can. That lasts for the frame at least.
func (r *Reader) Decode(d *Draw, state *vertex.State, software bool) (*mesh.Mesh, error) {
	if err := r.checkDraw(d, state, software); err != nil {
		return nil, err
	}
	k := r.keyOf(d, state.Blend)
	if e := r.cache.Find(&k); e != nil {
		return r.cache.Use(e), nil
	}
	w, err := r.listCorners(d)
	if err != nil {
		return nil, err
	}
	m := r.cache.Add(&k, w.len())
	if w.len() == 0 {
		m.Reset(0)
		return m, nil
	}
	if err := r.fetch(m, w); err != nil {
		r.cache.DropNewest()
		return nil, err
	}
	m.Build(d.Topology, r.corners, mesh.Blend{Blend: k.blend}, &r.scratch)
	return m, nil
}

// Fetch returns a window of checked bindings, as an unbuilt mesh. That lasts until the next Fetch or Points.
func (r *Reader) Fetch(w Window) (*mesh.Mesh, error) { return &r.staging, r.fetch(&r.staging, w) }

// Points is like Fetch, but builds the mesh as a list of points.
func (r *Reader) Points(first, count int, blend vertex.Blend) (*mesh.Mesh, error) {
	m, err := r.Fetch(Row(first, count))
	if err != nil {
		return nil, err
	}
	r.corners = topology.AppendRange(r.corners[:0], topology.PointList, count)
	m.Build(topology.PointList, r.corners, mesh.Blend{Blend: blend}, &r.scratch)
	return m, nil
}

// Sweep ends a frame, as [cache.Cache.Sweep] does.
func (r *Reader) Sweep(t *cache.Tally) { r.cache.Sweep(t, (*mesh.Mesh).Bytes) }

// ClearCache frees all decoded meshes.
func (r *Reader) ClearCache() { r.cache = cache.Cache[key, mesh.Mesh]{} }

func (r *Reader) checkDraw(d *Draw, state *vertex.State, software bool) error {
	switch {
	case !d.Topology.Valid():
		return fmt.Errorf("%w: unknown topology %d", cause.ErrInvalid, d.Topology)
	case min(d.First, d.Count, d.Instances) < 0:
		return fmt.Errorf("%w: First %d, Count %d and Instances %d must not be negative", cause.ErrRange, d.First, d.Count, d.Instances)
	case d.Count > MaxVertices || d.First > math.MaxInt32-d.Count:
		return fmt.Errorf("%w: %d vertices from %d on, where a draw can take %d", cause.ErrRange, d.Count, d.First, MaxVertices)
	case d.Indexed && r.Indices == nil:
		return fmt.Errorf("%w: an indexed draw without an index buffer; call SetIndices", cause.ErrInvalid)
	case d.Indexed && d.First+d.Count > len(r.Indices.values):
		return fmt.Errorf("%w: indices %d to %d, in a buffer of %d", cause.ErrRange, d.First, d.First+d.Count-1, len(r.Indices.values))
	}
	if err := r.Check(state, software); err != nil {
		return err
	}
	var layout patchmodel.Layout
	if d.Topology.Kind() == topology.Patches {
		layout = patchmodel.Bezier(d.Topology.Corners())
	}
	return CheckPatches(r.Declaration, layout)
}

// keyOf leaves out whatever is bound but not read.
func (r *Reader) keyOf(d *Draw, blend vertex.Blend) key {
	k := key{Draw: *d, Bindings: Bindings{Declaration: r.Declaration}}
	if !IsTransformed(r.Declaration) {
		k.blend = blend
	}
	if d.Indexed {
		k.Indices, k.versions = r.Indices, r.Indices.version
	}
	for _, e := range r.Declaration.Elements() {
		if e.Method != vertex.GenerateUV {
			k.Streams[e.Stream] = r.Streams[e.Stream]
			k.versions += r.Streams[e.Stream].Buffer.version
		}
	}
	return k
}

// listCorners leaves a draw's corners in r.corners, counted from the window that it returns.
func (r *Reader) listCorners(d *Draw) (w Window, err error) {
	w = Row(d.First, d.Count)
	w.Instances = max(d.Instances, 1)
	switch {
	case d.Count == 0:
		return Window{}, nil
	case d.Indexed:
		err = r.listIndexed(d, &w)
	default:
		if err = r.checkWindow(w); err == nil {
			r.corners = topology.AppendRange(r.corners[:0], d.Topology, d.Count)
		}
	}
	if err != nil || len(r.corners) == 0 {
		return Window{}, err
	}
	each := len(r.corners)
	if max(w.Count, each) > MaxVertices/w.Instances {
		return w, fmt.Errorf("%w: indices or instances reach more than %d vertices", cause.ErrRange, MaxVertices)
	}
	for instance := 1; instance < w.Instances; instance++ {
		for _, corner := range r.corners[:each] {
			r.corners = append(r.corners, corner+uint32(instance*w.Count))
		}
	}
	return w, nil
}

// listIndexed narrows the window to the vertices that the corners reach.
func (r *Reader) listIndexed(d *Draw, w *Window) error {
	r.corners = topology.Append(r.corners[:0], d.Topology, r.Indices.values[d.First:][:d.Count])
	if len(r.corners) == 0 {
		return nil
	}
	low, high, base := slices.Min(r.corners), slices.Max(r.corners), int64(d.BaseVertex)
	if base < -int64(low) || base >= math.MaxInt32-int64(high) {
		return fmt.Errorf("%w: indices %d to %d with a base vertex of %d", cause.ErrRange, low, high, base)
	}
	w.First, w.Count = int(base+int64(low)), int(high-low)+1
	if err := r.checkWindow(*w); err != nil {
		return fmt.Errorf("the indices reach vertices %d to %d: %w", w.First, w.First+w.Count-1, err)
	}
	for i := range r.corners {
		r.corners[i] -= low
	}
	return nil
}
