// Package occlusion leaves out the parts that others hide. It runs within the tessellate stage, once the frame's meshes are
// known.
//
// It chooses occluders among the frame's own parts, has the vertex stage locate their triangles, and draws those into a
// coverage buffer for each pass. They are the very triangles that will be drawn, so nothing that would show is left out. An
// earlier frame only decides whether the work is worth doing.
//
// A scene graph may have it draw occluders early, while the frame is still being recorded, and then ask about whole branches.
package occlusion

import (
	"github.com/camber3d/camber/gpu/internal/coverage"
	"github.com/camber3d/camber/gpu/internal/drawlist"
	"github.com/camber3d/camber/gpu/internal/flow"
	"github.com/camber3d/camber/gpu/internal/frustum"
	"github.com/camber3d/camber/gpu/internal/margin"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/kernel"
	"github.com/camber3d/camber/internal/pool"
	"github.com/camber3d/camber/internal/reuse"
)

// A Stage reuses its memory from frame to frame.
type Stage struct {
	pool             *pool.Pool
	rasterizers      []coverage.Rasterizer // by worker
	drawJob, testJob pool.Job

	passes reuse.Stock[pass]
	lenses []frustum.Lens // by scene

	chooser
	drawer
	parts  *flow.Parts
	hidden []bool // by part
	result flow.Parts
}

// A pass has the buffer of one. It inherits the history of the pass that had its place in the frame before.
type pass struct {
	coverage.Buffer
	recorded *drawlist.Pass
	// filled says that the buffer has this frame's occluders, and surveyed that some were offered early.
	filled, surveyed bool
	ledger
}

// New returns a stage that uses a resolved set of kernels.
func New(workers *pool.Pool, kernels kernel.Set) *Stage {
	s := &Stage{pool: workers, rasterizers: make([]coverage.Rasterizer, workers.Size())}
	for i := range s.rasterizers {
		s.rasterizers[i].Kernels = kernels
	}
	s.drawJob.Do, s.testJob.Do = s.drawStripe, s.testParts
	return s
}

// Begin starts a frame.
func (s *Stage) Begin() {
	for _, p := range s.passes.Taken() {
		p.settle()
	}
	s.passes.Reset()
	s.lenses, s.occluders = s.lenses[:0], 0
}

// follow catches up with the passes and scenes that have been recorded.
func (s *Stage) follow(list *drawlist.List) {
	for _, recorded := range list.Passes()[len(s.passes.Taken()):] {
		p := s.passes.Take()
		p.recorded, p.filled, p.surveyed = recorded, false, false
	}
	for _, scene := range list.Scenes()[len(s.lenses):] {
		reuse.Push(&s.lenses).Set(scene)
	}
}

func (s *Stage) passOf(scene *drawlist.Scene) *pass { return s.passes.Taken()[scene.Pass.Index] }

// WantsOccluders reports whether it is worth offering some for a scene.
func (s *Stage) WantsOccluders(list *drawlist.List, scene *drawlist.Scene) bool {
	s.follow(list)
	return list.Savings.Cull && s.passOf(scene).rest == 0
}

// HasOccluders reports whether any have been drawn in a scene's pass, after WantsOccluders.
func (s *Stage) HasOccluders(scene *drawlist.Scene) bool { return s.passOf(scene).filled }

// HidesBranch reports whether the occluders so far hide a box in world space, whose contents then go unrecorded. It is for one
// goroutine, and needs HasOccluders.
func (s *Stage) HidesBranch(scene *drawlist.Scene, box *geom.Box) bool {
	p := s.passOf(scene)
	hidden := p.hides(&s.lenses[scene.Index], box, reach{})
	p.spent += testCost
	if hidden {
		p.saved += branchCost
	}
	return hidden
}

// A reach is how far a draw goes beyond its box: by some pixels on screen, and by a bias as in gpu.Depth.
type reach struct{ pixels, bias float32 }

func reachOf(d *flow.Draw) reach {
	r := reach{bias: d.State.DepthBias}
	if d.IsWide() {
		r.pixels = max(d.State.LineWidth, d.State.Points.Max, d.Outline.Width)
	}
	if d.Outline.Width > 0 {
		r.bias = min(r.bias+d.Scene.DepthOfPixels(3*d.Outline.Width), 0.9)
	}
	return r
}

// hides allows for the tolerances of the depth test, which grow with a triangle's slope. Package margin has them.
func (p *pass) hides(lens *frustum.Lens, box *geom.Box, r reach) bool {
	const tie = 16.0 / (margin.CoarseLevels * margin.FineSteps) // of the whole range of depths, which spans up to 17 powers of e
	shot, ok := lens.Shoot(box)
	if !ok {
		return false
	}
	slope, recorded := 1.0/8, p.recorded
	if r.pixels > 0 { // an outline is lifted by up to the depth of its triangle
		slope, shot.Area = 2, shot.Area.Inset(-int(min(r.pixels, 1<<16)+1)*recorded.Samples)
	}
	depth := shot.Nearest + slope*(shot.Nearest-shot.Farthest)
	if recorded.Orthographic {
		depth = max(depth+float64(r.bias), 0) + tie
		return depth < 1 && p.Hides(shot.Area, float32(depth))
	}
	depth = max(depth/float64(1-r.bias), 1/float64(recorded.Far)) * (1 + 17*tie)
	return depth*float64(recorded.Near) < 1 && p.Hides(shot.Area, float32(depth))
}
