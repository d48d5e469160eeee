// Topologies shows every way to read a list of vertices as points, lines, triangles and patches. Numbers give the order of
// the vertices. In each triangle a geometry shader draws an arrow that starts at its leading vertex and follows its winding.
// Backs are dark. A grey dot on its own is a control point, or an adjacent vertex, which shaders see but which is never drawn.
package main

import (
	"fmt"
	"log"
	"math"
	"strconv"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/hajimehoshi/ebiten/v2"

	"github.com/camber3d/camber"
	"github.com/camber3d/camber/assets"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/internal/viewer"
)

type game struct {
	engine *camber.Engine
	camera ecs.Entity
	orbit  viewer.Orbit
	panel  viewer.Panel

	figures                     []figure
	fronts, edges, arrows, dots components.Look
	burst                       burst
	cut                         bool
}

func main() { viewer.Run("Camber: topologies", newGame()) }

func newGame() *game {
	g := &game{
		engine: camber.New(nil), orbit: viewer.Orbit{Eye: mgl32.Vec3{0, -0.3, 13.6}, Target: mgl32.Vec3{0, -0.3, 0}},
		figures: figures(), fronts: components.Look{Unlit: true},
	}
	w := g.engine.World()
	g.camera = w.Spawn(ecs.Value(components.Camera{Background: components.Hex(0x232838)}))

	// One geometry is drawn several times over, in different looks. SetScale gives them their widths.
	nearer := gpu.Depth{Bias: 0.002}
	backs := &components.Look{Unlit: true, Color: components.Gray(0.3), Cull: gpu.CullFront}
	g.edges = components.Look{Unlit: true, Color: components.Gray(0.15), Fill: gpu.FillWireframe, Cull: gpu.CullNone, Depth: nearer}
	g.arrows = components.Look{Unlit: true, Depth: nearer, GeometryShader: &topology.Shader{Func: arrow, Output: topology.LineStrip}}
	g.dots = components.Look{Unlit: true, Color: components.Gray(0.6), Depth: gpu.Depth{Bias: -0.002}}
	for i := range g.figures {
		f := &g.figures[i]
		draw := func(geometry *gpu.Geometry, looks ...*components.Look) {
			for _, look := range looks {
				w.Spawn(ecs.Value(components.Transform{Position: cell(i)}), ecs.Value(components.Mesh{Geometry: geometry, Segments: 6}),
					ecs.Value(components.Material{Look: look}))
			}
		}
		draw(&f.geometry, &g.fronts)
		draw(&f.dots, &g.dots)
		switch f.topology.Kind() {
		case topology.Triangles:
			draw(&f.geometry, backs, &g.edges, &g.arrows)
		case topology.Patches:
			draw(&f.geometry, backs, &g.edges)
		}
	}
	w.Spawn(
		ecs.Value(components.Transform{Position: cell(len(g.figures))}), ecs.Value(components.Patch{Surface: assets.Sphere(0.75), Segments: 3}),
		ecs.Value(components.Material{Look: &components.Look{
			Color: components.Hex(0xffb04a), GeometryShader: &topology.Shader{Func: g.burst.shade, Output: topology.TriangleStrip, Margin: 0.4},
			Cull: gpu.CullNone,
		}}),
	)
	g.buildFigures()
	g.SetScale(1)
	return g
}

func (g *game) buildFigures() {
	for i := range g.figures {
		if err := g.figures[i].build(g.cut); err != nil {
			log.Fatal(err)
		}
	}
}

// cell returns the middle of a place on the wall.
func cell(i int) mgl32.Vec3 { return mgl32.Vec3{float32(i%4)*4.1 - 6.15, 3.1 - float32(i/4)*3.15, 0} }

// SetScale keeps drags, text, lines and points the same on every monitor.
func (g *game) SetScale(scale float32) {
	g.orbit.Scale = scale
	g.panel.SetScale(scale)
	g.fronts.LineWidth, g.fronts.Points.Size = 5*scale, 12*scale
	g.edges.LineWidth, g.arrows.LineWidth = 1.5*scale, 1.5*scale
	g.dots.Points.Size = 6 * scale
}

func (g *game) Update() error {
	viewer.Toggle(ebiten.KeyF, &g.fronts.FlatShading)
	if viewer.Toggle(ebiten.KeyC, &g.cut) {
		g.buildFigures()
	}
	w := g.engine.World()
	g.burst.seconds = ecs.ReadResource[components.Clock](w).Elapsed
	g.orbit.Update()
	ecs.Set(w, g.camera, g.orbit.Transform())
	return g.engine.Update()
}

func (g *game) Draw(screen *ebiten.Image) {
	// A narrow window gets a wider angle, so that the whole wall stays in view.
	tallness := float64(screen.Bounds().Dy()) / float64(screen.Bounds().Dx())
	ecs.Edit[components.Camera](g.engine.World(), g.camera).FieldOfView = float32(2 * math.Atan(max(0.41, 0.62*tallness)))
	g.engine.Draw(screen)
	for _, problem := range g.engine.Problems() {
		log.Print(problem)
	}
	if view, ok := g.engine.View(g.camera); ok {
		above := mgl32.Vec3{0, 1.55, 0}
		for i := range g.figures {
			f := &g.figures[i]
			g.panel.Label(screen, view, cell(i).Add(above), f.topology.String())
			for number, p := range f.points {
				g.panel.Label(screen, view, cell(i).Add(beside(p)), strconv.Itoa(number))
			}
		}
		g.panel.Label(screen, view, cell(len(g.figures)).Add(above), "a geometry shader")
	}
	g.panel.Draw(screen, viewer.BottomLeft, fmt.Sprintf("C\tcut the strips and the fan: %s\nF\tflat shading, from the leading vertex: %s",
		viewer.OnOff(g.cut), viewer.OnOff(g.fronts.FlatShading)))
	g.panel.Draw(screen, viewer.BottomRight, "Drag\torbit, to see the backs\nWheel\tzoom")
}

// beside moves a label off its vertex, away from the middle of the figure.
func beside(p mgl32.Vec2) mgl32.Vec3 {
	if p[1] > 0 {
		return mgl32.Vec3{p[0], p[1] + 0.27, 0}
	}
	return mgl32.Vec3{p[0], p[1] - 0.27, 0}
}
