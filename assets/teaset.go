package assets

import (
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets/model"
	"github.com/camber3d/camber/components"
	"github.com/camber3d/camber/tessellate"
)

// TeaSet returns Camber's own tea set, on a tray that is about 7 units wide and lies on the origin. The set is made of
// bicubic patches, with per-pixel lighting. Its named nodes are "tray", "teapot", "milk jug", "sugar bowl", "left cup" and
// "right cup".
func TeaSet() *Model {
	g := newGlazes()
	cup := cupParts(g)
	pieces := []piece{
		{name: "teapot", x: 0.15, z: -0.8, turn: 3.5, footprint: 1.05, parts: potParts(g)},
		{name: "milk jug", x: 2.3, z: 0.2, turn: 3.3, footprint: 0.5, parts: jugParts(g)},
		{name: "sugar bowl", x: -2.45, z: -0.1, footprint: 0.54, parts: bowlParts(g)},
		{name: "left cup", x: -1.2, z: 1.2, turn: -0.45, footprint: 0.8, parts: cup},
		{name: "right cup", x: 0.95, z: 1.35, turn: 0.15, footprint: 0.8, parts: cup},
	}
	var m Model
	(&piece{name: "tray", parts: trayParts(g, pieces)}).addTo(&m, 0)
	for _, p := range pieces {
		p.addTo(&m, trayFloor)
	}
	return &m
}

// A piece is something to pick up.
type piece struct {
	name       string
	x, z, turn float32
	footprint  float64 // the radius of the shade under it
	parts      []part
}

type part struct {
	look    *components.Look
	surface *tessellate.Surface
}

func (p *piece) addTo(m *Model, height float32) {
	node := model.Node{Name: p.name, Transform: components.At(p.x, height, p.z)}
	node.Transform.Turn(mgl32.Vec3{0, 1, 0}, p.turn)
	for i := range p.parts {
		node.Children = append(node.Children, len(m.Nodes)+1+i)
	}
	m.Nodes = append(m.Nodes, node)
	for _, part := range p.parts {
		m.Nodes = append(m.Nodes, model.Node{Patch: components.Patch{Surface: part.surface}, Material: components.Material{Look: part.look}})
	}
}

func potParts(g *glazes) []part {
	body, spout := potBody(14, 0.04), potSpout()
	return []part{
		{g.teal, joined(body.spans(potBelly, 1), body.spans(potShoulder, 1), body.spans(potLid, 1), spout.spans(0, 2), potHandle())},
		{g.gold, joined(body.spans(potFoot, 1), body.spans(potRim, 1), body.spans(potKnob, 1), spout.spans(2, 1))},
	}
}

// vessel glazes a net of five spans: a foot, two up the outside, a rim, and the inside.
func vessel(n net) (outside, gilt, inside []net) {
	return []net{n.spans(1, 2)}, []net{n.spans(0, 1), n.spans(3, 1)}, []net{n[12:]}
}

// cupParts is a cup of tea with its handle toward +x, on a saucer with a spoon.
func cupParts(g *glazes) []part {
	const swell = 0.04
	outside, gilt, inside := vessel(lobedLathe(12, []lathePoint{
		{0, 0.06}, {0.26, 0.06}, {0.35, 0.06},
		{0.22, 0.13}, {0.37, 0.16, swell}, {0.46, 0.27, swell},
		{0.49, 0.42, swell}, {0.51, 0.52, swell}, {0.52, 0.6, swell / 2},
		{0.56, 0.68, swell / 3}, {0.585, 0.73, swell / 3}, {0.54, 0.735, swell / 3},
		{0.52, 0.69, swell / 3}, {0.42, 0.48}, {0.52, 0.19},
		{0, 0.19},
	}...))
	saucer := lobedLathe(12, []lathePoint{
		{0, 0}, {0.5, 0}, {0.62, 0},
		{0.86, 0.16, swell}, {0.9, 0.19, swell}, {0.87, 0.215, swell},
		{0.825, 0.18, swell}, {0.62, 0.06}, {0.5, 0.06},
		{0, 0.06},
	}...)
	handle := tube([]tubeSection{
		{0.495, 0.55, 0.02, 0.045, 0}, {0.62, 0.7, 0.026, 0.04, 0}, {0.87, 0.7, 0.03, 0.045, 0},
		{0.85, 0.38, 0.026, 0.04, 0}, {0.6, 0.34, 0.02, 0.03, 0}, {0.405, 0.265, 0.018, 0.04, 0},
	}...)
	onSaucer := mgl32.HomogRotate3DY(0.25).Mul4(mgl32.Translate3D(-0.55, 0.175, 0.5)).Mul4(mgl32.HomogRotate3DZ(0.03))
	return []part{
		{g.teal, joined(append(outside, saucer.spans(0, 1))...)},
		{g.gold, joined(append(gilt, handle, saucer.spans(1, 1), spoon().moved(placed(onSaucer)))...)},
		{g.ivory, joined(inside...)},
		{g.ivory, shadedWithin(0.75, saucer.spans(2, 1))},
		{g.tea, joined(pool(0.49, 0.575))},
	}
}

// shadedWithin darkens a dish toward its axis, where a cup keeps the light off.
func shadedWithin(radius float64, dish net) *tessellate.Surface {
	rects := dish.rects()
	for i := range rects {
		rects[i].Attributes.Colors = convert(rects[i].Points, func(p mgl32.Vec3) mgl32.Vec4 {
			light := float32(ramp(0, radius, math.Hypot(float64(p[0]), float64(p[2]))))
			return mgl32.Vec4{0.1 + 0.82*light, 0.1 + 0.82*light, 0.08 + 0.84*light, 1}
		})
	}
	return must(surfaceOf(rects...))
}

// spoon runs along +x from the tip of its bowl.
func spoon() net {
	return tube([]tubeSection{
		{}, {0.001, 0, 0.008, 0.115, 0.04}, {0.22, 0, 0.008, 0.14, 0.065},
		{0.34, 0, 0.012, 0.02, 0}, {0.38, 0.05, 0.012, 0.014, 0},
		{0.7, 0.07, 0.012, 0.018, 0}, {0.92, 0.075, 0.014, 0.06, 0},
		{1.06, 0.08, 0.014, 0.06, 0}, {1.129, 0.09, 0.01, 0.045, 0}, {1.13, 0.09, 0, 0, 0},
	}...)
}

// pool is the top of a liquid, which climbs a little where it meets the wall.
func pool(radius, height float64) net {
	return lobedLathe(4, lathePoint{radius, height + 0.012}, lathePoint{radius * 0.93, height}, lathePoint{radius * 0.9, height}, lathePoint{0, height})
}

// jugParts pours toward +x.
func jugParts(g *glazes) []part {
	const swell = 0.045
	body := lobedLathe(12, []lathePoint{
		{0, 0}, {0.3, 0}, {0.42, 0},
		{0.29, 0.07}, {0.5, 0.16, swell}, {0.56, 0.36, swell},
		{0.45, 0.58, swell}, {0.36, 0.76, swell}, {0.27, 0.86},
		{0.35, 1.04}, {0.372, 1.09}, {0.332, 1.1},
		{0.312, 1.05}, {0.24, 0.87}, {0.3, 0.8},
		{0.37, 0.62}, {0.52, 0.24}, {0.36, 0.12},
		{0, 0.12},
	}...)
	outside, gilt, inside := vessel(body.moved(func(p mgl32.Vec3) mgl32.Vec3 {
		lip := max(p[1]-0.86, 0) / 0.2
		beak := lip * float32(math.Exp(-math.Pow(math.Atan2(float64(p[2]), float64(p[0]))/0.5, 2)))
		return mgl32.Vec3{p[0] + 0.17*beak, p[1] + 0.12*lip*p[0] + 0.02*beak, p[2] * (1 - 0.3*beak)}
	}))
	handle := tube([]tubeSection{
		{-0.315, 0.88, 0.025, 0.055, 0}, {-0.5, 1.06, 0.03, 0.05, 0}, {-0.86, 1.04, 0.036, 0.055, 0},
		{-0.84, 0.52, 0.032, 0.05, 0}, {-0.62, 0.42, 0.022, 0.035, 0}, {-0.44, 0.3, 0.03, 0.05, 0},
	}...)
	return []part{
		{g.teal, joined(outside...)}, {g.gold, joined(append(gilt, handle)...)}, {g.ivory, joined(append(inside, pool(0.31, 0.82))...)},
	}
}

func bowlParts(g *glazes) []part {
	const swell = 0.045
	outside, gilt, inside := vessel(lobedLathe(12, []lathePoint{
		{0, 0}, {0.32, 0}, {0.45, 0},
		{0.3, 0.07}, {0.48, 0.12, swell}, {0.59, 0.24, swell},
		{0.59, 0.38, swell}, {0.59, 0.49, swell}, {0.54, 0.57, swell},
		{0.47, 0.62}, {0.53, 0.68}, {0.45, 0.72},
		{0.42, 0.63}, {0.56, 0.45}, {0.55, 0.16},
		{0, 0.16},
	}...))
	const half = 0.135 // from a lump's axis to its corners
	lump := lobedLathe(4, []lathePoint{
		{0, -0.1}, {half / 2, -0.1}, {half * 0.8, -0.1}, {half * 0.95, -0.1}, {half * 1.04, -0.1}, {half * 1.04, 0.1},
		{half * 0.95, 0.1}, {half * 0.8, 0.1}, {half / 2, 0.1}, {0, 0.1},
	}...)
	for _, row := range lump { // handles near the sides of a square
		for i := 0; i < len(row); i += 3 {
			from, to := row[i], row[(i+3)%len(row)]
			row[i+1], row[i+2] = from.Add(to.Sub(from).Mul(1.0/3)), to.Add(from.Sub(to).Mul(1.0/3))
		}
	}
	lumps := convert([][4]float32{
		{0.22, 0.52, 0.1, 1}, {-0.02, 0.53, 0.24, 2}, {-0.24, 0.54, 0.04, 3.3}, {-0.1, 0.55, -0.22, 4}, {0.17, 0.56, -0.18, 5.5},
		{0, 0.42, 0, 0}, {0.07, 0.73, 0.03, 2.6}, {-0.16, 0.74, -0.08, 0.4},
	}, func(at [4]float32) net {
		tumble := mgl32.HomogRotate3DY(at[3]).Mul4(mgl32.HomogRotate3DX(0.35))
		return lump.moved(placed(mgl32.Translate3D(at[0], at[1], at[2]).Mul4(tumble)))
	})
	return []part{{g.teal, joined(outside...)}, {g.gold, joined(gilt...)}, {g.ivory, joined(inside...)}, {g.sugar, joined(lumps...)}}
}

// The tray's half width and half depth, and the height of its floor.
const trayX, trayZ, trayFloor = 3.5, 2.7, 0.07

func trayParts(g *glazes, pieces []piece) []part {
	tray := lobedLathe(8, []lathePoint{
		{0, 0}, {0.9, 0}, {0.97, 0},
		{0.992, 0.17}, {1.008, 0.24}, {0.985, 0.26},
		{0.976, 0.19}, {0.965, 0.1}, {0.955, trayFloor},
		{0.93, trayFloor}, {0.62, trayFloor}, {0.31, trayFloor},
		{0, trayFloor},
	}...).moved(placed(mgl32.Scale3D(trayX, 1, trayZ)))
	wood := slices.Concat(tray.spans(0, 1).rects(), tray.spans(2, 2).rects())
	for i := range wood {
		wood[i].Attributes.UVs = convert(wood[i].Points, func(p mgl32.Vec3) mgl32.Vec2 {
			return mgl32.Vec2{0.5 + p[0]/trayX/2, 0.5 + p[2]/trayZ/2}
		})
	}
	return []part{{walnut(pieces), must(surfaceOf(wood...))}, {g.gold, joined(tray.spans(1, 1))}}
}

func placed(m mgl32.Mat4) func(mgl32.Vec3) mgl32.Vec3 {
	return func(p mgl32.Vec3) mgl32.Vec3 { return mgl32.TransformCoordinate(p, m) }
}
