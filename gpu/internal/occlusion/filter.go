package occlusion

import (
	"slices"

	"github.com/camber3d/camber/gpu/internal/flow"
	"github.com/camber3d/camber/gpu/internal/frustum"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/reuse"
)

const partsPerTask = 128

// Run returns the parts that may show, or whose shadows may, given the occluders that have been drawn.
func (s *Stage) Run(parts *flow.Parts) *flow.Parts {
	if !slices.ContainsFunc(s.passes.Taken(), func(p *pass) bool { return p.filled }) {
		return parts
	}
	s.parts, s.hidden = parts, reuse.Resize(s.hidden, len(parts.List))
	s.pool.Run(&s.testJob, (len(parts.List)+partsPerTask-1)/partsPerTask)

	list := s.result.List[:0]
	s.result = *parts
	s.result.List, s.result.Occluders = slices.Grow(list, len(parts.List)), s.occluders
	for i, part := range parts.List {
		p := s.passOf(part.Draw.Scene)
		if p.filled {
			p.spent += testCost
		}
		switch {
		case s.hidden[i]:
			s.spare(p, part.Mesh.Primitives)
			s.keepShadow(part)
		case p.filled && len(part.Mesh.Chunks) > 1 && isTestable(&part) && !part.Draw.Pose.Moves() && part.Draw.Outline.Width == 0:
			s.keepChunks(p, part)
		default:
			s.result.List = append(s.result.List, part)
		}
	}
	return &s.result
}

func (s *Stage) testParts(_, task int) {
	first := task * partsPerTask
	for i := first; i < min(first+partsPerTask, len(s.hidden)); i++ {
		part := &s.parts.List[i]
		s.hidden[i] = s.passOf(part.Draw.Scene).filled && isTestable(part) && s.hides(part.Draw, &part.Mesh.Bounds)
	}
}

// hides takes the box of a chunk or a mesh, in the space of its draw.
func (s *Stage) hides(d *flow.Draw, own *geom.Box) bool {
	box := boxOf(d, own)
	return s.passOf(d.Scene).hides(&s.lenses[d.Scene.Index], &box, reachOf(d))
}

func (s *Stage) spare(p *pass, triangles int) {
	p.saved += partCost + triangleCost*triangles
	s.result.Occluded += triangles
}

// keepShadow lists a part for its shadow alone, if it casts one.
func (s *Stage) keepShadow(part flow.Part) {
	if part.Shadow {
		part.Containment = frustum.Outside
		s.result.List = append(s.result.List, part)
	}
}

// keepChunks lists a part for each run of chunks that may show.
func (s *Stage) keepChunks(p *pass, part flow.Part) {
	s.keepShadow(part)
	part.Shadow = false
	chunks, first := part.Mesh.Chunks, 0
	for end := range len(chunks) + 1 {
		if end < len(chunks) && !s.hides(part.Draw, &chunks[end].Bounds) {
			continue
		}
		if first < end {
			part.Chunks = chunks[first:end]
			s.result.List = append(s.result.List, part)
		}
		if end < len(chunks) {
			s.spare(p, len(chunks[end].Drawn)/part.Mesh.Topology.List().Corners())
		}
		first = end + 1
	}
}
