// Device draws with a gpu.Device and a screen.Renderer alone, as a Direct3D 9 program would: no engine, and no entities.
//
// It checks the caps, declares its vertices (buffers.go), and draws (scene.go) an indexed floor, vases and stars from patches
// that are cached under handles, and a flag from a dynamic patch. Its keys switch between software and hardware processing,
// and to a lower tier of caps.
package main

import (
	"errors"
	"fmt"
	"image/color"
	"log"
	"math"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/ebitenutil"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/screen"
)

// lowTierLacks is what the lower tier masks out.
const lowTierLacks = gpu.PerPixel | gpu.PositionalLights | gpu.QuinticPatches

const legend = `M         %s
C         cached patches: %s
Up, Down  segments: %d
W         wireframe: %s
T         lower tier of caps: %s

Per-pixel lighting  %s
Point lights        %s
Quintic patches     %s
Draws               %d
Triangles made      %d
Triangles drawn     %d`

type game struct {
	renderer screen.Renderer
	scene    *scene
	settings settings
	lowTier  bool
	plate    *ebiten.Image // for the legend
	scale    float64       // screen pixels to a device-independent pixel
	err      error         // from Draw, which cannot return it
}

func main() {
	g := &game{settings: settings{segments: 10}, plate: ebiten.NewImage(222, 204)}
	ebiten.SetWindowTitle("Camber: device")
	ebiten.SetWindowSize(1024, 640)
	ebiten.SetWindowResizingMode(ebiten.WindowResizingModeEnabled)
	if err := g.openDevice(); err != nil {
		log.Fatal(err)
	}
	if err := ebiten.RunGame(g); err != nil {
		log.Fatal(err)
	}
}

// openDevice makes a device for the tier. Buffers and handles belong to a device, so the scene is made anew.
func (g *game) openDevice() error {
	options := gpu.Options{Backend: &g.renderer}
	if g.lowTier {
		options.Mask = lowTierLacks
	}
	if g.scene != nil {
		g.scene.device.Close()
	}
	device, err := gpu.NewDevice(gpu.Mixed, &options)
	if err != nil {
		return err
	}
	g.scene, err = newScene(device)
	return err
}

func (g *game) Update() error {
	pressed, s := inpututil.IsKeyJustPressed, &g.settings
	s.time += 1 / float32(ebiten.TPS())
	s.software = s.software != pressed(ebiten.KeyM)
	s.uncached = s.uncached != pressed(ebiten.KeyC)
	s.wireframe = s.wireframe != pressed(ebiten.KeyW)
	s.lineWidth = float32(g.scale)
	switch {
	case pressed(ebiten.KeyUp):
		s.segments = min(s.segments+2, 32)
	case pressed(ebiten.KeyDown):
		s.segments = max(s.segments-2, 2)
	case pressed(ebiten.KeyT):
		g.lowTier = !g.lowTier
		return g.openDevice()
	}
	return g.err
}

func (g *game) Draw(screen *ebiten.Image) {
	screen.Fill(color.RGBA{14, 16, 28, 255})
	frame, err := g.scene.draw(screen.Bounds().Size(), g.settings)
	g.err = errors.Join(err, g.renderer.Draw(screen, frame))

	has, s := g.scene.device.Caps().Features.Has, g.settings
	mode := "hardware, lit per pixel"
	if g.scene.device.Mode() == gpu.Software {
		mode = "software, lit per vertex"
	}
	g.drawLegend(screen, fmt.Sprintf(legend,
		mode, yesNo(!s.uncached), s.segments, yesNo(s.wireframe), yesNo(g.lowTier),
		yesNo(has(gpu.PerPixel)), yesNo(has(gpu.PositionalLights)), yesNo(has(gpu.QuinticPatches)),
		frame.Stats.Draws, frame.Stats.Tessellated, frame.Stats.Triangles))
}

// drawLegend prints on a plate and scales that, because the debug font has only one size.
func (g *game) drawLegend(screen *ebiten.Image, text string) {
	g.plate.Fill(color.NRGBA{30, 35, 52, 200})
	ebitenutil.DebugPrintAt(g.plate, text, 8, 6)
	options := ebiten.DrawImageOptions{Filter: ebiten.FilterPixelated}
	options.GeoM.Translate(8, 8)
	options.GeoM.Scale(g.scale, g.scale)
	screen.DrawImage(g.plate, &options)
}

func (g *game) Layout(int, int) (int, int) { return 1, 1 } // Ebitengine calls LayoutF instead

// LayoutF asks for the monitor's real pixels.
func (g *game) LayoutF(width, height float64) (float64, float64) {
	g.scale = ebiten.Monitor().DeviceScaleFactor()
	return max(math.Round(width*g.scale), 1), max(math.Round(height*g.scale), 1)
}

func yesNo(yes bool) string {
	if yes {
		return "yes"
	}
	return "no"
}
