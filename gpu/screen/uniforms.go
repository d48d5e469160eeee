package screen

import (
	"math"
	"math/bits"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/internal/margin"
	"github.com/camber3d/camber/gpu/internal/process"
	"github.com/camber3d/camber/internal/reuse"
)

// uniforms holds the shaders' variables; the .kage files say what each means. Ebitengine takes them as a map of any, so the
// maps are made once, of slices into this struct.
type uniforms struct {
	depthScale  [4]float32
	cutout      [4]float32
	dither      [4]float32
	lightCount  [1]float32
	textureSize [4]float32
	fogColor    mgl32.Vec3
	unproject   mgl32.Mat4
	toWorld     mgl32.Mat4
	stage       mgl32.Mat4
	material    [4 * 4]float32
	colored     [4]float32
	ambient     mgl32.Vec4
	fog         [2 * 4]float32
	lights      [gpu.MaxPixelLights * lightFloats]float32

	plain, perPixel, custom map[string]any
	boxed                   reuse.Stock[boxedFloats]
}

const lightFloats = 6 * 4

func newUniforms() *uniforms {
	u := &uniforms{plain: map[string]any{}, perPixel: map[string]any{}, custom: map[string]any{}}
	for name, value := range map[string][]float32{
		"DepthScale": u.depthScale[:], "Cutout": u.cutout[:], "CutoutDither": u.dither[:], "TextureLevels": u.textureSize[:], "FogColor": u.fogColor[:],
	} {
		u.plain[ownPrefix+name], u.perPixel[ownPrefix+name] = value, value
	}
	for name, value := range map[string][]float32{
		"Unprojection": u.unproject[:], "StageMatrix": u.stage[:], "MaterialColors": u.material[:], "MaterialColored": u.colored[:],
		"AmbientAndPower": u.ambient[:], "FogTerms": u.fog[:], "LightRows": u.lights[:], "LightCount": u.lightCount[:], "CameraToWorld": u.toWorld[:],
	} {
		u.perPixel[ownPrefix+name] = value
	}
	return u
}

// boxedFloats is a slice and the same as an interface, which costs an allocation only when its length changes.
type boxedFloats struct {
	values []float32
	boxed  any
}

func (u *uniforms) box(values []float32) any {
	b := u.boxed.Take()
	if b.boxed == nil || len(b.values) != len(values) {
		b.values = make([]float32, len(values))
		b.boxed = b.values
	}
	copy(b.values, values)
	return b.boxed
}

func (u *uniforms) setDepth(p *gpu.DrawnPass) {
	size := p.Viewport.Size().Mul(p.Samples)
	u.depthScale = [4]float32{3: float32(margin.Interpolation(size.X, size.Y))}
	if scale := p.Depth; !scale.Flat {
		u.depthScale[0], u.depthScale[1], u.depthScale[2] = scale.Far, float32(scale.Gain()), 1/scale.Far
	}
}

func (u *uniforms) setTexture(s *sheet, cutoff float32) {
	u.textureSize = [4]float32{float32(s.size.X), float32(s.size.Y), float32(s.levels - 1), float32(bits.Len(uint(s.size.Y)))}
	d := s.dithers.At(cutoff)
	u.dither = [4]float32{d.After, d.Clear, d.Solid}
}

func (u *uniforms) forBatch(v *variant, s *gpu.Style) map[string]any {
	u.cutout = [4]float32{s.Cutoff, float32(margin.Alpha(v.leniency(), s.Cutoff))}
	u.fogColor = s.FogColor
	if !v.perPixel {
		return u.plain
	}
	l, m := s.Lighting, &s.Lighting.Material
	u.unproject, u.toWorld, u.stage, u.ambient, u.fogColor = l.Unproject, l.ToWorld, l.Stage.Matrix, l.Ambient.Vec4(m.Power), l.Fog.Color
	putRows(u.material[:], m.Diffuse, m.Ambient.Vec4(0), m.Specular.Vec4(0), m.Emissive.Vec4(0))
	for i, colored := range l.Colored {
		u.colored[i] = number(colored)
	}
	terms, exponential := process.FogTerms(&l.Fog)
	putRows(u.fog[:], mgl32.Vec3(terms).Vec4(0), mgl32.Vec4{number(exponential), number(l.Fog.Radial)})
	u.lightCount[0] = float32(len(l.Lights))
	for i := range l.Lights {
		light := process.Pack(&l.Lights[i])
		if !light.Spot { // every direction is within the inner cone
			light.CosOuter, light.ConeScale, light.Falloff = -2, 1, 1
		}
		putRows(u.lights[i*lightFloats:],
			mgl32.Vec3(light.Position).Vec4(number(light.Positional)), mgl32.Vec3(light.Axis).Vec4(light.CosOuter),
			mgl32.Vec3(light.Attenuation).Vec4(float32(math.Sqrt(float64(light.RangeSquared)))),
			mgl32.Vec3(light.Diffuse).Vec4(light.ConeScale), mgl32.Vec3(light.Specular).Vec4(light.Falloff), mgl32.Vec3(light.Ambient).Vec4(0))
	}
	return u.perPixel
}

func putRows(dst []float32, rows ...mgl32.Vec4) {
	for i, row := range rows {
		copy(dst[4*i:], row[:])
	}
}

func number(b bool) float32 {
	if b {
		return 1
	}
	return 0
}
