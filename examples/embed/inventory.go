package main

import (
	"image"
	"image/color"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber"
	"github.com/camber3d/camber/assets"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
)

// inventory shows each find in a slot, and the chosen one large above them. Its camera is orthographic, and as high as the
// panel, so a unit is a device-independent pixel, and models are laid out as sprites would be. It has no background: the 2D
// panel shows through.
type inventory struct {
	maze         *maze
	engine       *camber.Engine
	camera       ecs.Entity
	small, large []ecs.Entity

	held     [6]bool
	chosen   int
	turned   components.Transform // the chosen one's rotation
	dragging bool
	last     image.Point // where the mouse was
}

func newInventory(m *maze, models []*assets.Model) *inventory {
	v := &inventory{maze: m, engine: camber.New(nil)}
	v.camera = v.engine.World().Spawn()
	ecs.WriteResource[components.Environment](v.engine.World()).Ambient = components.Gray(0.35)
	for _, model := range models {
		v.small, v.large = append(v.small, v.engine.Spawn(model)), append(v.large, v.engine.Spawn(model))
	}
	return v
}

// slot returns where a treasure is kept in a panel of some size: three to a row, at the bottom.
func slot(i int, panel image.Point) image.Rectangle {
	size := (panel.X - 10) / 3
	return image.Rect(0, 0, size, size).Add(image.Pt(5+i%3*size, panel.Y-5-(2-i/3)*size)).Inset(4)
}

// showcase returns the room above the slots.
func showcase(panel image.Point) image.Rectangle {
	return image.Rect(0, 40, panel.X, slot(0, panel).Min.Y)
}

// fit returns the transform that makes a model of radius 1 fill most of a rectangle. Pixels count down, and y up.
func fit(area image.Rectangle, rotation mgl32.Quat) components.Transform {
	at := components.At(float32(area.Min.X+area.Max.X)/2, -float32(area.Min.Y+area.Max.Y)/2, 0)
	at.Rotation = rotation
	return at.Scaled(0.45 * float32(min(area.Dx(), area.Dy())))
}

func (v *inventory) update(pointer mouse, panel image.Point, scale float32) error {
	w := v.engine.World()
	hit, _ := v.engine.Pick(pointer.at.X, pointer.at.Y)
	picked := w.Root(hit.Entity)
	tilt := mgl32.QuatRotate(0.35, mgl32.Vec3{1, 0, 0})
	for i, t := range v.maze.treasures {
		held := t.owner != nobody
		if held && !v.held[i] || pointer.clicked && picked == v.small[i] {
			v.chosen, v.turned.Rotation = i, tilt
		}
		v.held[i] = held
	}
	if !v.held[v.chosen] {
		v.chosen = 0
	}

	v.dragging = v.dragging && pointer.down
	if v.dragging {
		moved := pointer.at.Sub(v.last)
		v.turned.Turn(up, 0.012*float32(moved.X)/scale)
		v.turned.Turn(mgl32.Vec3{1, 0, 0}, 0.012*float32(moved.Y)/scale)
	} else {
		v.turned.Turn(v.turned.Rotation.Rotate(up), 0.01)
	}
	v.dragging, v.last = v.dragging || pointer.clicked && picked == v.large[v.chosen], pointer.at

	ecs.Set(w, v.camera, components.Camera{Height: float32(panel.Y), Far: 2 * float32(panel.X), Samples: 2})
	ecs.Set(w, v.camera, components.At(float32(panel.X)/2, -float32(panel.Y)/2, float32(panel.X)))
	for i := range v.small {
		ecs.Set(w, v.small[i], fit(slot(i, panel), tilt))
		ecs.Set(w, v.large[i], fit(showcase(panel), v.turned.Rotation))
		toggle(w, v.small[i], !v.held[i], components.Hidden{})
		toggle(w, v.large[i], i != v.chosen, components.Hidden{})
		toggle(w, v.small[i], picked == v.small[i], highlight(scale))
	}
	return v.engine.Update()
}

// draw puts 2D slots under the models, and the finders' 2D badges over them.
func (v *inventory) draw(c *canvas, area image.Rectangle) {
	fill := func(r image.Rectangle, ink color.Color) { c.fill(r.Add(area.Min), ink) }
	panel := area.Size()
	fill(slot(v.chosen, panel).Inset(-2), treasureColor)
	for i := range v.small {
		fill(slot(i, panel), color.RGBA{28, 33, 48, 255})
	}
	v.engine.Draw(c.part(area))
	for i, t := range v.maze.treasures {
		corner := slot(i, panel).Max
		if t.owner != nobody && t.owner != everybody {
			fill(image.Rectangle{corner.Sub(image.Pt(14, 14)), corner.Sub(image.Pt(4, 4))}, v.maze.players[t.owner].color)
		}
	}
}
