package gpu

import (
	"cmp"
	"fmt"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/gpu/internal/process"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/kernel"
	"github.com/camber3d/camber/internal/reuse"
	"github.com/camber3d/camber/tessellate"
)

// drawList is a frame's draws, with copies of all that they refer to, or pins on it.
type drawList struct {
	items  []item
	passes reuse.Stock[pass]
	scenes reuse.Stock[scene]
	blocks reuse.Stock[block]
	joints reuse.Arena[kernel.Joint]
	floats reuse.Arena[float32]

	// What lasts for this frame only: uncached patches, and those of posed meshes.
	models  reuse.Stock[patchModel]
	entries reuse.Stock[tessellation]

	pins      []*reuse.Pins
	snapshots []*tessellate.Snapshot
}

func (l *drawList) reset() {
	l.items = l.items[:0]
	l.passes.Reset()
	l.scenes.Reset()
	l.blocks.Reset()
	l.joints.Reset()
	l.floats.Reset()
	l.models.Reset()
	l.entries.Reset()
}

func (l *drawList) release() {
	for _, pins := range l.pins {
		pins.Unpin()
	}
	for _, snapshot := range l.snapshots {
		snapshot.Release()
	}
	clear(l.pins)
	clear(l.snapshots)
	l.pins, l.snapshots = l.pins[:0], l.snapshots[:0]
}

// pin holds a version until the frame ends. A run of draws of one thing takes one pin.
func (l *drawList) pin(pins *reuse.Pins) {
	if last := len(l.pins) - 1; last < 0 || l.pins[last] != pins {
		pins.Pin()
		l.pins = append(l.pins, pins)
	}
}

func (l *drawList) hold(s *tessellate.Surface) *tessellate.Snapshot {
	snapshot := s.Snapshot()
	l.snapshots = append(l.snapshots, snapshot)
	return snapshot
}

// An item is one draw.
type item struct {
	process.Draw
	scene *scene
	block *block
	id    int

	// What it draws: a mesh, or patches. A posed mesh that is smoothed gets its patches in the tessellate stage.
	mesh    *mesh.Mesh
	patches patches
	rating  rating

	outline      Outline
	wish         wish
	casts        bool
	unmirror     bool // keep the front outside under a mirroring matrix
	mirroredPose bool // its joints mirrored the mesh, before that became patches in world space
	under        bool // no draw that tests depth came before it

	placement
}

// A wish is the path that a draw asks for.
type wish uint8

const (
	wishSoftware wish = iota
	wishHardware
	wishPerPixel // hardware if it can be had
)

// patches is a surface as an item draws it.
type patches struct {
	surface  *tessellate.Surface
	snapshot *tessellate.Snapshot
	model    *patchModel // nil for a game's own surface
	// deferred says that the tessellate stage must pose the item's mesh, and make the patches from that.
	deferred  bool
	smoothing smoothing
	uncached  bool
}

// rating says how finely an item's patches are divided: by counts if there are any, or else adaptively.
type rating struct {
	edges       [4]float32
	segments    int32
	continuous  bool
	longestEdge float32
}

func (r *rating) adaptive() bool { return r.segments == 0 && r.edges == [4]float32{} }

// A block is a State in the draw list.
type block struct {
	State
	setup process.Setup
	// needs is what the state asks of the caps, whatever it draws.
	needs Features
	// wide says that its triangles reach some pixels past their bounds.
	wide bool
	// margin is how far its shaders move vertices.
	margin float32
	// last remembers the style of the last draw, which the next one mostly shares.
	last struct {
		variant variant
		style   int32
	}
}

// A StateBlock is a [State] that has been checked and copied once, for any number of objects of the same frame.
type StateBlock struct {
	block *block
	frame uint64
}

// NewStateBlock records a state for [Object.State], without changing the device's own.
func (d *Device) NewStateBlock(s *State) (StateBlock, error) {
	err := s.check()
	if !d.recording {
		err = errNoFrame
	}
	if err != nil {
		return StateBlock{}, named("NewStateBlock", err)
	}
	return StateBlock{d.newBlock(s), d.number}, nil
}

func (d *Device) newBlock(s *State) *block {
	b := d.list.blocks.Take()
	b.copyFrom(s)
	b.setup = process.Setup{State: b.Vertex, NeedsUV: s.Texture.Image != nil || s.PixelShader != nil || s.GeometryShader != nil}
	b.setup.Points.Size, b.setup.Points.Min, b.setup.Points.Max = s.Points.withDefaults()
	b.setup.Points.Attenuation = s.Points.Attenuation
	b.setup.Prepare()
	b.LineWidth = cmp.Or(b.LineWidth, 1)
	b.needs, b.wide, b.margin, b.last.variant = 0, s.Fill != FillSolid, 0, variant{}

	v, stage := &b.Vertex, b.setup.Stage(0)
	if v.Shader != nil {
		b.needs, b.margin = VertexShaders, v.Shader.Margin
	}
	if s.GeometryShader != nil {
		b.needs, b.margin = b.needs|GeometryShaders, b.margin+s.GeometryShader.Margin
		b.wide = b.wide || s.GeometryShader.Output != topology.TriangleStrip
	}
	if v.Specular && !v.Unlit && !v.DistantViewer {
		b.needs |= LocalViewer
	}
	if b.setup.NeedsUV && stage.From.Generated() {
		b.needs |= TexGen
	}
	if b.setup.NeedsUV && stage.Projected {
		b.needs |= ProjectedTextures
	}
	return b
}

// newItem starts an item with the device's settings. Unless it is kept, the next call takes its place.
func (d *Device) newItem(state StateBlock) (*item, error) {
	if err := d.needScene(); err != nil {
		return nil, err
	}
	b := state.block
	switch {
	case b != nil && state.frame != d.number:
		return nil, fmt.Errorf("%w: the state block is from another frame", ErrInvalid)
	case b == nil && d.block == nil:
		d.block = d.newBlock(&d.state)
		fallthrough
	case b == nil:
		b = d.block
	}
	it := reuse.Push(&d.list.items)
	d.list.items = d.list.items[:len(d.list.items)-1]
	*it = item{}
	it.scene, it.block, it.Scene, it.Setup = d.scene, b, &d.scene.Scene, &b.setup
	it.Tint, it.casts, it.under = mgl32.Vec4{1, 1, 1, 1}, true, !d.pass.tested
	if !d.inSoftware {
		it.wish = wishHardware
	}
	return it, nil
}

func (d *Device) keepItem(it *item) {
	d.pass.tested = d.pass.tested || !it.block.Depth.NoTest
	d.list.items = d.list.items[:len(d.list.items)+1]
}

func (d *Device) setJoints(it *item, matrices []mgl32.Mat4) {
	it.Pose.Joints = d.list.joints.Take(len(matrices))
	for i := range matrices {
		mesh.SetJoint(&it.Pose.Joints[i], &matrices[i])
	}
}

func checkJoints(needed, given int) error {
	if needed > given {
		return fmt.Errorf("%w: a vertex uses matrix %d, but there are %d", ErrRange, needed-1, given)
	}
	return nil
}

// colors reports which vertex colours the item has.
func (it *item) colors() (has [2]bool) {
	switch {
	case it.mesh != nil:
		return it.mesh.Colors
	case it.patches.model != nil:
		return it.patches.model.colors
	}
	return [2]bool{it.patches.snapshot.HasColors()}
}

// isTransformed reports whether the item skips vertex processing.
func (it *item) isTransformed() bool { return it.mesh != nil && it.mesh.Transformed() }

func (it *item) isLit() bool { return !it.Unlit && !it.block.Vertex.Unlit && !it.isTransformed() }

// isWide reports whether the item reaches some pixels past its bounds.
func (it *item) isWide() bool {
	return it.block.wide || it.outline.Width > 0 || it.mesh != nil && it.mesh.Topology.Kind() != topology.Triangles
}

func (it *item) isFogged() bool { return it.block.Vertex.Fog.Mode != vertex.NoFog }

// toWorld bounds a box of the item's own space, as its shaders may leave it.
func (it *item) toWorld(box geom.Box) geom.Box {
	if it.block.margin > 0 {
		box.Pad(it.block.margin)
	}
	return box.Transform(&it.World)
}
