package vertex_test

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"github.com/camber3d/camber/gpu/vertex"
)

// This file is Direct3D's fixed function as its documentation gives it, mirrored in z, one vertex at a time in float64.

type inputVertex struct {
	Position, Normal [2]vec3
	Weights          vec3
	Indices          [4]uint8
	Colors           [2]vec4
	Sets             [4]vec4 // set i has i+1 coordinates
}

type outputVertex struct {
	clip, diffuse, specular mgl64.Vec4 // fog is in the alpha of specular
	stages                  [vertex.MaxStages]mgl64.Vec4
	// touchy says that the lighting is within rounding of one of its steps.
	touchy bool
}

type oracle struct {
	vertex.State
	worlds           []mgl32.Mat4
	view, projection mgl32.Mat4
	lights           []vertex.Light
}

func wide3(v vec3) mgl64.Vec3 { return mgl64.Vec3{float64(v[0]), float64(v[1]), float64(v[2])} }
func wide4(v vec4) mgl64.Vec4 { return wide3(v.Vec3()).Vec4(float64(v[3])) }

func wideMatrix(m mgl32.Mat4) (wide mgl64.Mat4) {
	for i, x := range m {
		wide[i] = float64(x)
	}
	return wide
}

func (o *oracle) run(in *inputVertex) (out outputVertex) {
	p, n := o.toCamera(in)
	eye := p.Mul(-1).Normalize()
	if o.DistantViewer {
		eye = mgl64.Vec3{0, 0, 1}
	}
	out.clip, out.diffuse, out.specular = wideMatrix(o.projection).Mul4x1(p.Vec4(1)), wide4(in.Colors[0]), wide4(in.Colors[1])
	if !o.Unlit {
		o.light(&out, in, p, n, eye)
	}
	if !o.Specular {
		out.specular = mgl64.Vec4{}
	}
	out.specular[3] = o.fog(in, p)
	for i := range out.stages {
		out.stages[i] = o.coordinates(i, in, p, n, eye)
	}
	return out
}

func (o *oracle) toCamera(in *inputVertex) (p, n mgl64.Vec3) {
	position, normal := wide3(in.Position[0]), wide3(in.Normal[0])
	f := float64(o.TweenFactor)
	if o.Tween {
		position, normal = position.Mul(1-f).Add(wide3(in.Position[1]).Mul(f)), normal.Mul(1-f).Add(wide3(in.Normal[1]).Mul(f))
	}
	left := 1.0
	for k := range max(o.Blend.Matrices, 1) {
		weight, index := left, k
		if k < o.Blend.Matrices-1 {
			weight = float64(in.Weights[k])
		}
		if o.Blend.Indexed && o.Blend.Matrices > 0 {
			index = int(in.Indices[k])
		}
		m := wideMatrix(o.view).Mul4(wideMatrix(o.worlds[index]))
		p, n = p.Add(m.Mul4x1(position.Vec4(1)).Vec3().Mul(weight)), n.Add(m.Mat3().Inv().Transpose().Mul3x1(normal).Mul(weight))
		left -= weight
	}
	if o.NormalizeNormals {
		n = n.Normalize()
	}
	return p, n
}

func (o *oracle) light(out *outputVertex, in *inputVertex, p, n, eye mgl64.Vec3) {
	ambient, view := wide3(o.Ambient), wideMatrix(o.view)
	var diffuse, specular mgl64.Vec3
	touch := func(a, b float64) { out.touchy = out.touchy || math.Abs(a-b) < 1e-3 }
	for _, l := range o.lights {
		axis := view.Mat3().Mul3x1(wide3(l.Direction)).Normalize().Mul(-1)
		toLight, k := axis, 1.0
		if l.Kind != vertex.Directional {
			toLight = view.Mul4x1(wide3(l.Position).Vec4(1)).Vec3().Sub(p)
			d := toLight.Len()
			touch(d, float64(l.Range))
			if d > float64(l.Range) {
				continue
			}
			toLight, k = toLight.Normalize(), 1/wide3(l.Attenuation).Dot(mgl64.Vec3{1, d, d * d})
		}
		if rho, inner, outer := axis.Dot(toLight), math.Cos(float64(l.Inner)/2), math.Cos(float64(l.Outer)/2); l.Kind == vertex.Spot && rho <= inner {
			touch(rho, outer)
			if rho <= outer {
				continue
			}
			k *= math.Pow((rho-outer)/(inner-outer), float64(l.Falloff))
		}
		facing, half := n.Dot(toLight), n.Dot(eye.Add(toLight).Normalize())
		touch(min(facing, half), 0)
		ambient, diffuse = ambient.Add(wide3(l.Ambient).Mul(k)), diffuse.Add(wide3(l.Diffuse).Mul(k*max(facing, 0)))
		if facing > 0 && half > 0 {
			specular = specular.Add(wide3(l.Specular).Mul(k * math.Pow(half, float64(o.Material.Power))))
		}
	}
	term := func(source, byDefault vertex.Source, material vec4) mgl64.Vec4 {
		if source == vertex.DefaultSource {
			source = byDefault
		}
		return wide4([...]vec4{vertex.FromMaterial: material, vertex.FromColor1: in.Colors[0], vertex.FromColor2: in.Colors[1]}[source])
	}
	m, from := &o.Material, &o.Sources
	cd, cs := term(from.Diffuse, vertex.FromColor1, m.Diffuse), term(from.Specular, vertex.FromColor2, m.Specular.Vec4(0))
	ca, ce := term(from.Ambient, vertex.FromMaterial, m.Ambient.Vec4(0)), term(from.Emissive, vertex.FromMaterial, m.Emissive.Vec4(0))
	for i := range 3 {
		out.diffuse[i], out.specular[i] = min(ce[i]+ca[i]*ambient[i]+cd[i]*diffuse[i], 1), min(cs[i]*specular[i], 1)
	}
	out.diffuse[3] = cd[3]
}

func (o *oracle) fog(in *inputVertex, p mgl64.Vec3) float64 {
	d, start, end, density := math.Abs(p[2]), float64(o.Fog.Start), float64(o.Fog.End), float64(o.Fog.Density)
	if o.Fog.Radial {
		d = p.Len()
	}
	switch o.Fog.Mode {
	case vertex.LinearFog:
		return mgl64.Clamp((end-d)/(end-start), 0, 1)
	case vertex.ExpFog:
		return math.Exp(-d * density)
	case vertex.Exp2Fog:
		return math.Exp(-d * density * d * density)
	}
	return float64(in.Colors[1][3])
}

func (o *oracle) coordinates(i int, in *inputVertex, p, n, eye mgl64.Vec3) mgl64.Vec4 {
	var stage vertex.Stage
	if i < len(o.Stages) {
		stage = o.Stages[i]
	}
	reflection, values := n.Mul(2*eye.Dot(n)).Sub(eye), []float64{0, 0}
	switch stage.From {
	case vertex.CameraPosition:
		values = p[:]
	case vertex.CameraNormal:
		values = n[:]
	case vertex.CameraReflection:
		values = reflection[:]
	case vertex.SphereMap:
		length := reflection.Add(mgl64.Vec3{0, 0, 1}).Len()
		values = []float64{reflection[0]/(2*length) + 0.5, reflection[1]/(2*length) + 0.5}
	default:
		if stage.From != vertex.OwnSet {
			i = int(stage.From - vertex.Set0)
		}
		if i < len(in.Sets) {
			set := wide4(in.Sets[i])
			values = set[:i+1]
		}
	}
	if stage.Count > 0 {
		var padded mgl64.Vec4
		copy(padded[:], append(values, 1))
		product := wideMatrix(stage.Matrix).Mul4x1(padded)
		values = product[:stage.Count]
	}
	out := mgl64.Vec4{3: 1}
	copy(out[:], values)
	return out
}
