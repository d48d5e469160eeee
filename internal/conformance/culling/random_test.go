package culling

import (
	"image"
	"math/rand/v2"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets"
	c "github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/gpu/vertex"
	"github.com/camber3d/camber/internal/conformance/rig"
)

// A maze is a random world of walls, doors and small things of every kind. Two of one seed go through the same changes.
type maze struct {
	*rig.Scene
	t             testing.TB
	r             *rand.Rand
	walls, things []ecs.Entity
	joints        []ecs.Entity
	shapes        []ecs.Component
	// Games change these through their pointers.
	wall                  *gpu.Geometry
	wallLooks, thingLooks []*c.Look
}

const mazeReach = 20

func (m *maze) number(reach float32) float32 { return reach * (2*m.r.Float32() - 1) }

func (m *maze) spot() vec3 { return vec3{m.number(mazeReach), 1 + m.number(1), m.number(mazeReach)} }

func pick[T any](m *maze, list []T) T { return list[m.r.IntN(len(list))] }

// lift is a vertex shader that takes a mesh out of its box.
var lift = &vertex.Shader{Margin: 2, Func: func(r *vertex.Run) {
	for i := range r.Position[1] {
		r.Position[1][i] += 2
	}
	r.FixedFunction()
}}

func fence() gpu.Texture {
	img := image.NewRGBA(image.Rect(0, 0, 4, 4))
	for i := range img.Pix {
		img.Pix[i] = uint8(i / 4 % 2 * 255)
	}
	return gpu.Texture{Image: img}
}

// oddLooks are those that cannot occlude, or cannot be hidden as others can.
func oddLooks() []*c.Look {
	return []*c.Look{
		{Blend: gpu.Alpha, Color: c.RGBA(1, 1, 1, 0.5)}, {Texture: fence(), Cutoff: 0.5}, {ClipPlanes: []mgl32.Vec4{{0, 1, 0, -1.5}}},
		{VertexShader: lift}, {Fill: gpu.FillWireframe, LineWidth: 3}, {Depth: gpu.Depth{NoWrite: true}}, {Depth: gpu.Depth{Bias: 0.2}},
		{Billboard: c.UprightBillboard}, {PerPixel: true, DoubleSided: true}, {Texture: fence()},
	}
}

func newMaze(t testing.TB, seed uint64, workers int) *maze {
	m := &maze{Scene: rig.NewScene(t, gpu.Options{Workers: workers}), t: t, r: rand.New(rand.NewPCG(seed, 15)), wall: assets.Box(8, 5, 0.3)}
	m.Size = 96
	m.wallLooks, m.thingLooks = oddLooks(), append(oddLooks(), &c.Look{Depth: gpu.Depth{NoTest: true}}, &c.Look{Points: gpu.Points{Size: 9}})
	for range 15 {
		m.wallLooks, m.thingLooks = append(m.wallLooks, &c.Look{}), append(m.thingLooks, &c.Look{}, &c.Look{Specular: c.Gray(1)})
	}
	corners := []vec3{{}, {1, 1, 0}, {0, 1, 1}}
	m.shapes = []ecs.Component{
		ecs.Value(c.Mesh{Geometry: assets.Box(1, 1, 1)}), ecs.Value(c.Mesh{Geometry: rig.StillBall(t, 8)}), ecs.Value(c.Patch{Surface: assets.Sphere(0.7)}),
		ecs.Value(c.Mesh{Geometry: rig.StillBall(t, 3), Smooth: true}), ecs.Value(c.Mesh{Geometry: assets.Box(1, 0.5, 1)}),
		ecs.Value(c.Mesh{Geometry: rig.Geometry(t, gpu.MeshData{Topology: topology.LineStrip, Positions: corners})}),
		ecs.Value(c.Mesh{Geometry: rig.Geometry(t, gpu.MeshData{Topology: topology.PointList, Positions: corners})}),
	}
	m.AddSun(c.Light{Shadows: seed%3 == 1})
	rig.Add(m.Scene, c.Mesh{Geometry: rig.Hills(t, 50, mazeReach)}, c.Transform{}, nil)
	for range 40 {
		m.walls = append(m.walls, m.add(ecs.Value(c.Mesh{Geometry: m.wall}), pick(m, m.wallLooks)))
	}
	for range 300 {
		m.things = append(m.things, m.add(pick(m, m.shapes), pick(m, m.thingLooks)))
	}
	skinned := ecs.Value(c.Mesh{Geometry: rig.Geometry(t, rig.Ball(6, 8))})
	for range 8 {
		foot := c.Transform{Position: m.spot()}
		m.joints = append(m.joints, m.Skin(m.add(skinned, nil), foot, foot)...)
	}
	m.addCameras(seed)
	return m
}

func (m *maze) add(shape ecs.Component, look *c.Look) ecs.Entity {
	place := c.Transform{Position: m.spot(), Rotation: mgl32.QuatRotate(m.number(3), vec3{0, 1, 0})}
	tint := c.RGB(m.r.Float32(), m.r.Float32(), m.r.Float32())
	return m.Spawn(shape, ecs.Value(place), ecs.Value(c.Material{Look: look, Tint: tint}))
}

func (m *maze) addCameras(seed uint64) {
	m.SetCamera(c.Camera{FieldOfView: 1.2, Samples: int(seed % 5 / 2)})
	if seed%2 == 0 {
		second := c.Camera{Viewport: c.Viewport{X: 0.5, Width: 0.5, Height: 0.45}, Order: 1, Height: float32(seed % 4 * 3), Far: 60}
		m.Spawn(ecs.Value(second), ecs.Value(c.At(0, 2, mazeReach+2)))
	}
}

// step moves the camera, swings some doors, and makes a few changes of any kind.
func (m *maze) step() {
	m.Look(m.spot().Add(vec3{0, 0.8, 0}), m.spot())
	for _, door := range m.walls[:5] {
		ecs.Edit[c.Transform](m.World, door).Turn(vec3{0, 1, 0}, 0.3)
	}
	for _, joint := range m.joints {
		ecs.Edit[c.Transform](m.World, joint).Position[1] += m.number(0.5)
	}
	for range 12 {
		m.change(pick(m, [][]ecs.Entity{m.walls[5:], m.things, m.things}))
	}
	rig.Must(m.t, m.Pipeline.Update(1.0/60))
}

func (m *maze) change(among []ecs.Entity) {
	i := m.r.IntN(len(among))
	e := among[i]
	switch m.r.IntN(11) {
	case 0:
		m.Despawn(e)
		among[i] = m.add(pick(m, m.shapes), nil)
	case 1:
		ecs.Set(m.World, e, c.Hidden{})
	case 2:
		ecs.Remove[c.Hidden](m.World, e)
	case 3:
		ecs.Set(m.World, e, c.Outline{Width: 4})
	case 4:
		ecs.Set(m.World, e, c.Material{Look: pick(m, m.thingLooks)})
	case 5:
		ecs.Remove[c.Mesh](m.World, e)
		ecs.Set(m.World, e, pick(m, m.shapes))
	case 6:
		*pick(m, m.wallLooks) = *pick(m, m.wallLooks)
	case 7:
		*pick(m, m.thingLooks) = *pick(m, m.thingLooks)
	case 8:
		shift := m.number(2)
		rig.Must(m.t, m.wall.Edit(func(data *gpu.MeshData) {
			for i := range data.Positions {
				data.Positions[i][0] += shift
			}
		}))
	default:
		ecs.Set(m.World, e, c.Transform{Position: m.spot()})
	}
}
