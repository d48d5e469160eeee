package shade

import (
	"github.com/go-gl/mathgl/mgl32"

	"github.com/camber3d/camber/gpu/internal/mesh"
	"github.com/camber3d/camber/gpu/internal/process"
	"github.com/camber3d/camber/gpu/topology"
	"github.com/camber3d/camber/internal/kernel"
	"github.com/camber3d/camber/internal/reuse"
)

// emitter is the scratch memory of the geometry shaders.
type emitter struct {
	inputs    []topology.Vertex // the chunk's
	primitive topology.Primitive
	stream    topology.Stream

	run     kernel.Run
	n       int
	corners []uint16
}

// runGeometryShader calls the shader for each primitive of the loaded chunk.
func (w *worker) runGeometryShader(m *mesh.Mesh, c *mesh.Chunk) {
	if w.emitter == nil {
		w.emitter = &emitter{}
	}
	d, e, size := w.draw, w.emitter, m.Topology.Corners()
	w.processor.Run(false)
	w.readVertices(c.Len)
	e.n, e.corners = 0, e.corners[:0]
	e.primitive.ViewProjection, e.primitive.Vertices = d.Scene.ViewProjection, reuse.Resize(e.primitive.Vertices, size)
	for i := range len(c.Corners) / size {
		e.primitive.Index, e.primitive.Vertices = c.FirstPrimitive+i, e.primitive.Vertices[:size]
		for k, corner := range c.Corners[i*size:][:size] {
			e.primitive.Vertices[k] = e.inputs[corner]
		}
		vertices, corners := d.State.GeometryShader.Call(&e.primitive, &e.stream)
		if len(corners) == 0 {
			continue
		}
		if e.n+len(vertices) > mesh.MaxVertices {
			w.drawEmitted()
		}
		for _, corner := range corners {
			e.corners = append(e.corners, uint16(e.n)+uint16(corner))
		}
		for k := range vertices {
			e.put(&vertices[k], &d.State.Points)
		}
	}
	w.drawEmitted()
}

func (w *worker) readVertices(n int) {
	d, e, out := w.draw, w.emitter, &w.processor.Out
	var world kernel.Joint
	matrix := d.World
	if len(d.Pose.Joints) > 0 {
		matrix = mgl32.Ident4()
	}
	mesh.SetJoint(&world, &matrix)
	e.inputs = reuse.Resize(e.inputs, n)
	for i := range e.inputs {
		v := &e.inputs[i]
		*v = topology.Vertex{UV: mgl32.Vec3{out.UV[0][i], out.UV[1][i], 1}, Fog: 1, PointSize: out.Size[i]}
		for c := range 3 {
			v.Clip[c], v.Diffuse[c], v.Specular[c] = out.Clip[c][i], out.Lit.Diffuse[c][i], out.Lit.Specular[c][i]
		}
		v.Clip[3], v.Diffuse[3] = out.Clip[3][i], out.Alpha[i]
		if w.setup.Layout.Projected {
			v.UV[2] = out.UV[2][i]
		}
		if w.setup.Projection.Fogged {
			v.Fog = out.Fog[i]
		}
		v.Position, v.Normal = w.processor.InWorld(i, &world)
	}
}

func (e *emitter) put(v *topology.Vertex, points *process.Points) {
	r, i := &e.run, e.n
	for c := range 3 {
		r.Clip[c][i], r.UV[c][i], r.Lit.Diffuse[c][i], r.Lit.Specular[c][i] = v.Clip[c], v.UV[c], v.Diffuse[c], v.Specular[c]
		r.InShadow.Diffuse[c][i], r.InShadow.Specular[c][i] = v.Diffuse[c], v.Specular[c]
	}
	r.Clip[3][i], r.Alpha[i], r.Fog[i], r.Size[i] = v.Clip[3], v.Diffuse[3], v.Fog, min(max(v.PointSize, points.Min), points.Max)
	e.n++
}

func (w *worker) drawEmitted() {
	e := w.emitter
	switch w.draw.State.GeometryShader.Output {
	case topology.PointList:
		w.assembler.Points(&e.run, e.n, e.corners)
	case topology.LineStrip:
		w.assembler.Lines(&e.run, e.n, e.corners)
	default:
		kept, _ := w.draw.Sides()
		w.assembler.Triangles(&e.run, e.n, mesh.Triangles(e.corners), kept)
	}
	w.emitter.n, w.emitter.corners = 0, w.emitter.corners[:0]
}
