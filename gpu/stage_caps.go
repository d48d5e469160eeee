package gpu

import (
	"fmt"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/process"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/pool"
	"github.com/camber3d/camber/tessellate"
)

const itemsPerTask = 128

type capsStage struct {
	placeJob pool.Job
	styles   styles
}

// placement is what the caps stage finds out about an item.
type placement struct {
	bounds    geom.Box // in world space, unless unbounded
	unbounded bool
	sight     sight
	shadow    bool // its shadow may be in view
	hardware  bool
	// missing is what keeps it from being drawn, and fallback what it does without.
	missing, fallback Features
	// lights are one more than the indices of the scene's that it gets, on the hardware path.
	lights              [MaxPixelLights]uint16
	style, outlineStyle int32
}

func (d *Device) resolveCaps() {
	items := d.list.items
	d.pool.Run(&d.placeJob, (len(items)+itemsPerTask-1)/itemsPerTask)
	if slices.ContainsFunc(d.list.passes.Taken(), func(p *pass) bool { return p.hasCaster }) {
		for i := range items {
			if items[i].shadow && items[i].missing == 0 {
				items[i].scene.pass.hasVolumes = true
			}
		}
		for _, s := range d.list.scenes.Taken() {
			s.HasVolumes = s.pass.hasVolumes
		}
	}
	d.styles.reset()
	stats := &d.frame.Stats
	stats.Draws = len(items)
	for i := range items {
		it := &items[i]
		if it.missing != 0 {
			d.skip(it, it.refusal(it.missing))
		} else if it.cannotClip() {
			d.skip(it, errClipPlanes)
		}
		if it.sight == outside {
			stats.Culled++
			continue
		}
		if it.hardware {
			stats.PerPixel++
		}
		if it.fallback != 0 {
			stats.countFallback(it.fallback)
		}
		d.styles.assign(it)
		it.cover()
	}
}

var errClipPlanes = fmt.Errorf("%w: clip planes need a view and a projection that can be inverted", ErrInvalid)

// cannotClip reports whether the item has planes in world space, and no way to take them to clip space.
func (it *item) cannotClip() bool {
	return len(it.block.ClipPlanes) > 0 && !it.scene.invertible && it.block.Vertex.Shader == nil && !it.isTransformed()
}

// skip leaves an item out of the frame.
func (d *Device) skip(it *item, err error) {
	d.report(it.id, err)
	it.sight, it.shadow = outside, false
}

func (s *Stats) countFallback(missing Features) {
	for i := range s.Fallbacks {
		if s.Fallbacks[i].Missing == missing {
			s.Fallbacks[i].Draws++
			return
		}
	}
	s.Fallbacks = append(s.Fallbacks, Fallback{missing, 1})
}

func (it *item) refusal(missing Features) error {
	path := "software"
	if it.hardware {
		path = "hardware"
	}
	return fmt.Errorf("%w: the %s path lacks %v", ErrCaps, path, missing)
}

// cover adds the item to the area that its pass touches.
func (it *item) cover() {
	s, b := it.scene, it.block
	s.covered.Join(it.bounds)
	if it.unbounded || b.GeometryShader != nil || b.Vertex.Shader != nil {
		s.unbounded = true
	}
	if it.isWide() {
		s.pass.margin = max(s.pass.margin, b.LineWidth, b.setup.Points.Max, it.outline.Width)
	}
}

func (d *Device) placeItems(_, task int) {
	items := d.list.items[task*itemsPerTask:]
	for i := range min(len(items), itemsPerTask) {
		d.place(&items[i])
	}
}

// place finds where an item is, and which path it takes.
func (d *Device) place(it *item) {
	it.placement = placement{sight: across}
	it.findBounds()
	if !it.unbounded {
		it.sight = it.scene.see(&it.bounds, it.isWide())
	}
	it.shadow = it.scene.HasCaster && it.canCast() && (it.unbounded || it.scene.shadowShows(&it.bounds))

	needs := it.needs()
	if it.patches.deferred && it.patches.smoothing.on && !d.software.Features.Has(NPatches) {
		needs, it.fallback = needs&^NPatches, NPatches
	}
	if it.wish != wishSoftware {
		lacking := (needs | it.pixelNeeds() | it.lightNeeds(d.hardware.MaxLights)) &^ d.hardware.Features
		if d.mode == Software {
			lacking = PerPixel
		}
		if lacking == 0 || it.wish == wishHardware || d.mode&Hardware != 0 {
			it.hardware, it.missing, it.PerPixel = true, lacking, it.worksPerPixel()
			it.shareLights(&d.hardware)
			return
		}
		it.fallback |= lacking
	}
	if !d.software.Features.Has(DirectionalLights | PositionalLights | ManyLights) {
		needs |= it.lightNeeds(d.software.MaxLights)
	}
	it.missing, it.PerPixel = needs&^d.software.Features, false
}

func (it *item) findBounds() {
	var box geom.Box
	margin, known := it.block.margin, !it.isTransformed()
	switch {
	case it.mesh != nil && margin == 0 && !it.Pose.Moves() && !it.patches.deferred:
		box = it.mesh.Bounds
	case it.mesh == nil:
		box.Min, box.Max = it.patches.snapshot.Bounds(tessellate.Whole)
		box.Pad(margin)
		known = !it.Pose.Moves()
	case it.patches.deferred: // an N-patch bulges by less than a third of its longest side
		margin += float32(it.mesh.Bounds.Radius()) * 2 / 3
		known = it.patches.smoothing.displacement == nil
		fallthrough
	default:
		var convex bool
		box, convex = it.Pose.Bounds(it.mesh, margin)
		known = known && convex
	}
	it.bounds = box
	if len(it.Pose.Joints) == 0 {
		box.TransformInto(&it.bounds, &it.World)
		known = known && geom.Affine(&it.World)
	}
	it.unbounded = !known || margin > math.MaxFloat32
	if it.unbounded {
		it.bounds = geom.Box{}
	}
}

func (it *item) canCast() bool {
	b := it.block
	solid := b.Blend == Opaque && b.Cutoff <= 0 && b.Fill == FillSolid && !b.Depth.NoWrite && !b.Depth.NoTest && b.GeometryShader == nil
	solid = solid && len(b.ClipPlanes) == 0
	return it.casts && solid && !it.isTransformed() && (it.mesh == nil || it.patches.deferred || it.mesh.Topology.Kind() == topology.Triangles)
}

// needs returns what the item asks of either path, lights aside.
func (it *item) needs() Features {
	if it.isTransformed() {
		return it.block.needs & GeometryShaders
	}
	needs, degree := it.block.needs, 0
	switch p := &it.patches; {
	case p.deferred && !p.smoothing.on:
		degree = patchOf(it.mesh.Topology.Corners()).degree
	case p.deferred || p.snapshot != nil && p.snapshot.HasNPatches():
		needs |= NPatches
	}
	if it.patches.snapshot != nil {
		degree = it.patches.snapshot.Degree()
	}
	if degree > 0 {
		needs |= RTPatches
	}
	if degree > 3 {
		needs |= QuinticPatches
	}
	if it.Pose.Tween || len(it.Pose.Morph) > 0 {
		needs |= Tweening
	}
	if colors := it.colors(); colors != [2]bool{} && it.isLit() {
		if s := it.Setup.SourcesFor(colors); process.Uses(s, vertex.FromColor1) || process.Uses(s, vertex.FromColor2) {
			needs |= MaterialSources
		}
	}
	return needs
}

// worksPerPixel reports whether the hardware path has anything to do for the item.
func (it *item) worksPerPixel() bool {
	fog := it.block.Vertex.Fog.Mode
	return !it.isTransformed() && (it.isLit() || it.block.needs.Has(TexGen) || it.block.PixelShader != nil || fog != vertex.NoFog && fog != vertex.GivenFog)
}

// pixelNeeds returns what only the hardware path may lack: a vertex has room for one colour beside its normal.
func (it *item) pixelNeeds() Features {
	colors, v := it.colors(), &it.block.Vertex
	if !it.worksPerPixel() {
		return 0
	}
	if colors == [2]bool{} {
		return PerPixel
	}
	sources := it.Setup.SourcesFor(colors)
	ownTint := it.isLit() && it.Tint != mgl32.Vec4{1, 1, 1, 1} && !takesTint(sources, &v.Material)
	if !v.Specular {
		sources.Specular = vertex.FromMaterial
	}
	if ownTint || process.Uses(sources, vertex.FromColor2) || colors[1] && v.Fog.Mode == vertex.GivenFog {
		return PerPixel | SecondColor
	}
	return PerPixel
}

// takesTint reports whether a tint can go into the one colour of a vertex, and so reach the diffuse and ambient terms alone.
func takesTint(s vertex.Sources, m *vertex.Material) bool {
	const own = vertex.FromColor1
	return !process.Uses(s, own) || s.Diffuse == own && (s.Ambient == own || m.Ambient == mgl32.Vec3{}) && s.Specular != own && s.Emissive != own
}

// lightNeeds returns what the lights that reach the item ask for, and notes the first of them.
func (it *item) lightNeeds(limit int) (needs Features) {
	count := 0
	for i := 0; i < len(it.scene.Lights) && it.isLit(); i++ {
		l := &it.scene.Lights[i]
		if !it.unbounded && !l.Reaches(&it.bounds, it.scene.Stretch) {
			continue
		}
		if l.Kernel.Positional {
			needs |= PositionalLights
		} else {
			needs |= DirectionalLights
		}
		count++
		if count > limit || i >= math.MaxUint16 {
			needs |= ManyLights
		} else if count <= len(it.lights) {
			it.lights[count-1] = uint16(i + 1)
		}
	}
	return needs
}

// shareLights gives a lit item all the scene's lights, if they fit. Items then share a batch and a shader wherever they
// go, which is worth more than the range tests that it costs each pixel.
func (it *item) shareLights(caps *Caps) {
	if n := len(it.scene.Lights); n <= caps.MaxLights && caps.Features.Has(DirectionalLights|PositionalLights) && it.isLit() {
		for i := range n {
			it.lights[i] = uint16(i + 1)
		}
	}
}
