// Package patches is the tessellate stage. It turns the visible draws into meshes: a draw's own, its levels of detail, or
// tessellations of its patches, from a cache where it can.
package patches

import (
	"fmt"
	"hash/maphash"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/cache"
	"github.com/camber3d/camber/gpu/internal/cause"
	"github.com/camber3d/camber/gpu/internal/drawlist"
	"github.com/camber3d/camber/gpu/internal/flow"
	"github.com/camber3d/camber/gpu/internal/frustum"
	"github.com/camber3d/camber/gpu/internal/levels"
	"github.com/camber3d/camber/gpu/internal/lod"
	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/gpu/internal/patchmodel"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/kernel"
	"github.com/camber3d/camber/internal/pool"
	"github.com/camber3d/camber/internal/reuse"
	"github.com/camber3d/camber/tessellate"
)

const (
	sectionsPerTask = 32
	// maxTriangles bounds those of one draw, at about a gigabyte.
	maxTriangles = 1 << 24
)

// Detail is a gpu.Detail with its defaults filled in.
type Detail struct {
	Tolerance, LongestEdge float32
	Budget, Least, Most    int
}

// A Stage reuses its memory from frame to frame.
type Stage struct {
	pool                                            *pool.Pool
	workers                                         []*worker
	poseJob, chooseJob, rateJob, buildJob, orderJob pool.Job
	seed                                            maphash.Seed

	// These last from frame to frame.
	cache   cache.Cache[key, tessellation]
	cameras lod.Cameras
	budget  lod.Budget
	library
	layers

	detail  Detail
	draws   []*flow.Draw
	choices []choice
	cutter  levels.Cutter
	// leveled counts the triangles of the choices, and irreducible those that their coarsest levels would have.
	leveled, irreducible int
	posed                reuse.Stock[posedDraw]
	mostPosed            int // that any plan of the frame has taken
	tinted               reuse.Stock[copiedDraw]
	sections             []section
	plans                []tessellate.Plan // by section
	misses               []*section        // those whose tessellations must be built
	uncached             reuse.Stock[tessellation]
	parts                flow.Parts
}

// A worker is one goroutine's scratch memory.
type worker struct {
	kernels kernel.Set
	posed   mesh.Vertices
	builder patchmodel.Builder

	allowance allowance
	metric    lod.Metric
	// uniform, unless zero, is the tolerance of all boxes, which spares asking the metric.
	uniform float32
	relax   func(lower, upper mgl32.Vec3) float32 // tolerance, bound once

	plan        tessellate.Plan
	tessellator tessellate.Tessellator
	corners     []uint32
	scratch     mesh.Scratch
}

// A section is the patches behind one part, on their way to being its mesh.
type section struct {
	draw   *flow.Draw
	number int32 // in the draw's surface, or tessellate.Whole
	part   int32
	camera *lod.Camera // nil unless its rates are adaptive

	key key
	// plan is nil unless it is rated byEdge, where making it again would cost as much as following it.
	plan      *tessellate.Plan
	triangles int
	cached    *cache.Entry[key, tessellation]
	building  *tessellation
}

// New returns a stage that uses a resolved set of kernels.
func New(workers *pool.Pool, kernels kernel.Set) *Stage {
	s := &Stage{pool: workers, seed: maphash.MakeSeed(), library: library{frame: 1}}
	for range workers.Size() {
		s.workers = append(s.workers, newWorker(kernels))
	}
	s.poseJob.Do, s.chooseJob.Do, s.rateJob.Do, s.buildJob.Do, s.orderJob.Do = s.poseDraw, s.chooseLevels, s.rateSections, s.buildSection, s.fillOrder
	return s
}

func newWorker(kernels kernel.Set) *worker {
	w := &worker{kernels: kernels}
	w.relax, w.tessellator.Kernel = w.tolerance, tessellate.Kernel(kernels)
	return w
}

// Run returns the meshes of what is visible in a list.
func (s *Stage) Run(list *drawlist.List, visible *flow.Visible, detail Detail) *flow.Parts {
	s.surveyLayers(visible.Draws, s.frame)
	s.begin(list, visible, detail)
	s.budget.Meet(detail.Budget, s.plan)
	s.finish()
	s.buildLevels()
	if list.Savings.ShowLevels {
		s.showLevels()
	}
	return &s.parts
}

// Preview is Run for some of a frame's draws, before the rest are known. Its parts are those that Run will give the same
// draws, unless they are Provisional, or Run finds a layer over them.
func (s *Stage) Preview(list *drawlist.List, visible *flow.Visible, detail Detail) *flow.Parts {
	s.begin(list, visible, detail)
	if detail.Budget == 0 {
		s.budget.Coarser = 0
	}
	s.plan()
	s.finish()
	return &s.parts
}

func (s *Stage) begin(list *drawlist.List, visible *flow.Visible, detail Detail) {
	s.detail, s.draws = detail, visible.Draws
	s.parts = flow.Parts{List: s.parts.List[:0], Problems: s.parts.Problems[:0], Margin: list.Savings.Margin, Tessellated: s.parts.Tessellated}
	s.cameras.Reset(list.Scenes())
	s.listChoices(visible.Draws)
}

// plan lists the parts at the budget's current setting, and returns the triangles that count against the budget.
func (s *Stage) plan() int {
	s.choose()
	s.poseDraws()
	s.listParts()
	s.plans = reuse.Resize(s.plans, len(s.sections))
	// Meshes that cannot be reduced far enough must not cost everything else its detail.
	return s.rate() + s.leveled - max(s.irreducible-s.detail.Budget/2, 0)
}

func (s *Stage) finish() {
	s.parts.Coarsening = s.budget.Coarser.Tolerance()
	s.findMeshes()
	s.pool.Run(&s.buildJob, len(s.misses))
	s.release()
}

// release lets go of surfaces and tessellations, which a frame without patches would otherwise leave reachable.
func (s *Stage) release() {
	s.releasePosed()
	s.sections, s.misses, s.choices = reuse.Clear(s.sections), reuse.Clear(s.misses), reuse.Clear(s.choices)
}

// Sweep ends a frame, as [cache.Cache.Sweep] does.
func (s *Stage) Sweep(t *cache.Tally) {
	s.cache.Sweep(t, (*tessellation).bytes)
	s.meshes.Sweep()
	s.surfaces.Sweep()
	s.layerings.Sweep()
	clear(s.twins)
}

// Begin starts a frame, even if the last was dropped.
func (s *Stage) Begin() {
	s.frame++
	s.orders, s.parts.Tessellated = reuse.Clear(s.orders), 0
}

// ClearCache frees all tessellations and far models.
func (s *Stage) ClearCache() {
	s.cache, s.library = cache.Cache[key, tessellation]{}, library{frame: s.frame}
}

func (s *Stage) report(d *flow.Draw, err error) {
	s.parts.Problems = append(s.parts.Problems, flow.Problem{ID: d.ID, Err: err})
}

func (s *Stage) listParts() {
	s.sections, s.leveled, s.irreducible = s.sections[:0], 0, 0
	s.parts.List, s.parts.Problems, s.parts.Simplified = s.parts.List[:0], s.parts.Problems[:0], 0
	posed := s.posed.Taken()
	for d, c := range s.eachDraw {
		if c == nil && d.FromPose {
			p := posed[0]
			posed = posed[1:]
			if p.err != nil {
				s.report(d, p.err)
				continue
			}
			d = &p.draw
		}
		whole := flow.Part{Draw: d, Mesh: d.Mesh, Containment: d.Containment, Shadow: d.Shadow}
		switch {
		case c != nil:
			s.listLevels(whole, c)
		case d.Mesh != nil:
			s.parts.List = append(s.parts.List, whole)
		default:
			s.listSections(&whole)
		}
	}
}

// eachDraw yields the visible draws in their order, each with its choice if it is simplified.
func (s *Stage) eachDraw(yield func(*flow.Draw, *choice) bool) {
	choices := s.choices
	for _, d := range s.draws {
		var c *choice
		if len(choices) > 0 && choices[0].draw == d {
			if choices[0].simplified {
				c = &choices[0]
			}
			choices = choices[1:]
		}
		if !yield(d, c) {
			return
		}
	}
}

// listSections adds a part for each section of a draw's patches that may show, or whose shadow may.
func (s *Stage) listSections(whole *flow.Part) {
	d, snapshot := whole.Draw, whole.Draw.Patches.Snapshot
	var camera *lod.Camera
	if d.Patches.Rates.Adaptive() {
		camera, whole.Provisional = s.cameras.Follow(d.Scene, s.detail.Tolerance), s.detail.Budget > 0
	}
	// Outlines and adjacency must see across the borders of sections.
	seesAcross := d.Outline.Width > 0 || d.State.GeometryShader != nil && d.State.GeometryShader.Adjacency
	if snapshot.Sections() == 1 || d.Patches.Rates.Edges != [4]float32{} || seesAcross {
		s.addSection(whole, tessellate.Whole, camera)
		return
	}
	for number := range snapshot.Sections() {
		p := *whole
		p.IsSection = true
		var box geom.Box
		box.Min, box.Max = snapshot.Bounds(number)
		if narrow(&p, box) {
			s.addSection(&p, number, camera)
		}
	}
}

// narrow tests a part that lies in a box of its draw's own. It reports whether the part may show, or its shadow may.
func narrow(p *flow.Part, box geom.Box) bool {
	if d := p.Draw; !d.Unbounded && !d.Pose.Moves() && (p.Containment == frustum.Crossing || p.Shadow) {
		box = d.ToWorld(box)
		p.Shadow = p.Shadow && d.Frustum.MaySeeShadow(&box)
		if p.Containment == frustum.Crossing {
			p.Containment = d.Frustum.Test(&box, d.IsWide())
		}
	}
	return p.Containment != frustum.Outside || p.Shadow
}

func (s *Stage) addSection(p *flow.Part, number int, camera *lod.Camera) {
	s.sections = append(s.sections, section{draw: p.Draw, number: int32(number), part: int32(len(s.parts.List)), camera: camera})
	s.parts.List = append(s.parts.List, *p)
}

// findMeshes gives the part of each rated section its mesh, which is yet to be built if it is among the misses. It leaves
// out the draws whose counts, each within its limit, multiply to more than memory can hold.
func (s *Stage) findMeshes() {
	s.misses = s.misses[:0]
	s.uncached.Reset()
	dropped := false
	for first, end := 0, 0; first < len(s.sections); first = end {
		d, total := s.sections[first].draw, int64(0)
		for ; end < len(s.sections) && s.sections[end].draw == d; end++ {
			total += int64(s.sections[end].triangles)
		}
		if total > maxTriangles {
			s.report(d, fmt.Errorf("%w: its patches would make %d triangles, where the limit is %d", cause.ErrRange, total, maxTriangles))
			dropped = true
			continue
		}
		for i := first; i < end; i++ {
			c := &s.sections[i]
			s.parts.List[c.part].Mesh = &s.tessellationOf(c).mesh
		}
	}
	if dropped {
		s.parts.List = slices.DeleteFunc(s.parts.List, func(p flow.Part) bool { return p.Mesh == nil })
	}
}

func (s *Stage) tessellationOf(c *section) *tessellation {
	if c.cached == nil && !c.draw.Patches.Uncached {
		c.cached = s.cache.Find(&c.key) // an earlier section may have just added it
	}
	switch {
	case c.cached != nil:
		return s.cache.Use(c.cached)
	case c.draw.Patches.Uncached:
		c.building = s.uncached.Take()
	default:
		c.building = s.cache.Add(&c.key, c.triangles)
	}
	s.misses = append(s.misses, c)
	s.parts.Tessellated += c.triangles
	return c.building
}
