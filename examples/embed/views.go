package main

import (
	"image"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber"
	"github.com/camber3d/camber/assets"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
)

var up = mgl32.Vec3{0, 1, 0}

// The marker has a layer of its own, so that it does not get in the way of the mouse.
const mazeLayer, markerLayer components.Layers = 1, 2

// views shows the maze in 3D, with a camera for each player. A tile is a unit of x and z.
type views struct {
	maze           *maze
	engine         *camber.Engine
	cameras, pawns [2]ecs.Entity
	treasures      []ecs.Entity
	marker         ecs.Entity // on the tile under the mouse
}

// spot is the tile that a click on an entity, or on a part of it, stands for.
type spot struct{ tile image.Point }

func newViews(m *maze, models []*assets.Model) *views {
	v := &views{maze: m, engine: camber.New(nil)}
	w := v.engine.World()
	ecs.WriteResource[components.Environment](w).Ambient = components.RGB(0.56, 0.58, 0.66)
	w.Spawn(ecs.Value(components.At(-3, 5, 2).LookingAt(mgl32.Vec3{})),
		ecs.Value(components.Light{Color: components.RGB(0.58, 0.54, 0.42), Shadows: true}))

	slab, hedge := components.Mesh{Geometry: assets.Plane(1, 1, 1), NoShadow: true}, components.Mesh{Geometry: assets.Box(1, 0.4, 1)}
	for tile := range tiles {
		at, mesh, tint := components.At(float32(tile.X), 0, float32(tile.Y)), slab, components.ColorOf(pathColors[(tile.X+tile.Y)%2])
		if !open(tile) {
			at.Position[1], mesh, tint = 0.2, hedge, components.ColorOf(hedgeColor).Times(1+0.08*float32((tile.X+tile.Y)%2))
		}
		w.Spawn(ecs.Value(at), ecs.Value(mesh), ecs.Value(components.Material{Tint: tint}), ecs.Value(spot{tile}))
	}
	for i, model := range models {
		v.treasures = append(v.treasures, v.engine.Spawn(model))
		ecs.Set(w, v.treasures[i], spot{m.treasures[i].tile})
	}
	v.marker = w.Spawn(ecs.Value(components.Patch{Surface: assets.Torus(0.42, 0.06), NoShadow: true}), ecs.Value(markerLayer),
		ecs.Value(components.Material{Look: &components.Look{Unlit: true, Color: components.Hex(0xff7a1a)}}))

	for i, p := range m.players {
		v.pawns[i] = v.engine.Spawn(pawn(components.ColorOf(p.color)))
		// A viewport is in shares of the image, so the split needs no care when the window changes.
		v.cameras[i] = w.Spawn(ecs.Value(components.Camera{
			Viewport: components.Viewport{X: 0.507 * float32(i), Width: 0.493, Height: 1}, Background: components.Hex(0x1c3040),
		}))
	}
	return v
}

// update copies the game's state to the world, and lets the mouse act on the game.
func (v *views) update(pointer mouse, scale float32) error {
	w := v.engine.World()
	time := float32(ecs.ReadResource[components.Clock](w).Elapsed)
	for i := range v.pawns {
		p := &v.maze.players[i]
		x, z := p.position()
		pawn := components.At(x, 0.15*float32(math.Sin(math.Pi*float64(p.ticks)/stepTicks)), z)
		pawn.Turn(up, float32(math.Atan2(float64(p.tile.X-p.from.X), float64(p.tile.Y-p.from.Y))))
		ecs.Set(w, v.pawns[i], pawn)
		ecs.Set(w, v.cameras[i], components.At(x, 5.4, z+2.9).LookingAt(mgl32.Vec3{x, 0, z - 1.2}))
	}
	for i, e := range v.treasures {
		t := v.maze.treasures[i]
		at := components.At(float32(t.tile.X), 0.55, float32(t.tile.Y)).Scaled(0.4)
		at.Turn(up, time)
		ecs.Set(w, e, at)
		toggle(w, e, t.owner != nobody, components.Hidden{})
	}

	hit, _ := v.engine.PickIn(pointer.at.X, pointer.at.Y, mazeLayer)
	picked := w.Root(hit.Entity)
	s := ecs.Get[spot](w, picked)
	walkable := s != nil && open(s.tile)
	if walkable {
		if pointer.clicked {
			v.maze.players[slices.Index(v.cameras[:], hit.Camera)].send(s.tile)
		}
		ecs.Set(w, v.marker, components.At(float32(s.tile.X), 0.04, float32(s.tile.Y)))
	}
	toggle(w, v.marker, !walkable, components.Hidden{})
	for _, e := range v.treasures {
		toggle(w, e, e == picked, highlight(scale))
	}
	return v.engine.Update()
}

// highlight returns an outline that is 2 device-independent pixels wide.
func highlight(scale float32) components.Outline {
	return components.Outline{Width: 2 * scale, Color: components.Gray(1), Crease: math.Pi}
}

// toggle gives an entity a component, or takes it away.
func toggle[T any](w *ecs.World, e ecs.Entity, on bool, component T) {
	if on {
		ecs.Set(w, e, component)
	} else {
		ecs.Remove[T](w, e)
	}
}
