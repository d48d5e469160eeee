package radiant

import (
	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu"
	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/tessellate"
)

// sealWidth is how far a seal reaches into its patch. It is well above onEdge, so that its triangles have a direction.
const sealWidth = 1.0 / 16

// A border is the side of a span at the rim of a patch. It runs counter-clockwise about the patch, as seen from the front.
type border struct {
	group *group
	patch *tessellate.Rect
	// Its three control points start at the index first, and are along apart. The next row of the span is inward from them.
	first, along, inward int
}

// appendStraightBorders appends those that can meet the edge of a brush.
func appendStraightBorders(borders []border, g *group) []border {
	for i := range g.patches {
		r := &g.patches[i]
		last, row := len(r.Points)-1, r.Width
		for _, side := range [...]struct{ first, along, inward, points int }{
			{0, 1, row, r.Width}, {row - 1, row, -1, r.Height}, {last, -1, -row, r.Width}, {last - row + 1, -row, 1, r.Height},
		} {
			for span := range side.points / 2 {
				b := border{g, r, side.first + 2*span*side.along, side.along, side.inward}
				if chord := b.chord(); chord.Len() > 0 && chord.Distance(geom.Widen(r.Points[b.first+b.along])) < 2*onEdge {
					borders = append(borders, b)
				}
			}
		}
	}
	return borders
}

func (b *border) ends() []mgl32.Vec3 {
	return []mgl32.Vec3{b.patch.Points[b.first], b.patch.Points[b.first+2*b.along]}
}

func (b *border) chord() geom.Edge {
	ends := b.ends()
	return geom.Edge{From: geom.Widen(ends[0]), To: geom.Widen(ends[1])}
}

// middle returns the point halfway along a row of the span, where the border is row 0.
func (b *border) middle(row int) (position geom.Vec, uv mgl32.Vec2) {
	for i, weight := range [...]float32{0.25, 0.5, 0.25} {
		at := b.first + i*b.along + row*b.inward
		position = position.Add(geom.Widen(b.patch.Points[at]).Scale(float64(weight)))
		uv = uv.Add(b.patch.Attributes.UVs[at].Mul(weight))
	}
	return position, uv
}

// A seal closes the gap between a straight border and the shorter edges that meet it, since a span cannot be split without its
// neighbours. It is a fan from a hub just inside the patch, to each short edge and back along the border.
type seal struct {
	// chain has the ends of the border, and the corners between them.
	chain       []mgl32.Vec3
	hub, normal mgl32.Vec3
	// uvs are those of the chain's start, the chain's end and the hub.
	uvs [3]mgl32.Vec2
}

// seal fails for a span without area.
func (b *border) seal(chain []mgl32.Vec3) (made seal, ok bool) {
	chord := b.chord()
	direction := chord.To.Sub(chord.From).Unit()
	start, startUV := b.middle(0)
	for row := 1; row <= 2; row++ { // the first may lie on the border
		inner, innerUV := b.middle(row)
		step := inner.Sub(start)
		normal := direction.Cross(step)
		if normal.Len() < sealWidth {
			continue
		}
		share, uvs := sealWidth/normal.Len(), b.patch.Attributes.UVs
		hubUV := startUV.Mul(float32(1 - share)).Add(innerUV.Mul(float32(share)))
		return seal{
			chain: chain, hub: start.Add(step.Scale(share)).Narrow(), normal: normal.Unit().Narrow(),
			uvs: [3]mgl32.Vec2{uvs[b.first], uvs[b.first+2*b.along], hubUV},
		}, true
	}
	return seal{}, false
}

func (s *seal) appendTo(mesh *gpu.MeshData) {
	hub, last := uint32(len(mesh.Positions)), len(s.chain)-1
	mesh.Positions, mesh.Normals, mesh.UVs = append(mesh.Positions, s.hub), append(mesh.Normals, s.normal), append(mesh.UVs, s.uvs[2])
	fromStart := func(p mgl32.Vec3) float64 { return geom.Widen(p).Sub(geom.Widen(s.chain[0])).Len() }
	for i, p := range s.chain {
		share := float32(fromStart(p) / fromStart(s.chain[last]))
		mesh.Positions, mesh.Normals = append(mesh.Positions, p), append(mesh.Normals, s.normal)
		mesh.UVs = append(mesh.UVs, s.uvs[0].Mul(1-share).Add(s.uvs[1].Mul(share)))
		mesh.Indices = append(mesh.Indices, hub, hub+1+uint32(i), hub+1+uint32((i+1)%len(s.chain)))
	}
	// The last triangle faces backward, and is needed where rounding to pixels turns it over. Camber culls before it rounds, so
	// that triangle gets a front as well.
	mesh.Indices = append(mesh.Indices, hub, hub+1, hub+1+uint32(last))
}
