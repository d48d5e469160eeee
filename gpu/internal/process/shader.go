package process

import (
	"fmt"

	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/kernel"
)

// shaderRun is a processor as a vertex shader sees it.
type shaderRun struct {
	run   vertex.Run
	p     *Processor
	back  bool
	fixed bool                   // FixedFunction has run
	ready [vertex.MaxStages]bool // the stages whose channels have been filled
}

// Outputs processes all the loaded vertices with every texture stage, and returns the results.
func (p *Processor) Outputs() *vertex.Run {
	r := p.startShader(false)
	if shader := p.draw.Setup.Shader; shader != nil {
		shader.Func(&r.run)
	} else {
		r.FixedFunction()
	}
	return &r.run
}

func (p *Processor) startShader(back bool) *shaderRun {
	d, out, n, r := &p.draw, &p.Out, p.whole.n, &p.shader
	p.in = &p.whole
	p.given.CopyFrom(p.loaded.mesh, p.loaded.first, n)
	p.whole.Vertices, p.loaded.pristine = p.given, false
	if back {
		p.reverse(&p.given.Normal)
	}
	*r = shaderRun{p: p, back: back, run: vertex.Run{
		Position: p.given.Position, Normal: p.given.Normal, World: d.World, View: d.Scene.View, Projection: d.Scene.Projection,
		Fog: out.Fog[:n], PointSize: out.Size[:n], Pipeline: r,
	}}
	for c := range 3 {
		r.run.Diffuse[c], r.run.Specular[c] = out.Lit.Diffuse[c][:n], out.Lit.Specular[c][:n]
		clear(r.run.Specular[c])
	}
	r.run.Diffuse[3] = out.Alpha[:n]
	for c := range 4 {
		r.run.Clip[c] = out.Clip[c][:n]
		clear(r.run.Clip[c])
		kernel.Fill(r.run.Diffuse[c], 1)
	}
	kernel.Fill(r.run.Fog, 1)
	kernel.Fill(r.run.PointSize, d.Setup.Points.Size)
	return r
}

func (p *Processor) reverse(vectors *[3][]float32) {
	for _, channel := range vectors {
		p.set.Mix(&kernel.Mix{Dst: channel, A: channel, B: channel, ScaleA: -1, N: len(channel)})
	}
}

// poseGiven poses a copy of the shader's vertices. Morph targets go with the front's normals, so it returns whether the
// result has yet to be reversed.
func (p *Processor) poseGiven(back bool) (reverse bool) {
	if !p.Moves() {
		return false
	}
	p.posed.Resize(p.whole.n)
	for c := range 3 {
		copy(p.posed.Position[c], p.given.Position[c])
		copy(p.posed.Normal[c], p.given.Normal[c])
	}
	if back {
		p.reverse(&p.posed.Normal)
	}
	p.applyPose()
	return back
}

func (p *Processor) runShader(back bool) {
	r, out := p.startShader(back), &p.Out
	p.draw.Setup.Shader.Func(&r.run)
	uv, stage := r.TexCoord(0), p.draw.Setup.Stage(0)
	if stage.Projected {
		p.giveUV(&uv, stage.Count, stage)
	} else {
		p.giveUV(&uv, 2, stage)
	}
	p.clampSizes()
	if !r.fixed || !p.draw.HasVolumes {
		p.copyToShadow()
		return
	}
	for c := range 3 {
		for i := range p.in.n {
			out.InShadow.Diffuse[c][i] *= out.Lit.Diffuse[c][i]
			out.InShadow.Specular[c][i] *= out.Lit.Specular[c][i]
		}
	}
}

func (r *shaderRun) FixedFunction() {
	p := r.p
	p.shade(p.poseGiven(r.back), true)
	r.fixed = true
	for s := range r.ready {
		r.ready[s] = s < len(p.draw.Setup.Stages)
	}
	if !p.draw.HasVolumes {
		return
	}
	// Keep the share that a shadow leaves, to apply to whatever the shader makes of the colours.
	share := func(inShadow, lit *kernel.RunChannel) {
		for i := range p.in.n {
			inShadow[i] = (inShadow[i] + 1e-6) / (lit[i] + 1e-6)
		}
	}
	for c := range 3 {
		share(&p.Out.InShadow.Diffuse[c], &p.Out.Lit.Diffuse[c])
		share(&p.Out.InShadow.Specular[c], &p.Out.Lit.Specular[c])
	}
}

func (r *shaderRun) Input(usage vertex.Usage, index int) [4][]float32 {
	p, n := r.p, r.run.Len()
	channels := [4][]float32{p.zeros[:n], p.zeros[:n], p.zeros[:n], p.ones[:n]}
	if a := p.loaded.mesh.Find(usage, index); a != nil {
		for c, channel := range a.Channels[:a.Size] {
			channels[c] = channel[p.loaded.first:][:n]
		}
	}
	return channels
}

func (r *shaderRun) TexCoord(stage int) [4][]float32 {
	if stage < 0 || stage >= vertex.MaxStages {
		panic(fmt.Sprintf("vertex: TexCoord(%d); ask for a stage from 0 to %d", stage, vertex.MaxStages-1))
	}
	channels := r.p.coordinates(stage)
	switch {
	case r.ready[stage]:
	case r.fixed:
		r.p.finishStage(stage)
	default:
		for c, channel := range channels {
			kernel.Fill(channel, float32(c/3))
		}
	}
	r.ready[stage] = true
	return *channels
}
