package main

import (
	"github.com/go-gl/mathgl/mgl32"
	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/tessellate"
)

// An editor shows a surface's control points, and lets the mouse move them.
type editor struct {
	handles            gpu.Geometry
	point              mgl32.Vec3 // under the cursor, in the surface's space
	hovering, dragging bool
	scale              float32 // screen pixels to a device-independent pixel
}

func (e *editor) spawn(w *ecs.World) {
	look := &components.Look{Unlit: true, Depth: gpu.Depth{NoTest: true}}
	w.Spawn(ecs.Value(components.Mesh{Geometry: &e.handles}), ecs.Value(components.Material{Look: look}))
}

func eachPoint(shape *tessellate.Shape, visit func(*mgl32.Vec3)) {
	lists := [][]mgl32.Vec3{shape.NPatches.Points}
	for _, r := range shape.Rects {
		lists = append(lists, r.Points)
	}
	for _, t := range shape.Tris {
		lists = append(lists, t.Points)
	}
	for _, list := range lists {
		for i := range list {
			visit(&list[i])
		}
	}
}

func (e *editor) update(view *components.View, s *tessellate.Surface, origin mgl32.Vec3) error {
	x, y := ebiten.CursorPosition()
	cursor := mgl32.Vec2{float32(x), float32(y)}
	if e.dragging && ebiten.IsMouseButtonPressed(ebiten.MouseButtonLeft) {
		return e.drag(view, cursor, s, origin)
	}
	e.hover(view, cursor, s, origin)
	e.dragging = e.hovering && inpututil.IsMouseButtonJustPressed(ebiten.MouseButtonLeft)
	return nil
}

func (e *editor) hover(view *components.View, cursor mgl32.Vec2, s *tessellate.Surface, origin mgl32.Vec3) {
	shape, nearest := s.Shape(), 12*e.scale // pixels
	e.hovering = false
	eachPoint(&shape, func(p *mgl32.Vec3) {
		if pixel, ok := view.Project(p.Add(origin)); ok && pixel.Sub(cursor).Len() < nearest {
			nearest, e.point, e.hovering = pixel.Sub(cursor).Len(), *p, true
		}
	})
}

// drag moves the point to the cursor, at the same depth. Every control point in that place goes along, so seams stay closed.
func (e *editor) drag(view *components.View, cursor mgl32.Vec2, s *tessellate.Surface, origin mgl32.Vec3) error {
	ray, back := view.Ray(cursor), view.View.Row(2).Vec3()
	from := e.point
	e.point = ray.At(from.Add(origin).Sub(ray.Origin).Dot(back) / ray.Direction.Dot(back)).Sub(origin)
	return s.Edit(func(shape *tessellate.Shape) {
		eachPoint(shape, func(p *mgl32.Vec3) {
			if *p == from {
				*p = e.point
			}
		})
	})
}

func (e *editor) show(w *ecs.World, s *tessellate.Surface, origin mgl32.Vec3) error {
	shape, dots, count := s.Shape(), gpu.MeshData{Topology: topology.PointList}, 0
	eachPoint(&shape, func(*mgl32.Vec3) { count++ })
	usual := float32(2) // device-independent pixels; a crowded net would hide its surface
	if count < 200 {
		usual = 5
		debug := ecs.WriteResource[components.Debug](w)
		debug.OnTop, debug.Width = true, e.scale
		debug.ControlNet(mgl32.Translate3D(origin.Elem()), s, components.Gray(0.75))
	}
	eachPoint(&shape, func(p *mgl32.Vec3) {
		size, color := usual, components.Gray(1)
		if e.hovering && *p == e.point {
			size, color = 11, components.Hex(0xffcc33)
		}
		dots.Positions, dots.PointSizes = append(dots.Positions, p.Add(origin)), append(dots.PointSizes, size*e.scale)
		dots.Colors = append(dots.Colors, color.Vec4())
	})
	return e.handles.Set(dots)
}
