package tessellate

import (
	"errors"
	"fmt"
	"slices"

	"github.com/camber3d/camber/internal/geom"
	"github.com/camber3d/camber/internal/reuse"
)

// After Vlachos, Peters, Boyd and Mitchell, "Curved PN Triangles", 2001.

func (b *builder) addNPatches(n *NPatches) error {
	if len(n.Indices) == 0 {
		return nil
	}
	if len(n.Indices)%3 != 0 {
		return fmt.Errorf("%d indices do not make whole triangles", len(n.Indices))
	}
	if at := slices.IndexFunc(n.Indices, func(i uint32) bool { return uint(i) >= uint(len(n.Points)) }); at >= 0 {
		return fmt.Errorf("index %d is %d, but there are %d points", at, n.Indices[at], len(n.Points))
	}
	if len(n.Attributes.Normals) == 0 {
		return errors.New("normals are missing")
	}
	if err := b.layOut(n.Points, nil, &n.Attributes); err != nil {
		return err
	}
	b.normals = reuse.Resize(b.normals, len(n.Points))
	for i, normal := range n.Attributes.Normals {
		b.normals[i] = geom.Widen(normal).Unit()
	}
	if n.Stitch && !n.LinearPositions {
		b.stitcher.begin(n.Points, n.Indices)
		for side, i := range n.Indices {
			j := n.Indices[side-side%3+(side+1)%3]
			b.stitcher.add(i, j, b.tangentPoint(n, i, j), b.tangentPoint(n, j, i))
		}
	}
	for first := 0; first < len(n.Indices); first += 3 {
		corners := [3]uint32(n.Indices[first:]) // side i runs from corner i
		b.addTriangle(sectionNPatches, func(l *layer, dst *[maxNet]node) bernstein {
			switch {
			case l.firstChannel == positionChannel && !n.LinearPositions:
				return b.cubicPositions(dst, n, first)
			case l.firstChannel == normalChannel:
				return b.normalNet(dst, n, corners)
			}
			dst[0], dst[1], dst[2] = l.nodes[corners[0]], l.nodes[corners[2]], l.nodes[corners[1]]
			return bernstein{u: 1, triangle: true}
		})
	}
	return nil
}

// tangentPoint returns the control point next to vertex i on its way to vertex j.
func (b *builder) tangentPoint(n *NPatches, i, j uint32) geom.Vec {
	p, normal := geom.Widen(n.Points[i]), b.normals[i]
	step := geom.Widen(n.Points[j]).Sub(p)
	return p.Add(step.Sub(normal.Scale(step.Dot(normal))).Scale(1.0 / 3))
}

// putOnSide sets the i-th control value of a side.
func putOnSide(dst *[maxNet]node, basis bernstein, side, i int, v geom.Vec) {
	p := &dst[basis.alongSide(side, i)]
	p[0], p[1], p[2], p[3] = float32(v.X), float32(v.Y), float32(v.Z), 1
}

// cubicPositions curves the triangle whose indices start at first.
func (b *builder) cubicPositions(dst *[maxNet]node, n *NPatches, first int) bernstein {
	basis := bernstein{u: 3, triangle: true}
	var centre geom.Vec // E + (E - V)/2, with E the mean of the edge points and V that of the corners
	for side := range 3 {
		i, j := n.Indices[first+side], n.Indices[first+(side+1)%3]
		var near, far geom.Vec
		if n.Stitch {
			near, far = b.stitcher.curve(first+side, i, j)
		} else {
			near, far = b.tangentPoint(n, i, j), b.tangentPoint(n, j, i)
		}
		corner := geom.Widen(n.Points[i])
		putOnSide(dst, basis, side, 0, corner)
		putOnSide(dst, basis, side, 1, near)
		putOnSide(dst, basis, side, 2, far)
		centre = centre.Add(near.Add(far).Scale(0.25)).Sub(corner.Scale(1.0 / 6))
	}
	dst[triIndex(2, 1)] = centre.Narrow().Vec4(1)
	return basis
}

func (b *builder) normalNet(dst *[maxNet]node, n *NPatches, corners [3]uint32) bernstein {
	basis := bernstein{u: 1, triangle: true}
	if n.QuadraticNormals {
		basis.u = 2
	}
	for side, i := range corners {
		putOnSide(dst, basis, side, 0, b.normals[i])
		if !n.QuadraticNormals {
			continue
		}
		j := corners[(side+1)%3]
		step, sum := geom.Widen(n.Points[j]).Sub(geom.Widen(n.Points[i])).Unit(), b.normals[i].Add(b.normals[j])
		// The published mixed terms lack the factor 2 that the Bernstein basis has.
		putOnSide(dst, basis, side, 1, sum.Sub(step.Scale(2*step.Dot(sum))).Unit().Scale(0.5))
	}
	return basis
}
