package patches

import (
	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/drawlist"
	"github.com/camber3d/camber/gpu/internal/flow"
	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/gpu/internal/patchmodel"
)

// A posedDraw stands in for one whose mesh had to be posed before it could become patches. The recorded draw stays as it is.
type posedDraw struct {
	// draw is like the visible one, but points to recorded, which draws the model.
	draw     flow.Draw
	recorded drawlist.Draw
	model    patchmodel.Model
	err      error
}

// poseDraws fills s.posed, in the order of the draws that need it.
func (s *Stage) poseDraws(draws []*flow.Draw) {
	s.posed.Reset()
	for _, d := range draws {
		if d.FromPose {
			s.posed.Take().draw = *d
		}
	}
	s.pool.Run(&s.poseJob, len(s.posed.Taken()))
}

func (s *Stage) poseDraw(worker, task int) {
	w, p := s.workers[worker], s.posed.Taken()[task]
	d := p.draw.Draw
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
	if p.err == nil {
		p.recorded.Patches.Snapshot.Release()
	}
}
