package scenery

// This file meshes an implicit surface with surface nets (Gibson, "Constrained Elastic Surface Nets", 1998). The samples are
// first made well-composed (Latecki, "3D Well-Composed Pictures", 1997), which makes the mesh a manifold.

import (
	"slices"

	"github.com/go-gl/mathgl/mgl32"
)

// A field returns about the distance to a surface, which is negative inside.
type field func(p mgl32.Vec3) float32

// A grid is samples of a field at the corners of cubic cells. A cell has the index of its lowest corner.
type grid struct {
	origin  mgl32.Vec3
	spacing float32
	stride  [3]int
	values  []float32
}

// A net is a closed mesh of quads, which are counter-clockwise from outside.
type net struct {
	points []mgl32.Vec3
	quads  [][4]uint32
}

// sample fills a grid between two corners, which must leave two cells of room around the surface.
func sample(distance field, lower, upper mgl32.Vec3, spacing float32) *grid {
	const block = 3 // samples along a side of the cubes that are skipped if they are far from the surface
	var blocks [3]int
	for axis := range blocks {
		blocks[axis] = int((upper[axis]-lower[axis])/spacing)/block + 1
	}
	g := &grid{origin: lower, spacing: spacing, stride: [3]int{1, block * blocks[0], block * block * blocks[0] * blocks[1]}}
	g.values = make([]float32, g.stride[2]*block*blocks[2])
	for b := range blocks[0] * blocks[1] * blocks[2] {
		first := block * g.index(b%blocks[0], b/blocks[0]%blocks[1], b/blocks[0]/blocks[1])
		middle := distance(g.position(first + g.index(1, 1, 1)))
		for s := range block * block * block {
			i := first + g.index(s%block, s/block%block, s/block/block)
			g.values[i] = middle
			if abs(middle) < 2.4*spacing {
				g.values[i] = distance(g.position(i))
			}
		}
	}
	return g
}

func (g *grid) index(x, y, z int) int { return x + y*g.stride[1] + z*g.stride[2] }

// corner returns the index of a cell's corner. Bits 0, 1 and 2 of the corner's number are its x, y and z.
func (g *grid) corner(cell, number int) int { return cell + g.index(number&1, number>>1&1, number>>2) }

func (g *grid) cells() int { return len(g.values) - g.index(1, 1, 1) }

func (g *grid) position(i int) mgl32.Vec3 {
	steps := mgl32.Vec3{float32(i % g.stride[1]), float32(i % g.stride[2] / g.stride[1]), float32(i / g.stride[2])}
	return g.origin.Add(steps.Mul(g.spacing))
}

// inside returns a bit for each corner of a cell that is inside the surface.
func (g *grid) inside(cell int) (corners uint8) {
	for pair := range 4 {
		i := g.corner(cell, 2*pair)
		if g.values[i] < 0 {
			corners |= 1 << (2 * pair)
		}
		if g.values[i+1] < 0 {
			corners |= 2 << (2 * pair)
		}
	}
	return corners
}

// pinches reports whether two sheets of the surface would meet in a cell with some corners inside.
func pinches(corners uint8) bool {
	for _, diagonals := range [...][2]uint8{{0x09, 0x06}, {0x90, 0x60}, {0x21, 0x12}, {0x84, 0x48}, {0x41, 0x14}, {0x82, 0x28}} {
		face := corners & (diagonals[0] | diagonals[1])
		if face == diagonals[0] || face == diagonals[1] {
			return true
		}
	}
	for _, opposite := range [...]uint8{0x81, 0x42, 0x24, 0x18} {
		if corners == opposite || corners == ^opposite {
			return true
		}
	}
	return false
}

// unpinch moves samples inside until a cell does not pinch, and then does the same for the cells that share those samples.
func (g *grid) unpinch(cell int) {
	corners := g.inside(cell)
	if corners == 0 || !pinches(corners) {
		return
	}
	nearest := -1
	for number := range 8 {
		i := g.corner(cell, number)
		if g.values[i] >= 0 && (nearest < 0 || g.values[i] < g.values[nearest]) {
			nearest = i
		}
	}
	g.values[nearest] = -0.05 * g.spacing
	for number := range 8 {
		g.unpinch(nearest - g.corner(0, number))
	}
}

// net returns a point for each cell that the surface passes through, and a quad for each edge that it crosses.
func (g *grid) net() *net {
	for cell := range g.cells() {
		g.unpinch(cell)
	}
	n, point := &net{}, make([]uint32, len(g.values))
	for cell := range g.cells() {
		corners := g.inside(cell)
		if corners == 0 || corners == 0xff {
			continue
		}
		point[cell] = uint32(len(n.points))
		n.points = append(n.points, g.meanCrossing(cell))
		for axis, step := range g.stride {
			inside := g.values[cell] < 0
			if inside == (g.values[cell+step] < 0) {
				continue
			}
			u, v := g.stride[(axis+1)%3], g.stride[(axis+2)%3]
			if !inside {
				u, v = v, u
			}
			n.quads = append(n.quads, [4]uint32{point[cell], point[cell-u], point[cell-u-v], point[cell-v]})
		}
	}
	return n
}

// meanCrossing returns the mean of the points at which the surface crosses a cell's edges.
func (g *grid) meanCrossing(cell int) mgl32.Vec3 {
	var sum mgl32.Vec3
	var count float32
	for number := range 8 {
		for axis, step := range g.stride {
			i := g.corner(cell, number)
			if number>>axis&1 == 1 || (g.values[i] < 0) == (g.values[i+step] < 0) {
				continue
			}
			crossing := g.position(i)
			crossing[axis] += g.spacing * g.values[i] / (g.values[i] - g.values[i+step])
			sum = sum.Add(crossing)
			count++
		}
	}
	return sum.Mul(1 / count)
}

// largestPiece returns the net without the specks and the closed cavities that form where strokes barely meet.
func (n *net) largestPiece() *net {
	parents := make([]uint32, len(n.points))
	for i := range parents {
		parents[i] = uint32(i)
	}
	root := func(i uint32) uint32 {
		for parents[i] != i {
			parents[i] = parents[parents[i]]
			i = parents[i]
		}
		return i
	}
	for _, quad := range n.quads {
		for _, i := range quad[1:] {
			parents[root(i)] = root(quad[0])
		}
	}
	sizes := make([]int, len(n.points))
	for i := range n.points {
		sizes[root(uint32(i))]++
	}
	largest := uint32(slices.Index(sizes, slices.Max(sizes)))
	piece, moved := &net{}, make([]uint32, len(n.points))
	for i, p := range n.points {
		if root(uint32(i)) == largest {
			moved[i] = uint32(len(piece.points))
			piece.points = append(piece.points, p)
		}
	}
	for _, q := range n.quads {
		if root(q[0]) == largest {
			piece.quads = append(piece.quads, [4]uint32{moved[q[0]], moved[q[1]], moved[q[2]], moved[q[3]]})
		}
	}
	return piece
}

// relax evens out the sizes of the quads, by sliding each point along the surface toward the mean of its neighbours.
func (n *net) relax() {
	sums, normals := make([]mgl32.Vec4, len(n.points)), n.normals()
	for _, quad := range n.quads {
		for k, i := range quad {
			sums[i] = sums[i].Add(n.points[quad[(k+1)%4]].Vec4(1))
		}
	}
	for i, p := range n.points {
		pull := sums[i].Vec3().Mul(1 / sums[i].W()).Sub(p)
		n.points[i] = p.Add(pull.Sub(normals[i].Mul(0.8 * pull.Dot(normals[i]))).Mul(0.7))
	}
}

// displace moves each point outward by its height.
func (n *net) displace(height func(p mgl32.Vec3) float32) {
	for i, normal := range n.normals() {
		n.points[i] = n.points[i].Add(normal.Mul(height(n.points[i])))
	}
}

func (n *net) normals() []mgl32.Vec3 {
	normals := make([]mgl32.Vec3, len(n.points))
	for _, q := range n.quads {
		area := n.points[q[2]].Sub(n.points[q[0]]).Cross(n.points[q[3]].Sub(n.points[q[1]]))
		for _, i := range q {
			normals[i] = normals[i].Add(area)
		}
	}
	for i := range normals {
		normals[i] = normals[i].Normalize()
	}
	return normals
}

// triangles splits each quad along its shorter diagonal.
func (n *net) triangles() []uint32 {
	indices := make([]uint32, 0, 6*len(n.quads))
	for _, q := range n.quads {
		if n.points[q[0]].Sub(n.points[q[2]]).LenSqr() > n.points[q[1]].Sub(n.points[q[3]]).LenSqr() {
			q = [4]uint32{q[1], q[2], q[3], q[0]}
		}
		indices = append(indices, q[0], q[1], q[2], q[0], q[2], q[3])
	}
	return indices
}
