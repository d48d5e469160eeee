package gpu

import (
	"cmp"
	"fmt"
	"image"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/assemble"
	"github.com/camber3d/camber/gpu/internal/drawlist"
	"github.com/camber3d/camber/gpu/internal/flow"
	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/gpu/internal/patchmodel"
	"github.com/camber3d/camber/gpu/internal/process"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/reuse"
)

// A recording is a frame's draws. It is read-only once the first stage runs.
type recording struct {
	list drawlist.List
	// stateStyles has what a back end needs of each of the list's states.
	stateStyles []Style
	problems    []flow.Problem
}

// A recorder makes a recording of what both front doors draw.
type recorder struct {
	recording
	frame  uint64 // how many have begun
	isOpen bool
	size   image.Point // of the frame's image

	savings Savings
	// freezes says that this frame is culled as lastViews say, by pass.
	freezes   bool
	lastViews []passView

	// What the next draw will use.
	state  State
	lights []vertex.Light
	view   mgl32.Mat4
	// passView is the view that the pass began with.
	passView mgl32.Mat4
	// Their records in the list, or nil until a draw needs one.
	pass          *drawlist.Pass
	scene         *drawlist.Scene
	recordedState *drawlist.State

	// caster is the light whose shadows the pass draws, if hasCaster.
	caster    vertex.Light
	hasCaster bool
	// testsDepth says that the pass has a draw that tests depth.
	testsDepth  bool
	sceneLights []vertex.Light

	models patchmodel.Store
	// hasNPatches says that Options.Mask has left that feature on.
	hasNPatches bool
}

type passView struct{ view, projection mgl32.Mat4 }

var errNoFrame = fmt.Errorf("%w: no frame is being recorded; call Begin first", ErrInvalid)

func (r *recorder) begin(size image.Point) {
	r.list.Reset()
	r.stateStyles, r.problems = reuse.Clear(r.stateStyles), r.problems[:0]
	r.frame++
	r.isOpen, r.size = true, size
	r.pass, r.scene, r.recordedState = nil, nil, nil
	r.applySavings()
}

func (r *recorder) applySavings() {
	s := &r.list.Savings
	s.Cull, s.Simplify, s.ShowLevels, r.freezes = r.savings.Cull, r.savings.Simplify, r.savings.ShowLevels, r.savings.Freeze
}

// needPass starts the zero pass, unless one is under way.
func (r *recorder) needPass() error {
	if r.pass == nil || !r.isOpen {
		return r.beginPass(&Pass{})
	}
	return nil
}

func (r *recorder) beginPass(p *Pass) error {
	if !r.isOpen {
		return errNoFrame
	}
	if err := p.complete(r.size); err != nil {
		return err
	}
	r.pass = r.list.AddPass(&drawlist.Pass{
		Projection: p.Projection, Viewport: p.Viewport, Focus: p.Focus, DepthRange: p.DepthRange, Target: p.Target, Background: p.Background, Samples: p.Samples,
	})
	r.view, r.scene, r.hasCaster, r.testsDepth = p.View, nil, false, false
	r.passView = p.View
	if r.pass.Index >= len(r.lastViews) || !r.freezes {
		r.lastViews = reuse.Resize(r.lastViews, max(len(r.lastViews), r.pass.Index+1))
		r.lastViews[r.pass.Index] = passView{p.View, p.Projection}
	}
	return nil
}

// addScene records the view and the lights, with the one that casts shadows last.
func (r *recorder) addScene() *drawlist.Scene {
	casts := false
	r.sceneLights = r.sceneLights[:0]
	for i, light := range r.lights {
		wants := light.Shadows && r.pass.Focus.Empty()
		if wants && !casts && (!r.hasCaster || light == r.caster) {
			r.caster, r.hasCaster, casts = light, true, true
			continue
		}
		if wants {
			err := fmt.Errorf("%w: light %d casts no shadows, since only one light of a pass can", ErrCaps, i)
			r.problems = append(r.problems, flow.Problem{Err: err})
		}
		r.sceneLights = append(r.sceneLights, light)
	}
	if casts {
		r.sceneLights = append(r.sceneLights, r.caster)
	}
	scene := r.list.AddScene(r.pass, &r.view, r.sceneLights, casts)
	if r.freezes && r.view == r.passView { // a sky has a view of its own
		last := &r.lastViews[r.pass.Index]
		r.list.Freeze(scene, &last.view, &last.projection)
	}
	return scene
}

// needScene records the scene, and the pass if need be.
func (r *recorder) needScene() error {
	if err := r.needPass(); err != nil {
		return err
	}
	if r.scene == nil {
		r.scene = r.addScene()
	}
	return nil
}

func (r *recorder) addState(s *State) *drawlist.State {
	p := &s.Points
	r.stateStyles = append(r.stateStyles, styleOf(s))
	return r.list.AddState(&drawlist.State{
		Setup: process.Setup{
			State: s.Vertex, NeedsUV: s.Texture.Image != nil || s.PixelShader != nil || s.GeometryShader != nil,
			Points: process.Points{Size: cmp.Or(p.Size, 1), Min: cmp.Or(p.Min, 1), Max: cmp.Or(p.Max, 64), Attenuation: p.Attenuation},
		},
		GeometryShader: s.GeometryShader, HasPixelShader: s.PixelShader != nil,
		Sides: s.Cull.kept(), TwoSided: s.TwoSided, FlatShading: s.FlatShading, Fill: assemble.Fill(s.Fill), ClipPlanes: s.ClipPlanes,
		LineWidth: cmp.Or(s.LineWidth, 1), Sprites: p.Sprites, DepthBias: s.Depth.Bias,
		NoTest: s.Depth.NoTest, NoWrite: s.Depth.NoWrite,
		Blended: s.Blend != Opaque, CutOut: s.Cutoff > 0, Solid: s.Blend == Opaque && s.Cutoff <= 0 && !s.Depth.NoTest && !s.Depth.NoWrite,
	})
}

// draft starts a draw on a path, in a block's state or else in the current one. Unless it is kept, the next takes its place.
func (r *recorder) draft(block StateBlock, path drawlist.Path) (*drawlist.Draw, error) {
	if err := r.needScene(); err != nil {
		return nil, err
	}
	state := block.state
	switch {
	case state == nil:
		if r.recordedState == nil {
			r.recordedState = r.addState(&r.state)
		}
		state = r.recordedState
	case block.frame != r.frame || block.frame != block.recorder.frame:
		return nil, fmt.Errorf("%w: the state block is from another frame", ErrInvalid)
	case block.recorder != r: // a state's index means nothing in another device's list
		r.stateStyles = append(r.stateStyles, block.recorder.stateStyles[state.Index])
		state = r.list.AddState(state)
	}
	d := r.list.Draft(r.scene, state)
	d.Path = path
	return d, nil
}

func (r *recorder) keep(d *drawlist.Draw) {
	if !r.testsDepth {
		r.testsDepth = r.stateStyles[d.State.Index].TestDepth
		d.Underlay = !r.testsDepth
	}
	r.list.Keep()
}

// setMesh makes a posed draft draw a mesh: as it is, as N-patches, or as the patches that it lists.
func (r *recorder) setMesh(d *drawlist.Draw, m *mesh.Mesh, options patchmodel.Options) error {
	d.Mesh = m
	switch kind := m.Topology.Kind(); {
	case kind == topology.Patches && patchmodel.Bezier(m.Topology.Corners()).Degree == 0:
		if d.State.GeometryShader == nil {
			return fmt.Errorf("%w: a %v is neither a tri nor a rect, and needs a geometry shader", ErrInvalid, m.Topology)
		}
		return nil
	case kind == topology.Patches:
		options.Smooth = false
	case kind != topology.Triangles || !options.Smooth || m.Transformed():
		return nil
	case m.Topology.HasAdjacency():
		return fmt.Errorf("%w: a %v cannot be tessellated", ErrInvalid, m.Topology)
	case m.Normal == nil:
		return fmt.Errorf("%w: N-patches need normals", ErrInvalid)
	}
	// A patch list from vertex buffers is blended after tessellation, as in Direct3D. All else is posed before.
	posedFirst := d.Pose.Moves() && (options.Smooth || options.Declaration == nil)
	unsmoothed := options.Smooth && !r.hasNPatches // the caps stage will fall back to the mesh, so it must stay
	if posedFirst || unsmoothed {
		options.Declaration = nil
		r.list.SetPosedModel(d, &options)
		return nil
	}
	model, err := r.models.Of(m, &options)
	if err == nil {
		r.list.SetModel(d, model)
	}
	return err
}
