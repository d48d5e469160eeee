package patches

import (
	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/flow"
	"github.com/camber3d/camber/gpu/internal/frustum"
	"github.com/camber3d/camber/gpu/internal/levels"
	"github.com/camber3d/camber/gpu/internal/lod"
	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/tessellate"
)

const choicesPerTask = 64

// flatBulges is the tolerance, in bulges, from which every N-patch of a mesh is one flat triangle.
const flatBulges = 4.5

// A choice is the level of detail of one draw that has some.
type choice struct {
	draw   *flow.Draw
	record *record
	// layering is nil for a surface.
	layering *layering
	camera   *lod.Camera
	// simplified is false if the draw stays as it was recorded. Otherwise it is drawn as stand, or else at level or coarser.
	simplified bool
	stand      *levels.Stand
	level      int
}

// listChoices finds the draws whose shapes have levels, in their order.
func (s *Stage) listChoices(draws []*flow.Draw) {
	s.choices = s.choices[:0]
	for _, d := range draws {
		if r := s.findLevels(d); r != nil {
			c := choice{draw: d, record: r, camera: s.cameras.Follow(d.Scene, s.detail.Tolerance)}
			if d.Levels != nil {
				c.layering = s.layerings.At(d.Levels.Mesh)
			}
			s.choices = append(s.choices, c)
		}
	}
}

func (s *Stage) choose() { s.pool.Run(&s.chooseJob, (len(s.choices)+choicesPerTask-1)/choicesPerTask) }

func (s *Stage) chooseLevels(worker, task int) {
	a, choices := &s.workers[worker].allowance, s.choices[task*choicesPerTask:]
	for i := range min(len(choices), choicesPerTask) {
		c := &choices[i]
		s.allow(a, c)
		if h := c.record.hierarchy; h != nil {
			limits := a.whole()
			c.level = h.Coarsest(&limits)
			c.simplified = !isCurved(c.draw) || a.metric.Level(&a.box).Tolerance() >= flatBulges*h.Bulge
		} else {
			c.stand, c.level = c.record.far.standFor(a)
			c.simplified = c.stand != nil
		}
	}
}

func (s *Stage) allow(a *allowance, c *choice) {
	var box geom.Box
	if d := c.draw; d.Levels != nil {
		box = d.Levels.Mesh.Bounds
	} else {
		box.Min, box.Max = d.Patches.Snapshot.Bounds(tessellate.Whole)
	}
	a.set(c, &box, &s.detail, s.budget.Coarser)
}

// listLevels adds the parts of a draw that is simplified.
func (s *Stage) listLevels(whole flow.Part, c *choice) {
	first := len(s.parts.List)
	whole.Level, whole.Provisional = uint8(c.level), s.detail.Budget > 0
	if c.stand != nil {
		whole.Mesh = c.stand.Mesh
		s.parts.List = append(s.parts.List, whole)
		s.leveled += c.stand.Mesh.Primitives
		if whole.Containment != frustum.Outside {
			s.parts.Simplified += c.stand.Saved
		}
		return
	}

	d, h := c.draw, c.record.hierarchy
	original, triangles := d.Levels.Mesh, 0
	add := func(level int, m *mesh.Mesh) {
		p := whole
		p.Mesh, p.Level, p.IsSection = m, uint8(level), true
		triangles += m.Primitives
		if narrow(&p, m.Bounds) {
			s.parts.List = append(s.parts.List, p)
		}
	}
	switch clusters := h.Levels[c.level].Clusters; {
	case c.level == 0 && (len(clusters) == 0 || d.Outline.Width > 0 || d.Pose.Moves()):
		add(0, original)
	case d.Outline.Width > 0: // it must see across the borders of clusters
		add(c.level, h.Whole(c.level))
	case d.Pose.Moves() || !h.CanMix(c.level):
		for _, cluster := range clusters {
			add(c.level, cluster.Mesh)
		}
	default:
		a := &s.workers[0].allowance
		s.allow(a, c)
		s.cutter.Cut(h, c.level, a.accepts, add)
	}
	// Clusters repeat the vertices on their borders, which is only worth it if some can be left out.
	if triangles == original.Primitives && whole.Containment == frustum.Inside {
		whole.Mesh = original
		s.parts.List = append(s.parts.List[:first], whole)
	}

	listed := 0
	for _, p := range s.parts.List[first:] {
		listed += p.Mesh.Primitives
	}
	s.leveled += listed
	s.irreducible += min(listed, h.Levels[len(h.Levels)-1].Triangles)
	if whole.Containment != frustum.Outside {
		s.parts.Simplified += original.Primitives - triangles
	}
}

// levelColors tell the levels apart. The first is for the original.
var levelColors = [...]mgl32.Vec3{ // never written
	{1, 1, 1}, {0.3, 0.5, 1}, {0.2, 0.85, 0.9}, {0.3, 0.9, 0.3}, {1, 0.9, 0.2}, {1, 0.55, 0.15}, {1, 0.25, 0.25}, {0.85, 0.35, 1},
}

// showLevels gives each part a draw of its own, which is tinted by its level.
func (s *Stage) showLevels() {
	s.tinted.Reset()
	for i := range s.parts.List {
		p, copied := &s.parts.List[i], s.tinted.Take()
		copied.draw, copied.recorded = *p.Draw, *p.Draw.Draw
		color := levelColors[0]
		if p.Level > 0 {
			color = levelColors[1+(int(p.Level)-1)%(len(levelColors)-1)]
		}
		copied.recorded.Tint = color.Vec4(copied.recorded.Tint[3])
		copied.draw.Draw, p.Draw = &copied.recorded, &copied.draw
	}
}
