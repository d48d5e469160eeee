package topologies

import (
	"math"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/ecs"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/internal/conformance/rig"
	"github.com/camber3d/camber/tessellate"
)

func TestDebugLinesFromASystemLastUntilTheNextUpdate(t *testing.T) {
	s, drawing := rig.NewScene(t, gpu.Options{}), true
	s.Size = side
	s.SetCamera(components.Camera{Height: side})
	rig.Add(s, components.Mesh{Geometry: assets.Box(16, 16, 1)}, components.Transform{}, plain)
	s.Pipeline.Updates.Add(ecs.System{Name: "draw", Access: []ecs.Access{ecs.Writes[components.Debug]()}, Run: func(w *ecs.World) {
		debug := ecs.WriteResource[components.Debug](w)
		if drawing {
			debug.Width = 2
			debug.Line(vec3{-20, 0, -3}, vec3{20, 0, -3}, ink)
			debug.Line(vec3{0, 4, 0.5}, vec3{4, 4, 0.5}, components.RGB(0, 0, 1)) // on the box itself
			debug.Line(vec3{}, vec3{mgl32.NaN}, ink)
		}
	}})
	wall, behind, on := box{24, 24, 40, 40, white}, box{12, 31, 52, 33, red}, box{32, 27, 36, 29, blue}
	rig.Must(t, s.Pipeline.Update(1))
	for range 2 {
		rig.SamePicture(t, "depth-tested", s.Picture(), boxes(behind, wall, on))
	}
	ecs.WriteResource[components.Debug](s.World).OnTop = true
	rig.SamePicture(t, "on top", s.Picture(), boxes(wall, behind, on))
	drawing = false
	rig.Must(t, s.Pipeline.Update(1))
	rig.SamePicture(t, "after the next update", s.Picture(), boxes(wall))
}

func TestDebugShapes(t *testing.T) {
	nearly := func(a, b float32) bool { return mgl32.Abs(a-b) < 1e-3 }
	along := func(from, to, want vec3) bool { return nearly(to.Sub(from).Sub(want).Len(), 0) }
	center, none := vec3{1, 2, 3}, components.Color{}
	moved := mgl32.Translate3D(1, 2, 3)
	stretched, down := moved.Mul4(mgl32.Scale3D(2, 1, 1)), moved.Mul4(mgl32.HomogRotate3DX(-math.Pi/2))

	var grid []vec3
	for i := range 20 {
		grid = append(grid, vec3{float32(i % 5), float32(i / 5), 0})
	}
	surface := func(shape tessellate.Shape) *tessellate.Surface {
		s, err := tessellate.NewSurface(shape)
		rig.Must(t, err)
		return s
	}
	rows := slices.Concat(grid[:1], grid[5:7], grid[10:13], grid[15:19])
	neighbours := func(from, to vec3) bool { return to.Sub(from).Len() < 1.5 }
	// The normals of the ellipsoid that stretched makes of a unit sphere.
	outward := func(from, to vec3) bool {
		p := from.Sub(center)
		return along(from, to, vec3{p[0] / 4, p[1], p[2]}.Normalize().Mul(0.5))
	}
	onSphere := func(radius float32) func(_, to vec3) bool {
		return func(_, to vec3) bool { return nearly(to.Sub(center).Len(), radius) }
	}

	for name, c := range map[string]struct {
		draw  func(d *components.Debug)
		lines int // distinct ones, at least
		holds func(from, to vec3) bool
	}{
		"box": {func(d *components.Debug) { d.Box(stretched, vec3{-1, -2, -2}, vec3{1, 2, 2}, none) }, 12, func(from, to vec3) bool {
			return nearly(to.Sub(from).Len(), 4) && nearly(from.Sub(center).LenSqr(), 12) && nearly(to.Sub(center).LenSqr(), 12)
		}},
		"axes": {func(d *components.Debug) { d.Axes(moved, 2) }, 3, func(from, to vec3) bool {
			return from == center && slices.Contains([]vec3{{3, 2, 3}, {1, 4, 3}, {1, 2, 5}}, to)
		}},
		"zero matrix":   {func(d *components.Debug) { d.Axes(mgl32.Mat4{}, 1) }, 3, func(from, to vec3) bool { return from == vec3{} && to.Len() == 1 }},
		"mesh normals":  {func(d *components.Debug) { d.MeshNormals(stretched, rig.Geometry(t, rig.Ball(4, 6)), 0.5, none) }, 20, outward},
		"patch normals": {func(d *components.Debug) { d.PatchNormals(stretched, assets.Sphere(1), 0.5, none) }, 50, outward},
		"rect net": {func(d *components.Debug) {
			d.ControlNet(moved, surface(tessellate.Shape{Rects: []tessellate.Rect{{Basis: tessellate.BSpline, Width: 5, Points: grid}}}), none)
		}, 31, func(from, to vec3) bool { return to.Sub(from).Len() == 1 && from[2] == 3 }},
		"tri net": {func(d *components.Debug) {
			d.ControlNet(moved, surface(tessellate.Shape{Tris: []tessellate.Tri{{Points: rows}}}), none)
		}, 18, neighbours},
		"N-patch net": {func(d *components.Debug) {
			n := tessellate.NPatches{Points: grid, Indices: []uint32{0, 1, 5}, Attributes: tessellate.Attributes{Normals: slices.Repeat([]vec3{{0, 0, 1}}, 20)}}
			d.ControlNet(moved, surface(tessellate.Shape{NPatches: n}), none)
		}, 3, neighbours},
		"directional": {func(d *components.Debug) { d.Light(down, components.Light{}) }, 5, func(_, to vec3) bool { return along(center, to, vec3{0, -1, 0}) }},
		"point":       {func(d *components.Debug) { d.Light(stretched, components.Light{Kind: components.Point, Range: 3}) }, 96, onSphere(3)},
		"endless": {func(d *components.Debug) {
			d.Light(moved, components.Light{Kind: components.Point, Range: mgl32.InfPos})
		}, 96, onSphere(1)},
		"spot": {func(d *components.Debug) {
			d.Light(down, components.Light{Kind: components.Spot, Range: 4, Outer: 2 * math.Pi / 3})
		}, 36, func(from, to vec3) bool {
			return onSphere(4)(from, to) && nearly(to[1], 0)
		}},
	} {
		var d components.Debug
		c.draw(&d)
		distinct := map[[2]vec3]bool{}
		for line := range slices.Chunk(d.Lines().Positions, 2) {
			distinct[[2]vec3(line)] = true
			if !c.holds(line[0], line[1]) {
				t.Fatalf("%s: a line from %v to %v", name, line[0], line[1])
			}
		}
		if len(distinct) < c.lines {
			t.Errorf("%s: %d lines, want %d", name, len(distinct), c.lines)
		}
	}
}
