package screen

import (
	"embed"
	"fmt"
	"math"
	"regexp"
	"runtime"
	"strings"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/internal/margin"
	"github.com/camber3d/camber/gpu/internal/texel"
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
	shadowColor
)

// files are the Kage that makes up each job. The last uniform of each list is made of vec4s: Metal rounds the size of their
// struct up to 16 bytes, and Ebitengine does not.
var files = [...][]string{
	fill:         {"fill"},
	resolve:      {"resolve"},
	coarseDepth:  {"depth", "surface", "texture", "cutout", "prepass"},
	fineDepth:    {"depth", "surface", "texture", "cutout", "prepass"},
	countVolumes: {"depth", "volume"},
	litColor:     {"depth", "surface", "texture", "cutout", "light", "color"},
	shadowColor:  {"depth", "surface", "texture", "cutout", "light", "color"},
}

// A variant is a job with the constants that specialise its shader. What the job does not read stays zero.
type variant struct {
	job                               job
	samples                           uint8
	orthographic, ownDepth, projected bool
	textured, cutout                  bool
	tested, written, shadowed         bool
	perPixel, unlit, distant, fogged  bool
	blend                             gpu.Blend
	mipmapped                         bool
	minNearest, magNearest            bool
	wrapU, wrapV                      gpu.Wrap
	generated                         vertex.Coordinates
	custom                            bool
	source                            string // the game's own, if custom
}

func variantOf(job job, s *gpu.Style, p *gpu.DrawnPass) variant {
	v, colors := variant{job: job, orthographic: p.Depth.Flat, ownDepth: s.OwnDepth, cutout: s.Cutoff > 0}, job >= litColor
	if !colors && !v.cutout {
		return v
	}
	v.projected, v.textured = s.Projected, s.Texture.Image != nil
	if v.textured {
		v.mipmapped, v.minNearest, v.magNearest = s.Texture.Sampling()
		v.wrapU, v.wrapV = s.Texture.WrapU, s.Texture.WrapV
	}
	l := s.Lighting
	if l != nil {
		v.perPixel, v.unlit, v.distant, v.generated = true, l.Unlit, l.DistantViewer, l.Stage.From
	}
	if !colors {
		return v
	}
	v.blend, v.tested, v.written, v.shadowed = s.Blend, s.TestDepth, s.WriteDepth, job == shadowColor
	if l != nil {
		v.fogged, v.shadowed = l.Fog.Mode != vertex.NoFog, l.Shadowed && len(p.Volumes) > 0
	}
	if s.PixelShader != nil {
		v.custom, v.source = true, s.PixelShader.Source
	}
	return v
}

// leniency returns how much of a cut-out's edge the job accepts.
func (v *variant) leniency() int {
	switch {
	case !v.cutout || v.job == coarseDepth:
		return margin.CoarseLeniency
	case v.job == fineDepth:
		return margin.FineLeniency
	}
	return margin.ColorLeniency
}

// text returns the variant's declarations. The game's source starts on the first line, so that errors count its lines.
func (v *variant) text() string {
	result := "color"
	if v.custom {
		result = callOf(v.source)
	}
	return v.source + "\n//kage:unit pixels\n" +
		"func " + ownPrefix + "gamesShade(color vec4, uv vec2, pixel vec2, position vec3, normal vec3) vec4 { return " + result + " }\n" +
		withOwnPrefix(v.ownText())
}

// ownPrefix goes before the names that Camber's Kage declares, so that a game's source is free to declare the same.
const ownPrefix = "Camber_"

var identifier = regexp.MustCompile(`\w+`)

func withOwnPrefix(text string) string {
	p := newProgram(declarationsOf(text))
	return identifier.ReplaceAllStringFunc(text, func(name string) string {
		declared := p.functions[name] != nil || p.uniforms[name] != nil || p.aliases[name] != nil || name == "gamesShade"
		if !declared || name == "Fragment" || name == "Texture" {
			return name
		}
		return ownPrefix + name
	})
}

func (v *variant) ownText() string {
	var text strings.Builder
	for _, c := range [...]struct {
		name  string
		value bool
	}{
		{"isFine", v.job == fineDepth}, {"isOrthographic", v.orthographic}, {"hasOwnDepth", v.ownDepth}, {"isProjected", v.projected},
		{"isTextured", v.textured}, {"isCutOut", v.cutout}, {"isTested", v.tested}, {"isWritten", v.written},
		{"isShadowed", v.shadowed}, {"isPerPixel", v.perPixel}, {"isUnlit", v.unlit}, {"isDistant", v.distant}, {"isFogged", v.fogged},
		{"isBlended", v.blend != gpu.Opaque}, {"isAdditive", v.blend == gpu.Additive},
		{"isMipmapped", v.mipmapped}, {"minifiesNearest", v.minNearest}, {"magnifiesNearest", v.magNearest},
		{"repeatsU", v.wrapU == gpu.Repeat}, {"repeatsV", v.wrapV == gpu.Repeat}, {"mirrorsU", v.wrapU == gpu.Mirror}, {"mirrorsV", v.wrapV == gpu.Mirror},
		{"isGenerated", v.generated.Generated()}, {"fromPosition", v.generated == vertex.CameraPosition},
		{"fromNormal", v.generated == vertex.CameraNormal}, {"fromSphere", v.generated == vertex.SphereMap},
	} {
		fmt.Fprintf(&text, "const %s = %t\n", c.name, c.value)
	}
	for _, c := range [...]struct {
		name  string
		value float64
	}{
		{"sampleCount", float64(v.samples)}, {"maxLights", gpu.MaxPixelLights}, {"leniency", float64(v.leniency())},
		{"coarseLevels", margin.CoarseLevels}, {"fineSteps", margin.FineSteps}, {"log2OfE", math.Log2E},
		{"depthTie", margin.DepthTie}, {"depthError", margin.DepthError}, {"coarsestSnap", margin.CoarsestSnap},
		{"coordinateError", margin.CoordinateError}, {"mostTexelError", margin.MostTexelError}, {"texelBias", margin.TexelBias},
		{"filterFade", margin.FilterFade}, {"leastAlpha", margin.LeastAlpha}, {"leastAttenuation", margin.LeastAttenuation},
		{"ditherAcross", texel.DitherAcross}, {"ditherDown", texel.DitherDown}, {"ditherSteps", texel.DitherSteps}, {"ditherOnset", texel.DitherOnset},
	} {
		fmt.Fprintf(&text, "const %s = %v\n", c.name, c.value)
	}
	for _, name := range files[v.job] {
		file, _ := sources.ReadFile(name + ".kage") // if it is missing, nothing compiles
		_, body, _ := strings.Cut(string(file), "package main")
		text.WriteString(body)
	}
	return text.String()
}

const packageClause = "package main; "

type compiled struct {
	shader *ebiten.Shader
	err    error
	// declared lists the uniforms that the game can set.
	declared []string
}

func (r *Renderer) compile(v *variant) compiled {
	c, known := r.shaders[*v]
	if !known {
		text := v.text()
		c.shader, c.err = newShader(text)
		if c.err == nil && v.custom {
			c.err = checkForDrivers(text, capacityOn(runtime.GOOS))
		}
		c.declared = variablesOf(v.source)
		r.shaders[*v] = c
	}
	return c
}

// newShader turns the panics of Kage's compiler into errors.
func newShader(text string) (shader *ebiten.Shader, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("Kage's compiler gave up: %v", cause) //nolint:staticcheck // Kage is a name
		}
	}()
	return ebiten.NewShader([]byte(packageClause + text))
}

func (r *Renderer) builtIn(v *variant) *ebiten.Shader {
	c := r.compile(v)
	if c.err != nil {
		panic(fmt.Sprintf("screen: a built-in shader does not compile; please report this: %+v: %v", *v, c.err))
	}
	return c.shader
}
