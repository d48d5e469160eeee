// Animation shows a crowd of skinned figures, smoothed with N-patches, that cross-fade from clip to clip. Give it the path of
// a glTF file for a crowd of your own.
package main

import (
	"fmt"
	"log"
	"os"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/hajimehoshi/ebiten/v2"

	"github.com/camber3d/camber"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/internal/viewer"
)

type game struct {
	engine *camber.Engine
	crowd  *crowd
	camera ecs.Entity
	orbit  viewer.Orbit
	panel  viewer.Panel
}

func newGame(file string) (*game, error) {
	g := &game{engine: camber.New(nil), orbit: viewer.Orbit{Eye: mgl32.Vec3{0.6, 4.4, 11.5}, Target: mgl32.Vec3{0, 0.4, 1}}}
	w, haze := g.engine.World(), components.Hex(0xd9ecd2)
	ground, err := disc(45, components.Hex(0x74b866), haze)
	if err != nil {
		return nil, err
	}
	w.Spawn(ecs.Value(components.Mesh{Geometry: ground}), ecs.Value(components.Material{Look: &components.Look{Unlit: true}}))
	w.Spawn(ecs.Value(components.Light{Color: components.RGB(0.42, 0.41, 0.37)}), ecs.Value(components.At(-3, 5, 5).LookingAt(mgl32.Vec3{})))
	ecs.WriteResource[components.Environment](w).Ambient = components.RGB(0.7, 0.66, 0.66)
	g.camera = w.Spawn(ecs.Value(components.Camera{Sky: components.Sky{Zenith: components.Hex(0x6db3f2), Horizon: haze}}), ecs.Value(g.orbit.Transform()))
	g.crowd, err = newCrowd(w, file)
	if err != nil {
		return nil, err
	}
	g.crowd.resize(32)
	return g, nil
}

// SetScale keeps drags and text the same on every monitor.
func (g *game) SetScale(scale float32) {
	g.orbit.Scale = scale
	g.panel.SetScale(scale)
}

func (g *game) Update() error {
	c := g.crowd
	if step, choices := viewer.Step(ebiten.KeyLeft, ebiten.KeyRight), len(c.clips())+1; step != 0 {
		c.order((c.clip+1+step+choices)%choices - 1)
	}
	c.speed = mgl32.Clamp(c.speed+0.25*float32(viewer.Step(ebiten.KeyDown, ebiten.KeyUp)), -2, 3)
	c.fade = mgl32.Clamp(c.fade+0.25*float32(viewer.Step(ebiten.KeyF, ebiten.KeyG)), 0, 2)
	switch viewer.Step(ebiten.KeyMinus, ebiten.KeyEqual) {
	case -1:
		c.resize(max(len(c.figures)/2, 1))
	case 1:
		c.resize(min(len(c.figures)*2, 1024))
	}
	if viewer.Pressed(ebiten.KeyS) {
		c.setSmooth(!c.smooth)
	}
	g.orbit.Update()
	*ecs.Edit[components.Transform](g.engine.World(), g.camera) = g.orbit.Transform()
	if err := c.update(1 / float32(ebiten.TPS())); err != nil {
		return err
	}
	return g.engine.Update()
}

func (g *game) Draw(screen *ebiten.Image) {
	g.engine.Draw(screen)
	for _, problem := range g.engine.Problems() {
		log.Print(problem)
	}
	c, clip := g.crowd, "as each likes"
	if len(c.clips()) == 0 {
		clip = "the file has none"
	} else if c.clip >= 0 {
		clip = fmt.Sprintf("%q", c.clips()[c.clip].Name)
	}
	g.panel.Draw(screen, viewer.TopLeft, fmt.Sprintf(
		"Left, Right\tclip: %s\nDown, Up\tspeed: %g\nF, G\tcross-fade: %g s\n-, =\tfigures: %d\nS\tN-patches: %s\nDrag, wheel\tlook around",
		clip, c.speed, c.fade, len(c.figures), viewer.OnOff(c.smooth)))
	status := fmt.Sprintf("%d triangles, %.0f frames a second", g.engine.Stats().Triangles, ebiten.ActualFPS())
	if problems := g.engine.Problems(); len(problems) > 0 {
		status += "\n" + problems[0].Error()
	}
	g.panel.Draw(screen, viewer.BottomLeft, status)
}

func main() {
	log.SetFlags(0)
	file := ""
	if len(os.Args) > 2 {
		log.Fatal("usage: animation [FILE]")
	} else if len(os.Args) == 2 {
		file = os.Args[1]
	}
	g, err := newGame(file)
	if err != nil {
		log.Fatal(err)
	}
	for _, warning := range g.crowd.models[0].Warnings {
		log.Print("warning: ", warning)
	}
	viewer.Run("Camber: animation", g)
}
