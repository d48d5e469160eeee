package components

import (
	"cmp"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/tessellate"
)

// Debug is the resource for drawing lines from a system or from the game's own loop, in world space:
//
//	ecs.WriteResource[components.Debug](w).Axes(matrix, 1)
//
// An engine shows each line for one tick. A line that is added before an update is kept through that update, and is removed
// by the next update. The zero Color draws in white. A zero world matrix means the identity.
type Debug struct {
	// Width is the width of the lines, in pixels. Zero means 1.
	Width float32
	// OnTop shows the lines through whatever is in front of them.
	OnTop bool
	// FreezeCulling keeps culling and detail as they were for the cameras when it was set, so that moving a camera shows what
	// is left out. ShowLevels tints each object by its level of detail: white for the original, then round the rainbow.
	FreezeCulling, ShowLevels bool

	positions []mgl32.Vec3
	colors    []mgl32.Vec4
	aged      int // how many of those will expire
	// For PatchNormals.
	tessellator *tessellate.Tessellator
	mesh        tessellate.Mesh
}

// Clear removes all lines.
func (d *Debug) Clear() { d.positions, d.colors, d.aged = d.positions[:0], d.colors[:0], 0 }

// Age is for the pipeline; games need not call it. It marks all current lines for removal by [Debug.Expire], and reports
// whether any line was not yet marked.
func (d *Debug) Age() (added bool) {
	added, d.aged = len(d.positions) > d.aged, len(d.positions)
	return added
}

// Expire is for the pipeline; games need not call it. It removes the lines that [Debug.Age] has marked.
func (d *Debug) Expire() {
	d.positions, d.colors, d.aged = slices.Delete(d.positions, 0, d.aged), slices.Delete(d.colors, 0, d.aged), 0
}

// Lines returns the current lines as a line list. The result shares the resource's memory, and is valid until the lines
// change.
func (d *Debug) Lines() gpu.MeshData {
	return gpu.MeshData{Topology: topology.LineList, Positions: d.positions, Colors: d.colors}
}

// Line draws a line between two points in world space. If either point has a NaN or an infinity, the line is left out.
func (d *Debug) Line(from, to mgl32.Vec3, color Color) {
	if geom.Finite(from[:]...) && geom.Finite(to[:]...) {
		d.positions, d.colors = append(d.positions, from, to), append(d.colors, color.Vec4(), color.Vec4())
	}
}

func (d *Debug) lineIn(world *mgl32.Mat4, from, to mgl32.Vec3, color Color) {
	d.Line(moved(world, from), moved(world, to), color)
}

func moved(world *mgl32.Mat4, point mgl32.Vec3) mgl32.Vec3 {
	return mgl32.TransformCoordinate(point, cmp.Or(*world, mgl32.Ident4()))
}

// Box draws the edges of a box. The corners lower and upper are in local space, which the world matrix takes to world space.
func (d *Debug) Box(world mgl32.Mat4, lower, upper mgl32.Vec3, color Color) {
	ends := [...]mgl32.Vec3{lower, upper}
	corner := func(i int) mgl32.Vec3 { return mgl32.Vec3{ends[i&1][0], ends[i>>1&1][1], ends[i>>2][2]} }
	for i := range 8 {
		for axis := 1; axis < 8; axis *= 2 {
			if i&axis == 0 {
				d.lineIn(&world, corner(i), corner(i|axis), color)
			}
		}
	}
}

// Axes draws the x, y and z axes of a world matrix in red, green and blue. The length is in the matrix's local space.
func (d *Debug) Axes(world mgl32.Mat4, length float32) {
	for axis, color := range [...]Color{RGB(1, 0.2, 0.2), RGB(0.2, 1, 0.2), RGB(0.3, 0.4, 1)} {
		var tip mgl32.Vec3
		tip[axis] = length
		d.lineIn(&world, mgl32.Vec3{}, tip, color)
	}
}

// MeshNormals draws the normal of each vertex of a geometry, without skinning or morphing. The length is in world units.
func (d *Debug) MeshNormals(world mgl32.Mat4, g *gpu.Geometry, length float32, color Color) {
	data, _ := g.Posed(nil, nil) // only a pose can be wrong
	d.normals(&world, len(data.Normals), length, color, func(i int) (_, _ mgl32.Vec3) { return data.Positions[i], data.Normals[i] })
}

// PatchNormals draws the normals of a surface, on a grid of four segments along each side of each span. The length is in
// world units.
func (d *Debug) PatchNormals(world mgl32.Mat4, s *tessellate.Surface, length float32, color Color) {
	if d.tessellator == nil {
		d.tessellator = &tessellate.Tessellator{}
	}
	m := &d.mesh
	_ = d.tessellator.Tessellate(m, s, tessellate.Detail{Segments: 4}) // only the detail can be wrong
	d.normals(&world, m.Len(), length, color, func(i int) (_, _ mgl32.Vec3) {
		return geom.At(&m.Position, i).Narrow(), geom.At(&m.Normal, i).Narrow()
	})
}

func (d *Debug) normals(world *mgl32.Mat4, n int, length float32, color Color, at func(int) (position, normal mgl32.Vec3)) {
	turn := mgl32.Ident3()
	if inverse, ok := geom.Inverse(world); ok {
		turn = inverse.Mat3().Transpose()
	}
	for i := range n {
		position, normal := at(i)
		from := moved(world, position)
		d.Line(from, from.Add(turn.Mul3x1(normal).Normalize().Mul(length)), color)
	}
}

// ControlNet draws lines between the neighbouring control points of a surface's patches.
func (d *Debug) ControlNet(world mgl32.Mat4, s *tessellate.Surface, color Color) {
	shape := s.Shape()
	triangle := func(a, b, c mgl32.Vec3) {
		d.lineIn(&world, a, b, color)
		d.lineIn(&world, b, c, color)
		d.lineIn(&world, c, a, color)
	}
	for _, r := range shape.Rects {
		width := cmp.Or(r.Width, cmp.Or(r.DegreeU, 3)+1)
		for i, p := range r.Points {
			if i%width > 0 {
				d.lineIn(&world, r.Points[i-1], p, color)
			}
			if i >= width {
				d.lineIn(&world, r.Points[i-width], p, color)
			}
		}
	}
	for _, t := range shape.Tris {
		for first, size := 0, 1; first+size < len(t.Points); first, size = first+size, size+1 {
			for i := first; i < first+size; i++ {
				triangle(t.Points[i], t.Points[i+size], t.Points[i+size+1])
			}
		}
	}
	for n := shape.NPatches; len(n.Indices) > 0; n.Indices = n.Indices[3:] {
		triangle(n.Points[n.Indices[0]], n.Points[n.Indices[1]], n.Points[n.Indices[2]])
	}
}

// Light draws a light in the light's own colour. A directional light is an arrow, a point light is the sphere of its range,
// and a spot light is its outer cone. A light without a range is drawn as if its range were 1.
func (d *Debug) Light(world mgl32.Mat4, light Light) {
	world = cmp.Or(world, mgl32.Ident4())
	placed, reach := light.Place(&world), float32(1)
	if geom.Finite(placed.Range) {
		reach = placed.Range
	}
	frame := Transform{}.LookingAt(placed.Direction)
	frame.Position = placed.Position
	m := frame.Matrix()
	ring := func(spokes bool, point func(x, y float32) mgl32.Vec3) {
		const sides = 32
		at := func(i int) mgl32.Vec3 {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / sides)
			return point(float32(cos), float32(sin)).Mul(reach)
		}
		for i := range sides {
			d.lineIn(&m, at(i), at(i+1), light.Color)
			if spokes && i%8 == 0 {
				d.lineIn(&m, mgl32.Vec3{}, at(i), light.Color)
			}
		}
	}
	switch light.Kind {
	case Point:
		ring(false, func(x, y float32) mgl32.Vec3 { return mgl32.Vec3{x, y, 0} })
		ring(false, func(x, y float32) mgl32.Vec3 { return mgl32.Vec3{x, 0, y} })
		ring(false, func(x, y float32) mgl32.Vec3 { return mgl32.Vec3{0, x, y} })
	case Spot:
		sin, cos := math.Sincos(float64(placed.Outer) / 2)
		ring(true, func(x, y float32) mgl32.Vec3 { return mgl32.Vec3{x * float32(sin), y * float32(sin), -float32(cos)} })
	default:
		for _, from := range [...]mgl32.Vec3{{}, {0.1, 0, -0.8}, {-0.1, 0, -0.8}, {0, 0.1, -0.8}, {0, -0.1, -0.8}} {
			d.lineIn(&m, from.Mul(reach), mgl32.Vec3{0, 0, -reach}, light.Color)
		}
	}
}
