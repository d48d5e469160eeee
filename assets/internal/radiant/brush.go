package radiant

import (
	"fmt"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/assets/internal/source"
	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/internal/geom"
)

const (
	// maxSides is above what the games' compilers take. The work for one brush grows with its square.
	maxSides = 1024
	// worldSize is the farthest that a brush reaches from the origin. The games' worlds end at an eighth of it.
	worldSize = 1 << 20
	// onPlane is how far a corner may be from a plane, and still lie in it.
	onPlane = 1e-4
)

// A brush is the convex solid behind some planes.
type brush struct {
	line  int
	sides []side
	// fromOrigin says that the planes count from the entity's origin, as Doom 3 has them.
	fromOrigin bool
}

// A plane is the points p with normal.p = distance. Its normal has length 1, and points outward.
type plane struct {
	normal   geom.Vec
	distance float64
}

type side struct {
	plane
	material *material
	mapping  [2]gradient
}

// A face is a convex polygon, counter-clockwise from outside.
type face struct {
	*side
	corners []mgl32.Vec3
	// split says that some corners lie within straight edges.
	split bool
}

// A cutter finds faces by clipping a vast square to each other side.
type cutter struct {
	polygon, spare []geom.Vec
	faces          []face
}

func (c *cutter) addBrush(file *source.File, e *entity, b *brush) error {
	for i := 0; i < len(b.sides) && b.fromOrigin; i++ {
		b.sides[i].distance += b.sides[i].normal.Dot(geom.Widen(e.transform.Position))
	}
	c.faces = c.faces[:0]
	for i := range b.sides {
		c.cut(b.sides, i)
		corners := make([]mgl32.Vec3, 0, len(c.polygon))
		for _, p := range c.polygon {
			if !(p.Len() < 2*worldSize) {
				b.leaveOut(file, "is not closed")
				return nil
			}
			corners = append(corners, snap(file, b.line, p))
		}
		corners = slices.Compact(corners)
		if len(corners) > 1 && corners[0] == corners[len(corners)-1] {
			corners = corners[1:]
		}
		if len(corners) >= 3 {
			c.faces = append(c.faces, face{side: &b.sides[i], corners: corners})
		}
	}
	if len(c.faces) == 0 {
		b.leaveOut(file, "encloses nothing")
	}
	for _, f := range c.faces {
		if err := file.AddVertices(b.line, len(f.corners)); err != nil {
			return err
		}
		g := e.group(f.material)
		g.faces = append(g.faces, f)
	}
	return nil
}

// leaveOut warns of a brush's fault. One beyond the edge of the world only seems to have that fault.
func (b *brush) leaveOut(file *source.File, fault string) {
	if slices.ContainsFunc(b.sides, func(s side) bool { return math.Abs(s.distance) > worldSize }) {
		fault = fmt.Sprintf("reaches farther than %d from the origin", worldSize)
	}
	file.Warnf(b.line, "a brush that %s is left out", fault)
}

// cut leaves the face of one side in the polygon. Of sides in the same plane, the first has the face.
func (c *cutter) cut(sides []side, index int) {
	own := sides[index].plane
	across, down := planeAxes(own.normal)
	c.polygon = c.polygon[:0]
	for _, corner := range [...][2]float64{{-1, -1}, {-1, 1}, {1, 1}, {1, -1}} {
		offset := across.Scale(corner[0]).Add(down.Scale(corner[1]))
		c.polygon = append(c.polygon, own.normal.Scale(own.distance).Add(offset.Scale(4*worldSize)))
	}
	for i := 0; i < len(sides) && len(c.polygon) > 0; i++ {
		other := &sides[i].plane
		if other.normal.Dot(own.normal) < 1-1e-12 || math.Abs(other.distance-own.distance) > onPlane {
			c.clip(other)
		} else if i < index {
			c.polygon = c.polygon[:0]
		}
	}
}

// clip keeps what lies behind a plane, after Sutherland and Hodgman.
func (c *cutter) clip(by *plane) {
	kept, from := c.spare[:0], c.polygon[len(c.polygon)-1]
	before := by.normal.Dot(from) - by.distance
	for _, to := range c.polygon {
		height := by.normal.Dot(to) - by.distance
		if min(before, height) < -onPlane && max(before, height) > onPlane {
			kept = append(kept, from.Add(to.Sub(from).Scale(before/(before-height))))
		}
		if height <= onPlane {
			kept = append(kept, to)
		}
		from, before = to, height
	}
	c.polygon, c.spare = kept, c.polygon
}

// snap takes away the noise that an editor's arithmetic leaves, as in 127.99999, so that points that should meet do. It warns
// if float32 moves the point by much more.
func snap(file *source.File, line int, v geom.Vec) mgl32.Vec3 {
	var p mgl32.Vec3
	for c, x := range [...]float64{v.X, v.Y, v.Z} {
		if whole := math.Round(x); math.Abs(x-whole) < 0.002 {
			x = whole + 0 // never -0
		}
		p[c] = float32(x)
	}
	if change := geom.Widen(p).Sub(v).Len(); change > onEdge {
		file.WarnOfRounding(line, v, change)
	}
	return p
}

// meshOf makes a fan of each face. That of a split face starts in its middle, so that no triangle is without area.
func meshOf(faces []face) (mesh gpu.MeshData) {
	for _, f := range faces {
		corners, hub := f.corners, uint32(len(mesh.Positions))
		if f.split {
			var sum geom.Vec
			for _, p := range corners {
				sum = sum.Add(geom.Widen(p))
			}
			corners = append([]mgl32.Vec3{sum.Scale(1 / float64(len(corners))).Narrow()}, corners...)
			mesh.Indices = append(mesh.Indices, hub, hub+uint32(len(f.corners)), hub+1)
		}
		for i, p := range corners {
			mesh.Positions, mesh.Normals = append(mesh.Positions, p), append(mesh.Normals, f.normal.Narrow())
			mesh.UVs = append(mesh.UVs, mgl32.Vec2{f.mapping[0].at(p), f.mapping[1].at(p)})
			if i >= 2 {
				mesh.Indices = append(mesh.Indices, hub, hub+uint32(i-1), hub+uint32(i))
			}
		}
	}
	return mesh
}
