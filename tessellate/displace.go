package tessellate

import (
	"errors"
	"fmt"
	"image"
	"image/color"
	"math"

	"github.com/camber3d/camber/internal/geom"
)

// Displacement moves each vertex along its normal, by Scale times the value of a height map. The map is sampled bilinearly
// at the vertex's texture coordinate. Normals tilt with the map's slope. Displacement opens a crack wherever normals or
// texture coordinates differ between neighbouring patches.
type Displacement struct {
	// Heights has Width by Height samples, row by row. None means no displacement.
	Heights       []float32
	Width, Height int
	Scale         float32
	// Repeat tiles the map. Without Repeat, texture coordinates are clamped to the map's border.
	Repeat bool
}

// DisplaceBy returns a displacement whose heights are the grey levels of an image. Black does not move the surface, and
// white moves the surface by scale.
func DisplaceBy(heights image.Image, scale float32) Displacement {
	bounds := heights.Bounds()
	d := Displacement{Width: bounds.Dx(), Height: bounds.Dy(), Scale: scale}
	for y := bounds.Min.Y; y < bounds.Max.Y; y++ {
		for x := bounds.Min.X; x < bounds.Max.X; x++ {
			d.Heights = append(d.Heights, float32(color.Gray16Model.Convert(heights.At(x, y)).(color.Gray16).Y)/0xffff)
		}
	}
	return d
}

func (d *Displacement) check() error {
	if len(d.Heights) == 0 {
		return nil
	}
	if d.Width < 1 || len(d.Heights)%d.Width != 0 || len(d.Heights)/d.Width != d.Height {
		return fmt.Errorf("%d heights do not make a map of %d by %d", len(d.Heights), d.Width, d.Height)
	}
	if !geom.Finite(d.Scale) || !geom.Finite(d.Heights...) {
		return errors.New("the scale or a height is NaN or infinite")
	}
	return nil
}

// reach is the farthest that a point moves.
func (d *Displacement) reach() (farthest float32) {
	for _, h := range d.Heights {
		farthest = max(farthest, geom.Abs(h*d.Scale))
	}
	return farthest
}

// neighbours returns the samples on either side of a coordinate, and the share of the second.
func (d *Displacement) neighbours(coordinate float64, size int) (a, b int, share float64) {
	if d.Repeat {
		coordinate -= math.Floor(coordinate)
	}
	x := min(max(coordinate, 0), 1)*float64(size) + 0.5
	b, share = int(x), x-math.Floor(x)
	if d.Repeat {
		return (b + size - 1) % size, b % size, share
	}
	return max(b-1, 0), min(b, size-1), share
}

func (d *Displacement) at(s, t float64) float64 {
	left, right, x := d.neighbours(s, d.Width)
	top, bottom, y := d.neighbours(t, d.Height)
	row := func(j int) float64 {
		return (1-x)*float64(d.Heights[j*d.Width+left]) + x*float64(d.Heights[j*d.Width+right])
	}
	return float64(d.Scale) * ((1-y)*row(top) + y*row(bottom))
}

// A frame is the surface around a point.
type frame struct {
	position, uv jet
	normal       geom.Vec
}

// displace moves a frame, and returns how far. The slope is taken over a whole sample, so that it has no steps; the normal
// follows Blinn's "Simulation of Wrinkled Surfaces", 1978, which holds for heights well below the radius of curvature.
func (d *Displacement) displace(f *frame) (offset geom.Vec) {
	s, t, ds, dt := f.uv[value].X, f.uv[value].Y, 0.5/float64(d.Width), 0.5/float64(d.Height)
	slope := geom.Vec{X: (d.at(s+ds, t) - d.at(s-ds, t)) / (2 * ds), Y: (d.at(s, t+dt) - d.at(s, t-dt)) / (2 * dt)}
	riseU, riseV := slope.Dot(f.uv[slopeU]), slope.Dot(f.uv[slopeV])
	n, pu, pv := f.normal, f.position[slopeU], f.position[slopeV]
	offset = n.Scale(d.at(s, t))
	f.position = jet{f.position[value].Add(offset), pu.Add(n.Scale(riseU)), pv.Add(n.Scale(riseV))}
	if area := n.Dot(pu.Cross(pv)); math.Abs(area) > 1e-5*(pu.Dot(pu)+pv.Dot(pv)) {
		f.normal = n.Add(n.Cross(pv).Scale(riseU / area)).Add(pu.Cross(n).Scale(riseV / area)).Unit()
	}
	return offset
}

func (e *evaluator) displaceInside(sp *span, tile tile) {
	_, size := e.snapshot.patches[sp.patch].domain(sp)
	ownUV, m := sp.field(uvChannel) == nil, e.mesh
	for i := range min(tile.n, len(tile.group.params)-tile.group.edgePoints()-tile.first) {
		at := tile.at + i
		slope := func(channels *[4][]float32) geom.Vec { return geom.At((*[3][]float32)(channels[:]), i) }
		f := frame{
			position: jet{geom.At(&m.Position, at), slope(&e.slopes[0]), slope(&e.slopes[1])},
			uv:       jet{{X: float64(m.UV[0][at]), Y: float64(m.UV[1][at])}, {X: float64(size[0])}, {Y: float64(size[1])}},
			normal:   geom.At(&m.Normal, at),
		}
		if !ownUV {
			f.uv[slopeU], f.uv[slopeV] = slope(&e.uvSlopes[0]), slope(&e.uvSlopes[1])
		}
		e.snapshot.shape.Displacement.displace(&f)
		f.position[value].Store(&m.Position, at)
		f.normal.Store(&m.Normal, at)
	}
}

// displaceEdges asks the patch, not the span, so that both spans on an edge move it by the very same amount.
func (e *evaluator) displaceEdges(sp *span, p *pointGroup, end int) {
	patch, n := &e.snapshot.patches[sp.patch], p.edgePoints()
	for i, uv := range p.params[len(p.params)-n:] {
		for axis, breaks := range patch.breaks {
			uv[axis] = float64((1-uv[axis])*breaks[sp.cell[axis]]) + float64(uv[axis]*breaks[sp.cell[axis]+1])
		}
		f, at := e.snapshot.frameAt(patch, uv), end-n+i
		offset := e.snapshot.shape.Displacement.displace(&f)
		geom.At(&e.mesh.Position, at).Add(offset).Store(&e.mesh.Position, at)
		f.normal.Store(&e.mesh.Normal, at)
	}
}
