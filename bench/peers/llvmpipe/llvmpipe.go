// Package llvmpipe transforms and lights vertices with Mesa's software OpenGL, which compiles a shader for this processor.
// It runs on the calling thread, which must be locked, with rasterisation off.
package llvmpipe

// #cgo LDFLAGS: -lOSMesa
// #include <stdlib.h>
// #include "context.h"
import "C"

import (
	_ "embed"
	"fmt"
	"os"
	"unsafe"

	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/bench/internal/workload"
)

//go:embed light.vert
var shader string

// uniforms has the layout of C.Uniforms.
type uniforms struct {
	toClip, toView mgl32.Mat4
	light, color   [3]mgl32.Vec3
	attenuation    mgl32.Vec3
	material       mgl32.Vec4
}

// A Context holds a sheet's vertices, and the program that lights them.
type Context struct {
	context C.OSMesaContext
	n       C.int
}

// New returns a context that is current on this thread.
func New(s *workload.Sheet) (*Context, error) {
	view, projection := s.ViewProjection()
	u := uniforms{
		toClip: projection.Mul4(view).Mul4(s.World), toView: view.Mul4(s.World), attenuation: workload.Attenuation(),
		material: mgl32.Vec4{workload.Ambient, workload.Diffuse, workload.Specular, workload.Shininess},
	}
	for i, light := range workload.Lights() {
		u.light[i], u.color[i] = mgl32.TransformCoordinate(light.Position, view), light.Color
		if !light.Point {
			u.light[i] = mgl32.TransformNormal(light.Position, view).Normalize()
		}
	}
	var vertices []mgl32.Vec3
	for i, p := range s.Positions {
		vertices = append(vertices, p, s.Normals[i])
	}
	source := C.CString(shader)
	defer C.free(unsafe.Pointer(source))
	defer setEnv("LP_NUM_THREADS", "0")() // Ebitengine may draw with llvmpipe too, and keeps its threads

	var problem [512]C.char
	c := &Context{n: C.int(len(s.Positions))}
	c.context = C.newContext(source, (*C.Uniforms)(unsafe.Pointer(&u)), (*C.float)(&vertices[0][0]), c.n, &problem[0], C.int(len(problem)))
	if c.context == nil {
		return nil, fmt.Errorf("llvmpipe: %s", C.GoString(&problem[0]))
	}
	return c, nil
}

func setEnv(name, value string) (restore func()) {
	old, was := os.LookupEnv(name)
	os.Setenv(name, value)
	if was {
		return func() { os.Setenv(name, old) }
	}
	return func() { os.Unsetenv(name) }
}

// Draw processes every vertex, and keeps nothing.
func (c *Context) Draw() { C.draw(c.n) }

// Invocations returns how often the shader runs in a Draw.
func (c *Context) Invocations() int { return int(C.countInvocations(c.n)) }

// Capture returns what a Draw computes.
func (c *Context) Capture() (lit []workload.Lit) {
	outputs := make([][10]float32, c.n)
	C.capture(c.n, (*C.float)(&outputs[0][0]))
	for _, o := range outputs {
		lit = append(lit, workload.LitOf(mgl32.Vec4(o[:4]), mgl32.Vec3(o[4:7]), mgl32.Vec3(o[7:])))
	}
	return lit
}

// Close frees the context.
func (c *Context) Close() { C.freeContext(c.context) }
