package systems

import (
	"cmp"
	"image"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/reuse"
)

// looks turns each look into a state block, once in a frame.
type looks struct {
	device      *gpu.Device
	environment *components.Environment

	byLook   map[*components.Look]*preparedLook
	prepared reuse.Stock[preparedLook]
	last     *preparedLook
	state    gpu.State
	stage    [1]vertex.Stage
	// unread are textures to leave out: the targets of cameras, whose pixels may only be on the GPU.
	unread []image.Image
}

type preparedLook struct {
	*components.Look
	block gpu.StateBlock
	// color goes into the vertices, so that looks that differ only in it share a batch.
	color mgl32.Vec4
	err   error
}

var plainLook components.Look // never written

func (l *looks) reset(device *gpu.Device, environment *components.Environment) {
	if l.byLook == nil {
		l.byLook = map[*components.Look]*preparedLook{}
	}
	l.device, l.environment = device, environment
	clear(l.byLook)
	l.prepared.Reset()
	l.last = nil
}

func (l *looks) prepare(look *components.Look) *preparedLook {
	look = cmp.Or(look, &plainLook)
	if l.last != nil && l.last.Look == look {
		return l.last
	}
	l.last = l.byLook[look]
	if l.last == nil {
		l.describe(look)
		l.last = l.prepared.Take()
		l.last.Look, l.last.color, l.byLook[look] = look, look.Color.Vec4(), l.last
		l.last.block, l.last.err = l.device.NewStateBlock(&l.state)
	}
	return l.last
}

func (l *looks) describe(look *components.Look) {
	rgb := func(c components.Color, fallback float32) mgl32.Vec3 {
		return c.Or(components.Gray(fallback)).Vec3()
	}
	s, specular := &l.state, rgb(look.Specular, 0)
	l.stage[0] = look.Coordinates
	*s = gpu.State{
		Vertex: vertex.State{
			Unlit: look.Unlit, Ambient: rgb(l.environment.Ambient, 0.25), Sources: look.Sources,
			Material: vertex.Material{
				Diffuse: mgl32.Vec4{1, 1, 1, 1}, Ambient: rgb(look.Ambient, 1), Specular: specular, Emissive: rgb(look.Emissive, 0),
				Power: cmp.Or(look.Shininess, 32),
			},
			Specular: specular != mgl32.Vec3{} || look.Sources.Specular == vertex.FromColor1, DistantViewer: look.DistantViewer, NormalizeNormals: true,
			Stages: l.stage[:], Shader: look.VertexShader,
		},
		GeometryShader: look.GeometryShader, Cull: look.Cull, TwoSided: true, FlatShading: look.FlatShading, Fill: look.Fill,
		ClipPlanes: look.ClipPlanes, LineWidth: look.LineWidth, Points: look.Points,
		Texture: look.Texture, Blend: look.Blend, Cutoff: look.Cutoff, Depth: look.Depth, PixelShader: look.PixelShader,
	}
	s.Vertex.Sources.Ambient = cmp.Or(look.Sources.Ambient, look.Sources.Diffuse, vertex.FromColor1)
	if slices.Contains(l.unread, look.Texture.Image) {
		s.Texture.Image = nil
	}
	if look.DoubleSided {
		s.Cull = gpu.CullNone
	}
	if !look.NoFog {
		s.Vertex.Fog = l.environment.Fog
	}
	if look.Blend == gpu.Additive { // light fades into fog, and does not take its colour
		s.Vertex.Fog.Color = mgl32.Vec3{}
	}
}
