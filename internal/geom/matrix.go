package geom

import "github.com/go-gl/mathgl/mgl32"

// Mul sets dst, which is neither operand, to a * b. It spares the copies that mathgl's methods make.
func Mul(dst, a, b *mgl32.Mat4) {
	for col := 0; col < 16; col += 4 {
		x, y, z, w := b[col], b[col+1], b[col+2], b[col+3]
		dst[col] = a[0]*x + a[4]*y + a[8]*z + a[12]*w
		dst[col+1] = a[1]*x + a[5]*y + a[9]*z + a[13]*w
		dst[col+2] = a[2]*x + a[6]*y + a[10]*z + a[14]*w
		dst[col+3] = a[3]*x + a[7]*y + a[11]*z + a[15]*w
	}
}

// Affine reports whether a matrix leaves w alone.
func Affine(m *mgl32.Mat4) bool { return m[3] == 0 && m[7] == 0 && m[11] == 0 && m[15] == 1 }

// Determinant returns that of the upper left 3x3.
func Determinant(m *mgl32.Mat4) float32 {
	return m[0]*(m[5]*m[10]-m[9]*m[6]) + m[4]*(m[9]*m[2]-m[1]*m[10]) + m[8]*(m[1]*m[6]-m[5]*m[2])
}

// Stretch returns bounds on how an affine matrix scales lengths. They are exact for a rotation of a scale.
func Stretch(m *mgl32.Mat4) (least, most float32) {
	dot := func(a, b int) float32 { return m[a]*m[b] + m[a+1]*m[b+1] + m[a+2]*m[b+2] }
	xx, yy, zz, xy, xz, yz := dot(0, 0), dot(4, 4), dot(8, 8), Abs(dot(0, 4)), Abs(dot(0, 8)), Abs(dot(4, 8))
	// Gershgorin's discs hold the eigenvalues of the Gram matrix.
	return Sqrt(max(min(xx-xy-xz, yy-xy-yz, zz-xz-yz), 0)), Sqrt(max(xx+xy+xz, yy+xy+yz, zz+xz+yz))
}

// Eye returns the homogeneous point that a matrix into clip space looks from. Its sign is such that it lies in front of
// exactly the triangles that come out counter-clockwise.
func Eye(m *mgl32.Mat4) [4]float32 {
	// The cofactors of the row that makes z.
	minor := func(i, j int) float32 { return m[4*i]*m[4*j+1] - m[4*j]*m[4*i+1] }
	m01, m02, m03, m12, m13, m23 := minor(0, 1), minor(0, 2), minor(0, 3), minor(1, 2), minor(1, 3), minor(2, 3)
	return [4]float32{
		m[7]*m23 - m[11]*m13 + m[15]*m12,
		-m[3]*m23 + m[11]*m03 - m[15]*m02,
		m[3]*m13 - m[7]*m03 + m[15]*m01,
		-m[3]*m12 + m[7]*m02 - m[11]*m01,
	}
}

// Inverse inverts a matrix in double precision. Unlike mathgl, it takes a small determinant for what it is.
func Inverse(m *mgl32.Mat4) (inverse mgl32.Mat4, ok bool) {
	var rows [4][8]float64
	for r := range rows {
		rows[r] = [8]float64{float64(m[r]), float64(m[4+r]), float64(m[8+r]), float64(m[12+r])}
		rows[r][4+r] = 1
	}
	for col := range 4 {
		for r := col + 1; r < 4; r++ {
			if rows[r][col]*rows[r][col] > rows[col][col]*rows[col][col] {
				rows[r], rows[col] = rows[col], rows[r]
			}
		}
		for r := range rows {
			for c, k := 0, rows[r][col]/rows[col][col]; c < 8 && r != col; c++ {
				rows[r][c] -= k * rows[col][c]
			}
		}
	}
	for i := range inverse {
		inverse[i] = float32(rows[i%4][4+i/4] / rows[i%4][i%4])
	}
	return inverse, Finite(inverse[:]...)
}

// Apply transforms a point in double precision. It ignores the last row.
func Apply(m *mgl32.Mat4, p Vec) Vec {
	row := func(r int) float64 {
		return float64(m[r])*p.X + float64(m[4+r])*p.Y + float64(m[8+r])*p.Z + float64(m[12+r])
	}
	return Vec{row(0), row(1), row(2)}
}

// Row returns a row of a matrix in double precision.
func Row(m *mgl32.Mat4, r int) (xyz Vec, w float64) { return Widen(m.Row(r).Vec3()), float64(m[12+r]) }
