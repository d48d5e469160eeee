package main

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets"
	"github.com/camber3d/camber/assets/model"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/tessellate"
)

var polished = &components.Look{Specular: components.Gray(0.7), Shininess: 40, PerPixel: true}

// treasureModels are in the order of their names. Each lies about the origin, within a radius of 1.
func treasureModels() []*assets.Model {
	gold, ruby, whole := components.Hex(0xffc233), components.Hex(0xe8304c), components.Transform{}

	upright := components.At(0, -0.2, 0)
	upright.Turn(mgl32.Vec3{1, 0, 0}, math.Pi/2)

	crown := []model.Node{part(gold, whole, lathe(assets.Straight, mgl32.Vec2{0.6, -0.45}, mgl32.Vec2{0.72, -0.45}, mgl32.Vec2{0.74, -0.1},
		mgl32.Vec2{0.62, -0.1}, mgl32.Vec2{0.6, -0.45}))}
	point, pearl := lathe(assets.Straight, mgl32.Vec2{0, -0.25}, mgl32.Vec2{0.17, 0}, mgl32.Vec2{0, 0.65}), assets.Sphere(0.09)
	for i := range 8 {
		p := mgl32.Rotate3DY(float32(i) * math.Pi / 4).Mul3x1(mgl32.Vec3{0.68, 0, 0})
		crown = append(crown, part(gold, components.At(p[0], -0.15, p[2]), point), part(ruby, components.At(p[0], 0.5, p[2]), pearl))
	}

	return []*assets.Model{
		{Nodes: []model.Node{part(components.Hex(0x7cc8e8), components.At(0, -0.55, 0).Scaled(0.56), assets.Teapot())}},
		{Nodes: []model.Node{part(gold, whole, lathe(assets.Smooth, []mgl32.Vec2{
			{0, -0.84}, {0.3, -0.85}, {0.42, -0.8}, {0.2, -0.7}, {0.08, -0.45}, {0.12, -0.15}, {0.42, 0.15}, {0.52, 0.7}, {0.49, 0.8},
			{0.45, 0.7}, {0.36, 0.22}, {0, 0.02},
		}...))}},
		{Nodes: []model.Node{
			part(components.Hex(0xe0e6f0), upright, assets.Torus(0.58, 0.2)), gem(ruby, components.At(0, 0.66, 0).Scaled(0.42)),
		}},
		{Nodes: []model.Node{gem(components.Hex(0x30d890), whole)}},
		{Nodes: crown},
		{Nodes: []model.Node{
			part(components.Hex(0xb070ff), whole, lathe(assets.Smooth, []mgl32.Vec2{
				{0, -0.9}, {0.14, -0.7}, {0.6, -0.25}, {0.7, 0}, {0.5, 0.2}, {0.12, 0.35}, {0.08, 0.75}, {0, 0.85},
			}...)),
			part(gold, components.At(0, -0.05, 0), assets.Torus(0.7, 0.12)),
		}},
	}
}

// pawn stands on the origin, and looks toward +z.
func pawn(color components.Color) *assets.Model {
	body, eye := lathe(assets.Smooth, []mgl32.Vec2{{0, 0}, {0.28, 0.08}, {0.3, 0.4}, {0.22, 0.7}, {0, 0.82}}...), assets.Sphere(0.07)
	pupil, ink := assets.Sphere(0.04), components.Gray(0.08)
	return &assets.Model{Nodes: []model.Node{
		part(color, components.Transform{}, body),
		part(components.Gray(1), components.At(-0.1, 0.6, 0.22), eye), part(components.Gray(1), components.At(0.1, 0.6, 0.22), eye),
		part(ink, components.At(-0.1, 0.625, 0.26), pupil), part(ink, components.At(0.1, 0.625, 0.26), pupil),
	}}
}

func part(color components.Color, at components.Transform, s *tessellate.Surface) model.Node {
	return model.Node{Transform: at, Patch: components.Patch{Surface: s}, Material: components.Material{Look: polished, Tint: color}}
}

func lathe(join assets.Join, points ...mgl32.Vec2) *tessellate.Surface {
	return must(assets.Lathe(assets.Profile{Points: points, Join: join}))
}

// gem is a mesh with eight facets in each of its bands.
func gem(color components.Color, at components.Transform) model.Node {
	var m gpu.MeshData
	bands := []mgl32.Vec3{{0, -0.75, 0}, {0.85, 0.2, 0}, {0.5, 0.58, 0}, {0, 0.58, 0}}
	for i := range 8 {
		from, to := mgl32.Rotate3DY(float32(i)*math.Pi/4), mgl32.Rotate3DY(float32((i+1)%8)*math.Pi/4)
		for k, upper := range bands[1:] {
			a, b, c, d := from.Mul3x1(bands[k]), to.Mul3x1(bands[k]), to.Mul3x1(upper), from.Mul3x1(upper)
			m.Positions = append(m.Positions, a, b, c, a, c, d)
		}
	}
	return model.Node{
		Transform: at, Mesh: components.Mesh{Geometry: must(gpu.NewGeometry(assets.WithNormals(m, 0)))},
		Material: components.Material{Look: polished, Tint: color},
	}
}

// must is for shapes that are made in code, where an error is the programmer's.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
