package drawlist

import (
	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/assemble"
	"github.com/camber3d/camber/gpu/internal/feature"
	"github.com/camber3d/camber/gpu/internal/process"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/reuse"
)

// A State is what the stages need of a gpu.State. What only a back end needs, such as the texture, stays in package gpu.
type State struct {
	process.Setup
	GeometryShader *topology.Shader
	// Sides are the triangles to keep, before any mirroring.
	Sides                    assemble.Sides
	TwoSided, FlatShading    bool
	Fill                     assemble.Fill
	ClipPlanes               []mgl32.Vec4
	LineWidth                float32
	Sprites                  bool
	DepthBias                float32
	Blended, NoTest, NoWrite bool
	// Solid says that it is opaque all over, and is both tested against the depth buffer and written to it.
	Solid                  bool
	CutOut, HasPixelShader bool

	// AddState sets the rest.
	Index int
	// Needs is what the state asks of the caps, whatever it draws.
	Needs feature.Set
	// Wide says that its triangles reach some pixels past their bounds.
	Wide bool
	// Margin is how far its shaders move vertices, in a draw's own units.
	Margin float32
}

// AddState returns the list's copy of a state.
func (l *List) AddState(given *State) *State {
	s := l.states.Take()
	stages, planes := s.Stages, s.ClipPlanes
	*s = *given
	s.Stages, s.ClipPlanes = reuse.Copy(stages, given.Stages), reuse.Copy(planes, given.ClipPlanes)
	s.Index, s.Wide = len(l.States())-1, s.Fill != assemble.Solid
	s.Needs, s.Margin = 0, 0
	s.Prepare()
	if s.Shader != nil {
		s.Needs, s.Margin = feature.VertexShaders, s.Shader.Margin
	}
	if g := s.GeometryShader; g != nil {
		s.Needs |= feature.GeometryShaders
		s.Margin += g.Margin
		s.Wide = s.Wide || g.Output != topology.TriangleStrip
	}
	if s.Specular && !s.Unlit && !s.DistantViewer {
		s.Needs |= feature.LocalViewer
	}
	if s.NeedsUV && s.Stage(0).From.Generated() {
		s.Needs |= feature.TexGen
	}
	if s.NeedsUV && s.Stage(0).Projected {
		s.Needs |= feature.ProjectedTextures
	}
	return s
}

// IsFogged reports whether the state has any kind of fog.
func (s *State) IsFogged() bool { return s.Fog.Mode != vertex.NoFog }
