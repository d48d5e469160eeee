package kernel

import (
	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/internal/geom"
)

// Mix writes A*ScaleA + B*ScaleB. Dst may be A or B.
type Mix struct {
	Dst, A, B      []float32
	ScaleA, ScaleB float32
	N              int
}

func (k *Mix) portable() {
	dst, a, b := k.Dst[:k.N], k.A[:k.N], k.B[:k.N]
	for i := range dst {
		dst[i] = a[i]*k.ScaleA + b[i]*k.ScaleB
	}
}

// A Joint holds the rows of the matrices that move positions and normals.
type Joint struct {
	Position [3][4]float32
	Normal   [3][3]float32
}

// MoveBox sets dst to a box around the image of another.
func (j *Joint) MoveBox(dst, box *geom.Box) {
	x, y, z, dx, dy, dz := box.Halves()
	for c := range 3 {
		m := &j.Position[c]
		center, half := m[0]*x+m[1]*y+m[2]*z+m[3], geom.Abs(m[0])*dx+geom.Abs(m[1])*dy+geom.Abs(m[2])*dz
		dst.Min[c], dst.Max[c] = center-half, center+half
	}
}

// An Influence is one joint's weights on a group of [Lanes] vertices. Neighbouring vertices share most of their joints,
// so a list of these replaces the slow gather of a matrix per vertex.
type Influence struct {
	Weights [Lanes]float32
	Joint   uint32
}

// Skin blends positions and normals through joints. The outputs may be the inputs.
type Skin struct {
	Position, Normal       [3][]float32
	SrcPosition, SrcNormal [3][]float32
	Joints                 []Joint
	Influences             []Influence
	Groups                 []uint32 // group b has Influences[Groups[b]:Groups[b+1]]
	N                      int
}

func (k *Skin) portable() {
	px, py, pz := three(&k.SrcPosition, k.N)
	nx, ny, nz := three(&k.SrcNormal, k.N)
	for i := range px {
		var p, n [3]float32
		influences := k.Influences[k.Groups[i/Lanes]:k.Groups[i/Lanes+1]]
		for j := range influences {
			weight := influences[j].Weights[i%Lanes]
			if weight == 0 {
				continue
			}
			joint := &k.Joints[influences[j].Joint]
			for c := range 3 {
				m, r := &joint.Position[c], &joint.Normal[c]
				p[c] += weight * (m[0]*px[i] + m[1]*py[i] + m[2]*pz[i] + m[3])
				n[c] += weight * (r[0]*nx[i] + r[1]*ny[i] + r[2]*nz[i])
			}
		}
		for c := range 3 {
			k.Position[c][i], k.Normal[c][i] = p[c], n[c]
		}
	}
}

// transformRow applies one row of a matrix. With so few constants, they all stay in registers.
func transformRow(dst []float32, src *[3][]float32, a, b, c, d float32) {
	xs, ys, zs := three(src, len(dst))
	for i := range dst {
		dst[i] = a*xs[i] + b*ys[i] + c*zs[i] + d
	}
}

// Transform multiplies points, with w = 1, by a column-major matrix. The outputs may be the inputs.
type Transform struct {
	Dst    [4][]float32
	Src    [3][]float32
	Matrix *[16]float32
	N      int
}

func (k *Transform) portable() {
	dx, dy, dz, dw := four(&k.Dst, k.N)
	xs, ys, zs := three(&k.Src, k.N)
	m := k.Matrix
	for i, x := range xs {
		y, z := ys[i], zs[i]
		dx[i] = m[0]*x + m[4]*y + m[8]*z + m[12]
		dy[i] = m[1]*x + m[5]*y + m[9]*z + m[13]
		dz[i] = m[2]*x + m[6]*y + m[10]*z + m[14]
		dw[i] = m[3]*x + m[7]*y + m[11]*z + m[15]
	}
}

// Product multiplies two column-major matrices. Dst is neither of them.
type Product struct{ Dst, A, B *mgl32.Mat4 }

func (k *Product) portable() { geom.Mul(k.Dst, k.A, k.B) }
