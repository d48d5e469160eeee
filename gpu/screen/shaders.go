package screen

import (
	"embed"
	"fmt"
	"strings"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/vertex"
)

//go:embed *.kage
var sources embed.FS

// A job is what a shader is for.
type job uint8

const (
	fill job = iota
	resolve
	coarseDepth
	fineDepth
	countVolumes
	litColor
	shadedColor
)

// files are the Kage that makes up each job.
var files = [...][]string{
	fill:         {"fill"},
	resolve:      {"resolve"},
	coarseDepth:  {"depth", "surface", "texture", "prepass"},
	fineDepth:    {"depth", "surface", "texture", "prepass"},
	countVolumes: {"depth", "volume"},
	litColor:     {"depth", "surface", "texture", "light", "color"},
	shadedColor:  {"depth", "surface", "texture", "light", "color"},
}

// A variant is a job with the constants that specialise its shader. What the job does not read stays zero.
type variant struct {
	job                              job
	samples, lights                  uint8
	flat, ownDepth, projected        bool
	textured, cutout                 bool
	tested, written, shadowed        bool
	perPixel, unlit, distant, fogged bool
	blend                            gpu.Blend
	filter                           gpu.Filter
	wrapU, wrapV                     gpu.Wrap
	generated                        vertex.Coordinates
	custom                           bool
	source                           string // the game's own, if custom
}

func variantOf(job job, s *gpu.Style, p *gpu.DrawnPass) variant {
	v, colors := variant{job: job, flat: p.Depth.Flat, ownDepth: s.OwnDepth, cutout: s.Cutoff > 0}, job >= litColor
	if !colors && !v.cutout {
		return v
	}
	if v.projected, v.textured = s.Projected, s.Texture.Image != nil; v.textured {
		v.filter, v.wrapU, v.wrapV = s.Texture.Filter, s.Texture.WrapU, s.Texture.WrapV
	}
	l := s.Lighting
	if l != nil {
		v.perPixel, v.unlit, v.distant, v.generated = true, l.Unlit, l.DistantViewer, l.Stage.From
	}
	if !colors {
		return v
	}
	v.blend, v.tested, v.written, v.shadowed = s.Blend, s.TestDepth, s.WriteDepth, job == shadedColor
	if l != nil {
		v.lights, v.fogged, v.shadowed = uint8(len(l.Lights)), l.Fog.Mode != vertex.NoFog, l.Shadowed && len(p.Volumes) > 0
	}
	if s.PixelShader != nil {
		v.custom, v.source = true, s.PixelShader.Source
	}
	return v
}

// text returns the variant's Kage. The game's source starts on the first line, so that errors count its lines.
func (v *variant) text() []byte {
	var text strings.Builder
	text.WriteString("package main; " + v.source + "\n//kage:unit pixels\n")
	result := "color"
	if v.custom {
		result = callOf(v.source)
	}
	text.WriteString("func gamesShade(color vec4, uv vec2, pixel vec2, position vec3, normal vec3) vec4 { return " + result + " }\n")
	for _, c := range [...]struct {
		name  string
		value bool
	}{
		{"isFine", v.job == fineDepth}, {"isFlat", v.flat}, {"hasOwnDepth", v.ownDepth}, {"isProjected", v.projected},
		{"isTextured", v.textured}, {"isCutOut", v.cutout}, {"isTested", v.tested}, {"isWritten", v.written},
		{"isShadowed", v.shadowed}, {"isPerPixel", v.perPixel}, {"isUnlit", v.unlit}, {"isDistant", v.distant}, {"isFogged", v.fogged},
		{"isOpaque", v.blend == gpu.Opaque}, {"isAdditive", v.blend == gpu.Additive},
		{"isNearest", v.filter == gpu.Nearest}, {"isTrilinear", v.filter == gpu.Trilinear},
		{"repeatsU", v.wrapU == gpu.Repeat}, {"repeatsV", v.wrapV == gpu.Repeat}, {"mirrorsU", v.wrapU == gpu.Mirror}, {"mirrorsV", v.wrapV == gpu.Mirror},
		{"isGenerated", v.generated.Generated()}, {"fromPosition", v.generated == vertex.CameraPosition},
		{"fromNormal", v.generated == vertex.CameraNormal}, {"fromSphere", v.generated == vertex.SphereMap},
	} {
		fmt.Fprintf(&text, "const %s = %t\n", c.name, c.value)
	}
	fmt.Fprintf(&text, "const sampleCount = %d\nconst lightCount = %d\nconst maxLights = %d\n", v.samples, v.lights, gpu.MaxPixelLights)
	for _, name := range files[v.job] {
		file, _ := sources.ReadFile(name + ".kage") // if it is missing, nothing compiles
		_, body, _ := strings.Cut(string(file), "package main")
		text.WriteString(body)
	}
	return []byte(text.String())
}

type compiled struct {
	shader *ebiten.Shader
	err    error
	// declared lists the uniforms that the game can set.
	declared []string
}

func (r *Renderer) compile(v *variant) compiled {
	c, known := r.shaders[*v]
	if !known {
		c.shader, c.err = ebiten.NewShader(v.text())
		c.declared = variablesOf(v.source)
		r.shaders[*v] = c
	}
	return c
}

func (r *Renderer) builtIn(v *variant) *ebiten.Shader {
	c := r.compile(v)
	if c.err != nil {
		panic(fmt.Sprintf("screen: a built-in shader does not compile; please report this: %+v: %v", *v, c.err))
	}
	return c.shader
}
