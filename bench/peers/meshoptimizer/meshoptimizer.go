// Package meshoptimizer calls that library's simplifier, which knows positions alone.
package meshoptimizer

// #cgo LDFLAGS: -lmeshoptimizer
// #include <meshoptimizer.h>
import "C"

import "github.com/go-gl/mathgl/mgl32"

// Simplify overwrites dst, which has room for all the indices, with those of about so many triangles. No error stops it.
func Simplify(dst []uint32, positions []mgl32.Vec3, indices []uint32, triangles int) []uint32 {
	const stride, anyError = 12, 1
	dst = dst[:len(indices)]
	n := C.meshopt_simplify((*C.uint)(&dst[0]), (*C.uint)(&indices[0]), C.size_t(len(indices)),
		(*C.float)(&positions[0][0]), C.size_t(len(positions)), stride, C.size_t(3*triangles), anyError, 0, nil)
	return dst[:n]
}
