package cull

import (
	"fmt"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/cause"
	"github.com/camber3d/camber/gpu/internal/drawlist"
	"github.com/camber3d/camber/gpu/internal/feature"
	"github.com/camber3d/camber/gpu/internal/patchmodel"
	"github.com/camber3d/camber/gpu/internal/process"
	"github.com/camber3d/camber/gpu/vertex"
)

// Caps is what one path can do.
type Caps struct {
	Features feature.Set
	// MaxLights is how many may reach one draw.
	MaxLights int
}

// Paths are the two of a device.
type Paths struct {
	Software, Hardware Caps
	// A device that has one path only never takes the other.
	SoftwareOnly, HardwareOnly bool
}

// Check returns an error unless a draw gets all that it asks for, some ignored features aside. It is for the calls that
// must fail at once, and not fall back or be skipped.
func (p *Paths) Check(d *drawlist.Draw, ignored feature.Set) error {
	var v verdict
	v.Draw.Draw = d
	v.findBounds()
	p.choose(&v)
	return v.lack((v.missing | v.fallback) &^ ignored)
}

func (v *verdict) lack(missing feature.Set) error {
	if missing == 0 {
		return nil
	}
	path := "software"
	if v.hardware {
		path = "hardware"
	}
	return fmt.Errorf("%w: the %s path lacks %v", cause.ErrCaps, path, missing)
}

// choose gives a draw its path, after findBounds.
func (p *Paths) choose(v *verdict) {
	d := v.Draw.Draw
	needs := needsOf(d)
	v.FromPose = d.Patches.FromPose != nil
	if v.FromPose && d.Patches.FromPose.Smooth && !p.Software.Features.Has(feature.NPatches) {
		needs &^= feature.NPatches
		v.fallback, v.FromPose = feature.NPatches, false
	}
	if d.Path != drawlist.Software {
		lacking := (needs | pixelNeedsOf(d) | v.findLights(p.Hardware.MaxLights)) &^ p.Hardware.Features
		if p.SoftwareOnly {
			lacking = feature.PerPixel
		}
		if lacking == 0 || d.Path == drawlist.Hardware || p.HardwareOnly {
			v.hardware, v.missing, v.PerPixel = true, lacking, worksPerPixel(d)
			v.shareLights(&p.Hardware)
			return
		}
		v.fallback |= lacking
	}
	if !p.Software.Features.Has(feature.DirectionalLights | feature.PositionalLights | feature.ManyLights) {
		needs |= v.findLights(p.Software.MaxLights)
	}
	v.missing = needs &^ p.Software.Features
}

// needsOf returns what a draw asks of either path, lights aside.
func needsOf(d *drawlist.Draw) feature.Set {
	if d.IsTransformed() {
		return d.State.Needs & feature.GeometryShaders
	}
	needs := d.State.Needs | patchNeedsOf(d)
	if d.Pose.Tween || len(d.Pose.Morph) > 0 {
		needs |= feature.Tweening
	}
	if colors := d.Colors(); colors != [2]bool{} && d.IsLit() {
		if s := d.State.SourcesFor(colors); process.Uses(s, vertex.FromColor1) || process.Uses(s, vertex.FromColor2) {
			needs |= feature.MaterialSources
		}
	}
	return needs
}

func patchNeedsOf(d *drawlist.Draw) (needs feature.Set) {
	var degree int
	var smooth bool
	switch p := &d.Patches; {
	case p.Snapshot != nil:
		degree, smooth = p.Snapshot.Degree(), p.Snapshot.HasNPatches()
	case p.FromPose == nil:
		return 0
	case p.FromPose.Smooth:
		smooth = true
	default:
		degree = patchmodel.Bezier(d.Mesh.Topology.Corners()).Degree
	}
	if smooth {
		needs |= feature.NPatches
	}
	if degree > 0 {
		needs |= feature.RTPatches
	}
	if degree > 3 {
		needs |= feature.QuinticPatches
	}
	return needs
}

// worksPerPixel reports whether the hardware path has anything to do for a draw.
func worksPerPixel(d *drawlist.Draw) bool {
	s := d.State
	computesFog := s.IsFogged() && s.Fog.Mode != vertex.GivenFog
	return !d.IsTransformed() && (d.IsLit() || s.Needs.Has(feature.TexGen) || s.HasPixelShader || computesFog)
}

// pixelNeedsOf returns what only the hardware path may lack: a vertex has room for one colour beside its normal.
func pixelNeedsOf(d *drawlist.Draw) feature.Set {
	if !worksPerPixel(d) {
		return 0
	}
	colors, s := d.Colors(), d.State
	if colors == [2]bool{} {
		return feature.PerPixel
	}
	sources := s.SourcesFor(colors)
	ownTint := d.IsLit() && d.Tint != mgl32.Vec4{1, 1, 1, 1} && !takesTint(sources, &s.Material)
	if !s.Specular {
		sources.Specular = vertex.FromMaterial
	}
	if ownTint || process.Uses(sources, vertex.FromColor2) || colors[1] && s.Fog.Mode == vertex.GivenFog {
		return feature.PerPixel | feature.SecondColor
	}
	return feature.PerPixel
}

// takesTint reports whether a tint can go into the one colour of a vertex, and so reach the diffuse and ambient terms alone.
func takesTint(s vertex.Sources, m *vertex.Material) bool {
	const own = vertex.FromColor1
	return !process.Uses(s, own) || s.Diffuse == own && (s.Ambient == own || m.Ambient == mgl32.Vec3{}) && s.Specular != own && s.Emissive != own
}
