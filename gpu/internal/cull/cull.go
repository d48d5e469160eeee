// Package cull is the caps stage. It finds which draws may show, and which path and lights each of them gets.
//
// Whatever it leaves out of its result costs the later stages nothing.
package cull

import (
	"cmp"
	"slices"

	"github.com/camber3d/camber/gpu/internal/assemble"
	"github.com/camber3d/camber/gpu/internal/drawlist"
	"github.com/camber3d/camber/gpu/internal/feature"
	"github.com/camber3d/camber/gpu/internal/flow"
	"github.com/camber3d/camber/gpu/internal/frustum"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/pool"
	"github.com/camber3d/camber/internal/reuse"
)

const drawsPerTask = 128

// A Stage reuses its memory from frame to frame.
type Stage struct {
	paths *Paths
	pool  *pool.Pool
	job   pool.Job

	list     *drawlist.List
	draws    []drawlist.Draw
	frustums []frustum.Frustum // by scene
	covers   []cover           // by scene
	margins  []float32         // by pass: how many pixels lines and points reach past their bounds
	verdicts []verdict         // by recorded draw
	visible  flow.Visible
}

// A verdict is all that is found out about one draw, without looking at any other.
type verdict struct {
	flow.Draw
	// missing keeps the draw from being drawn, and fallback is what it does without.
	missing, fallback feature.Set
	hardware          bool
	// These spare the one goroutine that lists the verdicts from reading each recorded draw again.
	refused, wide, anywhere bool
	scene                   int32
}

// New returns a stage for a device's paths.
func New(workers *pool.Pool, paths *Paths) *Stage {
	s := &Stage{paths: paths, pool: workers}
	s.job.Do = s.judgeDraws
	return s
}

// Run returns what may show of a list.
func (s *Stage) Run(list *drawlist.List) *flow.Visible { return s.run(list, list.Draws) }

// RunOccluders is Run for the list's occluders.
func (s *Stage) RunOccluders(list *drawlist.List) *flow.Visible { return s.run(list, list.Occluders) }

func (s *Stage) run(list *drawlist.List, draws []drawlist.Draw) *flow.Visible {
	s.draws = draws
	s.reset(list)
	s.pool.Run(&s.job, (len(draws)+drawsPerTask-1)/drawsPerTask)
	for i := range s.verdicts {
		s.admit(&s.verdicts[i])
	}
	s.finishPasses()
	return &s.visible
}

func (s *Stage) reset(list *drawlist.List) {
	scenes, passes, v := list.Scenes(), len(list.Passes()), &s.visible
	s.list, s.verdicts = list, reuse.Resize(s.verdicts, len(s.draws))
	s.frustums, s.covers = reuse.Resize(s.frustums, len(scenes)), reuse.Resize(s.covers, len(scenes))
	for i, scene := range scenes {
		s.frustums[i].Set(scene)
		s.covers[i] = cover{box: geom.Empty()}
	}
	s.margins = reuse.Resize(s.margins, passes)
	clear(s.margins)
	*v = flow.Visible{Draws: v.Draws[:0], Passes: reuse.Resize(v.Passes, passes), Fallbacks: v.Fallbacks[:0], Problems: v.Problems[:0]}
	clear(v.Passes)
}

func (s *Stage) judgeDraws(_, task int) {
	var now, before flow.Variant // of the last two draws that will be listed
	first := task * drawsPerTask
	for i := first; i < min(first+drawsPerTask, len(s.verdicts)); i++ {
		d, v := &s.draws[i], &s.verdicts[i]
		*v = verdict{}
		v.Draw.Draw, v.Frustum, v.scene = d, &s.frustums[d.Scene.Index], int32(d.Scene.Index)
		v.findBounds()
		v.findVisibility()
		s.paths.choose(v)
		v.refused = v.missing != 0 || d.CheckClipPlanes() != nil
		v.anywhere = v.Unbounded || d.State.GeometryShader != nil || d.State.Shader != nil
		if !v.refused && v.mayShow() {
			v.allow(&s.list.Savings)
			v.Describe(&now)
			v.Repeats = now == before
			if !v.Repeats {
				before = now
			}
		}
	}
}

// findVisibility tests the draw and its shadow against the frustum.
func (v *verdict) findVisibility() {
	v.Containment, v.wide = frustum.Crossing, v.IsWide()
	if !v.Unbounded {
		v.Containment = v.Frustum.Test(&v.Bounds, v.wide)
	}
	v.Shadow = v.Scene.HasCaster && v.canCast() && (v.Unbounded || v.Frustum.MaySeeShadow(&v.Bounds))
	v.Mirrored = v.Containment != frustum.Outside && v.Unmirror && geom.Determinant(&v.World) < 0
}

// allow says which savings apply. Where blended triangles cut through each other, their order depends on the others around
// them, so leaving any out can change pixels.
func (v *verdict) allow(savings *drawlist.Savings) {
	v.MayApproximate = savings.Simplify && !v.Exact
	v.MayCull = savings.Cull && !v.Exact && (v.MayApproximate || !v.State.Blended && (v.Outline.Width == 0 || v.Outline.Color[3] >= 1))
}

func (v *verdict) mayShow() bool { return v.Containment != frustum.Outside || v.Shadow }

func (v *verdict) canCast() bool {
	s := v.State
	solid := s.Solid && s.Fill == assemble.Solid && s.GeometryShader == nil && len(s.ClipPlanes) == 0
	triangles := v.Mesh == nil || v.Patches.FromPose != nil || v.Mesh.Topology.Kind() == topology.Triangles
	return solid && triangles && !v.NoShadow && !v.IsTransformed()
}

// admit adds a draw to the result, unless it cannot be drawn or cannot be seen.
func (s *Stage) admit(v *verdict) {
	out := &s.visible
	if v.refused {
		err := cmp.Or(v.lack(v.missing), v.CheckClipPlanes())
		out.Problems = append(out.Problems, flow.Problem{ID: v.ID, Err: err})
		v.Containment, v.Shadow = frustum.Outside, false
	}
	if v.mayShow() {
		v.Index = int32(len(out.Draws))
		out.Draws = append(out.Draws, &v.Draw)
	}
	if v.Shadow {
		out.Passes[v.Scene.Pass.Index].HasVolumes = true
	}
	if v.Containment == frustum.Outside {
		out.Culled++
		return
	}
	if v.hardware {
		out.PerPixel++
	}
	if v.fallback != 0 {
		s.countFallback(v.fallback)
	}
	s.covers[v.scene].add(v)
	if v.wide {
		margin := &s.margins[v.Scene.Pass.Index]
		*margin = max(*margin, v.State.LineWidth, v.State.Points.Max, v.Outline.Width)
	}
}

func (s *Stage) countFallback(missing feature.Set) {
	counts := &s.visible.Fallbacks
	for i := range *counts {
		if count := &(*counts)[i]; count.Missing == missing {
			count.Draws++
			return
		}
	}
	*counts = append(*counts, flow.Fallback{Missing: missing, Draws: 1})
}

// finishPasses fills in what depends on all the draws of a pass.
func (s *Stage) finishPasses() {
	passes := s.visible.Passes
	for i, scene := range s.list.Scenes() {
		p := scene.Pass.Index
		passes[p].Bounds = passes[p].Bounds.Union(s.covers[i].onScreen(scene, s.margins[p]))
	}
	if slices.ContainsFunc(passes, func(p flow.Pass) bool { return p.HasVolumes }) {
		for _, d := range s.visible.Draws {
			d.HasVolumes = passes[d.Scene.Pass.Index].HasVolumes
		}
	}
}
