package occlusion

import (
	"cmp"
	"image"
	"math"
	"slices"

	"github.com/camber3d/camber/gpu/internal/assemble"
	"github.com/camber3d/camber/gpu/internal/drawlist"
	"github.com/camber3d/camber/gpu/internal/flow"
	"github.com/camber3d/camber/gpu/internal/frustum"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/internal/geom"
)

const (
	// LeastShare is how much of the viewport an occluder's box must cover.
	LeastShare = 1.0 / 300
	// leastPixels is how many that box must have for each triangle. Smaller triangles cost more to draw than they hide.
	leastPixels = 24
)

// roundTriangles is how many triangles each round may take. What the first hides, the second does not spend time on.
var roundTriangles = [...]int{2000, 14000} // never written

// A chooser picks the chunks that are worth drawing as occluders.
type chooser struct {
	candidates []candidate // those that are left, nearest first within each pass
	round      int
	chosen     flow.Parts
}

type candidate struct {
	part        *flow.Part
	pass, chunk int
	box         geom.Box
	nearest     float64
}

// Choose lists the occluders among some parts, for Next to hand out. Early says that the frame is still being recorded.
func (s *Stage) Choose(list *drawlist.List, parts *flow.Parts, early bool) {
	s.follow(list)
	s.candidates, s.round = s.candidates[:0], 0
	if !list.Savings.Cull {
		return
	}
	if !early {
		s.weigh(parts)
	}
	for i := range parts.List {
		part := &parts.List[i]
		d := part.Draw
		p, lens := s.passOf(d.Scene), &s.lenses[d.Scene.Index]
		// What a budget may yet change cannot be drawn early, and the rest need not be drawn again.
		due := early && !part.Provisional || !early && (part.Provisional || !p.surveyed)
		if due && p.rest == 0 && lens.Share(&d.Bounds) >= LeastShare && canOcclude(part) {
			s.addChunks(part, lens)
		}
	}
	if early {
		s.passes.Taken()[len(s.passes.Taken())-1].surveyed = true
	}
	slices.SortStableFunc(s.candidates, func(a, b candidate) int { return cmp.Or(a.pass-b.pass, cmp.Compare(b.nearest, a.nearest)) })
}

// weigh tells each pass how many triangles it has.
func (s *Stage) weigh(parts *flow.Parts) {
	for i := range parts.List {
		part := &parts.List[i]
		s.passOf(part.Draw.Scene).load += part.Mesh.Primitives
	}
	for _, p := range s.passes.Taken() {
		p.reconsider()
	}
}

func canOcclude(p *flow.Part) bool {
	d := p.Draw
	return isTestable(p) && d.State.Solid && d.State.Fill == assemble.Solid && len(d.State.ClipPlanes) == 0 && p.Mesh.Topology.Kind() == topology.Triangles
}

// isTestable reports whether a part stays within its box, and may be hidden. A shader can put its vertices anywhere on screen.
func isTestable(p *flow.Part) bool {
	d := p.Draw
	return d.MayCull && !d.Unbounded && p.Containment != frustum.Outside && !d.State.NoTest && d.State.Shader == nil && d.State.GeometryShader == nil
}

// boxOf returns one in world space around a chunk or a mesh of a draw, given its own.
func boxOf(d *flow.Draw, own *geom.Box) geom.Box {
	if d.Pose.Moves() {
		return d.Bounds
	}
	return own.Transform(&d.World)
}

func (s *Stage) addChunks(part *flow.Part, lens *frustum.Lens) {
	d, recorded := part.Draw, part.Draw.Scene.Pass
	viewport := image.Rectangle{Max: recorded.Size()}
	samples := func(r image.Rectangle) float32 { return float32(r.Dx()) * float32(r.Dy()) }
	for i := range part.Mesh.Chunks {
		chunk := &part.Mesh.Chunks[i]
		box, triangles := boxOf(d, &chunk.Bounds), len(chunk.Drawn)/3
		if d.Pose.Moves() {
			triangles = part.Mesh.Primitives
		}
		if part.Containment == frustum.Crossing && d.Frustum.Test(&box, false) == frustum.Outside {
			continue
		}
		shot, ok := lens.Shoot(&box)
		if !ok {
			shot = frustum.Shot{Area: viewport, Nearest: math.Inf(1)}
		}
		large := samples(shot.Area) >= float32(leastPixels*triangles*recorded.Samples*recorded.Samples)
		if large && samples(shot.Area.Intersect(viewport)) >= LeastShare*samples(viewport) {
			s.candidates = append(s.candidates, candidate{part, recorded.Index, i, box, shot.Nearest})
		}
	}
}

// Next returns the occluders of one round, each a part of one chunk, or nil if there are no more.
func (s *Stage) Next() *flow.Parts {
	if s.round == len(roundTriangles) {
		return nil
	}
	s.chosen.List = s.chosen.List[:0]
	left, room, last := s.candidates[:0], 0, -1
	for _, c := range s.candidates {
		if c.pass != last {
			room, last = roundTriangles[s.round], c.pass
		}
		p, d := s.passes.Taken()[c.pass], c.part.Draw
		switch {
		case room <= 0:
			left = append(left, c)
		case !p.filled || !p.hides(&s.lenses[d.Scene.Index], &c.box, reach{}):
			chunks := c.part.Mesh.Chunks[c.chunk:][:1]
			s.chosen.List = append(s.chosen.List, flow.Part{Draw: d, Mesh: c.part.Mesh, Chunks: chunks, Containment: c.part.Containment})
			room -= len(chunks[0].Drawn) / 3
			p.spent += partCost + locateCost*len(chunks[0].Drawn)/3
		}
	}
	s.candidates = left
	s.round++
	if len(s.chosen.List) == 0 {
		return nil
	}
	return &s.chosen
}
