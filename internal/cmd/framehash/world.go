package main

import (
	"fmt"
	"image"
	"log"
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets"
	c "github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/systems"
	"github.com/camber3d/camber/tessellate"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

// playWorld draws entities.
func playWorld(d dice, options gpu.Options, r recorder) {
	options.Mask = d.mask()
	device, w := must(gpu.NewDevice(gpu.Mixed, &options)), ecs.NewWorld(&ecs.Options{Workers: options.Workers})
	defer device.Close()
	defer w.Close()
	pipeline := systems.NewPipeline(w, device)
	*ecs.WriteResource[c.Environment](w) = c.Environment{
		Fog: d.fog(), Detail: rarely(d, 3, gpu.Detail{Budget: 3000}, gpu.Detail{Tolerance: 2, LongestEdge: 30, Least: 2, Most: 9}),
	}
	root := ecs.ChildOf(w.Spawn(ecs.Value(c.Transform{Position: rarely(d, 8, d.point(1e5))})))
	for range pick(d, 0, 1, 3, 10) {
		light := c.Light{Kind: pick(d, c.Directional, c.Point, c.Spot), Range: rarely[float32](d, 2, 6), Shadows: d.oneIn(3)}
		w.Spawn(root, ecs.Value(light), ecs.Value(c.Transform{Position: d.point(6)}.LookingAt(mgl32.Vec3{})))
	}
	var cameras []ecs.Entity
	for range pick(d, 0, 1, 1, 1, 2) {
		camera := c.Camera{
			Height: rarely[float32](d, 4, 9), Far: rarely[float32](d, 4, 12), Samples: d.IntN(3), Sky: rarely(d, 5, c.Sky{Zenith: c.Gray(0.5)}),
			Viewport: rarely(d, 4, c.Viewport{X: 0.2, Width: 0.7, Height: 0.9}),
		}
		if d.oneIn(8) {
			camera.Target = image.NewRGBA(image.Rect(0, 0, 64, 48))
		}
		cameras = append(cameras, w.Spawn(root, ecs.Value(camera), ecs.Value(c.Transform{Position: d.point(9)}.LookingAt(d.point(2)))))
	}
	look := d.look()
	for range 1 + d.IntN(10) {
		if d.oneIn(2) {
			look = d.look()
		}
		d.spawn(w, root, look)
	}
	for range framesPerScene {
		ecs.WriteResource[c.Debug](w).Axes(mgl32.Ident4(), rarely[float32](d, 2, 3))
		fmt.Fprintln(r, pipeline.Update(0.1))
		r.frame(pipeline.Frame(240, 160))
		fmt.Fprintln(r, pipeline.Problems())
		fmt.Fprintln(r, fmt.Sprint(pipeline.Pick(image.Pt(100+d.IntN(40), 60+d.IntN(40)), 0)))
		for _, camera := range cameras {
			at := ecs.Edit[c.Transform](w, camera)
			at.Position = at.Position.Add(d.point(pick[float32](d, 0.01, 1)))
		}
	}
}

func (d dice) look() *c.Look {
	s := d.state()
	return &c.Look{
		Color: c.RGBA(1, d.Float32(), 1, 0.7), Specular: rarely(d, 2, c.Gray(0.5)), PerPixel: d.oneIn(3), NoFog: d.oneIn(8),
		Billboard: rarely(d, 8, c.FacingBillboard, c.UprightBillboard), Sources: s.Vertex.Sources, Texture: s.Texture, Coordinates: s.Vertex.Stages[0],
		Unlit: s.Vertex.Unlit, FlatShading: s.FlatShading, DistantViewer: s.Vertex.DistantViewer, Cull: s.Cull, Blend: s.Blend, Cutoff: s.Cutoff,
		Depth: s.Depth, ClipPlanes: s.ClipPlanes, Fill: s.Fill, LineWidth: s.LineWidth, Points: s.Points,
		VertexShader: s.Vertex.Shader, GeometryShader: s.GeometryShader, PixelShader: s.PixelShader,
	}
}

func (d dice) spawn(w *ecs.World, root ecs.Component, look *c.Look) {
	at := c.Transform{Position: d.point(4), Scale: rarely(d, 3, c.Stretch(-1, 2, 1), c.Uniform(5), c.Stretch(1, 0, 1))}.Turned(d.point(1), 2)
	e := w.Spawn(root, ecs.Value(at), ecs.Value(c.Material{Look: look, Tint: rarely(d, 3, c.RGB(1, 0.5, 0.2))}))
	if d.oneIn(4) {
		ecs.Set(w, e, c.Outline{Color: rarely(d, 3, c.RGBA(1, 0, 0, 0.5)), Crease: rarely[float32](d, 2, 0.2)})
	}
	segments := rarely(d, 3, 1, 3)
	if d.oneIn(3) {
		ecs.Set(w, e, c.Patch{Surface: pick(d, assets.Teapot, bigTerrain, func() *tessellate.Surface { return assets.Torus(1, 0.3) })(), Segments: segments})
		return
	}
	smooth := d.oneIn(4)
	data := d.ball(pick(d, 3, 12, rarely(d, 2, 50)+2), smooth)
	ecs.Set(w, e, c.Mesh{Geometry: must(gpu.NewGeometry(data)), Smooth: smooth, Segments: segments, NoShadow: d.oneIn(5)})
	if d.oneIn(4) {
		ecs.Set(w, e, c.Morph{Weights: []float32{d.Float32()}})
	}
	if d.oneIn(4) {
		ecs.Set(w, e, c.Skin{Joints: []ecs.Entity{e, w.Spawn(ecs.ChildOf(e), ecs.Value(c.At(0.3, 0.5, 0)))}})
	}
}

// bigTerrain has several sections.
func bigTerrain() *tessellate.Surface {
	heights := make([][]float32, 12)
	for row := range heights {
		for column := range heights {
			heights[row] = append(heights[row], float32(row*column%5)/5)
		}
	}
	return must(assets.Terrain(20, 20, heights))
}

// ball returns a grid of some cells a side, wrapped round a sphere. One that is to be smoothed stays small.
func (d dice) ball(cells int, smooth bool) gpu.MeshData {
	if smooth {
		cells = min(cells, 6)
	}
	m, pitch := gpu.MeshData{Topology: d.topology(), Targets: make([]gpu.MorphTarget, 1)}, uint32(cells+1)
	if cells > 12 {
		m.Topology = 0
	}
	for i := range pitch * pitch {
		u, v := float64(i%pitch)/float64(cells), float64(i/pitch)/float64(cells)
		sin, cos := math.Sincos(2 * math.Pi * math.Mod(u, 1))
		y, radius := math.Sincos(math.Pi * (v - 0.5))
		p := mgl32.Vec3{float32(radius * sin), float32(y), float32(radius * cos)}
		m.Positions, m.UVs, m.Colors = append(m.Positions, p), append(m.UVs, mgl32.Vec2{float32(u), float32(v)}), append(m.Colors, d.color())
		m.Joints, m.Weights = append(m.Joints, [4]uint16{0, 1}), append(m.Weights, mgl32.Vec4{float32(1 - v), float32(v)})
		m.Targets[0].Positions = append(m.Targets[0].Positions, d.point(0.1))
		if i%pitch > 0 && i >= pitch {
			m.Indices = append(m.Indices, i-pitch-1, i-pitch, i, i-pitch-1, i, i-1)
		}
	}
	m.Normals, m.Colors = rarely(d, 2, m.Positions), rarely(d, 2, m.Colors)
	return m
}
