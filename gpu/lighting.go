package gpu

import (
	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/drawlist"
	"github.com/camber3d/camber/gpu/internal/feature"
	"github.com/camber3d/camber/gpu/internal/flow"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/kernel"
)

// PixelLighting is the lighting, fog and generated texture coordinates that the hardware path leaves to the back end.
// Positions and directions are in camera space.
type PixelLighting struct {
	// Unproject gives a sample's position. Multiply it by (x/q, y/q, 1/q, 1), or by (x, y, q, 1) if [DepthScale].Flat is set,
	// where x, y and q are as in a [Vertex].
	Unproject mgl32.Mat4
	// ToWorld leads from camera space to world space, for a [PixelShader].
	ToWorld mgl32.Mat4
	// Unlit says to use the vertices' colours as they are. Fog and Stage still apply.
	Unlit  bool
	Lights []vertex.Light
	// Shadowed says that the last light gives nothing to a sample in shadow.
	Shadowed bool
	Material vertex.Material
	// Colored says which of the material's diffuse, ambient, specular and emissive colours to multiply by the vertex's.
	Colored [4]bool
	Ambient mgl32.Vec3
	// DistantViewer is as in vertex.State.
	DistantViewer bool
	// Stage is zero unless texture coordinates are generated. They are then its Matrix times (generated, 1).
	Stage vertex.Stage
	Fog   vertex.Fog
}

// describe makes l that of a variant, which may receive shadows.
func (l *PixelLighting) describe(v *flow.Variant, receives bool) {
	state, scene := v.State, v.Scene
	*l = PixelLighting{
		Unproject: unprojection(scene), ToWorld: scene.FromView, Unlit: v.Unlit, Lights: l.Lights[:0],
		Material: state.Material, Ambient: state.Ambient, DistantViewer: state.DistantViewer, Fog: state.Fog,
	}
	l.colorFrom(state.SourcesFor(v.Colors))
	if !state.Specular {
		l.Material.Specular = mgl32.Vec3{}
	}
	if state.Needs.Has(feature.TexGen) {
		l.Stage = padded(*state.Stage(0))
	}
	for _, i := range v.Lights.Indices[:v.Lights.Len] {
		l.Lights = append(l.Lights, scene.Lights[i].InView)
		l.Shadowed = receives && scene.HasCaster && int(i) == len(scene.Lights)-1
	}
}

// colorFrom makes white those colours of the material that the vertices replace.
func (l *PixelLighting) colorFrom(s vertex.Sources) {
	colors := [...][]float32{l.Material.Diffuse[:], l.Material.Ambient[:], l.Material.Specular[:], l.Material.Emissive[:]}
	for i, source := range [...]vertex.Source{s.Diffuse, s.Ambient, s.Specular, s.Emissive} {
		l.Colored[i] = source == vertex.FromColor1
		if l.Colored[i] {
			kernel.Fill(colors[i], 1)
		}
	}
	if l.Colored == [4]bool{} { // the vertices carry the tint, which is for the first two
		l.Colored = [4]bool{true, true}
	}
}

// padded returns a stage whose matrix takes (generated, 1), however many components are generated and used.
func padded(s vertex.Stage) vertex.Stage {
	switch {
	case s.Count == 0:
		s.Matrix = mgl32.Ident4()
	case s.From == vertex.SphereMap:
		s.Matrix.SetCol(3, s.Matrix.Col(2))
	}
	if s.Count == 1 {
		s.Matrix.SetRow(1, mgl32.Vec4{})
	}
	return s
}

// unprojection returns PixelLighting.Unproject.
func unprojection(s *drawlist.Scene) mgl32.Mat4 {
	size, m := s.Pass.Size(), &s.Projection
	toX, toY := 2/float32(size.X), -2/float32(size.Y)
	if s.Pass.Orthographic {
		toClip := mgl32.Mat4FromRows(mgl32.Vec4{toX, 0, 0, -1}, mgl32.Vec4{0, toY, 0, 1}, mgl32.Vec4{0, 0, -2, 1}, mgl32.Vec4{3: 1})
		return s.FromClip.Mul4(toClip.Mul(m[15]))
	}
	// Clip space's x, y and w are enough, and keep more precision than its z.
	forward := mgl32.Mat4FromRows(m.Row(0).Add(m.Row(3)).Mul(1/toX), m.Row(1).Sub(m.Row(3)).Mul(1/toY), m.Row(3), mgl32.Vec4{3: 1})
	back, _ := geom.Inverse(&forward)
	return back
}
