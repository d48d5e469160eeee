package gpu

import (
	"fmt"
	"math"

	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/gpu/vertex"
)

// A Draw names the primitives to read from the streams.
type Draw struct {
	Topology topology.Topology
	// First and Count are a range of vertices, or of the index buffer if Indexed.
	First, Count int
	Indexed      bool
	// BaseVertex is added to each index that is not a cut.
	BaseVertex int
	// Instances is how often it is drawn. Zero means once.
	Instances int
}

// drawKey is everything that a decoded draw depends on.
type drawKey struct {
	Draw
	declaration *vertex.Declaration
	blend       vertex.Blend
	indices     *IndexBuffer
	streams     [vertex.MaxStreams]Stream
	// versions sums those of the buffers, which only grow.
	versions uint64
}

// Draw records primitives from the streams. One that is repeated with unchanged buffers is not decoded again.
func (d *Device) Draw(draw Draw) error { return named("Draw", d.draw(&draw)) }

func (d *Device) draw(draw *Draw) error {
	it, err := d.newItem(StateBlock{})
	if err != nil {
		return err
	}
	if err := d.checkDraw(draw); err != nil {
		return err
	}
	generated := generation{d.declaration}
	if err := generated.check(draw.Topology); err != nil {
		return err
	}
	src, err := d.decode(draw)
	if err != nil || src.mesh.Primitives == 0 {
		return err
	}
	if err := d.poseFromState(it, src.mesh.Skin.Joints); err != nil {
		return err
	}
	t := &d.state.Tessellation
	it.rating = t.rating(nil)
	smooth := smoothing{
		on: t.Segments > 1 || t.Adaptive, stitch: t.Stitch, linear: t.LinearPositions, quadratic: t.QuadraticNormals, displacement: t.Displacement,
	}
	if err := d.giveMesh(it, src, smooth, &generated); err != nil {
		return err
	}
	return d.keepStrictly(it)
}

func (d *Device) checkDraw(draw *Draw) error {
	switch {
	case !draw.Topology.Valid():
		return fmt.Errorf("%w: unknown topology %d", ErrInvalid, draw.Topology)
	case min(draw.First, draw.Count, draw.Instances) < 0:
		return fmt.Errorf("%w: First %d, Count %d and Instances %d must not be negative", ErrRange, draw.First, draw.Count, draw.Instances)
	case draw.Count > maxFetched || draw.First > math.MaxInt32-draw.Count:
		return fmt.Errorf("%w: %d vertices from %d on, where a draw can take %d", ErrRange, draw.Count, draw.First, maxFetched)
	case draw.Indexed && d.indices == nil:
		return fmt.Errorf("%w: an indexed draw without an index buffer; call SetIndices", ErrInvalid)
	case draw.Indexed && draw.First+draw.Count > len(d.indices.indices):
		return fmt.Errorf("%w: indices %d to %d, in a buffer of %d", ErrRange, draw.First, draw.First+draw.Count-1, len(d.indices.indices))
	}
	return d.checkStreams(d.inSoftware)
}

// decode returns the mesh that a draw reads, from the cache if it can.
func (d *Device) decode(draw *Draw) (*source, error) {
	key := drawKey{Draw: *draw, declaration: d.declaration}
	if components(d.declaration, vertex.PositionT, 0) == 0 {
		key.blend = d.state.Vertex.Blend
	}
	if draw.Indexed {
		key.indices, key.versions = d.indices, d.indices.version
	}
	for _, e := range d.declaration.Elements() {
		s := d.streams[e.Stream]
		if e.Method != vertex.GenerateUV {
			key.streams[e.Stream] = s
			key.versions += s.Buffer.version
		}
	}
	if e := d.decoded.find(&key); e != nil {
		return e.use(d.number), nil
	}
	w, err := d.assembleDraw(draw)
	if err != nil {
		return nil, err
	}
	e := d.decoded.add(&key, w.len())
	src := e.use(d.number)
	src.revision++
	if w.len() == 0 {
		src.mesh.Reset(0)
		return src, nil
	}
	if err := d.fetch(&src.mesh, w); err != nil {
		d.decoded.dropNewest()
		return nil, err
	}
	src.mesh.Build(draw.Topology, d.fetcher.corners, mesh.Blend{Blend: key.blend}, &d.fetcher.scratch)
	return src, nil
}

// poseFromState sets up tweening and blending, for vertices that use so many matrices.
func (d *Device) poseFromState(it *item, joints int) error {
	v := &d.state.Vertex
	it.World, it.Pose.Tween, it.Pose.TweenFactor = d.worlds[0], v.Tween, v.TweenFactor
	d.setJoints(it, d.worlds[:min(joints, len(d.worlds))])
	return checkJoints(joints, len(d.worlds))
}

// rating returns how a patch is divided, given its own counts if it has any.
func (t *Tessellation) rating(counts *[4]float32) rating {
	if t.Adaptive {
		return rating{}
	}
	n := t.Segments
	r := rating{edges: [4]float32{n, n, n, n}, continuous: t.Continuous}
	if counts != nil {
		r.edges = *counts
	}
	for i, count := range r.edges {
		r.edges[i] = max(count, 1)
	}
	return r
}

// keepStrictly keeps an item if the caps of the current mode allow all of it.
func (d *Device) keepStrictly(it *item) error {
	d.place(it)
	if it.missing|it.fallback != 0 {
		return it.refusal(it.missing | it.fallback)
	}
	if it.cannotClip() {
		return errClipPlanes
	}
	d.keepItem(it)
	return nil
}
