package gpu

import (
	"fmt"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/cull"
	"github.com/camber3d/camber/gpu/internal/drawlist"
	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/gpu/internal/patchmodel"
	"github.com/camber3d/camber/gpu/internal/streams"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/reuse"
)

// direct3D is the front door that reads vertex buffers: the state that it alone uses, and its calls. It records the same draws
// as DrawObject does, but fails at once where that would fall back or be skipped.
type direct3D struct {
	recorder *recorder
	paths    *cull.Paths

	worlds  []mgl32.Mat4
	reader  streams.Reader
	writer  *streams.Writer
	handles map[uint32]*capturedPatch
}

// SetWorld sets the world matrix for draws that read vertex buffers, or up to 256 for blending. None means the identity.
// It returns [ErrCaps] for more, and [ErrInvalid] for a NaN or an infinity.
func (d *Device) SetWorld(matrices ...mgl32.Mat4) error {
	if err := checkPalette(matrices); err != nil {
		return named("SetWorld", err)
	}
	worlds := &d.direct3D.worlds
	*worlds = reuse.Copy(*worlds, matrices)
	if len(matrices) == 0 {
		*worlds = append(*worlds, mgl32.Ident4())
	}
	return nil
}

// World returns a copy of the world matrices. A pure device returns nil and [ErrPure].
func (d *Device) World() ([]mgl32.Mat4, error) {
	if err := d.refusePure("World"); err != nil {
		return nil, err
	}
	return slices.Clone(d.direct3D.worlds), nil
}

// SetDeclaration says how the streams hold vertices.
func (d *Device) SetDeclaration(declaration *vertex.Declaration) {
	d.direct3D.reader.Declaration = declaration
}

// SetStream binds a buffer to one of the 16 streams. It returns [ErrRange] for any other index, or for a negative field.
func (d *Device) SetStream(index int, s Stream) error {
	if index < 0 || index >= vertex.MaxStreams || min(s.Offset, s.Stride, s.Divisor) < 0 {
		return named("SetStream", fmt.Errorf("%w: stream %d with offset %d, stride %d and divisor %d", ErrRange, index, s.Offset, s.Stride, s.Divisor))
	}
	d.direct3D.reader.Streams[index] = streams.Stream{Buffer: s.Buffer.inside(), Offset: s.Offset, Stride: s.Stride, Divisor: s.Divisor}
	return nil
}

// SetIndices binds the buffer that indexed draws read. Nil unbinds it.
func (d *Device) SetIndices(indices *IndexBuffer) { d.direct3D.reader.Indices = indices.inside() }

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

// Draw records primitives from the streams. A draw that is repeated with unchanged buffers is not decoded again.
//
// After an error nothing is recorded. It is [ErrRange] if the draw reads past a buffer, [ErrCaps] if it needs what the current
// path lacks, [ErrMemory] if the software path cannot read a buffer, and otherwise [ErrInvalid].
func (d *Device) Draw(draw Draw) error { return named("Draw", d.direct3D.draw(&draw, d.path)) }

func (door *direct3D) draw(call *Draw, path drawlist.Path) error {
	r := door.recorder
	d, err := r.draft(StateBlock{}, path)
	if err != nil {
		return err
	}
	m, err := door.reader.Decode((*streams.Draw)(call), &r.state.Vertex, path == drawlist.Software)
	if err != nil || m.Primitives == 0 {
		return err
	}
	if err := door.pose(d, m.Skin.Joints); err != nil {
		return err
	}
	t := &r.state.Tessellation
	d.Patches.Rates = t.rates(nil)
	options := patchmodel.Options{
		Smooth: t.Segments > 1 || t.Adaptive, Stitch: t.Stitch, LinearPositions: t.LinearPositions, QuadraticNormals: t.QuadraticNormals,
		Displacement: t.Displacement, Declaration: door.reader.Declaration,
	}
	if err := r.setMesh(d, m, options); err != nil {
		return err
	}
	return door.keep(d)
}

// pose sets up tweening and blending, for vertices that use so many matrices.
func (door *direct3D) pose(d *drawlist.Draw, joints int) error {
	v := &door.recorder.state.Vertex
	d.World, d.Pose.Tween, d.Pose.TweenFactor = door.worlds[0], v.Tween, v.TweenFactor
	if joints > 0 {
		door.recorder.list.SetJoints(d, door.worlds[:min(joints, len(door.worlds))])
		d.Patches.Blend = v.Blend
	}
	return mesh.CheckJoints(joints, len(door.worlds))
}

// keep records a draft if its path can do all that it asks for.
func (door *direct3D) keep(d *drawlist.Draw) error {
	if err := door.paths.Check(d, 0); err != nil {
		return err
	}
	if err := d.CheckClipPlanes(); err != nil {
		return err
	}
	door.recorder.keep(d)
	return nil
}

// rates returns how a patch is divided, given its own counts if it has any.
func (t *Tessellation) rates(counts *[4]float32) drawlist.Rates {
	if t.Adaptive {
		return drawlist.Rates{}
	}
	n := t.Segments
	r := drawlist.Rates{Edges: [4]float32{n, n, n, n}, Continuous: t.Continuous}
	if counts != nil {
		r.Edges = *counts
	}
	for i, count := range r.Edges {
		r.Edges[i] = max(count, 1)
	}
	return r
}
