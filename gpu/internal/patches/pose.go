package patches

import (
	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/drawlist"
	"github.com/camber3d/camber/gpu/internal/flow"
	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/gpu/internal/patchmodel"
)

// A copiedDraw stands in for a visible one, which stays as it is. Its draw points to recorded.
type copiedDraw struct {
	draw     flow.Draw
	recorded drawlist.Draw
}

// A posedDraw stands in for one whose mesh had to be posed before it could become patches. It draws the model.
type posedDraw struct {
	copiedDraw
	model patchmodel.Model
	// of is the visible draw, while the model is of its pose.
	of  *flow.Draw
	err error
}

// poseDraws fills s.posed, in the order of the draws that need it. It keeps what an earlier plan of the frame has posed.
func (s *Stage) poseDraws() {
	s.posed.Reset()
	for d, c := range s.eachDraw {
		if c != nil || !d.FromPose {
			continue
		}
		if p := s.posed.Take(); p.of != d {
			p.release()
			p.draw = *d
		}
	}
	s.mostPosed = max(s.mostPosed, len(s.posed.Taken()))
	s.pool.Run(&s.poseJob, len(s.posed.Taken()))
}

func (s *Stage) poseDraw(worker, task int) {
	w, p := s.workers[worker], s.posed.Taken()[task]
	if p.of != nil {
		return
	}
	d := p.draw.Draw
	p.of = s.draws[p.draw.Index]
	w.posed.CopyFrom(d.Mesh, 0, d.Mesh.Len)
	d.Pose.Apply(w.kernels, &w.posed, d.Mesh, 0)
	p.err = w.builder.FromMesh(&p.model, d.Mesh, &w.posed, d.Patches.FromPose)
	if p.err != nil {
		return
	}
	surface, r := p.model.Surfaces()[0], &p.recorded
	*r = *d
	r.Mesh, r.Pose, r.Unlit = nil, mesh.Pose{}, false
	r.Patches = drawlist.Patches{Surface: surface, Snapshot: surface.Snapshot(), Model: &p.model, Rates: d.Patches.Rates, Uncached: true}
	if len(d.Pose.Joints) > 0 { // they have taken it to world space
		r.World = mgl32.Ident4()
	}
	p.draw.Draw = r
}

func (p *posedDraw) release() {
	if p.of != nil && p.err == nil {
		p.recorded.Patches.Snapshot.Release()
	}
	p.of = nil
}

func (s *Stage) releasePosed() {
	s.posed.Reset()
	for ; s.mostPosed > 0; s.mostPosed-- {
		s.posed.Take().release()
	}
}
