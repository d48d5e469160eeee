package detail

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets"
	c "github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/internal/conformance/rig"
	"github.com/camber3d/camber/internal/testkit"
)

func sin(x float32) float32 { return float32(math.Sin(float64(x))) }

func grey(level float32) mgl32.Vec4 { return mgl32.Vec4{level, level, level, 1} }

// litScene has a sun, and 256 pixels a side.
func litScene(t *testing.T, sun c.Light) *rig.Scene {
	s := rig.NewScene(t, gpu.Options{Workers: 2})
	s.Size = 256
	s.AddSun(sun)
	return s
}

// wantFewWrong builds a scene's levels, and allows some share of its covered pixels to be over 32 levels off.
func wantFewWrong(t *testing.T, s *rig.Scene, share float64) {
	t.Helper()
	s.Pipeline.BuildLevels()
	got, exact := s.BesideExact()
	testkit.Keep(t, "got", got)
	testkit.Keep(t, "exact", exact)
	if wrong := testkit.Differ(t, got, exact, 32) * float64(s.Size*s.Size) / float64(rig.Covered(exact)); wrong > share {
		t.Errorf("%.2f%% of the covered pixels are wrong", 100*wrong)
	}
}

func TestWhatIsPaintedOnVerticesStays(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for name, kind := range map[string]struct {
		look   c.Look
		color  func(x, z float32) mgl32.Vec4
		normal func(x, z float32) vec3
	}{
		"disc":  {color: func(x, z float32) mgl32.Vec4 { return grey(min(float32(int(3*(x*x+z*z))), 1)) }},
		"dots":  {color: func(_, _ float32) mgl32.Vec4 { return grey(min(float32(r.IntN(40)), 1)) }},
		"waves": {color: func(x, z float32) mgl32.Vec4 { return grey(0.5 + sin(12*x)*sin(12*z)/2) }},
		"cut-out": {
			look: c.Look{Cutoff: 0.52}, color: func(x, z float32) mgl32.Vec4 { return mgl32.Vec4{1, 1, 1, 0.5 + sin(9*x)*sin(9*z)/10} },
		},
		"bevel": {normal: func(x, _ float32) vec3 { return vec3{float32(int(x*1.02)) * 2, 1, 0}.Normalize() }},
		"ripples": {
			look:   c.Look{Color: c.Gray(0.2), Specular: c.Gray(1), Shininess: 200},
			normal: func(x, z float32) vec3 { return vec3{sin(25*x)/10 - 0.25, 1, sin(25*z)/10 + 0.55}.Normalize() },
		},
	} {
		t.Run(name, func(t *testing.T) {
			data := assets.Plane(2, 2, 50).Data()
			for i, p := range data.Positions {
				if kind.color != nil {
					data.Colors = append(data.Colors, kind.color(p[0], p[2]))
				} else {
					data.Normals[i] = kind.normal(p[0], p[2])
				}
			}
			s := litScene(t, c.Light{})
			s.Look(vec3{0, 3, 1.5}, vec3{})
			rig.Add(s, c.Mesh{Geometry: rig.Geometry(t, data)}, c.Transform{}, &kind.look)
			wantFewWrong(t, s, 0.02)
		})
	}
}

func TestCloseLayersKeepTheirOrder(t *testing.T) {
	red, blue := &c.Look{Color: c.RGB(1, 0, 0)}, &c.Look{Color: c.RGB(0, 0.3, 1)}
	ground := func(cells int, lift float32) c.Mesh {
		data := assets.Plane(float32(cells), float32(cells), cells).Data()
		for i, p := range data.Positions {
			data.Positions[i][1] = 2*sin(p[0]/8)*sin(p[2]/7) + lift
		}
		data.Normals = nil
		return c.Mesh{Geometry: rig.Geometry(t, data)}
	}
	body := c.Mesh{Geometry: rig.StillBall(t, 32)}
	twice := func(over c.Look) func(*rig.Scene) {
		return func(s *rig.Scene) {
			rig.Add(s, body, c.Transform{}, red)
			s.Frame() // the overlay comes later, as a highlight would
			over.Color, over.Blend = c.RGB(0, 0, 1), gpu.Additive
			rig.Add(s, body, c.Transform{}, &over)
		}
	}
	for name, spawn := range map[string]func(*rig.Scene){
		"road": func(s *rig.Scene) {
			s.Look(vec3{0, 45, 50}, vec3{})
			rig.Add(s, ground(100, 0), c.Transform{}, red)
			rig.Add(s, ground(40, 0.02), c.Transform{}, blue)
		},
		"decal": func(s *rig.Scene) {
			s.Look(vec3{12, 120, 30}, vec3{12, 0, 11})
			s.SetDetail(gpu.Detail{Tolerance: 2})
			rig.Add(s, ground(40, 0), c.Transform{}, red)
			s.Frame()
			rig.Add(s, ground(6, 0), c.At(0, 0.005, 0), blue)
		},
		"shirt": func(s *rig.Scene) {
			s.Look(vec3{0, 0, 15}, vec3{})
			rig.Add(s, body, c.Transform{}, red)
			rig.Add(s, c.Mesh{Geometry: rig.StillBall(t, 40)}, c.Transform{}.Scaled(1.005), blue)
		},
		"flat overlay":   twice(c.Look{FlatShading: true}),
		"shaded overlay": twice(c.Look{VertexShader: plainShader}),
	} {
		t.Run(name, func(t *testing.T) {
			s := litScene(t, c.Light{})
			spawn(s)
			wantFewWrong(t, s, 0.004)
		})
	}
}

func TestAFarCasterKeepsItsNearShadow(t *testing.T) {
	for name, light := range map[string]c.Light{"sun": {Shadows: true}, "lamp": {Kind: c.Point, Shadows: true}} {
		t.Run(name, func(t *testing.T) {
			s := rig.NewScene(t, gpu.Options{})
			s.Size = 256
			s.Look(vec3{0, 5, 3}, vec3{})
			s.Spawn(ecs.Value(light), ecs.Value(c.At(0, 400, 0.01).LookingAt(vec3{})))
			rig.Add(s, c.Mesh{Geometry: assets.Plane(10, 10, 1)}, c.Transform{}, nil)
			rig.Add(s, c.Mesh{Geometry: rig.StillBall(t, 32)}, c.At(0, 150, 0), nil)
			wantFewWrong(t, s, 0.002)
		})
	}
}

func TestABentJointKeepsItsShape(t *testing.T) {
	data := assets.Plane(2, 2, 48).Data()
	for i, p := range data.Positions {
		turn := float32(math.Mod(float64(p[0]+1), 2)) * math.Pi
		data.Normals[i] = vec3{sin(turn), 0, sin(turn + math.Pi/2)}
		data.Positions[i] = data.Normals[i].Mul(0.15).Add(vec3{0, -p[2], 0})
		weight := mgl32.Clamp(0.5-1.5*p[2], 0, 1)
		data.Joints, data.Weights = append(data.Joints, [4]uint16{0, 1}), append(data.Weights, mgl32.Vec4{1 - weight, weight})
	}
	s := litScene(t, c.Light{})
	rod := rig.Add(s, c.Mesh{Geometry: rig.Geometry(t, data)}, c.Transform{}, bothSides)
	s.Skin(rod, c.Transform{}, c.Transform{}.Turned(vec3{0, 0, 1}, math.Pi/2))
	s.Pipeline.BuildLevels()
	wantAlike(t, s, 0.04, 8) // the rod is 19 pixels thick, so half a pixel all along it would be 5%
}
