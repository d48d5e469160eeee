// Patches shows every kind of curved surface. Pick one to see its control points, and drag them to edit it. Detail follows
// the view, to within a tolerance in pixels, or is a fixed number of segments.
package main

import (
	"fmt"
	"log"
	"slices"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"github.com/camber3d/camber"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/internal/viewer"
)

// The steps of detail, from coarse to fine.
var (
	tolerances = [...]float32{16, 8, 4, 2, 1, 0.5, 0.25}
	segments   = [...]int{1, 2, 3, 4, 8, 16, 32}
)

type game struct {
	engine *camber.Engine
	camera ecs.Entity
	orbit  viewer.Orbit
	panel  viewer.Panel

	exhibits []exhibit
	entities []ecs.Entity
	look     components.Look
	editor   editor

	chosen, level             int
	glide                     int // ticks until the camera arrives
	closeUp, fixed, wireframe bool
}

func main() {
	g, err := newGame()
	if err != nil {
		log.Fatal(err)
	}
	viewer.Run("Camber: patches", g)
}

func newGame() (*game, error) {
	exhibits, err := buildExhibits()
	if err != nil {
		return nil, err
	}
	g := &game{
		engine: camber.New(nil), orbit: viewer.Orbit{Eye: mgl32.Vec3{0, 14, 18}, Target: overview}, exhibits: exhibits, level: 5,
		look: components.Look{DoubleSided: true, PerPixel: true, Specular: components.Gray(0.35), Shininess: 50},
	}
	w := g.engine.World()
	g.camera = w.Spawn(ecs.Value(components.Camera{FieldOfView: 0.5, Background: components.Hex(0x1c2130)}))
	for i, e := range exhibits {
		g.entities = append(g.entities, w.Spawn(
			ecs.Value(components.Transform{Position: place(i)}), ecs.Value(components.Patch{Surface: e.surface, LongestEdge: e.longestEdge}),
			ecs.Value(components.Material{Look: &g.look, Tint: components.Hex(e.color)}),
		))
	}
	g.editor.spawn(w)
	g.SetScale(1)
	return g, nil
}

var overview = mgl32.Vec3{0, 0.4, 0.3}

func place(i int) mgl32.Vec3 { return mgl32.Vec3{float32(i%4)*3.7 - 5.55, 0, float32(i/4)*4.4 - 4.4} }

// SetScale keeps drags, text, lines and points the same on every monitor.
func (g *game) SetScale(scale float32) {
	g.orbit.Scale = scale
	g.panel.SetScale(scale)
	g.editor.scale = scale
	g.look.LineWidth = scale
}

func (g *game) Update() error {
	w := g.engine.World()
	g.setDetail()
	view, _ := g.engine.View(g.camera)
	if err := g.editor.update(&view, g.exhibits[g.chosen].surface, place(g.chosen)); err != nil {
		return err
	}
	g.choose() // after the editor, so that the click that chooses an exhibit does not also grab one of its points
	if !g.editor.dragging {
		g.orbit.Update()
	}
	ecs.Set(w, g.camera, g.orbit.Transform())
	if err := g.engine.Update(); err != nil {
		return err
	}
	return g.editor.show(w, g.exhibits[g.chosen].surface, place(g.chosen)) // after the update, which clears debug lines
}

func (g *game) choose() {
	was := g.chosen
	if !g.editor.dragging {
		g.chosen = (g.chosen + viewer.Step(ebiten.KeyLeft, ebiten.KeyRight) + len(g.exhibits)) % len(g.exhibits)
	}
	if inpututil.IsMouseButtonJustPressed(ebiten.MouseButtonLeft) && !g.editor.hovering {
		// A ray meets the true surface, however coarsely that is drawn.
		if hit, ok := g.engine.Pick(ebiten.CursorPosition()); ok && slices.Contains(g.entities, hit.Entity) {
			g.chosen = slices.Index(g.entities, hit.Entity)
		}
	}
	if viewer.Toggle(ebiten.KeySpace, &g.closeUp) || g.closeUp && g.chosen != was {
		g.glide = 30
	}
	if g.glide > 0 {
		target, distance := overview, float32(22.6)
		if g.closeUp {
			target, distance = place(g.chosen).Add(mgl32.Vec3{0, 0.4, 0}), 8
		}
		share := 2 / float32(g.glide+1)
		shift := target.Sub(g.orbit.Target).Mul(share)
		g.orbit.Eye, g.orbit.Target = g.orbit.Eye.Add(shift), g.orbit.Target.Add(shift)
		g.orbit.Zoom(1 + share*(distance/g.orbit.Distance()-1))
		g.glide--
	}
}

func (g *game) setDetail() {
	viewer.Toggle(ebiten.KeyA, &g.fixed)
	viewer.Toggle(ebiten.KeyW, &g.wireframe)
	g.level = min(max(g.level+viewer.Step(ebiten.KeyDown, ebiten.KeyUp), 0), len(segments)-1)

	w := g.engine.World()
	ecs.WriteResource[components.Environment](w).Detail.Tolerance = tolerances[g.level]
	for _, e := range g.entities {
		patch := ecs.Edit[components.Patch](w, e)
		patch.Segments = 0
		if g.fixed { // zero is adaptive
			patch.Segments = segments[g.level]
		}
	}
	g.look.Fill = gpu.FillSolid
	if g.wireframe {
		g.look.Fill = gpu.FillWireframe
	}
}

func (g *game) Draw(screen *ebiten.Image) {
	g.engine.Draw(screen)
	for _, problem := range g.engine.Problems() {
		log.Print(problem)
	}
	if view, ok := g.engine.View(g.camera); ok && !g.closeUp {
		for i, e := range g.exhibits {
			g.panel.Label(screen, view, place(i).Add(mgl32.Vec3{0, -0.2, 1.45}), e.name)
		}
	}
	detail := fmt.Sprintf("within %g px", tolerances[g.level])
	if g.fixed {
		detail = fmt.Sprintf("%d segments a span", segments[g.level])
	}
	g.panel.Draw(screen, viewer.TopLeft, fmt.Sprintf(
		"Click, Left, Right\tchoose\nSpace\tclose-up\nDrag, wheel\tmove a point or orbit, zoom\nW\twireframe: %s", viewer.OnOff(g.wireframe)))
	stats := g.engine.Stats()
	g.panel.Draw(screen, viewer.TopRight, fmt.Sprintf("A\tadaptive: %s\nUp, Down\t%s\n\t%d triangles drawn\n\t%d made anew",
		viewer.OnOff(!g.fixed), detail, stats.Triangles, stats.Tessellated))
	g.panel.Draw(screen, viewer.BottomLeft, g.exhibits[g.chosen].name+"\t"+g.exhibits[g.chosen].about)
}
