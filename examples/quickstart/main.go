// Quickstart spins a loaded model beside a curved one. Click either to outline it.
package main

import (
	"embed"
	"log"
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/ebitenutil"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"github.com/camber3d/camber"
	"github.com/camber3d/camber/assets"
	c "github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
)

//go:embed gem.obj
var files embed.FS

// Spin is the game's own component, in radians a second.
type Spin struct{ Speed float32 }

func spin(w *ecs.World) {
	seconds := ecs.ReadResource[c.Clock](w).Delta
	transforms, spins := ecs.Write[c.Transform](w), ecs.Read[Spin](w)
	for _, row := range w.Query(transforms, spins).All() {
		transforms.At(row).Turn(mgl32.Vec3{0, 1, 0}, spins.At(row).Speed*seconds)
	}
}

type game struct {
	engine *camber.Engine
	picked ecs.Entity
	hint   *ebiten.Image
	scale  float64 // screen pixels to a device-independent pixel
}

func (g *game) Update() error {
	if inpututil.IsMouseButtonJustPressed(ebiten.MouseButtonLeft) {
		ecs.Remove[c.Outline](g.engine.World(), g.picked)
		if hit, ok := g.engine.Pick(ebiten.CursorPosition()); ok {
			g.picked = hit.Entity
			ecs.Set(g.engine.World(), g.picked, c.Outline{Color: c.Hex(0xffd040)})
		}
	}
	if outline := ecs.Edit[c.Outline](g.engine.World(), g.picked); outline != nil {
		outline.Width = 3 * float32(g.scale)
	}
	return g.engine.Update()
}

func (g *game) Draw(screen *ebiten.Image) {
	g.engine.Draw(screen)
	for _, problem := range g.engine.Problems() {
		log.Print(problem)
	}
	options := ebiten.DrawImageOptions{Filter: ebiten.FilterPixelated}
	options.GeoM.Scale(g.scale, g.scale)
	screen.DrawImage(g.hint, &options)
}

func (g *game) Layout(int, int) (int, int) { return 1, 1 } // Ebitengine calls LayoutF instead

// LayoutF asks for the monitor's real pixels.
func (g *game) LayoutF(width, height float64) (float64, float64) {
	g.scale = ebiten.Monitor().DeviceScaleFactor()
	return max(math.Round(width*g.scale), 1), max(math.Round(height*g.scale), 1)
}

func main() {
	model, err := assets.Load(files, "gem.obj")
	if err != nil {
		log.Fatal(err)
	}
	engine := camber.New(nil)
	w := engine.World()

	gem := engine.Spawn(model)
	ecs.Set(w, gem, c.At(-2, 1, 0))
	ecs.Set(w, gem, Spin{1})

	glaze := &c.Look{Color: c.Hex(0x3f8fb5), Specular: c.Gray(0.6)}
	w.Spawn(ecs.Value(c.Patch{Surface: assets.Teapot()}), ecs.Value(c.Material{Look: glaze}),
		ecs.Value(c.At(1.3, 0, 0)), ecs.Value(Spin{-0.5}))
	w.Spawn(ecs.Value(c.Light{}), ecs.Value(c.At(-2, 4, 3).LookingAt(mgl32.Vec3{})))
	w.Spawn(ecs.Value(c.Camera{Background: c.Hex(0x1b2028)}), ecs.Value(c.At(0, 3, 7).LookingAt(mgl32.Vec3{0, 1, 0})))

	engine.Updates().Add(ecs.System{
		Name:   "spin",
		Access: []ecs.Access{ecs.Writes[c.Transform](), ecs.Reads[Spin](), ecs.Reads[c.Clock]()},
		Run:    spin,
	})

	hint := ebiten.NewImage(170, 16)
	ebitenutil.DebugPrint(hint, "Click a shape to outline it")
	if err := ebiten.RunGame(&game{engine: engine, hint: hint}); err != nil {
		log.Fatal(err)
	}
}
